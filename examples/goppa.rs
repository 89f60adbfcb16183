//! Decodes a binary Goppa code by Patterson's algorithm, at the size of Classic McEliece 348864.
//!
//!     cargo run --release --example goppa
//!
//! A word is in the code if the sum of the 1 / (x - a), over the points a where it has a 1, is zero
//! modulo g. An irreducible g of degree t corrects t errors.

use splitfield::{Context, Element, Field, IrreducibleSearch, Poly, PreparedModulus, Result};

struct Code {
    g: Poly,
    modulo_g: PreparedModulus,
    support: Vec<Element>,
}

impl Code {
    /// Of `len` bits, over GF(2^`m`). It corrects `t` errors, and t is at least 2.
    fn new(m: u32, len: usize, t: usize) -> Result<Code> {
        let field = Field::with_order(1 << m)?;
        let g = IrreducibleSearch::new(&field, t).run(&Context::new())?;
        let support = field.elements().take(len).collect();
        Ok(Code { modulo_g: PreparedModulus::new(&g)?, g, support })
    }

    /// That sum is f' / f, for the product f of the x - a.
    fn syndrome(&self, word: &[bool]) -> Result<Poly> {
        let ones = self.support.iter().zip(word).filter(|(_, &bit)| bit).map(|(a, _)| a);
        let f = self.g.field().poly_from_roots(ones)?;
        self.modulo_g.mul(&f.derivative(), &self.modulo_g.inverse(&f)?)
    }

    /// The nearest word of the code, if at most t bits differ.
    fn decode(&self, word: &[bool]) -> Result<Option<Vec<bool>>> {
        let (syndrome, t) = (self.syndrome(word)?, self.g.degree().unwrap_or(0));
        if syndrome.is_zero() {
            return Ok(Some(word.to_vec()));
        }
        // The errors are the roots of u^2 + x v^2, where u / v is the root of 1 / syndrome + x.
        let square = (self.modulo_g.inverse(&syndrome) + self.g.field().x())?;
        let Some(root) = self.modulo_g.sqrt(&square)? else { return Ok(None) };
        let (u, _, v) = self.g.xgcd_below(&root, t / 2 + 1)?;
        let locator = (u.pow(2)? + ((&v * &v)? << 1))?;
        let values = locator.evaluate_many(&self.support)?;
        let fixed: Vec<bool> =
            word.iter().zip(values).map(|(bit, value)| bit ^ value.is_zero()).collect();
        Ok(self.syndrome(&fixed)?.is_zero().then_some(fixed))
    }
}

/// The zero word with this many errors. `len` has no factor 101.
fn errors(len: usize, count: usize) -> Vec<bool> {
    (0..len).map(|i| i * 101 % len < count).collect()
}

fn main() -> Result<()> {
    let (len, t) = (3488, 64);
    let code = Code::new(12, len, t)?;
    for count in [t, t + 1] {
        let is_corrected = code.decode(&errors(len, count))? == Some(errors(len, 0));
        println!("{count} errors: {}", if is_corrected { "corrected" } else { "too many" });
    }
    Ok(())
}

#[test]
fn it_corrects_up_to_t_errors() {
    for (m, len, t) in [(12, 3488, 64), (8, 256, 9)] {
        let code = Code::new(m, len, t).unwrap();
        for count in [0, 1, 2, t - 1, t] {
            assert_eq!(code.decode(&errors(len, count)), Ok(Some(errors(len, 0))), "{count}");
        }
        assert_eq!(code.decode(&errors(len, t + 1)), Ok(None));
    }
}

#[test]
fn every_word_of_a_small_code_survives_two_errors() {
    let code = Code::new(4, 12, 2).unwrap();
    let bits = |word: u32| Vec::from_iter((0..12).map(|i| word >> i & 1 == 1));
    let words =
        Vec::from_iter((0..1 << 12).filter(|&word| code.syndrome(&bits(word)).unwrap().is_zero()));
    assert!(words.len() >= 1 << (12 - 4 * 2));
    for (word, place) in words.iter().flat_map(|&word| (0..144).map(move |place| (word, place))) {
        let received = word ^ (1 << (place / 12) | 1 << (place % 12));
        assert_eq!(code.decode(&bits(received)), Ok(Some(bits(word))));
    }
}
