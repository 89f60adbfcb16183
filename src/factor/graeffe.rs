//! Roots by the tangent Graeffe method (Grenet, van der Hoeven and Lecerf), for p = r s + 1 with
//! r a power of two and s near the degree.
//!
//! Graeffe steps raise the roots of f(x + t + e), with e^2 = 0, to the power r. That puts those in
//! the field into the group of order s, where the polynomial is evaluated everywhere. The part in
//! e then leads from each simple root back to the original. With r = 1 this is plain evaluation.

use crate::context::Context;
use crate::error::Result;
use crate::ntt::Shape;
use crate::parallel::{self, Work};
use crate::poly::Products;
use crate::random::Random;
use crate::ring::{Elem, Polynomial, Ring, Terms};
use crate::scalar::{prime_divisors, WordPrime};
use crate::strategy::splitting::graeffe_round;

/// Divides out of the monic `f` as many simple roots as come cheaply, and returns them.
pub fn take_simple_roots(
    ring: &dyn Ring,
    f: &mut Polynomial,
    random: &mut Random,
    context: &Context,
) -> Vec<Elem> {
    let mut roots = Vec::new();
    while let Some(round) = Round::new(ring, ring.degree(f), context) {
        let found = round.roots(f, round.prime.encode(random.word())).unwrap_or_default();
        let factors: Vec<Polynomial> = found.iter().map(|root| ring.linear(root)).collect();
        let productive = 4 * found.len() > ring.degree(f) && round.steps > 0;
        *f = ring.quotient(f, &ring.product(&factors));
        roots.extend(found);
        if !productive {
            break;
        }
    }
    roots
}

struct Round<'a> {
    ring: &'a dyn Ring,
    context: &'a Context,
    prime: WordPrime,
    steps: u32,
    points: usize,
    work: Work,
}

impl<'a> Round<'a> {
    fn new(ring: &'a dyn Ring, degree: usize, context: &'a Context) -> Option<Round<'a>> {
        let prime = ring.word_prime().filter(|_| degree >= ring.crossovers().graeffe)?;
        let (steps, points) = graeffe_round(prime.p, degree, context.budget())?;
        Some(Round { ring, context, prime, steps, points, work: ring.product_work(1.0, degree) })
    }

    fn roots(&self, f: &Terms, shift: u64) -> Result<Vec<Elem>> {
        let (ring, prime) = (self.ring, self.prime);
        let shift = if self.steps == 0 { 0 } else { shift };
        let mut value = ring.taylor_shift(f, &Elem::Word(shift));
        let mut tangent = ring.derivative(&value);
        for _ in 0..self.steps {
            self.context.check()?;
            (value, tangent) = self.square_roots(&value, &tangent);
        }
        let primes: Vec<_> =
            prime_divisors(self.points).into_iter().map(|prime| (prime as u64).into()).collect();
        let unity = ring.root_of_unity(&(self.points as u64).into(), &primes).word();
        let [values, slopes, tangents] =
            self.evaluate([&value, &ring.shift(&ring.derivative(&value), 1), &tangent], unity)?;

        // The root is b A'(b) / B(b), at each simple root b of A + e B. The three evaluations
        // share a factor at each point, which cancels.
        let at = |values: &Polynomial, i: usize| values.words().get(i).copied().unwrap_or(0);
        let simple: Vec<usize> =
            (0..self.points).filter(|&i| at(&values, i) == 0 && at(&slopes, i) != 0).collect();
        let mut inverses: Vec<u64> = simple.iter().map(|&i| at(&tangents, i)).collect();
        prime.invert_all(&mut inverses);
        Ok(simple
            .into_iter()
            .zip(inverses)
            .map(|(i, inverse)| Elem::Word(prime.add(prime.mul(at(&slopes, i), inverse), shift)))
            .collect())
    }

    /// One Graeffe step. The tangent's factor 2 is left out, which cancels the r of the root formula.
    fn square_roots(&self, value: &Terms, tangent: &Terms) -> (Polynomial, Polynomial) {
        let (ring, len) = (self.ring, self.ring.len(value));
        let products = Products::new(ring, len / 2, Shape::full(len + 1, len + 1));
        let half = |i: usize| match i {
            4 => products.operand(&ring.shift(&ring.neg(&ring.regroup(value, 2, 1..2, 1)), 1)),
            _ => products.operand(&ring.regroup([value, tangent][i / 2], 2, i % 2..i % 2 + 1, 1)),
        };
        let halves = parallel::map(self.work, 5, half);
        let sum = |i: usize| {
            products.sum(ring, &[[&halves[0], &halves[i]], [&halves[4], &halves[i + 1]]], 0..len)
        };
        parallel::join(self.work, || sum(0), || sum(2))
    }

    /// Bluestein's method, from i j = C(i + j, 2) - C(i, 2) - C(j, 2): the values at the powers
    /// of `unity`, each times a unit that depends on the point alone.
    fn evaluate(&self, polys: [&Polynomial; 3], unity: u64) -> Result<[Polynomial; 3]> {
        let (ring, prime, points) = (self.ring, self.prime, self.points);
        let len = ring.len(polys[0]).min(points);
        let chirp = |ratio: u64, count: usize| {
            let states = std::iter::successors(Some((prime.one, prime.one)), |&(value, step)| {
                Some((prime.mul(value, step), prime.mul(step, ratio)))
            });
            Polynomial::from_words(states.take(count).map(|state| state.0).collect())
        };
        let shape =
            Shape { product: points + 2 * len, cycle: points + len, cancels: false, terms: len };
        let products = Products::new(ring, len, shape);
        let (kernel, weights) = parallel::join(
            self.work,
            || products.operand(&chirp(unity, points + len - 1)),
            || chirp(prime.invert(unity), len),
        );
        let mut values = parallel::try_map(self.work, 3, |i| {
            self.context.check()?;
            let mut folded = vec![0; len];
            for lap in polys[i].words().chunks(points) {
                folded.iter_mut().zip(lap).for_each(|(sum, &c)| *sum = prime.add(*sum, c));
            }
            let mut weighted = folded
                .iter()
                .zip(weights.words())
                .rev()
                .map(|(&c, &weight)| Elem::Word(prime.mul(c, weight)));
            Ok(products.mul(ring, &ring.collect(&mut weighted), &kernel, len - 1..len - 1 + points))
        })?;
        Ok([0, 1, 2].map(|i| std::mem::take(&mut values[i])))
    }
}
