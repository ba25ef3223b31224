#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| tchr_fuzz::read(tchr::Dialect::Prolog, input));
