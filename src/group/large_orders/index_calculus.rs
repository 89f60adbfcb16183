//! Logarithms modulo a prime p of one word, by index calculus.
//!
//! Euclid's algorithm writes a^i g^j as a fraction with two halves near the root of p. Where both
//! are products of small primes, that is a linear relation between logarithms, modulo the order r of
//! g. Once elimination cancels every prime, what is left relates a to g.

use crate::numbers::{limbs, primes_up_to, WordPrime};
use crate::runtime::{interrupt, Random};
use crate::strategy::tuning;

/// The multiples of an odd prime are what its inverse modulo 2^32 takes to at most `quotient`.
struct Divisor {
    inverse: u32,
    quotient: u32,
}

/// The sizes of a numerator and a denominator of the unit `x` modulo `p`, both below 2^32.
fn fraction(x: u64, p: u64) -> [u32; 2] {
    let (mut remainders, mut cofactors, root) = ([p, x], [0, 1], p.isqrt());
    while remainders[1] > root {
        let quotient = remainders[0] / remainders[1];
        remainders = [remainders[1], remainders[0] - quotient * remainders[1]];
        cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
    }
    [remainders[1] as u32, cofactors[1] as u32]
}

/// The prime factors of `n`, if they are all small: 0 for two, and i + 1 for `divisors[i]`.
fn smooth(n: u32, divisors: &[Divisor]) -> Option<Vec<usize>> {
    let (mut rest, mut factors) = (n >> n.trailing_zeros(), Vec::with_capacity(32));
    factors.resize(n.trailing_zeros() as usize, 0);
    for (i, divisor) in divisors.iter().enumerate() {
        while rest.wrapping_mul(divisor.inverse) <= divisor.quotient {
            rest = rest.wrapping_mul(divisor.inverse);
            factors.push(i + 1);
        }
    }
    (rest == 1).then_some(factors)
}

/// The e with a g^e = 1, where g has the prime `order` and generates a group that holds a.
pub fn cancelling_exponent(field: WordPrime, a: u64, g: u64, order: u64) -> u64 {
    let (logs, mut random) = (WordPrime::new(order), Random::new(0));
    let divisor = |&prime: &usize| Divisor {
        inverse: limbs::word_inverse(prime as u64) as u32,
        quotient: u32::MAX / prime as u32,
    };
    let divisors: Vec<Divisor> =
        primes_up_to(tuning::SMOOTH_BOUND)[1..].iter().map(divisor).collect();
    // A row is i, j and the exponent of each prime. It is kept at the last of those that it has,
    // scaled to make that 1.
    let mut echelon: Vec<Option<Vec<u64>>> = vec![None; 3 + divisors.len()];
    loop {
        let [i, j, jump] = [(); 3].map(|()| random.word() % order);
        let ratio = field.pow(g, jump);
        let start = field.decode(field.mul(field.pow(a, i), field.pow(g, j)));
        let values = std::iter::successors(Some(start), |&x| Some(field.mul(x, ratio)));
        let relation = values.zip(0..).take(1 << 16).find_map(|(x, steps)| {
            interrupt::poll(divisors.len());
            let [top, bottom] = fraction(x, field.p);
            Some((steps, smooth(top, &divisors)?, smooth(bottom, &divisors)?))
        });
        let Some((steps, top, bottom)) = relation else { continue };
        let mut row = vec![0; echelon.len()];
        (row[0], row[1]) = (i, logs.add(j, logs.mul(logs.encode(steps), jump)));
        top.iter().for_each(|&prime| row[2 + prime] = logs.add(row[2 + prime], 1));
        bottom.iter().for_each(|&prime| row[2 + prime] = logs.sub(row[2 + prime], 1));
        match eliminate(logs, row, &mut echelon) {
            Some([i, j]) if i != 0 => return logs.decode(logs.mul(j, logs.invert(i))),
            _ => {}
        }
    }
}

/// Adds `row` to the `echelon`; or if that cancels all its primes, returns its i and j.
fn eliminate(
    logs: WordPrime,
    mut row: Vec<u64>,
    echelon: &mut [Option<Vec<u64>>],
) -> Option<[u64; 2]> {
    while row.len() > 2 {
        match (row.pop()?, &mut echelon[row.len()]) {
            (0, _) => {}
            (last, Some(known)) => {
                row.iter_mut().zip(known).for_each(|(c, k)| *c = logs.sub(*c, logs.mul(last, *k)))
            }
            (last, place) => {
                let inverse = logs.invert(last);
                *place = Some(row.iter().map(|&c| logs.mul(c, inverse)).collect());
                return None;
            }
        }
    }
    Some([row[0], row[1]])
}
