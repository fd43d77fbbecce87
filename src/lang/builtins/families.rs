//! Generated systems. Each makes its ring current, as `load` does.

use super::{Builtin, PLAIN};
use crate::algebra::Field;
use crate::budget::Budget;
use crate::error::Result;
use crate::lang::failure::{Outcome, Place, fail};
use crate::lang::session::Interpreter;
use crate::lang::syntax::Call;
use crate::lang::value::Value;
use crate::systems::families::USUAL_HFE_DEGREE;
use crate::systems::{FieldChoice, System, families};

const SEEDED: Builtin = Builtin { options: &["seed"], arity: 1..=2, ..PLAIN };
const CLASSIC: Builtin = Builtin { options: &["field"], ..PLAIN };

pub static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "mq",
        usage: "mq(VARIABLES, EQUATIONS, seed=1)",
        summary: "A random quadratic Boolean system that has a solution. By default it has as \
            many equations as variables.",
        example: "assert solve(mq(10, seed=7), count=true) >= 1",
        run: |it, call| {
            let variables = it.count(&call.arguments[0])?;
            let equations = it.optional_count(call.arguments.get(1))?.unwrap_or(variables);
            let seed = seed(it, call)?;
            it.adopt(families::mq(variables, equations, seed, &it.limited_budget())?)
        },
        ..SEEDED
    },
    Builtin {
        name: "hfe",
        usage: "hfe(VARIABLES, DEGREE, seed=1)",
        summary: "An HFE public key, set equal to a ciphertext. The secret polynomial has that \
            degree, by default 96.",
        example: "assert max(degree(hfe(12, 17))) == 2",
        run: |it, call| {
            let variables = it.count(&call.arguments[0])?;
            let degree = it.optional_count(call.arguments.get(1))?.unwrap_or(USUAL_HFE_DEGREE);
            let seed = seed(it, call)?;
            it.adopt(families::hfe(variables, degree, seed, &it.limited_budget())?)
        },
        ..SEEDED
    },
    Builtin {
        name: "simon",
        usage: "simon(ROUNDS, seed=1)",
        summary: "The sparse system for the key of a few rounds of the Simon cipher.",
        example: "assert dimension(simon(3)) == 0",
        arity: 1..=1,
        run: |it, call| {
            let (rounds, seed) = (it.count(&call.arguments[0])?, seed(it, call)?);
            it.adopt(families::simon(rounds, seed, &it.limited_budget())?)
        },
        ..SEEDED
    },
    Builtin {
        name: "katsura",
        usage: "katsura(VARIABLES, field=QQ)",
        summary: "The Katsura system.",
        example: "assert ideal_degree(katsura(4, field=GF(32003))) == 8",
        run: |it, call| classic(it, call, families::katsura),
        ..CLASSIC
    },
    Builtin {
        name: "cyclic",
        usage: "cyclic(VARIABLES, field=QQ)",
        summary: "The cyclic roots system.",
        example: "assert cyclic(3)[3] == x1*x2*x3 - 1",
        run: |it, call| classic(it, call, families::cyclic),
        ..CLASSIC
    },
    Builtin {
        name: "eco",
        usage: "eco(VARIABLES, field=QQ)",
        summary: "Morgan's economics system.",
        example: "assert ideal_degree(eco(5)) == 8",
        run: |it, call| classic(it, call, families::eco),
        ..CLASSIC
    },
];

impl Interpreter<'_> {
    pub(super) fn adopt(&mut self, system: System) -> Outcome<Value> {
        self.session.context.ring = Some(system.ring.clone());
        Value::polynomials(&system.ring, system.polynomials)
    }
}

fn seed(it: &mut Interpreter, call: &Call) -> Outcome<u64> {
    Ok(it.optional_count(call.option("seed"))?.unwrap_or(1))
}

fn classic(
    it: &mut Interpreter,
    call: &Call,
    family: fn(usize, Field, &Budget) -> Result<System>,
) -> Outcome<Value> {
    let variables = it.count(&call.arguments[0])?;
    let field = match call.option("field") {
        None => Field::QQ,
        Some(expr) => match it.field(expr)? {
            FieldChoice::Field(field) => field,
            FieldChoice::Boolean => return fail("this family needs a field").at(&expr.span),
        },
    };
    it.adopt(family(variables, field, &it.limited_budget())?)
}
