//! What the command inherits from the process that starts it.

use super::finish;
use super::long_runs::{saving, send, start, ENDLESS};
use std::process::{Command, Stdio};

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
