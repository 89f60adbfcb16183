//! Reading and writing polynomials as text. `docs/formats.md` is the reference.
//!
//! [`Field::parse`](crate::Field::parse) and `Display` cover the usual cases. [`Reader`] and
//! [`Style`] cover the forms of other systems.

mod reading;
mod syntax;
mod writing;

pub use reading::{Note, Reader, Reading};

/// A form that polynomials are read in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An expression, the NTL or FLINT form, `0x`, `0o` or a Verilog literal over GF(2), or `0b`
    /// bits in characteristic 2. A list with commas is refused, since it does not say its order.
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
    /// As `Hex`, in binary digits.
    Binary,
    /// As `Hex`, in decimal digits.
    Decimal,
    /// The taps of a shift register: as `Exponents`, with the constant term implied.
    Taps,
    /// A CRC word: as `Hex`, with the top term implied by [`Reader::width`], or by the width of a
    /// Verilog literal.
    Crc,
    /// As `Crc`, with the bits of the word in reverse order.
    CrcReflected,
    /// A CRC word as Koopman writes it: as `Hex`, with the constant term implied.
    Koopman,
    /// As `Hex`, in octal digits.
    Octal,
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
    /// The form of [`Format::Hex`], after `0x`.
    Hex,
    /// The form of [`Format::Exponents`].
    Exponents,
    /// The form of [`Format::Binary`], after `0b`.
    Binary,
    /// The form of [`Format::Decimal`].
    Decimal,
    /// The form of [`Format::Taps`].
    Taps,
    /// The form of [`Format::Crc`], whose width is the degree.
    Crc,
    /// The form of [`Format::CrcReflected`], whose width is the degree.
    CrcReflected,
    /// The form of [`Format::Koopman`].
    Koopman,
    /// The form of [`Format::Octal`], after `0o`.
    Octal,
}
