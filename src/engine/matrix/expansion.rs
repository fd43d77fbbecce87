//! Reducing a few rows over GF(2) by many, without writing the many out.
//!
//! The few rows are held by columns, one *lane* each. Adding `t*g` to a set of lanes adds that set
//! to the columns `t*m`. All rows with one multiplier and one support make a single matrix product.

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::{Goal, Layout, Workspace, bit_rows};
use crate::budget::Budget;
use crate::engine::monomials::Id;
use crate::engine::packed::Packed;
use crate::error::Result;
use crate::linalg::dense::{BitMatrix, add_product, gvw_ple};
use crate::linalg::sparse::ones;

const NO_REDUCER: u32 = u32::MAX;

pub struct Expansion<'a> {
    work: &'a Workspace,
    layout: &'a Layout<'a>,
    budget: &'a Budget,
    /// The reducers in use, by their columns.
    reducers: Vec<usize>,
    /// For each column, the place of its reducer in that list.
    reducer_of: Vec<u32>,
    /// For each map, a bit for each place of the support that lands on a reducer's column.
    landings: Vec<Vec<u64>>,
}

impl<'a> Expansion<'a> {
    /// Uses the reducers from column `first` on.
    pub fn new(
        work: &'a Workspace,
        layout: &'a Layout<'a>,
        first: usize,
        budget: &'a Budget,
    ) -> Self {
        let pivots = layout.rows.iter().enumerate().filter_map(|(index, row)| {
            Some((row.pivot.filter(|&pivot| pivot as usize >= first)? as usize, index))
        });
        let mut reducer_of = vec![NO_REDUCER; layout.columns.len()];
        let mut reducers = Vec::new();
        let mut in_use = vec![false; layout.maps.len()];
        for (column, index) in pivots.sorted_unstable() {
            reducer_of[column] = reducers.len() as u32;
            reducers.push(index);
            in_use[layout.rows[index].map] = true;
        }
        let landings = layout.maps.par_iter().zip(in_use).with_min_len(32).map(|(map, in_use)| {
            let mut words =
                vec![0; if in_use { map.end().div_ceil(64) - map.first / 64 } else { 0 }];
            for (place, &column) in (map.first % 64..).zip(&map.columns).take_while(|_| in_use) {
                words[place / 64] |=
                    u64::from(reducer_of[column as usize] != NO_REDUCER) << (place % 64);
            }
            words
        });
        let landings = landings.collect();
        Self { work, layout, budget, reducers, reducer_of, landings }
    }

    /// Adds row `rows[i]` of the layout to the lanes in row `i` of `lanes`.
    pub fn add_rows(&self, sums: &mut BitMatrix, rows: &[usize], lanes: &BitMatrix) -> Result<()> {
        let map_of = |&member: &usize| self.layout.rows[rows[member]].map;
        let used =
            (0..rows.len()).filter(|&member| lanes.row(member).iter().any(|&word| word != 0));
        let used = used.sorted_by_key(map_of).collect_vec();
        for group in used.chunk_by(|a, b| map_of(a) == map_of(b)) {
            self.budget.check()?;
            let map = &self.layout.maps[map_of(&group[0])];
            let polynomial = |member: usize| self.layout.rows[rows[member]].polynomial;
            if group.len() < self.work.thresholds.product_rows {
                for &member in group {
                    polynomial(member).for_each_bit(map.end(), |place| {
                        add_words(sums.row_mut(map.column(place)), lanes.row(member));
                    });
                }
                continue;
            }
            let start =
                group.iter().map(|&member| polynomial(member).start).fold(map.end(), usize::min);
            let base = start / 64 * 64;
            let mut polynomials = BitMatrix::zeros(group.len(), map.end() - base, self.budget)?;
            let mut factors = BitMatrix::zeros(group.len(), lanes.columns(), self.budget)?;
            for (row, &member) in group.iter().enumerate() {
                let (words, first) = polynomial(member).bits();
                polynomials.row_mut(row)[(first - base) / 64..].copy_from_slice(words);
                factors.row_mut(row).copy_from_slice(lanes.row(member));
            }
            let polynomials = polynomials.transpose(self.budget)?;
            let mut product = BitMatrix::zeros(map.end() - base, lanes.columns(), self.budget)?;
            add_product(
                &mut product,
                &polynomials,
                &factors,
                self.work.thresholds.kernel,
                self.budget,
            )?;
            for place in start..map.end() {
                add_words(sums.row_mut(map.column(place)), product.row(place - base));
            }
        }
        Ok(())
    }

