//! GF(p^k) for odd p, as k digits of the prime field's own arithmetic, which may take them in
//! lanes. An element lies between zeros, so that every block of it is one load.

use super::arithmetic::{add_column, add_convolution, Arithmetic, Single};
use super::families::Base;
use super::kernels::{blocks, run, Task};
use super::multi::with_limbs;
use super::short_digits::{self, ShortDigits};
use super::word::{Scalars, Words};
use super::{power, Family, Space, POWER_ROWS};
use crate::runtime::cache::Lazy;
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::simd::{dispatch, out_of_line, Backend};
use crate::strategy::tuning;

pub fn family(base: &Base, modulus: &[u64], k: usize, backend: Backend) -> Option<Box<dyn Family>> {
    let limbs = modulus.len() / (k + 1);
    let kind = match *base {
        Base::Word(prime) if short_digits::fit(prime.p, k) => {
            Kind::Short(Words::new(prime, backend))
        }
        Base::Word(prime) if Words::new(prime, backend).has_lanes() => {
            Kind::Lanes(Words::new(prime, backend))
        }
        _ => Kind::Single,
    };
    let (block, pad, body) = match kind {
        Kind::Single => (1, 0, k * limbs),
        Kind::Lanes(_) => (backend.lanes() / 2, backend.lanes() / 2 - 1, k),
        Kind::Short(_) => {
            (2 * backend.lanes(), backend.lanes() / 2, k.next_multiple_of(2 * backend.lanes()) / 4)
        }
    };
    let widest = if matches!(kind, Kind::Short(_)) { 8 } else { 4 };
    if k * limbs > tuning::ODD_EXTENSION_WORDS * block.min(widest) && k > tuning::PAIRING_DEGREE {
        return None;
    }
    let (width, conjugates) = (body + 2 * pad, [Lazy::new(), Lazy::new()]);
    let mut field = OddExtension {
        base: base.clone(),
        kind,
        k,
        limbs,
        pad,
        width,
        overflow: vec![0; k * width],
        conjugates,
    };
    let (generator, mut next) = (field.generator(), vec![0; width]);
    field.encode(&base.negated(&modulus[..k * limbs])?, &mut next);
    // A product with the generator needs row 0 alone.
    for i in 0..k - 1 {
        field.overflow[i * width..][..width].copy_from_slice(&next);
        field.run(Task::Mul { out: &mut next, a: &generator, b: &field.overflow[i * width..] });
    }
    Some(Box::new(field))
}

/// How the digits are multiplied.
#[derive(Clone, Copy)]
enum Kind {
    Single,
    Lanes(Words),
    Short(Words),
}

pub struct OddExtension {
    base: Base,
    kind: Kind,
    pub k: usize,
    /// The words of a plain digit, of the zeros on each side of an element, and of all of it.
    limbs: usize,
    pad: usize,
    pub width: usize,
    /// The elements a^k, a^(k+1), ...
    pub overflow: Vec<u64>,
    /// The elements 1, a^e, a^2e, ..., for e = p and for p to the power of the leap.
    conjugates: [Lazy<Vec<u64>>; 2],
}

impl OddExtension {
    fn generator(&self) -> Vec<u64> {
        let mut generator = vec![0; self.width];
        self.encode(&[vec![0; self.limbs], self.base.one()].concat(), &mut generator);
        generator
    }

    pub fn conjugates(&self, times: usize) -> &[u64] {
        self.conjugates[usize::from(times > 1)].get(|| {
            let (width, mut rows) = (self.width, vec![0; self.k * self.width]);
            let mul =
                &mut |out: &mut [u64], a: &[u64], b: &[u64]| self.run(Task::Mul { out, a, b });
            self.encode(&self.base.one(), &mut rows);
            let (p, image) = (self.base.characteristic().pow(times), &mut rows[width..2 * width]);
            Space::with(POWER_ROWS * width, |space| {
                power(image, &self.generator(), &p, mul, space)
            });
            for i in 2..self.k {
                let (known, row) = rows.split_at_mut(i * width);
                mul(row, &known[(i - 1) * width..], &known[width..2 * width]);
            }
            rows
        })
    }

    #[inline(always)]
    fn run_over<A: Arithmetic, S: Single>(&self, lanes: A, single: S, task: Task) {
        let digits = Digits { lanes, single, field: self };
        run(digits, digits, task);
    }
}

impl Family for OddExtension {
    fn shape(&self) -> (usize, usize) {
        (self.width, 1)
    }

