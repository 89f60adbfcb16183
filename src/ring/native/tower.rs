//! GF(p^k) for odd p, as k digits of the prime field's own arithmetic, which may take them in
//! lanes. An element lies between zeros, so that every block of it is one load.

use super::arithmetic::{add_column, add_convolution, Arithmetic, Single};
use super::families::Base;
use super::kernels::{blocks, run, Task};
use super::multi::with_limbs;
use super::word::{Scalars, Words};
use super::{power, Family, Space, POWER_ROWS};
use crate::runtime::cache::Lazy;
use crate::simd::{dispatch, Backend};
use crate::strategy::tuning;

pub fn family(base: &Base, modulus: &[u64], k: usize, backend: Backend) -> Option<Box<dyn Family>> {
    let words = if let Base::Word(prime) = base { Some(Words::new(*prime, backend)) } else { None };
    let (limbs, block) = (modulus.len() / (k + 1), words.map_or(1, |words| words.shape().1));
    if k * limbs > tuning::TOWER_WORDS * block.min(4) {
        return None;
    }
    let (lanes, pad) = (words.filter(|words| words.has_lanes()), (block - 1) * limbs);
    let width = k * limbs + 2 * pad;
    let mut tower = Tower {
        base: base.clone(),
        lanes,
        k,
        limbs,
        pad,
        width,
        overflow: vec![0; k * width],
        conjugates: [Lazy::new(), Lazy::new()],
    };
    tower.overflow[pad..][..k * limbs].copy_from_slice(&base.negated(&modulus[..k * limbs])?);
    // A product with the generator needs row 0 alone.
    let (generator, mut next) = (tower.generator(), vec![0; width]);
    for i in 1..k - 1 {
        tower.run(Task::Mul {
            out: &mut next,
            a: &generator,
            b: &tower.overflow[(i - 1) * width..],
        });
        tower.overflow[i * width..][..width].copy_from_slice(&next);
    }
    Some(Box::new(tower))
}

struct Tower {
    base: Base,
    lanes: Option<Words>,
    k: usize,
    /// The words of a digit, of the zeros on each side of an element, and of all of it.
    limbs: usize,
    pad: usize,
    width: usize,
    /// The elements a^k, a^(k+1), ...
    overflow: Vec<u64>,
    /// The elements 1, a^e, a^2e, ..., for e = p and for p to the power of the leap.
    conjugates: [Lazy<Vec<u64>>; 2],
}

impl Tower {
    fn generator(&self) -> Vec<u64> {
        let mut generator = vec![0; self.width];
        generator[self.pad + self.limbs..][..self.limbs].copy_from_slice(&self.base.one());
        generator
    }

    fn conjugates(&self, times: usize) -> &[u64] {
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

impl Family for Tower {
    fn shape(&self) -> (usize, usize) {
        (self.width, 1)
    }

    fn run(&self, task: Task) {
        match (&self.base, self.lanes) {
            (_, Some(words)) => {
                dispatch!(words.backend, l => self.run_over(words.lanes(l), Scalars::<false>(words.prime), task))
            }
            (&Base::Word(prime), _) => {
                self.run_over(Scalars::<true>(prime), Scalars::<true>(prime), task)
            }
            (Base::Multi(prime), _) => {
                with_limbs!(prime, limbs => self.run_over(limbs, limbs, task))
            }
            (Base::Bits, _) => unreachable!("`family` refuses packed bits"),
        }
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        out[self.pad..][..plain.len()].copy_from_slice(plain);
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        plain.copy_from_slice(&a[self.pad..][..self.k * self.limbs]);
    }
}

#[derive(Clone, Copy)]
struct Digits<'a, A, S> {
    lanes: A,
    single: S,
    field: &'a Tower,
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
        let (lanes, Tower { k, pad, .. }) = (self.lanes, self.field);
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
        let Tower { k, limbs, pad, .. } = *self.field;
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
