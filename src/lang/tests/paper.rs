//! The scripts of scripts/paper, against their recorded output.

use super::Sandbox;
use crate::lang::EXAMPLES;

/// Smaller sizes for the scripts that time things.
const SHRINK: &[(&str, &str)] = &[
    ("unit = 1000", "unit = 10"),
    ("square_sizes = [16, 17, 18]", "square_sizes = [8, 9]"),
    ("hfe_sizes = [17, 19]", "hfe_sizes = [10]"),
];

/// Hides times and the column widths that they decide. `-` is a time in a build without M4RI.
fn masked(output: &str) -> String {
    let line = |line: &str| {
        let cells = line.split('│').map(|cell| match cell.trim() {
            time if time == "-" || time.contains('.') && time.parse::<f64>().is_ok() => "TIME",
            _ => cell,
        });
        itertools::join(cells, "│") + "\n"
    };
    output.lines().map(line).collect()
}

#[test]
fn the_scripts_print_what_is_recorded() {
    for (name, _, source) in EXAMPLES {
        let source =
            SHRINK.iter().fold(source.to_string(), |text, (old, new)| text.replace(old, new));
        insta::assert_snapshot!(*name, masked(&Sandbox::new().output(&source)));
    }
}

#[test]
fn without_the_idempotent_syzygy_the_example_fails_its_own_check() {
    let source = EXAMPLES[0].2.replacen("reduce=top", "reduce=top, idempotent_syzygy=false", 1);
    Sandbox::new().refuses(&source, "the sides are 25 and 24");
}
