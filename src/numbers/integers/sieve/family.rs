//! Sieves the polynomials that share a leading coefficient A = q_1 ... q_s.
//!
//! Let B = +-B_1 +- ... + B_s, where B_j is a root of k n modulo q_j and zero modulo the other q.
//! For each place t below 2 M, y = A t - (A M - B) makes y^2 - k n a multiple of A. A prime p divides
//! the quotient at two places in every p. A Gray code changes one sign at a time, and that moves
//! those places by an amount that is known beforehand.

use super::base::FactorBase;
use super::relations::Relation;
use crate::runtime::{interrupt, Natural};
use crate::simd::{dispatch, Backend};

/// The places, or the primes, that one vector operation looks at.
const RUN: usize = 64;
/// The bit that a place's sum of logarithms sets once it makes a candidate.
const MARK: u8 = 0x80;

pub struct Family<'a> {
    base: &'a FactorBase,
    /// The indices of the q_j.
    lead: Vec<usize>,
    a: Natural,
    /// A M - B.
    offset: Natural,
    /// Each 2 B_j, and for each prime 2 B_j / A.
    changes: Vec<(Natural, Vec<u32>)>,
    /// For each prime, the two first places at which it divides the value. Those of the q_j are
    /// meaningless, and their logarithms are zero.
    places: [Vec<u32>; 2],
    logs: Vec<u8>,
}

