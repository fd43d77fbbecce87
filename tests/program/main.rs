//! Tests that drive the `gvw` program. They share one crate, since each crate costs a link.

mod commands;
mod exit_status;
mod formats;
mod run;
mod shards;
mod solve;
