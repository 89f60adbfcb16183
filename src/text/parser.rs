//! The grammar of expressions.

use super::lexer::{error_at, Lexer, Token};
use super::syntax::{Hint, Mentions, Node, Signed};
use crate::error::{Error, Result};
use crate::limits;
use crate::natural::Natural;

/// Two variables and a generator, and one more so that the error can name it.
const MOST_NAMES: usize = 4;

pub struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub mentions: Mentions<'a>,
    depth: usize,
    pub defining_text: &'a str,
}

/// Reads a whole text.
pub fn parse<'a>(text: &'a str, letters: &'a [char]) -> Result<(Node, Mentions<'a>)> {
    let mut parser = Parser {
        lexer: Lexer::new(text, letters)?,
        mentions: Mentions::default(),
        depth: 0,
        defining_text: "",
    };
    let label = parser.label()?;
    let node = parser.statement()?;
    parser.lexer.finish()?;
    // `x = 5` and `x = x^2` are equations, not labelled polynomials.
    if label.is_some_and(|label| {
        parser.mentions.names.is_empty() || parser.mentions.names.iter().any(|name| name.0 == label)
    }) {
        return Err(error_at(
            text,
            text.find('=').unwrap_or(0),
            "an equation must have the form `polynomial = 0`",
        ));
    }
    Ok((node, parser.mentions))
}

