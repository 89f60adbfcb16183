//! From the pieces of a fibre to factors in two variables, by linear algebra.
//!
//! Over the lifted pieces g of a true factor, the x f g' / g add up to a polynomial within the Newton
//! polygon of f. So each term outside gives an equation over GF(p) (Belabas, van Hoeij, Klüners and
//! Steel). Pieces that no solution tells
//! apart are merged. Every true factor thus stays a product of pieces, and a piece that gives a divisor
//! gives an irreducible one. The longest piece is left to the cofactor.

use super::{trimmed, Lifting, Planar, Plane, Rows};
use crate::numbers::hull::concave_hull;
use crate::ring::{prime_ring, Operations, Polynomial};
use crate::runtime::{limits, parallel, Error, Result};
use crate::strategy::multivariate::{
    equation_columns, lifted_terms, next_precision, solves_equations, FIRST_PRECISION,
};
use crate::univariate::series::doublings;
use crate::univariate::span::Span;
use crate::univariate::Division;
use std::collections::BTreeMap;

/// How far the search has come. It carries over when the lifting starts again with fewer pieces.
struct Progress {
    precision: usize,
    /// The precision of the last equations.
    solved: usize,
}

/// Fewer pieces than before, and any factors that took the others, with their cofactor.
struct Advance {
    pieces: Vec<Polynomial>,
    found: Option<(Vec<Rows>, Rows)>,
}

