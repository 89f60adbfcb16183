//! Deterministic primality of one word.

use super::WordPrime;

/// Of the bases below 16, 15 is the partner of 2 that lets the fewest composites below 2^30 pass.
const SMALL_BASES: [u64; 2] = [2, 15];
/// Those composites. An ignored test checks the list against a sieve.
const PSEUDOPRIMES: [u32; 31] = [
    3277, 514447, 1082401, 1207361, 3581761, 9371251, 25326001, 36338653, 41642681, 48316969,
    52204237, 55729957, 69485281, 91433281, 93431521, 158496911, 161304001, 207477001, 208051201,
    260518801, 270525737, 284166877, 284301751, 299736181, 337135501, 504870241, 509551201,
    725508241, 747406801, 773131927, 840749761,
];

impl WordPrime {
    /// Miller-Rabin. From 2^30 on the bases are Sinclair's seven, which no composite word passes.
    #[inline]
    pub fn checked(p: u64) -> Option<WordPrime> {
        if p < 9 || p % 2 == 0 {
            return matches!(p, 2 | 3 | 5 | 7).then(|| WordPrime::new(p));
        }
        let field = WordPrime::new(p);
        let is_prime = match p >> 30 {
            0 => field.passes_small_bases() && !PSEUDOPRIMES.contains(&(p as u32)),
            _ => field.passes([2, 325, 9375]) && field.passes([28178, 450775, 9780504, 1795265022]),
        };
        is_prime.then_some(field)
    }

    /// Below 2^30 a square times a small base still fits a word, so each bit takes one reduction.
    #[inline(always)]
    fn passes_small_bases(self) -> bool {
        let odd = (self.p - 1) >> (self.p - 1).trailing_zeros();
        // The exponent's top four bits need no reduction at all.
        const POWERS: [[u64; 2]; 16] = {
            let (mut powers, mut i) = ([[1; 2]; 16], 1);
            while i < 16 {
                powers[i] = [powers[i - 1][0] * SMALL_BASES[0], powers[i - 1][1] * SMALL_BASES[1]];
                i += 1;
            }
            powers
        };
        let low_bits = odd.ilog2().saturating_sub(3);
        let mut negated =
            POWERS[(odd >> low_bits) as usize].map(|power| self.neg(self.encode(power)));
        for bit in (0..low_bits).rev() {
            let chosen = (odd >> bit & 1).wrapping_neg();
            for (power, base) in negated.iter_mut().zip(SMALL_BASES) {
                let factor =
                    self.inverse ^ (self.inverse ^ self.inverse.wrapping_mul(base)) & chosen;
                *power = WordPrime { inverse: factor, ..self }.negated_mul(*power, *power);
            }
        }
        self.lead_to_one(negated.map(|power| self.neg(power)))
    }

    fn passes<const K: usize>(self, bases: [u64; K]) -> bool {
        // A base that p divides says nothing.
        let bases =
            bases.map(|base| Some(self.encode(base)).filter(|&base| base != 0).unwrap_or(self.one));
        self.lead_to_one(self.powers(bases, (self.p - 1) >> (self.p - 1).trailing_zeros()))
    }

    /// Whether each of these odd powers is 1, or meets -1 before its exponent reaches p - 1.
    #[inline(always)]
    fn lead_to_one<const K: usize>(self, mut powers: [u64; K]) -> bool {
        let (minus_one, mut passed) = (self.neg(self.one), powers.map(|power| power == self.one));
        for _ in 0..(self.p - 1).trailing_zeros() {
            for (passed, power) in passed.iter_mut().zip(&mut powers) {
                *passed |= *power == minus_one;
                *power = self.mul(*power, *power);
            }
        }
        passed == [true; K]
    }
}
