//! Reading operands: the settings, and the way from each format to a value.

use super::algebra::OverField;
use super::detect::detect;
use super::evaluate::Evaluator;
use super::fields::{is_binary_extension, Recent};
use super::lists::{self, HexDigits, List};
use super::names::{degrees, Role, Wanted};
use super::sparse::{is_sparse, Reading};
use crate::api::{BivariatePoly, Element, Field, Poly, SparsePoly};
use crate::ring::{Elem, Operations};
use crate::runtime::{Context, Error, Natural, Result};
use crate::text::syntax::integers::parse_integer;
use crate::text::syntax::lexer::error_at;
use crate::text::syntax::parser::{parse, parse_several};
use crate::text::syntax::{Hint, Mentions, Name, Node, Signed};
use crate::text::{Format, Note};
use std::sync::Arc;

type Finish<'a, T> = &'a dyn Fn(&Field, &Node, Evaluator<OverField>, usize) -> Result<T>;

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
    pub(super) field: Option<Field>,
    pub(super) format: Format,
    pub(super) width: Option<usize>,
    pub(super) integers_are_elements: bool,
    /// Behind a count of its own, since threads would contend for those inside a context.
    pub(super) context: Arc<Context>,
    pub(super) generator: Option<String>,
    pub(super) variable: Option<String>,
    /// Several variables: as the caller has named them, or else as texts have had them, sorted.
    pub(super) declared: Option<Arc<[String]>>,
    pub(super) found: Vec<String>,
    pub(super) notes: Vec<Note>,
    pub(super) recent: Arc<Recent>,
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
        Reader { context: Arc::new(context.clone()), ..self }
    }

    /// The degree of the polynomial that a CRC word stands for.
    #[must_use]
    pub fn width(self, bits: usize) -> Reader {
        Reader { width: Some(bits), ..self }
    }

    /// Whether an integer in an expression over GF(p^k) names an element by its base-p digits, as
    /// it does in a list. By default it is reduced modulo p.
    #[must_use]
    pub fn integers_are_elements(self, integers_are_elements: bool) -> Reader {
        Reader { integers_are_elements, ..self }
    }

    /// Another name for the generator `a`. In a polynomial with no other variable, it is still
    /// the variable.
    #[must_use]
    pub fn generator(self, name: &str) -> Reader {
        Reader { generator: Some(name.into()), ..self }
    }

    /// The name of the variable, once a text has had one.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// The distinct notes on the texts read since the last call.
    ///
    /// ```
    /// let mut reader = splitfield::text::Reader::new().field(&splitfield::Field::new(7)?);
    /// assert_eq!(reader.poly("3x2 + 1")?.to_string(), "3*x + 1");
    /// assert!(reader.take_notes()[0].to_string().contains("x^2"));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Reads a polynomial.
    pub fn poly(&mut self, text: &str) -> Result<Poly> {
        if let Some(poly) = self.plain(text)? {
            return Ok(poly);
        }
        self.in_context(|reader| reader.read(text, reader.poly_format(text)?, Wanted::Poly))
    }

    /// Reads a polynomial, but keeps an expression of high degree and few terms as a list of those.
    /// Its degree may then be past the limit.
    pub fn poly_or_sparse(&mut self, text: &str) -> Result<Reading> {
        if let Some(poly) = self.plain(text)? {
            return Ok(Reading::Dense(poly));
        }
        let either = |field: &Field, node: &Node, evaluator: Evaluator<OverField>, _| {
            let degrees: Vec<usize> = evaluator.names.iter().map(|name| name.0).collect();
            if !is_sparse(node, &degrees) {
                return evaluator.checked_poly(node).map(Reading::Dense);
            }
            let terms = evaluator.context.guard(|| evaluator.sparse(node))?;
            Ok(Reading::Sparse(SparsePoly { field: field.clone(), terms }))
        };
        self.in_context(|reader| match reader.poly_format(text)? {
            Format::Expression => reader.expression_by(text, Wanted::Poly, &either),
            format => reader.read(text, format, Wanted::Poly).map(Reading::Dense),
        })
    }

    fn poly_format(&self, text: &str) -> Result<Format> {
        Ok(match self.format_of(text, self.field.as_ref())? {
            Format::Binary if self.format == Format::Auto && self.names_elements() => {
                Format::Expression
            }
            format => format,
        })
    }

    /// Reads a constant. In an expression, the generator is `a`. In hex, binary or decimal, the
    /// bits are the coefficients of its powers.
    pub fn element(&mut self, text: &str) -> Result<Element> {
        // A constant fixes neither the field nor the variable.
        let mut own = Reader { notes: self.take_notes(), ..self.clone() };
        let constant = own.in_context(|reader| match (reader.format, reader.format.radix()) {
            (Format::Auto, _) => reader.read(text, Format::Expression, Wanted::Constant),
            (Format::Hex | Format::Binary | Format::Octal | Format::Decimal, Some(radix))
                if reader.is_extension() =>
            {
                let field = reader.binary_field(text)?;
                Ok(field.element(reader.number(text, radix)?.value())?.into())
            }
            (format, _) => reader.read(text, format, Wanted::Constant),
        });
        self.notes = own.notes;
        match constant? {
            constant if constant.len() <= 1 => Ok(constant.coefficient(0)),
            _ => Err(error_at(text, 0, "expected a constant, without a variable")),
        }
    }

    /// Reads an integer exponent, in which `p` and `q` are the field's characteristic and order.
    /// Returns its size, and whether it is negative.
    ///
    /// ```
    /// let mut reader = splitfield::text::Reader::new().field(&splitfield::Field::new(19)?);
    /// assert_eq!(reader.exponent("-(p - 1)/2")?, (9.into(), true));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn exponent(&mut self, text: &str) -> Result<(Natural, bool)> {
        self.in_context(|reader| {
            parse_integer(text, "an exponent", reader.field.as_ref(), &reader.context)
                .map(|Signed { size, negative }| (size, negative))
        })
    }

    /// Reads an expression in the variable `eliminated` and at most one other.
    pub fn bivariate(&mut self, text: &str, eliminated: &str) -> Result<BivariatePoly> {
        self.in_context(|reader| {
            let (Poly { field, terms }, slot) =
                reader.expression(text, Wanted::Bivariate(eliminated))?;
            let rows = (0..field.ring.len(&terms).div_ceil(slot))
                .map(|row| field.wrap(field.ring.slice(&terms, row * slot..(row + 1) * slot)));
            BivariatePoly::new(&field, rows)
        })
    }

    /// The first modulus that a text names, prime or not: 21 in `x^2 = 4 (mod 21)`.
    pub fn named_modulus(&self, text: &str) -> Result<Option<Natural>> {
        let hint = match self.format_of(text, None)? {
            Format::Expression => parse(text, &[], None, &self.context)?.1.hints.into_iter().next(),
            format => self.list(text, format, HexDigits::HighestFirst)?.hint,
        };
        Ok(hint.map(|hint| hint.size))
    }

    pub(super) fn in_context<T>(
        &mut self,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        self.context.check()?;
        self.context.clone().govern(|| read(self))
    }

    pub(super) fn is_extension(&self) -> bool {
        self.field.as_ref().is_some_and(|field| field.degree() > 1)
    }

    fn names_elements(&self) -> bool {
        self.integers_are_elements && self.is_extension()
    }

    /// Refuses a polynomial of this degree if it is past the limits or the budget.
    pub(super) fn admit(&self, field: &Field, degree: usize) -> Result<()> {
        field.ring.check_degree(degree)?;
        self.context.reserve(field.ring.bytes(degree), "")
    }

    pub(super) fn format_of(&self, text: &str, field: Option<&Field>) -> Result<Format> {
        match self.format {
            Format::Auto => detect(text, field, &self.context),
            format => Ok(format),
        }
    }

    fn read(&mut self, text: &str, format: Format, wanted: Wanted) -> Result<Poly> {
        match (format, format.radix()) {
            (Format::Expression, _) => self.expression(text, wanted).map(|(poly, _)| poly),
            (Format::Exponents | Format::Taps, _) => self.exponents(text, format),
            (_, Some(radix)) => self.word(text, format, radix),
            (_, None) => self.coefficients(text, format),
        }
    }

    pub(super) fn list(&self, text: &str, format: Format, hex: HexDigits) -> Result<List> {
        let cells = || lists::cells(text, &self.context);
        match format {
            Format::Ntl => lists::ntl(text, hex, &self.context),
            Format::Flint => lists::flint(text, &self.context),
            Format::Ascending => cells(),
            Format::Descending => cells().map(|mut list| {
                list.entries.reverse();
                list
            }),
            _ => Err(Error::invalid(
                "the forms that list bits or exponents are for polynomials over GF(2)",
            )),
        }
    }

    fn coefficients(&mut self, text: &str, format: Format) -> Result<Poly> {
        let hex = match self.field.as_ref().is_some_and(is_binary_extension) {
            true if self.format == Format::Ntl => HexDigits::LowestFirst,
            true => HexDigits::Unknown,
            false => HexDigits::HighestFirst,
        };
        let List { entries, hint } = self.list(text, format, hex)?;
        let field = self.resolve(text, hint.as_slice())?;
        self.admit(&field, entries.len().saturating_sub(1))?;
        let mut failure = Ok(());
        let mut coefficients = entries.iter().map(|entry| {
            entry.element(&field, text).unwrap_or_else(|error| {
                failure = Err(error);
                Elem::ZERO
            })
        });
        let words = field.ring.collect(&mut coefficients);
        failure.map(|()| field.wrap(words))
    }

    /// Its value, in which an eliminated variable is a power of x past every degree in x
    /// (Kronecker substitution), and the exponent of that power.
    fn expression(&mut self, text: &str, wanted: Wanted) -> Result<(Poly, usize)> {
        self.expression_by(text, wanted, &|_, node, evaluator, slot| {
            Ok((evaluator.checked_poly(node)?, slot))
        })
    }

    /// What `finish` makes of its field, its tree, their evaluator and that exponent, or the number
    /// of several variables.
    pub(super) fn expression_by<T>(
        &mut self,
        text: &str,
        wanted: Wanted,
        finish: Finish<T>,
    ) -> Result<T> {
        let (letters, context) = (self.letters(wanted), self.context.clone());
        let (given, declared) = (self.field.clone(), self.declared.clone().unwrap_or_default());
        let (node, mut mentions) = match wanted {
            Wanted::Several => {
                parse_several(text, (&letters, &declared), given.as_ref(), &context)?
            }
            _ => parse(text, &letters, given.as_ref(), &context)?,
        };
        let (field, defined) = self.field_of(text, &mentions)?;
        if mentions.has_unread_byte && is_binary_extension(&field) {
            // The text has only now named its field, which the parser knows from here on.
            return self.expression_by(text, wanted, finish);
        }
        let find_generators = |reader: &mut Reader, mentions: &_| match defined {
            None => reader.generators(&field, text, mentions, wanted),
            Some(name) => Ok(vec![name]),
        };
        let (mut generators, names) = (find_generators(self, &mentions)?, mentions.names.len());
        let node = self.join_sides(text, node, &mut mentions, &generators, wanted)?;
        if mentions.names.len() > names {
            generators = find_generators(self, &mentions)?;
        }
        mentions.alpha = self.galois_alpha(&field, &mentions, &generators)?;
        if !(mentions.is_galois || self.names_elements()) {
            self.note_reduced_integers(&field, text, &node, &mentions, wanted);
        }
        let roles = match wanted {
            Wanted::Several => self.roles_among_several((text, &field), &mentions, &generators)?,
            _ => self.roles(text, &mentions, &generators, wanted)?,
        };
        let slot = match wanted {
            Wanted::Several => self.several().len(),
            Wanted::Bivariate(_) => slot(text, &node, &roles)?,
            _ => 0,
        };
        let algebra = self.algebra(&field, &mentions);
        finish(&field, &node, self.evaluator(&algebra, text, &mentions, &roles, slot), slot)
    }

    pub(super) fn evaluate(
        &self,
        field: &Field,
        text: &str,
        node: &Node,
        mentions: &Mentions,
        roles: &[Role],
        slot: usize,
    ) -> Result<Poly> {
        self.evaluator(&self.algebra(field, mentions), text, mentions, roles, slot)
            .checked_poly(node)
    }

    fn algebra<'a>(&self, field: &'a Field, mentions: &Mentions) -> OverField<'a> {
        OverField { field, integers_are_elements: mentions.is_galois || self.integers_are_elements }
    }

    fn evaluator<'a>(
        &'a self,
        algebra: &'a OverField<'a>,
        text: &'a str,
        mentions: &Mentions,
        roles: &[Role],
        slot: usize,
    ) -> Evaluator<'a, OverField<'a>> {
        let (field, degrees) = (algebra.field, degrees(roles, slot));
        let letters: Vec<_> = match field.ring.tower() {
            Some(_) => field.steps().into_iter().zip(field.generators()).collect(),
            None => Vec::new(),
        };
        let scalar = |(role, name): (&Role, &Name)| {
            let alpha = mentions.alpha.clone().filter(|_| name.text == "α");
            let own = || {
                letters
                    .iter()
                    .find(|(step, _)| name.text.parse() == Ok(step.0))
                    .map(|(_, root)| root.clone())
            };
            let generator = (*role == Role::Generator)
                .then(|| alpha.or_else(own).or_else(|| field.generator()));
            generator.flatten().map_or(field.ring.one().clone(), |a| a.value)
        };
        let names =
            degrees.into_iter().zip(roles.iter().zip(&mentions.names).map(scalar)).collect();
        Evaluator { algebra, text, context: &self.context, names }
    }

    /// The tree of an expression that has no generator, and the number of its names. Each modulus that it
    /// names must pass the `check`.
    pub(super) fn integer_expression(
        &mut self,
        text: &str,
        check: &dyn Fn(&Hint) -> Result<()>,
    ) -> Result<(Node, usize)> {
        let context = self.context.clone();
        let (node, mut mentions) = parse(text, &[], None, &context)?;
        mentions.hints.iter().try_for_each(check)?;
        if let Some((_, position)) = mentions.defining {
            return Err(error_at(text, position, "expected an integer modulus"));
        }
        let node = self.join_sides(text, node, &mut mentions, &[], Wanted::Poly)?;
        Ok((node, self.roles(text, &mentions, &[], Wanted::Poly)?.len()))
    }
}

/// An exponent of x that is past every degree in x, and so can stand for the eliminated variable.
fn slot(text: &str, node: &Node, roles: &[Role]) -> Result<usize> {
    // After the substitution, x would divide y.
    let total = degrees(roles, 1);
    match node.find(&|node| node.divisor().is_some_and(|divisor| divisor.degree_bound(&total) > 0))
    {
        Some(Node::Reciprocal(_, position)) => {
            Err(error_at(text, *position, "in two variables, a divisor must be a constant"))
        }
        _ => Ok(node.degree_bound(&degrees(roles, 0)).saturating_add(1)),
    }
}
