//! The constants of logarithms and congruences. They show in `splitfield log --time`, and in
//! `splitfield roots --time` with `--power` or `--modulo`.

/// Below this order, trying each exponent is as fast as a table.
pub const SEARCHED_ORDER: u64 = 64;
/// From this order on, a table of baby steps would outgrow the cache, and Pollard's rho takes over.
pub const RHO_ORDER: u64 = 1 << 32;
/// Rho takes about 2^this many walks, and the length of each follows from that.
pub const WALKS_BITS: u32 = 7;
/// The walks that are shared out at once.
pub const WALKS_AT_ONCE: usize = 16;
/// Below this order, rho is faster than index calculus. It must stay past 2^32: the order then
/// divides p - 1 only once, and logarithms extend to all units.
pub const INDEX_CALCULUS_ORDER: u64 = 1 << 42;
/// The bound on the primes of index calculus. At 64 bits, one fraction in a few hundred is smooth.
pub const SMOOTH_BOUND: usize = 1500;
/// The least nanoseconds in a step of a walk: one product of words.
pub const WALK_STEP_COST: f64 = 5.0;
/// A search for a bounded logarithm takes a range of up to this many bits, which is minutes of work.
pub const SEARCHED_BITS: usize = 56;
/// Its table holds at most this many steps, so that sorting them does not delay a cancel for long.
pub const MOST_BABY_STEPS: u64 = 1 << 24;
/// A group with a prime past this many bits is worth a look at subfields and small exponents first.
pub const EASY_PRIME_BITS: usize = 44;
/// The bits of those exponents. Their search takes a 64th of the steps of that prime's.
pub const SMALL_EXPONENT_BITS: usize = 32;

/// Index calculus in small characteristic. Times are in nanoseconds.
pub struct IndexCalculus {
    /// A test of smoothness on a word of GF(2), for each degree of the bound.
    pub word_test: f64,
    /// Factoring any other candidate, for each square of its degree.
    pub factoring: f64,
    /// Writing an element as a fraction, for each degree of the field.
    pub fraction: f64,
    /// Conjugate gradients, for each entry of the matrix and word of the prime.
    pub solving: f64,
    /// Finding the field's model, and the way into it.
    pub setup: f64,
    pub rho_step: f64,
    /// The relations that are gathered: this many for each unknown, and a few more.
    pub surplus: f64,
    pub spare_relations: f64,
    /// A search gives up after this many times the candidates that the relations should take.
    pub patience: f64,
    /// The fractions that the start of a descent may expect to try.
    pub start_fractions: f64,
    /// Past either of these, a logarithm is refused. The time is a quarter of an hour.
    pub largest_base: f64,
    pub longest: f64,
}

pub const INDEX_CALCULUS: IndexCalculus = IndexCalculus {
    word_test: 14.0,
    factoring: 25.0,
    fraction: 80.0,
    solving: 50.0,
    setup: 5e6,
    rho_step: 60.0,
    surplus: 1.25,
    spare_relations: 30.0,
    patience: 4.0,
    start_fractions: 2000.0,
    largest_base: 6e4,
    longest: 9e11,
};
/// It is not tried in a field of more bits than this, where no plan would be in reach.
pub const INDEX_CALCULUS_BITS: usize = 320;
/// The candidates in one task of a search for relations, at the least, and the tasks shared at once.
pub const RELATION_TASK: usize = 256;
pub const RELATION_TASKS: usize = 16;

/// Up to this many points modulo p^k, Horner's rule at each is faster than a tree.
pub const EXPANDED_POINTS: usize = 32;
/// Past a million classes in all, the least solution is still sought while each half has at most
/// this many.
pub const BRIEF_HALF: usize = 1 << 16;
