//! A polynomial's coefficients, in the form that the lanes of its field read.

use std::sync::Arc;

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::algebra::{Field, FieldKind, Scalar};

pub const NARROW_BOUND: u64 = 1 << 31;
pub const LIMB_BITS: u32 = 28;
/// The numbers of limbs for which there is code.
const LIMB_COUNTS: [usize; 4] = [3, 6, 10, 15];
/// Limbs hold this many bits more than the prime, so that 2^32 products can be added up.
const SPARE_BITS: usize = 16;

#[derive(Clone)]
pub enum Values {
    /// GF(2), one bit each.
    Bits(Arc<[u64]>),
    /// One word each for primes below 2^31 and GF(2^k), or a few limbs for larger primes.
    Words(Arc<[u32]>),
    Scalars(Arc<[Scalar]>),
}

/// The words that one value takes, unless it is kept as a scalar.
pub fn words_per_value(field: &Field) -> Option<usize> {
    let bits = match field.kind() {
        FieldKind::Prime(..NARROW_BOUND) | FieldKind::Binary(_) => return Some(1),
        FieldKind::Prime(_) => 64,
        FieldKind::LargePrime(prime) => prime.bit_len(),
        _ => return None,
    };
    LIMB_COUNTS.into_iter().find(|count| count * LIMB_BITS as usize >= bits + SPARE_BITS)
}

pub fn limbs_of(number: &UBig, count: usize) -> impl Iterator<Item = u32> {
    let bytes = number.to_le_bytes();
    (0..count).map(move |limb| {
        let first = limb * LIMB_BITS as usize;
        let window = (0..4).map(|at| bytes.get(first / 8 + at).copied().unwrap_or(0));
        let window = window.rev().fold(0, |word, byte| word << 8 | u32::from(byte));
        window >> (first % 8) & ((1 << LIMB_BITS) - 1)
    })
}

pub fn number_of(limbs: &[u32]) -> UBig {
    let mut bytes = [0; 7 * LIMB_COUNTS[LIMB_COUNTS.len() - 1].div_ceil(2) + 1];
    for (at, pair) in limbs.chunks(2).enumerate() {
        let word = pair.iter().rev().fold(0, |sum, &limb| sum << LIMB_BITS | u64::from(limb));
        bytes[7 * at..][..8].copy_from_slice(&word.to_le_bytes());
    }
    UBig::from_le_bytes(
        &bytes[..(7 * limbs.len().div_ceil(2)).next_multiple_of(8).min(bytes.len())],
    )
}

impl Values {
    /// For any field but GF(2).
    pub fn new<'a>(field: &Field, scalars: impl Iterator<Item = &'a Scalar>) -> Self {
        let number = |scalar: &Scalar| match scalar {
            Scalar::Residue(number) => UBig::clone(number),
            _ => scalar.word().into(),
        };
        match words_per_value(field) {
            None => Self::Scalars(scalars.cloned().collect()),
            Some(1) => Self::Words(scalars.map(|scalar| scalar.word() as u32).collect()),
            Some(count) => {
                let numbers: Vec<_> = scalars.map(number).collect();
                Self::Words(numbers.iter().flat_map(|number| limbs_of(number, count)).collect())
            }
        }
    }

    /// Visits the values that are not zero, with their places. For any field but GF(2).
    #[inline]
    pub fn for_each(&self, field: &Field, mut visit: impl FnMut(usize, Scalar)) {
        match (self, words_per_value(field), field.kind()) {
            (Self::Words(words), Some(1), _) => {
                let non_zero = words.iter().enumerate().filter(|&(_, &word)| word != 0);
                non_zero.for_each(|(place, &word)| visit(place, Scalar::Word(word.into())));
            }
            (Self::Words(words), Some(count), kind) => {
                let values = words.chunks(count).enumerate();
                for (place, limbs) in
                    values.filter(|(_, limbs)| limbs.iter().any(|&limb| limb != 0))
                {
                    let word = || {
                        limbs.iter().rev().fold(0, |sum, &limb| sum << LIMB_BITS | u64::from(limb))
                    };
                    visit(
                        place,
                        match kind {
                            FieldKind::Prime(_) => Scalar::Word(word()),
                            _ => Scalar::Residue(Box::new(number_of(limbs))),
                        },
                    );
                }
            }
            (Self::Scalars(scalars), ..) => {
                let non_zero = scalars.iter().enumerate().filter(|(_, scalar)| !scalar.is_zero());
                non_zero.for_each(|(place, scalar)| visit(place, scalar.clone()));
            }
            _ => unreachable!("the values are of another field"),
        }
    }
}

/// A type of coefficient that [`Values`] holds in a slice.
pub trait Stored: Sized {
    fn of(values: &Values) -> &[Self];
    fn store(values: Vec<Self>) -> Values;
}

impl Stored for Scalar {
    fn of(values: &Values) -> &[Self] {
        let Values::Scalars(values) = values else { unreachable!("fields are not mixed") };
        values
    }

    fn store(values: Vec<Self>) -> Values {
        Values::Scalars(values.into())
    }
}

impl Stored for u32 {
    #[inline]
    fn of(values: &Values) -> &[Self] {
        let Values::Words(words) = values else { unreachable!("fields are not mixed") };
        words
    }

    fn store(values: Vec<Self>) -> Values {
        Values::Words(values.into())
    }
}

impl<const LIMBS: usize> Stored for [u32; LIMBS] {
    fn of(values: &Values) -> &[Self] {
        u32::of(values).as_chunks().0
    }

    fn store(values: Vec<Self>) -> Values {
        Values::Words(values.as_flattened().into())
    }
}
