//! Lets an operand or a flag's value start with a minus sign. So `--` is not needed; after one, even
//! `-p` is an operand, while long flags still work.

use crate::commands::Cli;
use crate::output::notes::{note, remark};
use clap::{CommandFactory, Parser};
use std::convert::Infallible;
use std::ffi::{OsStr, OsString};

/// Put before an operand such as `-x^2+1`, so that clap does not take it for a flag. It must not
/// outlive `parse`.
const MARK: char = '\u{2060}';

/// Reads the command line, or exits as clap does.
pub fn parse(arguments: impl Iterator<Item = OsString>) -> Cli {
    Cli::try_parse_from(shielded(arguments)).unwrap_or_else(|error| {
        let message = error.to_string();
        if !message.contains(MARK) {
            error.exit()
        }
        note(message.replace(MARK, "").trim_end());
        std::process::exit(error.exit_code())
    })
}

/// The value parser of every positional argument that takes free text.
pub fn unmarked(text: &str) -> Result<String, Infallible> {
    Ok(text.trim_start_matches(MARK).into())
}

fn shielded(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut shielded, mut after_separator) = (Vec::<OsString>::new(), false);
    for argument in arguments {
        let is_flag = match argument.as_encoded_bytes() {
            b"--" => {
                after_separator = true;
                continue;
            }
            [b'-'] | [b'-', b'-', ..] => true,
            [b'-', b'p' | b'q' | b'h' | b'V'] | [b'-', b'p' | b'q', b'=' | b'0'..=b'9', ..] => {
                !after_separator
            }
            _ => false,
        };
        let Some(text) = argument.to_str().filter(|text| text.starts_with('-') && !is_flag) else {
            shielded.push(argument);
            continue;
        };
        if let Some(flag) = shielded.last_mut().filter(|last| takes_value(last)) {
            flag.push(format!("={text}"));
            continue;
        }
        if !after_separator && looks_like_a_flag(text) {
            remark(format_args!("there is no flag {text}, so it is read as an operand"));
        }
        shielded.push(format!("{MARK}{text}").into());
    }
    shielded
}

/// Whether the argument is a flag whose value is still to come.
fn takes_value(argument: &OsStr) -> bool {
    let Some(name) = argument.to_str().and_then(|text| text.strip_prefix('-')) else {
        return false;
    };
    let is_named = |flag: &clap::Arg| match name.strip_prefix('-') {
        Some(long) => flag.get_long() == Some(long),
        None => flag.get_short().is_some_and(|short| name.parse() == Ok(short)),
    };
    let whole = Cli::command();
    let commands = whole.get_subcommands().chain([&whole]);
    let mut flags = commands.flat_map(clap::Command::get_arguments);
    flags.any(|flag| is_named(flag) && flag.get_action().takes_values())
}

/// `-v`, `-j4` or `-verify`, but not the negative of the usual variable or generator.
fn looks_like_a_flag(argument: &str) -> bool {
    let name = &argument[1..];
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !["x", "a", "ax"].contains(&name)
}
