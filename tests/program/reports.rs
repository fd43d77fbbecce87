//! What the reports say of real runs.

use std::fs;

use assert_cmd::assert::OutputAssertExt;
use serde_json::Value;

use crate::run::{gvw, succeed};

const EXAMPLE: &str = "ring R = Boolean[x1..x9]
I = [x1*x2*x5*x6 + x2*x3*x7*x9 + x7, x1*x2*x6*x8 + x3*x4*x7]
";

fn on_example(statements: &str) -> String {
    succeed(&["-e", &format!("{EXAMPLE}{statements}")], "")
}

#[test]
fn a_cut_trace_says_so_and_claims_nothing() {
    let run = |detail: &str, question: &str| {
        on_example(&format!("G = gvw(I, engine=pairs, reduce=top, detail={detail}); {question}"))
    };
    let cut = run("30", "trace(G, rejected); why x3*f24 in G");
    assert!(cut.contains("what became of it is unknown"), "{cut}");
    let advised = cut.split("detail=").nth(1).and_then(|rest| rest.split(' ').next()).unwrap();
    let whole = run(advised, "trace(G, rejected); why x3*f24 in G");
    assert!(!whole.contains("detail=") && whole.contains("x3^2*e1 divides"), "{whole}");
    assert!(run(advised, "why x7*x8*f24 in G").contains("It is no J-pair"));
}

#[test]
fn a_step_is_counted_exactly_whatever_the_detail() {
    let counts = |detail: usize| {
        let script = format!("start gvw(mq(10, 10), detail={detail}); step 2");
        let told = succeed(&["-e", &script], "");
        told.lines().filter(|line| line.contains("J-pairs")).collect::<Vec<_>>().join("\n")
    };
    assert!(counts(0).contains("Criterion rejected"));
    assert_eq!(counts(0), counts(10_000));
}

#[test]
fn the_exported_events_add_up_to_the_counts() {
    let folder = tempfile::tempdir().unwrap();
    for engine in ["pairs", "matrix"] {
        let script = format!("{EXAMPLE}export(mgvw(I, engine={engine}), \"run.jsonl\")");
        gvw().current_dir(folder.path()).args(["-e", &script]).assert().success();
        let text = fs::read_to_string(folder.path().join("run.jsonl")).unwrap();
        let lines: Vec<Value> =
            text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_eq!(lines[0]["version"], 1);
        for (stat, field, value) in [
            ("rejected_by_syzygy", "criterion", "syzygy"),
            ("rejected_by_rewriting", "criterion", "rewriting"),
            ("elements", "event", "element"),
            ("reducers", "event", "reducer"),
            ("substitutions", "event", "substitution"),
            ("stop_tests", "event", "stop_test"),
            ("mutants", "event", "mutant"),
            ("matrices", "event", "matrix"),
        ] {
            let found = lines.iter().filter(|line| line[field] == value).count();
            assert_eq!(lines[0]["stats"][stat], found, "{stat} with {engine}");
        }
        for (stat, event) in [("zero_reductions", "reduced"), ("zero_reducers", "reducer")] {
            let is_zero = |line: &&Value| line["event"] == event && line["fate"]["kind"] == "zero";
            assert_eq!(lines[0]["stats"][stat], lines.iter().filter(is_zero).count(), "{stat}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn threads_in_a_script_are_capped_under_a_limit_on_address_space() {
    let script = "assert dimension(mgvw(hfe(10, 17), threads=1000)) == 0";
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -v 1000000; exec "$0" -e "$1""#,
        env!("CARGO_BIN_EXE_gvw"),
        script,
    ]);
    let output = shell.assert().success().get_output().stdout.clone();
    assert!(output.starts_with(b"# address space is limited"));
}

#[test]
fn a_g_too_large_to_unpack_is_refused_beforehand() {
    let script = "start gvw(mq(20, 20), detail=0); step 2; elements()";
    let output =
        gvw().args(["--memory", "200M", "-e", script]).assert().code(3).get_output().clone();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        message.contains("of memory are needed") && !message.contains("at degree"),
        "{message}"
    );
}
