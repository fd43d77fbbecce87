//! The base case of `gvw_ple`: the paper's elimination on a few words of columns.
//!
//! The live rows are transposed block by block, so that one vector operation treats a column of a
//! whole block. A pivot is the topmost row with a 1, so a block needs only the blocks above it.

use std::ops::Range;

use super::BitMatrix;
use super::bits::{ones, padded, transpose_squares, xor};
use super::kernel::{Kernel, LINE_WORDS, with_scratch};

/// The widest panel. Its columns can be numbered by bytes.
pub const PANEL_WORDS: usize = 4;
const PANEL_COLUMNS: usize = 64 * PANEL_WORDS;

#[derive(Clone, Copy, Debug)]
pub struct Pivot {
    pub row: usize,
    pub column: usize,
}

pub struct Panel {
    /// Its first column.
    left: usize,
    /// In the order of their columns.
    pub pivots: Vec<Pivot>,
    /// The rows to which a pivot was added.
    pub reduced: Vec<usize>,
}

/// Eliminates these words of the `live` rows, which are in increasing order. The panel's pivots
/// are numbered from `rank` on, and a row to which pivot `j` is added gets a 1 in column `j`.
pub fn eliminate_panel(
    matrix: &mut BitMatrix,
    live: &[usize],
    words: Range<usize>,
    rank: usize,
    kernel: Kernel,
) -> Panel {
    if live.len() <= 64 {
        eliminate_in_blocks::<1>(matrix, live, words, rank, kernel)
    } else {
        eliminate_in_blocks::<LINE_WORDS>(matrix, live, words, rank, kernel)
    }
}

/// A block has `64 * LANES` rows, and is stored as one array of `LANES` words for each column.
fn eliminate_in_blocks<const LANES: usize>(
    matrix: &mut BitMatrix,
    live: &[usize],
    words: Range<usize>,
    rank: usize,
    kernel: Kernel,
) -> Panel {
    let (height, width, left) = (64 * LANES, 64 * words.len(), 64 * words.start);
    with_scratch(live.len().div_ceil(height) * width * LANES, |scratch| {
        kernel.vectorize(
            #[inline(always)]
            || {
                let blocks = scratch.as_chunks_mut::<LANES>().0;
                let rows = take_nonzero_rows(matrix, live, &words, blocks);
                let mut pivots = Pivots::new(width.min(matrix.columns() - left));
                for (rows, block) in rows.chunks(height).zip(blocks.chunks_mut(width)) {
                    transpose_tiles(block);
                    pivots.reduce(block, rows);
                }
                let pivots = pivots.write_rows(matrix, left);
                let mut panel = Panel { left, pivots, reduced: Vec::with_capacity(rows.len()) };
                for (rows, block) in rows.chunks(height).zip(blocks.chunks(width)) {
                    panel.write_multipliers(matrix, rows, block, rank);
                }
                panel
            },
        )
    })
}

#[inline(always)]
fn transpose_tiles<const LANES: usize>(tiles: &mut [[u64; LANES]]) {
    for tile in tiles.as_chunks_mut().0 {
        transpose_squares(tile);
    }
}

/// Moves the rows that are not zero in the panel into blocks, ready to be transposed.
#[inline(always)]
fn take_nonzero_rows<const LANES: usize>(
    matrix: &mut BitMatrix,
    live: &[usize],
    words: &Range<usize>,
    blocks: &mut [[u64; LANES]],
) -> Vec<usize> {
    blocks.fill([0; LANES]);
    let mut rows = Vec::with_capacity(live.len());
    for &row in live {
        let source = &mut matrix.row_mut(row)[words.clone()];
        if padded::<PANEL_WORDS>(source) != [0; PANEL_WORDS] {
            let (block, place) = (rows.len() / (64 * LANES), rows.len() % (64 * LANES));
            for (index, word) in source.iter_mut().enumerate() {
                let tile = block * words.len() + index;
                blocks[64 * tile + place % 64][place / 64] = std::mem::take(word);
            }
            rows.push(row);
        }
    }
    rows
}

