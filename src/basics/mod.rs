//! The ground floor: small things that every other part may use.

pub mod limits;
pub(crate) mod name;
pub(crate) mod output;
