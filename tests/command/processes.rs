//! What the command inherits from the process that starts it.

use super::finish;
use super::long_runs::{saving, send, start, ENDLESS};
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

const ROOT: u32 = 0;
const NOBODY: u32 = 65534;

/// The command, started by a shell after `setup`.
fn after(setup: &str, args: &[&str]) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{setup}; exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_splitfield")]);
    shell.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    shell
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job");
    let child = start(after("trap '' INT", &saving(ENDLESS, &path)), &path, 1);
    send("INT", &child);
    // Time for the first signal to have its effect, if it has one.
    std::thread::sleep(std::time::Duration::from_millis(100));
    send("TERM", &child);
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(143));
}

#[test]
fn a_run_needs_no_thread_but_its_first() {
    // No thread can have a stack this large.
    let setup = "export RUST_MIN_STACK=1000000000000000000";
    let lines = "x^2 - 1\n".repeat(100);
    let batch = finish(after(setup, &["roots", "-p", "7", "--threads", "3"]), lines.as_bytes());
    assert_eq!((batch.status, batch.out), (0, "1, 6\n".repeat(100)));
    assert!(batch.err.contains("fewer threads"));
    let timed =
        finish(after(setup, &["factor", "-p", "1000003", ENDLESS, "--timeout", "0.3"]), b"");
    assert!(timed.status == 124 && timed.out.contains("# partial"), "{}", timed.err);
}

#[test]
fn threads_under_a_limit_cost_only_parallelism() {
    let job = ["factor", "-p", "998244353", "x^3000+x+1", "--to", "degrees", "--threads", "64"];
    let expected = super::run(&job, "").out;
    for limit in ["ulimit -v 491520", "ulimit -d 491520"] {
        let limited = finish(after(limit, &job), b"");
        assert_eq!((limited.status, &limited.out), (0, &expected), "{}", limited.err);
        // That many heaps would not fit, whether or not this run has had the luck to survive them.
        let info = finish(after(limit, &["info", "--threads", "64"]), b"");
        assert!(info.out.contains("threads: 1\n"), "{}", info.out);
    }
    let roomy = finish(after("ulimit -v 3000000", &["info", "--threads", "4"]), b"");
    assert!(roomy.out.contains("threads: 4\n"), "{}", roomy.out);
}

#[test]
fn a_failed_save_leaves_no_partial_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job");
    let run = finish(after("trap '' XFSZ; ulimit -f 1", &saving(ENDLESS, &path)), b"");
    assert!(run.status == 1 && run.err.contains("cannot write the checkpoint"), "{}", run.err);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_stale_lock_stops_no_other_user() {
    let folder = tempfile::tempdir().unwrap();
    let (path, lock) = (folder.path().join("job"), folder.path().join("job.splitfield-lock"));
    let mut killed = start(after("umask 077", &saving(ENDLESS, &path)), &path, 1);
    killed.kill().and_then(|()| killed.wait()).unwrap();
    assert_eq!(fs::metadata(&lock).unwrap().mode() & 0o777, 0o666);

    // The first releases left locks that other users could not write, or not even read.
    let program = folder.path().join("splitfield");
    let copied = Command::new("cp").arg(env!("CARGO_BIN_EXE_splitfield")).arg(&program).status();
    assert!(copied.unwrap().success());
    fs::set_permissions(&folder, fs::Permissions::from_mode(0o777)).unwrap();
    for (mode, is_locked) in [(0o444, true), (0, false)] {
        fs::remove_file(&path).and_then(|()| fs::write(&lock, "")).unwrap();
        fs::set_permissions(&lock, fs::Permissions::from_mode(mode)).unwrap();
        let mut stranger = Command::new(&program);
        if fs::metadata(&lock).unwrap().uid() == ROOT {
            stranger.uid(NOBODY);
        }
        let output = stranger.args(saving("x^20+1", &path)).output().unwrap();
        let notes = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && notes.is_empty() == is_locked, "{notes}");
    }
}

/// The status of a run, and how often it prints `byte`.
fn count_printed(mut command: Command, byte: u8) -> (Option<i32>, usize) {
    let mut child = command.spawn().unwrap();
    let pieces = BufReader::new(child.stdout.take().unwrap()).split(byte);
    let count = pieces.count().saturating_sub(1);
    (child.wait().unwrap().code(), count)
}

#[test]
fn a_text_that_is_larger_than_the_memory_is_streamed_or_refused() {
    let limited = |line: &str| after("ulimit -v 491520", &line.split(' ').collect::<Vec<_>>());
    let roots = limited("nth-root -q 2^200 --degree 349525 1");
    assert_eq!(count_printed(roots, b','), (Some(0), 349_524));
    // Each of the 2^25 terms takes a bit, and 13 bytes of text.
    let ones = "mul -p 2 (x+1)^(2^25-1) 1 --to";
    assert_eq!(count_printed(limited(&format!("{ones} text")), b'+'), (Some(0), (1 << 25) - 1));
    let whole = finish(limited(&format!("{ones} latex")), b"");
    assert!(whole.status == 1 && whole.err.contains("no memory for the"), "{}", whole.err);
    assert_eq!(whole.out, "");
}

#[test]
fn a_streamed_result_is_the_same_text() {
    let answer = |flags: &str, input: &str| super::answer(&format!("mul -p 65537 {flags}"), input);
    let operands = "(x + 3)^65536\n(x + 5)^65536 * (x^2 + 1)^65536";
    let expected = answer("--to ntl", operands);
    for format in ["text", "json"] {
        let text = answer(&format!("--to {format}"), operands);
        assert!(text.len() > 2_000_000);
        assert!(answer("--to ntl", &(text + "\n1")) == expected, "{format}");
    }
}
