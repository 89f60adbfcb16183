//! From factors modulo p to factors over the integers.
//!
//! Every true factor is a union of groups of modular factors. At first each group is one factor, and
//! van Hoeij's lattice merges them. So a group that divides f is irreducible, whenever it is tried.
//! The longest modular factor is never lifted: its true factor is what the others leave.

use super::columns::Columns;
use super::polys::{lead, IntegerPoly};
use super::recognition::{full_bits, recognise};
use super::Integers;
use crate::integral::hensel::Lifting;
use crate::kernels::lattice::Knapsack;
use crate::ring::{FieldRing, Operations, Polynomial, RingRef};
use crate::runtime::{Integer, Result};
use crate::strategy::rational::{first_lattice_bits, restarts_with, FIRST_PATIENCE};

/// Places in a list of modular factors.
type Group = Vec<usize>;

/// Some irreducible factors, and what they leave.
pub struct Harvest {
    pub found: Vec<IntegerPoly>,
    pub cofactor: IntegerPoly,
    /// The groups that gave no factor.
    pub open: Vec<Group>,
}

pub fn singletons(count: usize) -> Vec<Group> {
    (0..count).map(|index| vec![index]).collect()
}

fn group_product(ring: &dyn FieldRing, factors: &[Polynomial], group: &Group) -> Polynomial {
    ring.product(&group.iter().map(|&i| factors[i].clone()).collect::<Vec<_>>())
}

impl Integers<'_> {
    /// The irreducible factors of `f`, given all of those modulo a prime.
    pub fn recombine(
        &self,
        mut f: IntegerPoly,
        field: &RingRef,
        mut factors: Vec<Polynomial>,
    ) -> Result<Vec<IntegerPoly>> {
        let mut irreducibles = Vec::new();
        while factors.len() > 1 {
            factors.sort_by_key(|g| field.len(g));
            let lifted = &factors[..factors.len() - 1];
            let Some((harvest, rest)) = self.find_some(&f, field, lifted)? else { break };
            irreducibles.extend(harvest.found);
            // What is left has smaller bounds, so it starts again from the lowest precision.
            let longest = [rest, vec![lifted.len()]].concat();
            let groups = harvest.open.iter().chain([&longest]);
            factors = groups.map(|group| group_product(&**field, &factors, group)).collect();
            f = harvest.cofactor;
        }
        irreducibles.push(f);
        Ok(irreducibles)
    }

    /// Factors that are made of the modular `factors` alone, and those of the latter that are proved to
    /// be in no such factor. It may stop at far fewer groups instead. None if there is no such factor.
    fn find_some(
        &self,
        f: &[Integer],
        field: &RingRef,
        factors: &[Polynomial],
    ) -> Result<Option<(Harvest, Group)>> {
        let mut lifting = Lifting::new(f, field, factors, self.context)?;
        let mut lattice = Knapsack::new(factors.len(), self.settings, self.context);
        let (mut groups, mut unused) = (singletons(factors.len()), Vec::new());
        let degree = factors.iter().map(|g| field.degree(g)).sum();
        let enough = lifting.exponent_for(full_bits(f, degree));
        let first_bits = first_lattice_bits(Columns::least_bound(f), factors.len());
        let (mut target, mut patience) = (lifting.exponent_for(first_bits), FIRST_PATIENCE);
        loop {
            while lifting.exponent() < target {
                lifting.step_towards(target)?;
                if let Some(harvest) = self.harvest(f, &lifting, &groups)? {
                    return Ok(Some((harvest, unused)));
                }
            }
            let (mut columns, mut idle) = (Columns::new(f, &lifting), 0);
            while let Some(column) = (idle < patience).then(|| columns.next()).flatten() {
                idle = if lattice.impose(&column.fractions, column.bits)? { 0 } else { idle + 1 };
                if lattice.is_empty() {
                    return Ok(None);
                }
                let Some(merged) = (idle == 0).then(|| lattice.partition()).flatten() else {
                    continue;
                };
                if merged.0 != groups {
                    (groups, unused) = merged;
                    if let Some(harvest) = self.harvest(f, &lifting, &groups)? {
                        return Ok(Some((harvest, unused)));
                    }
                }
            }
            if restarts_with(groups.len(), factors.len()) {
                let merged = Harvest { found: Vec::new(), cofactor: f.to_vec(), open: groups };
                return Ok(Some((merged, unused)));
            }
            target = if target < enough { enough.min(2 * target) } else { 2 * target };
            patience = patience.saturating_mul(2);
        }
    }

    /// The `groups` that are factors of `f` at this precision, if any are. x does not divide `f`.
    pub fn harvest(
        &self,
        f: &[Integer],
        lifting: &Lifting,
        groups: &[Group],
    ) -> Result<Option<Harvest>> {
        let ring = lifting.ring();
        let (mut candidates, mut open) = (Vec::new(), Vec::new());
        for group in groups {
            let divides = |a: &Integer, b: &Integer| !a.is_zero() && b.div_exact(a).is_some();
            let fits = |g: &IntegerPoly| divides(&g[0], &f[0]) && divides(lead(g), lead(f));
            match recognise(ring, &group_product(ring, lifting.factors(), group), lead(f))
                .filter(fits)
            {
                Some(g) => candidates.push((g, group)),
                None => open.push(group.clone()),
            }
        }
        let (mut found, mut cofactor) = (Vec::new(), None);
        // One division usually proves them all. A batch that fails is halved.
        let mut batches = vec![&candidates[..]];
        while let Some(batch) = batches.pop() {
            let polys: Vec<IntegerPoly> =
                batch.iter().map(|candidate| candidate.0.clone()).collect();
            if polys.is_empty() {
                continue;
            }
            match (self.div_exact(cofactor.as_deref().unwrap_or(f), &self.product(&polys)?)?, batch)
            {
                (Some(quotient), _) => {
                    cofactor = Some(quotient);
                    found.extend(polys);
                }
                (None, [(_, group)]) => open.push(Group::clone(group)),
                (None, _) => batches.extend(batch.chunks(batch.len().div_ceil(2))),
            }
        }
        Ok(cofactor.map(|cofactor| Harvest { found, cofactor, open }))
    }
}
