//! Checks equations between maps, wherever they are written.
//!
//! A `chain` is some `member`s with `=` or `≠` between them, such as `c = ab = (1,2)`. `plain` reads
//! one from a line of a list or an argument of `eval`, and `latex` reads those of a document, in each
//! `spelling`. From there on all is shared. A member gets its `values` from the grammar and the
//! evaluator of `expression`, one for each of the `conventions` that matter. `judging` decides whether
//! a chain makes a `claim`, `comparison` tests that, and `refutation` words the error. The `ledger` goes
//! through the chains of a text in order, and keeps the `names` that they define in the one `scope`. At
//! the end, the `poll` settles what is still open.

pub(crate) mod chain;
pub(crate) mod claim;
mod comparison;
pub(crate) mod conventions;
pub(crate) mod judging;
pub(crate) mod latex;
pub(crate) mod ledger;
mod lookalikes;
mod member;
pub(crate) mod names;
pub(crate) mod operand;
pub(crate) mod plain;
pub(crate) mod poll;
mod refutation;
pub(crate) mod scope;
pub(crate) mod spelling;
pub(crate) mod values;
