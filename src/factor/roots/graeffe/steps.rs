//! Graeffe steps on a fraction U / A, the sum of w / (1 - x / a) over the roots a of A.
//!
//! A(x) A(-x) is a polynomial in x^2, whose roots are the a^2. The even terms of U(x) A(-x) make the
//! numerator that keeps each weight w, and the odd terms the one that divides it by a (Bostan and
//! Mori). Only those terms are computed, so a step costs 7T, with T for a transform as long as A.
//! Where U is zero it costs 4T.

use crate::ring::weights::euler_derivative;
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::parallel;
use crate::strategy::splitting::graeffe::Step;
use crate::strategy::Shape;
use crate::univariate::Products;

pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

impl Fraction {
    /// f' / f, in which each root a has the weight -1 / a. x must not divide `f`.
    pub fn logarithmic_derivative(ring: &dyn FieldRing, f: Polynomial) -> Fraction {
        Fraction { numerator: ring.above(&euler_derivative(ring, &f), 1), denominator: f }
    }

    /// Raises the roots to the power of the step's order, and keeps their weights.
    pub fn raised(&self, ring: &dyn FieldRing, step: &Step) -> Fraction {
        match step.order {
            3.. => super::odd_steps::raised(ring, self, step),
            _ => self.squared(ring, false),
        }
    }

    /// Squares the roots. With `divides`, each weight is first divided by its root.
    pub fn squared(&self, ring: &dyn FieldRing, divides: bool) -> Fraction {
        let Fraction { numerator: u, denominator: a } = self;
        let len = ring.len(a);
        let (work, products) =
            (ring.product_work(1.0, len), Products::new(ring, len / 2, Shape::full(len, len)));
        let half = |a, parity: usize| ring.regroup(a, 2, parity..parity + 1, 1);
        // The first two are the halves of A(-x). A product of odd halves gains a place.
        let halves = parallel::map(work, if u.is_zero() { 3 } else { 5 }, |i| {
            products.operand(&match i {
                0 => half(a, 0),
                1 => ring.neg(&half(a, 1)),
                2 => ring.shift(&half(a, 1), 1),
                3 => half(u, 0),
                _ if divides => half(u, 1),
                _ => ring.shift(&half(u, 1), 1),
            })
        });
        let by_halves = |even: usize, odd: usize| {
            products.sum(ring, &[[&halves[0], &halves[even]], [&halves[1], &halves[odd]]], 0..len)
        };
        let (denominator, numerator) = parallel::join(
            work,
            || by_halves(0, 2),
            || match divides {
                _ if u.is_zero() => Polynomial::ZERO,
                true => by_halves(4, 3),
                false => by_halves(3, 4),
            },
        );
        Fraction { numerator, denominator }
    }
}
