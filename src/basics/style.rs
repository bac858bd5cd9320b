//! The orders in which a canonical word may be written.

use super::choice::named_options;

/// The order of a canonical word, where the paper and its authors' program differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Branches in order of the least point anywhere in them; a cycle starts at its least root.
    /// For example `[[3,5]|4,1]` and `(4,[3,5])`.
    #[default]
    Paper,
    /// Branches in order of their roots; a cycle starts at the tree with the component's least
    /// point. For example `[4|[3,5],1]` and `([3,5],4)`.
    SgpDec,
}

named_options!(Style, "style", {
    Paper => "paper",
    SgpDec => "sgpdec",
});
