//! A file as batches of records, each with its name, its word and the way back to the file.

pub(super) mod batch;
pub(super) mod directives;
pub(super) mod extract;
pub(super) mod hosted;
pub(super) mod outcome;
pub(super) mod reckoning;
pub(super) mod record;
