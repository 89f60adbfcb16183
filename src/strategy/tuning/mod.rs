//! Every crossover and cost constant. Only sizes that follow from registers and caches stay with
//! their kernels.
//!
//! The crossovers are here. `cargo test --release measure_crossovers -- --ignored --nocapture` times
//! both sides of each, or of the one that `CROSSOVER` names. Each file below names the benchmark
//! that shows its constants.

mod costs;
pub mod graeffe;
mod groups;
mod plans;
mod products;
mod structure;

pub use costs::*;
pub use groups::*;
pub use plans::*;
pub use products::*;
pub use structure::*;

use crate::runtime::parallel::Work;
use crate::runtime::Result;
use crate::simd::Backend;

/// What a ring needs to choose its kernels.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub backend: Backend,
    pub crossovers: &'static Crossovers,
}

impl Settings {
    #[inline]
    pub fn detect() -> Result<Settings> {
        Ok(Settings { backend: Backend::selected()?, crossovers: &MEASURED })
    }

    pub fn work(self, nanoseconds: f64) -> Work {
        Work::new(nanoseconds, self.crossovers.parallel_work)
    }
}

/// Sizes are in coefficients, and each is the first at which the asymptotically faster method runs.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    /// Transforms over schoolbook products, for p below 2^31, by the number of primes.
    pub narrow_transform: [usize; 3],
    /// The same for p below 128, for each word of a vector.
    pub byte_transform: usize,
    /// The same for wider one-word p.
    pub wide_transform: usize,
    /// The same for multi-word p, in words of all coefficients.
    pub multi_transform: usize,
    /// Kronecker substitution over schoolbook products, for integer coefficients.
    pub kronecker: usize,
    /// Lifting over a search modulo one word, for factors over the integers.
    pub short_rational: usize,
    /// Doubles over integers, in rows of a lattice.
    pub floating_lattice: usize,
    /// Karatsuba over schoolbook products in GF(2), in words for each word of a vector.
    pub binary_karatsuba: usize,
    /// The additive transform over Karatsuba, for operands that are used many times.
    pub binary_transform: usize,
    /// The fewest coefficients for that over GF(2^k), where it goes by planes.
    pub planes: usize,
    /// The general pipeline over bare words in GF(2).
    pub binary_factoring: usize,
    /// Newton's method over classical division, for the shorter of quotient and divisor, in digits.
    pub newton: usize,
    /// Recursion over Euclid's steps in half-GCD, for p below 2^32.
    pub narrow_half_gcd: usize,
    /// The same for wider one-word p, and for fields that have tables of logarithms.
    pub wide_half_gcd: usize,
    /// The same in GF(2).
    pub binary_half_gcd: usize,
    /// The same in any other field.
    pub general_half_gcd: usize,
    /// A plain gcd keeps no matrix, so it turns to half-GCD at this multiple of those sizes.
    pub gcd_multiple: usize,
    /// Packed matrix products over row-by-row sums, in rows.
    pub packed_matrix: usize,
    /// Rows in one slab of a packed matrix.
    pub slab_rows: usize,
    /// A matrix product over single inner products in power projection, in powers.
    pub projection_table: usize,
    /// The least degree at which a relation matrix is weighed against the other Frobenius maps.
    pub relations: usize,
    /// Its estimate counts as this many times what it is.
    pub relations_weight: f64,
    /// Native kernels over the unrolled ones for word primes, in terms; at most 17. Primes that
    /// have trial division stay on those up to twice this.
    pub unrolled: usize,
    /// The general pipeline over native kernels.
    pub short: ShortCrossovers,
    /// The most terms in factoring, and terms or words in a gcd, for which a call is too brief to guard.
    /// Shortcuts must serve all of those.
    pub brief_factoring: usize,
    pub brief_gcd: usize,
    /// The terms, and the words, from which the shortcuts look for structure.
    pub structure: [usize; 2],
    /// The largest field whose roots are found by evaluating at all of its elements.
    pub evaluation: usize,
    /// The bits of q from which a test of irreducibility looks at the discriminant first.
    pub parity_bits: usize,
    /// The largest odd extension field that gets tables of logarithms; at most 1,024.
    pub logarithm_tables: u64,
    /// 52-bit limbs over whole words in native arithmetic, in words of p. For 2^k - c it is twice this.
    pub ifma_words: usize,
    /// On the stack, a gcd over trial division for the factors of degree d, in p^d.
    pub small_gcd: u64,
    /// Giant steps over baby steps alone, in degrees scanned.
    pub giant_steps: usize,
    /// Steps that pay for starting another chain of them, on a thread of its own.
    pub chain_steps: usize,
    /// Expanding the product of the baby steps must promise to be this many times faster.
    pub expansion_gain: f64,
    /// The least degree at which the degree pattern is weighed against the scan.
    pub pattern: usize,
    /// It must promise to be this many times faster.
    pub pattern_gain: f64,
    /// The widths of its matrices that are weighed, ascending.
    pub pattern_widths: &'static [usize],
    /// Splitting by a minimal polynomial must promise to be this many times faster.
    pub minimal_gain: f64,
    /// Over GF(2^k), a few traces for all levels of a split over k squares at each, in roots.
    pub shared_traces: usize,
    /// Tangent Graeffe over Cantor-Zassenhaus, in roots.
    pub graeffe: usize,
    /// Transforms never have more points than this, or `DIRECT_REACH` times it modulo a larger prime.
    pub longest_transform: usize,
    /// Nanoseconds of work that pay for handing a task to another thread.
    pub parallel_work: f64,
}

