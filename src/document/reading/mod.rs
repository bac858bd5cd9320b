//! From bytes to batches.

mod ahead;
pub(super) mod encoding;
mod ranges;
pub(super) mod reader;
