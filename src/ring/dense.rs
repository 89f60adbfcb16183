//! Polynomials modulo an integer, whose coefficients each take a fixed number of words.

use super::coefficients::{Coefficients, EuclideanCoefficients};
use super::native::{Base, Native};
use super::parts::middle_terms_one_by_one;
use super::{
    normalize, packed, plain_rows, Elem, Elements, Facts, FastPaths, FieldRing, Matrices,
    Multiplication, Polynomial, Ring, Slab, Storage, Tableau, Terms,
};
use crate::kernels::matrix::{self, Packer};
use crate::kernels::ntt::{Load, Plan, Planner};
use crate::numbers::WordPrime;
use crate::runtime::cache::Lazy;
use crate::runtime::{interrupt, Context, Error, Natural, Random, Result};
use crate::simd::{reserve, zeroed_words};
use crate::strategy::products::{keeps_transform, schoolbook_cost};
use crate::strategy::tuning::{self, Costs, Settings};
use crate::strategy::Shape;
use std::ops::Range;

/// What products of long polynomials need. It is built on first use, to keep a new field cheap.
struct Engines {
    planner: Planner,
    packer: Packer,
    transform_crossover: usize,
}

pub struct Dense<K> {
    field: K,
    facts: Facts,
    engines: Lazy<Engines>,
    native: Lazy<Option<Native>>,
}

impl<K: Coefficients> Dense<K> {
    #[inline]
    pub fn new(field: K, settings: Settings) -> Dense<K> {
        let (characteristic, one) = (field.characteristic(), field.integer(1));
        let (order, coefficient_bytes) = (characteristic.clone(), 8.0 * field.limbs() as f64);
        let facts = Facts { characteristic, degree: 1, order, one, settings, coefficient_bytes };
        Dense { field, facts, engines: Lazy::new(), native: Lazy::new() }
    }

    fn engines(&self) -> &Engines {
        self.engines.get(|| {
            let (Settings { backend, crossovers }, codecs) =
                (self.facts.settings, self.field.codecs());
            let planner = Planner::new(backend, codecs.clone(), crossovers.longest_transform);
            let weight = planner.load(Shape::full(128, 64)).map_or(1.0, |load| load.weight);
            let transform_crossover = match self.field.has_residues() {
                true => self.field.transform_crossover(weight),
                false => usize::MAX / 4,
            };
            let packer = Packer::new(backend, codecs, self.field.word_prime());
            Engines { planner, packer, transform_crossover }
        })
    }

    fn normalized(&self, mut a: Vec<u64>) -> Polynomial {
        normalize(&mut a, self.field.limbs());
        Polynomial(a)
    }

    /// Applies `operation` to a copy of `a`, and `b`.
    #[inline(always)]
    fn on_elems(&self, a: &Elem, b: &Elem, operation: impl Fn(&K, &mut [u64], &[u64])) -> Elem {
        if self.field.limbs() == 1 {
            let mut result = [a.word()];
            operation(&self.field, &mut result, &[b.word()]);
            return Elem::Word(result[0]);
        }
        let mut result = a.words().to_vec();
        result.resize(self.field.limbs(), 0);
        operation(&self.field, &mut result, b.words());
        Elem::Many(self.normalized(result))
    }

    #[inline(always)]
    fn update_at(
        &self,
        Polynomial(a): &mut Polynomial,
        Terms(b): &Terms,
        shift: usize,
        operation: impl Fn(&K, &mut [u64], &[u64]),
    ) {
        let start = shift * self.field.limbs();
        if b.is_empty() {
            return;
        }
        if a.len() < start + b.len() {
            reserve(a, start + b.len());
            a.resize(start + b.len(), 0);
        }
        operation(&self.field, &mut a[start..], b);
        normalize(a, self.field.limbs());
    }

    /// The words of the coefficients `range`, as far as `a` has them.
    fn part<'a>(&self, Terms(a): &'a Terms, range: Range<usize>) -> &'a [u64] {
        let end = range.end.saturating_mul(self.field.limbs()).min(a.len());
        &a[range.start.saturating_mul(self.field.limbs()).min(end)..end]
    }
}

impl<K: Coefficients> Ring for Dense<K> {
    fn facts(&self) -> &Facts {
        &self.facts
    }
}

