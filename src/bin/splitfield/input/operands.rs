//! Reads the operands of one problem, which share their field and their variable.

use super::records::Record;
use super::{integral_json, json, several_json};
use crate::failure::{Failure, Outcome};
use crate::options::notation::Source;
use crate::output::notes::remark;
use crate::run::equations::constant;
use crate::run::session::Session;
use splitfield::text::{Format, Reader, Reading};
use splitfield::{
    Element, Error, Field, MultivariatePoly, Natural, Poly, RationalPoly, ResidueRing,
};

pub struct Operands<'a> {
    pub session: &'a Session,
    /// Whether no other problem is being solved at the same time.
    pub is_alone: bool,
    reader: Reader,
    pub field: Option<Field>,
}

impl Operands<'_> {
    pub fn new(session: &Session, is_alone: bool) -> Operands<'_> {
        let (reader, field) = session.reader();
        Operands { session, is_alone, reader, field }
    }

    /// Makes an error's line count from the start of the stream.
    pub fn read<T>(
        &mut self,
        record: &Record,
        read: impl FnOnce(&mut Reader, &str) -> splitfield::Result<T>,
    ) -> Outcome<T> {
        if let Some(fault) = record.fault {
            return Err(Failure::Message(fault.into()));
        }
        self.session.options.check_width(&record.text)?;
        let outcome = read(&mut self.reader, &record.text);
        self.reader.take_notes().iter().for_each(remark);
        if outcome.is_err() && json::looks_like_json(&record.text) && record.text.contains("\":") {
            return Err(json::misplaced());
        }
        outcome.map_err(|mut error| {
            if let Error::Parse(place) = &mut error {
                place.line += record.line.map_or(0, |line| line - 1);
            }
            error.into()
        })
    }

    fn is_json(&self, record: &Record) -> bool {
        let from = self.session.options.from;
        from == Source::Json || (from == Source::Auto && json::looks_like_json(&record.text))
    }

    pub fn poly(&mut self, record: &Record) -> Outcome<Poly> {
        let poly = if self.is_json(record) {
            let poly = json::read(&record.text, self.field.as_ref(), &self.session.context)?;
            self.reader = self.reader.clone().field(poly.field());
            poly
        } else {
            self.read(record, Reader::poly)?
        };
        self.field.get_or_insert_with(|| poly.field().clone());
        Ok(poly)
    }

    pub fn poly_or_sparse(&mut self, record: &Record) -> Outcome<Reading> {
        if self.is_json(record) {
            return self.poly(record).map(Reading::Dense);
        }
        let reading = self.read(record, Reader::poly_or_sparse)?;
        self.field.get_or_insert_with(|| match &reading {
            Reading::Dense(f) => f.field().clone(),
            Reading::Sparse(f) => f.field().clone(),
        });
        Ok(reading)
    }

    /// Whether it is JSON that names its variables.
    pub fn has_variables(&self, record: &Record) -> bool {
        self.is_json(record) && several_json::has_variables(&record.text)
    }

    pub fn multivariate_poly(
        &mut self,
        record: &Record,
        declared: Option<&[String]>,
    ) -> Outcome<MultivariatePoly> {
        let f = if self.is_json(record) {
            let f = several_json::read(
                &record.text,
                self.field.as_ref(),
                declared,
                &self.session.context,
            )?;
            self.reader = self.reader.clone().field(f.field());
            f
        } else {
            declared.iter().for_each(|names| self.reader = self.reader.clone().variables(*names));
            self.read(record, Reader::multivariate_poly)?
        };
        self.field.get_or_insert_with(|| f.field().clone());
        Ok(f)
    }

    pub fn rational_poly(&mut self, record: &Record) -> Outcome<RationalPoly> {
        self.integral(record, None, Reader::rational_poly)
    }

    pub fn residues(&mut self, record: &Record, ring: &ResidueRing) -> Outcome<Vec<Natural>> {
        self.integral(record, Some(ring.modulus()), |reader, text| reader.residues_in(text, ring))
    }

    pub fn residue(&mut self, record: &Record, ring: &ResidueRing) -> Outcome<Natural> {
        constant(&self.read(record, |reader, text| reader.residues_in(text, ring))?)
    }

    fn integral<T>(
        &mut self,
        record: &Record,
        modulus: Option<&Natural>,
        read: impl FnOnce(&mut Reader, &str) -> splitfield::Result<T>,
    ) -> Outcome<T> {
        if !self.is_json(record) {
            return self.read(record, read);
        }
        let mut reader = Reader::new().context(&self.session.context).format(Format::Expression);
        read(&mut reader, &integral_json::expression(&record.text, modulus)?).map_err(|error| {
            match error {
                Error::Parse(place) => json::fault(place.message),
                error => error.into(),
            }
        })
    }

    pub fn element(&mut self, record: &Record) -> Outcome<Element> {
        let element = self.read(record, Reader::element)?;
        if self.field.is_none() {
            self.reader = self.reader.clone().field(element.field());
        }
        self.field = Some(element.field().clone());
        Ok(element)
    }

    pub fn sequence(&mut self, record: &Record) -> Outcome<(Field, Vec<Element>)> {
        if self.field.is_none() && !["Mod", "mod"].iter().any(|word| record.text.contains(word)) {
            self.session.required_field()?;
        }
        let terms = self.read(record, Reader::sequence)?;
        let field =
            terms.first().map(Element::field).map_or_else(|| self.session.required_field(), Ok)?;
        self.field = Some(field.clone());
        Ok((field.clone(), terms))
    }
}
