//! The one expression syntax of all formats, evaluated as it is read.

use smallvec::SmallVec;

use super::syntax::{Node, Rule};
use super::tokens::Tokens;
use super::value::{Arithmetic, Value};
use super::{Locate, Read, Span, fault};
use crate::algebra::Ring;
use crate::budget::Budget;
use crate::limits::MAX_NESTING;

/// Operands read between two polls of the budget.
const POLL: u32 = 64;

/// What differs between formats.
pub trait Scope<'a>: Sized {
    /// Reads a number, a name or a bracket, with whatever binds tighter than a power.
    fn operand(reader: &mut Reader<'a, Self>) -> Read<Value>;

    /// Whether the next token starts a factor with no `*` before it.
    fn implies_product(reader: &mut Reader<'a, Self>) -> bool;

    /// Is told of every operator, and may refuse it.
    fn operator(reader: &mut Reader<'a, Self>, operator: Node<'a>) -> Read<()>;

    /// Whether integers divide and ideals add as in Singular.
    fn follows_singular(&self) -> bool;
}

pub struct Reader<'a, S> {
    pub tokens: Tokens<'a>,
    pub arithmetic: Arithmetic<'a>,
    pub scope: S,
    /// Whether a complete expression outside brackets ends with its line.
    pub ends_with_line: bool,
    depth: usize,
    operands: u32,
}

