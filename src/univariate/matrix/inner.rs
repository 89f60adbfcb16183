//! Inner products of rows of polynomials, by the transform's matrix kernel if it has one.

use super::Row;
use crate::kernels::ntt::{Panel, PANEL_ROWS};
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::parallel::{self, Work};
use crate::runtime::{Context, Result};
use crate::strategy::{tuning, Shape};
use crate::univariate::{Operand, Products};
use std::borrow::Cow;
use std::ops::Range;

/// Gives the entry of a row and a column.
pub type Entries<'a, 'b> = &'a (dyn Fn(usize, usize) -> Cow<'b, Polynomial> + Sync);

pub enum Rows {
    Packed(Vec<Panel>),
    Apart(Vec<Vec<Operand>>),
}

/// The coefficients `window` of inner products of rows of `depth` entries.
pub struct InnerProducts {
    products: Products,
    depth: usize,
    window: Range<usize>,
    /// Nanoseconds to transform an entry.
    transform_cost: f64,
}

impl InnerProducts {
    pub fn new(ring: &dyn FieldRing, depth: usize, shape: Shape, window: Range<usize>) -> Self {
        let transform_cost = ring.costs(shape.cycle.div_ceil(2)).product / 3.0;
        InnerProducts {
            products: Products::new(ring, tuning::MATRIX_ENTRY_AS_IF, shape),
            depth,
            window,
            transform_cost,
        }
    }

    fn work(&self, ring: &dyn FieldRing, transforms: usize) -> Work {
        ring.work(transforms as f64 * self.transform_cost / 2.0)
    }

    /// Terms past the window are left out, since they cannot reach it.
    pub fn rows(&self, ring: &dyn FieldRing, count: usize, entry: Entries) -> Rows {
        let entry = |row: usize, column: usize| match entry(row, column) {
            long if ring.len(&long) > self.window.end => {
                Cow::Owned(ring.slice(&long, 0..self.window.end))
            }
            short => short,
        };
        let work = self.work(ring, count * self.depth);
        match self.products.plan().and_then(|plan| Some((plan, plan.panels()?))) {
            Some((plan, kernel)) => {
                Rows::Packed(parallel::map(work, count.div_ceil(PANEL_ROWS), |panel| {
                    let first = panel * PANEL_ROWS;
                    let spectrum = |row, column| plan.forward(entry(first + row, column).words());
                    kernel.pack(PANEL_ROWS.min(count - first), self.depth, &spectrum)
                }))
            }
            None => Rows::Apart(parallel::map(work, count, |row| {
                (0..self.depth).map(|column| self.products.operand(&entry(row, column))).collect()
            })),
        }
    }

    /// For each row of `left`, those with each row of `right`. A short row ends in zeros.
    pub fn of(
        &self,
        ring: &dyn FieldRing,
        left: &[Row],
        right: &Rows,
        context: &Context,
    ) -> Result<Vec<Row>> {
        let entry = |row: usize, column: usize| {
            left[row].get(column).map_or_else(Cow::default, Cow::Borrowed)
        };
        match (self.rows(ring, left.len(), &entry), right) {
            (Rows::Packed(panels), Rows::Packed(right)) => {
                self.of_panels(ring, left.len(), [&panels, right], context)
            }
            (Rows::Apart(left), Rows::Apart(right)) => {
                self.of_operands(ring, [&left, right], context)
            }
            _ => unreachable!("both sides have one plan"),
        }
    }

    fn of_panels(
        &self,
        ring: &dyn FieldRing,
        height: usize,
        [left, right]: [&[Panel]; 2],
        context: &Context,
    ) -> Result<Vec<Row>> {
        let kernel =
            self.products.plan().and_then(|plan| plan.panels()).expect("it made the panels");
        let work = self.work(ring, height * right.len() * (PANEL_ROWS + self.depth / 8));
        let places = self.window.start * ring.slot()..self.window.end * ring.slot();
        let parts = parallel::chunks(work, right, tuning::TASK_PANELS, |right| {
            context.check()?;
            let sums = kernel.inner_products(left, right, places.clone());
            Ok(sums.into_iter().map(|sum| ring.finish(sum)).collect::<Row>())
        })?;
        let mut rows = vec![Row::new(); height];
        for part in parts {
            let (width, mut entries) = (part.len() / height, part.into_iter());
            rows.iter_mut().for_each(|row| row.extend(entries.by_ref().take(width)));
        }
        Ok(rows)
    }

    fn of_operands(
        &self,
        ring: &dyn FieldRing,
        [left, right]: [&[Vec<Operand>]; 2],
        context: &Context,
    ) -> Result<Vec<Row>> {
        parallel::try_map(self.work(ring, left.len() * right.len()), left.len(), |i| {
            let product = |other: &Vec<Operand>| {
                let pairs: Vec<_> = left[i].iter().zip(other).map(|(a, b)| [a, b]).collect();
                context.check().map(|()| self.products.sum(ring, &pairs, self.window.clone()))
            };
            right.iter().map(product).collect()
        })
    }
}
