//! The lists of coefficients and of factors that PARI/GP, SymPy and Sage take in a call.

use super::lexer::Token;
use super::parser::Parser;
use super::Node;
use crate::runtime::Result;

/// The polynomial in `variable` with these coefficients, constant term first.
pub fn polynomial(coefficients: impl Iterator<Item = Node>, variable: usize) -> Node {
    let power = |degree: u64| Node::Power(Box::new(Node::Name(variable)), degree.into());
    let terms = (0..).zip(coefficients).filter(|(_, c)| !c.is_zero());
    let terms: Vec<Node> = terms.map(|(degree, c)| Node::Product(vec![c, power(degree)])).collect();
    if terms.is_empty() {
        Node::Integer(0.into())
    } else {
        Node::Sum(terms)
    }
}

impl Parser<'_> {
    /// Items in square brackets, with `separator` between them.
    fn list(&mut self, separator: char, item: fn(&mut Self) -> Result<Node>) -> Result<Vec<Node>> {
        self.bracketed('[', ']', |parser| {
            let mut items = Vec::new();
            while !parser.lexer.is(']') && (items.is_empty() || parser.lexer.eat(separator)?) {
                // For the power that the item will stand in.
                parser.count_leaf()?;
                items.push(item(parser)?);
            }
            Ok(items)
        })
    }

    /// `[3, 0, 1]`, in the order written.
    pub fn coefficient_list(&mut self) -> Result<Vec<Node>> {
        self.list(',', Self::sum)
    }

    /// The inside of `Pol([3, 0, 1])` or `Polrev([1, 0, 3], 't)`.
    pub fn pari_polynomial(&mut self, ascends: bool) -> Result<Node> {
        let mut coefficients = self.coefficient_list()?;
        if !ascends {
            coefficients.reverse();
        }
        let (mut name, mut position) = ("x", self.lexer.start);
        if self.lexer.eat(',')? {
            self.lexer.eat('"')?;
            let Token::Name(given) = self.lexer.token else {
                return Err(self.lexer.error("expected a variable"));
            };
            (name, position) = (given, self.lexer.start);
            self.lexer.advance()?;
        }
        Ok(polynomial(coefficients.into_iter(), self.index_of(name, position)?))
    }

    /// `f, e`, as the power.
    fn factor(&mut self) -> Result<Node> {
        let factor = self.sum()?;
        self.lexer.expect(',')?;
        Ok(Node::Power(Box::new(factor), self.natural("a multiplicity", Self::sum)?))
    }

    /// The inside of `Mat([f, e; ...])`.
    pub fn pari_factors(&mut self) -> Result<Node> {
        self.list(';', Self::factor).map(Node::Product)
    }

    /// The inside of `matrix(0, 2)`, which holds no factors.
    pub fn pari_no_factors(&mut self) -> Result<Node> {
        for token in [Token::Number(0.into()), Token::Symbol(','), Token::Number(2.into())] {
            if self.lexer.token != token {
                return Err(self.lexer.error("expected `matrix(0, 2)`"));
            }
            self.lexer.advance()?;
        }
        Ok(Node::Integer(1.into()))
    }

    /// `[(f, e), ...]`.
    fn python_factors(&mut self) -> Result<Vec<Node>> {
        self.list(',', |parser| parser.bracketed('(', ')', Self::factor))
    }

    /// What follows the unit in SymPy's `(unit, [(f, e), ...])`.
    pub fn sympy_factors(&mut self, unit: Node) -> Result<Node> {
        self.lexer.expect(',')?;
        let mut factors = self.python_factors()?;
        factors.push(unit);
        Ok(Node::Product(factors))
    }

    /// The inside of `Factorization([(f, e), ...], unit=c)`.
    pub fn sage_factors(&mut self) -> Result<Node> {
        let mut factors = self.python_factors()?;
        if self.lexer.eat(',')? {
            if !self.lexer.is_name("unit") {
                return Err(self.lexer.error("expected `unit=`"));
            }
            self.lexer.advance()?;
            self.lexer.expect('=')?;
            factors.push(self.sum()?);
        }
        Ok(Node::Product(factors))
    }
}
