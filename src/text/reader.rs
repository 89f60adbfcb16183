//! Reading a polynomial: its format, its field, its variable, and the limits on its size.

use super::evaluate::{Evaluator, OverField};
use super::lexer::error_at;
use super::lists::{self, Entry, List};
use super::parser::parse;
use super::syntax::{Hint, Mentions, Node, Signed};
use super::{Format, Note};
use crate::api::{BivariatePoly, Element, Field, Poly, PrimePower};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::natural::Natural;
use crate::ring::{Elem, Words};
use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};

/// Reads operands that belong together.
///
/// The first to name a field or a variable fixes it for the rest, so use a fresh clone for each
/// unrelated polynomial.
///
/// ```
/// use splitfield::text::{Format, Reader};
/// use splitfield::Field;
///
/// let f = Reader::new().poly("Mod(3, 7)*t^2 + Mod(1, 7)")?;
/// let mut lists = Reader::new().field(&Field::new(7)?).format(Format::Descending);
/// assert_eq!(lists.poly("[3, 0, 1]")?, f);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    field: Option<Field>,
    format: Format,
    context: Context,
    variable: Option<String>,
    notes: Vec<Note>,
    /// The field last named in a text. Clones share it, so that a stream reuses its tables.
    recent: Arc<Mutex<Option<Field>>>,
}

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Generator,
    Variable,
    Eliminated,
}

impl Reader {
    /// A reader that detects the format, and takes the field from the text.
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Reads over this field. A text that names another is refused.
    #[must_use]
    pub fn field(self, field: &Field) -> Reader {
        Reader { field: Some(field.clone()), ..self }
    }

    /// Reads this format.
    #[must_use]
    pub fn format(self, format: Format) -> Reader {
        Reader { format, ..self }
    }

    /// Reads on this context's threads and within its budget, and stops when it does.
    #[must_use]
    pub fn context(self, context: &Context) -> Reader {
        Reader { context: context.clone(), ..self }
    }

    /// The notes on the texts read since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Reads a polynomial.
    pub fn poly(&mut self, text: &str) -> Result<Poly> {
        let field =
            self.field.as_ref().filter(|_| matches!(self.format, Format::Auto | Format::Ntl));
        if let Some((field, prime)) =
            field.and_then(|field| Some((field, field.ring.word_prime()?)))
        {
            if let Some(mut words) = lists::plain_ntl(text) {
                words.iter_mut().for_each(|word| *word = prime.encode(*word));
                return Ok(field.wrap(field.ring.finish(words)));
            }
        }
        let format = self.format_of(text)?;
        if format == Format::Expression {
            let letters = self.letters(None);
            let (node, mentions) = parse(text, &letters)?;
            let (field, roles) = self.settle(text, &mentions, None)?;
            self.context.check()?;
            let words = self.context.govern(|| evaluate(&field, text, &node, &mentions, &roles, 0));
            return Ok(field.wrap(words?));
        }
        if let Format::Hex | Format::Exponents = format {
            return self.binary(text, format);
        }
        let List { entries, hint } = list(text, format)?;
        let field = self.resolve(text, hint.as_slice())?;
        field.ring.check_degree(entries.len().saturating_sub(1))?;
        let mut failure = Ok(());
        let mut coefficients = entries.iter().map(|entry| {
            element(&field, text, entry).unwrap_or_else(|error| {
                failure = Err(error);
                Elem::ZERO
            })
        });
        let words = field.ring.collect(&mut coefficients);
        failure.map(|()| field.wrap(words))
    }

    /// Reads a constant. In an expression, integers are reduced modulo p and the generator is `a`.
    pub fn element(&mut self, text: &str) -> Result<Element> {
        match self
            .clone()
            .format(if self.format == Format::Auto { Format::Expression } else { self.format })
            .poly(text)?
        {
            constant if constant.len() <= 1 => Ok(constant.coefficient(0)),
            _ => Err(error_at(text, 0, "expected a constant, without a variable")),
        }
    }

