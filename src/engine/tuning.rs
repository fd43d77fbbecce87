//! Every automatic choice of the engine.

use super::options::{Algorithm, Engine, Options, Reduce, Selection, SignatureOrder};
use crate::algebra::{Field, Ring};
use crate::linalg::dense::Kernel;

/// The options of a run with each `auto` decided.
#[derive(Clone, Debug)]
pub struct Settings {
    /// Zero for GVW, so that nothing is a mutant.
    pub deg_limit: u32,
    pub select: Selection,
    pub reduce: Reduce,
    pub signatures: SignatureOrder,
    pub interreduce: bool,
    pub substitute: bool,
}

impl Settings {
    pub fn new(ring: &Ring, options: &Options) -> Self {
        let matrices = options.engine == Engine::Matrix;
        let mutants = options.algorithm == Algorithm::Mgvw;
        let dense = matrices && *ring.field() == Field::GF2;
        let signatures = options.signatures.unwrap_or(if ring.is_boolean() {
            SignatureOrder::PositionOverTerm
        } else {
            SignatureOrder::Schreyer
        });
        // Boolean falls of a high degree come by the thousand, and would drown the Syzygy Criterion.
        // Under position over term, each new generator makes all the work above it start again.
        let unlimited = signatures == SignatureOrder::Schreyer && !ring.is_boolean();
        let deg_limit = options.deg_limit.unwrap_or(if unlimited { u32::MAX } else { 4 });
        Self {
            deg_limit: if mutants { deg_limit } else { 0 },
            select: options.select.unwrap_or(Selection::Degree),
            reduce: options.reduce.unwrap_or(if dense { Reduce::Top } else { Reduce::Full }),
            signatures,
            interreduce: options.interreduce.unwrap_or(matrices),
            substitute: options.substitute.unwrap_or(matrices),
        }
    }
}

/// Sizes at which one method gives way to another. None changes a basis, so tests shrink them.
#[derive(Clone, Debug)]
pub struct Thresholds {
    pub kernel: Kernel,
    /// While G is this small every J-pair is formed, as in the paper.
    pub all_pairs: usize,
    /// A matrix over GF(2) with no more entries than this is eliminated as a dense one,
    pub small_matrix: u64,
    /// and so is a larger one with at least one non-zero in this many entries.
    pub dense_ratio: u64,
    /// J-pairs that a matrix takes even when a degree's are taken in parts.
    pub least_pairs: usize,
    /// A matrix with less than one non-zero in this many entries is taken in parts.
    pub split_ratio: u64,
    /// J-pairs times columns from which scouting can pay.
    pub scout_size: u64,
    /// Scouting looks at one column in this many at the most.
    pub scout_share: usize,
    /// Free columns that scouting takes beyond one for each J-pair.
    pub scout_slack: usize,
    /// Rows that are expanded together.
    pub expansion_lanes: usize,
    /// Rows with one multiplier and support from which a product beats adding term by term.
    pub product_rows: usize,
    /// Elements without a new minimal one after which the run tries to stop.
    pub stalled_elements: usize,
}

impl Thresholds {
    pub fn new(kernel: Kernel) -> Self {
        Self {
            kernel,
            all_pairs: 256,
            small_matrix: 1 << 22,
            dense_ratio: 1000,
            least_pairs: 2048,
            split_ratio: 200,
            scout_size: 1 << 23,
            scout_share: 2,
            scout_slack: 128,
            expansion_lanes: 512,
            product_rows: 8,
            stalled_elements: 64,
        }
    }

    /// How many J-pairs a matrix takes, given how many lie among its first so many rows.
    ///
    /// Rows beyond one for each column must reduce to zero, which is wasted if the earlier ones
    /// bring mutants or end the run.
    pub fn batch_size(&self, columns: usize, pairs_among: impl Fn(usize) -> usize) -> usize {
        let pairs = pairs_among(usize::MAX);
        let enough = pairs_among(columns + columns / 8).max(pairs / 8).max(self.least_pairs);
        if pairs > enough + enough / 2 { enough } else { pairs }
    }
}

/// A row over GF(2) shares its matrix's support if one place in this many is set.
pub const SHARED_BITS_RATIO: usize = 16;
/// The same over other fields, where a zero costs as much as any other value.
pub const SHARED_VALUES_RATIO: usize = 2;
/// Items from which a loop is split among threads.
pub const PARALLEL_ITEMS: usize = 256;
