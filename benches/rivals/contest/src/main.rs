//! The bundle's convolution beside ac-library-rs, and square roots for `sqrt.c` to be set beside.

include!("../bundle.rs");

use ac_library::{convolution, ModInt998244353};
use std::hint::black_box;
use std::time::Instant;

const P: u64 = 998_244_353;
const TERMS: u64 = 524_288;
const QUERIES: usize = 100_000;

/// The result, the time of the first run, and the median of nine.
fn timed<T>(work: impl Fn() -> T) -> (T, f64, f64) {
    let once = |_| {
        let started = Instant::now();
        black_box(work());
        started.elapsed().as_secs_f64()
    };
    let mut times: Vec<f64> = (0..9).map(once).collect();
    let first = times[0];
    times.sort_by(f64::total_cmp);
    (work(), first, times[4])
}

fn convolutions() {
    let [a, b] =
        [3, 5].map(|step| (0..TERMS).map(|i| (i * i * step + 1) % P).collect::<Vec<u64>>());
    let [x, y] = [&a, &b]
        .map(|values| values.iter().map(|&value| ModInt998244353::new(value)).collect::<Vec<_>>());
    let (theirs, their_first, their_median) = timed(|| convolution(&x, &y));
    let (ours, first, median) = timed(|| splitfield::convolution(&a, &b, P).unwrap());
    assert!(theirs.iter().map(|value| u64::from(value.val())).eq(ours));
    for (run, theirs, ours) in [("first", their_first, first), ("median", their_median, median)] {
        println!(
            "convolution, {run}: ac-library-rs {theirs:.4} s, bundle {ours:.4} s, lead {:.1}x",
            theirs / ours
        );
    }
}

/// The same queries as in `sqrt.c`: the primes below 10^9 from the top down.
fn square_roots() {
    let primes: Vec<u64> = (0..1_000_000_000)
        .rev()
        .filter(|&n| library::Field::new(n).is_ok())
        .take(QUERIES)
        .collect();
    let root =
        |&p: &u64| library::Field::new(p).ok()?.element(p / 3 + 12345).ok()?.sqrt()?.to_u64();
    let (sum, _, median) = timed(|| primes.iter().filter_map(root).sum::<u64>());
    println!(
        "square roots: splitfield {:.0} ns a query, sum of roots {sum}",
        median * 1e9 / QUERIES as f64
    );
}

fn main() {
    convolutions();
    square_roots();
}