    /// Reads an expression in the variable `eliminated` and at most one other.
    pub fn bivariate(&mut self, text: &str, eliminated: &str) -> Result<BivariatePoly> {
        let letters = self.letters(Some(eliminated));
        let (node, mentions) = parse(text, &letters)?;
        let (field, roles) = self.settle(text, &mentions, Some(eliminated))?;
        // Kronecker substitution: y becomes a power of x that is past every degree in x.
        let slot = node.degree_bound(&degrees(&roles, 0)).saturating_add(1);
        let packed = evaluate(&field, text, &node, &mentions, &roles, slot)?;
        let rows = (0..field.ring.len(&packed).div_ceil(slot))
            .map(|row| field.wrap(field.ring.slice(&packed, row * slot..(row + 1) * slot)));
        BivariatePoly::new(&field, rows)
    }

    /// Reads an integer polynomial modulo p^k, constant term first.
    pub fn residues(&mut self, text: &str, ring: &PrimePower) -> Result<Vec<Natural>> {
        let residues = ring.residues();
        let check = |hint: &Hint| match hint.size == *ring.modulus() {
            true => Ok(()),
            false => Err(error_at(
                text,
                hint.position,
                format!("this modulus is not {}", ring.modulus().abbreviated()),
            )),
        };
        let format = Reader::new().format(self.format).format_of(text)?;
        if format != Format::Expression {
            let List { entries, hint } = list(text, format)?;
            hint.iter().try_for_each(check)?;
            ring.reserve(entries.len())?;
            let values = entries.into_iter().map(|entry| match entry {
                Entry::Integer(Signed { negative, size }) => {
                    Ok(if negative { residues.neg(&size) } else { size })
                }
                Entry::Digits(_, position) => {
                    Err(error_at(text, position, "expected an integer coefficient"))
                }
            });
            return Ok(residues.collect(values.collect::<Result<Vec<_>>>()?.into_iter()));
        }
        let (node, mentions) = parse(text, &[])?;
        mentions.hints.iter().try_for_each(check)?;
        if let Some((_, position)) = mentions.defining {
            return Err(error_at(text, position, "expected an integer modulus"));
        }
        let roles = self.roles(text, &mentions, None, None)?;
        let degree = node.degree_bound(&degrees(&roles, 0));
        Error::check_limit("the degree", degree, limits::DEGREE)?;
        ring.reserve(degree)?;
        Evaluator { algebra: &residues, text, names: vec![(1, 1.into()); roles.len()] }.poly(&node)
    }

    fn format_of(&self, text: &str) -> Result<Format> {
        match self.format {
            Format::Auto => lists::detect(
                text,
                self.field.as_ref().is_some_and(|field| *field.order() == 2.into()),
            ),
            format => Ok(format),
        }
    }

    /// The one-letter names that may be written together, as in `ax` or `xy`.
    fn letters(&self, eliminated: Option<&str>) -> Vec<char> {
        let generator =
            self.field.iter().filter(|field| field.ring.base().is_some()).flat_map(|_| ['a', 'α']);
        generator.chain(eliminated.and_then(|name| name.parse().ok())).collect()
    }

    fn binary(&mut self, text: &str, format: Format) -> Result<Poly> {
        let field = self.resolve(text, &[Hint { size: 2.into(), is_order: false, position: 0 }])?;
        let exponents = match format {
            Format::Hex => {
                lists::hex(text).map(|bits| (0..bits.bits()).filter(|&i| bits.bit(i)).collect())?
            }
            _ => lists::exponents(text)?,
        };
        field.ring.check_degree(exponents.last().copied().unwrap_or(0))?;
        let mut words = Words::new();
        exponents
            .into_iter()
            .rev()
            .for_each(|exponent| field.ring.add_at(&mut words, field.ring.one(), exponent));
        Ok(field.wrap(words))
    }

