//! The file of `--checkpoint`, with failures that name it.

use crate::failure::{Failure, Outcome};
use crate::output::notes::note;
use std::io::{self, ErrorKind};
use std::path::Path;

pub struct CheckpointFile {
    /// As the user wrote it.
    pub name: String,
    file: splitfield::CheckpointFile,
}

fn failure(action: &str, name: &str, reason: io::Error) -> Failure {
    Failure::Message(format!("cannot {action} the checkpoint {name}: {reason}"))
}

impl CheckpointFile {
    pub fn claim(path: &Path) -> Outcome<CheckpointFile> {
        let name = path.display().to_string();
        let file = splitfield::CheckpointFile::claim(path).map_err(|error| match error.kind() {
            ErrorKind::InvalidInput => failure("read", &name, error),
            ErrorKind::WouldBlock => failure("lock", &name, error),
            _ => failure("write", &name, error),
        })?;
        if let Some(error) = file.lock_error() {
            note(format_args!("splitfield: warning: cannot lock the checkpoint {name}: {error}"));
        }
        Ok(CheckpointFile { name, file })
    }

    /// None if nothing has been saved yet.
    pub fn load(&self) -> Outcome<Option<Vec<u8>>> {
        self.file.load().map_err(|error| failure("read", &self.name, error))
    }

    pub fn store(&self, bytes: &[u8]) -> Outcome<()> {
        self.file.store(bytes).map_err(|error| failure("write", &self.name, error))
    }
}
