//! Cantor-Zassenhaus splitting of a product of irreducibles of one degree d.
//!
//! The trace of a random polynomial is a constant of the field modulo each factor, and serves a
//! whole subtree. Factors are told apart by characters of it. Where those powers are long, the
//! trace's minimal polynomial is split in the place of f.

use super::characters::{split_and_refine, Characters};
use super::minimal;
use super::trace::trace;
use crate::factor::roots::linear;
use crate::factor::{Splitting, Unfinished};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Random, Result};
use crate::strategy::splitting::prefers_minimal;
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

/// The factors of `f`, all of this degree. `image` is x^q modulo a multiple of f, or zero.
pub fn split(
    ring: &RingRef,
    f: Polynomial,
    degree: usize,
    image: &Terms,
    context: &Context,
) -> Splitting {
    if degree == 1 {
        return linear::split(ring, f, context);
    }
    let characters = Characters::new(ring, degree, ring.degree(&f) / degree, context);
    let known = Inherited { image: image.to_poly(), trace: Polynomial::ZERO };
    Splitter { ring, context, degree, characters }.subtree(f, &known, context.random().word())
}

/// What a subtree inherits, modulo a multiple of its product. Zero stands for not known.
struct Inherited {
    image: Polynomial,
    trace: Polynomial,
}

struct Splitter<'a> {
    ring: &'a RingRef,
    context: &'a Context,
    degree: usize,
    characters: Characters<'a>,
}

impl Splitter<'_> {
    fn subtree(&self, f: Polynomial, known: &Inherited, seed: u64) -> Splitting {
        if self.ring.degree(&f) == self.degree {
            return Ok(vec![f]);
        }
        if self.ring.degree(&f) < 2 * self.degree {
            return Err(Unfinished::forged(f));
        }
        let modulus = Arc::new(Modulus::new(self.ring, f));
        let [image, trace] = [&known.image, &known.trace].map(|g| modulus.reduce(g.clone()));
        split_and_refine(
            &modulus,
            (Inherited { image, trace }, seed),
            |known, random| self.attempt(&modulus, known, random),
            |piece, known, seed| self.subtree(piece, known, seed),
        )
    }

    fn attempt(
        &self,
        modulus: &Arc<Modulus>,
        known: &mut Inherited,
        random: &mut Random,
    ) -> Result<Vec<Polynomial>> {
        let Splitter { ring, context, degree, ref characters } = *self;
        // A trace that is the same modulo all these factors tells none apart.
        if ring.len(&known.trace) <= 1 {
            if known.image.is_zero() {
                known.image = modulus.frobenius_image(context)?;
            }
            let a = ring.random(modulus.degree(), random);
            known.trace = trace(modulus, &known.image, &a, degree, context)?;
        }
        if !ring.is_characteristic_two()
            && prefers_minimal(
                &modulus.costs,
                degree,
                ring.order(),
                characters.order(),
                context.budget(),
            )
        {
            return minimal::split(
                ring,
                modulus,
                &known.trace,
                modulus.degree() / degree,
                random,
                context,
            );
        }
        characters.separate(modulus, &known.trace, random)
    }
}
