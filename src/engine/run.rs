//! A run that can be stepped, stopped and taken back.

use std::sync::Arc;

use super::events::Event;
use super::options::Options;
use super::snapshot::Snapshot;
use super::state::{Position, State};
use super::trace::Trace;
use super::tuning::Thresholds;
use crate::algebra::{Polynomial, Ring};
use crate::budget::{Budget, Stop};
use crate::error::{Error, Result};

/// The engine is deterministic, so going back means running again up to there. The same mends a
/// run whose step was stopped midway.
pub struct Run {
    inputs: Arc<[Polynomial]>,
    state: State,
    /// The number of steps to return to, while the state is that of a broken step.
    resume_at: Option<usize>,
}

impl Run {
    pub fn start(
        ring: &Ring,
        inputs: &[Polynomial],
        options: &Options,
        budget: &Budget,
    ) -> Result<Self> {
        Self::start_with(ring, inputs, options, Thresholds::new(options.kernel), budget)
    }

    pub(super) fn start_with(
        ring: &Ring,
        inputs: &[Polynomial],
        options: &Options,
        thresholds: Thresholds,
        budget: &Budget,
    ) -> Result<Self> {
        let start = |budget: &Budget| State::new(ring, inputs, options, thresholds, budget);
        Ok(Self {
            inputs: inputs.into(),
            state: options.within_limits(budget, start)?,
            resume_at: None,
        })
    }

    pub fn ring(&self) -> &Ring {
        &self.state.work.ring
    }

    pub fn inputs(&self) -> &[Polynomial] {
        &self.inputs
    }

    pub fn options(&self) -> &Options {
        &self.state.options
    }

    pub fn trace(&self) -> &Trace {
        &self.state.recorder.trace
    }

    /// One J-pair or one matrix. Gives the step's events even where the trace no longer keeps them.
    pub fn step(&mut self, budget: &Budget) -> Result<Vec<Event>> {
        self.advance(budget, |state, budget| {
            state.recorder.watch_step();
            if !state.is_over() {
                state.step(budget)?;
            }
            Ok(state.recorder.take_step())
        })
    }

    /// Runs to the end. Gives the reduced basis, monic and by increasing leading monomial.
    pub fn finish(&mut self, budget: &Budget) -> Result<Vec<Polynomial>> {
        self.advance(budget, |state, budget| {
            while !state.is_over() {
                state.step(budget)?;
            }
            state.result(budget)
        })
    }

    /// The degree of the J-pair or matrix that the next step takes.
    pub fn next_degree(&mut self, budget: &Budget) -> Result<Option<u32>> {
        self.advance(budget, State::next_degree)
    }

    /// Returns to the state after `steps` steps.
    pub fn rewind(&mut self, steps: usize, budget: &Budget) -> Result<()> {
        let (ring, options) = (self.ring(), self.options());
        let thresholds = self.state.work.thresholds.clone();
        let inputs = &self.inputs;
        self.state = options.within_limits(budget, |budget| {
            let mut state = State::new(ring, inputs, options, thresholds, budget)?;
            while state.recorder.trace.stats.steps < steps && !state.is_over() {
                state.step(budget)?;
            }
            Ok(state)
        })?;
        self.resume_at = None;
        Ok(())
    }

    pub fn snapshot(&mut self, budget: &Budget) -> Result<Snapshot<'_>> {
        self.mend(budget)?;
        Ok(Snapshot(&self.state))
    }

    fn mend(&mut self, budget: &Budget) -> Result<()> {
        self.resume_at.map_or(Ok(()), |steps| self.rewind(steps, budget))
    }

    /// If `work` fails, the trace shows the run as it was before, and the state follows later.
    fn advance<T: Send>(
        &mut self,
        budget: &Budget,
        work: impl FnOnce(&mut State, &Budget) -> Result<T> + Send,
    ) -> Result<T> {
        self.mend(budget)?;
        let (options, mark) = (self.options().clone(), self.trace().mark());
        let state = &mut self.state;
        // On one of the pool's threads, a short parallel loop costs no hand-over.
        let in_pool = |budget: &Budget| rayon::scope(|_| work(state, budget));
        options.within_limits(budget, in_pool).map_err(|error| {
            self.state.recorder.trace.return_to(mark);
            self.resume_at = Some(self.trace().stats.steps);
            with_position(error, self.state.position, self.ring())
        })
    }
}

fn with_position(error: Error, Position { degree, matrix }: Position, ring: &Ring) -> Error {
    let Error::Stopped { stop, reached: None } = error else { return error };
    let size = matrix.map(|(rows, columns)| format!(" (last matrix {rows} x {columns})"));
    let advice = match (&stop, ring.field().size()) {
        (Stop::Interrupted, _) => "",
        (_, Some(_)) => {
            "; try a higher limit, a degree bound for a partial result, \
             or guessing variables (gvw solve --guess K)"
        }
        (_, None) => "; try a higher limit, a degree bound for a partial result, or a prime field",
    };
    let reached = Some(format!("at degree {degree}{}{advice}", size.unwrap_or_default()));
    Error::Stopped { stop, reached }
}
