//! Primes below 2^64. A lane holds 128 bits and is reduced only when read.

use super::{Lanes, Row, take_array};
use crate::algebra::word;

const LANES: usize = 4;

pub struct WideLanes {
    prime: u64,
    /// What an overflow loses: 2^128 modulo the prime.
    carry: u128,
}

impl WideLanes {
    pub fn new(prime: u64) -> Self {
        Self { prime, carry: u128::MAX % u128::from(prime) + 1 }
    }
}

impl Lanes for WideLanes {
    type Value = u64;
    type Cell = [u64; LANES];
    type Accumulator = Vec<[u128; LANES]>;
    const LANES: usize = LANES;

    fn accumulator(&self, columns: usize) -> Self::Accumulator {
        vec![[0; LANES]; columns]
    }

    fn load(&self, sums: &mut Self::Accumulator, lane: usize, row: Row<'_, u64>) {
        row.entries().for_each(|(column, &value)| sums[column][lane] = value.into());
    }

    fn take(&self, sums: &mut Self::Accumulator, start: usize) -> Option<(usize, Self::Cell, u64)> {
        take_array(sums, start, |lane| (lane % u128::from(self.prime)) as u64)
    }

    fn value(&self, cell: &Self::Cell, lane: usize) -> u64 {
        cell[lane]
    }

    fn subtract(&self, sums: &mut Self::Accumulator, cell: &Self::Cell, mask: u64, row: Row<u64>) {
        let factors: Self::Cell =
            std::array::from_fn(|lane| (mask >> lane & 1) * (self.prime - cell[lane]));
        for (column, &value) in row.entries() {
            for (sum, factor) in sums[column].iter_mut().zip(factors) {
                let (total, overflow) = sum.overflowing_add(u128::from(factor) * u128::from(value));
                *sum = total + std::hint::select_unpredictable(overflow, self.carry, 0);
            }
        }
    }

    fn make_monic(&self, values: &mut [u64]) {
        let inverse = word::invert(values[0], self.prime);
        values.iter_mut().for_each(|value| *value = word::multiply(*value, inverse, self.prime));
    }
}
