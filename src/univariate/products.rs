//! Sums of products whose operands are transformed once and used many times. Where a ring has
//! no transform for the size, operands stay as they are, and callers need not know.

use crate::kernels::ntt::{Plan, Spectrum};
use crate::ring::{Operations, Polynomial, Ring, Terms};
use crate::runtime::parallel::{self, Work};
use crate::strategy::{tuning, Shape};
use std::ops::Range;

#[derive(Clone)]
pub struct Products(Option<Plan>);

/// An operand of the `Products` that made it, and of those shortened from it.
pub enum Operand {
    Plain(Polynomial),
    Transformed(Spectrum),
}

/// A sum of whole products that others can still be added to.
pub struct OpenSum(Operand);

impl OpenSum {
    pub fn merge<R: Ring + ?Sized>(&mut self, products: &Products, ring: &R, other: &OpenSum) {
        match (&mut self.0, &products.0) {
            (Operand::Transformed(sum), Some(plan)) => plan.merge_sums(sum, other.0.spectrum()),
            (Operand::Plain(sum), _) => ring.add_at(sum, other.0.plain(), 0),
            _ => unreachable!("without a plan, operands are plain"),
        }
    }
}

impl Operand {
    /// The sum of two plain operands. Transformed ones are multiplied as fast as they are added.
    pub fn plain_sum<R: Ring + ?Sized>(&self, ring: &R, other: &Operand) -> Option<Operand> {
        matches!(self, Operand::Plain(_))
            .then(|| Operand::Plain(ring.add(self.plain(), other.plain())))
    }

    fn plain(&self) -> &Terms {
        match self {
            Operand::Plain(poly) => poly,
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
    pub fn new<R: Ring + ?Sized>(ring: &R, len: usize, shape: Shape) -> Products {
        Products(ring.plan(len, shape))
    }

    pub fn shorten<R: Ring + ?Sized>(&self, ring: &R, shape: Shape) -> Products {
        Products(self.0.as_ref().map(|plan| ring.shorten(plan, shape)))
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.0.as_ref()
    }

    pub fn operand(&self, a: &Terms) -> Operand {
        match &self.0 {
            Some(plan) => Operand::Transformed(plan.forward(a.words())),
            None => Operand::Plain(a.to_poly()),
        }
    }

    /// The coefficients `window` of the sum of the products of one or more pairs.
    pub fn sum<R: Ring + ?Sized>(
        &self,
        ring: &R,
        pairs: &[[&Operand; 2]],
        window: Range<usize>,
    ) -> Polynomial {
        match &self.0 {
            Some(plan) => ring.finish(plan.sum(&spectra(pairs), places(ring, window))),
            None => {
                let mut products = pairs
                    .iter()
                    .map(|[a, b]| ring.mul_window(a.plain(), b.plain(), window.clone()));
                let mut sum = products.next().unwrap_or_default();
                products.for_each(|product| ring.add_at(&mut sum, &product, 0));
                sum
            }
        }
    }

    /// The products of one or more pairs, which have at most `len` terms.
    pub fn open_sum<R: Ring + ?Sized>(
        &self,
        ring: &R,
        pairs: &[[&Operand; 2]],
        len: usize,
    ) -> OpenSum {
        OpenSum(match &self.0 {
            Some(plan) => Operand::Transformed(plan.open_sum(&spectra(pairs))),
            None => Operand::Plain(self.sum(ring, pairs, 0..len)),
        })
    }

    /// `open_sum` of each list, which is faster where they share operands.
    pub fn open_sums<R: Ring + ?Sized>(
        &self,
        ring: &R,
        sums: &[Vec<[&Operand; 2]>],
        len: usize,
    ) -> Vec<OpenSum> {
        let Some(plan) = &self.0 else {
            return sums.iter().map(|pairs| self.open_sum(ring, pairs, len)).collect();
        };
        let sums = plan.open_sums(&sums.iter().map(|pairs| spectra(pairs)).collect::<Vec<_>>());
        sums.into_iter().map(|sum| OpenSum(Operand::Transformed(sum))).collect()
    }

    /// `open_sum` for one or more polynomials that are used once, and as many operands.
    pub fn dot<R: Ring + ?Sized>(
        &self,
        ring: &R,
        polys: &[Polynomial],
        operands: &[Operand],
        len: usize,
        work: Work,
    ) -> OpenSum {
        let part = |index: usize| {
            let polys = polys[index * tuning::DOT_PART..].iter().take(tuning::DOT_PART);
            let own: Vec<Operand> = polys.map(|poly| self.operand(poly)).collect();
            let pairs = own.iter().zip(&operands[index * tuning::DOT_PART..]);
            self.open_sum(ring, &pairs.map(|(a, b)| [a, b]).collect::<Vec<_>>(), len)
        };
        let mut parts = parallel::map(work, polys.len().div_ceil(tuning::DOT_PART), part);
        let mut sum = parts.swap_remove(0);
        parts.iter().for_each(|other| sum.merge(self, ring, other));
        sum
    }

    /// Only with a plan. `sum` belongs to these products, or to those they were shortened from.
    pub fn copy_sum(&self, sum: &OpenSum) -> OpenSum {
        let plan = self.0.as_ref().expect("plain sums are reduced as they are");
        OpenSum(Operand::Transformed(plan.copy_sum(sum.0.spectrum())))
    }

    /// The coefficients `window` of `sum` plus the products of `pairs`.
    pub fn close_sum<R: Ring + ?Sized>(
        &self,
        ring: &R,
        sum: OpenSum,
        pairs: &[[&Operand; 2]],
        window: Range<usize>,
    ) -> Polynomial {
        match (sum.0, &self.0) {
            (Operand::Transformed(sum), Some(plan)) => {
                ring.finish(plan.close_sum(sum, &spectra(pairs), places(ring, window)))
            }
            (sum, _) => {
                let mut total = ring.slice(sum.plain(), window.clone());
                ring.add_at(&mut total, &self.sum(ring, pairs, window), 0);
                total
            }
        }
    }

    /// The coefficients `window` of a b, for an `a` that is used once.
    pub fn mul<R: Ring + ?Sized>(
        &self,
        ring: &R,
        a: &Terms,
        b: &Operand,
        window: Range<usize>,
    ) -> Polynomial {
        match &self.0 {
            Some(plan) => ring.finish(plan.product(
                plan.forward(a.words()),
                Some(b.spectrum()),
                places(ring, window),
            )),
            None => ring.mul_window(a, b.plain(), window),
        }
    }
}

fn spectra<'a>(pairs: &[[&'a Operand; 2]]) -> Vec<[&'a Spectrum; 2]> {
    pairs.iter().map(|pair| pair.map(Operand::spectrum)).collect()
}

/// Where these coefficients stand among a plan's.
fn places<R: Ring + ?Sized>(ring: &R, window: Range<usize>) -> Range<usize> {
    window.start * ring.slot()..window.end * ring.slot()
}
