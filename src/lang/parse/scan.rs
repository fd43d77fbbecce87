//! A pass over brackets and quotes, so that the recursive parser meets only what it can survive.

use crate::lang::failure::{Failure, Outcome};
use crate::limits::MAX_NESTING;

pub struct Shape {
    pub nesting: usize,
    /// The place of the innermost bracket that is still open at the end.
    pub unclosed: Option<usize>,
    /// An estimate of the tokens that the parser will make.
    pub tokens: u64,
}

pub fn scan(source: &str, outer_nesting: usize) -> Outcome<Shape> {
    let mut shape = Shape { nesting: outer_nesting, unclosed: None, tokens: 0 };
    let mut open: Vec<(usize, u8)> = Vec::new();
    let mut bytes = source.bytes().enumerate().peekable();
    let mut previous = b' ';
    while let Some((place, byte)) = bytes.next() {
        let refuse = |message: String| Err(Failure::new(message).at(&(place..place + 1)));
        let mut next_in_line = || bytes.next_if(|(_, byte)| !b"\r\n".contains(byte));
        match byte {
            b'#' => while next_in_line().is_some() {},
            b'"' | b'`' => loop {
                match next_in_line() {
                    None => return refuse(format!("this {} is not closed", char::from(byte))),
                    Some((_, b'\\')) if byte == b'"' => drop(next_in_line()),
                    Some((_, inner)) if inner == byte => break,
                    Some(_) => {}
                }
            },
            b'(' => open.push((place, b')')),
            b'[' => open.push((place, b']')),
            b'{' => open.push((place, b'}')),
            b')' | b']' | b'}' => match open.pop().map(|(_, closer)| closer) {
                Some(closer) if closer == byte => {}
                Some(closer) => return refuse(format!("expected {} here", char::from(closer))),
                None => return refuse(format!("this {} closes nothing", char::from(byte))),
            },
            _ => {}
        }
        shape.nesting = shape.nesting.max(outer_nesting + open.len());
        if shape.nesting > MAX_NESTING {
            return refuse(format!("brackets, blocks and scripts nest at most {MAX_NESTING} deep"));
        }
        shape.tokens += match byte {
            b'*' | b'^' if previous.is_ascii_alphanumeric() => 0,
            b'+' | b'-' | b'*' | b'^' | b'/' | b',' | b';' | b'\n' | b'(' | b'[' | b'=' => 1,
            _ => 0,
        };
        previous = byte;
    }
    shape.unclosed = open.last().map(|&(place, _)| place);
    Ok(shape)
}
