//! The roots in a group of order s, by evaluation at all the powers of its generator g.
//!
//! Bluestein's method: since i j = C(i + j, 2) - C(i, 2) - C(j, 2), the values at a run of powers
//! are one middle product with a fixed kernel, each times a unit that depends on the point alone.
//! A later run is the first one for A(g^k x).

use super::{slopes_and_tangents, traced_back, Found, Fraction, Search, Wanted};
use crate::group::radicals::root_of_unity;
use crate::numbers::prime_divisors;
use crate::ring::weights::{chirp, dilate, euler_derivative, wrapped};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::parallel::{self, Work};
use crate::runtime::Result;
use crate::strategy::splitting::graeffe::Blocks;
use crate::strategy::tuning::graeffe::{FIRST_BATCH, TRIED_POINTS};
use crate::univariate::{Operand, Products};
use std::ops::Range;

pub fn roots(search: &Search, fraction: &Fraction, blocks: &Blocks) -> Result<Found> {
    let (ring, a) = (&**search.ring, &fraction.denominator);
    let (group, is_one) = (Group::new(ring, blocks), search.wanted == Wanted::One);
    let (mut points, mut pairs, mut others) = (Vec::new(), Vec::new(), None);
    group.scan(search, a, &mut |run, places| {
        if is_one || places.len() < blocks.crowd {
            let kept = places.iter().take(if is_one { TRIED_POINTS } else { usize::MAX });
            points.extend(kept.map(|place| group.power(run.start + place)));
            return !is_one || points.is_empty();
        }
        let [slopes, tangents] = &*others.get_or_insert_with(|| {
            [&euler_derivative(ring, a), &fraction.numerator].map(|a| group.weighted(a))
        });
        let (slopes, tangents) = parallel::join(
            group.work,
            || group.values(slopes, run),
            || group.values(tangents, run),
        );
        pairs.extend(places.iter().map(|&i| (ring.coeff(&slopes, i), ring.coeff(&tangents, i))));
        true
    })?;
    pairs.extend(slopes_and_tangents(ring, fraction, &points));
    let found = traced_back(ring, pairs);
    Ok(Found { is_complete: found.is_complete && (!is_one || points.is_empty()), ..found })
}

/// The roots of `a` in the group, up to a `limit` on their number.
pub fn points(search: &Search, a: &Terms, blocks: &Blocks, limit: usize) -> Result<Vec<Elem>> {
    let (group, mut points) = (Group::new(&**search.ring, blocks), Vec::new());
    group.scan(search, a, &mut |run, places| {
        let kept = places.iter().take(limit - points.len());
        points.extend(kept.map(|place| group.power(run.start + place)));
        points.len() < limit
    })?;
    Ok(points)
}

/// Sees a run of exponents and the places of the roots in it, and says whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&Range<usize>, &[usize]) -> bool;

struct Group<'a> {
    ring: &'a dyn FieldRing,
    blocks: &'a Blocks,
    generator: Elem,
    products: Products,
    kernel: Operand,
    /// Of one block.
    work: Work,
}

impl<'a> Group<'a> {
    fn new(ring: &'a dyn FieldRing, blocks: &'a Blocks) -> Group<'a> {
        let primes: Vec<_> =
            prime_divisors(blocks.order).into_iter().map(|prime| (prime as u64).into()).collect();
        let generator = root_of_unity(ring, &(blocks.order as u64).into(), &primes);
        let products = Products::new(ring, blocks.len, blocks.shape());
        let mut ones = (1..blocks.len + blocks.run).map(|_| ring.one().clone());
        let kernel =
            products.operand(&chirp(ring, &ring.collect(&mut ones), ring.one(), &generator));
        let work = ring.product_work(1.0, blocks.len + blocks.run);
        Group { ring, blocks, generator, products, kernel, work }
    }

    /// Batches of blocks grow, so that an early end wastes little.
    fn scan(&self, search: &Search, a: &Terms, visit: Visit) -> Result<()> {
        let (weighted, count, mut done) = (self.weighted(a), self.blocks.count(), 0);
        while done < count {
            let batch = done.max(FIRST_BATCH).min(self.blocks.at_once).min(count - done);
            let zeros = parallel::try_map(self.work, batch, |i| {
                search.context.check()?;
                let run = self.blocks.exponents(done + i);
                Ok((self.ring.zero_places(&self.values(&weighted, &run), run.len()), run))
            })?;
            for (places, run) in zeros {
                search.context.check()?;
                if !visit(&run, &places) {
                    return Ok(());
                }
            }
            done += batch;
            (search.watch)(done as f64 / count as f64);
        }
        Ok(())
    }

    fn power(&self, exponent: usize) -> Elem {
        self.ring.pow_elem(&self.generator, &(exponent as u64).into())
    }

    /// `a` modulo x^s - 1, with its term j divided by g^C(j, 2), in reverse.
    fn weighted(&self, a: &Terms) -> Polynomial {
        let (ring, order) = (self.ring, self.blocks.order);
        let folded = wrapped(ring, a.to_poly(), order);
        ring.reverse(&chirp(ring, &folded, ring.one(), &self.power(order - 1)), self.blocks.len)
    }

    /// The values at the powers `run` of g, each times a unit that is the same for any polynomial.
    fn values(&self, weighted: &Terms, run: &Range<usize>) -> Polynomial {
        let (ring, last) = (self.ring, self.blocks.len - 1);
        let dilated;
        let weighted = match run.start {
            0 => weighted,
            start => {
                dilated = dilate(ring, weighted, &self.power(self.blocks.order - start));
                &dilated
            }
        };
        self.products.mul(ring, weighted, &self.kernel, last..last + run.len())
    }
}
