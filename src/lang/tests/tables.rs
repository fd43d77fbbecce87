//! The tables of a run against its counts, and their legends.

use super::Sandbox;
use crate::report::{LEGENDS, Style, TraceTable};

const SUMS: &str = r#"
    T = trace(G, matrices)
    assert length(T) == G.matrices and sum(T["zero"]) == G.zero_reductions
    assert sum(T["put back"]) == G.put_back and sum(T["dropped"]) == G.dropped
    assert sum(T["pairs"]) == G.reduced + G.put_back
    assert sum(T["new"]) + G.zero_reductions + G.dropped == G.reduced
    assert length(trace(G, rejected)) + length(trace(G, reduced)) == G.taken
    assert length(trace(G, reducers)) == G.reducers
    assert length(trace(G, syzygies)) == G.zero_reductions + G.zero_reducers
    assert length(elements(G)) == G.elements and length(trace(G, elements)) == G.elements
    assert length(trace(G, mutants)) == G.mutants
    F = trace(G, falls)
    assert sum(F["generators"]) == G.mutants and sum(F["mutants"]) == G.mutants_found
    assert length(trace(G, substitutions)) == G.substitutions
    assert length([1 for what in trace(G, stop_tests)["reduces"] if what == "inputs"]) == G.stop_tests
"#;

#[test]
fn the_tables_add_up_to_the_counts() {
    for run in ["gvw(hfe(12, 17))", "mgvw(hfe(12, 17))", "mgvw(cyclic(5, field=GF(31)))"] {
        Sandbox::after(&format!("set detail = 100000; G = {run}")).output(SUMS);
    }
}

#[test]
fn a_terminal_gets_one_line_of_legend_and_help_explains_each_column() {
    let mut sandbox = Sandbox::after(
        "M = mgvw(hfe(12, 17)); G = gvw(M.inputs); D = mgvw([x1*x2*x3 + 1]); start gvw(mq(5))",
    );
    let run = |kind| match kind {
        "stop_tests" => "G",
        "deductions" => "D",
        _ => "M",
    };
    let kinds =
        TraceTable::NAMES.iter().map(|&kind| (kind, format!("trace({}, {kind})", run(kind))));
    let others = [("counts", "trace(G)"), ("compare", "compare(G)"), ("pairs", "state(pairs)")];
    let all: Vec<_> = kinds.chain(others.map(|(word, call)| (word, call.to_owned()))).collect();
    assert_eq!(all.len(), LEGENDS.len());
    for (word, call) in all {
        sandbox.style = Style::default();
        let ending = format!("(help {word}).");
        assert!(!sandbox.output(&call).contains(&ending), "a pipe got the legend of {word}");
        let help = sandbox.output(&format!("help {word}"));
        for header in
            sandbox.output(&format!("for name in {call}.headers {{ print(name) }}")).lines()
        {
            assert!(help.contains(&format!("  {header}: ")), "{word}: {header}");
        }
        sandbox.style = Style { width: Some(80), height: Some(24), colour: false };
        let shown = sandbox.output(&call);
        let is_legend = |line: &str| line.ends_with(&ending) && !line.starts_with(' ');
        assert!(shown.lines().any(is_legend) && shown.lines().count() <= 22, "{shown}");
    }
}

#[test]
fn a_restart_shows_in_the_tables() {
    let mut sandbox = Sandbox::after("G = mgvw(hfe(12, 17))");
    let step = sandbox.output("trace(G, substitutions)[1][1]");
    let note = format!("G started anew after step {};", step.trim());
    assert!(sandbox.output("trace(G, elements)").contains(&note));
    assert_eq!(sandbox.output("trace(G, mutants)[\"step\"][-1]"), step);
}

#[test]
fn an_input_that_interreduction_leaves_alone_keeps_its_number() {
    let mut sandbox = Sandbox::after("ring R = QQ[x, y]; G = gvw([2*y^2 - 2, x^3 + y^2])");
    assert_eq!(sandbox.output("trace(G, elements)[\"from\"]"), "[\"inputs\", \"input 1\"]\n");
}

#[test]
fn a_basis_may_have_the_name_of_a_later_kind_of_table() {
    Sandbox::new().output("falls = gvw(cyclic(3)); assert trace(falls).headers[1] == \"count\"");
}

#[test]
fn a_table_of_the_stepped_run_says_so_once_a_later_basis_exists() {
    let mut sandbox = Sandbox::after("start gvw(cyclic(3))");
    let says_so = |sandbox: &mut Sandbox, call| sandbox.output(call).contains("of the stepped run");
    assert!(!says_so(&mut sandbox, "trace()"));
    assert!(says_so(&mut sandbox, "G = gvw(cyclic(4)); trace(matrices)"));
    assert!(!says_so(&mut sandbox, "trace(G, matrices)"));
}

#[test]
fn why_tells_of_a_reducer_that_was_reduced() {
    let mut sandbox = Sandbox::after("G = gvw(hfe(12, 17)); row = trace(G, reducers)[1]");
    let (reducer, result) = (sandbox.output("row[1]"), sandbox.output("row[5]"));
    let told = sandbox.output(&format!("why {reducer}"));
    assert!(told.contains(&format!("lost its column, it reduced to {}.", result.trim())), "{told}");
}

#[test]
fn buchbergers_counts_claim_no_signatures() {
    let shown = Sandbox::after("G = buchberger(cyclic(3))").output("trace(G)");
    assert!(shown.contains("has no signatures") && !shown.contains("strong"), "{shown}");
}
