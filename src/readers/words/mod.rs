//! Words amid the text of a document: marked, unmarked, typeset, or with variables for points.

pub(crate) mod editing;
pub(crate) mod macros;
mod markup;
pub(super) mod paragraphs;
pub(crate) mod plain;
mod runs;
pub(crate) mod schema;
mod slides;
