//! Residues modulo primes just below 2^50, for an odd modulus p of any size, where lanes have IFMA.
//!
//! A coefficient is cut into digits of 52 bits, with one coefficient in each 64-bit lane. Both
//! directions are then small matrix products between digits and residues.

use super::large::Prime;
use super::{Codec, Modular, Rows};
use crate::numbers::limbs::word_inverse;
use crate::numbers::WordPrime;
use crate::runtime::{interrupt, Natural};
use crate::simd::{dispatch, reserve, Backend, Lanes, MAX_LANES};
use std::ops::Range;

/// The largest first.
pub static IFMA_PRIMES: &[u64] = &include!(concat!(env!("OUT_DIR"), "/ifma_primes.rs"));

const DIGIT: usize = 52;
const MASK: u64 = (1 << DIGIT) - 1;
/// Fraction bits in the estimate of k. It falls short by less than 2^-39, and is raised by 2^-10.
const FRACTION: u32 = 49;
/// Coefficients in the widest vector.
const COLUMNS: usize = MAX_LANES / 2;
/// Primes that share one pass over the digits of a multi-word coefficient.
const TILE: usize = 4;

/// One word of each coefficient.
type Words = [u64; COLUMNS];

struct Row {
    prime: Prime<50>,
    /// 2^50 - m.
    deficit: u64,
    /// 2^52 times the weight of each digit.
    digit_weights: Vec<u64>,
    /// What turns a residue into y_i.
    weight: [u64; 2],
    reciprocal: u64,
    /// The digits of 2^104 M / m_i modulo p.
    cofactor: Vec<u64>,
}

pub struct IfmaCodec {
    backend: Backend,
    limbs: usize,
    rows: Vec<Row>,
    /// The digits of -2^104 M modulo p, of p, and of -p.
    excess: Vec<u64>,
    modulus: Vec<u64>,
    complement: Vec<u64>,
    minus_inverse: u64,
    /// Set if there is one prime, whose residue is the sum itself: p, and the scale as its factor.
    rescaling: Option<(Prime<50>, [u64; 2])>,
}

impl IfmaCodec {
    /// `join` multiplies residue i by `corrections[i]`, and its results by `scale`.
    pub fn new(
        backend: Backend,
        [p, scale]: &[Natural; 2],
        primes: &[u64],
        corrections: &[u64],
    ) -> Self {
        let limbs = p.bits().div_ceil(64);
        let count = if p.bits() < DIGIT { 1 } else { (64 * limbs).div_ceil(DIGIT) };
        let product = primes.iter().fold(Natural::from(1u64), |product, &m| product.mul(&m.into()));
        let words = p.to_u64().zip(scale.to_u64()).filter(|_| primes.len() == 1);
        let rescaling = words.map(|(p, scale)| (Prime::of(p), Prime::<50>::prepare(p, scale)));
        let scale = scale.shl(2 * DIGIT).rem(p);
        let scaled = |value: &Natural| digits(&value.rem(p).mul(&scale).rem(p), count);
        let row = |(&m, &correction): (&u64, &u64)| {
            let (field, cofactor) = (WordPrime::new(m), product.div(&m.into()));
            let (base, inverse) =
                (field.encode(1 << DIGIT), field.invert(field.encode(cofactor.rem_word(m))));
            let powers =
                std::iter::successors(Some(field.decode(base)), |&w| Some(field.mul(w, base)));
            Row {
                prime: Prime::of(m),
                deficit: (1 << 50) - m,
                digit_weights: powers.take(count).collect(),
                weight: Prime::<50>::prepare(m, field.mul(inverse, correction)),
                reciprocal: ((1 << (DIGIT as u32 + FRACTION)) / u128::from(m)) as u64,
                cofactor: scaled(&cofactor),
            }
        };
        let modulus = digits(p, count);
        IfmaCodec {
            backend,
            limbs,
            rows: primes.iter().zip(corrections).map(row).collect(),
            excess: scaled(&product.mul(&p.sub(&1u64.into()))),
            complement: digits(&Natural::from(1u64).shl(count * DIGIT).sub(p), count),
            minus_inverse: word_inverse(modulus[0]).wrapping_neg(),
            modulus,
            rescaling,
        }
    }
}

