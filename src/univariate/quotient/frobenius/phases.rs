//! The Frobenius map in a small prime field, by products of a p-th of the length.
//!
//! With y = x^p, the *phase* r of a polynomial is the one in y that has its terms x^r y^k. Cut g into p
//! pieces g_i of m terms. Then g^p is the sum of the g_i(y) S_i, for S_i = y^(mi) modulo f. A factor in y
//! alone multiplies each phase on its own, so all of Barrett's method is done phase by phase. That takes
//! the transforms of one prepared product whatever p is, and 4pn pointwise products.

use super::{Demand, Map, Method};
use crate::ring::weights::interleaved;
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::{substitution, Estimate, Shape};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Operand, Products};
use std::sync::Arc;

pub struct Phases;

struct Phased {
    modulus: Arc<Modulus>,
    steps: usize,
    /// m.
    len: usize,
    /// For quotients, and for remainders, which may wrap around.
    products: [Products; 2],
    /// For each i from 1, the phases of S_i y^m / f, rounded down, and those of S_i.
    shifts: Vec<[Vec<Operand>; 2]>,
    /// The phases of -f times y, and then as they are.
    negated: Vec<Operand>,
}

fn phases(ring: &dyn FieldRing, a: &Terms, p: usize) -> Vec<Polynomial> {
    (0..p).map(|r| ring.regroup(a, p, r..r + 1, 1)).collect()
}

impl Method for Phases {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        let p = modulus.ring().prime_order()?;
        substitution::by_phases(&modulus.costs, p, demand.steps, demand.bytes)
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        _: &Terms,
        Demand { steps, .. }: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        let (ring, f, n) = (modulus.ring(), modulus.poly(), modulus.degree());
        let p = ring.order().to_usize().expect("only small primes have an estimate");
        let len = n.div_ceil(p);
        // A phase of y f has up to m + 2 terms, and one of a remainder is a sum of fewer than 2p products.
        let shape = Shape::full(2 * len + 1, 2 * p * (len + 2));
        // An operand serves p products, so transforms pay as they do at the whole length.
        let full = Products::new(ring, n, shape);
        let short = full.shorten(ring, Shape { cycle: len, cancels: true, ..shape });
        let operands = |products: &Products, a: &Terms| -> Vec<Operand> {
            phases(ring, a, p).iter().map(|phase| products.operand(phase)).collect()
        };
        let (first, reciprocal) =
            (modulus.reduce(ring.monomial(p * len)), ring.reciprocal(f, p * len));
        let powers = modulus.power_list(&first, p - 1, context)?;
        let shift = |power: &Polynomial| {
            let scaled = ring.mul_window(power, &reciprocal, n - 1..usize::MAX);
            context.check().map(|()| [operands(&full, &scaled), operands(&short, power)])
        };
        let shifts = powers[1..].iter().map(shift).collect::<Result<_>>()?;
        let negated = [p, 0].map(|places| operands(&short, &ring.shift(&ring.neg(f), places)));
        let (modulus, negated) = (modulus.clone(), negated.into_iter().flatten().collect());
        Ok(Some(Box::new(Phased { modulus, steps, len, products: [full, short], shifts, negated })))
    }
}

impl Map for Phased {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        (0..self.steps).try_fold(g.to_poly(), |g, _| context.check().map(|()| self.power(&g)))
    }
}

impl Phased {
    fn power(&self, g: &Terms) -> Polynomial {
        let (ring, m, [full, short]) = (self.modulus.ring(), self.len, &self.products);
        let (p, piece) = (self.shifts.len() + 1, |i: usize| ring.slice(g, i * m..(i + 1) * m));
        let pieces: Vec<Operand> = (1..p).map(|i| full.operand(&piece(i))).collect();
        let with_shifts = |kind: usize, r: usize| {
            pieces.iter().zip(&self.shifts).map(move |(piece, shift)| [piece, &shift[kind][r]])
        };
        let high = |r| full.sum(ring, &with_shifts(0, r).collect::<Vec<_>>(), m..2 * m - 1);
        let quotient: Vec<Operand> = (0..p).map(|r| short.operand(&high(r))).collect();
        // The phase s of the quotient meets the phase r - s of f, or else r - s + p with a carry into y.
        let low = |r: usize| {
            let taken = quotient.iter().zip(self.negated[..=p + r].iter().rev());
            let pairs: Vec<_> = with_shifts(1, r).chain(taken.map(|(q, f)| [q, f])).collect();
            short.sum(ring, &pairs, 0..m)
        };
        let mut remainder: Vec<Polynomial> = (0..p).map(low).collect();
        ring.add_at(&mut remainder[0], &piece(0), 0);
        interleaved(ring, &remainder)
    }
}
