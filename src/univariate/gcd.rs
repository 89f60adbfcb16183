//! Half-GCD. The quotients that take a remainder sequence k degrees down depend only on its
//! top 2k + 1 coefficients, so two half-size calls find them in O(M(k) log k).

use super::{Division, Operand, Products};
use crate::ring::{Elem, EuclidRows, FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::parallel::{self, Work};
use crate::runtime::{Context, Error, Result};
use crate::strategy::products::first_drop;
use crate::strategy::Shape;

/// Takes a pair of remainders to a later pair.
pub type Matrix = [[Polynomial; 2]; 2];

/// The degree and leading coefficient of each quotient.
pub type Quotients = Vec<(usize, Elem)>;

pub struct Euclid<'a> {
    pub ring: &'a dyn FieldRing,
    pub context: &'a Context,
    /// If set, the remainders are exactly Euclid's. Otherwise each may be scaled by a unit.
    pub quotients: Option<Quotients>,
}

impl Euclid<'_> {
    /// Runs to the end of the remainder sequence. Cofactors that start as zero cost nothing.
    pub fn run(&mut self, mut rows: EuclidRows) -> Result<[Polynomial; 3]> {
        let ring = self.ring;
        let extended = rows.iter().any(|row| !row[1].is_zero() || !row[2].is_zero());
        let crossover =
            ring.half_gcd_crossover() * if extended { 1 } else { ring.crossovers().gcd_multiple };
        while !rows[1][0].is_zero() {
            let (len, other_len) = (ring.len(&rows[0][0]), ring.len(&rows[1][0]));
            self.context.check()?;
            if other_len < crossover && len <= other_len + 8 {
                self.classical(&mut rows, 0)?;
            } else if len <= other_len || len - other_len > 8.min(len / 2) {
                self.step(&mut rows)?;
            } else {
                let matrix = self.half(&rows[0][0], &rows[1][0], len / 2)?;
                let reached = ring.degree(&matrix[1][1]);
                let products = applying(ring, len, reached, 0);
                let operands = self.operands(&products, &matrix, len);
                let [[a, u0, v0], [b, u1, v1]] = rows;
                let [a, b] = self.apply(&products, &operands, [&a, &b], len - reached, len);
                let [[u0, v0], [u1, v1]] = self.compose(&matrix, &[[u0, v0], [u1, v1]]);
                rows = [[a, u0, v0], [b, u1, v1]];
            }
        }
        if !rows[0][0].is_zero() {
            ring.check_unit(&ring.lead(&rows[0][0]))?;
        }
        Ok(std::mem::take(&mut rows[0]))
    }

    fn step(&mut self, rows: &mut EuclidRows) -> Result<()> {
        let (ring, [a, b]) = (self.ring, &mut *rows);
        ring.check_unit(&ring.lead(&b[0]))?;
        let quotient = ring.divide(&mut a[0], &b[0]);
        for (a, b) in a.iter_mut().zip(b).skip(1) {
            ring.sub_at(a, &ring.mul(&quotient, b), 0);
        }
        if let Some(quotients) = &mut self.quotients {
            quotients.push((ring.degree(&quotient), ring.lead(&quotient)));
        }
        rows.swap(0, 1);
        Ok(())
    }

    fn classical(&mut self, rows: &mut EuclidRows, stop: usize) -> Result<()> {
        if self.quotients.is_some() || !self.ring.scaled_euclid(rows, stop) {
            while self.ring.len(&rows[1][0]) > stop {
                self.step(rows)?;
            }
        }
        Ok(())
    }

    /// For deg a > deg b, the matrix that leads to the pair whose degrees straddle
    /// deg a - `drop`: the first is at least that, and the second below it.
    pub fn half(&mut self, a: &Terms, b: &Terms, drop: usize) -> Result<Matrix> {
        let (ring, one) = (self.ring, || self.ring.one().to_poly());
        let ignored = ring.degree(a).saturating_sub(2 * drop);
        let (a, b) = (ring.above(a, ignored), ring.above(b, ignored));
        let (len, stop) = (ring.len(&a), ring.degree(&a).saturating_sub(drop));
        if drop < ring.half_gcd_crossover() || ring.len(&b) <= stop {
            let mut rows = [[a, one(), Polynomial::ZERO], [b, Polynomial::ZERO, one()]];
            self.classical(&mut rows, stop)?;
            return Ok(rows.map(|[_, u, v]| [u, v]));
        }
        self.context.check()?;
        let first_drop = first_drop(drop);
        let first = self.half(&a, &b, first_drop)?;
        let reached = ring.degree(&first[1][1]);
        let products = applying(ring, len, reached, drop + 1);
        let mut operands = self.operands(&products, &first, len);
        let [mut c, mut d] = self.apply(&products, &operands, [&a, &b], len - reached, len);
        if ring.len(&d) <= stop {
            return Ok(first);
        }
        let products = products.shorten(ring, Shape::full(drop + 1, 4 * len));
        if 2 * reached < first_drop {
            // One long quotient holds the sequence up, so recursion alone would not advance.
            let [[u0, v0], [u1, v1]] = first;
            let mut rows = [[c, u0, v0], [d, u1, v1]];
            self.step(&mut rows)?;
            let [[r0, u0, v0], [r1, u1, v1]] = rows;
            let matrix = [[u0, v0], [u1, v1]];
            (c, d) = (r0, r1);
            if ring.len(&d) <= stop {
                return Ok(matrix);
            }
            operands = self.operands(&products, &matrix, drop);
        }
        let second = self.half(&c, &d, ring.degree(&c) - stop)?;
        Ok(self.multiply(&products, &self.operands(&products, &second, drop), &operands, drop + 1))
    }

    /// About one transform of `len` terms.
    fn work(&self, len: usize) -> Work {
        self.ring.product_work(0.25, len)
    }

    /// The entries, row by row.
    fn operands(&self, products: &Products, matrix: &Matrix, len: usize) -> Vec<Operand> {
        parallel::map(self.work(len), 4, |i| products.operand(&matrix[i / 2][i % 2]))
    }

    fn apply(
        &self,
        products: &Products,
        m: &[Operand],
        pair: [&Terms; 2],
        result_len: usize,
        len: usize,
    ) -> [Polynomial; 2] {
        let (ring, work) = (self.ring, self.work(len));
        let (a, b) =
            parallel::join(work, || products.operand(pair[0]), || products.operand(pair[1]));
        let row =
            |i: usize| products.sum(ring, &[[&m[2 * i], &a], [&m[2 * i + 1], &b]], 0..result_len);
        let (c, d) = parallel::join(work, || row(0), || row(1));
        [c, d]
    }

    fn multiply(&self, products: &Products, a: &[Operand], b: &[Operand], len: usize) -> Matrix {
        let (ring, work) = (self.ring, self.work(len));
        let row = |i: usize| {
            [0, 1].map(|j| {
                products.sum(ring, &[[&a[2 * i], &b[j]], [&a[2 * i + 1], &b[2 + j]]], 0..len)
            })
        };
        let (upper, lower) = parallel::join(work, || row(0), || row(1));
        [upper, lower]
    }

    fn compose(&self, a: &Matrix, b: &Matrix) -> Matrix {
        let longest = |matrix: &Matrix| {
            matrix.iter().flatten().map(|entry| self.ring.len(entry)).max().unwrap_or(0)
        };
        let (shorter, len) = (longest(a).min(longest(b)), longest(a) + longest(b));
        if shorter == 0 {
            return Matrix::default();
        }
        let products = Products::new(self.ring, shorter, Shape::full(len - 1, 2 * shorter));
        self.multiply(
            &products,
            &self.operands(&products, a, len),
            &self.operands(&products, b, len),
            len - 1,
        )
    }
}

