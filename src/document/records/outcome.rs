//! What the equations of a batch, and of each of its records, have come to.

use std::collections::HashMap;

use crate::ProductOrder;
use crate::diagnostic::{Diagnostic, Error};
use crate::equations::names::{Names, Value};

#[derive(Clone, Debug, Default)]
pub(in crate::document) struct Reckoning {
    /// By the offset of their record.
    pub(in crate::document) outcomes: HashMap<usize, Outcome>,
    /// What a document has defined by its end, and the last order that it has stated.
    pub(super) names: Names,
    pub(super) order: Option<ProductOrder>,
}

/// That of one record. Its spans lie in the file.
#[derive(Clone, Debug, Default)]
pub(in crate::document) struct Outcome {
    /// For a line of a list: the map that it defines, if any, or else why it cannot be worked out.
    pub(in crate::document) value: Option<Result<Option<Value>, Error>>,
    /// Whether such a line has a word in it, or the name of a map.
    pub(in crate::document) uses_map: bool,
    /// What a check reports.
    pub(in crate::document) diagnostics: Vec<Diagnostic>,
    /// The errors of its `acn:` comments, which every reader reports.
    pub(in crate::document) comment_faults: Vec<Diagnostic>,
    pub(in crate::document) checked: usize,
    pub(in crate::document) unchecked: usize,
}
