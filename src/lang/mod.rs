//! The language: its syntax, values, statements and built-ins. It knows no terminal.

mod arguments;
mod builtins;
mod elements;
mod evaluate;
mod failure;
mod help;
mod operators;
mod output;
mod parse;
mod rings;
mod session;
mod statements;
mod stepper;
mod store;
mod syntax;
#[cfg(test)]
mod tests;
mod topics;
mod value;

pub use builtins::{Builtin, builtins};
pub use failure::Failure;
pub use help::help_topics;
pub use parse::{KEYWORDS, is_incomplete};
pub use session::{Flow, Session};
pub use stepper::{SHOW_WORDS, UNTIL_WORDS};

/// The scripts that replay the paper: name, summary and source.
pub const EXAMPLES: &[(&str, &str, &str)] = &[
    (
        "example1",
        "Example 1: why GVW passes degree 5 and M-GVW does not",
        include_str!("../../scripts/paper/example1.gvw"),
    ),
    (
        "swap",
        "The rotating swap on the 6 x 6 matrix, pivot by pivot",
        include_str!("../../scripts/paper/swap.gvw"),
    ),
    (
        "table1",
        "Table 1: gvw_ple timed beside mzd_ple",
        include_str!("../../scripts/paper/table1.gvw"),
    ),
    (
        "table2",
        "Table 2: GVW beside M-GVW on random quadratic and HFE systems",
        include_str!("../../scripts/paper/table2.gvw"),
    ),
];
