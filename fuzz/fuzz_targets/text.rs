//! Any text is refused, or read as a polynomial that prints and reads back the same.
#![no_main]

use libfuzzer_sys::fuzz_target;
use splitfield::text::{Format, Reader};
use splitfield::{Field, PrimePower};
use std::sync::LazyLock;

static FIELDS: LazyLock<[Field; 3]> =
    LazyLock::new(|| [2, 7, 9].map(|order| Field::with_order(order).unwrap()));

/// Large exponents are legal and slow, which would hide everything else. Their limit has tests.
fn is_cheap(text: &str) -> bool {
    let is_superscript = |c: char| c.is_numeric() && !c.is_ascii();
    let powers = text.matches('^').count()
        + text.matches("**").count()
        + text.matches(is_superscript).count();
    powers == 0 || (powers <= 2 && text.chars().filter(|c| c.is_ascii_hexdigit()).count() <= 4)
}

fuzz_target!(|data: &[u8]| {
    let Some((&choice, Ok(text))) =
        data.split_first().map(|(choice, text)| (choice, std::str::from_utf8(text)))
    else {
        return;
    };
    if !is_cheap(text) {
        return;
    }
    let formats = [
        Format::Auto,
        Format::Expression,
        Format::Ntl,
        Format::Flint,
        Format::Ascending,
        Format::Descending,
        Format::Hex,
        Format::Exponents,
        Format::Binary,
        Format::Decimal,
        Format::Taps,
        Format::Crc,
        Format::CrcReflected,
        Format::Koopman,
    ];
    // The choice has three bits for the format, and the length of the text lends a fourth.
    let format = formats[(usize::from(choice % 8) + text.len() % 2 * 8) % formats.len()];
    let reader = Reader::new().format(format).width(16).generator("t");
    let mut reader =
        FIELDS.get(usize::from(choice / 8 % 4)).into_iter().fold(reader, Reader::field);
    let outcome = match choice / 32 {
        6 => reader.bivariate(text, "y").map(drop),
        7 => reader.residues(text, &PrimePower::new(&FIELDS[1], 2).unwrap()).map(drop),
        _ => reader
            .poly(text)
            .map(|f| assert!(f.degree() > Some(5000) || f.field().parse(&f.to_string()) == Ok(f))),
    };
    if let Err(error) = outcome {
        assert!(error.to_string().chars().all(|c| c == '\n' || !c.is_control()));
    }
});
