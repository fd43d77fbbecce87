//! Tables as CSV, JSON and LaTeX. Whatever a user named stays text in each.

use std::io::{self, Write};
use std::path::Path;

use itertools::Itertools;
use serde_json::{Value, json};

use super::fit::printable;
use super::json::JSON_VERSION;
use super::table::{Cell, Table};
use crate::error::{Error, Result};
use crate::systems::write_whole;

/// The file name's ending, in lower case.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes the file whole or not at all.
pub(super) fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let failure = |error| Error::invalid(format!("cannot write {}: {error}", path.display()));
    write_whole(path, |out| write(out).map_err(failure))
}

impl Table {
    /// The file name's ending chooses the format.
    pub fn save(&self, path: &Path) -> Result<()> {
        match extension(path).as_str() {
            "csv" => save(path, |out| self.write_csv(out)),
            "json" => save(path, |out| writeln!(out, "{}", self.json())),
            "tex" => save(path, |out| self.write_latex(out)),
            _ => Err(Error::invalid("a table's file name must end in .csv, .json or .tex")),
        }
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(self.headers.iter().map(|header| spreadsheet_text(header)))?;
        for row in &self.rows {
            writer.write_record(row.iter().map(|cell| match cell {
                Cell::Text(text) | Cell::Formula(text) => spreadsheet_text(text),
                Cell::Integer(value) => value.to_string(),
                Cell::Real(value) => value.to_string(),
            }))?;
        }
        writer.flush()
    }

    fn json(&self) -> Value {
        let value = |cell: &Cell| match cell {
            Cell::Text(text) | Cell::Formula(text) => json!(text),
            Cell::Integer(value) => json!(value),
            Cell::Real(value) => json!(value),
        };
        let rows: Value =
            self.rows.iter().map(|row| Value::from_iter(row.iter().map(value))).collect();
        json!({
            "version": JSON_VERSION,
            "title": self.title,
            "columns": self.headers,
            "rows": rows,
            "notes": self.notes,
        })
    }

    fn write_latex(&self, out: &mut dyn Write) -> io::Result<()> {
        for remark in [&self.title].into_iter().chain(&self.notes).filter(|text| !text.is_empty()) {
            writeln!(out, "% {}", printable(remark))?;
        }
        let sides = (0..self.headers.len()).map(|at| if self.is_numeric(at) { 'r' } else { 'l' });
        writeln!(out, "\\begin{{tabular}}{{{}}}\n\\hline", sides.format(""))?;
        let headers = self.headers.iter().map(|header| latex_text(header));
        writeln!(out, "{} \\\\\n\\hline", headers.format(" & "))?;
        for row in &self.rows {
            let cells = row.iter().map(|cell| match cell {
                Cell::Text(text) => latex_text(text),
                Cell::Formula(formula) if formula.is_empty() => String::new(),
                Cell::Formula(formula) => format!("${}$", latex_formula(formula)),
                number => format!("${number}$"),
            });
            writeln!(out, "{} \\\\", cells.format(" & "))?;
        }
        writeln!(out, "\\hline\n\\end{{tabular}}")
    }
}

/// A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
fn spreadsheet_text(text: &str) -> String {
    let runs =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if runs && text.parse::<i64>().is_err() { format!("'{text}") } else { text.to_owned() }
}

fn latex_text(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
            // After the `\\` that ends a row, these would be taken as its arguments.
            '[' | '*' if out.trim().is_empty() => out.extend(['{', c, '}']),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            _ => out.push(c),
        }
    }
    out
}

/// Sets `x3^2*e1` as the paper does. A name that is not a letter with digits is set as text.
fn latex_formula(formula: &str) -> String {
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let name = |name: &str| match name.split_at_checked(1) {
        _ if name.bytes().all(|byte| byte.is_ascii_digit() || b"+-/".contains(&byte)) => {
            name.into()
        }
        Some((letter, digits))
            if letter.as_bytes()[0].is_ascii_alphabetic() && is_number(digits) =>
        {
            if digits.is_empty() { letter.to_owned() } else { format!("{letter}_{{{digits}}}") }
        }
        _ => format!("\\textit{{{}}}", latex_text(name)),
    };
    let factor = |factor: &str| {
        let (sign, factor) = factor.strip_prefix('-').map_or(("", factor), |rest| ("-", rest));
        match factor.rsplit_once('^').filter(|(_, exponent)| is_number(exponent)) {
            Some((base, exponent)) => format!("{sign}{}^{{{exponent}}}", name(base)),
            None => format!("{sign}{}", name(factor)),
        }
    };
    formula.split(' ').map(|word| word.split('*').map(factor).join("\\,")).join(" ")
}
