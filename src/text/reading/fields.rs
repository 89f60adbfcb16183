//! The field of a text: the one given, or the one that the text names.

use super::names::{degrees, Role};
use crate::api::{Element, Field};
use crate::factor::search::LARGEST_CONWAY_FIELD;
use crate::runtime::{Error, Natural, Result};
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::{Hint, Mentions};
use crate::text::Reader;
use std::sync::Mutex;

/// The value last made. It never waits for its lock, which after a fork may be held for good.
#[derive(Debug)]
pub struct Last<T>(Mutex<Option<T>>);

impl<T> Default for Last<T> {
    fn default() -> Self {
        Last(Mutex::new(None))
    }
}

impl<T: Clone> Last<T> {
    pub fn get_or(&self, fits: impl Fn(&T) -> bool, make: impl Fn() -> Result<T>) -> Result<T> {
        if let Some(value) = self.0.try_lock().ok().and_then(|value| value.clone()).filter(fits) {
            return Ok(value);
        }
        let value = make()?;
        if let Ok(mut last) = self.0.try_lock() {
            *last = Some(value.clone());
        }
        Ok(value)
    }
}

/// What a reader's clones share, so that a stream does not make it again for each line.
#[derive(Debug, Default)]
pub struct Recent {
    /// The field last named in a text.
    field: Last<Field>,
    pub primitive: Last<Element>,
}

/// Whether it is GF(2^k) with k above 1.
pub fn is_binary_extension(field: &Field) -> bool {
    field.degree() > 1 && field.characteristic().to_u64() == Some(2)
}

fn has_conway_default(order: &Natural) -> bool {
    *order <= LARGEST_CONWAY_FIELD.into()
}

fn unknown_conway(text: &str, position: usize, order: &Natural) -> Error {
    let message = format!(
        "galois and Sage mean the Conway modulus, which is not built in for {} elements: give the \
         modulus (--modulus). They show it as `GF.irreducible_poly` and `K.modulus()`",
        order.abbreviated()
    );
    error_at(text, position, message)
}

impl Reader {
    /// The field given or named, which every hint must agree with.
    pub(super) fn resolve(&mut self, text: &str, hints: &[Hint]) -> Result<Field> {
        for hint @ Hint { size, is_order, position } in hints {
            match self.field.clone() {
                Some(field) if size == field.characteristic() => {}
                Some(field) if *is_order && size == field.order() => {
                    self.expect_conway(&field, text, *position)?
                }
                Some(field) => {
                    let size = size.abbreviated();
                    let message = format!("the modulus {size} conflicts with the field {field}");
                    return Err(error_at(text, *position, message));
                }
                None => self.field = Some(self.named_field(text, hint)?),
            }
        }
        self.field.clone().ok_or_else(|| {
            Error::invalid(
                "the text does not name its modulus, and no field was given (-p, -q or --over Q)",
            )
        })
    }

    fn named_field(&mut self, text: &str, hint: &Hint) -> Result<Field> {
        let Hint { size, is_order, position } = hint;
        let fits = |field: &Field| field.order() == size && (*is_order || field.degree() == 1);
        let field = self.recent.field.get_or(fits, || match is_order {
            false => Field::new_with(size, &self.context),
            true if has_conway_default(size) => Field::with_order_with(size, &self.context),
            true => match Field::prime_field_of_order_with(size, &self.context)? {
                prime if prime.order() == size => Ok(prime),
                _ => Err(unknown_conway(text, *position, size)),
            },
        })?;
        if let Some(modulus) = field.modulus() {
            let modulus = modulus.in_variable("a");
            self.note(format!(
                "{field} is taken to have the Conway modulus {modulus}; give any other (--modulus)"
            ));
        }
        Ok(field)
    }

    /// The text at `position` is from galois or Sage, and leaves the modulus of `field` unsaid.
    pub(super) fn expect_conway(
        &mut self,
        field: &Field,
        text: &str,
        position: usize,
    ) -> Result<()> {
        let order = field.order();
        if has_conway_default(order) {
            let make = || Field::with_order_with(order, &self.context);
            if self.recent.field.get_or(|known| known.order() == order, make)? == *field {
                return Ok(());
            }
        } else if field.ring.modulus_is_default() {
            return Err(unknown_conway(text, position, order));
        }
        self.note(format!(
            "the text is read in {field:?}, which must be the modulus that it was written with: \
             galois and Sage take the Conway polynomial unless told otherwise"
        ));
        Ok(())
    }

    /// The field of an expression, and the name of the generator if the text defines one.
    pub(super) fn field_of<'a>(
        &mut self,
        text: &str,
        mentions: &Mentions<'a>,
    ) -> Result<(Field, Option<&'a str>)> {
        let field = self.resolve(text, &mentions.hints)?;
        let Some((modulus, position)) = &mentions.defining else { return Ok((field, None)) };
        let count = mentions.names.len();
        let only = |index: usize| {
            let role = |i| if i == index { Role::Variable } else { Role::Generator };
            (0..count).map(role).collect::<Vec<_>>()
        };
        let used: Vec<usize> =
            (0..count).filter(|&i| modulus.degree_bound(&degrees(&only(i), 0)) > 0).collect();
        let [index] = used[..] else {
            let message = "a modulus must be an integer, or have one variable";
            return Err(error_at(text, *position, message));
        };
        let modulus =
            self.evaluate(&field.prime_field(), text, modulus, mentions, &only(index), 0)?.monic();
        let field = match field.modulus() {
            None => Field::extension_with(&modulus, &self.context)?,
            Some(own) if own == modulus && field.ring.tower().is_none() => field,
            Some(_) => {
                let message = format!("this modulus conflicts with the field {field:?}");
                return Err(error_at(text, *position, message));
            }
        };
        let generator = mentions.names[index].text;
        (self.field, self.generator) = (Some(field.clone()), Some(generator.into()));
        Ok((field, Some(generator)))
    }
}
