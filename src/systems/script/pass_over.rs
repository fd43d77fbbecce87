//! Passing over a statement that is not understood, without losing what it might do.

use super::{Dialect, ScriptReader, is_system};
use crate::error::Error;
use crate::limits::MAX_NESTING;
use crate::systems::expression::Scope;
use crate::systems::syntax::{Node, Rule};
use crate::systems::value::Value;
use crate::systems::{Read, ReadError, fault};

const SAGE_MUTATORS: [&str; 10] =
    ["append", "extend", "insert", "pop", "remove", "clear", "sort", "reverse", "add", "update"];

/// What a statement may do.
#[derive(Default)]
struct Effects<'a> {
    changed: Vec<&'a str>,
    /// Each Gröbner command, with the start of the operand that it is part of.
    requests: Vec<(Node<'a>, usize)>,
    makes_system: bool,
    /// The `in` of a list comprehension.
    comprehension: Option<Node<'a>>,
}

/// The inside of one bracket.
#[derive(Default)]
struct Level<'a> {
    /// The names that an assignment sign would now apply to.
    names: Vec<&'a str>,
    /// The first token of the present `a.b(c).d`.
    chain: Option<Node<'a>>,
    /// Whether the bracket holds arguments or an index, as opposed to grouping.
    is_applied: bool,
    /// Whether the names here follow `for` or `del`.
    rebinds: bool,
}

pub(super) fn is_name(token: Node) -> bool {
    matches!(token.rule, Rule::name | Rule::singular_name)
}

impl<'a> ScriptReader<'a> {
    pub(super) fn pass_over(&mut self, first: Node<'a>, failure: ReadError) -> Read<()> {
        self.tokens.seek(first.start);
        let is_block = self.scope.dialect.opens_block(first.text);
        let mut effects = self.scan(first, &failure)?;
        let failure = match effects.comprehension.filter(|_| !is_block) {
            Some(word) => fault(word.span(), "loops are not run: write the list out"),
            None => failure,
        };
        let end = self.tokens.since(first.start).end;
        effects.makes_system &= !effects.changed.is_empty() || effects.requests.is_empty();
        effects.makes_system &= !matches!(first.text, "from" | "import");
        // `I = f(std(I))` asks about the old I, but in a loop any name may already have changed.
        if !is_block {
            self.follow(&effects.requests, &failure)?;
        }
        for &name in &effects.changed {
            let old = self.scope.bindings.get(name).and_then(|(value, _)| value.as_ref().ok());
            if is_block && matches!(old, Some(Value::Ideal(_))) || self.is_aliased(name) {
                return Err(failure);
            }
            effects.makes_system |=
                old.is_some_and(|old| matches!(old, Value::List(_)) || is_system(old));
            self.scope.bindings.insert(name.to_owned(), (Err(failure.clone()), first.span()));
            self.scope.failed_assignment.get_or_insert_with(|| failure.clone());
        }
        if is_block {
            self.follow(&effects.requests, &failure)?;
        }
        if effects.makes_system {
            self.scope.failed_system.get_or_insert(failure);
        }
        self.tokens.seek(end);
        Ok(())
    }

