//! Reads the operands of one problem, and solves it.

use super::equations;
use super::session::Session;
use crate::commands::factor;
use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::notation::Target;
use crate::options::{Command, Solving};
use crate::output::answer::Answer;
use crate::output::notes::remark;
use crate::output::progress;
use splitfield::text::Reader;
use splitfield::{
    BivariatePoly, Context, Element, Error, Field, IntegersModulo, Natural, Poly, PrimePower,
};

/// Operands, read and ready.
pub enum Problem {
    Polys(Vec<Poly>),
    /// The exponent comes with whether it is negative.
    Power(Poly, (Natural, bool), Poly),
    Bivariate(BivariatePoly, BivariatePoly),
    Element(Element),
    /// A base, and a power of it.
    Logarithm(Element, Element),
    Sequence(Field, Vec<Element>),
    /// An integer polynomial modulo the session's integer.
    Congruence(Vec<Natural>),
    /// A composite, and the text that names it as its modulus. Factoring it is part of solving.
    OwnCongruence(Natural, Record),
    /// An integer polynomial modulo p^k, and k.
    Lifting(PrimePower, Vec<Natural>, usize),
}

impl Problem {
    /// With the field of its answer, unless it is modulo any integer.
    pub fn read(
        command: &Command,
        session: &Session,
        records: &[Record],
    ) -> Outcome<(Problem, Option<Field>)> {
        let outcome = Problem::read_by_flags(command, session, records);
        if matches!(outcome, Err(Failure::Refused(Error::NotPrime(_))))
            && command.solving().is_some()
        {
            if let Ok(Some(modulus)) = session.reader().0.named_modulus(&records[0].text) {
                return Ok((Problem::OwnCongruence(modulus, records[0].clone()), None));
            }
        }
        outcome
    }

    /// Reads over the ring that the flags name, or else over the field that the text does.
    fn read_by_flags(
        command: &Command,
        session: &Session,
        records: &[Record],
    ) -> Outcome<(Problem, Option<Field>)> {
        let mut operands = Operands::new(session);
        if let Some(ring) = &session.integers {
            let f =
                operands.read(&records[0], |reader, text| reader.residues_modulo(text, ring))?;
            return Ok((Problem::Congruence(f), None));
        }
        if let Some(power) = command.power() {
            let ring = PrimePower::new_with(session.required_field()?, power, &session.context)?;
            let f = operands.read(&records[0], |reader, text| reader.residues(text, &ring))?;
            return Ok((Problem::Lifting(ring, f, power), operands.field));
        }
        let problem = match (command, records) {
            (
                Command::Sqrt { .. }
                | Command::NthRoot { .. }
                | Command::Legendre(_)
                | Command::ElementOrder { .. }
                | Command::MinimalPolynomial(_)
                | Command::Embed { .. },
                [record],
            ) => Problem::Element(operands.element(record)?),
            (Command::Log { .. }, [base, power]) => {
                Problem::Logarithm(operands.element(base)?, operands.element(power)?)
            }
            (Command::BerlekampMassey { .. }, [record]) => {
                let (field, terms) = operands.sequence(record)?;
                Problem::Sequence(field, terms)
            }
            (Command::Resultant { eliminate: Some(name), .. }, [a, b]) => {
                let [a, b] = [a, b].map(|record| {
                    operands.read(record, |reader, text| reader.bivariate(text, name))
                });
                let (a, b) = (a?, b?);
                operands.field = Some(a.field().clone());
                Problem::Bivariate(a, b)
            }
            (Command::Powmod(_), [base, exponent, modulus]) => Problem::Power(
                operands.poly(base)?,
                operands.read(exponent, Reader::exponent)?,
                operands.poly(modulus)?,
            ),
            _ => Problem::Polys(
                records.iter().map(|record| operands.poly(record)).collect::<Outcome<_>>()?,
            ),
        };
        let field = match (command, &session.embedding) {
            (Command::MinimalPolynomial(_), _) => operands.field.as_ref().map(Field::prime_field),
            (_, Some(embedding)) => Some(embedding.target().clone()),
            _ => operands.field,
        };
        Ok((problem, field))
    }

