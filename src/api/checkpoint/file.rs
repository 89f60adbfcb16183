//! A checkpoint's file: held by one job at a time, and replaced atomically.

use super::lock::{Attempt, Lock};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// Linux follows no more.
const MOST_LINKS: usize = 40;

/// The file in which a job keeps its [checkpoint](crate::Factoring::checkpoint). While this value
/// lives, no other job can claim the file: not in this process, the command or Python.
///
/// ```
/// use splitfield::{CheckpointFile, Factoring, Field};
///
/// let (f, folder) = (Field::new(3)?.parse("x^80 - 1")?, tempfile::tempdir()?);
/// let file = CheckpointFile::claim(folder.path().join("job"))?;
/// assert!(CheckpointFile::claim(folder.path().join("job")).is_err());
/// file.store(&Factoring::new(&f)?.checkpoint())?;
/// Factoring::resume(&f, &file.load()?.unwrap())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct CheckpointFile {
    /// Past any symbolic links, so that they stay, and all lead to one lock.
    target: PathBuf,
    /// On a file of its own, since a lock on the checkpoint would be lost with each replacement.
    lock: io::Result<Lock>,
}

impl CheckpointFile {
    /// Takes the file, which need not exist yet. The error's kind is `WouldBlock` if another job
    /// has it, and `InvalidInput` if it is not a regular file.
    pub fn claim(path: impl AsRef<Path>) -> io::Result<CheckpointFile> {
        // The host may change its working folder during the job.
        let target = follow_links(std::path::absolute(path)?);
        if fs::symlink_metadata(&target).is_ok_and(|found| !found.is_file()) {
            return Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file"));
        }
        match Lock::attempt(with_suffix(&target, ".splitfield-lock"))? {
            Attempt::Held(lock) => Ok(CheckpointFile { target, lock: Ok(lock) }),
            Attempt::Impossible(reason) => Ok(CheckpointFile { target, lock: Err(reason) }),
            Attempt::Busy => {
                Err(io::Error::new(ErrorKind::WouldBlock, "it is in use by another run"))
            }
        }
    }

    /// Why it is held without a lock, as on a file system that has none. Saving is still safe then,
    /// but a second job is not kept out.
    pub fn lock_error(&self) -> Option<&io::Error> {
        self.lock.as_ref().err()
    }

    /// What was stored last, if anything was.
    pub fn load(&self) -> io::Result<Option<Vec<u8>>> {
        match fs::read(&self.target) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => read.map(Some),
        }
    }

    /// After a failure, a kill or a power cut, the file holds either its old bytes or the new ones.
    pub fn store(&self, checkpoint: &[u8]) -> io::Result<()> {
        let temporary = self.free_name();
        let mut file = create_like(&temporary, fs::metadata(&self.target).ok())?;
        let written = file.write_all(checkpoint).and_then(|()| file.sync_all());
        if let Err(error) = written.and_then(|()| fs::rename(&temporary, &self.target)) {
            let _ = fs::remove_file(&temporary);
            return Err(error);
        }
        // Not every platform can open a folder to flush the rename.
        let _ = self.target.parent().map(|folder| File::open(folder)?.sync_all());
        Ok(())
    }

    /// The holder of the lock always takes the same name, and so removes what a killed run left.
    fn free_name(&self) -> PathBuf {
        let usual = with_suffix(&self.target, ".splitfield-partial");
        let is_cleared = || match fs::remove_file(&usual) {
            Err(error) => error.kind() == ErrorKind::NotFound,
            Ok(()) => true,
        };
        match self.lock.is_ok() && is_cleared() {
            true => usual,
            false => with_suffix(&usual, &format!("-{}", std::process::id())),
        }
    }
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut path = path.as_os_str().to_owned();
    path.push(suffix);
    path.into()
}

/// Unlike `fs::canonicalize`, it also follows a link to a file that does not exist yet.
fn follow_links(path: PathBuf) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let chain = std::iter::successors(Some(path), next);
    chain.take(MOST_LINKS + 1).last().unwrap_or_default()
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
