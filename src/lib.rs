//! Signature-based Gröbner bases: the GVW and M-GVW algorithms.

pub mod budget;
pub mod linalg;
#[cfg(test)]
mod testing;
