//! Reducing one J-pair, term by term.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::events::{Event, Reduction};
use super::monomials::{Id, MonomialTable, Wide};
use super::options::Reduce;
use super::packed::Packed;
use super::pairing::Pair;
use super::snapshot::describe_pair;
use super::state::State;
use super::trace::Kind;
use crate::algebra::{Order, Power, Ring, Scalar};
use crate::budget::Budget;
use crate::error::Result;

impl State {
    pub fn reduce_pair(&mut self, pair: Pair, budget: &Budget) -> Result<()> {
        let first_new = self.phase.basis.elements.len();
        budget.report(|| format!("degree {}, {first_new} elements", pair.degree));
        let (result, reductions) = self.regular_reduce(&pair, budget)?;
        self.recorder.afford(reductions.len());
        let fate = self.absorb(&pair.multiplier, pair.element, result);
        self.recorder.trace.stats.reduced += 1;
        self.recorder.record(Kind::Reduced, || {
            let pair = describe_pair(&self.phase.basis, self.criteria, &pair);
            Event::Reduced { pair, reductions, fate }
        });
        self.promote_mutants(first_new, budget).map(drop)
    }

    /// Reduces by the first element, in order of insertion, that keeps the signature.
    fn regular_reduce(
        &mut self,
        pair: &Pair,
        budget: &Budget,
    ) -> Result<(Option<Packed>, Vec<Reduction>)> {
        let (basis, ring, table) = (&self.phase.basis, &self.work.ring, &mut self.work.table);
        let field = ring.field();
        let mut sum =
            Sum { ring, coefficients: FxHashMap::default(), monomials: BinaryHeap::new() };
        sum.add(table, &field.one(), &pair.multiplier, &basis.elements[pair.element].polynomial)?;
        let (mut support, mut coefficients, mut reductions) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(Ordered { monomial, id, .. }) = sum.monomials.pop() {
            budget.check()?;
            let coefficient = sum.coefficients[&id].clone();
            if coefficient.is_zero() {
                continue;
            }
            let is_regular = |place: usize| {
                let element = &basis.elements[place];
                let ratio = (&element.signature, &*element.lead);
                basis
                    .order
                    .compare_ratios(ratio, (&pair.signature, &monomial))
                    .is_lt()
                    .then_some(())
            };
            let reducing = support.is_empty() || self.settings.reduce == Reduce::Full;
            let Some(place) = reducing.then(|| basis.leads.least(&monomial, is_regular)).flatten()
            else {
                support.push(id);
                coefficients.push(coefficient);
                continue;
            };
            let reducer = &basis.elements[place];
            let multiplier = Wide::quotient(&monomial, &reducer.lead);
            sum.add(table, &field.negate(&coefficient), &multiplier, &reducer.polynomial)?;
            if self.recorder.has_room() {
                reductions.push(Reduction {
                    monomial: (*monomial).into(),
                    coefficient,
                    reducer: basis.multiple(&multiplier, place),
                    signature: basis.shown(&reducer.signature.times(&multiplier)),
                });
            }
        }
        if let Some(inverse) = coefficients.first().and_then(|first| field.invert(first)) {
            coefficients.iter_mut().for_each(|value| *value = field.multiply(value, &inverse));
        }
        Ok((Packed::from_terms(support.into(), coefficients.iter(), field), reductions))
    }
}

/// A polynomial under reduction. Each monomial enters the heap once.
struct Sum<'a> {
    ring: &'a Ring,
    coefficients: FxHashMap<Id, Scalar>,
    monomials: BinaryHeap<Ordered<'a>>,
}

impl Sum<'_> {
    fn add(
        &mut self,
        table: &mut MonomialTable,
        factor: &Scalar,
        multiplier: &[Power],
        polynomial: &Packed,
    ) -> Result<()> {
        let (field, order, multiplier) =
            (self.ring.field(), self.ring.order(), table.intern(multiplier));
        let mut outcome = Ok(());
        polynomial.for_each_term(|place, value| {
            let id = match table.product(multiplier, polynomial.support[place]) {
                Ok(id) => id,
                Err(error) => return outcome = Err(error),
            };
            let value = field.multiply(factor, value);
            match self.coefficients.entry(id) {
                Entry::Occupied(mut sum) => drop(sum.insert(field.add(sum.get(), &value))),
                Entry::Vacant(slot) => {
                    slot.insert(value);
                    self.monomials.push(Ordered { monomial: table.powers(id).into(), id, order });
                }
            }
        });
        outcome
    }
}

#[derive(PartialEq, Eq)]
struct Ordered<'a> {
    monomial: Wide,
    id: Id,
    order: &'a Order,
}

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
