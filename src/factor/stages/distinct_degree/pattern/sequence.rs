//! Reading and writing the matrices of a sequence of traces.

use crate::factor::stages::Sequence;
use crate::ring::{FieldRing, Polynomial, Terms};
use std::ops::Range;

impl Sequence {
    pub fn empty(width: usize) -> Sequence {
        Sequence { width, ..Sequence::default() }
    }

    /// Replaces the matrices from the first of `places` on.
    pub fn set(&mut self, ring: &dyn FieldRing, places: Range<usize>, matrices: &Terms) {
        let start = places.start * self.width * self.width;
        ring.truncate(&mut self.terms, start);
        ring.add_at(&mut self.terms, matrices, start);
        self.len = places.end;
    }

    fn entry(&self, ring: &dyn FieldRing, (row, column): (usize, usize)) -> Polynomial {
        let place = column * self.width + row;
        ring.regroup(&self.terms, self.width * self.width, place..place + 1, 1)
    }

    /// The sequence of width 1 that it contains.
    pub fn corner(&self, ring: &dyn FieldRing) -> Sequence {
        Sequence { terms: self.entry(ring, (0, 0)), len: self.len, width: 1 }
    }

    /// One entry of u_(-`reach`), ..., u_`reach`. Each u_(-k) is the transpose of u_k.
    pub fn both_ways(
        &self,
        ring: &dyn FieldRing,
        (row, column): (usize, usize),
        reach: usize,
    ) -> Polynomial {
        let backward = ring.slice(&self.entry(ring, (column, row)), 0..reach + 1);
        let mut terms = ring.reverse(&backward, reach + 1);
        ring.add_at(
            &mut terms,
            &ring.slice(&self.entry(ring, (row, column)), 1..reach + 1),
            reach + 1,
        );
        terms
    }
}
