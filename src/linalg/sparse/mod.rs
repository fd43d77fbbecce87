//! Sparse one-direction elimination over any field.
//!
//! Several rows are reduced at once, each in one lane of a dense accumulator, so that a pivot row
//! is read once for all of them.

mod binary;
mod bits;
mod elimination;
mod narrow;
mod scalars;
mod wide;

pub use binary::BinaryLanes;
pub use bits::BitLanes;
pub use elimination::{Elimination, Input};
pub use narrow::NarrowLanes;
pub use scalars::ScalarLanes;
pub use wide::WideLanes;

/// Increasing columns with their values. Values after the first may be zero.
pub struct Row<'a, V> {
    pub columns: &'a [u32],
    pub values: &'a [V],
}

impl<V> Clone for Row<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Row<'_, V> {}

impl<'a, V> Row<'a, V> {
    pub fn tail(self) -> Self {
        Self { columns: &self.columns[1..], values: &self.values[1..] }
    }

    fn entries(self) -> impl Iterator<Item = (usize, &'a V)> {
        self.columns.iter().map(|&column| column as usize).zip(self.values)
    }
}

#[derive(Clone)]
pub struct OwnedRow<V> {
    pub columns: Vec<u32>,
    pub values: Vec<V>,
}

impl<V> OwnedRow<V> {
    fn with_capacity(entries: usize) -> Self {
        Self { columns: Vec::with_capacity(entries), values: Vec::with_capacity(entries) }
    }

    pub fn as_row(&self) -> Row<'_, V> {
        Row { columns: &self.columns, values: &self.values }
    }
}

/// A field's arithmetic on an accumulator of up to 64 rows. Bit i of a mask stands for lane i.
pub trait Lanes: Sync {
    type Value: Clone + Send + Sync;
    /// One column of all lanes, reduced.
    type Cell;
    type Accumulator: Send;
    const LANES: usize;

    /// All zero.
    fn accumulator(&self, columns: usize) -> Self::Accumulator;
    /// The lane must be zero.
    fn load(&self, accumulator: &mut Self::Accumulator, lane: usize, row: Row<'_, Self::Value>);
    /// Clears and returns the first column from `start` on that may be non-zero, with the mask of
    /// the lanes that are.
    fn take(
        &self,
        accumulator: &mut Self::Accumulator,
        start: usize,
    ) -> Option<(usize, Self::Cell, u64)>;
    fn value(&self, cell: &Self::Cell, lane: usize) -> Self::Value;
    /// Subtracts `row`, times the lane's value in `factors`, from each lane of `mask`.
    fn subtract(
        &self,
        accumulator: &mut Self::Accumulator,
        factors: &Self::Cell,
        mask: u64,
        row: Row<'_, Self::Value>,
    );
    /// Divides by the first value.
    fn make_monic(&self, values: &mut [Self::Value]);
}

/// [`Lanes::take`] for an accumulator with an array of lanes in each column.
#[inline]
fn take_array<T, V, const LANES: usize>(
    accumulator: &mut [[T; LANES]],
    start: usize,
    reduce: impl Fn(T) -> V,
) -> Option<(usize, [V; LANES], u64)>
where
    T: Copy + Default + PartialEq + std::ops::BitOr<Output = T>,
    V: Copy + Default + PartialEq,
{
    let zero = T::default();
    let in_use = |lanes: &[T; LANES]| lanes.iter().fold(zero, |any, &lane| any | lane) != zero;
    let column = start + accumulator[start..].iter().position(in_use)?;
    let (mut cell, mut mask) = ([V::default(); LANES], 0);
    for (lane, sum) in accumulator[column].iter_mut().enumerate().filter(|(_, sum)| **sum != zero) {
        cell[lane] = reduce(std::mem::take(sum));
        mask |= u64::from(cell[lane] != V::default()) << lane;
    }
    Some((column, cell, mask))
}
