//! Tests that drive the `gvw` program. They share one crate, since each crate costs a link.