    /// The longest operand in coefficients, or the most roots that an element can have.
    pub fn size(&self, command: &Command) -> usize {
        let len = |poly: &Poly| poly.degree().map_or(0, |degree| degree + 1);
        match self {
            Problem::Polys(polys) => polys.iter().map(len).max().unwrap_or(0),
            Problem::Power(base, _, modulus) => len(base).max(len(modulus)),
            Problem::Element(_) => match command {
                Command::NthRoot { degree, solving, .. } if !solving.one => {
                    degree.to_u64().and_then(|degree| degree.try_into().ok()).unwrap_or(usize::MAX)
                }
                _ => 1,
            },
            Problem::Logarithm(..) => 1,
            Problem::Sequence(_, terms) => terms.len(),
            Problem::Bivariate(..)
            | Problem::Lifting(..)
            | Problem::Congruence(_)
            | Problem::OwnCongruence(..) => usize::MAX,
        }
    }

    /// `alone` is set when no other problem is being solved at the same time.
    pub fn solve(&self, command: &Command, session: &Session, alone: bool) -> Outcome<Answer> {
        let context = &session.context;
        Ok(match (self, command) {
            (Problem::Polys(polys), Command::Factor { options, .. }) => {
                factor::run(&polys[0], options, session, alone)?
            }
            (Problem::Polys(polys), Command::Roots { solving, .. }) => {
                solve_roots(&polys[0], solving, session, alone)?
            }
            (Problem::Polys(polys), _) if polys.len() == 1 => {
                solve_one(command, &polys[0], session)?
            }
            (Problem::Polys(polys), _) => solve_pair(command, &polys[0], &polys[1], context)?,
            (Problem::Power(base, (exponent, is_negative), modulus), _) => {
                let inverse =
                    is_negative.then(|| base.inverse_mod_with(modulus, context)).transpose()?;
                let base = inverse.as_ref().unwrap_or(base);
                Answer::Poly(base.pow_mod_with(exponent, modulus, context)?)
            }
            (Problem::Bivariate(a, b), _) => Answer::Poly(a.resultant_with(b, context)?),
            (Problem::Element(a), _) => solve_element(command, a, session)?,
            (Problem::Logarithm(base, a), Command::Log { known, .. }) => {
                let exponent = a.log_with(base, &known.factors, context)?;
                let none = || Failure::Message("the element is not a power of the base".into());
                Answer::Integer(exponent.ok_or_else(none)?.to_string())
            }
            (Problem::Sequence(field, terms), _) => {
                recurrence(field.berlekamp_massey_with(terms, context)?, command, session)
            }
            (Problem::Lifting(ring, f, power), _) => {
                equations::modulo_power(command, (ring, *power), f, context)?
            }
            (Problem::Congruence(f), _) => {
                let ring = session.integers.as_ref().expect("the operand was read modulo it");
                equations::modulo_integer(command, ring, f)?
            }
            (Problem::OwnCongruence(modulus, record), _) => {
                let ring = &IntegersModulo::new_with(modulus, &[], context)?;
                let mut operands = Operands::new(session);
                let f =
                    &operands.read(record, |reader, text| reader.residues_modulo(text, ring))?;
                equations::modulo_integer(command, ring, f)?
            }
            (Problem::Logarithm(..), _) => unreachable!("no other command takes two elements"),
        })
    }
}

fn recurrence(characteristic: Poly, command: &Command, session: &Session) -> Answer {
    if matches!(command, Command::BerlekampMassey { connection: true, .. }) {
        if characteristic.coefficient(0).is_zero() {
            remark(
                "the register is longer than the degree of its connection polynomial; its length \
                 is the degree of the result without --connection",
            );
        }
        return Answer::Poly(characteristic.reciprocal());
    }
    if session.options.to == Target::Taps {
        remark("these are the exponents of the characteristic polynomial; --connection gives a register's usual taps");
    }
    Answer::Poly(characteristic)
}

/// Roots that have no multiplicities.
fn plain_roots(roots: impl IntoIterator<Item = Element>) -> Answer {
    Answer::Roots(roots.into_iter().map(|root| (root, None)).collect())
}

