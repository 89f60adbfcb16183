//! Graeffe steps on a fraction U / A, the sum of w / (1 - x / a) over the roots a of A.
//!
//! With C the product of the A(z x) over the r-th roots of unity z other than 1, A C is a polynomial
//! in x^r, whose roots are the a^r. Every r-th term of U C makes the numerator that keeps each weight
//! w; starting from term j divides it by a^j (Bostan and Mori). Only those terms are computed, so
//! with T for a transform of the length of A, a step of order 2 costs 7T.

use crate::natural::Natural;
use crate::ntt::Shape;
use crate::parallel;
use crate::poly::{OpenSum, Products};
use crate::ring::{Polynomial, Ring, Terms};

pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

/// Every `order`-th coefficient, from the one at -`back` on. `back` is below `order`.
fn section(ring: &dyn Ring, a: &Terms, order: usize, back: usize) -> Polynomial {
    match back {
        0 => ring.regroup(a, order, 0..1, 1),
        _ => ring.shift(&ring.regroup(a, order, order - back..order - back + 1, 1), 1),
    }
}

impl Fraction {
    /// f' / f, in which each root a has the weight -1 / a. x must not divide `f`.
    pub fn logarithmic_derivative(ring: &dyn Ring, f: Polynomial) -> Fraction {
        Fraction { numerator: ring.above(&ring.euler_derivative(&f), 1), denominator: f }
    }

    /// Raises the roots to the power `order`, a prime that divides p - 1, and keeps their weights.
    pub fn raised(&self, ring: &dyn Ring, order: usize) -> Fraction {
        #[cfg(not(bundle))]
        if order > 2 {
            return self.raised_oddly(ring, order);
        }
        debug_assert_eq!(order, 2);
        self.squared(ring, false)
    }

    /// Squares the roots. With `divides`, each weight is first divided by its root.
    pub fn squared(&self, ring: &dyn Ring, divides: bool) -> Fraction {
        let Fraction { numerator: u, denominator: a } = self;
        let len = ring.len(a);
        let (work, odd) = (ring.product_work(1.0, len), |a| ring.regroup(a, 2, 1..2, 1));
        let products = Products::new(ring, len / 2, Shape::full(len, len));
        // C is A(-x), so it shares its even half with A.
        let halves = parallel::map(work, 5, |i| {
            products.operand(&match i {
                0 => section(ring, a, 2, 0),
                1 => ring.neg(&odd(a)),
                2 => section(ring, a, 2, 1),
                3 => section(ring, u, 2, 0),
                _ if divides => odd(u),
                _ => section(ring, u, 2, 1),
            })
        });
        let times_c = |even: usize, odd: usize| {
            products.sum(ring, &[[&halves[0], &halves[even]], [&halves[1], &halves[odd]]], 0..len)
        };
        let (denominator, numerator) = parallel::join(
            work,
            || times_c(0, 2),
            || if divides { times_c(4, 3) } else { times_c(3, 4) },
        );
        Fraction { numerator, denominator }
    }

    #[cfg(not(bundle))]
    fn raised_oddly(&self, ring: &dyn Ring, order: usize) -> Fraction {
        let (cofactor, len) = (self.cofactor(ring, order), ring.len(&self.denominator));
        let products = Products::new(ring, len / order, Shape::full(len, len + order));
        let term = |i: usize| {
            let c = products.operand(&ring.regroup(&cofactor, order, i..i + 1, 1));
            [&self.numerator, &self.denominator].map(|a| {
                let a = products.operand(&section(ring, a, order, i));
                products.open_sum(ring, &[[&a, &c]], len)
            })
        };
        let add = |mut sums: [OpenSum; 2], terms: [OpenSum; 2]| {
            sums.iter_mut().zip(&terms).for_each(|(sum, term)| sum.merge(&products, ring, term));
            sums
        };
        // Two halves at a time bound the memory, whatever the number of threads.
        let half = |first: usize| (first + 2..order).step_by(2).map(term).fold(term(first), add);
        let (even, odd) = parallel::join(ring.product_work(1.0, len), || half(0), || half(1));
        let [numerator, denominator] =
            add(even, odd).map(|sum| products.close_sum(ring, sum, &[], 0..len));
        Fraction { numerator, denominator }
    }

    /// C, by doubling: the product of its first 2m factors is P(x) P(z^m x), where P is that of m.
    #[cfg(not(bundle))]
    fn cofactor(&self, ring: &dyn Ring, order: usize) -> Polynomial {
        let prime = Natural::from(order as u64);
        let unity = ring.root_of_unity(&prime, std::slice::from_ref(&prime));
        let turned =
            |a: &Terms, m: usize| ring.dilate(a, &ring.pow_elem(&unity, &(m as u64).into()));
        (0..(order - 1).ilog2()).rev().fold(turned(&self.denominator, 1), |product, bit| {
            let count = (order - 1) >> bit;
            let doubled = ring.mul(&product, &turned(&product, count / 2));
            match count % 2 {
                0 => doubled,
                _ => ring.mul(&doubled, &turned(&self.denominator, count)),
            }
        })
    }
}
