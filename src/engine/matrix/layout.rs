//! SymbolicProcess: which rows and columns a matrix has. No row is written out here.

use std::cmp::Ordering;

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Workspace;
use crate::algebra::Power;
use crate::budget::Budget;
use crate::engine::monomials::{ABSENT, Id, MonomialTable, Wide};
use crate::engine::packed::Packed;
use crate::engine::tuning::PARALLEL_ITEMS;
use crate::error::Result;

/// Products that are looked up between two polls of the budget.
const PRODUCTS_PER_PASS: usize = 1 << 18;

/// Monic polynomials to reduce by.
pub trait Reducers: Sync {
    /// The number of one whose leading monomial divides `monomial`, and the polynomial itself.
    fn reducer(&self, monomial: &[Power]) -> Option<(usize, &Packed)>;
}

/// `multiplier * polynomial`.
pub struct Row<'a> {
    pub polynomial: &'a Packed,
    /// The caller's number for the polynomial.
    pub source: usize,
    pub multiplier: Id,
    /// For a reducer, the column that it starts in.
    pub pivot: Option<u32>,
    /// A row may reduce those of a higher rank.
    pub rank: u32,
    pub map: usize,
}

/// Where one multiplier sends one support, from place `first` on.
pub struct Map<'a> {
    support: &'a [Id],
    multiplier: Id,
    pub first: usize,
    pub columns: Vec<u32>,
}

impl Map<'_> {
    #[inline]
    pub fn column(&self, place: usize) -> usize {
        self.columns[place - self.first] as usize
    }

    pub fn end(&self) -> usize {
        self.support.len()
    }
}

#[derive(Default)]
pub struct Layout<'a> {
    pub rows: Vec<Row<'a>>,
    /// By decreasing monomial.
    pub columns: Vec<Id>,
    pub maps: Vec<Map<'a>>,
}

impl<'a> Layout<'a> {
    /// Starts from `(multiplier, source, polynomial)` rows and adds a reducer for every monomial
    /// that has one, the rows' leading monomials included.
    pub fn new<'m>(
        work: &mut Workspace,
        rows: impl IntoIterator<Item = (&'m [Power], usize, &'a Packed)>,
        reducers: &'a impl Reducers,
        budget: &Budget,
    ) -> Result<Self> {
        let table = &mut work.table;
        let mut builder = Builder::default();
        for (multiplier, source, polynomial) in rows {
            builder.add_row(table.intern(multiplier), source, polynomial, None);
        }
        while !builder.short_maps.is_empty() {
            let known = builder.layout.columns.len();
            builder.extend_maps(table, budget)?;
            builder.add_reducers(known, table, reducers, budget)?;
        }
        let Builder { mut layout, column_of: mut place, .. } = builder;
        table.sort_descending(&mut layout.columns, work.ring.order());
        (0..).zip(&layout.columns).for_each(|(column, &id)| place[id as usize] = column);
        layout.maps.par_iter_mut().with_min_len(PARALLEL_ITEMS).for_each(|map| {
            map.columns.iter_mut().for_each(|id| *id = place[*id as usize]);
        });
        layout.rows.iter_mut().for_each(|row| row.pivot = row.pivot.map(|id| place[id as usize]));
        Ok(layout)
    }

    /// Sorts the rows and ranks them. Among equals a J-pair comes first, then the smaller lead.
    pub fn rank_by<K: Send>(
        &mut self,
        key: impl Fn(&Row<'a>) -> K + Sync,
        compare: impl Fn(&K, &K) -> Ordering + Sync,
    ) {
        let rows = std::mem::take(&mut self.rows).into_par_iter().with_min_len(PARALLEL_ITEMS);
        let mut keyed: Vec<_> = rows.map(|row| (key(&row), row)).collect();
        let precedence = |row: &Row<'_>| row.pivot.map(std::cmp::Reverse);
        keyed.par_sort_by(|a, b| compare(&a.0, &b.0).then(precedence(&a.1).cmp(&precedence(&b.1))));
        for place in 1..keyed.len() {
            let rises = compare(&keyed[place - 1].0, &keyed[place].0).is_lt();
            keyed[place].1.rank = keyed[place - 1].1.rank + u32::from(rises);
        }
        self.rows = keyed.into_iter().map(|(_, row)| row).collect();
    }

    /// Drops the rows that follow the first `count` J-pairs, if there are more J-pairs.
    pub fn keep_pairs(&mut self, count: usize) {
        let first_dropped = self.rows.iter().positions(|row| row.pivot.is_none()).nth(count);
        self.rows.truncate(first_dropped.unwrap_or(usize::MAX));
    }

    /// Of rows with one signature, only the first is sure to keep it.
    pub fn is_first_of_its_rank(&self, index: usize) -> bool {
        index == 0 || self.rows[index - 1].rank < self.rows[index].rank
    }

    pub(super) fn rank_reducers_first(&mut self) {
        let given = self.rows.partition_point(|row| row.pivot.is_none());
        (1..).zip(&mut self.rows[..given]).for_each(|(rank, row)| row.rank = rank);
        self.rows.rotate_left(given);
    }

    /// The number of rows that are no reducers.
    pub(super) fn pairs(&self) -> usize {
        self.rows.iter().filter(|row| row.pivot.is_none()).count()
    }

    pub(super) fn entries(&self) -> u64 {
        self.rows.len() as u64 * self.columns.len() as u64
    }

    /// Counted before terms cancel by `x^2 = x`.
    pub fn non_zeros(&self) -> u64 {
        self.rows.iter().map(|row| row.polynomial.terms as u64).sum()
    }

    /// The columns of a row's places, from its leading monomial on.
    pub(super) fn columns_of(&self, row: &Row<'_>) -> &[u32] {
        let map = &self.maps[row.map];
        &map.columns[row.polynomial.start - map.first..]
    }
}