    /// The field given or named, which every hint must agree with.
    fn resolve(&mut self, text: &str, hints: &[Hint]) -> Result<Field> {
        for Hint { size, is_order, position } in hints {
            match &self.field {
                Some(field)
                    if size == field.characteristic() || (*is_order && size == field.order()) => {}
                Some(field) => {
                    return Err(error_at(
                        text,
                        *position,
                        format!(
                            "the modulus {} conflicts with the field {field}",
                            size.abbreviated()
                        ),
                    ));
                }
                None => {
                    let recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner).clone();
                    let known = recent.filter(|field| {
                        field.order() == size && (*is_order || field.degree() == 1)
                    });
                    let field = known.map_or_else(
                        || if *is_order { Field::with_order(size) } else { Field::new(size) },
                        Ok,
                    )?;
                    *self.recent.lock().unwrap_or_else(PoisonError::into_inner) =
                        Some(field.clone());
                    self.field = Some(field);
                }
            }
        }
        self.field.clone().ok_or_else(|| {
            Error::invalid("the text does not name its modulus, and no field was given (-p or -q)")
        })
    }

    /// The field of an expression, and the role of each name.
    fn settle(
        &mut self,
        text: &str,
        mentions: &Mentions,
        eliminated: Option<&str>,
    ) -> Result<(Field, Vec<Role>)> {
        let mut field = self.resolve(text, &mentions.hints)?;
        let names = || mentions.names.iter().map(|name| name.0);
        let sage_name = format!("z{}", field.degree());
        let mut generator = field.ring.base().and_then(|_| {
            ["a", "α", "alpha", &sage_name]
                .into_iter()
                .find(|&usual| names().any(|name| name == usual))
        });
        if let Some((modulus, position)) = &mentions.defining {
            let only = |index: usize| {
                (0..mentions.names.len())
                    .map(|i| if i == index { Role::Variable } else { Role::Generator })
                    .collect::<Vec<_>>()
            };
            let used: Vec<usize> = (0..mentions.names.len())
                .filter(|&i| modulus.degree_bound(&degrees(&only(i), 0)) > 0)
                .collect();
            let [index] = used[..] else {
                return Err(error_at(
                    text,
                    *position,
                    "a modulus must be an integer, or have one variable",
                ));
            };
            let base = field.prime_field();
            let modulus =
                base.wrap(evaluate(&base, text, modulus, mentions, &only(index), 0)?).monic();
            match field.modulus() {
                None => field = Field::extension(&modulus)?,
                Some(own) if own == modulus => {}
                Some(_) => {
                    return Err(error_at(
                        text,
                        *position,
                        format!("this modulus conflicts with the field {field:?}"),
                    ))
                }
            }
            (self.field, generator) = (Some(field.clone()), Some(mentions.names[index].0));
        }
        Ok((field, self.roles(text, mentions, generator, eliminated)?))
    }

    fn roles(
        &mut self,
        text: &str,
        mentions: &Mentions,
        generator: Option<&str>,
        eliminated: Option<&str>,
    ) -> Result<Vec<Role>> {
        let role = |&(name, position): &(&str, usize)| {
            if Some(name) == eliminated || Some(name) == generator {
                return Ok(if Some(name) == eliminated {
                    Role::Eliminated
                } else {
                    Role::Generator
                });
            }
            let short = |name: &str| name.chars().take(20).collect::<String>();
            match self.variable.get_or_insert_with(|| name.into()) {
                variable if variable == name => Ok(Role::Variable),
                variable => Err(error_at(
                    text,
                    position,
                    format!("a second variable: `{}` after `{}`", short(name), short(variable)),
                )),
            }
        };
        mentions.names.iter().map(role).collect()
    }
}

