//! Any bytes are refused, or resume to factors whose product is the input.
#![no_main]

use libfuzzer_sys::fuzz_target;
use splitfield::{Context, Error, Factoring, Field, Poly};
use std::sync::LazyLock;

/// The input of `tests/data/format-1.checkpoint`, which makes a good first corpus.
static INPUT: LazyLock<Poly> =
    LazyLock::new(|| Field::new(7).unwrap().parse("3 (x^48 - 1) (x^20 + x + 3)^2").unwrap());

fuzz_target!(|data: &[u8]| {
    // With its checksum mended, the data reaches the code behind that check.
    let body = &data[..data.len().saturating_sub(4)];
    for bytes in [data, &[body, &crc32fast::hash(body).to_le_bytes()].concat()] {
        match Factoring::resume(&INPUT, bytes).and_then(|mut job| job.run(&Context::new())) {
            Ok(outcome) => {
                assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(INPUT.clone()))
            }
            Err(error) => assert!(matches!(error, Error::Checkpoint(_))),
        }
    }
});
