//! Graeffe steps of an odd order r.
//!
//! The sum of the conjugates (U / A)(z x), over the r-th roots of unity z, is r times the fraction
//! that is wanted, at x^r. Modulo x^L - 1, for a power of two L past the degree of A, that only moves
//! term i to the place r i mod L. So the sum is taken there, and stays as short as A. Blocks of about
//! sqrt(r) conjugates are first added exactly, since one such block gives all the others.

use super::steps::Fraction;
use crate::group::radicals::root_of_unity;
use crate::ring::weights::{turned, wrapped};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Natural};
use crate::strategy::splitting::graeffe::Step;
use crate::strategy::Shape;
use crate::univariate::Products;

pub fn raised(ring: &dyn FieldRing, fraction: &Fraction, step: &Step) -> Fraction {
    let (order, len) = (step.order, ring.len(&fraction.denominator));
    let prime = Natural::from(order as u64);
    let unity = root_of_unity(ring, &prime, std::slice::from_ref(&prime));
    let conjugates = Conjugates { ring, order, unity };

    // Block i is the sum of the first 2^i conjugates.
    let mut blocks: Vec<Fraction> = Vec::new();
    for level in 0..step.doublings {
        let block = blocks.last().unwrap_or(fraction);
        let terms = 2 * ring.len(&block.denominator);
        let exact = Products::new(ring, terms / 2, Shape::full(terms, terms));
        blocks.push(conjugates.add(&exact, terms, block, block, 1 << level));
    }
    let block = |level: u32| level.checked_sub(1).map_or(fraction, |i| &blocks[i as usize]);

    let least = len.next_power_of_two();
    let shape =
        |cycle: usize| Shape { product: 4 * cycle, cycle, cancels: false, terms: 2 * cycle };
    // A short plan may have more points than were asked for, and then more terms in its sums.
    let cycle = Products::new(ring, len, shape(least)).plan().map_or(least, |plan| plan.points());
    let cyclic = Products::new(ring, len, shape(cycle));
    let (mut sum, mut taken) = (None, 1 << step.doublings);
    while taken < order {
        let level = (order - taken).ilog2().min(step.doublings);
        let known = sum.as_ref().unwrap_or(block(step.doublings));
        sum = Some(conjugates.add(&cyclic, cycle, known, block(level), taken));
        taken += 1 << level;
    }
    let Fraction { numerator, denominator } = sum.expect("a block has fewer than r conjugates");
    let [numerator, denominator] =
        [numerator, denominator].map(|a| in_order(ring, &a, order, cycle));
    Fraction {
        numerator: ring.mul(&numerator, &ring.invert(&ring.integer(order as u64))),
        denominator,
    }
}

struct Conjugates<'a> {
    ring: &'a dyn FieldRing,
    order: usize,
    unity: Elem,
}

impl Conjugates<'_> {
    /// a(x) + b(z^`turns` x), with numerator and denominator modulo x^`cycle` - 1.
    fn add(
        &self,
        products: &Products,
        cycle: usize,
        a: &Fraction,
        b: &Fraction,
        turns: usize,
    ) -> Fraction {
        let (ring, work) = (self.ring, self.ring.product_work(1.0, cycle));
        let z = ring.pow_elem(&self.unity, &(turns as u64).into());
        let (parts, is_bare) = (
            [&a.denominator, &b.denominator, &a.numerator, &b.numerator],
            b.numerator.is_zero() && a.numerator.is_zero(),
        );
        let parts = parallel::map(work, if is_bare { 2 } else { 4 }, |i| match parts[i] {
            part if i % 2 == 1 => products.operand(&turned(ring, part, &z, self.order, cycle)),
            part if ring.len(part) > cycle => products.operand(&wrapped(ring, part.clone(), cycle)),
            part => products.operand(part),
        });
        // A plan wraps around by itself.
        let window = 0..if products.plan().is_some() { cycle } else { 2 * cycle };
        let sum = |pairs: &[_]| wrapped(ring, products.sum(ring, pairs, window.clone()), cycle);
        let (numerator, denominator) = parallel::join(
            work,
            || match is_bare {
                true => Polynomial::ZERO,
                false => sum(&[[&parts[0], &parts[3]], [&parts[1], &parts[2]]]),
            },
            || sum(&[[&parts[0], &parts[1]]]),
        );
        Fraction { numerator, denominator }
    }
}

/// The polynomial whose term i stands in `a` at the place i `order` modulo `cycle`.
fn in_order(ring: &dyn FieldRing, a: &Terms, order: usize, cycle: usize) -> Polynomial {
    let mut ordered = Polynomial::ZERO;
    for lap in (0..order as u64).rev() {
        let first = (lap * cycle as u64).div_ceil(order as u64);
        let place = (first * order as u64 - lap * cycle as u64) as usize;
        ring.add_at(&mut ordered, &ring.regroup(a, order, place..place + 1, 1), first as usize);
    }
    ordered
}