/// The pivots found so far, by column within the panel.
struct Pivots {
    /// The pivot's row, and where `tails` lists its other columns with a 1.
    by_column: Vec<Option<(usize, Range<usize>)>>,
    tails: Vec<u8>,
}

impl Pivots {
    fn new(columns: usize) -> Self {
        Self { by_column: vec![None; columns], tails: Vec::new() }
    }

    /// Leaves in each column that has a pivot the rows to which it was added.
    #[inline(always)]
    fn reduce<const LANES: usize>(&mut self, block: &mut [[u64; LANES]], rows: &[usize]) {
        let mut live = [u64::MAX; LANES];
        for column in 0..self.by_column.len() {
            let mut cleared = block[column];
            for lane in 0..LANES {
                cleared[lane] &= live[lane];
            }
            let Some(lane) = cleared.iter().position(|&word| word != 0) else {
                block[column] = cleared;
                continue;
            };
            let tail = match &self.by_column[column] {
                Some((_, tail)) => tail.clone(),
                None => {
                    let bit = cleared[lane].trailing_zeros() as usize;
                    cleared[lane] ^= 1 << bit;
                    live[lane] ^= 1 << bit;
                    let tail = self.read_tail(block, column, lane, bit);
                    self.by_column[column] = Some((rows[64 * lane + bit], tail.clone()));
                    tail
                }
            };
            block[column] = cleared;
            for &later in &self.tails[tail] {
                block[usize::from(later)] = xor(block[usize::from(later)], cleared);
            }
        }
    }

    #[inline(always)]
    fn read_tail<const LANES: usize>(
        &mut self,
        block: &[[u64; LANES]],
        column: usize,
        lane: usize,
        bit: usize,
    ) -> Range<usize> {
        let (start, columns) = (self.tails.len(), self.by_column.len());
        self.tails.resize(start + columns - column, 0);
        let (tail, mut count) = (&mut self.tails[start..], 0);
        // The bits are random, so a branch on them would cost more than the idle stores.
        for (later, words) in block[..columns].iter().enumerate().skip(column + 1) {
            tail[count] = later as u8;
            count += (words[lane] >> bit & 1) as usize;
        }
        self.tails.truncate(start + count);
        start..start + count
    }

    /// Puts the pivots' own rows back into the panel that starts at column `left`.
    #[inline(always)]
    fn write_rows(self, matrix: &mut BitMatrix, left: usize) -> Vec<Pivot> {
        let mut pivots = Vec::with_capacity(self.by_column.len());
        for (column, pivot) in self.by_column.into_iter().enumerate() {
            let Some((row, tail)) = pivot else { continue };
            let words = &mut matrix.row_mut(row)[left / 64..];
            for &one in self.tails[tail].iter().chain(&[column as u8]) {
                words[usize::from(one / 64)] |= 1 << (one % 64);
            }
            pivots.push(Pivot { row, column: left + column });
        }
        pivots
    }
}

impl Panel {
    /// Closes up the block's pivot columns, and writes them to the matrix from column `rank` on.
    #[inline(always)]
    fn write_multipliers<const LANES: usize>(
        &mut self,
        matrix: &mut BitMatrix,
        rows: &[usize],
        block: &[[u64; LANES]],
        rank: usize,
    ) {
        let mut tiles = [[0; LANES]; PANEL_COLUMNS + 64];
        let tiles = &mut tiles[..(rank % 64 + self.pivots.len()).next_multiple_of(64)];
        let mut reduced = [0; LANES];
        for (out, pivot) in tiles[rank % 64..].iter_mut().zip(&self.pivots) {
            *out = block[pivot.column - self.left];
            for lane in 0..LANES {
                reduced[lane] |= out[lane];
            }
        }
        transpose_tiles(tiles);
        for (lane, &reduced) in reduced.iter().enumerate() {
            for bit in ones(reduced) {
                let row = rows[64 * lane + bit];
                let words = &mut matrix.row_mut(row)[rank / 64..];
                for (word, tile) in words.iter_mut().zip(tiles.as_chunks::<64>().0) {
                    *word |= tile[bit][lane];
                }
                self.reduced.push(row);
            }
        }
    }
}
