//! Files against the systems that they mean.

mod lists;
mod round_trips;
mod scripts;

use itertools::Itertools;

use super::{ReadOptions, read};
use crate::budget::Budget;

fn over(field: &str) -> ReadOptions {
    ReadOptions { field: Some(field.parse().unwrap()), ..ReadOptions::default() }
}

/// `ring: polynomial; polynomial`, or `line N: message`.
fn outcome(text: &str, options: &ReadOptions) -> String {
    match read(text, options, &Budget::default()) {
        Ok(system) => {
            let polynomials =
                system.polynomials.iter().map(|polynomial| system.ring.show(polynomial));
            format!("{}: {}", system.ring, polynomials.format("; "))
        }
        Err(failure) => {
            let line = failure.span.map_or(0, |span| text[..span.start].matches('\n').count() + 1);
            format!("line {line}: {}", failure.error)
        }
    }
}

/// Each text must give the system beside it.
fn check_read(options: &ReadOptions, cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|&(text, expected)| (text, expected, outcome(text, options)));
    let wrong: Vec<_> = wrong.filter(|(_, expected, found)| expected != found).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each text must be refused at the line beside it, with those words in the message.
fn check_refused(options: &ReadOptions, cases: &[(&str, usize, &str)]) {
    let wrong = cases.iter().filter_map(|&(text, line, words)| {
        let found = outcome(text, options);
        let is_right = found.starts_with(&format!("line {line}: ")) && found.contains(words);
        (!is_right).then(|| (&text[..text.floor_char_boundary(200)], line, words, found))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
