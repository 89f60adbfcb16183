//! Square roots modulo one word.

use super::WordPrime;

/// The Jacobi symbol (a / n) for odd n, by the binary algorithm.
pub fn jacobi(mut a: u64, mut n: u64) -> i8 {
    // Bit 1 counts the changes of sign.
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= u64::from(twos) << 1 & (n ^ n >> 1) ^ a & n & u64::from(a < n) << 1;
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    i8::from(n == 1) * (1 - (flips & 2) as i8)
}

impl WordPrime {
    /// For odd p. Unless p is 1 modulo 8, one power gives a root if there is any.
    pub fn sqrt(self, a: u64) -> Option<u64> {
        let root = match self.p % 8 {
            1 => return self.is_square(a).then(|| self.tonelli_shanks(a)),
            5 => {
                // Atkin: 2 is no square, so (2a)^((p-1)/4) is a root i of -1, and (i - 1)^2 = -2i.
                let twice = self.add(a, a);
                let power = self.pow(twice, self.p / 8);
                let partial = self.mul(twice, power);
                self.mul(self.mul(a, power), self.sub(self.mul(partial, power), self.one))
            }
            _ => self.pow(a, self.p / 4 + 1),
        };
        (self.mul(root, root) == a).then_some(root)
    }

    /// `a` is a square. The time is quadratic in the number of twos that divide p - 1.
    fn tonelli_shanks(self, a: u64) -> u64 {
        let mut twos = (self.p - 1).trailing_zeros();
        let odd = (self.p - 1) >> twos;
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
        root
    }

    /// For odd p. Montgomery's factor 2^64 is a square.
    pub fn is_square(self, a: u64) -> bool {
        jacobi(a, self.p) >= 0
    }

    /// A non-square, for p = 1 modulo 8. By reciprocity, it is the first odd number modulo which
    /// p is no square.
    fn non_residue(self) -> u64 {
        let p = self.p;
        let common =
            u32::from(p % 3 == 2) | (0b01100 >> (p % 5) & 1) << 1 | (0b1101000 >> (p % 7) & 1) << 2;
        let is_square_modulo = |n: u64| (0..=n / 2).any(|x| x * x % n == p % n);
        let first = [3, 5, 7].get(common.trailing_zeros() as usize).copied();
        first.or_else(|| (11..).step_by(2).find(|&n| !is_square_modulo(n))).unwrap_or(3)
    }
}

#[cfg(test)]
mod tests {
    use super::WordPrime;

    #[test]
    fn exactly_the_squares_have_roots() {
        for prime in (3..1200).filter_map(WordPrime::checked) {
            let p = prime.p;
            let mut is_square = vec![false; p as usize];
            (0..p).for_each(|x| is_square[(x * x % p) as usize] = true);
            for a in 0..p {
                let root = prime.sqrt(prime.encode(a)).map(|root| prime.decode(root));
                assert_eq!(root.map(|x| x * x % p), is_square[a as usize].then_some(a), "{a} {p}");
                assert_eq!(prime.is_square(prime.encode(a)), is_square[a as usize], "{a} {p}");
            }
        }
    }
}
