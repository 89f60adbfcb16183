//! What PARI/GP, SymPy, galois and Sage print around an expression to name its field, and `Phi`.

use super::lexer::{error_at, Token};
use super::lists_in_calls::polynomial;
use super::parser::Parser;
use super::{Hint, Node, Signed};
use crate::api::cyclotomic::cyclotomic_degree;
use crate::runtime::{Error, Natural, Result};

impl<'a> Parser<'a> {
    /// The `name` that was just read, at `position`, and has a round bracket after it.
    pub fn call(&mut self, name: &'a str, position: usize) -> Result<Node> {
        let takes_list = || self.follows(Token::Symbol('['));
        let inside: fn(&mut Self) -> Result<Node> = match name {
            "GF" => return self.sage_value(),
            "Phi" | "polcyclo" if self.mentions.names.iter().all(|known| known.text != name) => {
                Self::cyclotomic
            }
            "Mod" => Self::pari_mod,
            "Poly" => Self::python_poly,
            "Pol" if takes_list()? => |parser| parser.pari_polynomial(false),
            "Polrev" if takes_list()? => |parser| parser.pari_polynomial(true),
            "Mat" if takes_list()? => Self::pari_factors,
            "Factorization" if takes_list()? => Self::sage_factors,
            "matrix" if self.follows(Token::Number(0.into()))? => Self::pari_no_factors,
            _ => return self.name(name, position),
        };
        self.bracketed('(', ')', inside)
    }

    /// The inside of `Phi(15)` or `polcyclo(15, t)`.
    fn cyclotomic(&mut self) -> Result<Node> {
        let position = self.lexer.start;
        let index = self.natural("the index of a cyclotomic polynomial", Self::sum)?;
        let index = index.to_usize().unwrap_or(usize::MAX);
        cyclotomic_degree(index).map_err(|error| match error {
            Error::InvalidArgument(cause) => error_at(self.lexer.text, position, cause),
            other => other,
        })?;
        let variable = match (self.lexer.eat(',')?, self.lexer.start) {
            (false, _) => self.index_of("x", position)?,
            (true, start) => match self.lexer.advance()? {
                Token::Name(name) => self.index_of(name, start)?,
                _ => return Err(error_at(self.lexer.text, start, "expected a variable")),
            },
        };
        Ok(Node::Cyclotomic { index, variable, position })
    }

    /// The inside of `Mod(3, 7)` or `Mod(a + 1, a^2 + 1)`.
    fn pari_mod(&mut self) -> Result<Node> {
        let value = self.sum()?;
        self.lexer.expect(',')?;
        let position = self.lexer.start;
        let modulus = self.sum()?;
        match modulus.integer(self.lexer.context)? {
            Some(Signed { size, .. }) => self.add_hint(Hint { size, is_order: false, position }),
            None => self.define(modulus, position)?,
        }
        Ok(value)
    }

    /// Takes what was just read, from `position` on, as the defining polynomial of the field.
    fn define(&mut self, modulus: Node, position: usize) -> Result<()> {
        let text = &self.lexer.text[position..self.lexer.previous_end];
        if self.mentions.defining.is_none() {
            (self.mentions.defining, self.defining_text) = (Some((modulus, position)), text);
        } else if text != self.defining_text {
            let message = "this modulus differs from the one before";
            return Err(error_at(self.lexer.text, position, message));
        }
        Ok(())
    }

    /// The inside of SymPy's `Poly(f, x, modulus=7)` or of galois's `Poly(f, GF(7))`. Both also take
    /// a list of coefficients, highest term first.
    fn python_poly(&mut self) -> Result<Node> {
        if !self.lexer.is('[') {
            let value = self.sum()?;
            return self.python_arguments().map(|_| value);
        }
        let (position, coefficients) = (self.lexer.start, self.coefficient_list()?);
        let variable = match self.python_arguments()? {
            Some(variable) => variable,
            None => self.index_of("x", position)?,
        };
        Ok(polynomial(coefficients.into_iter().rev(), variable))
    }

