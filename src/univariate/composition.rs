//! f(g), of polynomials and of power series.

use super::series::doublings;
use super::Division;
use crate::ring::{FieldRing, Operations, Polynomial, Ring, Terms};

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

/// f(g) modulo x^`len`, for a `g` without a constant term, in O(M(n) log n). After Kinoshita and Li,
/// "Power series composition in near-linear time" (arXiv:2404.05177).
///
/// f(g) is the coefficient of y^0 in f(1/y) / Q, for Q = 1 - y g(x). Graeffe's step Q(x, y) Q(-x, y) is
/// even in x, so it halves the terms in x as it doubles the degree in y.
pub fn series_compose<R: Ring + ?Sized>(ring: &R, f: &Terms, g: &Terms, len: usize) -> Polynomial {
    if len == 0 {
        return Polynomial::ZERO;
    }
    let mut denominator = ring.one().to_poly();
    ring.sub_at(&mut denominator, &ring.inflate(&ring.slice(g, 0..len), 2), 1);
    expansion(ring, f, denominator, len, 1)
}

/// The coefficients of y^(1-k) up to y^0 in f(1/y) / Q, modulo x^`rows`. Q has degree k in y, and is 1
/// at x = 0. Both are held in rows, one for each power of x: k + 1 terms for Q, and k for the result.
fn expansion<R: Ring + ?Sized>(
    ring: &R,
    f: &Terms,
    q: Polynomial,
    rows: usize,
    k: usize,
) -> Polynomial {
    if rows == 1 {
        return ring.reverse(&ring.slice(f, 0..k), k);
    }
    // With Q = E(x^2) + x O(x^2), 1 / Q is (E - x O) / (E^2 - x^2 O^2).
    let (width, half) = (k + 1, rows.div_ceil(2));
    let parts =
        |to: usize| [0, width].map(|start| ring.regroup(&q, 2 * width, start..start + width, to));
    let wide = 2 * k + 1;
    let [mut even_in_x, odd_square] =
        parts(wide).map(|part| ring.mul_window(&part, &part, 0..half * wide));
    ring.sub_at(&mut even_in_x, &ring.slice(&odd_square, 0..(half - 1) * wide), wide);
    drop(odd_square);
    let inner = expansion(ring, f, even_in_x, half, 2 * k);
    // A row of the product runs over into the lower half of the next, which is not wanted.
    let [mut result, odd_rows] = parts(2 * k).map(|part| {
        ring.regroup(&ring.mul_window(&inner, &part, 0..half * 2 * k), 2 * k, k..2 * k, 2 * k)
    });
    ring.sub_at(&mut result, &odd_rows, k);
    ring.truncate(&mut result, rows * k);
    result
}

/// The g with f(g) = x modulo x^`len`, for an `f` that starts with a multiple of x. Newton's method
/// subtracts (f(g) - x) / f'(g), and f'(g) is f(g)' / g'. So a step takes one composition.
pub fn series_reversion(ring: &dyn FieldRing, f: &Terms, len: usize) -> Polynomial {
    let mut g = ring.shift(&ring.invert(&ring.coeff(f, 1)), 1);
    // Counted from the term in x on, each step doubles those that are known.
    for (known, next) in doublings(len.saturating_sub(1)) {
        let (image, fresh) = (series_compose(ring, f, &g, next + 1), next - known);
        let slope = ring.series_inverse(&ring.derivative(&image), fresh);
        let ratio = ring.mul_window(&ring.derivative(&g), &slope, 0..fresh);
        let correction = ring.mul_window(&ring.above(&image, known + 1), &ratio, 0..fresh);
        ring.sub_at(&mut g, &correction, known + 1);
    }
    ring.slice(&g, 0..len)
}
