//! The statements that are carried out: assignments, additions to a list, and expressions.

use std::rc::Rc;

use super::{Dialect, ScriptReader};
use crate::error::{Error, Result};
use crate::limits::MAX_TERMS;
use crate::systems::syntax::{Node, Rule};
use crate::systems::tokens::Tokens;
use crate::systems::value::{Items, Value};
use crate::systems::{Locate, Read, ReadError, Span, fault};

impl<'a> ScriptReader<'a> {
    pub(super) fn statement(&mut self) -> Read<()> {
        let first = self.tokens.peek();
        let outcome = match self.scope.dialect.opens_block(first.text) {
            true => {
                Err(fault(first.span(), "loops and branches are not run: write the system out"))
            }
            false => self.carry_out(first),
        };
        match outcome {
            Err(failure @ ReadError { error: Error::Invalid(_), .. }) => {
                self.pass_over(first, failure)
            }
            other => other,
        }
    }

    fn carry_out(&mut self, first: Node<'a>) -> Read<()> {
        let rest = Node::whole(self.scope.source.text).from(first.start);
        let head: Vec<Node> =
            rest.parse(self.scope.dialect.statement()).into_iter().flatten().collect();
        let Some((head, parts)) = head.split_first() else { return self.expression_statement() };
        self.tokens.seek(head.end());
        match head.rule {
            Rule::singular_ring => self.singular_ring(*head, parts),
            Rule::singular_assignment => self.singular_assignment(*head, parts),
            Rule::magma_assignment | Rule::sage_assignment => self.assignment(*head, parts),
            _ => {
                let mut more = self.list(")")?;
                self.tokens.expect(")")?;
                self.end_statement()?;
                if head.rule == Rule::sage_extend {
                    more = more.into_iter().flat_map(Value::into_items).collect();
                }
                let more = self.flat(more).at(head.span())?;
                self.extend(parts[0], Value::List(more))
            }
        }
    }

    fn expression_statement(&mut self) -> Read<()> {
        if self.tokens.eat(";") {
            return Ok(());
        }
        let first = self.tokens.peek();
        let is_singular = self.scope.dialect == Dialect::Singular;
        if is_singular && first.text == "ring" {
            let form = "expected Singular's `ring NAME = CHARACTERISTIC, (VARIABLES), ORDERING;`";
            return Err(fault(first.span(), format!("{form} (a gvw script is run by `gvw FILE`)")));
        }
        if is_singular && self.tokens.eat("setring") {
            if self.expression()? != Value::Ring {
                return Err(fault(first.span(), "this is not the script's ring"));
            }
            return self.end_statement();
        }
        let (value, span) = self.spanned(Self::expression)?;
        self.end_statement()?;
        if matches!(value, Value::Ideal(_)) && span != first.span() {
            self.scope.unnamed.push((value, span));
        }
        Ok(())
    }

    pub(super) fn end_statement(&mut self) -> Read<()> {
        if self.tokens.eat(";") || !self.goes_on() {
            return Ok(());
        }
        let end = if self.ends_with_line { "the end of the line" } else { "`;`" };
        Err(self.tokens.expected(&format!("an operator, a comma or {end}")))
    }

    /// Reads a part of a statement's head, all of it.
    pub(super) fn evaluate<T>(
        &mut self,
        part: Node<'a>,
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let inner = Tokens::new(part, self.scope.dialect.lexicon());
        let outer = std::mem::replace(&mut self.tokens, inner);
        let value = read(self);
        let inner = std::mem::replace(&mut self.tokens, outer);
        let value = value?;
        if inner.at_end() { Ok(value) } else { Err(inner.expected("an operator")) }
    }

