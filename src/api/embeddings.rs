//! Maps from one field into another, and the roots of a polynomial beyond its own field.

use super::{Element, Field, Poly};
use crate::factor::embedding::{self, FieldMap};
use crate::ring::{Elem, Operations};
use crate::runtime::{Context, Error, Result};

/// A homomorphism from GF(p^d) into GF(p^k), where d divides k. For d = k it is an isomorphism,
/// which changes the modulus.
///
/// ```
/// use splitfield::{Embedding, Field};
///
/// let aes = Field::extension(&Field::new(2)?.parse("a^8 + a^4 + a^3 + a + 1")?)?;
/// let embedding = Embedding::new(&aes, &Field::with_order(1 << 16)?)?;
/// let (b, c) = (embedding.apply(&aes.element(0x53)?)?, embedding.apply(&aes.element(0xca)?)?);
/// assert_eq!((&b * &c)?.to_u64(), Some(1));
/// assert_eq!(embedding.preimage(&b)?, Some(aes.element(0x53)?));
/// assert_eq!(embedding.preimage(&embedding.target().generator().unwrap())?, None);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Embedding {
    source: Field,
    /// The root of the source's modulus that its generator goes to.
    image: Element,
}

impl Embedding {
    /// One of the d embeddings, and always the same one. A step of a tower stays as it is. Otherwise the
    /// generator of `source` goes to the norm
    /// of that of `target`, if this is a root of its modulus: so it is between Conway polynomials,
    /// and from a field to itself. Failing that, it goes to the least root.
    ///
    /// Beyond those cases, two such embeddings in a row need not give the direct one.
    pub fn new(source: &Field, target: &Field) -> Result<Embedding> {
        Embedding::new_with(source, target, &Context::new())
    }

    /// [`new`](Embedding::new) in a context.
    pub fn new_with(source: &Field, target: &Field, context: &Context) -> Result<Embedding> {
        check_subfield(source, target)?;
        if let Some(generator) = source.generator().filter(|_| target.is_above(source)) {
            return Ok(Embedding { source: source.clone(), image: target.element(generator)? });
        }
        let image = context
            .run(0.0, |context| embedding::canonical_image(&*source.ring, &target.ring, context))?;
        Ok(Embedding { source: source.clone(), image: target.wrap_elem(image) })
    }

    /// The embedding that takes the generator of the extension `source` to `image`, which must be
    /// a root of its modulus.
    pub fn from_image(source: &Field, image: &Element) -> Result<Embedding> {
        check_subfield(source, image.field())?;
        let embedding = Embedding { source: source.clone(), image: image.clone() };
        match source
            .modulus()
            .is_some_and(|modulus| embedding.map().apply(&modulus.terms).is_zero())
        {
            true => Ok(embedding),
            false => {
                Err(Error::invalid(format!("the image is not a root of a modulus of {source}")))
            }
        }
    }

    /// The field that it starts from.
    pub fn source(&self) -> &Field {
        &self.source
    }

    /// The field that it leads into.
    pub fn target(&self) -> &Field {
        self.image.field()
    }

    /// The image of the source's [`generator`](Field::generator), unless that is a prime field.
    pub fn image(&self) -> Option<&Element> {
        self.source.ring.base().map(|_| &self.image)
    }

    /// The image of an element of the source.
    pub fn apply(&self, element: &Element) -> Result<Element> {
        Ok(self.target().wrap_elem(self.map().apply(&self.source.element(element)?.value)))
    }

    /// The polynomial whose coefficients are the images of those of `f`.
    pub fn apply_poly(&self, f: &Poly) -> Result<Poly> {
        self.apply_poly_with(f, &Context::new())
    }

    /// [`apply_poly`](Embedding::apply_poly) in a context.
    pub fn apply_poly_with(&self, f: &Poly, context: &Context) -> Result<Poly> {
        let (f, ring) = (self.source.coerce(f)?, &self.target().ring);
        ring.check_degree(f.len().saturating_sub(1))?;
        context.run(2.0 * ring.bytes(f.len()), |_| {
            Ok(self.target().wrap(self.map().apply_poly(&f.terms)))
        })
    }

    /// The element of the source whose image is `element`, if there is one.
    pub fn preimage(&self, element: &Element) -> Result<Option<Element>> {
        self.preimage_with(element, &Context::new())
    }

    /// [`preimage`](Embedding::preimage) in a context.
    pub fn preimage_with(&self, element: &Element, context: &Context) -> Result<Option<Element>> {
        let element = self.target().element(element)?;
        context.run(0.0, |_| {
            Ok(self.map().preimage(&element.value).map(|value| self.source.wrap_elem(value)))
        })
    }

