//! Hensel lifting of any number of factors at once, by Newton's method.
//!
//! Let the monic g_j divide f modulo P, with the product G, and let f = G Q + P r. Beside each g_j
//! stands u_j, the inverse of Q G / g_j modulo g_j. Then g_j + P (r u_j mod g_j) divides f modulo
//! P^2. The u_j follow in the same way, from the error in Q (sum of u_j G / g_j) = 1 modulo G. So
//! each correction needs only half the precision of its result, and Q is never lifted.

use super::residues::{down, down_signed, up, Coefficients};
use crate::ring::{
    integers_modulo, FieldOperations, FieldRing, Operations, Polynomial, RingRef, Terms,
};
use crate::runtime::{parallel, Context, Error, Integer, Natural, Result};
use crate::strategy::rational::lifting_bytes;
use crate::univariate::{Division, Gcd, ProductTree};

/// The factors and their inverses to one precision.
struct Level {
    ring: RingRef,
    factors: Vec<Polynomial>,
    tree: ProductTree,
    inverses: Vec<Polynomial>,
}

impl Level {
    /// Modulo p, where the inverses come from Euclid's algorithm.
    fn first(
        field: &RingRef,
        f: &Terms,
        factors: &[Polynomial],
        context: &Context,
    ) -> Result<Level> {
        let tree = ProductTree::of_leaves(&**field, factors);
        let cofactor = field.quotient(f, tree.product());
        // Modulo g_j, every other term of this sum vanishes.
        let sum = tree.ascend(&**field, &mut factors.iter().map(|_| field.one().to_poly()));
        let others = tree.remainders(&**field, &field.mul(&cofactor, &sum));
        let invert =
            |(other, g): (&Polynomial, &Polynomial)| field.inverse_modulo(other, g, context);
        match others.iter().zip(factors).map(invert).collect() {
            Err(Error::NotInvertible(_)) => {
                Err(Error::invalid("the factors to lift are not coprime modulo p"))
            }
            inverses => Ok(Level {
                ring: field.clone(),
                factors: factors.to_vec(),
                tree,
                inverses: inverses?,
            }),
        }
    }

    /// The next level, modulo the order of `ring`, given its `factors` and the `cofactor` Q.
    fn next(&self, ring: &RingRef, factors: Vec<Polynomial>, cofactor: Polynomial) -> Level {
        let (r, tree) = (&**ring, ProductTree::of_leaves(&**ring, &factors));
        let mut inverses: Vec<_> = self.inverses.iter().map(|u| moved(&*self.ring, u, r)).collect();
        let sum = tree.ascend(r, &mut inverses.iter().cloned());
        let nearly_one = r.mul(&r.remainder(cofactor, tree.product()), &sum);
        let error = r.sub(r.one(), &r.remainder(nearly_one, tree.product()));
        self.correct(r, &mut inverses, &error);
        Level { ring: ring.clone(), factors, tree, inverses }
    }

    /// For an `error` P r in a `wider` ring, adds P (r u_j mod g_j) to each of the `values`.
    fn correct(&self, wider: &dyn FieldRing, values: &mut [Polynomial], error: &Terms) {
        let (ring, modulus) = (&*self.ring, self.ring.order());
        let divided: Coefficients = up(wider, error).iter().map(|c| c.div(modulus)).collect();
        let remainders = self.tree.remainders(ring, &down(ring, &divided));
        let correction = |j: usize| {
            let product = ring.mul(&remainders[j], &self.inverses[j]);
            let digits = up(ring, &ring.remainder(product, &self.factors[j]));
            down(wider, &digits.iter().map(|c| c.mul(modulus)).collect::<Coefficients>())
        };
        let work = ring.product_work(4.0, ring.len(self.tree.product()));
        for (value, correction) in
            values.iter_mut().zip(parallel::map(work, remainders.len(), correction))
        {
            wider.add_at(value, &correction, 0);
        }
    }
}

/// `a` with the same least residues in another ring.
fn moved(from: &dyn FieldRing, a: &Terms, to: &dyn FieldRing) -> Polynomial {
    down(to, &up(from, a))
}

