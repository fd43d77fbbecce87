//! The next token of a text, in each format.
//!
//! The grammars define the tokens. A call of pest costs a microsecond, too much for the tens of
//! millions in a large file, so the plainest tokens are recognised here first.

use super::syntax::{Node, Rule};

#[derive(Clone, Copy, Debug)]
pub struct Lexicon {
    /// Matches any blanks and comments, and then a token if there is one.
    token: Rule,
    /// What the grammar calls `x12`, and `12`.
    word: Rule,
    digits: Rule,
}

impl Lexicon {
    pub const PLAIN: Self = Self::of(Rule::plain_token, Rule::variable, Rule::number);
    pub const WDSAT: Self = Self::of(Rule::wdsat_token, Rule::name, Rule::count);
    pub const CHALLENGE: Self =
        Self::of(Rule::challenge_token, Rule::challenge_coefficient, Rule::challenge_coefficient);
    pub const SINGULAR: Self = Self::of(Rule::singular_token, Rule::singular_name, Rule::number);
    pub const MAGMA: Self = Self::of(Rule::magma_token, Rule::name, Rule::script_number);
    pub const SAGE: Self = Self::of(Rule::sage_token, Rule::name, Rule::script_number);

    const fn of(token: Rule, name_rule: Rule, number_rule: Rule) -> Self {
        Self { token, word: name_rule, digits: number_rule }
    }

    /// An empty token if there is none.
    #[inline]
    pub fn first_token(self, text: Node<'_>) -> Node<'_> {
        let bytes = text.text.as_bytes();
        let skipped = run(bytes, |byte| byte == b' ');
        match self.evident_token(&bytes[skipped..]) {
            Some((rule, length)) => Node {
                rule,
                text: &text.text[skipped..skipped + length],
                start: text.start + skipped,
            },
            None => self.by_grammar(text),
        }
    }

    fn by_grammar(self, text: Node<'_>) -> Node<'_> {
        let token = text.parse(self.token).and_then(|mut tokens| tokens.next());
        token.unwrap_or(Node { rule: Rule::EOI, ..text.from(text.end()) })
    }

    /// The rule and length of a token that nothing after it can lengthen.
    #[inline]
    fn evident_token(self, bytes: &[u8]) -> Option<(Rule, usize)> {
        let single = match *bytes {
            [] => return Some((Rule::EOI, 0)),
            [b'*', b'*', ..] => return Some((Rule::caret, 2)),
            [b'*', ..] => Rule::times,
            [b'+', ..] => Rule::plus,
            [b'-', ..] => Rule::minus,
            [b'^', ..] => Rule::caret,
            [b'\n', ..] => Rule::line_break,
            [b'(' | b')' | b'[' | b']' | b',' | b';', ..] => Rule::symbol,
            [b'/', b'0'..=b'9', ..] => Rule::divide,
            [b'.', b'0'..=b'9', ..] if self.digits != Rule::number => Rule::symbol,
            _ => return self.evident_word(bytes),
        };
        Some((single, 1))
    }

    #[inline]
    fn evident_word(self, bytes: &[u8]) -> Option<(Rule, usize)> {
        let is_digit = |byte: u8| byte.is_ascii_digit();
        let digits = run(bytes, is_digit);
        let mut length =
            digits + run(&bytes[digits..], |byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let rule = match digits {
            _ if length == 0 => return None,
            0 => self.word,
            _ if digits == length || self.digits == self.word => self.digits,
            _ => return None,
        };
        if let (Rule::variable, [open @ (b'(' | b'['), rest @ ..]) = (rule, &bytes[length..]) {
            let index = run(rest, is_digit);
            let is_closed =
                matches!((open, rest.get(index)), (b'(', Some(b')')) | (b'[', Some(b']')));
            length += (index > 0 && is_closed).then_some(index + 2)?;
        }
        let ends = match bytes.get(length) {
            None | Some(b' ' | b'\n' | b'+' | b'-' | b'*' | b'^' | b',' | b';' | b')' | b']') => {
                true
            }
            Some(b'(' | b'[') => rule != Rule::variable,
            Some(b'/') => self.token != Rule::singular_token,
            _ => false,
        };
        ends.then_some((rule, length))
    }
}

fn run(bytes: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    bytes.iter().take_while(|&&byte| belongs(byte)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_grammars() {
        use Lexicon as L;
        let pieces: Vec<&str> =
            "x|e|_|1|20|(|)|[|]|(7)|[7]|*|+|-|^|/|.|,|;| |\n|₁|'|@|#|:|sage".split('|').collect();
        let mut random = fastrand::Rng::with_seed(11);
        for _ in 0..crate::testing::cases(20_000) {
            let text: String =
                (0..random.usize(..6)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            for lexicon in [L::PLAIN, L::WDSAT, L::CHALLENGE, L::SINGULAR, L::MAGMA, L::SAGE] {
                let [quick, slow] =
                    [L::first_token, L::by_grammar].map(|first| first(lexicon, Node::whole(&text)));
                assert_eq!(
                    (quick.rule, quick.span()),
                    (slow.rule, slow.span()),
                    "{text:?} {lexicon:?}"
                );
            }
        }
    }
}
