//! Runs statements.

use std::time::Instant;

use super::evaluate::variable;
use super::failure::{Outcome, Place, fail};
use super::operators::{self, Items};
use super::output::abridged;
use super::session::{Flow, Interpreter};
use super::syntax::{Action, Expr, Form, Operator, Statement, Word};
use super::value::Value;
use crate::engine::OPTIONS;
use crate::report::Table;

impl Interpreter<'_> {
    pub fn execute_block(&mut self, block: &[Statement]) -> Outcome<()> {
        for statement in block {
            if self.flow == Flow::Continue {
                self.execute(&statement.action).at(&statement.span)?;
            }
        }
        Ok(())
    }

    fn execute(&mut self, action: &Action) -> Outcome<()> {
        self.budget.check()?;
        match action {
            Action::Print(expr) => self.evaluate_any(expr).and_then(|value| self.display(&value)),
            Action::Assign(name, expr) => {
                self.check_free(name)?;
                self.evaluate(expr).and_then(|value| self.assign(name, value))
            }
            Action::DeclareRing(name, expr) => {
                self.use_ring(expr).and_then(|ring| self.assign(name, ring))
            }
            Action::Use(expr) => self.use_ring(expr).map(drop),
            Action::ShowSettings => self.show_settings(),
            Action::Set(name, expr) => self.set(name, expr),
            Action::SetDefaults => {
                self.session.context.options = self.session.defaults.clone();
                Ok(())
            }
            Action::Assert { condition, message } => self.assert(condition, message.as_ref()),
            Action::For { name, list, body } => {
                self.for_each(name, list, &mut |this| this.execute_block(body))
            }
            Action::If { branches, otherwise } => {
                for (condition, body) in branches {
                    if self.take(condition, Value::to_truth)? {
                        return self.execute_block(body);
                    }
                }
                self.execute_block(otherwise)
            }
            Action::Time(statement) => {
                let started = Instant::now();
                self.execute(&statement.action)?;
                self.write(format_args!("time: {:.3} s\n", started.elapsed().as_secs_f64()))
            }
            Action::Help(topic) => self.help(topic.as_ref()),
            Action::Quit => {
                self.flow = Flow::Quit;
                Ok(())
            }
            Action::Start(call) => self.start(call),
            Action::Step { count, reductions } => self.step(count.as_ref(), *reductions),
            Action::Back(count) => self.back(count.as_ref()),
            Action::Until(goal, number) => self.until(goal, number.as_ref()),
            Action::Finish => self.finish(),
            Action::Show(what) => self.show(what),
            Action::Why { multiple, basis } => self.why(multiple, basis.as_ref()),
        }
    }

    fn check_free(&self, name: &Word) -> Outcome<()> {
        let ring = self.session.context.ring.as_ref();
        if ring.is_some_and(|ring| variable(ring, name.text).is_some()) {
            let message = format!("{} belongs to the current ring; choose another name", name.text);
            return fail(message).at(&name.span());
        }
        Ok(())
    }

    /// The name is checked after the value is made, since that may have changed the ring.
    fn assign(&mut self, name: &Word, value: Value) -> Outcome<()> {
        self.check_free(name)?;
        self.session.define(name.text, Some(value));
        Ok(())
    }

    fn use_ring(&mut self, expr: &Expr) -> Outcome<Value> {
        let ring = self.take(expr, Value::to_ring)?;
        self.session.context.ring = Some(ring.clone());
        Ok(Value::Ring(ring))
    }

    fn set(&mut self, name: &Word, expr: &Expr) -> Outcome<()> {
        let mut options = self.session.context.options.clone();
        self.set_option(&mut options, name, expr)?;
        self.session.context.options = options;
        Ok(())
    }

    fn show_settings(&mut self) -> Outcome<()> {
        let mut table = Table::new("Settings", &["option", "value", "takes"]);
        table.rows.extend(OPTIONS.iter().map(|spec| {
            let value = spec.get(&self.session.context.options);
            vec![spec.name.into(), value.into(), spec.values().into()]
        }));
        self.write_table(&table, self.style.uncut())
    }

    fn assert(&mut self, condition: &Expr, message: Option<&Expr>) -> Outcome<()> {
        let mut detail = String::new();
        let holds = match &condition.form {
            Form::Chain(left, rest) if rest.len() == 1 && operators::compares(rest[0].0) => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(&rest[0].1)?);
                detail = format!(": the sides are {} and {}", abridged(&left), abridged(&right));
                operators::compare(rest[0].0, &left, &right, self.budget).at(&condition.span)?
            }
            _ => self.take(condition, Value::to_truth)?,
        };
        if holds {
            return Ok(());
        }
        if let Some(message) = message {
            detail = format!(": {}", self.take(message, Value::to_text)?);
        }
        fail(format!("the assertion failed{detail}")).at(&condition.span)
    }

    /// Calls `body` with `name` standing for each item in turn. The name is local to the loop.
    pub fn for_each(
        &mut self,
        name: &Word,
        list: &Expr,
        body: &mut dyn FnMut(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let whole;
        let items: Items = match &list.form {
            Form::Chain(first, rest) if rest.len() == 1 && rest[0].0 == Operator::Range => {
                let (first, last) = (self.evaluate(first)?, self.evaluate(&rest[0].1)?);
                operators::range(&first, &last).at(&list.span)?
            }
            _ => {
                whole = self.evaluate(list)?;
                Box::new(whole.sequence().at(&list.span)?.iter())
            }
        };
        let outer = self.session.define(name.text, None);
        for item in items {
            self.budget.check()?;
            self.assign(name, item)?;
            body(self)?;
            if self.flow == Flow::Quit {
                break;
            }
        }
        self.session.define(name.text, outer);
        Ok(())
    }
}
