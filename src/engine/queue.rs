//! The pending J-pairs, in the order in which they are taken.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rayon::prelude::*;

use super::basis::Basis;
use super::options::Selection;
use super::pairing::{Pair, Pairing};
use crate::budget::{Budget, Stop};

#[derive(Clone, Default)]
struct Bucket {
    /// When sorted, the next pair is the last.
    pairs: Vec<Pair>,
    sorted: bool,
}

#[derive(Clone)]
pub struct Queue {
    pub pairing: Pairing,
    select: Selection,
    buckets: BTreeMap<(u32, u32), Bucket>,
}

impl Queue {
    pub fn new(pairing: Pairing, select: Selection) -> Self {
        Self { pairing, select, buckets: BTreeMap::new() }
    }

    pub fn extend(&mut self, basis: &Basis, pairs: impl IntoIterator<Item = Pair>) {
        for pair in pairs {
            let key = match self.select {
                Selection::Degree => (0, pair.degree),
                Selection::Signature => basis.order.coarse_key(&pair.signature),
            };
            let bucket = self.buckets.entry(key).or_default();
            bucket.pairs.push(pair);
            bucket.sorted = false;
        }
    }

    /// The pair that is next in line.
    pub fn peek(&mut self, basis: &Basis, budget: &Budget) -> Result<Option<&Pair>, Stop> {
        Ok(self.first_bucket(basis, budget)?.and_then(|pairs| pairs.last()))
    }

    /// The next pair or, for a `batch`, all that tie with it in degree, by increasing signature.
    pub fn take(&mut self, basis: &Basis, batch: bool, budget: &Budget) -> Result<Vec<Pair>, Stop> {
        let select = self.select;
        let Some(pairs) = self.first_bucket(basis, budget)? else { return Ok(Vec::new()) };
        let degree = |pair: &Pair| match select {
            Selection::Degree => pair.degree,
            Selection::Signature => pair.signature.monomial.degree(),
        };
        let next = pairs.last().map(degree);
        let ties = pairs.iter().rev().take_while(|pair| Some(degree(pair)) == next);
        let count = if batch { ties.count() } else { 1 };
        let taken = pairs.drain(pairs.len() - count..).rev().collect();
        if pairs.is_empty() {
            self.buckets.pop_first();
        }
        Ok(taken)
    }

    /// All pending pairs, formed or not.
    pub fn into_pairs(mut self, basis: &Basis, budget: &Budget) -> Result<Vec<Pair>, Stop> {
        let missing = self.pairing.form_all(basis, budget)?;
        self.extend(basis, missing);
        self.buckets.values_mut().for_each(|bucket| bucket.sort(basis));
        Ok(self.buckets.into_values().flat_map(|bucket| bucket.pairs.into_iter().rev()).collect())
    }

    fn first_bucket(
        &mut self,
        basis: &Basis,
        budget: &Budget,
    ) -> Result<Option<&mut Vec<Pair>>, Stop> {
        while let Some(horizon) = self.pairing.horizon() {
            let formed = match (self.select, self.buckets.keys().next()) {
                (Selection::Signature, _) => self.pairing.form_all(basis, budget)?,
                (_, Some(&(_, degree))) if degree < horizon => break,
                _ => self.pairing.form(basis, horizon, budget)?,
            };
            self.extend(basis, formed);
        }
        Ok(self.buckets.values_mut().next().map(|bucket| {
            bucket.sort(basis);
            &mut bucket.pairs
        }))
    }
}

impl Bucket {
    /// Of pairs with one signature, that with the smallest leading monomial is taken first.
    fn sort(&mut self, basis: &Basis) {
        let precedence = |a: &Pair, b: &Pair| -> Ordering {
            let leads = || basis.ranks[b.element].cmp(&basis.ranks[a.element]);
            let signatures = basis.order.compare(&a.signature, &b.signature);
            signatures.then_with(leads).then(b.element.cmp(&a.element))
        };
        if !std::mem::replace(&mut self.sorted, true) {
            self.pairs.par_sort_by(|a, b| precedence(b, a));
        }
    }
}
