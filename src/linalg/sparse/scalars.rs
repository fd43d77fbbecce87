//! Any field, by its own arithmetic: for QQ and for primes past 64 bits.

use super::{Lanes, Row};
use crate::algebra::{Field, Scalar};

pub struct ScalarLanes<'a>(pub &'a Field);

impl Lanes for ScalarLanes<'_> {
    type Value = Scalar;
    type Cell = Scalar;
    type Accumulator = Vec<Option<Scalar>>;
    const LANES: usize = 1;

    fn accumulator(&self, columns: usize) -> Self::Accumulator {
        vec![None; columns]
    }

    fn load(&self, sums: &mut Self::Accumulator, _lane: usize, row: Row<'_, Scalar>) {
        row.entries().for_each(|(column, value)| sums[column] = Some(value.clone()));
    }

    fn take(&self, sums: &mut Self::Accumulator, start: usize) -> Option<(usize, Scalar, u64)> {
        let (column, value) = (start..)
            .zip(&mut sums[start..])
            .find_map(|(column, sum)| Some((column, sum.take()?)))?;
        let mask = u64::from(!value.is_zero());
        Some((column, value, mask))
    }

    fn value(&self, cell: &Scalar, _lane: usize) -> Scalar {
        cell.clone()
    }

    fn subtract(&self, sums: &mut Self::Accumulator, cell: &Scalar, _mask: u64, row: Row<Scalar>) {
        let factor = self.0.negate(cell);
        for (column, value) in row.entries().filter(|(_, value)| !value.is_zero()) {
            let product = self.0.multiply(&factor, value);
            let sum = &mut sums[column];
            *sum = sum.as_ref().map(|sum| self.0.add(sum, &product)).or(Some(product));
        }
    }

    fn make_monic(&self, values: &mut [Scalar]) {
        let inverse = self.0.invert(&values[0]).expect("a row starts with a non-zero value");
        values.iter_mut().for_each(|value| *value = self.0.multiply(value, &inverse));
    }
}
