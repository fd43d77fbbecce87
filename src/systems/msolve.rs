//! msolve's format: the variables, the characteristic, and polynomials separated by commas.

use super::lines::declaration;
use super::plain::PlainReader;
use super::syntax::{Node, Rule};
use super::value::Value;
use super::variables::Variables;
use super::{FieldChoice, Locate, Read, Source, System, fault};
use crate::algebra::{Field, Order};

pub const DECIMAL_COMMA: &str =
    "this may be a decimal comma: write a point, or a space before the next polynomial";

fn characteristic(rest: Node<'_>) -> Option<(Node<'_>, Node<'_>)> {
    let line = rest.lines().next()?;
    Some((line.parse(Rule::characteristic)?.next()?, rest.from(line.end())))
}

/// Whether the text after the variables starts with a characteristic. A line `1` is a polynomial.
pub fn states_field(rest: Node) -> bool {
    characteristic(rest).is_some_and(|(number, _)| number.text != "1")
}

pub fn read(source: Source) -> Read<System> {
    let text = Node::whole(source.text);
    let first_line = |text: Node| text.lines().next().map_or(source.end(), |line| line.span());
    let (names, rest) = declaration(text)
        .ok_or_else(|| fault(first_line(text), "expected the variables, separated by commas"))?;
    let (number, body) = characteristic(rest)
        .ok_or_else(|| fault(first_line(rest), "expected the characteristic: 0 or a prime"))?;
    let field = match Value::literal(number.text).and_then(|value| value.to_natural()) {
        Ok(zero) if zero.is_zero() => Ok(Field::QQ),
        prime => prime.and_then(|prime| Field::prime(&prime)),
    };
    let field = FieldChoice::Field(field.at(number.span())?);
    let field = field.reconcile(source.options.field.as_ref()).at(number.span())?;
    let ring = source.ring(&field, names, Order::Grevlex).at(first_line(text))?;

    let mut reader =
        PlainReader::plain(body, ring.clone(), Variables::declared(&ring), source.budget);
    reader.ends_with_line = !has_commas(body) && is_one_a_line(body)?;
    let several_lines = body.lines().nth(1).is_some();
    let mut polynomials = Vec::new();
    while !reader.tokens.at_end() {
        polynomials.push(ring.polynomial(reader.equation()?.into_vec()));
        let ended = !reader.goes_on();
        let tokens = &mut reader.tokens;
        let comma = tokens.peek();
        if !(tokens.eat(",") || tokens.eat(";") || ended || tokens.at_end()) {
            return Err(tokens.expected("a comma or an operator"));
        }
        let before = body.slice(body.start..comma.start).text;
        let before = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let after_number = body.start + before.len() < comma.start
            && !before.ends_with(|c: char| c.is_alphabetic() || matches!(c, '^' | '_' | '/'));
        let before_number = tokens.is_attached() && tokens.peek().rule == Rule::number;
        if several_lines && comma.text == "," && after_number && before_number {
            return Err(fault(comma.span(), DECIMAL_COMMA));
        }
    }
    if polynomials.is_empty() {
        return Err(fault(source.end(), "no polynomial follows: the file may be cut short"));
    }
    reader.check_notation()?;
    Ok(System { ring, polynomials })
}

/// Commas in comments and in names such as `x[1,1]` do not count.
fn has_commas(body: Node) -> bool {
    body.lines().any(|line| {
        let mut depth = 0isize;
        line.text.bytes().take_while(|&byte| byte != b'#').any(|byte| {
            depth += isize::from(b"([{".contains(&byte)) - isize::from(b")]}".contains(&byte));
            byte == b',' && depth == 0
        })
    })
}

/// Without commas, the lines are either one polynomial each or all one polynomial.
fn is_one_a_line(body: Node) -> Read<bool> {
    let pairs = || body.lines().zip(body.lines().skip(1));
    let open = |line: &Node| line.text.ends_with(['+', '-', '−', '*', '/', '^', '(', '=']);
    let starts = |line: &Node, signs: &[char]| line.text.starts_with(signs);
    let separate = pairs().any(|(above, line)| {
        !open(&above) && !starts(&line, &['+', '-', '−', '*', '/', '^', ')', '='])
    });
    let unclear = pairs().find(|(above, line)| match separate {
        true => open(above) || starts(line, &['+']),
        false => !open(above) && starts(line, &['-', '−']),
    });
    let Some((_, line)) = unclear else { return Ok(separate) };
    let message = "this may be a new polynomial or the rest of one: end each with a comma";
    Err(fault(line.start..line.start, message))
}
