//! The values of flags that clap cannot read by itself.

use splitfield::Algorithm;
use std::ops::RangeInclusive;
use std::time::Duration;

pub fn algorithm() -> impl clap::builder::TypedValueParser<Value = Algorithm> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

/// A number, times the value of the unit after it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale = units.iter().find(|known| known.0.eq_ignore_ascii_case(unit))?.1;
    number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0).map(|number| number * scale)
}

pub fn size(text: &str) -> Result<u64, &'static str> {
    let short = text.trim_end_matches(['B', 'b']).trim_end_matches('i');
    let units =
        ["", "K", "M", "G", "T"].into_iter().zip([0, 10, 20, 30, 40].map(|bits| 2f64.powi(bits)));
    quantity(short, &units.collect::<Vec<_>>())
        .map(|bytes| bytes as u64)
        .ok_or("expected a size such as 512M or 8G")
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(
        text,
        &[("", 1.0), ("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("d", 86400.0)],
    );
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e9)))
        .ok_or("expected a time such as 90, 1.5s, 10m or 2h")
}

pub fn degrees(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    let bound =
        |text: &str, open: usize| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = bound(low, 1)
        .zip(bound(high.trim_start_matches('='), usize::MAX))
        .map(|(low, high)| low..=high);
    range
        .filter(|range| !range.is_empty())
        .ok_or("expected A..B with A at most B, or ..B, or A.., or A")
}

/// Each end may be an expression, such as `10^9`.
pub fn primes(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let bound = |text: &str, open: u64| match text {
        "" => Some(open),
        _ => text.parse::<splitfield::Natural>().ok()?.to_u64(),
    };
    let range = |(low, high): (&str, &str)| {
        Some(bound(low, 0)?..=bound(high.trim_start_matches('='), u64::MAX)?)
    };
    text.split_once("..")
        .and_then(range)
        .filter(|range| !range.is_empty())
        .ok_or("expected A..B with A at most B and B below 2^64, or ..B, or A..")
}
