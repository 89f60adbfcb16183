//! Pollard's rho, in Brent's form. Modulo a prime factor r, the walk x -> x^2 + c repeats after
//! about the root of r steps, and then r divides the difference of two of its values.

use super::modular::ModuloComposite;
use crate::runtime::Natural;
use crate::strategy::integers::RHO_BATCH;

/// A proper divisor of the modulus, unless `steps` do not find one.
pub fn divisor<M: ModuloComposite>(ring: &M, steps: usize) -> Option<Natural> {
    let mut batches = 0..steps / RHO_BATCH;
    for increment in (1..).map(|c| ring.integer(c)) {
        let step = |x: &M::Value| ring.add(&ring.mul(x, x), &increment);
        let (mut anchor, mut walker) = (ring.integer(2), ring.integer(2));
        for batch in 1usize.. {
            batches.next()?;
            let (start, mut product) = (walker.clone(), increment.clone());
            for _ in 0..RHO_BATCH {
                walker = step(&walker);
                product = ring.mul(&product, &ring.sub(&walker, &anchor));
            }
            if ring.shared_factor(&product).is_some() {
                // The batch may have caught every factor, so take its steps one by one.
                let walk = std::iter::successors(Some(step(&start)), |x| Some(step(x)));
                let first =
                    walk.take(RHO_BATCH).find_map(|x| ring.shared_factor(&ring.sub(&x, &anchor)));
                match first.filter(|divisor| *divisor != ring.modulus()) {
                    Some(divisor) => return Some(divisor),
                    None => break,
                }
            }
            if batch.is_power_of_two() {
                anchor = walker.clone();
            }
        }
    }
    None
}
