//! Names, literals, lists and what may follow them in a script.

use std::rc::Rc;

use super::pass_over::is_name;
use super::{Dialect, Script, ScriptReader};
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::systems::expression::Scope;
use crate::systems::syntax::{Node, Rule};
use crate::systems::value::Value;
use crate::systems::{Locate, Read, Span, fault};

impl<'a> Scope<'a> for Script<'a> {
    fn operand(reader: &mut ScriptReader<'a>) -> Read<Value> {
        let start = reader.tokens.peek().start;
        let mut value = reader.primary()?;
        while reader.goes_on() {
            value = match (reader.tokens.peek().text, reader.scope.dialect) {
                ("[", _) => {
                    let indices = reader.bracketed("]", |reader| reader.list("]"))?;
                    reader.index(value, indices).at(reader.tokens.since(start))?
                }
                (".", Dialect::Magma | Dialect::Sage) => reader.member(value)?,
                ("!", Dialect::Magma) | ("(", Dialect::Sage) => {
                    reader.tokens.eat("!");
                    let element = reader.primary()?;
                    reader.coerce(&value, element).at(reader.tokens.since(start))?
                }
                _ => break,
            };
        }
        Ok(value)
    }

    fn implies_product(_: &mut ScriptReader<'a>) -> bool {
        false
    }

    fn operator(_: &mut ScriptReader<'a>, operator: Node<'a>) -> Read<()> {
        match operator.rule {
            Rule::xor => Err(fault(operator.span(), "a script writes sums with `+`")),
            _ => Ok(()),
        }
    }

    fn follows_singular(&self) -> bool {
        self.dialect == Dialect::Singular
    }
}

impl<'a> ScriptReader<'a> {
    pub(super) fn expression(&mut self) -> Read<Value> {
        let start = self.tokens.peek().start;
        let mut value = self.sum()?;
        while self.scope.dialect == Dialect::Magma && self.tokens.eat("cat") {
            value = match (value, self.sum()?) {
                (a @ Value::List(_), b @ Value::List(_)) => self.arithmetic.add(a, b),
                _ => Err(Error::invalid("`cat` is read only between sequences")),
            }
            .at(self.tokens.since(start))?;
        }
        Ok(value)
    }

    /// Expressions with commas between them, up to `close`, which is left.
    pub(super) fn list(&mut self, close: &str) -> Read<Vec<Value>> {
        let mut values = Vec::new();
        if close != ";" && self.tokens.is(close) {
            return Ok(values);
        }
        loop {
            let (value, span) = self.spanned(Self::expression)?;
            values.push(self.arithmetic.stored(value).at(span)?);
            if !(self.goes_on() && self.tokens.eat(",")) {
                return Ok(values);
            }
            if self.scope.dialect == Dialect::Sage && self.tokens.is(close) {
                // `(f,)` is a tuple, not a bracket.
                let is_tuple =
                    close == ")" && values.len() == 1 && !matches!(values[0], Value::List(_));
                return Ok(if is_tuple { vec![Value::List(Rc::new(values))] } else { values });
            }
        }
    }

    pub(super) fn primary(&mut self) -> Read<Value> {
        let (token, dialect) = (self.tokens.peek(), self.scope.dialect);
        match (token.rule, token.text) {
            _ if is_name(token) => self.named(),
            (Rule::number | Rule::script_number, _) => {
                Value::literal(self.tokens.take().text).at(token.span())
            }
            (Rule::short_monomial, _) => {
                self.tokens.take();
                self.short_monomial(token.text).at(token.span())
            }
            (Rule::string | Rule::sage_string, _) => {
                Ok(Value::Text(self.tokens.take().text.trim_matches(['"', '\'']).to_owned()))
            }
            (_, "#") if dialect == Dialect::Magma => {
                self.tokens.take();
                let name = self.tokens.take();
                match self.lookup(name.text, name.span())? {
                    Value::List(items) => Ok(Value::integer(items.len())),
                    _ => Err(fault(name.span(), "`#` is read only before a sequence's name")),
                }
            }
            (_, "(") => {
                let mut values = self.bracketed(")", |reader| reader.list(")"))?;
                match values.len() {
                    1 => Ok(values.remove(0)),
                    _ => self.flat(values).map(Value::List).at(self.tokens.since(token.start)),
                }
            }
            (_, "[" | "{") if dialect != Dialect::Singular => {
                let close = if token.text == "[" { "]" } else { "}" };
                let values = self.bracketed(close, |reader| reader.sequence(close))?;
                self.flat(values).map(Value::List).at(self.tokens.since(token.start))
            }
            _ => Err(self.tokens.expected("a name, a number or a bracket")),
        }
    }

