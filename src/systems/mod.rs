//! Systems of polynomials: the readers and writers of other programs' files, and generated families.

mod challenge;
mod decode;
mod expression;
pub mod families;
mod field_choice;
mod format;
mod input;
mod lexicon;
mod lines;
mod msolve;
mod plain;
mod script;
mod spelling;
mod syntax;
#[cfg(test)]
mod tests;
mod tokens;
mod value;
mod variables;
mod wdsat;
mod write;

use std::ops::Range;

#[cfg(feature = "internals")]
pub use decode::decode;
pub use field_choice::FieldChoice;
pub use format::Format;
pub use input::read_text;
pub use write::{OutputFormat, write, write_whole};

use self::script::Dialect;
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::budget::{Budget, Stop};
use crate::error::{Error, Result};

/// Polynomials, each meaning "= 0", with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub ring: Ring,
    pub polynomials: Vec<Polynomial>,
}

/// What the user says about a file.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Without it, the content tells the format.
    pub format: Option<Format>,
    /// For a file that states no field. It must agree with one that does.
    pub field: Option<FieldChoice>,
    /// Overrides the file's ordering.
    pub order: Option<Order>,
    /// Adds the field equations of GF(2).
    pub boolean: bool,
}

/// Why a file was not read, and which of its bytes are at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{error}")]
pub struct ReadError {
    pub error: Error,
    pub span: Option<Range<usize>>,
}

type Span = Range<usize>;
type Read<T> = Result<T, ReadError>;

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        Self { error, span: None }
    }
}

impl From<Stop> for ReadError {
    fn from(stop: Stop) -> Self {
        Error::from(stop).into()
    }
}

fn fault(span: Span, message: impl Into<String>) -> ReadError {
    ReadError { error: Error::invalid(message), span: Some(span) }
}

trait Locate<T> {
    /// Blames `span` for an error.
    fn at(self, span: Span) -> Read<T>;
}

impl<T> Locate<T> for Result<T> {
    fn at(self, span: Span) -> Read<T> {
        self.map_err(|error| ReadError { error, span: Some(span) })
    }
}

/// What every reader is given.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    options: &'a ReadOptions,
    budget: &'a Budget,
}

impl Source<'_> {
    /// The ring that a file states, as the options change it.
    fn ring(&self, stated: &FieldChoice, names: Vec<String>, order: Order) -> Result<Ring> {
        let field = stated.reconcile(self.options.field.as_ref())?;
        field.ring(names, self.options.order.clone().unwrap_or(order))
    }

    fn end(&self) -> Span {
        let end = self.text.trim_end().len();
        end..end
    }
}

/// Reads a system in any of the [`Format`]s.
pub fn read(text: &str, options: &ReadOptions, budget: &Budget) -> Result<System, ReadError> {
    // With a field, nothing at all is what `gvw basis` prints for the zero ideal.
    if options.field.is_none() && text.trim().is_empty() {
        return Err(Error::invalid("the file is empty").into());
    }
    let source = Source { text, options, budget };
    let mut system = match options.format.unwrap_or_else(|| Format::detect(text)) {
        format @ (Format::Anf | Format::Libfes) => lines::read(source, format == Format::Libfes),
        Format::M4gb => lines::read_m4gb(source),
        Format::Msolve => msolve::read(source),
        Format::Wdsat => wdsat::read(source),
        Format::Challenge => challenge::read(source),
        Format::Singular => script::read(source, Dialect::Singular),
        Format::Magma => script::read(source, Dialect::Magma),
        Format::Sage => script::read(source, Dialect::Sage),
    }?;
    if options.boolean && !system.ring.is_boolean() {
        let field = system.ring.field();
        if *field != Field::GF2 {
            let message = format!("--boolean is for systems over GF(2), but this is over {field}");
            return Err(Error::invalid(message).into());
        }
        system.polynomials.extend(field_equations(&system.ring, 2));
    }
    Ok(system)
}

/// x^`size` - x for each variable x.
fn field_equations(ring: &Ring, size: u32) -> impl Iterator<Item = Polynomial> {
    (0..ring.variable_count()).map(move |variable| ring.field_equation(variable, size))
}

/// `x1`, `x2`, ...
fn numbered_names(count: usize) -> Result<Vec<String>> {
    Ring::check_variable_count(count)?;
    Ok((1..=count).map(|number| format!("x{number}")).collect())
}
