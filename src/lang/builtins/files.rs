//! Everything that reads or writes a file. All of it gets its path from `Interpreter::path`.

use std::path::{Path, PathBuf};

use super::traces::Recorded;
use super::{Builtin, PLAIN};
use crate::lang::EXAMPLES;
use crate::lang::failure::{Failure, Outcome, Place, fail, unknown};
use crate::lang::session::Interpreter;
use crate::lang::store::{Script, is_storable};
use crate::lang::syntax::{Call, Expr, Form};
use crate::lang::value::Value;
use crate::report;
use crate::systems::{self, Format, OutputFormat, ReadError, ReadOptions, System};

/// `save_session` warns if its script will take this long.
const NOTABLE_SECONDS: u64 = 10;

/// The endings of file names that tell `save` its format.
const ENDINGS: &[(&str, OutputFormat)] = &[
    ("anf", OutputFormat::Anf),
    ("ms", OutputFormat::Msolve),
    ("sing", OutputFormat::Singular),
    ("magma", OutputFormat::Magma),
    ("sage", OutputFormat::Sage),
    ("gvw", OutputFormat::Gvw),
];

pub static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "load",
        usage: "load(FILE, format=FORMAT, field=FIELD, order=ORDER, boolean=true)",
        summary: "The system in a file of any known format. Its ring becomes current. The \
            options are those of the command line.",
        example: "I = cyclic(3, field=GF(31)); save(I, \"cyclic.ms\")\nassert load(\"cyclic.ms\") == I",
        options: &["format", "field", "order", "boolean"],
        words: Format::NAMES,
        run: load,
        ..PLAIN
    },
    Builtin {
        name: "save",
        usage: "save(I, FILE, format=FORMAT)",
        summary: "Writes a system as anf, msolve, singular, magma, sage or gvw. The endings \
            .anf, .ms, .sing, .magma, .sage and .gvw tell the format.",
        example: "I = hfe(8, 5); save(I, \"key.txt\", format=magma)\nassert load(\"key.txt\") == I",
        options: &["format"],
        words: OutputFormat::NAMES,
        arity: 2..=2,
        run: save,
        ..PLAIN
    },
    Builtin {
        name: "write",
        usage: "write(I, FORMAT)",
        summary: "Prints what save would write.",
        example: "write(katsura(3), singular)",
        words: OutputFormat::NAMES,
        arity: 2..=2,
        run: |it, call| {
            let (ring, polynomials) = it.system(&call.arguments[0])?;
            let (format, mut bytes) =
                (it.choice(&call.arguments[1], OutputFormat::NAMES)?, Vec::new());
            systems::write(&System { ring, polynomials }, format, &mut bytes)?;
            it.write(String::from_utf8_lossy(&bytes)).map(|()| Value::Nothing)
        },
        ..PLAIN
    },
    Builtin {
        name: "export",
        usage: "export(VALUE, FILE)",
        summary: "Writes a table as .csv, .json or .tex, a picture as .svg or .png, or the \
            events of a basis as .jsonl. With the file alone, those of the stepped run.",
        example: "G = mgvw(hfe(10, 17))\nexport(trace(G, matrices), \"matrices.tex\")\n\
            export(plot(G), \"steps.svg\"); export(G, \"events.jsonl\")",
        arity: 1..=2,
        run: export,
        ..PLAIN
    },
    Builtin {
        name: "run",
        usage: "run(FILE)",
        summary: "Runs a script in this session. If it fails, all that it defined is undone.",
        example: "save(cyclic(3), \"system.gvw\")\nrun(\"system.gvw\")\nassert length(I) == 3",
        run: |it, call| {
            let (origin, path) = it.path(&call.arguments[0])?;
            let source = read(it, &origin, &path)?;
            it.run_script(&source, &origin, path.canonicalize().unwrap_or(path))
        },
        ..PLAIN
    },
    Builtin {
        name: "example",
        usage: "example(NAME)",
        summary: "Runs one of the paper's scripts in this session: example1, swap, table1 or table2.",
        example: "example(swap)",
        words: EXAMPLE_NAMES,
        run: |it, call| {
            let name = it.word(&call.arguments[0], EXAMPLE_NAMES)?;
            let found = EXAMPLES.iter().find(|(known, ..)| *known == name);
            let (.., source) = found.ok_or_else(|| unknown("example", &name, EXAMPLE_NAMES))?;
            it.run_script(source, &name, PathBuf::from(&name))
        },
        ..PLAIN
    },
    Builtin {
        name: "save_session",
        usage: "save_session(FILE, traces=false)",
        summary: "Writes a script that restores the rings, values, settings and stepped run. \
            Solutions come back as plain lists, and pictures are left out. \
            It computes each basis again, which restores its trace. With traces=false it \
            starts from the basis's own polynomials, which spares that work but loses the trace \
            and the inputs.",
        options: &["traces"],
        example: "n = 5; save_session(\"work.gvw\")\nn = 6; run(\"work.gvw\")\nassert n == 5",
        run: save_session,
        ..PLAIN
    },
];

