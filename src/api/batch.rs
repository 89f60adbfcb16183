//! Factors, roots and irreducibility for a list of polynomials.

use super::{Element, Factorization, Field, Poly};
use crate::factor::shortcuts::batch;
use crate::factor::{roots, Goal, Piece};
use crate::ring::{FieldOperations, Operations};
use crate::runtime::{Context, Result};
use crate::strategy::batch::short_factoring;
use crate::strategy::splitting::Expecting;
use crate::strategy::tuning::{BATCH_GROUP, SIDE_BY_SIDE_WORDS};

/// What an answer takes beyond the terms of its polynomial.
const ANSWER_BYTES: f64 = 256.0;

/// The two ways to the answer about one polynomial.
struct Ways<T> {
    goal: Goal,
    from_pieces: fn(&Poly, Vec<Piece>) -> T,
    alone: fn(&Poly, &Context) -> Result<T>,
}

impl Field {
    /// [`Poly::factor`] of each polynomial, in order, or the first error.
    ///
    /// Short ones are shared among the threads. Those of one degree also share the lanes of a
    /// vector, where [`batch_size`](Field::batch_size) says so.
    ///
    /// ```
    /// let field = splitfield::Field::new(998244353)?;
    /// let cubics = [field.parse("x^3 - 1")?, field.parse("x^3 - x")?];
    /// let counts: Vec<_> = field.factor_many(&cubics)?.iter().map(|f| f.factors().len()).collect();
    /// assert_eq!(counts, [2, 3]);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn factor_many<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<Vec<Factorization>> {
        self.factor_many_with(polys, &Context::new())
    }

    /// [`factor_many`](Field::factor_many) in a context.
    pub fn factor_many_with<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
        context: &Context,
    ) -> Result<Vec<Factorization>> {
        let from_pieces = |f: &Poly, pieces: Vec<Piece>| {
            let parts = pieces.into_iter().map(|piece| (piece.poly, piece.multiplicity));
            Factorization::new(f.leading_coefficient(), parts.collect())
        };
        let ways = Ways { goal: Goal::Factors, from_pieces, alone: Poly::factor_with };
        self.answer_all(&Vec::from_iter(polys), &ways, context)
    }

    /// [`Poly::roots`] of each polynomial, in the manner of [`factor_many`](Field::factor_many).
    pub fn roots_many<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<Vec<Vec<(Element, usize)>>> {
        self.roots_many_with(polys, &Context::new())
    }

    /// [`roots_many`](Field::roots_many) in a context.
    pub fn roots_many_with<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
        context: &Context,
    ) -> Result<Vec<Vec<(Element, usize)>>> {
        let from_pieces = |f: &Poly, pieces: Vec<Piece>| {
            let roots = roots::of_factors(&f.field.ring, &pieces).into_iter();
            roots.map(|(root, times)| (f.field.wrap_elem(root), times)).collect()
        };
        let ways = Ways { goal: Goal::Roots, from_pieces, alone: Poly::roots_with };
        self.answer_all(&Vec::from_iter(polys), &ways, context)
    }

    /// [`Poly::is_irreducible`] of each polynomial, in the manner of
    /// [`factor_many`](Field::factor_many).
    pub fn is_irreducible_many<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<Vec<bool>> {
        self.is_irreducible_many_with(polys, &Context::new())
    }

    /// [`is_irreducible_many`](Field::is_irreducible_many) in a context.
    pub fn is_irreducible_many_with<'a>(
        &self,
        polys: impl IntoIterator<Item = &'a Poly>,
        context: &Context,
    ) -> Result<Vec<bool>> {
        let ways = Ways {
            goal: Goal::Irreducibility(Expecting::Either),
            from_pieces: |_, whole| !whole.is_empty(),
            alone: Poly::is_irreducible_with,
        };
        self.answer_all(&Vec::from_iter(polys), &ways, context)
    }

    /// How many polynomials of this degree are worth gathering for [`factor_many`](Field::factor_many)
    /// and its kin on one thread. It is 1 where that gains nothing. It varies with CPU and version.
    pub fn batch_size(&self, degree: usize) -> usize {
        batch::lanes(&self.ring, degree).unwrap_or(1)
    }

    /// Short polynomials go first, side by side. The rest have the threads and the memory to
    /// themselves, and so does one that failed with its share: its error then comes in its turn.
    fn answer_all<T: Send>(
        &self,
        polys: &[&Poly],
        ways: &Ways<T>,
        context: &Context,
    ) -> Result<Vec<T>> {
        polys.iter().try_for_each(|f| self.check_same(f.field()))?;
        let bytes = polys.iter().map(|f| ANSWER_BYTES + self.ring.bytes(f.len())).sum();
        context.run(bytes, |context| {
            let mut answers = self.answer_short(polys, ways, context);
            context.check()?;
            let answer = |(known, f): (&mut Option<T>, &&Poly)| {
                known.take().map_or_else(|| (ways.alone)(f, context), Ok)
            };
            answers.iter_mut().zip(polys).map(answer).collect()
        })
    }

    fn answer_short<T: Send>(
        &self,
        polys: &[&Poly],
        ways: &Ways<T>,
        context: &Context,
    ) -> Vec<Option<T>> {
        let (len, bits) = (|&i: &usize| polys[i].len(), self.order().bits());
        let is_short = |i: &usize| len(i) * bits.div_ceil(64) <= SIDE_BY_SIDE_WORDS;
        let mut short: Vec<usize> = (0..polys.len()).filter(is_short).collect();
        short.sort_by_key(len);
        let group_len = |len: usize| {
            let is_grouped = self.ring.is_brief(len) || self.batch_size(len - 1) > 1;
            if is_grouped {
                BATCH_GROUP
            } else {
                1
            }
        };
        let groups: Vec<&[usize]> = short
            .chunk_by(|a, b| len(a) == len(b))
            .flat_map(|run| run.chunks(group_len(len(&run[0]).max(1))))
            .collect();
        let work = self.ring.work(short.iter().map(|i| short_factoring(len(i), bits)).sum());
        let found = context.map_shares(work, groups.len(), |group, share| {
            let members: Vec<&Poly> = groups[group].iter().map(|&i| polys[i]).collect();
            self.answer_group(&members, ways, share).unwrap_or_default()
        });
        let mut answers: Vec<Option<T>> = polys.iter().map(|_| None).collect();
        for (group, found) in groups.into_iter().zip(found) {
            group.iter().zip(found).for_each(|(&i, answer)| answers[i] = Some(answer));
        }
        answers
    }

    /// The `polys` have one degree.
    fn answer_group<T>(
        &self,
        polys: &[&Poly],
        ways: &Ways<T>,
        context: &Context,
    ) -> Result<Vec<T>> {
        context.check()?;
        if !batch::serves(&self.ring, polys[0].degree().unwrap_or(0), polys.len()) {
            return polys.iter().map(|f| (ways.alone)(f, context)).collect();
        }
        let monic: Vec<_> = polys.iter().map(|f| self.ring.monic(f.terms.clone())).collect();
        let answer = |(f, pieces): (&&Poly, Option<Vec<Piece>>)| match pieces {
            Some(pieces) => Ok((ways.from_pieces)(f, pieces)),
            None => (ways.alone)(f, context),
        };
        polys
            .iter()
            .zip(batch::answers(&self.ring, &monic, ways.goal, context)?)
            .map(answer)
            .collect()
    }
}
