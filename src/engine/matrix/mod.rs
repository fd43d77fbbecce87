//! The paper's SymbolicProcess and Elimination, and remainders by the same means.

mod bit_rows;
mod expansion;
mod field_rows;
mod layout;
mod picture;
mod scout;

pub use layout::{Layout, Reducers};

use super::monomials::MonomialTable;
use super::options::Reduce;
use super::packed::Packed;
use super::tuning::Thresholds;
use crate::algebra::{Field, Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;

/// What all the matrices of a computation share.
pub struct Workspace {
    pub ring: Ring,
    pub table: MonomialTable,
    pub thresholds: Thresholds,
}

/// Rows by their number in the layout, in increasing order, with what they became. `None` is zero.
pub type Outcomes = Vec<(usize, Option<Packed>)>;

/// Says whether a reducer that loses its column to a row of smaller signature is to be reduced too.
pub type Wanted<'a> = &'a (dyn Fn(usize) -> bool + Sync);

/// What to do with the rows that are no reducers, when signatures play no part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Remainders,
    /// Remainders with distinct leading monomials, monic.
    Echelon,
    /// Remainders of all but the leading terms.
    Tails,
}

impl Workspace {
    pub fn new(ring: &Ring, thresholds: Thresholds) -> Self {
        Self { ring: ring.clone(), table: MonomialTable::new(ring), thresholds }
    }

    /// `None` for zero.
    pub fn pack(&mut self, polynomial: &Polynomial) -> Option<Packed> {
        Packed::new(polynomial, self.ring.field(), &mut self.table)
    }

    pub fn pack_monic(&mut self, polynomial: &Polynomial) -> Option<Packed> {
        if polynomial.leading_term()?.coefficient.is_one() {
            return self.pack(polynomial);
        }
        self.pack(&self.ring.monic(polynomial))
    }

    pub fn degree(&self, polynomial: &Packed) -> u32 {
        if self.ring.order().is_graded() {
            return self.table.degree(polynomial.lead());
        }
        polynomial.degree(&self.table)
    }

    fn is_dense(&self, layout: &Layout<'_>) -> bool {
        let Thresholds { small_matrix, dense_ratio, .. } = self.thresholds;
        *self.ring.field() == Field::GF2
            && layout.entries() <= small_matrix.max(layout.non_zeros().saturating_mul(dense_ratio))
    }

    /// Whether a matrix over GF(2) is large and sparse, and too narrow for scouting.
    pub fn is_worth_splitting(&self, layout: &Layout<'_>) -> bool {
        let Thresholds { least_pairs, split_ratio, .. } = self.thresholds;
        *self.ring.field() == Field::GF2
            && layout.pairs() > 2 * least_pairs
            && layout.entries() > layout.non_zeros() * split_ratio
            && scout::plan(self, layout).is_none()
    }

    /// One-direction elimination of rows that are ranked by signature.
    ///
    /// With `scout`, rows that keep the matrix's degree may be left out of the outcomes.
    pub fn eliminate(
        &self,
        layout: &Layout<'_>,
        reduce: Reduce,
        scout: bool,
        wanted: Wanted<'_>,
        budget: &Budget,
    ) -> Result<Outcomes> {
        if reduce == Reduce::Full || !self.is_dense(layout) {
            return field_rows::echelon(self.ring.field(), layout, reduce, wanted, budget);
        }
        if let Some(plan) = scout.then(|| scout::plan(self, layout)).flatten() {
            return scout::run(self, layout, plan, wanted, budget);
        }
        let rows: Vec<usize> = (0..layout.rows.len()).collect();
        let matrix = layout.write_bits(&rows, 0..layout.columns.len(), budget)?;
        bit_rows::echelon(self, layout, (matrix, &rows, 0), wanted, budget)
    }

    /// One result for each row that is no reducer.
    pub fn divide(
        &self,
        mut layout: Layout<'_>,
        goal: Goal,
        budget: &Budget,
    ) -> Result<Vec<Option<Packed>>> {
        layout.rank_reducers_first();
        if *self.ring.field() == Field::GF2 {
            return bit_rows::divide(self, &layout, goal, budget);
        }
        field_rows::divide(self.ring.field(), &layout, goal, budget)
    }
}
