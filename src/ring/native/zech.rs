//! Odd extensions of up to some 10^5 elements, by Zech's logarithms. The tables take milliseconds, so
//! they serve only where a long job asks for them.
//!
//! Zero is 0, and the power g^i of the root g of the modulus is i + 1. A sum is a + b = a (1 + b / a).
//! Each lookup of that kind waits for the one before, so a long sum adds the digits of its terms instead.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::Family;
use crate::numbers::WordPrime;
use std::hint::select_unpredictable;

struct Zech {
    p: u64,
    units: u32,
    /// The bits of a digit's place in a word.
    place: usize,
    /// The digits of each element, in the ring's Montgomery form.
    digits: Vec<u64>,
    /// The element whose digits make each index.
    elements: Vec<u32>,
    /// 1 + g^i.
    successors: Vec<u32>,
    /// The bits of as many places as `indices` takes at a time, and p to the power of their number.
    group: (usize, usize),
    /// The index of such a group of digits, once they are reduced.
    indices: Vec<u16>,
    /// The top bit of each place, and the largest multiple of p that it covers.
    relief: (u64, u64),
}

/// The most bits of a place, and of a group of them. Half a place holds five digits, as p is below 64.
const GROUP_BITS: usize = 12;

/// The `modulus` is primitive.
pub fn family(prime: WordPrime, modulus: &[u64]) -> Box<dyn Family> {
    let (p, k) = (prime.p, modulus.len() - 1);
    let (units, place) = (p.pow(k as u32) as u32 - 1, GROUP_BITS.min(64 / k));
    let (mut digits, mut elements) = (vec![0], vec![0; units as usize + 1]);
    let (mut power, mut successors) = ([vec![prime.one], vec![0; k - 1]].concat(), Vec::new());
    for element in 1..=units {
        let own = index(p, &power);
        elements[own] = element;
        digits.push(power.iter().rev().fold(0, |word, digit| word << place | digit));
        successors.push((own as u64 - power[0] + prime.add(power[0], prime.one)) as u32);
        let (top, mut below) = (power[k - 1], 0);
        for (digit, &c) in power.iter_mut().zip(modulus) {
            below = std::mem::replace(digit, prime.sub(below, prime.mul(top, c)));
        }
    }
    successors.iter_mut().for_each(|index| *index = elements[*index as usize]);
    let (places, half) = (GROUP_BITS / place, 1 << (place - 1));
    let group_index = |bits: u64| {
        let digits = (0..places).map(|i| (bits >> (i * place)) % (2 * half) % p);
        digits.rev().fold(0, |index, digit| index * p + digit) as u16
    };
    let group = (places * place, p.pow(places as u32) as usize);
    let indices = (0..1 << group.0).map(group_index).collect();
    let relief = ((0..k).map(|i| half << (i * place)).sum(), half - half % p);
    Box::new(Zech { p, units, place, digits, elements, successors, group, indices, relief })
}

fn index(p: u64, digits: &[u64]) -> usize {
    digits.iter().rev().fold(0, |index, digit| index * p + digit) as usize
}

impl Zech {
    /// For a `value` below twice the number of units.
    #[inline(always)]
    fn wrapped(&self, value: u32) -> u32 {
        value.min(value.wrapping_sub(self.units))
    }

    #[inline(always)]
    fn times(&self, a: u32, b: u32) -> u32 {
        let product = self.wrapped((a + b).wrapping_sub(2)).wrapping_add(1);
        select_unpredictable(a.min(b) == 0, 0, product)
    }

    #[inline(always)]
    fn plus(&self, a: u32, b: u32) -> u32 {
        if a.min(b) == 0 {
            return a + b;
        }
        self.times(a, self.successors[self.wrapped(b + self.units - a) as usize])
    }

    /// Zero stays zero.
    #[inline(always)]
    fn power(&self, a: u64, exponent: u64) -> u64 {
        a.checked_sub(1).map_or(0, |log| log * exponent % u64::from(self.units) + 1)
    }
}

impl Family for Zech {
    fn shape(&self) -> (usize, usize) {
        (1, 1)
    }

    fn run(&self, task: Task) {
        run(Spread(self), self, task);
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        out[0] = self.elements[index(self.p, plain)].into();
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        let digits = self.digits[a[0] as usize];
        for (i, c) in plain.iter_mut().enumerate() {
            *c = digits >> (self.place * i) & ((1 << self.place) - 1);
        }
    }

    fn invert(&self, a: &mut [u64]) -> bool {
        a[0] = self.power(a[0], (self.units - 1).into());
        true
    }
}

impl Arithmetic for &Zech {
    type Sum = u32;

    #[inline(always)]
    fn width(self) -> usize {
        1
    }

    #[inline(always)]
    fn sum(self) -> u32 {
        0
    }

    #[inline(always)]
    fn add_products(self, sum: &mut u32, weight: &[u64], row: &[u64]) {
        *sum = self.plus(*sum, self.times(weight[0] as u32, row[0] as u32));
    }

    #[inline(always)]
    fn reduce(self, sum: &mut u32, out: &mut [u64]) {
        out[0] = std::mem::take(sum).into();
    }
}

impl Single for &Zech {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        a[0] = self.plus(a[0] as u32, b[0] as u32).into();
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        let minus_one = self.units / 2 + 1;
        a[0] = self.plus(a[0] as u32, self.times(b[0] as u32, minus_one)).into();
    }
}

/// Sums of digits, each in its place of a word.
#[derive(Clone, Copy)]
struct Spread<'a>(&'a Zech);

impl Spread<'_> {
    #[inline(always)]
    fn product(self, a: &[u64], b: &[u64]) -> u64 {
        self.0.digits[self.0.times(a[0] as u32, b[0] as u32) as usize]
    }

    /// Brings each place back to below its top bit, if it is past that by four digits at most.
    #[inline(always)]
    fn relieved(self, sum: u64) -> u64 {
        let (tops, multiple) = self.0.relief;
        sum - ((sum & tops) >> (self.0.place - 1)) * multiple
    }
}

impl Arithmetic for Spread<'_> {
    type Sum = u64;
    const IS_BRIEF: bool = true;

    #[inline(always)]
    fn width(self) -> usize {
        1
    }

    #[inline(always)]
    fn sum(self) -> u64 {
        0
    }

    #[inline(always)]
    fn add_products(self, sum: &mut u64, weight: &[u64], row: &[u64]) {
        *sum = self.relieved(*sum + self.product(weight, row));
    }

    #[inline(always)]
    fn add_four(self, sum: &mut u64, weights: &[u64], rows: [&[u64]; 4]) {
        let product = |i: usize| self.product(&weights[i..], rows[i]);
        *sum = self.relieved(*sum + (product(0) + product(1) + product(2) + product(3)));
    }

    #[inline(always)]
    fn reduce(self, sum: &mut u64, out: &mut [u64]) {
        let (Zech { indices, elements, .. }, (bits, radix)) = (self.0, self.0.group);
        let (mut index, mut weight) = (0, 1);
        while weight < elements.len() {
            index += weight * usize::from(indices[*sum as usize & (indices.len() - 1)]);
            (*sum, weight) = (*sum >> bits, weight * radix);
        }
        out[0] = elements[index].into();
    }

    #[inline(always)]
    fn conjugate(self, _: &mut u64, a: &mut [u64]) {
        a[0] = self.0.power(a[0], self.0.p);
    }
}
