//! The roots in a group of order s, by evaluation at all the powers of its generator g.
//!
//! Bluestein's method: since i j = C(i + j, 2) - C(i, 2) - C(j, 2), the values at a run of powers
//! are one middle product with a fixed kernel, each times a unit that depends on the point alone.
//! A later run is the first one for A(g^k x).

use super::{slopes_and_tangents, traced_back, Found, Fraction, Search, Wanted, TRIED_POINTS};
use crate::error::Result;
use crate::parallel;
use crate::poly::{Operand, Products};
use crate::ring::{Elem, Polynomial, Ring, Terms};
use crate::scalar::prime_divisors;
use crate::strategy::splitting::graeffe::Blocks;
use std::ops::Range;

pub fn roots(search: &Search, fraction: &Fraction, blocks: &Blocks) -> Result<Found> {
    let (ring, a) = (&**search.ring, &fraction.denominator);
    let group = Group::new(ring, blocks);
    let weighted = group.weighted(a);
    let (mut points, mut pairs, mut others) = (Vec::new(), Vec::new(), None);
    let at_once = if search.wanted == Wanted::One { blocks.at_once.min(4) } else { blocks.at_once };
    let work = ring.product_work(1.0, blocks.len + blocks.run);
    for first in (0..blocks.count()).step_by(at_once) {
        let batch = at_once.min(blocks.count() - first);
        let zeros = parallel::try_map(work, batch, |i| {
            search.context.check()?;
            let run = blocks.exponents(first + i);
            Ok((run.clone(), zero_places(ring, &group.values(&weighted, &run), run.len())))
        })?;
        for (run, places) in zeros {
            if search.wanted == Wanted::One || places.len() < blocks.crowd {
                points.extend(places.iter().map(|place| run.start + place));
                continue;
            }
            let [slopes, tangents] = &*others.get_or_insert_with(|| {
                [&ring.euler_derivative(a), &fraction.numerator].map(|a| group.weighted(a))
            });
            search.context.check()?;
            let (slopes, tangents) = parallel::join(
                work,
                || group.values(slopes, &run),
                || group.values(tangents, &run),
            );
            pairs
                .extend(places.iter().map(|&i| (ring.coeff(&slopes, i), ring.coeff(&tangents, i))));
        }
        (search.watch)((first + batch) as f64 / blocks.count() as f64);
        if search.wanted == Wanted::One && !points.is_empty() {
            points.truncate(TRIED_POINTS);
            break;
        }
    }
    let is_exhaustive = search.wanted == Wanted::All || points.is_empty();
    let points: Vec<Elem> = points.into_iter().map(|exponent| group.power(exponent)).collect();
    pairs.extend(slopes_and_tangents(ring, fraction, &points));
    let found = traced_back(ring, pairs);
    Ok(Found { is_complete: found.is_complete && is_exhaustive, ..found })
}

/// Where the first `len` coefficients are zero.
fn zero_places(ring: &dyn Ring, a: &Terms, len: usize) -> Vec<usize> {
    let mut places: Vec<usize> = match ring.word_prime() {
        Some(_) => a.words().iter().enumerate().filter(|c| *c.1 == 0).map(|c| c.0).collect(),
        None => ring.coefficients(a).enumerate().filter(|c| c.1.is_zero()).map(|c| c.0).collect(),
    };
    places.extend(ring.len(a)..len);
    places
}

struct Group<'a> {
    ring: &'a dyn Ring,
    blocks: &'a Blocks,
    generator: Elem,
    products: Products,
    kernel: Operand,
}

impl<'a> Group<'a> {
    fn new(ring: &'a dyn Ring, blocks: &'a Blocks) -> Group<'a> {
        let primes: Vec<_> =
            prime_divisors(blocks.order).into_iter().map(|prime| (prime as u64).into()).collect();
        let generator = ring.root_of_unity(&(blocks.order as u64).into(), &primes);
        let products = Products::new(ring, blocks.len, blocks.shape());
        let mut ones = (1..blocks.len + blocks.run).map(|_| ring.one().clone());
        let kernel =
            products.operand(&ring.chirp(&ring.collect(&mut ones), ring.one(), &generator));
        Group { ring, blocks, generator, products, kernel }
    }

    fn power(&self, exponent: usize) -> Elem {
        self.ring.pow_elem(&self.generator, &(exponent as u64).into())
    }

    /// `a` modulo x^s - 1, with its term j divided by g^C(j, 2), in reverse.
    fn weighted(&self, a: &Terms) -> Polynomial {
        let (ring, order) = (self.ring, self.blocks.order);
        let folded = ring.wrapped(a.to_poly(), order);
        ring.reverse(&ring.chirp(&folded, ring.one(), &self.power(order - 1)), self.blocks.len)
    }

    /// The values at the powers `run` of g, each times a unit that is the same for any polynomial.
    fn values(&self, weighted: &Terms, run: &Range<usize>) -> Polynomial {
        let (ring, last) = (self.ring, self.blocks.len - 1);
        let dilated;
        let weighted = match run.start {
            0 => weighted,
            start => {
                dilated = ring.dilate(weighted, &self.power(self.blocks.order - start));
                &dilated
            }
        };
        self.products.mul(ring, weighted, &self.kernel, last..last + run.len())
    }
}
