//! A prepared modulus f of degree n, and prepared multipliers.
//!
//! Barrett's method: the quotient is the top of a product with x^(2n-1) / f, and the remainder
//! a - q f is short, so its transform may wrap around. With T for a transform of length n, a
//! product costs 12T, a square 10T, and a product by a prepared multiplier 6T.

use crate::context::Context;
use crate::error::Result;
use crate::ntt::Shape;
use crate::parallel;
use crate::poly::{OpenSum, Operand, Products};
use crate::ring::{Elem, Ring, RingRef, Words};
use crate::tuning::{self, Costs};

/// The most terms below the leading one in a modulus that is reduced by shifts and sums.
const SPARSE_TERMS: usize = 4;
/// The most products that one reduction takes, unless that would cost another prime.
const BATCHES: [usize; 4] = [62, 30, 14, 6];

pub struct Modulus {
    ring: RingRef,
    poly: Words,
    degree: usize,
    full: Products,
    batch: usize,
    reduction: Reduction,
    pub costs: ModulusCosts,
}

enum Reduction {
    /// The terms of x^n - f, by descending degree.
    Sparse(Vec<(usize, Elem)>),
    Barrett {
        short: Products,
        reciprocal: Operand,
        negated: Operand,
    },
}

/// A fixed factor b. It is linear in b, so two multipliers can be added as they are.
pub struct Multiplier {
    value: Operand,
    /// b x^n / f, rounded down, unless f is sparse.
    scaled: Option<Operand>,
}

/// Nanoseconds for operations modulo f.
#[derive(Clone, Copy)]
pub struct ModulusCosts {
    pub ring: Costs,
    pub mul: f64,
    pub square: f64,
    pub prepared_mul: f64,
    /// Removing n terms from a polynomial that is not transformed yet.
    pub reduce: f64,
    /// One more product in a sum that is reduced once.
    pub summand: f64,
    /// The same, where both factors are operands already.
    pub pointwise: f64,
    pub gcd: f64,
}

impl Modulus {
    /// `poly` is monic and not constant.
    pub fn new(ring: &RingRef, poly: Words) -> Modulus {
        let (r, n) = (&**ring, ring.degree(&poly));
        let products = |batch: usize| Products::new(r, n, Shape::full(2 * n - 1, (batch + 2) * n));
        let (mut full, mut batch) = (products(2), BATCHES[0]);
        if let Some(primes) = full.plan().map(|plan| plan.prime_count()) {
            let fits = |&batch: &usize| {
                products(batch).plan().is_some_and(|plan| plan.prime_count() == primes)
            };
            batch = BATCHES.into_iter().find(fits).unwrap_or(2);
            full = products(batch);
        }
        let reduction = sparse_terms(r, &poly).map(Reduction::Sparse).unwrap_or_else(|| {
            let short = full.shorten(
                r,
                Shape {
                    product: (2 * n - 1).max(n),
                    cycle: n,
                    cancels: true,
                    terms: (batch + 2) * n,
                },
            );
            let (reciprocal, negated) =
                (full.operand(&r.reciprocal(&poly, n)), short.operand(&r.neg(&poly)));
            Reduction::Barrett { short, reciprocal, negated }
        });
        let costs = ModulusCosts::new(r, n, &full, matches!(reduction, Reduction::Sparse(_)));
        Modulus { ring: ring.clone(), poly, degree: n, full, batch, reduction, costs }
    }

    pub fn ring(&self) -> &dyn Ring {
        &*self.ring
    }

