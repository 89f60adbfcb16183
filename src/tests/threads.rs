//! Work that threads share. With lowered crossovers, every fork is made, however small.

use super::{all_settings, field};
use crate::factor::stages::bisection::multiply_by_halves;
use crate::univariate::quotient::Modulus;
use crate::{Context, Field, IrreducibleSearch, Poly};

/// Factors in many intervals, and a cofactor that outlasts the scan.
#[test]
fn scans_find_planted_factors_on_any_number_of_threads() {
    for (p, degrees) in [
        ("3", &[1, 2, 15, 16, 17, 31, 32, 33, 34, 90, 91, 200, 480][..]),
        ("13", &[3, 16, 17, 40, 41, 75, 210]),
        ("2^64 - 59", &[1, 7, 30, 31, 64, 170]),
    ] {
        let plain = Field::new(p.parse::<crate::Natural>().unwrap()).unwrap();
        let search = |&degree| IrreducibleSearch::new(&plain, degree).run(&Context::new()).unwrap();
        let planted: Vec<Poly> = degrees.iter().map(search).collect();
        for settings in all_settings() {
            let field = field(p, "", settings);
            let f = field.wrap(plain.product(&planted).unwrap().terms);
            for threads in [1, 2, 4] {
                let found = f.factor_with(&Context::new().threads(threads).unwrap()).unwrap();
                let expected = planted.iter().map(|factor| (field.wrap(factor.terms.clone()), 1));
                assert_eq!(found.factors(), expected.collect::<Vec<_>>(), "{p} {threads}");
            }
        }
    }
}

#[test]
fn intervals_multiplied_on_any_threads_leave_the_same_products() {
    let (field, context) = (field("1000003", "", all_settings()[1]), Context::new());
    let f = field.parse("x^5 + 3x + 1").unwrap();
    let modulus = Modulus::new(&field.ring, f.terms.clone());
    let (mut terms, mut product) = (Vec::new(), field.parse("1").unwrap());
    for count in 1..=81 {
        let term = field.random_poly(4, count as u64).unwrap();
        product = ((product * &term) % &f).unwrap();
        terms.push((count, term.terms));
        let [alone, shared @ ..] = [1, 2, 3].map(|threads| {
            let (mut intervals, pool) = (terms.clone(), Context::new().threads(threads).unwrap());
            pool.install(|| multiply_by_halves(&modulus, &mut intervals, &context)).unwrap();
            intervals
        });
        assert_eq!(alone[count - 1].1, product.terms);
        assert!(shared.iter().all(|products| *products == alone), "{count}");
    }
}

#[cfg(feature = "parallel")]
mod pools {
    use super::*;
    use crate::runtime::parallel::fork;
    use crate::{CancelToken, Error};
    use std::collections::HashSet;
    use std::sync::mpsc::channel;
    use std::sync::{Arc, Mutex};
    use std::thread::{current, ThreadId};
    use std::time::Duration;

    const HANG: Duration = Duration::from_secs(120);

    fn random(degree: usize) -> Poly {
        Field::new(1_000_000_007).unwrap().random_poly(degree, 1).unwrap()
    }

    /// The threads that report progress in factoring a polynomial of this degree.
    fn reporters(degree: usize, context: &Context) -> HashSet<ThreadId> {
        let (sender, reports) = channel();
        let context = context.clone().on_progress(move |_| sender.send(current().id()).unwrap());
        assert_eq!(random(degree).factor_with(&context).unwrap().expand(), random(degree));
        reports.try_iter().collect()
    }

    fn pool(threads: usize) -> rayon::ThreadPool {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        builder.thread_name(|_| "caller".into()).build().unwrap()
    }

    #[test]
    fn nested_forks_keep_their_order() {
        for threads in [1, 2, 5] {
            let row = |i: usize| fork::map((0..i).collect(), i % 4, &|j: usize| 100 * i + j);
            let rows = pool(threads).install(|| fork::map((0..60).collect(), 1, &row));
            let expected = (0..60).map(|i| (100 * i..101 * i).collect::<Vec<_>>());
            assert_eq!(rows, expected.collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_panic_in_a_shared_fork_reaches_the_caller() {
        let both = std::sync::Barrier::new(2);
        let fail = || both.wait().is_leader().then(|| panic!("expected"));
        let run = || pool(2).install(|| fork::join(fail, fail));
        assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err());
    }

    #[test]
    fn factoring_stays_in_the_callers_pool() {
        let f = random(1000);
        let names = Arc::new(Mutex::new(Vec::new()));
        let seen = names.clone();
        let context = Context::new().on_progress(move |_| {
            seen.lock().unwrap().push(std::thread::current().name().map(String::from))
        });
        pool(3).install(|| f.factor_with(&context)).unwrap().verify(&f).unwrap();
        let mut names = names.lock().unwrap().clone();
        names.dedup();
        assert_eq!(names, [Some("caller".into())]);
    }

    #[test]
    fn only_long_work_on_several_threads_leaves_the_caller() {
        let [one, three] = [1, 3].map(|count| Context::new().threads(count).unwrap());
        let is_here = |degree, context| reporters(degree, context) == [current().id()].into();
        assert!(is_here(2000, &one) && is_here(30, &three) && !is_here(2000, &three));
        assert!(pool(2).install(|| is_here(2000, &one)));
        assert_eq!(
            one.install(|| (current().id(), is_here(2000, &three))),
            (current().id(), false)
        );
    }

    #[test]
    fn installed_work_and_its_calls_use_the_contexts_threads() {
        let context = Context::new().threads(3).unwrap();
        let members = || HashSet::from_iter(rayon::broadcast(|_| current().id()));
        let own = context.install(members);
        assert_eq!(own.len(), 3);
        for inner in [&Context::new(), &context] {
            assert!(context.install(|| reporters(2000, inner)).is_subset(&own));
        }
        // A panic must not keep the loan.
        let fail = std::panic::AssertUnwindSafe(|| context.install(|| panic!("expected")));
        assert!(std::panic::catch_unwind(fail).is_err());
        assert!(reporters(2000, &context).is_subset(&own));
    }

    #[test]
    fn a_caller_does_not_wait_for_lent_threads() {
        let context = Context::new().threads(2).unwrap();
        let (all_busy, (sender, finished)) = (std::sync::Barrier::new(3), channel());
        let finished = Mutex::new(finished);
        let hold = |_: rayon::BroadcastContext| {
            all_busy.wait();
            finished.lock().unwrap().recv_timeout(HANG).unwrap()
        };
        std::thread::scope(|scope| {
            scope.spawn(|| context.install(|| rayon::broadcast(hold)));
            all_busy.wait();
            assert_eq!(reporters(2000, &context), [current().id()].into());
            assert_eq!(context.install(rayon::current_num_threads), 2);
            (0..2).for_each(|_| sender.send(()).unwrap());
        });
    }

    #[test]
    fn a_waiting_caller_asks_its_token() {
        let (caller, (sender, begun)) = (current().id(), channel());
        let begun = Mutex::new(begun);
        // It holds only on this thread, and only just after a worker has reported.
        let token = CancelToken::when(move || {
            current().id() == caller && begun.lock().unwrap().try_iter().count() > 0
        });
        let context = Context::new().threads(2).unwrap().cancel_token(token.clone());
        let context = context.on_progress(move |_| sender.send(()).unwrap());
        assert_eq!(random(50_000).factor_with(&context), Err(Error::Cancelled));
        assert!(token.is_cancelled());
    }
}
