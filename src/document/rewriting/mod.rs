//! Fixing and formatting. Each gives the `changes` to a batch, and `spacing` then keeps the new lines
//! from looking like one word.

pub(super) mod changes;
pub(super) mod fixing;
pub(super) mod formatting;
pub(super) mod spacing;
