//! The grammar of expressions.

use super::constants::constant;
use super::lexer::{braced_byte, error_at, Lexer, Token, BRACED_BYTE_LEN};
use super::{Doubt, Hint, Mentions, Name, Node};
use crate::api::Field;
use crate::runtime::{limits, Context, Error, Result};
use crate::text::reading::fields::is_binary_extension;
use crate::text::reading::names::{doubt_error, second_variable};

/// Two variables and a generator, and one more so that the error can name it. A tower has more
/// generators.
const MOST_NAMES: usize = 4;
/// The tree's memory for each number or name in the text, and how many pass between two checks.
const LEAF_BYTES: usize = 2 * size_of::<Node>();
const UNCHECKED_LEAVES: usize = 1024;

pub struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub mentions: Mentions<'a>,
    /// The field, if it is known before the text is read.
    field: Option<&'a Field>,
    /// Whether only an integer can stand here, as in an exponent.
    pub in_integer: bool,
    depth: usize,
    leaves: usize,
    most_names: usize,
    pub defining_text: &'a str,
}

/// Reads a whole text.
pub fn parse<'a>(
    text: &'a str,
    letters: &'a [char],
    field: Option<&'a Field>,
    context: &'a Context,
) -> Result<(Node, Mentions<'a>)> {
    finish(Parser::new(Lexer::new(text, letters, context)?, field))
}

/// The same for any number of variables, of which some may be `declared`.
pub fn parse_several<'a>(
    text: &'a str,
    (letters, declared): (&'a [char], &'a [String]),
    field: Option<&'a Field>,
    context: &'a Context,
) -> Result<(Node, Mentions<'a>)> {
    let parser = Parser::new(Lexer::with_names(text, (letters, declared), context)?, field);
    finish(Parser { most_names: usize::MAX, ..parser })
}

