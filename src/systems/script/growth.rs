//! Changing a value in place. A script may extend one polynomial or ideal in each of a million
//! statements, so a change must cost no more than what it adds.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Dialect, ScriptReader};
use crate::error::{Error, Result};
use crate::limits::MAX_TERMS;
use crate::systems::syntax::Node;
use crate::systems::value::{Items, Terms, Value};
use crate::systems::{Locate, Read, fault};

/// What is kept beside the value of a name.
#[derive(Default)]
pub struct Growth {
    /// Terms still to be added to the polynomial, or to the member at a place.
    unsorted: FxHashMap<Option<usize>, Terms>,
    /// Generators still to be added to an ideal of Singular.
    summands: Option<Vec<Value>>,
    /// How many members are zero, once that has been asked.
    zeros: Option<usize>,
}

fn zeros<'v>(items: impl IntoIterator<Item = &'v Value>) -> usize {
    items.into_iter().filter(|item| item.is_zero()).count()
}

impl<'a> ScriptReader<'a> {
    fn bound(&self, name: &str) -> Option<&Value> {
        self.scope.bindings.get(name)?.0.as_ref().ok()
    }

    fn members(&self, name: &str) -> &[Value] {
        match self.bound(name) {
            Some(Value::List(items) | Value::Ideal(items)) => items,
            _ => &[],
        }
    }

    pub(super) fn is_aliased(&self, name: &str) -> bool {
        self.scope.dialect == Dialect::Sage
            && matches!(self.bound(name), Some(Value::List(items)) if Rc::strong_count(items) > 1)
    }

    /// Takes `name separator` if the right side starts so and `name` is a list.
    pub(super) fn repeats(&mut self, name: Node, separator: &str) -> bool {
        let start = self.tokens.peek().start;
        let found = matches!(self.bound(name.text), Some(Value::List(_) | Value::Ideal(_)))
            && self.tokens.eat(name.text)
            && self.tokens.eat(separator);
        if !found {
            self.tokens.seek(start);
        }
        found
    }

    /// Carries out the assignment to `name[position]` if its right side is that plus something.
    pub(super) fn adds_to_itself(&mut self, name: Node, position: Option<Node<'a>>) -> Read<bool> {
        let start = self.tokens.peek().start;
        let grows = matches!(
            self.bound(name.text),
            Some(Value::Polynomial(_) | Value::List(_) | Value::Ideal(_))
        );
        let mut summands = Vec::new();
        if grows && !self.is_aliased(name.text) && self.eat_target(name, position) {
            while let Some((summand, _)) = self.summand()? {
                summands.push(summand);
            }
        }
        if summands.is_empty() || self.end_statement().is_err() {
            self.tokens.seek(start);
            return Ok(false);
        }
        summands.into_iter().try_for_each(|summand| self.add_to(name, position, summand))?;
        Ok(true)
    }

    /// Takes `name[position]` if it is spelt the same again.
    fn eat_target(&mut self, name: Node, position: Option<Node>) -> bool {
        let text = self.scope.source.text;
        let index = position.map_or(["", "", ""], |position| ["[", position.text, "]"]);
        let mut pieces = [name.text].into_iter().chain(index);
        let rest = pieces.try_fold(&text[self.tokens.peek().start..], str::strip_prefix);
        rest.map(|rest| self.tokens.seek(text.len() - rest.len())).is_some()
    }

    /// `name[position] += summand`.
    pub(super) fn add_to(
        &mut self,
        name: Node,
        position: Option<Node<'a>>,
        summand: Value,
    ) -> Read<()> {
        let place = position.map(|position| self.place(name, position)).transpose()?;
        let growth = self.scope.growth.get(name.text);
        if place.is_some() && growth.is_some_and(|growth| growth.summands.is_some()) {
            self.settle(name.text).at(name.span())?;
        }
        let old = place.map_or(self.bound(name.text), |place| self.members(name.text).get(place));
        match (old, place) {
            (Some(Value::Polynomial(_)), _)
                if !matches!(summand, Value::Ideal(_)) && !self.is_aliased(name.text) =>
            {
                let terms = self.arithmetic.terms(summand).at(name.span())?;
                let growth = self.scope.growth.entry(name.text.to_owned()).or_default();
                growth.unsorted.entry(place).or_default().extend(terms);
                Ok(())
            }
            (_, Some(place)) => {
                self.update_member(name, place, |reader, old| reader.arithmetic.add(old, summand))
            }
            (Some(Value::Ideal(_)), None) => {
                let more = self.ideal(vec![summand]).at(name.span())?;
                if self.scope.dialect != Dialect::Singular {
                    return self.extend(name, more);
                }
                let growth = self.scope.growth.entry(name.text.to_owned()).or_default();
                growth.summands.get_or_insert_default().extend(more.into_items());
                Ok(())
            }
            (_, None) => self.extend(name, summand),
        }
    }

