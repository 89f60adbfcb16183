//! The two stages that p - 1 and the elliptic curve method share.
//!
//! Each takes a point of a group modulo n, and finds the prime r if the point's order modulo r is
//! smooth. The first stage multiplies the point by every prime power up to a bound. The second
//! allows one larger prime m D + j or m D - j: then the giant step m D and the baby step j have the
//! same coordinate modulo r.

use super::modular::ModuloComposite;
use crate::numbers::{gcd, primes_up_to};
use crate::runtime::{interrupt, Natural};
use crate::strategy::integers::SECOND_STAGE;

/// The choices for D. Few numbers are coprime to them.
const STRIDES: [usize; 4] = [30, 210, 2310, 30030];

/// The error is a divisor of n other than 1, which ends the computation. It may be n itself.
pub type Until<T> = Result<T, Natural>;

/// A group in which a point is not told from its negative, so that a sum needs the difference.
pub trait Group<M: ModuloComposite> {
    type Point: Clone;

    fn double(&self, a: &Self::Point) -> Self::Point;
    fn sum(&self, a: &Self::Point, b: &Self::Point, difference: &Self::Point) -> Self::Point;
    /// A value that is zero modulo each prime at which the point is neutral.
    fn vanishing(&self, a: &Self::Point) -> M::Value;
    /// One value for each point, which its negative shares.
    fn coordinates(&self, points: Vec<Self::Point>) -> Until<Vec<M::Value>>;

    /// Montgomery's ladder, for a `factor` of at least 1.
    fn multiple(&self, a: &Self::Point, factor: u64) -> Self::Point {
        interrupt::poll(1 << 10);
        let mut pair = [a.clone(), self.double(a)];
        for bit in (0..factor.ilog2()).rev() {
            let doubled = (factor >> bit & 1) as usize;
            pair[1 - doubled] = self.sum(&pair[0], &pair[1], a);
            pair[doubled] = self.double(&pair[doubled]);
        }
        pair[0].clone()
    }

    /// `first`, `second`, and so on by the same `step`.
    fn progression(
        &self,
        [first, second]: [Self::Point; 2],
        step: &Self::Point,
    ) -> impl Iterator<Item = Self::Point> {
        let next = |[a, b]: &[Self::Point; 2]| Some([b.clone(), self.sum(b, step, a)]);
        std::iter::successors(Some([first, second]), next).map(|[point, _]| point)
    }
}

/// Both stages, with this `bound` for the first.
pub fn run<M: ModuloComposite, G: Group<M>>(
    ring: &M,
    group: &G,
    start: G::Point,
    bound: usize,
) -> Until<()> {
    let require_unit = |value: &M::Value| ring.shared_factor(value).map_or(Ok(()), Err);
    let point = smooth_words(bound).iter().fold(start, |point, &word| group.multiple(&point, word));
    require_unit(&group.vanishing(&point))?;

    let reach = SECOND_STAGE * bound;
    let stride = *STRIDES.iter().rfind(|&&d| d * d / 10 <= reach).unwrap_or(&STRIDES[0]);
    let (twice, giant) = (group.double(&point), group.multiple(&point, stride as u64));
    let odd = group.progression([point.clone(), group.multiple(&point, 3)], &twice);
    let babies = (1..stride / 2).step_by(2).zip(odd).filter(|&(j, _)| gcd(j, stride) == 1);
    let babies = group.coordinates(babies.map(|(_, point)| point).collect())?;
    let giants = group.progression([giant.clone(), group.double(&giant)], &giant);

    // Two products, so that one need not wait for the other.
    let mut products = [ring.integer(1), ring.integer(1)];
    for giant in group.coordinates(giants.take(reach.div_ceil(stride)).collect())? {
        interrupt::poll(babies.len());
        for pair in babies.chunks_exact(2) {
            for (product, baby) in products.iter_mut().zip(pair) {
                *product = ring.mul(product, &ring.sub(&giant, baby));
            }
        }
    }
    products.iter().try_for_each(require_unit)
}

/// Words whose product is that of the highest power of each prime up to `bound`.
fn smooth_words(bound: usize) -> Vec<u64> {
    let mut words = vec![1u64];
    for prime in primes_up_to(bound) {
        let (power, last) = (prime.pow(bound.ilog(prime)) as u64, words.len() - 1);
        match words[last].checked_mul(power) {
            Some(product) => words[last] = product,
            None => words.push(power),
        }
    }
    words
}
