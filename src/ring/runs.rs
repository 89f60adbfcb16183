//! Long runs of field elements in native form, so that one indirect call serves many of them.

use super::native::{Native, Rows, Stacked, Task, MOST_SUMMANDS, STACKED_BLOCKS};
use super::{Elem, FieldRing, Polynomial, RingRef, Terms};
use crate::numbers::WordPrime;
use crate::runtime::interrupt;
use std::ops::Range;

#[derive(Clone, Default, PartialEq)]
pub struct Run(Vec<u64>);

enum Held<'a> {
    Lent(&'a Native),
    Own(Box<Native>),
}

/// The arithmetic of one field's runs.
pub struct Runs<'a> {
    native: Held<'a>,
    /// Where an element is its word, loops need no call.
    prime: Option<WordPrime>,
    width: usize,
}

impl<'a> Runs<'a> {
    pub fn new(ring: &'a RingRef) -> Runs<'a> {
        let own = || Held::Own(Box::new(Native::general(ring)));
        let native = ring.native().map_or_else(own, Held::Lent);
        let runs = Runs { native, prime: ring.word_prime(), width: 0 };
        Runs { width: runs.native().width, ..runs }
    }

    fn native(&self) -> &Native {
        match &self.native {
            Held::Lent(native) => native,
            Held::Own(native) => native,
        }
    }

    pub fn bytes(&self, len: usize) -> f64 {
        8.0 * self.width as f64 * len as f64
    }

    pub fn len(&self, run: &Run) -> usize {
        run.0.len() / self.width
    }

    pub fn zeros(&self, len: usize) -> Run {
        Run(vec![0; len * self.width])
    }

    pub fn ones(&self, len: usize) -> Run {
        Run(self.native().one.repeat(len))
    }

    /// Its length without the zeros at its end.
    pub fn used_len(&self, run: &Run) -> usize {
        self.native().len(&run.0)
    }

    pub fn is_zero(&self, run: &Run, place: usize) -> bool {
        self.words(run, place).iter().all(|&word| word == 0)
    }

    /// Appends the elements at these `places` of `source`. Any past its end are zeros.
    pub fn extend(&self, run: &mut Run, source: &Run, places: Range<usize>) {
        let [start, end] = [places.start, places.end].map(|i| (i * self.width).min(source.0.len()));
        let len = run.0.len() + places.len() * self.width;
        run.0.extend_from_slice(&source.0[start..end]);
        run.0.resize(len, 0);
    }

    /// Cuts it, or adds zeros at its end.
    pub fn resize(&self, run: &mut Run, len: usize) {
        run.0.resize(len * self.width, 0);
    }

    /// Equal elements have equal words, and zero has only zeros.
    #[inline]
    pub fn words<'r>(&self, run: &'r Run, place: usize) -> &'r [u64] {
        &run.0[place * self.width..][..self.width]
    }

    pub fn load(&self, elements: &[Elem]) -> Run {
        if self.prime.is_some() {
            return Run(elements.iter().map(Elem::word).collect());
        }
        let mut run = self.zeros(elements.len());
        for (c, out) in elements.iter().zip(run.0.chunks_exact_mut(self.width)) {
            interrupt::poll(self.width);
            self.native().load(c.words(), out);
        }
        run
    }

    #[inline]
    pub fn get(&self, run: &Run, place: usize) -> Elem {
        match self.words(run, place) {
            [word] if self.prime.is_some() => Elem::Word(*word),
            words => Elem::new(&self.native().store(words)),
        }
    }

    /// The polynomial with the coefficients at these `places`.
    pub fn poly(&self, run: &Run, places: Range<usize>) -> Polynomial {
        Polynomial(self.native().store(&run.0[places.start * self.width..places.end * self.width]))
    }

    /// The coefficients of `f`.
    pub fn of_poly(&self, f: &Terms) -> Run {
        let mut run = self.zeros(self.native().terms(f.words()));
        self.native().load(f.words(), &mut run.0);
        run
    }

    pub fn pick(&self, run: &Run, places: impl Iterator<Item = usize>) -> Run {
        if self.width == 1 {
            return Run(places.map(|place| run.0[place]).collect());
        }
        let mut words = Vec::with_capacity(places.size_hint().0 * self.width);
        places.for_each(|place| words.extend_from_slice(self.words(run, place)));
        Run(words)
    }

    /// For each pair of `places`, copies from the second in `source` to the first in `run`.
    pub fn put(&self, run: &mut Run, source: &Run, places: impl Iterator<Item = (usize, usize)>) {
        match self.width {
            1 => places.for_each(|(to, from)| run.0[to] = source.0[from]),
            width => places.for_each(|(to, from)| {
                run.0[to * width..][..width].copy_from_slice(self.words(source, from))
            }),
        }
    }

    /// Adds each of the `terms` to `sums` at its place.
    pub fn add_at(&self, sums: &mut Run, places: impl Iterator<Item = usize>, terms: &Run) {
        interrupt::poll(terms.0.len());
        if let Some(prime) = self.prime {
            return places.zip(&terms.0).for_each(|(i, &c)| sums.0[i] = prime.add(sums.0[i], c));
        }
        for (place, b) in places.zip(terms.0.chunks_exact(self.width)) {
            self.native().run(Task::Add { a: &mut sums.0[place * self.width..], b, len: 1 });
        }
    }

    /// Element by element. `a` grows as needed.
    pub fn add(&self, a: &mut Run, b: &Run) {
        self.native().run(Task::Add { a: padded(a, b), b: &b.0, len: self.len(b) });
    }

    pub fn sub(&self, a: &mut Run, b: &Run) {
        self.native().run(Task::Sub { a: padded(a, b), b: &b.0, len: self.len(b) });
    }

    /// Of each element, for one inversion in the `ring`. Zero stays zero.
    pub fn inverses(&self, ring: &dyn FieldRing, run: &Run) -> Run {
        let (native, width) = (self.native(), self.width);
        let units: Vec<usize> = (0..self.len(run)).filter(|&i| !self.is_zero(run, i)).collect();
        let mut products = self.ones(units.len() + 1);
        for (i, &place) in units.iter().enumerate() {
            let (known, next) = products.0[i * width..].split_at_mut(width);
            self.products(next, known, self.words(run, place));
        }
        let mut inverse = self.load(&[ring.invert(&self.get(&products, units.len()))]).0;
        let (mut all, mut next) = (self.zeros(self.len(run)), inverse.clone());
        for (i, &place) in units.iter().enumerate().rev() {
            self.products(&mut all.0[place * width..], &inverse, self.words(&products, i));
            native.mul(&mut next, &inverse, self.words(run, place));
            std::mem::swap(&mut inverse, &mut next);
        }
        all
    }

    /// The polynomials that `stacked_products` takes at a time.
    pub fn stacked_lanes(&self) -> usize {
        STACKED_BLOCKS * self.native().block
    }

    /// A `window` of the sum of the products of the `pairs`. Each run has the lanes of one coefficient after
    /// those of another, and one of each pair has at most `MOST_SUMMANDS` coefficients.
    pub fn stacked_products(&self, pairs: &[[&Run; 2]], window: Range<usize>) -> Run {
        let stride = self.stacked_lanes() * self.width;
        let pairs = pairs.iter().map(|pair| pair.map(|run| &run.0[..]));
        let pairs: Vec<_> = pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()).collect();
        let most = |measure: fn(usize, usize) -> usize| {
            pairs.iter().map(|[a, b]| measure(a.len(), b.len())).max().map(|words| words / stride)
        };
        let (Some(ends), Some(summands)) = (most(|a, b| a + b), most(usize::min)) else {
            return Run::default();
        };
        let words = (window.start..window.end.min(ends - 1)).len() * stride;
        let sums = pairs.chunks(MOST_SUMMANDS / summands).map(|pairs| {
            let mut sum = Run(vec![0; words]);
            interrupt::poll(words * summands * pairs.len());
            let products = Stacked { out: &mut sum.0, pairs, first: window.start };
            self.native().run(Task::Stacked(products));
            sum
        });
        let add = |mut all: Run, sum: Run| {
            self.add(&mut all, &sum);
            all
        };
        sums.reduce(add).unwrap_or_default()
    }

    /// Element by element.
    pub fn mul(&self, a: &Run, b: &Run) -> Run {
        let mut product = self.zeros(self.len(a));
        let part = MOST_SUMMANDS * self.width;
        let operands = a.0.chunks(part).zip(b.0.chunks(part));
        product.0.chunks_mut(part).zip(operands).for_each(|(out, (a, b))| self.products(out, a, b));
        product
    }

    fn products(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        interrupt::poll(a.len() * self.width);
        self.native().run(Task::Products { out, a, b, len: a.len() / self.width });
    }

    /// Sets `out` to `run` times the element with these `words`.
    pub fn scale_into(&self, out: &mut Run, run: &Run, words: &[u64]) {
        out.0.clone_from(&run.0);
        self.native().run(Task::Scale { a: &mut out.0, len: self.len(run), factor: words });
    }

    /// For each segment up to one of the `ends`, the `count` sums of its `weights` times the powers 0, 1, ...
    /// of its `ratios`. If `count` is a power of two, the weights are left ready for the next sums.
    ///
    /// With j = u + w v, that is the product of the matrices of the weights times ratio^(w v), and of
    /// the ratio^u. So most products are summed in lanes, and need no reduction.
    pub fn power_sums(&self, weights: &mut Run, ratios: &Run, ends: &[usize], count: usize) -> Run {
        let (native, width) = (self.native(), self.width);
        let columns = count.isqrt().max(native.block).min(count).next_power_of_two();
        let (stride, steps) = (columns.next_multiple_of(native.block), count.div_ceil(columns));
        let mut sums = self.zeros(ends.len() * count);
        let (mut partial, mut segment) = (self.zeros(steps * columns + stride), 0);
        let part = MOST_SUMMANDS * width;
        let parts = weights.0.chunks_mut(part).zip(ratios.0.chunks(part));
        for (first, (weights, ratios)) in (0..).step_by(MOST_SUMMANDS).zip(parts) {
            let (len, words) = (ratios.len() / width, ratios.len());
            let powers = self.progression(native.one.repeat(len), ratios, columns);
            let scaled = self.progression(weights.to_vec(), &powers[columns * words..], steps);
            weights.copy_from_slice(&scaled[steps * words..]);
            let (table, mut start) = (self.transposed(&powers, len, columns, stride), 0);
            while start < len {
                let end = len.min(ends[segment] - first);
                let (words, stride) = (&table[start * stride * width..], stride * width);
                for step in 0..steps {
                    native.run(Task::Combine {
                        out: &mut partial.0[step * columns * width..],
                        weights: &scaled[(step * len + start) * width..],
                        count: end - start,
                        rows: Rows { words, stride, columns },
                    });
                }
                let a = &mut sums.0[segment * count * width..];
                native.run(Task::Add { a, b: &partial.0, len: count });
                (start, segment) = (end, segment + usize::from(first + end == ends[segment]));
            }
        }
        sums
    }

    /// For each of the `polys`, its values at the `points`. None if there are so many points that a table
    /// of their powers does not serve. No polynomial has more terms than that.
    pub fn values(&self, polys: &[Polynomial], points: &Run) -> Option<Vec<Run>> {
        let (native, count) =
            (self.native(), Some(self.len(points)).filter(|&len| len <= MOST_SUMMANDS)?);
        let mut table = self.progression(native.one.repeat(count), &points.0, count - 1);
        // A block may read past the end.
        table.resize(table.len() + native.block * self.width, 0);
        let rows = || Rows { words: &table, stride: points.0.len(), columns: count };
        let values = |f: &Polynomial| {
            let [mut weights, mut out] = [count, count + native.block].map(|len| self.zeros(len));
            interrupt::poll(table.len());
            native.load(f.words(), &mut weights.0);
            native.run(Task::Combine { out: &mut out.0, weights: &weights.0, count, rows: rows() });
            self.resize(&mut out, count);
            out
        };
        Some(polys.iter().map(values).collect())
    }

    /// The row `start`, and `more` rows that are each the last times `ratios`.
    fn progression(&self, mut start: Vec<u64>, ratios: &[u64], more: usize) -> Vec<u64> {
        let words = start.len();
        start.resize((more + 1) * words, 0);
        for row in 0..more {
            let (known, out) = start[row * words..].split_at_mut(words);
            self.products(out, known, ratios);
        }
        start
    }

    /// The first `count` `rows` of `len` elements, as columns of rows that are `stride` elements apart.
    fn transposed(&self, rows: &[u64], len: usize, count: usize, stride: usize) -> Vec<u64> {
        let (width, mut table) = (self.width, vec![0; len * stride * self.width]);
        for (column, row) in rows.chunks_exact(len * width).take(count).enumerate() {
            for word in 0..width {
                let places = table[column * width + word..].iter_mut().step_by(stride * width);
                places.zip(row[word..].iter().step_by(width)).for_each(|(to, from)| *to = *from);
            }
        }
        table
    }
}

/// The words of `a`, which is made as long as `b`.
fn padded<'r>(a: &'r mut Run, b: &Run) -> &'r mut [u64] {
    interrupt::poll(b.0.len());
    a.0.resize(a.0.len().max(b.0.len()), 0);
    &mut a.0
}
