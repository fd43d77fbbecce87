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
    sandbox.refuses("until f12", "in G already");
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
