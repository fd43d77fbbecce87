//! The auxiliary rings in which operations work, and the ways there and back.

use itertools::Itertools;

use super::basis::lead;
use crate::algebra::{Order, Polynomial, Ring};
use crate::budget::Budget;
use crate::engine;
use crate::error::Result;

pub(super) fn import_all(
    target: &Ring,
    source: &Ring,
    polynomials: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    if target == source {
        return Ok(polynomials.to_vec());
    }
    let import = |polynomial| {
        budget.check()?;
        target.import(source, polynomial)
    };
    polynomials.iter().map(import).collect()
}

/// `ring` with `count` new variables after its own, which keep their places.
pub(super) fn extended(ring: &Ring, count: usize, order: Order) -> Result<Ring> {
    let generator = ring.field().generator().map(|(name, _)| name);
    let is_free = |name: &String| ring.find_variable(name).is_none() && generator != Some(name);
    let fresh = (1usize..).map(|number| format!("t{number}")).filter(is_free).take(count);
    ring.with_variables(ring.names().iter().cloned().chain(fresh).collect(), order)
}

/// The variables that occur, in increasing order.
pub(super) fn occurring(polynomials: &[Polynomial]) -> Vec<usize> {
    let terms = polynomials.iter().flat_map(Polynomial::terms);
    let mut occurs = Vec::new();
    for power in terms.flat_map(|term| term.monomial.iter()) {
        let variable = power.variable as usize;
        occurs.resize(occurs.len().max(variable + 1), false);
        occurs[variable] = true;
    }
    occurs.into_iter().positions(|occurs| occurs).collect()
}

pub(super) fn is_homogeneous(polynomial: &Polynomial) -> bool {
    polynomial.terms().iter().map(|term| term.monomial.degree()).all_equal()
}

/// The polynomials made homogeneous by a new last variable, and their ring. Its ordering is such
/// that setting that variable to 1 turns a Gröbner basis into one for `ring`.
pub(super) fn homogenised(
    ring: &Ring,
    polynomials: &[Polynomial],
) -> Result<(Ring, Vec<Polynomial>)> {
    let count = ring.variable_count();
    let order = match ring.order().clone() {
        order @ (Order::Grevlex | Order::Lex) => order,
        Order::Block(blocks) => Order::Block([blocks, vec![(1, Order::Lex)]].concat()),
        order => Order::Block(vec![(count, order), (1, Order::Lex)]),
    };
    let larger = extended(ring, 1, order)?;
    let homogeneous = polynomials.iter().map(|f| larger.homogenise(f, count)).try_collect()?;
    Ok((larger, homogeneous))
}

/// The reduced basis in `ring` from a Gröbner basis in the ring that [`homogenised`] made.
pub(super) fn dehomogenised(
    ring: &Ring,
    basis: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>> {
    let at_one = [(ring.variable_count(), ring.one())];
    let mut affine: Vec<Polynomial> =
        basis.iter().map(|element| ring.substitute(element, &at_one, budget)).try_collect()?;
    affine.sort_by(|a, b| ring.order().compare(lead(a), lead(b)));
    let mut minimal: Vec<Polynomial> = Vec::new();
    for element in affine {
        if !minimal.iter().any(|kept| lead(kept).divides(lead(&element))) {
            minimal.push(element);
        }
    }
    engine::interreduce(ring, &minimal, budget)
}
