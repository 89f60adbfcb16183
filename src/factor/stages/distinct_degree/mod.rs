//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup).
//!
//! An irreducible g divides x^(q^i) - x^(q^j) exactly when its degree divides i - j. With l baby
//! steps h_i = x^(q^i) and giant steps H_j = x^(q^(lj)), the product of the H_j - h_i collects
//! the factors whose degrees lie in one interval of length l. Gcds are taken of several
//! intervals at once, and the scan ends early if what is left proves irreducible.

mod intervals;
mod pace;
mod steps;

use super::rest::Rest;
use crate::ring::Polynomial;
use crate::runtime::{Context, Result};
use crate::univariate::quotient::Modulus;
use pace::Pace;
use std::sync::Arc;
use steps::{BabySteps, GiantSteps};

/// Takes the factors out of `rest`, which divides the modulus, degree by degree. `image` is x^q.
pub fn scan(
    mut rest: Rest,
    modulus: Arc<Modulus>,
    image: Polynomial,
    context: &Context,
) -> Result<()> {
    let mut babies = BabySteps::new(modulus, image, context);
    let mut pace = Pace::new(&rest, &mut babies, context);
    while let Some(count) = pace.baby_steps(&rest, &babies) {
        rest.collect(babies.take(count)?);
        if pace.gcd_is_due(&rest, &babies) {
            rest.divide_out(babies.modulus(), &|degree| babies.term(degree))?;
            pace.adapt_babies(&rest, &mut babies)?;
        }
    }

    let mut giants = GiantSteps::after(babies, rest.cleared());
    while let Some(count) = pace.giant_steps(&rest, &mut giants)? {
        rest.collect(giants.take(count, rest.bound())?);
        rest.divide_out(giants.modulus(), &|degree| giants.term(degree))?;
        if pace.test_is_due(&rest, &giants) && giants.prove_irreducible(&rest)? {
            return rest.finish_as_irreducible();
        }
        pace.adapt_giants(&rest, &mut giants)?;
    }
    rest.finish()
}
