//! The formats that are read, and how to tell them apart.

use std::str::FromStr;

use super::lines::declaration;
use super::msolve::states_field;
use super::syntax::{Node, Rule};
use crate::error::{Error, Result};

/// Lines in which a header is looked for.
const HEADER_LINES: usize = 8;
/// Bytes of a line that are enough to know a header or a ring's declaration.
const LINE_START: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Anf,
    Libfes,
    Wdsat,
    Challenge,
    M4gb,
    Msolve,
    Singular,
    Magma,
    Sage,
}

impl Format {
    pub const NAMES: &[&str] =
        &["anf", "libfes", "wdsat", "mq", "m4gb", "msolve", "singular", "magma", "sage"];
    const ALL: &[Self] = &[
        Self::Anf,
        Self::Libfes,
        Self::Wdsat,
        Self::Challenge,
        Self::M4gb,
        Self::Msolve,
        Self::Singular,
        Self::Magma,
        Self::Sage,
    ];

    pub(super) fn detect(text: &str) -> Self {
        let text = Node::whole(text);
        let lines = text.lines().filter(|line| line.c_line() != Some(Rule::c_comment));
        let header = lines.clone().filter(|line| line.text != "c").take(HEADER_LINES);
        let by_header = header.map(line_start).find_map(Self::of_header);
        by_header.or_else(|| Self::of_script(lines)).unwrap_or_else(|| match declaration(text) {
            Some((_, rest)) if states_field(rest) => Self::Msolve,
            Some((names, _)) if names.len() > 1 => Self::Libfes,
            _ => Self::Anf,
        })
    }

    fn of_header(line: Node) -> Option<Self> {
        let signs = [
            (Rule::wdsat_start, Self::Wdsat),
            (Rule::challenge_field, Self::Challenge),
            (Rule::m4gb_start, Self::M4gb),
        ];
        signs.into_iter().find(|&(rule, _)| line.matches(rule)).map(|(_, format)| format)
    }

    fn of_script<'a>(lines: impl Iterator<Item = Node<'a>>) -> Option<Self> {
        let mut in_comment = false;
        for line in lines {
            let code = line.text.split('#').next().unwrap_or_default();
            let mut code = code.split("//").next().unwrap_or_default();
            if in_comment || code.starts_with("/*") {
                let after = line.text.split_once("*/");
                in_comment = after.is_none();
                code = after.map_or("", |(_, after)| after);
            }
            let declares =
                |statement| line_start(Node::whole(statement).trim()).matches(Rule::singular_sign);
            if code.contains("ring") && code.split(';').any(declares) {
                return Some(Self::Singular);
            }
            if code.contains(":=") {
                return Some(Self::Magma);
            }
            let sage = ["PolynomialRing", ".<", "['", "[\"", "declare_ring"];
            if code.contains('=') && sage.iter().any(|sign| code.contains(sign)) {
                return Some(Self::Sage);
            }
        }
        None
    }
}

fn line_start(line: Node<'_>) -> Node<'_> {
    line.slice(line.start..line.start + line.text.floor_char_boundary(LINE_START))
}

/// The member of `all` that stands where `name` does in `names`.
pub(super) fn by_name<T: Copy>(name: &str, names: &[&str], all: &[T]) -> Result<T> {
    let place = names.iter().position(|known| known.eq_ignore_ascii_case(name));
    place.map(|place| all[place]).ok_or_else(|| {
        Error::invalid(format!("`{name}` is no format; the formats are {}", names.join(", ")))
    })
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, Self::NAMES, Self::ALL)
    }
}
