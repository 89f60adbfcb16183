//! Progress, cancellation and checkpoints in the library.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use splitfield::{
    limits, CancelToken, Context, Error, Factoring, Field, IrreducibleSearch, Poly, Stage,
};
use std::time::Instant;

fn input() -> Poly {
    Field::new(7).unwrap().parse("3 (x^48 - 1) (x^20 + x + 3)^2").unwrap()
}

#[test]
fn a_cancelled_job_returns_what_it_found_and_can_go_on() {
    let f = Field::new(1_000_003).unwrap().parse("(x^1500 + x + 1) (x^6 - 1)").unwrap();
    let token = CancelToken::new();
    let context = Context::new().cancel_token(token.clone()).on_progress(move |progress| {
        if progress.stage == Stage::DistinctDegree
            && progress.factors_found >= 6
            && progress.degree_reached > 0
        {
            token.cancel();
        }
    });
    let mut job = Factoring::new(&f).unwrap();
    let outcome = job.run(&context).unwrap();
    assert!(
        outcome.was_cancelled()
            && outcome.found().factors().len() >= 6
            && outcome.cofactor().degree() > Some(0)
    );
    assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(f.clone()));
    assert_eq!(job.run(&Context::new()).unwrap().into_found(), f.factor().unwrap());
}

#[test]
fn a_passed_deadline_stops_every_long_call() {
    let (f, late) = (input(), Context::new().deadline(Instant::now()));
    let errors = [
        f.factor_with(&late).err(),
        f.roots_with(&late).err(),
        f.is_irreducible_with(&late).err(),
        f.gcd_with(&f.derivative(), &late).err(),
    ];
    assert!(errors.iter().all(|error| *error == Some(Error::Cancelled)));
}

#[test]
fn mixed_fields_are_typed_errors() {
    let (f, other) = (input(), Field::with_order(25).unwrap().x());
    let errors = [
        (&f + &other).err(),
        f.gcd(&other).err(),
        f.pow_mod(2, &other).err(),
        f.evaluate(other.coefficient(1)).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::FieldMismatch(..)))));
    assert_eq!(Field::new(561).err(), Some(Error::NotPrime("561".into())));
    assert_eq!(
        (f.truncated(0).factor().err(), (&f / f.truncated(0)).err()),
        (Some(Error::ZeroPolynomial), Some(Error::DivisionByZero))
    );
}

/// Its estimates would overflow a 32-bit `usize`.
#[test]
fn the_largest_job_is_refused_for_its_true_size() {
    let context = Context::new().memory(1 << 20);
    for (order, words) in [("2^64 - 59", 1), ("2^521 - 1", 9), ("2^128", 4), ("251^4", 7)] {
        let degree = limits::DEGREE.min(limits::POLYNOMIAL_WORDS / words);
        let bytes = 8 * (degree * words) as u64;
        let field = Field::with_order(order.parse::<splitfield::Natural>().unwrap()).unwrap();
        let search = IrreducibleSearch::new(&field, degree);
        for refused in
            [search.run(&context), field.parse("x + 1").unwrap().pow_with(degree, &context)]
        {
            let error = refused.err();
            assert!(
                matches!(error, Some(Error::Memory { needed, .. }) if needed >= bytes),
                "{order}: {error:?}"
            );
        }
    }
}

/// The file is as format 1 wrote it, part of the way through. It must never be replaced.
#[test]
fn a_stored_checkpoint_of_format_1_resumes() {
    let mut job = Factoring::resume(&input(), include_bytes!("data/format-1.checkpoint")).unwrap();
    assert_eq!(job.run(&Context::new()).unwrap().into_found(), input().factor().unwrap());
}

/// The same for format 2, with steps and traces. `src/tests/pattern.rs` goes on from those.
#[test]
fn a_stored_checkpoint_of_format_2_resumes() {
    let f = Field::new(7).unwrap().poly((0..=120u64).map(|i| (i * i * i + 1) % 127)).unwrap();
    let mut job = Factoring::resume(&f, include_bytes!("data/format-2.checkpoint")).unwrap();
    assert_eq!(job.run(&Context::new()).unwrap().into_found(), f.factor().unwrap());
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// With its checksum mended, a changed file reaches the code behind that check.
    #[test]
    fn a_changed_checkpoint_is_refused_or_still_multiplies_to_the_input(place: prop::sample::Index, byte in 0..9u8) {
        let (f, mut bytes) = (input(), include_bytes!("data/format-1.checkpoint").to_vec());
        let (place, body) = (place.index(bytes.len() - 4), bytes.len() - 4);
        if std::mem::replace(&mut bytes[place], byte) != byte {
            prop_assert!(matches!(Factoring::resume(&f, &bytes), Err(Error::Checkpoint(_))));
        }
        let checksum = crc32fast::hash(&bytes[..body]);
        bytes[body..].copy_from_slice(&checksum.to_le_bytes());
        match Factoring::resume(&f, &bytes).and_then(|mut job| job.run(&Context::new())) {
            Ok(outcome) => prop_assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(f)),
            Err(error) => prop_assert!(matches!(error, Error::Checkpoint(_))),
        }
    }
}
