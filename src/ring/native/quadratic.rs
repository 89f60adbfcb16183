//! GF(p^2) for odd p. An element is u + v a, where a^2 = t0 + t1 a.

use super::arithmetic::{Arithmetic, Single};
use super::families::Base;
use super::kernels::{run, Task};
use super::multi::with_limbs;
use super::word::Scalars;
use super::Family;

pub fn family(base: &Base, modulus: &[u64]) -> Option<Box<dyn Family>> {
    let (limbs, tail) = (modulus.len() / 3, base.negated(&modulus[..modulus.len() / 3 * 2])?);
    let has_linear_term = tail[limbs..].iter().any(|&word| word != 0);
    let minus_one = base.negated(&base.one())?;
    Some(Box::new(Quadratic {
        base: base.clone(),
        tail,
        has_linear_term,
        one: base.one(),
        minus_one,
    }))
}

struct Quadratic {
    base: Base,
    /// t0 and t1.
    tail: Vec<u64>,
    has_linear_term: bool,
    one: Vec<u64>,
    minus_one: Vec<u64>,
}

impl Quadratic {
    fn run_over<B: Single>(&self, base: B, task: Task) {
        run(Pairs { base, field: self }, Pairs { base, field: self }, task);
    }
}

impl Family for Quadratic {
    fn shape(&self) -> (usize, usize) {
        (self.tail.len(), 1)
    }

    fn run(&self, task: Task) {
        match &self.base {
            Base::Word(prime) if prime.p >> 32 == 0 => {
                self.run_over(Scalars::<false>(*prime), task)
            }
            Base::Word(prime) => self.run_over(Scalars::<true>(*prime), task),
            Base::Multi(prime) => with_limbs!(prime, limbs => self.run_over(limbs, task)),
            Base::Bits => unreachable!("`family` refuses packed bits"),
        }
    }
}

#[derive(Clone, Copy)]
struct Pairs<'a, B> {
    base: B,
    field: &'a Quadratic,
}

impl<B: Single> Arithmetic for Pairs<'_, B> {
    /// The coefficients of 1, a and a^2.
    type Sum = [B::Sum; 3];

    #[inline(always)]
    fn width(self) -> usize {
        2 * self.base.width()
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [self.base.sum(), self.base.sum(), self.base.sum()]
    }

    #[inline(always)]
    fn add_products(self, [low, middle, high]: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        let (base, limbs) = (self.base, self.base.width());
        let (weight, row) = (&weight[..2 * limbs], &row[..2 * limbs]);
        base.add_products(low, weight, row);
        base.add_products(middle, weight, &row[limbs..]);
        base.add_products(middle, &weight[limbs..], row);
        base.add_products(high, &weight[limbs..], &row[limbs..]);
    }

    #[inline(always)]
    fn reduce(self, [low, middle, high]: &mut Self::Sum, out: &mut [u64]) {
        let (base, limbs) = (self.base, self.base.width());
        base.reduce(high, out);
        base.add_products(low, out, &self.field.tail);
        if self.field.has_linear_term {
            base.add_products(middle, out, &self.field.tail[limbs..]);
        }
        base.reduce(low, out);
        base.reduce(middle, &mut out[limbs..]);
    }

    /// The other root of the modulus is t1 - a.
    #[inline(always)]
    fn conjugate(self, [low, middle, _]: &mut Self::Sum, a: &mut [u64]) {
        let (base, limbs) = (self.base, self.base.width());
        base.add_products(low, a, &self.field.one);
        base.add_products(low, &a[limbs..], &self.field.tail[limbs..]);
        base.add_products(middle, &a[limbs..], &self.field.minus_one);
        base.reduce(low, a);
        base.reduce(middle, &mut a[limbs..]);
    }
}

impl<B: Single> Single for Pairs<'_, B> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        self.base.add(a, b);
        self.base.add(&mut a[self.base.width()..], &b[self.base.width()..]);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.base.sub(a, b);
        self.base.sub(&mut a[self.base.width()..], &b[self.base.width()..]);
    }
}
