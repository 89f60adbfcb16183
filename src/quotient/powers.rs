//! Powers modulo f, by sliding windows.

use super::{Modulus, Multiplier};
use crate::context::Context;
use crate::error::Result;
use crate::natural::Natural;
use crate::parallel;
use crate::poly::Operand;
use crate::ring::Words;

impl Modulus {
    /// Nanoseconds for a power of a dense base.
    pub fn power_cost(&self, exponent: &Natural) -> f64 {
        let squarings = exponent.bits().saturating_sub(1);
        let products = if exponent.trailing_zeros() == squarings { 0 } else { 1 + squarings / 3 };
        squarings as f64 * self.costs.square + products as f64 * self.costs.mul
    }

    /// `base` is reduced.
    pub fn pow(&self, base: &[u64], exponent: &Natural, context: &Context) -> Result<Words> {
        let ring = self.ring();
        if exponent.is_zero() {
            return Ok(ring.one().to_vec());
        }
        let windowed_bits = exponent.bits() - exponent.trailing_zeros();
        // A short base multiplies in linear time, so it needs no table.
        let width = if ring.len(base) <= 2 {
            1
        } else {
            [8, 24, 80, 300].iter().filter(|&&bits| windowed_bits > bits).count() + 1
        };
        let mut odd_powers = vec![base.to_vec()];
        let mut prepared: Vec<Multiplier> = Vec::new();
        if width > 1 {
            let square = self.multiplier(&self.square(base));
            while odd_powers.len() < 1 << (width - 1) {
                odd_powers.push(self.mul_by(&odd_powers[odd_powers.len() - 1], &square));
            }
            prepared = odd_powers.iter().map(|power| self.multiplier(power)).collect();
        }

        let mut power: Option<Words> = None;
        let mut remaining = exponent.bits();
        while remaining > 0 {
            if self.costs.square > 1e3 {
                context.check()?;
            }
            // The next window is one zero, or ends in a one.
            let lowest =
                (remaining.saturating_sub(width)..remaining).find(|&bit| exponent.bit(bit));
            let end = lowest.filter(|_| exponent.bit(remaining - 1)).unwrap_or(remaining - 1);
            let window = (end..remaining)
                .rev()
                .fold(0, |window, bit| window << 1 | usize::from(exponent.bit(bit)));
            power = Some(match power {
                None => odd_powers[window / 2].clone(),
                Some(power) => {
                    let power = (end..remaining).fold(power, |power, _| self.square(&power));
                    match prepared.get(window / 2) {
                        _ if window == 0 => power,
                        Some(multiplier) => self.mul_by(&power, multiplier),
                        None => self.mul(&power, base),
                    }
                }
            });
            remaining = end;
        }
        Ok(power.unwrap_or_default())
    }

    /// `base`, its square, and so on: `count` operands. Threads share rounds that double their number.
    pub fn powers(
        &self,
        base: &[u64],
        count: usize,
        spread: bool,
        context: &Context,
    ) -> Result<Vec<Operand>> {
        let (mut powers, mut step, mut reach) = (vec![base.to_vec()], None, 0);
        while powers.len() < count {
            if reach == 0 || spread {
                (step, reach) = (Some(self.multiplier(&powers[powers.len() - 1])), powers.len());
            }
            let (step, first) =
                (step.as_ref().expect("set in the first round"), powers.len() - reach);
            let next = |i: usize| context.check().map(|()| self.mul_by(&powers[first + i], step));
            powers.extend(parallel::try_map(spread, reach.min(count - powers.len()), next)?);
        }
        Ok(parallel::map(spread, count, |i| self.operand(&powers[i])))
    }

    /// x^q, which determines the Frobenius map.
    pub fn frobenius_image(&self, context: &Context) -> Result<Words> {
        self.pow(&self.x(), self.ring().order(), context)
    }
}
