//! The other notations for a transformation. Each has one file in `notations/` and one grammar
//! in `grammar/other/`. The rest is the machinery that they share, which knows a format by its
//! [`rules`].

pub(crate) mod assemble;
mod driver;
pub(crate) mod faults;
pub(crate) mod lexing;
mod listing;
mod naming;
pub(crate) mod notations;
mod reading;
mod refusal;
mod registry;
pub(crate) mod rules;
pub(crate) mod systems;
pub(crate) mod values;
mod writing;

pub(crate) use driver::Statement;
pub(crate) use naming::plain_name;
pub(crate) use notations::latex::cells;
pub(crate) use reading::{advice, gathered, numbers_in_ranges, statements, trial};
