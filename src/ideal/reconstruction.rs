//! Rational coefficients from residues: Chinese remaindering and rational reconstruction.

use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use itertools::{EitherOrBoth, Itertools};
use rayon::prelude::*;

use crate::algebra::{Monomial, Order, Polynomial, Term, word};
use crate::budget::Budget;
use crate::error::Result;

/// Primes that had no part in a guess and must agree with it.
const CONFIRMATIONS: usize = 2;
/// A fraction is guessed once it is this many bits shorter than the modulus, beyond the logarithm
/// of the modulus's length. A wrong guess only costs time.
const MARGIN_BITS: usize = 16;

/// Coefficients over a common denominator.
struct Guess {
    numerators: Vec<IBig>,
    denominator: UBig,
    confirmations: usize,
}

/// One element of the basis, as far as it is known.
struct Element {
    monomials: Vec<Monomial>,
    residues: Vec<UBig>,
    modulus: UBig,
    guess: Option<Guess>,
}

/// A basis that is being put together from images with the same leading monomials.
pub(super) struct Lifting {
    elements: Vec<Element>,
    primes: usize,
    next_attempt: usize,
}

impl Lifting {
    pub fn new(elements: usize) -> Self {
        let unknown =
            |_| Element { monomials: vec![], residues: vec![], modulus: UBig::ONE, guess: None };
        Self { elements: (0..elements).map(unknown).collect(), primes: 0, next_attempt: 0 }
    }

    pub fn primes(&self) -> usize {
        self.primes
    }

    pub fn found(&self) -> usize {
        self.elements.iter().filter(|element| element.guess.is_some()).count()
    }

    pub fn is_confirmed(&self) -> bool {
        let is_confirmed = |guess: &Guess| guess.confirmations >= CONFIRMATIONS;
        self.primes > CONFIRMATIONS
            && self.elements.iter().all(|element| element.guess.as_ref().is_some_and(is_confirmed))
    }

    pub fn absorb(
        &mut self,
        order: &Order,
        image: &[Polynomial],
        prime: u64,
        budget: &Budget,
    ) -> Result<()> {
        self.elements.par_iter_mut().zip(image).try_for_each(|(element, image)| {
            budget.check().map(|()| element.absorb(order, image, prime))
        })?;
        self.primes += 1;
        if self.primes >= self.next_attempt {
            // With long numbers, a failed attempt costs more than a few primes too many.
            self.next_attempt = self.primes + 1 + self.primes / 32;
            self.guess(budget)?;
        }
        Ok(())
    }

    /// Stops at the first element that needs more primes, so that a failure costs little.
    fn guess(&mut self, budget: &Budget) -> Result<()> {
        let mut previous_denominator = &UBig::ONE;
        for element in &mut self.elements {
            if element.guess.is_none() {
                element.guess = element.reconstruct(previous_denominator, budget)?;
            }
            let Some(guess) = &element.guess else { break };
            previous_denominator = &guess.denominator;
        }
        Ok(())
    }

    pub fn into_polynomials(self, budget: &Budget) -> Result<Vec<Polynomial>> {
        let polynomial = |element: Element| {
            let guess = element.guess.expect("the basis is confirmed");
            let terms = element.monomials.into_iter().zip(guess.numerators);
            let terms =
                terms.filter(|(_, numerator)| !numerator.is_zero()).map(|(monomial, numerator)| {
                    budget.check()?;
                    let coefficient = RBig::from_parts(numerator, guess.denominator.clone()).into();
                    Ok(Term { monomial, coefficient })
                });
            terms.collect::<Result<_>>().map(Polynomial::from_sorted)
        };
        self.elements.into_par_iter().map(polynomial).collect()
    }
}

