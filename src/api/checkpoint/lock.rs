//! A lock between processes, on a file of its own. The system releases it however a process ends.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

#[derive(Debug)]
pub struct Lock {
    path: PathBuf,
    _file: File,
}

pub enum Attempt {
    Held(Lock),
    Busy,
    /// The file system has no locks, or the file is another user's secret.
    Impossible(io::Error),
}

impl Lock {
    /// It fails if the file cannot be made.
    pub fn attempt(path: PathBuf) -> io::Result<Attempt> {
        loop {
            let file = match create(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => match open(&path) {
                    // The run before has just removed it.
                    Err(error) if is_gone(&error, &path) => continue,
                    Err(error) => return Ok(Attempt::Impossible(error)),
                    Ok(file) => file,
                },
                created => created?,
            };
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => return Ok(Attempt::Busy),
                Err(TryLockError::Error(error)) => return Ok(Attempt::Impossible(error)),
                Ok(()) if is_at(&file, &path)? => {
                    return Ok(Attempt::Held(Lock { path, _file: file }))
                }
                Ok(()) => {}
            }
        }
    }
}

/// Only where `is_at` can tell is it safe to remove the file.
impl Drop for Lock {
    fn drop(&mut self) {
        if cfg!(unix) {
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// It stays empty, and is open to all, so that any user can take over one that a killed run left.
fn create(path: &Path) -> io::Result<File> {
    let file = File::create_new(path)?;
    #[cfg(unix)]
    let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    Ok(file)
}

/// NFS locks only a file that is open for writing. Elsewhere, reading is enough.
fn open(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).open(path).or_else(|_| File::open(path))
}

fn is_gone(error: &io::Error, path: &Path) -> bool {
    error.kind() == ErrorKind::NotFound && !path.is_symlink()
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