    pub fn poly(&self) -> &Words {
        &self.poly
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The most pairs that `sum` takes.
    pub fn batch(&self) -> usize {
        self.batch
    }

    pub fn is_sparse(&self) -> bool {
        matches!(self.reduction, Reduction::Sparse(_))
    }

    pub fn x(&self) -> Words {
        self.reduce(self.ring.monomial(1))
    }

    /// The remainder of a polynomial of any length. Each step drops the top last, so that `a`
    /// never shrinks past a run of zeros and grows again.
    pub fn reduce(&self, mut a: Words) -> Words {
        let (ring, n) = (self.ring(), self.degree);
        while ring.len(&a) > n {
            match &self.reduction {
                Reduction::Sparse(terms) => {
                    let gap = n - terms.first().map_or(0, |term| term.0);
                    let start = (ring.len(&a) - gap).max(n);
                    let top = ring.above(&a, start);
                    for (degree, c) in terms {
                        match c == ring.one() {
                            true => ring.add_at(&mut a, &top, start - n + degree),
                            false => ring.add_at(&mut a, &ring.mul(&top, c), start - n + degree),
                        }
                    }
                    ring.truncate(&mut a, start);
                }
                Reduction::Barrett { .. } if ring.len(&a) - n <= 2 => {
                    ring.divide_classically(&mut a, &self.poly);
                }
                Reduction::Barrett { short, reciprocal, negated } => {
                    let shift = ring.len(&a).saturating_sub(2 * n - 1).min(ring.len(&a) - n - 1);
                    let quotient = self.quotient(&ring.above(&a, shift + n), reciprocal);
                    let low = if short.plan().is_none() {
                        short.mul(ring, &quotient, negated, 0..n)
                    } else {
                        // Only the whole difference is short enough to survive wrapping.
                        let (part, one) =
                            (short.operand(&ring.above(&a, shift)), short.operand(ring.one()));
                        let replaced = ring.slice(&a, shift..shift + n);
                        ring.sub_at(&mut a, &replaced, shift);
                        short.sum(
                            ring,
                            &[[&part, &one], [&short.operand(&quotient), negated]],
                            0..n,
                        )
                    };
                    ring.add_at(&mut a, &low, shift);
                    ring.truncate(&mut a, shift + n);
                }
            }
        }
        a
    }

    /// `high` x^n / f, rounded down.
    fn quotient(&self, high: &[u64], reciprocal: &Operand) -> Words {
        self.full.mul(self.ring(), high, reciprocal, self.degree - 1..2 * self.degree - 1)
    }

    /// Reduces each in place.
    pub fn reduce_all(&self, polys: Vec<&mut Words>, context: &Context) -> Result<()> {
        let spread = self.ring.spreads(polys.len() as f64 * self.costs.mul / 4.0);
        let reduced = parallel::try_map(spread, polys.len(), |i| {
            context.check().map(|()| self.reduce(polys[i].clone()))
        })?;
        polys.into_iter().zip(reduced).for_each(|(poly, reduced)| *poly = reduced);
        Ok(())
    }

    /// A reduced polynomial, ready for `sum`.
    pub fn operand(&self, a: &[u64]) -> Operand {
        self.full.operand(a)
    }

    /// The sum of the products of 1 to `batch` pairs, reduced once.
    pub fn sum(&self, pairs: &[[&Operand; 2]]) -> Words {
        let (ring, n) = (self.ring(), self.degree);
        match &self.reduction {
            // Copying the values of a sum is cheaper than making many products again.
            _ if pairs.len() > 2 && self.full.plan().is_some() => {
                self.close_sum(self.open_sum(pairs), &[])
            }
            Reduction::Barrett { short, reciprocal, negated } if short.plan().is_some() => {
                let high = self.full.sum(ring, pairs, n..2 * n - 1);
                let quotient = short.operand(&self.quotient(&high, reciprocal));
                short.sum(ring, &[pairs, &[[&quotient, negated]]].concat(), 0..n)
            }
            _ => self.reduce(self.full.sum(ring, pairs, 0..2 * n - 1)),
        }
    }

    /// Part of a `sum`.
    pub fn open_sum(&self, pairs: &[[&Operand; 2]]) -> OpenSum {
        self.full.open_sum(self.ring(), pairs, 2 * self.degree - 1)
    }

    /// Adds up and reduces parts that have at most `batch` pairs in all.
    pub fn close_sum(&self, mut sum: OpenSum, others: &[OpenSum]) -> Words {
        let (ring, n) = (self.ring(), self.degree);
        others.iter().for_each(|other| sum.merge(&self.full, ring, other));
        match &self.reduction {
            Reduction::Barrett { short, reciprocal, negated } if short.plan().is_some() => {
                let low = short.copy_sum(&sum);
                let high = self.full.close_sum(ring, sum, &[], n..2 * n - 1);
                let quotient = short.operand(&self.quotient(&high, reciprocal));
                short.close_sum(ring, low, &[[&quotient, negated]], 0..n)
            }
            _ => self.reduce(self.full.close_sum(ring, sum, &[], 0..2 * n - 1)),
        }
    }

    /// Of reduced operands. One slice given twice is squared.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let ring = self.ring();
        let cheap = ring.len(a) + ring.len(b) <= self.degree + 3 || self.is_sparse();
        if cheap || self.full.plan().is_none() {
            return self.reduce(ring.mul(a, b));
        }
        let (left, right) = (self.operand(a), (!std::ptr::eq(a, b)).then(|| self.operand(b)));
        self.sum(&[[&left, right.as_ref().unwrap_or(&left)]])
    }

