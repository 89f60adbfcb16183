//! Input that may not mean what it says, and the notations for bits and degrees.

use super::{answer, assert_refused, run};

/// The output and the notes of a run that must succeed. `line` is split at spaces.
fn noted(line: &str, input: &str) -> (String, String) {
    let run = run(&line.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(run.status, 0, "{line} {input}: {}", run.err);
    (run.out.trim_end().into(), run.err)
}

#[test]
fn the_default_modulus_is_not_taken_for_conways() {
    let text = "Poly(x^2 + 3999976000x + 29428862, GF(2^32))";
    assert_refused("roots -q 2^32", text, 1, "--modulus");
    assert_refused("roots -q 2^32", "x + z32", 1, "--modulus");
    let roots = answer("roots -p 2 --modulus 0x100008299 --to decimal", text);
    assert_eq!(roots, "123456, 4000000000");
    assert_eq!(answer("roots -q 2^32", "x + a^32"), "a^7 + a^3 + a^2 + 1");
}

#[test]
fn a_note_comes_once_and_changes_no_result() {
    let (out, notes) = noted("roots -p 7 --threads 2", &"3x2+1\n".repeat(500));
    assert_eq!((out + "\n", notes.lines().count()), ("2\n".repeat(500), 1));
    for (line, expected, words) in [
        ("order -p 7 3", "1", "constant"),
        ("primitive -p 7 3", "no", "constant"),
        ("factor -p 7 -j4", "6 * x", "no flag -j4"),
        ("factor -p 7 --modulus x2+1 x", "x", "--modulus"),
        ("factor -p 7 tests", "x", "--input"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("tests"), "x + 1").unwrap();
        let mut command = super::command(&line.split(' ').collect::<Vec<_>>());
        command.current_dir(&folder);
        let run = super::finish(command, b"");
        assert!(run.out.trim_end() == expected && run.err.contains(words), "{line}: {}", run.err);
    }
    for line in ["factor -p 7 -x", "factor -p 7 -- -v", "factor -p 7 -t+0"] {
        assert_eq!(noted(line, ""), ("6 * x".into(), String::new()));
    }
}

#[test]
fn headings_are_skipped_but_data_never() {
    for (from, input) in [
        ("auto", "Polynomials over GF(7):\n\nx^2 - 1"),
        ("auto", "Table 1\n\"poly\",,\nx^2 - 1"),
        ("ascending", "c0,c1,c2\n6,0,1"),
        ("ascending", "1;x;x^2\n6;0;1"),
        ("descending", "Run of 3 May\nvalue\n1\n0\n6"),
        ("ascending", "sep=,\nA report\n\"\"\nvalue\n6\n0\n1"),
        ("ntl", "Results\n[6 0 1]"),
    ] {
        let (out, notes) = noted(&format!("roots -p 7 --from {from}"), input);
        assert!(out == "1, 6" && notes.contains("line 1 is skipped"), "{input}: {out} {notes}");
    }
    let backwards = |from| noted(&format!("roots -p 7 --from {from}"), "c2,c1,c0\n1,0,6").1;
    assert!(
        backwards("ascending").contains("other order")
            && !backwards("descending").contains("order")
    );
    assert_eq!(answer("roots -p 7", "theta\nx - 1"), "0\n1");
    assert_eq!(answer("roots -p 7", "var - 1\nx"), "1\n0");
    assert_eq!(answer("roots -p 7", "var\n + 1"), "6");
    assert_eq!(answer("roots -p 7", "var"), "0");
    assert_eq!(answer("mul --from hex --to hex", "word\nface\n1"), "0xface");
    assert_eq!(answer("mul --from hex --to hex", "face\n1"), "0xface");
    for (from, input, words) in [
        ("auto", "polchebyshev(12)\nx", "function"),
        ("auto", "Title\n\nx ?", "line 3"),
        ("auto", "two words", "second variable"),
        ("ascending", "NaN\n0\n1", "line 1"),
        ("ascending", "value\nabout 6\n0\n1", "line 2"),
        ("ascending", "c0=6\n0\n1", "line 1"),
        ("ascending", "x,0,1\n6,0,1", "line 1"),
        ("ascending", "degree,coefficient\n0,6\n2,1", "line 1"),
        ("ascending", "6\nvalue\n1", "line 2"),
    ] {
        assert_refused(&format!("roots -p 7 --from {from}"), input, 1, words);
    }
}

#[test]
fn bits_and_degrees_as_output() {
    for (line, expected) in [
        ("factor -p 2 --to hex x^4+x^3+x+1", "0x3 (multiplicity 2), 0x7"),
        ("factor -p 2 --to exponents x^3+1", "[1, 0], [2, 1, 0]"),
        ("factor --from koopman --to crc 0x82608EDB", "0x04c11db7"),
        ("mul -p 2 --to crc x^5+x^2+1 1", "0x05 (width 5)"),
        ("mul -p 2 --to crc-reflected --width 5 x^5+x^2+1 1", "0x14"),
        ("divrem --from binary --to binary 1011 11", "quotient = 0b110, remainder = 0b1"),
        ("find-irreducible -p 2 --degree 8 --sparse --to taps", "8, 4, 3, 1"),
        ("roots -q 2^8 --integers elements --to hex x+0x53", "0x53"),
        ("factor -p 7 --to degrees 3", "no factors"),
        ("distinct-degree -p 2 --to degrees x^15+1", "1 2 4 4 4"),
        (
            "factor -p 2 --degrees ..2 --to degrees x^15+1",
            "1 2 (12)  # the last bracket is the cofactor",
        ),
    ] {
        assert_eq!(answer(line, ""), expected, "{line}");
    }
    for (line, status, words) in [
        ("factor --from crc 0x1021", 2, "--width"),
        ("factor -p 2 --width 16 0x1021", 2, "crc"),
        ("roots -p 7 --to degrees x", 2, "is for factor"),
        ("factor -p 7 --to hex x", 1, "characteristic 2"),
        ("factor -p 2 --to taps x^2+x", 1, "constant term"),
    ] {
        assert_refused(line, "", status, words);
    }
}
