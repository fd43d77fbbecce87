//! Signature-based Gröbner bases: the GVW and M-GVW algorithms.

pub mod algebra;
pub mod budget;
pub mod cli;
pub mod engine;
pub mod error;
pub mod ideal;
pub mod lang;
pub mod limits;
pub mod linalg;
pub mod report;
pub mod shell;
pub mod systems;
#[cfg(test)]
mod testing;
