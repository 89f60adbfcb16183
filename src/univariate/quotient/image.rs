//! x^q modulo f, which determines the Frobenius map.
//!
//! In GF(p^k), the p-th power is linear over GF(p). So with h_j = x^(p^j), h_(i+j) is h_i with each
//! coefficient raised to the power p^j, at h_j: log k compositions can replace (k - 1) log p squares.

use super::{Composer, Modulus};
use crate::ring::{FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::composition::{image_doubles, Sizing};
use crate::strategy::tuning;
use std::sync::Arc;

impl Modulus {
    pub fn frobenius_image(self: &Arc<Self>, context: &Context) -> Result<Polynomial> {
        let (ring, bytes) = (self.ring(), tuning::TABLE_SHARE * context.budget());
        let (p, k) = (&ring.facts().characteristic, ring.facts().degree);
        if k == 1 || !ring.conjugates_cheaply() || !image_doubles(&self.costs, p, k, bytes) {
            return self.pow(&self.x(), ring.order(), context);
        }
        let sizing = Sizing::new(&self.costs, 1, bytes);
        let advanced = |g: &Terms, h: &Terms, j: usize| {
            Composer::new(self, h, sizing, context)?.apply(&ring.conjugate(g, j), context)
        };
        let first = self.pow(&self.x(), p, context)?;
        (0..k.ilog2()).rev().try_fold(first.clone(), |image, bit| {
            let doubled = advanced(&image, &image, k >> (bit + 1))?;
            if k >> bit & 1 == 1 {
                advanced(&doubled, &first, 1)
            } else {
                Ok(doubled)
            }
        })
    }
}
