//! Lets cargo link the module on macOS without maturin, as `scripts/test` does.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    pyo3_build_config::add_extension_module_link_args();
}
