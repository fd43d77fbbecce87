//! Between a layout and the sparse elimination, for each way of storing coefficients.

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::{Goal, Layout, Outcomes, Wanted};
use crate::algebra::{Field, FieldKind, Scalar};
use crate::budget::Budget;
use crate::engine::monomials::Id;
use crate::engine::options::Reduce;
use crate::engine::packed::{Packed, Values};
use crate::engine::tuning::{PARALLEL_ITEMS, SHARED_VALUES_RATIO};
use crate::error::Result;
use crate::linalg::sparse::{
    BinaryLanes, BitLanes, Elimination, Input, Lanes, NarrowLanes, OwnedRow, Row, ScalarLanes,
    WideLanes,
};

#[derive(Clone, Copy)]
enum Task<'a> {
    Echelon(Reduce, Wanted<'a>),
    Remainders,
    Tails,
}

pub fn echelon(
    field: &Field,
    layout: &Layout<'_>,
    reduce: Reduce,
    wanted: Wanted<'_>,
    budget: &Budget,
) -> Result<Outcomes> {
    perform(field, layout, Task::Echelon(reduce, wanted), budget)
}

pub fn divide(
    field: &Field,
    layout: &Layout<'_>,
    goal: Goal,
    budget: &Budget,
) -> Result<Vec<Option<Packed>>> {
    let task = match goal {
        Goal::Echelon => Task::Echelon(Reduce::Full, &|_| false),
        Goal::Remainders => Task::Remainders,
        Goal::Tails => Task::Tails,
    };
    Ok(perform(field, layout, task, budget)?.into_iter().map(|(_, result)| result).collect())
}

fn perform(field: &Field, layout: &Layout<'_>, task: Task, budget: &Budget) -> Result<Outcomes> {
    match field.kind() {
        FieldKind::Prime(2) => on_bits(layout, task, budget),
        &FieldKind::Prime(prime @ ..NarrowLanes::PRIME_BOUND) => {
            on_values(&NarrowLanes::new(prime), 0, layout, task, budget)
        }
        &FieldKind::Prime(prime) => on_values(&WideLanes::new(prime), 0, layout, task, budget),
        FieldKind::Binary(binary) => on_values(&BinaryLanes(binary), 0, layout, task, budget),
        _ => on_values(&ScalarLanes(field), field.zero(), layout, task, budget),
    }
}

fn on_bits(layout: &Layout<'_>, task: Task, budget: &Budget) -> Result<Outcomes> {
    budget.reserve(4 * layout.non_zeros())?;
    let rows = layout.rows.par_iter().with_min_len(PARALLEL_ITEMS);
    let written: Vec<_> = rows.map(|row| layout.bit_columns(row)).collect();
    let units = vec![(); layout.columns.len()];
    let rows = written.iter().map(|columns| Row { columns, values: &units[..columns.len()] });
    let pack = |row: OwnedRow<()>| {
        (!row.columns.is_empty()).then(|| Packed::sum_of(monomials(layout, &row.columns)))
    };
    let results = run(&BitLanes, layout, rows.collect(), task, budget)?;
    Ok(results.into_iter().map(|(index, row)| (index, pack(row))).collect())
}

fn on_values<V: Stored, L: Lanes<Value = V>>(
    lanes: &L,
    zero: V,
    layout: &Layout<'_>,
    task: Task,
    budget: &Budget,
) -> Result<Outcomes> {
    let rows = layout
        .rows
        .iter()
        .map(|row| Row { columns: layout.columns_of(row), values: V::of(&row.polynomial.values) });
    let results = run(lanes, layout, rows.collect(), task, budget)?;
    let mut used = vec![false; layout.columns.len()];
    results.iter().flat_map(|(_, row)| &row.columns).for_each(|&c| used[c as usize] = true);
    let shared_columns: Vec<u32> = used.iter().positions(|&used| used).map(|c| c as u32).collect();
    let shared = monomials(layout, &shared_columns);
    let mut place = vec![0; layout.columns.len()];
    shared_columns.iter().enumerate().for_each(|(at, &column)| place[column as usize] = at);
    let pack = |row: OwnedRow<V>| {
        let (start, terms) = (place[*row.columns.first()? as usize], row.columns.len());
        if terms * SHARED_VALUES_RATIO < shared.len() - start {
            let support = monomials(layout, &row.columns);
            return Some(Packed { support, start: 0, values: V::store(row.values), terms });
        }
        let mut values = vec![zero.clone(); shared.len() - start];
        for (&column, value) in row.columns.iter().zip(row.values) {
            values[place[column as usize] - start] = value;
        }
        Some(Packed { support: shared.clone(), start, values: V::store(values), terms })
    };
    Ok(results.into_iter().map(|(index, row)| (index, pack(row))).collect())
}

fn monomials(layout: &Layout<'_>, columns: &[u32]) -> Arc<[Id]> {
    columns.iter().map(|&column| layout.columns[column as usize]).collect()
}

fn run<L: Lanes>(
    lanes: &L,
    layout: &Layout<'_>,
    rows: Vec<Row<'_, L::Value>>,
    task: Task,
    budget: &Budget,
) -> Result<Vec<(usize, OwnedRow<L::Value>)>> {
    let keeps_lead = matches!(task, Task::Tails);
    let inputs = rows.iter().zip(&layout.rows).map(|(&row, placed)| {
        let is_pivot = placed.pivot.is_some();
        let row = if keeps_lead && !is_pivot { row.tail() } else { row };
        Input { row, rank: placed.rank, is_pivot }
    });
    let inputs: Vec<_> = inputs.collect();
    let reduce_tails = !matches!(task, Task::Echelon(Reduce::Top, _));
    let elimination = Elimination::new(lanes, &inputs, layout.columns.len(), reduce_tails, budget);
    if let Task::Echelon(_, wanted) = task {
        let results = elimination.echelon(wanted)?.into_iter().enumerate();
        return Ok(results.filter_map(|(index, row)| Some((index, row?))).collect());
    }
    let open = inputs.iter().positions(|input| !input.is_pivot);
    let mut results: Vec<_> = open.zip(elimination.remainders()?).collect();
    for (index, result) in results.iter_mut().filter(|_| keeps_lead) {
        result.columns.insert(0, rows[*index].columns[0]);
        result.values.insert(0, rows[*index].values[0].clone());
    }
    Ok(results)
}

/// A type of coefficient that [`Values`] holds in a slice.
trait Stored: Clone {
    fn of(values: &Values) -> &[Self];
    fn store(values: Vec<Self>) -> Values;
}

macro_rules! stored_as {
    ($value:ty, $variant:ident) => {
        impl Stored for $value {
            fn of(values: &Values) -> &[Self] {
                let Values::$variant(values) = values else { unreachable!("fields are not mixed") };
                values
            }

            fn store(values: Vec<Self>) -> Values {
                Values::$variant(values.into())
            }
        }
    };
}

stored_as!(u32, Narrow);
stored_as!(u64, Wide);
stored_as!(Scalar, Scalars);
