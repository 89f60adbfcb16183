//! What people and other systems write, read with the value that they mean.

use splitfield::text::{Format, Reader, Style};
use splitfield::{BivariatePoly, Error, Field, IntegersModulo, Natural, Poly};

fn field(order: u64) -> Field {
    Field::with_order(order).unwrap()
}

fn over(order: u64) -> Reader {
    Reader::new().field(&field(order))
}

fn aes() -> Reader {
    Reader::new().field(&Field::extension(&field(2).parse("0x11b").unwrap()).unwrap())
}

/// `note` is some words of the notes, or empty if there must be none.
fn assert_notes(reader: &mut Reader, text: &str, note: &str) {
    let notes: String = reader.take_notes().iter().map(ToString::to_string).collect();
    assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}: {notes}");
}

fn assert_poly(mut reader: Reader, text: &str, coefficients: &[u64], note: &str) {
    let poly = reader.poly(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(poly.to_u64s().unwrap(), coefficients, "{text}");
    assert_notes(&mut reader, text, note);
}

fn assert_terms(mut reader: Reader, text: &str, expected: &[u64], note: &str) {
    let terms = reader.sequence(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(
        terms.iter().map(|term| term.to_u64().unwrap()).collect::<Vec<_>>(),
        expected,
        "{text}"
    );
    assert_notes(&mut reader, text, note);
}

fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, Error>, words: &str) {
    assert!(outcome.as_ref().is_err_and(|e| e.to_string().contains(words)), "{words}: {outcome:?}");
}

#[test]
fn no_error_value_is_a_comment() {
    for value in [
        "#N/A",
        "#n/a",
        "#DIV/0!",
        "#FIELD!",
        "#BLOCKED!",
        "#ERROR!",
        "#GETTING_DATA",
        "#NV",
        "#WERT!",
        "#¡VALOR!",
        "#¿NOMBRE?",
        "#N/D",
        "#Н/Д",
        "#ЗНАЧ!",
        "#####",
    ] {
        for row in [format!("1,{value},3"), format!("1;2;{value}"), format!("{value}\t1")] {
            assert_refused(over(7).format(Format::Ascending).poly(&row), "spreadsheet");
            assert_refused(over(7).sequence(&format!("1\n{row}")), "line 2");
        }
        assert_refused(over(2).format(Format::Hex).poly(&format!("11b,{value}")), "spreadsheet");
    }
    for comment in
        ["# N/A", "#TODO!", "#STOP! check this", "#####", "### Title", "#NVIDIA", "#1!", "#"]
    {
        assert_poly(over(7), &format!("x + 1 {comment}"), &[1, 1], "");
        assert_terms(over(7), &format!("{comment}\n1, 2 {comment}"), &[1, 2], "");
    }
}

#[test]
fn division_is_read_where_it_is_exact() {
    for text in [
        "(x^3 - 1)/(x - 1)",
        "(x^4 - x)/x/(x - 1)",
        "1/x*(x^3 + x^2 + x)",
        "x^(6/3) + x^((p - 1)/6) + 1",
        "(2x^3 - 2)/(2x - 2)",
    ] {
        assert_poly(over(7), text, &[1, 1, 1], "");
    }
    assert_poly(over(3), "x^q - x", &[0, 2, 0, 1], "");
    for text in ["(x^3 - 2)/(x - 1)", "x/x^2", "x^(7/2)", "x^(1/0)"] {
        assert_refused(field(7).parse(text), "remainder");
    }
    assert_refused(field(7).parse("x/(7x)"), "zero");
    assert_refused(BivariatePoly::parse(&field(7), "y/x", "y"), "constant");
    assert_eq!("3/2*4 - -8/-4".parse::<Natural>(), Ok(4.into()));
    assert_eq!(over(9).exponent("(1 - q)/(p + 1)"), Ok((2.into(), true)));

    let ring = IntegersModulo::new(21).unwrap();
    assert_eq!(ring.parse("(4x^2 - 1)/(2x - 1)"), ring.parse("2x + 1"));
    assert_refused(ring.parse("(x^2 + 1)/(x - 1)"), "remainder");
    assert_refused(ring.parse("3x^2/(3x)"), "no inverse");
}

#[test]
fn a_constant_takes_a_negative_exponent() {
    for text in ["3^-1 x", "x*3^(-1)", "3⁻¹x", "3^{-1}*x", "x/3^-5"] {
        assert_poly(over(7), text, &[0, 5], "");
    }
    assert_poly(aes(), "{53}^-1", &[0xca], "");
    assert_eq!(over(64).element("a^-3"), over(64).element("a^60"));
    assert_refused(field(7).parse("7^-1"), "zero");
    assert_refused(field(7).parse("(x + 1)^-1"), "negative exponent");
}

/// The values in the manual are the ones that are read, and are prime.
#[test]
fn primes_have_names() {
    let manual = include_str!("../docs/formats.md");
    let table = manual.split("## Named primes").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows: Vec<&str> = table.lines().filter(|line| line.starts_with("| `")).collect();
    assert_eq!(rows.len(), 21);
    for row in rows {
        let mut quoted: Vec<&str> = row.split('`').skip(1).step_by(2).collect();
        let value: Natural = quoted.pop().unwrap().parse().unwrap();
        assert!(Field::new(&value).is_ok(), "{row}");
        assert!(quoted.iter().all(|name| name.parse() == Ok(value.clone())), "{row}");
    }
    assert_eq!("BabyBear^2".parse(), Ok(Natural::from(2013265921 * 2013265921)));
    assert_eq!("x - 1 (mod kyber)".parse::<Poly>().unwrap().to_string(), "x + 3328");
    assert_refused("grizzlybear".parse::<Natural>(), "`grizzlybear`");
}

#[test]
fn lists_that_say_their_order() {
    for text in [
        "Mod(1, 7)*Pol([3, 0, -1, 2])",
        "Polrev([2, 6, 0, Mod(3, 7)], 't)",
        "Poly([3, 0, -1, 2], y, modulus=7)",
        "Poly([0, 3, 0, 6, 2], field=GF(7))",
    ] {
        assert_poly(Reader::new(), text, &[2, 6, 0, 3], "");
    }
    for text in ["[Mod(3, 7), Mod(0, 7), Mod(6, 7)]", "[3 mod 7, 0 mod 7, -1 mod 7]"] {
        assert_poly(Reader::new().format(Format::Descending), text, &[6, 0, 3], "");
    }
    assert_poly(over(7), "Pol([])^(2^70) + x", &[0, 1], "");
    assert_refused(over(7).format(Format::Ascending).poly("Mod(1, 7), Mod(1, 5)"), "differs");
    assert_refused(field(7).parse("Pol([1, 2], t) + x"), "second variable");
    assert_refused(field(7).parse("Poly([1, 2], order='asc')"), "expected");
}

#[test]
fn long_results_are_lists_and_all_read_back() {
    for order in [998_244_353, 9] {
        let field = field(order);
        let styles = &[Style::Pari, Style::Sage, Style::Sympy][..4 - field.degree()];
        let long = field.random_poly(if order == 9 { 3000 } else { 100_000 }, 1).unwrap();
        assert!(Style::Pari.poly(&long).unwrap().contains("*Pol([1, "));
        for style in styles {
            assert_eq!(field.parse(&style.poly(&long).unwrap()).as_ref(), Ok(&long));
            for f in
                ["2x^2 (x + 1)^3 (x^2 + x + 2)", "x", "2", "1"].map(|f| field.parse(f).unwrap())
            {
                let text = style.factorization(&f.factor().unwrap()).unwrap();
                assert_eq!(field.parse(&text), Ok(f), "{text}");
            }
        }
    }
    let ones = |count| Style::Sympy.poly(&field(7).poly(vec![1; count]).unwrap()).unwrap();
    assert!(ones(1024).starts_with("Poly(x**1023 + ") && ones(1025).starts_with("Poly([1, 1, "));
    let sparse = field(7).parse("x^100000 + 1").unwrap();
    assert_eq!(Style::Pari.poly(&sparse).unwrap(), "Mod(1, 7)*(x^100000 + 1)");
}

#[test]
fn generators_of_other_systems() {
    assert_poly(aes(), "Poly(x + α^48, GF(2^8))", &[0x53, 1], "least primitive");
    assert_poly(aes(), "Poly((z + 1)x + z, GF(2^8))", &[2, 3], "Conway");
    assert_poly(aes(), "x + α", &[2, 1], "not primitive");
    assert_poly(over(256), "Poly(x + α, GF(2^8))", &[2, 1], "");
    assert_poly(over(7), "Poly((α^2)x + α, GF(7))", &[3, 2], "least primitive");
    assert_poly(over(7), "α + 3", &[3, 1], "");
    assert_poly(over(256), "z_{8}^{7} + z_{8}", &[130], "");
    assert_poly(over(256), "x + z_8", &[2, 1], "");
    assert_poly(over(256), "z_{4} + 1", &[1, 1], "Sage");
    assert_refused(over(1 << 32).poly("x + z_{32}"), "Conway");
}

#[test]
fn braces_hold_a_byte_except_in_an_exponent() {
    assert_poly(aes(), "{03}x^{03} + {0e} x + {57} • {83}", &[0xc1, 0x0e, 0, 3], "");
    assert_poly(aes(), "x^{{10}/{05}} + {1}", &[1, 0, 1], "");
    assert_poly(Reader::new(), "GF(2^8)['x']('x + {1B}')", &[0x1b, 1], "Conway");
    assert_poly(over(101), "x + {53}", &[53, 1], "");
    assert_refused(aes().poly("{01}{1b}"), "two bytes");
    assert_refused(over(16).poly("x + {53}"), "too large");
}

#[test]
fn bits_in_groups_and_literals() {
    let crc32 = field(2).parse("0x104c11db7").unwrap().to_u64s().unwrap();
    for (format, text, note) in [
        (Format::Auto, "0x1_04C1_1DB7", ""),
        (Format::Auto, "0x01 0x04 0xC1 0x1D 0xB7", ""),
        (Format::Auto, "0o40460216667", ""),
        (Format::Auto, "33'h104C11DB7", "Verilog"),
        (Format::Hex, "1 04 c1 1d b7 # CRC-32", ""),
        (Format::Hex, "104 c11 db7", "one number"),
        (Format::Octal, "40460216667", ""),
        (Format::Decimal, "4_374_732_215", ""),
        (Format::Binary, "1 00000100 11000001 00011101 10110111", ""),
        (Format::Crc, "32'h04C1_1DB7", ""),
        (Format::Crc, "32'd79764919;", ""),
        (Format::CrcReflected, "32'hEDB88320", ""),
        (Format::Koopman, "32'h82608EDB", ""),
    ] {
        assert_poly(over(2).format(format), text, &crc32, note);
    }
    let bch = field(2).parse("x^8 + x^7 + x^6 + x^4 + 1").unwrap();
    assert_eq!(Style::Octal.poly(&bch).unwrap(), "0o721");
    let crc = || over(2).format(Format::Crc).width(5);
    assert_poly(crc(), "15", &[1, 0, 1, 0, 1, 1], "decimal");
    assert_poly(crc(), "0x15", &[1, 0, 1, 0, 1, 1], "");
    for (text, words) in [
        ("8'h15", "--width"),
        ("5'h25", "wider"),
        ("5'b102", "binary digit"),
        ("0x1 0x13", "second number"),
        ("1\t3", "digit"),
        ("5'h", "digit"),
    ] {
        assert_refused(crc().poly(text), words);
    }
}

#[test]
fn sequences_in_every_layout() {
    for text in [
        "0b0010_1100",
        "0x2c",
        "8'd44",
        "0010 1100",
        "\"00101100\"",
        "0x0, 0x0, 0x1, 0x0, 0x1, 0x1, 0x0, 0x0",
    ] {
        assert_terms(over(2), text, &[0, 0, 1, 0, 1, 1, 0, 0], "");
    }
    assert_terms(over(2).format(Format::Hex), "0 a", &[0, 0, 0, 0, 1, 0, 1, 0], "");
    assert_terms(over(2).format(Format::Hex), "0 1", &[0, 1], "");
    assert_terms(over(2).format(Format::Octal), "13", &[0, 0, 1, 0, 1, 1], "");
    assert_terms(over(3), "01120", &[0, 1, 1, 2, 0], "one term a digit");
    assert_terms(over(3), "112 120", &[1, 0], "each number");
    assert_terms(over(11), "01120", &[9], "single term");
    for text in [
        "1;6;0",
        "1\t-1\t0\t\t",
        "\"1\",\"6.0\",\"0\",,",
        "(Mod(1, 7), Mod(6, 7), 0)",
        "[1, 6, 0]~",
        "Mod(1, 7) Mod(6, 7) 7",
    ] {
        assert_terms(over(7), text, &[1, 6, 0], "");
    }
    assert_terms(Reader::new(), "[8, Mod(6, 7)]", &[1, 6], "");
    assert_terms(over(9), "a + 1\n5.0\n2*a", &[4, 5, 6], "");
    assert_terms(aes(), "{53} {ca}", &[0x53, 0xca], "");
    assert_terms(aes(), "{53}", &[0x53], "single term");
    for (text, words) in [
        ("1\t\t2", "empty"),
        ("1,\"1,250\"", "thousands"),
        ("1;2,5", "term 2"),
        ("1 # é\n2 é", "line 2, column 3"),
    ] {
        assert_refused(over(7).sequence(text), words);
    }
}
