//! The values of the language. None is ever changed, so all are shared and cheap to clone.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::failure::{Failure, Outcome, fail};
use crate::algebra::{Polynomial, Ring, Scalar};
use crate::budget::Budget;
use crate::engine::Options;
use crate::ideal::{Basis, Solutions};
use crate::limits::{MAX_LIST_ITEMS, MAX_NESTING};
use crate::report::{Picture, Table, Text};

#[derive(Clone)]
pub enum Value {
    /// What a call gives that is made only for its effect.
    Nothing,
    Truth(bool),
    Number(Arc<RBig>),
    /// A measured number, such as a time. It is finite.
    Decimal(f64),
    Text(Arc<str>),
    Polynomial(Ring, Arc<Polynomial>),
    List(Arc<List>),
    Ring(Ring),
    Basis(Arc<Computed>),
    Solutions(Arc<Solutions>),
    Table(Arc<Table>),
    Picture(Arc<Picture>),
    /// An elimination, drawn in text.
    Diagram(Arc<Text>),
}

pub struct List {
    pub items: Vec<Value>,
    depth: usize,
    /// With the items of inner lists, as often as they occur: this bounds every walk over it.
    size: usize,
}

pub struct Computed {
    pub basis: Basis,
    /// The built-in and the options that make it from its inputs, if one call does.
    pub recipe: Option<(&'static str, Options)>,
}

pub fn check_list_size(size: usize) -> Outcome<()> {
    if size > MAX_LIST_ITEMS {
        return fail(format!("a list or range has at most {MAX_LIST_ITEMS} items"));
    }
    Ok(())
}

impl Value {
    pub fn number(number: impl Into<RBig>) -> Self {
        Self::Number(Arc::new(number.into()))
    }

    pub fn decimal(number: f64) -> Outcome<Self> {
        if number.is_finite() { Ok(Self::Decimal(number)) } else { fail("too large for a decimal") }
    }

    pub fn text(text: impl AsRef<str>) -> Self {
        Self::Text(text.as_ref().into())
    }

    pub fn polynomial(ring: &Ring, polynomial: Polynomial) -> Self {
        Self::Polynomial(ring.clone(), Arc::new(polynomial))
    }

    /// An element of QQ is a number, and one of another field a constant polynomial.
    pub fn scalar(ring: &Ring, scalar: Scalar) -> Self {
        match scalar {
            Scalar::Rational(number) => Self::number(*number),
            _ => Self::polynomial(ring, ring.constant(scalar)),
        }
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Outcome<Self> {
        let mut list = List { items: items.into_iter().collect(), depth: 1, size: 0 };
        for item in &list.items {
            list.size = list.size.saturating_add(item.size());
            if let Self::List(inner) = item {
                list.depth = list.depth.max(inner.depth + 1);
            }
        }
        check_list_size(list.size)?;
        if list.depth > MAX_NESTING {
            return fail(format!("lists nest at most {MAX_NESTING} deep"));
        }
        Ok(Self::List(Arc::new(list)))
    }

    pub fn polynomials(ring: &Ring, all: impl IntoIterator<Item = Polynomial>) -> Outcome<Self> {
        Self::list(all.into_iter().map(|polynomial| Self::polynomial(ring, polynomial)))
    }

    /// What it counts for in a list.
    pub fn size(&self) -> usize {
        match self {
            Self::List(list) => 1 + list.size,
            _ => 1,
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Truth(_) => "a truth value",
            Self::Number(_) => "a number",
            Self::Decimal(_) => "a decimal",
            Self::Text(_) => "a string",
            Self::Polynomial(..) => "a polynomial",
            Self::List(_) => "a list",
            Self::Ring(_) => "a ring",
            Self::Basis(_) => "a basis",
            Self::Solutions(_) => "solutions",
            Self::Table(_) => "a table",
            Self::Picture(_) => "a picture",
            Self::Diagram(_) => "a diagram",
        }
    }

    pub fn is_not(&self, wanted: &str) -> Failure {
        Failure::new(format!("expected {wanted}, not {}", self.kind()))
    }

    pub fn to_truth(&self) -> Outcome<bool> {
        if let Self::Truth(truth) = self { Ok(*truth) } else { Err(self.is_not("true or false")) }
    }

    pub fn to_number(&self) -> Outcome<&RBig> {
        if let Self::Number(number) = self { Ok(number) } else { Err(self.is_not("a number")) }
    }

    pub fn to_integer(&self) -> Outcome<&IBig> {
        let number = Some(self.to_number()?).filter(|number| number.denominator().is_one());
        number.map(RBig::numerator).ok_or_else(|| Failure::new("expected a whole number"))
    }

    pub fn to_real(&self) -> Outcome<f64> {
        match self {
            Self::Decimal(number) => Ok(*number),
            _ => Ok(self.to_number()?.to_f64().value()),
        }
    }

    pub fn to_text(&self) -> Outcome<Arc<str>> {
        if let Self::Text(text) = self { Ok(text.clone()) } else { Err(self.is_not("a string")) }
    }

    pub fn to_ring(&self) -> Outcome<Ring> {
        if let Self::Ring(ring) = self { Ok(ring.clone()) } else { Err(self.is_not("a ring")) }
    }

    pub fn to_basis(&self) -> Outcome<Arc<Computed>> {
        if let Self::Basis(basis) = self { Ok(basis.clone()) } else { Err(self.is_not("a basis")) }
    }

    /// The items of a list, the polynomials of a basis, or solutions as lists of values.
    pub fn sequence(&self) -> Outcome<Sequence<'_>> {
        match self {
            Self::List(list) => Ok(Sequence::Items(&list.items)),
            Self::Basis(computed) => Ok(Sequence::Basis(&computed.basis)),
            Self::Solutions(solutions) => Ok(Sequence::Solutions(solutions)),
            _ => Err(self.is_not("a list")),
        }
    }

