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
    pub fn new(p: u64) -> WordPrime {
        if p == 2 {
            return WordPrime { p, inverse: 1 << 63, one: 1, one_squared: 1 };
        }
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x)));
        let one = p.wrapping_neg() % p;
        let one_squared = (u128::from(one) * u128::from(one) % u128::from(p)) as u64;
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

    /// Several powers with one exponent, which take little longer than one.
    #[inline(always)]
    pub fn powers<const K: usize>(self, mut bases: [u64; K], mut exponent: u64) -> [u64; K] {
        let mut powers = [self.one; K];
        while exponent > 0 {
            for (power, base) in powers.iter_mut().zip(&mut bases) {
                *power = self.mul(*power, [self.one, *base][exponent as usize & 1]);
                *base = self.mul(*base, *base);
            }
            exponent >>= 1;
        }
        powers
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
        let mut twos = (self.p - 1).trailing_zeros();
        let odd = (self.p - 1) >> twos;
        let base = if twos == 1 { self.one } else { self.encode(self.non_residue()) };
        let [almost, half_power] = self.powers([a, base], odd / 2);
        let mut unity = self.mul(self.mul(half_power, half_power), base);
        let mut root = self.mul(almost, a);
        // root^2 = a error, and `unity` has order 2^twos.
        let mut error = self.mul(root, almost);
        while error != self.one && a != 0 {
            let mut squares =
                std::iter::successors(Some(error), |&x| Some(self.mul(x, x))).take(twos as usize);
            let order = squares.position(|x| x == self.one)? as u32;
            let step = (order + 1..twos).fold(unity, |x, _| self.mul(x, x));
            (root, unity, twos) = (self.mul(root, step), self.mul(step, step), order);
            error = self.mul(error, unity);
        }
        Some(root)
    }

    /// The least non-square, for p = 1 modulo 4: by reciprocity, p is no square modulo it.
    fn non_residue(self) -> u64 {
        let is_square_modulo = |n: u64| {
            let residue = self.p % n;
            (0..=n / 2).any(|x| x * x % n == residue)
        };
        if self.p % 8 == 5 {
            return 2;
        }
        (3..).step_by(2).find(|&n| !is_square_modulo(n)).unwrap_or(2)
    }

    /// Miller-Rabin with sets of bases that no composite in their range passes: Jaeschke's
    /// below 2^32, and Sinclair's below 2^64.
    pub fn checked(p: u64) -> Option<WordPrime> {
        if p < 2 || (p % 2 == 0 && p != 2) {
            return None;
        }
        let field = WordPrime::new(p);
        let is_prime = match p >> 32 {
            0 => p == 2 || field.passes([2, 7, 61]),
            _ => field.passes([2, 325, 9375]) && field.passes([28178, 450775, 9780504, 1795265022]),
        };
        is_prime.then_some(field)
    }

    fn passes<const K: usize>(self, bases: [u64; K]) -> bool {
        let (twos, minus_one) = ((self.p - 1).trailing_zeros(), self.neg(self.one));
        let bases = bases.map(|base| self.encode(base));
        self.powers(bases, (self.p - 1) >> twos).into_iter().zip(bases).all(|(power, base)| {
            let mut squares = std::iter::successors(Some(power), |&x| Some(self.mul(x, x)));
            base == 0
                || power == self.one
                || squares.by_ref().take(twos as usize).any(|x| x == minus_one)
        })
    }
}
