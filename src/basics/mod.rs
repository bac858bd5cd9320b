//! The ground floor: small things that every other part may use.

pub(crate) mod choice;
pub(crate) mod format;
pub(crate) mod labels;
pub mod limits;
pub(crate) mod name;
pub(crate) mod order;
#[cfg(feature = "documents")]
pub(crate) mod origins;
pub(crate) mod output;
pub(crate) mod signs;
pub(crate) mod span;
pub(crate) mod style;
pub(crate) mod text;
