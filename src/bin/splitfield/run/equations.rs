//! Equations over the integers, modulo a prime power or any integer.

use crate::failure::{Failure, Outcome};
use crate::options::{Command, Solving};
use crate::output::answer::{Answer, Lifted, Modulo};
use splitfield::{limits, Context, IntegersModulo, Natural, PrimePower, RootSet};

/// For `--power K`.
pub fn modulo_power(
    command: &Command,
    (ring, power): (&PrimePower, usize),
    f: &[Natural],
    context: &Context,
) -> Outcome<Answer> {
    let lifted = match command {
        Command::Roots { solving, .. } => listed(ring.roots(f)?, solving),
        Command::Sqrt { solving, .. } => listed(ring.sqrt(constant(f)?)?, solving),
        Command::NthRoot { degree, solving, .. } if solving.one => {
            Ok(single(ring.nth_root(constant(f)?, degree)?))
        }
        Command::NthRoot { degree, solving, .. } => {
            listed(ring.nth_roots(constant(f)?, degree)?, solving)
        }
        _ => lift(ring, f, context),
    };
    Ok(Answer::Lifted(lifted?, Modulo::Power(power)))
}

/// For `--modulo N`.
pub fn modulo_integer(command: &Command, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Answer> {
    let solving = command.solving().expect("no other command takes --modulo");
    let degree = match command {
        Command::Sqrt { .. } => Some(Natural::from(2)),
        Command::NthRoot { degree, .. } => Some(degree.clone()),
        _ => None,
    };
    let lifted = match (degree, solving.one) {
        (Some(degree), true) => single(ring.nth_root(constant(f)?, degree)?),
        (Some(degree), false) => listed(ring.nth_roots(constant(f)?, degree)?, solving)?,
        (None, true) => single(ring.any_root(f)?),
        (None, false) => listed(ring.roots(f)?, solving)?,
    };
    Ok(Answer::Lifted(lifted, Modulo::Integer(ring.modulus().clone())))
}

fn single(root: Option<Natural>) -> Lifted {
    Lifted::Roots(root.into_iter().collect())
}

fn constant(f: &[Natural]) -> Outcome<Natural> {
    match f {
        [] | [_] => Ok(f.first().cloned().unwrap_or_default()),
        _ => Err(Failure::Message("expected an integer, without a variable".into())),
    }
}

/// The powers of distinct irreducibles are coprime, so they are what can be lifted.
fn lift(ring: &PrimePower, f: &[Natural], context: &Context) -> Outcome<Lifted> {
    let found = ring.field().poly(f)?.factor_with(context)?;
    let powers = found.factors().iter().map(|(factor, times)| factor.pow_with(*times, context));
    let factors = ring.lift_factors(f, &powers.collect::<Result<Vec<_>, _>>()?)?;
    Ok(Lifted::Factors(f.last().cloned().unwrap_or_default(), factors))
}

fn listed(roots: RootSet, solving: &Solving) -> Outcome<Lifted> {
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
