//! The scripts that ship inside the program.

/// The scripts that replay the paper: name, summary and source.
pub const EXAMPLES: &[(&str, &str, &str)] = &[
    (
        "example1",
        "Example 1: why GVW passes degree 5 and M-GVW does not",
        include_str!("../../scripts/paper/example1.gvw"),
    ),
    (
        "swap",
        "The rotating swap on the 6 x 6 matrix, pivot by pivot",
        include_str!("../../scripts/paper/swap.gvw"),
    ),
    (
        "table1",
        "Table 1: gvw_ple timed beside mzd_ple",
        include_str!("../../scripts/paper/table1.gvw"),
    ),
    (
        "table2",
        "Table 2: GVW beside M-GVW on random quadratic and HFE systems",
        include_str!("../../scripts/paper/table2.gvw"),
    ),
    (
        "table3",
        "Table 3: the published times of Maple, Singular and Magma beside M-GVW",
        include_str!("../../scripts/paper/table3.gvw"),
    ),
];
