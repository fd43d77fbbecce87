//! One-direction elimination. Nothing here knows of polynomials.

pub mod dense;
pub mod sparse;