    fn run(&self, task: Task) {
        match (&self.base, self.kind) {
            (_, Kind::Short(words)) => dispatch!(words.backend, l => {
                let digits = ShortDigits::new(l, self, words.prime.p);
                run(digits, digits, task)
            }),
            (_, Kind::Lanes(words)) => {
                dispatch!(words.backend, l => self.run_over(words.lanes(l), Scalars::<false>(words.prime), task))
            }
            (&Base::Word(prime), _) => {
                out_of_line(|| self.run_over(Scalars::<true>(prime), Scalars::<true>(prime), task))
            }
            (Base::Multi(prime), _) => {
                with_limbs!(prime, limbs => out_of_line(|| self.run_over(limbs, limbs, task)))
            }
            (Base::Bits, _) => unreachable!("`family` refuses packed bits"),
        }
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        let out = &mut out[self.pad..];
        let Kind::Short(Words { prime, .. }) = self.kind else {
            return out[..plain.len()].copy_from_slice(plain);
        };
        let digits: &mut [u16] = cast_slice_mut(out);
        digits.iter_mut().zip(plain).for_each(|(digit, &c)| *digit = prime.decode(c) as u16);
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        let a = &a[self.pad..];
        let Kind::Short(Words { prime, .. }) = self.kind else {
            return plain.copy_from_slice(&a[..self.k * self.limbs]);
        };
        let digits: &[u16] = cast_slice(a);
        plain.iter_mut().zip(digits).for_each(|(c, &digit)| *c = prime.encode(digit.into()));
    }
}

#[derive(Clone, Copy)]
struct Digits<'a, A, S> {
    lanes: A,
    single: S,
    field: &'a OddExtension,
}

/// A block ends at digit k - 1, so the first may start among the zeros before digit 0.
struct Sum<S> {
    blocks: Vec<S>,
    /// Scratch for the digits from k on.
    high: Vec<u64>,
}

impl<A: Arithmetic, S: Single> Digits<'_, A, S> {
    /// The blocks of an element, and the last digit of the first.
    #[inline(always)]
    fn low_blocks(self) -> (usize, usize) {
        (self.field.k.div_ceil(A::BLOCK), (self.field.k - 1) % A::BLOCK)
    }

    /// Sets `out` to the low `sums` plus the combination of elements `rows` by `count` digits.
    #[inline(always)]
    fn fold(
        self,
        sums: &mut [A::Sum],
        (digits, count): (&[u64], usize),
        rows: &[u64],
        out: &mut [u64],
    ) {
        let (lanes, (low, first_top)) = (self.lanes, self.low_blocks());
        for (block, sum) in sums[..low].iter_mut().enumerate() {
            let start = (first_top + block * A::BLOCK) * lanes.width();
            let mut own = std::mem::replace(sum, lanes.sum());
            add_column(lanes, &mut own, (digits, count), (&rows[start..], self.field.width));
            lanes.reduce(&mut own, &mut out[start..]);
        }
    }
}

impl<A: Arithmetic, S: Single> Arithmetic for Digits<'_, A, S> {
    type Sum = Sum<A::Sum>;

    #[inline(always)]
    fn width(self) -> usize {
        self.field.width
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        let count = self.low_blocks().0 + (self.field.k - 1).div_ceil(A::BLOCK);
        let mut blocks = Vec::with_capacity(count);
        for _ in 0..count {
            blocks.push(self.lanes.sum());
        }
        Sum { blocks, high: crate::simd::zeroed_words(self.field.width) }
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        let (lanes, OddExtension { k, pad, .. }) = (self.lanes, self.field);
        for (block, sum) in sum.blocks.iter_mut().enumerate() {
            // A copy stays in registers.
            let mut own = std::mem::replace(sum, lanes.sum());
            add_convolution(
                lanes,
                &mut own,
                [&weight[*pad..], row],
                [*k; 2],
                self.low_blocks().1 + block * A::BLOCK,
            );
            *sum = own;
        }
    }

    #[inline(always)]
    fn reduce(self, Sum { blocks: sums, high }: &mut Self::Sum, out: &mut [u64]) {
        let (lanes, k) = (self.lanes, self.field.k);
        for (sum, i) in sums[self.low_blocks().0..].iter_mut().zip(blocks::<A>(k - 1)) {
            lanes.reduce(sum, &mut high[i * lanes.width()..]);
        }
        self.fold(sums, (high, k - 1), &self.field.overflow, out);
    }

    #[inline(always)]
    fn conjugate(self, sum: &mut Self::Sum, a: &mut [u64]) {
        self.leap(sum, a, 1);
    }

    #[inline(always)]
    fn leap(self, Sum { blocks: sums, high }: &mut Self::Sum, a: &mut [u64], times: usize) {
        let OddExtension { k, limbs, pad, .. } = *self.field;
        high[..k * limbs].copy_from_slice(&a[pad..][..k * limbs]);
        self.fold(sums, (high, k), self.field.conjugates(times), a);
    }
}

impl<A: Arithmetic, S: Single> Single for Digits<'_, A, S> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        for start in (0..self.field.k).map(|i| self.field.pad + i * self.single.width()) {
            self.single.add(&mut a[start..], &b[start..]);
        }
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        for start in (0..self.field.k).map(|i| self.field.pad + i * self.single.width()) {
            self.single.sub(&mut a[start..], &b[start..]);
        }
    }
}
