//! Files and pipes as people have them.

use super::{answer, assert_refused, command, run};
use std::io::{BufRead, BufReader, Write};

const TWO: &str = "x^2 + 6\n(x + 1) * (x + 6)";

#[test]
fn encodings_line_ends_and_comments() {
    let text = "# café\n#NOTE! (\n#I/O\n\nx^2 − 1 ; # first\n,,,\n(x+1)·(x-1)";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for input in [
        text.as_bytes().to_vec(),
        format!("\u{feff}{}\r\n", text.replace('\n', "\r\n")).into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        b"# caf\xe9\nx^2 - 1\n\"(x+1)*(x-1)\",,\n".to_vec(),
    ] {
        assert_eq!(answer("roots -p 7", input), "1, 6\n1, 6");
    }
}

#[test]
fn wrapped_polynomials() {
    for wrapped in [
        "x^2 +\n\n  6",
        "x^2 \\\n - 1",
        "x^2\n  + 6",
        "(x^2 # note\n - 1)",
        "[6 0\n 1]",
        "x^2 + 1\\\n3",
        "{\n\"coeffs\": [6, 0, 1]\n}",
    ] {
        let expected = TWO.lines().nth(1).unwrap();
        assert_eq!(
            answer("factor -p 7", format!("{wrapped}\n-x\n")),
            format!("{expected}\n6 * x"),
            "{wrapped}"
        );
    }
    assert_refused("factor -p 7", "x^2\n - 1\n", 1, "may or may not continue");
    assert_eq!(answer("roots -p 7", "x;\n - x + 1\n"), "0\n1");
}

#[test]
fn spreadsheet_rows_and_columns() {
    for input in [
        "6,0,1\n",
        "6;0;1;;\r\n",
        "\"6\",\"0\",\"1\"\n",
        "6\t0\t1\n",
        "-1\n0\n1\n",
        "6,,\n0,,\n\n1,,\n",
        "[6, 0, 1]",
        "6.0,0.00,1.0",
    ] {
        assert_eq!(
            answer("factor -p 7 --from ascending", input),
            TWO.lines().nth(1).unwrap(),
            "{input}"
        );
    }
    assert_eq!(answer("mul -p 7 --from descending", "1,1\n1,-1\n"), TWO.lines().next().unwrap());
    for (input, words) in [
        ("6,,1", "missing"),
        ("6\n0,1\n", "column"),
        ("1,5;2,5", "same separator"),
        ("1.000,2", "decimal point"),
        ("1.5,2", "decimal point"),
        ("1.0e+05,2", "scientific"),
        ("1,#DIV/0!,2", "error value"),
        ("1\n#N/A\n2\n", "error value"),
        ("\"1,000\",2", "thousands"),
    ] {
        assert_refused("factor -p 7 --from ascending", input, 1, words);
    }
}

#[test]
fn a_bad_line_keeps_its_place() {
    for threads in ["1", "3"] {
        let run = run(
            &["roots", "-p", "7", "--to", "json", "--threads", threads],
            "x\n\nx ? 1\n(x + 1\n0\nx + 1\n",
        );
        let lines: Vec<serde_json::Value> =
            run.out.lines().map(|line| line.parse().unwrap()).collect();
        let places: Vec<Option<u64>> = lines.iter().map(|line| line["line"].as_u64()).collect();
        assert_eq!((run.status, places), (1, vec![None, Some(3), Some(4), Some(5), None]));
        assert_eq!(lines[4]["roots"][0]["value"], "6");
        assert!(
            run.err.contains("line 3, column 3: unexpected character '?'\n  x ? 1\n    ^\n"),
            "{}",
            run.err
        );
    }
    assert_refused("gcd -p 7", "x\nx\nx\n", 1, "line 3: an operand is missing");
}

