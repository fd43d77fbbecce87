//! Primes below 2^31. A lane holds 64 bits, kept below `p * 2^32` and reduced only when read.

use super::{Lanes, Row, take_array};
use crate::algebra::word;

const LANES: usize = 8;

pub struct NarrowLanes {
    prime: u64,
    /// `2^64 / p`, rounded down, for Barrett's reduction.
    reciprocal: u64,
}

impl NarrowLanes {
    pub const PRIME_BOUND: u64 = 1 << 31;

    pub fn new(prime: u64) -> Self {
        assert!(prime < Self::PRIME_BOUND);
        Self { prime, reciprocal: u64::MAX / prime }
    }

    /// For a value below 2^63, where the estimated quotient is at most one too small.
    #[inline]
    fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let remainder = value - quotient * self.prime;
        remainder.min(remainder.wrapping_sub(self.prime)) as u32
    }
}

/// Columns that start on a cache line, since each update touches a whole one.
pub struct Accumulator {
    words: Vec<u64>,
    columns: usize,
}

impl Accumulator {
    fn columns(&mut self) -> &mut [[u64; LANES]] {
        let padding = self.words.as_ptr().addr().wrapping_neg() % 64 / 8;
        self.words[padding..][..self.columns * LANES].as_chunks_mut().0
    }
}

impl Lanes for NarrowLanes {
    type Value = u32;
    type Cell = [u32; LANES];
    type Accumulator = Accumulator;
    const LANES: usize = LANES;

    fn accumulator(&self, columns: usize) -> Accumulator {
        Accumulator { words: vec![0; (columns + 1) * LANES], columns }
    }

    fn load(&self, accumulator: &mut Accumulator, lane: usize, row: Row<'_, u32>) {
        let columns = accumulator.columns();
        row.entries().for_each(|(column, &value)| columns[column][lane] = value.into());
    }

    #[inline]
    fn take(
        &self,
        accumulator: &mut Accumulator,
        start: usize,
    ) -> Option<(usize, Self::Cell, u64)> {
        take_array(accumulator.columns(), start, |lane| self.reduce(lane))
    }

    fn value(&self, cell: &Self::Cell, lane: usize) -> u32 {
        cell[lane]
    }

    fn subtract(&self, sums: &mut Accumulator, factors: &Self::Cell, mask: u64, row: Row<'_, u32>) {
        let negated = |lane: usize| (mask >> lane & 1) * (self.prime - u64::from(factors[lane]));
        let (factors, bound) = (std::array::from_fn(negated), self.prime << 32);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { add_multiple_avx2(sums.columns(), factors, bound, row) };
        }
        add_multiple(sums.columns(), factors, bound, row);
    }

    fn make_monic(&self, values: &mut [u32]) {
        let inverse = word::invert(values[0].into(), self.prime);
        values.iter_mut().for_each(|value| *value = self.reduce(u64::from(*value) * inverse));
    }
}

fn add_multiple(sums: &mut [[u64; LANES]], factors: [u64; LANES], bound: u64, row: Row<'_, u32>) {
    for (column, &value) in row.entries() {
        for (sum, factor) in sums[column].iter_mut().zip(factors) {
            let total = *sum + factor * u64::from(value);
            *sum = total.min(total.wrapping_sub(bound));
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_multiple_avx2(
    sums: &mut [[u64; LANES]],
    factors: [u64; LANES],
    bound: u64,
    row: Row<'_, u32>,
) {
    use std::arch::x86_64::*;
    let factors: [__m256i; LANES / 4] = bytemuck::cast(factors);
    let bound = _mm256_set1_epi64x(bound as i64);
    for (column, &value) in row.entries() {
        let value = _mm256_set1_epi32(value as i32);
        let mut halves: [__m256i; LANES / 4] = bytemuck::cast(sums[column]);
        for (sum, factor) in halves.iter_mut().zip(factors) {
            let total = _mm256_add_epi64(*sum, _mm256_mul_epu32(factor, value));
            // The bound's low half is zero, so a 32-bit minimum does for the missing 64-bit one.
            *sum = _mm256_min_epu32(total, _mm256_sub_epi32(total, bound));
        }
        sums[column] = bytemuck::cast(halves);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chosen_code_agrees_with_the_portable_code_and_never_overflows() {
        let prime = (1 << 31) - 1;
        let (lanes, largest) = (NarrowLanes::new(prime), [prime as u32 - 1]);
        let row = Row { columns: &[0], values: &largest };
        let (mut chosen, mut portable) = (lanes.accumulator(1), [[0; LANES]]);
        for _ in 0..1000 {
            lanes.subtract(&mut chosen, &[1; LANES], 0xff, row);
            add_multiple(&mut portable, [prime - 1; LANES], prime << 32, row);
        }
        assert_eq!(chosen.columns(), portable);
        assert_eq!(lanes.take(&mut chosen, 0), Some((0, [1000; LANES], 0xff)));
    }
}
