//! Products of long numbers by AVX-512 IFMA, whose limbs of 52 bits need a quarter of the instructions.
//!
//! Values stay in the limbs of 28 bits that every processor can use, and are recut on the way in.
//! A sum is held in wide limbs, in the first of its lines, until it is taken.

use std::arch::x86_64::*;

use bytemuck::cast;
use smallvec::SmallVec;

use super::values::LIMB_BITS;
use crate::linalg::simd::{Line, Simd, SimdLevel};

const NARROW: usize = LIMB_BITS as usize;
const WIDE: usize = 52;
const WIDE_MASK: u64 = (1 << WIDE) - 1;
/// The most rows in one call.
const PANEL: usize = 16;

/// The proof that the processor has the instructions, and that the prime fits the wide limbs.
#[derive(Clone, Copy)]
pub struct Ifma(());

/// Wide limbs for so many narrow ones. None for the shortest numbers, which gain nothing.
const fn wide_limbs(narrow: usize) -> usize {
    if narrow < 6 { 0 } else { narrow * NARROW / WIDE }
}

impl Ifma {
    pub fn detect(level: SimdLevel, limbs: usize, bits: usize) -> Option<Self> {
        let is_present = matches!(level, SimdLevel::Avx512(_))
            && is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("avx512vbmi");
        (is_present && bits <= WIDE * wide_limbs(limbs)).then_some(Self(()))
    }

    pub fn widen<const N: usize>(self, cell: &[Line; N]) -> [[Line; N]; 2] {
        let mut sum = [[Line::ZERO; N]; 2];
        // SAFETY: only `detect` makes the proof.
        let wide = unsafe { widen_cell::<N, 8>(cell) };
        for (line, wide) in sum[0].iter_mut().zip(wide) {
            *line = Line::of_words(cast::<_, [u64; 8]>(wide).map(|word| word & WIDE_MASK));
        }
        sum
    }

    /// The sum in narrow limbs, with its carries still to be moved.
    #[inline(always)]
    pub fn narrow<const N: usize>(self, simd: impl Simd, sum: &[[Line; N]; 2]) -> [[Line; N]; 2] {
        let (mut narrow, mask) = ([[Line::ZERO; N]; 2], simd.splat64((1 << NARROW) - 1));
        let lines = narrow.as_flattened_mut();
        for (limb, &wide) in sum.as_flattened()[..=2 * wide_limbs(N)].iter().enumerate() {
            let (first, offset) = (limb * WIDE / NARROW, (limb * WIDE % NARROW) as u32);
            if first + 1 == 2 * N {
                lines[first] = simd.add64(lines[first], simd.left64(wide, offset));
            } else {
                lines[first] = simd.add64(lines[first], simd.and(simd.left64(wide, offset), mask));
                lines[first + 1] = simd.right64(wide, LIMB_BITS - offset);
            }
        }
        narrow
    }

    /// As `Lanes::add_rows`.
    #[inline(always)]
    pub fn add_rows<const N: usize>(
        self,
        sums: &mut [[[Line; N]; 2]],
        columns: &[u32],
        factors: &[[Line; N]],
        rows: &[&[[u32; N]]],
    ) {
        // SAFETY: only `detect` makes the proof.
        unsafe {
            match wide_limbs(N) {
                3 => add_rows::<N, 3>(sums, columns, factors, rows),
                5 => add_rows::<N, 5>(sums, columns, factors, rows),
                8 => add_rows::<N, 8>(sums, columns, factors, rows),
                _ => unreachable!("there is code for each number of limbs"),
            }
        }
    }
}

/// Each wide limb is made of three narrow ones. For one of the three: which it is, and its shift.
const fn pieces(piece: usize) -> [[u64; 8]; 2] {
    let (mut sources, mut shifts, mut limb) = ([0; 8], [0; 8], 0);
    while limb < 8 {
        let (first, offset) = (limb * WIDE / NARROW, limb * WIDE % NARROW);
        sources[limb] = (first + piece) as u64;
        shifts[limb] = if piece == 0 { offset } else { piece * NARROW - offset } as u64;
        limb += 1;
    }
    [sources, shifts]
}

const PIECES: [[[u64; 8]; 2]; 3] = [pieces(0), pieces(1), pieces(2)];