/// Products for applying a matrix of degree `reached` to a pair of `len` terms, which makes the
/// pair that much shorter. They can be shortened to full products of `reused` terms.
fn applying(ring: &dyn FieldRing, len: usize, reached: usize, reused: usize) -> Products {
    let (product, cycle) = ((len + reached).max(reused), (len - reached).max(reused));
    Products::new(ring, reached + 1, Shape { product, cycle, cancels: true, terms: 4 * len })
}

fn first_rows(ring: &dyn FieldRing, a: &Terms, b: &Terms) -> EuclidRows {
    let (one, zero) = (|| ring.one().to_poly(), Polynomial::default);
    [[a.to_poly(), one(), zero()], [b.to_poly(), zero(), one()]]
}

pub trait Gcd {
    /// Monic, or zero for two zeros.
    fn gcd(&self, a: &Terms, b: &Terms, context: &Context) -> Result<Polynomial>;

    /// The monic gcd g, and u and v of least degree with u a + v b = g. All zero for two zeros.
    fn extended_gcd(&self, a: &Terms, b: &Terms, context: &Context) -> Result<[Polynomial; 3]>;

    /// The first r of a, b, a mod b, ... whose degree is below `bound`, and u and v with u a + v b = r.
    /// They are right up to one unit.
    fn remainder_below(
        &self,
        pair: [&Terms; 2],
        bound: usize,
        context: &Context,
    ) -> Result<[Polynomial; 3]>;

