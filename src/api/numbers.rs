//! Between the public integers and the private ones.

use dashu_int::{IBig, UBig};
use num_bigint::BigInt;

pub fn exported(value: &IBig) -> BigInt {
    i64::try_from(value)
        .map_or_else(|_| BigInt::from_signed_bytes_le(&value.to_le_bytes()), BigInt::from)
}

pub fn exported_natural(value: &UBig) -> BigInt {
    exported(value.as_ibig())
}

pub fn imported(value: &BigInt) -> IBig {
    i64::try_from(value)
        .map_or_else(|_| IBig::from_le_bytes(&value.to_signed_bytes_le()), IBig::from)
}
