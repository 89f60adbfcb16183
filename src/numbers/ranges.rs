//! The primes of a range of words, by a sieve of one segment at a time.

use super::{primes_up_to, WordPrime};
use crate::runtime::interrupt;
use std::collections::VecDeque;
use std::ops::RangeInclusive;

/// The odd numbers of a segment, which stays in the cache.
const SEGMENT: u64 = 1 << 17;
/// The sieve stops here. Where that is below the root, a test of primality does the rest.
const LARGEST_SIEVING_PRIME: u64 = 1 << 21;

#[derive(Clone, Debug)]
pub struct PrimeRange {
    /// The numbers that have not been sieved.
    rest: Option<RangeInclusive<u64>>,
    found: VecDeque<u64>,
    /// The odd primes up to `bound`.
    sieving: Vec<usize>,
    bound: u64,
}

impl PrimeRange {
    pub fn new(range: RangeInclusive<u64>) -> PrimeRange {
        let (found, first) = (range.contains(&2).then_some(2), (*range.start()).max(3) | 1);
        let rest = Some(first..=*range.end()).filter(|rest| !rest.is_empty() && !range.is_empty());
        PrimeRange { rest, found: found.into_iter().collect(), sieving: Vec::new(), bound: 0 }
    }

    /// The next `count` primes, or all that are left. They stay until `advance`.
    pub fn peek(&mut self, count: usize) -> &[u64] {
        while let Some(rest) = self.rest.clone().filter(|_| self.found.len() < count) {
            let (first, end) = rest.into_inner();
            let last = end.min(first.saturating_add(2 * SEGMENT - 1));
            let primes = self.sieve(first, last);
            self.found.extend(primes);
            self.rest = (last < end).then(|| last + 1..=end);
        }
        let found = self.found.make_contiguous();
        &found[..count.min(found.len())]
    }

    pub fn advance(&mut self, count: usize) {
        self.found.drain(..count);
    }

    /// The primes from the odd `first` to `last`.
    fn sieve(&mut self, first: u64, last: u64) -> Vec<u64> {
        let len = ((last - first) / 2 + 1) as usize;
        let bound = last.isqrt().min(LARGEST_SIEVING_PRIME).min(16 * len as u64);
        if bound > self.bound {
            let ahead = (bound + bound / 8).max(2);
            (self.sieving, self.bound) = (primes_up_to(ahead as usize).split_off(1), ahead);
        }
        let mut is_struck = vec![false; len];
        for &prime in self.sieving.iter().take_while(|&&prime| prime as u64 <= bound) {
            let p = prime as u64;
            let gap = (p * p).checked_sub(first).unwrap_or_else(|| (p - first % p) % p);
            let start = (gap + gap % 2 * p) / 2;
            for struck in is_struck[start.min(len as u64) as usize..].iter_mut().step_by(prime) {
                *struck = true;
            }
        }
        // Written without a branch, since the survivors follow no pattern.
        let (mut primes, mut count) = (vec![0; len], 0);
        for (index, is_struck) in is_struck.into_iter().enumerate() {
            primes[count] = first + 2 * index as u64;
            count += usize::from(!is_struck);
        }
        primes.truncate(count);
        interrupt::poll(len);
        if bound < last.isqrt() {
            primes.retain(|&p| WordPrime::checked(p).is_some());
        }
        primes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_agree_with_the_test_of_primality() {
        let small = (0..12).flat_map(|first| (0..30).map(move |last| first..=last));
        let across = [0..=600_000, (1 << 32) - 300_000..=(1 << 32) + 9, 1 << 50..=(1 << 50) + 2000];
        for range in small.chain(across).chain([u64::MAX - 500..=u64::MAX, u64::MAX..=u64::MAX]) {
            let (mut primes, mut found) = (PrimeRange::new(range.clone()), Vec::new());
            while let block @ [_, ..] = &primes.peek(1000).to_vec()[..] {
                found.extend_from_slice(block);
                primes.advance(block.len());
            }
            assert!(found.into_iter().eq(range.filter(|&p| WordPrime::checked(p).is_some())));
        }
    }
}
