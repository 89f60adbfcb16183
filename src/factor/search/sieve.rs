//! Discards sparse candidates from their few terms alone, in time that hardly grows with the degree.
//! It never discards the first irreducible one.

use super::candidates::Sparse;
use crate::numbers::gcd;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations};
use crate::runtime::interrupt;
use std::collections::HashSet;

/// The largest field all of whose units are tried as roots and as scales.
const LARGEST_TRIED: u64 = 32;

/// Terms that can be ordered and hashed.
type Form = Vec<(usize, Vec<u64>)>;

pub struct Sieve<'a> {
    ring: &'a dyn FieldRing,
    degree: usize,
    /// All of them, or in a larger field only 1 and -1.
    units: Vec<Elem>,
    /// The least form of each candidate so far, if twins may be skipped.
    seen: Option<HashSet<Form>>,
}

impl<'a> Sieve<'a> {
    /// f(c x) and the reverse of f are irreducible if f is. With `skips_twins`, such a twin of an
    /// earlier candidate is discarded. That would be wrong in a search for a primitive one.
    pub fn new(ring: &'a dyn FieldRing, degree: usize, skips_twins: bool) -> Sieve<'a> {
        let units = match ring.order().to_u64().filter(|&q| q <= LARGEST_TRIED) {
            Some(q) => (1..q).map(|index| ring.element(&index.into())).collect(),
            None => vec![ring.one().clone(), ring.neg_elem(ring.one())],
        };
        Sieve { ring, degree, units, seen: skips_twins.then(HashSet::new) }
    }

    pub fn passes(&mut self, terms: &Sparse) -> bool {
        interrupt::poll(self.units.len() * terms.len());
        if self.degree < 2 {
            return true;
        }
        if self.has_root(terms) || self.has_even_factor_count(terms) {
            return false;
        }
        let form = self.seen.is_some().then(|| self.least_form(terms));
        self.seen.as_mut().zip(form).is_none_or(|(seen, form)| seen.insert(form))
    }

    fn power(&self, a: &Elem, exponent: usize) -> Elem {
        self.ring.field_power(a, &(exponent as u64).into())
    }

    fn has_root(&self, terms: &Sparse) -> bool {
        let ring = self.ring;
        self.units.iter().any(|x| {
            let add = |sum: Elem, (exponent, c): &(usize, Elem)| {
                ring.add_elems(&sum, &ring.mul_elems(c, &self.power(x, *exponent)))
            };
            terms.iter().fold(self.power(x, self.degree), add).is_zero()
        })
    }

    /// For a trinomial in odd characteristic, whether it has an even number of factors or a repeated
    /// one. By Stickelberger, the discriminant of r distinct factors is a square exactly if n - r is
    /// even. Swan gives that of x^n + a x^k + b.
    fn has_even_factor_count(&self, terms: &Sparse) -> bool {
        let (ring, n) = (self.ring, self.degree);
        let ([(k, a), (_, b)], false) = (&terms[..], ring.is_characteristic_two()) else {
            return false;
        };
        let d = gcd(n, *k);
        let (n1, k1, integer) = (n / d, k / d, |value: usize| ring.integer(value as u64));
        let product = |factors: &[(&Elem, usize)]| {
            factors.iter().fold(ring.one().clone(), |product, (c, e)| {
                ring.mul_elems(&product, &self.power(c, *e))
            })
        };
        let left = product(&[(&integer(n), n1), (b, n1 - k1)]);
        let right =
            product(&[(&ring.neg_elem(a), n1), (&integer(n - k), n1 - k1), (&integer(*k), k1)]);
        let sign = (&ring.neg_elem(ring.one()), n / 2 % 2);
        let discriminant = product(&[sign, (b, k - 1), (&ring.sub_elems(&left, &right), d)]);
        let character = ring.pow_elem(&discriminant, &ring.order().shr(1));
        discriminant.is_zero() || (character == *ring.one()) != (n % 2 == 1)
    }

    /// The least of the monic multiples of f(c x) and of their reverses.
    fn least_form(&self, terms: &Sparse) -> Form {
        let (ring, n) = (self.ring, self.degree);
        let whole: Sparse =
            [(n, ring.one().clone())].into_iter().chain(terms.iter().cloned()).collect();
        let reversed: Sparse =
            whole.iter().rev().map(|(exponent, c)| (n - exponent, c.clone())).collect();
        let form = |f: &Sparse, scale: &Elem| {
            let scaled =
                |(exponent, c): &(usize, Elem)| ring.mul_elems(c, &self.power(scale, *exponent));
            let inverse = ring.invert(&scaled(&f[0]));
            f.iter()
                .map(|term| (term.0, ring.mul_elems(&scaled(term), &inverse).words().to_vec()))
                .collect()
        };
        let forms =
            self.units.iter().flat_map(|scale| [form(&whole, scale), form(&reversed, scale)]);
        forms.min().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::super::candidates;
    use super::*;
    use crate::Field;

    #[test]
    fn it_keeps_every_irreducible_or_an_earlier_twin() {
        for (q, degrees) in
            [(2, 1..24), (3, 1..14), (4, 1..8), (5, 1..12), (7, 1..9), (9, 1..6), (37, 1..6)]
        {
            let field = Field::with_order(q).unwrap();
            let ring = &*field.ring;
            for degree in degrees {
                let (mut plain, mut skipping) =
                    (Sieve::new(ring, degree, false), Sieve::new(ring, degree, true));
                let mut is_first = true;
                for terms in candidates::sparse(ring, degree).take(400) {
                    let f = candidates::polynomial(ring, degree, &terms);
                    let (passes, is_new) = (plain.passes(&terms), skipping.passes(&terms));
                    if field.wrap(f).is_irreducible().unwrap() {
                        assert!(passes && (is_new || !is_first), "{q} {degree} {terms:?}");
                        is_first = false;
                    }
                }
            }
        }
    }

    #[test]
    fn it_discards_most_trinomials() {
        let field = Field::new(5).unwrap();
        let mut sieve = Sieve::new(&*field.ring, 125, true);
        let trinomials = candidates::sparse(&*field.ring, 125).take(124 * 16);
        assert!(trinomials.filter(|terms| sieve.passes(terms)).count() < 124 * 16 / 16);
    }
}