/// Until the columns are sorted, maps and pivots hold monomials in place of columns.
#[derive(Default)]
struct Builder<'a> {
    layout: Layout<'a>,
    map_of: FxHashMap<(usize, Id), usize>,
    /// Maps that rows need from an earlier place on than they reach.
    short_maps: FxHashMap<usize, usize>,
    /// Non-zero for the monomials that are columns.
    column_of: Vec<u32>,
}

impl<'a> Builder<'a> {
    fn add_row(
        &mut self,
        multiplier: Id,
        source: usize,
        polynomial: &'a Packed,
        pivot: Option<Id>,
    ) {
        let (support, maps) = (&*polynomial.support, &mut self.layout.maps);
        let map = *self.map_of.entry((support.as_ptr().addr(), multiplier)).or_insert_with(|| {
            maps.push(Map { support, multiplier, first: support.len(), columns: Vec::new() });
            maps.len() - 1
        });
        if polynomial.start < maps[map].first {
            let needed = self.short_maps.entry(map).or_insert(polynomial.start);
            *needed = polynomial.start.min(*needed);
        }
        self.layout.rows.push(Row { polynomial, source, multiplier, pivot, rank: 0, map });
    }

    fn extend_maps(&mut self, table: &mut MonomialTable, budget: &Budget) -> Result<()> {
        let mut short: Vec<_> = self.short_maps.drain().collect();
        short.sort_unstable();
        let mut rest = &short[..];
        while !rest.is_empty() {
            budget.check()?;
            let mut products = 0;
            let count = rest.iter().take_while(|&&(map, needed)| {
                let has_room = products < PRODUCTS_PER_PASS;
                products += self.layout.maps[map].first - needed;
                has_room
            });
            let pass;
            (pass, rest) = rest.split_at(count.count());
            // Most products are known, and looking them up needs no lock.
            let look_up = |&(map, needed): &(usize, usize)| -> Vec<Id> {
                let Map { support, multiplier, first, ref columns } = self.layout.maps[map];
                let new =
                    support[needed..first].iter().map(|&id| table.find_product(multiplier, id));
                new.chain(columns.iter().copied()).collect()
            };
            let serial = if products < 16 * PARALLEL_ITEMS { usize::MAX } else { 1 };
            let found: Vec<_> = pass.par_iter().with_min_len(serial).map(look_up).collect();
            for (&(map, needed), ids) in pass.iter().zip(found) {
                self.complete_map(map, needed, ids, table)?;
            }
        }
        Ok(())
    }

    fn complete_map(
        &mut self,
        map: usize,
        needed: usize,
        mut ids: Vec<Id>,
        table: &mut MonomialTable,
    ) -> Result<()> {
        let map = &mut self.layout.maps[map];
        self.column_of.resize(self.column_of.len().max(table.len() + map.first - needed), 0);
        for (id, &factor) in ids.iter_mut().zip(&map.support[needed..map.first]) {
            if *id == ABSENT {
                *id = table.product(map.multiplier, factor)?;
            }
            if std::mem::replace(&mut self.column_of[*id as usize], 1) == 0 {
                self.layout.columns.push(*id);
            }
        }
        (map.first, map.columns) = (needed, ids);
        Ok(())
    }

    /// Looks for reducers of the columns from `known` on.
    fn add_reducers(
        &mut self,
        known: usize,
        table: &mut MonomialTable,
        reducers: &'a impl Reducers,
        budget: &Budget,
    ) -> Result<()> {
        let fresh = self.layout.columns[known..].to_vec();
        for pass in fresh.chunks(PRODUCTS_PER_PASS / 4) {
            budget.check()?;
            let find = |&id: &Id| Some((id, reducers.reducer(table.powers(id))?));
            let found: Vec<_> =
                pass.par_iter().with_min_len(PARALLEL_ITEMS).filter_map(find).collect();
            for (id, (source, polynomial)) in found {
                let multiplier = Wide::quotient(table.powers(id), table.powers(polynomial.lead()));
                self.add_row(table.intern(&multiplier), source, polynomial, Some(id));
            }
        }
        Ok(())
    }
}
