//! The tree of an expression, and its value as an integer.

pub mod cells;
pub mod comments;
pub mod constants;
pub mod integers;
pub mod lexer;
pub mod lists_in_calls;
pub mod parser;
pub mod words;
pub mod wrappers;

use crate::api::Element;
use crate::numbers::cosets::totient;
use crate::runtime::{limits, Context, Error, Natural, Result};

pub enum Node {
    Integer(Natural),
    /// An element of GF(2^k) by its bits, as the AES standard writes `{53}`.
    Byte(u8),
    /// An index into `Mentions::names`.
    Name(usize),
    /// `Phi(index)` in the name at the place `variable`, and where it stands. Its degree is within the limit.
    Cyclotomic {
        index: usize,
        variable: usize,
        position: usize,
    },
    Negative(Box<Node>),
    Sum(Vec<Node>),
    Product(Vec<Node>),
    Power(Box<Node>, Natural),
    /// With the position of its `/`.
    Reciprocal(Box<Node>, usize),
}

/// A field that the text names, and where.
pub struct Hint {
    pub size: Natural,
    /// Whether the size may be a power of a prime, as in `GF(9)`.
    pub is_order: bool,
    pub position: usize,
}

/// What a name may be instead of a factor.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    /// A function, as in `f(3)`.
    Call,
    /// Part of a float, as in `1e+16`.
    Exponent,
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    /// Where it first stands.
    pub position: usize,
    /// None once the name has stood where it can only be a factor.
    pub doubt: Option<Doubt>,
}

#[derive(Default)]
pub struct Mentions<'a> {
    pub names: Vec<Name<'a>>,
    /// The lone name before `=`, which either labels the rest or is one side of an equation.
    pub left: Option<Name<'a>>,
    pub hints: Vec<Hint>,
    /// The defining polynomial that PARI/GP writes as the second part of a `Mod`, and where.
    pub defining: Option<(Node, usize)>,
    /// Whether it is galois's `Poly`, whose integers stand for elements by their base-p digits.
    pub is_galois: bool,
    /// The value of `α`, where that is not the root of the modulus.
    pub alpha: Option<Element>,
    /// Whether `{53}` was read as a plain group, for want of a field in which it is an element.
    pub has_unread_byte: bool,
}

/// An integer as its sign and size.
#[derive(Clone, Default)]
pub struct Signed {
    pub negative: bool,
    pub size: Natural,
}

impl Signed {
    fn new(negative: bool, size: Natural) -> Result<Signed> {
        check_bits(size.bits())?;
        Ok(Signed { negative: negative && !size.is_zero(), size })
    }

    fn mul(self, other: Signed) -> Result<Signed> {
        Signed::new(self.negative != other.negative, self.size.mul(&other.size))
    }

    fn add(self, other: Signed) -> Result<Signed> {
        let (large, small) = if self.size < other.size { (other, self) } else { (self, other) };
        Signed::new(
            large.negative,
            if large.negative == small.negative {
                large.size.add(&small.size)
            } else {
                large.size.sub(&small.size)
            },
        )
    }
}

/// Joins the values of `nodes` to `start`, if they are all integers.
fn fold<'a>(
    nodes: impl Iterator<Item = &'a Node>,
    start: u64,
    join: fn(Signed, Signed) -> Result<Signed>,
    context: &Context,
) -> Result<Option<Signed>> {
    let mut total = Signed::new(false, start.into())?;
    for node in nodes {
        context.check()?;
        let Some(value) = node.integer(context)? else { return Ok(None) };
        total = join(total, value)?;
    }
    Ok(Some(total))
}

/// All the factors over all the divisors, so that `3/2*4` is 6.
fn exact_product(nodes: &[Node], context: &Context) -> Result<Option<Signed>> {
    let factors = nodes.iter().filter(|node| node.divisor().is_none());
    let dividend = fold(factors, 1, Signed::mul, context)?;
    let divisor = fold(nodes.iter().filter_map(Node::divisor), 1, Signed::mul, context)?;
    match dividend.zip(divisor) {
        Some((a, b)) if !b.size.is_zero() && a.size.rem(&b.size).is_zero() => {
            Signed::new(a.negative != b.negative, a.size.div(&b.size)).map(Some)
        }
        _ => Ok(None),
    }
}

