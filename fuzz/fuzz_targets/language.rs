#![no_main]

use gvw::internals::{Session, Style, is_incomplete};

// Nothing may panic, for a pipe or for a narrow terminal. Each line also runs by itself, as at the
// prompt, so that statements meet the state that failed ones have left.
libfuzzer_sys::fuzz_target!(|source: &str| {
    let terminal = Style { width: Some(40), height: Some(10), colour: true };
    for (inputs, style) in [(vec![source], Style::default()), (source.lines().collect(), terminal)]
    {
        let (mut session, budget) = (Session::without_files(), gvw_fuzz::budget());
        for input in inputs {
            is_incomplete(input);
            if let Err(failure) = session.run(input, "fuzz", &mut std::io::sink(), style, &budget) {
                assert!(!failure.render(style.colour).is_empty());
            }
        }
        session.names();
    }
});
