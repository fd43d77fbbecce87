//! Fields, monomials, orderings, polynomials and rings.

mod arithmetic;
mod binary_field;
mod display;
mod field;
mod monomial;
mod order;
mod polynomial;
mod ring;
mod substitution;
pub mod word;

pub use binary_field::BinaryField;
pub use field::{Field, FieldKind, Scalar, check_length, too_long};
pub use monomial::{Monomial, Power, PowerProduct, degree_of};
pub use order::Order;
pub use polynomial::{Polynomial, Term};
pub use ring::Ring;
