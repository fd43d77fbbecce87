//! Declaring the ring, and Magma's and Sage's ways to describe one.

use std::rc::Rc;

use dashu_int::UBig;

use super::calls::Named;
use super::{Dialect, ScriptReader, is_system};
use crate::algebra::{Field, FieldKind, Order, Ring};
use crate::error::{Error, Result};
use crate::systems::field_choice::{conway_field, extension};
use crate::systems::syntax::Node;
use crate::systems::value::{RingPlan, Value};
use crate::systems::{FieldChoice, Locate, Read, Span, fault, numbered_names};

pub(super) fn unsupported_order(name: &str) -> Error {
    let name = Node::whole(name).quoted();
    Error::invalid(format!("the ordering {name} is not supported: choose one with --order"))
}

impl ScriptReader<'_> {
    /// Makes this the script's ring. An earlier one may only have served to define the field.
    pub(super) fn declare(
        &mut self,
        field: &FieldChoice,
        names: Vec<String>,
        order: Order,
        span: Span,
    ) -> Read<Value> {
        self.settle_all()?;
        let script = &mut self.scope;
        let values = script.bindings.values().filter_map(|(value, _)| value.as_ref().ok());
        if script.requested.is_some() || !script.unnamed.is_empty() || { values }.any(is_system) {
            return Err(fault(span, "a second ring follows the system, and a file holds only one"));
        }
        let order = match order {
            Order::Block(mut blocks) if blocks.len() == 1 && blocks[0].0 == names.len() => {
                blocks.remove(0).1
            }
            other => other,
        };
        // A ring that the options contradict may yet turn out to hold only the modulus.
        let asked = script.source.ring(field, names.clone(), order.clone()).at(span.clone());
        script.contradiction = asked.as_ref().err().cloned();
        let ring = asked.or_else(|_| field.ring(names, order).at(span))?;
        script.bindings.retain(|name, _| ring.find_variable(name).is_none());
        for (name, (value, span)) in &mut script.bindings {
            if value.as_ref().is_ok_and(depends_on_ring) {
                *value = Err(fault(span.clone(), format!("`{name}` belongs to an earlier ring")));
            }
        }
        (script.has_ring, self.arithmetic.ring) = (true, ring);
        Ok(Value::Ring)
    }

    /// Gives a ring or a field the generators that stand left of an assignment, if any do.
    pub(super) fn name(&mut self, value: Value, generators: Vec<Node>, span: Span) -> Read<Value> {
        match (value, &generators[..]) {
            (Value::Plan(plan), _) => {
                let names = generators.iter().map(|generator| generator.text.to_owned()).collect();
                let names = self.variable_names(&plan, names).at(span.clone())?;
                self.declare(&plan.field, names, plan.order, span)
            }
            (Value::Field(field), [name]) => {
                let (field, generator) = match field.kind() {
                    FieldKind::Binary(old) => {
                        let named = Field::binary(old.degree(), Some(old.modulus()), name.text)?;
                        (named.clone(), Value::Generator(named))
                    }
                    _ => (field, Value::integer(1)),
                };
                self.bind(name.text, generator, name.span())?;
                Ok(Value::Field(field))
            }
            (value, []) => Ok(value),
            _ => Err(fault(span, "only a new polynomial ring or finite field takes names")),
        }
    }

    /// Magma's `R<[x]>`.
    pub(super) fn declare_sequence(&mut self, plan: RingPlan, stem: Node) -> Read<Value> {
        let places = 0..plan.count.unwrap_or(1);
        let names = places.clone().map(|place| format!("{}[{}]", stem.text, place + 1)).collect();
        self.declare(&plan.field, names, plan.order, stem.span())?;
        let variables = places.map(|place| Value::Power(place, 1)).collect();
        self.bind(stem.text, Value::List(Rc::new(variables)), stem.span())?;
        Ok(Value::Ring)
    }

    fn variable_names(&self, plan: &RingPlan, generators: Vec<String>) -> Result<Vec<String>> {
        let is_magma = self.scope.dialect == Dialect::Magma;
        let count = plan.count.or(is_magma.then_some(1));
        let names = match (&plan.names[..], count) {
            _ if !generators.is_empty() => generators,
            ([], Some(count)) if is_magma => numbered_names(count)?,
            ([letters], Some(count @ 2..))
                if letters.len() == count && letters.chars().all(|c| c.is_ascii_alphabetic()) =>
            {
                letters.chars().map(String::from).collect()
            }
            ([stem], Some(count @ 2..)) => {
                (0..count).map(|index| format!("{stem}{index}")).collect()
            }
            (names, _) => names.to_vec(),
        };
        let count = count.unwrap_or(names.len());
        if names.len() != count || count == 0 {
            return Err(Error::invalid(format!(
                "{} names are given for {count} variables",
                names.len()
            )));
        }
        Ok(names)
    }

    /// The arguments of `PolynomialRing` or `BooleanPolynomialRing`.
    pub(super) fn ring_plan(
        &self,
        boolean: bool,
        values: Vec<Value>,
        named: &Named,
    ) -> Result<Value> {
        let is_magma = self.scope.dialect == Dialect::Magma;
        let (field, mut rest) = match &values[..] {
            rest if boolean => (FieldChoice::Boolean, rest),
            [Value::Field(field), rest @ ..] => (FieldChoice::Field(field.clone()), rest),
            _ => return Err(Error::invalid("the coefficients must be QQ, GF(p) or GF(2^k)")),
        };
        let default = if is_magma || boolean { Order::Lex } else { Order::Grevlex };
        let mut plan = RingPlan { field, count: None, names: Vec::new(), order: default };
        let mut order = &[][..];
        while let [value, after @ ..] = rest {
            match value {
                Value::Number(_) if plan.count.is_none() => plan.count = Some(value.to_count()?),
                _ if !is_magma && plan.names.is_empty() => plan.names = listed_names(value)?,
                _ => {
                    order = rest;
                    break;
                }
            }
            rest = after;
        }
        for (key, value) in named {
            match *key {
                "n" => plan.count = Some(value.to_count()?),
                "name" | "names" => plan.names = listed_names(value)?,
                "order" => order = std::slice::from_ref(value),
                "implementation" => {}
                _ => return Err(Error::invalid(format!("the argument `{key}` is not understood"))),
            }
        }
        Ring::check_variable_count(plan.count.unwrap_or(0))?;
        if !order.is_empty() && self.scope.source.options.order.is_none() {
            plan.order = ordering(order, plan.count)?;
        }
        Ok(Value::Plan(Box::new(plan)))
    }

    /// The arguments of `GF`.
    pub(super) fn finite_field(&self, values: &[Value], named: &Named) -> Result<Value> {
        let (size, rest) = match values {
            [prime, degree @ Value::Number(_), rest @ ..] => {
                (self.arithmetic.power(prime.clone(), degree)?, rest)
            }
            [size, rest @ ..] => (size.clone(), rest),
            [] => return Err(Error::invalid("the field's size is missing")),
        };
        let (size, mut name, mut modulus) = (size.to_natural()?, "a".to_owned(), None);
        let positional = ["name", "modulus", ""].into_iter().zip(rest);
        for (key, value) in positional.chain(named.iter().map(|(key, value)| (*key, value))) {
            match (key, value) {
                ("name" | "names", _) => name = listed_names(value)?.concat(),
                ("modulus", Value::Text(kind)) if kind == "conway" => {}
                ("modulus", _) => modulus = Some(value),
                ("repr" | "impl", _) => {}
                _ => return Err(Error::invalid(format!("the argument `{key}` is not understood"))),
            }
        }
        let field = match modulus {
            Some(modulus) => self.extension(modulus, Some(&size), &name),
            None => conway_field(&size, &name),
        };
        field.map(Value::Field)
    }

    pub(super) fn extension(
        &self,
        modulus: &Value,
        size: Option<&UBig>,
        generator: &str,
    ) -> Result<Field> {
        let ring = &self.arithmetic.ring;
        if *ring.field() != Field::GF2 || ring.is_boolean() {
            return Err(Error::invalid("a modulus is a polynomial over GF(2)"));
        }
        extension(&self.arithmetic.polynomial(modulus.clone())?, size, generator)
    }
}

