//! Reading the forms of other systems, refusing what is unclear, and never panicking.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use splitfield::text::{Format, Reader, Style};
use splitfield::{BivariatePoly, Error, Field, Natural, Poly, PrimePower};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

#[test]
fn every_spelling_reads_as_the_clean_form() {
    let field = Field::new(7).unwrap();
    let expected = field.poly([6, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]).unwrap();
    for text in [
        "x**12 + 3*x**2 - 1;",
        "t^12+3t^2+699999999999999999999999999999999999999",
        "-1 + 3 theta^2 + theta^12",
        "x^2 + x^(3*4) + 2x^2 + -1",
        "(x^6 - 1)(x^6 + 1) + x x/5",
        "$f(x) = x^{12} + 3 \\cdot x^{2} - \\left(1\\right) \\pmod{7}$",
        "x¹² +\u{a0}3·x²\u{2009}− 1",
        "$.1^12 + 3*$.1^2 + 6",
        "%12 = x_{1}^12 + 3x_{1}^2 - 1",
        "f := x^12 + 3x^2 - 1 mod 7",
        "x^12 + 3x^2 - 1 = 0 (mod 7)",
        "x^12 + 3x^2 - 0x8, Modulus -> 7",
        "Poly(x**12 + 3*x**2 - 1, x, domain='GF(7)')",
        "Poly(x**12 + 3*x**2 - 1, x, domain='ZZ')",
        "GF(7)['x']('x^12 + 3*x^2 + 6')",
        "13 7  6 0 3 0 0 0 0 0 0 0 0 0 1",
        "[ -1 0 3 0 0 0 0 0 0 0 0 0 8 0 ]",
    ] {
        assert_eq!(field.parse(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn extension_and_binary_forms() {
    let field = Field::with_order(9).unwrap();
    let expected = field.poly([5, 3, 1]).unwrap();
    for text in [
        "x^2 + ax + a + 2",
        "y^2 + z2*y + z2 + 2",
        "x^{2} + \\alpha x + \\alpha + 2",
        "[5 3 1]",
        "[[2 1] [0 1] [1]]",
        "Poly(x^2 + 3x + 5, GF(3^2))",
    ] {
        assert_eq!(field.parse(text).as_ref(), Ok(&expected), "{text}");
    }
    let pari = "x^2 + Mod(Mod(1, 3)*t, Mod(1, 3)*t^2 + Mod(2, 3)*t + Mod(2, 3))*x + t + 2";
    assert_eq!(pari.parse::<Poly>(), Ok(expected));

    let aes = Field::new(2).unwrap().parse("x^8 + x^4 + x^3 + x + 1").unwrap();
    assert_eq!(aes.field().parse("0x11B").as_ref(), Ok(&aes));
    assert_eq!(Reader::new().format(Format::Hex).poly("11b").as_ref(), Ok(&aes));
    assert_eq!(Reader::new().format(Format::Exponents).poly("[8, 4, 3, 1, 0]"), Ok(aes));
    assert!(Reader::new().format(Format::Exponents).poly("3 1 1").is_err());
}

#[test]
fn unclear_text_is_refused_at_its_place() {
    let field = Field::new(7).unwrap();
    for (text, line, column, words) in [
        ("1, 2, 3", 1, 1, "order"),
        ("1 2 3", 1, 1, "order"),
        ("{1, 2}", 1, 1, "order"),
        ("x^2 3", 1, 5, "operator is missing"),
        ("x +\n (x", 2, 2, "never closed"),
        ("x + 1)", 1, 6, "never opened"),
        ("x^-1", 1, 3, "exponent"),
        ("x^x", 1, 3, "exponent"),
        ("xⁿ + 1", 1, 2, "unexpected character"),
        ("1/2x", 1, 4, "unclear"),
        ("1/x", 1, 2, "constant"),
        ("x/7", 1, 2, "division by zero"),
        ("1.5x", 1, 2, "decimal point"),
        ("1e9x", 1, 1, "scientific"),
        ("f = 5", 1, 1, "label"),
        ("2 = 5", 1, 3, "equation"),
        ("x; x", 1, 2, "unexpected text"),
        ("[1 - 2]", 1, 6, "minus"),
        ("3 7  1 1", 1, 1, "length is 3"),
        ("x mod 5", 1, 7, "conflicts"),
        ("GF(3**2, 'a', modulus=[1, 0, 1])('a')", 1, 4, "conflicts"),
        ("GF(7**3, 'a', modulus=[1, 0, 1])('a')", 1, 4, "degree of the field"),
        ("GF(7**2, 'a', modulus=[1, 1, 7])('a')", 1, 4, "monic"),
        ("GF(49, 'a')('a')", 1, 4, "modulus=[...]"),
        ("GF(7**2, 'a', modulus=[1, 0, 1])['a']('a')", 1, 33, "different names"),
        ("", 1, 1, "expected"),
    ] {
        let Err(Error::Parse(error)) = field.parse(text) else { panic!("{text} was read") };
        assert!(
            (error.line, error.column) == (line, column) && error.message.contains(words),
            "{text}: {error}"
        );
    }
    let long = format!("{}\x1b[2J{}", "x+".repeat(5000), "+x".repeat(5000));
    let message = field.parse(&long).unwrap_err().to_string();
    assert!(
        message.len() < 200 && !message.contains('\x1b') && message.contains("column 10001"),
        "{message}"
    );
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let field = Field::new(7).unwrap();
    let texts = [
        "x^67108865",
        "((x+1)^60000000)^2",
        "(x^99999999999)^0",
        "x^9^9^9",
        &"(".repeat(20_000),
        &"2^".repeat(20_000),
        &"9".repeat(1_300_000),
    ];
    assert!(texts.iter().all(|text| matches!(field.parse(text), Err(Error::Limit { .. }))));
    assert!(matches!(
        BivariatePoly::parse(&field, "x^9000 + y^9000", "y"),
        Err(Error::Limit { .. })
    ));
    assert!(matches!(
        Field::new("2^521 - 1".parse::<Natural>().unwrap()).unwrap().parse("x^60000000"),
        Err(Error::Limit { .. })
    ));
    assert_eq!(Field::new(2).unwrap().parse("x^67108864").unwrap().degree(), Some(1 << 26));
    assert_eq!(field.parse(&format!("{}x{}", "(".repeat(200), ")".repeat(200))), Ok(field.x()));
}

#[test]
fn terms_in_any_order() {
    let (field, count) = (Field::new(1_000_003).unwrap(), 100_003u64);
    let terms: Vec<String> = (0..count)
        .map(|i| i * 7919 % count)
        .map(|degree| format!("{}x^{degree}", degree + 1))
        .collect();
    assert_eq!(field.parse(&terms.join(" + ")), field.poly(1..=count));
}

fn fields() -> Vec<Field> {
    ["2", "7", "2^64 - 59", "2^127 - 1", "2^8", "3^3", "1000003^2"]
        .map(|order| Field::with_order(order.parse::<Natural>().unwrap()).unwrap())
        .to_vec()
}

const PIECES: &[&str] = &[
    "x",
    "y",
    "a",
    "0",
    "1",
    "7",
    "12",
    "0x1f",
    "0b1",
    "e",
    "\"",
    ":=",
    " ",
    "  ",
    "\n",
    "+",
    "-",
    "*",
    "/",
    "^",
    "**",
    "²",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    "=",
    "'",
    "#",
    "\\",
    "\\cdot",
    "$",
    ".",
    "_",
    "Mod(",
    "Poly(",
    "GF(",
    "modulus=",
    "Pol([",
    "Mat([",
    "{1b}",
    "8'h",
    "⁻",
    "\t",
    "mod ",
    "−",
    "é",
    "\0",
    "99999999999999999999",
];

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn printed_polynomials_read_back(field in prop::sample::select(fields()), len in 0..12usize, seed: u64) {
        let f = field.random_poly(len, seed).unwrap().truncated(len);
        let styles = [Style::Plain, Style::Pari, Style::Ntl, Style::Latex, Style::Sage, Style::Sympy, Style::Flint];
        for style in &styles[..if field.degree() == 1 { 7 } else { 5 }] {
            prop_assert_eq!(field.parse(&style.poly(&f).unwrap()), Ok(f.clone()));
        }
        // These name their field.
        for style in [Style::Pari, Style::Sage] {
            let lead = f.leading_coefficient();
            prop_assert_eq!(style.poly(&f).unwrap().parse(), Ok(f.clone()));
            prop_assert_eq!(Reader::new().element(&style.element(&lead).unwrap()), Ok(lead));
        }
        if let Ok(factorization) = f.factor() {
            prop_assert_eq!(field.parse(&factorization.to_string()), Ok(f));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6000))]
    #[test]
    fn any_text_is_read_faithfully_or_refused(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..10), order in prop::sample::select(&[2, 7, 4][..])) {
        let (text, field) = (pieces.concat(), Field::with_order(order).unwrap());
        let formats = [Format::Auto, Format::Expression, Format::Ntl, Format::Flint, Format::Ascending, Format::Hex, Format::Exponents, Format::Binary, Format::Decimal, Format::Taps, Format::Crc, Format::CrcReflected, Format::Koopman, Format::Octal];
        for format in formats {
 if let Ok(terms) = Reader::new().field(&field).format(format).sequence(&text) {
 prop_assert!(terms.iter().all(|term| *term.field() == field));
 }
            match Reader::new().field(&field).format(format).width(9).poly(&text) {
                Ok(f) if f.degree() < Some(1000) => prop_assert_eq!(field.parse(&f.to_string()), Ok(f)),
                Ok(_) => {}
                Err(error) => prop_assert!(!error.to_string().contains('\0')),
            }
        }
        let lifted = PrimePower::new(&field.prime_field(), 2).unwrap().parse(&text);
        if let (Ok(lifted), Ok(f), 7) = (lifted, field.parse(&text), order) {
            prop_assert_eq!(field.poly(lifted), Ok(f));
        }
    }
}
