//! Turns a tree into a polynomial. Single terms stay sparse until their sum is built, so the time
//! is linear in the text, whatever the order of the terms.

use super::lexer::error_at;
use super::syntax::Node;
use crate::api::Field;
use crate::error::{Error, Result};
use crate::hensel::{Coefficients, Residues};
use crate::limits;
use crate::natural::Natural;
use crate::ring::{Elem, Words};

/// A ring of polynomials that text can be read into.
pub trait Algebra {
    type Scalar: Clone;
    type Poly: Clone;

    fn integer(&self, value: &Natural) -> Result<Self::Scalar>;
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn neg(&self, a: &Self::Scalar) -> Self::Scalar;
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn pow(&self, a: &Self::Scalar, exponent: &Natural) -> Self::Scalar;
    fn invert(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    /// From terms of distinct, ascending degrees.
    fn assemble(&self, terms: Vec<(usize, Self::Scalar)>) -> Self::Poly;
    fn add_polys(&self, a: Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn product(&self, factors: &[Self::Poly]) -> Self::Poly;
    fn power(&self, base: &Self::Poly, exponent: usize) -> Self::Poly;
    /// Its memory, in 64-bit words.
    fn words(&self, poly: &Self::Poly) -> usize;
}

enum Value<A: Algebra> {
    Term(usize, A::Scalar),
    Poly(A::Poly),
}

/// The degrees must have been checked against the limits.
pub struct Evaluator<'a, A: Algebra> {
    pub algebra: &'a A,
    pub text: &'a str,
    /// The term that each name stands for.
    pub names: Vec<(usize, A::Scalar)>,
}

impl<A: Algebra> Evaluator<'_, A> {
    pub fn poly(&self, node: &Node) -> Result<A::Poly> {
        Ok(match self.value(node, 0)? {
            Value::Term(degree, c) => self.algebra.assemble(vec![(degree, c)]),
            Value::Poly(poly) => poly,
        })
    }

    /// `held` counts the words that the sums and products around `node` keep meanwhile.
    fn value(&self, node: &Node, held: usize) -> Result<Value<A>> {
        let what = "the size in words of the unfinished parts of an expression";
        Error::check_limit(what, held, limits::POLYNOMIAL_WORDS)?;
        let algebra = self.algebra;
        Ok(match node {
            Node::Integer(value) => Value::Term(0, algebra.integer(value)?),
            Node::Name(index) => Value::Term(self.names[*index].0, self.names[*index].1.clone()),
            Node::Negative(inner) => match self.value(inner, held)? {
                Value::Term(degree, c) => Value::Term(degree, algebra.neg(&c)),
                Value::Poly(poly) => Value::Poly(algebra.product(&[
                    poly,
                    algebra.assemble(vec![(0, algebra.neg(&algebra.integer(&1.into())?))]),
                ])),
            },
            Node::Sum(terms) => self.sum(terms, held)?,
            Node::Product(factors) => self.product(factors, held)?,
            Node::Power(base, exponent) => {
                match (self.value(base, held)?, exponent.to_usize().unwrap_or(0)) {
                    (Value::Term(degree, c), times) => {
                        Value::Term(degree * times, algebra.pow(&c, exponent))
                    }
                    (Value::Poly(poly), times) => Value::Poly(algebra.power(&poly, times)),
                }
            }
            Node::Reciprocal(divisor, position) => match self.value(divisor, held)? {
                Value::Term(0, c) => Value::Term(
                    0,
                    algebra.invert(&c).ok_or_else(|| {
                        error_at(
                            self.text,
                            *position,
                            "division by zero: the divisor has no inverse",
                        )
                    })?,
                ),
                _ => {
                    return Err(error_at(
                        self.text,
                        *position,
                        "only division by a constant gives a polynomial",
                    ))
                }
            },
        })
    }

    fn sum(&self, nodes: &[Node], held: usize) -> Result<Value<A>> {
        let (algebra, mut terms, mut dense) = (self.algebra, Vec::new(), None);
        for node in nodes {
            let kept = dense.as_ref().map_or(0, |sum| algebra.words(sum));
            match (self.value(node, held + kept)?, dense.take()) {
                (Value::Term(degree, c), sum) => {
                    terms.push((degree, c));
                    dense = sum;
                }
                (Value::Poly(poly), None) => dense = Some(poly),
                (Value::Poly(poly), Some(sum)) => dense = Some(algebra.add_polys(sum, &poly)),
            }
        }
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 = algebra.add(&kept.1, &later.1);
            }
            later.0 == kept.0
        });
        Ok(match (dense, &terms[..]) {
            (None, [(degree, c)]) => Value::Term(*degree, c.clone()),
            (None, _) => Value::Poly(algebra.assemble(terms)),
            (Some(sum), _) => Value::Poly(algebra.add_polys(sum, &algebra.assemble(terms))),
        })
    }

    fn product(&self, nodes: &[Node], mut held: usize) -> Result<Value<A>> {
        let (algebra, mut polys) = (self.algebra, Vec::new());
        let (mut degree, mut scalar) = (0, algebra.integer(&1.into())?);
        for node in nodes {
            match self.value(node, held)? {
                Value::Term(more, c) => {
                    (degree, scalar) = (degree + more, algebra.mul(&scalar, &c))
                }
                Value::Poly(poly) => {
                    held += algebra.words(&poly);
                    polys.push(poly);
                }
            }
        }
        if polys.is_empty() {
            return Ok(Value::Term(degree, scalar));
        }
        polys.push(algebra.assemble(vec![(degree, scalar)]));
        Ok(Value::Poly(algebra.product(&polys)))
    }
}

