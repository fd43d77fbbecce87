//! The elements f1, f2, ... of a run, and their multiples such as `x3*f24`.
//!
//! Without a basis named, the run is the stepped one, or else that of the last basis computed.

use std::sync::Arc;

use super::failure::{Failure, Outcome, Place, fail, unknown};
use super::session::{Interpreter, Session};
use super::syntax::{Expr, Form, Operator, factors};
use super::value::{Computed, Value};
use crate::algebra::{Monomial, Ring};
use crate::engine::Trace;
use crate::engine::events::{Element, Event, Label, Multiple};
use crate::ideal::Basis;
use crate::report;

/// The 19 of `f19`.
pub fn label(name: &str) -> Option<Label> {
    name.strip_prefix('f').filter(|digits| !digits.starts_with('0'))?.parse().ok()
}

/// With the step that made each.
pub fn traced_elements(trace: &Trace) -> impl Iterator<Item = (usize, &Element)> {
    trace.events.iter().filter_map(|(step, event)| match event {
        Event::Element(element) => Some((*step, element)),
        _ => None,
    })
}

/// In a Boolean ring this makes a field polynomial zero, as every value there has no squares.
pub fn element_value(ring: &Ring, element: Element) -> Outcome<Value> {
    let Some(polynomial) = element.polynomial else {
        return fail(format!("the trace did not keep f{}; raise the option detail", element.label));
    };
    Ok(Value::polynomial(ring, ring.polynomial(polynomial.into_terms())))
}

impl Session {
    pub(super) fn element_labels(&self) -> Vec<Label> {
        let labels = |trace: &Trace, steps: usize| {
            let made = traced_elements(trace).filter(|(step, _)| *step <= steps);
            made.map(|(_, element)| element.label).collect()
        };
        match (&self.context.stepper, &self.context.last_basis) {
            (Some(stepper), _) => labels(stepper.shared_run().trace(), stepper.steps),
            (None, Some(computed)) => labels(&computed.basis.trace, usize::MAX),
            (None, None) => Vec::new(),
        }
    }
}

impl Interpreter<'_> {
    /// The basis whose run is meant; `None` for the stepped run.
    pub fn meant_basis(&mut self, named: Option<&Expr>) -> Outcome<Option<Arc<Computed>>> {
        let context = &self.session.context;
        match (named, &context.stepper, &context.last_basis) {
            (Some(expr), ..) => self.take(expr, Value::to_basis).map(Some),
            (None, Some(_), _) => Ok(None),
            (None, None, Some(computed)) => Ok(Some(computed.clone())),
            (None, None, None) => fail("there is no run yet; compute a basis, or start a run"),
        }
    }

    /// An element of the run of `basis`, or of the stepped run.
    pub fn element(
        &mut self,
        basis: Option<&Basis>,
        label: Label,
    ) -> Outcome<Option<(Ring, Element)>> {
        if let Some(basis) = basis {
            let mut elements = traced_elements(&basis.trace).map(|(_, element)| element);
            let element = elements.find(|element| element.label == label).cloned();
            return Ok(element.map(|element| (basis.trace_ring.clone(), element)));
        }
        self.with_run(|run, budget| {
            let element = run.snapshot(budget)?.element(label);
            Ok(element.map(|element| (run.ring().clone(), element)))
        })
    }

    /// The polynomial that a name such as `f19` stands for, if a run has that element.
    pub fn element_polynomial(&mut self, name: &str) -> Outcome<Option<Value>> {
        let (Some(label), Ok(computed)) = (label(name), self.meant_basis(None)) else {
            return Ok(None);
        };
        let element = self.element(computed.as_ref().map(|computed| &computed.basis), label)?;
        element.map(|(ring, element)| element_value(&ring, element)).transpose()
    }

    pub fn why(&mut self, expr: &Expr, basis: Option<&Expr>) -> Outcome<()> {
        let text = if let Some(computed) = self.meant_basis(basis)? {
            let (ring, trace) = (&computed.basis.trace_ring, &computed.basis.trace);
            report::why(ring, trace, None, &multiple(ring, expr)?, self.budget).at(&expr.span)?
        } else {
            let (ring, trace) =
                self.with_run(|run, _| Ok((run.ring().clone(), run.trace().clone())))?;
            let multiple = multiple(&ring, expr)?;
            let explained = self.with_run(|run, budget| {
                report::why(&ring, &trace, Some(&run.snapshot(budget)?), &multiple, budget)
            });
            explained.at(&expr.span)?
        };
        self.tell(&text)
    }
}

/// Reads `x3^2*f24` from its syntax: as a value, a Boolean ring would drop the square.
pub fn multiple(ring: &Ring, expr: &Expr) -> Outcome<Multiple> {
    let misshapen = || Failure::new("expected an element or a multiple of one, as in x3*f24");
    let mut powers = Vec::new();
    gather_powers(expr, &mut powers).ok_or_else(misshapen).at(&expr.span)?;
    let element =
        powers.pop().filter(|(_, exponent)| *exponent == 1).and_then(|(name, _)| label(name));
    let element = element.ok_or_else(misshapen).at(&expr.span)?;
    let place = |(name, exponent)| match ring.find_variable(name) {
        Some(place) => Ok((place, exponent)),
        None => Err(unknown("variable", name, ring.names()).at(&expr.span)),
    };
    let multiplier =
        Monomial::from_powers(powers.into_iter().map(place).collect::<Outcome<Vec<_>>>()?);
    multiplier.check_degree().at(&expr.span)?;
    Ok(Multiple { multiplier, element })
}

fn gather_powers<'s>(expr: &Expr<'s>, powers: &mut Vec<(&'s str, u32)>) -> Option<()> {
    match &expr.form {
        Form::Name(name) | Form::Backquoted(name) => powers.push((name, 1)),
        Form::Power(base, exponents) => match (&base.form, &exponents[..]) {
            (
                Form::Name(name) | Form::Backquoted(name),
                [(false, Expr { form: Form::Number(digits), .. })],
            ) => powers.push((name, digits.parse().ok()?)),
            _ => return None,
        },
        Form::Monomial(text) => {
            factors(text, 0).try_for_each(|factor| gather_powers(&factor, powers))?
        }
        Form::Chain(first, rest) => {
            gather_powers(first, powers)?;
            for (operator, factor) in rest {
                (*operator == Operator::Multiply).then(|| gather_powers(factor, powers))??;
            }
        }
        _ => return None,
    }
    Some(())
}
