//! WDSat's ANF: `p cnf VARIABLES EQUATIONS`, then lines `x TERMS 0` whose sums are 1.

use super::lexicon::Lexicon;
use super::syntax::{Node, Rule};
use super::tokens::Tokens;
use super::{FieldChoice, Locate, Read, Source, System, fault, numbered_names};
use crate::algebra::{Monomial, Order, Polynomial, Ring, Term};

pub fn read(source: Source) -> Read<System> {
    let mut lines = Node::whole(source.text).lines().filter(|line| line.c_line().is_none());
    let header = lines.next();
    let counts = header.and_then(|line| line.parse(Rule::wdsat_header)).map(Vec::from_iter);
    let span = header.map_or(source.end(), |line| line.span());
    let Some([variables, equations]) = counts.as_deref() else {
        return Err(fault(span, "expected `p cnf VARIABLES EQUATIONS`"));
    };
    let names = numbered_names(variables.count()?).at(variables.span())?;
    let ring = source.ring(&FieldChoice::Boolean, names, Order::Grevlex).at(span)?;
    let read_line = |line| {
        source.budget.check()?;
        equation(&ring, Tokens::new(line, Lexicon::WDSAT))
    };
    let polynomials = lines.map(read_line).collect::<Read<Vec<_>>>()?;
    super::challenge::check_count(*equations, polynomials.len())?;
    Ok(System { ring, polynomials })
}

fn equation(ring: &Ring, mut tokens: Tokens) -> Read<Polynomial> {
    if !tokens.eat("x") {
        return Err(tokens.expected("`x`, as CNF clauses are not read"));
    }
    let mut monomials = vec![Monomial::one()];
    while !tokens.eat("0") {
        let factors = match tokens.peek().rule {
            Rule::count => 1,
            _ if tokens.eat("T") => 0,
            _ if tokens.eat(".") => tokens.take().count()?,
            _ => return Err(tokens.expected("a term or the closing `0`")),
        };
        let powers = (0..factors).map(|_| variable(ring, &mut tokens).map(|place| (place, 1)));
        monomials.push(itertools::process_results(powers, |powers| Monomial::from_powers(powers))?);
    }
    if !tokens.at_end() {
        return Err(tokens.expected("the end of the line after `0`"));
    }
    let term = |monomial| Term { monomial, coefficient: ring.field().one() };
    Ok(ring.polynomial(monomials.into_iter().map(term).collect()))
}

fn variable(ring: &Ring, tokens: &mut Tokens) -> Read<usize> {
    let count = ring.variable_count();
    match tokens.peek().text.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => {
            tokens.take();
            Ok(number - 1)
        }
        _ => Err(tokens.expected(&format!("a variable from 1 to {count}"))),
    }
}
