//! Cuts a product into blocks for a kernel, and spreads them over the threads.

use super::BitMatrix;
use super::kernel::{Kernel, LINE_WORDS, Operands, Part, Routine};
use crate::budget::{Budget, Stop};

/// `c += a * b`, on the current rayon pool. After a [`Stop`], `c` holds part of the sum.
///
/// # Panics
/// If the shapes do not fit.
pub fn add_product(
    c: &mut BitMatrix,
    a: &BitMatrix,
    b: &BitMatrix,
    kernel: Kernel,
    budget: &Budget,
) -> Result<(), Stop> {
    let columns = 0..c.columns();
    let operands = Operands::new(c, None, columns, [Part::whole(a), Part::whole(b)]);
    Plan::new(kernel).add_product(operands, budget)
}

/// A kernel and the block sizes, none of which changes a result. The tests shrink them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub kernel: Kernel,
    pub routine: Routine,
    /// The width at which the recursion on columns ends.
    pub panel_words: usize,
    /// Up to this many pivots, a triangle of multipliers is inverted. A multiple of 64.
    pub triangle: usize,
    /// Rows times depth times words, below which a second thread costs more than it gains.
    pub parallel_work: usize,
}

impl Plan {
    pub fn new(kernel: Kernel) -> Self {
        Self {
            kernel,
            routine: kernel.routine(),
            panel_words: super::panel::PANEL_WORDS,
            triangle: super::triangle::TRIANGLE,
            parallel_work: 1 << 22,
        }
    }

    pub fn add_product(&self, operands: Operands, budget: &Budget) -> Result<(), Stop> {
        match work(&operands) {
            0 => Ok(()),
            work if work < self.parallel_work => self.add_in_pieces(operands, 1, budget),
            _ => self.add_in_pieces(operands, rayon::current_num_threads(), budget),
        }
    }

    /// Halves C until it fits the kernel and there is a piece for each of `threads`.
    fn add_in_pieces(
        &self,
        mut operands: Operands,
        threads: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (rows, depth, words) = (operands.rows(), operands.depth(), operands.words());
        let parallel = work(&operands) >= self.parallel_work;
        let (too_tall, too_wide) = (rows > self.routine.rows, words > self.routine.words);
        let shared = parallel && threads > 1;
        // Halves of the words each pack all of A, and halves of the rows all of B, which costs more.
        let by_words = words > LINE_WORDS && 64 * words > rows;
        let [first, second] = if too_wide || (shared && by_words && !too_tall) {
            operands.split_words(half_rounded(words, LINE_WORDS))
        } else if too_tall || (shared && rows > 1) {
            operands.split_rows(half_rounded(rows, 32))
        } else {
            let layer_depth = depth.div_ceil(depth.div_ceil(self.routine.depth));
            return (0..depth).step_by(layer_depth).try_for_each(|start| {
                budget.check()?;
                let mut layer = operands.layer(start..depth.min(start + layer_depth));
                (self.routine.add_product)(&mut layer);
                Ok(())
            });
        };
        let add = |half| self.add_in_pieces(half, threads.div_ceil(2), budget);
        if parallel {
            let (first, second) = rayon::join(|| add(first), || add(second));
            first.and(second)
        } else {
            add(first).and_then(|()| add(second))
        }
    }
}

fn work(operands: &Operands) -> usize {
    operands.rows().saturating_mul(operands.depth()).saturating_mul(operands.words())
}

/// A point inside `0..length` near its middle: a multiple of `unit` if there is one.
pub(super) fn half_rounded(length: usize, unit: usize) -> usize {
    if length > unit { length.div_ceil(unit) / 2 * unit } else { length / 2 }
}
