//! What a survey knows of a document that bears on its equations.

use super::region::Region;
use crate::ProductOrder;
use crate::diagnostic::{Diagnostic, Span};

/// Where LaTeX stands in a document, and what in it is known already.
#[derive(Debug, Default)]
pub(crate) struct Mathematics {
    pub(crate) passages: Vec<Passage>,
    /// In the order of their starts. One may lie inside another that is not read.
    pub(crate) landmarks: Vec<Landmark>,
    /// The marks that hold a whole equation, each with the words in it.
    pub(crate) claims: Vec<(Span, Vec<Landmark>)>,
    /// What `acn: ignore` covers.
    pub(crate) ignored: Region,
    /// The comments `acn: products …` in order, each as its offset and the order that it names.
    pub(crate) orders: Vec<(usize, ProductOrder)>,
    /// The errors for the first `acn:` comments that we do not know.
    pub(crate) unknown_comments: Vec<Diagnostic>,
}

/// A stretch of LaTeX.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    pub(crate) span: Span,
    /// Whether it starts in math mode.
    pub(crate) is_formula: bool,
}

/// A stretch of a passage that is taken as a whole.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Landmark {
    pub(crate) span: Span,
    /// Where its word lies, if it is a mark with one. Anything else is not read.
    pub(crate) word: Option<Span>,
}