    /// The inside of `[f, g]`, or of Magma's `[R | f, g]`.
    fn sequence(&mut self, close: &str) -> Read<Vec<Value>> {
        let values = self.list(close)?;
        if values == [Value::Ring] && self.tokens.eat("|") { self.list(close) } else { Ok(values) }
    }

    fn named(&mut self) -> Read<Value> {
        let name = self.tokens.take();
        let dialect = self.scope.dialect;
        let is_applied = self.goes_on() && matches!(self.tokens.peek().text, "(" | "<");
        let is_bound = |reader: &Self| {
            matches!(reader.scope.bindings.get(name.text), Some((Ok(_), _)))
                || reader.arithmetic.ring.find_variable(name.text).is_some()
        };
        if is_applied && dialect == Dialect::Singular && self.tokens.is("(") {
            return self.singular_application(name);
        }
        if is_applied && !is_bound(self) {
            return self.call(name);
        }
        match name.text {
            "sage" if dialect == Dialect::Sage && !is_bound(self) => {
                // A path such as sage.rings.ideal.FieldIdeal
                let mut last = name;
                while self.tokens.eat(".") {
                    last = self.tokens.take();
                }
                self.call(last)
            }
            _ => self.lookup(name.text, name.span()),
        }
    }

    pub(super) fn lookup(&mut self, name: &str, span: Span) -> Read<Value> {
        self.settle(name).at(span.clone())?;
        let ring = &self.arithmetic.ring;
        if let Some((value, _)) = self.scope.bindings.get(name) {
            return value.clone();
        }
        if let Some(variable) = ring.find_variable(name) {
            return Ok(Value::Power(variable, 1));
        }
        match (name, self.scope.dialect) {
            _ if ring.field().generator().is_some_and(|(generator, _)| generator == name) => {
                Ok(Value::Generator(ring.field().clone()))
            }
            ("QQ", Dialect::Sage) => Ok(Value::Field(Field::QQ)),
            ("basering", Dialect::Singular) if self.scope.has_ring => Ok(Value::Ring),
            (_, Dialect::Singular) => self.short_monomial(name).at(span),
            _ => Err(fault(span, format!("{} is not defined", Node::whole(name).quoted()))),
        }
    }

    fn index(&self, value: Value, indices: Vec<Value>) -> Result<Value> {
        match (value, &indices[..]) {
            (Value::List(items) | Value::Ideal(items), [index]) => {
                let index: usize = index.to_count()?;
                let place = index.checked_sub(self.scope.dialect.first_index());
                let member = place.and_then(|place| items.get(place)).cloned();
                member.ok_or_else(|| Error::invalid(format!("there is no member {index}")))
            }
            (Value::Field(field), _) if self.scope.dialect == Dialect::Sage => {
                let names = Value::List(Rc::new(indices));
                self.ring_plan(false, vec![Value::Field(field), names], &Vec::new())
            }
            _ => Err(Error::invalid("only a list or an ideal takes an index, and only one")),
        }
    }

    /// `R.1`, or a method of Sage.
    fn member(&mut self, value: Value) -> Read<Value> {
        let dot = self.tokens.take();
        let value = self.name(value, Vec::new(), dot.span())?;
        let next = self.tokens.peek();
        if self.scope.dialect == Dialect::Sage && is_name(next) {
            self.tokens.take();
            return self.method(value, next);
        }
        let index = self.primary()?;
        self.generator(&value, &index).at(self.tokens.since(dot.start))
    }

    /// Generator number `index` of the ring or of a field.
    pub(super) fn generator(&self, of: &Value, index: &Value) -> Result<Value> {
        let first = self.scope.dialect.first_index();
        match (of, index.to_count::<usize>()?.checked_sub(first)) {
            (Value::Ring, Some(place)) if place < self.arithmetic.ring.variable_count() => {
                Ok(Value::Power(place, 1))
            }
            (Value::Field(field), Some(0)) if field.generator().is_some() => {
                Ok(Value::Generator(field.clone()))
            }
            _ => Err(Error::invalid("there is no such generator")),
        }
    }

    /// `R(f)` or `R!f`.
    pub(super) fn coerce(&self, parent: &Value, element: Value) -> Result<Value> {
        match parent {
            Value::Ring => {}
            Value::Field(field) if self.scope.has_ring && field == self.arithmetic.ring.field() => {
            }
            _ => {
                return Err(Error::invalid(
                    "only the ring and its field can be applied to a value",
                ));
            }
        }
        self.arithmetic.stored(Value::Terms(self.arithmetic.terms(element)?))
    }
}
