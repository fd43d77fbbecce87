//! What the property tests share.

use dashu_int::UBig;
use fastrand::Rng;

use crate::algebra::{Field, FieldKind, Monomial, Order, Polynomial, Ring, Scalar, Term};

/// How many cases a property test runs: `quick`, times `GVW_TEST_SCALE` in a long run.
pub fn cases(quick: u64) -> u64 {
    let scale = std::env::var("GVW_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("GVW_TEST_SCALE must be a whole number"));
    quick * scale
}

/// One field of each kind and at each boundary of the arithmetic.
pub fn fields() -> Vec<Field> {
    let words = [2, 3, 8, 256, 32003, 65536, (1 << 31) - 1, 4_294_967_311, u64::MAX - 58];
    let sizes = words.map(UBig::from).into_iter().chain([(UBig::ONE << 127) - 1u8]);
    sizes.map(|size| Field::finite(&size).unwrap()).chain([Field::QQ]).collect()
}

/// One ordering of each kind, for at least two variables.
pub fn orders(variables: usize) -> Vec<Order> {
    let weights = (0..variables as u32).map(|i| 1 + (2 * i + 1) % 3).collect();
    let half = variables / 2;
    let blocks = vec![(half, Order::Grevlex), (variables - half, Order::Deglex)];
    vec![Order::Grevlex, Order::Deglex, Order::Lex, Order::Weighted(weights), Order::Block(blocks)]
}

pub fn names(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// Small numbers of both signs, since they make terms cancel, or any element of GF(2^k).
pub fn scalar(field: &Field, random: &mut Rng) -> Scalar {
    match field.kind() {
        FieldKind::Binary(binary) => field.element(random.u64(..1 << binary.degree())),
        _ => field.integer(&random.i64(-4..=5).into()),
    }
}

/// A sum of up to `terms` terms of degree up to `degree`.
pub fn polynomial(ring: &Ring, degree: usize, terms: usize, random: &mut Rng) -> Polynomial {
    let term = |_| {
        let factors = 0..random.usize(..=degree).max(random.usize(..=degree));
        let powers = factors.map(|_| (random.usize(..ring.variable_count()), 1));
        let monomial = Monomial::from_powers(powers);
        let coefficient = Some(scalar(ring.field(), random)).filter(|value| !value.is_zero());
        Term { monomial, coefficient: coefficient.unwrap_or_else(|| ring.field().one()) }
    };
    ring.polynomial((0..terms).map(term).collect())
}
