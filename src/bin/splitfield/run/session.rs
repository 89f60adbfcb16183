//! What all the problems of one run share: the field, the context, and the way to read.

use super::checkpoint::CheckpointFile;
use super::command::Needs;
use crate::failure::{Failure, Outcome};
use crate::options::notation::Integers;
use crate::options::shared::Solving;
use crate::options::{field, Options};
use splitfield::text::Reader;
use splitfield::{Context, Embedding, Field, IntegersModulo, ResidueRing};
use std::sync::OnceLock;

pub struct Session {
    pub options: Options,
    pub field: Option<Field>,
    /// The ring of `--modulo`, for equations and for arithmetic.
    pub integers: Option<IntegersModulo>,
    pub residues: Option<ResidueRing>,
    /// The way into the field of `--into`.
    pub embedding: Option<Embedding>,
    /// The letter that `--modulus` is written in.
    generator: Option<String>,
    pub context: Context,
    pub checkpoint: Option<CheckpointFile>,
    /// One for each thread, with its field. Each makes its own, so that none share a cache line.
    readers: Vec<OnceLock<(Reader, Option<Field>)>>,
    pub threads: usize,
}

impl Session {
    pub fn new(needs: &Needs, options: Options, context: Context) -> Outcome<Session> {
        splitfield::backend()?;
        options.check_notation(needs.has_factors)?;
        options.check_place(needs)?;
        // Before anything slow, so that a second run is refused at once.
        let checkpoint = needs.checkpoint.map(CheckpointFile::claim).transpose()?;
        let (field, generator) = field::from_flags(&options, &context)?;
        field.iter().try_for_each(|field| options.to.style().check(field))?;
        if needs.is_rational || needs.sweep.is_some() || needs.modulus.is_some() {
            options.check_integer_notation()?;
        }
        let threads = rayon::current_num_threads();
        let readers = vec![OnceLock::new(); threads];
        let residues = needs.modulus.map(ResidueRing::new).transpose()?;
        let (integers, embedding) = (None, None);
        let mut session = Session {
            options,
            field,
            integers,
            residues,
            embedding,
            generator,
            context,
            checkpoint,
            readers,
            threads,
        };
        if let Some(Solving { modulo: Some(n), factors, .. }) = needs.solving {
            session.integers = Some(IntegersModulo::new_with(n, factors, &session.context)?);
        }
        if let Some(into) = needs.into {
            session.embedding = field::embedding(into, &session)?;
        }
        Ok(session)
    }

    /// A fresh reader and its field, for the calling thread.
    pub fn reader(&self) -> (Reader, Option<Field>) {
        let thread = rayon::current_thread_index().unwrap_or(0) % self.readers.len();
        let make = || {
            // Threads that share a field contend for its reference count, which shows on tiny
            // problems. A one-word prime field is cheap to make again.
            let shared =
                self.field.as_ref().filter(|field| thread > 0 && field.modulus().is_none());
            let own = shared.and_then(|field| Field::new(field.order().to_u64()?).ok());
            let field = own.or_else(|| self.field.clone());
            (field.iter().fold(self.reader_without_field(), Reader::field), field)
        };
        self.readers[thread].get_or_init(make).clone()
    }

    fn reader_without_field(&self) -> Reader {
        let Options { from, width, integers, .. } = &self.options;
        let reader = Reader::new()
            .context(&self.context)
            .format(from.format())
            .integers_are_elements(*integers == Integers::Elements);
        let reader = width.iter().fold(reader, |reader, &width| reader.width(width as usize));
        self.generator.as_deref().into_iter().fold(reader, Reader::generator)
    }

    pub fn required_field(&self) -> Outcome<&Field> {
        self.field
            .as_ref()
            .ok_or_else(|| Failure::Usage("this command needs a field: give -p or -q".into()))
    }
}

impl Options {
    /// Refuses flags that name two places to work in.
    fn check_place(&self, needs: &Needs) -> Outcome<()> {
        let is_modulo = needs.modulus.is_some()
            || needs.solving.is_some_and(|solving| solving.modulo.is_some());
        let is_power = needs.solving.is_some_and(|solving| solving.power.is_some());
        let has_field = self.prime.is_some() || self.order.is_some() || !self.modulus.is_empty();
        let goes_into =
            needs.into.is_some_and(|into| into.into.is_some() || into.into_modulus.is_some());
        let places = [
            ("--modulo", is_modulo),
            ("--over", needs.is_rational),
            ("--primes", needs.sweep.is_some()),
        ];
        let places: Vec<&str> =
            places.into_iter().filter(|place| place.1).map(|place| place.0).collect();
        let fault = match places[..] {
            [first, second, ..] => format!("{first} and {second} name different rings"),
            [place] if has_field => format!("{place} takes the place of -p, -q and --modulus"),
            _ if goes_into && (is_modulo || is_power) => {
                "--into is for roots in a field, not for --power or --modulo".into()
            }
            [place] if goes_into || is_power => {
                format!("--into and --power do not go with {place}")
            }
            _ => return Ok(()),
        };
        Err(Failure::Usage(fault))
    }
}
