//! Composition g(h) mod f by Kedlaya and Umans, for one h and many g.
//!
//! With d^m at least the degree n of f, the base-d digits of the exponents rewrite g as a
//! polynomial G in m variables, of degree below d in each. With h_i = h^(d^i) mod f, g(h) is
//! G(h_0, ..., h_(m-1)) modulo f, and that has at most N = m (d - 1) (n - 1) + 1 terms. So it is
//! interpolated from N values of G, which `multimodular` finds over the integers.
//!
//! As m grows the cost tends to n^(1 + e) log q bit operations, for any e > 0.

mod lifting;
mod multimodular;
#[cfg(test)]
mod tests;

use crate::factor::embedding::{canonical_image, FieldMap};
use crate::factor::search::random_irreducible;
use crate::factor::stages::{distinct_degree, KnownSteps, Rest};
use crate::ring::{prime_field, Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::kedlaya_umans::Sizes;
use crate::strategy::{tuning, Estimate};
use crate::univariate::quotient::frobenius::{Demand, Map, Method};
use crate::univariate::quotient::Modulus;
use crate::univariate::ExtensionRing;
use crate::univariate::ProductTree;
use lifting::Lifting;
use multimodular::Points;
use std::sync::Arc;

/// The default scan, with every Frobenius map as such a composition.
pub fn scan(rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    let modulus = Arc::new(known.modulus.restricted_to(&Composing));
    distinct_degree::scan(rest, KnownSteps { modulus, ..known }, context)
}

fn cheapest(modulus: &Modulus) -> Sizes {
    let facts = modulus.ring().facts();
    Sizes::cheapest((&facts.characteristic, facts.degree), modulus.degree())
}

/// A field with enough points, and where the small field's generator lies in it.
struct Extension {
    ring: RingRef,
    image: Elem,
}

impl Extension {
    /// Of this `degree` over the field of `small`.
    fn new(small: &dyn FieldRing, degree: usize, context: &Context) -> Result<Extension> {
        let facts = small.facts();
        let base = prime_field(&facts.characteristic, facts.settings)?.expect("p is prime");
        let modulus = random_irreducible(&base, degree * facts.degree, None, context)?;
        let ring: RingRef = Arc::new(ExtensionRing::new(base, modulus, false));
        Ok(Extension { image: canonical_image(small, &ring, context)?, ring })
    }

    fn map<'a>(&'a self, small: &'a dyn FieldRing) -> FieldMap<'a> {
        FieldMap { source: small, target: &*self.ring, image: &self.image }
    }
}

pub struct KedlayaUmans {
    modulus: Arc<Modulus>,
    /// Where the field has fewer than N elements.
    extension: Option<Extension>,
    tree: ProductTree,
    lifting: Lifting,
    /// The values of the h_i at the points of the tree.
    points: Points,
}

impl KedlayaUmans {
    /// `h` is reduced. Tables that do not fit the budget are refused.
    pub fn new(modulus: &Arc<Modulus>, h: &Terms, context: &Context) -> Result<KedlayaUmans> {
        KedlayaUmans::with_sizes(modulus, h, cheapest(modulus), context)
    }

    fn with_sizes(
        modulus: &Arc<Modulus>,
        h: &Terms,
        sizes: Sizes,
        context: &Context,
    ) -> Result<KedlayaUmans> {
        let advice = "kedlaya-umans cannot shrink its tables; the default algorithm can";
        context.reserve(
            sizes.bytes(|points| ProductTree::bytes(modulus.ring(), points)) / tuning::TABLE_SHARE,
            advice,
        )?;
        let small = modulus.ring();
        let extension =
            (sizes.extension > 1).then(|| Extension::new(small, sizes.extension, context));
        let extension = extension.transpose()?;
        let ring = extension.as_ref().map_or(small, |field| &*field.ring);
        let abscissas: Vec<Elem> = (0..sizes.points).map(|j| ring.element(&j.into())).collect();
        let (tree, lifting) =
            (ProductTree::of_points(ring, &abscissas), Lifting::new(ring, sizes.grid));

        let (mut power, mut coordinates) = (h.to_poly(), Vec::new());
        for variable in 0..sizes.grid.variables {
            if variable > 0 {
                power = modulus.pow(&power, &(sizes.grid.side as u64).into(), context)?;
            }
            let embedded = extension.as_ref().map(|field| field.map(small).apply_poly(&power));
            let values = tree.evaluate(ring, embedded.as_ref().unwrap_or(&power));
            coordinates.push(values.iter().map(|value| lifting.integer(ring, value)).collect());
        }
        let settings = ring.facts().settings;
        let points = Points::new(sizes.grid, coordinates, lifting.value_bits(), settings, context)?;
        Ok(KedlayaUmans { modulus: modulus.clone(), extension, tree, lifting, points })
    }

    /// g(h), for a reduced `g`.
    pub fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        let small = self.modulus.ring();
        Ok(self.modulus.reduce(match &self.extension {
            None => self.unreduced(small, g, context)?,
            Some(field) => {
                let map = field.map(small);
                let composed = self.unreduced(map.target, &map.apply_poly(g), context)?;
                let restricted = |c| map.preimage(&c).expect("g and h lie over the small field");
                small.collect(&mut map.target.coefficients(&composed).map(restricted))
            }
        }))
    }

    /// G(h_0, ..., h_(m-1)), over the field of the points.
    fn unreduced(&self, ring: &dyn FieldRing, g: &Terms, context: &Context) -> Result<Polynomial> {
        let lifted: Vec<_> = ring.coefficients(g).map(|c| self.lifting.integer(ring, &c)).collect();
        let values =
            self.points.values(&lifted, |value| self.lifting.element(ring, value), context)?;
        self.tree.interpolate(ring, &values)
    }
}

/// The Frobenius map as such a composition with its image of x. No cost would ever choose it, so
/// it serves only a modulus that is restricted to it.
struct Composing;

impl Method for Composing {
    fn estimate(&self, modulus: &Modulus, _: Demand) -> Option<Estimate> {
        Some(cheapest(modulus).estimate())
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        _: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        Ok(Some(Box::new(KedlayaUmans::new(modulus, image, context)?)))
    }
}

impl Map for KedlayaUmans {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        KedlayaUmans::apply(self, g, context)
    }
}
