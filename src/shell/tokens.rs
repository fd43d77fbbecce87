//! Splits unfinished input, which the grammar would refuse, for highlighting and completion.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Text { closed: bool },
    Comment,
    Blank,
    Symbol,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

/// Every byte of `source` is in exactly one token.
pub fn tokens(source: &str) -> impl Iterator<Item = Token<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (kind, length) = first_token(&source[start..])?;
        let token = Token { kind, text: &source[start..start + length], start };
        start += length;
        Some(token)
    })
}

fn first_token(rest: &str) -> Option<(Kind, usize)> {
    let run = |goes_on: fn(char) -> bool| rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    Some(match rest.chars().next()? {
        '#' => (Kind::Comment, run(|c| c != '\n')),
        '"' => {
            let (closed, length) = quoted(rest, '"');
            (Kind::Text { closed }, length)
        }
        '`' => (Kind::Word, quoted(rest, '`').1),
        ' ' | '\t' => (Kind::Blank, 1),
        '0'..='9' => (Kind::Number, run(in_word)),
        c if in_word(c) => (Kind::Word, run(in_word)),
        c => (Kind::Symbol, c.len_utf8()),
    })
}

/// Whether the quotation that `rest` starts with is closed on its line, and its length.
fn quoted(rest: &str, quote: char) -> (bool, usize) {
    let mut escaped = false;
    for (place, c) in rest.char_indices().skip(1) {
        if c == '\n' {
            return (false, place);
        }
        if c == quote && !escaped {
            return (true, place + 1);
        }
        escaped = quote == '"' && c == '\\' && !escaped;
    }
    (false, rest.len())
}

/// The word before the innermost bracket that is open at the end of `source`, if it is a call's.
pub fn open_call(source: &str) -> Option<&str> {
    let mut open = Vec::new();
    let mut word = None;
    for token in tokens(source).filter(|token| token.kind != Kind::Blank) {
        match token.text {
            "(" => open.push(word),
            "[" => open.push(None),
            ")" | "]" => open.truncate(open.len().saturating_sub(1)),
            _ => {}
        }
        word = Some(token.text).filter(|_| token.kind == Kind::Word);
    }
    open.pop().flatten()
}
