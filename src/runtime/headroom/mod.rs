//! The memory that the system still lets this process take, which caps the default budget.
//!
//! Measuring it reads several files, so the latest figure is kept, in atomics that no fork can
//! leave locked. It is taken again when a resource limit has changed, or a job comes near it.

mod groups;

use std::fs::read_to_string;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A job of fewer bytes is too brief to pay for a system call.
const SMALL_JOB: f64 = 256e3;
/// A job that takes this share of the budget pays for a fresh figure.
const LARGE_SHARE: f64 = 1.0 / 64.0;
/// What a thread may take of a resource limit: a stack of 2 MiB, and the 64 MiB that glibc sets
/// aside for its heap, which its scratch buffers can fill.
const THREAD_BYTES: usize = 66 << 20;
/// Threads get one part in this many of the room, which is half of what the budget leaves over.
const THREAD_PARTS: usize = 8;

static LATEST: AtomicUsize = AtomicUsize::new(usize::MAX);
/// The resource limits under which it was measured.
static LIMITS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

/// The bytes that a call may plan to use, as last measured.
pub fn latest() -> u64 {
    LATEST.load(Relaxed) as u64
}

/// Measures again, if that could matter to a job of `bytes` under this `budget`.
#[inline]
pub fn review(bytes: f64, budget: f64) {
    if bytes >= SMALL_JOB.min(budget) {
        measure(bytes >= LARGE_SHARE * budget);
    }
}

fn measure(even_if_unchanged: bool) {
    let limits = resource_limits();
    if !even_if_unchanged && limits == LIMITS.each_ref().map(|limit| limit.load(Relaxed)) {
        return;
    }
    let read = |path| read_to_string(path).unwrap_or_default();
    let status = read("/proc/self/status");
    let resident = used(&status, "RssAnon:").unwrap_or(0) as u64;
    let in_groups = groups::room(&read("/proc/self/cgroup"), Path::new("/sys/fs/cgroup"), resident);
    let room = room_under(limits, &status).min(in_groups.try_into().unwrap_or(usize::MAX));
    // The rest is for the allocator's waste, for stacks, and for the host.
    LATEST.store(room / 4 * 3, Relaxed);
    LIMITS.iter().zip(limits).for_each(|(known, limit)| known.store(limit, Relaxed));
}

/// How many of the `wanted` threads should work, counting the caller's.
///
/// Under `RLIMIT_AS` or `RLIMIT_DATA`, the stacks and heaps of many threads would leave no room for
/// the work. The library's own pools keep to this number, and so can a host that makes a rayon pool.
///
/// ```
/// assert_eq!(splitfield::affordable_threads(1), 1);
/// assert!(splitfield::affordable_threads(64) <= 64);
/// ```
pub fn affordable_threads(wanted: usize) -> usize {
    let limits = resource_limits();
    if wanted <= 1 || limits == [usize::MAX; 2] {
        return wanted;
    }
    let room = room_under(limits, &read_to_string("/proc/self/status").unwrap_or_default());
    wanted.min(1 + room / THREAD_PARTS / THREAD_BYTES)
}

/// The bytes that the resource `limits` leave to a process with this `status`.
fn room_under(limits: [usize; 2], status: &str) -> usize {
    let left = |limit: usize, usage| limit.saturating_sub(used(status, usage).unwrap_or(0));
    left(limits[0], "VmSize:").min(left(limits[1], "VmData:"))
}

/// The soft limits on the address space and on data.
fn resource_limits() -> [usize; 2] {
    #[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
    {
        use nix::sys::resource::{getrlimit, Resource};
        let soft = |resource| usize::try_from(getrlimit(resource).ok()?.0).ok();
        [Resource::RLIMIT_AS, Resource::RLIMIT_DATA].map(|limit| soft(limit).unwrap_or(usize::MAX))
    }
    #[cfg(not(any(target_os = "linux", target_os = "android", target_os = "macos")))]
    [usize::MAX; 2]
}

/// The bytes on the line of a process's `status` that starts with `name`.
fn used(status: &str, name: &str) -> Option<usize> {
    let line = status.lines().find_map(|line| line.strip_prefix(name))?;
    line.trim_end_matches("kB").trim().parse::<usize>().ok()?.checked_mul(1024)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usage_is_read_in_bytes() {
        let status = "VmPeak:\t    9000 kB\nVmSize:\t    2048 kB\n";
        assert_eq!((used(status, "VmSize:"), used(status, "VmData:")), (Some(2 << 20), None));
    }
}
