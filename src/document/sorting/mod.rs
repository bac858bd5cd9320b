//! Whether a file is a list of words.

pub(super) mod contents;
pub(super) mod misfit;
