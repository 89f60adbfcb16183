//! The parts of an expression that must be integers: exponents, moduli and multiplicities.

use super::lexer::{error_at, Lexer, Token};
use super::parser::Parser;
use super::{Mentions, Node, Signed};
use crate::api::Field;
use crate::runtime::{Context, Natural, Result};
use crate::text::reading::names::short;

/// Reads a whole text that is one integer. `what` names it in an error.
pub fn parse_integer(
    text: &str,
    what: &str,
    field: Option<&Field>,
    context: &Context,
) -> Result<Signed> {
    let mut parser = Parser::new(Lexer::new(text, &[], context)?, field);
    let value = parser.integer(what, Parser::whole)?;
    match parser.mentions {
        Mentions { hints, defining: None, left: None, .. } if hints.is_empty() => Ok(value),
        _ => Err(error_at(
            text,
            0,
            format!("{what} must be a whole number, without a label or a modulus"),
        )),
    }
}

impl Parser<'_> {
    /// Reads the exponent that comes next.
    pub fn power_of(&mut self, base: Node) -> Result<Node> {
        let (sign_start, sign) = (self.lexer.start, self.lexer.advance()?);
        let (position, Signed { negative, size }) = match sign {
            Token::Superscript(size, negative) => (sign_start, Signed { negative, size }),
            _ => (
                self.lexer.start,
                self.integer("an exponent", |parser| parser.nested(Self::signed_power))?,
            ),
        };
        let power = Node::Power(Box::new(base), size);
        Ok(if negative {
            Node::Product(vec![Node::Reciprocal(Box::new(power), position)])
        } else {
            power
        })
    }

    fn integer(
        &mut self,
        what: &str,
        read: impl FnOnce(&mut Self) -> Result<Node>,
    ) -> Result<Signed> {
        let (position, outer) = (self.lexer.start, std::mem::replace(&mut self.in_integer, true));
        let node = read(self)?;
        self.in_integer = outer;
        node.integer(self.lexer.context)?.ok_or_else(|| {
            let cause = match node.find(&|node| matches!(node, Node::Name(_))) {
                Some(Node::Name(index)) => {
                    format!("`{}` is not the name of one", short(self.mentions.names[*index].text))
                }
                _ => "this division leaves a remainder, or is by zero".into(),
            };
            error_at(
                self.lexer.text,
                position,
                format!("{what} must be a whole number, and {cause}"),
            )
        })
    }

    pub fn natural(
        &mut self,
        what: &str,
        read: impl FnOnce(&mut Self) -> Result<Node>,
    ) -> Result<Natural> {
        let position = self.lexer.start;
        match self.integer(what, read)? {
            Signed { negative: false, size } => Ok(size),
            _ => Err(error_at(
                self.lexer.text,
                position,
                format!("{what} must be a whole number, not negative"),
            )),
        }
    }
}
