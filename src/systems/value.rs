//! What an expression in a file stands for, and the arithmetic on it.

use std::rc::Rc;

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::FieldChoice;
use crate::algebra::{
    Field, Monomial, Order, Polynomial, Ring, Scalar, Term, check_length, too_long,
};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, MAX_NUMBER_BITS};

/// In any order and with repeats, so that a long sum is sorted only once.
pub type Terms = SmallVec<[Term; 1]>;
pub type Items = Rc<Vec<Value>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Exact until it meets a polynomial, since it may be an exponent or an index.
    Number(RBig),
    /// A variable and its exponent.
    Power(usize, u32),
    Terms(Terms),
    /// The generator of GF(2^k), which a script may name before it has a ring.
    Generator(Field),
    // Only scripts have the rest.
    Polynomial(Rc<Polynomial>),
    List(Items),
    Ideal(Items),
    /// What a script's own Gröbner command gives.
    Basis,
    Text(String),
    Field(Field),
    Order(Order),
    Plan(Box<RingPlan>),
    /// The script's present ring.
    Ring,
}

/// A ring whose variables the assignment around it may still name.
#[derive(Clone, Debug, PartialEq)]
pub struct RingPlan {
    pub field: FieldChoice,
    pub count: Option<usize>,
    pub names: Vec<String>,
    pub order: Order,
}

impl Value {
    pub fn integer(value: impl Into<IBig>) -> Self {
        Self::Number(value.into().into())
    }

    pub fn to_integer(&self) -> Option<&IBig> {
        match self {
            Self::Number(number) if number.is_int() => Some(number.numerator()),
            _ => None,
        }
    }

    pub fn to_natural(&self) -> Result<UBig> {
        let natural = self.to_integer().and_then(|integer| integer.clone().try_into().ok());
        natural.ok_or_else(|| Error::invalid("expected a whole number"))
    }

    /// An index, a size or a weight.
    pub fn to_count<T: for<'a> TryFrom<&'a IBig>>(&self) -> Result<T> {
        let count = self.to_integer().and_then(|integer| T::try_from(integer).ok());
        count.ok_or_else(|| Error::invalid("expected a whole number, neither negative nor huge"))
    }

    /// A decimal literal, exactly.
    pub fn literal(text: &str) -> Result<Self> {
        if let Ok(small) = text.parse::<u64>() {
            return Ok(Self::integer(small));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent.parse::<i32>().map_err(|_| too_long())?;
        if (mantissa.len() as u64 + u64::from(exponent.unsigned_abs())) * 10 / 3
            > MAX_NUMBER_BITS as u64
        {
            return Err(too_long());
        }
        let digits: UBig = format!("{whole}{fraction}").parse().map_err(|_| too_long())?;
        let shift = exponent as isize - fraction.len() as isize;
        let ten = |exponent: isize| UBig::from(10u8).pow(exponent.max(0) as usize);
        Ok(Self::Number(RBig::from_parts((digits * ten(shift)).into(), ten(-shift))))
    }

    /// Whether a value in the form that scripts store is zero.
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Number(number) => number.is_zero(),
            Self::Polynomial(polynomial) => polynomial.is_zero(),
            _ => false,
        }
    }

    /// The members of a list or an ideal, or else the value by itself.
    pub fn into_items(self) -> Vec<Self> {
        match self {
            Self::List(items) | Self::Ideal(items) => Rc::unwrap_or_clone(items),
            other => vec![other],
        }
    }
}

fn checked(number: RBig) -> Result<Value> {
    check_length(&number).map(|()| Value::Number(number))
}

/// Repeated squaring must not make coefficients of any length.
fn checked_terms(terms: Terms) -> Result<Value> {
    for term in &terms {
        if let Scalar::Rational(number) = &term.coefficient {
            check_length(number)?;
        }
    }
    Ok(Value::Terms(terms))
}

pub struct Arithmetic<'a> {
    /// Where a file declares no variables this ring has none, and serves for any number of them.
    pub ring: Ring,
    pub budget: &'a Budget,
}

