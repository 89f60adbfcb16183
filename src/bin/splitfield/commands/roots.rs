//! `splitfield roots`.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{Primes, Rationals, Solving, TargetField, Texts};
use crate::output::answer::{Answer, Lifted};
use crate::output::progress;
use crate::run::batch::Batch;
use crate::run::command::Needs;
use crate::run::equations::{self, listed, single, Equation};
use crate::run::problem::{terms, Problem, Solver};
use crate::run::session::Session;
use crate::run::sweep::{block, NextBlock};
use clap::{ArgGroup, Args};
use splitfield::text::Reading;
use splitfield::{
    limits, Context, Element, Embedding, IntegersModulo, Natural, PrimePower, SparsePoly,
};

/// Find the roots, with multiplicities
#[derive(Args)]
#[command(group = ArgGroup::new("every_root").args(["over", "primes"]).multiple(true).conflicts_with("one"))]
#[command(after_help = "Example: splitfield roots -p 7 --power 3 \"x^3 - 1\"")]
pub struct Roots {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    rationals: Rationals,
    #[command(flatten)]
    range: Primes,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    into: TargetField,
}

impl Solver for Roots {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        let next: NextBlock = |sweep, session| {
            Ok(block(sweep.next_roots_with(&session.context)?, |roots| {
                Answer::Values(
                    roots
                        .iter()
                        .map(|&(root, times)| (Natural::from(root).into(), times))
                        .collect(),
                )
            }))
        };
        Needs {
            solving: Some(&self.solving),
            into: Some(&self.into),
            is_rational: self.rationals.over.is_some(),
            sweep: self.range.primes.as_ref().map(|primes| (primes, next)),
            ..Needs::default()
        }
    }

    fn batch(&self) -> Option<Batch> {
        let batch: Batch = |field, polys, context| {
            Ok(field.roots_many_with(polys, context)?.into_iter().map(counted).collect())
        };
        let Solving { power, modulo, one, .. } = &self.solving;
        let stays = self.into.into.is_none() && self.into.into_modulus.is_none();
        (power.is_none() && modulo.is_none() && !one && stays).then_some(batch)
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if self.rationals.over.is_some() {
            return Problem::rational(operands, records, |[f], context| {
                Ok(Answer::Values(f.roots_with(context)?).over_rationals())
            });
        }
        equations::read(self, &self.solving, operands, &records[0])
    }
}

impl Equation for Roots {
    fn in_field<'a>(
        &'a self,
        operands: &mut Operands<'a>,
        record: &Record,
    ) -> Outcome<Problem<'a>> {
        let (session, is_alone) = (operands.session, operands.is_alone);
        let f = match operands.poly_or_sparse(record)? {
            Reading::Sparse(f) if folds(&f) => {
                return Ok(Problem::large(move |context| self.of_sparse(&f, session, context)))
            }
            other => other.into_poly(&session.context)?,
        };
        Ok(Problem::new(terms(&f), move |context| {
            let embedded = session.embedding.as_ref().map(|into| into.apply_poly_with(&f, context));
            let embedded = embedded.transpose()?;
            let f = embedded.as_ref().unwrap_or(&f);
            let context = &*progress::watching(f, context, is_alone);
            if self.solving.one {
                return Ok(Answer::plain_roots(f.any_root_with(context)?));
            }
            Ok(counted(f.roots_with(context)?))
        }))
    }

    fn modulo_power(&self, ring: &PrimePower, f: &[Natural]) -> Outcome<Lifted> {
        listed(ring.roots(f)?, &self.solving)
    }

    fn modulo_integer(&self, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Lifted> {
        match self.solving.one {
            true => Ok(single(ring.any_root(f)?)),
            false => listed(ring.roots(f)?, &self.solving),
        }
    }
}

impl Roots {
    fn of_sparse(&self, f: &SparsePoly, session: &Session, context: &Context) -> Outcome<Answer> {
        let embed = |into: &Embedding| {
            let terms = f.terms().map(|(exponent, c)| Ok((exponent.clone(), into.apply(&c)?)));
            SparsePoly::new(into.target(), terms.collect::<splitfield::Result<Vec<_>>>()?)
        };
        let embedded = session.embedding.as_ref().map(embed).transpose()?;
        let mut roots = embedded.as_ref().unwrap_or(f).roots_with(context)?.into_iter();
        if self.solving.one {
            return Ok(Answer::plain_roots(roots.next().map(|(root, _)| root)));
        }
        let narrow = |(root, times): (Element, Natural)| {
            let times = times.to_u64().and_then(|times| usize::try_from(times).ok());
            let too_large = || {
                Failure::Message(format!(
                    "the multiplicity of the root {root} is past the limit of {}",
                    usize::MAX
                ))
            };
            Ok((root.clone(), times.ok_or_else(too_large)?))
        };
        Ok(counted(roots.map(narrow).collect::<Outcome<_>>()?))
    }
}

/// Whether its terms can do better than its expansion: the degree is past q, or past the limit.
fn folds(f: &SparsePoly) -> bool {
    let limit = Natural::from(limits::DEGREE as u64);
    f.degree().is_some_and(|degree| degree > f.field().order().min(&limit))
}

fn counted(roots: Vec<(Element, usize)>) -> Answer {
    Answer::Roots(roots.into_iter().map(|(root, times)| (root, Some(times))).collect())
}
