//! GF(2), for rows so sparse that a scan of all columns would be most of the work.

use super::{Lanes, Row};

pub struct BitLanes;

pub struct Accumulator {
    columns: Vec<u64>,
    /// One bit for each column that may be non-zero.
    touched: Vec<u64>,
}

impl Lanes for BitLanes {
    type Value = ();
    type Cell = ();
    type Accumulator = Accumulator;
    const LANES: usize = 64;

    fn accumulator(&self, columns: usize) -> Accumulator {
        Accumulator { columns: vec![0; columns], touched: vec![0; columns.div_ceil(64)] }
    }

    fn load(&self, sums: &mut Accumulator, lane: usize, row: Row<'_, ()>) {
        self.subtract(sums, &(), 1 << lane, row);
    }

    fn take(&self, sums: &mut Accumulator, start: usize) -> Option<(usize, (), u64)> {
        let word = start / 64 + sums.touched[start / 64..].iter().position(|&word| word != 0)?;
        let column = 64 * word + sums.touched[word].trailing_zeros() as usize;
        sums.touched[word] &= sums.touched[word] - 1;
        Some((column, (), std::mem::take(&mut sums.columns[column])))
    }

    fn value(&self, (): &(), _lane: usize) {}

    fn subtract(&self, sums: &mut Accumulator, (): &(), mask: u64, row: Row<'_, ()>) {
        for (column, ()) in row.entries() {
            sums.columns[column] ^= mask;
            sums.touched[column / 64] |= 1 << (column % 64);
        }
    }

    fn make_monic(&self, _values: &mut [()]) {}
}
