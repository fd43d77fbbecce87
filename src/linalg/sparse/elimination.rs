//! The elimination itself, for any [`Lanes`].

use std::collections::BTreeSet;
use std::sync::Mutex;

use rayon::prelude::*;

use super::{Lanes, OwnedRow, Row};
use crate::budget::{Budget, Stop};
use crate::linalg::ones;

/// Groups of lanes in one round. Rows of a round are reduced by one another on one thread only.
const MIN_GROUPS: usize = 4;
/// Entries subtracted between two polls of the budget.
const POLL_INTERVAL: usize = 1 << 12;
/// Below this many entries in all, threads cost more than they save.
const PARALLEL_ENTRIES: usize = 1 << 14;

/// A row is only ever reduced by rows of strictly lower rank. Rows come by increasing rank.
pub struct Input<'a, V> {
    pub row: Row<'a, V>,
    pub rank: u32,
    /// A pivot is monic, and no other pivot starts in its column.
    pub is_pivot: bool,
}

pub struct Elimination<'a, L: Lanes> {
    lanes: &'a L,
    inputs: &'a [Input<'a, L::Value>],
    budget: &'a Budget,
    /// Whether to go on past a row's leading column.
    reduce_tails: bool,
    parallel: bool,
    pivots: Vec<Option<u32>>,
    reduced: Vec<Option<OwnedRow<L::Value>>>,
    spare_accumulators: Mutex<Vec<L::Accumulator>>,
}