    /// Evaluates the Gröbner commands inside a statement, as in `print(I.groebner_basis())`.
    fn follow(&mut self, requests: &[(Node<'a>, usize)], failure: &ReadError) -> Read<()> {
        for &(command, start) in requests {
            self.scope.last_request = None;
            self.tokens.seek(start);
            let followed = super::Script::operand(self);
            match followed {
                Err(stop @ ReadError { error: Error::Stopped { .. }, .. }) => return Err(stop),
                _ if self.scope.last_request >= Some(command.start) => {}
                other => return Err(other.err().unwrap_or_else(|| failure.clone())),
            }
        }
        Ok(())
    }

    /// Moves to the end of the statement or block that starts with `first`.
    fn scan(&mut self, first: Node<'a>, failure: &ReadError) -> Read<Effects<'a>> {
        let dialect = self.scope.dialect;
        let is_block = dialect.opens_block(first.text);
        let mut effects = Effects::default();
        let (mut level, mut outer) = (Level::default(), Vec::new());
        let (mut previous, mut open_blocks) = (Node::whole(""), 0usize);
        for count in 0usize.. {
            if count % 4096 == 0 {
                self.arithmetic.budget.check()?;
            }
            let token = self.tokens.take();
            self.refuse(token, previous, failure)?;
            match token.text {
                "(" | "[" | "{" if outer.len() == MAX_NESTING => {
                    return Err(fault(
                        token.span(),
                        format!("brackets nest at most {MAX_NESTING} deep"),
                    ));
                }
                "(" | "[" | "{" => {
                    let is_applied = is_name(previous) || matches!(previous.text, ")" | "]");
                    if !is_applied {
                        level.chain = Some(token);
                        effects.makes_system |=
                            token.text == "[" && matches!(previous.text, "=" | ":=");
                    }
                    outer.push(std::mem::replace(
                        &mut level,
                        Level { is_applied, ..Level::default() },
                    ));
                }
                ")" | "]" | "}" => {
                    let inner =
                        std::mem::replace(&mut level, outer.pop().ok_or_else(|| failure.clone())?);
                    level.names.extend(inner.names.into_iter().filter(|_| !inner.is_applied));
                }
                _ => effects.note(dialect, &mut level, outer.is_empty(), previous, token),
            }
            if dialect == Dialect::Magma {
                let opens = dialect.opens_block(token.text)
                    && previous.text != "end"
                    && !self.tokens.is("<");
                let closes = matches!(token.text, "end" | "until");
                open_blocks = (open_blocks + usize::from(opens)).saturating_sub(closes.into());
            }
            let is_outside = outer.is_empty() && open_blocks == 0;
            if self.tokens.at_end() && !is_outside {
                return Err(failure.clone());
            }
            let new_line = dialect == Dialect::Sage && is_outside && self.tokens.after_break();
            let ends = match dialect {
                Dialect::Sage if is_block => {
                    new_line && self.column(self.tokens.peek()) <= self.column(first)
                }
                Dialect::Singular if is_block => token.text == "}" || token.text == ";",
                _ => new_line || token.text == ";",
            };
            if self.tokens.at_end() || is_outside && ends {
                break;
            }
            if new_line {
                level = Level::default();
            }
            previous = if new_line { Node::whole("") } else { token };
        }
        Ok(effects)
    }

    fn refuse(&self, token: Node, previous: Node, failure: &ReadError) -> Read<()> {
        let dialect = self.scope.dialect;
        let includes =
            dialect == Dialect::Singular && token.text == "<" && previous.text.is_empty();
        if matches!(token.rule, Rule::unclosed | Rule::sage_unclosed) {
            return Err(fault(
                token.start..token.start + 1,
                "this string or comment is never closed",
            ));
        }
        if includes || dialect.reaches_everything(token.text) {
            let message =
                format!("{} could change the system and is not understood", token.quoted());
            return Err(fault(token.span(), message));
        }
        let is_imported = dialect == Dialect::Sage && !self.tokens.is("(");
        if dialect.makes_ring(token.text) && !is_imported { Err(failure.clone()) } else { Ok(()) }
    }

    fn column(&self, token: Node) -> usize {
        self.scope.source.text[..token.start]
            .bytes()
            .rev()
            .take_while(|&byte| byte != b'\n')
            .count()
    }
}

impl<'a> Effects<'a> {
    fn note(
        &mut self,
        dialect: Dialect,
        level: &mut Level<'a>,
        is_outside: bool,
        previous: Node,
        token: Node<'a>,
    ) {
        let is_method = previous.text == "." && dialect == Dialect::Sage;
        if token.text == "in" && !is_outside {
            self.comprehension.get_or_insert(token);
        }
        match token.text {
            // Inside brackets, only Singular's `=` assigns: elsewhere it names an argument.
            "=" | ":=" if is_outside || dialect == Dialect::Singular => {
                self.changed.append(&mut level.names)
            }
            "+" | "-" if previous.text == token.text && previous.end() == token.start => {
                self.changed.append(&mut level.names);
            }
            ";" | ":" | "do" | "then" | "else" | "in" => {
                *level = Level { is_applied: level.is_applied, ..Level::default() }
            }
            "for" | "del" if dialect != Dialect::Singular => level.rebinds = true,
            _ if !is_name(token) => {}
            word if is_method && SAGE_MUTATORS.contains(&word) => {
                self.changed.extend(level.chain.map(|chain| chain.text));
            }
            word => {
                if !is_method {
                    level.chain = Some(token);
                    level.names.push(word);
                }
                if level.rebinds || previous.text == "~" {
                    self.changed.push(word);
                }
                if dialect.is_request(word) {
                    self.requests.push((token, level.chain.unwrap_or(token).start));
                }
                self.makes_system |= word.eq_ignore_ascii_case("ideal");
            }
        }
    }
}
