//! Montgomery arithmetic modulo one word: a value a is held as a 2^64 mod p.

/// An odd modulus, or 2. For 2 the values are held as they are, and reduction keeps the lowest bit.
#[derive(Clone, Copy, Debug)]
pub struct WordPrime {
    pub p: u64,
    /// 1 / p modulo 2^64, or 2^63 for p = 2.
    inverse: u64,
    pub one: u64,
    /// 2^128 mod p.
    one_squared: u64,
}

impl WordPrime {
    #[inline]
    pub fn new(p: u64) -> WordPrime {
        if p == 2 {
            return WordPrime { p, inverse: 1 << 63, one: 1, one_squared: 1 };
        }
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let one = p.wrapping_neg() % p;
        let one_squared = match one.checked_mul(one) {
            Some(square) => square % p,
            None => (u128::from(one).pow(2) % u128::from(p)) as u64,
        };
        WordPrime { p, inverse: (0..4).fold(p.wrapping_mul(3) ^ 2, newton), one, one_squared }
    }

    /// `value` / 2^64, for a value below 2^64 p.
    #[inline(always)]
    pub fn reduce(self, value: u128) -> u64 {
        let multiple = u128::from((value as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a + b modulo 2^64 p, for both below that.
    #[inline(always)]
    pub fn add_wide(self, a: u128, b: u128) -> u128 {
        let (low, carry) = (a as u64).overflowing_add(b as u64);
        u128::from(self.add((a >> 64) as u64, (b >> 64) as u64 + u64::from(carry))) << 64
            | u128::from(low)
    }

    /// (`sum` + 2^128 `carries`) / 2^64.
    #[inline(always)]
    pub fn reduce_sum(self, sum: u128, carries: u64) -> u64 {
        // `one` is at most 2^63 and below p, so this fits, and its upper word is below 2p.
        let folded = u128::from(sum as u64)
            + (sum >> 64) * u128::from(self.one)
            + u128::from(carries) * u128::from(self.one_squared);
        let high = (folded >> 64) as u64;
        self.reduce(
            u128::from(high.min(high.wrapping_sub(self.p))) << 64 | u128::from(folded as u64),
        )
    }

    /// The sum of the products of the pairs, with one reduction.
    #[inline(always)]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut sum, mut carries) = (0u128, 0u64);
        for (a, b) in pairs {
            let (total, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries) = (total, carries + u64::from(carry));
        }
        self.reduce_sum(sum, carries)
    }

    /// Any integer, into Montgomery form.
    #[inline]
    pub fn encode(self, value: u64) -> u64 {
        self.mul(value, self.one_squared)
    }

    #[inline]
    pub fn decode(self, a: u64) -> u64 {
        self.reduce(a.into())
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.p & u64::from(borrow).wrapping_neg())
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// -a b / 2^64, for a product below 2^64. It needs no correction, and the sign is harmless:
    /// it takes negated values to their negated product.
    #[inline(always)]
    fn negated_mul(self, a: u64, b: u64) -> u64 {
        ((u128::from(a.wrapping_mul(b.wrapping_mul(self.inverse))) * u128::from(self.p)) >> 64)
            as u64
    }

    /// Several powers with one exponent, which take little longer than one.
    #[inline(always)]
    fn powers<const K: usize>(self, bases: [u64; K], exponent: u64) -> [u64; K] {
        #[inline(always)]
        fn ladder<const K: usize>(
            one: u64,
            mut bases: [u64; K],
            mut exponent: u64,
            mul: impl Fn(u64, u64) -> u64,
        ) -> [u64; K] {
            let mut powers = [one; K];
            while exponent > 0 {
                for (power, base) in powers.iter_mut().zip(&mut bases) {
                    *power = mul(*power, one ^ (one ^ *base) & (exponent & 1).wrapping_neg());
                    *base = mul(*base, *base);
                }
                exponent >>= 1;
            }
            powers
        }
        if self.p >> 32 != 0 {
            return ladder(self.one, bases, exponent, |a, b| self.mul(a, b));
        }
        let negated =
            ladder(self.neg(self.one), bases.map(|base| self.neg(base)), exponent, |a, b| {
                self.negated_mul(a, b)
            });
        negated.map(|power| self.neg(power))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        self.powers([base], exponent)[0]
    }

    /// `a` must be a unit.
    pub fn invert(self, a: u64) -> u64 {
        if a == self.one {
            return a;
        }
        // The cofactors alternate in sign, so their sizes suffice.
        let (mut r, mut t, mut negative) = ([self.p, self.decode(a)], [0u64, 1], false);
        while r[1] > 1 {
            let q = r[0] / r[1];
            (r, t, negative) = ([r[1], r[0] - q * r[1]], [t[1], t[0] + q * t[1]], !negative);
        }
        self.encode(if negative { self.p - t[1] } else { t[1] })
    }

    /// The inverses of units, with one inversion.
    pub fn invert_all(self, values: &mut [u64]) {
        let mut product = self.one;
        let mut before = Vec::with_capacity(values.len());
        for &value in values.iter() {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.invert(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    /// Tonelli-Shanks, for odd p. Its time is quadratic in the power of two that divides p - 1.
    pub fn sqrt(self, a: u64) -> Option<u64> {
        if !self.is_square(a) {
            return None;
        }
        let mut twos = (self.p - 1).trailing_zeros();
        let odd = (self.p - 1) >> twos;
        if twos == 1 {
            return Some(self.pow(a, odd / 2 + 1));
        }
        let base = self.encode(self.non_residue());
        let [almost, half_power] = self.powers([a, base], odd / 2);
        let mut unity = self.mul(self.mul(half_power, half_power), base);
        let mut root = self.mul(almost, a);
        // root^2 = a error, and `unity` has order 2^twos.
        let mut error = self.mul(root, almost);
        // Each round clears one bit of the error's logarithm, with no branch on its value.
        while twos > 1 {
            let sign = (2..twos).fold(error, |x, _| self.mul(x, x));
            let step = unity ^ (unity ^ self.one) & u64::from(sign == self.one).wrapping_neg();
            (root, error) = (self.mul(root, step), self.mul(error, self.mul(step, step)));
            (unity, twos) = (self.mul(unity, unity), twos - 1);
        }
        Some(root)
    }

    /// By the binary Jacobi algorithm, for odd p. Montgomery's factor 2^64 is a square.
    fn is_square(self, mut a: u64) -> bool {
        // Bit 1 of `flips` counts the changes of sign.
        let (mut n, mut flips) = (self.p, 0);
        while a != 0 {
            let twos = a.trailing_zeros();
            a >>= twos;
            flips ^= u64::from(twos) << 1 & (n ^ n >> 1) ^ a & n & u64::from(a < n) << 1;
            (a, n) = (a.abs_diff(n), a.min(n));
        }
        flips & 2 == 0
    }

    /// A non-square, for p = 1 modulo 4. By reciprocity, it is the first
    /// number modulo which p is no square.
    fn non_residue(self) -> u64 {
        let p = self.p;
        let common = u32::from(p % 8 != 1)
            | u32::from(p % 3 == 2) << 1
            | (0b01100 >> (p % 5) & 1) << 2
            | (0b1101000 >> (p % 7) & 1) << 3;
        let is_square_modulo = |n: u64| (0..=n / 2).any(|x| x * x % n == p % n);
        let first = [2, 3, 5, 7].get(common.trailing_zeros() as usize).copied();
        first.or_else(|| (11..).step_by(2).find(|&n| !is_square_modulo(n))).unwrap_or(2)
    }

    /// Miller-Rabin. Below 2^30 the bases are 2, 3 and 5, which three composites pass. Above,
    /// they are Sinclair's seven, which no composite below 2^64 passes.
    #[inline]
    pub fn checked(p: u64) -> Option<WordPrime> {
        if p < 9 || p % 2 == 0 {
            return matches!(p, 2 | 3 | 5 | 7).then(|| WordPrime::new(p));
        }
        let field = WordPrime::new(p);
        let is_prime = match p >> 30 {
            0 => field.passes_small_bases() && !matches!(p, 25326001 | 161304001 | 960946321),
            _ => field.passes([2, 325, 9375]) && field.passes([28178, 450775, 9780504, 1795265022]),
        };
        is_prime.then_some(field)
    }

    /// Below 2^30 a square times a small base still fits a word, so each bit takes one reduction.
    fn passes_small_bases(self) -> bool {
        let odd = (self.p - 1) >> (self.p - 1).trailing_zeros();
        // The exponent's top four bits need no reduction at all.
        const BASES: [u64; 3] = [2, 3, 5];
        const POWERS: [[u64; 3]; 16] = {
            let (mut powers, mut i) = ([[1; 3]; 16], 3);
            while i < 48 {
                powers[i / 3][i % 3] = powers[i / 3 - 1][i % 3] * BASES[i % 3];
                i += 1;
            }
            powers
        };
        let low_bits = odd.ilog2().saturating_sub(3);
        let mut negated =
            POWERS[(odd >> low_bits) as usize].map(|power| self.neg(self.encode(power)));
        for bit in (0..low_bits).rev() {
            let chosen = (odd >> bit & 1).wrapping_neg();
            for (power, base) in negated.iter_mut().zip(BASES) {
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
