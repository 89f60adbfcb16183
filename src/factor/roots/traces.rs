//! Splitting a product of distinct linear factors over GF(2^k), such as an error locator.
//!
//! The trace of c x down to GF(2) is 0 at half of the roots. It is the sum of the c^(2^i) x^(2^i), so
//! k squares modulo f give it for any c. Each level of the split then reduces a few traces, where it
//! would take k more squares.

use crate::factor::{joined, Splitting, Unfinished};
use crate::ring::{borrowed, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Random, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// Those of `count` random multiples of x.
pub fn random_traces(
    modulus: &Modulus,
    count: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (ring, k) = (modulus.ring(), modulus.ring().facts().degree);
    let (mut power, mut slabs) = (modulus.x(), Vec::new());
    for first in (0..k).step_by(ring.crossovers().slab_rows) {
        let rows = ring.crossovers().slab_rows.min(k - first);
        let mut slab = ring.slab(rows, k, modulus.degree());
        for _ in 0..rows {
            context.check()?;
            ring.push_row(&mut slab, &power);
            power = modulus.square(&power);
        }
        slabs.push(slab);
    }
    let conjugates = |c| std::iter::successors(Some(c), |c| Some(ring.mul_elems(c, c))).take(k);
    let weights = ring.collect(&mut (0..count).flat_map(|_| conjugates(ring.random_elem(random))));
    ring.combine(&slabs, k, &weights, context)
}

/// Splits `f` by each of the `traces` in turn, which are modulo a multiple of it. `finish` takes the
/// pieces that are left then, and those below the degree `least`.
pub fn split(
    ring: &RingRef,
    (f, traces): (Polynomial, &[Polynomial]),
    least: usize,
    finish: &(dyn Fn(Polynomial) -> Splitting + Sync),
    context: &Context,
) -> Splitting {
    if traces.is_empty() || ring.degree(&f) < least {
        return finish(f);
    }
    let modulus = Modulus::new(ring, f);
    let (halves, later) = halve(&modulus, &borrowed(traces), context)
        .map_err(|cause| Unfinished::whole(modulus.poly().clone(), cause))?;
    joined(parallel::map_items(ring.work(modulus.costs.gcd), halves, |half| {
        split(ring, (half, &later), least, finish, context)
    }))
}

/// The parts of the modulus where the first trace is 0 and 1, and the other traces reduced.
fn halve(
    modulus: &Modulus,
    traces: &[&Terms],
    context: &Context,
) -> Result<(Vec<Polynomial>, Vec<Polynomial>)> {
    let (ring, mut reduced) = (modulus.ring(), modulus.reduce_all(traces, context)?);
    let even = ring.gcd(modulus.poly(), &reduced.swap_remove(0), context)?;
    let mut halves = vec![ring.quotient(modulus.poly(), &even), even];
    halves.retain(|half| ring.degree(half) > 0);
    Ok((halves, reduced))
}
