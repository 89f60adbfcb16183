//! A checkpoint's file: held by one run at a time, and replaced atomically.

use crate::failure::{Failure, Outcome};
use crate::notes::note;
use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Linux follows no more.
const MOST_LINKS: usize = 40;

pub struct CheckpointFile {
    /// As the user wrote it.
    pub name: String,
    /// Past any symbolic links, so that they stay, and all lead to one lock.
    target: PathBuf,
    /// A file of its own, since a lock on the checkpoint would be lost with each replacement.
    _lock: File,
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut path = path.as_os_str().to_owned();
    path.push(suffix);
    path.into()
}

fn lock_path(target: &Path) -> PathBuf {
    with_suffix(target, ".splitfield-lock")
}

/// Unlike `fs::canonicalize`, it also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(MOST_LINKS + 1).last().unwrap_or_default()
}

/// None if another process has the lock. The system releases it however a process ends.
fn lock(path: &Path) -> io::Result<Option<File>> {
    loop {
        let file = File::options().append(true).create(true).open(path)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return Ok(None),
            Err(TryLockError::Error(error)) => {
                note(format_args!("splitfield: warning: cannot lock {}: {error}", path.display()));
                return Ok(Some(file));
            }
            Ok(()) if is_at(&file, path)? => return Ok(Some(file)),
            // The run before has just removed it.
            Ok(()) => {}
        }
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        named => Ok(named?.ino() == file.metadata()?.ino()),
    }
}

#[cfg(not(unix))]
fn is_at(_: &File, _: &Path) -> io::Result<bool> {
    Ok(true)
}

/// Only where `is_at` can tell is it safe to remove a lock's file.
#[cfg(unix)]
impl Drop for CheckpointFile {
    fn drop(&mut self) {
        let _ = fs::remove_file(lock_path(&self.target));
    }
}

/// A new file with the mode of `model`, and its owner and group as far as that is allowed.
fn create_like(path: &Path, model: Option<Metadata>) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create_new(true);
    let Some(model) = model else { return options.open(path) };
    #[cfg(unix)]
    use std::os::unix::fs::{fchown, MetadataExt, OpenOptionsExt};
    #[cfg(unix)]
    options.mode(0o600);
    let file = options.open(path)?;
    #[cfg(unix)]
    let _ = fchown(&file, Some(model.uid()), Some(model.gid()))
        .or_else(|_| fchown(&file, None, Some(model.gid())));
    // Some file systems have no modes to set.
    let _ = file.set_permissions(model.permissions());
    Ok(file)
}

fn failure(action: &str, name: &str, reason: impl std::fmt::Display) -> Failure {
    Failure::Message(format!("cannot {action} the checkpoint {name}: {reason}"))
}

impl CheckpointFile {
    pub fn claim(path: &Path) -> Outcome<CheckpointFile> {
        let (name, target) = (path.display().to_string(), follow_links(path));
        if fs::symlink_metadata(&target).is_ok_and(|found| !found.is_file()) {
            return Err(failure("read", &name, "it is not a regular file"));
        }
        match lock(&lock_path(&target)) {
            Ok(Some(_lock)) => Ok(CheckpointFile { name, target, _lock }),
            Ok(None) => Err(failure("lock", &name, "it is in use by another run")),
            Err(error) => Err(failure("write", &name, error)),
        }
    }

    /// None if nothing has been saved yet.
    pub fn load(&self) -> Outcome<Option<Vec<u8>>> {
        match fs::read(&self.target) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => read.map(Some).map_err(|error| failure("read", &self.name, error)),
        }
    }

    /// After a kill or a power cut, the file holds either its old bytes or the new ones.
    pub fn store(&self, bytes: &[u8]) -> Outcome<()> {
        self.replace(bytes).map_err(|error| failure("write", &self.name, error))
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let temporary = with_suffix(&self.target, ".splitfield-partial");
        // A killed run may have left it.
        let _ = fs::remove_file(&temporary);
        let mut file = create_like(&temporary, fs::metadata(&self.target).ok())?;
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&temporary, &self.target)?;
        // Not every platform can open a folder to flush the rename.
        let folder = self.target.parent().filter(|folder| !folder.as_os_str().is_empty());
        let _ = File::open(folder.unwrap_or(Path::new("."))).and_then(|folder| folder.sync_all());
        Ok(())
    }
}
