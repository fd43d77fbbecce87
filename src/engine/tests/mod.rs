//! The engine against exhaustive search, a plain Buchberger and the paper.

mod boolean;
mod fields;
mod paper;

use fastrand::Rng;

use super::tuning::Thresholds;
use super::{OptionSpec, Options, Run};
use crate::algebra::{Polynomial, Ring};
use crate::budget::Budget;
use crate::linalg::dense::Kernel;

/// From settings like `"engine=pairs reduce=top"`.
fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for (name, value) in settings.split_whitespace().filter_map(|pair| pair.split_once('=')) {
        OptionSpec::find(name).unwrap().set(&mut options, value).unwrap();
    }
    options
}

/// The options that steer the loop, beside the algorithm and the engine.
const STEERING: [(&str, &[&str]); 11] = [
    ("deg_limit", &["2", "4", "5"]),
    ("select", &["degree", "signature"]),
    ("reduce", &["top", "full"]),
    ("signatures", &["pot", "top", "schreyer"]),
    ("syzygy_criterion", &["true", "false"]),
    ("rewriting_criterion", &["true", "false"]),
    ("idempotent_syzygy", &["true", "false"]),
    ("strong", &["true", "false"]),
    ("interreduce", &["true", "false"]),
    ("substitute", &["true", "false"]),
    ("scout", &["true", "false"]),
];

const VARIANTS: [&str; 4] = [
    "algorithm=gvw engine=pairs",
    "algorithm=gvw engine=matrix",
    "algorithm=mgvw engine=pairs",
    "algorithm=mgvw engine=matrix",
];

fn random_settings(random: &mut Rng) -> String {
    let chosen =
        STEERING.map(|(name, values)| format!("{name}={}", random.choice(values).unwrap()));
    chosen.join(" ")
}

/// Sizes that send small systems down the paths meant for large ones.
fn shrunken_thresholds(random: &mut Rng) -> Thresholds {
    Thresholds {
        all_pairs: random.usize(..8),
        small_matrix: random.choice([0, u64::MAX, u64::MAX]).unwrap(),
        dense_ratio: 0,
        least_pairs: random.usize(1..20),
        split_ratio: random.u64(..20),
        scout_size: random.choice([0, 0, u64::MAX]).unwrap(),
        scout_share: 1,
        scout_slack: random.usize(..3),
        expansion_lanes: random.choice([1, 3, 64, 512]).unwrap(),
        product_rows: random.usize(1..4),
        stalled_elements: random.usize(..4),
        ..Thresholds::new(Kernel::Auto)
    }
}

fn basis(
    ring: &Ring,
    inputs: &[Polynomial],
    settings: &str,
    thresholds: Thresholds,
) -> Vec<Polynomial> {
    let (budget, options) = (Budget::default(), Options { detail: 0, ..options(settings) });
    let mut run = Run::start_with(ring, inputs, &options, thresholds, &budget).unwrap();
    run.finish(&budget).unwrap()
}

fn shown(ring: &Ring, polynomials: &[Polynomial]) -> Vec<String> {
    polynomials.iter().map(|polynomial| ring.show(polynomial).to_string()).collect()
}

/// From text like `"x1*x2 + x3 + 1"`, with all coefficients 1.
fn parse(ring: &Ring, text: &str) -> Polynomial {
    let term = |term: &str| {
        let variables = term.split('*').filter_map(|name| ring.find_variable(name.trim()));
        ring.monomial(crate::algebra::Monomial::from_powers(
            variables.map(|variable| (variable, 1)),
        ))
    };
    text.split('+').map(term).fold(Polynomial::default(), |sum, term| ring.add(&sum, &term))
}
