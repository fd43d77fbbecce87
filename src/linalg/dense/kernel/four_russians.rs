//! The method of Four Russians, with tables that stay in the first-level cache.
//!
//! C goes by strips of columns. A pass tabulates the sums of a few dozen rows of B's strip, then
//! adds one entry of each table to every row of the strip, which waits in the second-level cache.

use super::{Operands, Routine, with_scratch};
use crate::linalg::dense::bits::{add_clipped, low_mask, padded, word_at, xor};

pub const PORTABLE: Routine = Routine {
    add_product: |operands| with_scratch(scratch_words(operands), |it| add_product(operands, it)),
    rows: 2560,
    depth: 4096,
    words: 256,
};

/// The bits of A that select an entry of one table.
const BITS: usize = 6;
const ENTRIES: usize = 1 << BITS;
const TABLES: usize = 6;
/// The columns of A that one pass uses.
const PASS: usize = BITS * TABLES;
/// Words in a strip, and in a last strip that is half as wide at the most.
const WIDE: usize = 8;
const NARROW: usize = 4;
/// A is packed this many rows at a time, which fills a cache line for each pass.
const GROUP: usize = 8;

pub fn scratch_words(operands: &Operands) -> usize {
    let passes = operands.depth().div_ceil(PASS);
    TABLES * ENTRIES * WIDE + operands.rows().next_multiple_of(GROUP) * (WIDE + passes) + passes
}

#[inline(always)]
pub fn add_product(operands: &mut Operands, scratch: &mut [u64]) {
    let height = operands.rows().next_multiple_of(GROUP);
    let (tables, rest) = scratch.split_at_mut(TABLES * ENTRIES * WIDE);
    let (sums, rest) = rest.split_at_mut(height * WIDE);
    let (selectors, used) = rest.split_at_mut(height * operands.depth().div_ceil(PASS));
    pack_selectors(operands, selectors, used);
    let mut strip = Strip { tables, sums, selectors, used };
    for first_word in (0..operands.words()).step_by(WIDE) {
        if operands.words() - first_word > NARROW {
            strip.add::<WIDE>(operands, first_word);
        } else {
            strip.add::<NARROW>(operands, first_word);
        }
    }
}

/// Stores A pass by pass, one word a row, and notes for each pass where its zero rows begin.
#[inline(always)]
fn pack_selectors(operands: &Operands, selectors: &mut [u64], used: &mut [u64]) {
    let groups = operands.rows().div_ceil(GROUP);
    let selectors = selectors.as_chunks_mut::<GROUP>().0;
    used.fill(0);
    for group in 0..groups {
        let mut rows = [&[][..]; GROUP];
        for (index, row) in rows.iter_mut().enumerate() {
            // Repeating the last row fills the group; those sums are never read.
            *row = operands.a_row((group * GROUP + index).min(operands.rows() - 1));
        }
        for (pass, used) in used.iter_mut().enumerate() {
            let mask = low_mask((operands.depth() - pass * PASS).min(PASS));
            let mut any = 0;
            for (selector, row) in selectors[pass * groups + group].iter_mut().zip(rows) {
                *selector = word_at(row, operands.first_bit() + pass * PASS) & mask;
                any |= *selector;
            }
            if any != 0 {
                *used = ((group + 1) * GROUP) as u64;
            }
        }
    }
}

struct Strip<'a> {
    tables: &'a mut [u64],
    sums: &'a mut [u64],
    selectors: &'a [u64],
    used: &'a [u64],
}

impl Strip<'_> {
    #[inline(always)]
    fn add<const WORDS: usize>(&mut self, operands: &mut Operands, first_word: usize) {
        let height = operands.rows().next_multiple_of(GROUP);
        let tables = self.tables.as_chunks_mut::<WORDS>().0.as_chunks_mut::<ENTRIES>().0;
        let sums = &mut self.sums.as_chunks_mut::<WORDS>().0[..height];
        sums.fill([0; WORDS]);
        for (pass, &used) in self.used.iter().enumerate().filter(|&(_, &used)| used > 0) {
            let count = (operands.depth() - pass * PASS).min(PASS);
            // Fetching all the rows first lets their cache misses overlap.
            let mut rows = [[0; WORDS]; PASS];
            for (index, row) in rows[..count].iter_mut().enumerate() {
                *row = padded(&operands.b_row(pass * PASS + index)[first_word..]);
            }
            let selectors = &self.selectors[pass * height..][..used as usize];
            match count.div_ceil(BITS) {
                ..=2 => run_pass::<WORDS, 2>(&rows, tables, selectors, sums),
                3..=4 => run_pass::<WORDS, 4>(&rows, tables, selectors, sums),
                _ => run_pass::<WORDS, TABLES>(&rows, tables, selectors, sums),
            }
        }
        for (row, sum) in sums[..operands.rows()].iter().enumerate() {
            add_clipped(&mut operands.c_row(row)[first_word..], sum);
        }
    }
}

#[inline(always)]
fn run_pass<const WORDS: usize, const COUNT: usize>(
    rows: &[[u64; WORDS]; PASS],
    tables: &mut [[[u64; WORDS]; ENTRIES]],
    selectors: &[u64],
    sums: &mut [[u64; WORDS]],
) {
    let tables = &mut tables[..COUNT];
    for (table, rows) in tables.iter_mut().zip(rows.as_chunks::<BITS>().0) {
        table[0] = [0; WORDS];
        for (bit, &row) in rows.iter().enumerate() {
            for entry in 0..1 << bit {
                table[entry + (1 << bit)] = xor(table[entry], row);
            }
        }
    }
    for (sum, &selector) in sums.iter_mut().zip(selectors) {
        let mut total = *sum;
        for (index, table) in tables.iter().enumerate() {
            total = xor(total, table[(selector >> (index * BITS)) as usize % ENTRIES]);
        }
        *sum = total;
    }
}
