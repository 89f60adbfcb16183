//! The system's limits are not looked at.

pub fn latest() -> u64 {
    u64::MAX
}

pub fn review(_: f64, _: f64) {}