impl<'a> Family<'a> {
    pub fn new(base: &'a FactorBase, lead: Vec<usize>) -> Family<'a> {
        let half = base.sizes.interval as u64 / 2;
        let a = lead.iter().fold(Natural::from(1), |a, &i| a.mul(&base.fields[i].p.into()));
        // B_j = weight_j A / q_j.
        let (mut offset, mut weights, mut changes) = (a.mul(&half.into()), Vec::new(), Vec::new());
        let mut logs = base.logs.clone();
        for &i in &lead {
            let (field, others) = (base.fields[i], a.div(&base.fields[i].p.into()));
            let inverse = field.invert(field.encode(others.rem_word(field.p)));
            let weight = field.decode(field.mul(base.roots[i], inverse));
            let part = others.mul(&weight.into());
            (offset, logs[i]) = (offset.sub(&part), 0);
            weights.push(weight);
            changes.push((part.shl(1), vec![0; logs.len()]));
        }
        let mut places = [vec![0; logs.len()], vec![0; logs.len()]];
        let mut before = vec![0; lead.len()];
        for (i, &field) in base.fields.iter().enumerate().filter(|&(i, _)| logs[i] != 0) {
            // All the 1 / q_j from one inversion. The q_j are not encoded: the powers of the radix
            // that they lose cancel, and leave each 1 / q_j with one radix to spare.
            let mut product = field.one;
            for (before, &q) in before.iter_mut().zip(&lead) {
                (*before, product) = (product, field.mul(product, base.fields[q].p));
            }
            let (mut inverse, mut root) = (field.invert(product), base.roots[i]);
            let mut centre = field.decode(field.encode(half));
            for j in (0..lead.len()).rev() {
                let reciprocal = field.decode(field.mul(inverse, before[j]));
                inverse = field.mul(inverse, base.fields[lead[j]].p);
                let part = field.mul(reciprocal, weights[j]);
                (centre, root) = (field.sub(centre, part), field.mul(root, reciprocal));
                changes[j].1[i] = field.add(part, part) as u32;
            }
            places[0][i] = field.add(centre, field.decode(root)) as u32;
            places[1][i] = field.sub(centre, field.decode(root)) as u32;
        }
        Family { base, lead, a, offset, changes, places, logs }
    }

    /// The relations from all its polynomials.
    pub fn relations(mut self, backend: Backend) -> Vec<Relation> {
        let (base, mut found) = (self.base, Vec::new());
        let needed = base.value_bits() - (base.large_bound() as f64).log2() - base.sizes.slack;
        let mut sums = vec![0; 2 * base.sizes.interval];
        for number in 0..1usize << (self.lead.len() - 1) {
            interrupt::poll(sums.len() / 8);
            if number > 0 {
                let j = number.trailing_zeros() as usize;
                self.change_sign(j, number >> (j + 1) & 1 == 0, backend);
            }
            sums[..base.sizes.interval].fill(MARK - needed as u8);
            self.add_logarithms(&mut sums);
            for (run, sums) in sums[..base.sizes.interval].chunks_exact(RUN).enumerate() {
                if sums.iter().fold(0, |all, sum| all | sum) >= MARK {
                    let marked = (0..RUN).filter(|&i| sums[i] >= MARK);
                    found.extend(marked.filter_map(|i| self.relation(run * RUN + i, backend)));
                }
            }
        }
        found
    }

    fn change_sign(&mut self, j: usize, to_minus: bool, backend: Backend) {
        let ((change, moves), primes) = (&self.changes[j], &self.base.primes);
        self.offset = if to_minus { self.offset.add(change) } else { self.offset.sub(change) };
        dispatch!(backend, _lanes => for places in &mut self.places {
            for ((place, &distance), &p) in places.iter_mut().zip(moves).zip(primes) {
                let moved = *place + if to_minus { distance } else { p - distance };
                *place = moved.min(moved.wrapping_sub(p));
            }
        });
    }

    /// `sums` is twice as long as the interval. A step past the interval lands in the second half,
    /// so a loop's length depends on the prime alone, and its end is predicted.
    fn add_logarithms(&self, sums: &mut [u8]) {
        let (base, len) = (self.base, self.base.sizes.interval);
        let (first, long) = (base.index_of(base.sizes.least_sieved), base.index_of(len as u32));
        let [ones, others] = &self.places;
        for i in first..long {
            let (p, log) = (base.primes[i] as usize, self.logs[i]);
            let (one, other) = (ones[i] as usize, others[i] as usize);
            let mut start = 0;
            while start < len {
                sums[start + one] = sums[start + one].wrapping_add(log);
                sums[start + other] = sums[start + other].wrapping_add(log);
                start += p;
            }
        }
        for places in [ones, others] {
            for (&place, &log) in places[long..].iter().zip(&self.logs[long..]) {
                // The misses are spread out, so that they do not wait for each other.
                let place = (place as usize).min(len + place as usize % RUN);
                sums[place] = sums[place].wrapping_add(log);
            }
        }
    }

    /// The indices of the primes that the sieve takes to this place.
    fn primes_at(&self, place: u32, backend: Backend) -> Vec<usize> {
        let (base, mut found) = (self.base, Vec::with_capacity(32));
        dispatch!(backend, _lanes => for start in (0..base.primes.len()).step_by(RUN) {
            let run = start..base.primes.len().min(start + RUN);
            let (primes, inverses) = (&base.primes[run.clone()], &base.inverses[run.clone()]);
            let (ones, others) = (&self.places[0][run.clone()], &self.places[1][run.clone()]);
            let (quotients, mut hits) = (&base.quotients[run], [false; RUN]);
            for i in 0..primes.len() {
                let quotient = |first: u32| (place + primes[i] - first).wrapping_mul(inverses[i]);
                hits[i] = quotient(ones[i]).min(quotient(others[i])) <= quotients[i];
            }
            if hits != [false; RUN] {
                found.extend((0..RUN).filter(|&i| hits[i]).map(|i| start + i));
            }
        });
        found
    }

    /// The relation at this place, if the value there is smooth but for one large prime.
    fn relation(&self, place: usize, backend: Backend) -> Option<Relation> {
        let distance = |a: &Natural, b: &Natural| a.max(b).sub(a.min(b));
        let y = distance(&self.a.mul(&(place as u64).into()), &self.offset);
        let square = y.mul(&y);
        let value = distance(&square, &self.base.multiple).div(&self.a);
        let mut relation = Relation::new(y, square < self.base.multiple, value.trailing_zeros());
        let mut rest = value.shr(value.trailing_zeros());
        for i in self.primes_at(place as u32, backend).into_iter().chain(self.lead.iter().copied())
        {
            let p = self.base.fields[i].p;
            while rest.rem_word(p) == 0 {
                rest = rest.div(&p.into());
                relation.push(i);
            }
        }
        self.lead.iter().for_each(|&i| relation.push(i));
        relation.large = rest.to_u64().filter(|&rest| rest < self.base.large_bound())?;
        Some(relation)
    }
}
