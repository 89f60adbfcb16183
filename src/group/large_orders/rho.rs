//! Pollard's rho for logarithms, with van Oorschot and Wiener's distinguished points.
//!
//! A walk starts at a random a^i g^j, and multiplies by one of a few powers of g, which its present
//! value picks. So two walks that meet stay together, up to the rare kind of value at which both
//! stop. Then a^i g^j = a^i' g^j', which gives the logarithm.

use crate::group::logarithms::{cancels, fingerprint};
use crate::numbers::WordPrime;
use crate::ring::{Elem, FieldRing, Operations};
use crate::runtime::{interrupt, parallel, Random};
use crate::strategy::tuning;
use std::collections::HashMap;

/// The bits that pick a multiplier. With 32 of them, a walk is as good as random.
const CHOICE_BITS: u32 = 5;

/// The fingerprint where a walk from `value` stops, and how often it took each multiplier. It stops
/// once in 2^`rarity` steps, and gives up in what must be a cycle.
fn walk<T>(
    mut value: T,
    rarity: u32,
    print: impl Fn(&T) -> u64,
    step: impl Fn(&T, usize) -> T,
) -> Option<(u64, [u64; 1 << CHOICE_BITS])> {
    let mut counts = [0; 1 << CHOICE_BITS];
    for steps in 0..16u64 << rarity {
        let print = print(&value);
        if (print << CHOICE_BITS).leading_zeros() >= rarity {
            return Some((print, counts));
        }
        if steps % 256 == 0 {
            interrupt::poll(1 << 10);
        }
        let choice = (print >> (64 - CHOICE_BITS)) as usize;
        counts[choice] += 1;
        value = step(&value, choice);
    }
    None
}

/// The e with a g^e = 1, where g has the prime `order` and generates a group that holds a.
pub fn cancelling_exponent(ring: &dyn FieldRing, a: &Elem, g: &Elem, order: u64) -> u64 {
    let (exponents, mut random) = (WordPrime::new(order), Random::new(0));
    let mut draw = || random.word() % order;
    let power = |base: &Elem, exponent: u64| ring.pow_elem(base, &exponent.into());
    let jumps: [u64; 1 << CHOICE_BITS] = std::array::from_fn(|_| draw());
    let multipliers = jumps.map(|jump| power(g, jump));
    let words: [u64; 1 << CHOICE_BITS] = std::array::from_fn(|i| multipliers[i].word());
    let rarity = order.ilog2() / 2 - tuning::WALKS_BITS;

    let finish = |[i, j]: [u64; 2]| {
        let start = ring.mul_elems(&power(a, i), &power(g, j));
        let (end, counts) = match ring.word_prime() {
            Some(field) => {
                walk(start.word(), rarity, |&x| fingerprint(&[x]), |&x, k| field.mul(x, words[k]))
            }
            None => {
                let step = |x: &Elem, k: usize| ring.mul_elems(x, &multipliers[k]);
                walk(start, rarity, |x| fingerprint(x.words()), step)
            }
        }?;
        let jumped = exponents.dot(counts.map(|n| exponents.encode(n)).into_iter().zip(jumps));
        Some((end, [i, exponents.add(j, jumped)]))
    };
    let (work, mut ends) =
        (ring.work(tuning::WALK_STEP_COST * f64::from(rarity).exp2()), HashMap::new());
    loop {
        let starts = (0..tuning::WALKS_AT_ONCE).map(|_| [draw(), draw()]).collect();
        for (end, [i, j]) in parallel::map_items(work, starts, finish).into_iter().flatten() {
            if let Some([other_i, other_j]) = ends.insert(end, [i, j]).filter(|other| other[0] != i)
            {
                let inverse = exponents.invert(exponents.encode(exponents.sub(i, other_i)));
                let e = exponents.mul(exponents.sub(j, other_j), inverse);
                if cancels(ring, a, g, &e.into()) {
                    return e;
                }
            }
        }
    }
}