const EXAMPLE_NAMES: &[&str] = &[EXAMPLES[0].0, EXAMPLES[1].0, EXAMPLES[2].0, EXAMPLES[3].0];

impl Interpreter<'_> {
    /// A file's name as it was written, and where it is.
    fn path(&mut self, expr: &Expr) -> Outcome<(String, PathBuf)> {
        if let Form::Access(base, _) = &expr.form
            && matches!(base.form, Form::Name(name) if !self.session.values().contains_key(name))
        {
            return fail("a file's name stands in double quotes").at(&expr.span);
        }
        let name = self.take(expr, Value::to_text)?;
        let Some(folder) = &self.session.folder else {
            return fail("this session may not use files");
        };
        let in_home = name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        Ok((name.to_string(), in_home.unwrap_or_else(|| folder.join(&*name))))
    }

    fn run_script(&mut self, source: &str, origin: &str, identity: PathBuf) -> Outcome<Value> {
        if self.scripts.contains(&identity) {
            return fail(format!("{origin} is running already; a script may not run itself"));
        }
        self.scripts.push(identity);
        // A script shows everything, as it does from the command line.
        let style = self.style;
        self.style = style.uncut();
        let outcome = self.run_source(source, origin);
        self.style = style;
        self.scripts.pop();
        outcome.map(|()| Value::Nothing)
    }
}

fn read(it: &Interpreter, origin: &str, path: &Path) -> Outcome<String> {
    Ok(systems::read_text(Some(path), origin, &it.limited_budget())?)
}

fn load(it: &mut Interpreter, call: &Call) -> Outcome<Value> {
    let (origin, path) = it.path(&call.arguments[0])?;
    let options = ReadOptions {
        format: call.option("format").map(|expr| it.choice(expr, Format::NAMES)).transpose()?,
        field: call.option("field").map(|expr| it.field(expr)).transpose()?,
        order: call.option("order").map(|expr| it.order(expr)).transpose()?,
        boolean: it.switch(call.option("boolean"))?,
    };
    let text = read(it, &origin, &path)?;
    let system = systems::read(&text, &options, &it.limited_budget());
    it.adopt(system.map_err(|ReadError { error, span }| match span {
        Some(span) => Failure::from(error).at(&span).in_file(&origin, &text),
        None => error.into(),
    })?)
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn save(it: &mut Interpreter, call: &Call) -> Outcome<Value> {
    let (ring, polynomials) = it.system(&call.arguments[0])?;
    let (_, path) = it.path(&call.arguments[1])?;
    let format =
        match (call.option("format"), ENDINGS.iter().find(|(ending, _)| has_ending(&path, ending)))
        {
            (Some(expr), _) => it.choice(expr, OutputFormat::NAMES)?,
            (None, Some(&(_, format))) => format,
            (None, None) => {
                let message = format!(
                    "this name tells no format; add format={}",
                    OutputFormat::NAMES.join("|")
                );
                return fail(message).at(&call.arguments[1].span);
            }
        };
    systems::write_whole(&path, |out| systems::write(&System { ring, polynomials }, format, out))?;
    Ok(Value::Nothing)
}

fn export(it: &mut Interpreter, call: &Call) -> Outcome<Value> {
    let (file, subject) = call.arguments.split_last().expect("the call has been checked");
    let (_, path) = it.path(file)?;
    if has_ending(&path, "jsonl") {
        let run = Recorded::of(it, subject.first())?;
        report::save_events(run.ring(), run.trace(), &path, it.budget)?;
        return Ok(Value::Nothing);
    }
    match subject.first().map(|expr| it.evaluate(expr)).transpose()? {
        Some(Value::Picture(picture)) => picture.save(&path, it.budget)?,
        Some(Value::Table(table)) => {
            table.save(&path, it.budget)?;
            // CSV has no place for them, and one may say that the table is not whole.
            for note in table.notes.iter().filter(|_| has_ending(&path, "csv")) {
                it.write(format_args!("# {note}\n"))?;
            }
        }
        _ => {
            return fail(
                "export writes a table, a picture, or events to a .jsonl file; see also save",
            );
        }
    }
    Ok(Value::Nothing)
}

fn save_session(it: &mut Interpreter, call: &Call) -> Outcome<Value> {
    let (_, path) = it.path(&call.arguments[0])?;
    let traces = call.option("traces").map_or(Ok(true), |expr| it.take(expr, Value::to_truth))?;
    let script = Script::new(it.session, traces)?;
    report::save(&path, it.budget, |out| write!(out, "{script}"))?;
    let seconds = script.cost().as_secs();
    if seconds >= NOTABLE_SECONDS {
        it.write(format_args!("# restoring repeats {seconds} s of work; see help save_session\n"))?;
    }
    let values = it.session.values().iter();
    let left_out: Vec<_> =
        values.filter(|(_, value)| !is_storable(value)).map(|(name, _)| name.clone()).collect();
    if !left_out.is_empty() {
        it.write(format_args!("# pictures and diagrams are not saved: {}\n", left_out.join(", ")))?;
    }
    Ok(Value::Nothing)
}
