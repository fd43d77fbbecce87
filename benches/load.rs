//! Time and peak memory for loading large files, each in a process of its own.
//!
//!     cargo bench --features internals --bench load [-- MEGABYTES]
//!
//! At the default of 50 MB it fails if a file takes more than ten seconds or 1 GB.

use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use fastrand::Rng;
use gvw::internals::{Budget, ReadOptions, decode, read};
use itertools::Itertools;

const TARGET_MEGABYTES: usize = 50;
const TARGET_SECONDS: f64 = 10.0;
const TARGET_MEMORY: f64 = 1000.0;
const VARIABLES: usize = 999;
const CHALLENGE_VARIABLES: usize = 200;

/// A head, polynomials of `terms` terms with a separator between them, and a tail.
struct Shape {
    name: &'static str,
    head: String,
    term: fn(&mut Rng) -> String,
    terms: usize,
    separator: &'static str,
    tail: &'static str,
}

fn monomial(random: &mut Rng, [open, close]: [&str; 2]) -> String {
    let factors = [(); 2].map(|()| format!("x{open}{}{close}", random.usize(1..=VARIABLES)));
    factors.join("*")
}

fn shapes() -> Vec<Shape> {
    let names = (1..=VARIABLES).map(|i| format!("x{i}")).join(",");
    let anf = |name, terms| Shape {
        name,
        head: String::new(),
        term: |random| monomial(random, ["", ""]),
        terms,
        separator: "\n",
        tail: "\n",
    };
    let msolve = |name, characteristic: u32, separator| Shape {
        head: format!("{names}\n{characteristic}\n"),
        term: |random| format!("{}*{}", random.u16(1..1000), monomial(random, ["", ""])),
        separator,
        ..anf(name, 1000)
    };
    let singular = Shape {
        head: format!("ring r = 2,(x(1..{VARIABLES})),dp;\nideal i =\n"),
        term: |random| monomial(random, ["(", ")"]),
        separator: ",\n",
        tail: ";\nstd(i);\n",
        ..anf("Singular", 1000)
    };
    let magma = Shape {
        head: format!("R<[x]> := BooleanPolynomialRing({VARIABLES});\nL := [];\nAppend(~L, "),
        term: |random| monomial(random, ["[", "]"]),
        separator: ");\nAppend(~L, ",
        tail: ");\n",
        ..anf("Magma, a statement each", 10)
    };
    let sage = Shape {
        head: format!("R.<{names}> = GF(2)[]\nI = ideal(["),
        separator: ",\n",
        tail: "])\nprint(I.groebner_basis())\n",
        ..anf("Sage", 1000)
    };
    vec![
        anf("ANF", 1000),
        anf("ANF, short lines", 3),
        anf("ANF, one polynomial", usize::MAX),
        msolve("msolve, GF(p)", 1_073_741_827, ",\n"),
        msolve("msolve, QQ, one line", 0, ","),
        singular,
        magma,
        sage,
    ]
}

fn polynomials(shape: &Shape, bytes: usize) -> String {
    let (mut text, mut random) = (shape.head.clone(), Rng::with_seed(1));
    for count in 1.. {
        text += &(shape.term)(&mut random);
        if text.len() >= bytes {
            break;
        }
        text += if count % shape.terms == 0 { shape.separator } else { "+" };
    }
    text + shape.tail
}

fn challenge(prime: u8, bytes: usize) -> String {
    let (mut rows, mut count, mut random) = (String::new(), 0, Rng::with_seed(1));
    while rows.len() < bytes {
        let columns = (CHALLENGE_VARIABLES + 1) * (CHALLENGE_VARIABLES + 2) / 2;
        rows += &((0..columns).map(|_| random.u8(..prime)).join(" ") + " ;\n");
        count += 1;
    }
    format!(
        "Galois Field : GF({prime})\nNumber of variables (n) : {CHALLENGE_VARIABLES}\n\
         Number of polynomials (m) : {count}\n*****\n{rows}"
    )
}

/// In megabytes. Only Linux tells.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1.024e-3)
}

/// Seconds spent on a core, which is less than the time taken on a busy machine. Only Linux tells.
fn processor_time() -> Option<f64> {
    let counts = std::fs::read_to_string("/proc/self/schedstat").ok()?;
    Some(counts.split_whitespace().next()?.parse::<f64>().ok()? / 1e9)
}

/// Prints the figures for one file, and says whether they meet the targets.
fn load(path: &Path) -> Result<bool, Box<dyn Error>> {
    let start = Instant::now();
    let text = decode(std::fs::read(path)?)?;
    let system = read(&text, &ReadOptions::default(), &Budget::default())?;
    let (seconds, memory) = (start.elapsed().as_secs_f64(), peak_memory().unwrap_or(f64::NAN));
    let terms: usize = system.polynomials.iter().map(|polynomial| polynomial.terms().len()).sum();
    let busy = processor_time().unwrap_or(f64::NAN);
    println!("{terms:>10} {seconds:>9.2} {busy:>9.2} {memory:>9.0}");
    let missed = seconds > TARGET_SECONDS || memory > TARGET_MEMORY;
    Ok(!missed || text.len() / 1_000_000 > TARGET_MEGABYTES)
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let exit = |passed| if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    let megabytes = match std::env::args().skip(1).find(|argument| argument != "--bench") {
        Some(path) if Path::new(&path).is_file() => return load(Path::new(&path)).map(exit),
        Some(size) => size.parse()?,
        None => TARGET_MEGABYTES,
    };
    let bytes = megabytes * 1_000_000;
    let shapes =
        shapes().into_iter().map(|shape| (shape.name.to_owned(), polynomials(&shape, bytes)));
    let challenges =
        [2, 31].into_iter().map(|p| (format!("MQ Challenge, GF({p})"), challenge(p, bytes)));
    let file = tempfile::NamedTempFile::new()?;
    let mut passed = true;
    println!("{:<26}     terms   seconds  on a core  peak MB", format!("{megabytes} MB of"));
    for (name, text) in shapes.chain(challenges) {
        std::fs::write(&file, text)?;
        let run = Command::new(std::env::current_exe()?).arg(file.path()).output()?;
        print!("{name:<26}{}", String::from_utf8([run.stdout, run.stderr].concat())?);
        passed &= run.status.success();
    }
    Ok(exit(passed))
}
