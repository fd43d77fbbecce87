//! Builds statements from the grammar's pairs.

use super::expression::{call, expression, option};
use super::{Pair, Pairs, Rule, required, span, word};
use crate::lang::syntax::{Action, Block, Statement};

pub fn block(pairs: Pairs<'_>) -> Block<'_> {
    pairs.filter(|pair| pair.as_rule() != Rule::EOI).map(statement).collect()
}

fn statement(pair: Pair<'_>) -> Statement<'_> {
    Statement { span: span(&pair), action: action(pair) }
}

fn action(pair: Pair<'_>) -> Action<'_> {
    let parts = &mut pair.clone().into_inner();
    match pair.as_rule() {
        Rule::assign => Action::Assign(word(required(parts)), expression(required(parts))),
        Rule::declare_ring => {
            Action::DeclareRing(word(required(parts)), expression(required(parts)))
        }
        Rule::use_ring => Action::Use(expression(required(parts))),
        Rule::set => match parts.next() {
            Some(part) if part.as_rule() == Rule::option => {
                let (name, value) = option(part);
                Action::Set(name, value)
            }
            Some(_) => Action::SetDefaults,
            None => Action::ShowSettings,
        },
        Rule::assert => Action::Assert {
            condition: expression(required(parts)),
            message: parts.next().map(expression),
        },
        Rule::for_each => Action::For {
            name: word(required(parts)),
            list: expression(required(parts)),
            body: block(required(parts).into_inner()),
        },
        Rule::choice => choice(parts),
        Rule::timed => Action::Time(Box::new(statement(required(parts)))),
        Rule::help => Action::Help(parts.next().map(word)),
        Rule::quit => Action::Quit,
        Rule::start => Action::Start(call(required(parts))),
        Rule::step => Action::Step {
            reductions: parts.clone().any(|part| part.as_rule() == Rule::reductions),
            count: parts.find(|part| part.as_rule() == Rule::expression).map(expression),
        },
        Rule::back => Action::Back(parts.next().map(expression)),
        Rule::until => Action::Until(word(required(parts)), parts.next().map(expression)),
        Rule::finish => Action::Finish,
        Rule::show => Action::Show(word(required(parts))),
        Rule::why => Action::Why {
            multiple: expression(required(parts)),
            basis: parts.next().map(expression),
        },
        _ => Action::Print(expression(pair)),
    }
}

fn choice<'s>(parts: &mut Pairs<'s>) -> Action<'s> {
    let (mut branches, mut otherwise) = (Vec::new(), Vec::new());
    for part in parts {
        if part.as_rule() == Rule::branch {
            let inner = &mut part.into_inner();
            branches.push((expression(required(inner)), block(required(inner).into_inner())));
        } else {
            otherwise = block(part.into_inner());
        }
    }
    Action::If { branches, otherwise }
}