impl<'a, L: Lanes> Elimination<'a, L> {
    pub fn new(
        lanes: &'a L,
        inputs: &'a [Input<'a, L::Value>],
        columns: usize,
        reduce_tails: bool,
        budget: &'a Budget,
    ) -> Self {
        let mut pivots = vec![None; columns];
        for (index, input) in (0..).zip(inputs).filter(|(_, input)| input.is_pivot) {
            pivots[input.row.columns[0] as usize] = Some(index);
        }
        let entries: usize = inputs.iter().map(|input| input.row.columns.len()).sum();
        Self {
            lanes,
            inputs,
            budget,
            reduce_tails,
            parallel: entries >= PARALLEL_ENTRIES,
            pivots,
            reduced: vec![None; inputs.len()],
            spare_accumulators: Mutex::default(),
        }
    }

    /// Each row that is no pivot, reduced by the pivots alone.
    pub fn remainders(self) -> Result<Vec<OwnedRow<L::Value>>, Stop> {
        self.reduce_all(&self.open_rows().collect::<Vec<_>>())
    }

    /// For each row that changed or was no pivot, the monic or empty row that it became.
    ///
    /// A pivot whose column a row of lower rank takes is reduced in turn if it is `wanted`, and
    /// else dropped.
    pub fn echelon(
        mut self,
        wanted: impl Fn(usize) -> bool,
    ) -> Result<Vec<Option<OwnedRow<L::Value>>>, Stop> {
        let mut open: BTreeSet<usize> = self.open_rows().collect();
        let round_size = L::LANES * rayon::current_num_threads().max(MIN_GROUPS);
        while !open.is_empty() {
            let round: Vec<_> = std::iter::from_fn(|| open.pop_first()).take(round_size).collect();
            for (&index, row) in round.iter().zip(self.reduce_all(&round)?) {
                let row = self.finish(index, row)?;
                let lead = row.columns.first().map(|&column| column as usize);
                self.reduced[index] = Some(row);
                let Some(lead) = lead else { continue };
                match self.pivots[lead].map(|holder| holder as usize) {
                    Some(holder) if self.inputs[holder].rank == self.inputs[index].rank => continue,
                    Some(holder) if self.reduced[holder].is_some() || wanted(holder) => {
                        open.insert(holder);
                    }
                    _ => {}
                }
                self.pivots[lead] = Some(index as u32);
            }
        }
        if self.reduce_tails {
            self.finish_tails()?;
        }
        Ok(self.reduced)
    }

    fn open_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.inputs.len()).filter(|&index| !self.inputs[index].is_pivot)
    }

    fn current(&self, index: usize) -> Row<'_, L::Value> {
        self.reduced[index].as_ref().map_or(self.inputs[index].row, OwnedRow::as_row)
    }

    fn is_reducible(&self, index: usize, column: u32) -> bool {
        let is_lower = |pivot: u32| self.inputs[pivot as usize].rank < self.inputs[index].rank;
        self.pivots[column as usize].is_some_and(is_lower)
    }

    /// Top-reduces by the pivots that the row's own round made. This alone runs on one thread and
    /// in one lane, so the tail is left for later.
    fn finish(
        &self,
        index: usize,
        mut row: OwnedRow<L::Value>,
    ) -> Result<OwnedRow<L::Value>, Stop> {
        if row.columns.first().is_some_and(|&lead| self.is_reducible(index, lead)) {
            row = self.reduce_group(&[(self.inputs[index].rank, row.as_row())], false)?.remove(0);
        }
        if !row.values.is_empty() {
            self.lanes.make_monic(&mut row.values);
        }
        Ok(row)
    }

    fn finish_tails(&mut self) -> Result<(), Stop> {
        let is_unfinished = |&index: &usize| {
            let columns = self.reduced[index].iter().flat_map(|row| &row.columns);
            columns.skip(1).any(|&column| self.is_reducible(index, column))
        };
        let unfinished: Vec<_> = (0..self.inputs.len()).filter(is_unfinished).collect();
        for (&index, row) in unfinished.iter().zip(self.reduce_all(&unfinished)?) {
            self.reduced[index] = Some(row);
        }
        Ok(())
    }

    fn reduce_all(&self, indices: &[usize]) -> Result<Vec<OwnedRow<L::Value>>, Stop> {
        let rows: Vec<_> =
            indices.iter().map(|&index| (self.inputs[index].rank, self.current(index))).collect();
        let reduce = |group| self.reduce_group(group, self.reduce_tails);
        let groups: Result<Vec<_>, Stop> = if self.parallel {
            rows.par_chunks(L::LANES).with_max_len(1).map(reduce).collect()
        } else {
            rows.chunks(L::LANES).map(reduce).collect()
        };
        Ok(groups?.into_iter().flatten().collect())
    }

    /// Rows come with their ranks, in increasing order.
    fn reduce_group(
        &self,
        rows: &[(u32, Row<'_, L::Value>)],
        reduce_tails: bool,
    ) -> Result<Vec<OwnedRow<L::Value>>, Stop> {
        let spares = || self.spare_accumulators.lock().expect("no thread panics with the lock");
        let spare = spares().pop();
        let mut accumulator = spare.unwrap_or_else(|| self.lanes.accumulator(self.pivots.len()));
        for (lane, (_, row)) in rows.iter().enumerate() {
            self.lanes.load(&mut accumulator, lane, *row);
        }
        let mut results: Vec<_> =
            rows.iter().map(|(_, row)| OwnedRow::with_capacity(row.columns.len())).collect();
        let leads = rows.iter().filter_map(|(_, row)| row.columns.first());
        let mut start = leads.min().map_or(self.pivots.len(), |&column| column as usize);
        let (mut still_reducing, mut work) = (u64::MAX, 0);
        while let Some((column, cell, non_zero)) = self.lanes.take(&mut accumulator, start) {
            start = column + 1;
            let mut reducing = 0;
            if let Some(pivot) = self.pivots[column] {
                let pivot_rank = self.inputs[pivot as usize].rank;
                let first_above = rows.partition_point(|&(rank, _)| rank <= pivot_rank);
                reducing = non_zero & still_reducing & u64::MAX.unbounded_shl(first_above as u32);
                if reducing != 0 {
                    let tail = self.current(pivot as usize).tail();
                    self.lanes.subtract(&mut accumulator, &cell, reducing, tail);
                    work += 1 + tail.columns.len();
                }
            }
            let kept = non_zero & !reducing;
            for lane in ones(kept) {
                results[lane].columns.push(column as u32);
                results[lane].values.push(self.lanes.value(&cell, lane));
            }
            if !reduce_tails {
                still_reducing &= !kept;
            }
            if work >= POLL_INTERVAL || L::LANES == 1 {
                work = 0;
                self.budget.check()?;
            }
        }
        spares().push(accumulator);
        Ok(results)
    }
}
