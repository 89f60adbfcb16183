//! Equations over the integers, modulo a prime power or any integer.

use crate::answer::{Answer, Lifted, Modulo};
use crate::args::{Command, Solving};
use crate::failure::{Failure, Outcome};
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
        Command::NthRoot { degree, solving, .. } => {
            listed(ring.nth_roots(constant(f)?, degree)?, solving)
        }
        _ => lift(ring, f, context),
    };
    Ok(Answer::Lifted(lifted?, Modulo::Power(power)))
}

/// For `--modulo N`.
pub fn modulo_integer(command: &Command, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Answer> {
    let (roots, solving) = match command {
        Command::Roots { solving, .. } => (ring.roots(f)?, solving),
        Command::Sqrt { solving, .. } => (ring.sqrt(constant(f)?)?, solving),
        Command::NthRoot { degree, solving, .. } => {
            (ring.nth_roots(constant(f)?, degree)?, solving)
        }
        _ => unreachable!("no other command takes --modulo"),
    };
    Ok(Answer::Lifted(listed(roots, solving)?, Modulo::Integer(ring.modulus().clone())))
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
        let least = roots.classes().iter().take(1).map(|class| class.residue.clone());
        return Ok(Lifted::Roots(least.collect()));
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
