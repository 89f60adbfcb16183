//! Field elements in the form that is fastest for a few of them, and kernels for short polynomials.
//!
//! Each family of fields supplies an `Arithmetic`, over which `kernels` is written once. `Native`
//! hides the family behind one indirect call for each task, and converts to and from the words of
//! the ring.

mod arithmetic;
mod binary;
mod elements;
mod euclid;
mod families;
mod general;
mod ifma;
mod kernels;
mod logarithms;
mod long_binary;
mod multi;
mod norms;
mod odd_extension;
mod points;
mod quadratic;
mod short_digits;
mod space;
mod squares;
mod stacked;
mod word;
mod zech;

pub use elements::{power, POWER_ROWS};
pub use euclid::{Euclid, Position, Regions};
pub use families::Base;
pub use kernels::{Product, Rows, Task};
pub use points::{Padded, Points};
pub use space::Space;
pub use stacked::{Stacked, STACKED_BLOCKS};

use crate::numbers::WordPrime;
use crate::runtime::cache::Lazy;
use crate::runtime::{Natural, Random};
use crate::strategy::tuning::Settings;

/// The most products in one sum, past which the spread digits of a tiny field could overflow.
pub const MOST_SUMMANDS: usize = 250;

/// One field's arithmetic. A plain element has the words that it has in the ring, perhaps without
/// its leading zeros.
trait Family: Send + Sync {
    /// The words of an element, and the elements of a block.
    fn shape(&self) -> (usize, usize);
    fn run(&self, task: Task);

    /// Into zeros.
    fn encode(&self, plain: &[u64], out: &mut [u64]) {
        out[..plain.len()].copy_from_slice(plain);
    }

    fn decode(&self, a: &[u64], plain: &mut [u64]) {
        plain.copy_from_slice(&a[..plain.len()]);
    }

    /// `encode` for each coefficient of a polynomial of the ring.
    fn encode_row(&self, form: Form, poly: &[u64], out: &mut [u64]) {
        form.unpack(poly, (out, self.shape().0), |plain, out| self.encode(plain, out));
    }

    /// The way back, into zeros.
    fn decode_row(&self, form: Form, row: &[u64], poly: &mut [u64]) {
        let Form { words, slot_bits, .. } = form;
        for (i, a) in row.chunks_exact(self.shape().0).enumerate() {
            let to = &mut poly[i * slot_bits / 64..][..words];
            let below = to[0];
            self.decode(a, to);
            to[0] = to[0] << (i * slot_bits % 64) | below;
        }
    }

    /// Inverts a unit. Returns false, having done nothing, if it has no way of its own.
    fn invert(&self, _a: &mut [u64]) -> bool {
        false
    }

    /// Of one element, for an exponent above 0. Returns false, having done nothing, if it has no way
    /// of its own.
    fn pow(&self, _out: &mut [u64], _base: &[u64], _exponent: &Natural) -> bool {
        false
    }

    /// None if it has no way of its own, which every odd prime field has.
    fn is_square(&self, _a: &[u64]) -> Option<bool> {
        None
    }

    /// The scalar arithmetic of a prime field of one word.
    fn word_prime(&self) -> Option<WordPrime> {
        None
    }
}

/// How the ring holds a polynomial's coefficients.
#[derive(Clone, Copy)]
struct Form {
    /// The words of a plain element, and of one of its digits.
    words: usize,
    limbs: usize,
    /// The distance between coefficients: whole words, or a power of two.
    slot_bits: usize,
    /// Whether that is the native form too.
    is_native: bool,
}

impl Form {
    fn terms(self, poly: &[u64]) -> usize {
        let spare = poly.last().map_or(0, |top| top.leading_zeros() as usize);
        (64 * poly.len() - spare).div_ceil(self.slot_bits)
    }

    /// Has `write` put each plain coefficient of `poly` in its `width` words of `out`.
    #[inline(always)]
    fn unpack(
        self,
        poly: &[u64],
        (out, width): (&mut [u64], usize),
        write: impl Fn(&[u64], &mut [u64]),
    ) {
        let Form { words, slot_bits, .. } = self;
        for (i, out) in out.chunks_exact_mut(width).take(self.terms(poly)).enumerate() {
            let (from, shift) = (&poly[i * slot_bits / 64..], i * slot_bits % 64);
            match slot_bits {
                0..=63 => write(&[from[0] >> shift & ((1 << slot_bits) - 1)], out),
                _ => write(&from[..words.min(from.len())], out),
            }
        }
    }
}