/// Some factors of f modulo p^`exponent`, ready to go further.
pub struct Lifting<'a> {
    f: &'a [Integer],
    p: Natural,
    exponent: usize,
    ring: RingRef,
    factors: Vec<Polynomial>,
    /// That of the last step, or the first. Inverses are lifted only once another step is wanted.
    level: Level,
    context: &'a Context,
}

impl<'a> Lifting<'a> {
    /// There are some `factors`, monic and not constant, whose product divides `f` over the prime `field`.
    /// They must be coprime to each other and to their cofactor.
    pub fn new(
        f: &'a [Integer],
        field: &RingRef,
        factors: &[Polynomial],
        context: &'a Context,
    ) -> Result<Lifting<'a>> {
        let level = Level::first(field, &down_signed(&**field, f), factors, context)?;
        let (p, ring, factors) = (field.order().clone(), field.clone(), factors.to_vec());
        Ok(Lifting { f, p, exponent: 1, ring, factors, level, context })
    }

    pub fn exponent(&self) -> usize {
        self.exponent
    }

    /// The polynomials modulo p^`exponent`.
    pub fn ring(&self) -> &dyn FieldRing {
        &*self.ring
    }

    pub fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// The least exponent whose power of p has more than these `bits`.
    pub fn exponent_for(&self, bits: usize) -> usize {
        let digit_bits = self.p.to_u64().map_or((self.p.bits() - 1) as f64, |p| (p as f64).log2());
        (bits as f64 / digit_bits) as usize + 2
    }

    /// One step of the fewest that reach the exponent `target`, which lies ahead.
    pub fn step_towards(&mut self, target: usize) -> Result<()> {
        let mut exponent = target;
        while exponent > 2 * self.exponent {
            exponent = exponent.div_ceil(2);
        }
        self.context.check()?;
        let bytes = lifting_bytes(self.f.len(), self.factors.len(), exponent * self.p.bits());
        self.context.reserve(bytes, "")?;
        let wider = integers_modulo(&self.p.pow(exponent), self.ring.facts().settings);
        let mut factors: Vec<_> =
            self.factors.iter().map(|g| moved(self.ring(), g, &*wider)).collect();
        let mut error = down_signed(&*wider, self.f);
        let cofactor = wider.divide(&mut error, &wider.product(&factors));
        if self.exponent > 1 {
            let cofactor = moved(&*wider, &cofactor, self.ring());
            self.level = self.level.next(&self.ring, std::mem::take(&mut self.factors), cofactor);
        }
        self.level.correct(&*wider, &mut factors, &error);
        (self.exponent, self.ring, self.factors) = (exponent, wider, factors);
        Ok(())
    }
}

/// Lifts all the monic `factors` of `f` to modulo p^`exponent`. Its leading coefficient is a unit.
pub fn lift_factorization(
    f: &[Integer],
    field: &RingRef,
    factors: &[Polynomial],
    exponent: usize,
    context: &Context,
) -> Result<Vec<Coefficients>> {
    let degree = |&index: &usize| field.degree(&factors[index]);
    let mut lifted = vec![vec![Natural::from(1)]; factors.len()];
    let Some(longest) = (0..factors.len()).max_by_key(degree) else { return Ok(lifted) };
    // The longest is what the others leave.
    let others: Vec<usize> =
        (0..factors.len()).filter(|i| *i != longest && degree(i) > 0).collect();
    let ring = &*integers_modulo(&field.order().pow(exponent), field.facts().settings);
    let mut product = ring.one().to_poly();
    if !others.is_empty() {
        let chosen: Vec<Polynomial> = others.iter().map(|&i| factors[i].clone()).collect();
        let mut lifting = Lifting::new(f, field, &chosen, context)?;
        while lifting.exponent() < exponent {
            lifting.step_towards(exponent)?;
        }
        others.iter().zip(lifting.factors()).for_each(|(&i, g)| lifted[i] = up(lifting.ring(), g));
        product = moved(lifting.ring(), &lifting.ring().product(lifting.factors()), ring);
    }
    lifted[longest] = up(ring, &ring.monic(ring.quotient(&down_signed(ring, f), &product)));
    Ok(lifted)
}
