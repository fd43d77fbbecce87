//! The scripts of scripts/paper, against their recorded output.

use super::Sandbox;
use crate::lang::EXAMPLES;

/// Smaller sizes for the scripts that time things.
const SHRINK: &[(&str, &str)] = &[
    ("unit = 1000", "unit = 10"),
    ("square_sizes = [16, 17, 18, 19, 20]", "square_sizes = [8, 9]"),
    ("hfe_sizes = [19, 21, 23]", "hfe_sizes = [10]"),
];

/// Hides times, and the padding beside them. A build without M4RI has `-` for some.
fn masked(output: &str) -> String {
    let is_time = |word: &str| {
        word == "-" || word.trim_end_matches('.').contains('.') && word.parse::<f64>().is_ok()
    };
    let line = |line: &str| {
        let words = line.split_whitespace().map(|word| if is_time(word) { "TIME" } else { word });
        if line.split_whitespace().any(is_time) {
            itertools::join(words, "  ")
        } else {
            line.to_owned()
        }
    };
    itertools::join(output.lines().map(line), "\n")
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
