//! Stopping, killing and resuming real runs.

use super::{answer, assert_refused, command, run};
use std::fs;
use std::io::Read;
use std::os::unix::fs::{symlink, PermissionsExt};
use std::path::Path;
use std::process::{Child, Command};
use std::time::Duration;

/// Far too long to finish during a test.
pub const ENDLESS: &str = "x^60000+x+1";

/// A run that saves after every step.
pub fn saving<'a>(f: &'a str, path: &'a Path) -> [&'a str; 8] {
    let path = path.to_str().unwrap();
    ["factor", "-p", "1000003", f, "--checkpoint", path, "--checkpoint-interval", "0"]
}

/// Starts a run that saves to `path`, and waits until it has done so this many times.
pub fn start(mut command: Command, path: &Path, saves: usize) -> Child {
    // A pipe that nobody reads yet would fill up, and block the run.
    let printed = fs::File::create(path.with_extension("out")).unwrap();
    let (mut seen, mut child) = (fs::read(path).ok(), command.stdout(printed).spawn().unwrap());
    for _ in 0..saves {
        while fs::read(path).ok() == seen && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(1));
        }
        seen = fs::read(path).ok();
    }
    child
}

fn start_saving(f: &str, path: &Path, saves: usize) -> Child {
    start(command(&saving(f, path)), path, saves)
}

pub fn send(signal: &str, child: &Child) {
    let line = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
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
fn a_signal_prints_a_partial_result_whose_product_is_the_input() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("job");
        // A test runner in the background may ignore SIGINT, and would pass that on.
        let mut run = Command::new("perl");
        run.args(["-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV", env!("CARGO_BIN_EXE_splitfield")]);
        run.args(saving(ENDLESS, &path)).stderr(std::process::Stdio::null());
        let mut child = start(run, &path, 3);
        send(signal, &child);
        assert_eq!(child.wait().unwrap().code(), Some(status));
        let printed = fs::read_to_string(folder.path().join("job.out")).unwrap();
        assert!(printed.contains("# partial"));
        assert_eq!(answer("mul -p 1000003", printed + "1"), "x^60000 + x + 1");
    }
}

/// The status of a run that must end by itself.
fn ended(mut child: Child) -> Option<i32> {
    const HANG_SECONDS: usize = 60;
    let statuses = std::iter::repeat_with(|| {
        std::thread::sleep(Duration::from_millis(100));
        child.try_wait().unwrap()
    });
    let status = statuses.take(10 * HANG_SECONDS).flatten().next();
    child.kill().and_then(|()| child.wait()).unwrap();
    status?.code()
}

#[test]
fn a_run_stops_while_its_reader_stalls() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lines");
    // Far more comes of these than a pipe holds.
    fs::write(&path, "x^6 - 1\n".repeat(500_000)).unwrap();
    let cases = [("factor", false), ("factor", true), ("roots", true)];
    let stalled = |(name, shares_the_pipe): (&str, bool), flags: &[&str]| {
        let (mut reader, writer) = std::io::pipe().unwrap();
        let mut run = command(&[name, "-p", "7", "--input", path.to_str().unwrap()]);
        if shares_the_pipe {
            run.stderr(writer.try_clone().unwrap());
        }
        let child = run.args(flags).stdout(writer).spawn().unwrap();
        reader.read_exact(&mut [0]).unwrap();
        (child, reader)
    };
    let timed = cases.map(|case| stalled(case, &["--timeout", "3"]));
    let signalled = cases.map(|case| stalled(case, &[]));
    let timed = timed.map(|(child, _unread)| ended(child));
    // By now these have filled their pipes too.
    signalled.iter().for_each(|(child, _)| send("TERM", child));
    let signalled = signalled.map(|(child, _unread)| ended(child));
    assert_eq!((timed, signalled), ([Some(124); 3], [Some(143); 3]));
}

#[test]
fn a_second_run_on_a_checkpoint_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (path, link) = (folder.path().join("job"), folder.path().join("link"));
    symlink("job", &link).unwrap();
    let mut first = start_saving(ENDLESS, &path, 1);
    let second = [&path, &link]
        .map(|path| run(&[&saving(ENDLESS, path)[..], &["--timeout", "2"]].concat(), ""));
    first.kill().and_then(|()| first.wait()).unwrap();
    assert!(second.iter().all(|run| run.status == 1 && run.err.contains("another run")));
}

#[test]
fn saving_keeps_the_mode_and_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let (path, link) = (folder.path().join("job"), folder.path().join("link"));
    symlink("job", &link).unwrap();
    assert_eq!(run(&saving("x^20+1", &link), "").status, 0);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(run(&saving("x^20+1", &link), "").status, 0);
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink() && fs::read_dir(&folder).unwrap().count() == 2);
}

#[test]
fn reading_obeys_the_budget_and_the_timeout() {
    assert_refused(
        "factor -p 2^521-1 --timeout 1s --memory 64M (x+1)^3000000",
        "",
        1,
        "the job needs",
    );
    let powers = "(x + 1)^1000000 + ".repeat(5000) + "1";
    assert_refused("factor -p 998244353 --timeout 200ms", &powers, 124, "timed out");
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
