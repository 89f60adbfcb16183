//! An irreducible polynomial of given degree with no search, after Adleman and Lenstra, "Finding
//! irreducible polynomials over finite fields" (doi:10.1145/12130.12166).
//!
//! Each prime power in the degree gets a polynomial of its own. The product of a root of each has the
//! whole degree, and its power sums are the products of theirs.

use crate::factor::pipeline::Pipeline;
use crate::numbers::cosets::Unit;
use crate::numbers::{prime_divisors, WordPrime};
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial, RingRef};
use crate::runtime::{Context, Result};
use crate::strategy::composition::projection_height;
use crate::strategy::tuning;
use crate::univariate::composition::compose;
use crate::univariate::cyclotomic::cyclotomic;
use crate::univariate::quotient::Modulus;
use crate::univariate::series::{irreducible_with_power_sums, power_sums, shortest_recurrence};

/// It is monic, and no random choice shows in it. The `degree` is above 0.
pub fn construct(ring: &RingRef, degree: usize, context: &Context) -> Result<Polynomial> {
    if is_other_prime(&**ring, degree + 1) && Unit::new(ring.order(), degree + 1).order() == degree
    {
        return Ok(cyclotomic(&**ring, degree + 1));
    }
    let part = |prime: usize| of_prime_power(ring, prime, power_in(prime, degree), context);
    let mut parts = prime_divisors(degree).into_iter().map(part).collect::<Result<Vec<_>>>()?;
    if parts.len() <= 1 {
        return Ok(parts.pop().unwrap_or_else(|| ring.linear(&ring.neg_elem(ring.one()))));
    }
    let sums = |len: usize| {
        let each: Vec<Polynomial> = parts.iter().map(|f| power_sums(&**ring, f, len)).collect();
        let product = |j: usize| {
            each.iter()
                .fold(ring.one().clone(), |all, sums| ring.mul_elems(&all, &ring.coeff(sums, j)))
        };
        ring.collect(&mut (0..len).map(product))
    };
    irreducible_with_power_sums(&**ring, &sums, degree, context)
}

/// Whether `n` is a prime other than p.
fn is_other_prime(ring: &dyn FieldRing, n: usize) -> bool {
    WordPrime::checked(n as u64).is_some() && ring.inseparable_part(n) == 1
}

/// The largest power of `prime` that divides `n`.
fn power_in(prime: usize, n: usize) -> usize {
    if n % prime == 0 {
        prime * power_in(prime, n / prime)
    } else {
        1
    }
}

/// The `degree` is a power of `prime`. It is built over GF(p), with as many more of that prime as k has.
/// Over GF(p^k), the factors then have the degree wanted.
fn of_prime_power(
    ring: &RingRef,
    prime: usize,
    degree: usize,
    context: &Context,
) -> Result<Polynomial> {
    let base = ring.base().unwrap_or(ring);
    let whole = degree.saturating_mul(power_in(prime, ring.facts().degree));
    ring.check_degree(whole)?;
    let f =
        context.run(ring.working_bytes(whole), |context| match base.inseparable_part(prime) {
            1 => gauss_period(base, prime, whole, context),
            _ => Ok(artin_schreier(&**base, prime, whole)),
        })?;
    let f = base.inflate(&f, ring.slot());
    if whole == degree {
        return Ok(f);
    }
    let mut job = Pipeline::new(ring, f);
    job.run(context, &mut |_| Ok(()))?;
    let factors = job.pieces.into_iter().map(|piece| piece.poly);
    Ok(factors.min_by(|a, b| ring.compare(a, b)).expect("it is not constant"))
}

/// Varshamov's sequence over GF(p): x^p - x - 1, and then the reverse of each at that polynomial.
fn artin_schreier(ring: &dyn FieldRing, p: usize, degree: usize) -> Polynomial {
    let step = ring.sub(&ring.monomial(p), &ring.add(&ring.monomial(1), ring.one()));
    let mut f = step.clone();
    while ring.degree(&f) < degree {
        f = compose(ring, &ring.reverse(&f, ring.len(&f)), &step);
    }
    ring.monic(f)
}

/// The minimal polynomial of the sum of the z^h, where z has the prime order l = t `degree` + 1, and h
/// runs through the t roots of h^t = 1 modulo l. It has that degree if p is no `prime`-th power modulo l.
fn gauss_period(
    ring: &RingRef,
    prime: usize,
    degree: usize,
    context: &Context,
) -> Result<Polynomial> {
    let serves = |&l: &usize| {
        is_other_prime(&**ring, l) && Unit::new(ring.order(), l).power((l - 1) / prime) != 1
    };
    let mut l = degree + 1;
    while !serves(&l) {
        l += degree;
        ring.check_degree(l)?;
    }
    context.run(ring.working_bytes(l), |context| {
        let (modulus, period) = (
            Modulus::new(ring, ring.sub(&ring.monomial(l), ring.one())),
            period(&**ring, l, degree),
        );
        let height =
            projection_height(&modulus.costs, 2 * degree, tuning::TABLE_SHARE * context.budget());
        let (powers, mut random) =
            (modulus.power_list(&period, height, context)?, context.random());
        loop {
            // A multiple of x - 1 sees only the roots of unity other than 1.
            let form = ring.mul(&ring.random(l - 1, &mut random), &ring.linear(ring.one()));
            let terms = modulus.project_powers(&form, &powers, 2 * degree, context)?;
            if !terms.is_zero() {
                return shortest_recurrence(&**ring, &terms, 2 * degree, context);
            }
        }
    })
}

/// The sum of the x^h over the `degree`-th powers h modulo the prime `l`.
fn period(ring: &dyn FieldRing, l: usize, degree: usize) -> Polynomial {
    let mut powers = (1..l).map(|value| Unit { value: Unit { value, n: l }.power(degree), n: l });
    let generator = powers.find(|unit| unit.order() == (l - 1) / degree);
    let mut sum = Polynomial::ZERO;
    for h in generator.expect("the units are cyclic").orbit(1) {
        ring.add_at(&mut sum, ring.one(), h);
    }
    sum
}
