//! Boolean polynomials as functions: where they vanish, and what vanishes at given points.

mod function;
#[cfg(test)]
mod tests;
mod vanishing;

pub use function::{Literal, truth_table, variable_table, variables_of};
pub use vanishing::vanishing_ideal;
