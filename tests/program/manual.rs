//! Types the `gvw` code blocks of the README and docs/ at the prompt, one session for each page.
//!
//! A block of plain statements must give no error. In a block that starts with the prompt, the
//! lines under each statement are its output, in which `...` stands for any lines.

use std::fs;
use std::path::Path;

use crate::terminal::Terminal;

const PROMPT: &str = "gvw> ";
const END: &str = "-- end of the example --";

struct Example<'a> {
    input: Vec<&'a str>,
    output: Option<Vec<&'a str>>,
}

fn goes_on(input: &[&str]) -> bool {
    let text = input.concat();
    text.matches(['(', '[', '{']).count() > text.matches([')', ']', '}']).count()
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    for rest in page.split("```gvw\n").skip(1) {
        let block = rest.split("```").next().unwrap();
        if !block.starts_with(PROMPT) {
            examples.push(Example { input: block.lines().collect(), output: None });
            continue;
        }
        for line in block.lines() {
            match (line.strip_prefix(PROMPT), examples.last_mut()) {
                (Some(first), _) => {
                    examples.push(Example { input: vec![first], output: Some(Vec::new()) });
                }
                (None, Some(last)) if goes_on(&last.input) => last.input.push(line),
                (None, last) => last.unwrap().output.as_mut().unwrap().push(line),
            }
        }
    }
    examples
}

/// Without blank lines, spacing and times.
fn essence<'a>(lines: impl IntoIterator<Item = &'a str>) -> Vec<Vec<&'a str>> {
    let is_time = |word: &str| {
        word.parse::<f64>().is_ok() && word.split_once('.').is_some_and(|(_, rest)| rest.len() == 3)
    };
    let words = |line: &'a str| -> Vec<&str> {
        line.split_whitespace().map(|word| if is_time(word) { "TIME" } else { word }).collect()
    };
    lines.into_iter().map(words).filter(|words| !words.is_empty()).collect()
}

fn agrees(shown: &[Vec<&str>], printed: &[Vec<&str>]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if *line == ["..."] => {
            (0..=printed.len()).any(|skipped| agrees(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && agrees(rest, &printed[1..]),
    }
}

/// Describes each example that does not do what the page says.
fn faults(page: &str) -> Vec<String> {
    let home = tempfile::tempdir().unwrap();
    // On a dumb terminal the shell prints no escape codes and no progress.
    let mut terminal = Terminal::open(home.path(), &[("TERM", "dumb")]);
    terminal.until(PROMPT);
    let examples = examples(page);
    for example in &examples {
        terminal.press(&format!("{}\nprint(\"{END}\")\n", example.input.join("\n")));
    }
    let fault = |Example { input, output }: Example| {
        let printed = terminal.until(END).replace(PROMPT, "");
        let is_right = match output {
            Some(shown) => agrees(&essence(shown), &essence(printed.lines())),
            None => !printed.lines().any(|line| line.starts_with("error")),
        };
        (!is_right).then(|| format!("{PROMPT}{}{printed}", input.join("\n")))
    };
    examples.into_iter().filter_map(fault).collect()
}

#[test]
fn the_examples_of_every_page_do_what_it_says() {
    let wrong = "```gvw\ngvw> 1 + 1\n3\ngvw> [1,\n 2][2]\n2\n```\n```gvw\nundefined\n```";
    assert_eq!(faults(wrong).len(), 2, "this test must notice a page that is wrong");

    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = fs::read_dir(root).unwrap().chain(fs::read_dir(root.join("docs")).unwrap());
    let pages = entries.map(|entry| entry.unwrap().path());
    let mut report = String::new();
    for page in pages.filter(|path| path.extension().is_some_and(|ending| ending == "md")) {
        for fault in faults(&fs::read_to_string(&page).unwrap()) {
            report += &format!("In {}, this is printed:\n{fault}\n", page.display());
        }
    }
    assert!(report.is_empty(), "\n{report}");
}
