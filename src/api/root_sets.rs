//! Sets of solutions as residue classes, and how those for coprime moduli combine.

use crate::runtime::{interrupt, limits, Context, Error, Natural, Result};
use crate::strategy::tuning;
use std::collections::BTreeMap;

/// The integers that leave one remainder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ResidueClass {
    /// The least of them.
    pub residue: Natural,
    /// The step between them, which divides the modulus of the equation.
    pub modulus: Natural,
}

/// Solutions modulo an integer, of which there may be far too many to list.
#[derive(Clone, Debug)]
pub struct RootSet {
    classes: Vec<ResidueClass>,
    modulus: Natural,
}

impl RootSet {
    /// The solutions modulo the product of coprime moduli, from the `parts` modulo each.
    pub(super) fn new(parts: Vec<Classes>, modulus: &Natural, context: &Context) -> Result<Self> {
        let count = combinations(&parts);
        Error::check_limit("the number of classes of roots", count, limits::LISTED_ROOTS)?;
        // One part is not combined with anything.
        let lists = if parts.len() == 1 { 2 } else { 4 };
        context.run(list_bytes(lists * count, modulus), |_| {
            let mut classes = combined(parts);
            classes.sort_by(|a, b| a.residue.cmp(&b.residue));
            Ok(RootSet::of_sorted(classes, modulus))
        })
    }

    pub(super) fn of_sorted(classes: Vec<ResidueClass>, modulus: &Natural) -> RootSet {
        RootSet { classes, modulus: modulus.clone() }
    }

    /// Disjoint classes that hold exactly the solutions, by ascending residue.
    pub fn classes(&self) -> &[ResidueClass] {
        &self.classes
    }

    /// The number of solutions below the modulus.
    pub fn count(&self) -> Natural {
        self.classes
            .iter()
            .fold(Natural::default(), |count, class| count.add(&self.modulus.div(&class.modulus)))
    }

    /// The solutions below the modulus, in ascending order. More than
    /// [`LISTED_ROOTS`](limits::LISTED_ROOTS) are refused, and so is a list that the system has no
    /// memory for.
    pub fn list(&self) -> Result<Vec<Natural>> {
        let count = self.count().to_usize().unwrap_or(usize::MAX);
        check_listable(count, &self.modulus)?;
        // Sorting takes half as much again.
        Context::new().probe(1.5 * list_bytes(count, &self.modulus))?;
        let members = self.classes.iter().flat_map(|ResidueClass { residue, modulus }| {
            std::iter::successors(Some(residue.clone()), |root| Some(root.add(modulus)))
                .take_while(|root| *root < self.modulus)
        });
        let mut roots = Vec::with_capacity(count);
        roots.extend(members);
        roots.sort();
        Ok(roots)
    }
}

/// Refuses a list of `count` residues that is past the limits.
pub fn check_listable(count: usize, modulus: &Natural) -> Result<()> {
    Error::check_limit("the number of roots", count, limits::LISTED_ROOTS)?;
    let words = count.saturating_mul(modulus.bits() / 64);
    Error::check_limit("the size of the roots in words", words, limits::POLYNOMIAL_WORDS)
}

fn list_bytes(count: usize, modulus: &Natural) -> f64 {
    count as f64 * (32 + modulus.bits() / 8) as f64
}

/// The solutions modulo one prime power, which may be computed only as they are taken.
pub type Classes = Box<dyn ExactSizeIterator<Item = ResidueClass>>;

/// Each choice of one class from each part makes a class modulo the product.
fn combinations(parts: &[Classes]) -> usize {
    parts.iter().map(|part| part.len()).fold(1, usize::saturating_mul)
}

fn combined(parts: Vec<Classes>) -> Vec<ResidueClass> {
    if combinations(&parts) == 0 {
        return Vec::new();
    }
    let meet = |known: Vec<ResidueClass>, part: Vec<ResidueClass>| {
        known.iter().flat_map(|a| part.iter().map(move |b| intersection(a, b))).collect()
    };
    let everything = || vec![ResidueClass { residue: 0.into(), modulus: 1.into() }];
    parts.into_iter().map(Iterator::collect).reduce(meet).unwrap_or_else(everything)
}

