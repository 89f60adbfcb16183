//! Words in decimal, eight digits at a time. The bytes of a `u64` hold them, the first lowest.

use super::Notation;
use crate::numbers::WordPrime;
use crate::ring::{FieldRing, Terms};
use std::fmt::{self, Write};

/// A one in each byte.
const BYTES: u64 = 0x0101_0101_0101_0101;
const ZEROS: u64 = b'0' as u64 * BYTES;
const POWERS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
const WORD_DIGITS: usize = 20;
/// What is written before it is passed on, and the room past it for a last copy of eight bytes.
const BUFFERED_BYTES: usize = 1 << 13;
const SPARE: usize = 8;

/// The number that `bytes` start with and its length, if there is one and it fits a word.
#[inline(always)]
pub fn leading_word(bytes: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut len) = (0u64, 0);
    loop {
        let digits = first_eight(&bytes[len..]) ^ ZEROS;
        // A byte past 9 has its top bit set, or gets it from the sum. Carries reach only later bytes.
        let others = (digits | digits.wrapping_add(0x76 * BYTES)) & (0x80 * BYTES);
        if others == 0 {
            value = value.checked_mul(POWERS[8])?.checked_add(packed(digits))?;
            len += 8;
            continue;
        }
        let count = others.trailing_zeros() as usize / 8;
        let last = packed(digits << 8 << (56 - 8 * count));
        value = value.checked_mul(POWERS[count])?.checked_add(last)?;
        return (len + count > 0).then_some((value, len + count));
    }
}

/// With zero bytes past the end.
#[inline(always)]
fn first_eight(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(eight) => u64::from_le_bytes(*eight),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The value of eight digits: neighbours join into pairs, fours and the whole.
#[inline(always)]
fn packed(digits: u64) -> u64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// The eight digits of a `value` below 10^8. The products divide each four by 100 and each pair by 10.
#[inline(always)]
fn unpacked(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let upper = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = upper | (fours - 100 * upper) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8
}

/// Text in a buffer that has room for it, and for `SPARE` bytes more.
struct Cursor<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl Cursor<'_> {
    /// The first `count` of eight bytes. A copy of fixed length needs no call.
    #[inline(always)]
    fn push_eight(&mut self, eight: u64, count: usize) {
        self.bytes[self.len..self.len + 8].copy_from_slice(&eight.to_le_bytes());
        self.len += count;
    }

    #[inline(always)]
    fn push_word(&mut self, value: u64) {
        let (upper, lower) = (value / POWERS[8], value % POWERS[8]);
        if upper == 0 {
            return self.push_leading(lower);
        }
        if upper < POWERS[8] {
            self.push_leading(upper);
        } else {
            self.push_leading(upper / POWERS[8]);
            self.push_eight(unpacked(upper % POWERS[8]) | ZEROS, 8);
        }
        self.push_eight(unpacked(lower) | ZEROS, 8);
    }

    /// A `value` below 10^8, without leading zeros.
    #[inline(always)]
    fn push_leading(&mut self, value: u64) {
        let digits = unpacked(value);
        let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        self.push_eight((digits | ZEROS) >> (8 * zeros), 8 - zeros);
    }

    /// For a few bytes, which a loop copies sooner than a call does.
    #[inline(always)]
    fn push_text(&mut self, short: &str) {
        for byte in short.bytes() {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }
}

/// Writes `count` items of at most `longest` bytes.
fn write_each(
    out: &mut dyn Write,
    (count, longest): (usize, usize),
    push: impl Fn(&mut Cursor, usize),
) -> fmt::Result {
    let at_once = (BUFFERED_BYTES / longest).clamp(1, count.max(1));
    let mut buffer = vec![0; at_once * longest + SPARE];
    for first in (0..count).step_by(at_once) {
        let mut cursor = Cursor { bytes: &mut buffer, len: 0 };
        for i in first..count.min(first + at_once) {
            push(&mut cursor, i);
        }
        let text = std::str::from_utf8(&cursor.bytes[..cursor.len]);
        out.write_str(text.expect("digits and whole strings are UTF-8"))?;
    }
    Ok(())
}

/// Coefficients with a space between them.
pub fn write_spaced(out: &mut dyn Write, prime: WordPrime, words: &[u64]) -> fmt::Result {
    write_each(out, (words.len(), WORD_DIGITS + 1), |text, i| {
        text.push_eight(b' '.into(), usize::from(i > 0));
        text.push_word(prime.decode(words[i]));
    })
}

/// Writes a polynomial, unless it is zero or its coefficients are not single words.
pub fn write_words(
    out: &mut dyn Write,
    notation: Notation,
    ring: &dyn FieldRing,
    poly: &Terms,
    variable: &str,
) -> Option<fmt::Result> {
    let prime = ring.word_prime().filter(|_| !poly.is_zero())?;
    Some(write_terms(out, notation, prime, poly.words(), variable))
}

/// `Notation::poly` for a polynomial that is not zero.
fn write_terms(
    out: &mut dyn Write,
    Notation { times, power, .. }: Notation,
    prime: WordPrime,
    words: &[u64],
    variable: &str,
) -> fmt::Result {
    let marks: usize = [" + ", times, variable, power[0], power[1]].map(str::len).iter().sum();
    write_each(out, (words.len(), 2 * WORD_DIGITS + marks), |text, i| {
        let degree = words.len() - 1 - i;
        let c = prime.decode(words[degree]);
        if c == 0 {
            return;
        }
        if i > 0 {
            text.push_text(" + ");
        }
        if c != 1 || degree == 0 {
            text.push_word(c);
            text.push_text(if degree == 0 { "" } else { times });
        }
        if degree > 0 {
            text.push_text(variable);
        }
        if degree > 1 {
            text.push_text(power[0]);
            text.push_word(degree as u64);
            text.push_text(power[1]);
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn words_of_every_length_agree_with_the_standard_library() {
        let mut random = Random::new(1);
        let edges = (0..20).flat_map(|i| [10u64.pow(i) - 1, 10u64.pow(i)]).chain([u64::MAX]);
        let fours = (0..10_000).map(|four| four * 10_001);
        for value in edges.chain(fours).chain((0..6400).map(|i| random.word() >> (i % 64))) {
            let (mut text, expected) = (String::new(), value.to_string());
            write_each(&mut text, (1, WORD_DIGITS), |text, _| text.push_word(value)).unwrap();
            assert_eq!(text, expected);
            assert_eq!(leading_word(expected.as_bytes()), Some((value, expected.len())));
        }
    }

    #[test]
    fn a_number_ends_at_any_other_byte_and_never_overflows() {
        for len in 0..19 {
            for other in (0..=255).filter(|byte: &u8| !byte.is_ascii_digit()) {
                let bytes = [&b"9876543210987654321"[..len], &[other], b"77777777"].concat();
                let value = std::str::from_utf8(&bytes[..len]).unwrap().parse().ok();
                assert_eq!(leading_word(&bytes), value.map(|value| (value, len)));
            }
        }
        for text in ["18446744073709551616", "99999999999999999999", &"1".repeat(24)] {
            assert_eq!(leading_word(text.as_bytes()), None);
        }
        assert_eq!(leading_word(format!("{:040}", 12).as_bytes()), Some((12, 40)));
    }
}
