//! The maps of records, and their faults, placed in the file.

pub(super) mod bulk;
pub(super) mod entry;
pub(super) mod expected;
pub(super) mod parsing;
