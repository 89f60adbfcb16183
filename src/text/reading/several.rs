//! Reading expressions in several variables.

use super::algebra::{Algebra, OverField};
use super::evaluate::{Evaluator, NO_INVERSE, NO_VARIABLE, REMAINDER};
use super::names::{doubt_error, second_variable, short, with_caret, Role, Wanted};
use super::Reader;
use crate::api::multivariate::{check_variables, name_order};
use crate::api::{Field, MultivariatePoly};
use crate::multivariate::{check_degree, Multi, Polys};
use crate::ring::{Elem, Operations};
use crate::runtime::{Error, Natural, Result};
use crate::text::syntax::lexer::{error_at, first_factor};
use crate::text::syntax::{Mentions, Name, Node};
use crate::text::Format;
use std::sync::Arc;

impl Reader {
    /// Names the variables of [`multivariate_poly`](Reader::multivariate_poly), and their order. Any other
    /// name is then refused, and `xy` is a product.
    #[must_use]
    pub fn variables(self, names: impl IntoIterator<Item = impl Into<String>>) -> Reader {
        Reader { declared: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// Reads an expression in any number of variables. Unless they are [named](Reader::variables), they are
    /// those of this text and of the earlier ones, sorted.
    ///
    /// ```
    /// use splitfield::text::Reader;
    ///
    /// let f = Reader::new().variables(["y", "x"]).multivariate_poly("x^2 = 3xy (mod 7)")?;
    /// assert_eq!(f.to_string(), "4*y*x + x^2");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn multivariate_poly(&mut self, text: &str) -> Result<MultivariatePoly> {
        if !matches!(self.format, Format::Auto | Format::Expression) {
            return Err(Error::invalid(
                "a polynomial in several variables is read from an expression",
            ));
        }
        let (field, terms) = self.in_context(|reader| {
            if let Some(plain) = reader.plain_several(text)? {
                return Ok(plain);
            }
            reader.expression_by(text, Wanted::Several, &|field, node, evaluator, arity| {
                let polys =
                    Polys { ring: &evaluator.algebra.field.ring, context: evaluator.context };
                let expansion = Expansion { evaluator, polys, arity };
                Ok((field.clone(), polys.context.guard(|| expansion.poly(node))?))
            })
        })?;
        let variables = self.several();
        check_variables(&field, &variables)?;
        Ok(MultivariatePoly { field, variables, terms })
    }

    /// The variables so far.
    pub(super) fn several(&self) -> Arc<[String]> {
        self.declared.clone().unwrap_or_else(|| self.found.as_slice().into())
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.declared.iter().any(|names| names.iter().any(|own| own == name))
    }

    pub(super) fn roles_among_several(
        &mut self,
        (text, field): (&str, &Field),
        mentions: &Mentions,
        generators: &[&str],
    ) -> Result<Vec<Role>> {
        let is_generator =
            |name: &Name| generators.contains(&name.text) && !self.is_declared(name.text);
        let own: Vec<Name> =
            mentions.names.iter().filter(|name| !is_generator(name)).copied().collect();
        if self.declared.is_none() {
            self.find_variables((text, field), &own, generators)?;
        }
        let variables = self.several();
        let role = |name: &Name| match variables.iter().position(|variable| variable == name.text) {
            Some(place) => Ok(Role::Numbered(place)),
            None if generators.contains(&name.text) => Ok(Role::Generator),
            None => {
                let advice = with_caret(name.text)
                    .map(|power| format!("; a power is written `{}`", short(&power)));
                let message = format!(
                    "`{}` is not among the variables{}",
                    short(name.text),
                    advice.unwrap_or_default()
                );
                Err(doubt_error(text, name)
                    .unwrap_or_else(|| error_at(text, name.position, message)))
            }
        };
        mentions.names.iter().map(role).collect()
    }

    /// Adds the `names` to those found before, unless one is more likely a slip.
    fn find_variables(
        &mut self,
        (text, field): (&str, &Field),
        names: &[Name],
        generators: &[&str],
    ) -> Result<()> {
        let is_new = |name: &&Name| !self.found.iter().any(|known| known == name.text);
        let new: Vec<&Name> = names.iter().filter(is_new).collect();
        if let Some(error) =
            new.iter().filter(|name| name.text != "x").find_map(|name| doubt_error(text, name))
        {
            return Err(error);
        }
        let mut all =
            [self.found.clone(), new.iter().map(|name| name.text.into()).collect()].concat();
        all.sort_by_cached_key(|name| name_order(name));
        if let Some(name) = new.last().filter(|_| has_lost_carets(&all)) {
            return Err(second_variable(text, name, &all[usize::from(all[0] == name.text)]));
        }
        let letters: Vec<char> = all.iter().filter_map(|name| name.parse().ok()).collect();
        for name in new {
            let is_numbered =
                |name: &str| name.starts_with('z') && name.ends_with(char::is_numeric);
            let advice = match name.text {
                name if name.chars().nth(1).is_some()
                    && first_factor(name, &[], &letters).is_some() =>
                {
                    "a product"
                }
                name if is_numbered(name) && generators.iter().any(|own| is_numbered(own)) => {
                    "Sage's generator"
                }
                _ => {
                    self.note_doubtful_variable(field, name.text, &all);
                    continue;
                }
            };
            let word = short(name.text);
            let message =
                format!("`{word}` may be a variable or {advice}: name the variables (--variables)");
            return Err(error_at(text, name.position, message));
        }
        self.found = all;
        Ok(())
    }

    fn note_doubtful_variable(&mut self, field: &Field, name: &str, all: &[String]) {
        let twin = all.iter().find(|other| *other != name && other.eq_ignore_ascii_case(name));
        if name == "a" && field.degree() == 1 {
            self.note("`a` is read as a variable; it is the generator only in an extension (-q or --modulus)");
        } else if let Some(twin) = twin {
            let [first, second] = [name.min(twin), name.max(twin)].map(short);
            self.note(format!("`{first}` and `{second}` are read as two variables"));
        } else if name.chars().nth(1).is_some_and(char::is_alphabetic) {
            self.note_odd_name(name, true);
        }
    }
}

/// Whether the sorted `names` look like powers of one letter: x, x3 and x8, or x4 and x8 without x0 or x1.
fn has_lost_carets(names: &[String]) -> bool {
    let Some(letter) = names.first().and_then(|name| name.chars().next()) else { return false };
    let digits = |name: &String| {
        name.strip_prefix(letter)
            .filter(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
            .map(str::to_owned)
    };
    let numbers: Option<Vec<String>> = names.iter().map(digits).collect();
    numbers.is_some_and(|numbers| {
        numbers.len() > 1
            && !["0", "1"].contains(&&*numbers[0])
            && names.iter().any(|name| with_caret(name).is_some())
    })
}

/// In its evaluator, a variable's degree is one more than its place.
struct Expansion<'a, 'f> {
    evaluator: Evaluator<'a, OverField<'f>>,
    polys: Polys<'a>,
    arity: usize,
}

/// A product that is being read: a single term, and what is more than that.
struct Product {
    monomial: Vec<u32>,
    coefficient: Elem,
    factors: Vec<Multi>,
    /// Each with its position.
    divisors: Vec<(Multi, usize)>,
}

impl Expansion<'_, '_> {
    fn poly(&self, node: &Node) -> Result<Multi> {
        let (ring, mut sum, mut admitted) = (&**self.polys.ring, Multi::zero(self.arity), 0);
        let terms = if let Node::Sum(terms) = node { terms } else { std::slice::from_ref(node) };
        for term in terms {
            let (monomial, coefficient) = (vec![0; self.arity], ring.one().clone());
            let mut product =
                Product { monomial, coefficient, factors: Vec::new(), divisors: Vec::new() };
            self.multiply(&mut product, term)?;
            match product.factors.is_empty() && product.divisors.is_empty() {
                true => sum.push(&product.monomial, product.coefficient),
                false => sum.append(self.finish(product)?),
            }
            self.polys.admit_growth(&mut admitted, sum.len(), self.arity)?;
        }
        Ok(sum.sorted(ring))
    }

    fn multiply(&self, product: &mut Product, node: &Node) -> Result<()> {
        let Evaluator { algebra, text, context, names } = &self.evaluator;
        let scalar = match node {
            Node::Integer(value) => algebra.integer(value)?,
            Node::Byte(bits) => algebra.byte(*bits)?,
            Node::Name(index) => return self.multiply_by_name(product, *index, &1.into()),
            Node::Negative(inner) => {
                product.coefficient = algebra.neg(&product.coefficient);
                return self.multiply(product, inner);
            }
            Node::Product(nodes) => {
                return nodes.iter().try_for_each(|node| self.multiply(product, node))
            }
            Node::Reciprocal(divisor, position) => {
                return self
                    .poly(divisor)
                    .map(|divisor| product.divisors.push((divisor, *position)))
            }
            Node::Sum(_) => return self.poly(node).and_then(|sum| self.keep(product, sum)),
            Node::Power(base, exponent) => {
                if let Node::Name(index) = **base {
                    return self.multiply_by_name(product, index, exponent);
                }
                let base = self.poly(base)?;
                if !base.is_constant() {
                    let power = self.polys.pow(&base, exponent.to_usize().unwrap_or(usize::MAX))?;
                    return self.keep(product, power);
                }
                algebra.pow(
                    base.coefficients().first().unwrap_or(&Elem::ZERO),
                    exponent,
                    context,
                )?
            }
            Node::Cyclotomic { index, variable, position } => {
                let place = names[*variable].0.checked_sub(1);
                let place = place.ok_or_else(|| error_at(text, *position, NO_VARIABLE))?;
                let phi = algebra.cyclotomic(*index, 1, context)?;
                self.polys.admit(phi.len() as f64, self.arity)?;
                return self
                    .keep(product, Multi::univariate(phi.ring(), &phi.terms, place, self.arity));
            }
        };
        product.coefficient = algebra.mul(&product.coefficient, &scalar);
        Ok(())
    }

    fn multiply_by_name(
        &self,
        product: &mut Product,
        index: usize,
        exponent: &Natural,
    ) -> Result<()> {
        let Evaluator { algebra, context, names, .. } = &self.evaluator;
        let Some(place) = names[index].0.checked_sub(1) else {
            let power = algebra.pow(&names[index].1, exponent, context)?;
            product.coefficient = algebra.mul(&product.coefficient, &power);
            return Ok(());
        };
        let own = &mut product.monomial[place];
        let degree = exponent.to_usize().unwrap_or(usize::MAX).saturating_add(*own as usize);
        check_degree(degree).map(|()| *own = degree as u32)
    }

    /// The factors that wait count against the budget together.
    fn keep(&self, product: &mut Product, factor: Multi) -> Result<()> {
        product.factors.push(factor);
        match product.factors.len().is_power_of_two() {
            true => self
                .polys
                .admit(product.factors.iter().map(Multi::len).sum::<usize>() as f64, self.arity),
            false => Ok(()),
        }
    }

    fn finish(
        &self,
        Product { monomial, coefficient, mut factors, divisors }: Product,
    ) -> Result<Multi> {
        factors.push(Multi::term(&monomial, coefficient));
        divisors.iter().try_fold(
            self.polys.product(factors, self.arity)?,
            |rest, (divisor, position)| {
                let fault = |message| error_at(self.evaluator.text, *position, message);
                if divisor.is_zero() {
                    return Err(fault(NO_INVERSE));
                }
                self.polys.div_exact(&rest, divisor)?.ok_or_else(|| fault(REMAINDER))
            },
        )
    }
}
