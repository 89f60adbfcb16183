//! Powers of single elements, and the equation that solves a quadratic in characteristic 2.

use super::squares::MOST_DIGITS;
use super::{Native, Space, Task};
use crate::numbers::windows;
use crate::runtime::{interrupt, Natural};
use crate::strategy::{tuning, window_width};

/// The rows of scratch space that `power` takes, at the widest window.
pub const POWER_ROWS: usize = 2 + (1 << tuning::WINDOW_BITS.len());
/// The elements that a square root by norms holds for each halving of the degree, and at its end.
const NORM_ROWS: usize = 16;

/// Sets the first argument to the product of the others. One row given twice is squared.
type Multiply<'a> = &'a mut dyn FnMut(&mut [u64], &[u64], &[u64]);

/// Sets `out` to a power of `base`, which is as long, by sliding windows. The exponent is not zero.
pub fn power(out: &mut [u64], base: &[u64], exponent: &Natural, mul: Multiply, mut space: Space) {
    let (size, width) = (out.len(), window_width(exponent));
    let odd_powers = space.take(size << (width - 1));
    let (mut power, mut next) = (space.take(size), space.take(size));
    odd_powers[..size].copy_from_slice(base);
    if width > 1 {
        mul(next, base, base);
    }
    for i in 1..1 << (width - 1) {
        let (known, row) = odd_powers.split_at_mut(i * size);
        mul(row, &known[(i - 1) * size..], next);
    }
    let odd_power = |odd: usize| &odd_powers[odd / 2 * size..][..size];
    let mut windows = windows(exponent, width);
    power.copy_from_slice(odd_power(windows.next().map_or(1, |first| first.1)));
    for (squarings, odd) in windows {
        for _ in 0..squarings {
            interrupt::poll(size);
            mul(next, power, power);
            (power, next) = (next, power);
        }
        if odd > 0 {
            mul(next, power, odd_power(odd));
            (power, next) = (next, power);
        }
    }
    out.copy_from_slice(power);
}

/// Solves y^2 + y = c over GF(2): for each bit, a c with that as its highest and then its y, or zeros.
pub struct Halves(Vec<u64>);

impl Native {
    /// Words of scratch space that are enough for each method here.
    pub fn element_space(&self) -> usize {
        let halvings = self.degree.trailing_zeros() as usize;
        let rows = POWER_ROWS + MOST_DIGITS + NORM_ROWS * (halvings + 1);
        let prime_space = self.prime_field.as_ref().map_or(0, |prime| prime.element_space());
        rows * (self.width + self.form.words) + prime_space
    }

    #[inline]
    pub fn copy<'s>(&self, a: &[u64], space: &mut Space<'s>) -> &'s mut [u64] {
        let copy = space.take(a.len());
        copy.copy_from_slice(a);
        copy
    }

    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.run(Task::Mul { out, a, b });
    }

    /// Of single elements.
    pub fn pow(&self, out: &mut [u64], base: &[u64], exponent: &Natural, space: Space) {
        match (self.family.word_prime(), exponent.to_u64()) {
            (Some(prime), Some(exponent)) => out[0] = prime.pow(base[0], exponent),
            (_, Some(0)) => out.copy_from_slice(&self.one),
            _ if self.family.pow(out, base, exponent) => {}
            _ => power(out, base, exponent, &mut |out, a, b| self.mul(out, a, b), space),
        }
    }

    /// Raises the elements of a row to the power p^`times`.
    pub fn conjugate(&self, a: &mut [u64], len: usize, times: usize) {
        let leaps = (0..times / self.leap).map(|_| self.leap);
        for times in leaps.chain((0..times % self.leap).map(|_| 1)) {
            interrupt::poll(a.len());
            self.run(Task::Conjugate { a, len, times });
        }
    }

    /// Sets `y` to a root of y^2 + y = c in characteristic 2. Returns false if there is none.
    pub fn solve_halves(&self, y: &mut [u64], c: &[u64], mut space: Space) -> bool {
        let (words, Halves(table)) = (self.form.words, self.halves.get(|| Halves::new(self)));
        let pair = space.take(2 * words);
        self.family.decode(c, &mut pair[..words]);
        let is_solved = Halves::cancel(table, pair).is_none();
        y.fill(0);
        self.family.encode(&pair[words..], y);
        is_solved
    }
}

impl Halves {
    fn new(field: &Native) -> Halves {
        let (words, width) = (field.form.words, field.width);
        let mut table = vec![0; 2 * words * field.degree];
        let (mut pair, mut y, mut c) = (vec![0; 2 * words], vec![0; width], vec![0; width]);
        for bit in 1..field.degree {
            pair.fill(0);
            pair[words + bit / 64] = 1 << (bit % 64);
            y.fill(0);
            field.family.encode(&pair[words..], &mut y);
            field.mul(&mut c, &y, &y);
            field.run(Task::Add { a: &mut c, b: &y, len: 1 });
            field.family.decode(&c, &mut pair[..words]);
            let highest = Halves::cancel(&table, &mut pair).expect("only 0 and 1 give zero");
            table[2 * words * highest..][..2 * words].copy_from_slice(&pair);
        }
        Halves(table)
    }

    /// Cancels the bits of a c by the table, from the highest down, up to the first that it lacks.
    fn cancel(table: &[u64], pair: &mut [u64]) -> Option<usize> {
        for word in (0..pair.len() / 2).rev() {
            while pair[word] != 0 {
                let bit = 64 * word + pair[word].ilog2() as usize;
                let row = &table[bit * pair.len()..][..pair.len()];
                if row[word] == 0 {
                    return Some(bit);
                }
                pair.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
            }
        }
        None
    }
}
