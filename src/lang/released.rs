//! What scripts for the first release rely on.

/// Its built-ins. Nothing is ever added here.
const FIRST_BUILTINS: &str = "buchberger clock compare contains cyclic decimal degree dimension \
    divide eco elements eliminate elimination evaluate example export fglm groebner gvw hfe \
    hilbert_numerator hilbert_series homogenise ideal_degree intersect is_groebner katsura \
    last_basis leading_coefficient leading_monomial leading_term length lift load max mgvw min \
    monic mq normal_form pattern plot print product quotient ring_of rotating_swap run \
    same_ideal saturate save save_session signature simon solve standard_monomials state \
    substitute sum syzygies table terms text time_gvw_ple time_mzd_ple trace variables verdict \
    write";

/// Whether `name(f)` means a built-in even if a ring has that name. Later built-ins give way.
pub fn hides_a_ring(name: &str) -> bool {
    FIRST_BUILTINS.split(' ').any(|builtin| builtin == name)
}

/// Whether `trace(name)` means a kind of table even if a basis has that name. Later kinds give way.
pub fn hides_a_basis(name: &str) -> bool {
    ["rejected", "reduced", "mutants", "matrices", "elements", "syzygies"].contains(&name)
}
