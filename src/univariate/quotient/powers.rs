//! Powers modulo f, by sliding windows.

use super::{Modulus, Multiplier};
use crate::numbers::windows;
use crate::ring::{Operations, Polynomial, Ring, Terms};
use crate::runtime::{parallel, Context, Natural, Result};
use crate::strategy::{self, tuning};
use crate::univariate::Operand;
use std::ops::Range;

impl<R: Ring + ?Sized> Modulus<R> {
    /// `base` is reduced.
    pub fn pow(&self, base: &Terms, exponent: &Natural, context: &Context) -> Result<Polynomial> {
        let ring = self.ring();
        if exponent.is_zero() {
            return Ok(ring.one().to_poly());
        }
        // A short base multiplies in linear time, so it needs no table.
        let width = if ring.len(base) <= 2 { 1 } else { strategy::window_width(exponent) };
        let mut odd_powers = vec![base.to_poly()];
        let mut prepared: Vec<Multiplier> = Vec::new();
        if width > 1 {
            let square = self.multiplier(&self.square(base));
            while odd_powers.len() < 1 << (width - 1) {
                odd_powers.push(self.mul_by(&odd_powers[odd_powers.len() - 1], &square));
            }
            prepared = odd_powers.iter().map(|power| self.multiplier(power)).collect();
        }

        let mut windows = windows(exponent, width);
        let mut power = odd_powers[windows.next().map_or(0, |first| first.1 / 2)].clone();
        for (squarings, odd) in windows {
            for _ in 0..squarings {
                if self.costs.square > tuning::CHECKED_WORK {
                    context.check()?;
                }
                power = self.square(&power);
            }
            power = match prepared.get(odd / 2) {
                _ if odd == 0 => power,
                Some(multiplier) => self.mul_by(&power, multiplier),
                None => self.mul(&power, base),
            };
        }
        Ok(power)
    }

    /// 1, `base`, and so on up to the exponent `last`. `base` is reduced.
    pub fn power_list(
        &self,
        base: &Terms,
        last: usize,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let step = self.multiplier(base);
        let run = |exponents: Range<usize>| {
            let mut powers = vec![self.pow(base, &(exponents.start as u64).into(), context)?];
            while powers.len() < exponents.len() {
                context.check()?;
                powers.push(self.mul_by(&powers[powers.len() - 1], &step));
            }
            Ok(powers)
        };
        let runs = parallel::runs(
            self.work(last as f64 / 8.0),
            last + 1,
            (2 * tuning::THREAD_ROWS, 0),
            run,
        )?;
        Ok(runs.into_iter().flatten().collect())
    }

    /// `base`, its square, and so on: `count` operands.
    pub fn powers(&self, base: &Terms, count: usize, context: &Context) -> Result<Vec<Operand>> {
        let mut powers: Vec<Operand> = (0..count.min(1)).map(|_| self.operand(base)).collect();
        let step = (count > 1).then(|| self.multiplier(base));
        while let Some(step) = step.as_ref().filter(|_| powers.len() < count) {
            context.check()?;
            powers.push(self.operand(&self.sum_by(&[(&powers[powers.len() - 1], step)])));
        }
        Ok(powers)
    }
}
