//! What each name in an expression stands for.

use super::generators::sage_degree;
use crate::runtime::{Error, Result};
use crate::text::syntax::lexer::{error_at, SCIENTIFIC};
use crate::text::syntax::{Doubt, Mentions, Name, Node};
use crate::text::Reader;

/// Words that are usual names for a variable.
const GREEK: [&str; 23] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi",
    "omega",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Generator,
    Variable,
    Eliminated,
    /// One of several variables, with its place.
    Numbered(usize),
}

/// What the caller wants from a text.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted<'a> {
    Constant,
    Poly,
    /// With the name of the variable to eliminate.
    Bivariate(&'a str),
    Several,
}

/// Each name's degree in x, where the eliminated variable is x^`slot`. One of several gives its place, from 1.
pub fn degrees(roles: &[Role], slot: usize) -> Vec<usize> {
    let degree = |role: &Role| match role {
        Role::Generator => 0,
        Role::Variable => 1,
        Role::Eliminated => slot,
        Role::Numbered(place) => place + 1,
    };
    roles.iter().map(degree).collect()
}

pub fn short(name: &str) -> String {
    name.chars().take(20).collect()
}

/// The power that a name such as `x2` would be with a caret.
pub fn with_caret(name: &str) -> Option<String> {
    let (letter, digits) = name.split_at(name.chars().next()?.len_utf8());
    let is_exponent = digits.parse::<u32>().is_ok_and(|exponent| exponent > 1);
    is_exponent.then(|| format!("{letter}^{digits}"))
}

/// The refusal of a name that never stands where it can only be a factor.
pub fn doubt_error(text: &str, name: &Name) -> Option<Error> {
    let word = short(name.text);
    let message = match name.doubt? {
        Doubt::Exponent => format!("{SCIENTIFIC}, or `*` before a variable `{word}`"),
        Doubt::Call if word == "Z" => "GAP's function `Z` is not read: write its value as an \
            integer, or as a power of the generator `a`"
            .into(),
        Doubt::Call => {
            format!("`{word}` looks like a function, and only `Phi` is read: write its value, or `*` for a product")
        }
    };
    Some(error_at(text, name.position, message))
}

pub fn second_variable(text: &str, name: &Name, first: &str) -> Error {
    let advice = match with_caret(first).or_else(|| with_caret(name.text)) {
        Some(power) if first.chars().next() == name.text.chars().next() => {
            format!("a power is written `{}`", short(&power))
        }
        _ => "this job takes one, or two in a resultant (--eliminate), and the generator of an \
              extension (-q or --modulus) is `a`"
            .into(),
    };
    let (second, first) = (short(name.text), short(first));
    error_at(
        text,
        name.position,
        format!("a second variable: `{second}` after `{first}`; {advice}"),
    )
}

impl Reader {
    /// The one-letter names that may be written together, as in `ax` or `xy`.
    pub(super) fn letters(&self, wanted: Wanted) -> Vec<char> {
        let mut letters = Vec::new();
        if let Some(tower) = self.field.as_ref().filter(|field| field.ring.tower().is_some()) {
            letters.extend(tower.steps().iter().map(|step| step.0));
        } else if self.field.as_ref().is_some_and(|field| field.ring.base().is_some()) {
            letters.extend(['a', 'α']);
            letters.extend(self.generator.as_ref().and_then(|name| name.parse::<char>().ok()));
        }
        if let Wanted::Bivariate(name) = wanted {
            letters.extend(name.parse::<char>());
        }
        letters
    }

    /// Makes `name = rest` an equation if the name is a variable. Otherwise it is a label.
    pub(super) fn join_sides<'a>(
        &mut self,
        text: &str,
        rest: Node,
        mentions: &mut Mentions<'a>,
        generators: &[&str],
        wanted: Wanted,
    ) -> Result<Node> {
        let Some(left) = mentions.left else { return Ok(rest) };
        let names = &mut mentions.names;
        if let Some(index) = names.iter().position(|name| name.text == left.text) {
            return Ok(Node::Name(index).minus(rest));
        }
        let is_taken =
            |name: &Name| generators.contains(&name.text) || wanted == Wanted::Bivariate(name.text);
        let is_variable = wanted == Wanted::Bivariate(left.text)
            || wanted == Wanted::Several && self.is_declared(left.text)
            || names.iter().all(is_taken)
                && (left.text == "x" || self.variable.as_deref() == Some(left.text));
        if !is_variable {
            let word = short(left.text);
            if !names.is_empty() {
                return Ok(rest);
            } else if !rest.is_zero() {
                let message = format!(
                    "`{word} =` may be a label or part of an equation: leave it out, or write `==`"
                );
                return Err(error_at(text, left.position, message));
            }
            self.note(format!("`{word} = 0` is read as an equation, not as zero with a label"));
        }
        names.push(left);
        Ok(Node::Name(names.len() - 1).minus(rest))
    }

    pub(super) fn roles(
        &mut self,
        text: &str,
        mentions: &Mentions,
        generators: &[&str],
        wanted: Wanted,
    ) -> Result<Vec<Role>> {
        let role = |name: &Name| match name.text {
            name if wanted == Wanted::Bivariate(name) => Role::Eliminated,
            name if generators.contains(&name) => Role::Generator,
            _ => Role::Variable,
        };
        let variables = || mentions.names.iter().filter(|name| role(name) == Role::Variable);
        let is_new = |name: &&Name| name.text != "x" && self.variable.as_deref() != Some(name.text);
        if let Some(error) = variables().filter(is_new).find_map(|name| doubt_error(text, name)) {
            return Err(error);
        }
        for name in variables() {
            let first = self.variable.get_or_insert_with(|| name.text.into());
            if first != name.text {
                return Err(second_variable(text, name, first));
            }
        }
        if let Some(name) = variables().next().filter(|name| name.text.len() > 1) {
            self.note_odd_name(name.text, !generators.is_empty());
        }
        Ok(mentions.names.iter().map(role).collect())
    }

    pub(super) fn note_odd_name(&mut self, name: &str, has_generator: bool) {
        let is_word = name.chars().nth(1).is_some_and(char::is_alphabetic)
            && !GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name));
        let advice = match with_caret(name) {
            Some(power) if name.starts_with('z') => {
                format!(
                    "a power is written `{}`, and Sage's generator needs its field (-q)",
                    short(&power)
                )
            }
            Some(power) => format!("a power is written `{}`", short(&power)),
            None if sage_degree(name).is_some_and(|degree| degree > 1) => {
                "Sage's generator needs its own field (-q)".into()
            }
            None if is_word => "there are no named constants, and a product needs `*`".into(),
            // Magma names the variable and the generator alike.
            None if name.contains('.') && self.is_extension() && !has_generator => {
                "the generator is `a`".into()
            }
            None => return,
        };
        self.note(format!("`{}` is read as the name of the variable; {advice}", short(name)));
    }
}