    /// Adds the terms and generators that wait for `name`, before its value is used.
    pub(super) fn settle(&mut self, name: &str) -> Result<()> {
        let (Some(growth), Some((Ok(value), _))) =
            (self.scope.growth.get_mut(name), self.scope.bindings.get_mut(name))
        else {
            return Ok(());
        };
        for (place, mut terms) in std::mem::take(&mut growth.unsorted) {
            let sum = match (&mut *value, place) {
                (Value::List(items) | Value::Ideal(items), Some(place)) => {
                    &mut Rc::make_mut(items)[place]
                }
                (polynomial, _) => polynomial,
            };
            let old = std::mem::replace(sum, Value::integer(0));
            let was_zero = usize::from(old.is_zero());
            terms.extend(self.arithmetic.terms(old)?);
            *sum = Value::Polynomial(Rc::new(self.arithmetic.ring.polynomial(terms.into_vec())));
            growth.zeros = growth.zeros.map(|count| count + usize::from(sum.is_zero()) - was_zero);
        }
        if let Some(summands) = growth.summands.take() {
            let sum = self.arithmetic.add(value.clone(), Value::Ideal(Rc::new(summands)))?;
            (*value, growth.zeros) = (self.arithmetic.compacted(sum)?, None);
        }
        Ok(())
    }

    pub(super) fn settle_all(&mut self) -> Result<()> {
        let names: Vec<String> = self.scope.growth.keys().cloned().collect();
        names.iter().try_for_each(|name| self.settle(name))
    }

    fn count_zeros(&mut self, name: Node) -> Read<usize> {
        self.settle(name.text).at(name.span())?;
        let known = self.scope.growth.get(name.text).and_then(|growth| growth.zeros);
        let count = known.unwrap_or_else(|| zeros(self.members(name.text)));
        self.scope.growth.entry(name.text.to_owned()).or_default().zeros = Some(count);
        Ok(count)
    }

    /// Takes `(name)` if that is an ideal, and counts the generators that are not zero.
    pub(super) fn size_of_named_ideal(&mut self) -> Read<Option<usize>> {
        let (open, name) = (self.tokens.take(), self.tokens.take());
        if matches!(self.bound(name.text), Some(Value::Ideal(_))) && self.tokens.eat(")") {
            let zeros = self.count_zeros(name)?;
            return Ok(Some(self.members(name.text).len() - zeros));
        }
        self.tokens.seek(open.start);
        Ok(None)
    }

    /// `change` may add members, and replace the one at `place`.
    fn update(
        &mut self,
        name: Node,
        place: Option<usize>,
        change: impl FnOnce(&Self, Value) -> Result<Value>,
    ) -> Read<()> {
        if self.is_aliased(name.text) {
            return Err(fault(name.span(), "this list has a second name, which would change too"));
        }
        let old = self.lookup(name.text, name.span())?;
        let length = self.members(name.text).len();
        let changed_zeros = |items: &[Value]| {
            let replaced = place.filter(|&place| place < length).and_then(|place| items.get(place));
            zeros(items.iter().skip(length).chain(replaced))
        };
        let known = self.scope.growth.get(name.text).and_then(|growth| growth.zeros);
        let kept = known.map(|count| count - changed_zeros(self.members(name.text)));
        // Left in its place, the old value would have to be copied.
        if let Some((Ok(Value::List(items) | Value::Ideal(items)), _)) =
            self.scope.bindings.get_mut(name.text)
        {
            *items = Items::default();
        }
        let new = change(self, old).at(name.span())?;
        self.bind(name.text, new, name.span())?;
        if let Some(kept) = kept {
            let zeros = Some(kept + changed_zeros(self.members(name.text)));
            self.scope.growth.insert(name.text.to_owned(), Growth { zeros, ..Growth::default() });
        }
        Ok(())
    }

    pub(super) fn extend(&mut self, name: Node, more: Value) -> Read<()> {
        self.update(name, None, |reader, old| reader.arithmetic.add(old, more))
    }

    pub(super) fn set_member(&mut self, name: Node, position: Node<'a>, new: Value) -> Read<()> {
        let place = self.place(name, position)?;
        self.update_member(name, place, |_, _| Ok(new))
    }

    /// Where in the list `name` an assignment to `position` goes.
    fn place(&mut self, name: Node, position: Node<'a>) -> Read<usize> {
        let index: usize = self.evaluate(position, Self::sum)?.to_count().at(position.span())?;
        let dialect = self.scope.dialect;
        // Singular fills a gap with zeros, Magma appends, and Sage does neither.
        let limit = match (self.bound(name.text), dialect) {
            (Some(Value::List(items) | Value::Ideal(items)), Dialect::Magma) => items.len() + 1,
            (Some(Value::List(items) | Value::Ideal(items)), Dialect::Sage) => items.len(),
            _ => MAX_TERMS,
        };
        let place = index.checked_sub(dialect.first_index()).filter(|&place| place < limit);
        place.ok_or_else(|| fault(name.span(), format!("there is no member {index}")))
    }

    fn update_member(
        &mut self,
        name: Node,
        place: usize,
        change: impl FnOnce(&Self, Value) -> Result<Value>,
    ) -> Read<()> {
        self.update(name, Some(place), |reader, mut list| {
            let (Value::List(items) | Value::Ideal(items)) = &mut list else {
                return Err(Error::invalid("this is neither a list nor an ideal"));
            };
            let items = Rc::make_mut(items);
            let missing = (place + 1).saturating_sub(items.len());
            reader.arithmetic.budget.reserve((missing * size_of::<Value>()) as u64)?;
            items.resize(items.len() + missing, Value::integer(0));
            let new = change(reader, items[place].clone())?;
            items[place] = reader.flat(vec![new])?[0].clone();
            Ok(list)
        })
    }
}
