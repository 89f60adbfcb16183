//! Division by Newton's method: the reversed quotient is a product with a power-series inverse.

use super::Products;
use crate::ring::{Operations, Polynomial, Ring, Terms};
use crate::strategy::Shape;

/// The leading coefficient of a divisor is a unit: over a field, the divisor is not zero.
pub trait Division: Ring {
    fn newton_crossover(&self) -> usize {
        self.crossovers().newton * self.digit_len()
    }

    /// 1 / a modulo x^`len`. The constant term of `a` is a unit.
    fn series_inverse(&self, a: &Terms, len: usize) -> Polynomial {
        if len < self.newton_crossover() {
            let mut numerator = self.monomial((2 * len).saturating_sub(2));
            let divisor = self.reverse(&self.slice(a, 0..len.max(1)), len.max(1));
            let quotient = self.divide_classically(&mut numerator, &divisor);
            return if len == 0 { Polynomial::ZERO } else { self.reverse(&quotient, len) };
        }
        // With a g = 1 + e x^half, the inverse is g - g e x^half. Wrapping spoils only the known 1.
        let half = len.div_ceil(2);
        let mut inverse = self.series_inverse(a, half);
        let products = Products::new(
            self,
            half,
            Shape { product: len + half, cycle: len, cancels: false, terms: half },
        );
        let known = products.operand(&inverse);
        let error = products.mul(self, &self.slice(a, 0..len), &known, half..len);
        let correction =
            products.shorten(self, Shape::full(len, half)).mul(self, &error, &known, 0..len - half);
        self.sub_at(&mut inverse, &correction, half);
        inverse
    }

    /// x^(deg b + `len` - 1) / b, rounded down: it has `len` terms.
    fn reciprocal(&self, b: &Terms, len: usize) -> Polynomial {
        if len < self.newton_crossover() {
            let top = self.above(b, self.len(b).saturating_sub(len));
            return self.divide_classically(&mut self.monomial(self.degree(&top) + len - 1), &top);
        }
        let top = self.above(b, self.len(b).saturating_sub(len));
        self.reverse(&self.series_inverse(&self.reverse(&top, self.len(&top)), len), len)
    }

    /// Leaves the remainder in `a`, and returns the quotient.
    fn divide(&self, a: &mut Polynomial, b: &Terms) -> Polynomial {
        let degree = self.degree(b);
        let quotient_len = self.len(a).saturating_sub(degree);
        let crossover = self.newton_crossover();
        if quotient_len.min(degree) < crossover
            || quotient_len.max(degree) < self.classical_reach() * crossover
        {
            return self.divide_classically(a, b);
        }
        // Blocks of the quotient share one reciprocal, which costs more than a block does.
        let block = quotient_len.div_ceil(quotient_len.div_ceil(degree).max(2));
        let upper = Products::new(self, block, Shape::full(2 * block - 1, block));
        let reciprocal = upper.operand(&self.reciprocal(b, block));
        let lower = Products::new(
            self,
            block,
            Shape { product: block + degree, cycle: degree + 1, cancels: false, terms: block },
        );
        let divisor = lower.operand(b);
        let cycle = lower.plan().map_or(usize::MAX, |plan| plan.points() / self.slot());
        let mut quotient = Polynomial::ZERO;
        while self.len(a) > degree {
            let shift = (self.len(a) - degree).saturating_sub(block);
            let top = self.above(a, shift + degree);
            let digits = upper.mul(self, &top, &reciprocal, block - 1..2 * block - 1);
            if cycle < block + degree {
                let wrapped = self.above(a, shift + cycle);
                self.add_at(a, &wrapped, shift);
            }
            // The top goes last: `a` must never shrink past a run of zeros and grow again.
            self.sub_at(a, &lower.mul(self, &digits, &divisor, 0..degree), shift);
            self.truncate(a, shift + degree);
            self.add_at(&mut quotient, &digits, shift);
        }
        quotient
    }

    fn remainder(&self, mut a: Polynomial, b: &Terms) -> Polynomial {
        self.divide(&mut a, b);
        a
    }

    /// Rounded down. It reads only as much of the operands as the quotient depends on.
    fn quotient(&self, a: &Terms, b: &Terms) -> Polynomial {
        let ignored = self.degree(b).saturating_sub(self.len(a).saturating_sub(self.len(b)));
        self.divide(&mut self.above(a, ignored), &self.above(b, ignored))
    }
}

impl<R: Ring + ?Sized> Division for R {}
