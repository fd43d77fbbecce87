//! A cursor over the tokens of a text.

use super::lexicon::Lexicon;
use super::syntax::{Node, Rule};
use super::{Read, ReadError, Span, fault};

pub struct Tokens<'a> {
    source: Node<'a>,
    lexicon: Lexicon,
    /// The end of the text is an empty token.
    next: Node<'a>,
    after_break: bool,
    previous_end: usize,
    follows_caret: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(source: Node<'a>, lexicon: Lexicon) -> Self {
        let mut tokens = Self {
            source,
            lexicon,
            next: source,
            after_break: false,
            previous_end: 0,
            follows_caret: false,
        };
        tokens.seek(source.start);
        tokens
    }

    /// Moves to `offset`, at which a token starts or ends.
    pub fn seek(&mut self, offset: usize) {
        (self.previous_end, self.after_break) = (offset, false);
        self.next = self.lexicon.first_token(self.source.from(offset));
        while self.next.rule == Rule::line_break {
            self.after_break = true;
            self.next = self.lexicon.first_token(self.source.from(self.next.end()));
        }
    }

    pub fn peek(&self) -> Node<'a> {
        self.next
    }

    pub fn take(&mut self) -> Node<'a> {
        let token = self.next;
        if token.rule != Rule::EOI {
            self.follows_caret = token.rule == Rule::caret;
            self.seek(token.end());
        }
        token
    }

    pub fn at_end(&self) -> bool {
        self.peek().rule == Rule::EOI
    }

    /// Whether the next token is the first of its line.
    pub fn after_break(&self) -> bool {
        self.after_break || self.at_end()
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