fn check_bits(bits: usize) -> Result<()> {
    Error::check_limit("the size of an integer in bits", bits, limits::INTEGER_BITS)
}

impl Node {
    /// The value, unless the expression has a name in it, or a division that is not exact.
    pub fn integer(&self, context: &Context) -> Result<Option<Signed>> {
        match self {
            Node::Integer(size) => Signed::new(false, size.clone()).map(Some),
            Node::Byte(_) | Node::Name(_) | Node::Cyclotomic { .. } | Node::Reciprocal(..) => {
                Ok(None)
            }
            Node::Negative(inner) => inner
                .integer(context)?
                .map(|value| Signed::new(!value.negative, value.size))
                .transpose(),
            Node::Sum(terms) => fold(terms.iter(), 0, Signed::add, context),
            Node::Product(factors) => exact_product(factors, context),
            Node::Power(base, exponent) => {
                let Some(Signed { negative, size }) = base.integer(context)? else {
                    return Ok(None);
                };
                let times = if size.bits() <= 1 {
                    usize::from(!exponent.is_zero())
                } else {
                    exponent.to_usize().unwrap_or(usize::MAX)
                };
                context.check()?;
                check_bits(size.bits().saturating_sub(1).saturating_mul(times))?;
                Signed::new(negative && exponent.bit(0), size.pow(times)).map(Some)
            }
        }
    }

    /// The equation `self = right`, as a difference.
    pub fn minus(self, right: Node) -> Node {
        match right.is_zero() {
            true => self,
            false => Node::Sum(vec![self, Node::Negative(Box::new(right))]),
        }
    }

    /// Whether it is the literal 0.
    pub fn is_zero(&self) -> bool {
        matches!(self, Node::Integer(value) if value.is_zero())
    }

    /// What a reciprocal divides by.
    pub fn divisor(&self) -> Option<&Node> {
        match self {
            Node::Reciprocal(divisor, _) => Some(divisor),
            _ => None,
        }
    }

    /// The first subexpression that passes `test`. Exponents are not among them.
    pub fn find(&self, test: &impl Fn(&Node) -> bool) -> Option<&Node> {
        match self {
            _ if test(self) => Some(self),
            Node::Integer(_) | Node::Byte(_) | Node::Name(_) | Node::Cyclotomic { .. } => None,
            Node::Negative(inner) | Node::Reciprocal(inner, _) | Node::Power(inner, _) => {
                inner.find(test)
            }
            Node::Sum(nodes) | Node::Product(nodes) => {
                nodes.iter().find_map(|node| node.find(test))
            }
        }
    }

    /// Whether some integer, other than an exponent, passes `test`.
    pub fn has_integer(&self, test: &impl Fn(&Natural) -> bool) -> bool {
        self.find(&|node| matches!(node, Node::Integer(value) if test(value))).is_some()
    }

    /// A bound on the degree of every subexpression, given each name's degree. It saturates.
    pub fn degree_bound(&self, degrees: &[usize]) -> usize {
        match self {
            Node::Integer(_) | Node::Byte(_) => 0,
            Node::Name(index) => degrees[*index],
            Node::Cyclotomic { index, variable, .. } => {
                totient(*index).saturating_mul(degrees[*variable])
            }
            Node::Negative(inner) | Node::Reciprocal(inner, _) => inner.degree_bound(degrees),
            Node::Sum(terms) => {
                terms.iter().map(|term| term.degree_bound(degrees)).max().unwrap_or(0)
            }
            Node::Product(factors) => factors
                .iter()
                .fold(0, |sum, factor| sum.saturating_add(factor.degree_bound(degrees))),
            Node::Power(base, exponent) => base
                .degree_bound(degrees)
                .saturating_mul(exponent.to_usize().unwrap_or(usize::MAX).max(1)),
        }
    }
}
