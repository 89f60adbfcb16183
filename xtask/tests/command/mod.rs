//! Runs `xtask bundle`.

use std::process::Command;

/// What it prints, or why it refuses.
fn run(args: &[&str]) -> Result<String, String> {
    let output =
        Command::new(env!("CARGO_BIN_EXE_xtask")).arg("bundle").args(args).output().unwrap();
    if output.status.success() {
        return Ok(String::from_utf8(output.stdout).unwrap());
    }
    assert!(output.stdout.is_empty());
    Err(String::from_utf8(output.stderr).unwrap())
}

pub fn bundle(args: &[&str]) -> String {
    run(args).unwrap_or_else(|refusal| panic!("{refusal}"))
}

pub fn bundle_for(solution: &str, args: &[&str]) -> Result<String, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, solution).unwrap();
    run(&[&["--for", file.path().to_str().unwrap()], args].concat())
}