pub struct Native {
    family: Box<dyn Family>,
    form: Form,
    pub characteristic: Natural,
    /// The k of GF(p^k).
    pub degree: usize,
    /// The words of an element.
    pub width: usize,
    /// Kernels read and write this many elements at a time.
    pub block: usize,
    pub one: Vec<u64>,
    /// As the ring holds it.
    pub plain_one: Vec<u64>,
    /// The number of p-th powers in a long step of `Task::Conjugate`: the root of k.
    pub leap: usize,
    /// The crossover from these kernels to the general ones in factoring, in terms.
    pub longest: usize,
    /// Of an odd extension.
    prime_field: Option<Box<Native>>,
    square_roots: Lazy<Option<squares::SquareRoots>>,
    points: Lazy<Points>,
    halves: Lazy<elements::Halves>,
}

impl Native {
    pub fn word(prime: WordPrime, settings: Settings) -> Native {
        let (words, short) =
            (word::Words::new(prime, settings.backend), &settings.crossovers.short);
        let longest = if words.has_lanes() { short.narrow } else { short.wide };
        let form = Form { words: 1, limbs: 1, slot_bits: 64, is_native: true };
        Native::new(Box::new(words), form, prime.p.into(), &[prime.one], 1, longest)
    }

    fn new(
        family: Box<dyn Family>,
        form: Form,
        characteristic: Natural,
        plain_one: &[u64],
        degree: usize,
        longest: usize,
    ) -> Native {
        let (width, block) = family.shape();
        let mut one = vec![0; width];
        family.encode(plain_one, &mut one);
        Native {
            family,
            form,
            characteristic,
            degree,
            width,
            block,
            one,
            plain_one: plain_one.to_vec(),
            leap: (degree as f64).sqrt() as usize,
            longest,
            prime_field: None,
            square_roots: Lazy::new(),
            points: Lazy::new(),
            halves: Lazy::new(),
        }
    }

    #[inline]
    pub fn run(&self, task: Task) {
        self.family.run(task);
    }

    /// The elements of a row, without its leading zeros.
    #[inline]
    pub fn len(&self, row: &[u64]) -> usize {
        match row.iter().rposition(|&word| word != 0) {
            None => 0,
            Some(last) if self.width == 1 => last + 1,
            Some(last) => last / self.width + 1,
        }
    }

    /// The coefficients of a polynomial of the ring.
    pub fn terms(&self, poly: &[u64]) -> usize {
        self.form.terms(poly)
    }

    /// The words that the ring takes for this many coefficients.
    pub fn words_of(&self, terms: usize) -> usize {
        (terms * self.form.slot_bits).div_ceil(64)
    }

    /// Writes the coefficients of a polynomial of the ring into zeros.
    pub fn load(&self, poly: &[u64], out: &mut [u64]) {
        match self.form.is_native {
            true => out[..poly.len()].copy_from_slice(poly),
            false => self.family.encode_row(self.form, poly, out),
        }
    }

    /// The ring's words for the polynomial in a row.
    pub fn store(&self, row: &[u64]) -> Vec<u64> {
        let (Form { words, limbs, slot_bits, is_native }, len) = (self.form, self.len(row));
        let row = &row[..len * self.width];
        if is_native || len == 0 {
            return row.to_vec();
        }
        let mut poly = crate::simd::zeroed_words((len - 1) * slot_bits / 64 + words);
        self.family.decode_row(self.form, row, &mut poly);
        let used = poly.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        poly.truncate(if limbs == 1 { used } else { used.next_multiple_of(limbs) });
        poly
    }

    /// Inverts a unit. Returns false, having done nothing, if the ring's own way is as fast.
    pub fn invert(&self, a: &mut [u64], space: Space) -> bool {
        if self.family.invert(a) {
            return true;
        }
        let by_norm = self.degree == 2 && self.prime_field.is_some();
        if by_norm {
            norms::invert(self, a, space);
        }
        by_norm
    }

    /// Overwrites an element. Each digit is one of at least min(p, 2^63) values, evenly enough.
    pub fn random(&self, random: &mut Random, out: &mut [u64], mut space: Space) {
        let plain = space.take(self.form.words);
        match self.characteristic.to_u64().unwrap_or(u64::MAX) {
            2 => {
                plain.fill_with(|| random.word());
                plain[plain.len() - 1] >>= 64 * plain.len() - self.degree;
            }
            p => plain
                .iter_mut()
                .step_by(self.form.limbs)
                .for_each(|digit| *digit = random.word() % p),
        }
        out[..self.width].fill(0);
        self.family.encode(plain, &mut out[..self.width]);
    }
}
