//! Polynomials inside the engine.
//!
//! The rows that come out of one matrix share its list of monomials, their *support*, and keep only
//! coefficients. Multiplying all of them by a monomial then costs one pass over that list.
//!
//! ```text
//! support   m0 m1 m2 m3 m4 m5      by decreasing monomial
//! f            1  0  c  c  c       start = 1
//! g               1  c  0  c       start = 2
//! ```

use std::sync::Arc;

use super::monomials::{Id, MonomialTable};
use crate::algebra::{Field, FieldKind, Polynomial, Scalar, Term};
use crate::linalg::ones;
use crate::linalg::sparse::NarrowLanes;

#[derive(Clone)]
pub enum Values {
    /// GF(2). The first word holds the support's places from `start / 64 * 64` on.
    Bits(Arc<[u64]>),
    /// Primes below 2^31 and GF(2^k).
    Narrow(Arc<[u32]>),
    Wide(Arc<[u64]>),
    Scalars(Arc<[Scalar]>),
}

/// A non-zero polynomial. Cheap to clone.
#[derive(Clone)]
pub struct Packed {
    pub support: Arc<[Id]>,
    /// The leading monomial's place in the support.
    pub start: usize,
    pub values: Values,
    pub terms: usize,
}

impl Packed {
    /// `None` for zero.
    pub fn new(polynomial: &Polynomial, field: &Field, table: &mut MonomialTable) -> Option<Self> {
        let terms = polynomial.terms().iter();
        let support = terms.clone().map(|term| table.intern(&term.monomial)).collect();
        Self::from_terms(support, terms.map(|term| &term.coefficient), field)
    }

    /// The coefficients are non-zero, one for each monomial.
    pub fn from_terms<'a>(
        support: Arc<[Id]>,
        coefficients: impl Iterator<Item = &'a Scalar>,
        field: &Field,
    ) -> Option<Self> {
        let terms = support.len();
        let values = match field.kind() {
            _ if terms == 0 => return None,
            FieldKind::Prime(2) => return Some(Self::sum_of(support)),
            FieldKind::Prime(NarrowLanes::PRIME_BOUND..) => {
                Values::Wide(coefficients.map(Scalar::word).collect())
            }
            FieldKind::Prime(_) | FieldKind::Binary(_) => {
                Values::Narrow(coefficients.map(|value| value.word() as u32).collect())
            }
            _ => Values::Scalars(coefficients.cloned().collect()),
        };
        Some(Self { support, start: 0, values, terms })
    }

    /// The sum of at least one monomial, over GF(2).
    pub fn sum_of(support: Arc<[Id]>) -> Self {
        let terms = support.len();
        let word = |word: usize| u64::MAX >> (64 - (terms - 64 * word).min(64));
        let values = Values::Bits((0..terms.div_ceil(64)).map(word).collect());
        Self { support, start: 0, values, terms }
    }

    pub fn lead(&self) -> Id {
        self.support[self.start]
    }

    /// The words of a polynomial over GF(2), and the place in the support of their first bit.
    pub fn bits(&self) -> (&[u64], usize) {
        let Values::Bits(words) = &self.values else { unreachable!("the field is not GF(2)") };
        (words, self.start / 64 * 64)
    }

    /// Visits the places of the terms over GF(2), up to the word that holds place `end`.
    #[inline]
    pub fn for_each_bit(&self, end: usize, mut visit: impl FnMut(usize)) {
        let (words, first) = self.bits();
        for (base, &word) in (first..end).step_by(64).zip(words) {
            ones(word).for_each(|bit| visit(base + bit));
        }
    }

    /// Visits the non-zero terms in order, each with its place in the support.
    pub fn for_each_term(&self, mut visit: impl FnMut(usize, &Scalar)) {
        let mut visit = |place, value: &Scalar| {
            if !value.is_zero() {
                visit(place, value);
            }
        };
        let places = self.start..;
        match &self.values {
            Values::Bits(_) => {
                self.for_each_bit(self.support.len(), |place| visit(place, &Scalar::Word(1)));
            }
            Values::Narrow(values) => places
                .zip(&**values)
                .for_each(|(place, &value)| visit(place, &Scalar::Word(value.into()))),
            Values::Wide(values) => {
                places
                    .zip(&**values)
                    .for_each(|(place, &value)| visit(place, &Scalar::Word(value)));
            }
            Values::Scalars(values) => {
                places.zip(&**values).for_each(|(place, value)| visit(place, value));
            }
        }
    }

    pub fn degree(&self, table: &MonomialTable) -> u32 {
        let mut degree = 0;
        self.for_each_term(|place, _| degree = degree.max(table.degree(self.support[place])));
        degree
    }

    pub fn unpack(&self, table: &MonomialTable) -> Polynomial {
        let mut terms = Vec::with_capacity(self.terms);
        self.for_each_term(|place, coefficient| {
            let monomial = table.powers(self.support[place]).into();
            terms.push(Term { monomial, coefficient: coefficient.clone() });
        });
        Polynomial::from_sorted(terms)
    }
}