    fn assignment(&mut self, head: Node<'a>, parts: &[Node<'a>]) -> Read<()> {
        let of = |rule| parts.iter().copied().filter(move |part| part.rule == rule);
        let (target, position) = (parts[0], of(Rule::position).next());
        let extends =
            of(Rule::extend).next().is_some() || parts.len() == 2 && self.repeats(target, "cat");
        let mut values = self.list(";")?;
        self.end_statement()?;
        let value = match values.len() {
            1 => values.remove(0),
            _ => Value::List(self.flat(values).at(head.span())?),
        };
        let value = match (of(Rule::magma_sequence).next(), value) {
            (Some(sequence), Value::Plan(plan)) => self.declare_sequence(*plan, sequence)?,
            (None, value) => self.name(value, of(Rule::generator).collect(), head.span())?,
            (Some(_), _) => {
                return Err(fault(head.span(), "expected a polynomial ring after this"));
            }
        };
        let targets: Vec<Node> = of(Rule::target).collect();
        if targets.len() > 1 || of(Rule::sage_unpack).next().is_some() {
            let names = targets.iter().map(|target| target.text.to_owned()).collect();
            return self.bind_each(names, value.into_items(), head.span());
        }
        match position {
            Some(position) => self.set_member(target, position, value, extends),
            None if extends => self.extend(target, value),
            None => self.bind(target.text, value, target.span()),
        }
    }

    /// Takes `name separator` if the right side starts so and `name` is a list, so that a list that
    /// grows one statement at a time is not copied each time.
    pub(super) fn repeats(&mut self, name: Node, separator: &str) -> bool {
        let start = self.tokens.peek().start;
        let bound = self.scope.bindings.get(name.text);
        let found = matches!(bound, Some((Ok(Value::List(_) | Value::Ideal(_)), _)))
            && self.tokens.eat(name.text)
            && self.tokens.eat(separator);
        if !found {
            self.tokens.seek(start);
        }
        found
    }

    pub(super) fn bind(&mut self, name: &str, value: Value, span: Span) -> Read<()> {
        let value = self.stored(value).at(span.clone())?;
        self.scope.bindings.insert(name.to_owned(), (Ok(value), span));
        Ok(())
    }

    pub(super) fn bind_each(
        &mut self,
        names: Vec<String>,
        values: Vec<Value>,
        span: Span,
    ) -> Read<()> {
        if names.len() != values.len() {
            return Err(fault(span, format!("{} names get {} values", names.len(), values.len())));
        }
        names.iter().zip(values).try_for_each(|(name, value)| self.bind(name, value, span.clone()))
    }

    /// The form in which a value is kept, which is cheap to copy.
    pub(super) fn stored(&self, value: Value) -> Result<Value> {
        Ok(match value {
            Value::Terms(_) | Value::Power(_, 0 | 2..) => {
                Value::Polynomial(Rc::new(self.arithmetic.polynomial(value)?))
            }
            other => other,
        })
    }

    /// The members of a list, none of which may be a list.
    pub(super) fn flat(&self, values: Vec<Value>) -> Result<Items> {
        let member = |value| match value {
            Value::List(_) | Value::Ideal(_) | Value::Basis => {
                Err(Error::invalid("lists of lists are not read"))
            }
            other => self.stored(other),
        };
        values.into_iter().map(member).collect::<Result<_>>().map(Rc::new)
    }

    /// Changes a name's value in place.
    fn update(
        &mut self,
        name: Node,
        change: impl FnOnce(&Self, Value) -> Result<Value>,
    ) -> Read<()> {
        if self.is_aliased(name.text) {
            return Err(fault(name.span(), "this list has a second name, which would change too"));
        }
        let old = self.lookup(name.text, name.span())?;
        // Left in its place, the old value would have to be copied.
        if let Some((Ok(Value::List(items) | Value::Ideal(items)), _)) =
            self.scope.bindings.get_mut(name.text)
        {
            *items = Items::default();
        }
        let new = change(self, old).at(name.span())?;
        self.bind(name.text, new, name.span())
    }

    pub(super) fn is_aliased(&self, name: &str) -> bool {
        let bound = self.scope.bindings.get(name);
        self.scope.dialect == Dialect::Sage
            && matches!(bound, Some((Ok(Value::List(items)), _)) if Rc::strong_count(items) > 1)
    }

    pub(super) fn extend(&mut self, name: Node, more: Value) -> Read<()> {
        self.update(name, |reader, old| reader.arithmetic.add(old, more))
    }

    pub(super) fn set_member(
        &mut self,
        name: Node,
        position: Node<'a>,
        value: Value,
        adds: bool,
    ) -> Read<()> {
        let index: usize = self.evaluate(position, Self::sum)?.to_count().at(position.span())?;
        let dialect = self.scope.dialect;
        self.update(name, |reader, mut list| {
            let (Value::List(items) | Value::Ideal(items)) = &mut list else {
                return Err(Error::invalid("this is neither a list nor an ideal"));
            };
            let items = Rc::make_mut(items);
            // Singular fills a gap with zeros, Magma appends, and Sage does neither.
            let limit = match dialect {
                Dialect::Singular => MAX_TERMS,
                Dialect::Magma => items.len() + 1,
                Dialect::Sage => items.len(),
            };
            let place = index.checked_sub(dialect.first_index()).filter(|&place| place < limit);
            let place =
                place.ok_or_else(|| Error::invalid(format!("there is no member {index}")))?;
            let missing = (place + 1).saturating_sub(items.len());
            reader.arithmetic.budget.reserve((missing * size_of::<Value>()) as u64)?;
            items.resize(items.len() + missing, Value::integer(0));
            let value =
                if adds { reader.arithmetic.add(items[place].clone(), value)? } else { value };
            items[place] = reader.flat(vec![value])?[0].clone();
            Ok(list)
        })
    }
}
