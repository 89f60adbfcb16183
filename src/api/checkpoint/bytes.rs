//! Counts and polynomials as bytes.

use crate::api::Field;
use crate::ring::{prime_ring, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{interrupt, Error, Natural, Result};

pub fn damage(what: &str) -> Error {
    Error::Checkpoint(format!("it is damaged: {what}"))
}

/// Bytes for an integer below `bound`.
fn width(bound: &Natural) -> usize {
    bound.sub(&1.into()).bits().div_ceil(8)
}

/// Bytes for this many digits of the prime field `ring`.
fn digit_bytes(ring: &dyn FieldRing, count: usize) -> usize {
    match ring.is_characteristic_two() {
        true => count.div_ceil(8),
        false => count.saturating_mul(width(ring.order())),
    }
}

/// About what `Writer::poly` takes for `len` terms.
pub fn poly_bytes(ring: &dyn FieldRing, len: usize) -> usize {
    8 + digit_bytes(prime_ring(ring), len * ring.facts().degree)
}

pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn count(&mut self, count: usize) {
        self.0.extend((count as u64).to_le_bytes());
    }

    /// As its digits in GF(p), k for each coefficient.
    pub fn poly(&mut self, ring: &dyn FieldRing, poly: &Terms) {
        let k = ring.facts().degree;
        match ring.base() {
            Some(base) => self.digits(&**base, &base.regroup(poly, ring.slot(), 0..k, k)),
            None => self.digits(ring, poly),
        }
    }

    fn digits(&mut self, ring: &dyn FieldRing, digits: &Terms) {
        self.count(ring.len(digits));
        let (start, width) = (self.0.len(), width(ring.order()));
        let (bytes, end) = (&mut self.0, start + digit_bytes(ring, ring.len(digits)));
        if ring.packs_bits() {
            bytes.extend(digits.words().iter().flat_map(|word| word.to_le_bytes()));
            bytes.truncate(end);
        } else if ring.is_characteristic_two() {
            bytes.resize(end, 0);
            for (i, c) in ring.coefficients(digits).enumerate() {
                bytes[start + i / 8] |= u8::from(!c.is_zero()) << (i % 8);
            }
        } else if let Some(prime) = ring.word_prime() {
            // A whole word is one store, where a few bytes would be a call.
            for &c in digits.words() {
                bytes.extend_from_slice(&prime.decode(c).to_le_bytes());
                bytes.truncate(bytes.len() - 8 + width);
            }
        } else {
            bytes.resize(end, 0);
            for (to, c) in bytes[start..].chunks_mut(width).zip(ring.coefficients(digits)) {
                let value = ring.index(&c).to_le_bytes();
                to[..value.len()].copy_from_slice(&value);
            }
        }
    }
}

pub struct Cursor<'a> {
    pub unread: &'a [u8],
    pub format: usize,
}

impl<'a> Cursor<'a> {
    pub fn bytes(&mut self, len: usize) -> Result<&'a [u8]> {
        let taken = self.unread.split_off(..len);
        taken.ok_or_else(|| damage("it ends too soon"))
    }

    pub fn count(&mut self) -> Result<usize> {
        let count = Natural::from_le_bytes(self.bytes(8)?);
        count.to_usize().ok_or_else(|| damage("a count is too large"))
    }

    pub fn poly(&mut self, field: &Field) -> Result<Polynomial> {
        let (ring, k) = (&*field.ring, field.degree());
        match (self.format, ring.base()) {
            (1, _) => self.whole_coefficients(field),
            (_, Some(base)) => Ok(base.regroup(&self.digits(&**base)?, k, 0..k, ring.slot())),
            (_, None) => self.digits(ring),
        }
    }

    /// Format 1 has one integer for each coefficient.
    fn whole_coefficients(&mut self, field: &Field) -> Result<Polynomial> {
        let (len, width) = (self.count()?, width(field.order()));
        let coefficients = self.bytes(len.saturating_mul(width))?.chunks(width);
        let coefficients =
            coefficients.inspect(|_| interrupt::poll(width)).map(Natural::from_le_bytes);
        let poly = field.poly(coefficients).map_err(|_| damage("a polynomial is invalid"))?;
        Ok(poly.terms)
    }

    /// Each is reduced modulo p.
    fn digits(&mut self, ring: &dyn FieldRing) -> Result<Polynomial> {
        let (len, width) = (self.count()?, width(ring.order()));
        let bytes = self.bytes(digit_bytes(ring, len))?;
        interrupt::poll(bytes.len());
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        let of_words = |mut words: Vec<u64>| {
            words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
            Polynomial::from_words(words)
        };
        Ok(if ring.packs_bits() {
            ring.slice(&of_words(bytes.chunks(8).map(word).collect()), 0..len)
        } else if ring.is_characteristic_two() {
            ring.collect(
                &mut (0..len).map(|i| ring.integer(u64::from(bytes[i / 8] >> (i % 8) & 1))),
            )
        } else if let Some(prime) = ring.word_prime() {
            of_words(bytes.chunks(width).map(|digit| prime.encode(word(digit))).collect())
        } else {
            let element = |digit| ring.element(&Natural::from_le_bytes(digit).rem(ring.order()));
            ring.collect(&mut bytes.chunks(width).map(element))
        })
    }
}