impl Plane<'_> {
    /// The least divisors of `f` whose first rows are products of the `pieces`. Those are monic and coprime,
    /// and make up its first row, which has the full degree in x. Unless they are two, they are square-free.
    /// The last divisor has any content.
    pub fn recombine(self, mut f: Rows, mut pieces: Vec<Polynomial>) -> Result<Vec<Rows>> {
        let (mut factors, mut progress) =
            (Vec::new(), Progress { precision: FIRST_PRECISION, solved: 0 });
        while pieces.len() > 1 {
            pieces.sort_by_key(|piece| self.ring.len(piece));
            let advance = self.advance(&f, &pieces, &mut progress)?;
            pieces = advance.pieces;
            if let Some((found, cofactor)) = advance.found {
                factors.extend(found);
                (f, progress.solved) = (cofactor, 0);
                progress.precision = progress.precision.min(f.len() + 1);
            }
        }
        factors.push(f);
        Ok(factors)
    }

    fn advance(self, f: &Rows, pieces: &[Polynomial], progress: &mut Progress) -> Result<Advance> {
        let (height, width) = (f.len() - 1, self.ring.len(&f[0]));
        let lifting = Lifting::new(self, f, &pieces[..pieces.len() - 1])?;
        let (mut lifting, lead) = (lifting.expect("the pieces are coprime"), self.lead(f));
        loop {
            let precision = progress.precision;
            self.context.check()?;
            self.reserve(width, precision, pieces.len())?;
            lifting.extend(precision, false);
            let lifted = lifting.factors();
            if let Some(advance) = self.harvest(f, &lead, pieces, &lifted)? {
                return Ok(advance);
            }
            // A lone piece has had its chance. A gcd's may be a p-th power, which solves every equation.
            if pieces.len() == 2 && precision >= height + 2 {
                return Ok(Advance { pieces: vec![self.ring.product(pieces)], found: None });
            }
            if solves_equations(precision, progress.solved, height) {
                progress.solved = precision;
                let groups = self.groups(f, &lifted);
                if groups.len() < pieces.len() {
                    let members = |group: &Vec<usize>| {
                        group.iter().map(|&i| pieces[i].clone()).collect::<Rows>()
                    };
                    let pieces = groups.iter().map(|group| self.ring.product(&members(group)));
                    return Ok(Advance { pieces: pieces.collect(), found: None });
                }
            }
            // Past 2 n m, only true factors solve the equations.
            if precision / 8 / width > height {
                return Err(Error::Verification("the pieces of a fibre did not recombine".into()));
            }
            progress.precision = next_precision(precision, height);
        }
    }

    /// The memory for lifting so many `pieces` of a polynomial of this `width` to a `precision`.
    pub fn reserve(self, width: usize, precision: usize, pieces: usize) -> Result<()> {
        let (ring, len) = (self.ring, width.saturating_mul(precision));
        Error::check_limit("the product of the degrees in two variables", len, limits::DEGREE)?;
        let rows = ring.bytes(1) * lifted_terms(width, precision, pieces);
        let products = if ring.has_brief_product(width, precision) {
            0.0
        } else {
            ring.product_bytes(len, len)
        };
        self.context.reserve(rows + products, "")
    }

    /// The `lifted` pieces that are factors of `f` at this precision, if any are.
    fn harvest(
        self,
        f: &Rows,
        lead: &Polynomial,
        pieces: &[Polynomial],
        lifted: &[&[Polynomial]],
    ) -> Result<Option<Advance>> {
        let mut candidates = Vec::new();
        for (place, g) in lifted.iter().enumerate() {
            let candidate = self.recognise(g, lead)?.filter(|g| self.may_divide(g, f));
            candidates.extend(candidate.map(|g| (place, g)));
        }
        let (mut found, mut taken, mut cofactor) = (Vec::new(), Vec::new(), None::<Rows>);
        // One division usually proves them all. A batch that fails is halved.
        let mut batches: Vec<_> = candidates.chunks(lifted.len()).collect();
        while let Some(batch) = batches.pop() {
            match self.div_exact(cofactor.as_ref().unwrap_or(f), &self.product(batch)) {
                Some(quotient) => {
                    cofactor = Some(quotient);
                    taken.extend(batch.iter().map(|candidate| candidate.0));
                    found.extend(batch.iter().map(|candidate| candidate.1.clone()));
                }
                None if batch.len() > 1 => batches.extend(batch.chunks(batch.len().div_ceil(2))),
                None => {}
            }
        }
        let left = || (0..pieces.len()).filter(|i| !taken.contains(i)).map(|i| pieces[i].clone());
        Ok(cofactor.map(|rest| Advance { pieces: left().collect(), found: Some((found, rest)) }))
    }

    fn product(self, candidates: &[(usize, Rows)]) -> Rows {
        match candidates.split_at(candidates.len() / 2) {
            ([], only) => only[0].1.clone(),
            (left, right) => self.mul(&self.product(left), &self.product(right), usize::MAX),
        }
    }

    /// The primitive part of `lead` times the monic series `g`, if that seems to have ended.
    fn recognise(self, g: &[Polynomial], lead: &Polynomial) -> Result<Option<Rows>> {
        let (ring, mut last) = (self.ring, Polynomial::ZERO);
        if ring.len(lead) >= g.len() {
            return Ok(None);
        }
        ring.exponents(lead)
            .for_each(|k| ring.sub_multiple(&mut last, &g[g.len() - 1 - k], &ring.coeff(lead, k)));
        if !last.is_zero() {
            return Ok(None);
        }
        let whole = self.scaled(g, lead, g.len());
        let content = self.content(&whole, 0)?;
        let count = trimmed(&whole).len() - ring.degree(&content);
        Ok(Some(self.scaled(g, &ring.quotient(lead, &content), count)))
    }

    /// False only if `g` does not divide `f`. It looks at the fibre y = 1.
    fn may_divide(self, g: &[Polynomial], f: &[Polynomial]) -> bool {
        let [g, f] = [g, f].map(|rows| {
            let mut sum = Polynomial::ZERO;
            rows.iter().for_each(|row| self.ring.add_at(&mut sum, row, 0));
            sum
        });
        if g.is_zero() {
            return f.is_zero();
        }
        self.ring.remainder(f, &g).is_zero()
    }

    /// The places of the pieces that every solution treats alike. The longest piece, which comes after the
    /// `lifted` ones, joins those that no solution takes.
    fn groups(self, f: &Rows, lifted: &[&[Polynomial]]) -> Vec<Vec<usize>> {
        let (ring, prime) = (self.ring, prime_ring(self.ring));
        let (degree, precision) = (ring.degree(&f[0]), lifted[0].len());
        let columns = equation_columns(precision, f.len() - 1, degree);
        let rows = f.iter().enumerate().filter(|row| !row.1.is_zero());
        let reach = concave_hull(rows.map(|(k, row)| (k, ring.degree(row))));
        let outside = |k: usize| reach.get(k).map_or(columns, |reach| columns.min(degree - reach));
        // The highest term tells only the degree.
        if outside(precision - 1) < 2 {
            return (0..=lifted.len()).map(|place| vec![place]).collect();
        }
        let top = self.reversed(&f[..f.len().min(precision)], degree, columns);
        let equations = |place: usize| {
            let mut rows =
                self.cut_product(&top, &self.slope(lifted[place], columns), columns, precision);
            rows.iter_mut().enumerate().for_each(|(k, row)| ring.truncate(row, outside(k)));
            self.packed(&rows, columns)
        };
        let work = ring.product_work(8.0 * lifted.len() as f64, 2 * columns * precision);
        let (vectors, mut span) = (parallel::map(work, lifted.len(), equations), Span::new(prime));
        let solutions: Rows = vectors.iter().filter_map(|vector| span.push(vector)).collect();
        let mut groups = BTreeMap::<Vec<u64>, Vec<usize>>::new();
        for place in 0..=lifted.len() {
            let weights = prime.collect(&mut solutions.iter().map(|one| prime.coeff(one, place)));
            groups.entry(weights.words().to_vec()).or_default().push(place);
        }
        groups.into_values().collect()
    }

    /// The `count` terms of each row from x^`degree` down, as a series in 1 / x.
    fn reversed(self, rows: &[Polynomial], degree: usize, count: usize) -> Rows {
        let (ring, count) = (self.ring, count.min(degree + 1));
        rows.iter().map(|row| ring.reverse(&ring.above(row, degree + 1 - count), count)).collect()
    }

    /// The product modulo x^`columns` and y^`count`.
    fn cut_product(self, a: &[Polynomial], b: &[Polynomial], columns: usize, count: usize) -> Rows {
        let mut rows = self.mul(a, b, count);
        rows.iter_mut().for_each(|row| self.ring.truncate(row, columns));
        rows.resize(count, Polynomial::ZERO);
        rows
    }

    /// x g' / g as a series in 1 / x, to so many `columns`. The inverse comes from Newton's method in y.
    fn slope(self, g: &[Polynomial], columns: usize) -> Rows {
        let (ring, degree) = (self.ring, self.ring.degree(&g[0]));
        let derivative: Rows = g.iter().map(|row| ring.derivative(row)).collect();
        let (top, bottom) =
            (self.reversed(&derivative, degree - 1, columns), self.reversed(g, degree, columns));
        let mut inverse = vec![ring.series_inverse(&bottom[0], columns)];
        for (known, next) in doublings(g.len()) {
            let error = self.cut_product(&bottom, &inverse, columns, next);
            let correction = self.cut_product(&inverse, &error[known..], columns, next - known);
            inverse.extend(correction.iter().map(|row| ring.neg(row)));
        }
        self.cut_product(&top, &inverse, columns, g.len())
    }
}
