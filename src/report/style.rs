//! What the place that output goes to can show.

use std::io::{IsTerminal, stderr, stdout};

use colored::Colorize;
use terminal_size::{Height, Width, terminal_size_of};

/// Columns and lines of a terminal that does not tell its size.
const USUAL_SIZE: (usize, usize) = (80, 24);
const LEAST_WIDTH: usize = 20;
/// Items of a list or table that even a very low screen shows.
pub(super) const LEAST_LIST: usize = 4;

/// The default suits files and pipes: plain, unwrapped and complete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// Lines wrap here.
    pub width: Option<usize>,
    /// Without it, nothing is left out.
    pub height: Option<usize>,
    pub colour: bool,
}

/// The part that a piece of text plays, which decides its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Heading,
    Faint,
    Gain,
    Loss,
    Keyword,
    Name,
    Literal,
}

impl Style {
    pub fn for_stdout() -> Self {
        Self::for_stream(stdout().is_terminal(), terminal_size_of(stdout()))
    }

    pub fn for_stderr() -> Self {
        Self::for_stream(stderr().is_terminal(), terminal_size_of(stderr()))
    }

    fn for_stream(is_terminal: bool, size: Option<(Width, Height)>) -> Self {
        if !is_terminal {
            return Self::default();
        }
        let (width, height) =
            size.map_or(USUAL_SIZE, |(Width(width), Height(height))| (width.into(), height.into()));
        let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            width: Some(width.max(LEAST_WIDTH)),
            height: Some(height),
            colour: !refused && !dumb,
        }
    }

    /// The same, but nothing is left out.
    pub fn uncut(self) -> Self {
        Self { height: None, ..self }
    }

    pub fn paint(self, text: &str, tone: Tone) -> String {
        if !self.colour || text.is_empty() {
            return text.to_owned();
        }
        // Left alone, `colored` would judge by standard output whichever stream this is for.
        colored::control::set_override(true);
        match tone {
            Tone::Plain => text.normal(),
            Tone::Heading => text.bold(),
            Tone::Faint => text.dimmed(),
            Tone::Gain => text.green(),
            Tone::Loss => text.yellow(),
            Tone::Keyword => text.magenta(),
            Tone::Name => text.cyan(),
            Tone::Literal => text.green(),
        }
        .to_string()
    }

    /// How many items of a list to show, with room for a last long one, notes and the prompt.
    pub(super) fn list_limit(self) -> usize {
        self.height.map_or(usize::MAX, |height| height.saturating_sub(5).max(LEAST_LIST))
    }
}
