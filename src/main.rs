//! The `gvw` program.

use std::process::ExitCode;

use gvw::hosting::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> ExitCode {
    gvw::main()
}
