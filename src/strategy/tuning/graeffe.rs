//! The constants of Graeffe's method. They show in `splitfield bench`, on the families `split` and
//! `planted-root`.

/// The fewest points of evaluation for each root, below which too many roots meet.
pub const POINTS_PER_ROOT: u64 = 2;
/// No group is listed that has more points than this for each root.
pub const MOST_POINTS_PER_ROOT: u64 = 1 << 12;
/// The largest order of a step.
pub const LARGEST_STEP: u64 = 257;
/// A step of order 2, in products: seven transforms of half their length, and the passes between.
pub const SQUARING_STEP: f64 = 1.3;
/// A sum of two fractions in a step of odd order, in products: six transforms, and the passes between.
pub const ODD_STEP: f64 = 1.15;
/// The share of a step that goes to its tangent.
pub const TANGENT_SHARE: f64 = 0.46;
/// The chance that is allowed for a polynomial having too many roots to climb with.
pub const CROWDED_CHANCE: f64 = 0.15;
/// A sample has at most one point for this many terms, and so costs a fraction of one step.
pub const SAMPLE_PARTS: usize = 4;
/// The roots that a sample should meet if the polynomial splits. It then meets three in 99 of 100 cases.
pub const SAMPLED_ROOTS: f64 = 8.0;
/// Nanoseconds for each byte that the blocks of an odd step take: the system maps and clears them
/// anew each time. Over Goldilocks, blocks of 16 conjugates are then no faster than blocks of 8.
pub const FRESH_BYTE_COST: f64 = 1.3;
/// The shift, the derivatives and the weights of a round, in products.
pub const ROUND_SETUP: f64 = 3.0;
/// A block's transform is the power of two past one of these multiples of the polynomial's length.
pub const BLOCK_MULTIPLES: [f64; 4] = [1.25, 2.0, 4.0, 8.0];
/// The most blocks between two reports of progress.
pub const MOST_BLOCKS_AT_ONCE: usize = 64;
/// Nanoseconds for each word of a coefficient that is weighted, or searched for zeros.
pub const WEIGHT_COST: f64 = 2.5;
/// Nanoseconds for each word of a point at which a tree evaluates two polynomials.
pub const TREE_POINT_COST: f64 = 2000.0;
/// Splitting by characters takes gcds worth this many of the first, for each bit of the degree.
pub const SPLITTING_GCDS: f64 = 0.35;
/// Nanoseconds in the short pieces of that splitting, for each root and each bit of p.
pub const LEAF_COST: f64 = 100.0;
/// Roots are sought before the square-free decomposition if that costs at most this many gcds.
pub const HASTY_GCDS: f64 = 4.0;
/// A polynomial with more terms than this is reduced as a dense one.
pub const SPARSE_TERMS: usize = 5;
/// Rounds with few new roots after which a square-free polynomial is left to the other methods.
pub const POOR_ROUNDS: usize = 3;
/// Roots of the transformed polynomial that are traced back where one root of f is wanted.
pub const TRIED_POINTS: usize = 8;
/// The blocks in the first batch. Later ones double, so that an early end wastes little.
pub const FIRST_BATCH: usize = 4;
