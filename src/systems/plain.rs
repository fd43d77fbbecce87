//! Polynomials as people type them, for the formats that are not scripts.

use super::expression::{Reader, Scope};
use super::lexicon::Lexicon;
use super::syntax::{Node, Rule};
use super::tokens::Tokens;
use super::value::{Terms, Value};
use super::variables::Variables;
use super::{Locate, Read, fault};
use crate::algebra::Ring;
use crate::budget::Budget;

pub type PlainReader<'a> = Reader<'a, Plain<'a>>;

#[derive(Default)]
pub struct Plain<'a> {
    pub variables: Variables<'a>,
    /// Whether `x y` may be a product. Where commas separate polynomials it is a missing comma.
    pub spaced_products: bool,
    /// Whether an integer is the element of GF(2^k) with its bits.
    pub numbers_are_bits: bool,
    pub writes_times: bool,
    /// The first thing since this was last cleared that a Boolean system has no use for.
    pub not_boolean: Option<Node<'a>>,
    first_spaced: Option<Node<'a>>,
    first_scientific: Option<Node<'a>>,
}

impl<'a> Scope<'a> for Plain<'a> {
    fn operand(reader: &mut PlainReader<'a>) -> Read<Value> {
        let token = reader.tokens.peek();
        match (token.rule, token.text) {
            (Rule::variable, _) => reader.word(),
            (Rule::number, _) => reader.number(),
            (_, "(") => reader.bracketed(")", Reader::sum),
            (_, "{") => reader.bracketed("}", Reader::sum),
            _ => Err(reader.tokens.expected("a variable, a number or `(`")),
        }
    }

    fn implies_product(reader: &mut PlainReader<'a>) -> bool {
        let token = reader.tokens.peek();
        if token.rule != Rule::variable && token.text != "(" {
            return false;
        }
        if reader.tokens.is_attached() {
            return true;
        }
        // Two letters in a row are more likely a word of prose than a factor.
        let is_word = token.text.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2;
        let implied = reader.scope.spaced_products && !is_word;
        if implied {
            reader.scope.first_spaced.get_or_insert(token);
        }
        implied
    }

    fn operator(reader: &mut PlainReader<'a>, operator: Node<'a>) -> Read<()> {
        match operator.rule {
            Rule::plus => {}
            Rule::times => reader.scope.writes_times = true,
            Rule::xor if reader.arithmetic.ring.field().characteristic() == 2u8.into() => {}
            Rule::xor => return Err(fault(operator.span(), "xor needs characteristic 2")),
            Rule::caret if reader.is_spaced_power_of_one() => {
                return Err(fault(operator.span(), "`^` is a power here: write xor as `+`"));
            }
            _ => drop(reader.scope.not_boolean.get_or_insert(operator)),
        }
        Ok(())
    }

    fn follows_singular(&self) -> bool {
        false
    }
}

impl<'a> PlainReader<'a> {
    pub fn plain(text: Node<'a>, ring: Ring, variables: Variables<'a>, budget: &'a Budget) -> Self {
        let scope = Plain { variables, ..Plain::default() };
        Self::new(Tokens::new(text, Lexicon::PLAIN), ring, scope, budget)
    }

    /// Whether a caret was that of `x ^ 1`, which is how programmers negate a bit.
    fn is_spaced_power_of_one(&self) -> bool {
        self.arithmetic.ring.is_boolean() && self.tokens.is("1") && !self.tokens.is_attached()
    }

    fn word(&mut self) -> Read<Value> {
        let word = self.tokens.take();
        let field = self.arithmetic.ring.field();
        if field.generator().is_some_and(|(name, _)| name == word.text) {
            return Ok(Value::Generator(field.clone()));
        }
        let factors = self.scope.variables.resolve(word)?;
        let mut powers = factors.iter().map(|&variable| (variable, 1));
        let last = powers.next_back().map_or(Value::integer(1), |(last, _)| Value::Power(last, 1));
        if factors.len() == 1 {
            return Ok(last);
        }
        // In `x1x2^3` the power is of x2 alone.
        let last = self.raised(last)?;
        let front = self.arithmetic.monomial(powers).at(word.span())?;
        self.arithmetic.multiply(Value::Terms(front), last).at(word.span())
    }

    fn number(&mut self) -> Read<Value> {
        let is_exponent = self.tokens.follows_caret();
        let number = self.tokens.take();
        if number.text == "0"
            && self.tokens.is_attached()
            && self.tokens.peek().text.starts_with('x')
        {
            return Err(fault(number.span(), "hexadecimal coefficients are not read"));
        }
        let ends_sentence = matches!(number.text, "0." | "1.") && self.tokens.at_end();
        if !matches!(number.text, "0" | "1") && !ends_sentence {
            self.scope.not_boolean.get_or_insert(number);
        }
        if number.text.contains(['e', 'E']) {
            self.scope.first_scientific.get_or_insert(number);
        }
        let value = Value::literal(number.text).at(number.span())?;
        if !self.scope.numbers_are_bits || is_exponent {
            return Ok(value);
        }
        self.arithmetic.element(&value).at(number.span())
    }

    /// A polynomial, or `left = right` as their difference.
    pub fn equation(&mut self) -> Read<Terms> {
        let start = self.tokens.peek().start;
        let mut value = self.sum()?;
        if self.tokens.eat("=") || self.tokens.eat("==") {
            let right = self.sum()?;
            let difference =
                self.arithmetic.negate(right).and_then(|right| self.arithmetic.add(value, right));
            value = difference.at(self.tokens.since(start))?;
        }
        self.arithmetic.terms(value).at(self.tokens.since(start))
    }

    /// Refuses what only the whole file shows to be ambiguous.
    pub fn check_notation(&self) -> Read<()> {
        let Plain { variables, writes_times, first_spaced, first_scientific, .. } = &self.scope;
        if let Some(factor) = first_spaced.filter(|_| *writes_times) {
            let message = format!("an operator or a comma is missing before {}", factor.quoted());
            return Err(fault(factor.span(), message));
        }
        let is_variable = |letter: &str| variables.has_letter(letter);
        match first_scientific {
            Some(number) if number.text.matches(['e', 'E']).any(is_variable) => {
                let message = "this may be a power of ten or a product with a variable";
                Err(fault(number.span(), format!("{message}: write `*` or a fraction")))
            }
            _ => Ok(()),
        }
    }
}
