//! Bases over QQ from their images modulo primes.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::Basis;
use super::reconstruction::Lifting;
use super::rings::import_all;
use crate::algebra::{Field, Polynomial, Ring, Term};
use crate::budget::Budget;
use crate::error::Result;

/// About twelve million primes, all small enough for the fastest elimination.
const PRIME_RANGE: Range<u64> = (7 << 28)..(1 << 31);

/// The system modulo one prime.
pub(super) struct Image {
    pub ring: Ring,
    pub inputs: Vec<Polynomial>,
    /// The first image is the one to trace, and only its budget reports progress.
    pub is_first: bool,
    pub budget: Budget,
}

/// Distinct primes that keep every input's denominators and leading term. The input decides
/// which, so that runs repeat and yet no list of primes is there for an input to hit.
fn primes(inputs: &[Polynomial]) -> impl Iterator<Item = u64> {
    let mut hasher = DefaultHasher::new();
    inputs.hash(&mut hasher);
    let mut random = fastrand::Rng::with_seed(hasher.finish());
    std::iter::repeat_with(move || random.u64(PRIME_RANGE) | 1)
        .filter(|&number| num_prime::nt_funcs::is_prime64(number))
        .unique()
        .filter(|&prime| inputs.iter().all(|input| survives(input, prime)))
}

fn survives(input: &Polynomial, prime: u64) -> bool {
    let is_defined = |term: &Term| term.coefficient.rational().denominator() % prime != 0;
    let is_kept = |term: &Term| term.coefficient.rational().numerator() % prime as i64 != 0;
    input.leading_term().is_none_or(is_kept) && input.terms().iter().all(is_defined)
}

/// The basis in `target` of the ideal of `inputs`, of which `basis_of` computes the images.
pub(super) fn from_images(
    ring: &Ring,
    inputs: &[Polynomial],
    target: &Ring,
    budget: &Budget,
    basis_of: impl Fn(Image) -> Result<Basis> + Sync,
) -> Result<Basis> {
    let modulo = |prime: u64, is_first: bool| {
        let field = Field::prime(&prime.into())?;
        let image = ring.with_field(field)?;
        let inputs = import_all(&image, ring, inputs, budget)?;
        let budget = if is_first { budget.clone() } else { budget.silenced() };
        basis_of(Image { ring: image, inputs, is_first, budget })
    };
    let (first, polynomials, used) = vote(target, primes(inputs), budget, modulo)?;
    let imported = import_all(target, ring, inputs, budget)?;
    Ok(first.derive(target, &imported, polynomials, format!("{used} primes")))
}

/// Groups the images by their leading monomials until a group that holds most of them has its
/// rational basis confirmed. Gives that group's first image, the basis and the primes spent.
fn vote(
    target: &Ring,
    mut primes: impl Iterator<Item = u64>,
    budget: &Budget,
    modulo: impl Fn(u64, bool) -> Result<Basis> + Sync,
) -> Result<(Basis, Vec<Polynomial>, usize)> {
    let mut groups: Vec<(Basis, Lifting)> = Vec::new();
    let mut used = 0;
    loop {
        // Batches start small, since most systems need few primes and each takes its own memory.
        let batch = primes.by_ref().take(rayon::current_num_threads().min(used + 2)).collect_vec();
        let image = |(place, &prime)| Ok((prime, modulo(prime, used + place == 0)?));
        let images: Vec<_> = batch.par_iter().enumerate().map(image).collect::<Result<_>>()?;
        // Taking them in turn makes the outcome the same on any number of threads.
        for (prime, image) in images {
            used += 1;
            let known = groups.iter().position(|(first, _)| first.leads().eq(image.leads()));
            let place = known.unwrap_or_else(|| {
                groups.push((image.clone(), Lifting::new(image.polynomials.len())));
                groups.len() - 1
            });
            let lifting = &mut groups[place].1;
            lifting.absorb(target.order(), &image.polynomials, prime, budget)?;
            budget.report(|| {
                format!(
                    "{used} primes, {} of {} elements",
                    lifting.found(),
                    image.polynomials.len()
                )
            });
            if lifting.is_confirmed() && 2 * lifting.primes() > used {
                let (first, lifting) = groups.swap_remove(place);
                return Ok((first, lifting.into_polynomials(budget)?, used));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::buchberger;
    use super::super::tests::{parse, ring};
    use super::*;
    use crate::algebra::Order;
    use crate::engine::Options;

    #[test]
    fn unlucky_primes_are_outvoted() {
        let (ring, budget) = (ring(Field::QQ, 2, Order::Grevlex), Budget::default());
        let exact = |ring: &Ring, inputs: &[Polynomial]| {
            buchberger(ring, inputs, &Options::default(), &budget)
        };
        // Modulo 101 and 103 the first system has other leads. Modulo 101 the second has the same
        // leads, but the solution 0 in place of 1/101.
        for system in
            ["x1 + x2, x1 + 10404*x2 + 1", "101*x1^2 - x1, 10201*x1 - 101, 101*x1*x2 - x2, x2"]
        {
            let inputs = parse(&ring, system);
            let modulo = |prime: u64, _| {
                let image =
                    super::super::tests::ring(Field::prime(&prime.into())?, 2, Order::Grevlex);
                exact(&image, &import_all(&image, &ring, &inputs, &budget)?)
            };
            let unlucky_first = [101, 103].into_iter().chain(primes(&inputs));
            let (_, found, _) = vote(&ring, unlucky_first, &budget, modulo).unwrap();
            assert_eq!(found, exact(&ring, &inputs).unwrap().polynomials);
        }
    }

    #[test]
    fn a_prime_must_keep_denominators_and_leads() {
        let inputs = parse(&ring(Field::QQ, 1, Order::Lex), "3*x1^2 + 1/5*x1 + 7");
        assert_eq!([3, 5, 7].map(|prime| survives(&inputs[0], prime)), [false, false, true]);
    }
}
