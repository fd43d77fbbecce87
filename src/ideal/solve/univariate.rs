//! Dense polynomials in one variable.

use crate::algebra::{Field, Monomial, Polynomial, Ring, Scalar, Term};
use crate::budget::Budget;
use crate::error::Result;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Univariate {
    pub field: Field,
    /// The constant comes first, and the last is not zero.
    pub coefficients: Vec<Scalar>,
}

impl Univariate {
    pub fn new(field: &Field, mut coefficients: Vec<Scalar>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { field: field.clone(), coefficients }
    }

    /// At most one variable may occur in `polynomial`.
    pub fn of(ring: &Ring, polynomial: &Polynomial, budget: &Budget) -> Result<Self> {
        let length = polynomial.degree().map_or(0, |degree| degree as usize + 1);
        let mut coefficients = zeros(ring.field(), length, budget)?;
        for Term { monomial, coefficient } in polynomial.terms() {
            coefficients[monomial.degree() as usize] = coefficient.clone();
        }
        Ok(Self::new(ring.field(), coefficients))
    }

    pub fn in_ring(&self, ring: &Ring, variable: usize) -> Polynomial {
        let terms = self.coefficients.iter().zip(0..).map(|(coefficient, exponent)| Term {
            monomial: Monomial::from_powers([(variable, exponent)]),
            coefficient: coefficient.clone(),
        });
        ring.polynomial(terms.collect())
    }

    /// Zero has degree 0 here.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        let lowered = terms.map(|(exponent, coefficient)| {
            self.field.multiply(coefficient, &self.field.integer(&exponent.into()))
        });
        Self::new(&self.field, lowered.collect())
    }

    pub fn minus(&self, other: &Self) -> Self {
        let mut difference = self.coefficients.clone();
        difference.resize(difference.len().max(other.coefficients.len()), self.field.zero());
        other.add_multiple_to(&mut difference, &self.field.negate(&self.field.one()));
        Self::new(&self.field, difference)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut product = zeros(&self.field, self.degree() + other.degree() + 1, budget)?;
        for (shift, factor) in self.coefficients.iter().enumerate() {
            if !factor.is_zero() {
                budget.check()?;
                other.add_multiple_to(&mut product[shift..], factor);
            }
        }
        Ok(Self::new(&self.field, product))
    }

    /// The quotient and the remainder.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        let field = &self.field;
        let inverse =
            field.divide(&field.one(), divisor.coefficients.last().unwrap_or(&field.zero()))?;
        let mut remainder = self.coefficients.clone();
        let mut quotient = zeros(field, remainder.len().saturating_sub(divisor.degree()), budget)?;
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = field.multiply(&remainder[shift + divisor.degree()], &inverse);
            if !factor.is_zero() {
                budget.check()?;
                divisor.add_multiple_to(&mut remainder[shift..], &field.negate(factor));
            }
        }
        Ok((Self::new(field, quotient), Self::new(field, remainder)))
    }

    /// Monic. One of the two must not be zero.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let (_, remainder) = a.divide(&b, budget)?;
            (a, b) = (b, remainder);
        }
        let lead = Self::new(&self.field, a.coefficients[a.degree()..].to_vec());
        Ok(a.divide(&lead, budget)?.0)
    }

    fn add_multiple_to(&self, target: &mut [Scalar], factor: &Scalar) {
        for (sum, coefficient) in target.iter_mut().zip(&self.coefficients) {
            if !coefficient.is_zero() {
                *sum = self.field.add(sum, &self.field.multiply(coefficient, factor));
            }
        }
    }
}

fn zeros(field: &Field, length: usize, budget: &Budget) -> Result<Vec<Scalar>> {
    budget.reserve((length * size_of::<Scalar>()) as u64)?;
    Ok(vec![field.zero(); length])
}
