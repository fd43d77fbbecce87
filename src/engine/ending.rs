//! When a run ends, and the basis that it then gives.

use rayon::prelude::*;

use super::division::interreduce_packed;
use super::events::{Ending, Event};
use super::packed::Packed;
use super::state::{Phase, State};
use super::trace::Kind;
use crate::algebra::{Polynomial, Term};
use crate::budget::Budget;
use crate::error::Result;

impl State {
    /// A test is worth its cost before J-pairs of a degree that Buchberger's algorithm would hardly
    /// reach, or once G has doubled without a new minimal element.
    pub fn is_time_to_test(&mut self, degree: u32) -> bool {
        let Phase { basis, minimal, .. } = &mut self.phase;
        let patience = self.work.thresholds.stalled_elements.max(basis.elements.len() / 2);
        !self.options.strong
            && minimal.is_untested()
            && (minimal.stalled >= patience || degree > minimal.highest_degree(&self.work) + 1)
    }

    pub fn passes_stop_test(&mut self, budget: &Budget) -> Result<bool> {
        budget.report(|| "testing whether the basis is complete".to_owned());
        let passed = self.phase.minimal.test(&mut self.work, &self.inputs, budget)?;
        let minimal = self.phase.minimal.elements(&self.work).polynomials.len();
        self.recorder.record(Kind::Outline, || Event::StopTest { minimal, passed });
        Ok(passed)
    }

    /// For when no J-pair within the degree bound is left.
    pub fn end(&mut self, budget: &Budget) -> Result<()> {
        let ending = if !self.passed_over {
            Ending::Strong
        } else if self.phase.minimal.is_untested() && self.passes_stop_test(budget)? {
            Ending::Proved
        } else {
            Ending::DegreeBound
        };
        self.recorder.trace.ending = Some(ending);
        Ok(())
    }

    /// The reduced basis of a run that is over.
    pub fn result(&mut self, budget: &Budget) -> Result<Vec<Polynomial>> {
        let minimal = self.phase.minimal.elements(&self.work);
        let reduced = if self.recorder.trace.ending == Some(Ending::DegreeBound) {
            // The minimal elements alone need not generate the ideal yet.
            let all = minimal.polynomials.iter().chain(&self.inputs).cloned().collect();
            interreduce_packed(&mut self.work, all, budget)?
        } else {
            minimal.reduce_tails(&mut self.work, budget)?
        };
        let terms: usize = reduced.iter().map(|polynomial| polynomial.terms).sum();
        budget.reserve((terms * size_of::<Term>()) as u64)?;
        let table = &self.work.table;
        let unpack = |polynomial: &Packed| Ok(budget.check().map(|()| polynomial.unpack(table))?);
        reduced.par_iter().with_min_len(64).map(unpack).collect()
    }
}
