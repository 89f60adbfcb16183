//! Finds the factors of one small degree d of a polynomial with few terms, by its values in GF(p^d).
//!
//! An element there is its logarithm. A term is then a product of integers, and a sum is one look into
//! Zech's table. So the time does not grow with the polynomial's degree.

use super::candidates::Sparse;
use crate::numbers::cosets::Unit;
use crate::ring::{FieldRing, Operations, Terms};
use crate::runtime::interrupt;

/// In place of the logarithm of zero.
const ZERO: u32 = u32::MAX;

pub struct SmallFactors {
    /// p^d - 1.
    units: u32,
    /// The logarithms of the elements of GF(p), and of 1 + g^i.
    constants: Vec<u32>,
    zech: Vec<u32>,
    /// The logarithm of one root of each irreducible polynomial of degree d.
    roots: Vec<u32>,
}

impl SmallFactors {
    /// `modulus` is primitive over the prime field, and p^d is below 2^31.
    pub fn new(ring: &dyn FieldRing, p: usize, modulus: &Terms) -> SmallFactors {
        let d = ring.degree(modulus);
        let tail: Vec<usize> = ring
            .coefficients(modulus)
            .map(|c| p - ring.index(&c).to_usize().unwrap_or(0))
            .collect();
        let (units, mut digits) = (p.pow(d as u32) - 1, [vec![1], vec![0; d - 1]].concat());
        let (mut logarithms, mut indices) = (vec![ZERO; units + 1], Vec::with_capacity(units));
        for exponent in 0..units {
            interrupt::poll(d);
            let index = digits.iter().rev().fold(0, |index, digit| index * p + digit);
            logarithms[index] = exponent as u32;
            indices.push(index);
            digits.rotate_right(1);
            let top = std::mem::take(&mut digits[0]);
            if top > 0 {
                digits.iter_mut().zip(&tail).for_each(|(digit, c)| *digit = (*digit + top * c) % p);
            }
        }
        let zech =
            indices.iter().map(|index| logarithms[index - index % p + (index + 1) % p]).collect();
        let frobenius = Unit { value: p % units, n: units };
        let roots =
            frobenius.cosets().leaders.into_iter().filter(|&j| frobenius.orbit(j).count() == d);
        logarithms.truncate(p);
        SmallFactors {
            units: units as u32,
            constants: logarithms,
            zech,
            roots: roots.map(|j| j as u32).collect(),
        }
    }

    /// Whether x^`degree` plus these `terms` has such a factor.
    pub fn divide(&self, ring: &dyn FieldRing, degree: usize, terms: &Sparse) -> bool {
        let units = u64::from(self.units);
        let logarithm = |c| u64::from(self.constants[ring.index(c).to_usize().unwrap_or(0)]);
        let terms: Vec<[u64; 2]> =
            terms.iter().map(|(exponent, c)| [*exponent as u64, logarithm(c)]).collect();
        interrupt::poll(self.roots.len());
        self.roots.iter().any(|&root| {
            let value = |[exponent, c]: [u64; 2]| ((exponent * u64::from(root) + c) % units) as u32;
            terms.iter().fold(value([degree as u64, 0]), |sum, &term| self.add(sum, value(term)))
                == ZERO
        })
    }

    /// `b` is not zero.
    fn add(&self, a: u32, b: u32) -> u32 {
        if a == ZERO {
            return b;
        }
        let reduced = |sum: u32| sum.min(sum.wrapping_sub(self.units));
        match self.zech[reduced(a + self.units - b) as usize] {
            ZERO => ZERO,
            ratio => reduced(b + ratio),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::candidates;
    use super::*;
    use crate::Field;

    #[test]
    fn it_agrees_with_factoring() {
        for (p, d, degree) in [(2u64, 2, 40), (2, 6, 61), (3, 4, 50), (7, 3, 29), (31, 2, 1000)] {
            let (field, modulus) =
                (Field::new(p).unwrap(), Field::with_order(p.pow(d)).unwrap().modulus());
            let (ring, mut seen) = (&*field.ring, [false; 2]);
            let table = SmallFactors::new(ring, p as usize, &modulus.unwrap().terms);
            for terms in candidates::sparse(ring, degree).step_by(7).take(40) {
                let f = field.wrap(candidates::polynomial(ring, degree, &terms));
                let vanishing = (field.x().pow_mod(p.pow(d), &f) - field.x()).unwrap();
                let degrees = f.gcd(&vanishing).unwrap().factor_degrees().unwrap();
                let expected = degrees.iter().any(|factor| factor.0 == d as usize);
                assert_eq!(table.divide(ring, degree, &terms), expected, "{f}");
                seen[usize::from(expected)] = true;
            }
            assert_eq!(seen, [true; 2], "{p} {d}");
        }
    }
}
