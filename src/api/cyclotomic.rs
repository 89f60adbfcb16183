//! Cyclotomic polynomials and cosets.

use super::running::unbudgeted;
use super::{Field, Poly};
use crate::numbers::cosets::{totient, Unit};
use crate::ring::{FieldOperations, Operations};
use crate::runtime::{limits, Context, Error, Result};
use crate::strategy::tuning;
use crate::univariate::cyclotomic::cyclotomic;

impl Field {
    /// The n-th cyclotomic polynomial, for n from 1. Factoring recognises it, and then takes little
    /// longer than writing the factors down.
    ///
    /// ```
    /// let phi = splitfield::Field::new(2)?.cyclotomic(15)?;
    /// assert_eq!(phi.factor()?.to_string(), "(x^4 + x + 1) * (x^4 + x^3 + 1)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn cyclotomic(&self, n: usize) -> Result<Poly> {
        self.cyclotomic_with(n, &unbudgeted())
    }

    /// [`cyclotomic`](Field::cyclotomic) in a context.
    pub fn cyclotomic_with(&self, n: usize, context: &Context) -> Result<Poly> {
        let degree = cyclotomic_degree(n)?;
        self.ring.check_degree(degree)?;
        context.run(3.0 * self.ring.bytes(degree), |_| Ok(self.wrap(cyclotomic(&*self.ring, n))))
    }

    /// The orbits of multiplication by q modulo n, which is prime to p. There is one for each factor of
    /// x^n - 1, and its length is that factor's degree. Each starts with its least member, and they
    /// ascend by that.
    ///
    /// ```
    /// let cosets = splitfield::Field::new(2)?.cyclotomic_cosets(7)?;
    /// assert_eq!(cosets, [vec![0], vec![1, 2, 4], vec![3, 6, 5]]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn cyclotomic_cosets(&self, n: usize) -> Result<Vec<Vec<usize>>> {
        self.cyclotomic_cosets_with(n, &Context::new())
    }

    /// [`cyclotomic_cosets`](Field::cyclotomic_cosets) in a context.
    pub fn cyclotomic_cosets_with(&self, n: usize, context: &Context) -> Result<Vec<Vec<usize>>> {
        Error::check_limit("the modulus of cyclotomic cosets", n, limits::DEGREE)?;
        if n == 0 || self.ring.inseparable_part(n) > 1 {
            return Err(Error::invalid("the modulus of cyclotomic cosets must be prime to p"));
        }
        let q = Unit::new(self.order(), n);
        context.run(n as f64 * tuning::LISTED_COSET_BYTES, |context| {
            let orbit = |leader| context.check().map(|()| q.orbit(leader).collect());
            q.cosets().leaders.into_iter().map(orbit).collect()
        })
    }
}

/// It refuses an index that has no polynomial within the limit on degrees.
pub fn cyclotomic_degree(n: usize) -> Result<usize> {
    if n == 0 {
        return Err(Error::invalid("the index of a cyclotomic polynomial is at least 1"));
    }
    // Up to here, no n is more than 8 times its totient.
    let degree = if n / 8 <= limits::DEGREE { totient(n) } else { usize::MAX };
    Error::check_limit("the degree", degree, limits::DEGREE).map(|()| degree)
}