fn finish(mut parser: Parser<'_>) -> Result<(Node, Mentions<'_>)> {
    match parser.whole() {
        Ok(node) => Ok((node, parser.mentions)),
        // What a function takes is seldom an expression, and the function is the cause to name.
        Err(error @ Error::Parse(_)) => {
            let is_function = |name: &&Name| {
                name.doubt == Some(Doubt::Call) && name.text.len() > 2 && name.text != "alpha"
            };
            let function = parser.mentions.names.iter().find(is_function);
            Err(function.and_then(|name| doubt_error(parser.lexer.text, name)).unwrap_or(error))
        }
        Err(error) => Err(error),
    }
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, field: Option<&'a Field>) -> Parser<'a> {
        let mentions = Mentions::default();
        Parser {
            lexer,
            mentions,
            field,
            in_integer: false,
            depth: 0,
            leaves: 0,
            most_names: MOST_NAMES,
            defining_text: "",
        }
    }

    pub fn whole(&mut self) -> Result<Node> {
        self.mentions.left = self.label()?;
        let node = self.statement()?;
        self.lexer.finish().map(|()| node)
    }

    /// Skips `f(x) =`, `f :=`, `%1 =` or `f =`. Returns the name of the last, which may be a variable.
    fn label(&mut self) -> Result<Option<Name<'a>>> {
        let (mut ahead, mut tokens) = (self.lexer.clone(), Vec::new());
        while tokens.len() < 5 && !ahead.is('=') && !ahead.is(':') && ahead.token != Token::End {
            tokens.push(ahead.advance()?);
        }
        let is_definition = ahead.eat(':')?;
        if !is_definition && !ahead.eat('=')? {
            return Ok(None);
        }
        let left = match tokens[..] {
            [Token::Name(text)] => Some(Name { text, position: self.lexer.start, doubt: None }),
            [Token::Name(name), Token::Symbol('('), Token::Name(inner), Token::Symbol(')')]
                if name != inner =>
            {
                None
            }
            [Token::Symbol('%'), Token::Number(_)] => None,
            _ => return Ok(None),
        };
        self.lexer = ahead;
        Ok(left.filter(|_| !is_definition))
    }

    /// An expression or an equation, then perhaps its modulus.
    fn statement(&mut self) -> Result<Node> {
        let mut node = self.sum()?;
        let position = self.lexer.start;
        if self.lexer.eat('=')? || self.lexer.eat('≡')? {
            let (right, names) = (self.sum()?, &self.mentions.names);
            let left = self.mentions.left.take();
            let fault = if left.is_some_and(|left| names.iter().any(|name| name.text == left.text))
            {
                Some("an equation has only two sides")
            } else {
                (names.is_empty() && !right.is_zero()).then_some("this equation has no variable")
            };
            if let Some(fault) = fault {
                return Err(error_at(self.lexer.text, position, fault));
            }
            node = node.minus(right);
        }
        if self.at_modulus()? {
            let bracketed = self.lexer.eat('(')?;
            self.lexer.advance()?;
            self.hint(false)?;
            if bracketed {
                self.lexer.expect(')')?;
            }
        } else if self.lexer.is(',') && self.follows(Token::Name("Modulus"))? {
            self.lexer.advance()?;
            self.lexer.advance()?;
            self.lexer.expect('-')?;
            self.lexer.expect('>')?;
            self.hint(false)?;
        }
        Ok(node)
    }

    /// Whether `token` comes after the current one.
    pub fn follows(&self, token: Token) -> Result<bool> {
        let mut ahead = self.lexer.clone();
        ahead.advance()?;
        Ok(ahead.token == token)
    }

    fn at_quote_in_brackets(&self) -> Result<bool> {
        Ok((self.lexer.is('[') || self.lexer.is('(')) && self.follows(Token::Symbol('"'))?)
    }

    /// Whether `mod` or `(mod` comes next.
    fn at_modulus(&self) -> Result<bool> {
        Ok(self.lexer.is_name("mod") || (self.lexer.is('(') && self.follows(Token::Name("mod"))?))
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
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

    pub fn signed_power(&mut self) -> Result<Node> {
        let mut negative = false;
        while self.lexer.is('+') || self.lexer.is('-') {
            negative ^= self.lexer.advance()? == Token::Symbol('-');
        }
        let mut node = self.primary()?;
        if matches!(self.lexer.token, Token::Superscript(..) | Token::Symbol('^')) {
            node = self.power_of(node)?;
        }
        Ok(if negative { Node::Negative(Box::new(node)) } else { node })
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
            Token::Symbol('(') => return self.bracketed('(', ')', Self::sum_or_factors),
            Token::Symbol('{') => return self.braced(),
            Token::Symbol('"') => return self.bracketed('"', '"', Self::statement),
            Token::Number(_) | Token::Name(_) => {}
            _ => return Err(self.lexer.error("expected a number, a variable or a bracket")),
        }
        self.count_leaf()?;
        match self.lexer.advance()? {
            Token::Name("QQ") if self.at_quote_in_brackets()? => self.sage_member(None),
            Token::Name(name) if self.lexer.is('(') => self.call(name, position),
            Token::Name(name) => self.name(name, position),
            Token::Number(value) => Ok(Node::Integer(value)),
            _ => unreachable!("the token is a number or a name"),
        }
    }

    /// The AES standard's `{53}`, or else a group as in LaTeX.
    fn braced(&mut self) -> Result<Node> {
        let (text, start) = (self.lexer.text, self.lexer.start);
        let byte = braced_byte(&text[start..]).filter(|_| !self.in_integer);
        let Some(bits) = byte.filter(|_| self.field.is_some_and(is_binary_extension)) else {
            self.mentions.has_unread_byte |= byte.is_some();
            return self.bracketed('{', '}', Self::sum);
        };
        let end = start + BRACED_BYTE_LEN;
        if braced_byte(&text[end..]).is_some() {
            let message = "two bytes in a row may be a product or one longer element: write `*` \
                           between them, or the element as an integer (--integers elements)";
            return Err(error_at(text, end, message));
        }
        self.count_leaf()?;
        self.lexer.resume_at(end).map(|()| Node::Byte(bits))
    }

    fn sum_or_factors(&mut self) -> Result<Node> {
        let sum = self.sum()?;
        match self.lexer.is(',') && self.follows(Token::Symbol('['))? {
            true => self.sympy_factors(sum),
            false => Ok(sum),
        }
    }

    pub fn count_leaf(&mut self) -> Result<()> {
        self.leaves += 1;
        if self.leaves % UNCHECKED_LEAVES == 0 {
            self.lexer.context.reserve(self.leaves as f64 * LEAF_BYTES as f64, "")?;
        }
        Ok(())
    }

    /// The name that was just read, at `position`, as a factor or a constant.
    pub fn name(&mut self, text: &'a str, position: usize) -> Result<Node> {
        let is_free = self.in_integer && self.mentions.names.iter().all(|name| name.text != text);
        match is_free.then(|| constant(text, self.field)).flatten() {
            Some(value) => Ok(Node::Integer(value)),
            None => self.index_of(text, position).map(Node::Name),
        }
    }

    /// Its place among the names, to which it is added if it is new.
    pub fn index_of(&mut self, text: &'a str, position: usize) -> Result<usize> {
        if let Some(index) = self.mentions.names.iter().position(|known| known.text == text) {
            if self.mentions.names[index].doubt.is_some() && self.doubt(text, position)?.is_none() {
                self.mentions.names[index].doubt = None;
            }
            return Ok(index);
        }
        let name = Name { text, position, doubt: self.doubt(text, position)? };
        let names = &mut self.mentions.names;
        let upper_steps = || self.field.map_or(0, |field| field.steps().len().saturating_sub(1));
        let variables = names.len().saturating_sub(limits::TOWER_STEPS);
        Error::check_limit("the number of variables", variables, limits::VARIABLES)?;
        if names.len() >= self.most_names && names.len() >= self.most_names + upper_steps() {
            return Err(second_variable(self.lexer.text, &name, names[0].text));
        }
        names.push(name);
        Ok(names.len() - 1)
    }

    fn doubt(&self, name: &str, position: usize) -> Result<Option<Doubt>> {
        let lexer = &self.lexer;
        let (before, rest) = lexer.text.as_bytes().split_at(position);
        if matches!(
            (before, rest),
            ([.., b'0'..=b'9'], [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..])
        ) {
            return Ok(Some(Doubt::Exponent));
        }
        // Mathematica writes the product `t (1 + t)` with a space.
        let is_call = (lexer.is('[') || lexer.is('(') && !self.at_modulus()?)
            && (lexer.start == lexer.previous_end || name.chars().nth(1).is_some());
        Ok(is_call.then_some(Doubt::Call))
    }
}
