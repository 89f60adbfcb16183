//! The room that Linux's control groups leave: each one's limit, less what its processes hold.

use std::fs::read_to_string;
use std::path::Path;

/// What the other processes of a full group are taken to leave. The kernel finds that much by
/// reclaiming or throttling, and a tiny job should not be refused for their sake.
const LEAST_SHARE: u64 = 32 << 20;

/// The names that one version of the memory controller uses.
struct Controller {
    mount: &'static str,
    /// Past `memory.high` a group is throttled, which for a long job is as bad as being killed.
    limits: &'static [&'static str],
    usage: &'static str,
    /// The lines of `memory.stat` for what counts as used, but is dropped on demand.
    caches: &'static [&'static str],
}

const VERSION_1: Controller = Controller {
    mount: "memory",
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    caches: &["total_active_file", "total_inactive_file"],
};

const VERSION_2: Controller = Controller {
    mount: "",
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    caches: &["active_file", "inactive_file", "slab_reclaimable"],
};

impl Controller {
    /// None if the `group` has no limit. This process holds `resident` bytes of it.
    fn room(&self, group: &Path, resident: u64) -> Option<u64> {
        let number = |file: &str| read_to_string(group.join(file)).ok()?.trim().parse::<u64>().ok();
        let limit = self.limits.iter().copied().filter_map(number).min()?;
        let held = number(self.usage).unwrap_or(0).saturating_sub(self.cached(group));
        let beside_others = limit.saturating_sub(held).max(LEAST_SHARE);
        Some(limit.saturating_sub(resident).min(beside_others))
    }

    fn cached(&self, group: &Path) -> u64 {
        let statistics = read_to_string(group.join("memory.stat")).unwrap_or_default();
        let entries = statistics.lines().filter_map(|line| line.split_once(' '));
        let caches = entries.filter(|(name, _)| self.caches.contains(name));
        caches.filter_map(|(_, bytes)| bytes.parse().ok()).fold(0, u64::saturating_add)
    }
}

/// The least room in the groups of `memberships`, and in those above them. A container may see
/// only its own group, as the `root`.
pub fn room(memberships: &str, root: &Path, resident: u64) -> u64 {
    let least = |line: &str| {
        let (names, group) = line.split_once(':')?.1.split_once(':')?;
        let controller = match names {
            "" => VERSION_2,
            _ if names.split(',').any(|name| name == "memory") => VERSION_1,
            _ => return None,
        };
        let room = |group| controller.room(&root.join(controller.mount).join(group), resident);
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(room).min()
    };
    memberships.lines().filter_map(least).min().unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    const MB: u64 = 1_000_000;

    fn room_among(files: &[(&str, &str)], memberships: &str, resident: u64) -> u64 {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in files {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text.replace('M', "000000") + "\n").unwrap();
        }
        room(memberships, root.path(), resident)
    }

    #[test]
    fn the_least_limit_above_a_group_counts() {
        let files = [
            ("memory.max", "9000"),
            ("jobs/memory.max", "5000"),
            ("jobs/7/memory.max", "max"),
            ("jobs/8/memory.max", "max"),
            ("jobs/8/memory.high", "4000"),
            ("memory/memory.limit_in_bytes", "9223372036854771712"),
            ("memory/batch/memory.limit_in_bytes", "3000"),
        ];
        for (memberships, expected) in [
            ("0::/jobs/7\n", 5000),
            ("0::/jobs/8\n", 4000),
            ("0::/hidden/by/a/container\n", 9000),
            ("5:cpu:/jobs\n4:hugetlb,memory:/batch/1\n0::/\n", 3000),
            ("5:cpu:/batch\n", u64::MAX),
            ("", u64::MAX),
        ] {
            assert_eq!(room_among(&files, memberships, 0), expected, "{memberships}");
        }
        assert_eq!(room_among(&files, "0::/jobs/7\n", 1200), 3800);
    }

    #[test]
    fn other_processes_count_and_their_file_cache_does_not() {
        let files = [
            ("jobs/memory.max", "900M"),
            ("jobs/memory.current", "800M"),
            ("jobs/memory.stat", "anon 400M\nfile 400M\nactive_file 100M\ninactive_file 200M"),
            ("jobs/7/memory.max", "600M"),
            ("jobs/7/memory.current", "10M"),
            ("full/memory.high", "500M"),
            ("full/memory.current", "510M"),
            ("memory/memory.limit_in_bytes", "900M"),
            ("memory/memory.usage_in_bytes", "700M"),
            ("memory/memory.stat", "inactive_file 1M\ntotal_inactive_file 50M"),
        ];
        for (memberships, expected) in
            [("0::/jobs/7", 400 * MB), ("4:memory:/", 250 * MB), ("0::/full", LEAST_SHARE)]
        {
            assert_eq!(room_among(&files, memberships, 10 * MB), expected, "{memberships}");
        }
    }
}
