//! The statements that walk through a run of the engine.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::builtins::{self, Builtin};
use super::failure::{Outcome, Place, fail};
use super::session::Interpreter;
use super::syntax::{Call, Expr, Word};
use super::value::Computed;
use crate::budget::Budget;
use crate::engine::events::{Event, Label};
use crate::engine::{Run, Stats};
use crate::error::Result;
use crate::ideal::Basis;
use crate::report::{self, SHOW_ALL, Text};

/// What may follow `show`.
pub const SHOW_WORDS: &[&str] = &["G", "H", "pairs", "matrix", "names"];
/// What may follow `until`, beside the name of an element.
pub const UNTIL_WORDS: &[&str] = &["degree", "mutant", "zero", "step"];

/// A run cannot be copied, but it can be replayed. So copies of the session share it and each
/// knows its own step, to which the run is taken before it is used.
#[derive(Clone)]
pub struct Stepper {
    run: Arc<Mutex<Run>>,
    pub steps: usize,
    /// Whether a basis has been computed since it last moved, which `why` might be meant for.
    pub is_overtaken: bool,
}

impl Stepper {
    /// The run, which a failed statement may have left at another step.
    pub fn shared_run(&self) -> MutexGuard<'_, Run> {
        self.run.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

enum Goal {
    Degree(u32),
    Step(usize),
    Mutant,
    Zero,
    Element(Label),
}

fn steps_done(run: &Run) -> usize {
    run.trace().stats.steps
}

fn is_over(run: &Run) -> bool {
    run.trace().ending.is_some()
}

fn seek(run: &mut Run, steps: usize, budget: &Budget) -> Result<()> {
    if steps_done(run) > steps {
        run.rewind(steps, budget)?;
    }
    while steps_done(run) < steps && !is_over(run) {
        run.step(budget)?;
    }
    Ok(())
}

/// Stops before the J-pairs of a degree, but after the step that brings anything else. That
/// step is told.
fn run_until(run: &mut Run, goal: &Goal, budget: &Budget) -> Result<Text> {
    if let Goal::Step(steps) = *goal {
        return seek(run, steps, budget).map(|()| Text::default());
    }
    while !is_over(run) {
        if matches!(*goal, Goal::Degree(degree) if run.next_degree(budget)? >= Some(degree)) {
            break;
        }
        let before = run.trace().stats.clone();
        let events = run.step(budget)?;
        let stats = &run.trace().stats;
        let has_come = match *goal {
            Goal::Mutant => stats.mutants > before.mutants,
            Goal::Zero => stats.zero_reductions > before.zero_reductions,
            Goal::Element(label) => events
                .iter()
                .any(|event| matches!(event, Event::Element(element) if element.label >= label)),
            Goal::Degree(_) | Goal::Step(_) => false,
        };
        if has_come {
            return Ok(report::narrate(run.ring(), &before, stats, &events, false));
        }
    }
    let mut text = Text::default();
    match goal {
        Goal::Mutant => text.note("No further mutant became a generator."),
        Goal::Zero => text.note("No further J-pair reduced to zero."),
        Goal::Element(label) => text.note(format!("The run made no f{label}.")),
        Goal::Degree(_) | Goal::Step(_) => {}
    }
    Ok(text)
}

impl Interpreter<'_> {
    /// Works on the stepped run, under its limits, and keeps the step that it is left at.
    pub fn with_run<T: Send>(
        &mut self,
        work: impl FnOnce(&mut Run, &Budget) -> Result<T> + Send,
    ) -> Outcome<T> {
        let Some(stepper) = &mut self.session.context.stepper else {
            return fail("no run is being stepped; begin one as in `start gvw(I, engine=pairs)`");
        };
        let (result, steps) = {
            let run = &mut *stepper.shared_run();
            let result = run.options().clone().within_limits(self.budget, |budget| {
                seek(run, stepper.steps, budget)?;
                work(run, budget)
            })?;
            (result, steps_done(run))
        };
        stepper.is_overtaken &= stepper.steps == steps;
        stepper.steps = steps;
        Ok(result)
    }

    pub fn tell(&mut self, text: &Text) -> Outcome<()> {
        self.write(text.render(self.style))
    }

    fn tell_position(&mut self) -> Outcome<()> {
        let position = self.with_run(|run, budget| {
            run.next_degree(budget).map(|next| report::position(run.trace(), next))
        })?;
        self.tell(&position)
    }