/// Two narrow limbs make seven bytes of a word. These are the bytes in which each wide limb lies.
const WIDE_BYTES: [u8; 64] = {
    let (mut bytes, mut at) = ([0; 64], 0);
    while at < 64 {
        let byte = at / 8 * WIDE / 8 + at % 8;
        bytes[at] = (byte / 7 * 8 + byte % 7) as u8;
        at += 1;
    }
    bytes
};

/// The instructions ignore the bits above a wide limb, so those are left as they fall.
#[inline]
#[target_feature(enable = "avx512f,avx512vbmi")]
fn widen_value<const N: usize>(value: &[u32; N]) -> Line {
    const CHOOSE: i32 = 0xca;
    // SAFETY: the mask reads the N words alone.
    let pairs = unsafe { _mm512_maskz_loadu_epi32((1 << N) - 1, value.as_ptr().cast()) };
    let (low, moved) =
        (_mm512_set1_epi64((1 << NARROW) - 1), _mm512_srli_epi64::<{ 32 - LIMB_BITS }>(pairs));
    let joined = _mm512_ternarylogic_epi64::<CHOOSE>(low, pairs, moved);
    let limbs = _mm512_permutexvar_epi8(cast(WIDE_BYTES), joined);
    cast(_mm512_srlv_epi64(limbs, cast([0u64, 4, 0, 4, 0, 4, 0, 4])))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn widen_cell<const N: usize, const M: usize>(cell: &[Line; N]) -> [__m512i; M] {
    let mut wide = [_mm512_setzero_si512(); M];
    for (limb, wide) in wide.iter_mut().enumerate() {
        for (piece, [sources, shifts]) in PIECES.iter().enumerate() {
            let Some(&line) = cell.get(sources[limb] as usize) else { continue };
            let shift = _mm512_set1_epi64(shifts[limb] as i64);
            let moved = if piece == 0 {
                _mm512_srlv_epi64(cast(line), shift)
            } else {
                _mm512_sllv_epi64(cast(line), shift)
            };
            *wide = _mm512_or_si512(*wide, moved);
        }
    }
    wide
}

#[target_feature(enable = "avx512f,avx512ifma,avx512vbmi")]
fn add_rows<const N: usize, const M: usize>(
    sums: &mut [[[Line; N]; 2]],
    columns: &[u32],
    factors: &[[Line; N]],
    rows: &[&[[u32; N]]],
) {
    let mut wide_factors = SmallVec::<[[__m512i; M]; PANEL]>::new();
    factors.iter().for_each(|cell| wide_factors.push(widen_cell(cell)));
    assert!(rows.len() <= PANEL);
    let mut values = [Line::ZERO; PANEL];
    let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(WIDE_MASK as i64));
    for (place, &column) in columns.iter().enumerate() {
        for (value, row) in values.iter_mut().zip(rows) {
            *value = widen_value(&row[place]);
        }
        if let Some(&next) = columns.get(place + 1) {
            let lines = &sums[next as usize].as_flattened()[..=2 * M];
            lines
                .iter()
                .for_each(|line| _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(line).cast()));
        }
        let mut product = [[zero; M]; 2];
        let wide = product.as_flattened_mut();
        for (factor, value) in wide_factors.iter().zip(&values) {
            // Unrolled by hand, since the sums stay in registers only if every index is a constant.
            macro_rules! for_each_limb {
                ($($shift:literal)+) => {$(
                    if $shift < M {
                        let limb = _mm512_set1_epi64(bytemuck::cast_ref::<_, [i64; 8]>(value)[$shift]);
                        for (at, &factor) in factor.iter().enumerate() {
                            wide[$shift + at] = _mm512_madd52lo_epu64(wide[$shift + at], factor, limb);
                            wide[$shift + at + 1] = _mm512_madd52hi_epu64(wide[$shift + at + 1], factor, limb);
                        }
                    }
                )+};
            }
            for_each_limb!(0 1 2 3 4 5 6 7);
        }
        let sum: &mut [__m512i] =
            bytemuck::cast_slice_mut(sums[column as usize].as_flattened_mut());
        // Each limb hands its carry on at once, which keeps all of them below 2^53.
        let mut carry = zero;
        for (sum, &wide) in sum.iter_mut().zip(&*wide) {
            let total = _mm512_add_epi64(*sum, wide);
            *sum = _mm512_add_epi64(_mm512_and_si512(total, mask), carry);
            carry = _mm512_srli_epi64::<{ WIDE as u32 }>(total);
        }
        sum[2 * M] = _mm512_add_epi64(sum[2 * M], carry);
    }
}
