//! The stepper's statements.

use super::Sandbox;

const STATE: &str = "show G; show H; show pairs";

fn example1(call: &str) -> Sandbox {
    Sandbox::after(&format!(
        "ring R = Boolean[x1..x9]
        I = [x1*x2*x5*x6 + x2*x3*x7*x9 + x7, x1*x2*x6*x8 + x3*x4*x7]
        start {call}"
    ))
}

#[test]
fn going_back_returns_to_the_same_state() {
    for call in ["gvw(I, engine=pairs)", "mgvw(I)"] {
        let mut sandbox = example1(call);
        sandbox.output("step");
        let before = sandbox.output(STATE);
        for (there, back) in [("step 2", "back 2"), ("finish", "until step 1"), ("back 9", "step")]
        {
            sandbox.output(there);
            assert_ne!(sandbox.output(STATE), before, "{call}: {there}");
            sandbox.output(back);
            assert_eq!(sandbox.output(STATE), before, "{call}: {back}");
        }
    }
}

#[test]
fn until_stops_at_its_goal() {
    let mut sandbox = example1("mgvw(I, engine=pairs, reduce=top)");
    sandbox.output("until f15; assert length(elements()) == 15");
    sandbox.refuses("until f12", "has been made already");
    sandbox.refuses("f16", "no name f16");
    assert!(sandbox.output("until mutant; assert f19 == x2*x7 + x7").contains("mutant"));
    assert!(sandbox.output("until zero").contains("zero"));
    sandbox.output("until degree 99; finish; assert last_basis() == buchberger(I)");
}

#[test]
fn stepping_past_the_end_says_that_the_run_is_over() {
    for strong in [true, false] {
        let mut sandbox = example1(&format!("gvw(I, strong={strong})"));
        sandbox.output("step 10^6");
        assert_eq!(sandbox.output("step"), sandbox.output("finish"));
    }
}

#[test]
fn without_a_stepped_run_the_last_basis_is_asked() {
    let mut sandbox = Sandbox::after("ring R = QQ[x, y]");
    sandbox.refuses("why f1", "no run yet");
    sandbox.refuses("step", "no run is being stepped");
    sandbox.output("G = gvw([x^2 - y, x*y - 1], engine=pairs); assert f2 == x*y - 1");
    let asked = sandbox.output("why f3");
    sandbox.output("start gvw([x]); assert f1 == x");
    assert_eq!(sandbox.output("why f3 in G"), asked);
    sandbox.refuses("why x + f1", "as in x3*f24");
}

#[test]
fn a_run_modulo_a_prime_is_never_passed_off_as_rational() {
    let mut sandbox = Sandbox::after("ring R = QQ[x, y]; I = [x^2 - y/2, 3*x*y - 1]; G = gvw(I)");
    for question in ["why f3", "trace(G, elements)", "elimination(G)"] {
        assert!(sandbox.output(question).contains("The traced run is over GF("), "{question}");
    }
    sandbox.refuses("f3", "only modulo a prime");
    sandbox.refuses("elements(G)", "only modulo a prime");
    sandbox.output("G = gvw(I, modular=false); assert f3 == y^2 - 2/3*x");
    assert!(!sandbox.output("why f3").contains("traced run"));
    assert!(sandbox.output("why x*f2").contains("the J-pair of the two is y*f1."));
}

#[test]
fn a_finished_run_answers_as_the_stepped_one_does() {
    for call in ["gvw(I, engine=pairs)", "mgvw(I)"] {
        let mut sandbox = example1(call);
        sandbox.output(&format!("finish; G = {call}"));
        assert!(sandbox.output("why f1").starts_with("This is of the stepped run"));
        sandbox.output("back; finish; assert verdict(x9^2*f1, G) == \"syzygy\"");
        for multiple in ["x9^2*f1", "x9*f2", "x1*f1", "x6*x8*f20", "x3*x4*f12"] {
            let stepped = sandbox.output(&format!("why {multiple}"));
            assert_eq!(sandbox.output(&format!("why {multiple} in G")), stepped);
        }
    }
}

#[test]
fn a_cut_trace_gives_no_false_verdict_or_range() {
    let mut sandbox = example1("gvw(I)");
    let told = sandbox.output("start gvw(I, engine=pairs, detail=3)");
    assert!(told.contains("f3 to f11: the field polynomials"), "{told}");
    sandbox.output("until f20; assert verdict(x8*f2) == \"reduced\"");
    sandbox.refuses("verdict(x1*f1)", "raise the option detail");
    assert!(sandbox.output("until mutant").starts_with("No further mutant"));
}

#[test]
fn an_element_keeps_its_name_past_a_substitution() {
    let mut sandbox = Sandbox::after("start mgvw(mq(6, 8)); first = f1");
    assert!(sandbox.output("step 5; assert f1 == first").contains("substitutes"));
    sandbox.refuses("until f1", "has been made already");
}

#[test]
fn why_says_what_keeps_a_multiple_from_being_a_pair() {
    let told = example1("gvw(I, engine=pairs)").output("why x9^2*f1");
    assert!(told.contains("the field polynomial f11 has no variable of f1's"), "{told}");
}
