//! Several moduli, and the one problem of `product`.

use super::{answer, assert_refused};

const TOWER: &str = "-p 7 --modulus u^2+1 --modulus v^3-u-1";

#[test]
fn a_tower_is_read_and_printed_in_its_letters() {
    assert_eq!(answer(&format!("mul {TOWER} v^2*x+u uv"), ""), "(u + 6)*x + 6*v");
    assert_eq!(answer(&format!("mul {TOWER} --print-elements decimal x+v u"), ""), "7*x + 343");
    assert_eq!(answer(&format!("minimal-polynomial {TOWER} --subfield 49 v"), ""), "x^3 + 6*u + 6");
    assert_eq!(answer("mul -p 2 --modulus 0x7 --modulus x^2+x+a b b", ""), "b + a");
}

#[test]
fn its_json_reads_back_with_or_without_the_field() {
    let json = answer(&format!("factor {TOWER} --to json (x+v)(x+u)^2"), "");
    assert!(
        json.contains(r#"{"letter":"v","coeffs":["48","0","0","1"]}],"format":2"#)
            && !json.contains("modulus")
    );
    for field in [format!("factor {TOWER}"), "factor".into()] {
        assert_eq!(answer(&field, &json), "(x + u)^2 * (x + v)");
    }
    let lower = answer("mul -p 7 --modulus u^2+1 --to json x+a 1", "");
    assert_eq!(answer(&format!("roots {TOWER}"), lower), "6*u");
    assert_refused("factor -q 7^6", &json, 1, "conflicts");
    assert_refused("factor", &json.replace(r#""v""#, r#""vv""#), 1, "one letter");
}

#[test]
fn bad_towers_are_refused() {
    assert_refused("info -p 7 --modulus u^2+1 --modulus v^2+1", "", 1, "the factor v + u");
    assert_refused("info -p 7 --modulus xi^2+1 --modulus v^3-2", "", 1, "single letters");
    assert_refused("info -p 7 --modulus u^2+1 --modulus u^3-2", "", 1, "constant");
    assert_refused(&format!("info {TOWER} -q 49"), "", 1, "same field");
    assert_refused(&format!("factor {TOWER} --to pari x"), "", 1, "a tower is written");
    assert_refused(
        &format!("minimal-polynomial {TOWER} --subfield 7^4 v"),
        "",
        1,
        "not a subfield",
    );
}

#[test]
fn a_product_takes_every_line() {
    let lines: String = (0..101).map(|root| format!("x - {root}\n")).collect();
    assert_eq!(answer("product -p 101", lines), "x^101 + 100*x");
    assert_refused("product -p 7", "x\nx + )\nx\n", 1, "line 2");
}
