//! What is done with ideals: the routes to a Gröbner basis, and the operations on one.

mod basis;
mod buchberger;
mod guess;
mod hilbert;
mod modular;
mod operations;
mod rings;
mod routes;
mod search;
mod solve;
#[cfg(test)]
mod tests;
mod union_find;
mod zero_dim;

pub use basis::GroebnerBasis;
pub use buchberger::algorithm::{buchberger, is_groebner};
pub use buchberger::division::divide;
pub use buchberger::lift::lift;
pub use guess::{Estimate, Merged, Shard, Split, estimate, merge, solve_split, solve_system};
pub use hilbert::series::HilbertSeries;
pub use operations::elimination::{eliminate, intersect, quotient, saturate};
pub use operations::modules::syzygies;
pub use operations::products::{ideal_power, ideal_product};
pub use operations::radical::{radical, radical_contains};
pub use routes::groebner::{groebner, without_field_equations};
pub use routes::parameters::basis_with_parameters;
pub use solve::{
    Count, Parametrisation, Solutions, USUAL_DIGITS, Wanted, parametrise, require_rationals, solve,
    solve_real,
};
