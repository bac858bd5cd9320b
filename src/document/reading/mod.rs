//! From bytes to batches.

pub(super) mod encoding;
pub(super) mod reader;
