//! Sequences, congruences and elements as people write them, and refusals that name their cause.

use super::{answer, assert_refused, run};

fn notes(line: &str, input: &str) -> String {
    run(&line.split(' ').collect::<Vec<_>>(), input).err
}

#[test]
fn single_terms_make_one_sequence() {
    for (flags, input, expected) in [
        ("-p 7", "value\n1\n1\n2\n3\n5\n8\n13\n21", "x^2 + 6*x + 6"),
        ("-p 7", "  1\n -1\n +1\n -1", "x + 1"),
        ("-p 7", "\"1\",\n\"3\",\n\"2\",\n\"6\",", "x + 4"),
        ("-p 2", "1\n1\n0\n1\n1\n0", "x^2 + x + 1"),
        ("-p 2", "1\n1\n2\n3\n5\n8\n13\n21\n100", "x^2 + x + 1"),
        ("-q 4", "1\na\na + 1\n1", "x + a"),
        ("--threads 1", "Mod(1, 7)\nMod(3, 7)\nMod(2, 7)", "x + 4"),
        ("-p 7 1 -1 1 -1", "", "x + 1"),
        ("-p 2", "110110\n1111", "x^2 + x + 1\nx + 1"),
        ("-p 3", "1212\n1111", "x + 1\nx + 2"),
        ("-p 7", "0\n1, 3, 2", "1\nx + 4"),
        ("-p 7", "[0]\n[0]", "1\n1"),
        ("-p 2 --from hex", "db6\nff", "x^2 + x + 1\nx + 1"),
        ("-p 7 --connection", "1 1 2 3 5", "6*x^2 + 6*x + 1"),
    ] {
        assert_eq!(answer(&format!("berlekamp-massey {flags}"), input), expected, "{input}");
    }
    for (input, words) in [
        ("1\n\n2\n#N/A\n3", "line 4"),
        ("1\n2\n#NV\n3", "line 3"),
        ("1\n\"1,250\"\n3", "thousands"),
    ] {
        let run = run(&["berlekamp-massey", "-p", "7"], input);
        assert!(run.status == 1 && run.out.is_empty() && run.err.contains(words), "{}", run.err);
    }
    for from in ["auto", "ascending"] {
        let said = notes(&format!("berlekamp-massey -p 7 --from {from}"), "1\n\n2\n3");
        assert!(said.contains("line 2 holds no term"), "{said}");
    }
    assert!(notes("roots -p 7 --from descending", "1\n####\n6").contains("line 2 holds no term"));
    assert!(notes("berlekamp-massey -p 2 --to taps", "110110").contains("--connection"));
    assert!(notes("berlekamp-massey -p 2 --connection", "01111").contains("longer"));
}

#[test]
fn moduli_and_exponents() {
    for (line, input, expected) in [
        ("roots", "x^2 ≡ 4 (mod 21)\nx^2 ≡ 4 (mod 7)\nx^2 = 4 mod 9", "2, 5, 16, 19\n2, 5\n2, 7"),
        ("sqrt", "Mod(4, 15)", "2, 7, 8, 13"),
        ("nth-root --degree 3", "2 (mod 15)", "8"),
        ("powmod -p 7", "x\n(p-1)/2\nx^2 + 1", "6*x"),
        ("powmod -p 7", "x\n-3\nx^2 + 1", "x"),
        ("powmod -p 7", "x\n-3\n2", "0"),
        ("sqrt --modulo falcon --one", "4", "2"),
    ] {
        assert_eq!(answer(line, input), expected, "{input}");
    }
    assert_refused("factor", "x^2 - 4 (mod 21)", 1, "not prime");
    assert_refused("roots -p 7", "x^2 - 4 (mod 21)", 1, "conflicts");
    assert_refused("powmod -p 7 x -1 x^2+x", "", 1, "no inverse");
    assert!(notes("sqrt -p bn254 4", "").contains("its base field is bn254-base"));
    assert!(notes("roots -p 2 --from ntl --modulus 0x31", "[1 1]").contains("0x13"));
}

#[test]
fn elements_print_as_asked_and_read_back() {
    for (field, form, f, expected) in [
        ("-q 9", "decimal", "5x(x+7)^2", "5 * x * (x + 7)^2"),
        ("-q 256", "hex", "x+1", "x + 0x1"),
        ("-q 16", "power", "3(x+2)(x+9)", "a^4 * (x + a) * (x + a^14)"),
        ("-p 2 --modulus 0x11b", "power", "x+0x53", "x + (a + 1)^48"),
        ("-q 16 --to latex", "power", "(x+9)^2", "(x + a^{14})^{2}"),
        ("-p 17", "hex", "x+16", "x + 16"),
    ] {
        let factor = format!("factor {field} --integers elements");
        assert_eq!(answer(&format!("{factor} --print-elements {form}"), f), expected);
        assert_eq!(answer(&factor, expected), answer(&factor, f));
    }
    assert_eq!(answer("roots -q 4 --print-elements power x^4+x", ""), "0, 1, a, a^2");
    assert_eq!(
        answer("divrem -q 4 --print-elements hex ax^2 x", ""),
        "quotient = 0x2*x, remainder = 0x0"
    );
    assert_eq!(answer("embed -q 4 --into 16 --print-elements power a", ""), "a^5");
    assert_refused("factor -q 4 --print-elements hex --to pari x", "", 2, "text and latex");
}

#[test]
fn a_lone_factor_is_bracketed_before_its_cofactor() {
    let f = "(x^2 + (a + 1)x + 1) x";
    assert_eq!(
        answer("factor -q 4", answer("factor -q 4 --degrees 2", f)),
        answer("factor -q 4", f)
    );
}

#[test]
fn refusals_name_their_true_cause() {
    let object = r#"{"coeffs": ["6", "1"], "p": "7", "format": 1.0}"#;
    assert_eq!(answer("roots", object), "1");
    assert_eq!(answer("roots -p 7 --from ascending", "```csv\n6,1\n5,1\n```"), "1\n2");
    for (line, input, words) in [
        ("roots", &*format!("[\n{object},\n{object}\n]"), "one object a line"),
        ("roots", &object.replace("1.0", "1.5"), "whole number"),
        ("sqrt -p 7", object, "JSON"),
        ("roots -p 7", "`x + 1`", "Markdown"),
        ("roots -p 7 --from ascending", "5\n6,1\n5,1", "constant above rows"),
        ("roots -p 7 --from ascending", "6,\"1,250\"", "thousands separator or a decimal comma"),
        ("roots -p 7 --from ascending", "6\n\"1,250\"", "line 2, column 3: a quoted cell"),
        ("roots -p 7", "\"1,250\",6", "order"),
    ] {
        assert_refused(line, input, 1, words);
    }
}

#[test]
fn a_leading_minus_leaves_no_mark() {
    for (line, words) in [
        ("sqrt --modulo -5 4", "'-5'"),
        ("sqrt -p 7 --seed -5 4", "'-5'"),
        ("roots -p 7 --input -missing", "read -missing:"),
        ("roots -p -7 x", "not negative"),
        ("info -5", "'-5'"),
        ("man -5", "\"-5\""),
        ("-5", "'-5'"),
    ] {
        let said = notes(line, "");
        assert!(
            said.contains(words) && said.is_ascii() && !said.contains("2060"),
            "{line}: {said}"
        );
    }
    assert_eq!(answer("roots -p 3 --time --modulus -t^2-1 -x^2-1", ""), "a, 2*a");
}
