//! Applying the criteria to the J-pairs that a step has taken.

use rayon::prelude::*;

use super::criteria::Verdict;
use super::events::{Event, Rejection};
use super::pairing::Pair;
use super::snapshot::describe_pair;
use super::state::State;
use super::trace::Kind;
use super::tuning::PARALLEL_ITEMS;
use crate::budget::Budget;
use crate::error::Result;

impl State {
    /// The pairs that neither criterion rejects, one for each signature.
    pub fn apply_criteria(&mut self, taken: Vec<Pair>, budget: &Budget) -> Result<Vec<Pair>> {
        let (basis, criteria) = (&self.phase.basis, self.criteria);
        let mut verdicts = Vec::with_capacity(taken.len());
        for pairs in taken.chunks(1 << 16) {
            budget.check()?;
            let judge = |pair: &Pair| criteria.judge(basis, pair.element, &pair.signature);
            verdicts.par_extend(pairs.par_iter().with_min_len(PARALLEL_ITEMS).map(judge));
        }
        let mut kept: Vec<Pair> = Vec::new();
        for (pair, verdict) in taken.into_iter().zip(verdicts) {
            let twin = kept.last().filter(|last| last.signature == pair.signature);
            let explain: &dyn Fn() -> Rejection = match (verdict, twin) {
                (Some(verdict), _) => &{
                    let signature = &pair.signature;
                    move || criteria.explain(basis, signature, verdict)
                },
                (None, Some(twin)) => {
                    &|| Rejection::SameSignature(basis.multiple(&twin.multiplier, twin.element))
                }
                (None, None) => {
                    kept.push(pair);
                    continue;
                }
            };
            let stats = &mut self.recorder.trace.stats;
            match verdict {
                None | Some(Verdict::Covered { .. }) => stats.rejected_by_rewriting += 1,
                Some(_) => stats.rejected_by_syzygy += 1,
            }
            let event = || Event::Rejected(describe_pair(basis, criteria, &pair), explain());
            self.recorder.record(Kind::Rejected, event);
        }
        Ok(kept)
    }
}
