//! Row operations in any field.

use crate::ring::{FieldRing, Operations, Polynomial, Tableau};

pub struct PlainTableau<'a> {
    ring: &'a dyn FieldRing,
    /// Reversed, so that the place in question is their leading term.
    residuals: Vec<Polynomial>,
    combinations: Vec<Polynomial>,
    order: usize,
    width: usize,
}

impl<'a> PlainTableau<'a> {
    /// As `FastPaths::tableau`.
    pub fn new(ring: &'a dyn FieldRing, rows: &[Polynomial], [order, width]: [usize; 2]) -> Self {
        let residuals = rows.iter().map(|row| ring.reverse(&ring.slice(row, 0..order), order));
        let combinations = (0..rows.len()).map(|i| ring.monomial(i)).collect();
        PlainTableau { ring, residuals: residuals.collect(), combinations, order, width }
    }
}

impl Tableau for PlainTableau<'_> {
    fn has_term(&self, row: usize, place: usize) -> bool {
        self.ring.len(&self.residuals[row]) == self.order - place
    }

    fn eliminate(&mut self, pivot: usize, place: usize) {
        let ring = self.ring;
        let own_residual = std::mem::take(&mut self.residuals[pivot]);
        let own_combination = std::mem::take(&mut self.combinations[pivot]);
        let inverse = ring.invert(&ring.lead(&own_residual));
        for (residual, combination) in self.residuals.iter_mut().zip(&mut self.combinations) {
            let ratio = ring.mul_elems(&ring.coeff(residual, self.order - place - 1), &inverse);
            ring.sub_multiple(residual, &own_residual, &ratio);
            ring.sub_multiple(combination, &own_combination, &ratio);
        }
        self.residuals[pivot] = ring.above(&own_residual, self.width);
        self.combinations[pivot] = ring.shift(&own_combination, self.combinations.len());
    }

    fn combination(&self, row: usize) -> Polynomial {
        self.combinations[row].clone()
    }
}
