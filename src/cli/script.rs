//! Scripts: from a file, a pipe, `-e`, or the examples inside the program.

use std::path::Path;

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::arguments::Arguments;
use super::failure::{Failure, Outcome};
use super::input::{self, STANDARD_STREAM};
use super::output::{self, Output};
use crate::budget::Budget;
use crate::lang::{EXAMPLES, Session};
use crate::report::Style;

#[derive(Args)]
pub struct ExamplesCommand {
    /// The example to run; without one, they are listed
    #[arg(value_parser = PossibleValuesParser::new(EXAMPLES.iter().map(|&(name, ..)| name)))]
    name: Option<String>,
    /// Print the script instead of running it
    #[arg(long, requires = "name")]
    print: bool,
}

impl ExamplesCommand {
    pub fn run(&self, budget: &Budget) -> Outcome {
        match EXAMPLES.iter().find(|&&(name, ..)| Some(name) == self.name.as_deref()) {
            Some((_, _, source)) if self.print => output::print_lines(source.lines()),
            Some((name, _, source)) => evaluate(source, &format!("{name}.gvw"), budget),
            None => {
                let width = EXAMPLES.iter().map(|(name, ..)| name.len()).max().unwrap_or(0);
                let line =
                    |(name, summary, _): &(&str, &str, _)| format!("{name:width$}  {summary}");
                output::print_lines(EXAMPLES.iter().map(line))
            }
        }
    }
}

pub fn run(arguments: &Arguments, budget: &Budget) -> Outcome {
    if !arguments.statements.is_empty() {
        return evaluate(&arguments.statements.join("\n"), "-e", budget);
    }
    let path = arguments.script.as_deref().unwrap_or(Path::new(STANDARD_STREAM));
    evaluate(&input::read_text(path, budget)?, &input::origin(path), budget)
}

fn evaluate(source: &str, origin: &str, budget: &Budget) -> Outcome {
    // A script shows everything, even on a terminal.
    let style = Style { colour: Style::for_stdout().colour, ..Style::default() };
    let mut session = super::kept_until_exit(Session::new());
    Output::with(|out| {
        let (budget, line) = crate::shell::progress(budget.clone());
        let ran = session.run(source, origin, &mut line.guarding(out), style, &budget);
        ran.map(drop).map_err(|failure| {
            Failure::rendered(&failure.error, failure.render(Style::for_stderr().colour))
        })
    })
}
