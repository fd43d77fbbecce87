//! Each command but `solve`, when all goes well.

use serde_json::json;

use crate::run::{json, run, succeed};

const CIRCLE_AND_LINE: &str = "x,y\n0\nx^2 + y^2 - 1,\n3*x - 2*y\n";
const ITS_BASIS: &str = "x - 2/3*y\ny^2 - 9/13\n";

#[test]
fn basis_prints_only_the_basis_and_it_reads_back() {
    assert_eq!(run(&["basis", "-"], CIRCLE_AND_LINE, 0), (ITS_BASIS.to_owned(), String::new()));
    assert_eq!(succeed(&["basis", "-", "--field", "QQ"], ITS_BASIS), ITS_BASIS);
    assert_eq!(succeed(&["basis", "-"], "x1*x2 + 1\n"), "x2 + 1\nx1 + 1\n");
    assert_eq!(succeed(&["basis", "-"], "x,y\n7\n0\n"), "");
}

#[test]
fn flags_choose_the_ring() {
    let system = "x,y\n2\nx + y^2\n";
    assert_eq!(succeed(&["basis", "-"], system), "y^2 + x\n");
    assert_eq!(succeed(&["basis", "-", "--order", "lex"], system), "x + y^2\n");
    assert_eq!(
        succeed(&["basis", "-", "--boolean", "--format", "msolve"], system),
        "x + y\ny^2 + y\n"
    );
}

#[test]
fn a_switch_may_be_bare_or_have_a_value() {
    for flags in [&["--strong"][..], &["--strong", "false"], &["--strong=true", "--deg-limit", "3"]]
    {
        assert_eq!(succeed(&[&["basis"], flags, &["-"]].concat(), CIRCLE_AND_LINE), ITS_BASIS);
    }
}

#[test]
fn basis_as_json_has_the_counts() {
    let answer = json(&["basis", "-"], &succeed(&["generate", "mq", "10"], ""));
    let stats = &answer["stats"];
    assert!(stats["max_degree"].as_u64() > Some(2));
    assert!(stats["max_matrix"]["rows"].as_u64() > Some(0));
    assert!(stats["max_matrix"]["columns"].as_u64() > Some(0));
    assert!(stats["mutants"].is_u64() && stats["zero_reductions"].is_u64());
    let answer = json(&["basis", "-"], CIRCLE_AND_LINE);
    assert_eq!(answer["basis"], json!(["x - 2/3*y", "y^2 - 9/13"]));
    assert_eq!(answer["partial"], false);
}

#[test]
fn a_partial_basis_is_marked() {
    let (system, arguments) =
        (succeed(&["generate", "mq", "12"], ""), ["basis", "-", "--degree-bound", "3"]);
    assert!(run(&arguments, &system, 0).1.contains("partial"));
    assert_eq!(json(&arguments, &system)["partial"], true);
    assert!(run(&["solve", "-", "--degree-bound", "3"], &system, 1).1.contains("partial"));
}

#[test]
fn traces_go_to_standard_error() {
    let system = succeed(&["generate", "mq", "8"], "");
    let (basis, tables) =
        run(&["basis", "-", "--trace", "matrices,rejected", "--stats"], &system, 0);
    assert_eq!(basis, succeed(&["basis", "-"], &system));
    assert!(tables.contains("density") && tables.contains("criterion"), "{tables}");
}

#[test]
fn a_script_comes_from_a_file_a_pipe_or_the_arguments() {
    let (ring, value, printed) = ("ring R = QQ[x]", "(x + 1)^2", "x^2 + 2*x + 1\n");
    let (script, file) = (format!("{ring}\n{value}\n"), tempfile::NamedTempFile::new().unwrap());
    std::fs::write(&file, &script).unwrap();
    assert_eq!(succeed(&[file.path().to_str().unwrap()], ""), printed);
    assert_eq!(succeed(&[], &script), printed);
    assert_eq!(succeed(&["-e", ring, "-e", value], ""), printed);
}

#[test]
fn convert_keeps_the_system() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("system");
    let path = path.to_str().unwrap();
    assert_eq!(
        succeed(&["convert", "-", "--to", "singular", "--output", path], CIRCLE_AND_LINE),
        ""
    );
    assert!(std::fs::read_to_string(path).unwrap().contains("ideal"));
    assert_eq!(
        succeed(&["basis", "-"], &succeed(&["convert", path, "--to", "sage"], "")),
        ITS_BASIS
    );
}

#[test]
fn generate_depends_on_the_seed_alone() {
    for family in [&["mq", "9", "12"][..], &["hfe", "9"], &["simon", "2"]] {
        let with = |seed| succeed(&[&["generate"], family, &["--seed", seed]].concat(), "");
        assert_eq!(with("1"), with("1"));
        assert_ne!(with("1"), with("2"));
    }
}

#[test]
fn the_named_families_have_their_known_numbers_of_solutions() {
    for (family, size, complex) in [("katsura", "4", 8), ("cyclic", "3", 6), ("eco", "5", 8)] {
        let system = succeed(&["generate", family, size], "");
        assert_eq!(json(&["solve", "-"], &system)["complex"], complex, "{family}");
    }
}

#[test]
fn examples_are_listed_printed_and_run() {
    assert!(succeed(&["examples"], "").lines().any(|line| line.starts_with("example1 ")));
    let script = succeed(&["examples", "example1", "--print"], "");
    let first_lines = |output: String| output.lines().take(10).collect::<String>();
    let ran = succeed(&["examples", "example1"], "");
    assert!(ran.contains("f24"));
    assert_eq!(first_lines(ran), first_lines(succeed(&[], &script)));
}

#[test]
fn help_and_completions_know_the_options() {
    assert!(succeed(&["basis", "--help"], "").contains("--deg-limit"));
    assert!(succeed(&["--version"], "").starts_with("gvw "));
    for shell in ["bash", "zsh", "fish"] {
        assert!(succeed(&["completions", shell], "").contains("deg-limit"), "{shell}");
    }
}

#[test]
fn likely_slips_get_advice() {
    let folder = tempfile::tempdir().unwrap();
    let [system, script] = ["key.anf", "key.sing"].map(|name| folder.path().join(name));
    let [system, script] = [&system, &script].map(|path| path.to_str().unwrap());
    assert_eq!(run(&["generate", "mq", "4", "-o", system], "", 0).1, "");
    let slips: [(&[&str], _, _); 5] = [
        (&[system], 1, "use `gvw solve "),
        (&["bassis", system], 1, "did you mean `gvw basis`?"),
        (&["solve", system, "--first", "0"], 2, "at least 1"),
        (&["solve", system, "--stats", "--method", "search"], 0, "search is not used"),
        (&["convert", system, "-o", script], 0, "add --to singular"),
    ];
    for (arguments, status, advice) in slips {
        let (_, message) = run(arguments, "", status);
        assert!(message.contains(advice), "{message}");
    }
}
