//! From bytes to batches.

pub(super) mod encoding;
mod ranges;
pub(super) mod reader;
