//! Fields, orderings and names, as the language spells them.

use itertools::Itertools;

use crate::algebra::{Field, FieldKind, Order};
use crate::error::{GvwError, Result};
use crate::limits::MAX_NESTING;
use crate::systems::FieldChoice;

/// Reads all that a field prints as. Unlike `--field`, it keeps the name that a modulus gives to
/// the generator, and takes parameters after a modulus.
pub fn field(text: &str) -> Result<FieldChoice> {
    let last_group = text.trim_end().strip_suffix(')').and_then(|text| text.rsplit_once('('));
    let (base, parameters) = match last_group {
        Some((base, names)) if base.trim_end().ends_with(')') => {
            (base, names.split(',').map(|name| name.trim().to_owned()).collect())
        }
        _ => (text, Vec::new()),
    };
    parameters.iter().try_for_each(|name| check_name(name))?;
    let FieldChoice::Field(mut field) = base.parse()? else { return Ok(FieldChoice::Boolean) };
    if let (FieldKind::Binary(binary), Some((_, modulus))) = (field.kind(), base.split_once(',')) {
        let mut words = modulus.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let name = words.find(|word| word.starts_with(|first: char| !first.is_ascii_digit()));
        field = Field::binary(binary.degree(), Some(binary.modulus()), name.unwrap_or("a"))?;
    }
    Field::with_parameters(field, parameters).map(FieldChoice::Field)
}

pub fn order(text: &str) -> Result<Order> {
    nested_order(text, MAX_NESTING).ok_or_else(|| {
        GvwError::invalid(format!(
            "there is no ordering '{text}'; some that exist: grevlex, deglex, lex, \
             weighted(2, 1, 3), block(2: grevlex, 3: lex)"
        ))
    })
}

fn nested_order(text: &str, depth_left: usize) -> Option<Order> {
    let Some((name, rest)) = text.split_once('(') else { return Order::named(text.trim()) };
    let mut depth = 0;
    let items = rest.trim_end().strip_suffix(')')?.split(|symbol| {
        depth += i64::from(symbol == '(') - i64::from(symbol == ')');
        depth == 0 && symbol == ','
    });
    let block = |item: &str| {
        let (length, inner) = item.split_once(':')?;
        Some((length.trim().parse().ok()?, nested_order(inner, depth_left.checked_sub(1)?)?))
    };
    match name.trim() {
        "weighted" => {
            items.map(|weight| weight.trim().parse()).try_collect().ok().map(Order::Weighted)
        }
        "block" => items.map(block).collect::<Option<_>>().map(Order::Block),
        _ => None,
    }
}

/// Refuses a name that would print like a number or a formula. An index may hold anything.
pub fn check_name(name: &str) -> Result<()> {
    let stem = name.split(['(', '[', '{']).next().unwrap_or_default();
    let is_operator = |symbol: char| symbol.is_whitespace() || "+-*/^,=)".contains(symbol);
    if stem.starts_with(|first: char| !first.is_ascii_digit()) && !stem.contains(is_operator) {
        return Ok(());
    }
    Err(GvwError::invalid(format!("'{name}' cannot be the name of a variable")))
}