/// Of classes whose moduli are coprime.
fn intersection(a: &ResidueClass, b: &ResidueClass) -> ResidueClass {
    interrupt::poll(a.modulus.bits() + b.modulus.bits());
    let gap = b.residue.add(&b.modulus).sub(&a.residue.rem(&b.modulus));
    let steps = gap.mul(&inverse(&a.modulus, &b.modulus)).rem(&b.modulus);
    ResidueClass {
        residue: a.residue.add(&a.modulus.mul(&steps)),
        modulus: a.modulus.mul(&b.modulus),
    }
}

fn inverse(a: &Natural, modulus: &Natural) -> Natural {
    match modulus.is_one() {
        true => Natural::default(),
        false => a.inverse_mod(modulus).expect("the primes are distinct"),
    }
}

/// The least solution in all the `parts` at once, or any where that would take too much.
///
/// The least is a subset sum, and is found by meeting in the middle: only the combinations within
/// each half of the parts are listed.
pub fn one_solution(
    parts: Vec<Classes>,
    modulus: &Natural,
    context: &Context,
) -> Result<Option<Natural>> {
    if combinations(&parts) == 0 {
        return Ok(None);
    }
    let is_few = check_listable(combinations(&parts), modulus).is_ok();
    let halves = balanced_halves(parts);
    let longer = combinations(&halves[0]).max(combinations(&halves[1]));
    let bytes = 4.0 * list_bytes(longer, modulus);
    if (is_few || longer <= tuning::BRIEF_HALF) && context.reserve(bytes, "").is_ok() {
        return context.run(bytes, |_| Ok(least_in_both(halves.map(combined))));
    }
    context.run(0.0, |_| {
        let firsts = halves.into_iter().flatten().filter_map(|mut part| part.next());
        Ok(firsts.reduce(|a, b| intersection(&a, &b)).map(|class| class.residue))
    })
}

fn balanced_halves(mut parts: Vec<Classes>) -> [Vec<Classes>; 2] {
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut halves = [Vec::new(), Vec::new()];
    for part in parts {
        let shorter = usize::from(combinations(&halves[1]) < combinations(&halves[0]));
        halves[shorter].push(part);
    }
    halves
}

/// The least integer that lies in a class of each half.
fn least_in_both(halves: [Vec<ResidueClass>; 2]) -> Option<Natural> {
    let [left, right] = halves.map(|classes| {
        let mut by_modulus = BTreeMap::<Natural, Vec<Natural>>::new();
        for ResidueClass { residue, modulus } in classes {
            by_modulus.entry(modulus).or_default().push(residue);
        }
        by_modulus
    });
    left.iter().flat_map(|a| right.iter().filter_map(move |b| least_sum(a, b))).min()
}

/// A modulus, and residues modulo it.
type Residues<'a> = (&'a Natural, &'a Vec<Natural>);

/// An x that is a modulo m and b modulo n is the sum of a term for a and one for b, modulo m n.
/// For each a, the best b is the first whose term carries that sum past m n, or else the least.
fn least_sum((m, left): Residues, (n, right): Residues) -> Option<Natural> {
    let (product, over_n, over_m) = (m.mul(n), inverse(n, m), inverse(m, n));
    let term = |residue: &Natural, reciprocal: &Natural, own: &Natural, other: &Natural| {
        interrupt::poll(product.bits());
        residue.mul(reciprocal).rem(own).mul(other)
    };
    let mut terms: Vec<Natural> = right.iter().map(|b| term(b, &over_m, n, m)).collect();
    terms.sort();
    let best = |first: Natural| {
        let gap = product.sub(&first);
        let second = terms.get(terms.partition_point(|term| *term < gap)).unwrap_or(&terms[0]);
        first.add(second).rem(&product)
    };
    left.iter().map(|a| best(term(a, &over_n, m, n))).min()
}
