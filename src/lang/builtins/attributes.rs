//! What follows the dot in `G.max_degree`.

use crate::engine::events::Ending;
use crate::ideal::Basis;
use crate::lang::failure::{Outcome, fail, unknown};
use crate::lang::value::Value;

type Getter = fn(&Basis) -> Outcome<Value>;

macro_rules! count {
    ($field:ident) => {
        (stringify!($field), |basis| Ok(Value::number(basis.trace.stats.$field)))
    };
}

static OF_A_BASIS: &[(&str, Getter)] = &[
    count!(steps),
    count!(max_degree),
    ("max_matrix", |basis| {
        let (rows, columns) = basis.trace.stats.max_matrix;
        Value::list([rows, columns].map(Value::number))
    }),
    count!(max_matrix_degree),
    count!(matrices),
    count!(elements),
    count!(reduced),
    count!(rejected_by_syzygy),
    count!(rejected_by_rewriting),
    count!(zero_reductions),
    count!(mutants),
    ("seconds", |basis| Value::decimal(basis.trace.stats.time.as_secs_f64())),
    ("ending", |basis| Ok(Value::text(basis.trace.ending.map_or("none", Ending::word)))),
    ("partial", |basis| Ok(Value::Truth(basis.is_partial()))),
    ("method", |basis| Ok(Value::text(&basis.method))),
    ("notes", |basis| Value::list(basis.notes.iter().map(Value::text))),
    ("inputs", |basis| Value::polynomials(&basis.ring, basis.inputs.clone())),
];

pub fn attribute(value: &Value, name: &str) -> Outcome<Value> {
    match (value, name) {
        (Value::Basis(computed), _) => match OF_A_BASIS.iter().find(|(known, _)| *known == name) {
            Some((_, get)) => get(&computed.basis),
            None => Err(unknown("attribute", name, OF_A_BASIS.iter().map(|(known, _)| known))),
        },
        (Value::Solutions(solutions), "complex") => match &solutions.complex {
            Some(count) => Ok(Value::number(count.clone())),
            None => fail("complex solutions are counted only over QQ"),
        },
        _ => fail(format!("{} has no attribute {name}", value.kind())),
    }
}

#[test]
fn the_manual_lists_every_attribute() {
    let manual = include_str!("../../../docs/language.md");
    for (name, _) in OF_A_BASIS {
        assert!(manual.contains(&format!("`G.{name}`")), "{name}");
    }
}
