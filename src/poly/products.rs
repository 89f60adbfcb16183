//! Sums of products whose operands are transformed once and used many times. Where a ring has
//! no transform for the size, operands stay as they are, and callers need not know.

use crate::ntt::{Plan, Shape, Spectrum};
use crate::ring::{Ring, Words};
use std::ops::Range;

#[derive(Clone)]
pub struct Products(Option<Plan>);

/// An operand of the `Products` that made it, and of those shortened from it.
pub enum Operand {
    Plain(Words),
    Transformed(Spectrum),
}

/// A sum of whole products that others can still be added to.
pub struct OpenSum(Operand);

impl OpenSum {
    pub fn merge(&mut self, products: &Products, ring: &dyn Ring, other: &OpenSum) {
        match (&mut self.0, &products.0) {
            (Operand::Transformed(sum), Some(plan)) => plan.merge_sums(sum, other.0.spectrum()),
            (Operand::Plain(sum), _) => ring.add_at(sum, other.0.words(), 0),
            _ => unreachable!("without a plan, operands are plain"),
        }
    }
}

impl Operand {
    fn words(&self) -> &[u64] {
        match self {
            Operand::Plain(words) => words,
            Operand::Transformed(_) => unreachable!("without a plan, operands are plain"),
        }
    }

    fn spectrum(&self) -> &Spectrum {
        match self {
            Operand::Transformed(spectrum) => spectrum,
            Operand::Plain(_) => unreachable!("with a plan, operands are transformed"),
        }
    }
}

impl Products {
    /// `len` is the length of a typical shorter operand.
    pub fn new(ring: &dyn Ring, len: usize, shape: Shape) -> Products {
        Products(ring.plan(len, shape))
    }

    pub fn shorten(&self, ring: &dyn Ring, shape: Shape) -> Products {
        Products(self.0.as_ref().map(|plan| ring.shorten(plan, shape)))
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.0.as_ref()
    }

    pub fn operand(&self, a: &[u64]) -> Operand {
        match &self.0 {
            Some(plan) => Operand::Transformed(plan.forward(a)),
            None => Operand::Plain(a.to_vec()),
        }
    }

    /// The coefficients `window` of a (b + c), plus the product of the pair `more`.
    pub fn sum_with(
        &self,
        ring: &dyn Ring,
        a: &Operand,
        (b, c): (&Operand, Option<&Operand>),
        more: Option<[&Operand; 2]>,
        window: Range<usize>,
    ) -> Words {
        // Values are multiplied about as fast as they are added; plain operands are not.
        let joined =
            c.filter(|_| self.0.is_none()).map(|c| Operand::Plain(ring.add(b.words(), c.words())));
        let (mut pairs, mut count) = ([[a, joined.as_ref().unwrap_or(b)]; 3], 1);
        for pair in c.filter(|_| joined.is_none()).map(|c| [a, c]).into_iter().chain(more) {
            (pairs[count], count) = (pair, count + 1);
        }
        self.sum(ring, &pairs[..count], window)
    }

    /// The coefficients `window` of the sum of the products of one or more pairs.
    pub fn sum(&self, ring: &dyn Ring, pairs: &[[&Operand; 2]], window: Range<usize>) -> Words {
        match &self.0 {
            Some(plan) => ring.finish(plan.sum(&spectra(pairs), places(ring, window))),
            None => {
                let mut products = pairs
                    .iter()
                    .map(|[a, b]| ring.mul_window(a.words(), b.words(), window.clone()));
                let mut sum = products.next().unwrap_or_default();
                products.for_each(|product| ring.add_at(&mut sum, &product, 0));
                sum
            }
        }
    }

    /// The products of one or more pairs, which have at most `len` terms.
    pub fn open_sum(&self, ring: &dyn Ring, pairs: &[[&Operand; 2]], len: usize) -> OpenSum {
        OpenSum(match &self.0 {
            Some(plan) => Operand::Transformed(plan.open_sum(&spectra(pairs))),
            None => Operand::Plain(self.sum(ring, pairs, 0..len)),
        })
    }

    /// Only with a plan. `sum` belongs to these products, or to those they were shortened from.
    pub fn copy_sum(&self, sum: &OpenSum) -> OpenSum {
        let plan = self.0.as_ref().expect("plain sums are reduced as they are");
        OpenSum(Operand::Transformed(plan.copy_sum(sum.0.spectrum())))
    }

    /// The coefficients `window` of `sum` plus the products of `pairs`.
    pub fn close_sum(
        &self,
        ring: &dyn Ring,
        sum: OpenSum,
        pairs: &[[&Operand; 2]],
        window: Range<usize>,
    ) -> Words {
        match (sum.0, &self.0) {
            (Operand::Transformed(sum), Some(plan)) => {
                ring.finish(plan.close_sum(sum, &spectra(pairs), places(ring, window)))
            }
            (sum, _) => {
                let mut total = ring.slice(sum.words(), window.clone());
                ring.add_at(&mut total, &self.sum(ring, pairs, window), 0);
                total
            }
        }
    }

    /// The coefficients `window` of a b, for an `a` that is used once.
    pub fn mul(&self, ring: &dyn Ring, a: &[u64], b: &Operand, window: Range<usize>) -> Words {
        match &self.0 {
            Some(plan) => {
                ring.finish(plan.product(plan.forward(a), Some(b.spectrum()), places(ring, window)))
            }
            None => ring.mul_window(a, b.words(), window),
        }
    }
}

fn spectra<'a>(pairs: &[[&'a Operand; 2]]) -> Vec<[&'a Spectrum; 2]> {
    pairs.iter().map(|pair| pair.map(Operand::spectrum)).collect()
}

/// Where these coefficients stand among a plan's.
fn places(ring: &dyn Ring, window: Range<usize>) -> Range<usize> {
    window.start * ring.slot()..window.end * ring.slot()
}
