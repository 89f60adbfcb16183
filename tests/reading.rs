//! Text that could be taken for something else: read as its source means, noted, or refused.

use splitfield::text::{Format, Reader, Style};
use splitfield::{CancelToken, Context, Error, Field, Natural, Poly, PrimePower};
use std::time::{Duration, Instant};

fn field(order: u64) -> Field {
    Field::with_order(order).unwrap()
}

fn over(order: u64) -> Reader {
    Reader::new().field(&field(order))
}

fn extension(p: u64, modulus: &str) -> Reader {
    Reader::new().field(&Field::extension(&field(p).parse(modulus).unwrap()).unwrap())
}

/// The coefficients, constant term first, and the notes.
fn read(mut reader: Reader, text: &str) -> (Vec<u64>, String) {
    let poly = reader.poly(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    (poly.to_u64s().unwrap(), reader.take_notes().iter().map(ToString::to_string).collect())
}

fn assert_read(reader: Reader, text: &str, coefficients: &[u64]) {
    assert_eq!(read(reader, text), (coefficients.to_vec(), String::new()), "{text}");
}

fn assert_noted(reader: Reader, text: &str, coefficients: &[u64], words: &str) {
    let (found, notes) = read(reader, text);
    assert!(found == coefficients && notes.contains(words), "{text}: {found:?} {notes}");
}

fn assert_refused(mut reader: Reader, text: &str, words: &str) {
    let outcome = reader.poly(text);
    assert!(outcome.as_ref().is_err_and(|e| e.to_string().contains(words)), "{text}: {outcome:?}");
}

#[test]
fn galois_and_sage_mean_the_conway_modulus() {
    let conway = "a^32 + a^15 + a^9 + a^7 + a^4 + a^3 + 1";
    for (text, constant) in [("Poly(x + 9, GF(2^32))", 9), ("GF(2^32)['x']('x + z32')", 2)] {
        assert_refused(Reader::new(), text, "--modulus");
        assert_refused(over(1 << 32), text, "--modulus");
        assert_noted(extension(2, conway), text, &[constant, 1], conway);
    }
    assert_refused(over(1 << 32), "x + z32", "Conway");
    assert_read(over(1 << 32), "x + a", &[2, 1]);
    assert_read(over(256), "x + z8", &[2, 1]);
    assert_noted(extension(2, "0x11b"), "x + z8", &[2, 1], "Conway");
    assert_noted(Reader::new(), "Poly(x + 83, GF(2^8))", &[83, 1], "a^8 + a^4 + a^3 + a^2 + 1");
    assert_read(Reader::new(), "Poly(x + 83, GF(2^31 - 1))", &[83, 1]);
}

#[test]
fn calls_and_floats_are_not_products() {
    for text in [
        "polchebyshev(12)",
        "polchebyshev (12)",
        "Pol(1)",
        "Vec([1, 2])",
        "Z(7)^2",
        "x^2 + Z(7)",
        "f(3)",
        "x + O(x^5)",
        "cyclotomic_poly(12, x)",
        "Cyclotomic[12, x]",
    ] {
        assert_refused(over(7), text, "function");
    }
    for text in ["1e+16", "1e-5", "x + 2.0e+16", "3E-2x", "[1e+16 1]"] {
        assert_refused(over(7), text, "scientific");
    }
    for text in ["x(x + 2)", "t(t + 2)", "theta(theta + 2)", "e^2 + 2e+0", "t (2) + t^2"] {
        assert_read(over(7), text, &[0, 2, 1]);
    }
    assert_read(over(9), "alpha(x + 1)", &[3, 3]);
    assert_read(over(7), "0b101 x + 0o11", &[2, 5]);
    assert!("2(3)".parse::<Natural>() == Ok(6.into()) && "7 = 2".parse::<Natural>().is_err());
}

#[test]
fn hex_in_a_list_runs_as_its_source_writes_it() {
    assert_read(over(256).format(Format::Ntl), "[0x35 0x01 7]", &[0x53, 0x10, 7]);
    assert_read(over(256).format(Format::Ascending), "[0x35 0x01]", &[0x35, 1]);
    assert_refused(over(256), "[0x35 0x1]", "lowest digit first");
    assert_read(over(256), "[0x33 0x1]", &[0x33, 1]);
    assert_read(over(257), "[0x35 0x1]", &[0x35, 1]);
}

#[test]
fn doubtful_text_keeps_its_value_and_gets_a_note() {
    assert_noted(over(7), "3x2+1", &[1, 3], "`x^2`");
    assert_noted(over(7), "xy + 1", &[1, 1], "`xy`");
    assert_noted(over(7), "3*pi", &[0, 3], "`pi`");
    assert_noted(over(9), "F.1 + 1", &[1, 1], "generator");
    assert_noted(over(7), "nan", &[0, 1], "`nan`");
    assert_noted(over(7), "f = 0", &[0, 1], "equation");
    assert_noted(over(2), "z8^2 + 1", &[1, 0, 1], "Sage");
    assert_noted(over(256), "x + 0x53", &[1, 1], "--integers");
    assert_noted(over(9), "x + 5", &[2, 1], "--integers");
    assert_noted(over(2), "100011011", &[1], "binary");
    assert_noted(over(2), "11b", &[0, 1], "hex");
    assert_refused(over(2), "x8+x4+x3+x+1", "`x^8`");
    assert_refused(over(2), "x8+x5+x4+x3+x2+1", "`x^8`");
    assert_refused(over(7), "x + y", "--eliminate");
    assert_read(over(9), "x^5 + 2", &[2, 0, 0, 0, 0, 1]);
    assert_read(over(256).integers_are_elements(true), "x + 0x53", &[0x53, 1]);

    let mut reader = over(256);
    assert_eq!(reader.element("0x53").unwrap().to_u64(), Some(1));
    assert_eq!((reader.take_notes().len(), reader.take_notes().len()), (1, 0));
}

#[test]
fn the_letter_of_the_modulus_is_the_generator_beside_a_variable() {
    let reader = || extension(3, "t^2 + 1").generator("t");
    assert_read(reader(), "x^2 + tx + t^2", &[2, 3, 1]);
    assert_read(reader(), "t y + a", &[3, 3]);
    assert_read(reader(), "t + a", &[3, 1]);
    assert_noted(reader(), "t^2 + 1", &[1, 0, 1], "variable");
    assert_eq!(reader().element("t + 1").unwrap().to_u64(), Some(4));
    let mut pair = reader();
    assert!(pair.poly("x").is_ok() && pair.variable() == Some("x"));
    assert_read(pair, "t", &[3]);
    assert_read(extension(3, "x^2 + 1").generator("x"), "x^2 + 1", &[1, 0, 1]);
}

#[test]
fn equations_have_two_sides_and_labels_are_skipped() {
    for text in
        ["x^2 = 2", "x^2 + x == x + 2", "t^2 ≡ 2 (mod 7)", "f = x^2 = 2", "f = 0x + x^2 + 5"]
    {
        assert_read(over(7), text, &[5, 0, 1]);
    }
    assert_read(over(7), "x = 5", &[2, 1]);
    assert_read(over(7), "t = t^2", &[0, 1, 6]);
    assert_read(over(7), "f := 5", &[5]);
    assert_read(over(9), "x = a", &[6, 1]);
    assert_read(over(9), "f = a", &[3]);
    assert_noted(over(9), "a = 0", &[3], "equation");
    assert_refused(over(7), "x = x^2 = 0", "two sides");
    let curve = |text| over(7).bivariate(text, "y").unwrap();
    assert_eq!((curve("y = x^2"), curve("x = y^2")), (curve("y - x^2"), curve("x - y^2")));
    let ring = PrimePower::new(&field(7), 2).unwrap();
    assert_eq!(ring.parse("x^2 = 2"), Ok(vec![47.into(), 0.into(), 1.into()]));
}

#[test]
fn flints_zero_is_detected() {
    assert_eq!("0 7".parse::<Poly>(), field(7).poly([0]));
    assert_refused(over(11), "0 7", "order");
}

#[test]
fn bit_notations_in_and_out() {
    let crc16 = field(2).parse("x^16 + x^12 + x^5 + 1").unwrap();
    for (format, style, text) in [
        (Format::Hex, Style::Hex, "0x11021"),
        (Format::Auto, Style::Binary, "0b10001000000100001"),
        (Format::Decimal, Style::Decimal, "69665"),
        (Format::Exponents, Style::Exponents, "16, 12, 5, 0"),
        (Format::Taps, Style::Taps, "16, 12, 5"),
        (Format::Crc, Style::Crc, "0x1021"),
        (Format::CrcReflected, Style::CrcReflected, "0x8408"),
        (Format::Koopman, Style::Koopman, "0x8810"),
    ] {
        let mut reader = over(2).format(format).width(16);
        assert_eq!(style.poly(&crc16).unwrap(), text);
        assert_eq!(reader.poly(text).as_ref(), Ok(&crc16), "{text}");
        for degree in 1..70 {
            let tail = field(2).random_poly(degree - 1, 5).unwrap();
            let f = (tail * field(2).x() + field(2).poly([1]).unwrap()).unwrap();
            assert_eq!(reader.clone().width(degree).poly(&style.poly(&f).unwrap()), Ok(f));
        }
        assert!(
            style.poly(&field(7).x()).is_err()
                && style.poly(&field(4).parse("x + a").unwrap()).is_err()
        );
    }
    assert!(
        Style::Taps.poly(&field(2).x()).is_err() && Style::Koopman.poly(&field(2).x()).is_err()
    );
    assert_eq!(
        Style::Crc.factorization(&crc16.factor().unwrap()).unwrap(),
        "0x1 (width 1), 0x701f (width 15)"
    );
    assert_refused(over(2).format(Format::Crc), "0x1021", "width");
    assert_refused(over(2).format(Format::Crc).width(16), "0x11021", "wider");
    assert_refused(over(2).format(Format::Koopman).width(16), "0x1021", "top bit");
    assert_refused(over(2).format(Format::Binary), "102", "binary digit");
    assert_refused(over(7).format(Format::Decimal), "285", "conflicts");
    assert_noted(over(2).format(Format::Crc).width(3), "6", &[0, 1, 1, 1], "reflected");
    assert_eq!(over(256).format(Format::Hex).element("53").unwrap().to_u64(), Some(0x53));
}

#[test]
fn reading_obeys_the_budget() {
    let small = || over(998244353).context(&Context::new().memory(1 << 20));
    let (list, sum) = (format!("[{}1]", "1 ".repeat(200_000)), "x + ".repeat(200_000) + "1");
    let dense = "1 + ".repeat(60_000) + "x^200000";
    let short = ["(x + 1)^300000", "x^300000", "(x^60000 + 1)(x^60000 + 2)"];
    for text in short.into_iter().chain([&*list, &sum, &dense]) {
        assert!(matches!(small().poly(text), Err(Error::Memory { .. })), "{text:.30}");
    }
    assert_read(small(), "(x + 1)^2", &[1, 2, 1]);
    let mut bits = over(2).context(&Context::new().memory(1 << 20)).format(Format::Exponents);
    assert!(matches!(bits.poly("60000000"), Err(Error::Memory { .. })));
}

#[test]
fn reading_stops_with_its_context() {
    let token = CancelToken::new();
    token.cancel();
    let mut stopped = over(7).context(&Context::new().cancel_token(token));
    assert_eq!(stopped.poly("x + 1"), Err(Error::Cancelled));

    // Each of these takes minutes, unless it stops midway.
    let soon = || Context::new().deadline(Instant::now() + Duration::from_millis(50));
    let powers = "(x + 1)^1000000 + ".repeat(5000) + "1";
    assert_eq!(over(998244353).context(&soon()).poly(&powers), Err(Error::Cancelled));
    let exponents = "x^(3^2000000 - 3^2000000) + ".repeat(500) + "1";
    assert_eq!(over(7).context(&soon()).poly(&exponents), Err(Error::Cancelled));
    let ring = PrimePower::new_with(&field(7), 50_000, &soon()).unwrap();
    assert_eq!(ring.parse("3^(2^1000000)"), Err(Error::Cancelled));
}