impl Arithmetic<'_> {
    pub fn constant(&self, coefficient: Scalar) -> Terms {
        smallvec![Term { monomial: Monomial::one(), coefficient }]
    }

    /// The element of GF(2^k) with the bits of an integer.
    pub fn element(&self, bits: &Value) -> Result<Value> {
        let field = self.ring.field();
        match bits.to_count::<u64>() {
            Ok(bits) if Some(bits.into()) < field.size() => {
                Ok(Value::Terms(self.constant(field.element(bits))))
            }
            _ => Err(Error::invalid(format!("this is no element of {field}"))),
        }
    }

    /// The product of powers of variables.
    pub fn monomial(&self, powers: impl IntoIterator<Item = (usize, u32)>) -> Result<Terms> {
        let monomial = Monomial::from_powers(powers);
        monomial.check_degree()?;
        Ok(smallvec![Term { monomial, coefficient: self.ring.field().one() }])
    }

    pub fn terms(&self, value: Value) -> Result<Terms> {
        let field = self.ring.field();
        Ok(match value {
            Value::Terms(terms) => terms,
            Value::Power(variable, exponent) => self.monomial([(variable, exponent)])?,
            Value::Number(number) if number.is_int() => {
                self.constant(field.integer(number.numerator()))
            }
            Value::Number(number) => self.constant(field.fraction(&number)?),
            Value::Generator(of) if of == *field => self.constant(field.element(2)),
            Value::Polynomial(shared) => {
                self.budget.reserve(size_of_val(shared.terms()) as u64)?;
                Terms::from_vec(Rc::unwrap_or_clone(shared).into_terms())
            }
            _ => return Err(Error::invalid("expected a polynomial of the ring")),
        })
    }

    pub fn polynomial(&self, value: Value) -> Result<Polynomial> {
        match value {
            Value::Polynomial(shared) => Ok(Rc::unwrap_or_clone(shared)),
            other => Ok(self.ring.polynomial(self.terms(other)?.into_vec())),
        }
    }

    /// The form in which a script keeps a value, which is cheap to copy.
    pub fn stored(&self, value: Value) -> Result<Value> {
        Ok(match value {
            Value::Terms(_) | Value::Power(_, 0 | 2..) => {
                Value::Polynomial(Rc::new(self.polynomial(value)?))
            }
            other => other,
        })
    }

    pub fn add(&self, a: Value, b: Value) -> Result<Value> {
        use Value::{Ideal, List, Number};
        Ok(match (a, b) {
            (Number(a), Number(b)) => checked(a + b)?,
            (List(a), b @ List(_)) => List(self.joined(a, b)?),
            (Value::Order(Order::Block(a)), Value::Order(Order::Block(b))) => {
                self.budget.reserve(2 * size_of_val(&b[..]) as u64)?;
                Value::Order(Order::Block([a, b].concat()))
            }
            (Ideal(a), b) => Ideal(self.joined(a, self.stored(b)?)?),
            (a, b @ Ideal(_)) => Ideal(self.joined(Rc::new(self.stored(a)?.into_items()), b)?),
            (a, b) => {
                let mut terms = self.terms(a)?;
                terms.extend(self.terms(b)?);
                Value::Terms(terms)
            }
        })
    }

    /// A sum of ideals as Singular leaves it, which shows in the places of the generators: 1 if
    /// one of them is constant, and else without zeros and without multiples of an earlier one.
    pub fn compacted(&self, sum: Value) -> Result<Value> {
        let Value::Ideal(generators) = sum else { return Ok(sum) };
        let alone = |only| Value::Ideal(Rc::new(vec![Value::Polynomial(Rc::new(only))]));
        let (mut seen, mut kept) = (FxHashSet::default(), Vec::new());
        for generator in generators.iter() {
            self.budget.check()?;
            let monic = self.ring.monic(&self.polynomial(generator.clone())?);
            match (monic.is_zero(), monic.is_constant()) {
                (true, _) => {}
                (_, true) => return Ok(alone(monic)),
                _ => kept.extend(seen.insert(monic).then(|| generator.clone())),
            }
        }
        Ok(if kept.is_empty() { alone(Polynomial::default()) } else { Value::Ideal(Rc::new(kept)) })
    }

    fn joined(&self, mut items: Items, more: Value) -> Result<Items> {
        let more = more.into_items();
        self.budget.reserve(2 * size_of_val(&more[..]) as u64)?;
        Rc::make_mut(&mut items).extend(more);
        Ok(items)
    }

    pub fn negate(&self, a: Value) -> Result<Value> {
        if let Value::Number(number) = a {
            return Ok(Value::Number(-number));
        }
        let mut terms = self.terms(a)?;
        for term in &mut terms {
            term.coefficient = self.ring.field().negate(&term.coefficient);
        }
        Ok(Value::Terms(terms))
    }

    pub fn multiply(&self, a: Value, b: Value) -> Result<Value> {
        let (a, b) = match (a, b) {
            (Value::Number(a), Value::Number(b)) => return checked(a * b),
            (Value::Ring, Value::List(items)) | (Value::List(items), Value::Ring) => {
                return Ok(Value::Ideal(Rc::new(items.to_vec())));
            }
            (a, b) => (self.terms(a)?, self.terms(b)?),
        };
        if let ([a], [b]) = (&a[..], &b[..]) {
            let monomial = Monomial::product(&a.monomial, &b.monomial);
            monomial.check_degree()?;
            let coefficient = self.ring.field().multiply(&a.coefficient, &b.coefficient);
            return checked_terms(smallvec![Term { monomial, coefficient }]);
        }
        let [a, b] = [a, b].map(|terms| self.ring.polynomial(terms.into_vec()));
        checked_terms(self.ring.multiply(&a, &b, self.budget)?.into_terms().into())
    }

    pub fn invert(&self, a: Value) -> Result<Value> {
        if let Value::Number(number) = &a
            && !number.is_zero()
        {
            return Ok(Value::Number(RBig::ONE / number));
        }
        let (field, divisor) = (self.ring.field(), self.polynomial(a)?);
        if !divisor.is_constant() {
            return Err(Error::invalid("only a constant can divide: clear the denominators"));
        }
        let divisor = divisor.leading_term().map_or(field.zero(), |term| term.coefficient.clone());
        Ok(Value::Terms(self.constant(field.divide(&field.one(), &divisor)?)))
    }

    pub fn power(&self, base: Value, exponent: &Value) -> Result<Value> {
        let exponent = exponent.to_integer();
        let exponent = exponent.ok_or_else(|| Error::invalid("an exponent must be an integer"))?;
        let base = if exponent.sign() == Sign::Negative { self.invert(base)? } else { base };
        let exponent = exponent.unsigned_abs();
        match (base, u32::try_from(&exponent)) {
            (Value::Power(variable, 1), Ok(small @ ..=MAX_DEGREE)) => {
                Ok(Value::Power(variable, small))
            }
            (Value::Number(number), _) => {
                self.budget.check()?;
                Ok(Value::Number(Field::QQ.power(&number.into(), &exponent)?.rational().clone()))
            }
            (base, _) => {
                let power = self.ring.power(&self.polynomial(base)?, &exponent, self.budget)?;
                checked_terms(power.into_terms().into())
            }
        }
    }
}
