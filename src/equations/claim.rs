//! What a chain comes to.

use super::spelling::{Spelling, Spellings};
use crate::ProductOrder;
use crate::diagnostic::{Code, Diagnostic, Error, Span};

#[derive(Clone, Debug)]
pub(crate) enum Judgement {
    True,
    False(Diagnostic),
    /// It had to be judged, and cannot be.
    Faulty(Error),
    /// The warning that says why.
    Unchecked(Diagnostic),
}

impl Judgement {
    pub(crate) fn map(self, mut change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        match self {
            Self::True => Self::True,
            Self::False(fault) => Self::False(change(fault)),
            Self::Faulty(error) => Self::Faulty(error.map(change)),
            Self::Unchecked(why) => Self::Unchecked(change(why)),
        }
    }
}

/// What a chain comes to by itself.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) span: Span,
    /// If it depends on an order that is not stated, this is the one from left to right.
    pub(crate) judgement: Judgement,
    pub(crate) from_right_to_left: Option<Judgement>,
    pub(crate) spellings: Spellings,
    /// Whether it would be true whatever its brackets mean, as `(1,2) = (1,2)` is.
    pub(crate) is_trivial: bool,
    /// What else it may say, if it is false as it was read.
    pub(crate) other_meaning: Option<&'static str>,
    /// The order that its `∘` must have for it to be true, if it has no mark and only one will do.
    pub(crate) order_of_ring: Option<ProductOrder>,
    /// The one order in which it holds, if it has a faulty word such as `(1,2)(2,3)` and that is a product.
    pub(crate) order_of_factors: Option<ProductOrder>,
}

impl Claim {
    /// One that no poll can change.
    pub(crate) fn of(judgement: Judgement, span: Span) -> Self {
        Self {
            span,
            judgement,
            from_right_to_left: None,
            spellings: Spelling::Marked.into(),
            is_trivial: false,
            other_meaning: None,
            order_of_ring: None,
            order_of_factors: None,
        }
    }
}

pub(super) fn unchecked(reason: &str, span: Span) -> Judgement {
    let message = format!("this equation was not checked: {reason}");
    Judgement::Unchecked(Diagnostic::new(Code::UncheckedEquation, message, span, "").into_warning())
}