    pub fn start(&mut self, call: &Call) -> Outcome<()> {
        let is_stepped = |builtin: &&Builtin| ["gvw", "mgvw", "groebner"].contains(&builtin.name);
        let Some(builtin) = Builtin::find(call.name.text).filter(is_stepped) else {
            return fail("only gvw, mgvw and groebner can be stepped").at(&call.name.span());
        };
        builtin.check(call)?;
        let (ring, inputs, options) = builtins::problem(self, call)?;
        let run = Run::start(&ring, &inputs, &options, self.budget)?;
        let events: Vec<_> = run.trace().events.iter().map(|(_, event)| event.clone()).collect();
        self.tell(&report::narrate(&ring, &Stats::default(), &run.trace().stats, &events, false))?;
        self.session.context.stepper =
            Some(Stepper { run: Arc::new(Mutex::new(run)), steps: 0, is_overtaken: false });
        self.tell_position()
    }

    pub fn step(&mut self, count: Option<&Expr>, reductions: bool) -> Outcome<()> {
        for _ in 0..self.optional_count::<usize>(count)?.unwrap_or(1) {
            if self.with_run(|run, _| Ok(is_over(run)))? {
                break;
            }
            let story = self.with_run(|run, budget| {
                let (before, events) = (run.trace().stats.clone(), run.step(budget)?);
                Ok(report::narrate(run.ring(), &before, &run.trace().stats, &events, reductions))
            })?;
            self.tell(&story)?;
        }
        if self.with_run(|run, _| Ok(is_over(run)))? { self.tell_position() } else { Ok(()) }
    }

    pub fn back(&mut self, count: Option<&Expr>) -> Outcome<()> {
        let count = self.optional_count(count)?.unwrap_or(1);
        self.with_run(|run, budget| seek(run, steps_done(run).saturating_sub(count), budget))?;
        self.tell_position()
    }

    pub fn until(&mut self, word: &Word, number: Option<&Expr>) -> Outcome<()> {
        let goal = match (word.text, number, super::elements::label(word.text)) {
            ("degree", Some(expr), _) => Goal::Degree(self.count(expr)?),
            ("step", Some(expr), _) => Goal::Step(self.count(expr)?),
            ("mutant", None, _) => Goal::Mutant,
            ("zero", None, _) => Goal::Zero,
            (_, None, Some(label)) => {
                if self.element(None, label)?.is_some() {
                    return fail(format!("{} has been made already", word.text)).at(&word.span());
                }
                Goal::Element(label)
            }
            _ => {
                return fail(
                    "until takes degree D, step N, mutant, zero or an element such as f19",
                );
            }
        };
        let story = self.with_run(|run, budget| run_until(run, &goal, budget))?;
        self.tell(&story)?;
        self.tell_position()
    }

    pub fn finish(&mut self) -> Outcome<()> {
        let basis = self.with_run(Basis::of_run)?;
        let recipe = self.with_run(|run, _| Ok(Some(("groebner", run.options().clone()))))?;
        self.session.context.last_basis = Some(Arc::new(Computed { basis, recipe }));
        self.tell_position()
    }

    pub fn show(&mut self, what: &Word) -> Outcome<()> {
        let is_of_run = SHOW_WORDS.contains(&what.text) && self.session.context.stepper.is_some();
        if what.text != "names" && !is_of_run && self.session.values().contains_key(what.text) {
            return fail(format!(
                "show is for a stepped run; {} alone prints the value",
                what.text
            ));
        }
        let table = match what.text {
            "names" => return self.write_table(&self.names_table(), self.style.uncut()),
            "G" | "H" | "pairs" => {
                self.with_run(|run, budget| state_table(run, what.text, budget))?
            }
            "matrix" => {
                let text =
                    self.with_run(|run, _| report::elimination(run.ring(), run.trace(), None))?;
                return self.tell(&text);
            }
            _ => return fail(format!("show takes {}", SHOW_WORDS.join(", "))).at(&what.span()),
        };
        // What `show` prints is no value, so the usual advice would lead nowhere.
        let advice = SHOW_ALL.replace("...", &format!("state({})", what.text));
        let shown = table.render_polling(self.style, || self.budget.check())?;
        self.write(shown.replace(SHOW_ALL, &advice))
    }
}

/// G, H or the pending J-pairs.
pub fn state_table(run: &mut Run, what: &str, budget: &Budget) -> Result<report::Table> {
    let ring = run.ring().clone();
    Ok(match what {
        "G" => report::elements_table(&ring, &run.snapshot(budget)?.elements(budget)?, None),
        "H" => report::syzygies_table(&ring, &run.snapshot(budget)?.syzygies(budget)?, None),
        _ => report::pending_table(&ring, &run.snapshot(budget)?.pending(budget)?),
    })
}
