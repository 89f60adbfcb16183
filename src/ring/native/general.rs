//! Any field, by its ring's own operations. It is slow, and serves where no family does.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::{Family, Form, Native};
use crate::ring::{normalize, prime_ring, Elem, Operations, RingRef};

struct General {
    ring: RingRef,
    form: Form,
}

impl Native {
    pub fn general(ring: &RingRef) -> Native {
        let (facts, digit_bits) = (ring.facts(), prime_ring(&**ring).slot_bits());
        let (words, limbs) = ((facts.degree * digit_bits).div_ceil(64), digit_bits.div_ceil(64));
        let form = Form { words, limbs, slot_bits: ring.slot_bits(), is_native: false };
        let family = Box::new(General { ring: ring.clone(), form });
        Native::new(family, form, facts.characteristic.clone(), facts.one.words(), facts.degree, 0)
    }
}

impl General {
    fn read(&self, a: &[u64]) -> Elem {
        if self.form.words == 1 {
            return Elem::Word(a[0]);
        }
        let mut words = a[..self.form.words].to_vec();
        normalize(&mut words, self.form.limbs);
        Elem::new(&words)
    }

    fn write(&self, value: Elem, out: &mut [u64]) {
        out[..self.form.words].fill(0);
        self.encode(value.words(), out);
    }
}

impl Family for General {
    fn shape(&self) -> (usize, usize) {
        (self.form.words, 1)
    }

    fn run(&self, task: Task) {
        run(self, self, task);
    }
}

impl Arithmetic for &General {
    type Sum = Elem;

    fn width(self) -> usize {
        self.form.words
    }

    fn sum(self) -> Elem {
        Elem::ZERO
    }

    fn add_products(self, sum: &mut Elem, weight: &[u64], row: &[u64]) {
        *sum = self.ring.add_elems(sum, &self.ring.mul_elems(&self.read(weight), &self.read(row)));
    }

    fn reduce(self, sum: &mut Elem, out: &mut [u64]) {
        self.write(std::mem::replace(sum, Elem::ZERO), out);
    }

    fn conjugate(self, _: &mut Elem, a: &mut [u64]) {
        self.write(self.ring.pow_elem(&self.read(a), &self.ring.facts().characteristic), a);
    }
}

impl Single for &General {
    fn add(self, a: &mut [u64], b: &[u64]) {
        self.write(self.ring.add_elems(&self.read(a), &self.read(b)), a);
    }

    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.write(self.ring.sub_elems(&self.read(a), &self.read(b)), a);
    }
}