impl Element {
    fn absorb(&mut self, order: &Order, image: &Polynomial, prime: u64) {
        let values = self.align(order, image);
        if let Some(guess) = &mut self.guess {
            let denominator = &guess.denominator % prime;
            let agrees = |(numerator, &value): (&IBig, &u64)| {
                let residue = (numerator % prime as i64).rem_euclid(prime as i64);
                residue as u64 == word::multiply(value, denominator, prime)
            };
            if guess.numerators.iter().zip(&values).all(agrees) {
                guess.confirmations += 1;
                return;
            }
            self.guess = None;
        }
        let inverse = word::invert(&self.modulus % prime, prime);
        for (residue, value) in self.residues.iter_mut().zip(values) {
            let gap = word::add(value, word::negate(&*residue % prime, prime), prime);
            *residue += &self.modulus * word::multiply(gap, inverse, prime);
        }
        self.modulus *= prime;
    }

    /// The image's coefficient of each monomial. A prime may hide a term, so either side may lack
    /// monomials of the other.
    fn align(&mut self, order: &Order, image: &Polynomial) -> Vec<u64> {
        let terms = image.terms();
        if self.monomials.iter().eq(terms.iter().map(|term| &term.monomial)) {
            return terms.iter().map(|term| term.coefficient.word()).collect();
        }
        let known =
            std::mem::take(&mut self.monomials).into_iter().zip(std::mem::take(&mut self.residues));
        let mut values = Vec::new();
        for both in known.merge_join_by(terms, |(old, _), new| order.compare(&new.monomial, old)) {
            values.push(both.as_ref().right().map_or(0, |term| term.coefficient.word()));
            let (monomial, residue) = match both {
                EitherOrBoth::Left(known) | EitherOrBoth::Both(known, _) => known,
                EitherOrBoth::Right(new) => {
                    self.guess = None;
                    (new.monomial.clone(), UBig::ZERO)
                }
            };
            self.monomials.push(monomial);
            self.residues.push(residue);
        }
        values
    }

    /// The coefficients share most of their denominators, with one another and often with the
    /// element before. Multiplying by what is known leaves most of them integers.
    fn reconstruct(&self, hint: &UBig, budget: &Budget) -> Result<Option<Guess>> {
        let mut guess = Guess { numerators: Vec::new(), denominator: UBig::ONE, confirmations: 0 };
        for residue in &self.residues {
            let scaled = residue * &guess.denominator % &self.modulus;
            let mut found = short_fraction(&scaled, &self.modulus, budget)?;
            if found.is_none() && !hint.is_one() {
                let extra = hint / hint.gcd(&guess.denominator);
                found = short_fraction(&(scaled * &extra % &self.modulus), &self.modulus, budget)?
                    .map(|(numerator, denominator)| (numerator, denominator * extra));
            }
            let Some((mut numerator, mut denominator)) = found else { return Ok(None) };
            if !denominator.is_one() {
                let common = (&numerator).gcd(&denominator);
                (numerator, denominator) = (numerator / &common, denominator / common);
                guess.numerators.iter_mut().for_each(|earlier| *earlier *= &denominator);
                guess.denominator *= denominator;
            }
            guess.numerators.push(numerator);
        }
        Ok(Some(guess))
    }
}

/// A numerator and denominator, together clearly shorter than `modulus`, whose ratio is `residue`.
///
/// They need not be coprime to the modulus: a prime whose image was wrong divides both, and cancels.
fn short_fraction(residue: &UBig, modulus: &UBig, budget: &Budget) -> Result<Option<(IBig, UBig)>> {
    let room = modulus.bit_len().saturating_sub(MARGIN_BITS + modulus.bit_len().ilog2() as usize);
    let (mut previous, mut remainder) = (modulus.clone(), residue.clone());
    let (mut previous_cofactor, mut cofactor) = (IBig::ZERO, IBig::ONE);
    for step in 0usize.. {
        if remainder.bit_len() + cofactor.bit_len() <= room {
            return Ok(Some((cofactor.sign() * remainder, cofactor.unsigned_abs())));
        }
        if remainder.is_zero() {
            break;
        }
        if step % 64 == 63 {
            budget.check()?;
        }
        let (quotient, next) = previous.div_rem(&remainder);
        (previous, remainder) = (remainder, next);
        previous_cofactor -= quotient * &cofactor;
        std::mem::swap(&mut previous_cofactor, &mut cofactor);
    }
    Ok(None)
}
