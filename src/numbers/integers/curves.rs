//! The groups whose orders may be smooth: the units, for Pollard's p - 1, and elliptic curves, for
//! Lenstra's method.

use super::modular::ModuloComposite;
use super::stages::{self, Group, Until};

/// The inverses of `values`, with one inversion.
fn inverses<M: ModuloComposite>(ring: &M, values: &[M::Value]) -> Until<Vec<M::Value>> {
    let mut products = vec![ring.integer(1)];
    for (i, value) in values.iter().enumerate() {
        products.push(ring.mul(&products[i], value));
    }
    let (whole, n) = (ring.decode(&products[values.len()]), ring.modulus());
    let mut inverse = ring.encode(&whole.inverse_mod(&n).ok_or_else(|| n.gcd(&whole))?);
    products.pop();
    for (before, value) in products.iter_mut().zip(values).rev() {
        (*before, inverse) = (ring.mul(before, &inverse), ring.mul(&inverse, value));
    }
    Ok(products)
}

/// The units, with u + 1/u standing for both u and its inverse.
struct Units<'a, M: ModuloComposite> {
    ring: &'a M,
    two: M::Value,
}

impl<M: ModuloComposite> Group<M> for Units<'_, M> {
    type Point = M::Value;

    fn double(&self, a: &M::Value) -> M::Value {
        self.sum(a, a, &self.two)
    }

    fn sum(&self, a: &M::Value, b: &M::Value, difference: &M::Value) -> M::Value {
        self.ring.sub(&self.ring.mul(a, b), difference)
    }

    fn vanishing(&self, a: &M::Value) -> M::Value {
        self.ring.sub(a, &self.two)
    }

    fn coordinates(&self, points: Vec<M::Value>) -> Until<Vec<M::Value>> {
        Ok(points)
    }
}

/// Finds a prime r for which r - 1 is smooth, from the unit `base`.
pub fn minus_one<M: ModuloComposite>(ring: &M, base: u64, bound: usize) -> Until<()> {
    let base = [ring.integer(base)];
    let start = ring.add(&base[0], &inverses(ring, &base)?[0]);
    stages::run(ring, &Units { ring, two: ring.integer(2) }, start, bound)
}

/// Montgomery's curve B y^2 = x^3 + A x^2 + x. A point is [X, Z], with x = X / Z.
struct Curve<'a, M: ModuloComposite> {
    ring: &'a M,
    /// (A + 2) / 4.
    constant: M::Value,
}

impl<M: ModuloComposite> Curve<'_, M> {
    #[inline(always)]
    fn sum_and_difference(&self, [a, b]: &[M::Value; 2]) -> [M::Value; 2] {
        [self.ring.add(a, b), self.ring.sub(a, b)]
    }
}

impl<M: ModuloComposite> Group<M> for Curve<'_, M> {
    type Point = [M::Value; 2];

    fn double(&self, a: &Self::Point) -> Self::Point {
        let (ring, [plus, minus]) = (self.ring, self.sum_and_difference(a));
        let (plus, minus) = (ring.mul(&plus, &plus), ring.mul(&minus, &minus));
        let four_xz = ring.sub(&plus, &minus);
        let factor = ring.add(&minus, &ring.mul(&self.constant, &four_xz));
        [ring.mul(&plus, &minus), ring.mul(&four_xz, &factor)]
    }

    fn sum(&self, a: &Self::Point, b: &Self::Point, [x, z]: &Self::Point) -> Self::Point {
        let (ring, a, b) = (self.ring, self.sum_and_difference(a), self.sum_and_difference(b));
        let [plus, minus] =
            self.sum_and_difference(&[ring.mul(&a[0], &b[1]), ring.mul(&a[1], &b[0])]);
        [ring.mul(z, &ring.mul(&plus, &plus)), ring.mul(x, &ring.mul(&minus, &minus))]
    }

    fn vanishing(&self, [_, z]: &Self::Point) -> M::Value {
        z.clone()
    }

    fn coordinates(&self, points: Vec<Self::Point>) -> Until<Vec<M::Value>> {
        let (xs, zs): (Vec<_>, Vec<_>) = points.into_iter().map(|[x, z]| (x, z)).unzip();
        Ok(xs.iter().zip(inverses(self.ring, &zs)?).map(|(x, z)| self.ring.mul(x, &z)).collect())
    }
}

/// Finds a prime modulo which Suyama's curve for `sigma` has a smooth order. That order is always
/// a multiple of 12.
pub fn elliptic<M: ModuloComposite>(ring: &M, sigma: u64, bound: usize) -> Until<()> {
    let times = |factor: u64, a: &M::Value| ring.mul(&ring.integer(factor), a);
    let cube = |a: &M::Value| ring.mul(a, &ring.mul(a, a));
    let sigma = ring.integer(sigma);
    let (u, v) = (ring.sub(&ring.mul(&sigma, &sigma), &ring.integer(5)), times(4, &sigma));
    let numerator = ring.mul(&cube(&ring.sub(&v, &u)), &ring.add(&times(3, &u), &v));
    let denominator = times(16, &ring.mul(&cube(&u), &v));
    let constant = ring.mul(&numerator, &inverses(ring, &[denominator])?[0]);
    stages::run(ring, &Curve { ring, constant }, [cube(&u), cube(&v)], bound)
}
