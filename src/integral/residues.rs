//! Residues as plain integers, and the way between their lists and the polynomials of a ring.

use crate::ring::{Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Context, Integer, Natural, Result};

/// Constant term first, with no zero at the end.
pub type Coefficients = Vec<Natural>;

/// The integers modulo `modulus`.
pub struct Residues {
    pub modulus: Natural,
}

impl Residues {
    pub fn collect(&self, values: impl Iterator<Item = Natural>) -> Coefficients {
        let mut a: Coefficients = values.map(|value| value.rem(&self.modulus)).collect();
        a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        a
    }

    pub fn reduce(&self, a: &[Natural]) -> Coefficients {
        self.collect(a.iter().cloned())
    }

    pub fn neg(&self, value: &Natural) -> Natural {
        self.modulus.sub(&value.rem(&self.modulus)).rem(&self.modulus)
    }

    /// The memory of a list of `len` of them.
    pub fn bytes(&self, len: usize) -> f64 {
        len as f64 * (32 + self.modulus.bits() / 8) as f64
    }

    /// Refuses a polynomial of `len` terms whose products would not fit the budget.
    pub fn reserve(&self, len: usize, context: &Context) -> Result<()> {
        context.reserve(16.0 * self.bytes(len), "")
    }

    pub fn power(&self, base: &Natural, exponent: &Natural) -> Natural {
        (0..exponent.bits()).rev().fold(1.into(), |power: Natural, bit| {
            interrupt::poll(self.modulus.bits() / 8);
            let square = power.mul(&power).rem(&self.modulus);
            if exponent.bit(bit) {
                square.mul(base).rem(&self.modulus)
            } else {
                square
            }
        })
    }
}

/// `value` in a `ring` modulo an integer.
pub fn residue(ring: &dyn FieldRing, value: &Natural) -> Elem {
    interrupt::poll(value.bits() / 8 + 1);
    match value < ring.order() {
        true => ring.element(value),
        false => ring.element(&value.rem(ring.order())),
    }
}

pub fn down(ring: &dyn FieldRing, a: &[Natural]) -> Polynomial {
    ring.collect(&mut a.iter().map(|c| residue(ring, c)))
}

pub fn down_signed(ring: &dyn FieldRing, a: &[Integer]) -> Polynomial {
    ring.collect(&mut a.iter().map(|c| residue(ring, &c.residue(ring.order()))))
}

/// The least residues that are not negative.
pub fn up(ring: &dyn FieldRing, a: &Terms) -> Coefficients {
    let words = ring.order().bits() / 8 + 1;
    ring.coefficients(a).inspect(|_| interrupt::poll(words)).map(|c| ring.index(&c)).collect()
}

/// The residues of least size.
pub fn up_signed(ring: &dyn FieldRing, a: &Terms) -> Vec<Integer> {
    up(ring, a).into_iter().map(|c| Integer::nearest(c, ring.order())).collect()
}