    pub fn square(&self, a: &[u64]) -> Words {
        self.mul(a, a)
    }

    pub fn multiplier(&self, b: &[u64]) -> Multiplier {
        let (n, value) = (self.degree, self.operand(b));
        let scaled = match &self.reduction {
            Reduction::Sparse(_) => None,
            Reduction::Barrett { reciprocal, .. } => Some(self.operand(&self.full.sum(
                self.ring(),
                &[[&value, reciprocal]],
                n - 1..2 * n - 1,
            ))),
        };
        Multiplier { value, scaled }
    }

    pub fn mul_by(&self, a: &[u64], b: &Multiplier) -> Words {
        self.mul_by_sum(a, b, None)
    }

    /// The sum of the products of 1 to `batch` pairs, for one reduction.
    pub fn sum_by(&self, pairs: &[(&Operand, &Multiplier)]) -> Words {
        let (ring, n) = (self.ring(), self.degree);
        let values: Vec<_> = pairs.iter().map(|&(a, b)| [a, &b.value]).collect();
        let scaled: Option<Vec<_>> =
            pairs.iter().map(|&(a, b)| Some([a, b.scaled.as_ref()?])).collect();
        match (&self.reduction, scaled) {
            (Reduction::Barrett { short, negated, .. }, Some(scaled)) => {
                let quotient = short.operand(&self.full.sum(ring, &scaled, n..2 * n - 1));
                short.sum(ring, &[&values[..], &[[&quotient, negated]]].concat(), 0..n)
            }
            _ => self.sum(&values),
        }
    }

    /// a (b + c), for little more than a b costs.
    pub fn mul_by_sum(&self, a: &[u64], b: &Multiplier, c: Option<&Multiplier>) -> Words {
        let (ring, n, a) = (self.ring(), self.degree, self.operand(a));
        let value = (&b.value, c.map(|c| &c.value));
        match (&self.reduction, &b.scaled) {
            (Reduction::Barrett { short, negated, .. }, Some(scaled)) => {
                let scaled = (scaled, c.and_then(|c| c.scaled.as_ref()));
                let quotient =
                    short.operand(&self.full.sum_with(ring, &a, scaled, None, n..2 * n - 1));
                short.sum_with(ring, &a, value, Some([&quotient, negated]), 0..n)
            }
            _ => self.reduce(self.full.sum_with(ring, &a, value, None, 0..2 * n - 1)),
        }
    }
}

/// The terms of x^n - f, if they are few and far enough below x^n to reduce in long strides.
fn sparse_terms(ring: &dyn Ring, f: &[u64]) -> Option<Vec<(usize, Elem)>> {
    let n = ring.degree(f);
    if n < ring.crossovers().newton / 2 {
        return None;
    }
    let terms = (0..n).rev().map(|i| (i, ring.coeff(f, i))).filter(|term| !term.1.is_zero());
    let terms: Vec<_> = terms.take(SPARSE_TERMS + 1).map(|(i, c)| (i, ring.neg_elem(&c))).collect();
    let gap = n - terms.first().map_or(0, |term| term.0);
    (terms.len() <= SPARSE_TERMS && (gap >= 512 || 8 * gap >= n)).then_some(terms)
}

impl ModulusCosts {
    fn new(ring: &dyn Ring, n: usize, full: &Products, sparse: bool) -> ModulusCosts {
        let costs = ring.costs(n);
        let product = costs.product;
        let linear = 6.0 * tuning::CALL_COST + ring.bytes(n) / 2.0;
        let (reduction, prepared_mul) = match (sparse, full.plan()) {
            (true, _) => (linear, 0.7 * product + linear),
            (false, Some(_)) => (1.1 * product, 1.15 * product),
            (false, None) => (1.6 * product, 2.4 * product),
        };
        ModulusCosts {
            ring: costs,
            mul: product + reduction,
            square: costs.square + reduction,
            prepared_mul,
            reduce: if full.plan().is_some() && !sparse { 2.0 * product } else { reduction },
            summand: if full.plan().is_some() { 0.4 * product } else { product },
            pointwise: if full.plan().is_some() { 0.08 * product } else { product },
            gcd: tuning::gcd_in_products(n) * product,
        }
    }
}
