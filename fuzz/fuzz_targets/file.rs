#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| attractor_cycle_fuzz::run_once("file", data));
