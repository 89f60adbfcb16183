//! Exact division.

use super::keys::{with_key, Key, Packing, Table};
use super::products::{box_size, Dense};
use super::{Multi, Polys};
use crate::ring::runs::Runs;
use crate::runtime::Result;
use crate::strategy::multivariate::{dense_division_cost, sparse_division_allowance};
use crate::univariate::Division;
use std::collections::BinaryHeap;

enum Ending {
    Exact(Multi),
    Inexact,
    OutOfTime,
}

/// What an exact quotient would be, before it is computed.
struct Outlook {
    packing: Packing,
    degrees: Vec<u32>,
    /// The terms after which a sparse division gives way.
    most_terms: f64,
}

impl Polys<'_> {
    /// None unless `b`, which is not zero, divides `a`.
    pub fn div_exact(self, a: &Multi, b: &Multi) -> Result<Option<Multi>> {
        let (ring, whole) = (&**self.ring, a.degrees());
        if a.is_zero() || b.is_constant() {
            return Ok(Some(a.clone().scaled(ring, &ring.invert(&b.coefficients()[0]))));
        }
        let gaps = whole.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b));
        let Some(degrees) = gaps.collect::<Option<Vec<u32>>>() else { return Ok(None) };
        // The quotient is taken to be as dense as the dividend.
        let products = (a.len() as f64 * box_size(&degrees) / box_size(&whole)) * b.len() as f64;
        let dense = self.dense(&whole, products);
        let allowance = dense.as_ref().map_or(f64::INFINITY, |dense| {
            sparse_division_allowance(self.sparse_cost(products), dense_division_cost(dense.cost))
        });
        let most_terms = allowance / self.sparse_cost(b.len() as f64);
        let outlook = Outlook { packing: Packing::new(&whole), degrees, most_terms };
        let ending = with_key!(outlook.packing, K => self.divide_by_terms::<K>(a, b, &outlook))?;
        Ok(match (ending, dense) {
            (Ending::Exact(quotient), _) => Some(quotient),
            (Ending::OutOfTime, Some(Dense { weights, .. })) => {
                let mut rest = a.substituted(ring, &weights);
                let quotient = ring.divide(&mut rest, &b.substituted(ring, &weights));
                let has_no_carry = |q: &Multi| q.degrees() == outlook.degrees;
                let quotient =
                    rest.is_zero().then(|| Multi::from_substituted(ring, &quotient, &weights));
                quotient.filter(has_no_carry)
            }
            _ => None,
        })
    }

    /// `a` / `b`, which is known to be exact.
    pub(super) fn quotient(self, a: &Multi, b: &Multi) -> Result<Multi> {
        Ok(self.div_exact(a, b)?.expect("a gcd divides its operands"))
    }

    /// The rest is a table. Its keys come in order from those of `a`, and from a heap of the others.
    fn divide_by_terms<K: Key>(self, a: &Multi, b: &Multi, outlook: &Outlook) -> Result<Ending> {
        let (ring, runs, packing) = (&**self.ring, Runs::new(self.ring), &outlook.packing);
        self.admit(a.len() as f64, a.arity())?;
        let inverse = ring.invert(&b.coefficients()[0]);
        let tail = runs.load(&b.clone().scaled(ring, &inverse).negated(ring).coefficients()[1..]);
        let [keys, divisor] = [a, b].map(|f| K::all_of(f, packing));
        let mut table = Table::new(&runs, &keys, runs.load(a.coefficients()));
        let (mut given, mut others) = (keys.into_iter().zip(0..).peekable(), BinaryHeap::new());
        let (mut quotient, mut monomial) = (Multi::zero(a.arity()), vec![0; a.arity()]);
        let (mut words, mut admitted) = (Vec::new(), a.len());
        while let Some((key, place)) =
            given.next_if(|own| Some(own) > others.peek()).or_else(|| others.pop())
        {
            runs.words(&table.sums, place).clone_into(&mut words);
            if words.iter().all(|&word| word == 0) {
                continue;
            }
            key.read(packing, &mut monomial);
            for ((e, lead), most) in monomial.iter_mut().zip(b.monomial(0)).zip(&outlook.degrees) {
                let Some(rest) = e.checked_sub(*lead).filter(|rest| rest <= most) else {
                    return Ok(Ending::Inexact);
                };
                *e = rest;
            }
            if quotient.len() as f64 > outlook.most_terms {
                return Ok(Ending::OutOfTime);
            }
            quotient.push(&monomial, runs.get(&table.sums, place));
            let term = (&K::new(&monomial, packing), &words[..]);
            table.add_multiple(term, (&divisor[1..], &tail), |key, place| {
                others.push((key.clone(), place))
            });
            self.admit_growth(&mut admitted, table.places.len(), a.arity())?;
        }
        Ok(Ending::Exact(quotient.scaled(ring, &inverse)))
    }
}
