//! The Baillie-PSW test, which no known composite passes.

use super::{jacobi, MultiPrime};
use crate::runtime::{interrupt, Natural};

/// `n` has more than one word.
pub fn passes(n: &Natural) -> bool {
    n.bit(0)
        && (3..100).step_by(2).all(|d| n.rem_word(d) != 0)
        && passes_base_two(n)
        && passes_lucas(n)
}

fn passes_base_two(n: &Natural) -> bool {
    let (ring, minus_one) = (MultiPrime::new(n.clone()), n.sub(&1.into()));
    let (twos, one) = (minus_one.trailing_zeros(), ring.encode(&1.into()));
    let (mut power, mut copy) = (one.clone(), one.clone());
    for bit in (twos..minus_one.bits()).rev() {
        interrupt::poll(n.bits());
        ring.square(&mut power);
        if minus_one.bit(bit) {
            copy.copy_from_slice(&power);
            ring.add(&mut power, &copy);
        }
    }
    let minus_one = ring.encode(&minus_one);
    power == one
        || (0..twos).any(|_| {
            let is_reached = power == minus_one;
            ring.square(&mut power);
            is_reached
        })
}

/// The strong Lucas test with Selfridge's parameters: P = 1 and Q = (1 - D) / 4, for the first
/// D of 5, -7, 9, ... with (D / n) = -1.
fn passes_lucas(n: &Natural) -> bool {
    let signed =
        |size: u64, negative: bool| if negative { n.sub(&size.into()) } else { size.into() };
    let mut size = 5;
    loop {
        match jacobi(&signed(size, size % 4 == 3), n) {
            0 => return false,
            // Modulo a square, no D will do.
            1 if size == 17 && n.root(2).pow(2) == *n => return false,
            1 => size += 2,
            _ => break,
        }
    }
    let (ring, plus_one) = (MultiPrime::new(n.clone()), n.add(&1.into()));
    let (q, twos) =
        (ring.encode(&signed((size + 1) / 4, size % 4 == 1)), plus_one.trailing_zeros());
    // V_2k = V_k^2 - 2 Q^k.
    let double = |v: &mut [u64], q_power: &[u64]| {
        interrupt::poll(n.bits());
        ring.square(v);
        ring.sub(v, q_power);
        ring.sub(v, q_power);
    };
    // V_k, V_(k+1) and Q^k, as k grows to the odd part of n + 1.
    let [mut v, mut next, mut q_power, mut between, mut q_next] =
        [2, 1, 1, 0, 0].map(|c| ring.encode(&c.into()));
    for bit in (twos..plus_one.bits()).rev() {
        between.copy_from_slice(&v);
        ring.scale(&mut between, &next);
        ring.sub(&mut between, &q_power);
        if plus_one.bit(bit) {
            q_next.copy_from_slice(&q_power);
            ring.scale(&mut q_next, &q);
            double(&mut next, &q_next);
            ring.scale(&mut q_power, &q_next);
            std::mem::swap(&mut v, &mut between);
        } else {
            double(&mut v, &q_power);
            ring.square(&mut q_power);
            std::mem::swap(&mut next, &mut between);
        }
    }
    // D U_k = 2 V_(k+1) - V_k.
    between.copy_from_slice(&next);
    ring.add(&mut next, &between);
    next == v
        || (0..twos).any(|_| {
            let vanishes = v.iter().all(|&word| word == 0);
            double(&mut v, &q_power);
            ring.square(&mut q_power);
            vanishes
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::is_prime;

    #[test]
    fn long_strong_pseudoprimes_are_refused() {
        for n in [318665857834031151167461, 3317044064679887385961981, (1 << 67) - 1] {
            assert!(passes_base_two(&Natural::from_u128(n)) && !is_prime(&Natural::from_u128(n)));
        }
    }

    #[test]
    fn the_lucas_test_errs_only_on_the_known_pseudoprimes() {
        let wrong =
            (101..20_000).step_by(2).filter(|&n| passes_lucas(&n.into()) != is_prime(&n.into()));
        assert_eq!(wrong.collect::<Vec<_>>(), [5459, 5777, 10877, 16109, 18971]);
    }
}
