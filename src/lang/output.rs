//! Printing values: whole for scripts and pipes, cut to the screen on a terminal.

use std::fmt::{self, Display, Formatter, Write};

use itertools::Itertools;

use super::failure::{Failure, Outcome};
use super::operators::append;
use super::session::Interpreter;
use super::value::Value;
use crate::budget::Budget;
use crate::ideal::Basis;
use crate::report::{self, SHOW_ALL, Style, Table};

/// Output is passed on, and the budget polled, in pieces of this many bytes.
const PIECE: usize = 1 << 16;
/// Characters of a value that an error message or a listing quotes.
const QUOTED_LENGTH: usize = 60;
/// Lines of a terminal that one item of a list may fill.
const ITEM_LINES: usize = 3;

/// On one line, with strings in quotes.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(truth) => truth.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Decimal(number) => write!(out, "{number:.3}"),
            Self::Text(text) => out.write_str(&string_literal(text)),
            Self::Polynomial(ring, polynomial) => ring.show(polynomial).fmt(out),
            Self::Ring(ring) => ring.fmt(out),
            _ => match self.sequence() {
                Ok(sequence) => write!(out, "[{}]", sequence.iter().format(", ")),
                Err(_) => write!(out, "<{}>", self.kind()),
            },
        }
    }
}

pub fn string_literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// As `print` shows it: a string stands without quotes.
pub fn plain(value: &Value) -> impl Display {
    fmt::from_fn(move |out| match value {
        Value::Text(text) => out.write_str(text),
        _ => value.fmt(out),
    })
}

struct Sink<F>(F);

impl<F: FnMut(&str) -> fmt::Result> Write for Sink<F> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0(piece)
    }
}

/// Hands `content` to `take` bit by bit, so that a huge value is never held as one string.
pub fn stream(content: impl Display, mut take: impl FnMut(&str) -> Outcome<()>) -> Outcome<()> {
    let mut outcome = Ok(());
    let mut sink = Sink(|piece: &str| {
        outcome = take(piece);
        if outcome.is_ok() { Ok(()) } else { Err(fmt::Error) }
    });
    write!(sink, "{content}").or(outcome)
}

pub fn to_string(content: impl Display, budget: &Budget) -> Outcome<String> {
    let mut text = String::new();
    stream(content, |piece| append(&mut text, piece, budget)).map(|()| text)
}

/// The text if it has at most `length` characters, or else as an error that many of them.
fn within(content: impl Display, length: usize) -> Result<String, String> {
    let (mut text, mut room) = (String::new(), length);
    let mut sink = Sink(|piece: &str| {
        piece.chars().try_for_each(|c| {
            room = room.checked_sub(1).ok_or(fmt::Error)?;
            text.write_char(c)
        })
    });
    if write!(sink, "{content}").is_ok() { Ok(text) } else { Err(text) }
}

pub fn abridged(value: &Value) -> String {
    within(value, QUOTED_LENGTH).unwrap_or_else(|start| start + "...")
}

fn fitted(content: impl Display, width: usize) -> String {
    within(content, width * ITEM_LINES).unwrap_or_else(|start| start + "...")
}

impl Interpreter<'_> {
    pub fn write(&mut self, content: impl Display) -> Outcome<()> {
        let mut buffer = String::new();
        stream(content, |piece| {
            buffer.push_str(piece);
            if buffer.len() >= PIECE {
                self.budget.check()?;
                self.out.write_all(buffer.as_bytes()).map_err(Failure::output)?;
                buffer.clear();
            }
            Ok(())
        })?;
        self.out
            .write_all(buffer.as_bytes())
            .and_then(|()| self.out.flush())
            .map_err(Failure::output)
    }

    pub fn write_table(&mut self, table: &Table, style: Style) -> Outcome<()> {
        self.write(table.render_polling(style, || self.budget.check())?)
    }

    /// What an expression statement prints.
    pub fn display(&mut self, value: &Value) -> Outcome<()> {
        self.display_as(value, self.style)
    }

    pub fn display_as(&mut self, value: &Value, style: Style) -> Outcome<()> {
        let is_drawn = matches!(value, Value::Table(_) | Value::Diagram(_));
        let style = if is_drawn || style.height.is_some() { style } else { Style::default() };
        match (value, style.width) {
            (Value::Nothing, _) => Ok(()),
            (Value::Table(table), _) => self.write_table(table, style),
            (Value::Picture(picture), _) => self.write(picture.render(self.style)),
            (Value::Diagram(text), _) => self.write(text.render(style)),
            (Value::Basis(computed), _) => self.display_basis(&computed.basis, style),
            (Value::Solutions(solutions), _) => {
                let lines = solutions.points.iter().map(|point| solutions.show(point).to_string());
                self.display_lines(lines, "solutions", style)?;
                self.write(format_args!("# {}\n", solutions.summary()))
            }
            (Value::Text(_), _) | (_, None) => self.write(format_args!("{}\n", plain(value))),
            (Value::Polynomial(ring, polynomial), _) => {
                self.write_fitted(report::fit_polynomial(ring, polynomial, style) + "\n")
            }
            (Value::List(list), Some(width)) if within(value, width * ITEM_LINES).is_err() => {
                let line = |item: &Value| match item {
                    Value::Polynomial(ring, f) => report::fit_polynomial(ring, f, style),
                    _ => fitted(item, width),
                };
                self.display_lines(list.items.iter().map(line), "items", style)
            }
            (_, Some(width)) => self.write_fitted(fitted(value, width) + "\n"),
        }
    }

    /// Says once how to get what the dots stand for.
    fn write_fitted(&mut self, mut text: String) -> Outcome<()> {
        if text.contains("...") && !text.contains(SHOW_ALL) {
            text += &format!("{SHOW_ALL}\n");
        }
        self.write(text)
    }

    fn display_lines(
        &mut self,
        lines: impl ExactSizeIterator<Item = String>,
        what: &str,
        style: Style,
    ) -> Outcome<()> {
        if style.width.is_some() {
            return self.write_fitted(report::fit_lines(lines, what, style));
        }
        self.write(lines.format_with("", |line, write| write(&format_args!("{line}\n"))))
    }

    fn display_basis(&mut self, basis: &Basis, style: Style) -> Outcome<()> {
        let Basis { ring, polynomials, .. } = basis;
        if polynomials.is_empty() {
            self.write("[]\n")?;
        } else if style.width.is_some() {
            self.write_fitted(report::fit_polynomials(ring, polynomials, style))?;
        } else {
            let lines = polynomials.iter().map(|polynomial| ring.show(polynomial));
            self.write(format_args!("{}\n", lines.format("\n")))?;
        }
        if basis.is_partial() {
            self.write("# partial: J-pairs are left, so this need not be a Gröbner basis\n")?;
        }
        Ok(())
    }
}
