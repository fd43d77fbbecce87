//! Polynomials. Their [`Ring`](super::Ring) makes them and does their arithmetic.

use super::{Monomial, Scalar};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: Monomial,
    pub coefficient: Scalar,
}

/// Non-zero terms by decreasing monomial. The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<Term>);

impl Polynomial {
    /// The terms must already be non-zero, distinct and in the ring's order.
    pub fn from_sorted(terms: Vec<Term>) -> Self {
        Self(terms)
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<Term> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.leading_monomial().is_none_or(Monomial::is_one)
    }

    pub fn leading_term(&self) -> Option<&Term> {
        self.0.first()
    }

    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.0.first().map(|term| &term.monomial)
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<u32> {
        self.0.iter().map(|term| term.monomial.degree()).max()
    }
}
