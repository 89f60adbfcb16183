//! Products modulo a prime that has roots of unity, beside tfhe-ntt: `products PRIME SEED`.
//! Each line is a number of terms, our best seconds and the rival's.

use splitfield::Field;
use std::hint::black_box;
use std::time::Instant;

fn best(runs: usize, mut work: impl FnMut()) -> f64 {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

/// The rival's time and product, on lanes of type `$word`. Its plan and buffers are not timed.
macro_rules! rival {
    ($module:ident, $word:ty, $p:expr, $a:expr, $b:expr, $runs:expr) => {{
        let len = 2 * $a.len();
        let plan = tfhe_ntt::$module::Plan::try_new(len, $p as $word).unwrap();
        let (mut x, mut y) = (vec![0; len], vec![0; len]);
        let seconds = best($runs, || {
            for (buffer, values) in [(&mut x, &$a), (&mut y, &$b)] {
                buffer.iter_mut().zip(values).for_each(|(to, &from)| *to = from as $word);
                buffer[len / 2..].fill(0);
                plan.fwd(buffer);
            }
            plan.mul_assign_normalize(&mut x, &y);
            plan.inv(&mut x);
        });
        (seconds, x[..len - 1].iter().map(|&c| c as u64).collect::<Vec<_>>())
    }};
}

fn main() {
    let numbers: Vec<u64> = std::env::args().skip(1).map(|word| word.parse().unwrap()).collect();
    let [p, seed] = numbers[..] else { panic!("usage: products PRIME SEED") };
    let field = Field::new(p).unwrap();
    for terms in [1 << 10, 1 << 14, 1 << 19] {
        let runs = 500.min((1 << 23) / terms);
        let [f, g] = [seed, seed + 1].map(|seed| field.random_poly(terms - 1, seed).unwrap());
        let (a, b) = (f.to_u64s().unwrap(), g.to_u64s().unwrap());
        let ours = best(runs, || drop(black_box(&f * &g)));
        let (theirs, product) = match p >> 32 {
            0 => rival!(prime32, u32, p, a, b, runs),
            _ => rival!(prime64, u64, p, a, b, runs),
        };
        assert!((&f * &g).unwrap().to_u64s() == Some(product), "the products differ");
        println!("{terms} {ours} {theirs}");
    }
}