    /// The ring of the first polynomial in it.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Polynomial(ring, _) | Self::Ring(ring) => Some(ring),
            Self::Basis(computed) => Some(&computed.basis.ring),
            Self::Solutions(solutions) => Some(&solutions.ring),
            Self::List(list) => list.items.iter().find_map(Self::ring),
            _ => None,
        }
    }

    /// Numbers, and polynomials of a ring that differs only in its ordering, move by themselves.
    pub fn to_polynomial(&self, ring: &Ring) -> Outcome<Arc<Polynomial>> {
        match self {
            Self::Number(number) => Ok(Arc::new(ring.constant(ring.field().fraction(number)?))),
            Self::Polynomial(own, polynomial) if own == ring => Ok(polynomial.clone()),
            Self::Polynomial(own, polynomial) if differ_only_in_order(own, ring) => {
                Ok(Arc::new(ring.import(own, polynomial)?))
            }
            Self::Polynomial(own, _) => {
                fail(format!("this belongs to {own}, not to {ring}; R(f) moves f into the ring R"))
            }
            _ => Err(self.is_not("a polynomial")),
        }
    }

    /// The items of a list, or a lone polynomial.
    pub fn to_polynomials(&self, ring: &Ring, budget: &Budget) -> Outcome<Vec<Polynomial>> {
        let owned = |item: Self| {
            let polynomial = item.to_polynomial(ring)?;
            budget.reserve(size_of_val(polynomial.terms()) as u64)?;
            Ok(Arc::unwrap_or_clone(polynomial))
        };
        match self {
            Self::Number(_) | Self::Polynomial(..) => Ok(vec![owned(self.clone())?]),
            _ => self.sequence()?.iter().map(owned).collect(),
        }
    }
}

fn differ_only_in_order(a: &Ring, b: &Ring) -> bool {
    a.field() == b.field() && a.is_boolean() == b.is_boolean() && a.names() == b.names()
}

#[derive(Clone, Copy)]
pub enum Sequence<'v> {
    Items(&'v [Value]),
    Basis(&'v Basis),
    Solutions(&'v Solutions),
}

impl Sequence<'_> {
    pub fn length(self) -> usize {
        match self {
            Self::Items(items) => items.len(),
            Self::Basis(basis) => basis.polynomials.len(),
            Self::Solutions(solutions) => solutions.points.len(),
        }
    }

    pub fn item(self, place: usize) -> Value {
        match self {
            Self::Items(items) => items[place].clone(),
            Self::Basis(basis) => Value::polynomial(&basis.ring, basis.polynomials[place].clone()),
            Self::Solutions(Solutions { ring, points, .. }) => {
                let values = points[place].iter().map(|value| Value::scalar(ring, value.clone()));
                let items: Vec<_> = values.collect();
                Value::List(Arc::new(List { size: items.len(), depth: 1, items }))
            }
        }
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Value> {
        (0..self.length()).map(move |place| self.item(place))
    }
}
