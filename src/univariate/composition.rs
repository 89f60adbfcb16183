//! f(g), with no modulus.

use crate::ring::{Operations, Polynomial, Ring, Terms};

/// By halves: f = low + x^h high gives low(g) + g^h high(g), where h is a power of two.
pub fn compose<R: Ring + ?Sized>(ring: &R, f: &Terms, g: &Terms) -> Polynomial {
    let levels = ring.len(f).next_power_of_two().trailing_zeros() as usize;
    let mut powers = vec![g.to_poly()];
    while powers.len() < levels {
        let last = &powers[powers.len() - 1];
        powers.push(ring.mul(last, last));
    }
    compose_block(ring, f, 0, &powers[..levels])
}

/// For the 2^n coefficients from `start` on, given the n powers g, g^2, g^4, ...
fn compose_block<R: Ring + ?Sized>(
    ring: &R,
    f: &Terms,
    start: usize,
    powers: &[Polynomial],
) -> Polynomial {
    let Some((power, lower)) = powers.split_last().filter(|_| start < ring.len(f)) else {
        return ring.slice(f, start..start + 1);
    };
    let mut sum = ring.mul(&compose_block(ring, f, start + (1 << lower.len()), lower), power);
    ring.add_at(&mut sum, &compose_block(ring, f, start, lower), 0);
    sum
}
