//! The scripts of scripts/paper, against their recorded output.

use super::Sandbox;
use crate::lang::EXAMPLES;

/// Smaller sizes for the scripts that time things.
const SHRINK: &[(&str, &str)] = &[
    ("unit = 1000", "unit = 10"),
    ("mq(n, n)", "mq(n - 10, n - 10)"),
    ("hfe(n, 96)", "hfe(n // 3, 96)"),
];

fn shrunken(name: &str) -> String {
    let (.., source) = EXAMPLES.iter().find(|(known, ..)| *known == name).unwrap();
    SHRINK.iter().fold(source.to_string(), |text, (old, new)| text.replace(old, new))
}

/// Hides our times, and the padding beside them. A build without M4RI has `-` for some.
fn masked(output: &str) -> String {
    let is_time = |word: &str| {
        word == "-" || word.trim_end_matches('.').contains('.') && word.parse::<f64>().is_ok()
    };
    let line = |line: &str| {
        let mut words: Vec<_> = line.split_whitespace().collect();
        if words.contains(&"paper") || !words.iter().any(|word| is_time(word)) {
            return line.to_owned();
        }
        // In Table 3 only the last column is ours.
        let first = if output.starts_with("Table 3") { words.len() - 1 } else { 0 };
        words[first..].iter_mut().filter(|word| is_time(word)).for_each(|word| *word = "TIME");
        words.join("  ")
    };
    itertools::join(output.lines().map(line), "\n")
}

#[test]
fn the_scripts_print_what_is_recorded() {
    for (name, ..) in EXAMPLES {
        insta::assert_snapshot!(*name, masked(&Sandbox::new().output(&shrunken(name))));
    }
}

#[test]
fn the_slow_rows_run_only_if_asked_for() {
    for name in ["table1", "table2"] {
        let mut sandbox = Sandbox::new();
        assert!(sandbox.output(&shrunken(name)).contains("left out"));
        sandbox.session.startup.arguments = vec!["all".to_owned()];
        assert!(!sandbox.output(&shrunken(name)).contains("left out"));
    }
}

#[test]
fn without_the_idempotent_syzygy_the_example_fails_its_own_check() {
    let source = EXAMPLES[0].2.replacen("reduce=top", "reduce=top, idempotent_syzygy=false", 1);
    Sandbox::new().refuses(&source, "the sides are 25 and 24");
}
