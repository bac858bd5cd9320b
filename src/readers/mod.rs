//! One reader for each kind of text. Each goes through its text once, and yields `item`s in order.
//!
//! `list` reads plain lists, in every format. `latex` and `markdown` read documents, and tell a
//! `gatherer` what they meet. That has the `formulas` read, and adds the `breaks` and `mentions` at which
//! names end. `directives` then applies the comments for us to the items of any kind.

mod breaks;
pub(crate) mod directives;
pub(crate) mod formulas;
mod gatherer;
pub(crate) mod item;
pub(crate) mod kind;
mod latex;
pub(crate) mod list;
#[cfg(feature = "markdown")]
mod markdown;
mod mentions;
mod region;
pub(crate) mod requests;
pub(crate) mod text;
pub(crate) mod words;

use crate::diagnostic::Span;
use gatherer::Setup;
use item::{Item, Marking, Verdict};
use kind::Kind;
use list::layout::Layout;

/// A stretch of a document that holds words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found {
    /// Where it lies, with its typesetting.
    pub span: Span,
    /// How it was known.
    pub marking: Marking,
    /// Whether it may be fixed and formatted. It may not if it is unmarked, if a comment says
    /// `acn: keep`, or if it is not known what surrounds it.
    pub may_be_rewritten: bool,
}

/// Finds the words of a document where people write them.
///
/// ```
/// use attractor_cycle::document::{Finder, Kind};
///
/// let text = r"Both \acn{(1,2)} and $[1\mid 2,3]$ act on $[0,1]$.";
/// let found = Finder::new(Kind::Latex).find(text);
/// let words: Vec<&str> = found.iter().map(|found| &text[found.span.range()]).collect();
/// assert_eq!(words, ["(1,2)", r"[1\mid 2,3]"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Finder {
    pub(crate) kind: Kind,
    pub(crate) setup: Setup,
}

impl Finder {
    /// A finder for one kind of file.
    pub fn new(kind: Kind) -> Self {
        let is_in_markdown = !matches!(kind, Kind::Words | Kind::Latex);
        let layout = Layout::default().in_markdown(is_in_markdown);
        Self { kind, setup: Setup { layout, ..Setup::default() } }
    }

    /// The stretches of `text` that hold words, in order and apart, in linear time. A list is one.
    pub fn find(&self, text: &str) -> Vec<Found> {
        let mut found: Vec<Found> = Vec::new();
        for item in self.items(text) {
            let may_be_rewritten = item.word().is_some_and(|it| it.verdict == Verdict::Rewritten);
            match (&item, found.last_mut()) {
                (Item::List(list), _) => {
                    found.push(Found { span: list.span, marking: Marking::List, may_be_rewritten });
                }
                (Item::Word(word), Some(list)) if word.marking == Marking::List => {
                    list.may_be_rewritten |= may_be_rewritten;
                }
                (Item::Word(word), _) => {
                    found.push(Found { span: word.span, marking: word.marking, may_be_rewritten });
                }
                _ => {}
            }
        }
        found
    }

    /// The items of a whole `text`.
    pub(crate) fn items(&self, text: &str) -> Vec<Item> {
        let mut items = match self.kind {
            Kind::Words => list::items(text, Span::new(0, text.len()), self.setup.layout),
            Kind::Latex => latex::items(text, &self.setup),
            #[cfg(feature = "markdown")]
            Kind::Markdown => markdown::items(text, &self.setup),
        };
        directives::heed(text, self.kind, &mut items);
        items
    }
}

/// The marked words and the lists that `finder` finds. Those that may not be rewritten have a `?`.
#[cfg(test)]
fn marked_words(finder: &Finder, text: &str) -> Vec<String> {
    let marked = finder.find(text).into_iter().filter(|it| it.marking != Marking::Unmarked);
    let sign = |found: Found| if found.may_be_rewritten { "" } else { "?" };
    marked.map(|found| text[found.span.range()].trim().to_owned() + sign(found)).collect()
}
