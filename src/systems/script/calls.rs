//! The functions and methods that are understood.

use std::rc::Rc;

use super::pass_over::is_name;
use super::{Dialect, ScriptReader};
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::systems::syntax::Node;
use crate::systems::value::Value;
use crate::systems::{Locate, Read, fault, field_equations};

/// Sage's `name=value` arguments.
pub type Named<'a> = Vec<(&'a str, Value)>;

pub(super) fn not_understood(name: Node) -> Error {
    Error::invalid(format!(
        "{} is not understood, at least not with these arguments",
        name.quoted()
    ))
}

impl<'a> ScriptReader<'a> {
    /// Reads the bracket after `name`.
    pub(super) fn call(&mut self, name: Node<'a>) -> Read<Value> {
        let dialect = self.scope.dialect;
        if dialect == Dialect::Magma && self.tokens.is("<") {
            return self.constructor(name);
        }
        if dialect.is_request(name.text) && dialect != Dialect::Sage {
            return self.command(name);
        }
        if name.text == "size"
            && let Some(size) = self.size_of_named_ideal()?
        {
            return Ok(Value::integer(size));
        }
        let (values, named) = self.arguments()?;
        let value = match (name.text, &values[..]) {
            (word, _) if dialect.makes_ring(word) => {
                self.ring_plan(word.starts_with("Boolean"), values, &named)
            }
            ("GF" | "FiniteField" | "GaloisField", _) => self.finite_field(&values, &named),
            ("TermOrder", _) => super::rings::term_order(&values),
            _ if !named.is_empty() => Err(not_understood(name)),
            ("ideal" | "Ideal", [Value::Ring, rest @ ..] | rest) => self.ideal(rest.to_vec()),
            ("Rationals" | "RationalField", []) => Ok(Value::Field(Field::QQ)),
            ("Integers" | "IntegerRing" | "Zmod" | "IntegerModRing", [prime]) => {
                prime.to_natural().and_then(|prime| Field::prime(&prime)).map(Value::Field)
            }
            (
                "list" | "tuple" | "Sequence",
                [Value::List(items)] | [Value::List(items), Value::Ring],
            )
            | ("Basis", [Value::Ideal(items)]) => Ok(Value::List(Rc::new(items.to_vec()))),
            ("sum", [Value::List(items)]) if dialect == Dialect::Sage => items
                .iter()
                .cloned()
                .try_fold(Value::integer(0), |sum, item| self.arithmetic.add(sum, item)),
            ("len" | "ncols", [Value::List(items) | Value::Ideal(items)])
            | ("size", [Value::List(items)]) => Ok(Value::integer(items.len())),
            ("size", [ideal @ Value::Ideal(_)]) => {
                self.generators(ideal.clone()).map(|non_zero| Value::integer(non_zero.len()))
            }
            ("nvars" | "Rank" | "Ngens", [Value::Ring]) => {
                Ok(Value::integer(self.arithmetic.ring.variable_count()))
            }
            ("var", [index]) if dialect == Dialect::Singular => self.generator(&Value::Ring, index),
            ("poly" | "number", [value]) => self.coerce(&Value::Ring, value.clone()),
            ("FieldIdeal", [Value::Ring]) => self.field_ideal(),
            _ => Err(not_understood(name)),
        };
        value.at(name.span())
    }

    /// Reads the bracket after Sage's `receiver.name`.
    pub(super) fn method(&mut self, receiver: Value, name: Node<'a>) -> Read<Value> {
        if self.scope.dialect.is_request(name.text) {
            // Its arguments choose how to compute, and if they are not understood they are passed over.
            self.request(name, receiver)?;
            return self.arguments().map(|_| Value::Basis);
        }
        let (values, _) = self.arguments()?;
        let ring = &self.arithmetic.ring;
        let value = match (name.text, &receiver, &values[..]) {
            ("ideal", Value::Ring, _) | ("ideal", Value::Basis, []) => self.ideal(match receiver {
                Value::Ring => values,
                basis => vec![basis],
            }),
            ("gens", Value::Ring, []) => {
                let variables =
                    (0..ring.variable_count()).map(|variable| Value::Power(variable, 1));
                Ok(Value::List(Rc::new(variables.collect())))
            }
            ("gens", Value::Ideal(items), []) => Ok(Value::List(Rc::new(items.to_vec()))),
            ("gen", _, []) => self.generator(&receiver, &Value::integer(0)),
            ("gen" | "variable", _, [index]) => self.generator(&receiver, index),
            ("ngens", Value::Ring, []) => Ok(Value::integer(ring.variable_count())),
            ("fetch_int" | "from_integer", Value::Field(field), [bits])
                if field == ring.field() && field.generator().is_some() =>
            {
                self.arithmetic.element(bits)
            }
            ("inject_variables", Value::Ring | Value::Field(_), []) => Ok(receiver),
            _ => Err(not_understood(name)),
        };
        value.at(name.span())
    }

