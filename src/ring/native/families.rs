//! The choice of a family for each extension field.

use super::{
    binary, logarithms, long_binary, odd_extension, quadratic, zech, Family, Form, Native,
};
use crate::numbers::{MultiPrime, WordPrime};
use crate::runtime::Natural;
use crate::strategy::tuning::{self, Settings};

/// The prime field, as the ring holds it.
#[derive(Clone)]
pub enum Base {
    Bits,
    Word(WordPrime),
    Multi(MultiPrime),
}

impl Base {
    pub(super) fn characteristic(&self) -> Natural {
        match self {
            Base::Bits => 2.into(),
            Base::Word(prime) => prime.p.into(),
            Base::Multi(prime) => prime.value.clone(),
        }
    }

    /// The negatives of a run of digits. None for packed bits.
    pub(super) fn negated(&self, digits: &[u64]) -> Option<Vec<u64>> {
        match self {
            Base::Bits => None,
            Base::Word(prime) => Some(digits.iter().map(|&c| prime.neg(c)).collect()),
            Base::Multi(prime) => {
                let mut negated = vec![0; digits.len()];
                prime.sub(&mut negated, digits);
                Some(negated)
            }
        }
    }

    pub(super) fn one(&self) -> Vec<u64> {
        match self {
            Base::Bits => vec![1],
            Base::Word(prime) => vec![prime.one],
            Base::Multi(prime) => prime.encode(&1.into()),
        }
    }
}

impl Native {
    /// The extension of degree k by a monic `modulus`, whose ring gives each coefficient `slot`
    /// digits. None where elements are so long that the ring's own products are faster. With `long_tables`,
    /// the modulus is primitive and the field small enough for them.
    pub fn extension(
        base: &Base,
        modulus: &[u64],
        k: usize,
        slot: usize,
        long_tables: bool,
        settings: Settings,
    ) -> Option<Native> {
        let (limbs, backend, longest) =
            (base.one().len(), settings.backend, &settings.crossovers.short);
        let is_tabled = base.characteristic().pow(k) <= settings.crossovers.logarithm_tables.into();
        let (family, longest): (Box<dyn Family>, _) = match base {
            _ if k == 1 => return None,
            Base::Bits if k <= 128 => (binary::family(modulus, k, backend), longest.binary[k / 65]),
            Base::Bits => (long_binary::family(modulus, k, backend)?, longest.long_binary),
            Base::Word(prime) if is_tabled => (logarithms::family(*prime, modulus), longest.tabled),
            Base::Word(prime) if long_tables && k > 2 => {
                (zech::family(*prime, modulus), longest.tabled)
            }
            _ if k == 2 => {
                (quadratic::family(base, modulus)?, longest.quadratic[usize::from(limbs > 1)])
            }
            _ => {
                let is_long = limbs > 1 && k * limbs > tuning::ODD_EXTENSION_WORDS;
                let parts = if is_long { tuning::LONG_ELEMENT_PARTS } else { 1 };
                (odd_extension::family(base, modulus, k, backend)?, longest.odd_extension / parts)
            }
        };
        let form = match base {
            Base::Bits => Form { words: k.div_ceil(64), limbs, slot_bits: slot, is_native: false },
            _ => Form { words: k * limbs, limbs, slot_bits: 64 * limbs * slot, is_native: false },
        };
        let prime_field = match base {
            Base::Bits => None,
            Base::Word(prime) => Some(Box::new(Native::word(*prime, settings))),
            Base::Multi(prime) => Some(Box::new(Native::multi(prime, settings))),
        };
        let field = Native::new(family, form, base.characteristic(), &base.one(), k, longest);
        Some(Native { prime_field, ..field })
    }
}