    /// The sum of the conjugates of an element of the target over the source, in the source.
    ///
    /// ```
    /// use splitfield::{Embedding, Field};
    ///
    /// let down = Embedding::new(&Field::with_order(4)?, &Field::with_order(16)?)?;
    /// let b = down.target().generator().unwrap();
    /// assert_eq!(down.minimal_polynomial(&b)?.to_string(), "x^2 + x + a");
    /// assert_eq!((down.trace(&b)?.to_u64(), down.norm(&b)?.to_u64()), (Some(1), Some(2)));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn trace(&self, element: &Element) -> Result<Element> {
        self.trace_with(element, &Context::new())
    }

    /// [`trace`](Embedding::trace) in a context.
    pub fn trace_with(&self, element: &Element, context: &Context) -> Result<Element> {
        self.descend(element, context, FieldMap::trace).map(|trace| self.source.wrap_elem(trace))
    }

    /// The product of those conjugates, in the source.
    pub fn norm(&self, element: &Element) -> Result<Element> {
        self.norm_with(element, &Context::new())
    }

    /// [`norm`](Embedding::norm) in a context.
    pub fn norm_with(&self, element: &Element, context: &Context) -> Result<Element> {
        self.descend(element, context, FieldMap::norm).map(|norm| self.source.wrap_elem(norm))
    }

    /// The monic polynomial of least degree over the source that has an element of the target as a root.
    pub fn minimal_polynomial(&self, element: &Element) -> Result<Poly> {
        self.minimal_polynomial_with(element, &Context::new())
    }

    /// [`minimal_polynomial`](Embedding::minimal_polynomial) in a context.
    pub fn minimal_polynomial_with(&self, element: &Element, context: &Context) -> Result<Poly> {
        if self.image().is_none() {
            return self.target().element(element)?.minimal_polynomial_with(context);
        }
        self.descend(element, context, FieldMap::minimal_polynomial).map(|f| self.source.wrap(f))
    }

    /// Runs `work` on the conjugates of an element of the target.
    fn descend<'a, T>(
        &'a self,
        element: &Element,
        context: &Context,
        work: fn(FieldMap<'a>, &Elem) -> T,
    ) -> Result<T> {
        let (element, count) =
            (self.target().element(element)?, self.target().degree() / self.source.degree());
        context.check()?;
        context.run(4.0 * self.target().ring.bytes(count), |_| Ok(work(self.map(), &element.value)))
    }

    fn map(&self) -> FieldMap<'_> {
        FieldMap {
            source: &*self.source.ring,
            target: &*self.target().ring,
            image: &self.image.value,
        }
    }
}

fn check_subfield(source: &Field, target: &Field) -> Result<()> {
    if source.characteristic() != target.characteristic() || target.degree() % source.degree() != 0
    {
        return Err(Error::invalid(format!("{source} is not a subfield of {target}")));
    }
    Ok(())
}

impl Poly {
    /// The roots in a field that holds its own by way of [`Embedding::new`], in ascending order,
    /// each with its multiplicity.
    ///
    /// ```
    /// let f = splitfield::Field::new(2)?.parse("(x^2 + x + 1)(x^3 + x + 1)")?;
    /// assert_eq!(f.roots_in(&splitfield::Field::with_order(8)?)?.len(), 3);
    /// let field = f.splitting_field()?;
    /// assert_eq!((field.degree(), f.roots_in(&field)?.len()), (6, 5));
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn roots_in(&self, field: &Field) -> Result<Vec<(Element, usize)>> {
        self.roots_in_with(field, &Context::new())
    }

    /// [`roots_in`](Poly::roots_in) in a context.
    pub fn roots_in_with(&self, field: &Field, context: &Context) -> Result<Vec<(Element, usize)>> {
        let embedding = Embedding::new_with(&self.field, field, context)?;
        embedding.apply_poly_with(self, context)?.roots_with(context)
    }

    /// The least field in which it is a product of linear factors: its own, or else one with the
    /// default modulus, as from [`Field::with_order`].
    pub fn splitting_field(&self) -> Result<Field> {
        self.splitting_field_with(&Context::new())
    }

    /// [`splitting_field`](Poly::splitting_field) in a context.
    pub fn splitting_field_with(&self, context: &Context) -> Result<Field> {
        let mut degree = 1;
        for (part, _) in self.squarefree_with(context)?.factors() {
            for (_, each) in part.distinct_degree_with(context)? {
                degree = (degree / crate::numbers::gcd(degree, each)).saturating_mul(each);
                self.field
                    .prime_field()
                    .check_extension(degree.saturating_mul(self.field.degree()))?;
            }
        }
        match degree {
            1 => Ok(self.field.clone()),
            _ => Field::with_order_with(self.field.order().pow(degree), context),
        }
    }
}
