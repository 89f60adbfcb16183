//! Turns a tree into a polynomial. Single terms stay sparse until their sum is built, so the time
//! is linear in the text, whatever the order of the terms.

use super::algebra::{Algebra, OverField, Quotient};
use crate::api::Poly;
use crate::ring::Operations;
use crate::runtime::{limits, Context, Error, Result};
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::Node;
use std::borrow::Cow;

/// Parts of a sum or product between two looks at the context.
const UNCHECKED_PARTS: usize = 64;
pub const NO_INVERSE: &str = "division by zero: the divisor has no inverse";
const NO_LEADING_INVERSE: &str =
    "division by zero, or by a polynomial whose leading coefficient has no inverse";
pub const NO_VARIABLE: &str = "a cyclotomic polynomial takes a variable, not the generator";
pub const REMAINDER: &str =
    "this leaves a remainder: a divisor must be a constant or divide exactly, \
                         and only a constant takes a negative exponent";

enum Value<A: Algebra> {
    Term(usize, A::Scalar),
    Poly(A::Poly),
}

/// The degrees must have been checked against the limits.
pub struct Evaluator<'a, A: Algebra> {
    pub algebra: &'a A,
    pub text: &'a str,
    pub context: &'a Context,
    /// The term that each name stands for.
    pub names: Vec<(usize, A::Scalar)>,
}

impl Evaluator<'_, OverField<'_>> {
    /// It checks the degrees itself.
    pub fn checked_poly(&self, node: &Node) -> Result<Poly> {
        let degrees: Vec<usize> = self.names.iter().map(|name| name.0).collect();
        self.algebra.field.ring.check_degree(node.degree_bound(&degrees))?;
        self.poly(node)
    }
}

