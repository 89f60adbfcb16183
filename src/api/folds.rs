//! Sums and products of iterators. They fail if there is no item, since that leaves no field.

use super::{Element, Poly};
use crate::runtime::{Error, Result};
use std::borrow::Borrow;
use std::iter::{Product, Sum};

fn no_field() -> Error {
    Error::invalid("an empty sum or product has no field")
}

fn fold<T: Clone, B: Borrow<T>>(
    mut items: impl Iterator<Item = B>,
    step: impl Fn(&T, &T) -> Result<T>,
) -> Result<T> {
    let first = items.next().ok_or_else(no_field)?.borrow().clone();
    items.try_fold(first, |total, item| step(&total, item.borrow()))
}

fn by_tree(factors: impl Iterator<Item = impl Borrow<Poly>>) -> Result<Poly> {
    let factors: Vec<_> = factors.collect();
    let factors = || factors.iter().map(|factor| -> &Poly { factor.borrow() });
    let first = factors().next().ok_or_else(no_field)?.field();
    factors().try_fold(first, |field, factor| field.join(factor.field()))?.product(factors())
}

macro_rules! folds {
    ($trait:ident, $method:ident, $type:ty, $body:expr) => {
        impl $trait<$type> for Result<$type> {
            fn $method<I: Iterator<Item = $type>>(items: I) -> Self {
                $body(items)
            }
        }

        impl<'a> $trait<&'a $type> for Result<$type> {
            fn $method<I: Iterator<Item = &'a $type>>(items: I) -> Self {
                $body(items)
            }
        }
    };
}
folds!(Sum, sum, Poly, |items| fold::<Poly, _>(items, |a, b| a + b));
folds!(Sum, sum, Element, |items| fold::<Element, _>(items, |a, b| a + b));
folds!(Product, product, Poly, by_tree);
folds!(Product, product, Element, |items| fold::<Element, _>(items, |a, b| a * b));
