//! The command, run as a user runs it.

mod elements;
mod formats;
mod integers;
mod known_answers;
#[cfg(unix)]
mod long_runs;
mod meaning;
mod notations;
#[cfg(target_os = "linux")]
mod processes;
mod several;
mod streams;
mod towers;

use std::io::Write;
use std::process::{Command, Stdio};

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_splitfield"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may refuse, and close the pipe, before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(command(args), input.as_ref())
}

/// The output of a run that must succeed. `line` is split at spaces.
fn answer(line: &str, input: impl AsRef<[u8]>) -> String {
    let Run { status, out, err } = run(&line.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(status, 0, "{line}: {err}");
    out.trim_end().into()
}

fn assert_refused(line: &str, input: &str, status: i32, words: &str) {
    let run = run(&line.split(' ').collect::<Vec<_>>(), input);
    assert!(run.status == status && run.err.contains(words), "{line}: {} {}", run.status, run.err);
}

#[test]
fn each_command_answers_in_text() {
    for (line, expected) in [
        ("factor -p 7 -x^2+1", "6 * (x + 1) * (x + 6)"),
        ("factor -p 2 --degrees 2..2 x^15+1", "(x^2 + x + 1) * (x^13 + x^12 + x^10 + x^9 + x^7 + x^6 + x^4 + x^3 + x + 1)  # the last bracket is the cofactor"),
        ("factor -q 4 x^3+1 --verify", "(x + 1) * (x + a) * (x + a + 1)"),
        ("factor -p 2 --to degrees (x+1)^3*x*(x^3+x^2+1)^2*(x^3+x+1)^5", "1 1^3 3^5 3^2"),
        ("factor -p 2 --to degrees 1", "no factors"),
        ("squarefree -p 3 x^7+2x^4+x", "x * (x + 1)^6"),
        ("distinct-degree -p 2 x^3+1", "x + 1 (degree 1), x^2 + x + 1 (degree 2)"),
        ("roots -p 7 x(x+1)^2", "0, 6 (multiplicity 2)"),
        ("roots -p 7 x^2+1", "no roots"),
        ("roots -p 3 --power 40 --classes x^2", "0 (mod 3486784401)"),
        ("irreducible -p 2 x^2+x+1 x^2+1", "yes\nno"),
        ("order -p 2 (x^2+x+1)^3", "12"),
        ("berlekamp -p 2 x^2+x", "1, x"),
        ("mul -p 7 x+1 x-1", "x^2 + 6"),
        ("product -p 7 x+1 x+2 x+4", "x^3 + 1"),
        ("xgcd -p 7 --below 2 x^3 x^2+1", "r = x, u = 6, v = x"),
        ("find-irreducible -p 7 --degree 7 --construct", "x^7 + 6*x + 6"),
        ("minimal-polynomial -q 16 --subfield 4 a", "x^2 + x + a"),
        ("rem -p 7 x^3 x+1", "6"),
        ("rem -p 7 x^(2^100)+x x^2+1", "x + 1"),
        ("gcd -p 101 x^101-x x^(2^30)-x-1", "x + 23"),
        ("gcd -p 3 x^(2^40)-1 x^(3*2^17)-1", "x^131072 + 2"),
        ("roots -p 101 x^(2^30)-x-1", "78"),
        ("roots -p 3 --into 9 --one x^(4*10^20+2)+1", "a + 1"),
        ("factor -p 2 Phi(7)", "(x^3 + x + 1) * (x^3 + x^2 + 1)"),
        ("log -p 2^255-19 --below 2^20 2 1024", "10"),
        ("divrem -p 7 x^3 x+1", "quotient = x^2 + 6*x + 1, remainder = 6"),
        ("xgcd -p 5 x^4-1 x^3-1", "gcd = x + 4, u = 1, v = 4*x"),
        ("powmod -p 7 x 7^2 x^2+1", "x"),
        ("resultant -p 7 --cofactors x+1 x", "resultant = 6, u = 6, v = 1"),
        ("resultant -p 7 --eliminate t xt-1 t-2", "5*x + 1"),
        ("discriminant -p 101 x^3+2x+3", "28"),
        ("sqrt -p 97 86 0 41", "38, 59\n0\nno roots"),
        ("nth-root -p 13 --degree 3 8", "2, 5, 6"),
        ("legendre -p 97 86 41 97", "1\n-1\n0"),
        ("lift -p 5 --power 3 2x^2+2", "2 * (x + 57) * (x + 68)"),
        ("primitive-root -p 10^9+7", "5"),
        ("find-irreducible -p 2 --degree 163 --sparse", "x^163 + x^7 + x^6 + x^3 + 1"),
    ] {
        assert_eq!(answer(line, ""), expected, "{line}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (line, status, words) in [
        ("factor -p 101 x^(2^30)-x-1", 1, "limit of 67108864"),
        ("roots -p 2 x^(2^70)+1", 1, "multiplicity of the root 1"),
        ("log -p 101 --below 10 2 14", 1, "below the bound"),
        ("divrem -p 7 x 7", 1, "division by zero"),
        ("roots -p 7 0", 1, "zero"),
        ("gcd Mod(1,7)*x Mod(1,5)*x", 1, "conflicts"),
        ("rem -p 7 x y", 1, "second variable"),
        ("factor x+1", 1, "no field was given"),
        ("factor -q 12 x", 1, "not a power of a prime"),
        ("factor -p 3 -q 4 x", 1, "same field"),
        ("factor -p 5 --modulus a^2+1 x", 1, "the factor a + 2"),
        ("factor -q 2^5000 x", 1, "limit of 4096"),
        ("factor -p 2^9000+1 x", 1, "limit of 8192"),
        ("factor -q 9 --to sympy x", 1, "prime fields"),
        ("factor -p 7 --memory 1M x^100000+1", 1, "the job needs"),
        ("factor -p 7 --algorithm berlekamp x^100000+x+3", 1, "kaltofen-shoup"),
        ("factor -p 1000003 --algorithm berlekamp-deterministic x^2+1", 1, "use resultant"),
        ("distinct-degree -p 7 x^2", 1, "not square-free"),
        ("sqrt -p 3 --power 40 0", 1, "3486784401 roots"),
        ("primitive -p 2 --input /no/such/file", 1, "cannot read"),
        ("primitive -p 2 --input .", 1, "cannot read"),
        ("info --threads 1025", 2, "1..=1024"),
        ("gcd -p 7 x", 2, "2 operands"),
        ("count-irreducible --degree 3", 2, "needs a field"),
        ("factor -p 7 --degrees 5..2 x", 2, "A..B"),
    ] {
        assert_refused(line, "", status, words);
    }
}

#[test]
fn the_back_end_can_be_forced_but_not_to_one_that_is_missing() {
    let with = |name: &str| {
        let mut info = command(&["info"]);
        info.env("SPLITFIELD_BACKEND", name);
        finish(info, b"")
    };
    assert!(with("scalar").out.contains("backend: scalar"));
    let missing = with(if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" });
    assert!(missing.status == 1 && missing.err.contains("CPU lacks"));
}

#[test]
fn every_example_in_the_help_runs() {
    let overview = answer("--help", "");
    let listed = overview.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listed
        .lines()
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let mut count = 0;
    for name in names.filter(|name| !["help", "info", "bench", "factor"].contains(name)) {
        let help = answer(&format!("{name} --help"), "").replace('\n', " ");
        let example =
            help.split("Example: splitfield ").nth(1).unwrap().split(['>', '|']).next().unwrap();
        let words = example.split('"').enumerate().flat_map(|(i, part)| {
            if i % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            }
        });
        let run = run(&words.collect::<Vec<_>>(), "");
        assert!(run.status == 0 && !run.out.is_empty(), "{example}: {}", run.err);
        count += 1;
    }
    assert!(count >= 20);
}

#[test]
fn bench_reports_stages_and_the_published_degrees() {
    let report = answer(
        "bench --family gathen,dense,equal-degree,split,trinomial --degree 100 --to json",
        "",
    );
    let rows: Vec<serde_json::Value> = report.lines().map(|line| line.parse().unwrap()).collect();
    assert!(
        rows.len() == 5
            && rows.iter().all(|row| row["stages"]["distinct-degree"].as_f64().unwrap() > 0.0)
    );
    assert_eq!(rows[2]["factor_degrees"], serde_json::json!(vec![10; 10]));
    let challenge = answer("bench --family gathen --degree 500 --to json", "");
    assert!(challenge.contains(r#""factor_degrees":[1,1,1,12,15,17,20,68,365]"#), "{challenge}");
}
