//! The constants of the plans for factoring. Shares of a product are counts of transforms, and the
//! rest shows in the stages of `splitfield bench`, on the families `dense` and `equal-degree`.

// Products modulo f, in plain products of the same length.

/// Barrett's reduction of a product, with transforms and without.
pub const TRANSFORMED_REDUCTION: f64 = 1.1;
pub const PLAIN_REDUCTION: f64 = 1.6;
/// A product by a prepared multiplier: modulo a sparse f, and without transforms.
pub const SPARSE_PREPARED: f64 = 0.7;
pub const PLAIN_PREPARED: f64 = 2.4;
/// Reducing n terms that are not transformed yet.
pub const TRANSFORMED_REMAINDER: f64 = 2.0;
/// Closing a sum of products, in whole products modulo f.
pub const CLOSING_SUM: f64 = 0.7;
/// Calls in one reduction by shifts.
pub const SPARSE_CALLS: f64 = 6.0;
/// The exponents, in bits, past which each wider window pays.
pub const WINDOW_BITS: [usize; 4] = [8, 24, 80, 300];

// Shares of the memory budget.

/// One table of a Frobenius map. Two are in use at once.
pub const TABLE_SHARE: f64 = 0.3;
pub const BABY_SHARE: f64 = 0.3;
/// Each list that grows with the scan.
pub const LIST_SHARE: f64 = 0.05;
/// The steps taken over from an earlier run: the baby steps and a few lists.
pub const RESUMED_SHARE: f64 = BABY_SHARE + 3.0 * LIST_SHARE;

// Composition.

/// How much a run of a table costs beyond its transform, as a factor.
pub const RUN_OVERHEAD: f64 = 1.2;
/// The matrix kernels work on this many runs at once.
pub const KERNEL_RUNS: usize = 4;
/// The fewest runs that keep the matrix kernel busy between reads of the table.
pub const GROUP_RUNS: usize = 20;
/// The fewest rows of a table that pay for a thread's way to the first of them.
pub const THREAD_ROWS: usize = 8;
/// Multiply-adds that raising a coefficient to the power p is worth.
pub const CONJUGATE_WORK: usize = 8;
/// The largest p for which g(x^p) is written out, since that takes p times the memory of g.
pub const SUBSTITUTION_LIMIT: u64 = 13;
/// The same where it is reduced phase by phase. Past it, the tables are read slower than powers are made.
pub const PHASE_LIMIT: u64 = 127;
/// For each phase: its pointwise products, in whole products, and the calls besides those.
pub const PHASE_SHARE: f64 = 0.06;
pub const PHASE_CALLS: f64 = 16.0;

// Relation matrices.

/// In small fields the degrees of relations pass their mean by a little. This much is allowed.
pub const RELATION_SLACK: usize = 4;
/// A piece of an inner power is at least this many times as long as what multiplies it.
pub const PIECE_WIDTHS: usize = 6;
/// A table of up to this many bytes stays in the last cache, so its reading hides behind the products.
pub const CACHED_TABLE_BYTES: f64 = 12e6;
/// Approximant bases up to this degree are found by elimination: with row operations on vectors,
/// and without. Their products then fill the shortest transforms.
pub const LEAF_DEGREES: [usize; 2] = [15, 7];
/// The most matrices of coefficients, each the size of the relations, that set-up holds at once.
pub const SETUP_MATRICES: f64 = 2.5;

/// Nanoseconds, unless it says otherwise.
pub struct RelationCosts {
    /// Reading a byte of a table.
    pub byte: f64,
    /// A multiply-add in the matrix kernel, as a share of one in a single product.
    pub kernel_share: f64,
    /// What any transform costs, however short.
    pub transform_call: f64,
    /// What coming and going costs each point, in levels of butterflies.
    pub fixed_levels: f64,
    /// A row operation in elimination, and each of its terms: on vectors, and for one word without.
    pub row_operation: f64,
    pub row_terms: [f64; 2],
    /// Newton's inverse, in levels of the approximant basis.
    pub newton_levels: f64,
}

pub const RELATION_COSTS: RelationCosts = RelationCosts {
    byte: 0.06,
    kernel_share: 0.09,
    transform_call: 200.0,
    fixed_levels: 5.7,
    row_operation: 50.0,
    row_terms: [0.15, 1.5],
    newton_levels: 2.0,
};

// The scan.

