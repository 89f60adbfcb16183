//! Powers of single elements, and the two equations that solve a quadratic.

use super::{Native, Space, Task};
use crate::numbers::windows;
use crate::runtime::{interrupt, Natural, Random};
use crate::strategy::{tuning, window_width};

/// The rows of scratch space that `power` takes, at the widest window.
pub const POWER_ROWS: usize = 2 + (1 << tuning::WINDOW_BITS.len());
/// Past this many twos in q - 1, the quadratic cost of Tonelli and Shanks's method shows.
const MOST_TWOS: usize = 48;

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

/// For q - 1 = 2^twos t, with t odd.
pub struct SquareRoots {
    twos: usize,
    /// (t - 1) / 2.
    exponent: Natural,
    /// The squares of an element of order 2^twos, one after another from that element on.
    unities: Vec<u64>,
    /// The element -1/2.
    minus_half: Vec<u64>,
}

/// Solves y^2 + y = c over GF(2): for each bit, a c with that as its highest and then its y, or zeros.
pub struct Halves(Vec<u64>);

impl Native {
    /// Words of scratch space that are enough for each method here.
    pub fn element_space(&self) -> usize {
        (POWER_ROWS + 10) * self.width
    }

    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.run(Task::Mul { out, a, b });
    }

    /// Of single elements.
    pub fn pow(&self, out: &mut [u64], base: &[u64], exponent: &Natural, space: Space) {
        match exponent.is_zero() {
            true => out.copy_from_slice(&self.one),
            false => power(out, base, exponent, &mut |out, a, b| self.mul(out, a, b), space),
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

    /// What `sqrt` needs, unless the characteristic is 2 or too many twos divide q - 1.
    pub fn square_roots(&self) -> Option<&SquareRoots> {
        let roots =
            self.characteristic.bit(0).then(|| self.square_roots.get(|| SquareRoots::new(self)));
        roots.filter(|roots| roots.twos <= MOST_TWOS)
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

impl SquareRoots {
    fn new(field: &Native) -> SquareRoots {
        let (p, width) = (&field.characteristic, field.width);
        let units = p.pow(field.degree).sub(&1.into());
        let (twos, mut random) = (units.trailing_zeros(), Random::new(0));
        let (mut unities, mut minus_half) = (vec![0; twos.min(MOST_TWOS) * width], vec![0; width]);
        Space::with(field.element_space(), |mut space| {
            // (p - 1) / 2 times 1, by doubling.
            let twice = space.take(width);
            for bit in (1..p.bits()).rev() {
                twice.copy_from_slice(&minus_half);
                field.run(Task::Add { a: &mut minus_half, b: twice, len: 1 });
                field.run(Task::Add { a: &mut minus_half, b: &field.one, len: p.bit(bit).into() });
            }
            let (candidate, minus_one) = (space.take(width), space.take(width));
            field.run(Task::Sub { a: minus_one, b: &field.one, len: 1 });
            if twos == 1 {
                unities.copy_from_slice(minus_one);
            }
            while twos <= MOST_TWOS && unities[(twos - 1) * width..] != *minus_one {
                field.random(&mut random, candidate, space.scope());
                field.pow(&mut unities[..width], candidate, &units.shr(twos), space.scope());
                for i in 1..twos {
                    let (known, row) = unities.split_at_mut(i * width);
                    field.mul(row, &known[(i - 1) * width..], &known[(i - 1) * width..]);
                }
            }
        });
        SquareRoots { twos, exponent: units.shr(twos + 1), unities, minus_half }
    }

    pub fn minus_half(&self) -> &[u64] {
        &self.minus_half
    }

    /// Sets `root` to a square root of `a`, by Tonelli and Shanks. Returns false if there is none.
    pub fn sqrt(&self, field: &Native, root: &mut [u64], a: &[u64], mut space: Space) -> bool {
        if let Some(prime) = field.family.word_prime() {
            return prime.sqrt(a[0]).map(|found| root[0] = found).is_some();
        }
        let width = field.width;
        let [mut error, mut power, mut next] = [0; 3].map(|_| space.take(width));
        field.pow(power, a, &self.exponent, space.scope());
        field.mul(root, power, a);
        // root^2 = a error, and each round lowers the order of the error, a power of two.
        field.mul(error, root, power);
        while *error != *field.one && field.len(a) > 0 {
            let mut order = 0;
            power.copy_from_slice(error);
            while *power != *field.one {
                field.mul(next, power, power);
                (power, next, order) = (next, power, order + 1);
            }
            if order == self.twos {
                return false;
            }
            let unity = |order: usize| &self.unities[(self.twos - order) * width..][..width];
            field.mul(next, root, unity(order + 1));
            root.copy_from_slice(next);
            field.mul(next, error, unity(order));
            (error, next) = (next, error);
        }
        true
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
