//! The primes that relations are made of, and the leading coefficients that are made of them.

use crate::numbers::{limbs, primes_up_to, WordPrime};
use crate::runtime::{Natural, Random};
use crate::strategy::integers::SieveSizes;
use std::collections::HashSet;

/// The square-free multipliers that are tried.
const MULTIPLIERS: [u64; 24] =
    [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55, 59];
/// The preferred bits of a prime in a leading coefficient. Smaller ones make for larger families,
/// but are missed in the sieve.
const LEAD_PRIME_BITS: f64 = 11.0;

/// The odd primes modulo which k n is a square, with a list for each fact about them.
pub struct FactorBase {
    /// k n.
    pub multiple: Natural,
    pub sizes: SieveSizes,
    /// Ascending.
    pub primes: Vec<u32>,
    pub fields: Vec<WordPrime>,
    /// A square root of k n, in the form of its field.
    pub roots: Vec<u64>,
    /// The rounded logarithm to base 2.
    pub logs: Vec<u8>,
    /// The multiples of p below 2^32 are what 1 / p modulo 2^32 takes to at most (2^32 - 1) / p.
    pub inverses: Vec<u32>,
    pub quotients: Vec<u32>,
}

fn log2(n: &Natural) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    (n.shr(dropped).to_u64().unwrap_or(u64::MAX) as f64).log2() + dropped as f64
}

/// Knuth and Schroeppel's k: the one for which small primes take the most bits out of y^2 - k n.
fn multiplier(n: &Natural, primes: &[usize]) -> u64 {
    let mut scores = MULTIPLIERS.map(|k| {
        let twos = [2.0, 0.5, 1.0, 0.5][(k * n.rem_word(8) % 8 / 2) as usize];
        twos - (k as f64).log2() / 2.0
    });
    for &p in primes {
        let (mut root_counts, residue) = (vec![0u8; p], n.rem_word(p as u64));
        (0..p).for_each(|y| root_counts[y * y % p] += 1);
        let bits = (p as f64).log2() / (p - 1) as f64;
        for (score, k) in scores.iter_mut().zip(MULTIPLIERS) {
            *score += bits * f64::from(root_counts[(k * residue) as usize % p]);
        }
    }
    let best = MULTIPLIERS.into_iter().zip(scores).max_by(|a, b| a.1.total_cmp(&b.1));
    best.map_or(1, |(k, _)| k)
}

impl FactorBase {
    /// The error is a small prime that divides `n`.
    pub fn new(n: &Natural, sizes: SieveSizes) -> Result<FactorBase, u64> {
        // About half of the primes qualify, and this range holds three times as many as are needed.
        let odd = primes_up_to(3 * sizes.primes * (sizes.primes.ilog2() as usize + 1)).split_off(1);
        let multiple = n.mul(&multiplier(n, &odd[..50]).into());
        let (mut fields, mut roots) = (Vec::new(), Vec::new());
        for field in odd.into_iter().map(|p| WordPrime::new(p as u64)) {
            match field.encode(multiple.rem_word(field.p)) {
                _ if fields.len() == sizes.primes => break,
                0 if n.rem_word(field.p) == 0 => return Err(field.p),
                0 => roots.push(0),
                residue => roots.extend(field.sqrt(residue)),
            }
            fields.resize(roots.len(), field);
        }
        let primes: Vec<u32> = fields.iter().map(|field| field.p as u32).collect();
        Ok(FactorBase {
            logs: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            inverses: primes.iter().map(|&p| limbs::word_inverse(p.into()) as u32).collect(),
            quotients: primes.iter().map(|&p| u32::MAX / p).collect(),
            multiple,
            sizes,
            primes,
            fields,
            roots,
        })
    }

    /// The index of the first prime that is at least `bound`.
    pub fn index_of(&self, bound: u32) -> usize {
        self.primes.partition_point(|&p| p < bound)
    }

    /// A cofactor below this bound is a prime that is worth keeping.
    pub fn large_bound(&self) -> u64 {
        self.sizes.large_multiple * u64::from(self.primes[self.primes.len() - 1])
    }

    /// The bits of the largest value, M (k n / 2)^(1/2), where the interval has 2 M places.
    pub fn value_bits(&self) -> f64 {
        (self.sizes.interval as f64).log2() + log2(&self.multiple) / 2.0 - 1.5
    }
}

/// A source of distinct leading coefficients A, near the (2 k n)^(1/2) / M that keeps values least.
pub struct Leads<'a> {
    base: &'a FactorBase,
    bits: f64,
    /// The primes in each.
    count: usize,
    /// How far from the ideal prime's index they are drawn. It grows as the choices run out.
    spread: usize,
    used: HashSet<Vec<usize>>,
}

impl<'a> Leads<'a> {
    pub fn new(base: &'a FactorBase) -> Leads<'a> {
        let bits = log2(&base.multiple) / 2.0 + 1.5 - (base.sizes.interval as f64).log2();
        let each = f64::from(base.primes[base.primes.len() / 2]).log2().min(LEAD_PRIME_BITS);
        Leads { base, bits, count: (bits / each).ceil() as usize, spread: 12, used: HashSet::new() }
    }

    /// The indices of its primes. All but the last are random, and that one makes up the size.
    pub fn choose(&mut self, random: &mut Random) -> Vec<usize> {
        let (base, last) = (self.base, self.base.primes.len() - 1);
        let nearest = |bits: f64| base.index_of(bits.exp2() as u32).min(last);
        let centre = nearest(self.bits / self.count as f64);
        loop {
            let (low, high) = (centre.saturating_sub(self.spread), last.min(centre + self.spread));
            let draw = |_| low + (random.word() % (high - low + 1) as u64) as usize;
            let mut lead: Vec<usize> = (1..self.count).map(draw).collect();
            let drawn: f64 = lead.iter().map(|&i| f64::from(base.primes[i]).log2()).sum();
            lead.push(nearest(self.bits - drawn));
            lead.sort_unstable();
            if lead.windows(2).all(|pair| pair[0] != pair[1]) {
                if lead.iter().all(|&i| base.roots[i] != 0) && self.used.insert(lead.clone()) {
                    return lead;
                }
                self.spread += 1;
            }
        }
    }
}
