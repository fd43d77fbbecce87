//! A cursor over the tokens of a text, which are matched a window at a time.

use super::syntax::{Node, Rule};
use super::{Read, ReadError, Span, fault};

const WINDOW: usize = 16 << 10;
/// The last tokens of a window may be pieces of one that it cut, so they are matched again.
const OVERLAP: usize = 64;

pub struct Tokens<'a> {
    source: Node<'a>,
    /// A rule that matches any text.
    rule: Rule,
    /// Each with whether a line ends before it. The end of the text is an empty token.
    window: Vec<(Node<'a>, bool)>,
    next: usize,
    previous_end: usize,
    follows_caret: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(source: Node<'a>, rule: Rule) -> Self {
        let mut tokens = Self {
            source,
            rule,
            window: Vec::new(),
            next: 0,
            previous_end: 0,
            follows_caret: false,
        };
        tokens.restart(source);
        tokens
    }

    /// Goes on with another text.
    pub fn restart(&mut self, source: Node<'a>) {
        (self.source, self.previous_end) = (source, source.start);
        self.fill();
    }

    /// Moves to `offset`, at which a token starts or ends.
    pub fn seek(&mut self, offset: usize) {
        self.previous_end = offset;
        self.next = self.window.partition_point(|(token, _)| token.start < offset);
        if self.next == self.window.len() || offset < self.window[0].0.start {
            self.fill();
        }
    }

    fn fill(&mut self) {
        let rest = self.source.from(self.previous_end);
        self.next = 0;
        let mut size = WINDOW;
        loop {
            let piece = rest.slice(rest.start..rest.start + rest.text.floor_char_boundary(size));
            let mut after_break = false;
            self.window.clear();
            for token in piece.parse(self.rule).into_iter().flatten() {
                if token.rule != Rule::line_break {
                    self.window.push((token, after_break));
                }
                after_break = token.rule == Rule::line_break;
            }
            if size >= rest.text.len() {
                self.window.push((Node { rule: Rule::EOI, ..rest.from(rest.end()) }, true));
                return;
            }
            if self.window.len() > 2 * OVERLAP {
                self.window.truncate(self.window.len() - OVERLAP);
                return;
            }
            size *= 2;
        }
    }

    pub fn peek(&self) -> Node<'a> {
        self.window[self.next].0
    }

    pub fn take(&mut self) -> Node<'a> {
        let token = self.peek();
        if token.rule != Rule::EOI {
            self.previous_end = token.end();
            self.follows_caret = token.rule == Rule::caret;
            self.next += 1;
            if self.next == self.window.len() {
                self.fill();
            }
        }
        token
    }

    pub fn at_end(&self) -> bool {
        self.peek().rule == Rule::EOI
    }

    /// Whether the next token is the first of its line.
    pub fn after_break(&self) -> bool {
        self.window[self.next].1
    }

    /// Whether the next token touches the last one.
    pub fn is_attached(&self) -> bool {
        self.peek().start == self.previous_end
    }

    pub fn follows_caret(&self) -> bool {
        self.follows_caret
    }

    pub fn is(&self, text: &str) -> bool {
        self.peek().text == text
    }

    /// Takes the next token if it is `text`.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        if found {
            self.take();
        }
        found
    }

    pub fn expect(&mut self, text: &str) -> Read<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        start.min(self.previous_end)..self.previous_end
    }

    pub fn expected(&self, what: &str) -> ReadError {
        let token = self.peek();
        match token.rule {
            Rule::EOI => fault(self.since(token.start), format!("expected {what} after this")),
            _ => fault(token.span(), format!("expected {what}, found {}", token.quoted())),
        }
    }
}