impl<'a> Parser<'a> {
    /// Skips `f(x) =`, `f :=` or `%1 =`. Returns the name if it might be a variable.
    fn label(&mut self) -> Result<Option<&'a str>> {
        let (mut ahead, mut tokens) = (self.lexer.clone(), Vec::new());
        while tokens.len() < 5 && !ahead.is('=') && ahead.token != Token::End {
            tokens.push(ahead.advance()?);
        }
        if !ahead.eat('=')? {
            return Ok(None);
        }
        let label = match tokens[..] {
            [Token::Name(_)] if ahead.token == Token::Number(Natural::default()) => {
                return Ok(None)
            }
            [Token::Name(name)] => Some(name),
            [Token::Name(name), Token::Symbol('('), Token::Name(inner), Token::Symbol(')')]
                if name != inner =>
            {
                None
            }
            [Token::Symbol('%'), Token::Number(_)] => None,
            _ => return Ok(None),
        };
        self.lexer = ahead;
        Ok(label)
    }

    /// An expression, then perhaps `= 0`, then perhaps its modulus.
    fn statement(&mut self) -> Result<Node> {
        let node = self.sum()?;
        if self.lexer.eat('=')? && self.lexer.advance()? != Token::Number(Natural::default()) {
            return Err(error_at(
                self.lexer.text,
                self.lexer.previous_end,
                "an equation must have the form `polynomial = 0`",
            ));
        }
        if self.at_modulus()? {
            let bracketed = self.lexer.eat('(')?;
            self.lexer.advance()?;
            self.hint(false)?;
            if bracketed {
                self.lexer.expect(')')?;
            }
        } else if self.lexer.is(',') && self.name_follows("Modulus")? {
            self.lexer.advance()?;
            self.lexer.advance()?;
            self.lexer.expect('-')?;
            self.lexer.expect('>')?;
            self.hint(false)?;
        }
        Ok(node)
    }

    fn name_follows(&self, name: &str) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        ahead.advance()?;
        Ok(ahead.is_name(name))
    }

    /// Whether `mod` or `(mod` comes next.
    fn at_modulus(&self) -> Result<bool> {
        Ok(self.lexer.is_name("mod") || (self.lexer.is('(') && self.name_follows("mod")?))
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        Error::check_limit("the nesting of brackets and powers", self.depth, limits::NESTING)?;
        let value = read(self);
        self.depth -= 1;
        value
    }

    pub fn sum(&mut self) -> Result<Node> {
        let mut terms = vec![self.product()?];
        while self.lexer.is('+') || self.lexer.is('-') {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.swap_remove(0) } else { Node::Sum(terms) })
    }

    fn product(&mut self) -> Result<Node> {
        let first = self.signed_power()?;
        let mut factors = Vec::new();
        loop {
            let position = self.lexer.start;
            let juxtaposed = matches!(self.lexer.token, Token::Name(_) | Token::Symbol('(' | '{'))
                && !self.at_modulus()?;
            if juxtaposed && matches!(factors.last(), Some(Node::Reciprocal(..))) {
                return Err(self.lexer.error(
                    "it is unclear whether this is part of the divisor: add `*` or brackets",
                ));
            }
            if juxtaposed || self.lexer.eat('*')? {
                factors.push(self.signed_power()?);
            } else if self.lexer.eat('/')? {
                factors.push(Node::Reciprocal(Box::new(self.signed_power()?), position));
            } else if factors.is_empty() {
                return Ok(first);
            } else {
                factors.push(first);
                return Ok(Node::Product(factors));
            }
        }
    }

    fn signed_power(&mut self) -> Result<Node> {
        let mut negative = false;
        while self.lexer.is('+') || self.lexer.is('-') {
            negative ^= self.lexer.advance()? == Token::Symbol('-');
        }
        let mut node = self.primary()?;
        if let Token::Superscript(exponent) = &self.lexer.token {
            node = Node::Power(Box::new(node), exponent.clone());
            self.lexer.advance()?;
        } else if self.lexer.eat('^')? {
            node = Node::Power(
                Box::new(node),
                self.natural("an exponent", |parser| parser.nested(Self::signed_power))?,
            );
        }
        Ok(if negative { Node::Negative(Box::new(node)) } else { node })
    }

    pub fn natural(
        &mut self,
        what: &str,
        read: impl FnOnce(&mut Self) -> Result<Node>,
    ) -> Result<Natural> {
        let position = self.lexer.start;
        match read(self)?.integer()? {
            Some(Signed { negative: false, size }) => Ok(size),
            _ => Err(error_at(
                self.lexer.text,
                position,
                format!("{what} must be a whole number, not negative"),
            )),
        }
    }

    pub fn hint(&mut self, is_order: bool) -> Result<()> {
        let position = self.lexer.start;
        let size = self.natural("a modulus", Self::sum)?;
        self.add_hint(Hint { size, is_order, position });
        Ok(())
    }

    pub fn add_hint(&mut self, hint: Hint) {
        if self
            .mentions
            .hints
            .last()
            .is_none_or(|last| (&last.size, last.is_order) != (&hint.size, hint.is_order))
        {
            self.mentions.hints.push(hint);
        }
    }

    pub fn bracketed<T>(
        &mut self,
        open: char,
        close: char,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let position = self.lexer.start;
        self.lexer.expect(open)?;
        let value = self.nested(read)?;
        match self.lexer.token {
            Token::End => Err(error_at(self.lexer.text, position, "this is never closed")),
            Token::Number(_) => {
                Err(self.lexer.error("a number cannot follow here: an operator is missing"))
            }
            _ => self.lexer.expect(close).map(|()| value),
        }
    }

    pub fn primary(&mut self) -> Result<Node> {
        let position = self.lexer.start;
        match self.lexer.token {
            Token::Symbol('(') => return self.bracketed('(', ')', Self::sum),
            Token::Symbol('{') => return self.bracketed('{', '}', Self::sum),
            Token::Symbol('"') => return self.bracketed('"', '"', Self::statement),
            Token::Number(_) | Token::Name(_) => {}
            _ => return Err(self.lexer.error("expected a number, a variable or a bracket")),
        }
        match self.lexer.advance()? {
            Token::Name("Mod") if self.lexer.is('(') => self.bracketed('(', ')', Self::pari_mod),
            Token::Name("Poly") if self.lexer.is('(') => {
                self.bracketed('(', ')', Self::python_poly)
            }
            Token::Name("GF") if self.lexer.is('(') => self.sage_value(),
            Token::Name(name) => self.name(name, position),
            Token::Number(value) => Ok(Node::Integer(value)),
            _ => unreachable!("the token is a number or a name"),
        }
    }

    pub fn name(&mut self, name: &'a str, position: usize) -> Result<Node> {
        let names = &mut self.mentions.names;
        let index = names.iter().position(|known| known.0 == name).unwrap_or(names.len());
        if index == MOST_NAMES {
            return Err(error_at(self.lexer.text, position, "there are too many variables"));
        }
        if index == names.len() {
            names.push((name, position));
        }
        Ok(Node::Name(index))
    }
}
