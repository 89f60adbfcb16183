//! Products and powers: term by term in a hash table, or by Kronecker substitution where they are dense.

use super::keys::{with_key, Key, Packing, Table};
use super::polytope::Change;
use super::{check_degree, Multi, Polys};
use crate::ring::runs::Runs;
use crate::ring::Operations;
use crate::runtime::Result;
use crate::strategy::multivariate::{
    may_be_dense, multiplies_by_halves, term_product_cost, SAMPLED_PRODUCTS,
};

/// A Kronecker substitution, and the nanoseconds of a product in it.
pub struct Dense {
    pub weights: Vec<usize>,
    pub cost: f64,
}

/// The number of monomials up to these `degrees`.
pub fn box_size(degrees: &[u32]) -> f64 {
    degrees.iter().map(|&degree| f64::from(degree) + 1.0).product()
}

/// The monomials up to a total `degree` in so many `variables`.
fn simplex_size(variables: f64, degree: f64) -> f64 {
    let (few, many) = (variables.min(degree), variables.max(degree));
    (1..=few.min(1000.0) as u32).map(|i| (many + f64::from(i)) / f64::from(i)).product()
}

fn product_degrees(a: &Multi, b: &Multi) -> Result<Vec<u32>> {
    let sum = |(a, b): (u32, u32)| check_degree((a + b) as usize).map(|()| a + b);
    a.degrees().into_iter().zip(b.degrees()).map(sum).collect()
}

