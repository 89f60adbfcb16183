//! Text in the forms of other systems, under the names that the command gives them.

use crate::convert::{exception, warn};
use crate::running::{run, UNBOUNDED};
use pyo3::prelude::*;
use splitfield::text::{Format, Note, Reader, Style};
use splitfield::{Context, Field, Result};

pub fn format(name: &str) -> PyResult<Format> {
    name.parse().map_err(exception)
}

pub fn style(name: &str) -> PyResult<Style> {
    name.parse().map_err(exception)
}

/// What `reading` gets from a reader over `field`.
pub fn read<T: Send>(
    py: Python<'_>,
    field: &Field,
    reading: impl FnOnce(&mut Reader) -> Result<T> + Send,
) -> PyResult<T> {
    read_with(py, |reader, _| {
        *reader = reader.clone().field(field);
        reading(reader)
    })
}

/// What `reading` gets from a reader in the context of this call. Its notes become warnings.
pub fn read_with<T: Send>(
    py: Python<'_>,
    reading: impl FnOnce(&mut Reader, &Context) -> Result<T> + Send,
) -> PyResult<T> {
    let (value, notes) = run(py, UNBOUNDED, |context| {
        let mut reader = Reader::new().context(context);
        Ok((reading(&mut reader, context)?, reader.take_notes()))
    })?;
    // Python has no flags.
    let reworded =
        |note: &Note| note.to_string().replace("--integers elements", "as entries of a list");
    notes.iter().try_for_each(|note| warn(py, reworded(note))).map(|()| value)
}
