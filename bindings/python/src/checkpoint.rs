//! A job's checkpoint file, with its failures as Python's exceptions.

use pyo3::exceptions::{PyBlockingIOError, PyOSError, PyValueError};
use pyo3::prelude::*;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

pub struct CheckpointFile {
    path: PathBuf,
    file: splitfield::CheckpointFile,
}

fn exception(path: &Path, error: io::Error) -> PyErr {
    let message = format!("cannot use the checkpoint {}: {error}", path.display());
    match (error.raw_os_error(), error.kind()) {
        // The number chooses the subclass.
        (Some(number), _) => PyOSError::new_err((number, message)),
        (None, ErrorKind::WouldBlock) => PyBlockingIOError::new_err(message),
        (None, _) => PyValueError::new_err(message),
    }
}

impl CheckpointFile {
    pub fn claim(path: &Bound<'_, PyAny>) -> PyResult<CheckpointFile> {
        let (py, path): (_, PathBuf) = (path.py(), path.extract()?);
        let file = splitfield::CheckpointFile::claim(&path).map_err(|e| exception(&path, e))?;
        let claimed = CheckpointFile { path, file };
        claimed.file.lock_error().map_or(Ok(()), |error| claimed.warn(py, "lock", error))?;
        Ok(claimed)
    }

    pub fn load(&self, py: Python<'_>) -> PyResult<Option<Vec<u8>>> {
        py.detach(|| self.file.load()).map_err(|error| exception(&self.path, error))
    }

    pub fn store(&self, py: Python<'_>, checkpoint: &[u8]) -> PyResult<()> {
        py.detach(|| self.file.store(checkpoint)).map_err(|error| exception(&self.path, error))
    }

    /// A failure leaves the last checkpoint whole, and is no reason to throw the work away.
    pub fn update(&self, py: Python<'_>, checkpoint: &[u8]) -> PyResult<()> {
        py.detach(|| self.file.store(checkpoint)).or_else(|error| self.warn(py, "write", &error))
    }

    fn warn(&self, py: Python<'_>, action: &str, error: &io::Error) -> PyResult<()> {
        let message = format!("cannot {action} the checkpoint {}: {error}", self.path.display());
        py.import("splitfield._notes")?.call_method1("warn", (message,)).map(drop)
    }
}