fn digits(value: &Natural, count: usize) -> Vec<u64> {
    let words = value.to_words();
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    let from = |bit: usize| ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u64;
    (0..count).map(|j| from(j * DIGIT) & MASK).collect()
}

/// Scratch for one vector of coefficients. Its lengths give their size.
struct Room<'a, L: Lanes> {
    /// Two more than a coefficient has.
    digits: &'a mut [L::V],
    words: &'a mut [Words],
}

/// Calls `$kernel` with a `Room`. For the common sizes that is on the stack, so that loops unroll
/// and it becomes registers.
macro_rules! with_room {
    ($codec:ident.$kernel:ident($($argument:expr),*)) => {
        dispatch!($codec.backend, l => if l.has_ifma() {
            macro_rules! call {
                ($digits:expr, $words:expr) => {
                    $codec.$kernel(l, Room { digits: &mut $digits, words: &mut $words }, $($argument),*)
                };
            }
            let (zero, word) = (l.splat32(0), [0; COLUMNS]);
            match ($codec.modulus.len(), $codec.limbs) {
                (1, 1) => call!([zero; 1 + 2], [word; 1]),
                (2, 1) => call!([zero; 2 + 2], [word; 1]),
                (3, 2) => call!([zero; 3 + 2], [word; 2]),
                (5, 4) => call!([zero; 5 + 2], [word; 4]),
                (8, 6) => call!([zero; 8 + 2], [word; 6]),
                (digits, limbs) => call!(vec![zero; digits + 2], vec![word; limbs]),
            }
        })
    };
}

impl Codec for IfmaCodec {
    fn limbs(&self) -> usize {
        self.limbs
    }

    fn split(&self, coefficients: &[u64], primes: Range<usize>, rows: &mut [u32], stride: usize) {
        let (block, primes) = (MAX_LANES * self.limbs, &self.rows[primes]);
        let (body, rest) = coefficients.split_at(coefficients.len() / block * block);
        let mut tail = rest.to_vec();
        tail.resize(rest.len().next_multiple_of(block), 0);
        for (words, start) in [(body, 0), (&tail, 2 * body.len() / self.limbs)] {
            with_room!(self.split_lanes(words, primes, &mut rows[start..], stride));
        }
    }

    fn join(&self, rows: Rows, window: Range<usize>, mut out: Vec<u64>) -> Vec<u64> {
        let columns = self.backend.lanes() / 2;
        let (vectors, len) = (window.len().div_ceil(columns), window.len() * self.limbs);
        out.clear();
        reserve(&mut out, vectors * columns * self.limbs);
        let rows: Vec<_> = (0..self.rows.len()).map(|i| &rows(i)[2 * window.start..]).collect();
        match self.rescaling {
            Some((p, scale)) => dispatch!(self.backend, l => {
                let (m, weight) = (self.rows[0].prime, Prime::<50>::splat(l, self.rows[0].weight));
                for residues in rows[0][..vectors * l.count()].chunks_exact(l.count()) {
                    let sum = m.settle(l, m.times(l, l.load(residues), weight));
                    l.append(&mut out, p.settle(l, p.times(l, sum, Prime::<50>::splat(l, scale))));
                }
            }),
            None => with_room!(self.join_lanes(&rows, vectors, &mut out)),
        }
        out.truncate(len);
        out
    }
}

