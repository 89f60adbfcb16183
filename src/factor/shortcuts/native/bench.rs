//! Short polynomials as rows of native elements, all of one size, in borrowed space.

use crate::ring::native::{Euclid, Native, Position, Regions, Rows, Space, Task};
use crate::ring::{Elem, FieldRing, Polynomial};

#[derive(Clone, Copy)]
pub struct Bench<'a> {
    ring: &'a dyn FieldRing,
    pub field: &'a Native,
    /// The words of a row.
    pub size: usize,
}

impl<'a> Bench<'a> {
    /// For polynomials of up to `len` terms.
    pub fn new(ring: &'a dyn FieldRing, field: &'a Native, len: usize) -> Bench<'a> {
        Bench { ring, field, size: len.next_multiple_of(field.block) * field.width }
    }

    #[inline]
    pub fn row<'s>(self, space: &mut Space<'s>) -> &'s mut [u64] {
        space.take(self.size)
    }

    #[inline]
    pub fn copy<'s>(self, a: &[u64], space: &mut Space<'s>) -> &'s mut [u64] {
        let copy = self.row(space);
        copy[..a.len()].copy_from_slice(a);
        copy
    }

    /// 0 for zero too.
    #[inline]
    pub fn degree(self, a: &[u64]) -> usize {
        self.field.len(a).saturating_sub(1)
    }

    #[inline]
    pub fn coefficient(self, a: &mut [u64], index: usize) -> &mut [u64] {
        &mut a[index * self.field.width..][..self.field.width]
    }

    pub fn store(self, a: &[u64]) -> Polynomial {
        Polynomial::from_words(self.field.store(a))
    }

    /// Subtracts x^`degree`.
    pub fn sub_monomial(self, a: &mut [u64], degree: usize) {
        self.field.run(Task::Sub { a: self.coefficient(a, degree), b: &self.field.one, len: 1 });
    }

    /// Of one element, which is not zero.
    pub fn invert(self, a: &mut [u64], space: Space) {
        if !self.field.invert(a, space) {
            let inverse = self.ring.invert(&Elem::Many(self.store(a)));
            a.fill(0);
            self.field.load(inverse.words(), a);
        }
    }

    /// Replaces `a` by its quotient by the monic `b`, which is no longer.
    pub fn divide(self, a: &mut [u64], b: &[u64], mut space: Space) {
        let (len, degree, width) = (self.field.len(a), self.degree(b), self.field.width);
        self.field.run(Task::Divide {
            a,
            len,
            b,
            degree,
            remainder: false,
            scratch: space.take(width),
        });
        a.copy_within(degree * width..len * width, 0);
        a[(len - degree) * width..len * width].fill(0);
    }

    /// Replaces `a` by its remainder modulo the monic `b`.
    pub fn reduce(self, a: &mut [u64], b: &[u64], mut space: Space) {
        let (len, degree, width) = (self.field.len(a), self.degree(b), self.field.width);
        if len > degree {
            self.field.run(Task::Divide {
                a,
                len,
                b,
                degree,
                remainder: true,
                scratch: space.take(width),
            });
            a[degree * width..len * width].fill(0);
        }
    }

    /// Replaces `a` by its monic gcd with the monic `f`, and returns the degree of that.
    pub fn gcd(self, a: &mut [u64], f: &[u64], mut space: Space) -> usize {
        let (field, width) = (self.field, self.field.width);
        if self.degree(a) > self.degree(f) + 1 {
            self.reduce(a, f, space.scope());
        }
        let lens = [field.len(f), field.len(a)];
        if lens[1] == 0 {
            a.copy_from_slice(f);
            return lens[0] - 1;
        }
        let regions = Regions::new(lens[0].max(lens[1]), 0, field.block);
        let storage = space.take(regions.total() * width);
        for (row, poly) in [f, a].into_iter().enumerate() {
            storage[regions.start(row, 0) * width..][..lens[row] * width]
                .copy_from_slice(&poly[..lens[row] * width]);
        }
        let position = &mut Position::new(lens, 0);
        field.run(Task::Euclid(Euclid { storage, regions, position, stop: 1 }));
        a.fill(0);
        if position.lens[1] == 1 {
            a[..width].copy_from_slice(&field.one);
            return 0;
        }
        let (gcd, degree) =
            (&storage[regions.start(position.rows[0], 0) * width..], position.lens[0] - 1);
        let inverse = space.take(width);
        inverse.copy_from_slice(&gcd[degree * width..][..width]);
        self.invert(inverse, space);
        let rows = Rows { words: gcd, stride: 0, columns: degree + 1 };
        field.run(Task::Combine { out: a, weights: inverse, count: 1, rows });
        degree
    }
}
