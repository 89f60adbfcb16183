//! Squares in an odd extension, through norms down to GF(p). The twos in q - 1 then cost nothing.
//!
//! An element is a square exactly when its norm is. Below, s is the p-th power, and the elements of a
//! subfield GF(p^m) keep the form of the whole field.

use super::{Native, Space, Task};
use crate::runtime::Random;

pub fn is_square(field: &Native, a: &[u64], space: Space) -> bool {
    Subfield::whole(field).is_square(a, space)
}

/// `a` is a square, and not zero. The prime field has `square_roots`.
pub fn sqrt(field: &Native, root: &mut [u64], a: &[u64], space: Space) {
    Subfield::whole(field).sqrt(root, a, space);
}

/// Of a unit.
pub fn invert(field: &Native, a: &mut [u64], mut space: Space) {
    let copy = field.copy(a, &mut space);
    Subfield::whole(field).divide(a, &field.one, copy, space);
}

#[derive(Clone, Copy)]
struct Subfield<'a> {
    field: &'a Native,
    prime: &'a Native,
    /// m.
    degree: usize,
}

impl<'a> Subfield<'a> {
    fn whole(field: &'a Native) -> Subfield<'a> {
        let prime = field.prime_field.as_ref().expect("it is an odd extension");
        Subfield { field, prime, degree: field.degree }
    }

    fn product<'s>(self, a: &[u64], b: &[u64], space: &mut Space<'s>) -> &'s mut [u64] {
        let product = space.take(self.field.width);
        self.field.mul(product, a, b);
        product
    }

    /// s^`times`(a).
    fn conjugate<'s>(self, a: &[u64], times: usize, space: &mut Space<'s>) -> &'s mut [u64] {
        let conjugate = self.field.copy(a, space);
        self.field.conjugate(conjugate, 1, times);
        conjugate
    }

    /// The product of the s^(`step` i)(a) for i below `count`, by Itoh and Tsujii's doubling.
    fn conjugates<'s>(
        self,
        a: &[u64],
        [count, step]: [usize; 2],
        space: &mut Space<'s>,
    ) -> &'s mut [u64] {
        let product = self.field.copy(a, space);
        for bit in (0..count.ilog2()).rev() {
            let space = &mut space.scope();
            let upper = self.conjugate(product, step * (count >> (bit + 1)), space);
            let doubled = self.product(product, upper, space);
            match count >> bit & 1 {
                0 => product.copy_from_slice(doubled),
                _ => self.field.mul(product, a, self.conjugate(doubled, step, space)),
            }
        }
        product
    }

    /// An element of GF(p), in that field's own form.
    fn lowered<'s>(self, a: &[u64], space: &mut Space<'s>) -> &'s mut [u64] {
        let (plain, lowered) = (space.take(self.field.form.words), space.take(self.prime.width));
        self.field.family.decode(a, plain);
        self.prime.family.encode(&plain[..self.field.form.limbs], lowered);
        lowered
    }

    fn lifted<'s>(self, a: &[u64], space: &mut Space<'s>) -> &'s mut [u64] {
        let (plain, lifted) = (space.take(self.field.form.limbs), space.take(self.field.width));
        self.prime.family.decode(a, plain);
        self.field.family.encode(plain, lifted);
        lifted
    }

    fn is_square(self, a: &[u64], mut space: Space) -> bool {
        let norm = self.conjugates(a, [self.degree, 1], &mut space);
        self.prime.is_square(self.lowered(norm, &mut space), space)
    }

    /// a / b is a times the other conjugates of b, over its norm.
    fn divide(self, out: &mut [u64], a: &[u64], b: &[u64], mut space: Space) {
        let space = &mut space;
        let (numerator, norm) = match self.degree {
            1 => (a, b),
            m => {
                let others = self.conjugate(self.conjugates(b, [m - 1, 1], space), 1, space);
                (&*self.product(a, others, space), &*self.product(b, others, space))
            }
        };
        let inverse = self.lowered(norm, space);
        self.prime.invert(inverse, space.scope());
        self.field.mul(out, numerator, self.lifted(inverse, space));
    }

    /// Of a square that is not zero.
    fn sqrt(self, root: &mut [u64], a: &[u64], mut space: Space) {
        match self.degree {
            1 => {
                let (a, found) = (self.lowered(a, &mut space), space.take(self.prime.width));
                let roots = self.prime.square_roots().expect("the caller has checked");
                roots.sqrt(self.prime, found, a, space.scope());
                root.copy_from_slice(self.lifted(found, &mut space));
            }
            m if m % 2 == 1 => self.odd_sqrt(root, a, space),
            _ => self.even_sqrt(root, a, space),
        }
    }

    /// The norm is a^r for the odd r = 1 + p (p + 1) (1 + p^2 + ... + p^(m-3)). So the root is
    /// a^((r+1)/2) over that of the norm.
    fn odd_sqrt(self, root: &mut [u64], a: &[u64], mut space: Space) {
        let (field, space, prime_field) = (self.field, &mut space, Subfield { degree: 1, ..self });
        let [power, norm_root] = [0; 2].map(|_| space.take(field.width));
        field.pow(power, a, &field.characteristic.shr(1).add(&1.into()), space.scope());
        let below = self.conjugate(self.conjugates(power, [self.degree / 2, 2], space), 1, space);
        let above = self.product(below, a, space);
        prime_field.sqrt(norm_root, self.product(below, above, space), space.scope());
        prime_field.divide(root, above, norm_root, space.scope());
    }

    /// With the conjugate b of a over the subfield of half the degree, and n^2 = a b, we have
    /// (a + n)^2 = a (a + b + 2n). Unless a = b, the last factor is a square there for one sign of n.
    fn even_sqrt(self, root: &mut [u64], a: &[u64], mut space: Space) {
        let (field, space, half) =
            (self.field, &mut space, Subfield { degree: self.degree / 2, ..self });
        let b = self.conjugate(a, half.degree, space);
        if b == a {
            return self.scaled_sqrt(root, a, space.scope());
        }
        let [n, divisor] = [0; 2].map(|_| space.take(field.width));
        half.sqrt(n, self.product(a, b, space), space.scope());
        let [sum, square] = [0; 2].map(|_| space.take(field.width));
        for is_negated in [false, true] {
            let add_n = |a: &mut [u64]| match is_negated {
                false => field.run(Task::Add { a, b: n, len: 1 }),
                true => field.run(Task::Sub { a, b: n, len: 1 }),
            };
            sum.copy_from_slice(a);
            add_n(sum);
            square.copy_from_slice(sum);
            add_n(square);
            field.run(Task::Add { a: square, b, len: 1 });
            if is_negated || half.is_square(square, space.scope()) {
                break;
            }
        }
        half.sqrt(divisor, square, space.scope());
        half.divide(root, sum, divisor, space.scope());
    }

    /// For an `a` that is its own conjugate: the root of a z^2, which for most z is not, over z.
    fn scaled_sqrt(self, root: &mut [u64], a: &[u64], mut space: Space) {
        let (field, m, random) = (self.field, self.degree, &mut Random::new(0));
        loop {
            let space = &mut space.scope();
            field.random(random, root, space.scope());
            let z = self.conjugates(root, [field.degree / m, m], space);
            let scaled = self.product(self.product(z, z, space), a, space);
            if self.conjugate(scaled, m / 2, space) != scaled {
                let found = space.take(field.width);
                self.even_sqrt(found, scaled, space.scope());
                return self.divide(root, found, z, space.scope());
            }
        }
    }
}