fn solve_roots(f: &Poly, solving: &Solving, session: &Session, alone: bool) -> Outcome<Answer> {
    let embedded = session.embedding.as_ref().map(|into| into.apply_poly_with(f, &session.context));
    let embedded = embedded.transpose()?;
    let f = embedded.as_ref().unwrap_or(f);
    let context = &*progress::watching(f, &session.context, alone);
    if solving.one {
        return Ok(plain_roots(f.any_root_with(context)?));
    }
    let roots = f.roots_with(context)?.into_iter();
    Ok(Answer::Roots(roots.map(|(root, times)| (root, Some(times))).collect()))
}

fn solve_element(command: &Command, a: &Element, session: &Session) -> Outcome<Answer> {
    let context = &session.context;
    Ok(match (command, &session.embedding) {
        (_, Some(embedding)) => Answer::Element(embedding.apply(a)?),
        (Command::Legendre(_), _) => Answer::Integer(a.legendre_with(context)?.to_string()),
        (Command::Sqrt { solving, .. }, _) => {
            let mut roots: Vec<_> =
                a.sqrt_with(context)?.into_iter().flat_map(|root| [root.clone(), -root]).collect();
            roots.dedup();
            plain_roots(roots.into_iter().take(if solving.one { 1 } else { 2 }))
        }
        (Command::NthRoot { degree, solving, .. }, _) => match solving.one {
            true => plain_roots(a.nth_root_with(degree, context)?),
            false => plain_roots(a.nth_roots_with(degree, context)?),
        },
        (Command::ElementOrder { known, .. }, _) => {
            Answer::Integer(a.multiplicative_order_with(&known.factors, context)?.to_string())
        }
        (Command::MinimalPolynomial(_), _) => Answer::Poly(a.minimal_polynomial_with(context)?),
        _ => unreachable!("no other command takes one element"),
    })
}

fn solve_one(command: &Command, f: &Poly, session: &Session) -> Outcome<Answer> {
    let context = &session.context;
    if f.degree() == Some(0) && matches!(command, Command::Order { .. } | Command::Primitive { .. })
    {
        remark(
            "the operand is a constant polynomial, not an element: to ask about the element c, \
             give x - c, or use element-order",
        );
    }
    Ok(match command {
        Command::Squarefree(_) => {
            Answer::Factors { found: f.squarefree_with(context)?, cofactor: None, partial: false }
        }
        Command::DistinctDegree(_) => Answer::Parts(f.distinct_degree_with(context)?),
        Command::SplittingField(_) => Answer::Field(f.splitting_field_with(context)?),
        Command::Irreducible(_) => Answer::Truth("irreducible", f.is_irreducible_with(context)?),
        Command::Primitive { known, .. } => {
            Answer::Truth("primitive", f.is_primitive_with(&known.factors, context)?)
        }
        Command::Order { known, .. } => {
            Answer::Integer(f.order_with(&known.factors, context)?.to_string())
        }
        Command::Berlekamp(_) => Answer::Basis(f.berlekamp_basis_with(context)?),
        Command::Discriminant(_) => Answer::Element(f.discriminant_with(context)?),
        _ => unreachable!("no other command takes one polynomial"),
    })
}

fn solve_pair(command: &Command, a: &Poly, b: &Poly, context: &Context) -> Outcome<Answer> {
    Ok(match command {
        Command::Mul(_) => Answer::Poly(a.mul_with(b, context)?),
        Command::Divrem(_) => {
            let (quotient, remainder) = a.div_rem_with(b, context)?;
            Answer::Named(vec![("quotient", quotient), ("remainder", remainder)])
        }
        Command::Gcd(_) => Answer::Poly(a.gcd_with(b, context)?),
        Command::Xgcd(_) => {
            let (gcd, u, v) = a.xgcd_with(b, context)?;
            Answer::Named(vec![("gcd", gcd), ("u", u), ("v", v)])
        }
        Command::Resultant { cofactors: false, .. } => {
            Answer::Element(a.resultant_with(b, context)?)
        }
        Command::Resultant { .. } => {
            let (resultant, u, v) = a.resultant_cofactors_with(b, context)?;
            Answer::Named(vec![("resultant", resultant.into()), ("u", u), ("v", v)])
        }
        _ => unreachable!("no other command takes two polynomials"),
    })
}
