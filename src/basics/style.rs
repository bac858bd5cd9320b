//! The orders in which a canonical word may be written.

use std::fmt;
use std::str::FromStr;

use super::choice::{UnknownName, choose};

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

impl Style {
    /// Every style.
    pub const ALL: &[Self] = &[Self::Paper, Self::SgpDec];

    /// `"paper"` or `"sgpdec"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::SgpDec => "sgpdec",
        }
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Style {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        choose(name, "style", Self::ALL, Self::name)
    }
}