fn list(text: &str, format: Format) -> Result<List> {
    match format {
        Format::Ntl => lists::ntl(text),
        Format::Flint => lists::flint(text),
        Format::Ascending => lists::cells(text).map(|entries| List { entries, hint: None }),
        Format::Descending => lists::cells(text)
            .map(|entries| List { entries: entries.into_iter().rev().collect(), hint: None }),
        _ => Err(Error::invalid("hex and exponent lists are for polynomials over GF(2)")),
    }
}

fn element(field: &Field, text: &str, entry: &Entry) -> Result<Elem> {
    let signed = |field: &Field, Signed { negative, size }: &Signed| {
        let value = if field.ring.base().is_none() {
            field.ring.element(size)
        } else {
            field.element(size)?.value
        };
        Ok(if *negative { field.ring.neg_elem(&value) } else { value })
    };
    match entry {
        Entry::Integer(value) => signed(field, value),
        Entry::Digits(digits, _)
            if field.ring.base().is_some() && digits.len() <= field.degree() =>
        {
            let base = field.prime_field();
            let digits =
                digits.iter().map(|digit| signed(&base, digit)).collect::<Result<Vec<Elem>>>()?;
            Ok(Elem::new(&base.ring.collect(&mut digits.into_iter())))
        }
        Entry::Digits(_, position) => {
            Err(error_at(text, *position, format!("this list is not an element of {field}")))
        }
    }
}

/// Each name's degree in x, where the eliminated variable is x^`slot`.
fn degrees(roles: &[Role], slot: usize) -> Vec<usize> {
    let degree = |role: &Role| match role {
        Role::Generator => 0,
        Role::Variable => 1,
        Role::Eliminated => slot,
    };
    roles.iter().map(degree).collect()
}

fn evaluate(
    field: &Field,
    text: &str,
    node: &Node,
    mentions: &Mentions,
    roles: &[Role],
    slot: usize,
) -> Result<Words> {
    let degrees = degrees(roles, slot);
    field.ring.check_degree(node.degree_bound(&degrees))?;
    let scalar = |role: &Role| {
        field
            .generator()
            .filter(|_| *role == Role::Generator)
            .map_or(field.ring.one().clone(), |a| a.value)
    };
    let algebra = OverField { field, integers_are_elements: mentions.integers_are_elements };
    Evaluator {
        algebra: &algebra,
        text,
        names: degrees.into_iter().zip(roles.iter().map(scalar)).collect(),
    }
    .poly(node)
}

impl Field {
    /// Reads a polynomial in any form that [`Format::Auto`] detects.
    ///
    /// ```
    /// let field = splitfield::Field::new(7)?;
    /// assert_eq!(field.parse("(x + 1)² − 2·x")?, field.parse("[1 0 1]")?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Poly> {
        Reader::new().field(self).poly(text)
    }
}

impl BivariatePoly {
    /// Reads an expression in which `eliminated` is the name of y.
    pub fn parse(field: &Field, text: &str, eliminated: &str) -> Result<BivariatePoly> {
        Reader::new().field(field).bivariate(text, eliminated)
    }
}

impl PrimePower {
    /// Reads an integer polynomial.
    pub fn parse(&self, text: &str) -> Result<Vec<Natural>> {
        Reader::new().residues(text, self)
    }
}

/// Reads a text that names its own field, such as `Mod(1, 7)*x + 2`.
impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Poly> {
        Reader::new().poly(text)
    }
}

/// Reads decimal, hex with `0x`, or an expression such as `2^255 - 19`.
impl FromStr for Natural {
    type Err = Error;

    fn from_str(text: &str) -> Result<Natural> {
        let (node, mentions) = parse(text, &[])?;
        match node.integer()? {
            Some(Signed { negative: false, size })
                if mentions.hints.is_empty() && mentions.defining.is_none() =>
            {
                Ok(size)
            }
            _ => Err(error_at(
                text,
                mentions.names.first().map_or(0, |name| name.1),
                "expected a whole number, not negative",
            )),
        }
    }
}
