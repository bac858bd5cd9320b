//! The other notations for a transformation. Each has one grammar in `grammar/other/`, one file in
//! `notations/`, and one row in the table there. The rest is the machinery that they share.

pub(crate) mod assemble;
mod driver;
pub(crate) mod faults;
mod grammars;
pub(crate) mod language;
pub(crate) mod lexing;
mod naming;
pub(crate) mod notations;
mod reading;
mod refusal;
pub(crate) mod systems;
pub(crate) mod values;
mod writing;

pub(crate) use driver::Statement;
pub(crate) use naming::plain_name;
pub(crate) use notations::latex::rows;
pub(crate) use reading::{advice, gathered, numbers_in_ranges, statements, trial};
