//! A dense matrix over any field, whose one operation adds combinations of rows to other rows.
//!
//! Here the lanes of a cell are neighbouring columns. The cells of all rows for those columns lie
//! together, so that a product runs through one such strip at a time.

use rayon::prelude::*;

use super::lanes::Lanes;
use crate::budget::{Budget, Stop};

/// Products of cells from which threads share the strips.
const PARALLEL_PRODUCTS: usize = 1 << 16;

pub struct DenseRows<'a, L: Lanes> {
    lanes: &'a L,
    strips: Vec<Vec<L::Cell>>,
}

impl<'a, L: Lanes> DenseRows<'a, L> {
    pub fn zeros(lanes: &'a L, rows: usize, columns: usize, budget: &Budget) -> Result<Self, Stop> {
        let strips = columns.div_ceil(L::LANES);
        budget.reserve((strips as u64).saturating_mul((rows * size_of::<L::Cell>()) as u64))?;
        Ok(Self { lanes, strips: vec![vec![lanes.zero(); rows]; strips] })
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> L::Value {
        self.lanes.get(&self.strips[column / L::LANES][row], column % L::LANES)
    }

    #[inline]
    pub fn set(&mut self, row: usize, column: usize, value: L::Value) {
        self.lanes.set(&mut self.strips[column / L::LANES][row], column % L::LANES, value);
    }

    pub fn add_at(&mut self, row: usize, column: usize, value: L::Value) {
        let (lanes, cell) = (self.lanes, &mut self.strips[column / L::LANES][row]);
        let mut sum = lanes.sum_of(cell);
        lanes.combine(
            &mut sum,
            &[lanes.single(column % L::LANES, value)],
            &lanes.single(0, lanes.one()),
            1,
        );
        *cell = lanes.take(&mut sum).0;
    }

    pub fn clear(&mut self, row: usize) {
        self.strips.iter_mut().for_each(|strip| strip[row] = self.lanes.zero());
    }

    /// Sets column `c` of each target to column `from[c]` of its source, where there is one.
    pub fn move_columns(&mut self, targets: &[usize], sources: &[usize], from: &[Option<usize>]) {
        for (&target, &source) in targets.iter().zip(sources) {
            // A row's cells lie far apart, so each is fetched once.
            let cells: Vec<_> = self.strips.iter().map(|strip| strip[source].clone()).collect();
            for (strip, from) in self.strips.iter_mut().zip(from.chunks(L::LANES)) {
                let cell = &mut strip[target];
                for (lane, from) in
                    from.iter().enumerate().filter_map(|(lane, from)| Some((lane, (*from)?)))
                {
                    self.lanes.set(
                        cell,
                        lane,
                        self.lanes.get(&cells[from / L::LANES], from % L::LANES),
                    );
                }
            }
        }
    }

    pub fn swap_rows(&mut self, these: &[usize], those: &[usize]) {
        for strip in &mut self.strips {
            these.iter().zip(those).for_each(|(&a, &b)| strip.swap(a, b));
        }
    }

    /// Adds `factors[s][t]` times row `sources[s]` to row `targets[t]`, all at once.
    pub fn add_products(
        &mut self,
        targets: &[usize],
        sources: &[usize],
        factors: &[Vec<L::Value>],
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (lanes, places) = (self.lanes, (0..targets.len() as u32).collect::<Vec<_>>());
        let factors: Vec<_> = factors.iter().map(Vec::as_slice).collect();
        let products = targets.len() * sources.len() * L::COST;
        let add = |(sums, cells): &mut (Vec<L::Sum>, Vec<L::Cell>), strip: &mut Vec<L::Cell>| {
            // Taking the sums of the last strip has left them zero.
            sums.resize_with(targets.len(), || lanes.zero_sum());
            targets.iter().zip(&mut *sums).for_each(|(&row, sum)| lanes.load(sum, &strip[row]));
            cells.clear();
            cells.extend(sources.iter().map(|&row| strip[row].clone()));
            for (cells, factors) in cells.chunks(L::PANEL).zip(factors.chunks(L::PANEL)) {
                lanes.add_rows(sums, &places, cells, factors);
            }
            targets.iter().zip(sums).for_each(|(&row, sum)| strip[row] = lanes.take(sum).0);
            if products >= 1 << 12 { budget.check() } else { Ok(()) }
        };
        if products * self.strips.len() >= PARALLEL_PRODUCTS {
            return self.strips.par_iter_mut().try_for_each_init(Default::default, add);
        }
        let mut scratch = Default::default();
        self.strips.iter_mut().try_for_each(|strip| add(&mut scratch, strip))
    }
}
