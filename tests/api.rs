//! The public Rust items, used as another crate uses them.

use std::collections::HashSet;
use std::panic::{RefUnwindSafe, UnwindSafe};

use gvw::{
    Basis, BigInt, CancelToken, Cell, Coefficient, Error, ErrorKind, Ideal, Options, Polynomial,
    Reading, Ring, StopCause, System, Term, Wanted,
};

type Outcome = Result<(), Error>;

fn ideal(ring: &Ring, generators: &[&str]) -> Ideal {
    Ideal::new(ring, generators.iter().map(|text| ring.parse(text).unwrap())).unwrap()
}

fn kind<T>(result: Result<T, Error>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn the_released_types_keep_their_automatic_traits() {
    fn require<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    require::<(Basis, Error, Options, System)>();
}

#[test]
fn rings_and_polynomials_come_back_from_their_parts() -> Outcome {
    let huge = "-2^200*x + 2^63*y - 2^63 + 255*z/2^64";
    for (field, text) in [
        ("Boolean", "x*y + z + 1"),
        ("QQ", huge),
        ("GF(31)", "x^2 - y/2"),
        ("GF(170141183460469231731687303715884105727)", huge),
        ("GF(2^3, t^3 + t^2 + 1)", "t^5*x + y + t"),
        ("QQ(a, b)", "x/(a + b) + a*y/3 + 2"),
        ("GF(7)(a(1), b[1,2])", "x + 2"),
        ("GF(2^2, w^2 + w + 1)(s)", "w*x/(s + w) + 1"),
    ] {
        for order in ["lex", "weighted(2, 1, 3)", "block(1: lex, 2: weighted(1, 2))"] {
            let ring = Ring::new(field, ["x", "y", "z"], order)?;
            assert_eq!((ring.field().as_str(), ring.order().as_str()), (field, order));
            let f = ring.parse(text)?;
            assert_eq!(ring.polynomial(f.terms())?, f);
            assert_eq!(ring.parse(&f.to_string())?, f);
        }
    }
    let ring = Ring::new("QQ", ["x", "y"], "lex")?;
    let coefficient = Coefficient::Fraction(-(BigInt::from(1) << 200u8), 3.into());
    let term = Term { coefficient, powers: vec![(1, 2)] };
    assert_eq!(ring.parse("-2^200*y^2/3")?.terms().collect::<Vec<_>>(), [term]);
    Ok(())
}

#[test]
fn orderings_mix_and_other_rings_do_not() -> Outcome {
    let lex = Ring::new("QQ", ["x", "y"], "lex")?;
    let (f, g) = (lex.parse("x + y^2")?, lex.with_order("grevlex")?.parse("x + y^2")?);
    assert_eq!(HashSet::from([f.clone(), g.clone()]).len(), 1);
    assert_eq!(((&f * &g)? / 2)?.to_string(), "1/2*x^2 + x*y^2 + 1/2*y^4");
    let other = Ring::new("GF(7)", ["x", "y"], "lex")?.import(&f)?;
    assert_ne!(f, other);
    assert_eq!(kind(&f + &other), Some(ErrorKind::RingMismatch));
    assert_eq!(kind(Ideal::new(&lex, [other])), Some(ErrorKind::RingMismatch));
    Ok(())
}

#[test]
fn bad_input_is_refused() -> Outcome {
    let deep = format!("{}lex{}", "block(1: ".repeat(5000), ")".repeat(5000));
    for order in ["", "revlex", "weighted(0)", "weighted(1, 2)", "block(1)", "lex()", &deep] {
        assert_eq!(kind(Ring::new("QQ", ["x"], order)), Some(ErrorKind::Value));
    }
    for name in ["", "2x", "x y", "x+y", "a"] {
        assert_eq!(kind(Ring::new("GF(4)", [name], "lex")), Some(ErrorKind::Value), "{name}");
    }
    for field in ["", "RR", "GF(6)", "GF(7)()", "Boolean(a)", "QQ(a)(a)"] {
        assert!(Ring::new(field, ["x"], "lex").is_err(), "{field}");
    }
    let ring = Ring::new("GF(7)", ["x"], "lex")?;
    for text in ["", "y", "x +", "x, x", "x\nx", "1/x", "x/7", &"(".repeat(5000)] {
        assert!(ring.parse(text).is_err(), "{text}");
    }
    let term = |coefficient, powers| ring.polynomial([Term { coefficient, powers }]);
    assert_eq!(kind(term(1.into(), vec![(1, 1)])), Some(ErrorKind::Value));
    assert_eq!(kind(term(1.into(), vec![(0, u32::MAX), (0, 2)])), Some(ErrorKind::Limit));
    assert_eq!(kind(term(Coefficient::Bits(2), vec![])), Some(ErrorKind::Value));
    let x = ring.variable("x")?;
    assert_eq!([kind(&x / 7), kind(&x / &x)], [Some(ErrorKind::Value); 2]);
    Ok(())
}

#[test]
fn solutions_are_those_of_an_exhaustive_search() -> Outcome {
    let options = &Options::default();
    for (field, elements) in [
        ("GF(5)", (0..5).map(Coefficient::from).collect::<Vec<_>>()),
        ("GF(8)", (0..8).map(Coefficient::Bits).collect()),
    ] {
        let ring = Ring::new(field, ["x", "y"], "grevlex")?;
        let system = ideal(&ring, &["(x*y + 1)*(x + y^2)", "(x*y + 1)*(y^3 + y)"]);
        let mut expected = HashSet::new();
        for (x, y) in elements.iter().flat_map(|x| elements.iter().map(move |y| (x, y))) {
            let values = [("x", ring.constant(x.clone())?), ("y", ring.constant(y.clone())?)];
            let vanishes = |f: &Polynomial| f.substitute(&values, options).unwrap().is_zero();
            if system.generators().iter().all(vanishes) {
                expected.insert(vec![x.clone(), y.clone()]);
            }
        }
        for found in [
            system.solve(Wanted::All, options)?,
            system.solve_guessing(1, Wanted::All, options)?,
            system.basis(options)?.solve(Wanted::All, options)?,
        ] {
            assert_eq!(found.points().collect::<HashSet<_>>(), expected);
        }
        assert_eq!(system.solve(Wanted::Count, options)?.count(), Some(expected.len().into()));
    }
    Ok(())
}

#[test]
fn every_row_of_a_trace_has_a_cell_for_each_column() -> Outcome {
    let options = Options::default().with("engine", "pairs")?;
    let basis = Reading::default().parse("x1*x2 + x3\nx2*x3 + x1", &options)?.basis(&options)?;
    for kind in Basis::TRACE_KINDS {
        let table = basis.trace(kind, None)?;
        assert!(table.rows().all(|row| row.cells().len() == table.columns().len()));
    }
    let cubic = basis.trace("rejected", Some(3))?;
    assert!(cubic.rows().len() > 0);
    assert!(cubic.rows().all(|row| row.get("deg") == Some(Cell::Integer(3))));
    assert_eq!(kind(basis.trace("gossip", None)), Some(ErrorKind::Value));
    Ok(())
}

#[test]
fn a_stop_tells_its_cause() -> Outcome {
    let system = ideal(&Ring::new("GF(7)", ["x", "y"], "grevlex")?, &["x^2 - y", "x*y - 1"]);
    let token = CancelToken::default();
    let options = Options::default().with_cancel(&token);
    assert_eq!(system.basis(&options)?.generators().len(), 3);
    token.cancel();
    let cancelled = system.basis(&options).unwrap_err();
    assert_eq!((cancelled.stop_cause(), cancelled.is_limit()), (Some(StopCause::Cancelled), false));
    let late = system.basis(&Options::default().with("timeout", "0")?).unwrap_err();
    assert_eq!((late.stop_cause(), late.is_limit()), (Some(StopCause::Time), true));
    Ok(())
}
