//! Reads the operands of one problem, and solves it.

use crate::answer::{Answer, Lifted};
use crate::args::{Command, Lifting};
use crate::failure::{Failure, Outcome};
use crate::notation::Source;
use crate::notes::remark;
use crate::records::Record;
use crate::session::Session;
use crate::{factor, json};
use splitfield::text::Reader;
use splitfield::{
    limits, BivariatePoly, Context, Element, Error, Field, Natural, Poly, PrimePower, RootSet,
};

/// Operands, read and ready.
pub enum Problem {
    Polys(Vec<Poly>),
    Power(Poly, Natural, Poly),
    Bivariate(BivariatePoly, BivariatePoly),
    Element(Element),
    /// An integer polynomial modulo p^k, and k.
    Lifting(PrimePower, Vec<Natural>, usize),
}

/// Reads the operands of one problem, which share their field and their variable.
struct Operands<'a> {
    session: &'a Session,
    reader: Reader,
    field: Option<Field>,
}

impl Operands<'_> {
    /// Makes an error's line count from the start of the stream.
    fn read<T>(
        &mut self,
        record: &Record,
        read: impl FnOnce(&mut Reader, &str) -> splitfield::Result<T>,
    ) -> Outcome<T> {
        if let Some(fault) = record.fault {
            return Err(Failure::Message(fault.into()));
        }
        let outcome = read(&mut self.reader, &record.text);
        self.reader.take_notes().iter().for_each(remark);
        outcome.map_err(|mut error| {
            if let Error::Parse(place) = &mut error {
                place.line += record.line.map_or(0, |line| line - 1);
            }
            error.into()
        })
    }

    fn poly(&mut self, record: &Record) -> Outcome<Poly> {
        let from = self.session.options.from;
        let poly = if from == Source::Json
            || (from == Source::Auto && json::looks_like_json(&record.text))
        {
            let poly = json::read(&record.text, self.field.as_ref(), &self.session.context)?;
            self.reader = self.reader.clone().field(poly.field());
            poly
        } else {
            self.read(record, Reader::poly)?
        };
        self.field.get_or_insert_with(|| poly.field().clone());
        Ok(poly)
    }
}

impl Problem {
    pub fn read(
        command: &Command,
        session: &Session,
        records: &[Record],
    ) -> Outcome<(Problem, Field)> {
        let (reader, field) = session.reader();
        let mut operands = Operands { session, reader, field };
        let problem = match (command, records) {
            (
                Command::Roots { lifting: Lifting { power: Some(power), .. }, .. }
                | Command::Sqrt { lifting: Lifting { power: Some(power), .. }, .. }
                | Command::Lift { power, .. },
                [record],
            ) => {
                let ring =
                    PrimePower::new_with(session.required_field()?, *power, &session.context)?;
                let f = operands.read(record, |reader, text| reader.residues(text, &ring))?;
                Problem::Lifting(ring, f, *power)
            }
            (Command::Sqrt { .. } | Command::NthRoot { .. } | Command::Legendre(_), [record]) => {
                let element = operands.read(record, Reader::element)?;
                operands.field = Some(element.field().clone());
                Problem::Element(element)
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
                operands.read(exponent, |_, text| text.parse())?,
                operands.poly(modulus)?,
            ),
            _ => Problem::Polys(
                records.iter().map(|record| operands.poly(record)).collect::<Outcome<_>>()?,
            ),
        };
        Ok((problem, operands.field.expect("every operand that was read has a field")))
    }

    /// The longest operand, in coefficients.
    pub fn size(&self) -> usize {
        let len = |poly: &Poly| poly.degree().map_or(0, |degree| degree + 1);
        match self {
            Problem::Polys(polys) => polys.iter().map(len).max().unwrap_or(0),
            Problem::Power(base, _, modulus) => len(base).max(len(modulus)),
            Problem::Element(_) => 1,
            Problem::Bivariate(..) | Problem::Lifting(..) => usize::MAX,
        }
    }

