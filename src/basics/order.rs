//! The two orders in which authors multiply maps.

use std::fmt;
use std::str::FromStr;

use super::choice::{UnknownName, choose};

/// Which factor of a product such as `ab` is applied first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProductOrder {
    /// `ab` applies a first, as in GAP and in the notation's paper.
    LeftToRight,
    /// `ab` applies b first, as `a ∘ b` does.
    RightToLeft,
}

impl ProductOrder {
    /// Both orders.
    pub const ALL: &[Self] = &[Self::LeftToRight, Self::RightToLeft];

    /// `"left-to-right"` or `"right-to-left"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::LeftToRight => "left-to-right",
            Self::RightToLeft => "right-to-left",
        }
    }
}

impl fmt::Display for ProductOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for ProductOrder {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        choose(name, "order of products", Self::ALL, Self::name)
    }
}
