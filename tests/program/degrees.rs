//! The paper's Table 2 on generated systems: which degree each algorithm needs.

use serde_json::Value;

use crate::run::{json, succeed};

fn basis(family: &[&str], flags: &[&str]) -> Value {
    let system = succeed(&[&["generate"], family].concat(), "");
    json(&[&["basis", "-"], flags].concat(), &system)
}

#[test]
fn on_hfe_only_mutants_keep_the_degree_at_four() {
    let hfe = ["hfe", "25"];
    let (scouted, whole) = (basis(&hfe, &[]), basis(&hfe, &["--scout=false"]));
    assert_eq!(scouted["stats"]["max_degree"], 4);
    assert!(scouted["stats"]["mutants"].as_u64() > Some(25));
    assert_eq!(scouted["stats"]["mutants"], whole["stats"]["mutants"]);
    assert_eq!(scouted["basis"], whole["basis"]);
    assert_eq!(basis(&hfe, &["--algorithm", "gvw", "--degree-bound", "4"])["partial"], true);
}

#[test]
fn on_21_quadratics_both_reach_degree_five() {
    let [plain, mutant] = ["gvw", "mgvw"].map(|name| basis(&["mq", "21"], &["--algorithm", name]));
    assert_eq!(plain["basis"], mutant["basis"]);
    assert_eq!([&plain["stats"]["max_degree"], &mutant["stats"]["max_degree"]], [5, 5]);
    assert_eq!(plain["stats"]["mutants"], 0);
    assert!(mutant["stats"]["mutants"].as_u64() > Some(21));
}

#[test]
fn neither_threads_nor_the_kernel_change_a_basis() {
    let underdetermined = ["mq", "14", "9"];
    let expected = basis(&underdetermined, &["--threads", "1", "--kernel", "portable"]);
    assert!(expected["basis"].as_array().unwrap().len() > 14);
    let m4ri = ["--kernel=m4ri"].into_iter().filter(|_| cfg!(feature = "m4ri"));
    for flag in ["--threads=2", "--threads=5"].into_iter().chain(m4ri) {
        assert_eq!(basis(&underdetermined, &[flag])["basis"], expected["basis"], "{flag}");
    }
}
