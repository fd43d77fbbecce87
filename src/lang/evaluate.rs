//! Evaluates expressions.

use std::borrow::Borrow;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::builtins::{self, Builtin, builtins};
use super::failure::{Failure, Outcome, Place, fail, unknown};
use super::operators::{self, Sum};
use super::parse::KEYWORDS;
use super::session::Interpreter;
use super::syntax::{Access, Comprehension, Expr, Form, Operator, factors};
use super::value::{Value, check_list_size};
use crate::algebra::{Polynomial, Ring, too_long};
use crate::limits::MAX_NUMBER_BITS;

/// The ring's variable with this name, or its field's generator.
pub fn variable(ring: &Ring, name: &str) -> Option<Polynomial> {
    let generator = ring.field().generator().filter(|(generator, _)| *generator == name);
    let generator = generator.map(|(_, scalar)| ring.constant(scalar));
    generator.or_else(|| ring.find_variable(name).map(|place| ring.variable(place)))
}

impl Interpreter<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        match self.evaluate_any(expr)? {
            Value::Nothing => fail("this gives no value").at(&expr.span),
            value => Ok(value),
        }
    }

    /// Evaluates and converts, and blames `expr` if its value does not fit.
    pub fn take<T>(
        &mut self,
        expr: &Expr,
        convert: impl FnOnce(&Value) -> Outcome<T>,
    ) -> Outcome<T> {
        convert(&self.evaluate(expr)?).at(&expr.span)
    }

    pub fn evaluate_any(&mut self, expr: &Expr) -> Outcome<Value> {
        let value = match &expr.form {
            Form::Number(digits) => number(digits),
            Form::Size(_) => fail("only the option memory takes a number with a unit"),
            Form::Text(text) => Ok(Value::text(text)),
            Form::Truth(truth) => Ok(Value::Truth(*truth)),
            Form::Name(name) => self.look_up(name),
            Form::Backquoted(name) => self.variable(name).ok_or_else(|| {
                unknown("variable", name, self.session.context.ring.iter().flat_map(Ring::names))
            }),
            Form::Monomial(text) => self.monomial(text, expr.span.start),
            Form::List(items) => self.evaluate_all(items).and_then(Value::list),
            Form::Comprehension(comprehension) => self.comprehension(comprehension),
            Form::Call(call) => self.call(call),
            Form::Access(base, accesses) => self.access(base, accesses),
            Form::Negate(signs, inner) if signs % 2 == 0 => self.evaluate(inner),
            Form::Negate(_, inner) => self.take(inner, operators::negate),
            Form::Not(count, inner) => self
                .take(inner, Value::to_truth)
                .map(|truth| Value::Truth(truth ^ (count % 2 == 1))),
            Form::Power(base, exponents) => self.power(base, exponents),
            Form::Chain(first, rest) => match rest[0].0 {
                Operator::Or | Operator::And => self.logic(first, rest),
                Operator::Add | Operator::Subtract => self.sum(first, rest),
                _ => self.fold(first, rest.iter().map(|(operator, expr)| (*operator, expr))),
            },
            Form::Ring(ring) => self.define_ring(ring).map(Value::Ring),
            Form::Field(_) => fail("a ring needs its variables, as in GF(31)[x, y]"),
            Form::Weighted(_) | Form::Blocks(_) => fail("an ordering is no value by itself"),
        };
        value.at(&expr.span)
    }

    pub fn evaluate_all(&mut self, exprs: &[Expr]) -> Outcome<Vec<Value>> {
        let evaluate = |expr| {
            self.budget.check()?;
            self.evaluate(expr)
        };
        exprs.iter().map(evaluate).collect()
    }

    fn variable(&self, name: &str) -> Option<Value> {
        let ring = self.session.context.ring.as_ref()?;
        variable(ring, name).map(|polynomial| Value::polynomial(ring, polynomial))
    }

    fn look_up(&mut self, name: &str) -> Outcome<Value> {
        match self.variable(name).or_else(|| self.session.values().get(name).cloned()) {
            Some(value) => Ok(value),
            None => self.element_polynomial(name)?.ok_or_else(|| self.undefined(name)),
        }
    }

    fn undefined(&self, name: &str) -> Failure {
        let has_it =
            |value: &Value| value.to_ring().is_ok_and(|ring| variable(&ring, name).is_some());
        if let Some(builtin) = Builtin::find(name) {
            Failure::new(format!("{name} is a function: {}", builtin.usage))
        } else if let Some((ring, _)) = self.session.values().iter().find(|(_, ring)| has_it(ring))
        {
            Failure::new(format!("{name} is not in the current ring; say `use {ring}` first"))
        } else if self.session.context.ring.is_none()
            && name.trim_end_matches(char::is_numeric).len() == 1
        {
            Failure::new(format!(
                "there is no name {name}; declare a variable as in `ring R = QQ[{name}]`"
            ))
        } else {
            let fixed = builtins().map(|builtin| builtin.name).chain(KEYWORDS.iter().copied());
            unknown("name", name, self.session.names().into_iter().chain(fixed.map(String::from)))
        }
    }

    fn monomial(&mut self, text: &str, start: usize) -> Outcome<Value> {
        let mut factors = factors(text, start);
        let first = factors.next().expect("splitting gives at least one piece");
        self.fold(&first, factors.map(|factor| (Operator::Multiply, factor)))
    }

    fn fold<'s>(
        &mut self,
        first: &Expr,
        rest: impl Iterator<Item = (Operator, impl Borrow<Expr<'s>>)>,
    ) -> Outcome<Value> {
        let mut left = self.evaluate(first)?;
        for (operator, expr) in rest {
            let right = self.evaluate(expr.borrow())?;
            let so_far = first.span.start..expr.borrow().span.end;
            left = operators::apply(operator, &left, &right, &self.limited_budget()).at(&so_far)?;
        }
        Ok(left)
    }

    fn sum(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        let mut sum = Sum::Value(self.evaluate(first)?);
        for (operator, expr) in rest {
            let value = self.evaluate(expr)?;
            sum = sum.with(*operator, &value, self.budget).at(&expr.span)?;
        }
        Ok(sum.total())
    }

    fn logic(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<Value> {
        let deciding = rest[0].0 == Operator::Or;
        for expr in std::iter::once(first).chain(rest.iter().map(|(_, expr)| expr)) {
            if self.take(expr, Value::to_truth)? == deciding {
                return Ok(Value::Truth(deciding));
            }
        }
        Ok(Value::Truth(!deciding))
    }

    fn power(&mut self, base: &Expr, exponents: &[(bool, Expr)]) -> Outcome<Value> {
        let mut above: Option<Value> = None;
        let tower = exponents.iter().rev().map(|(negated, expr)| (*negated, expr));
        for (negated, expr) in tower.chain([(false, base)]) {
            let mut value = self.evaluate(expr)?;
            if let Some(exponent) = above {
                value = operators::power(&value, exponent.to_integer()?, &self.limited_budget())?;
            }
            above = Some(if negated { operators::negate(&value)? } else { value });
        }
        Ok(above.expect("the tower has its base"))
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> Outcome<Value> {
        let Comprehension { item, name, list, condition } = comprehension;
        let (mut items, mut size) = (Vec::new(), 0);
        self.for_each(name, list, &mut |this| {
            if condition.as_ref().map_or(Ok(true), |expr| this.take(expr, Value::to_truth))? {
                let value = this.evaluate(item)?;
                size += value.size();
                operators::make_room(&mut items, 1, this.budget)?;
                items.push(value);
            }
            check_list_size(size)
        })?;
        Value::list(items)
    }

    fn access(&mut self, base: &Expr, accesses: &[Access]) -> Outcome<Value> {
        accesses.iter().try_fold(self.evaluate(base)?, |value, access| match access {
            Access::Index(expr) => self.take(expr, |index| pick(&value, index)),
            Access::Attribute(name) => builtins::attribute(&value, name.text).at(&name.span()),
        })
    }
}

fn number(literal: &str) -> Outcome<Value> {
    // A decimal digit carries a little less than 10/3 bits.
    if literal.len() > MAX_NUMBER_BITS * 3 / 10 {
        return Err(too_long().into());
    }
    let (whole, fraction) = literal.split_once('.').unwrap_or((literal, ""));
    let digits: IBig = [whole, fraction].concat().parse().expect("the grammar admits only digits");
    Ok(Value::number(RBig::from_parts(digits, UBig::from(10u8).pow(fraction.len()))))
}

/// Counts from 1, or from -1 at the end. A list of places picks a list.
fn pick(list: &Value, index: &Value) -> Outcome<Value> {
    let sequence = list.sequence()?;
    let length = sequence.length();
    let item = |index: &Value| {
        let place = match isize::try_from(index.to_integer()?) {
            Ok(index @ 1..) => Some(index.unsigned_abs() - 1),
            Ok(index) => length.checked_sub(index.unsigned_abs()),
            Err(_) => None,
        };
        let outside = || Failure::new(format!("the list has {length} items, counted from 1"));
        place.filter(|&place| place < length).map(|place| sequence.item(place)).ok_or_else(outside)
    };
    match index {
        Value::List(places) => {
            Value::list(places.items.iter().map(item).collect::<Outcome<Vec<_>>>()?)
        }
        _ => item(index),
    }
}
