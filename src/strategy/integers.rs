//! Which method of factoring an integer comes next, and what it costs. The constants show in
//! `splitfield sqrt --time --modulo N`.

/// Trial division goes up to here.
pub const TRIAL_LIMIT: u64 = 1 << 10;
/// A longer number is tested for primality only if the caller supplies it, since that takes minutes.
pub const TESTED_BITS: usize = 24_000;
/// The steps of rho that share one gcd.
pub const RHO_BATCH: usize = 128;
/// About how many families of polynomials a sieve takes.
pub const SIEVE_FAMILIES: f64 = 200.0;
/// The bound of the second stage, over that of the first.
pub const SECOND_STAGE: usize = 80;
/// The longest composite that goes to the quadratic sieve, which then takes minutes.
pub const SIEVED_BITS: usize = 256;
/// The part of the sieve's time that the other methods get before it.
const BEFORE_SIEVE: f64 = 0.4;

/// How much work a search for factors may still do.
#[derive(Clone, Copy)]
pub struct Effort {
    /// As estimated for one thread, so that an answer does not depend on the machine's load.
    pub nanoseconds: f64,
    /// Whether a number that the sieve can take is split whatever that costs.
    pub is_thorough: bool,
}

impl Effort {
    /// Often enough to show that an element is no generator.
    pub const BRIEF: Effort = Effort { nanoseconds: 1e6, is_thorough: false };
    pub const FULL: Effort = Effort { nanoseconds: 30e9, is_thorough: true };

    pub fn doubled(self) -> Effort {
        Effort { nanoseconds: 2.0 * self.nanoseconds, ..self }
    }

    /// Whether there is enough left for this work on a number of this size.
    pub fn spend(&mut self, nanoseconds: f64, bits: usize) -> bool {
        let is_free = self.is_thorough && bits <= SIEVED_BITS;
        let is_paid = !is_free && nanoseconds <= self.nanoseconds;
        if is_paid {
            self.nanoseconds -= nanoseconds;
        }
        is_free || is_paid
    }
}

/// One try at a divisor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attempt {
    Rho { steps: usize },
    MinusOne { bound: usize },
    Curve { bound: usize },
}

impl Attempt {
    /// The bounds grow so that each is about the best for the factors that those before it miss:
    /// 2,000 for 15 digits, 11,000 for 20, and 250,000 for 30.
    pub fn number(index: usize) -> Attempt {
        let bound = 100 + 8 * index * index.isqrt();
        match index {
            0 => Attempt::Rho { steps: 1 << 10 },
            _ if index.is_power_of_two() && index.ilog2() % 2 == 1 => {
                Attempt::MinusOne { bound: 16 * bound }
            }
            _ => Attempt::Curve { bound },
        }
    }

    pub fn nanoseconds(self, bits: usize) -> f64 {
        let products = match self {
            Attempt::Rho { steps } => 2 * steps,
            Attempt::MinusOne { bound } => 12 * bound,
            Attempt::Curve { bound } => 26 * bound,
        };
        // Past eight words, each value is allocated.
        let words = bits.div_ceil(64) as f64;
        products as f64 * (1.7 * words * words + if words > 8.0 { 130.0 } else { 6.0 })
    }
}

/// The time of the quadratic sieve, which doubles with about every ten bits.
pub fn sieve_nanoseconds(bits: usize) -> f64 {
    1e7 * ((bits as f64 - 130.0) / 9.5).exp2() + 5e5
}

/// Whether a composite that has withstood this many `attempts` should be sieved.
pub fn is_time_to_sieve(bits: usize, attempts: usize) -> bool {
    let spent = || (0..attempts).map(|index| Attempt::number(index).nanoseconds(bits)).sum::<f64>();
    bits <= SIEVED_BITS && spent() > BEFORE_SIEVE * sieve_nanoseconds(bits)
}

/// The sizes of a quadratic sieve.
#[derive(Clone, Copy, Debug)]
pub struct SieveSizes {
    /// The primes of the factor base.
    pub primes: usize,
    /// The values of each polynomial.
    pub interval: usize,
    /// Smaller primes are not sieved: they take the most steps, and add the least.
    pub least_sieved: u32,
    /// A relation may have one prime up to this many times the largest of the base.
    pub large_multiple: u64,
    /// The bits that a candidate may lack beyond that prime, for the unsieved primes and powers.
    pub slack: f64,
}

impl SieveSizes {
    pub fn new(bits: usize) -> SieveSizes {
        /// The bits of a composite, and the primes for it.
        const BASES: [(usize, f64); 8] = [
            (64, 60.0),
            (100, 170.0),
            (130, 450.0),
            (160, 1300.0),
            (190, 3200.0),
            (220, 8000.0),
            (256, 20000.0),
            (usize::MAX, 20000.0),
        ];
        let above = BASES.iter().position(|entry| entry.0 > bits).unwrap_or(0).max(1);
        let ((low, fewer), (high, more)) = (BASES[above - 1], BASES[above]);
        let part = bits.saturating_sub(low) as f64 / (high - low) as f64;
        let (interval, least_sieved, slack) = match bits {
            ..=100 => (1 << 13, 10, 2.0),
            101..=140 => (1 << 15, 30, 6.0),
            141..=200 => (1 << 16, 100, 12.0),
            _ => (1 << 16, 200, 16.0),
        };
        let primes = (fewer * (more / fewer).powf(part)) as usize;
        SieveSizes { primes, interval, least_sieved, large_multiple: 128, slack }
    }
}
