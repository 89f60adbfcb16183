//! Resultants of short polynomials from pseudo-remainders, with one inversion.
//!
//! If r = s a modulo b, then Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r) / s^(deg b).

use super::native::{Euclid, Native, Position, Regions, Space, Task};
use super::{Elem, FieldRing, Operations, Polynomial, Terms};

/// None unless the ring has native arithmetic, and both are short and not zero.
pub fn short_resultant(ring: &dyn FieldRing, a: &Terms, b: &Terms) -> Option<Elem> {
    let lens = [ring.len(a), ring.len(b)];
    let crossover = ring.half_gcd_crossover() * ring.crossovers().gcd_multiple;
    let native = ring.native().filter(|_| lens.iter().all(|len| (1..crossover).contains(len)))?;
    if lens[0] >= lens[1] {
        return Some(by_pseudo_remainders(ring, native, a, b));
    }
    let (swapped, has_even_degree) =
        (by_pseudo_remainders(ring, native, b, a), (lens[0] | lens[1]) & 1 == 1);
    Some(if has_even_degree { swapped } else { ring.neg_elem(&swapped) })
}

/// `b` is not zero, and no longer than `a`.
fn by_pseudo_remainders(ring: &dyn FieldRing, native: &Native, a: &Terms, b: &Terms) -> Elem {
    let (width, lens) = (native.width, [ring.len(a), ring.len(b)]);
    let regions = Regions::new(lens[0], 0, native.block);
    Space::with((regions.total() + 5) * width + native.element_space(), |mut space| {
        let storage = space.take(regions.total() * width);
        native.load(a.words(), &mut storage[regions.start(0, 0) * width..]);
        native.load(b.words(), &mut storage[regions.start(1, 0) * width..]);
        // `scales` is the product of the s so far, each of which still has the divisor's degree to go.
        let [numerator, denominator, scales, lead, next] = [0; 5].map(|_| space.take(width));
        for product in [&mut *numerator, &mut *denominator, &mut *scales] {
            product.copy_from_slice(&native.one);
        }
        let mut times_power = |product: &mut [u64], base: &[u64], exponent: usize| {
            let (mut space, is_small) = (space.scope(), exponent <= 2);
            let power = if is_small {
                base
            } else {
                let power = space.take(width);
                native.pow(power, base, &(exponent as u64).into(), space);
                &*power
            };
            for _ in 0..if is_small { exponent } else { 1 } {
                native.mul(next, product, power);
                product.copy_from_slice(next);
            }
        };
        let (mut position, mut negative) =
            (Position { scaling: Some(0), ..Position::new(lens, 0) }, false);
        loop {
            let [dividend, divisor] = position.lens.map(|len| len - 1);
            lead.copy_from_slice(
                &storage[(regions.start(position.rows[1], 0) + divisor) * width..][..width],
            );
            if divisor == 0 {
                times_power(numerator, lead, dividend);
                break;
            }
            native.run(Task::Euclid(Euclid {
                storage,
                regions,
                position: &mut position,
                stop: divisor,
            }));
            let Some(remainder) = position.lens[1].checked_sub(1) else { return Elem::ZERO };
            negative ^= dividend & divisor & 1 == 1;
            times_power(numerator, lead, dividend - remainder);
            times_power(scales, lead, position.scaling.unwrap_or(0));
            times_power(denominator, scales, divisor - remainder);
        }
        let element = |row: &[u64]| Elem::Many(Polynomial::from_words(native.store(row)));
        let size = ring.mul_elems(&element(numerator), &ring.invert(&element(denominator)));
        if negative {
            ring.neg_elem(&size)
        } else {
            size
        }
    })
}
