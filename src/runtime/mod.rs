//! What every layer relies on: errors, limits, the context of a call, stopping, memory and
//! threads. The wrappers of other crates are here too.

pub mod cache;
mod cancel;
mod context;
mod error;
pub mod headroom;
mod integer;
pub mod interrupt;
pub mod limits;
mod natural;
pub mod parallel;
pub mod plain;
mod random;

pub use cancel::CancelToken;
pub use context::{Context, Progress, Stage};
pub use error::{Error, ParseError, Result};
pub use integer::{Integer, Reducer};
pub use natural::Natural;
pub use random::Random;
