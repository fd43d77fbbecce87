//! The engine's state in the terms that users see.

use std::collections::HashSet;

use itertools::Itertools;

use super::basis::Basis;
use super::criteria::Criteria;
use super::divisors::DivisorIndex;
use super::events::{Element, JPair, Label, Multiple, Origin, Rejection, Signature, Syzygy};
use super::monomials::MonomialTable;
use super::pairing::{Pair, Partner};
use super::state::State;
use crate::algebra::{Monomial, Ring, Term};
use crate::budget::Budget;
use crate::error::Result;

/// G, H and the pending J-pairs between two steps.
pub struct Snapshot<'a>(pub(super) &'a State);

impl Snapshot<'_> {
    /// G by increasing label, with the field polynomials.
    pub fn elements(&self, budget: &Budget) -> Result<Vec<Element>> {
        let stored = &self.0.phase.basis.elements;
        // Unpacked and then written out, a term takes far more than the one bit that it may have.
        let terms: usize = stored.iter().map(|element| element.polynomial.terms).sum();
        budget.reserve((2 * terms * size_of::<Term>()) as u64)?;
        let labels = stored.iter().map(|element| element.label).merge(self.field_labels());
        let elements = labels.filter_map(|label| self.element(label));
        elements.map(|element| Ok(budget.check().map(|()| element)?)).collect()
    }

    pub fn element(&self, label: Label) -> Option<Element> {
        let State { phase, work, .. } = self.0;
        let field_labels = self.field_labels();
        if field_labels.contains(&label) {
            return Some(field_polynomial(&work.ring, label - field_labels.start, label));
        }
        Some(describe_element(&phase.basis, self.place(label)?, Some(&work.table)))
    }

    /// The syzygies of H that no other divides, by increasing signature.
    pub fn syzygies(&self, budget: &Budget) -> Result<Vec<Syzygy>> {
        let State { phase, criteria, work, .. } = self.0;
        let basis = &phase.basis;
        let mut known = vec![DivisorIndex::default(); basis.generators.len()];
        let mut found = Vec::new();
        criteria.for_each_syzygy(basis, work.ring.variable_count(), |signature, verdict| {
            let known = &mut known[signature.generator];
            if known.find(&signature.monomial, |_| true).is_none() {
                known.insert(&signature.monomial, found.len());
                found.push((signature, verdict));
            }
            budget.check()
        })?;
        let divided: HashSet<usize> = (0..found.len())
            .filter(|&at| {
                let signature = &found[at].0;
                known[signature.generator].find(&signature.monomial, |other| other != at).is_some()
            })
            .collect();
        let minimal = found.iter().enumerate().filter(|(at, _)| !divided.contains(at));
        let minimal =
            minimal.map(|(_, each)| each).sorted_by(|a, b| basis.order.compare(&a.0, &b.0));
        let explained =
            minimal.map(|(signature, verdict)| criteria.explain(basis, signature, *verdict));
        let syzygies = explained.filter_map(|rejection| match rejection {
            Rejection::Syzygy(syzygy) => Some(syzygy),
            _ => None,
        });
        Ok(syzygies.collect())
    }

    /// In the order in which they would be taken if no other appeared.
    pub fn pending(&self, budget: &Budget) -> Result<Vec<JPair>> {
        let State { phase, criteria, .. } = self.0;
        let pairs = phase.queue.clone().into_pairs(&phase.basis, budget)?;
        Ok(pairs.iter().map(|pair| describe_pair(&phase.basis, *criteria, pair)).collect())
    }

    /// What the criteria would say of this multiple now.
    pub fn verdict(&self, multiple: &Multiple) -> Option<Rejection> {
        let (basis, criteria) = (&self.0.phase.basis, self.0.criteria);
        let place = self.place(multiple.element)?;
        let signature = basis.elements[place].signature.times(&multiple.multiplier);
        Some(criteria.explain(basis, &signature, criteria.judge(basis, place, &signature)?))
    }

    fn place(&self, label: Label) -> Option<usize> {
        self.0.phase.basis.elements.binary_search_by_key(&label, |element| element.label).ok()
    }

    fn field_labels(&self) -> std::ops::Range<Label> {
        let count = self.0.work.ring.variable_count();
        self.0.criteria.field_labels.map_or(0..0, |first| first..first + count)
    }
}

/// With its polynomial if a `table` is given.
pub fn describe_element(basis: &Basis, place: usize, table: Option<&MonomialTable>) -> Element {
    let element = &basis.elements[place];
    Element {
        label: element.label,
        signature: basis.shown(&element.signature),
        lead: (*element.lead).into(),
        terms: element.polynomial.terms,
        origin: element.origin.clone(),
        polynomial: table.map(|table| element.polynomial.unpack(table)),
    }
}

pub fn field_polynomial(ring: &Ring, variable: usize, label: Label) -> Element {
    Element {
        label,
        signature: Signature { index: label, monomial: Monomial::one() },
        lead: Monomial::square(variable),
        terms: 2,
        origin: Origin::FieldPolynomial(variable),
        polynomial: Some(ring.field_equation(variable, 2)),
    }
}

pub fn describe_pair(basis: &Basis, criteria: Criteria, pair: &Pair) -> JPair {
    JPair {
        multiple: basis.multiple(&pair.multiplier, pair.element),
        partner: match pair.partner {
            Partner::Element(place) => basis.elements[place].label,
            Partner::FieldPolynomial { variable } => criteria.field_labels.unwrap_or(0) + variable,
        },
        signature: basis.shown(&pair.signature),
        lead: Monomial::product(&pair.multiplier, &basis.elements[pair.element].lead),
    }
}
