//! Square roots by Tonelli and Shanks, with tables for the logarithm (Bernstein, "Faster square roots
//! in annoying finite fields").
//!
//! For q - 1 = 2^s t with t odd, r = a^((t+1)/2) has r^2 = a e, where e lies in the group of order 2^s.
//! If e g^d = 1 for its generator g, then a is a square exactly when d is even, with the root r g^(d/2).

use super::{norms, Native, Space, Task};
use crate::runtime::{Natural, Random};
use crate::strategy::{descends_for_roots, tuning};

/// The logarithm d is found in digits of this many bits.
const DIGIT_BITS: usize = 4;
const RADIX: usize = 1 << DIGIT_BITS;
pub const MOST_DIGITS: usize = tuning::TABLED_TWOS / DIGIT_BITS;

pub struct SquareRoots {
    method: Method,
    /// The element -1/2.
    minus_half: Vec<u64>,
}

enum Method {
    /// A prime of one word, with few twos.
    Bare,
    Tables(Tables),
    Descent,
}

struct Tables {
    /// (t - 1) / 2.
    exponent: Natural,
    /// The digits are those of d 2^`spare`, which makes them whole.
    digits: usize,
    spare: usize,
    /// For each place and digit, the power of g that they stand for, or zero if there is none.
    unities: Vec<u64>,
}

impl Native {
    /// Zero is one. The characteristic is odd.
    pub fn is_square(&self, a: &[u64], space: Space) -> bool {
        self.family.is_square(a).unwrap_or_else(|| norms::is_square(self, a, space))
    }

    /// What `sqrt` needs, unless the characteristic is 2 or too many twos divide p - 1.
    pub fn square_roots(&self) -> Option<&SquareRoots> {
        self.square_roots.get(|| SquareRoots::new(self)).as_ref()
    }
}

impl SquareRoots {
    fn new(field: &Native) -> Option<SquareRoots> {
        let p = Some(&field.characteristic).filter(|p| p.bit(0))?;
        let units = p.pow(field.degree).sub(&1.into());
        let (twos, prime_field) = (units.trailing_zeros(), field.prime_field.as_ref());
        let method = match prime_field {
            None if field.family.word_prime().is_some() && twos <= tuning::BARE_TWOS => {
                Method::Bare
            }
            Some(prime_field) if descends_for_roots(units.bits(), field.degree) => {
                prime_field.square_roots().map(|_| Method::Descent)?
            }
            _ if twos > tuning::TABLED_TWOS => return None,
            _ => Method::Tables(Tables::new(field, &units)),
        };
        // (p - 1) / 2 times 1, by doubling.
        let (mut minus_half, mut copy) = (vec![0; field.width], vec![0; field.width]);
        for bit in (1..p.bits()).rev() {
            copy.copy_from_slice(&minus_half);
            field.run(Task::Add { a: &mut minus_half, b: &copy, len: 1 });
            field.run(Task::Add { a: &mut minus_half, b: &field.one, len: p.bit(bit).into() });
        }
        Some(SquareRoots { method, minus_half })
    }

    pub fn minus_half(&self) -> &[u64] {
        &self.minus_half
    }

    /// Sets `root` to a square root of `a`. Returns false if there is none.
    pub fn sqrt(&self, field: &Native, root: &mut [u64], a: &[u64], mut space: Space) -> bool {
        if field.len(a) == 0 {
            root.fill(0);
            return true;
        }
        match &self.method {
            Method::Bare => {
                let found = field.family.word_prime().and_then(|prime| prime.sqrt(a[0]));
                found.map(|found| root[0] = found).is_some()
            }
            // A symbol costs far less than a long power.
            Method::Tables(tables) if tables.exponent.bits() < 64 => {
                tables.sqrt(field, root, a, space)
            }
            _ if !field.is_square(a, space.scope()) => false,
            Method::Tables(tables) => tables.sqrt(field, root, a, space),
            Method::Descent => {
                norms::sqrt(field, root, a, space);
                true
            }
        }
    }
}