impl<A: Algebra> Evaluator<'_, A> {
    pub fn poly(&self, node: &Node) -> Result<A::Poly> {
        self.dense(self.value(node, 0)?, 0)
    }

    fn dense(&self, value: Value<A>, held: usize) -> Result<A::Poly> {
        match value {
            Value::Term(degree, c) => self.assemble(vec![(degree, c)], held),
            Value::Poly(poly) => Ok(poly),
        }
    }

    /// The context, without the memory of `held` words.
    fn beside(&self, held: usize) -> Result<Cow<'_, Context>> {
        self.context.less(8.0 * held as f64)
    }

    fn assemble(&self, terms: Vec<(usize, A::Scalar)>, held: usize) -> Result<A::Poly> {
        let len = terms.last().map_or(0, |term| term.0 + 1);
        self.context.reserve(8.0 * held as f64 + self.algebra.bytes(len), "")?;
        self.algebra.assemble(terms)
    }

    /// `held` counts the words that the sums and products around `node` keep meanwhile.
    fn value(&self, node: &Node, held: usize) -> Result<Value<A>> {
        let what = "the size in words of the unfinished parts of an expression";
        Error::check_limit(what, held, limits::POLYNOMIAL_WORDS)?;
        let algebra = self.algebra;
        Ok(match node {
            Node::Integer(value) => Value::Term(0, algebra.integer(value)?),
            Node::Byte(bits) => Value::Term(0, algebra.byte(*bits)?),
            Node::Name(index) => Value::Term(self.names[*index].0, self.names[*index].1.clone()),
            Node::Cyclotomic { index, variable, position } => match self.names[*variable].0 {
                0 => return Err(error_at(self.text, *position, NO_VARIABLE)),
                stride => Value::Poly(algebra.cyclotomic(*index, stride, &*self.beside(held)?)?),
            },
            Node::Negative(inner) => match self.value(inner, held)? {
                Value::Term(degree, c) => Value::Term(degree, algebra.neg(&c)),
                Value::Poly(poly) => Value::Poly(algebra.neg_poly(&poly)),
            },
            Node::Sum(terms) => self.sum(terms, held)?,
            Node::Product(factors) => self.product(factors, held)?,
            Node::Power(base, exponent) => {
                match (self.value(base, held)?, exponent.to_usize().unwrap_or(0)) {
                    (Value::Term(degree, c), times) => {
                        Value::Term(degree * times, algebra.pow(&c, exponent, self.context)?)
                    }
                    (Value::Poly(poly), times) => {
                        Value::Poly(algebra.power(&poly, times, &*self.beside(held)?)?)
                    }
                }
            }
            Node::Reciprocal(..) => self.product(std::slice::from_ref(node), held)?,
        })
    }

    fn sum(&self, nodes: &[Node], held: usize) -> Result<Value<A>> {
        let (algebra, mut terms, mut dense) = (self.algebra, Vec::new(), None);
        for (i, node) in nodes.iter().enumerate() {
            let kept = dense.as_ref().map_or(0, |sum| algebra.words(sum));
            if (i + 1) % UNCHECKED_PARTS == 0 {
                self.context.check()?;
                self.context
                    .reserve(8.0 * (held + kept) as f64 + algebra.bytes(terms.len()), "")?;
            }
            match (self.value(node, held + kept)?, dense.take()) {
                (Value::Term(degree, c), sum) => {
                    terms.push((degree, c));
                    dense = sum;
                }
                (Value::Poly(poly), None) => dense = Some(poly),
                (Value::Poly(poly), Some(sum)) => dense = Some(algebra.add_polys(sum, &poly)?),
            }
        }
        terms.sort_by_key(|term| term.0);
        let mut admitted = Ok(());
        terms.dedup_by(|later, kept| {
            if later.0 == kept.0 && admitted.is_ok() {
                kept.1 = algebra.add(&kept.1, &later.1);
                admitted = algebra.admit(&kept.1);
            }
            later.0 == kept.0
        });
        admitted?;
        Ok(match (dense, &terms[..]) {
            (None, [(degree, c)]) => Value::Term(*degree, c.clone()),
            (None, _) => Value::Poly(self.assemble(terms, held)?),
            (Some(sum), _) => {
                let rest = self.assemble(terms, held + algebra.words(&sum))?;
                Value::Poly(algebra.add_polys(sum, &rest)?)
            }
        })
    }

    fn product(&self, nodes: &[Node], mut held: usize) -> Result<Value<A>> {
        let (algebra, mut polys, mut divisors) = (self.algebra, Vec::new(), Vec::new());
        let (mut degree, mut scalar) = (0, algebra.integer(&1.into())?);
        for (i, node) in nodes.iter().enumerate() {
            if (i + 1) % UNCHECKED_PARTS == 0 {
                self.context.check()?;
            }
            match (self.value(node.divisor().unwrap_or(node), held)?, node) {
                (Value::Term(0, c), Node::Reciprocal(_, position)) => {
                    let inverse = self.context.check().map(|()| algebra.invert(&c))?;
                    let inverse =
                        inverse.ok_or_else(|| error_at(self.text, *position, NO_INVERSE))?;
                    scalar = algebra.mul(&scalar, &inverse);
                }
                (divisor, Node::Reciprocal(_, position)) => {
                    let divisor = self.dense(divisor, held)?;
                    held += algebra.words(&divisor);
                    divisors.push((divisor, *position));
                }
                (Value::Term(more, c), _) => {
                    (degree, scalar) = (degree + more, algebra.mul(&scalar, &c))
                }
                (Value::Poly(poly), _) => {
                    held += algebra.words(&poly);
                    polys.push(poly);
                }
            }
            algebra.admit(&scalar)?;
        }
        if polys.is_empty() && divisors.is_empty() {
            return Ok(Value::Term(degree, scalar));
        }
        polys.push(self.assemble(vec![(degree, scalar)], held)?);
        let context = self.beside(held)?;
        self.divide(algebra.product(&polys, &context)?, &divisors, &context).map(Value::Poly)
    }

    /// Each of the `divisors` comes with its position.
    fn divide(
        &self,
        dividend: A::Poly,
        divisors: &[(A::Poly, usize)],
        context: &Context,
    ) -> Result<A::Poly> {
        divisors.iter().try_fold(dividend, |rest, (divisor, position)| {
            match self.algebra.divide(&rest, divisor, context)? {
                Quotient::Exact(quotient) => Ok(quotient),
                Quotient::Inexact => Err(error_at(self.text, *position, REMAINDER)),
                Quotient::Undefined => Err(error_at(self.text, *position, NO_LEADING_INVERSE)),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::Field;
    use crate::text::syntax::parser::parse;

    #[test]
    fn nested_parts_count_against_one_limit() {
        let (field, context) = (Field::new(7).unwrap(), &Context::new().memory(u64::MAX));
        let algebra = OverField { field: &field, integers_are_elements: false };
        let fits = |text: &str, room: usize| {
            let names = vec![(1, field.ring.one().clone())];
            let evaluator = Evaluator { algebra: &algebra, text, context, names };
            match evaluator
                .value(&parse(text, &[], None, context).unwrap().0, limits::POLYNOMIAL_WORDS - room)
            {
                Err(Error::Limit { .. }) => false,
                other => other.map(|_| true).unwrap(),
            }
        };
        let part = "(x^999 + 1)^1";
        assert!(fits(&[part; 9].join(" + "), 2500));
        for operator in ["+", "*"] {
            let nested = format!("{part} {operator} (").repeat(8) + "x" + &")^1".repeat(8);
            assert!(!fits(&nested, 2500) && fits(&nested, 20_000), "{operator}");
        }
    }
}