    fn arguments(&mut self) -> Read<(Vec<Value>, Named<'a>)> {
        if !self.tokens.is("(") {
            return Err(self.tokens.expected("`(`"));
        }
        self.bracketed(")", |reader| {
            let (mut values, mut named) = (Vec::new(), Vec::new());
            while !reader.tokens.is(")") {
                let first = reader.tokens.take();
                if is_name(first) && reader.tokens.eat("=") {
                    named.push((first.text, reader.expression()?));
                } else {
                    reader.tokens.seek(first.start);
                    let (value, span) = reader.spanned(Self::expression)?;
                    values.push(reader.arithmetic.stored(value).at(span)?);
                }
                if !reader.tokens.eat(",") {
                    break;
                }
            }
            Ok((values, named))
        })
    }

    /// `std(I)` or `GroebnerBasis(I : options)`.
    fn command(&mut self, name: Node<'a>) -> Read<Value> {
        self.bracketed(")", |reader| {
            let mut values = reader.list(")")?.into_iter();
            let system = values.next().ok_or_else(|| not_understood(name)).at(name.span())?;
            if values
                .any(|more| !matches!(more, Value::Text(_) | Value::Number(_) | Value::Field(_)))
            {
                return Err(fault(
                    name.span(),
                    "further polynomials are not read here: put them in the ideal",
                ));
            }
            reader.request(name, system)
        })
    }

    /// Magma's `ideal<R | ...>` and `ext<GF(2) | modulus>`.
    fn constructor(&mut self, name: Node<'a>) -> Read<Value> {
        let (over, values) = self.bracketed(">", |reader| {
            let over = reader.expression()?;
            reader.tokens.expect("|")?;
            Ok((over, reader.list(">")?))
        })?;
        let value = match (name.text, over, &values[..]) {
            ("ideal", Value::Ring, _) => self.ideal(values),
            ("ext" | "ExtensionField", Value::Field(Field::GF2), [degree @ Value::Number(_)]) => {
                self.finite_field(&[Value::integer(2), degree.clone()], &Named::new())
            }
            ("ext" | "ExtensionField", Value::Field(Field::GF2), [modulus]) => {
                self.extension(modulus, None, "a").map(Value::Field)
            }
            _ => Err(not_understood(name)),
        };
        value.at(name.span())
    }

    /// The ideal of some polynomials, lists and ideals.
    pub(super) fn ideal(&self, values: Vec<Value>) -> Result<Value> {
        if values == [Value::Basis] {
            return Ok(Value::Basis);
        }
        let empty = Value::Ideal(Rc::default());
        let all = values.into_iter().try_fold(empty, |all, more| self.arithmetic.add(all, more))?;
        // Constants become polynomials, so that `I[1]/2` is no division of integers.
        let generator = |item| match item {
            Value::Polynomial(_) => Ok(item),
            other => self.coerce(&Value::Ring, other),
        };
        Ok(Value::Ideal(Rc::new(
            all.into_items().into_iter().map(generator).collect::<Result<_>>()?,
        )))
    }

    fn field_ideal(&self) -> Result<Value> {
        let ring = &self.arithmetic.ring;
        let size = ring.field().size().and_then(|size| u32::try_from(size).ok());
        let size = size.filter(|&size| size <= MAX_DEGREE);
        let size =
            size.ok_or_else(|| Error::invalid("the field is too large for its field equations"))?;
        self.ideal(field_equations(ring, size).map(Rc::new).map(Value::Polynomial).collect())
    }
}
