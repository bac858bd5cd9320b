//! Changes the words of records, and keeps all else.

pub(super) mod fixing;
pub(super) mod marked;
mod placing;
pub(super) mod rewrite;
pub(super) mod spacing;
