//! Reads files and standard input within the limits on time and memory.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use clap::{Args, ValueHint};

use super::arguments::word_of;
use super::failure::{Failure, Outcome};
use crate::algebra::Order;
use crate::budget::Budget;
use crate::report::{self, Style};
use crate::systems::{self, FieldChoice, Format, ReadOptions, System};

pub const STANDARD_STREAM: &str = "-";
const CHUNK_BYTES: u64 = 1 << 20;
const CHUNKS_AHEAD: usize = 8;
/// How often the limits are looked at while a pipe is silent.
const POLL: Duration = Duration::from_millis(50);

#[derive(Args)]
pub struct SystemFile {
    /// The system of equations; - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// The file's format [default: told by its content]
    #[arg(long, value_parser = word_of::<Format>(Format::NAMES))]
    format: Option<Format>,
    /// The field, for a file that states none: Boolean, QQ, 31, GF(31), GF(2^8)
    #[arg(long, value_name = "F")]
    field: Option<FieldChoice>,
    /// Take a system over GF(2) as Boolean, that is with its field equations
    #[arg(long)]
    boolean: bool,
    /// The monomial ordering [default: the file's, else grevlex]
    #[arg(long, value_parser = ["grevlex", "deglex", "lex"])]
    order: Option<String>,
}

impl SystemFile {
    pub fn read(&self, budget: &Budget) -> Outcome<System> {
        let text = read_text(&self.file, budget)?;
        let options = ReadOptions {
            format: self.format,
            field: self.field.clone(),
            order: self.order.as_deref().and_then(Order::named),
            boolean: self.boolean,
        };
        systems::read(&text, &options, budget).map_err(|fault| {
            let (message, colour) = (fault.error.to_string(), Style::for_stderr().colour);
            let shown =
                report::diagnostic(&origin(&self.file), &text, fault.span, &message, colour);
            Failure::rendered(&fault.error, shown)
        })
    }
}

/// What messages call the file.
pub fn origin(path: &Path) -> String {
    if path == Path::new(STANDARD_STREAM) {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

pub fn read_text(path: &Path, budget: &Budget) -> Outcome<String> {
    let unreadable =
        |cause: String| Failure::input(format!("cannot read {}: {cause}", origin(path)));
    let bytes = match path.metadata() {
        Ok(file) if file.is_file() && path != Path::new(STANDARD_STREAM) => {
            budget.reserve(file.len())?;
            std::fs::read(path)
        }
        _ => read_stream(path.to_owned(), budget)?,
    };
    let bytes = bytes.map_err(|error| unreadable(error.to_string()))?;
    systems::decode(bytes).map_err(|error| unreadable(error.to_string()))
}

/// A pipe may stall or never end, so another thread waits on it while this one keeps the limits.
fn read_stream(path: PathBuf, budget: &Budget) -> Outcome<io::Result<Vec<u8>>> {
    let (sender, chunks) = mpsc::sync_channel(CHUNKS_AHEAD);
    let send_chunks = move || -> io::Result<()> {
        let mut stream: Box<dyn Read> = if path == Path::new(STANDARD_STREAM) {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        loop {
            let mut chunk = Vec::with_capacity(CHUNK_BYTES as usize);
            let length = stream.by_ref().take(CHUNK_BYTES).read_to_end(&mut chunk)?;
            if sender.send(chunk).is_err() || (length as u64) < CHUNK_BYTES {
                return Ok(());
            }
        }
    };
    let reader = match thread::Builder::new().spawn(send_chunks) {
        Ok(reader) => reader,
        Err(error) => return Ok(Err(error)),
    };
    let mut bytes = Vec::new();
    loop {
        match chunks.recv_timeout(POLL) {
            Ok(chunk) => {
                let doubles = bytes.len() + chunk.len() > bytes.capacity();
                budget.reserve(if doubles { bytes.capacity() as u64 } else { 0 })?;
                bytes.extend(chunk);
            }
            Err(RecvTimeoutError::Timeout) => budget.check()?,
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let ending = reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    Ok(ending.map(|()| bytes))
}
