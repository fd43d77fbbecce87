//! Property tests of the routes and operations, and what they share.

mod cofactors;
mod counting;
mod ideals;
mod invariance;
mod routes;
mod structured;

use dashu_ratio::RBig;
use fastrand::Rng;
use itertools::Itertools;

use super::{GroebnerBasis, buchberger, divide};
use crate::algebra::{Field, Monomial, Order, Polynomial, Ring, Scalar, Term};
use crate::budget::Budget;
use crate::engine::RunOptions;
use crate::testing::{self, zeros};

pub(super) fn ring(field: Field, variables: usize, order: Order) -> Ring {
    Ring::new(field, testing::names(variables), order).unwrap()
}

fn boolean(variables: usize, order: Order) -> Ring {
    Ring::boolean(testing::names(variables), order).unwrap()
}

/// Every ordering, with three variables over each field and with five Boolean ones.
fn rings() -> Vec<Ring> {
    let pairs = testing::fields().into_iter().cartesian_product(testing::orders(3));
    let booleans = testing::orders(5).into_iter().map(|order| boolean(5, order));
    pairs.map(|(field, order)| ring(field, 3, order)).chain(booleans).collect()
}

/// Reads `x1^2 - 1/2*x2, x3`.
pub(super) fn parse(ring: &Ring, system: &str) -> Vec<Polynomial> {
    let term = |text: &str| {
        let (powers, numbers): (Vec<_>, Vec<_>) = text.split('*').partition(|f| f.starts_with('x'));
        let power = |text: &str| {
            let (name, exponent) = text.split_once('^').unwrap_or((text, "1"));
            (ring.find_variable(name).unwrap(), exponent.parse().unwrap())
        };
        let number =
            numbers.iter().fold(RBig::ONE, |all, text| all * text.parse::<RBig>().unwrap());
        let monomial = Monomial::from_powers(powers.into_iter().map(power));
        Term { monomial, coefficient: ring.field().fraction(&number).unwrap() }
    };
    let sum = |text: &str| text.replace(" - ", " + -1*").split(" + ").map(term).collect();
    system.split(", ").map(|text| ring.polynomial(sum(text))).collect()
}

/// Small enough for Buchberger's algorithm in lex over QQ.
fn system(ring: &Ring, count: usize, random: &mut Rng) -> Vec<Polynomial> {
    let degree = if ring.is_boolean() { 3 } else { 2 };
    (0..count).map(|_| testing::polynomial(ring, degree, 4, random)).collect()
}

fn reference(ring: &Ring, inputs: &[Polynomial]) -> GroebnerBasis {
    buchberger(ring, inputs, &RunOptions::default(), &Budget::default()).unwrap()
}

fn is_member(basis: &GroebnerBasis, polynomial: &Polynomial) -> bool {
    let division = divide(&basis.ring, polynomial, &basis.polynomials, &Budget::default());
    division.unwrap().remainder.is_zero()
}

fn dot(ring: &Ring, a: &[Polynomial], b: &[Polynomial]) -> Polynomial {
    let products =
        a.iter().zip_eq(b).map(|(a, b)| ring.multiply(a, b, &Budget::default()).unwrap());
    products.fold(Polynomial::default(), |sum, product| ring.add(&sum, &product))
}

const CYCLIC_4: &str = "x1 + x2 + x3 + x4, x1*x2 + x2*x3 + x3*x4 + x4*x1, \
    x1*x2*x3 + x2*x3*x4 + x3*x4*x1 + x4*x1*x2, x1*x2*x3*x4 - 1";
const KATSURA_4: &str = "x1 + 2*x2 + 2*x3 + 2*x4 - 1, x1^2 + 2*x2^2 + 2*x3^2 + 2*x4^2 - x1, \
    2*x1*x2 + 2*x2*x3 + 2*x3*x4 - x2, x2^2 + 2*x1*x3 + 2*x2*x4 - x3";
const TWISTED_CUBIC: &str = "x2^2 - x1*x3, x2*x3 - x1*x4, x3^2 - x2*x4";