    /// Reduces each lane by the reducers of a lower rank than its own. `ranks` increases.
    pub fn reduce(&self, sums: &mut BitMatrix, ranks: &[u32]) -> Result<()> {
        // Which lanes take which reducer depends on the reducers' columns alone, and those are few.
        let mut takers = BitMatrix::zeros(self.reducers.len(), ranks.len(), self.budget)?;
        for (at, &index) in self.reducers.iter().enumerate() {
            let column = self.layout.columns_of(&self.layout.rows[index])[0];
            takers.row_mut(at).copy_from_slice(sums.row(column as usize));
        }
        let mut lanes = vec![0; ranks.len().div_ceil(64)];
        for (at, &index) in self.reducers.iter().enumerate() {
            let row = &self.layout.rows[index];
            let barred = ranks.partition_point(|&rank| rank <= row.rank);
            for (word, (lane, &bits)) in lanes.iter_mut().zip(takers.row(at)).enumerate() {
                *lane = bits & u64::MAX.unbounded_shl(barred.saturating_sub(64 * word) as u32);
            }
            if lanes.iter().any(|&word| word != 0) {
                let (map, (words, first)) = (&self.layout.maps[row.map], row.polynomial.bits());
                let landings = &self.landings[row.map][first / 64 - map.first / 64..];
                for (base, (word, landing)) in (first..).step_by(64).zip(words.iter().zip(landings))
                {
                    for bit in ones(word & landing) {
                        let target = self.reducer_of[map.column(base + bit)];
                        add_words(takers.row_mut(target as usize), &lanes);
                    }
                }
            }
            takers.row_mut(at).copy_from_slice(&lanes);
            if at % 256 == 0 {
                self.budget.check()?;
            }
        }
        self.add_rows(sums, &self.reducers, &takers)
    }
}

#[inline]
fn add_words(sum: &mut [u64], words: &[u64]) {
    sum.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
}

/// Lanes as rows again, on the columns where some lane is not zero.
pub struct Block {
    columns: Vec<usize>,
    rows: BitMatrix,
}

impl Block {
    /// Takes the columns of `sums` from `first` on.
    pub fn new(sums: &BitMatrix, first: usize, budget: &Budget) -> Result<Self> {
        let in_use = |&column: &usize| sums.row(column).iter().any(|&word| word != 0);
        let columns = (first..sums.rows()).filter(in_use).collect_vec();
        let mut kept = BitMatrix::zeros(columns.len(), sums.columns(), budget)?;
        for (at, &column) in columns.iter().enumerate() {
            kept.row_mut(at).copy_from_slice(sums.row(column));
        }
        Ok(Self { columns, rows: kept.transpose(budget)? })
    }
}

/// The rows of `blocks` in order, with distinct leading monomials if `echelon` is set.
pub fn gather(
    work: &Workspace,
    layout: &Layout<'_>,
    blocks: Vec<Block>,
    echelon: bool,
    budget: &Budget,
) -> Result<Vec<Option<Packed>>> {
    let columns = blocks.iter().map(|block| &block.columns).kmerge().dedup().copied().collect_vec();
    let support: Arc<[Id]> = columns.iter().map(|&column| layout.columns[column]).collect();
    let count = blocks.iter().map(|block| block.rows.rows()).sum();
    let mut matrix = BitMatrix::zeros(count, columns.len(), budget)?;
    let mut next = 0;
    for block in blocks {
        budget.check()?;
        let place = |column| columns.partition_point(|other| other < column);
        let places = block.columns.iter().map(place).collect_vec();
        for row in 0..block.rows.rows() {
            let (source, target) = (block.rows.row(row), matrix.row_mut(next + row));
            if places.len() == columns.len() {
                target.copy_from_slice(source);
                continue;
            }
            for (places, &word) in places.chunks(64).zip(source) {
                ones(word).for_each(|bit| target[places[bit] / 64] |= 1 << (places[bit] % 64));
            }
        }
        next += block.rows.rows();
    }
    if !echelon {
        return Ok((0..count).map(|row| bit_rows::pack(matrix.row(row), &support)).collect());
    }
    let ple = gvw_ple(matrix, work.thresholds.kernel, budget)?;
    bit_rows::read_echelon(&ple, &(0..count).collect_vec(), &support, budget)
}

/// The layout's reducers must come first.
pub fn divide(
    work: &Workspace,
    layout: &Layout<'_>,
    goal: Goal,
    budget: &Budget,
) -> Result<Vec<Option<Packed>>> {
    let expansion = Expansion::new(work, layout, 0, budget);
    let open = layout.rows.iter().positions(|row| row.pivot.is_none()).collect_vec();
    let divide_lanes = |rows: &[usize]| {
        let mut sums = layout.write_bits(rows, layout.columns.len(), budget)?.transpose(budget)?;
        let flip_leads = |sums: &mut BitMatrix| {
            for (lane, &index) in rows.iter().enumerate().filter(|_| goal == Goal::Tails) {
                sums.flip(layout.columns_of(&layout.rows[index])[0] as usize, lane);
            }
        };
        flip_leads(&mut sums);
        expansion.reduce(&mut sums, &vec![1; rows.len()])?;
        flip_leads(&mut sums);
        Block::new(&sums, 0, budget)
    };
    let blocks = open.par_chunks(work.thresholds.expansion_lanes).map(divide_lanes);
    gather(work, layout, blocks.collect::<Result<_>>()?, goal == Goal::Echelon, budget)
}
