//! The traces u_k = Tr(x s^k(x)) modulo f, where s is the Frobenius map.
//!
//! The trace does not change under s. So u_(-k) = u_k, and u_(lj-i) = Tr(H_j h_i): each giant step
//! gives a linear form, and its values at the baby steps are l traces.
//!
//! With a width m above 1, u_k is the matrix of the Tr(x^a s^k(x^b)), for a and b from 1 to m. Those
//! take powers of the steps, but only an m-th as many of them.

use super::super::steps::{BabySteps, GiantSteps};
use super::divisor::Divisor;
use crate::factor::stages::{KnownSteps, Rest, Sequence};
use crate::ring::{borrowed, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::pattern::{self as strategy, Plan};
use crate::univariate::quotient::{FormTable, Modulus, Multiplier, Visitor};
use crate::univariate::Division;
use std::sync::Arc;

/// Tr(a) modulo f is the coefficient of 1/x in a f' / f. This is the numerator of f' / f over the
/// modulus, which f divides.
fn trace_weight(modulus: &Modulus, f: &Terms) -> Polynomial {
    let ring = modulus.ring();
    ring.mul(&ring.derivative(f), &ring.quotient(modulus.poly(), f))
}

pub struct Traces<'a> {
    modulus: Arc<Modulus>,
    weight: Multiplier,
    /// What the giant steps have given.
    sequence: Sequence,
    plan: Plan,
    context: &'a Context,
}

impl<'a> Traces<'a> {
    /// Modulo `rest`. `saved` are the first of them, in the plan's width.
    pub fn new(
        modulus: &Arc<Modulus>,
        rest: &Rest,
        saved: Sequence,
        plan: Plan,
        context: &'a Context,
    ) -> Self {
        let weight = modulus.multiplier(&trace_weight(modulus, rest.poly()));
        Traces { modulus: modulus.clone(), weight, sequence: saved, plan, context }
    }

    /// The forms that take a to Tr(a `step`^b), for b from 1 to `width`.
    fn forms(&self, step: &Terms, width: usize) -> Vec<Polynomial> {
        self.modulus.expansions(self.modulus.mul_by(step, &self.weight), step).take(width).collect()
    }

    /// The square of `step`, and so on up to the plan's width.
    fn higher_powers(&self, step: &Terms) -> Vec<Polynomial> {
        let (mut powers, width) = (Vec::<Polynomial>::new(), self.plan.width);
        let ratio = (width > 1).then(|| self.modulus.multiplier(step));
        while let Some(ratio) = ratio.as_ref().filter(|_| powers.len() + 1 < width) {
            powers.push(self.modulus.mul_by(powers.last().map_or(step, |last| last), ratio));
        }
        powers
    }

    /// Takes them all, unless the form of x at the first ones shows a recurrence already.
    pub fn by_baby_steps(
        &self,
        rest: &mut Rest,
        babies: &mut BabySteps,
    ) -> Result<Option<Divisor>> {
        let (modulus, stride) = (&self.modulus, self.plan.stride);
        let (form, mut traces) = (self.forms(&modulus.x(), 1), Sequence::empty(1));
        babies.iterates.foresee(stride.saturating_sub(babies.iterates.run()));
        while babies.iterates.run() < stride {
            babies.go_to(strategy::next_baby(babies.iterates.run()).min(stride))?;
            self.save(rest, babies.known(), babies.taken)?;
            let (first, end) = (traces.len, babies.taken + 1);
            let residues = (first..end).map(|i| &**babies.iterates.known(i)).collect();
            let table = FormTable::new(modulus, residues, end - first, self.context)?;
            traces.set(modulus.ring(), first..end, &table.at(&form, self.context)?);
            if let Some(divisor) = self.look(rest, &traces)? {
                return Ok(Some(divisor));
            }
        }
        babies.go_to(stride).map(|()| None)
    }

    /// Takes steps until the traces show a recurrence, or up to the plan's reach.
    pub fn by_giant_steps(mut self, rest: &mut Rest, giants: &mut GiantSteps) -> Result<Divisor> {
        let (modulus, context) = (self.modulus.clone(), self.context);
        let Plan { stride: l, width, .. } = self.plan;
        let (ring, outlook, count) = (modulus.ring(), rest.outlook(&modulus), self.plan.giants());
        let mut taken = self.sequence.len.saturating_sub(1) / l;
        if taken >= count {
            return Divisor::of_traces(&modulus, &self.sequence, rest.degree(), context);
        }
        let babies = giants.babies();
        let higher_powers = parallel::try_map(modulus.work((l * (width - 1)) as f64), l, |i| {
            context.check().map(|()| self.higher_powers(&babies[i]))
        })?;
        let powers = |i: usize| [vec![&**babies[i]], borrowed(&higher_powers[i])].concat();
        let descending = (0..l).rev().flat_map(powers).collect();
        let table = FormTable::new(&modulus, descending, (count - taken + 1) * l * width, context)?;
        if taken == 0 {
            let up_to_zero = self.traces_at(&table, &self.forms(&babies[0], width))?;
            self.sequence.set(ring, 0..1, &ring.above(&up_to_zero, (l - 1) * width * width));
        }

        giants.iterates.foresee(count.saturating_sub(giants.iterates.reach()));
        while taken < count {
            let last = strategy::next_giant(outlook, taken, giants.iterates.chains()).min(count);
            let visit = |_, giant: &Polynomial| Ok(self.forms(giant, width));
            let cost = strategy::forms_cost(&modulus.costs, width);
            let visitor = Visitor { visit: &visit, cost, suffices: |_| false };
            let forms = giants.iterates.walk(taken + 1..last + 1, visitor, context)?;
            let traces =
                self.traces_at(&table, &forms.into_iter().flatten().collect::<Vec<_>>())?;
            self.sequence.set(ring, l * taken + 1..l * last + 1, &traces);
            taken = last;
            giants.iterates.thin_out(taken, outlook.kept_spacing(taken));
            self.save(rest, giants.known(), l * taken)?;
            if strategy::look_is_due(taken, rest.degree() / l) {
                if let Some(divisor) = self.look(rest, &self.sequence.corner(ring))? {
                    return Ok(divisor);
                }
            }
        }
        Divisor::of_traces(&modulus, &self.sequence, rest.degree(), context)
    }

    /// The l traces of each giant step that has these `forms`, as a `Sequence` holds them.
    fn traces_at(&self, table: &FormTable, forms: &[Polynomial]) -> Result<Polynomial> {
        let (ring, Plan { stride: l, width: m, .. }) = (self.modulus.ring(), self.plan);
        let (values, mut traces) = (table.at(forms, self.context)?, Polynomial::ZERO);
        for form in 0..forms.len() {
            let rows = ring.slice(&values, form * l * m..(form + 1) * l * m);
            let (giant, b) = (form / m, form % m);
            ring.add_at(&mut traces, &ring.regroup(&rows, m, 0..m, m * m), (giant * l * m + b) * m);
        }
        Ok(traces)
    }

    fn save(&self, rest: &mut Rest, steps: KnownSteps, reach: usize) -> Result<()> {
        rest.report.stepped(KnownSteps { traces: self.sequence.clone(), ..steps });
        rest.report.advanced(self.plan.hundredths(reach));
        rest.report.paused()
    }

    /// The shortest recurrence of the `traces` so far, if that is more than chance.
    fn look(&self, rest: &Rest, traces: &Sequence) -> Result<Option<Divisor>> {
        let divisor = Divisor::of_traces(&self.modulus, traces, rest.degree(), self.context)?;
        Ok(Some(divisor).filter(Divisor::is_plausible))
    }
}
