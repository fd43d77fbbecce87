//! Fields, monomials, orderings, polynomials and rings, and the algebra of single polynomials.

mod arithmetic;
mod binary_field;
mod calculus;
mod coefficients;
mod decimal;
mod dense_polynomial;
mod determinant;
mod display;
mod factor;
mod field;
mod gcd;
mod import;
mod latex;
mod monomial;
mod multivariate;
mod order;
mod parameters;
mod polynomial;
pub mod real_roots;
mod regularity;
mod resultant;
mod ring;
mod sbox;
mod substitution;
mod univariate;
pub mod word;

pub use binary_field::BinaryField;
pub use dense_polynomial::DensePolynomial;
pub use field::{Field, FieldKind, check_length, too_long};
pub use monomial::{Monomial, Power, PowerProduct, degree_of};
pub use order::{Order, Ranked};
pub use polynomial::{Polynomial, RationalFunction, Scalar, Term};
pub use regularity::semi_regular_degree;
pub use ring::Ring;
