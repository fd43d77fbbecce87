//! GF(2^k). A product is a sum of table entries, one for each four bits of the pivot row's value.

use super::{Lanes, Row, take_array};
use crate::algebra::BinaryField;

const LANES: usize = 16;
type Cell = [u16; LANES];

pub struct BinaryLanes<'a>(pub &'a BinaryField);

impl BinaryLanes<'_> {
    fn add_multiple<const NIBBLES: usize>(&self, sums: &mut [Cell], factors: Cell, row: Row<u32>) {
        let mut tables = [[[0; LANES]; 16]; NIBBLES];
        for bit in 0..self.0.degree() as usize {
            let multiple = factors.map(|factor| self.0.multiply(factor, 1 << bit));
            let (table, filled) = (&mut tables[bit / 4], 1 << (bit % 4));
            (0..filled).for_each(|entry| table[filled + entry] = xor(table[entry], multiple));
        }
        for (column, &value) in row.entries() {
            let product = |nibble: usize| tables[nibble][(value >> (4 * nibble) & 15) as usize];
            sums[column] = (0..NIBBLES).map(product).fold(sums[column], xor);
        }
    }
}

#[inline]
fn xor(a: Cell, b: Cell) -> Cell {
    std::array::from_fn(|lane| a[lane] ^ b[lane])
}

impl Lanes for BinaryLanes<'_> {
    type Value = u32;
    type Cell = Cell;
    type Accumulator = Vec<Cell>;
    const LANES: usize = LANES;

    fn accumulator(&self, columns: usize) -> Vec<Cell> {
        vec![[0; LANES]; columns]
    }

    fn load(&self, sums: &mut Vec<Cell>, lane: usize, row: Row<'_, u32>) {
        row.entries().for_each(|(column, &value)| sums[column][lane] = value as u16);
    }

    fn take(&self, sums: &mut Vec<Cell>, start: usize) -> Option<(usize, Cell, u64)> {
        take_array(sums, start, |lane| lane)
    }

    fn value(&self, cell: &Cell, lane: usize) -> u32 {
        cell[lane].into()
    }

    fn subtract(&self, sums: &mut Vec<Cell>, cell: &Cell, mask: u64, row: Row<'_, u32>) {
        let factors = std::array::from_fn(|lane| (mask >> lane & 1) as u16 * cell[lane]);
        if self.0.degree() <= 8 {
            self.add_multiple::<2>(sums, factors, row);
        } else {
            self.add_multiple::<4>(sums, factors, row);
        }
    }

    fn make_monic(&self, values: &mut [u32]) {
        let inverse = self.0.invert(values[0] as u16);
        values.iter_mut().for_each(|value| *value = self.0.multiply(*value as u16, inverse).into());
    }
}
