//! Telling a process from its forked descendants, which inherit its memory and none of its threads.

use std::cell::Cell;

pub struct Process {
    id: u32,
    /// A descendant may be given the id of a process that has ended, but not its parent too.
    parent: Cell<u32>,
    birth: Option<String>,
}

impl Process {
    pub fn current() -> Process {
        Process { id: std::process::id(), parent: Cell::new(parent()), birth: birth() }
    }

    pub fn is_current(&self) -> bool {
        let parent = parent();
        // An orphan gets a new parent, and is still the same process.
        let is_orphaned = || self.birth.is_some() && self.birth == birth();
        let is_same =
            self.id == std::process::id() && (self.parent.get() == parent || is_orphaned());
        if is_same {
            self.parent.set(parent);
        }
        is_same
    }
}

fn parent() -> u32 {
    #[cfg(unix)]
    return std::os::unix::process::parent_id();
    #[cfg(not(unix))]
    0
}

/// On Linux, the id under which `/proc` knows this process, and the time of its start.
fn birth() -> Option<String> {
    /// Counted from 0, after the program's name.
    const START_TIME: usize = 19;
    let stat = std::fs::read("/proc/self/stat").ok()?;
    let stat = String::from_utf8_lossy(&stat);
    let (id, fields) = (stat.split_once(' ')?.0, stat.rsplit_once(") ")?.1);
    Some(format!("{id} {}", fields.split(' ').nth(START_TIME)?))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_new_parent_makes_another_process_only_with_another_birth() {
        let adopted = || Process { parent: Cell::new(u32::MAX), ..Process::current() };
        assert!(Process::current().is_current() && adopted().is_current());
        assert!(!Process { birth: Some("1 1".into()), ..adopted() }.is_current());
        assert!(!Process { birth: None, ..adopted() }.is_current());
        assert!(!Process { id: 0, ..Process::current() }.is_current());
    }
}
