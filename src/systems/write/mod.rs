//! Writing a system for another program.

mod file;
mod lists;
mod names;
mod scripts;

use std::fmt::Display;
use std::io::{self, Write};
use std::str::FromStr;

pub use file::write_whole;
use itertools::Itertools;

use super::{System, field_equations, format};
use crate::algebra::{Polynomial, Ring};
use crate::error::{Error, Result};
use crate::ideal::without_field_equations;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutputFormat {
    Anf,
    Msolve,
    Singular,
    Magma,
    Sage,
    Gvw,
}

impl OutputFormat {
    pub const NAMES: &[&str] = &["anf", "msolve", "singular", "magma", "sage", "gvw"];
    pub(super) const ALL: &[Self] =
        &[Self::Anf, Self::Msolve, Self::Singular, Self::Magma, Self::Sage, Self::Gvw];
}

impl FromStr for OutputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        format::by_name(name, Self::NAMES, Self::ALL)
    }
}

/// Writes nothing if the format cannot express the system.
pub fn write(system: &System, format: OutputFormat, out: &mut dyn Write) -> Result<()> {
    if format == OutputFormat::Anf
        && let Some(others) = without_field_equations(&system.ring, &system.polynomials)
    {
        let ring = system.ring.to_boolean()?;
        let polynomials = others.into_iter().map(|f| ring.polynomial(f.into_terms())).collect();
        return write(&System { ring, polynomials }, format, out);
    }
    let ring = names::renamed(&system.ring, format)?;
    let layout = match format {
        OutputFormat::Anf => lists::anf(&ring, &system.polynomials),
        OutputFormat::Msolve => lists::msolve(&ring),
        OutputFormat::Singular => scripts::singular(&ring),
        OutputFormat::Magma => scripts::magma(&ring),
        OutputFormat::Sage => scripts::sage(&ring),
        OutputFormat::Gvw => Ok(scripts::gvw(&ring)),
    }?;
    let free = ring.with_field(ring.field().clone())?;
    let adds_equations = ring.is_boolean() && !layout.implies_field_equations;
    let equations: Vec<_> = field_equations(&free, 2).take_while(|_| adds_equations).collect();
    let mut polynomials: Vec<_> = system.polynomials.iter().chain(&equations).collect();
    let zero = Polynomial::default();
    if format == OutputFormat::Anf {
        // A second line `0` would make the file msolve's.
        polynomials.retain(|polynomial| !polynomial.is_zero());
    } else if polynomials.is_empty() {
        polynomials.push(&zero);
    }
    let written = layout.write(&system.ring, &ring, &polynomials, out);
    written.map_err(|error| Error::invalid(format!("cannot write the system: {error}")))
}

/// What stands around the polynomials.
#[derive(Default)]
struct Layout {
    /// What starts a comment, if the format has any.
    comment: Option<&'static str>,
    head: String,
    separator: &'static str,
    tail: String,
    implies_field_equations: bool,
    /// Longer polynomials are written as `sum([...])` of pieces with this many terms.
    longest_sum: Option<usize>,
}

impl Layout {
    fn write(
        &self,
        original: &Ring,
        ring: &Ring,
        polynomials: &[&Polynomial],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        let changes = original.names().iter().zip(ring.names()).filter(|(old, new)| old != new);
        for (comment, (old, new)) in self.comment.into_iter().cartesian_product(changes) {
            writeln!(out, "{comment} {new} stands for {}", old.escape_debug())?;
        }
        let body = polynomials.iter().format_with(self.separator, |polynomial, put| {
            match self.longest_sum.filter(|&longest| polynomial.terms().len() > longest) {
                None => put(&ring.show(polynomial)),
                Some(longest) => put(&in_pieces(ring, polynomial, longest)),
            }
        });
        write!(out, "{}{body}{}", self.head, self.tail)?;
        out.flush()
    }
}

fn in_pieces(ring: &Ring, polynomial: &Polynomial, length: usize) -> impl Display {
    let pieces = polynomial.terms().chunks(length);
    let pieces =
        pieces.map(|terms| ring.show(&Polynomial::from_sorted(terms.to_vec())).to_string());
    format!("sum([{}])", pieces.format(",\n    "))
}

fn inexpressible(program: &str, what: impl Display) -> Error {
    Error::invalid(format!("{program} cannot express {what}"))
}
