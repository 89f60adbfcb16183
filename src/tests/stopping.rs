//! What a stopped step leaves, and what a stopped shortcut keeps.

use crate::factor::stages::equal_degree;
use crate::factor::Unfinished;
use crate::ring::{Operations, Polynomial};
use crate::{CancelToken, Context, Error, Factoring, Field, IrreducibleSearch, Poly};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Stops at the check with this number.
fn stopping_at(check: usize) -> Context {
    let asked = AtomicUsize::new(0);
    let token = CancelToken::when(move || asked.fetch_add(1, Ordering::Relaxed) >= check);
    Context::new().threads(1).unwrap().cancel_token(token)
}

fn of_equal_degree(field: &Field, degree: usize, count: u64) -> Poly {
    let search = IrreducibleSearch::new(field, degree);
    let factors: Vec<_> =
        (0..count).map(|i| search.run(&Context::new().seed(i)).unwrap()).collect();
    field.product(&factors).unwrap()
}

#[test]
fn a_stopped_split_gives_its_pieces_and_the_cause() {
    for (p, degree, count) in [(1_000_000_007, 1, 300), (998_244_353, 1, 300), (1_000_003, 6, 40)] {
        let f = of_equal_degree(&Field::new(p).unwrap(), degree, count);
        let (ring, mut stops) = (&f.field.ring, 0);
        let factors = loop {
            let context = stopping_at(stops * stops);
            match context.govern(|| {
                equal_degree::split(ring, f.terms.clone(), degree, &Polynomial::ZERO, &context)
            }) {
                Ok(factors) => break factors,
                Err(Unfinished { pieces, cause }) => {
                    assert_eq!((ring.product(&pieces), cause), (f.terms.clone(), Error::Cancelled));
                }
            }
            stops += 1;
        };
        assert!(stops > 1 && factors.len() as u64 == count, "{p}: {stops}");
        assert_eq!(ring.product(&factors), f.terms);
    }
}

#[test]
fn a_wrong_degree_is_not_taken_for_a_factor() {
    let field = Field::new(1_000_003).unwrap();
    for (degree, claimed) in [(2, 1), (3, 2), (4, 2)] {
        let f = of_equal_degree(&field, degree, 2).terms;
        let split =
            equal_degree::split(&field.ring, f, claimed, &Polynomial::ZERO, &Context::new());
        assert!(matches!(split, Err(Unfinished { cause: Error::Checkpoint(_), .. })), "{degree}");
    }
}

/// With its coefficients in GF(p), and factors of degrees that do and do not divide 4.
fn over_the_prime_field() -> Poly {
    let base = Field::new(1_000_003).unwrap();
    let modulus = IrreducibleSearch::new(&base, 4).run(&Context::new()).unwrap();
    let parts = [(1, 3), (2, 2), (3, 2), (8, 1), (30, 2), (45, 1)];
    let f =
        base.product(&parts.map(|(degree, count)| of_equal_degree(&base, degree, count))).unwrap();
    Field::extension(&modulus).unwrap().poly(f.to_u64s().unwrap()).unwrap()
}

#[test]
fn a_job_in_the_prime_field_can_be_stopped_at_each_step_and_resumed() {
    let f = over_the_prime_field().pow(2).unwrap();
    let (whole, mut found_at_stops) = (f.factor().unwrap(), Vec::new());
    whole.verify(&f).unwrap();
    for allowed in 0.. {
        let (mut job, mut steps) = (Factoring::new(&f).unwrap(), 0..allowed);
        let outcome = job.run_saving(&Context::new(), |_| steps.next().is_some()).unwrap();
        if !outcome.was_cancelled() {
            break;
        }
        assert_eq!(outcome.found().expand() * outcome.cofactor(), Ok(f.clone()));
        assert!(outcome.found().factors().iter().all(|factor| whole.factors().contains(factor)));
        found_at_stops.push(outcome.found().factors().len());
        let mut resumed = Factoring::resume(&f, &job.checkpoint()).unwrap();
        assert_eq!(resumed.run(&Context::new()).unwrap().found(), &whole);
    }
    // The conjugates come last, so some stop has the other factors without them.
    assert!(found_at_stops.contains(&6), "{found_at_stops:?}");
}

#[test]
fn the_prime_field_serves_degrees_roots_and_irreducibility() {
    let f = over_the_prime_field();
    let parts = f.distinct_degree().unwrap();
    let sizes: Vec<_> =
        parts.iter().map(|(part, degree)| (*degree, part.degree().unwrap())).collect();
    assert_eq!(sizes, [(1, 7), (2, 8), (3, 6), (15, 60), (45, 45)]);
    assert!(f.pow(2).unwrap().distinct_degree().is_err());

    let roots = f.roots().unwrap();
    assert!(roots.len() == 7 && roots.iter().all(|(root, _)| f.evaluate(root).unwrap().is_zero()));
    assert!(roots.contains(&(f.any_root().unwrap().unwrap(), 1)));

    // Over GF(p), the first is irreducible too.
    let verdicts = [1, 2, 4].map(|i| parts[i].0.is_irreducible().unwrap());
    assert_eq!(verdicts, [false, false, true]);
}
