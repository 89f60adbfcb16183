//! Not a test: the tool that measures the sizes in `strategy/tuning` again.

use super::field;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings, ShortCrossovers, MEASURED};
use crate::Poly;
use std::time::{Duration, Instant};

type Setter = fn(&mut Crossovers, usize);
type Work = fn(&Poly, &Poly);
/// A crossover with its candidate values, and the primes, work and lengths to try them on.
type Row<'a> = (&'a str, Setter, &'a [usize], &'a [&'a str], Work, &'a [usize]);

/// The fastest of several timings, in microseconds.
fn time(work: impl Fn()) -> f64 {
    let once = || {
        let (started, mut runs) = (Instant::now(), 0);
        while started.elapsed() < Duration::from_millis(15) {
            work();
            runs += 1;
        }
        started.elapsed().as_secs_f64() * 1e6 / f64::from(runs)
    };
    (0..3).map(|_| once()).fold(f64::INFINITY, f64::min)
}

/// Prints a row of times for each input degree, with a column for each candidate value.
/// The environment variable `CROSSOVER` picks one by name.
#[test]
#[ignore = "a measurement, for an idle machine"]
fn measure_crossovers() {
    let mul: Work = |a, b| drop(a * b);
    let divide: Work = |a, b| drop((a * a).unwrap().div_rem(b));
    let gcd: Work = |a, b| drop(a.gcd(b));
    let factor: Work = |a, b| drop((a.factor(), b.factor()));
    // The branches of one tiny input would be learnt by heart.
    fn many(like: &Poly) -> impl Iterator<Item = Poly> + '_ {
        (0..1000).map(|seed| like.field().random_poly(like.len() - 1, seed).unwrap())
    }
    let factor_many: Work = |a, _| many(a).for_each(|f| drop(f.factor()));
    let roots_many: Work = |a, _| many(a).for_each(|f| drop(f.roots()));
    let test_many: Work = |a, _| many(a).for_each(|f| drop(f.is_irreducible()));
    let roots: Work = |a, _| drop(a.field().parse(&format!("x^{} - 1", a.len())).unwrap().roots());
    let (never, sizes) = (&[2, 1 << 20][..], &[16, 24, 32, 48, 64, 96, 128][..]);
    let split: Work = |a, _| {
        // Shifts of one irreducible quartic.
        let (field, context) = (a.field(), crate::Context::new());
        let quartic = crate::IrreducibleSearch::new(field, 4).run(&context).unwrap();
        let shifts: Vec<Poly> =
            (0..a.len() / 4).map(|c| quartic.taylor_shift(c).unwrap()).collect();
        drop(field.product(&shifts).unwrap().factor())
    };
    let table: [Row; 27] = [
        (
            "evaluation",
            |c, v| c.evaluation = v,
            never,
            &["7", "3^5", "251", "2^8", "509", "2^10"],
            roots_many,
            &[13, 41, 101, 301],
        ),
        (
            "parity_bits",
            |c, v| c.parity_bits = v,
            never,
            &["10^9+7", "2^50-27", "2^64-59"],
            test_many,
            &[4, 7, 13, 21],
        ),
        (
            "short",
            |c, v| c.short = ShortCrossovers::all(v),
            &[0, 250],
            &["251", "10^9+7", "2^64-59", "2^255-19"],
            factor,
            &[16, 24, 32, 48, 64, 96],
        ),
        (
            "ifma_words",
            |c, v| c.ifma_words = v,
            never,
            &["2^255-19", "2^521-1", "2^1279-1"],
            factor,
            &[4, 13],
        ),
        (
            "small_gcd",
            |c, v| c.small_gcd = v as u64,
            &[0, 100, 200, 400, 800, 2500],
            &["3", "5", "7", "13", "19", "61"],
            factor_many,
            &[5, 9, 13, 16],
        ),
        (
            "chain_steps",
            |c, v| (c.chain_steps, c.parallel_work) = (v, MEASURED.parallel_work),
            &[3, 6, 12, 24, 1 << 20],
            &["998244353", "10^9+7", "2^64-59"],
            factor,
            &[1000, 2000, 5000],
        ),
        (
            "parallel_work (microseconds)",
            |c, v| c.parallel_work = v as f64 * 1e3,
            &[60, 120, 250, 500, 1 << 30],
            &["3", "998244353", "2^64-59"],
            factor,
            &[300, 500, 700, 1000, 3000],
        ),
        (
            "minimal_gain (percent)",
            |c, v| c.minimal_gain = v as f64 / 100.0,
            &[0, 100, 1 << 20],
            &["65539", "998244353", "10^9+7", "2^60-93", "2^255-19"],
            split,
            &[48, 480, 2880],
        ),
        (
            "narrow_transform",
            |c, v| c.narrow_transform = [v; 3],
            never,
            &["998244353", "65539", "10^9+7"],
            mul,
            sizes,
        ),
        (
            "byte_transform",
            |c, v| c.byte_transform = v,
            never,
            &["3"],
            mul,
            &[64, 128, 256, 384, 512, 1024],
        ),
        (
            "unrolled",
            |c, v| c.unrolled = v,
            &[0, 17],
            &["3", "10^9+7", "2^64-59"],
            factor,
            &[8, 16],
        ),
        (
            "wide_transform",
            |c, v| c.wide_transform = v,
            never,
            &["2^50-27", "2^64-59", "2^64-2^32+1"],
            mul,
            sizes,
        ),
        (
            "multi_transform",
            |c, v| c.multi_transform = v,
            never,
            &["2^127-1", "2^521-1"],
            mul,
            &[6, 8, 12, 16, 24],
        ),
        (
            "binary_karatsuba",
            |c, v| c.binary_karatsuba = v,
            &[3, 6, 9, 12, 18],
            &["2"],
            mul,
            &[5000, 10_000, 50_000],
        ),
        (
            "binary_transform",
            |c, v| (c.binary_transform, c.binary_factoring) = (v, 0),
            &[2000, 3000, 4000, 6000, 9000],
            &["2"],
            factor,
            &[4000, 6000, 10_000],
        ),
        (
            "binary_factoring",
            |c, v| c.binary_factoring = v,
            never,
            &["2"],
            factor,
            &[1000, 2000, 3000, 4000, 6000, 8000],
        ),
        (
            "pattern",
            |c, v| (c.pattern, c.pattern_gain) = (v, 0.0),
            never,
            &["2", "3", "7", "31", "2^2", "998244353", "2^64-59"],
            factor,
            &[500, 1000, 3000, 10_000],
        ),
        (
            "newton",
            |c, v| c.newton = v,
            &[16, 32, 64, 128, 256],
            &["998244353", "2^64-59"],
            divide,
            &[64, 128, 256, 1024],
        ),
        (
            "narrow_half_gcd",
            |c, v| c.narrow_half_gcd = v,
            &[50, 100, 200, 400],
            &["3", "998244353", "10^9+7"],
            gcd,
            &[10_000],
        ),
        (
            "wide_half_gcd",
            |c, v| c.wide_half_gcd = v,
            &[12, 24, 48, 100],
            &["2^50-27", "2^64-59"],
            gcd,
            &[5000],
        ),
        (
            "binary_half_gcd",
            |c, v| c.binary_half_gcd = v,
            &[1000, 2000, 4000, 8000, 16_000],
            &["2"],
            gcd,
            &[20_000, 50_000, 300_000],
        ),
        (
            "general_half_gcd",
            |c, v| c.general_half_gcd = v,
            &[6, 12, 24, 48],
            &["2^255-19"],
            gcd,
            &[1000],
        ),
        (
            "gcd_multiple",
            |c, v| c.gcd_multiple = v,
            &[2, 4, 6, 10, 20],
            &["998244353", "10^9+7", "2^64-59"],
            gcd,
            &[500, 1000, 3000],
        ),
        (
            "packed_matrix",
            |c, v| c.packed_matrix = v,
            &[4, 8, 12, 20, 40],
            &["10^9+7", "2^64-59"],
            factor,
            &[16, 32, 100],
        ),
        (
            "giant_steps",
            |c, v| c.giant_steps = v,
            &[2, 4, 8, 16],
            &["3", "10^9+7", "2^64-59"],
            factor,
            &[16, 32, 100],
        ),
        (
            "expansion_gain (percent)",
            |c, v| c.expansion_gain = v as f64 / 100.0,
            &[0, 1 << 20],
            &["3", "10^9+7"],
            factor,
            &[1000, 6000],
        ),
        (
            "graeffe",
            |c, v| c.graeffe = v,
            &[30, 100, 300, 1000],
            &["998244353"],
            roots,
            &[128, 1024],
        ),
    ];
    for (name, set, values, primes, work, degrees) in table {
        if std::env::var("CROSSOVER").is_ok_and(|only| !name.starts_with(&only)) {
            continue;
        }
        println!("{name}: {values:?}");
        for (p, &len) in primes.iter().flat_map(|p| degrees.iter().map(move |len| (p, len))) {
            let times = values.iter().map(|&value| {
                let crossovers =
                    Box::leak(Box::new(Crossovers { parallel_work: f64::INFINITY, ..MEASURED }));
                set(crossovers, value);
                let field =
                    field(p, "", Settings { backend: Backend::selected().unwrap(), crossovers });
                let [a, b] = [1, 2].map(|seed| field.random_poly(len - 1, seed).unwrap());
                format!("{:11.2}", time(|| work(&a, &b)))
            });
            println!("  {p:>10} {len:6} {}", times.collect::<String>());
        }
    }
}
