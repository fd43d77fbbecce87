//! The proof that lets a run stop before the strong basis is complete.

use itertools::Itertools;

use super::division::Divisors;
use super::masks::Masks;
use super::matrix::{Goal, Layout, Workspace};
use super::monomials::Wide;
use super::packed::Packed;
use crate::algebra::Monomial;
use crate::budget::Budget;
use crate::error::Result;

/// Rows that are tried first, since a test that fails mostly fails on any few.
const SAMPLE_ROWS: usize = 32;
/// Rows in one matrix, which bounds the memory that a failing test takes.
const ROWS_PER_MATRIX: usize = 4096;

/// The elements whose leading monomial no other's divides.
#[derive(Default)]
pub struct Minimal {
    elements: Divisors,
    /// Whether `elements` may hold some that a later one has made redundant.
    stale: bool,
    /// Whether the leading monomials are those of a test that failed.
    tested: bool,
    /// Elements of G since the last minimal one.
    pub stalled: usize,
}

impl Minimal {
    pub fn offer(&mut self, work: &Workspace, polynomial: &Packed) {
        if self.elements.divides(work.table.powers(polynomial.lead())) {
            self.stalled += 1;
        } else {
            self.elements.push(work, polynomial.clone());
            (self.stale, self.tested, self.stalled) = (true, false, 0);
        }
    }

    /// Whether a test could come out otherwise than the last.
    pub fn is_untested(&self) -> bool {
        !self.tested
    }

    /// By increasing degree of the leading monomial.
    pub fn elements(&mut self, work: &Workspace) -> &Divisors {
        if std::mem::take(&mut self.stale) {
            let all = std::mem::take(&mut self.elements).polynomials.into_iter();
            for polynomial in all.sorted_by_key(|polynomial| work.table.degree(polynomial.lead())) {
                if !self.elements.divides(work.table.powers(polynomial.lead())) {
                    self.elements.push(work, polynomial);
                }
            }
        }
        &self.elements
    }

    pub fn highest_degree(&mut self, work: &Workspace) -> u32 {
        self.elements(work).polynomials.last().map_or(0, |last| work.table.degree(last.lead()))
    }

    /// Whether these elements reduce every input to zero and pass Buchberger's test.
    pub fn test(
        &mut self,
        work: &mut Workspace,
        inputs: &[Packed],
        budget: &Budget,
    ) -> Result<bool> {
        self.tested = true;
        let usual_degree = self.highest_degree(work) + 1;
        let basis = self.elements(work);
        if basis.divide(work, inputs, Goal::Remainders, budget)?.iter().any(Option::is_some) {
            return Ok(false);
        }
        let halves = s_pair_halves(work, &basis.polynomials, budget)?;
        let usual = &halves[..halves.partition_point(|&(degree, ..)| degree <= usual_degree)];
        let sample = usual.iter().step_by(usual.len().div_ceil(SAMPLE_ROWS).max(1)).cloned();
        let sample = sample.filter(|_| usual.len() > SAMPLE_ROWS).collect_vec();
        let by_degree = halves.chunk_by(|a, b| a.0 == b.0);
        let batches = by_degree.flat_map(|halves| halves.chunks(ROWS_PER_MATRIX));
        for batch in [&sample[..]].into_iter().chain(batches) {
            let rows = batch.iter().map(|(_, at, by)| (&**by, *at, &basis.polynomials[*at]));
            let layout = Layout::new(work, rows, basis, budget)?;
            if work.divide(layout, Goal::Remainders, budget)?.iter().any(Option::is_some) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Both halves of enough S-pairs, as `(degree, polynomial, multiplier)` in increasing order.
///
/// For each polynomial these are the pairs with earlier ones whose multiplier is minimal, which
/// generate the syzygies of the leading monomials. The reducer of a monomial depends on nothing
/// else, so both halves meet the same one, and if both reduce to zero then so does the S-pair.
fn s_pair_halves(
    work: &Workspace,
    polynomials: &[Packed],
    budget: &Budget,
) -> Result<Vec<(u32, usize, Monomial)>> {
    let leads =
        polynomials.iter().map(|each| Wide::from(work.table.powers(each.lead()))).collect_vec();
    let masks = Masks::new(&work.ring);
    let mut halves = Vec::new();
    for (at, lead) in leads.iter().enumerate() {
        budget.check()?;
        // A linear polynomial is its own square, so its pair with a field polynomial is trivial.
        if work.ring.is_boolean() && work.degree(&polynomials[at]) > 1 {
            let variables = lead.iter().map(|power| Monomial::variable(power.variable as usize));
            halves.extend(variables.map(|variable| (lead.degree() + 1, at, variable)));
        }
        let multipliers = leads[..at].iter().map(|other| Wide::quotient(other, lead)).collect_vec();
        let mut minimal: Vec<(u64, usize)> = Vec::new();
        for other in (0..at).sorted_by_cached_key(|&other| multipliers[other].degree()) {
            let (multiplier, mask) = (&multipliers[other], masks.of(&multipliers[other]));
            let divides = |&(known_mask, known): &(u64, usize)| {
                known_mask & !mask == 0 && multipliers[known].divides(multiplier)
            };
            if minimal.iter().any(divides) {
                continue;
            }
            minimal.push((mask, other));
            let is_coprime = *multiplier == leads[other];
            if !is_coprime {
                let degree = lead.degree() + multiplier.degree();
                halves.push((degree, at, (**multiplier).into()));
                halves.push((degree, other, Monomial::quotient(lead, &leads[other])));
            }
        }
    }
    halves.sort_unstable();
    halves.dedup();
    Ok(halves)
}
