//! What each kind of document must say about itself.
//!
//! No field has a default and [`Kind::rules`] has no wildcard, so a new kind does not compile until
//! it has answered every question here.

use super::survey::{Dialects, Survey};
use super::{Finder, Kind, latex};
use crate::tex::typesetting::Dialect;

pub(crate) struct KindRules {
    /// Says what the stretches of such a document are. A list of words has no need of that.
    pub(super) survey: Option<fn(&str, &Finder) -> Survey>,
    pub(crate) dialects: Dialects,
    /// Whether the lines of a list may have a margin, of blanks or a quotation's `>`, that belongs
    /// to the document and must be kept.
    pub(crate) lists_have_margins: bool,
}

impl KindRules {
    /// Whether it has text of its own around its words. If so it is read whole, and its lines are
    /// not expected to be words.
    pub(crate) fn has_own_text(&self) -> bool {
        self.survey.is_some()
    }
}

impl Kind {
    pub(crate) fn rules(self) -> &'static KindRules {
        match self {
            Self::Words => &WORDS,
            Self::Latex => &LATEX,
            #[cfg(feature = "markdown")]
            Self::Markdown => &MARKDOWN,
        }
    }
}

const WORDS: KindRules = KindRules {
    survey: None,
    // No word of a list is typeset, so these are never asked for.
    dialects: LATEX.dialects,
    lists_have_margins: false,
};

const LATEX: KindRules = KindRules {
    survey: Some(|text, finder| latex::survey(text, &finder.macros)),
    dialects: Dialects { marked: Dialect::LATEX, unmarked: Dialect::LATEX },
    lists_have_margins: true,
};

#[cfg(feature = "markdown")]
const MARKDOWN: KindRules = KindRules {
    survey: Some(|text, finder| super::markdown::survey(text, &finder.macros, finder.is_mdx)),
    dialects: super::markdown::DIALECTS,
    lists_have_margins: true,
};
