//! Where a circle meets a parabola: `cargo run --example intersections`.

use gvw::{Cell, Coefficient, Error, Ideal, Options, Ring, Wanted};

fn main() -> Result<(), Error> {
    let ring = Ring::new("QQ", ["x", "y"], "lex")?;
    let (x, y) = (ring.variable("x")?, ring.variable("y")?);
    let circle = ((x.pow(2)? + y.pow(2)?)? - 25)?;
    let parabola = ring.parse("y = x^2 - 5")?;
    let ideal = Ideal::new(&ring, [circle, parabola])?;

    let options = Options::default().with("engine", "pairs")?.with("timeout", "60")?;
    let basis = ideal.basis(&options)?;
    println!("The basis in {ring} is {:?}.", basis.generators());
    println!("With multiplicities the curves meet {} times.", basis.degree(&options)?);

    for point in basis.solve(Wanted::All, &options)?.points() {
        if let [Coefficient::Integer(x), Coefficient::Integer(y)] = &point[..] {
            println!("They meet at ({x}, {y}).");
        }
    }

    for row in basis.trace("reduced", None)?.rows() {
        if let (Some(Cell::Integer(step)), Some(Cell::Formula(pair))) =
            (row.get("step"), row.get("pair"))
        {
            println!("Step {step} reduced {pair}.");
        }
    }
    Ok(())
}