#[test]
fn a_long_batch_keeps_its_order() {
    let input: String =
        (1..3000).map(|i| format!("x^{} - {i}\n", if i == 1500 { 5000 } else { 1 })).collect();
    let output = answer("roots -p 998244353 --threads 4", input);
    assert!(
        output.lines().zip(1..).all(|(line, i)| i == 1500 || line == i.to_string())
            && output.lines().count() == 2999
    );
}

#[test]
fn refusals_in_a_long_batch_keep_their_lines() {
    let is_bad = |line: &usize| line % 97 < 2;
    let text = |line| if is_bad(&line) { "x ?\n".into() } else { format!("x - {line}\n") };
    let args = ["roots", "-p", "998244353", "--to", "json", "--threads", "3"];
    let run = run(&args, (1..=9000).map(text).collect::<String>());
    assert_eq!((run.status, run.out.lines().count()), (1, 9000));
    for (answer, line) in run.out.lines().zip(1..) {
        let answer: serde_json::Value = answer.parse().unwrap();
        match is_bad(&line) {
            true => assert_eq!(answer["line"], line),
            false => assert_eq!(answer["roots"][0]["value"], line.to_string()),
        }
    }
}

#[test]
fn a_file_reads_as_a_pipe_does() {
    let long: String = (0..20_000).map(|i| format!("x − {i}\r\n")).collect();
    let wide: Vec<u8> =
        format!("\u{feff}{long}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let inputs: [(&[u8], usize); 5] =
        [(b"", 0), (b"x", 1), (b"x +\n1\nx ?\nx", 2), (long.as_bytes(), 20_000), (&wide, 20_000)];
    let file = tempfile::NamedTempFile::new().unwrap();
    for (input, answers) in inputs {
        std::fs::write(&file, input).unwrap();
        let piped = run(&["roots", "-p", "65537"], input);
        let read = run(&["roots", "-p", "65537", "--input", file.path().to_str().unwrap()], "");
        assert_eq!(read.out.lines().count(), answers);
        assert!((read.status, read.out, read.err) == (piped.status, piped.out, piped.err));
    }
}

#[test]
fn answers_come_before_the_input_ends() {
    let mut child = command(&["roots", "-p", "7"]).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for root in 1..3 {
        writeln!(input, "x - {root}").unwrap();
        assert_eq!(output.next().unwrap().unwrap(), root.to_string());
    }
    writeln!(input, "+ 1").unwrap();
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert!(
        ended.status.code() == Some(1)
            && String::from_utf8_lossy(&ended.stderr).contains("already answered")
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command(&["mul", "-p", "998244353", "(x+1)^50000", "x"]).spawn().unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_an_error() {
    let ended = command(&["factor", "-p", "7", "x"])
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert!(
        ended.status.code() == Some(1)
            && String::from_utf8_lossy(&ended.stderr).contains("cannot write")
    );
}

#[test]
fn short_polynomials_solved_together_keep_their_places() {
    let poly = |i: usize| format!("(x - {i})^{} * (2x^2 + {i})", 1 + i % 2);
    let mut lines: Vec<String> = (0..700).map(poly).collect();
    (lines[300], lines[450], lines[600]) = ("0".into(), "x + $".into(), "x^200 + x".into());
    for name in ["factor", "roots", "irreducible"] {
        let args = |threads| [name, "-p", "998244353", "--to", "json", "--threads", threads];
        // A few at a time are solved one by one.
        let apart: String = [0..3, 297..300, 301..304, 599..602, 697..700]
            .map(|range| run(&args("1"), lines[range].join("\n")).out)
            .concat();
        for threads in ["1", "2"] {
            let together = run(&args(threads), lines.join("\n"));
            let results: Vec<&str> = together.out.lines().collect();
            assert!(results.len() == 700 && together.err.contains("line 451"), "{}", together.err);
            let picked = [0, 297, 301, 599, 697].map(|first| &results[first..first + 3]).concat();
            assert_eq!(picked, Vec::from_iter(apart.lines()), "{name} on {threads}");
        }
    }
}
