//! Cyclotomic polynomials. For n above 1, Phi_n is the product of the (1 - x^(n/d))^mu(d) over the
//! divisors d of n. As a power series, each of those takes only additions.

use crate::numbers::cosets::totient;
use crate::numbers::mobius_divisors;
use crate::ring::{Operations, Polynomial, Ring};
use crate::runtime::interrupt;

pub fn cyclotomic<R: Ring + ?Sized>(ring: &R, index: usize) -> Polynomial {
    match index {
        1 => ring.linear(ring.one()),
        _ => cyclotomic_series(ring, index, totient(index) + 1),
    }
}

/// Its first `len` terms, for an `index` above 1.
pub fn cyclotomic_series<R: Ring + ?Sized>(ring: &R, index: usize, len: usize) -> Polynomial {
    let mut series = ring.one().to_poly();
    for (divisor, divides) in mobius_divisors(index) {
        let mut step = index / divisor;
        // 1 / (1 - y) is (1 + y) (1 + y^2) (1 + y^4) ...
        while step < len {
            interrupt::poll(len);
            let lower = ring.slice(&series, 0..len - step);
            if !divides {
                ring.sub_at(&mut series, &lower, step);
                break;
            }
            ring.add_at(&mut series, &lower, step);
            step *= 2;
        }
    }
    series
}