/// On random input the scan ends near this share of the degree.
pub const EXPECTED_REACH: f64 = 0.24;
/// Most baby steps are needed whatever is found, so their gcds count as this much dearer.
pub const BABY_PATIENCE: f64 = 4.0;
/// One gcd of a random polynomial hardly ever removes this many times the degree cleared.
pub const CROWD: usize = 4;
/// e^gamma. By Buchstab's estimate, a polynomial of degree n with no factor up to degree d is
/// irreducible with about this chance times d / n.
pub const BUCHSTAB: f64 = 1.78;
/// How much dearer products become when a sparse modulus gives way to a dense one.
pub const DENSE_PENALTY: f64 = 1.3;
/// Products that preparing a modulus is worth.
pub const MODULUS_SETUP: usize = 5;
/// Paterson and Stockmeyer's block is the root of this many times the number of coefficients.
pub const BLOCK_BALANCE: f64 = 1.3;
/// A thread gets a chain of steps unless more than this share of it goes to their visits.
pub const CHAIN_OVERLOAD: f64 = 0.7;

/// A scan of bare words over GF(2) that has cleared d degrees takes a gcd after the root of this
/// many times d + 1 more.
pub const BINARY_PATIENCE: usize = 64;

// The degree pattern.

/// Gcds of the whole length that it is worth: one after the first degrees, the recurrence, and the
/// factors.
pub const PATTERN_GCDS: f64 = 3.5;
/// Each further row of its matrices makes the recurrence worth this many more.
pub const WIDTH_GCDS: f64 = 4.0;
/// The shortest and longest stride that are tried, in roots of the reach: where baby steps are
/// compositions, and where they are powers. Only a sparse modulus would have more, and would gain
/// little for their memory.
pub const STRIDES: [[f64; 2]; 2] = [[0.25, 2.0], [0.25, 16.0]];
/// Each stride that is tried is this many times the next.
pub const STRIDE_RATIO: f64 = 1.2;
/// Baby steps go on by this share between two looks for a recurrence.
pub const BABY_GROWTH: f64 = 0.25;
/// Giant steps in each chain between two matrix products, and so between two saves.
pub const GIANT_BATCH: usize = 8;
/// Past this share of the degree, a look costs more than it is likely to save.
pub const LAST_LOOK: f64 = 0.25;
/// A recurrence counts once it predicts this many traces. By chance that happens once in q to this
/// power, and costs only time.
pub const LOOK_MARGIN: usize = 24;
/// The factors in this many halvings below the degree cleared tell how thick they come.
pub const COUNTED_OCTAVES: u32 = 4;
/// The density of factors that one random polynomial seldom passes, and the share that each further
/// unit adds to the pattern's cost.
pub const USUAL_DENSITY: f64 = 2.0;
pub const DENSITY_BURDEN: f64 = 0.12;
/// Only one random polynomial in 15 has no factor up to this degree. An input without one was probably
/// built from its factors, and those may all be short.
pub const EARLY_DEGREES: usize = 8;
/// The pattern must then promise to gain this many times more than otherwise.
pub const LATE_BURDEN: f64 = 1.5;
/// A probe tries this many degrees in all, of which so many meet a factor if all factors are short.
/// That covers the degrees up to about 6 times the root of the whole.
pub const PROBE_DEGREES: usize = 48;
pub const PROBE_HITS: f64 = 2.5;
/// It stops where trying every degree would cost this share of the giant steps.
pub const PROBED_SHARE: f64 = 0.7;
/// Its first gcd comes after this many degrees, and its second at the end.
pub const EARLY_PROBES: usize = 16;
/// The fewest degrees that are worth a gcd.
pub const PROBE_BATCH: usize = 7;
/// A sample and the degrees beside it must meet factors worth this many of its middle degree. That
/// takes two, since one is common in a random polynomial.
pub const CROWD_HITS: f64 = 1.4;
/// If a crowd leaves no more than this share of the degree, the scan takes over.
pub const COLLAPSED_SHARE: f64 = 0.4;
/// A defect of up to this many times the degrees cleared is put down to chance.
pub const CHANCE_DEFECT: usize = 4;
/// The roots of unity of orders up to this are often missing from a recurrence by chance.
pub const FILLED_ORDERS: usize = 16;
/// Where the Frobenius map takes x to a multiple of itself, or moves it by a constant, a degree shows
/// only as a divisor. Up to this many times what shows are tried.
pub const HIDDEN_MULTIPLE: usize = 3;

// Irreducibility and equal degrees.

/// Compositions for each bit of the degree in Rabin's test.
pub const RABIN_STEPS: f64 = 1.5;
/// Degrees between two gcds of the sieve before that test.
pub const SIEVE_BATCH: usize = 8;
/// On bare words over GF(2), a test gives way to Rabin's this many times sooner than factoring does.
pub const BINARY_TEST_DIVISOR: usize = 8;
/// The share of the test's cost that the sieve gets: for any input, and for a search's candidates.
pub const SIEVE_SHARES: [f64; 2] = [0.1, 0.7];
/// Prepared products in splitting by a minimal polynomial, for each root of the number of factors.
pub const MINIMAL_PRODUCTS: f64 = 7.0;

// Work, in products of the operands' length.