impl<K: EuclideanCoefficients> FieldRing for Dense<K> {
    fn invert(&self, a: &Elem) -> Elem {
        self.field.invert(a)
    }

    fn check_unit(&self, a: &Elem) -> Result<()> {
        if self.field.is_known_prime() {
            return Ok(());
        }
        match self.field.decode(a).gcd(&self.facts.order) {
            factor if factor.is_one() => Ok(()),
            factor => Err(Error::ZeroDivisor(factor.to_string())),
        }
    }

    fn half_gcd_crossover(&self) -> usize {
        self.field.half_gcd_crossover()
    }
}

impl<K: Coefficients> Elements for Dense<K> {
    fn element(&self, index: &Natural) -> Elem {
        self.field.encode(index)
    }

    fn index(&self, a: &Elem) -> Natural {
        self.field.decode(a)
    }

    fn integer(&self, value: u64) -> Elem {
        self.field.integer(value)
    }

    fn add_elems(&self, a: &Elem, b: &Elem) -> Elem {
        self.on_elems(a, b, K::add)
    }

    fn sub_elems(&self, a: &Elem, b: &Elem) -> Elem {
        self.on_elems(a, b, K::sub)
    }

    fn mul_elems(&self, a: &Elem, b: &Elem) -> Elem {
        if b.is_zero() {
            return Elem::ZERO;
        }
        self.on_elems(a, b, K::scale)
    }
}

impl<K: Coefficients> Storage for Dense<K> {
    fn len(&self, a: &Terms) -> usize {
        a.0.len() / self.field.limbs()
    }

    fn coeff(&self, a: &Terms, index: usize) -> Elem {
        Elem::new(self.part(a, index..index.saturating_add(1)))
    }

    fn random(&self, len: usize, random: &mut Random) -> Polynomial {
        // A word more than p has makes the bias negligible.
        let mut words = vec![0; self.field.limbs() + 1];
        self.collect(&mut (0..len).map(|_| {
            words.fill_with(|| random.word());
            self.field.encode(&Natural::from_words(&words))
        }))
    }

    fn slice(&self, a: &Terms, range: Range<usize>) -> Polynomial {
        self.normalized(self.part(a, range).to_vec())
    }

    fn truncate(&self, Polynomial(a): &mut Polynomial, len: usize) {
        a.truncate(len.saturating_mul(self.field.limbs()));
        normalize(a, self.field.limbs());
    }

    fn add_at(&self, a: &mut Polynomial, b: &Terms, shift: usize) {
        self.update_at(a, b, shift, K::add);
    }

    fn sub_at(&self, a: &mut Polynomial, b: &Terms, shift: usize) {
        self.update_at(a, b, shift, K::sub);
    }

    fn collect(&self, coefficients: &mut dyn Iterator<Item = Elem>) -> Polynomial {
        let limbs = self.field.limbs();
        let mut a = Vec::new();
        reserve(&mut a, coefficients.size_hint().0 * limbs);
        for c in coefficients {
            match limbs {
                1 => a.push(c.word()),
                _ if c.is_zero() => a.resize(a.len() + limbs, 0),
                _ => a.extend_from_slice(c.words()),
            }
        }
        self.normalized(a)
    }

    fn reverse_slots(&self, Terms(a): &Terms, len: usize, slot: usize) -> Polynomial {
        let (words, mut reversed) = (slot * self.field.limbs(), Vec::new());
        let (whole, top) = a.split_at(a.len() / words * words);
        reserve(&mut reversed, len * words);
        reversed.resize(len * words - whole.len(), 0);
        let start = reversed.len().saturating_sub(words);
        reversed[start..][..top.len()].copy_from_slice(top);
        match words {
            1 => reversed.extend(whole.iter().rev()),
            _ => whole.rchunks_exact(words).for_each(|slot| reversed.extend_from_slice(slot)),
        }
        self.normalized(reversed)
    }

    fn slot_derivative(&self, a: &Terms, slot: usize, used: usize) -> Polynomial {
        let mut slopes = self.part(a, slot..usize::MAX).to_vec();
        self.field.scale_by_place(&mut slopes, slot, used);
        self.normalized(slopes)
    }

