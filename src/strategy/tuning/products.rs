//! The constants of products, division and gcds. They show in `cargo bench -p micro`.

/// Products of coefficients that take as long as `convolution` does to set up a transform.
pub const CONVOLUTION_SETUP: usize = 2000;
/// Terms of a product that pay for testing a wide modulus, and for tables of its own.
pub const LONG_CONVOLUTION: u64 = 2000;
/// Runs shorter than this are not worth entering a vector kernel for.
pub const VECTOR_RUN: usize = 16;
/// `Multiplication::classical_reach` for a word prime without lanes, whose transforms need many primes.
pub const WIDE_CLASSICAL_REACH: usize = 4;
/// Over GF(2), the longer factor is transformed in blocks of up to this many times the shorter.
pub const LONGEST_BINARY_BLOCK: usize = 6;
/// Factors of a long sum that are transformed at a time, so that they are summed from the cache.
pub const DOT_PART: usize = 4;
/// The most terms below the leading one in a modulus that is reduced by shifts and sums.
pub const SPARSE_MODULUS_TERMS: usize = 4;
/// The most products that one reduction takes, unless that would cost another prime. With the two
/// of the reduction itself, each is a power of two.
pub const BATCHES: [usize; 4] = [62, 30, 14, 6];
/// An entry of a matrix serves many products, so transforms pay at once, as at this length.
pub const MATRIX_ENTRY_AS_IF: usize = 1 << 12;
/// The most panels in one task, which reads all of the left factor.
pub const TASK_PANELS: usize = 16;
/// Rows that are cleared in one matrix product, which bounds its working memory.
pub const ELIMINATED_ROWS: usize = 240;
/// A factor that is more than this many times as long as the other goes in blocks.
pub const UNBALANCED: usize = 8;
/// The fewest points in the transform of such a block.
pub const SHORTEST_BLOCK: usize = 1024;
/// Reduction by shifts advances by the gap below the leading term. That must be this many terms,
/// or one part in this many of the degree.
pub const SPARSE_GAP: [usize; 2] = [512, 8];
