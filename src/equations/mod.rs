//! Checks equations between maps, wherever they are written.
//!
//! A *chain* is some *members* with `=` or `≠` between them, such as `c = ab = (1,2)`. `plain` reads
//! one from a line of a list or an argument of `eval`, and `latex` reads those of a document. From
//! there on all is shared. A member gets its value from the grammar and the evaluator of
//! `expression`, `judging` compares the values, and `refutation` words the error. The `ledger` goes
//! through the chains of a text in order, and keeps the `names` that they define in the one `scope`.

pub(crate) mod chain;
pub(crate) mod judging;
pub(crate) mod latex;
pub(crate) mod ledger;
pub(crate) mod names;
pub(crate) mod plain;
mod refutation;
pub(crate) mod scope;
pub(crate) mod values;