/// The longest fork in factoring a short polynomial.
pub const LONGEST_FORK: f64 = 40.0;
/// Splitting a part of equal degrees, or testing a candidate for each of its degrees.
pub const SPLITTING_WORK: f64 = 20.0;
/// Up to this many terms nothing is shared: the estimate itself would show in the time.
pub const NEVER_SHARED: usize = 64;

// Long primes, in words. `race` shows them in `big/`.

/// From here on, a square takes each product of two different bands once.
pub const HALVED_SQUARE_WORDS: usize = 13;
/// From here on, a prime such as 2^k - c is reduced in linear time. At least 3.
pub const SPARSE_PRIME_WORDS: usize = 7;

// Short polynomials.

/// The most words in an element of an odd extension that has native kernels, without lanes.
pub const ODD_EXTENSION_WORDS: usize = 32;
/// Up to this degree, an element of any length has them, for its conjugates and roots by norms. Factoring
/// then leaves them at one part in this many of the usual terms.
pub const PAIRING_DEGREE: usize = 24;
pub const LONG_ELEMENT_PARTS: usize = 2;
/// A product over an odd extension takes those kernels if its shorter factor has at most one part in
/// this many of the terms that factoring gives them.
pub const NATIVE_PRODUCT_PARTS: usize = 4;
/// The terms from which evaluation modulo a word prime takes longer runs, and then the longest or lanes.
pub const EVALUATED_TERMS: [usize; 2] = [64, 1024];
/// The most words in an element of GF(2^k) that has native kernels, an even number. From there on,
/// Karatsuba's method in the ring is faster.
pub const LONG_BINARY_WORDS: usize = 24;
/// The most terms in a factor of a binary reduction that is applied by shifts.
pub const SHIFTED_TERMS: usize = 5;
/// Steps of the p-th power that the matrix of a longer step costs, for each degree of the modulus.
pub const LEAP_SETUP: usize = 3;
/// Degrees that share one gcd where kernels have lanes, since a gcd's steps wait for each other.
pub const SHORT_GCD_BATCH: usize = 4;
/// Up to this degree, the short path runs whole even if only some degrees are wanted.
pub const ALWAYS_WHOLE: usize = 16;
/// Polynomials are evaluated by a table of powers while each has at most this many terms for every
/// one of them, and that table has this many points at a time.
pub const POWER_TABLE: [usize; 2] = [16, 512];
/// Up to this degree, a polynomial whose coefficients lie in the prime field is factored there
/// first. A job that is resumed from its midst goes on in the extension, and loses that gain.
pub const SUBFIELD_DEGREE: usize = 4096;
/// Past this many twos in p - 1, the quadratic cost of Tonelli and Shanks's method shows on a word.
pub const WORD_SQRT_TWOS: u32 = 32;

/// Up to this many twos in p - 1, a word needs no tables for its square roots.
pub const BARE_TWOS: usize = 6;
/// The most twos in q - 1 that get such tables. Their cost is quadratic too.
pub const TABLED_TWOS: usize = 128;
/// The products that a square root by norms takes, for each root that it needs in GF(p).
pub const DESCENT_PRODUCTS: usize = 16;
/// Evaluation pays up to this many elements of the field, for each term and each lane.
pub const POINTS_PER_TERM: usize = 8;
/// About the terms that evaluation folds in one pass, at most 512. More are halved first.
pub const FOLDED_AT_ONCE: usize = 512;
/// Evaluation tells multiplicities below the first power of p from the one number on, and never
/// counts up to the other, since each takes a division.
pub const COUNTED_MULTIPLICITY: [usize; 2] = [7, 32];

// Lists of polynomials. `cargo bench -p micro batch` shows them.

/// From this prime on, and below this many terms, x^p is computed in lanes.
pub const BATCH_PRIME: u64 = 1 << 10;
pub const BATCH_TERMS: usize = 70;
/// Polynomials of one degree in a task. It fills the lanes of every back end.
pub const BATCH_GROUP: usize = 32;
/// A polynomial of more words has the threads and the memory to itself.
pub const SIDE_BY_SIDE_WORDS: usize = 4000;
/// Nanoseconds for each product of words in factoring a short polynomial.
pub const SHORT_FACTORING_PRODUCT: f64 = 1.0;

// Work that is done at a time.

/// Slabs in one matrix product of a power projection. Its weights stay in the second cache.
pub const BAND_SLABS: usize = 8;
/// Sums that are made together, so that the operands that they share are read once.
pub const SHARED_SUMS: usize = 8;
/// Prime orders of characters. Each costs as many gcds as it has values, less one.
pub const CHARACTER_PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

/// The elements of a field that sieves sparse candidates: for each nanosecond of a product, and for each
/// of those and each degree. Then the bytes of the budget for each element.
pub const SIEVING_FIELD: [f64; 3] = [4.0, 0.004, 128.0];
