//! Relations after Coppersmith, "Fast evaluation of logarithms in fields of characteristic two"
//! (doi:10.1109/TIT.1984.1056941).
//!
//! Let K be a power of p, and h = k / K, rounded up. For short A and B, C = x^h A + B has about the
//! degree h. Its K-th power D = x^(hK) A(x^K) + B(x^K) is as short, since x^k reduces to a short tail.
//! Both are linear in (A, B), so the next pair (C, D) is two additions away.

use super::model::{Model, Product};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::tuning::RELATION_TASK;
use crate::univariate::{Division, Gcd};

/// Multiples by powers of x, for each of the two vectors. No search reaches the end of their span.
const SHIFTS: usize = 24;

/// The pairs whose C is a multiple of one `divisor`.
pub struct Pairs<'a> {
    model: &'a Model,
    power: usize,
    divisor: &'a Terms,
    /// Of C / divisor and D over GF(p), shortest first.
    basis: Vec<[Polynomial; 2]>,
}

impl<'a> Pairs<'a> {
    /// The `divisor` is 1, or irreducible and not x.
    pub fn new(
        model: &'a Model,
        power: usize,
        divisor: &'a Terms,
        context: &Context,
    ) -> Result<Pairs<'a>> {
        let (ring, modulus) = (&*model.base, model.field.modulus());
        let h = ring.degree(modulus).div_ceil(power);
        // B = -x^h A modulo the divisor. The two middle rows of Euclid's algorithm are a reduced basis.
        let ratio = ring.neg(&ring.remainder(ring.monomial(h), divisor));
        let first =
            ring.remainder_below([divisor, &ratio], ring.degree(divisor) / 2 + 1, context)?;
        let second = ring.remainder_below([divisor, &ratio], ring.degree(&first[0]), context)?;
        let (wrapped, mut basis) = (ring.remainder(ring.monomial(h * power), modulus), Vec::new());
        for [b, _, a] in [first, second] {
            let c = ring.quotient(&ring.add(&ring.shift(&a, h), &b), divisor);
            let d =
                ring.add(&ring.mul(&wrapped, &ring.inflate(&a, power)), &ring.inflate(&b, power));
            basis.extend((0..SHIFTS).map(|i| [ring.shift(&c, i), ring.shift(&d, i * power)]));
        }
        basis.sort_by_key(|[_, d]| ring.len(d));
        Ok(Pairs { model, power, divisor, basis })
    }

    /// Among one task's share of the pairs, the (C / divisor)^K / D that are smooth. Each equals the
    /// divisor to the power -K.
    pub fn relations(&self, task: usize, bound: usize, context: &Context) -> Result<Vec<Product>> {
        let ring = &*self.model.base;
        let p = ring.order().to_usize().unwrap_or(usize::MAX);
        let (varied, mut found) = ((RELATION_TASK - 1).ilog(p) + 1, Vec::new());
        let mut pair = self.start_of(task, p, varied as usize);
        context.check()?;
        for step in 1..=p.pow(varied) {
            let [c, d] = &pair;
            // A constant multiple of a pair gives the same relation.
            if ring.lead(c) == *ring.one() {
                let product =
                    self.model.smooth_product([(c, self.power as i64), (d, -1)], bound, context)?;
                if product.is_some() && !self.is_repeated(c, context)? {
                    found.extend(product);
                }
            }
            // A Gray code: each step raises one digit by 1 modulo p.
            let place = std::iter::successors(Some(step), |rest| (rest % p == 0).then(|| rest / p))
                .count()
                - 1;
            pair.iter_mut()
                .zip(&self.basis[place])
                .for_each(|(sum, vector)| ring.add_at(sum, vector, 0));
        }
        Ok(found)
    }

    /// The base-p digits of `task` are the weights of the vectors past the `varied` ones.
    fn start_of(&self, task: usize, p: usize, varied: usize) -> [Polynomial; 2] {
        let (ring, mut pair) = (&*self.model.base, [Polynomial::ZERO; 2]);
        let quotients =
            std::iter::successors(Some(task), |rest| Some(rest / p)).take_while(|&rest| rest > 0);
        for (rest, vector) in quotients.zip(&self.basis[varied..]) {
            let weight = ring.integer(rest as u64);
            pair.iter_mut()
                .zip(vector)
                .for_each(|(sum, part)| ring.add_at(sum, &ring.mul(part, &weight), 0));
        }
        pair
    }

    /// Whether A and B share a factor, so that a shorter pair has given the relation. That matters
    /// only among those of the factor base, whose divisor is 1.
    fn is_repeated(&self, c: &Terms, context: &Context) -> Result<bool> {
        let (ring, h) = (&*self.model.base, self.model.field.facts().degree.div_ceil(self.power));
        Ok(ring.degree(self.divisor) == 0
            && ring.degree(&ring.gcd(&ring.above(c, h), c, context)?) > 0)
    }
}
