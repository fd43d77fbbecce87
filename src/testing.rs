//! What the property tests share.

/// How many cases a property test runs: `quick`, times `GVW_TEST_SCALE` in a long run.
pub fn cases(quick: u64) -> u64 {
    let scale = std::env::var("GVW_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("GVW_TEST_SCALE must be a whole number"));
    quick * scale
}
