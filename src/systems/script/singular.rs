//! What is Singular's alone: ring declarations, types, indexed names and short monomials.

use std::rc::Rc;

use dashu_int::UBig;
use itertools::Itertools;

use super::calls::not_understood;
use super::rings::unsupported_order;
use super::{Dialect, ScriptReader};
use crate::algebra::{Field, Order, Ring};
use crate::error::{Error, Result};
use crate::systems::field_choice::conway_field;
use crate::systems::syntax::{Node, Rule};
use crate::systems::value::Value;
use crate::systems::{FieldChoice, Locate, Read, fault};

const DEFAULT_PRIME: u16 = 32003;
const FUNCTIONS: [&str; 7] = ["ideal", "poly", "number", "var", "nvars", "size", "ncols"];

/// Each node of `rule` among `parts` as its name and the indices in the brackets after it.
fn indexed<'a, 'p>(
    parts: &'p [Node<'a>],
    rule: Rule,
) -> impl Iterator<Item = (Node<'a>, &'p [Node<'a>])> {
    parts.iter().positions(move |part| part.rule == rule).map(|place| {
        let after = &parts[place + 2..];
        let count = after.iter().take_while(|part| part.rule == Rule::singular_index).count();
        (parts[place + 1], &after[..count])
    })
}

impl<'a> ScriptReader<'a> {
    pub(super) fn singular_ring(&mut self, head: Node<'a>, parts: &[Node<'a>]) -> Read<()> {
        let mut names = self.indexed_names(parts, Rule::singular_variable)?;
        let field = if names.is_empty() {
            names = ["x", "y", "z"].map(String::from).into();
            Field::prime(&DEFAULT_PRIME.into())?
        } else {
            self.singular_field(head, parts)?
        };
        let order = match self.scope.source.options.order.clone() {
            Some(order) => order,
            None => self.singular_order(parts, names.len())?,
        };
        self.declare(&FieldChoice::Field(field), names, order, head.span())?;
        self.bind(parts[0].text, Value::Ring, parts[0].span())
    }

    fn singular_field(&mut self, head: Node, parts: &[Node<'a>]) -> Read<Field> {
        let find = |rule| parts.iter().copied().find(|part| part.rule == rule);
        let unsupported =
            |part: Node| fault(part.span(), "the coefficients must be QQ, GF(p) or GF(2^k)");
        let stated = find(Rule::singular_size).or(find(Rule::count));
        let size = stated.map_or(Ok(UBig::ZERO), |size| {
            let value = self.evaluate(size, Self::sum).map_err(|_| unsupported(size))?;
            value.to_natural().at(size.span())
        })?;
        let span = stated.unwrap_or(head).span();
        match (find(Rule::generator), find(Rule::singular_minpoly)) {
            (None, None) if size.is_zero() => Ok(Field::QQ),
            (None, None) => Field::prime(&size).at(span),
            (Some(name), None) if size > UBig::from(2u8) && size.count_ones() == 1 => {
                conway_field(&size, name.text).at(span)
            }
            (Some(name), Some(minpoly)) if size == UBig::from(2u8) => {
                let base = FieldChoice::Field(Field::GF2);
                self.declare(&base, vec![name.text.to_owned()], Order::Lex, head.span())?;
                let modulus = self.evaluate(minpoly, Self::sum)?;
                self.extension(&modulus, None, name.text).at(minpoly.span())
            }
            (name, minpoly) => Err(unsupported(minpoly.or(name).unwrap_or(head))),
        }
    }

    fn singular_order(&mut self, parts: &[Node<'a>], variables: usize) -> Read<Order> {
        // `c` and `C` order the components of modules.
        let stated = indexed(parts, Rule::singular_order);
        let stated: Vec<_> = stated.filter(|(name, _)| !matches!(name.text, "c" | "C")).collect();
        let (mut blocks, mut left) = (Vec::new(), variables);
        for (place, &(name, arguments)) in stated.iter().enumerate() {
            let numbers = match arguments.first() {
                Some(&list) => self.evaluate(list, |reader| reader.list(")"))?,
                None => Vec::new(),
            };
            let numbers = numbers.iter().map(Value::to_count).collect::<Result<Vec<u32>>>();
            let numbers = numbers.at(name.span())?;
            let length = match numbers[..] {
                [] if place + 1 == stated.len() => left,
                [length] if name.text != "wp" => length as usize,
                _ => numbers.len().max(1),
            };
            let order = match name.text {
                "lp" => Order::Lex,
                "Dp" => Order::Deglex,
                "dp" => Order::Grevlex,
                "wp" => Order::Weighted(numbers),
                other => return Err(unsupported_order(other)).at(name.span()),
            };
            blocks.push((length, order));
            left = left.saturating_sub(length);
        }
        Ok(if blocks.is_empty() { Order::Grevlex } else { Order::Block(blocks) })
    }

    pub(super) fn singular_assignment(&mut self, head: Node<'a>, parts: &[Node<'a>]) -> Read<()> {
        let find = |rule| parts.iter().copied().find(|part| part.rule == rule);
        let names = self.indexed_names(parts, Rule::singular_target)?;
        let target = find(Rule::singular_target).unwrap_or(head);
        let bound = names.first().and_then(|name| self.scope.bindings.get(name));
        let kind = match (find(Rule::singular_type), bound) {
            (Some(stated), _) => stated.text,
            (None, Some((Ok(Value::Ideal(_)), _))) => "ideal",
            (None, Some((Ok(Value::Number(_)), _))) => "int",
            (None, Some((Ok(Value::List(_)), _))) => "list",
            (None, Some((Ok(_), _))) => "poly",
            (None, _) => "def",
        };
        let position = find(Rule::position);
        let is_declared = find(Rule::singular_type).is_some();
        if !is_declared && self.adds_to_itself(target, position)? {
            return Ok(());
        }
        let extends = !is_declared && position.is_none() && self.repeats(target, ",");
        let mut values = match find(Rule::assign) {
            Some(_) => self.list(";")?,
            None => vec![Value::integer(0); names.len()],
        };
        self.end_statement()?;
        if let (Some(position), [_], 1) = (position, &names[..], values.len()) {
            let value =
                self.typed(if kind == "ideal" { "poly" } else { "def" }, values).at(head.span())?;
            return self.set_member(target, position, value);
        }
        if names.len() > 1 {
            let typed = values.into_iter().map(|value| self.typed(kind, vec![value]));
            values = typed.collect::<Result<_>>().at(head.span())?;
        } else if position.is_none() {
            values = vec![self.typed(kind, values).at(head.span())?];
        }
        match extends {
            true => self.extend(target, values.remove(0)),
            false => self.bind_each(names, values, target.span()),
        }
    }

    fn typed(&self, kind: &str, mut values: Vec<Value>) -> Result<Value> {
        match (kind, &values[..]) {
            ("ideal", _) => self.ideal(values),
            ("list", _) => self.flat(values).map(Value::List),
            ("poly" | "number", [Value::Polynomial(_)])
            | ("int" | "bigint", [Value::Number(_)])
            | ("def", [_]) => Ok(values.remove(0)),
            ("poly" | "number", [_]) => self.coerce(&Value::Ring, values.remove(0)),
            _ => Err(Error::invalid(format!("expected one value of the type `{kind}`"))),
        }
    }

    /// The names that `x(1..3)(1..2)` and the like stand for.
    fn indexed_names(&mut self, parts: &[Node<'a>], rule: Rule) -> Read<Vec<String>> {
        let mut all = Vec::new();
        for (stem, indices) in indexed(parts, rule) {
            let mut names = vec![stem.text.to_owned()];
            for &index in indices {
                names = self.evaluate(index, |reader| reader.with_index(stem, &names))?;
            }
            all.append(&mut names);
            Ring::check_variable_count(all.len()).at(stem.span())?;
        }
        Ok(all)
    }

    /// Each of `stems` with each index of `i`, `i,j` or `i..j`.
    fn with_index(&mut self, name: Node, stems: &[String]) -> Read<Vec<String>> {
        let start = self.tokens.peek().start;
        let index = |reader: &mut Self| {
            // What has anything but a whole number in its bracket is a call.
            reader.sum()?.to_count::<i32>().map_err(|_| not_understood(name)).at(name.span())
        };
        let first = index(self)?;
        if !self.tokens.eat("..") {
            let mut text = first.to_string();
            while self.tokens.eat(",") {
                text += &format!(",{}", index(self)?);
            }
            return Ok(stems.iter().map(|stem| format!("{stem}({text})")).collect());
        }
        let last = index(self)?;
        let count = first.abs_diff(last) as usize + 1;
        Ring::check_variable_count(count.saturating_mul(stems.len()))
            .at(self.tokens.since(start))?;
        let step = if last < first { -1 } else { 1 };
        let named = |(stem, i): (&String, usize)| format!("{stem}({})", first + step * i as i32);
        Ok(stems.iter().cartesian_product(0..count).map(named).collect())
    }

    /// A name with a bracket after it: a call, or an indexed name.
    pub(super) fn singular_application(&mut self, name: Node<'a>) -> Read<Value> {
        if let Some(variable) = self.spelt_variable(name) {
            return Ok(variable);
        }
        if FUNCTIONS.contains(&name.text) || self.scope.dialect.is_request(name.text) {
            return self.call(name);
        }
        if let Some((Err(failure), _)) = self.scope.bindings.get(name.text) {
            return Err(failure.clone());
        }
        let mut names = vec![name.text.to_owned()];
        while self.tokens.is("(") {
            names = self.bracketed(")", |reader| reader.with_index(name, &names))?;
        }
        let span = self.tokens.since(name.start);
        if let [only] = &names[..] {
            return self.lookup(only, span);
        }
        let values = names.iter().map(|name| self.lookup(name, span.clone()));
        Ok(Value::List(Rc::new(values.collect::<Read<_>>()?)))
    }

    /// Takes `x(12)` if the ring spells a variable just so, which spares evaluating the index.
    fn spelt_variable(&mut self, stem: Node) -> Option<Value> {
        const LONGEST: usize = 32;
        let rest = &self.scope.source.text[stem.start..];
        let name = &rest[..=rest.bytes().take(LONGEST).position(|byte| byte == b')')?];
        let variable = self.arithmetic.ring.find_variable(name)?;
        let bindings = &self.scope.bindings;
        if bindings.contains_key(name) || bindings.contains_key(stem.text) {
            return None;
        }
        self.tokens.seek(stem.start + name.len());
        Some(Value::Power(variable, 1))
    }

    /// Whether `statement` only leaves the ring to show the result of a Gröbner command before it.
    pub(super) fn leaves_for_good(&mut self, statement: Node) -> bool {
        let dialect = self.scope.dialect;
        let leaves = dialect == Dialect::Singular && matches!(statement.text, "ring" | "setring");
        if !leaves || self.scope.requested.is_none() {
            return false;
        }
        self.tokens.seek(statement.start);
        while !self.tokens.at_end() && !dialect.is_request(self.tokens.peek().text) {
            self.tokens.take();
        }
        self.tokens.at_end()
    }

    /// `3xy2z` or `1/2x`: a coefficient, and variables of one letter, each with its exponent.
    pub(super) fn short_monomial(&self, text: &str) -> Result<Value> {
        let (arithmetic, field) = (&self.arithmetic, self.arithmetic.ring.field());
        let undefined = || Error::invalid(format!("{} is not defined", Node::whole(text).quoted()));
        let is_letter = |c: char| !c.is_ascii_digit() && c != '/';
        let starts = text.match_indices(is_letter).map(|(start, _)| start);
        let ends = [0].into_iter().chain(starts).chain([text.len()]).tuple_windows();
        let mut pieces = ends.map(|(start, end)| &text[start..end]);
        let coefficient = pieces.next().unwrap_or_default();
        let (numerator, denominator) = coefficient.split_once('/').unwrap_or((coefficient, ""));
        let number = |digits: &str| Value::literal(if digits.is_empty() { "1" } else { digits });
        let fraction =
            arithmetic.multiply(number(numerator)?, arithmetic.invert(number(denominator)?)?)?;
        pieces.try_fold(Value::Terms(arithmetic.terms(fraction)?), |product, piece| {
            let (letter, digits) = piece.split_at_checked(1).ok_or_else(undefined)?;
            let base = match (arithmetic.ring.find_variable(letter), field.generator()) {
                (Some(variable), _) => Value::Power(variable, 1),
                (None, Some((name, _))) if name == letter => Value::Generator(field.clone()),
                _ => return Err(undefined()),
            };
            arithmetic.multiply(product, arithmetic.power(base, &number(digits)?)?)
        })
    }
}