pub struct OverField<'a> {
    pub field: &'a Field,
    pub integers_are_elements: bool,
}

impl Algebra for OverField<'_> {
    type Scalar = Elem;
    type Poly = Words;

    fn integer(&self, value: &Natural) -> Result<Elem> {
        let ring = &self.field.ring;
        match self.integers_are_elements {
            true => Ok(self.field.element(value)?.value),
            false => Ok(ring.base().unwrap_or(ring).element(value)),
        }
    }

    fn add(&self, a: &Elem, b: &Elem) -> Elem {
        self.field.ring.add_elems(a, b)
    }

    fn neg(&self, a: &Elem) -> Elem {
        self.field.ring.neg_elem(a)
    }

    fn mul(&self, a: &Elem, b: &Elem) -> Elem {
        self.field.ring.mul_elems(a, b)
    }

    fn pow(&self, a: &Elem, exponent: &Natural) -> Elem {
        let (ring, one) = (&self.field.ring, Natural::from(1));
        if a == ring.one() || exponent.is_zero() {
            return ring.one().clone();
        }
        ring.pow_elem(a, &exponent.sub(&one).rem(&ring.order().sub(&one)).add(&one))
    }

    fn invert(&self, a: &Elem) -> Option<Elem> {
        (!a.is_zero()).then(|| self.field.ring.invert(a))
    }

    fn assemble(&self, terms: Vec<(usize, Elem)>) -> Words {
        let mut poly = Words::new();
        terms.iter().rev().for_each(|(degree, c)| self.field.ring.add_at(&mut poly, c, *degree));
        poly
    }

    fn add_polys(&self, mut a: Words, b: &Words) -> Words {
        self.field.ring.add_at(&mut a, b, 0);
        a
    }

    fn product(&self, factors: &[Words]) -> Words {
        self.field.ring.product(factors)
    }

    fn power(&self, base: &Words, exponent: usize) -> Words {
        self.field.ring.pow(base, exponent)
    }

    fn words(&self, poly: &Words) -> usize {
        poly.capacity()
    }
}

impl Algebra for Residues {
    type Scalar = Natural;
    type Poly = Coefficients;

    fn integer(&self, value: &Natural) -> Result<Natural> {
        Ok(value.rem(&self.modulus))
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a.add(b).rem(&self.modulus)
    }

    fn neg(&self, a: &Natural) -> Natural {
        Residues::neg(self, a)
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a.mul(b).rem(&self.modulus)
    }

    fn pow(&self, a: &Natural, exponent: &Natural) -> Natural {
        a.pow_mod(exponent, &self.modulus)
    }

    fn invert(&self, a: &Natural) -> Option<Natural> {
        a.inverse_mod(&self.modulus)
    }

    fn assemble(&self, terms: Vec<(usize, Natural)>) -> Coefficients {
        let mut poly = vec![Natural::default(); terms.last().map_or(0, |term| term.0 + 1)];
        terms.into_iter().for_each(|(degree, c)| poly[degree] = c);
        self.collect(poly.into_iter())
    }

    fn add_polys(&self, a: Coefficients, b: &Coefficients) -> Coefficients {
        Residues::add(self, &a, b)
    }

    fn product(&self, factors: &[Coefficients]) -> Coefficients {
        match factors.split_at(factors.len() / 2) {
            ([], only) => only.concat(),
            (left, right) => Residues::mul(self, &self.product(left), &self.product(right)),
        }
    }

    fn power(&self, base: &Coefficients, exponent: usize) -> Coefficients {
        if exponent == 0 {
            return vec![1.into()];
        }
        let half = self.power(base, exponent / 2);
        let square = Residues::mul(self, &half, &half);
        if exponent % 2 == 1 {
            Residues::mul(self, &square, base)
        } else {
            square
        }
    }

    fn words(&self, poly: &Coefficients) -> usize {
        poly.capacity().saturating_mul(3 + self.modulus.bits() / 64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::parser::parse;

    #[test]
    fn nested_parts_count_against_one_limit() {
        let field = Field::new(7).unwrap();
        let algebra = OverField { field: &field, integers_are_elements: false };
        let fits = |text: &str, room: usize| {
            let names = vec![(1, field.ring.one().clone())];
            let evaluator = Evaluator { algebra: &algebra, text, names };
            match evaluator.value(&parse(text, &[]).unwrap().0, limits::POLYNOMIAL_WORDS - room) {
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
