//! The Syzygy and Rewriting Criteria.
//!
//! H holds a principal syzygy for every two elements, far too many to store. They are found when
//! asked for: `lm(h) * sig(g)` divides a signature if `sig(g)` does and `lm(h)` divides the rest.

use super::basis::Basis;
use super::events::{Label, Rejection, Syzygy, SyzygySource};
use super::monomials::Wide;
use super::options::Options;
use super::signature::Signature;
use crate::algebra::{Monomial, Power};

/// Why a multiple is rejected, by places in the basis.
#[derive(Clone, Copy)]
pub enum Verdict {
    FieldPolynomial { variable: usize },
    ZeroReduction(usize),
    Principal { element: usize, other: usize },
    Idempotent { element: usize },
    Covered { by: usize },
}

#[derive(Clone, Copy)]
pub struct Criteria {
    syzygy: bool,
    rewriting: bool,
    idempotent: bool,
    /// In a Boolean ring, the label of the first variable's field polynomial.
    pub field_labels: Option<Label>,
}

impl Criteria {
    pub fn new(options: &Options, field_labels: Option<Label>) -> Self {
        Self {
            syzygy: options.syzygy_criterion,
            rewriting: options.rewriting_criterion,
            idempotent: options.idempotent_syzygy && field_labels.is_some(),
            field_labels,
        }
    }

    pub fn are_both_on(self) -> bool {
        self.syzygy && self.rewriting
    }

    /// Judges the multiple of `element` that has this signature.
    pub fn judge(self, basis: &Basis, element: usize, signature: &Signature) -> Option<Verdict> {
        let by_syzygy = self.syzygy.then(|| self.find_syzygy(basis, signature)).flatten();
        by_syzygy.or_else(|| {
            // At one signature, the greater ratio has the smaller leading monomial.
            let covers = |other: usize| basis.ranks[other] > basis.ranks[element];
            let rewriters = &basis.generators[signature.generator].rewriters;
            let by = self.rewriting.then(|| rewriters.find(&signature.monomial, covers))??;
            Some(Verdict::Covered { by })
        })
    }

    fn find_syzygy(self, basis: &Basis, signature: &Signature) -> Option<Verdict> {
        if self.field_labels.is_some() {
            let unit = &basis.unit(signature).monomial;
            let is_square = |power: &&Power| {
                power.exponent >= 2 && power.exponent >= 2 + unit.exponent(power.variable as usize)
            };
            if let Some(square) = signature.monomial.iter().find(is_square) {
                return Some(Verdict::FieldPolynomial { variable: square.variable as usize });
            }
        }
        let generator = &basis.generators[signature.generator];
        if let Some(zero) = generator.syzygies.find(&signature.monomial, |_| true) {
            return Some(Verdict::ZeroReduction(zero));
        }
        let degree = signature.monomial.degree();
        generator.rewriters.find_map(&signature.monomial, |element| {
            let own = &basis.elements[element];
            if degree - own.signature.monomial.degree() < basis.lowest_lead_degree {
                return None;
            }
            let rest = Wide::quotient(&signature.monomial, &own.signature.monomial);
            let principal = basis.leads.lowest_ranked(&rest, &basis.ranks, basis.ranks[element]);
            principal.map(|other| Verdict::Principal { element, other }).or_else(|| {
                (self.idempotent && own.lead.divides(&rest))
                    .then_some(Verdict::Idempotent { element })
            })
        })
    }

    /// A verdict on `signature` in the terms that users see.
    pub fn explain(self, basis: &Basis, signature: &Signature, verdict: Verdict) -> Rejection {
        let label = |element: usize| basis.elements[element].label;
        let times_lead = |element: usize, other: usize| {
            basis.elements[element].signature.times(&basis.elements[other].lead)
        };
        let (divisor, source) = match verdict {
            Verdict::Covered { by } => return Rejection::Covered(basis.multiple_at(signature, by)),
            Verdict::FieldPolynomial { variable } => (
                basis.unit(signature).times(&Monomial::square(variable)),
                SyzygySource::FieldPolynomial(self.field_labels.unwrap_or(0) + variable),
            ),
            Verdict::ZeroReduction(zero) => {
                let (divisor, multiple) = basis.zero_reductions[zero].clone();
                (divisor, SyzygySource::ZeroReduction(multiple))
            }
            Verdict::Principal { element, other } => {
                (times_lead(element, other), SyzygySource::Principal(label(element), label(other)))
            }
            Verdict::Idempotent { element } => {
                (times_lead(element, element), SyzygySource::Idempotent(label(element)))
            }
        };
        Rejection::Syzygy(Syzygy { signature: basis.shown(&divisor), source })
    }

    /// Visits each syzygy of H as a verdict on its own signature.
    pub fn for_each_syzygy<E>(
        self,
        basis: &Basis,
        variables: usize,
        mut visit: impl FnMut(Signature, Verdict) -> Result<(), E>,
    ) -> Result<(), E> {
        for generator in basis.generators.iter().filter(|_| self.field_labels.is_some()) {
            for variable in 0..variables {
                let square = Monomial::square(variable);
                let signature = basis.elements[generator.element].signature.times(&square);
                visit(signature, Verdict::FieldPolynomial { variable })?;
            }
        }
        for (zero, (signature, _)) in basis.zero_reductions.iter().enumerate() {
            visit(signature.clone(), Verdict::ZeroReduction(zero))?;
        }
        for (element, own) in basis.elements.iter().enumerate() {
            for (other, partner) in basis.elements.iter().enumerate() {
                if basis.ranks[other] < basis.ranks[element] {
                    visit(
                        own.signature.times(&partner.lead),
                        Verdict::Principal { element, other },
                    )?;
                }
            }
            if self.idempotent {
                visit(own.signature.times(&own.lead), Verdict::Idempotent { element })?;
            }
        }
        Ok(())
    }
}

/// An element of which a multiple has this signature and no greater a leading monomial. A result
/// for which there is one adds nothing to G, and dropping it ends the run whatever the criteria.
pub fn find_equal_or_cover(basis: &Basis, signature: &Signature, lead: &[Power]) -> Option<usize> {
    basis.generators[signature.generator].rewriters.find(&signature.monomial, |element| {
        let other = &basis.elements[element];
        basis.order.compare_ratios((&other.signature, &other.lead), (signature, lead)).is_ge()
    })
}
