//! The one table of built-ins, from which come calls, help, completion and the reference page.

mod attributes;
mod bases;
mod families;
mod files;
mod general;
mod ideals;
mod matrices;
mod polynomials;
mod traces;

use std::ops::RangeInclusive;

pub(super) use attributes::attribute;
pub(super) use bases::problem;

use super::failure::Outcome;
use super::session::Interpreter;
use super::syntax::Call;
use super::topics::Topic;
use super::value::Value;

/// A function of the language.
pub struct Builtin {
    pub name: &'static str,
    pub usage: &'static str,
    pub summary: &'static str,
    /// A script that runs by itself.
    pub example: &'static str,
    /// Its own named options.
    pub options: &'static [&'static str],
    /// The bare words that its arguments and own options take.
    pub words: &'static [&'static str],
    pub takes_run_options: bool,
    /// How many arguments it takes without a name. Calls are checked against this.
    pub(super) arity: RangeInclusive<usize>,
    /// It evaluates its own arguments, since some are words and some are blamed in errors.
    pub(super) run: fn(&mut Interpreter, &Call) -> Outcome<Value>,
}

/// What an entry leaves unsaid: one argument and no options.
const PLAIN: Builtin = Builtin {
    name: "",
    usage: "",
    summary: "",
    example: "",
    options: &[],
    words: &[],
    takes_run_options: false,
    arity: 1..=1,
    run: |_, _| Ok(Value::Nothing),
};

/// For those that may have to compute a basis.
const COMPUTING: Builtin = Builtin { takes_run_options: true, ..PLAIN };

pub(super) static GROUPS: &[(&str, &[Builtin])] = &[
    ("Bases and solutions", bases::BUILTINS),
    ("Traces and pictures", traces::BUILTINS),
    ("Ideals", ideals::BUILTINS),
    ("Polynomials", polynomials::BUILTINS),
    ("Generated systems", families::BUILTINS),
    ("Files", files::BUILTINS),
    ("Lists, text and tables", general::BUILTINS),
    ("Matrices over GF(2)", matrices::BUILTINS),
];

pub fn builtins() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|(_, group)| *group)
}

impl Builtin {
    pub fn find(name: &str) -> Option<&'static Self> {
        builtins().find(|builtin| builtin.name == name)
    }

    pub(super) fn topic(&self) -> Topic {
        Topic { name: self.name, usage: self.usage, summary: self.summary, example: self.example }
    }
}