impl Tables {
    /// `units` is q - 1.
    fn new(field: &Native, units: &Natural) -> Tables {
        let (twos, width) = (units.trailing_zeros(), field.width);
        let digits = twos.div_ceil(DIGIT_BITS);
        let (spare, mut unities) = (DIGIT_BITS * digits - twos, vec![0; digits * RADIX * width]);
        Space::with(field.element_space(), |mut space| {
            let ([step, power], random) = ([0; 2].map(|_| space.take(width)), &mut Random::new(0));
            // With one two, the generator is -1.
            field.run(Task::Sub { a: power, b: &field.one, len: 1 });
            while field.is_square(power, space.scope()) {
                field.random(random, power, space.scope());
            }
            field.pow(
                step,
                power,
                &if twos > 1 { units.shr(twos) } else { 1.into() },
                space.scope(),
            );
            for (place, row) in unities.chunks_exact_mut(RADIX * width).enumerate() {
                power.copy_from_slice(&field.one);
                for unity in
                    row.chunks_exact_mut(width).step_by(if place == 0 { 1 << spare } else { 1 })
                {
                    unity.copy_from_slice(power);
                    field.mul(power, unity, step);
                }
                step.copy_from_slice(power);
            }
        });
        Tables { exponent: units.shr(twos + 1), digits, spare, unities }
    }

    /// `a` is not zero.
    fn sqrt(&self, field: &Native, root: &mut [u64], a: &[u64], mut space: Space) -> bool {
        let (errors, scratch) = (space.take(self.digits * field.width), space.take(field.width));
        field.pow(scratch, a, &self.exponent, space.scope());
        field.mul(root, scratch, a);
        field.mul(errors, root, scratch);
        match field.family.word_prime() {
            Some(prime) => {
                self.correct(root, [errors, scratch], 1, |out, a, b| out[0] = prime.mul(a[0], b[0]))
            }
            None => {
                self.correct(root, [errors, scratch], field.width, |out, a, b| field.mul(out, a, b))
            }
        }
    }

    /// Multiplies r by g^(d/2), unless d is odd. `errors` starts with e. For a word, the calls of
    /// `Native::mul` would take longer than the products.
    #[inline(always)]
    fn correct(
        &self,
        root: &mut [u64],
        [errors, scratch]: [&mut [u64]; 2],
        width: usize,
        mul: impl Fn(&mut [u64], &[u64], &[u64]),
    ) -> bool {
        let (top, root, scratch) = (self.digits - 1, &mut root[..width], &mut scratch[..width]);
        // e, e^16, e^256 and so on. The last one depends on the lowest digit alone.
        for place in 1..=top {
            let (lower, error) = errors.split_at_mut(place * width);
            error[..width].copy_from_slice(&lower[(place - 1) * width..]);
            for _ in 0..DIGIT_BITS / 2 {
                mul(scratch, error, error);
                mul(error, scratch, scratch);
            }
        }
        let unity =
            |place: usize, digit: usize| &self.unities[(place * RADIX + digit) * width..][..width];
        let mut times = |product: &mut [u64], place: usize, digit: u8| {
            if digit > 0 {
                scratch.copy_from_slice(product);
                mul(product, scratch, unity(place, digit.into()));
            }
        };
        let mut digits = [0u8; MOST_DIGITS + 1];
        for (i, error) in errors.chunks_exact_mut(width).rev().enumerate() {
            (0..i).for_each(|j| times(error, top - i + j, digits[j]));
            let found = (1..RADIX).find(|&digit| unity(top, digit).iter().eq(error.iter()));
            digits[i] = found.map_or(0, |digit| (RADIX - digit) as u8);
            if digits[0] >> self.spare & 1 == 1 {
                return false;
            }
        }
        (0..=top)
            .for_each(|j| times(root, j, digits[j] >> 1 | (digits[j + 1] & 1) << (DIGIT_BITS - 1)));
        true
    }
}
