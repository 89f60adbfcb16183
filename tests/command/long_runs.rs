//! Stopping, killing and resuming real runs.

use super::{answer, assert_refused, command, run};
use std::fs;
use std::path::Path;
use std::process::{Child, Command};
use std::time::Duration;

/// Far too long to finish during a test.
const ENDLESS: &str = "x^60000+x+1";

/// Starts a run that saves after every step, and waits until it has made this many.
fn start_saving(f: &str, path: &Path, steps: usize) -> Child {
    let args = [
        "factor",
        "-p",
        "1000003",
        f,
        "--checkpoint",
        path.to_str().unwrap(),
        "--checkpoint-interval",
        "0",
    ];
    // A pipe that nobody reads yet would fill up, and block the run.
    let printed = fs::File::create(path.with_extension("out")).unwrap();
    let (mut seen, mut child) =
        (fs::read(path).ok(), command(&args).stdout(printed).spawn().unwrap());
    for _ in 0..steps {
        while fs::read(path).ok() == seen && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(1));
        }
        seen = fs::read(path).ok();
    }
    child
}

#[test]
fn a_killed_run_resumes_to_the_same_result() {
    let (folder, f) = (tempfile::tempdir().unwrap(), "x^5000+x^2500+x^77+x^9+x^3+x+1");
    let (path, mut kills) = (folder.path().join("job"), 0);
    let output = loop {
        let mut child = start_saving(f, &path, 2);
        child.kill().unwrap();
        match child.wait_with_output().unwrap() {
            output if output.status.code().is_some() => break output,
            _ => kills += 1,
        }
    };
    assert!(kills > 0 && output.status.success());
    assert_eq!(
        fs::read_to_string(path.with_extension("out")).unwrap().trim_end(),
        answer(&format!("factor -p 1000003 {f}"), "")
    );
}

#[test]
fn a_damaged_or_foreign_checkpoint_is_left_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job");
    let line = |rest: &str| format!("factor --checkpoint {} {rest}", path.display());
    answer(&line("-p 7 x^20+1"), "");
    let good = fs::read(&path).unwrap();
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    for (bytes, rest, words) in [
        (&good[..], "-p 7 x^20+2", "another input"),
        (&good, "-p 11 x^20+1", "another input"),
        (&flipped, "-p 7 x^20+1", "damaged"),
        (&good[..good.len() - 9], "-p 7 x^20+1", "damaged"),
        (b"my thesis", "-p 7 x^20+1", "not a splitfield checkpoint"),
    ] {
        fs::write(&path, bytes).unwrap();
        assert_refused(&line(rest), "", 1, words);
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
    assert_refused(&line("-p 7"), "x\nx\n", 2, "one polynomial");
    assert_refused(
        "factor -p 7 x --checkpoint /no/such/folder/job",
        "",
        1,
        "cannot write the checkpoint",
    );
}

#[test]
fn ctrl_c_prints_a_partial_result_whose_product_is_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let child = start_saving(ENDLESS, &folder.path().join("job"), 3);
    assert!(Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap()
        .success());
    let output = child.wait_with_output().unwrap();
    let printed = fs::read_to_string(folder.path().join("job.out")).unwrap();
    assert!(output.status.code() == Some(130) && printed.contains("# partial"));
    assert_eq!(answer("mul -p 1000003", printed + "1"), "x^60000 + x + 1");
}

#[test]
fn a_timeout_marks_its_result_as_partial() {
    let timed = run(&["factor", "-p", "1000003", ENDLESS, "--timeout", "1", "--to", "json"], "");
    assert!(
        timed.status == 124
            && timed.out.contains(r#""partial":true"#)
            && timed.err.contains("timed out")
    );
    assert!(!timed.err.contains('\x1b'), "a progress bar was drawn on a pipe");
    assert_refused(
        "find-irreducible -p 1000003 --degree 60000 --timeout 100ms",
        "",
        124,
        "timed out",
    );
}
