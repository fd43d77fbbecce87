//! The roots of a univariate polynomial in its field.

use dashu_base::BitTest;
use dashu_int::UBig;
use fastrand::Rng;

use super::rational;
use super::univariate::Univariate;
use crate::algebra::Scalar;
use crate::budget::Budget;
use crate::error::Result;

/// The distinct roots of a non-zero polynomial, sorted.
pub fn in_field(polynomial: &Univariate, budget: &Budget) -> Result<Vec<Scalar>> {
    let mut roots = match polynomial.field.size() {
        Some(size) => in_finite_field(polynomial, &size, budget)?,
        None => rational::roots(polynomial, budget)?,
    };
    roots.sort_unstable();
    Ok(roots)
}

/// The gcd with `x^q - x` has each root once and no other factor. Random gcds then split it.
fn in_finite_field(polynomial: &Univariate, size: &UBig, budget: &Budget) -> Result<Vec<Scalar>> {
    let field = &polynomial.field;
    let x = Univariate::new(field, vec![field.zero(), field.one()]);
    let field_polynomial = power_modulo(&x, size, polynomial, budget)?.minus(&x);
    let mut factors = vec![polynomial.gcd(&field_polynomial, budget)?];
    let (mut roots, mut random) = (Vec::new(), Rng::with_seed(0));
    while let Some(factor) = factors.pop() {
        match &factor.coefficients[..] {
            [] | [_] => {}
            [constant, _] => roots.push(field.negate(constant)),
            _ => {
                let part = factor.gcd(&splitter(&factor, size, &mut random, budget)?, budget)?;
                factors.extend([factor.divide(&part, budget)?.0, part]);
            }
        }
    }
    Ok(roots)
}

/// A polynomial that vanishes on a random half of the field, modulo `modulus`.
fn splitter(
    modulus: &Univariate,
    size: &UBig,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Univariate> {
    let field = &modulus.field;
    let element = field.element(random.u64(..u64::try_from(size).unwrap_or(u64::MAX)));
    if size.bit(0) {
        // x + element is a square.
        let shifted = Univariate::new(field, vec![element, field.one()]);
        let character = power_modulo(&shifted, &(size >> 1), modulus, budget)?;
        return Ok(character.minus(&Univariate::new(field, vec![field.one()])));
    }
    // The trace of element * x is zero. To subtract is to add here.
    let mut conjugate = Univariate::new(field, vec![field.zero(), element]);
    let mut trace = conjugate.clone();
    for _ in 2..size.bit_len() {
        conjugate = power_modulo(&conjugate, &2u8.into(), modulus, budget)?;
        trace = trace.minus(&conjugate);
    }
    Ok(trace)
}

fn power_modulo(
    base: &Univariate,
    exponent: &UBig,
    modulus: &Univariate,
    budget: &Budget,
) -> Result<Univariate> {
    let mut power = Univariate::new(&base.field, vec![base.field.one()]);
    for bit in (0..exponent.bit_len()).rev() {
        power = power.times(&power, budget)?;
        if exponent.bit(bit) {
            power = base.times(&power, budget)?;
        }
        (_, power) = power.divide(modulus, budget)?;
    }
    Ok(power)
}