    fn coefficients_across(&self, rows: &[&Terms], exponents: Range<usize>) -> Vec<Polynomial> {
        /// Exponents that are read from a row at a time: a few cache lines.
        const RUN: usize = 32;
        let limbs = self.field.limbs();
        let mut columns = vec![vec![0; rows.len() * limbs]; exponents.len()];
        for (columns, first) in columns.chunks_mut(RUN).zip(exponents.step_by(RUN)) {
            for (i, row) in rows.iter().enumerate() {
                let coefficients = self.part(row, first..first + RUN).chunks_exact(limbs);
                for (column, c) in columns.iter_mut().zip(coefficients) {
                    column[i * limbs..][..limbs].copy_from_slice(c);
                }
            }
        }
        columns.into_iter().map(|column| self.normalized(column)).collect()
    }

    fn regroup(&self, a: &Terms, from: usize, kept: Range<usize>, to: usize) -> Polynomial {
        let limbs = self.field.limbs();
        let mut out = zeroed_words(self.len(a).div_ceil(from) * to * limbs);
        if kept.len() * limbs >= tuning::VECTOR_RUN {
            for (to, from) in out.chunks_mut(to * limbs).zip(a.0.chunks(from * limbs)) {
                let run = self.part(Terms::new(from), kept.clone());
                to[..run.len()].copy_from_slice(run);
            }
            return self.normalized(out);
        }
        // Slots are often a few words long, where strided passes beat a copy for each.
        for (offset, source) in (kept.start * limbs..(kept.end * limbs).min(a.0.len())).enumerate()
        {
            let sources = a.0[source..].iter().step_by(from * limbs);
            out[offset..]
                .iter_mut()
                .step_by(to * limbs)
                .zip(sources)
                .for_each(|(to, from)| *to = *from);
        }
        self.normalized(out)
    }
}

impl<K: Coefficients> Multiplication for Dense<K> {
    fn costs(&self, len: usize) -> Costs {
        let (Settings { backend, crossovers }, limbs, engines) =
            (self.facts.settings, self.field.limbs(), self.engines());
        let schoolbook = schoolbook_cost(len, self.field.multiply_add_cost());
        let mut costs = Costs {
            product: schoolbook,
            square: schoolbook,
            multiply_add: self.field.multiply_add_cost(),
            entry_bytes: 8.0 * limbs as f64,
            shares: tuning::RESIDUE_SHARES,
            operand_bytes: (8 * limbs) as f64 * len as f64,
        };
        if len >= engines.transform_crossover {
            let shape = Shape::full((2 * len).min(1 << 16), 4 * len);
            let most = Load { lanes: 4 * limbs + 1, weight: (4 * limbs + 1) as f64 };
            let Load { lanes, weight } = engines.planner.load(shape).unwrap_or(most);
            costs.product = tuning::transform_product_cost(backend, len, weight, limbs);
            costs.operand_bytes = (4 * lanes) as f64 * (2 * len).next_power_of_two() as f64;
            costs.square = costs.product * 2.0 / 3.0;
        }
        if len >= crossovers.packed_matrix && self.field.has_residues() {
            let (lanes, work) = engines.packer.entry_size(len.min(1024));
            (costs.multiply_add, costs.entry_bytes) =
                (work * tuning::residue_multiply_add_cost(backend), 4.0 * lanes);
        }
        costs
    }

    fn mul_window(&self, a: &Terms, b: &Terms, window: Range<usize>) -> Polynomial {
        let (a, b) = (self.part(a, 0..window.end), self.part(b, 0..window.end));
        let limbs = self.field.limbs();
        let (shorter, len) = (a.len().min(b.len()) / limbs, (a.len() + b.len()) / limbs);
        if shorter == 0 || window.start >= window.end.min(len - 1) {
            return Polynomial::ZERO;
        }
        let window = window.start..window.end.min(len - 1);
        interrupt::poll(a.len() + b.len());
        if shorter == 1 {
            let (factor, long) = if a.len() == limbs { (a, b) } else { (b, a) };
            return self.normalized(self.field.scaled(self.part(Terms::new(long), window), factor));
        }
        if shorter.min(window.len()) < self.engines().transform_crossover {
            return self.normalized(self.field.convolve(a, b, window));
        }
        let mut product =
            self.engines().planner.multiply(a, b, limbs, &|sum, piece| self.field.add(sum, piece));
        product.truncate(window.end * limbs);
        product.drain(..window.start * limbs);
        self.normalized(product)
    }

