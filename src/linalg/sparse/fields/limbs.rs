//! Primes from 2^31 to about 400 bits, in limbs of 28 bits and eight lanes.
//!
//! Line i of a cell holds limb i of each lane. A product of two limbs leaves 8 bits of a 64-bit
//! word free, so a whole panel is added before any carry moves.

use dashu_base::{ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig};

use super::narrow::negated_inverse;
use super::values::{LIMB_BITS, limbs_of, number_of};
use crate::linalg::ones;
use crate::linalg::simd::{Line, Simd, SimdLevel, vectorised};
use crate::linalg::sparse::lanes::Lanes;

const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

/// Twice the limbs of a value.
type Double<const N: usize> = [[Line; N]; 2];

pub struct LimbLanes<const N: usize> {
    prime: UBig,
    limbs: [u32; N],
    /// `-1/p` modulo one limb.
    inverse: u32,
    /// The square of Montgomery's radix, modulo p.
    square: [u32; N],
    level: SimdLevel,
    #[cfg(target_arch = "x86_64")]
    ifma: Option<super::ifma::Ifma>,
}

fn split<const N: usize>(number: &UBig) -> [u32; N] {
    let mut limbs = [0; N];
    limbs.iter_mut().zip(limbs_of(number, N)).for_each(|(limb, value)| *limb = value);
    limbs
}

impl<const N: usize> LimbLanes<N> {
    pub fn new(prime: UBig, level: SimdLevel) -> Self {
        let limbs = split::<N>(&prime);
        let inverse = (negated_inverse(limbs[0].into()) & LIMB_MASK) as u32;
        let square = split(&((UBig::ONE << (2 * N * LIMB_BITS as usize)) % &prime));
        Self {
            #[cfg(target_arch = "x86_64")]
            ifma: super::ifma::Ifma::detect(level, N, dashu_base::BitTest::bit_len(&prime)),
            prime,
            limbs,
            inverse,
            square,
            level,
        }
    }

    /// Montgomery's step. The result is at most `p` above the sum divided by the radix.
    #[inline(always)]
    fn divide_by_radix(&self, simd: impl Simd, mut sum: Double<N>) -> [Line; N] {
        let (lines, mask) = (sum.as_flattened_mut(), simd.splat64(LIMB_MASK));
        for low in 0..N {
            let digit = simd.and(simd.multiply(lines[low], simd.splat32(self.inverse)), mask);
            for (limb, &prime) in self.limbs.iter().enumerate() {
                let product = simd.multiply(digit, simd.splat32(prime));
                lines[low + limb] = simd.add64(lines[low + limb], product);
            }
            lines[low + 1] = simd.add64(lines[low + 1], simd.right64(lines[low], LIMB_BITS));
        }
        carry(simd, &mut sum[1]);
        sum[1]
    }

    /// Subtracts the prime from the lanes that reach it.
    #[inline(always)]
    fn below_prime(&self, simd: impl Simd, mut cell: [Line; N]) -> [Line; N] {
        let (mut lower, mut borrow) = (cell, Line::ZERO);
        for (line, &prime) in lower.iter_mut().zip(&self.limbs) {
            let difference = simd.sub64(simd.sub64(*line, simd.splat64(prime.into())), borrow);
            (*line, borrow) =
                (simd.and(difference, simd.splat64(LIMB_MASK)), simd.right64(difference, 63));
        }
        let reaches = simd.sub64(borrow, simd.splat64(1));
        for (line, lower) in cell.iter_mut().zip(lower) {
            *line = simd.xor(*line, simd.and(simd.xor(*line, lower), reaches));
        }
        cell
    }
}

/// Leaves 28 bits in every line but the last.
#[inline(always)]
fn carry(simd: impl Simd, lines: &mut [Line]) {
    for limb in 1..lines.len() {
        lines[limb] = simd.add64(lines[limb], simd.right64(lines[limb - 1], LIMB_BITS));
        lines[limb - 1] = simd.and(lines[limb - 1], simd.splat64(LIMB_MASK));
    }
}

#[inline(always)]
fn add_product<const N: usize>(
    simd: impl Simd,
    sum: &mut Double<N>,
    cell: &[Line; N],
    value: &[u32; N],
) {
    let lines = sum.as_flattened_mut();
    // Unrolled by hand, since the lines stay in registers only if every index is a constant.
    macro_rules! for_each_limb {
        ($($shift:literal)+) => {$(
            if $shift < N {
                let limb = simd.splat32(value[$shift % N]);
                for (place, &factor) in cell.iter().enumerate() {
                    lines[$shift + place] = simd.add64(lines[$shift + place], simd.multiply(factor, limb));
                }
            }
        )+};
    }
    for_each_limb!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
}