    /// `alone` is set when no other problem is being solved at the same time.
    pub fn solve(&self, command: &Command, session: &Session, alone: bool) -> Outcome<Answer> {
        let context = &session.context;
        Ok(match (self, command) {
            (Problem::Polys(polys), Command::Factor { options, .. }) => {
                factor::run(&polys[0], options, session, alone)?
            }
            (Problem::Polys(polys), _) if polys.len() == 1 => {
                solve_one(command, &polys[0], context)?
            }
            (Problem::Polys(polys), _) => solve_pair(command, &polys[0], &polys[1], context)?,
            (Problem::Power(base, exponent, modulus), _) => {
                Answer::Poly(base.pow_mod_with(exponent, modulus, context)?)
            }
            (Problem::Bivariate(a, b), _) => Answer::Poly(a.resultant_with(b, context)?),
            (Problem::Element(a), Command::Legendre(_)) => {
                Answer::Integer(a.legendre().to_string())
            }
            (Problem::Element(a), Command::NthRoot { degree, .. }) => Answer::Roots(
                a.nth_roots_with(degree, context)?.into_iter().map(|root| (root, None)).collect(),
            ),
            (Problem::Element(a), _) => {
                let mut roots: Vec<_> = a
                    .sqrt_with(context)?
                    .into_iter()
                    .flat_map(|root| [(root.clone(), None), (-root, None)])
                    .collect();
                roots.dedup();
                Answer::Roots(roots)
            }
            (Problem::Lifting(ring, f, power), _) => {
                Answer::Lifted(solve_lifting(command, ring, f, context)?, *power)
            }
        })
    }
}

fn solve_one(command: &Command, f: &Poly, context: &Context) -> Outcome<Answer> {
    if f.degree() == Some(0) && matches!(command, Command::Order { .. } | Command::Primitive { .. })
    {
        remark(
            "the operand is a constant polynomial, not an element: to ask about the element c, \
             give x - c",
        );
    }
    Ok(match command {
        Command::Squarefree(_) => {
            Answer::Factors { found: f.squarefree_with(context)?, cofactor: None, partial: false }
        }
        Command::DistinctDegree(_) => Answer::Parts(f.distinct_degree_with(context)?),
        Command::Roots { .. } => Answer::Roots(
            f.roots_with(context)?.into_iter().map(|(root, times)| (root, Some(times))).collect(),
        ),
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

fn solve_lifting(
    command: &Command,
    ring: &PrimePower,
    f: &[Natural],
    context: &Context,
) -> Outcome<Lifted> {
    match (command, f) {
        (Command::Roots { lifting, .. }, _) => listed(ring.roots(f)?, lifting),
        (Command::Sqrt { lifting, .. }, [] | [_]) => {
            listed(ring.sqrt(f.first().cloned().unwrap_or_default())?, lifting)
        }
        (Command::Sqrt { .. }, _) => {
            Err(Failure::Message("expected an integer, without a variable".into()))
        }
        _ => {
            // The powers of distinct irreducibles are coprime, so they are what can be lifted.
            let found = ring.field().poly(f)?.factor_with(context)?;
            let powers = found
                .factors()
                .iter()
                .map(|(factor, times)| factor.pow_with(*times, context))
                .collect::<Result<Vec<_>, _>>()?;
            Ok(Lifted::Factors(
                f.last().cloned().unwrap_or_default(),
                ring.lift_factors(f, &powers)?,
            ))
        }
    }
}

fn listed(roots: RootSet, lifting: &Lifting) -> Outcome<Lifted> {
    let count = roots.count();
    if lifting.classes {
        return Ok(Lifted::Classes(roots.classes().to_vec(), count));
    }
    if count > (limits::LISTED_ROOTS as u64).into() {
        let limit = limits::LISTED_ROOTS;
        return Err(Failure::Message(format!("there are {count} roots, past the limit of {limit} for a list; --classes describes them all")));
    }
    Ok(Lifted::Roots(roots.list()?))
}