    /// What follows the first argument of `Poly`. Returns the first variable that it names.
    fn python_arguments(&mut self) -> Result<Option<usize>> {
        let mut variable = None;
        while self.lexer.eat(',')? {
            if self.lexer.is_name("field") && self.follows(Token::Symbol('='))? {
                self.lexer.advance()?;
                self.lexer.advance()?;
            }
            let position = self.lexer.start;
            match self.lexer.advance()? {
                Token::Name("GF") => {
                    self.mentions.is_galois = true;
                    self.bracketed('(', ')', |parser| parser.hint(true))?;
                }
                Token::Name("modulus") if self.lexer.eat('=')? => self.hint(false)?,
                Token::Name("domain") if self.lexer.eat('=')? => self.sympy_domain()?,
                Token::Name(name) if !self.lexer.is('=') => {
                    variable.get_or_insert(self.index_of(name, position)?);
                }
                _ => {
                    return Err(error_at(
                        self.lexer.text,
                        position,
                        "expected a variable, `modulus=`, `domain=` or `GF(...)`",
                    ))
                }
            }
        }
        Ok(variable)
    }

    fn sympy_domain(&mut self) -> Result<()> {
        let (quoted, position) = (self.lexer.eat('"')?, self.lexer.start);
        match self.lexer.advance()? {
            Token::Name("GF" | "FF") => self.bracketed('(', ')', |parser| parser.hint(false))?,
            Token::Name("ZZ" | "QQ") => {}
            _ => {
                return Err(error_at(
                    self.lexer.text,
                    position,
                    "the domain must be GF(p), ZZ or QQ",
                ))
            }
        }
        if quoted {
            self.lexer.expect('"')?;
        }
        Ok(())
    }

    /// What follows `GF` in the polynomial `GF(7)['x']('f')` or the element `GF(7)('3')`.
    fn sage_value(&mut self) -> Result<Node> {
        let generator = self.bracketed('(', ')', Self::sage_field)?;
        self.sage_member(generator)
    }

    /// What follows a ring, which may have a `generator`: any variables, and then the value.
    pub fn sage_member(&mut self, generator: Option<usize>) -> Result<Node> {
        if self.lexer.is('[') {
            let (position, variables) = (self.lexer.start, self.coefficient_list()?);
            if variables.iter().any(|v| matches!(v, Node::Name(index) if Some(*index) == generator))
            {
                let message = "the variable and the generator need different names";
                return Err(error_at(self.lexer.text, position, message));
            }
        }
        self.bracketed('(', ')', Self::sum)
    }

    /// The inside of `GF(9)`, or of `GF(3**2, 'a', modulus=[2, 2, 1])`, which names a generator.
    fn sage_field(&mut self) -> Result<Option<usize>> {
        let (start, text, position) = (self.lexer.clone(), self.lexer.text, self.lexer.start);
        let size = self.natural("a modulus", Self::sum)?;
        if !self.lexer.is(',') {
            self.add_hint(Hint { size, is_order: true, position });
            return Ok(None);
        }
        // The order alone would stand for the field with the default modulus.
        self.lexer = start;
        let size = self.natural("a characteristic", Self::primary)?;
        self.add_hint(Hint { size, is_order: false, position });
        let malformed = || error_at(text, position, "expected `GF(p**k, 'a', modulus=[...])`");
        if !self.lexer.eat('^')? {
            return Err(malformed());
        }
        let degree = self.natural("an exponent", Self::primary)?;
        self.lexer.expect(',')?;
        let Node::Name(generator) = self.primary()? else { return Err(malformed()) };
        for token in [Token::Symbol(','), Token::Name("modulus"), Token::Symbol('=')] {
            if self.lexer.advance()? != token {
                return Err(malformed());
            }
        }
        let coefficients = self.bracketed('[', ']', Self::naturals)?;
        if degree.to_usize() != Some(coefficients.len() - 1)
            || !coefficients.last().is_some_and(Natural::is_one)
        {
            let message = "the modulus must be monic, and have the degree of the field";
            return Err(error_at(text, position, message));
        }
        let modulus = polynomial(coefficients.into_iter().map(Node::Integer), generator);
        self.define(modulus, position).map(|()| Some(generator))
    }

    /// One or more, with commas between them.
    fn naturals(&mut self) -> Result<Vec<Natural>> {
        let mut values = Vec::new();
        while values.is_empty() || self.lexer.eat(',')? {
            values.push(self.natural("a coefficient", Self::sum)?);
        }
        Ok(values)
    }
}
