//! Text to the symbols that the grammars of the other notations share.

pub(crate) mod asides;
pub(super) mod cells;
pub(super) mod common;
mod decimal;
pub(super) mod drawn;
mod keywords;
pub(super) mod latex;
pub(crate) mod prompt;
pub(crate) mod symbol;
