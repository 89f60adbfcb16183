//! Has rustc check a solution with its bundle. Names alone cannot tell `Field::parse`, which a
//! bundle lacks, from `str::parse`.

use crate::Outcome;
use std::collections::HashSet;
use std::process::Command;

/// A judge may use any of them, so one that compiles is enough.
const EDITIONS: [&str; 3] = ["2021", "2024", "2015"];

/// One of rustc's errors.
struct Fault {
    line: usize,
    message: String,
}

/// Refuses a solution that does not compile. `exported` holds the library's public names.
pub fn compiles(solution: &str, module: &str, exported: &HashSet<String>) -> Outcome<()> {
    let program = &format!("{solution}{module}");
    let mut errors = errors_of(program, EDITIONS[0])?;
    let is_own = |error: &Fault| error.line <= solution.lines().count();
    // The judge has crates that are not here, and their absence causes errors of every kind.
    if errors.iter().any(|error| is_own(error) && names_another_crate(&error.message)) {
        errors.retain(|error| !is_own(error) || names_the_library(&error.message, exported));
        eprintln!("xtask: the solution uses other crates, so it is only partly checked");
    }
    if errors.is_empty() {
        return Ok(());
    }
    for edition in &EDITIONS[1..] {
        let others = errors_of(program, edition)?;
        if others.is_empty() {
            return Ok(());
        }
        // Only in 2015 can an inner module import from `splitfield` without `crate::`.
        if errors.iter().any(|error| error.message.contains("unresolved import `splitfield`")) {
            errors = others;
        }
    }
    let source = |line: usize| program.lines().nth(line - 1).unwrap_or_default().trim();
    let mut report =
        "the solution does not compile; docs/embedding.md lists what a bundle lacks".to_string();
    for Fault { line, message } in errors {
        report += &format!("\n{message}\n    {:.100}", source(line));
    }
    Err(report.into())
}

fn errors_of(program: &str, edition: &str) -> Outcome<Vec<Fault>> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("main.rs"), program)?;
    let output = Command::new("rustc")
        .args(["--edition", edition, "--crate-type=lib", "--emit=metadata"])
        .args(["--error-format=short", "--cap-lints=allow", "--out-dir"])
        .args([folder.path(), &folder.path().join("main.rs")])
        .output()
        .map_err(|error| format!("cannot run rustc to check the solution: {error}"))?;
    let report = String::from_utf8_lossy(&output.stderr);
    let prefix = folder.path().join("main.rs:").display().to_string();
    let fault = |text: &str| {
        let (place, message) = text.strip_prefix(&prefix)?.split_once(' ')?;
        Some(Fault { line: place.split(':').next()?.parse().ok()?, message: message.into() })
    };
    let errors: Vec<Fault> = report.lines().filter_map(fault).collect();
    if errors.is_empty() && !output.status.success() {
        return Err(format!("rustc could not check the solution: {report}").into());
    }
    Ok(errors)
}

fn quoted(error: &str) -> impl Iterator<Item = &str> {
    error.split('`').skip(1).step_by(2)
}

fn names_another_crate(error: &str) -> bool {
    ["unlinked crate `", "undeclared crate or module `", "can't find crate for `"]
        .iter()
        .filter_map(|words| error.split_once(words))
        .any(|(_, name)| !name.starts_with("splitfield`"))
}

fn names_the_library(error: &str, exported: &HashSet<String>) -> bool {
    let is_exported = |path: &str| {
        let name = path.rsplit([':', '&', ' ']).next().unwrap_or(path);
        // Other crates have these too, and variables may have any name in small letters.
        name.starts_with(char::is_uppercase)
            && !["Error", "Result", "Context"].contains(&name)
            && exported.contains(name)
    };
    quoted(error).any(|path| {
        let path = path.strip_suffix(": FromStr").unwrap_or(path);
        path.split("::").any(|step| step == "splitfield") || is_exported(path)
    })
}
