//! Times `gvw_ple` and `add_product` beside M4RI's `mzd_ple`.
//!
//! `cargo bench --features internals --bench ple -- [square] [staircase] [products] [table1]`
//! runs the parts named, or the first three.

use std::time::Instant;

use gvw::internals::{BitMatrix, Budget, Kernel, Stop, add_product, gvw_ple, mzd_ple_seconds};

const SIDE: usize = 30_000;

fn main() -> Result<(), Stop> {
    let mut parts: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    if parts.is_empty() {
        parts = ["square", "staircase", "products"].map(String::from).into();
    }
    let budget = &Budget::default();
    for part in parts {
        match part.as_str() {
            "square" => square(budget)?,
            "staircase" => staircases(budget)?,
            "products" => products(budget)?,
            "table1" => table1(budget)?,
            _ => {
                eprintln!("no part `{part}`: choose from square, staircase, products and table1");
                std::process::exit(2);
            }
        }
    }
    Ok(())
}

fn thread_counts() -> Vec<usize> {
    let mut counts = vec![1, 2, rayon::current_num_threads().max(2)];
    counts.dedup();
    counts
}

/// The result of `work` on a pool of this size, and its seconds.
fn timed<T: Send>(
    threads: usize,
    work: impl FnOnce() -> Result<T, Stop> + Send,
) -> Result<(T, f64), Stop> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool");
    let started = Instant::now();
    Ok((pool.install(work)?, started.elapsed().as_secs_f64()))
}

fn shown(number: Option<f64>) -> String {
    number.map_or("-".into(), |number| format!("{number:.3}"))
}

fn square(budget: &Budget) -> Result<(), Stop> {
    let matrix = || BitMatrix::random(SIDE, SIDE, 0.5, 1, budget);
    let unit = mzd_ple_seconds(&matrix()?, budget)?;
    println!("random {SIDE} x {SIDE}: U = mzd_ple = {} s", shown(unit));
    let kernels = [Kernel::Gfni, Kernel::Avx512, Kernel::Avx2, Kernel::Portable, Kernel::M4ri];
    for kernel in kernels.into_iter().filter(|kernel| kernel.is_available()) {
        for threads in thread_counts() {
            let matrix = matrix()?;
            let (_, seconds) = timed(threads, || gvw_ple(matrix, kernel, budget))?;
            let ratio = shown(unit.map(|unit| seconds / unit));
            println!("  {kernel:?}, {threads} thread(s): {seconds:.3} s = {ratio} U");
        }
    }
    Ok(())
}

/// Like a matrix of the matrix-style algorithm: three rows in four have leading columns of their
/// own, spread over the width, and the others start at a column that is taken, far to the left.
fn staircase(rows: usize, columns: usize, budget: &Budget) -> Result<BitMatrix, Stop> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut leads = rng.choose_multiple(0..columns, rows * 3 / 4);
    leads.sort_unstable();
    let leftmost = leads.len() / 4;
    while leads.len() < rows {
        leads.push(leads[rng.usize(..leftmost)]);
    }
    rng.shuffle(&mut leads);
    let mut matrix = BitMatrix::random(rows, columns, 0.03, 1, budget)?;
    for (row, lead) in leads.into_iter().enumerate() {
        let words = matrix.row_mut(row);
        words[..lead / 64].fill(0);
        words[lead / 64] = (words[lead / 64] >> (lead % 64) | 1) << (lead % 64);
    }
    Ok(matrix)
}

fn staircases(budget: &Budget) -> Result<(), Stop> {
    println!("staircases: gvw_ple, then the combinations of the last 1000 rows");
    for (rows, columns) in [(5000, 5000), (22_000, 21_000), (2000, 85_000), (40_000, 5000)] {
        for threads in thread_counts() {
            let matrix = staircase(rows, columns, budget)?;
            let (ple, seconds) = timed(threads, || gvw_ple(matrix, Kernel::Auto, budget))?;
            let last: Vec<usize> = (rows - 1000..rows).collect();
            let (_, solving) = timed(threads, || ple.combinations(&last, budget))?;
            println!("  {rows} x {columns}, {threads} thread(s): {seconds:.4} s, {solving:.4} s");
        }
    }
    Ok(())
}

fn products(budget: &Budget) -> Result<(), Stop> {
    println!("add_product on one thread, in 10^12 bit multiply-adds a second");
    let thin = itertools::iproduct!([3000, 85_000], [20, 200, 1000], [256, 2048]);
    for (rows, depth, columns) in thin.chain([(10_000, 10_000, 10_000)]) {
        let a = BitMatrix::random(rows, depth, 0.5, 1, budget)?;
        let b = BitMatrix::random(depth, columns, 0.5, 2, budget)?;
        let mut c = BitMatrix::random(rows, columns, 0.5, 3, budget)?;
        let work = rows as f64 * depth as f64 * columns as f64;
        let repeats = (2e11 / work).ceil();
        let (_, seconds) = timed(1, || {
            (0..repeats as usize)
                .try_for_each(|_| add_product(&mut c, &a, &b, Kernel::Auto, budget))
        })?;
        println!("  {rows} x {depth} x {columns}: {:.2}", work * repeats / seconds / 1e12);
    }
    Ok(())
}

fn table1(budget: &Budget) -> Result<(), Stop> {
    println!("the paper's Table 1, on one thread, in seconds");
    let thousands = [(10, 10), (10, 30), (30, 10), (30, 30), (30, 60), (60, 30), (60, 60)];
    for ((rows, columns), density) in itertools::iproduct!(thousands, [0.5, 0.03]) {
        let (rows, columns) = (1000 * rows, 1000 * columns);
        let matrix = BitMatrix::random(rows, columns, density, 1, budget)?;
        let theirs = shown(mzd_ple_seconds(&matrix, budget)?);
        let (_, ours) = timed(1, || gvw_ple(matrix, Kernel::Auto, budget))?;
        println!("  {rows} x {columns}, density {density}: mzd_ple {theirs}, gvw_ple {ours:.3}");
    }
    Ok(())
}
