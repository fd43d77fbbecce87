//! The elements f1, f2, ... of a run, and their multiples such as `x3*f24`.
//!
//! Without a basis named, the run is the stepped one, or else that of the last basis computed.

use std::sync::Arc;

use super::failure::{Failure, Outcome, Place, fail, unknown};
use super::output::abridged;
use super::session::{Interpreter, Session};
use super::syntax::{Expr, Form, Operator, factors};
use super::value::{Computed, Value};
use crate::algebra::{Monomial, Ring};
use crate::budget::Budget;
use crate::engine::events::{Element, Event, Fate, Label, Multiple};
use crate::engine::{Run, Trace};
use crate::error::Result;
use crate::ideal::Basis;
use crate::report::{self, Text};

/// A finished run is made again to ask its criteria, unless it has more elements or columns.
const MOST_REPLAYED: usize = 5000;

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

/// What a reader of the trace must know if it is not of a run in the basis's own ring.
pub fn detour_note(basis: &Basis) -> Option<String> {
    let traced = &basis.trace_ring;
    if traced.field() != basis.ring.field() {
        let field = traced.field();
        return Some(format!("The traced run is over {field}; modular=false keeps the fractions."));
    }
    let ring = || abridged(&Value::Ring(traced.clone()));
    (*traced != basis.ring).then(|| format!("The traced run is in {}.", ring()))
}

/// As values, residues would pass for the rational coefficients.
pub fn require_own_field(basis: &Basis) -> Outcome<()> {
    if basis.trace_ring.field() != basis.ring.field() {
        return fail("this run's elements are known only modulo a prime; run with modular=false");
    }
    Ok(())
}

/// The run of a small basis once more, since a basis keeps its trace but not its G and H.
pub fn replay(computed: &Computed, budget: &Budget) -> Result<Option<Run>> {
    let Computed { basis, recipe: Some(("groebner", options)) } = computed else { return Ok(None) };
    let stats = &basis.trace.stats;
    if !basis.notes.is_empty() || stats.elements.max(stats.max_matrix.1) > MOST_REPLAYED {
        return Ok(None);
    }
    let mut run = Run::start(&basis.ring, &basis.inputs, options, budget)?;
    run.finish(budget)?;
    let again = &run.trace().stats;
    Ok(((again.steps, again.elements) == (stats.steps, stats.elements)).then_some(run))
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
        let traced = |trace: &Trace| {
            let mut elements = traced_elements(trace).map(|(_, element)| element);
            elements.find(|element| element.label == label).cloned()
        };
        if let Some(basis) = basis {
            return Ok(traced(&basis.trace).map(|element| (basis.trace_ring.clone(), element)));
        }
        self.with_run(|run, budget| {
            // A substitution takes elements out of G, but their names stay good.
            let element = run.snapshot(budget)?.element(label).or_else(|| traced(run.trace()));
            Ok(element.map(|element| (run.ring().clone(), element)))
        })
    }

    /// The polynomial that a name such as `f19` stands for, if a run has that element.
    pub fn element_polynomial(&mut self, name: &str) -> Outcome<Option<Value>> {
        let (Some(label), Ok(computed)) = (label(name), self.meant_basis(None)) else {
            return Ok(None);
        };
        let basis = computed.as_ref().map(|computed| &computed.basis);
        let Some((ring, element)) = self.element(basis, label)? else { return Ok(None) };
        basis.into_iter().try_for_each(require_own_field)?;
        element_value(&ring, element).map(Some)
    }

    pub fn why(&mut self, expr: &Expr, basis: Option<&Expr>) -> Outcome<()> {
        let text = if let Some(computed) = self.meant_basis(basis)? {
            let (ring, trace) = (&computed.basis.trace_ring, &computed.basis.trace);
            let multiple = multiple(ring, expr)?;
            let is_settled =
                multiple.multiplier.is_one() || recorded_verdict(trace, &multiple).is_some();
            let mut run = if is_settled { None } else { replay(&computed, self.budget)? };
            let snapshot = run.as_mut().map(|run| run.snapshot(self.budget)).transpose()?;
            let mut text = report::why(ring, trace, snapshot.as_ref(), &multiple, self.budget)
                .at(&expr.span)?;
            detour_note(&computed.basis).into_iter().for_each(|note| text.note(note));
            text
        } else {
            if self.session.context.stepper.as_ref().is_some_and(|stepper| stepper.is_overtaken) {
                let mut text = Text::default();
                text.note("This is of the stepped run; add `in last_basis()` for the later one.");
                self.tell(&text)?;
            }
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

/// In a word, what the trace says became of a J-pair.
pub fn recorded_verdict(trace: &Trace, multiple: &Multiple) -> Option<&'static str> {
    let words = trace.events.iter().filter_map(|(_, event)| match event {
        Event::Rejected(pair, why) if pair.multiple == *multiple => Some(why.word()),
        Event::Reduced { pair, fate, .. } if pair.multiple == *multiple => {
            (*fate != Fate::PutBack).then_some("reduced")
        }
        _ => None,
    });
    // A multiple that is the J-pair of several pairs is reduced once and then rejected.
    words.min_by_key(|word| *word != "reduced")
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