impl<'a, S: Scope<'a>> Reader<'a, S> {
    pub fn new(tokens: Tokens<'a>, ring: Ring, scope: S, budget: &'a Budget) -> Self {
        let arithmetic = Arithmetic { ring, budget };
        Self { tokens, arithmetic, scope, ends_with_line: false, depth: 0, operands: 0 }
    }

    /// Whether the next token belongs to the expression so far.
    pub fn goes_on(&self) -> bool {
        !(self.ends_with_line && self.depth == 0 && self.tokens.after_break())
    }

    fn operator(&mut self, rules: &[Rule]) -> Read<Option<Node<'a>>> {
        if !(rules.contains(&self.tokens.peek().rule) && self.goes_on()) {
            return Ok(None);
        }
        let operator = self.tokens.take();
        S::operator(self, operator)?;
        Ok(Some(operator))
    }

    pub fn sum(&mut self) -> Read<Value> {
        if self.tokens.peek().rule == Rule::plus {
            self.tokens.take();
        }
        let start = self.tokens.peek().start;
        let mut sum = self.product()?;
        let mut is_sum = false;
        while let Some((summand, span)) = self.summand()? {
            match (&mut sum, summand) {
                (Value::Terms(terms), Value::Terms(more)) => terms.extend(more),
                (_, summand) => sum = self.arithmetic.add(sum, summand).at(span)?,
            }
            is_sum = true;
        }
        if is_sum && self.scope.follows_singular() {
            return self.arithmetic.compacted(sum).at(self.tokens.since(start));
        }
        Ok(sum)
    }

    /// The next sign with the product after it.
    #[inline]
    pub fn summand(&mut self) -> Read<Option<(Value, Span)>> {
        let Some(sign) = self.operator(&[Rule::plus, Rule::minus, Rule::xor])? else {
            return Ok(None);
        };
        let mut summand = self.product()?;
        let span = self.tokens.since(sign.start);
        if sign.rule == Rule::minus {
            summand = self.arithmetic.negate(summand).at(span.clone())?;
        }
        Ok(Some((summand, span)))
    }

    fn product(&mut self) -> Read<Value> {
        let start = self.tokens.peek().start;
        // Variables are gathered apart, so that a long monomial takes linear time.
        let mut powers = SmallVec::<[(usize, u32); 8]>::new();
        let mut rest = None;
        let mut factor = self.signed_power()?;
        loop {
            match (factor, rest.take()) {
                (Value::Power(variable, exponent), others) => {
                    powers.push((variable, exponent));
                    rest = others;
                }
                (factor, None) => rest = Some(factor),
                (factor, Some(others)) => {
                    let product = self.arithmetic.multiply(others, factor);
                    rest = Some(product.at(self.tokens.since(start))?);
                }
            }
            factor = match self.operator(&[Rule::times, Rule::divide])? {
                Some(operator) if operator.rule == Rule::times => self.signed_power()?,
                Some(_) => self.divisor(rest.as_ref().filter(|_| powers.is_empty()), start)?,
                None if S::implies_product(self) => self.power()?,
                None => break,
            };
        }
        let span = self.tokens.since(start);
        match (rest, &powers[..]) {
            (Some(rest), []) => Ok(rest),
            (None, &[(variable, exponent)]) => Ok(Value::Power(variable, exponent)),
            (rest, _) => {
                let monomial = Value::Terms(self.arithmetic.monomial(powers).at(span.clone())?);
                let Some(rest) = rest else { return Ok(monomial) };
                self.arithmetic.multiply(rest, monomial).at(span)
            }
        }
    }

    /// The inverse of what follows a `/`. `dividend` is given if it holds no bare variable.
    fn divisor(&mut self, dividend: Option<&Value>, start: usize) -> Read<Value> {
        let divisor = self.signed_power()?;
        let span = self.tokens.since(start);
        let integers = dividend.and_then(Value::to_integer).zip(divisor.to_integer());
        if self.scope.follows_singular()
            && integers.is_some_and(|(a, b)| !b.is_zero() && !(a % b).is_zero())
        {
            let message = "Singular drops the remainder here: write a fraction as in `1/2`";
            return Err(fault(span, message));
        }
        if !matches!(dividend, Some(Value::Number(_))) && S::implies_product(self) {
            return Err(fault(span, "it is unclear where this divisor ends: use `*` or brackets"));
        }
        self.arithmetic.invert(divisor).at(span)
    }

    fn signed_power(&mut self) -> Read<Value> {
        self.signed(Self::power)
    }

    fn signed(&mut self, unsigned: fn(&mut Self) -> Read<Value>) -> Read<Value> {
        if self.tokens.peek().rule != Rule::minus {
            return unsigned(self);
        }
        let sign = self.tokens.take();
        S::operator(self, sign)?;
        let value = unsigned(self)?;
        self.arithmetic.negate(value).at(self.tokens.since(sign.start))
    }

    fn power(&mut self) -> Read<Value> {
        self.operands = self.operands.wrapping_add(1);
        if self.operands.is_multiple_of(POLL) {
            self.arithmetic.budget.check()?;
        }
        let base = S::operand(self)?;
        self.raised(base)
    }

    /// Applies the exponent that follows, if one does.
    pub fn raised(&mut self, base: Value) -> Read<Value> {
        const RAISING: &[Rule] = &[Rule::caret, Rule::superscript];
        let Some(operator) = self.operator(RAISING)? else { return Ok(base) };
        let exponent = match operator.rule {
            Rule::caret => self.signed(S::operand)?,
            _ => Value::literal(&from_superscript(operator.text)).at(operator.span())?,
        };
        if let Some(second) = self.operator(RAISING)? {
            let message = "programs differ on what `a^b^c` means: use brackets";
            return Err(fault(second.span(), message));
        }
        self.arithmetic.power(base, &exponent).at(self.tokens.since(operator.start))
    }

    /// Takes the next token as an opening bracket, reads with `inside`, and takes `close`.
    pub fn bracketed<T>(
        &mut self,
        close: &str,
        inside: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        let open = self.tokens.take();
        if self.depth == MAX_NESTING {
            return Err(fault(open.span(), format!("brackets nest at most {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let value = inside(self);
        self.depth -= 1;
        let value = value?;
        if self.tokens.at_end() || self.tokens.is(";") {
            return Err(fault(open.span(), "this bracket is never closed"));
        }
        if !self.tokens.eat(close) {
            return Err(self.tokens.expected(&format!("an operator or `{close}`")));
        }
        Ok(value)
    }

    /// A value with the text that it was read from.
    pub fn spanned(&mut self, read: fn(&mut Self) -> Read<Value>) -> Read<(Value, Span)> {
        let start = self.tokens.peek().start;
        Ok((read(self)?, self.tokens.since(start)))
    }
}

fn from_superscript(text: &str) -> String {
    let digits = || "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9');
    text.chars().filter_map(|c| Some(digits().find(|&(raised, _)| raised == c)?.1)).collect()
}
