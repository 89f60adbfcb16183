//! The constants of the shortcuts for polynomials with structure. `splitfield factor --time` shows them.

/// A palindrome is told by this many terms. Each later comparison takes this many times more.
pub const FIRST_TERMS: usize = 16;
/// (x^m - c) / g is recognised for g up to this degree. The look costs a short recurrence, so it starts
/// at this multiple of the crossover.
pub const SHORT_DIVISOR: usize = 16;
pub const QUOTIENT_MULTIPLE: usize = 8;
/// The tables of cosets, for each residue.
pub const COSET_BYTES: f64 = 12.0;
/// The same with their lists, of which each residue may have its own.
pub const LISTED_COSET_BYTES: f64 = 72.0;
/// A cyclotomic factor takes about this many products of its own length.
pub const CYCLIC_WORK: f64 = 16.0;
/// Nanoseconds to make one entry of a matrix of periods.
pub const PERIOD_ENTRY_COST: f64 = 4.0;
/// A step of Krylov's method, row by row and with its elimination, against one packed matrix product.
pub const KRYLOV_WEIGHT: f64 = 8.0;
/// The search for an irreducible of degree d takes about this many times d products.
pub const SEARCH_PRODUCTS: f64 = 20.0;
/// An embedding of GF(p^d) uses normal bases from this d on, if p is this many times d or more.
pub const NORMAL_BASIS_DEGREE: usize = 5;
pub const NORMAL_BASIS_MARGIN: u64 = 4;
/// Halves are uneven, so a split takes this many more traces than it would have levels.
pub const SPARE_TRACES: usize = 2;
/// A polynomial counts as sparse if its terms lie this far apart on average.
pub const TERM_SPACING: usize = 64;
/// A text is read as a list of terms only from this degree on.
pub const SPARSE_DEGREE: usize = 1 << 16;
