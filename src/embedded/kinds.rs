//! What each kind of document must say about itself.
//!
//! No field has a default and [`Kind::rules`] has no wildcard, so a new kind does not compile until
//! it has answered every question here.

use super::macros::Macros;
use super::typesetting::Dialect;
use super::{Found, Kind, Marking, latex};
use crate::diagnostic::Span;

pub(crate) struct Rules {
    /// Finds the stretches that hold words.
    pub(super) find: fn(&str, &Macros) -> Vec<Found>,
    /// Whether it has text of its own around its words. If so it is read whole, and its lines are
    /// not expected to be words.
    pub(crate) has_own_text: bool,
    /// How the typesetting is read in a macro's argument, and in a word that nothing marks.
    pub(crate) marked: Dialect,
    pub(crate) unmarked: Dialect,
    /// Whether the lines of a list may have a margin, of blanks or a quotation's `>`, that belongs
    /// to the document and must be kept.
    pub(crate) lists_have_margins: bool,
    /// Whether `# acn: ignore` in a list hides a word.
    pub(crate) lists_may_ignore: bool,
}

impl Kind {
    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Self::Words => &WORDS,
            Self::Latex => &LATEX,
            #[cfg(feature = "markdown")]
            Self::Markdown => &MARKDOWN,
        }
    }
}

const WORDS: Rules = Rules {
    find: |text, _| vec![Found { span: Span::new(0, text.len()), marking: Marking::List }],
    has_own_text: false,
    // No word of a list is typeset, so these are never asked for.
    marked: Dialect::LATEX,
    unmarked: Dialect::LATEX,
    lists_have_margins: false,
    lists_may_ignore: false,
};

const LATEX: Rules = Rules {
    find: latex::find,
    has_own_text: true,
    marked: Dialect::LATEX,
    unmarked: Dialect::LATEX,
    lists_have_margins: true,
    lists_may_ignore: true,
};

#[cfg(feature = "markdown")]
const MARKDOWN: Rules = Rules {
    find: super::markdown::find,
    has_own_text: true,
    marked: super::markdown::FORMULA,
    unmarked: super::markdown::TEXT,
    lists_have_margins: true,
    lists_may_ignore: true,
};