impl Polys<'_> {
    pub fn mul(self, a: &Multi, b: &Multi) -> Result<Multi> {
        let (ring, (a, b)) = (&**self.ring, if a.len() <= b.len() { (a, b) } else { (b, a) });
        let degrees = product_degrees(a, b)?;
        if a.len() <= 1 {
            let times = |(monomial, c)| b.clone().times_monomial(monomial).scaled(ring, c);
            return Ok(a.terms().next().map_or_else(|| a.clone(), times));
        }
        let products = a.len() as f64 * b.len() as f64;
        let dense = self.dense(&degrees, products);
        if let Some(Dense { weights, .. }) = dense.filter(|d| d.cost < self.sparse_cost(products)) {
            let (left, is_square) = (a.substituted(ring, &weights), std::ptr::eq(a, b));
            let right = (!is_square).then(|| b.substituted(ring, &weights));
            let product = ring.mul(&left, right.as_ref().unwrap_or(&left));
            self.admit(ring.exponents(&product).count() as f64, a.arity())?;
            return Ok(Multi::from_substituted(ring, &product, &weights));
        }
        let packing = Packing::new(&degrees);
        with_key!(packing, K => self.mul_by_terms::<K>(a, b, &packing))
    }

    pub(super) fn sparse_cost(self, products: f64) -> f64 {
        products * term_product_cost(self.ring.bytes(1))
    }

    /// The substitution for these `degrees`, unless it is out of reach or surely slower than so many `products`.
    pub(super) fn dense(self, degrees: &[u32], products: f64) -> Option<Dense> {
        let (ring, len) = (&**self.ring, box_size(degrees));
        let half = (len / 2.0 + 1.0) as usize;
        let fits = may_be_dense(products, len)
            && ring.check_degree(len as usize).is_ok()
            && 2.0 * ring.product_bytes(half, half) <= self.context.budget();
        let weight = |variable: usize| box_size(&degrees[variable + 1..]) as usize;
        let weights = || (0..degrees.len()).map(weight).collect();
        fits.then(|| Dense { weights: weights(), cost: ring.costs(half).product + 2.0 * len })
    }

    fn mul_by_terms<K: Key>(self, a: &Multi, b: &Multi, packing: &Packing) -> Result<Multi> {
        let (runs, [left, right]) = (Runs::new(self.ring), [a, b].map(|f| K::all_of(f, packing)));
        if self.admit(a.len() as f64 * b.len() as f64, a.arity()).is_err() {
            self.admit(self.least_distinct(&left, &right), a.arity())?;
        }
        let (weights, row) = (runs.load(a.coefficients()), runs.load(b.coefficients()));
        let (mut table, mut admitted) = (Table::new(&runs, &[], runs.zeros(0)), 0);
        for (place, key) in left.iter().enumerate() {
            table.add_multiple((key, runs.words(&weights, place)), (&right, &row), |_, _| {});
            self.admit_growth(&mut admitted, table.places.len(), a.arity())?;
        }
        let is_kept =
            |(_, place): &(K, usize)| runs.words(&table.sums, *place).iter().any(|&w| w > 0);
        let mut order: Vec<(K, usize)> = table.places.into_iter().filter(is_kept).collect();
        order.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let (mut product, mut monomial) = (Multi::zero(a.arity()), vec![0; a.arity()]);
        for (key, place) in order {
            key.read(packing, &mut monomial);
            product.push(&monomial, runs.get(&table.sums, place));
        }
        Ok(product)
    }

    /// Almost surely fewer than the distinct products of these keys. Among n values, k samples are
    /// expected to make at least k^2 / 2n equal pairs.
    fn least_distinct<K: Key>(self, left: &[K], right: &[K]) -> f64 {
        let mut random = self.context.random();
        let mut any = |keys: &[K]| keys[(random.word() % keys.len() as u64) as usize].clone();
        let mut samples: Vec<K> =
            (0..SAMPLED_PRODUCTS).map(|_| any(left).times(&any(right))).collect();
        samples.sort_unstable();
        let pairs = |like: &[K]| (like.len() as f64) * (like.len() - 1) as f64 / 2.0;
        let equal: f64 = samples.chunk_by(K::eq).map(pairs).sum();
        (SAMPLED_PRODUCTS as f64).powi(2) / (4.0 * equal + 40.0)
    }

    pub fn product(self, mut factors: Vec<Multi>, arity: usize) -> Result<Multi> {
        if factors.len() > 3 && multiplies_by_halves(arity) {
            let upper = factors.split_off(factors.len() / 2);
            return self.mul(&self.product(factors, arity)?, &self.product(upper, arity)?);
        }
        factors.sort_by_key(Multi::len);
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or_else(|| self.one(arity));
        factors.try_fold(first, |product, factor| self.mul(&product, &factor))
    }

    /// One base-p digit of the `exponent` at a time, since a p-th power has no more terms.
    pub fn pow(self, f: &Multi, exponent: usize) -> Result<Multi> {
        let (ring, arity) = (&**self.ring, f.arity());
        f.degrees()
            .iter()
            .try_for_each(|&e| check_degree((e as usize).saturating_mul(exponent)))?;
        let p = ring.facts().characteristic.to_usize().unwrap_or(usize::MAX);
        let (mut base, mut rest, mut powers) = (f.clone(), exponent, Vec::new());
        while rest >= p {
            powers.push(self.plain_power(&base, rest % p)?);
            let raised = |c| ring.pow_elem(c, &ring.facts().characteristic);
            let stretch = |old: &[u32], new: &mut [u32]| {
                new.iter_mut().zip(old).for_each(|(new, old)| *new = old * p as u32)
            };
            base = base
                .with_coefficients(base.coefficients().iter().map(raised).collect())
                .with_monomials(ring, arity, stretch);
            rest /= p;
        }
        powers.push(self.plain_power(&base, rest)?);
        self.product(powers, arity)
    }

    /// Where its polytope is smallest.
    fn plain_power(self, f: &Multi, exponent: usize) -> Result<Multi> {
        if exponent <= 2 || f.is_zero() {
            return self.product(vec![f.clone(); exponent.min(2)], f.arity());
        }
        let (ring, (lowest, f)) = (&**self.ring, f.clone().split_monomial());
        let change = Change::new(ring, &[&f], true);
        let (f, times) = (change.apply(ring, f), exponent as f64);
        let degrees: Vec<u32> =
            f.degrees().iter().map(|e| e.saturating_mul(exponent as u32)).collect();
        let by_degree = simplex_size(f.arity() as f64, times * f.total_degree() as f64);
        let most = simplex_size(f.len() as f64 - 1.0, times).min(by_degree).min(box_size(&degrees));
        self.admit(most, lowest.len())?;
        let lowest: Vec<u32> = lowest.iter().map(|&low| low * exponent as u32).collect();
        Ok(change.undo(ring, self.ladder(&f, exponent)?).times_monomial(&lowest))
    }

    /// Each doubling is a square, or as many products by `f` if those are cheaper.
    fn ladder(self, f: &Multi, exponent: usize) -> Result<Multi> {
        if exponent == 1 {
            return Ok(f.clone());
        }
        let (half, mut power) = (exponent / 2, self.ladder(f, exponent / 2)?);
        let (len, degrees) = (power.len() as f64, product_degrees(&power, &power)?);
        let dense = self.dense(&degrees, len * len).map_or(f64::INFINITY, |dense| dense.cost);
        let growth = (f.arity() as f64 / 2.0).exp2();
        let by_steps = self.sparse_cost(half as f64 * f.len() as f64 * len * growth);
        let mut left = exponent - half;
        if dense.min(self.sparse_cost(len * len)) <= by_steps {
            (power, left) = (self.mul(&power, &power)?, exponent % 2);
        }
        (0..left).try_fold(power, |power, _| self.mul(&power, f))
    }
}
