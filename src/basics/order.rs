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

named_options!(ProductOrder, "order of products", {
    LeftToRight => "left-to-right",
    RightToLeft => "right-to-left",
});