impl IfmaCodec {
    #[inline(always)]
    fn split_lanes<L: Lanes>(
        &self,
        l: L,
        Room { digits, words }: Room<L>,
        coefficients: &[u64],
        primes: &[Row],
        rows: &mut [u32],
        stride: usize,
    ) {
        let (digits, limbs) = (&mut digits[2..], words.len());
        for (index, block) in coefficients.chunks_exact(L::N / 2 * limbs).enumerate() {
            if limbs > 1 {
                interrupt::poll(block.len() * primes.len());
                for (j, words) in words.iter_mut().enumerate() {
                    *words = std::array::from_fn(|column| block[column % (L::N / 2) * limbs + j]);
                }
                cut(l, words, digits);
            }
            let mut first = 0;
            while limbs > 1 && first + TILE <= primes.len() {
                for (i, value) in (first..).zip(weigh::<L, TILE>(l, &primes[first..], digits)) {
                    l.store(&mut rows[i * stride + index * L::N..], value);
                }
                first += TILE;
            }
            for (i, row) in primes.iter().enumerate().skip(first) {
                let [value] = match limbs {
                    1 => [row.loosen(l, l.load(block))],
                    _ => weigh(l, &primes[i..], digits),
                };
                l.store(&mut rows[i * stride + index * L::N..], value);
            }
        }
    }

    #[inline(always)]
    fn join_lanes<L: Lanes>(
        &self,
        l: L,
        Room { digits: sums, words }: Room<L>,
        residues: &[&[u32]],
        vectors: usize,
        out: &mut Vec<u64>,
    ) {
        let (count, limbs, zero) = (sums.len() - 2, words.len(), l.splat32(0));
        for start in (0..vectors).map(|index| index * L::N) {
            if limbs > 1 {
                interrupt::poll(L::N / 2 * limbs * residues.len());
            }
            sums.fill(zero);
            let (mut estimate, mut first) = (l.splat64(1 << (FRACTION - 10)), 0);
            while limbs > 1 && first + TILE <= residues.len() {
                estimate = self.add_terms::<L, TILE>(l, sums, residues, [first, start], estimate);
                first += TILE;
            }
            for i in first..residues.len() {
                estimate = self.add_terms::<L, 1>(l, sums, residues, [i, start], estimate);
            }
            add_multiples(l, sums, [(l.shr64(estimate, FRACTION), &self.excess[..count])]);
            // Two steps of Montgomery's reduction leave less than 2p.
            for step in 0..2 {
                let q = l.madd52([zero; 2], sums[step], l.splat64(self.minus_inverse))[0];
                add_multiples(l, &mut sums[step..], [(q, &self.modulus[..count])]);
                sums[step + 1] = l.add64(sums[step + 1], l.shr64(sums[step], DIGIT as u32));
            }
            self.reduce_once(l, &mut sums[2..]);
            pack(l, &sums[2..], words);
            if limbs == 1 {
                l.append(out, l.load(&words[0]));
                continue;
            }
            for column in 0..L::N / 2 {
                out.extend(words.iter().map(|words| words[column]));
            }
        }
    }

    /// Adds y_i times its cofactor for `K` rows from `first` on, at lane `start` of each. Returns
    /// `estimate` plus their y_i / m_i.
    #[inline(always)]
    fn add_terms<L: Lanes, const K: usize>(
        &self,
        l: L,
        sums: &mut [L::V],
        residues: &[&[u32]],
        [first, start]: [usize; 2],
        mut estimate: L::V,
    ) -> L::V {
        let mut terms = [(estimate, &[][..]); K];
        let rows = self.rows[first..][..K].iter().zip(&residues[first..][..K]);
        for (term, (row, residues)) in terms.iter_mut().zip(rows) {
            l.prefetch(residues, start + 8 * L::N);
            let y =
                row.prime.times(l, l.load(&residues[start..]), Prime::<50>::splat(l, row.weight));
            estimate = l.madd52([estimate; 2], y, l.splat64(row.reciprocal))[1];
            *term = (y, &row.cofactor[..sums.len() - 2]);
        }
        add_multiples(l, sums, terms);
        estimate
    }