impl<const N: usize> Lanes for LimbLanes<N> {
    type Value = [u32; N];
    type Cell = [Line; N];
    type Sum = Double<N>;
    const LANES: usize = 8;
    const PANEL: usize = 16;
    const COST: usize = N * N / 2;

    fn one(&self) -> [u32; N] {
        std::array::from_fn(|limb| u32::from(limb == 0))
    }

    fn invert(&self, value: &[u32; N]) -> [u32; N] {
        let (_, inverse, _) = number_of(value).gcd_ext(&self.prime);
        split(&inverse.rem_euclid(IBig::from(self.prime.clone())))
    }

    fn zero(&self) -> [Line; N] {
        [Line::ZERO; N]
    }

    #[inline]
    fn get(&self, cell: &[Line; N], lane: usize) -> [u32; N] {
        std::array::from_fn(|limb| bytemuck::cast_ref::<_, [u64; 8]>(&cell[limb])[lane] as u32)
    }

    fn set(&self, cell: &mut [Line; N], lane: usize, value: [u32; N]) {
        for (line, limb) in cell.iter_mut().zip(value) {
            bytemuck::cast_mut::<_, [u64; 8]>(line)[lane] = limb.into();
        }
    }

    fn select(&self, cell: &[Line; N], mask: u64) -> [Line; N] {
        let chosen =
            |line: Line| std::array::from_fn(|lane| line.words()[lane] * (mask >> lane & 1));
        cell.map(|line| Line::of_words(chosen(line)))
    }

    fn negate(&self, cell: &[Line; N]) -> [Line; N] {
        vectorised!(self.level, |simd| {
            let (mut negated, mut borrow) = (*cell, Line::ZERO);
            for (line, &prime) in negated.iter_mut().zip(&self.limbs) {
                let difference = simd.sub64(simd.sub64(simd.splat64(prime.into()), *line), borrow);
                *line = simd.and(difference, simd.splat64(LIMB_MASK));
                borrow = simd.right64(difference, 63);
            }
            self.below_prime(simd, negated)
        })
    }

    fn zero_sum(&self) -> Double<N> {
        [[Line::ZERO; N]; 2]
    }

    fn sum_of(&self, cell: &[Line; N]) -> Double<N> {
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = self.ifma {
            return ifma.widen(cell);
        }
        [*cell, self.zero()]
    }

    fn take(&self, sum: &mut Double<N>) -> ([Line; N], u64) {
        if sum.as_flattened().iter().all(|line| line.0.iter().fold(0, |any, half| any | half) == 0)
        {
            return (self.zero(), 0);
        }
        let cell = vectorised!(self.level, |simd| {
            let mut total = std::mem::replace(sum, self.zero_sum());
            #[cfg(target_arch = "x86_64")]
            if let Some(ifma) = self.ifma {
                total = ifma.narrow(simd, &total);
            }
            for pass in 0..2 {
                let divided = self.divide_by_radix(simd, total);
                total = [divided, self.zero()];
                if pass == 0 {
                    total = self.zero_sum();
                    add_product(simd, &mut total, &divided, &self.square);
                }
            }
            self.below_prime(simd, total[0])
        });
        let is_used = |lane: usize| cell.iter().fold(0, |any, line| any | line.words()[lane]) != 0;
        (cell, (0..8).fold(0, |mask, lane| mask | u64::from(is_used(lane)) << lane))
    }

    fn combine(&self, sum: &mut Double<N>, cells: &[[Line; N]], weights: &[Line; N], mask: u64) {
        for lane in ones(mask) {
            let (cell, weight) = (std::slice::from_ref(&cells[lane]), [self.get(weights, lane)]);
            self.add_rows(std::slice::from_mut(sum), &[0], cell, &[&weight]);
        }
    }

    fn add_rows(
        &self,
        sums: &mut [Double<N>],
        columns: &[u32],
        factors: &[[Line; N]],
        rows: &[&[[u32; N]]],
    ) {
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = self.ifma {
            return ifma.add_rows(sums, columns, factors, rows);
        }
        vectorised!(self.level, |simd| {
            for (place, &column) in columns.iter().enumerate() {
                let mut sum = sums[column as usize];
                for (factor, row) in factors.iter().zip(rows) {
                    add_product(simd, &mut sum, factor, &row[place]);
                }
                carry(simd, sum.as_flattened_mut());
                sums[column as usize] = sum;
            }
        });
    }

    fn random_bits(&self) -> usize {
        LIMB_BITS as usize
    }

    fn random(&self, bits: &mut dyn FnMut() -> Line) -> [Line; N] {
        let mut cell = self.zero();
        cell[0] = Line::of_words(bits().words().map(|word| word & LIMB_MASK));
        cell
    }
}
