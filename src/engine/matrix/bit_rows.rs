//! Between a layout over GF(2) and the dense elimination.

use std::sync::Arc;

use rayon::prelude::*;

use super::layout::Row;
use super::{Layout, Outcomes, Wanted, Workspace};
use crate::budget::Budget;
use crate::engine::monomials::Id;
use crate::engine::packed::{Packed, Values};
use crate::engine::tuning::{PARALLEL_ITEMS, SHARED_BITS_RATIO};
use crate::error::Result;
use crate::linalg::dense::{BitMatrix, Ple, gvw_ple};
use crate::linalg::sparse::ones;

impl Layout<'_> {
    /// A row's non-zero columns in order. By `x^2 = x`, two terms may meet and cancel.
    pub(super) fn bit_columns(&self, row: &Row<'_>) -> Vec<u32> {
        let map = &self.maps[row.map];
        let mut all = Vec::with_capacity(row.polynomial.terms);
        row.polynomial.for_each_bit(map.end(), |place| all.push(map.column(place) as u32));
        if all.is_sorted_by(|a, b| a < b) {
            return all;
        }
        all.sort();
        all.chunk_by(u32::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
    }

    /// Writes out the first `columns` columns of some rows.
    pub(super) fn write_bits(
        &self,
        rows: &[usize],
        columns: usize,
        budget: &Budget,
    ) -> Result<BitMatrix> {
        let ends = self.maps.par_iter().with_min_len(PARALLEL_ITEMS).map(|map| {
            let last = map.columns.iter().rposition(|&column| (column as usize) < columns);
            last.map_or(0, |last| map.first + last + 1)
        });
        let ends: Vec<usize> = ends.collect();
        let mut matrix = BitMatrix::zeros(rows.len(), columns, budget)?;
        let targets = matrix.par_rows_mut().zip(rows).with_min_len(PARALLEL_ITEMS);
        targets.try_for_each(|(words, &index)| {
            let row = &self.rows[index];
            let map = &self.maps[row.map];
            row.polynomial.for_each_bit(ends[row.map], |place| {
                let column = map.column(place);
                if column < columns {
                    words[column / 64] ^= 1 << (column % 64);
                }
            });
            if index % 64 == 0 { budget.check() } else { Ok(()) }
        })?;
        Ok(matrix)
    }
}

pub fn echelon(
    work: &Workspace,
    layout: &Layout<'_>,
    wanted: Wanted<'_>,
    budget: &Budget,
) -> Result<Outcomes> {
    let all: Vec<usize> = (0..layout.rows.len()).collect();
    let matrix = layout.write_bits(&all, layout.columns.len(), budget)?;
    let ple = gvw_ple(matrix, work.thresholds.kernel, budget)?;
    let is_outcome = |&index: &usize| match layout.rows[index].pivot {
        Some(pivot) => ple.lead(index) != Some(pivot as usize) && wanted(index),
        None => true,
    };
    let rows: Vec<_> =
        all.into_par_iter().with_min_len(PARALLEL_ITEMS).filter(is_outcome).collect();
    let results = read_echelon(&ple, &rows, &layout.columns.as_slice().into(), budget)?;
    Ok(rows.into_iter().zip(results).collect())
}

/// Some rows of an echelon form whose columns stand for `support`.
pub fn read_echelon(
    ple: &Ple,
    rows: &[usize],
    support: &Arc<[Id]>,
    budget: &Budget,
) -> Result<Vec<Option<Packed>>> {
    let spans = rows.iter().filter_map(|&row| Some(support.len() - ple.lead(row)?));
    budget.reserve(spans.sum::<usize>() as u64 / 8)?;
    let scratch = || vec![0; support.len().div_ceil(64)];
    let read = |words: &mut Vec<u64>, &row: &usize| {
        budget.check()?;
        Ok(ple.lead(row).and_then(|_| {
            ple.echelon_row(row, words);
            pack(words, support)
        }))
    };
    rows.par_iter().with_min_len(PARALLEL_ITEMS).map_init(scratch, read).collect()
}

/// The polynomial with one bit for each monomial of `support`.
pub fn pack(words: &[u64], support: &Arc<[Id]>) -> Option<Packed> {
    let first = words.iter().position(|&word| word != 0)?;
    let (start, words) = (64 * first + words[first].trailing_zeros() as usize, &words[first..]);
    let terms = words.iter().map(|word| word.count_ones() as usize).sum::<usize>();
    if terms * SHARED_BITS_RATIO >= support.len() - start {
        let values = Values::Bits(words.into());
        return Some(Packed { support: support.clone(), start, values, terms });
    }
    let places =
        (first..).zip(words).flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit));
    Some(Packed::sum_of(places.map(|place| support[place]).collect()))
}
