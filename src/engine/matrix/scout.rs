//! Finding the rows whose degree falls, without eliminating the whole matrix.
//!
//! In a dense system nearly all new leading monomials are among the first free columns, those that
//! have no reducer. So only that prefix is eliminated, and only the rows that vanish on it are
//! expanded to all columns and reduced to the end. Every row reported is computed exactly; the
//! others stay pending.
//!
//! ```text
//! |  prefix  |        rest of the top degree        | lower degrees |
//! ```

use itertools::Itertools;
use rayon::prelude::*;

use super::expansion::{Block, Expansion, gather};
use super::{Layout, Outcomes, Wanted, Workspace};
use crate::budget::Budget;
use crate::error::Result;
use crate::linalg::dense::{BitMatrix, gvw_ple};

pub struct Plan {
    prefix: usize,
    /// The number of columns of the top degree.
    top: usize,
}

/// `None` where scouting would save too little.
pub fn plan(work: &Workspace, layout: &Layout<'_>) -> Option<Plan> {
    let (thresholds, columns) = (&work.thresholds, &layout.columns);
    let pairs = layout.rows.iter().filter(|row| row.pivot.is_none()).count();
    if !work.ring.order().is_graded() || ((pairs * columns.len()) as u64) < thresholds.scout_size {
        return None;
    }
    let degree = work.table.degree(columns[0]);
    let top = columns.partition_point(|&id| work.table.degree(id) == degree);
    let mut free = vec![true; columns.len()];
    layout.rows.iter().filter_map(|row| row.pivot).for_each(|pivot| free[pivot as usize] = false);
    let prefix = (0..top).filter(|&column| free[column]).nth(pairs + thresholds.scout_slack);
    let prefix = prefix.unwrap_or(top);
    (prefix * thresholds.scout_share <= columns.len()).then_some(Plan { prefix, top })
}

pub fn run(
    work: &Workspace,
    layout: &Layout<'_>,
    Plan { prefix, top }: Plan,
    wanted: Wanted<'_>,
    budget: &Budget,
) -> Result<Outcomes> {
    let in_prefix = |pivot: u32| (pivot as usize) < prefix;
    let rows = layout.rows.iter().positions(|row| row.pivot.is_none_or(in_prefix)).collect_vec();
    let ple = gvw_ple(layout.write_bits(&rows, prefix, budget)?, work.thresholds.kernel, budget)?;
    let vanishes = |&at: &usize| {
        ple.lead(at).is_none() && (layout.rows[rows[at]].pivot.is_none() || wanted(rows[at]))
    };
    let vanished = (0..rows.len()).filter(vanishes).collect_vec();
    if vanished.is_empty() {
        return Ok(Vec::new());
    }
    let expansion = Expansion::new(work, layout, prefix, budget);
    let expand = |lanes: &[usize]| {
        let mut sums = BitMatrix::zeros(layout.columns.len(), lanes.len(), budget)?;
        expansion.add_rows(
            &mut sums,
            &rows,
            &ple.combinations(lanes, budget)?.transpose(budget)?,
        )?;
        let ranks = lanes.iter().map(|&at| layout.rows[rows[at]].rank).collect_vec();
        expansion.reduce(&mut sums, &ranks)?;
        let mut unfallen = vec![0; lanes.len().div_ceil(64)];
        for column in 0..top {
            unfallen.iter_mut().zip(sums.row(column)).for_each(|(any, word)| *any |= word);
        }
        for column in top..sums.rows() {
            sums.row_mut(column).iter_mut().zip(&unfallen).for_each(|(word, any)| *word &= !any);
        }
        let fell = |lane: usize| unfallen[lane / 64] >> (lane % 64) & 1 == 0;
        Ok(((0..lanes.len()).map(fell).collect_vec(), Block::new(&sums, top, budget)?))
    };
    let chunks = vanished.par_chunks(work.thresholds.expansion_lanes).map(expand);
    let (fell, blocks): (Vec<_>, Vec<_>) = chunks.collect::<Result<Vec<_>>>()?.into_iter().unzip();
    let results =
        vanished.iter().map(|&at| rows[at]).zip(gather(work, layout, blocks, true, budget)?);
    Ok(results.zip(fell.concat()).filter_map(|(outcome, fell)| fell.then_some(outcome)).collect())
}
