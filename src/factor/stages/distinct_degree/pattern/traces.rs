//! The traces u_k = Tr(x s^k(x)) modulo f, where s is the Frobenius map.
//!
//! The trace does not change under s. So u_(-k) = u_k, and u_(lj-i) = Tr(H_j h_i): each giant step
//! gives a linear form, and its values at the baby steps are l traces.

use super::super::steps::{BabySteps, GiantSteps};
use super::divisor::Divisor;
use crate::factor::stages::{KnownSteps, Rest, Sequence};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::univariate::quotient::{FormTable, Modulus, Multiplier, Visitor};
use crate::univariate::Division;
use std::sync::Arc;

/// Takes steps until the traces modulo `rest` show a recurrence, as they do by u_n. `saved` are the
/// first of them.
pub fn recurrence<'a>(
    rest: &mut Rest,
    mut babies: BabySteps<'a>,
    saved: Sequence,
    plan: Plan,
    context: &Context,
) -> Result<(Divisor, GiantSteps<'a>)> {
    let modulus = babies.modulus().clone();
    let weight = modulus.multiplier(&trace_weight(&modulus, rest.poly()));
    let mut traces = Traces { modulus, weight, sequence: saved, plan, context };
    let early = traces.by_baby_steps(rest, &mut babies)?;
    let mut giants = GiantSteps::after(babies, traces.sequence.len - 1);
    let divisor = match early {
        Some(divisor) => divisor,
        None => traces.by_giant_steps(rest, &mut giants)?,
    };
    Ok((divisor, giants))
}

/// Tr(a) modulo f is the coefficient of 1/x in a f' / f. This is the numerator of f' / f over the
/// modulus, which f divides.
fn trace_weight(modulus: &Modulus, f: &Terms) -> Polynomial {
    let ring = modulus.ring();
    ring.mul(&ring.derivative(f), &ring.quotient(modulus.poly(), f))
}

struct Traces<'a> {
    modulus: Arc<Modulus>,
    weight: Multiplier,
    /// From u_0 on.
    sequence: Sequence,
    plan: Plan,
    context: &'a Context,
}

impl Traces<'_> {
    /// The form that takes a to Tr(`b` a).
    fn form(&self, b: &Terms) -> Polynomial {
        let weighted = self.modulus.mul_by(b, &self.weight);
        self.modulus.expansion(&weighted, &self.modulus.operand(&weighted))
    }

    /// Up to u_l, as the values of the form of x.
    fn by_baby_steps(
        &mut self,
        rest: &mut Rest,
        babies: &mut BabySteps,
    ) -> Result<Option<Divisor>> {
        let (form, stride) = ([self.form(&self.modulus.x())], self.plan.stride);
        babies.iterates.foresee(stride.saturating_sub(babies.iterates.run()));
        loop {
            let last = strategy::next_baby(babies.iterates.run()).min(stride);
            babies.go_to(last)?;
            let first = self.sequence.len;
            if first <= last {
                let residues = (first..=last).map(|i| &**babies.iterates.known(i)).collect();
                let table =
                    FormTable::new(&self.modulus, residues, last + 1 - first, self.context)?;
                let values = table.at(&form, self.context)?;
                self.set(first..last + 1, &values);
                self.save(rest, babies.known())?;
                if let Some(divisor) = self.look(rest)? {
                    return Ok(Some(divisor));
                }
            }
            if last == stride {
                return Ok(None);
            }
        }
    }

    fn by_giant_steps(&mut self, rest: &mut Rest, giants: &mut GiantSteps) -> Result<Divisor> {
        let (modulus, context, l) = (self.modulus.clone(), self.context, giants.stride());
        let (outlook, babies) = (rest.outlook(&modulus), giants.known().images);
        let (x, count) = (modulus.x(), rest.degree().div_ceil(l));
        let descending = babies.range(..l).rev().map(|(_, baby)| &***baby).chain([&*x]).collect();
        let left = count.saturating_sub(giants.taken);
        let table = FormTable::new(&modulus, descending, left * l, context)?;
        giants.iterates.expect(count.saturating_sub(giants.iterates.reach()));
        while giants.taken < count {
            let first = giants.taken + 1;
            let last =
                strategy::next_giant(outlook, giants.taken, giants.iterates.chains()).min(count);
            let visit = |_, giant: &Polynomial| Ok(self.form(giant));
            let cost = strategy::form_cost(&modulus.costs);
            let visitor = Visitor { visit: &visit, cost, suffices: |_| false };
            let forms = giants.iterates.walk(first..last + 1, visitor, context)?;
            self.set(l * giants.taken + 1..l * last + 1, &table.at(&forms, context)?);
            giants.taken = last;
            giants.iterates.thin_out(last, outlook.kept_spacing(last));
            self.save(rest, giants.known())?;
            if strategy::look_is_due(last, count) {
                if let Some(divisor) = self.look(rest)? {
                    return Ok(divisor);
                }
            }
        }
        Divisor::of_traces(&modulus, &self.sequence, rest.degree(), context)
    }

    /// Replaces the traces from the first of `places` on.
    fn set(&mut self, places: std::ops::Range<usize>, values: &Terms) {
        let (ring, Sequence { terms, len }) = (self.modulus.ring(), &mut self.sequence);
        ring.truncate(terms, places.start);
        ring.add_at(terms, values, places.start);
        *len = places.end;
    }

    fn save(&self, rest: &mut Rest, steps: KnownSteps) -> Result<()> {
        rest.report.stepped(KnownSteps { traces: self.sequence.clone(), ..steps });
        rest.report.advanced(self.plan.hundredths(self.sequence.len - 1));
        rest.report.paused()
    }

    /// The shortest recurrence so far, if that is more than chance.
    fn look(&self, rest: &Rest) -> Result<Option<Divisor>> {
        let divisor =
            Divisor::of_traces(&self.modulus, &self.sequence, rest.degree(), self.context)?;
        Ok(Some(divisor).filter(Divisor::is_plausible))
    }
}
