//! Systems of polynomials: the readers and writers of other programs' files, and generated families.

pub mod families;
mod field_choice;
mod field_name;
mod formats;
mod input;
mod read;
mod script;
mod source;
mod subject;
mod syntax;
mod system;
#[cfg(test)]
mod tests;
mod write;

pub use field_choice::FieldChoice;
pub use formats::format::Format;
pub use input::read_text;
pub use read::{read, read_polynomial, read_with_format};
pub use source::ReadOptions;
#[cfg(feature = "internals")]
pub use syntax::decode::decode;
pub use syntax::fault::ReadError;
pub use system::PolynomialSystem;
pub use write::{OutputFormat, write, write_whole};
