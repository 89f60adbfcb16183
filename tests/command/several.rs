//! Polynomials in several variables.

use super::{answer, assert_refused, run};

#[test]
fn answers_in_text() {
    for (line, expected) in [
        ("factor -p 7 3x^3*y-3x*y^3 --verify", "3 * x * (x + y) * (x + 6*y) * y"),
        ("factor -p 7 --variables y,x x^2-y^2", "6 * (y + x) * (y + 6*x)"),
        ("factor -p 7 --variables x,y,z,w xyzw+x", "x * (y*z*w + 1)"),
        ("factor -p 7 --variables x,y 5", "5"),
        ("factor -p 7 --to degrees (x*y+1)^2*(z+1)", "1 2^2"),
        ("factor -q 4 x^2+x*y+y^2", "(x + a*y) * (x + (a + 1)*y)"),
        ("factor -q 4 --print-elements hex x^2+x*y+y^2", "(x + 0x2*y) * (x + 0x3*y)"),
        ("factor -p 2 (x+y+1)^(2^20)", "(x + y + 1)^1048576"),
        ("factor -p 5 (x^4-y^4)/(x^2+y^2)", "(x + y) * (x + 4*y)"),
        ("squarefree -p 3 x*y*(x+y)^3*(z+1)^3", "(x*y) * (x*z + x + y*z + y)^3"),
        ("irreducible -p 7 y^2=x^3+1 x^2-y^2 x^2+1", "yes\nno\nyes"),
        ("irreducible -p 7 --variables x,y y=x^2", "yes"),
        ("irreducible -p 7 x^50000000*y+x+1", "yes"),
        ("gcd -p 7 x^2-1 x*y+y", "x + 1"),
        ("gcd -p 7 x^30000-y^30000 x^20000-y^20000", "x^10000 + 6*y^10000"),
        ("mul -p 7 x1+x10 x2", "x1*x2 + x2*x10"),
    ] {
        assert_eq!(answer(line, ""), expected, "{line}");
    }
}

#[test]
fn results_read_back() {
    for field in ["-p 7", "-p 3 --modulus a^2+1"] {
        let expected = answer(&format!("factor {field} 2(x^2+y^2)(x*z+1)^2"), "");
        for style in ["text", "json", "pari", "sage", "latex"] {
            let written = answer(&format!("factor {field} --to {style} 2(x^2+y^2)(x*z+1)^2"), "");
            assert_eq!(answer(&format!("factor {field}"), written), expected, "{style}");
        }
    }
    let long = answer("mul -p 1009 (x+y+1)^50 1", "");
    for style in ["json", "pari", "sage", "sympy"] {
        let written = answer(&format!("mul -p 1009 --to {style} (x+y+1)^50 1"), "");
        assert_eq!(answer("mul -p 1009", format!("{written}\n1")), long, "{style}");
    }
    let json = answer("gcd -p 7 --to json 2x*y^2+y 0", "");
    assert_eq!(
        json,
        r#"{"variables":["x","y"],"terms":[[[1,2],"1"],[[0,1],"4"]],"p":"7","format":1}"#
    );
    assert_eq!(answer("factor --variables y,x", &json), "y * (y*x + 4)");
    assert_refused("factor --variables x,z", &json, 1, "does not name");
    assert_refused("roots", &json, 1, "one variable");
}

#[test]
fn doubtful_names_get_a_note() {
    for (text, words) in [("a*x + 1", "`a` is read as a variable"), ("x^2 + X", "two variables")] {
        let run = run(&["factor", "-p", "7", text], "");
        assert!(run.status == 0 && run.err.contains(words), "{}", run.err);
    }
}

#[test]
fn refusals_name_their_cause() {
    for (line, status, words) in [
        ("factor -p 2 x8+x4+x3+x+1", 1, "a power is written"),
        ("gcd -p 2 x8+1 x4+1", 1, "a power is written"),
        ("factor -p 7 x^2+xy+y^2", 1, "--variables"),
        ("factor -q 256 z1+z8+x", 1, "Sage's generator"),
        ("factor -p 7 --variables x,y x+z", 1, "`z` is not among the variables"),
        ("factor -p 7 --variables x,x x", 1, "comes twice"),
        ("factor -q 4 --variables a,x x", 1, "generator"),
        ("factor -p 7 x*y-y*x", 1, "zero"),
        ("factor -p 7 (x+y)/(x-y)", 1, "remainder"),
        ("factor -p 7 x^(2^40)+y", 1, "limit"),
        ("factor -p 1000003 (x+y+z+t+u+v+w+1)^1000", 1, "limit"),
        ("mul -p 1000003 --memory 100M (x+y+z+1)^30 (t+u+v+1)^30", 1, "budget"),
        ("factor -p 7 x^900000*y^2+y^800000+x^7+1", 1, "limit"),
        ("factor -p 7 --degrees 1 x*y", 1, "for one variable"),
        ("factor -p 7 --to ntl x*y", 1, "for one variable"),
        ("factor --over Q --variables x,y x", 2, "cannot be used"),
        ("roots -p 7 x*y", 1, "a second variable"),
    ] {
        assert_refused(line, "", status, words);
    }
}