fn depends_on_ring(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(depends_on_ring),
        other => matches!(other, Value::Power(..) | Value::Polynomial(_) | Value::Ring),
    }
}

/// `'x,y'` or `['x', 'y']`.
fn listed_names(value: &Value) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for item in value.clone().into_items() {
        let Value::Text(text) = item else {
            return Err(Error::invalid("expected names in quotes"));
        };
        names.extend(text.split(',').map(|name| name.trim().to_owned()));
    }
    let is_name = |name: &String| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    match names.iter().find(|name| !is_name(name)) {
        Some(wrong) => Err(Error::invalid(format!("{} is no name", Node::whole(wrong).quoted()))),
        None => Ok(names),
    }
}

/// An ordering's name and its parameters, for `count` variables if that is known.
fn ordering(values: &[Value], count: Option<usize>) -> Result<Order> {
    let (name, parameters) = match values {
        [Value::Order(order)] => return Ok(order.clone()),
        [Value::Text(name), parameters @ ..] => (name.as_str(), parameters),
        _ => return Err(Error::invalid("expected the name of an ordering")),
    };
    match (name, parameters, count) {
        ("lex", [], _) => Ok(Order::Lex),
        ("glex" | "deglex", [], _) => Ok(Order::Deglex),
        ("grevlex" | "degrevlex", [], _) => Ok(Order::Grevlex),
        ("grevlexw" | "wdegrevlex", [Value::List(weights)], _) => {
            weights.iter().map(Value::to_count).collect::<Result<_>>().map(Order::Weighted)
        }
        ("elim", [first @ Value::Number(_)], Some(count)) => {
            let first = first.to_count()?;
            Ok(Order::Block(vec![
                (first, Order::Grevlex),
                (count.saturating_sub(first), Order::Grevlex),
            ]))
        }
        (_, [], _) if name.ends_with(')') => {
            // Sage's 'degrevlex(2),lex(3)'
            let block = |block: &str| {
                let (name, length) = block.trim().strip_suffix(')')?.split_once('(')?;
                Some((length.parse().ok()?, ordering(&[Value::Text(name.to_owned())], None).ok()?))
            };
            let blocks = name.split(',').map(block).collect::<Option<_>>();
            blocks.map(Order::Block).ok_or_else(|| unsupported_order(name))
        }
        _ => Err(unsupported_order(name)),
    }
}

/// Sage's `TermOrder`. One with a length is a block, so that several can be added.
pub(super) fn term_order(values: &[Value]) -> Result<Value> {
    let block = match values {
        [name, length @ Value::Number(_)] => {
            (length.to_count()?, ordering(std::slice::from_ref(name), None)?)
        }
        [_, Value::List(weights)] => (weights.len(), ordering(values, None)?),
        _ => return ordering(values, None).map(Value::Order),
    };
    Ok(Value::Order(Order::Block(vec![block])))
}
