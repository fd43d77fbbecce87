#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gvw_fuzz::check_reader(bytes, None));
