//! The two orders in which authors multiply maps.

use super::choice::named_options;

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
    #[cfg(feature = "documents")]
    pub(crate) fn opposite(self) -> Self {
        if self == Self::LeftToRight { Self::RightToLeft } else { Self::LeftToRight }
    }

    /// Its name as a sentence has it.
    pub(crate) fn in_words(self) -> String {
        self.name().replace('-', " ")
    }
}

named_options!(ProductOrder, "order of products", {
    LeftToRight => "left-to-right",
    RightToLeft => "right-to-left",
});