/// In terms, for each family of `native`.
#[derive(Clone, Copy, Debug)]
pub struct ShortCrossovers {
    pub narrow: usize,
    pub wide: usize,
    pub multi: usize,
    pub ifma: usize,
    /// At most `native::MOST_SUMMANDS`.
    pub tabled: usize,
    /// For one word and for two.
    pub binary: [usize; 2],
    pub long_binary: usize,
    /// Over one word and over several.
    pub quadratic: [usize; 2],
    pub odd_extension: usize,
}

impl ShortCrossovers {
    #[cfg(test)]
    pub const fn all(terms: usize) -> ShortCrossovers {
        ShortCrossovers {
            narrow: terms,
            wide: terms,
            multi: terms,
            ifma: terms,
            tabled: terms,
            binary: [terms; 2],
            long_binary: terms,
            quadratic: [terms; 2],
            odd_extension: terms,
        }
    }
}

pub static MEASURED: Crossovers = Crossovers {
    narrow_transform: [56, 100, 150],
    byte_transform: 80,
    wide_transform: 44,
    multi_transform: 64,
    kronecker: 8,
    short_rational: 14,
    floating_lattice: 0,
    binary_karatsuba: 6,
    binary_transform: 5600,
    planes: 40,
    binary_factoring: 8000,
    newton: 48,
    narrow_half_gcd: 150,
    wide_half_gcd: 48,
    binary_half_gcd: 8192,
    general_half_gcd: 16,
    gcd_multiple: 8,
    packed_matrix: 8,
    slab_rows: 256,
    projection_table: 128,
    relations: 1500,
    relations_weight: 1.0,
    unrolled: 10,
    short: ShortCrossovers {
        narrow: 70,
        wide: 52,
        multi: 30,
        ifma: 28,
        tabled: 80,
        binary: [96, 220],
        long_binary: 60,
        quadratic: [34, 14],
        odd_extension: 24,
    },
    brief_factoring: 21,
    brief_gcd: 128,
    structure: [64, 16],
    evaluation: 256,
    parity_bits: 48,
    logarithm_tables: 1024,
    ifma_words: 14,
    small_gcd: 800,
    giant_steps: 8,
    chain_steps: 12,
    expansion_gain: 1.15,
    pattern: 500,
    pattern_gain: 1.15,
    pattern_widths: &[1, 2, 3, 4, 5, 6],
    minimal_gain: 0.8,
    shared_traces: 64,
    graeffe: 64,
    longest_transform: 1 << 23,
    parallel_work: 250e3,
};

/// Crossovers so low that small tests reach the code for large sizes.
#[cfg(test)]
pub static LOWERED: Crossovers = Crossovers {
    narrow_transform: [2; 3],
    byte_transform: 3,
    wide_transform: 2,
    multi_transform: 2,
    kronecker: 2,
    short_rational: 4,
    floating_lattice: 6,
    binary_karatsuba: 1,
    binary_transform: 100,
    planes: 2,
    binary_factoring: 40,
    newton: 2,
    narrow_half_gcd: 3,
    wide_half_gcd: 3,
    binary_half_gcd: 3,
    general_half_gcd: 3,
    gcd_multiple: 1,
    packed_matrix: 1,
    slab_rows: 8,
    projection_table: 6,
    relations: 40,
    relations_weight: 0.02,
    unrolled: 3,
    short: ShortCrossovers::all(6),
    brief_factoring: 0,
    brief_gcd: 2,
    structure: [4, 1],
    evaluation: 3,
    parity_bits: 100,
    logarithm_tables: 0,
    ifma_words: 3,
    small_gcd: 4,
    giant_steps: 2,
    chain_steps: 1,
    expansion_gain: 0.45,
    pattern: 24,
    pattern_gain: 0.0,
    pattern_widths: &[3],
    minimal_gain: 0.02,
    shared_traces: 3,
    graeffe: 3,
    longest_transform: 256,
    parallel_work: 0.0,
};
