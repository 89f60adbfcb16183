//! The names of a field's generator: ours, Sage's, galois's, and the letter of the modulus.

use super::names::{short, Wanted};
use crate::api::{Element, Field};
use crate::runtime::Result;
use crate::text::syntax::Mentions;
use crate::text::Reader;

/// A primitive element needs the prime factors of q - 1, which come at once up to this size.
const QUICKLY_FACTORED_BITS: usize = 128;

/// The number in one of Sage's names for a generator: `z8`, or in LaTeX `z_{8}` or `z_8`.
pub fn sage_degree(name: &str) -> Option<usize> {
    let index = name.strip_prefix('z')?;
    let braced = index.strip_prefix("_{").and_then(|rest| rest.strip_suffix('}'));
    let digits = braced.or(index.strip_prefix('_')).unwrap_or(index);
    digits.parse().ok().filter(|_| !digits.starts_with('0'))
}

impl Reader {
    /// The names of the generator of `field` in a text that does not define it.
    pub(super) fn generators<'a>(
        &mut self,
        field: &Field,
        text: &str,
        mentions: &Mentions<'a>,
        wanted: Wanted,
    ) -> Result<Vec<&'a str>> {
        let find = |text: &str| mentions.names.iter().find(|name| name.text == text);
        if field.ring.tower().is_some() {
            let letters = field.steps().into_iter().filter_map(|step| find(&step.0.to_string()));
            return Ok(letters.map(|name| name.text).collect());
        }
        if field.ring.base().is_none() {
            let is_primitive = mentions.is_galois && field.order().bits() <= QUICKLY_FACTORED_BITS;
            return Ok(Vec::from_iter(find("α").filter(|_| is_primitive).map(|name| name.text)));
        }
        let sage =
            mentions.names.iter().find(|name| sage_degree(name.text) == Some(field.degree()));
        // galois writes the root as `z` where the modulus is not primitive.
        let galois = find("z").filter(|_| mentions.is_galois);
        let usual = ["a", "α", "alpha"].into_iter().find_map(find).or(sage).or(galois);
        let own = self.generator.as_deref().and_then(find).map(|name| name.text);
        if let Some(name) =
            usual.filter(|name| sage_degree(name.text).is_some() && Some(name.text) != own)
        {
            self.expect_conway(field, text, name.position)?;
        }
        let usual = usual.map(|name| name.text);
        let Some(own) = own.filter(|&own| Some(own) != usual) else {
            return Ok(Vec::from_iter(usual));
        };
        // A modulus and a polynomial are often written in the same letter.
        let is_other =
            |name: &str| name != own && Some(name) != usual && wanted != Wanted::Bivariate(name);
        let has_other_variable = match &self.variable {
            Some(variable) => is_other(variable),
            None => mentions.names.iter().any(|name| is_other(name.text)),
        };
        if has_other_variable || wanted == Wanted::Constant {
            return Ok(usual.into_iter().chain([own]).collect());
        }
        if own != "x" && usual.is_none() && wanted != Wanted::Bivariate(own) {
            let own = short(own);
            self.note(format!(
                "`{own}` is read as the variable, since there is no other; the root of the modulus is also `a`"
            ));
        }
        Ok(Vec::from_iter(usual))
    }

    /// The value of `α` where that is not the root of the modulus: in galois's `Poly`, it is the
    /// field's primitive element. Elsewhere that reading gets a note.
    pub(super) fn galois_alpha(
        &mut self,
        field: &Field,
        mentions: &Mentions,
        generators: &[&str],
    ) -> Result<Option<Element>> {
        let is_defined = mentions.defining.is_some() || self.generator.as_deref() == Some("α");
        if !generators.contains(&"α") || is_defined && !mentions.is_galois {
            return Ok(None);
        }
        if field.order().bits() > QUICKLY_FACTORED_BITS {
            self.note("`α` is read as a root of the modulus; in galois it is a primitive element, which differs unless the modulus is primitive");
            return Ok(None);
        }
        let make = || field.primitive_root_with(&[], &self.context);
        let primitive = self.recent.primitive.get_or(|known| known.field() == field, make)?;
        if field.generator().as_ref() == Some(&primitive) {
            return Ok(None);
        }
        self.note(match mentions.is_galois {
            true => format!("`α` is read as {primitive}, the least primitive element, which galois takes unless told otherwise"),
            false => format!("`α` is read as a root of the modulus, which is not primitive; galois's `α` is {primitive}, and is read so inside its `Poly(..., {field})`"),
        });
        Ok(mentions.is_galois.then_some(primitive))
    }
}
