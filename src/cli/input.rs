//! The system that a command is given.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::arguments::word_of;
use super::failure::{Failure, Outcome};
use crate::algebra::Order;
use crate::budget::Budget;
use crate::report::{self, Style};
use crate::systems::{self, FieldChoice, Format, ReadOptions, System};

pub const STANDARD_STREAM: &str = "-";

#[derive(Args)]
pub struct SystemFile {
    /// The system of equations; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The file's format [default: told by its content]
    #[arg(long, value_parser = word_of::<Format>(Format::NAMES))]
    format: Option<Format>,
    /// The field, for a file that states none: Boolean, QQ, 31, GF(31), GF(2^8)
    #[arg(long, value_name = "F")]
    field: Option<FieldChoice>,
    /// Take a system over GF(2) as Boolean, that is with its field equations
    #[arg(long)]
    boolean: bool,
    /// The monomial ordering [default: the file's, else grevlex]
    #[arg(long, value_parser = ["grevlex", "deglex", "lex"])]
    order: Option<String>,
}

impl SystemFile {
    pub fn read(&self, budget: &Budget) -> Outcome<System> {
        let text = read_text(&self.file, budget)?;
        let options = ReadOptions {
            format: self.format,
            field: self.field.clone(),
            order: self.order.as_deref().and_then(Order::named),
            boolean: self.boolean,
        };
        systems::read(&text, &options, budget).map_err(|fault| {
            let (message, colour) = (fault.error.to_string(), Style::for_stderr().colour);
            let shown =
                report::diagnostic(&origin(&self.file), &text, fault.span, &message, colour);
            Failure::rendered(&fault.error, shown)
        })
    }
}

/// What messages call the file.
pub fn origin(path: &Path) -> String {
    if path == Path::new(STANDARD_STREAM) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

pub fn read_text(path: &Path, budget: &Budget) -> Outcome<String> {
    let file = Some(path).filter(|&path| path != Path::new(STANDARD_STREAM));
    Ok(systems::read_text(file, &origin(path), budget)?)
}
