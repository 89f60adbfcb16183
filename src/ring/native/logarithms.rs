//! Tiny extension fields of odd characteristic, by tables of logarithms.
//!
//! A unit is its logarithm plus 2(q - 1), and zero is 0. So the sum of two elements indexes their
//! product, in a table that starts with zeros. The table holds a product's digits apart in one
//! word, where they are summed as they are. Digits keep the ring's Montgomery form, which is linear.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::Family;
use crate::numbers::WordPrime;
use crate::runtime::Natural;

struct Logarithms {
    prime: WordPrime,
    k: u32,
    /// The bits of a digit's place in a word.
    place: u32,
    /// 2^`shift` / p, rounded up. It fits a place, and divides any digit of a sum exactly.
    reciprocal: u64,
    shift: u32,
    /// The even places, and their bits that a quotient by p takes.
    even: [u64; 2],
    /// The powers of p, from the highest place down.
    radices: u64,
    units: u64,
    /// The spread digits of each sum of two elements.
    products: Vec<u64>,
    /// The element with each index.
    elements: Vec<u16>,
}

/// The digits of `modulus` are in Montgomery form.
pub fn family(prime: WordPrime, modulus: &[u64]) -> Box<dyn Family> {
    let (p, k) = (prime.p, modulus.len() as u32 - 1);
    let tail: Vec<u64> = modulus.iter().map(|&c| p - prime.decode(c)).collect();
    let digit = |index: u64, i: u32| index / p.pow(i) % p;
    let times = |a: u64, b: u64| {
        // Horner's rule in the digits of b, on indices.
        (0..=b.ilog(p)).rev().fold(0, |sum, bit| {
            let next = |i: u32| {
                digit(sum * p, i)
                    + digit(sum, k - 1) * tail[i as usize]
                    + digit(b, bit) * digit(a, i)
            };
            (0..k).rev().fold(0, |index, i| index * p + next(i) % p)
        })
    };
    Box::new(Logarithms::new(prime, k, &times))
}

impl Logarithms {
    /// `times` multiplies two indices.
    fn new(prime: WordPrime, k: u32, times: &dyn Fn(u64, u64) -> u64) -> Self {
        let (p, units) = (prime.p, prime.p.pow(k) as usize - 1);
        let cycle = |g: u64| -> Vec<u64> {
            std::iter::successors(Some(1), |&power| Some(times(power, g)).filter(|&next| next != 1))
                .collect()
        };
        let powers =
            (p..).map(cycle).find(|powers| powers.len() == units).expect("a field has a generator");
        let place = (64 / k).min(16);
        let (mut products, mut elements) = (vec![0; 6 * units], vec![0; units + 1]);
        for (log, &power) in powers.iter().enumerate() {
            let digits = (0..k).rev().map(|i| prime.encode(power / p.pow(i)));
            let spread = digits.clone().fold(0, |word, digit| word << place | digit);
            let index = digits.fold(0, |index, digit| index * p + digit);
            (products[4 * units + log], products[5 * units + log]) = (spread, spread);
            elements[index as usize] = (2 * units + log) as u16;
        }
        let (shift, each) = (place + p.ilog2(), |i: u32| 1u64 << (place * i));
        let evens: u64 = (0..k).step_by(2).map(each).sum();
        Logarithms {
            prime,
            k,
            place,
            reciprocal: (1u64 << shift).div_ceil(p),
            shift,
            even: [place, 2 * place - shift].map(|bits| evens * ((1 << bits) - 1)),
            radices: (0..k).map(|i| p.pow(i) * each(k - 1 - i)).sum(),
            units: units as u64,
            products,
            elements,
        }
    }

    #[inline(always)]
    fn spread(&self, a: u64) -> u64 {
        self.products[(a + 2 * self.units) as usize]
    }

    /// The element whose digits are those of `sum` modulo p.
    #[inline(always)]
    fn gather(&self, sum: u64) -> u64 {
        // Every other digit at a time, so that each has room for its product.
        let quotients = |digits: u64| {
            let products = u128::from(digits & self.even[0]) * u128::from(self.reciprocal);
            (products >> self.shift) as u64 & self.even[1]
        };
        let both = quotients(sum) | quotients(sum >> self.place) << self.place;
        // One product gathers the index in the highest place.
        let gathered = (sum - both * self.prime.p).wrapping_mul(self.radices);
        let index = gathered >> (self.place * (self.k - 1)) & ((1 << self.place) - 1);
        self.elements[index as usize].into()
    }

    /// The unit whose logarithm is `factor` times that of a. Zero stays zero.
    #[inline(always)]
    fn power(&self, a: u64, factor: u64) -> u64 {
        if a == 0 {
            0
        } else {
            2 * self.units + u64::from((a * factor) as u32 % self.units as u32)
        }
    }
}

impl Family for Logarithms {
    fn shape(&self) -> (usize, usize) {
        (1, 1)
    }

    fn run(&self, task: Task) {
        run(self, self, task);
    }

    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        let index = plain.iter().rev().fold(0, |index, &c| index * self.prime.p + c);
        out[0] = self.elements[index as usize].into();
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        let spread = self.spread(a[0]);
        for (i, c) in (0..).zip(plain) {
            *c = spread >> (self.place * i) & ((1 << self.place) - 1);
        }
    }

    fn invert(&self, a: &mut [u64]) -> bool {
        a[0] = self.power(a[0], self.units - 1);
        true
    }

    fn pow(&self, out: &mut [u64], base: &[u64], exponent: &Natural) -> bool {
        out[0] = self.power(base[0], exponent.rem_word(self.units));
        true
    }
}

impl Arithmetic for &Logarithms {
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
        *sum += self.products[(weight[0] + row[0]) as usize];
    }

    #[inline(always)]
    fn reduce(self, sum: &mut u64, out: &mut [u64]) {
        out[0] = self.gather(std::mem::take(sum));
    }

    #[inline(always)]
    fn conjugate(self, _: &mut u64, a: &mut [u64]) {
        a[0] = self.power(a[0], self.prime.p);
    }
}

impl Single for &Logarithms {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        let mut sum = self.spread(a[0]);
        self.add_products(&mut sum, &[2 * self.units], b);
        self.reduce(&mut sum, a);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        let (mut sum, minus_one) = (self.spread(a[0]), 2 * self.units + self.units / 2);
        self.add_products(&mut sum, &[minus_one], b);
        self.reduce(&mut sum, a);
    }
}
