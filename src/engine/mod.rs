//! GVW and M-GVW: one loop that emits typed events and prints nothing.

pub mod events;
mod option_table;
mod options;
mod trace;

pub use option_table::{OPTIONS, OptionSpec};
pub use options::{Algorithm, Engine, Options, Reduce, Selection, SignatureOrder};
pub use trace::{Kind, Stats, Trace};
