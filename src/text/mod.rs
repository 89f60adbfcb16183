//! Reading and writing polynomials as text. `docs/formats.md` is the reference.
//!
//! [`Field::parse`](crate::Field::parse) and `Display` cover the usual cases. [`Reader`] and
//! [`Style`] cover the forms of other systems.

mod display;
mod evaluate;
mod lexer;
mod lists;
mod notes;
mod parser;
mod reader;
mod styles;
mod syntax;
mod wrappers;

pub use notes::Note;
pub use reader::Reader;

/// A form that polynomials are read in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An expression, the NTL or FLINT form, or `0x` hex over GF(2). A list with commas is
    /// refused, since it does not say its order.
    #[default]
    Auto,
    /// An expression, plain or as PARI/GP, SymPy, galois, Sage, Magma, Mathematica or LaTeX has it.
    Expression,
    /// `[c0 c1 c2]`.
    Ntl,
    /// `length p  c0 c1 c2`.
    Flint,
    /// A list of coefficients, constant term first.
    Ascending,
    /// A list of coefficients, highest term first.
    Descending,
    /// Hexadecimal, where bit i is the coefficient of x^i, in characteristic 2.
    Hex,
    /// A list of the exponents whose coefficient is 1, in characteristic 2.
    Exponents,
}

/// A form that results are written in.
///
/// ```
/// use splitfield::text::Style;
///
/// let f = splitfield::Field::new(7)?.parse("3x^2 + 1")?;
/// assert_eq!(Style::Sympy.poly(&f)?, "Poly(3*x**2 + 1, x, modulus=7)");
/// assert_eq!(Style::Ntl.poly(&f)?, "[1 0 3]");
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// The same as `Display`.
    #[default]
    Plain,
    /// For PARI/GP.
    Pari,
    /// For Sage.
    Sage,
    /// For SymPy, over prime fields.
    Sympy,
    /// For NTL.
    Ntl,
    /// For FLINT, over prime fields.
    Flint,
    /// For LaTeX.
    Latex,
}
