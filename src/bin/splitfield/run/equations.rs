//! Equations, which are solved in a field, modulo a prime power, or modulo any integer.

use super::problem::Problem;
use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Solving;
use crate::output::answer::{Answer, Lifted, Modulo};
use splitfield::{limits, Error, IntegersModulo, Natural, PrimePower, RootSet};

/// Modulo an integer, the operand is a polynomial `f` over the integers, constant term first.
pub trait Equation {
    fn in_field<'a>(&'a self, operands: &mut Operands<'a>, record: &Record)
        -> Outcome<Problem<'a>>;
    fn modulo_power(&self, ring: &PrimePower, f: &[Natural]) -> Outcome<Lifted>;
    fn modulo_integer(&self, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Lifted>;
}

/// Reads over the ring that the flags name, or else over the one that the text does.
pub fn read<'a>(
    equation: &'a dyn Equation,
    solving: &Solving,
    operands: &mut Operands<'a>,
    record: &Record,
) -> Outcome<Problem<'a>> {
    let (outcome, session) = (read_by_flags(equation, solving, operands, record), operands.session);
    if matches!(outcome, Err(Failure::Refused(Error::NotPrime(_)))) {
        if let Ok(Some(modulus)) = session.reader().0.named_modulus(&record.text) {
            let record = record.clone();
            operands.field = None;
            // Factoring the modulus is part of solving.
            return Ok(Problem::large(move |context| {
                let ring = IntegersModulo::new_with(&modulus, &[], context)?;
                let f = read_modulo(&mut Operands::new(session, true), &record, &ring)?;
                answer_modulo(equation, &ring, &f)
            }));
        }
    }
    outcome
}

fn read_by_flags<'a>(
    equation: &'a dyn Equation,
    solving: &Solving,
    operands: &mut Operands<'a>,
    record: &Record,
) -> Outcome<Problem<'a>> {
    if let Some(ring) = &operands.session.integers {
        let f = read_modulo(operands, record, ring)?;
        return Ok(Problem::large(move |_| answer_modulo(equation, ring, &f)));
    }
    let Some(power) = solving.power else { return equation.in_field(operands, record) };
    let (ring, f) = read_modulo_power(operands, record, power)?;
    Ok(Problem::large(move |_| {
        Ok(Answer::Lifted(equation.modulo_power(&ring, &f)?, Modulo::Power(power)))
    }))
}

fn read_modulo(
    operands: &mut Operands,
    record: &Record,
    ring: &IntegersModulo,
) -> Outcome<Vec<Natural>> {
    operands.read(record, |reader, text| reader.residues_modulo(text, ring))
}

/// The integers modulo p^`power`, and a polynomial over them.
pub fn read_modulo_power(
    operands: &mut Operands,
    record: &Record,
    power: usize,
) -> Outcome<(PrimePower, Vec<Natural>)> {
    let session = operands.session;
    let ring = PrimePower::new_with(session.required_field()?, power, &session.context)?;
    let f = operands.read(record, |reader, text| reader.residues(text, &ring))?;
    Ok((ring, f))
}

fn answer_modulo(equation: &dyn Equation, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Answer> {
    Ok(Answer::Lifted(equation.modulo_integer(ring, f)?, Modulo::Integer(ring.modulus().clone())))
}

pub fn single(root: Option<Natural>) -> Lifted {
    Lifted::Roots(root.into_iter().collect())
}

pub fn constant(f: &[Natural]) -> Outcome<Natural> {
    match f {
        [] | [_] => Ok(f.first().cloned().unwrap_or_default()),
        _ => Err(Failure::Message("expected an integer, without a variable".into())),
    }
}

pub fn listed(roots: RootSet, solving: &Solving) -> Outcome<Lifted> {
    if solving.one {
        return Ok(single(roots.classes().first().map(|least| least.residue.clone())));
    }
    let count = roots.count();
    if solving.classes {
        return Ok(Lifted::Classes(roots.classes().to_vec(), count));
    }
    if count > (limits::LISTED_ROOTS as u64).into() {
        let limit = limits::LISTED_ROOTS;
        return Err(Failure::Message(format!("there are {count} roots, past the limit of {limit} for a list; --classes describes them all")));
    }
    Ok(Lifted::Roots(roots.list()?))
}