    /// `modulus` must not be zero.
    fn inverse_modulo(&self, a: &Terms, modulus: &Terms, context: &Context) -> Result<Polynomial>;
}

impl Gcd for dyn FieldRing {
    fn gcd(&self, a: &Terms, b: &Terms, context: &Context) -> Result<Polynomial> {
        let is_short = |a: &Terms| !a.is_zero() && self.has_brief_gcds(a);
        if let Some(gcd) = (is_short(a) && is_short(b)).then(|| self.short_gcd(a, b)).flatten() {
            context.check()?;
            return Ok(if *gcd == **self.one() { gcd } else { self.monic(gcd) });
        }
        let row = |a: &Terms| [a.to_poly(), Polynomial::ZERO, Polynomial::ZERO];
        let [gcd, _, _] = Euclid { ring: self, context, quotients: None }.run([row(a), row(b)])?;
        Ok(self.monic(gcd))
    }

    fn extended_gcd(&self, a: &Terms, b: &Terms, context: &Context) -> Result<[Polynomial; 3]> {
        let row = Euclid { ring: self, context, quotients: None }.run(first_rows(self, a, b))?;
        if row[0].is_zero() {
            return Ok(Default::default());
        }
        let unit = self.invert(&self.lead(&row[0]));
        Ok(row.map(|entry| self.mul(&entry, &unit)))
    }

    fn remainder_below(
        &self,
        [a, b]: [&Terms; 2],
        bound: usize,
        context: &Context,
    ) -> Result<[Polynomial; 3]> {
        let (mut euclid, mut rows) =
            (Euclid { ring: self, context, quotients: None }, first_rows(self, a, b));
        if bound < self.len(a) && self.len(a) <= self.len(b) {
            euclid.step(&mut rows)?;
        }
        let [upper, lower] = rows;
        if self.len(&upper[0]) <= bound {
            return Ok(upper);
        }
        let [_, [u, v]] = euclid.half(&upper[0], &lower[0], self.degree(&upper[0]) - bound)?;
        Ok([0, 1, 2].map(|i| self.add(&self.mul(&u, &upper[i]), &self.mul(&v, &lower[i]))))
    }

    fn inverse_modulo(&self, a: &Terms, modulus: &Terms, context: &Context) -> Result<Polynomial> {
        let reduced = self.remainder(a.to_poly(), modulus);
        let rows = [
            [modulus.to_poly(), Polynomial::ZERO, Polynomial::ZERO],
            [reduced, self.one().to_poly(), Polynomial::ZERO],
        ];
        let [gcd, cofactor, _] = Euclid { ring: self, context, quotients: None }.run(rows)?;
        if self.len(&gcd) > 1 {
            return Err(Error::NotInvertible("it has a factor in common with the modulus"));
        }
        Ok(self.mul(&cofactor, &self.invert(&self.lead(&gcd))))
    }
}
