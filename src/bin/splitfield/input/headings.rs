//! Telling a title or a header row from an operand, at the start of a stream.

use crate::options::notation::Source;

/// Words that a polynomial may hold, and that are long enough to start a title.
const IN_POLYNOMIALS: [&str; 23] = [
    "mod", "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "omicron", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "pmod",
    "modulus",
];
/// What programs print for a value that is missing. To skip one would shift the rest.
const MISSING: [&str; 14] = [
    "nan",
    "na",
    "n/a",
    "inf",
    "infinity",
    "none",
    "null",
    "nil",
    "true",
    "false",
    "error",
    "undefined",
    "missing",
    "unknown",
];
/// Columns that hold no coefficients, so that the rows below are not polynomials.
const KEYS: [&str; 10] =
    ["id", "index", "name", "degree", "deg", "exponent", "power", "row", "field", "prime"];

fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The letters at the start of `text`, and the rest.
fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()))
}

/// A word alone, or words that cannot be factors of one term.
fn is_title(code: &str) -> bool {
    let (word, rest) = first_word(code.trim_start_matches('"'));
    if word.chars().count() < 3 || is_among(&IN_POLYNOMIALS, word) || is_among(&MISSING, word) {
        return false;
    }
    let is_ending = |c: char| c.is_whitespace() || ":.,;\"".contains(c);
    let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit() || " -_".contains(c));
    let second = first_word(after_number.trim_start_matches(is_ending)).0;
    let is_sentence =
        second.chars().count() > 1 && second != word && !is_among(&IN_POLYNOMIALS, second);
    // `var - 1` is a polynomial, and `poly1: x + 1` holds one.
    let has_arithmetic = code.contains(['+', '*', '=']) || rest.starts_with(" -") && !is_sentence;
    (after_number.chars().all(is_ending) || is_sentence) && !has_arithmetic
}

/// Names of columns, such as `c0,c1,c2` or `x^2,x,1`.
fn is_header_row(cells: &[&str]) -> bool {
    let names = cells.iter().filter(|cell| cell.starts_with(char::is_alphabetic)).count();
    let ones = cells.iter().filter(|&&cell| cell == "1").count();
    names > 0
        && ones <= 1
        && names + ones == cells.len()
        && !cells.iter().any(|cell| is_among(&MISSING, cell) || cell.contains('+'))
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    let cells = line.split([',', ';', '\t']).map(|cell| cell.trim().trim_matches('"'));
    cells.filter(|cell| !cell.is_empty())
}

/// A value with a remark before it, such as `about 6` or `c0=6`.
fn ends_in_a_number(cell: &str) -> bool {
    let last = cell.rsplit([' ', '=', ':']).next().unwrap_or_default();
    cell != "1" && last.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
}

/// `code` is a line without its comment.
pub fn is_heading(code: &str, source: Source) -> bool {
    // A line of data may be very long, and nearly always shows itself by its start.
    let start = code.trim_start_matches(['"', '1', ',', ';', '\t', ' ']);
    if !start.starts_with(char::is_alphabetic) {
        return false;
    }
    // Excel's line that names the separator.
    if matches!(code, "sep=," | "sep=;") {
        return true;
    }
    let cells: Vec<&str> = cells(code).collect();
    if cells.len() > 1 && cells.iter().any(|cell| is_among(&KEYS, cell)) {
        return false;
    }
    match source {
        Source::Auto | Source::Expr | Source::Json | Source::Ntl | Source::Flint => is_title(code),
        _ if cells.iter().any(|cell| ends_in_a_number(cell)) => false,
        Source::Ascending | Source::Descending | Source::Exponents | Source::Taps => {
            is_title(code) || is_header_row(&cells)
        }
        _ => {
            is_title(code)
                && !cells.concat().chars().all(|c| c.is_ascii_hexdigit() || " _".contains(c))
        }
    }
}

/// Whether a header such as `c2,c1,c0` numbers its columns against the order of `source`.
pub fn runs_backwards(header: &str, source: Source) -> bool {
    let number = |cell: &str| match cell {
        "1" => Some(0),
        "x" => Some(1),
        _ => cell.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().ok(),
    };
    let numbers: Vec<usize> = cells(header).filter_map(number).collect();
    numbers.len() > 1
        && match source {
            Source::Ascending => numbers.is_sorted_by(|a, b| a > b),
            Source::Descending => numbers.is_sorted_by(|a, b| a < b),
            _ => false,
        }
}