    /// From below 2p in loose digits, to below p in exact ones.
    #[inline(always)]
    fn reduce_once<L: Lanes>(&self, l: L, digits: &mut [L::V]) {
        if let [value] = digits {
            return *value = l.reduce_once64(*value, l.splat64(self.modulus[0]));
        }
        let (zero, complement) = (l.splat32(0), &self.complement[..digits.len()]);
        let mut carry = zero;
        for (&digit, &complement) in digits.iter().zip(complement) {
            carry = l.shr64(l.add64(l.add64(digit, l.splat64(complement)), carry), DIGIT as u32);
        }
        let reaches = l.sub64(zero, std::mem::replace(&mut carry, zero));
        for (digit, &complement) in digits.iter_mut().zip(complement) {
            let sum = l.add64(l.add64(*digit, l.and(l.splat64(complement), reaches)), carry);
            (*digit, carry) = (l.and(sum, l.splat64(MASK)), l.shr64(sum, DIGIT as u32));
        }
    }
}

impl Row {
    /// Below 4m, by 2^50 = `deficit`. `build.rs` checks that the deficits are small enough.
    #[inline(always)]
    fn loosen<L: Lanes>(&self, l: L, value: L::V) -> L::V {
        let low = l.and(value, l.splat64((1 << 50) - 1));
        l.madd52([low; 2], l.shr64(value, 50), l.splat64(self.deficit))[0]
    }
}

/// The loose residues of the digits modulo the first `K` primes.
#[inline(always)]
fn weigh<L: Lanes, const K: usize>(l: L, rows: &[Row], digits: &[L::V]) -> [L::V; K] {
    let weights: [&[u64]; K] = std::array::from_fn(|i| &rows[i].digit_weights[..digits.len()]);
    let (mut sums, mut residues) = ([[l.splat32(0); 2]; K], [l.splat32(0); K]);
    for (j, &digit) in digits.iter().enumerate() {
        for (sum, weights) in sums.iter_mut().zip(weights) {
            *sum = l.madd52(*sum, digit, l.splat64(weights[j]));
        }
    }
    for (i, residue) in residues.iter_mut().enumerate() {
        // Montgomery's reduction leaves less than 2^58.
        *residue = rows[i].loosen(l, rows[i].prime.montgomery(l, sums[i]));
    }
    residues
}

/// Adds the products of vectors with numbers, which have equally many digits.
#[inline(always)]
fn add_multiples<L: Lanes, const K: usize>(l: L, sums: &mut [L::V], terms: [(L::V, &[u64]); K]) {
    let count = terms[0].1.len();
    let (sums, mut carry) = (&mut sums[..count + 1], l.splat32(0));
    for j in 0..count {
        let mut pair = [sums[j], l.splat32(0)];
        for (y, digits) in terms {
            pair = l.madd52(pair, y, l.splat64(digits[j]));
        }
        (sums[j], carry) = (l.add64(pair[0], carry), pair[1]);
    }
    sums[count] = l.add64(sums[count], carry);
}

/// Words into digits. Products ignore the bits above a digit, so those stay.
#[inline(always)]
fn cut<L: Lanes>(l: L, words: &[Words], digits: &mut [L::V]) {
    for (j, digit) in digits.iter_mut().enumerate() {
        let (word, shift) = (j * DIGIT / 64, (j * DIGIT % 64) as u32);
        *digit = l.shr64(l.load(&words[word]), shift);
        if shift as usize + DIGIT > 64 && word + 1 < words.len() {
            *digit = l.add64(*digit, l.shl64(l.load(&words[word + 1]), 64 - shift));
        }
    }
}

/// Exact digits into words. A word has bits of two digits or of three.
#[inline(always)]
fn pack<L: Lanes>(l: L, digits: &[L::V], words: &mut [Words]) {
    for (j, words) in words.iter_mut().enumerate() {
        let (first, shift) = (64 * j / DIGIT, 64 * j % DIGIT);
        let mut word = l.shr64(digits[first], shift as u32);
        for (next, place) in [(first + 1, DIGIT - shift), (first + 2, 2 * DIGIT - shift)] {
            if place < 64 && next < digits.len() {
                word = l.add64(word, l.shl64(digits[next], place as u32));
            }
        }
        l.store(words, word);
    }
}
