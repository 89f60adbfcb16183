//! Over the rationals, modulo any integer, and modulo a range of primes.

use super::{answer, assert_refused};

#[test]
fn answers_in_text() {
    for (line, expected) in [
        ("factor --over Q -3x^5/2+3x/2", "-3/2 * (x - 1) * x * (x + 1) * (x^2 + 1)"),
        ("factor --over Q -6", "-6"),
        ("factor --over Q --to degrees x^6-x^2", "1 1^2 1 2"),
        ("squarefree --over Q 4x^3(x+1)^2(x+2)^2", "4 * x^3 * (x^2 + 3*x + 2)^2"),
        ("roots --over Q (2x+1)^2(x-3)(x^2-2)", "-1/2 (multiplicity 2), 3"),
        ("irreducible --over Q 5 0 2x+2 x^4+4 x^4+1", "no\nno\nyes\nno\nyes"),
        ("gcd --over Q 2x^2-2 -x/3-1/3 0 0", "x + 1\n0"),
        ("mul --modulo 2^64 x+2^63 2x-1", "2*x^2 + 18446744073709551615*x + 9223372036854775808"),
        ("divrem --modulo 10 x^2 3x+1", "quotient = 7*x + 1, remainder = 9"),
        ("gcd --modulo 15 x^2-1 2x+2", "x + 1"),
        ("powmod --modulo 10 x 2^70+3 x^2+1", "9*x"),
        ("element-order --modulo 1000 3", "100"),
        ("primitive-root --modulo 50", "3"),
        (
            "roots --primes 2..7 3x^2+3",
            "2: 1 (multiplicity 2)\n3: the polynomial is zero\n5: 2, 3\n7: no roots",
        ),
        ("factor --primes 4..7 --to degrees x^3-2", "5: 1 2\n7: 3"),
        ("factor --primes 5..5 2x^2+2", "5: 2 * (x + 2) * (x + 3)"),
        ("irreducible --primes ..5 x^2+1", "2: no\n3: yes\n5: no"),
        ("roots --primes 24..28 x", ""),
    ] {
        assert_eq!(answer(line, ""), expected, "{line}");
    }
}

#[test]
fn results_over_the_rationals_read_back() {
    let expected = answer("factor --over Q -3x^5/2+3x/2", "");
    for style in ["text", "json"] {
        let written = answer(&format!("factor --over Q --to {style} -3x^5/2+3x/2"), "");
        assert_eq!(answer("factor --over Q", written), expected, "{style}");
    }
    for style in ["text", "json", "pari", "sage", "sympy", "ntl", "flint", "latex"] {
        let written = answer(&format!("gcd --over Q --to {style} 1-2x^3 0"), "");
        assert_eq!(answer("factor --over Q", written), "2*x^3 - 1", "{style}");
    }
    let over_q = answer("factor --over Q --to json x^2-1", "");
    assert_refused("factor -p 7", &over_q, 1, "JSON");
    let over_a_field = answer("factor -p 7 --to json x^2-1", "");
    assert_refused("factor --over Q", &over_a_field, 1, "not a polynomial over the ring");
}

#[test]
fn refusals_name_their_cause() {
    for (line, status, words) in [
        ("factor --over Q 0", 1, "zero"),
        ("factor --over Q x+0.5", 1, "decimal point"),
        ("factor --over Q x+1/0", 1, "division by zero"),
        ("factor --over Q x^5000000+1", 1, "limit of 4194304"),
        ("factor --over Q (x+1)^4000000", 1, "limit of 1048576"),
        ("factor --over Q --memory 1M x^30000-x-1", 1, "budget"),
        ("factor --over Q -p 7 x", 2, "takes the place of -p"),
        ("gcd --modulo 15 x^2+1 3x+1", 1, "the factor 3"),
        ("mul --modulo 1 x x", 1, "at least 2"),
        ("primitive-root --modulo 8", 1, "no primitive root"),
        ("roots --primes 2..9 x/2", 1, "denominators"),
        ("roots --primes 9..2 x", 2, "A at most B"),
        ("roots --primes 2..9 x x+1", 2, "one polynomial"),
    ] {
        assert_refused(line, "", status, words);
    }
}