    fn sub_multiple(&self, a: &mut Polynomial, b: &Terms, factor: &Elem) {
        if !factor.is_zero() {
            self.update_at(a, b, 0, |field, a, b| field.sub_multiple(a, b, factor.words()));
        }
    }

    fn middle_terms(&self, a: &[&Terms], b: &[Polynomial], index: usize) -> Polynomial {
        let Some(dots) = self.field.dots() else {
            return middle_terms_one_by_one(self, a, b, index);
        };
        let rows: Vec<&[u64]> = a.iter().map(|a| a.words()).collect();
        let columns: Vec<&[u64]> = b.iter().map(|b| b.words()).collect();
        self.normalized(dots.middle_terms(&rows, &columns, index + 1))
    }

    fn has_fast_middle_terms(&self) -> bool {
        self.field.dots().is_some()
    }

    fn divide_classically(&self, Polynomial(a): &mut Polynomial, b: &Terms) -> Polynomial {
        if a.len() < b.0.len() {
            return Polynomial::ZERO;
        }
        let (n, degree) = (self.field.limbs(), self.len(b) - 1);
        let (low, lead) = b.0.split_at(degree * n);
        let inverse = (lead != self.facts.one.words()).then(|| self.field.invert(&Elem::new(lead)));
        // The top of `a` turns into the quotient, from its highest coefficient down.
        let mut quotient = a.split_off(degree * n);
        let mut sum = zeroed_words(n);
        for place in (0..quotient.len()).step_by(n).rev() {
            interrupt::poll(low.len());
            let (current, known) = quotient[place..].split_at_mut(n);
            let reach = known.len().min(low.len());
            self.field.reversed_dot(&mut sum, &known[..reach], &low[low.len() - reach..]);
            self.field.sub(current, &sum);
            if let Some(inverse) = &inverse {
                self.field.scale(current, inverse.words());
            }
        }
        let quotient = Polynomial(quotient);
        if !self.field.sub_linear_multiple(a, low, &quotient.0) {
            self.field.sub(a, &self.mul_window(&quotient, b, 0..degree).0);
        }
        normalize(a, n);
        quotient
    }

    fn classical_reach(&self) -> usize {
        self.field.classical_reach()
    }

    fn finish(&self, raw: Vec<u64>) -> Polynomial {
        self.normalized(raw)
    }

    fn plan(&self, len: usize, shape: Shape) -> Option<Plan> {
        let engines = self.engines();
        keeps_transform(len, engines.transform_crossover).then(|| engines.planner.plan(shape))?
    }
}

impl<K: Coefficients> Matrices for Dense<K> {
    fn slab(&self, rows: usize, height: usize, columns: usize) -> Slab {
        let is_small = height.max(columns / 4) < self.facts.settings.crossovers.packed_matrix;
        if is_small || !self.field.has_residues() {
            return Slab::Rows(Vec::with_capacity(rows));
        }
        Slab::Packed(self.engines().packer.slab(rows, height, columns))
    }

    fn combine(
        &self,
        slabs: &[Slab],
        height: usize,
        weights: &Terms,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let packed = packed(slabs);
        let sums = if packed.is_empty() || weights.is_zero() {
            let runs = weights.0.chunks(height * self.field.limbs());
            runs.map(|run| self.field.combine_rows(plain_rows(slabs), run)).collect()
        } else {
            matrix::combine(&packed, &weights.0, self.facts.settings, context)?
        };
        Ok(sums.into_iter().map(|sum| self.normalized(sum)).collect())
    }
}

impl<K: Coefficients> FastPaths for Dense<K> {
    fn native(&self) -> Option<&Native> {
        self.native.get(|| self.field.native()).as_ref()
    }

    fn tableau(&self, rows: &[Polynomial], shape: [usize; 2]) -> Option<Box<dyn Tableau>> {
        self.field.tableau(rows, shape)
    }

    fn native_base(&self) -> Option<Base> {
        self.field.native_base()
    }

    fn word_prime(&self) -> Option<WordPrime> {
        self.field.word_prime()
    }
}
