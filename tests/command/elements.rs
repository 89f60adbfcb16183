//! Questions about elements, congruences and larger fields. The long answers are from PARI/GP.

use super::{answer, assert_refused};
use serde_json::{json, Value};

#[test]
fn each_answers_in_text() {
    for (line, expected) in [
        ("order -p 2 x^137+x^21+1", "174224571863520493293247799005065324265471"),
        ("element-order -p 7 1 2 3 6", "1\n3\n6\n2"),
        ("log -p 2^61-1 37 123456789", "1851429769905133747"),
        ("log -q 2^8 a^2 a", "128"),
        ("log Mod(3,7) 6", "3"),
        ("minimal-polynomial -q 2^4 a^5 1", "x^2 + x + 1\nx + 1"),
        ("nth-root -p 7 --power 4 --degree 3 6", "769, 808, 824"),
        ("nth-root -p 3 --power 40 --degree 9 --classes 1", "1 (mod 1350851717672992089)"),
        ("nth-root --modulo 91 --degree 3 -1", "10, 12, 17, 38, 62, 69, 75, 82, 90"),
        ("sqrt --modulo 15 4 2", "2, 7, 8, 13\nno roots"),
        ("sqrt --modulo 12 --classes 4", "2 (mod 6), 4 (mod 6)"),
        ("roots --modulo 21 --factors 3 Mod(1,21)*x^2+x+1 x-1/2", "4, 16\n11"),
        ("sqrt -p 97 --one 86 5", "38\nno roots"),
        ("sqrt --modulo 6^80 --one 0", "0"),
        ("sqrt --modulo 3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73*79 --one 4", "2"),
        ("roots --modulo 3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67 --one x^3-x", "0"),
        ("nth-root -p 998244353 --power 3 --degree 2^23 --one 1 3", "1\nno roots"),
        ("nth-root -p 11 --degree 3 --one 8", "2"),
        ("roots -p 7 --one (x-3)^2(x^2+1) x^2+1", "3\nno roots"),
        ("roots -p 2 --into 4 x^2+x+1", "a, a + 1"),
        ("roots -p 3 --into-modulus i^2+1 x^2+1", "a, 2*a"),
        ("embed -q 4 --into 16 a", "a^2 + a"),
        ("embed -p 2 --modulus 0xb --into-modulus 0xd --to hex a", "0x3"),
        ("splitting-field -p 2 x^5+x+1 x^2+x", "GF(2^6) modulo a^6 + a^4 + a^3 + a + 1\nGF(2)"),
    ] {
        assert_eq!(answer(line, ""), expected, "{line}");
    }
}

#[test]
fn a_sequence_keeps_its_last_zeros() {
    for (flags, input, expected) in [
        ("-p 101", "0, 1, 1, 2, 3, 5, 8, 13", "x^2 + 100*x + 100"),
        ("-p 7", "1 1\n[1, 1, 0, 0] # zeros\n(1, -1, 1, -1)\n0", "x + 6\nx^2\nx + 1\n1"),
        ("-p 7 --from ascending", "1\n3\n2\n6", "x + 4"),
        ("-p 2", "1001 0111 00", "x^3 + x + 1"),
        ("-q 4", "1, a, a + 1, 1\n1 2 3 1", "x + a\nx + a"),
    ] {
        assert_eq!(answer(&format!("berlekamp-massey {flags}"), input), expected, "{input}");
    }
    for input in ["1,,2", "1, x", "1, 2 3", "1 - 2"] {
        assert_refused("berlekamp-massey -p 7", input, 1, "term 2");
    }
}

#[test]
fn json_names_where_the_answer_lies() {
    for (line, expected) in [
        ("sqrt --modulo 6 3", json!({"roots": [{"value": "3"}], "modulo": "6", "format": 1})),
        ("minimal-polynomial -q 4 a", json!({"coeffs": ["1", "1", "1"], "p": "2", "format": 1})),
        (
            "embed -p 3 --into 9 2",
            json!({"value": "2", "p": "3", "modulus": ["2", "2", "1"], "format": 1}),
        ),
        (
            "splitting-field -p 3 x^2+1",
            json!({"degree": 2, "p": "3", "modulus": ["2", "2", "1"], "format": 1}),
        ),
    ] {
        let found: Value = answer(&format!("{line} --to json"), "").parse().unwrap();
        assert_eq!(found, expected, "{line}");
    }
}

#[test]
fn json_coefficients_of_every_length_come_back() {
    let sizes = ["18446744073709551615", "18446744073709551616", &"9".repeat(38), &"9".repeat(39)];
    let product = answer("mul -p 2^521-1 --to json", format!("{}\n1", json!({ "coeffs": sizes })));
    assert_eq!(product.parse::<Value>().unwrap()["coeffs"], json!(sizes));
}

#[test]
fn the_bench_finds_its_planted_root() {
    let line = answer("bench --family planted-root --degree 300 --to json", "");
    let report: Value = line.parse().unwrap();
    assert_eq!(report["stages"]["roots"], report["seconds"]);
    let degrees = report["factor_degrees"].as_array().unwrap();
    assert!(report["degree"] == 300 && !degrees.is_empty() && degrees.iter().all(|d| d == 1));
}

#[test]
fn refusals_name_their_cause() {
    for (line, status, words) in [
        ("log -p 7 2 3", 1, "not a power"),
        ("log -p 2^255-19 2 3", 1, "too hard"),
        ("element-order -p 7 0", 1, "zero"),
        ("sqrt --modulo 1 0", 1, "at least 2"),
        ("sqrt --modulo 15 x", 1, "without a variable"),
        ("sqrt --modulo 6^80 0", 1, "--classes"),
        ("sqrt --modulo 1031^1300*1033^1300 --timeout 1m 4", 1, "(7836 digits)"),
        ("nth-root --modulo 15 --degree 0 4", 1, "at least 1"),
        ("sqrt -p 15 4", 1, "--modulo"),
        ("sqrt -p 7 --modulo 15 4", 2, "takes the place"),
        ("sqrt --power 2 --modulo 15 4", 2, "--modulo"),
        ("sqrt -p 7 --factors 3 4", 2, "--modulo"),
        ("roots -p 7 --power 2 --into 49 x", 2, "--into"),
        ("embed -q 4 a", 2, "--into"),
        ("embed -q 4 --into 8 a", 1, "not a subfield"),
        ("embed -q 4 --into-modulus x^4+1 a", 1, "reducible"),
        ("berlekamp-massey 1,2", 2, "needs a field"),
    ] {
        assert_refused(line, "", status, words);
    }
}
