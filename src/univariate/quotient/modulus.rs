//! A prepared monic modulus f of degree n over any ring, and prepared multipliers.
//!
//! Barrett's method: the quotient is the top of a product with x^(2n-1) / f, and the remainder
//! a - q f is short, so its transform may wrap around. With T for a transform of length n, a
//! product costs 12T, a square 10T, and a product by a prepared multiplier 6T.

use super::frobenius::Method;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, Ring, Terms};
use crate::runtime::parallel::{self, Work};
use crate::runtime::{Context, Result};
use crate::strategy::{reduces_by_shifts, tuning, ModulusCosts, ModulusSize, Shape};
use crate::univariate::{Division, OpenSum, Operand, Products};
use std::sync::Arc;

pub struct Modulus<R: ?Sized = dyn FieldRing> {
    ring: Arc<R>,
    poly: Polynomial,
    degree: usize,
    full: Products,
    reduction: Reduction,
    pub costs: ModulusCosts,
    /// Over a field, the method of all its Frobenius maps, if that is not to be chosen by cost.
    pub(super) only_method: Option<&'static dyn Method>,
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

impl<R: Ring + ?Sized> Modulus<R> {
    /// `poly` is monic and not constant.
    pub fn new(ring: &Arc<R>, poly: Polynomial) -> Self {
        let (r, n) = (&**ring, ring.degree(&poly));
        let products = |batch: usize| Products::new(r, n, Shape::full(2 * n - 1, (batch + 2) * n));
        let (mut full, mut batch) = (products(2), tuning::BATCHES[0]);
        if let Some(primes) = full.plan().map(|plan| plan.lanes()) {
            let fits =
                |&batch: &usize| products(batch).plan().is_some_and(|plan| plan.lanes() == primes);
            batch = tuning::BATCHES.into_iter().find(fits).unwrap_or(2);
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
        let (is_sparse, is_transformed) =
            (matches!(reduction, Reduction::Sparse(_)), full.plan().is_some());
        let (bytes, has_direct_forms) = (r.bytes(n), r.has_fast_middle_terms());
        let size =
            ModulusSize { degree: n, bytes, batch, is_sparse, is_transformed, has_direct_forms };
        let costs = ModulusCosts::new(size, r.costs(n), r.crossovers());
        Modulus { ring: ring.clone(), poly, degree: n, full, reduction, costs, only_method: None }
    }

    pub fn ring(&self) -> &R {
        &self.ring
    }

    pub fn shared_ring(&self) -> &Arc<R> {
        &self.ring
    }

    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The most pairs that `sum` takes.
    pub fn batch(&self) -> usize {
        self.costs.size.batch
    }

    /// Another modulus in the same ring. `poly` is monic and not constant.
    pub fn other(&self, poly: Polynomial) -> Self {
        Modulus { only_method: self.only_method, ..Modulus::new(&self.ring, poly) }
    }

    /// Whether its transform has a kernel for matrices of polynomials.
    pub fn has_panels(&self) -> bool {
        self.full.plan().is_some_and(|plan| plan.panels().is_some())
    }

    /// The work of this many products.
    pub fn work(&self, products: f64) -> Work {
        self.ring.work(products * self.costs.mul)
    }

    pub fn x(&self) -> Polynomial {
        self.reduce(self.ring.monomial(1))
    }

    /// The remainder of a polynomial of any length. Each step drops the top last, so that `a`
    /// never shrinks past a run of zeros and grows again.
    pub fn reduce(&self, mut a: Polynomial) -> Polynomial {
        let (ring, n) = (self.ring(), self.degree);
        while ring.len(&a) > n {
            match &self.reduction {
                Reduction::Sparse(terms) => {
                    let gap = n - terms.first().map_or(0, |term| term.0);
                    let start = (ring.len(&a) - gap).max(n);
                    let top = ring.above(&a, start);
                    for (degree, c) in terms {
                        let place = start - n + degree;
                        match c {
                            _ if c == ring.one() => ring.add_at(&mut a, &top, place),
                            _ if ring.neg_elem(c) == *ring.one() => {
                                ring.sub_at(&mut a, &top, place)
                            }
                            _ => ring.add_at(&mut a, &ring.mul(&top, c), place),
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
    fn quotient(&self, high: &Terms, reciprocal: &Operand) -> Polynomial {
        self.full.mul(self.ring(), high, reciprocal, self.degree - 1..2 * self.degree - 1)
    }

    /// The first n terms of `a` / f in powers of 1/x, the highest first: a x^n / f, rounded down.
    /// `operand` is that of `a`.
    pub fn expansion(&self, a: &Terms, operand: &Operand) -> Polynomial {
        let n = self.degree;
        match &self.reduction {
            Reduction::Barrett { reciprocal, .. } => {
                self.full.sum(self.ring(), &[[operand, reciprocal]], n - 1..2 * n - 1)
            }
            Reduction::Sparse(_) => {
                self.ring.quotient(&self.ring.shift(a, self.degree), &self.poly)
            }
        }
    }

    pub fn reduce_all(&self, polys: &[&Terms], context: &Context) -> Result<Vec<Polynomial>> {
        parallel::try_map(self.work(polys.len() as f64 / 4.0), polys.len(), |i| {
            context.check().map(|()| self.reduce(polys[i].to_poly()))
        })
    }

    /// A reduced polynomial, ready for `sum`.
    pub fn operand(&self, a: &Terms) -> Operand {
        self.full.operand(a)
    }

    /// The sum of the products of 1 to `batch` pairs, reduced once.
    pub fn sum(&self, pairs: &[[&Operand; 2]]) -> Polynomial {
        let (ring, n) = (self.ring(), self.degree);
        match &self.reduction {
            // Copying the values of a sum is cheaper than making many products again.
            _ if pairs.len() > 2 && self.full.plan().is_some() => {
                self.close_sum(self.full.open_sum(ring, pairs, 2 * n - 1), &[])
            }
            Reduction::Barrett { short, reciprocal, negated } if short.plan().is_some() => {
                let high = self.full.sum(ring, pairs, n..2 * n - 1);
                let quotient = short.operand(&self.quotient(&high, reciprocal));
                short.sum(ring, &[pairs, &[[&quotient, negated]]].concat(), 0..n)
            }
            _ => self.reduce(self.full.sum(ring, pairs, 0..2 * n - 1)),
        }
    }

    /// The sum of the products of 1 to `batch` reduced polynomials with as many operands.
    pub fn dot(&self, polys: &[Polynomial], operands: &[Operand]) -> Polynomial {
        let work = self.ring.work(polys.len() as f64 * self.costs.summand);
        self.close_sum(self.full.dot(self.ring(), polys, operands, 2 * self.degree - 1, work), &[])
    }

    /// The sum of each list of one or more pairs, not yet reduced. Shared operands are read once.
    pub fn open_sums(&self, sums: &[Vec<[&Operand; 2]>]) -> Vec<OpenSum> {
        self.full.open_sums(self.ring(), sums, 2 * self.degree - 1)
    }

    /// Reduces `sum` plus the products of `pairs`. There are at most `batch` products in all.
    pub fn close_sum(&self, sum: OpenSum, pairs: &[[&Operand; 2]]) -> Polynomial {
        let (ring, n) = (self.ring(), self.degree);
        match &self.reduction {
            Reduction::Barrett { short, reciprocal, negated } if short.plan().is_some() => {
                let low = short.copy_sum(&sum);
                let high = self.full.close_sum(ring, sum, pairs, n..2 * n - 1);
                let quotient = short.operand(&self.quotient(&high, reciprocal));
                short.close_sum(ring, low, &[pairs, &[[&quotient, negated]]].concat(), 0..n)
            }
            _ => self.reduce(self.full.close_sum(ring, sum, pairs, 0..2 * n - 1)),
        }
    }

    /// Of reduced operands. One slice given twice is squared.
    pub fn mul(&self, a: &Terms, b: &Terms) -> Polynomial {
        let ring = self.ring();
        let cheap = ring.len(a) + ring.len(b) <= self.degree + 3 || self.costs.size.is_sparse;
        if cheap || self.full.plan().is_none() {
            return self.reduce(ring.mul(a, b));
        }
        let (left, right) = (self.operand(a), (!std::ptr::eq(a, b)).then(|| self.operand(b)));
        self.sum(&[[&left, right.as_ref().unwrap_or(&left)]])
    }

    pub fn square(&self, a: &Terms) -> Polynomial {
        self.mul(a, a)
    }

    pub fn multiplier(&self, b: &Terms) -> Multiplier {
        let value = self.operand(b);
        let scaled = (!self.costs.size.is_sparse).then(|| self.operand(&self.expansion(b, &value)));
        Multiplier { value, scaled }
    }

    pub fn mul_by(&self, a: &Terms, b: &Multiplier) -> Polynomial {
        self.sum_by(&[(&self.operand(a), b)])
    }

    /// The sum of the products of 1 to `batch` pairs, for one reduction.
    pub fn sum_by(&self, pairs: &[(&Operand, &Multiplier)]) -> Polynomial {
        let (ring, n) = (self.ring(), self.degree);
        let mut values = Vec::with_capacity(pairs.len() + 1);
        values.extend(pairs.iter().map(|&(a, b)| [a, &b.value]));
        let scaled: Option<Vec<_>> =
            pairs.iter().map(|&(a, b)| Some([a, b.scaled.as_ref()?])).collect();
        match (&self.reduction, scaled) {
            (Reduction::Barrett { short, negated, .. }, Some(scaled)) => {
                let quotient = short.operand(&self.full.sum(ring, &scaled, n..2 * n - 1));
                values.push([&quotient, negated]);
                short.sum(ring, &values, 0..n)
            }
            _ => self.sum(&values),
        }
    }

    /// a (b + c), for little more than a b costs.
    pub fn mul_by_sum(&self, a: &Terms, b: &Multiplier, c: &Multiplier) -> Polynomial {
        let (a, add) = (self.operand(a), |b: &Operand, c: &Operand| b.plain_sum(self.ring(), c));
        match add(&b.value, &c.value) {
            Some(value) => {
                let scaled = b.scaled.as_ref().zip(c.scaled.as_ref()).and_then(|(b, c)| add(b, c));
                self.sum_by(&[(&a, &Multiplier { value, scaled })])
            }
            None => self.sum_by(&[(&a, b), (&a, c)]),
        }
    }
}

/// The terms of x^n - f, if they are few and far enough below x^n to reduce in long strides.
fn sparse_terms<R: Ring + ?Sized>(ring: &R, f: &Terms) -> Option<Vec<(usize, Elem)>> {
    let n = ring.degree(f);
    if n < ring.crossovers().newton / 2 {
        return None;
    }
    let terms = (0..n).rev().map(|i| (i, ring.coeff(f, i))).filter(|term| !term.1.is_zero());
    let terms: Vec<_> =
        terms.take(tuning::SPARSE_MODULUS_TERMS + 1).map(|(i, c)| (i, ring.neg_elem(&c))).collect();
    let gap = n - terms.first().map_or(0, |term| term.0);
    reduces_by_shifts(n, terms.len(), gap).then_some(terms)
}
