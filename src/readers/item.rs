//! What every reader yields: the plain items of a text, in order.

use crate::ProductOrder;
use crate::basics::origins::Copied;
use crate::diagnostic::{Diagnostic, Span};
use crate::equations::chain::Chain;
use crate::equations::latex::Passage;
use crate::equations::names::Break;

#[derive(Clone, Debug)]
pub(crate) enum Item {
    /// The start of a list. Its words follow.
    List(List),
    Word(Word),
    Formula(Box<Formula>),
    /// A formula with no map. It says nothing unless some name has a value.
    Unread {
        passage: Passage,
        is_ignored: bool,
    },
    /// A comment for us, such as `acn: keep`.
    Comment(Box<Comment>),
    Break(Span, Break),
    /// Another file that belongs to the document.
    Link(Box<Link>),
}

impl Item {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::List(list) => list.span,
            Self::Word(word) => word.span,
            Self::Formula(formula) => formula.span,
            Self::Comment(comment) => comment.span,
            Self::Unread { passage, .. } => passage.span,
            Self::Break(span, _) => *span,
            Self::Link(link) => link.span,
        }
    }

    /// Moves an item of a list by so many bytes.
    pub(super) fn shift(&mut self, offset: usize) {
        match self {
            Self::List(List { span, .. }) | Self::Word(Word { span, .. }) => {
                *span = span.shifted(offset);
            }
            Self::Comment(comment) => {
                comment.span = comment.span.shifted(offset);
                comment.whole = comment.whole.shifted(offset);
            }
            Self::Formula(_) | Self::Unread { .. } | Self::Break(..) | Self::Link(_) => {
                debug_assert!(false, "only a document has such an item");
            }
        }
    }

    #[inline]
    pub(crate) fn word(&self) -> Option<&Word> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    pub(crate) fn link(&self) -> Option<&Link> {
        if let Self::Link(link) = self { Some(link) } else { None }
    }

    pub(crate) fn word_mut(&mut self) -> Option<&mut Word> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

/// The index of the marked word that lies exactly at `span`, among some `items` in order.
pub(crate) fn marked_word_at(items: &[Item], span: Span) -> Option<usize> {
    let first = items.partition_point(|item| item.span().start < span.start);
    let mut here = (first..items.len()).take_while(|&it| items[it].span().start == span.start);
    let is_it = |word: &Word| word.span == span && word.marking == Marking::Macro;
    here.find(|&index| items[index].word().is_some_and(is_it))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    pub(crate) span: Span,
    /// How far its first word is indented.
    pub(crate) margin: usize,
}

/// One chain of a document's mathematics, such as `c = ab = (1,2)`.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub(crate) span: Span,
    pub(crate) chain: Chain,
    /// A comment asks that it be passed over.
    pub(crate) is_ignored: bool,
}

impl Formula {
    pub(super) fn of(chain: Chain) -> Self {
        Self { span: chain.span(), chain, is_ignored: false }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) span: Span,
    /// As it is written, with or without its `.tex`.
    pub(crate) path: String,
    /// Whether that is the main file, as after `% !TeX root`. If not, TeX reads it here.
    pub(crate) is_root: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Comment {
    /// Where the request lies, and where the whole comment does.
    pub(crate) span: Span,
    pub(crate) whole: Span,
    pub(crate) request: Request,
}

/// What a comment asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Words(Directive),
    Products(ProductOrder),
    Unknown { nearest: &'static str },
}

/// `acn: ignore` or `acn: keep`. It covers its line, or the next if it stands alone. With `-file`
/// after it, it covers all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Directive {
    /// What it asks for the words that it covers.
    pub(crate) verdict: Verdict,
    pub(crate) is_for_file: bool,
}

/// A word, or in another format a value.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// In a list, this is whole lines, with the name and the comments.
    pub(crate) span: Span,
    content: Content,
    pub(crate) marking: Marking,
    pub(crate) verdict: Verdict,
    pub(crate) above: Above,
    /// It is not put in canonical form: an equation sets it against another spelling of its map, or an
    /// exponent may belong to its last component.
    pub(crate) keeps_spelling: bool,
    /// A plain bar in it would start inline code.
    pub(crate) has_active_bar: bool,
    /// The rest of its mark, if it is all that one holds.
    pub(crate) margins: Option<Margins>,
    /// What the reader has seen to be wrong with it, with spans in its code.
    pub(crate) fault: Option<Box<Diagnostic>>,
}

/// How many bytes of a mark lie on each side of its word: 5 and 1 in `\acn{(1,2)}`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Margins {
    pub(crate) before: u8,
    pub(crate) after: u8,
}

impl Margins {
    pub(crate) fn of(mark: Span, word: Span) -> Option<Self> {
        let before = (word.start - mark.start).try_into().ok()?;
        Some(Self { before, after: (mark.end - word.end).try_into().ok()? })
    }
}

/// Where a word has its *code*, which is its text without comments, prompts or typesetting.
#[derive(Clone, Debug)]
enum Content {
    /// So many bytes at its start.
    Start(usize),
    Copied(Box<Copied>),
}

impl Word {
    /// One whose code is simply the first `length` bytes of its `span`.
    #[inline]
    pub(crate) fn plain(span: Span, length: usize, marking: Marking) -> Self {
        Self {
            span,
            content: Content::Start(length),
            marking,
            verdict: Verdict::Rewritten,
            above: Above::Whole,
            keeps_spelling: false,
            has_active_bar: false,
            margins: None,
            fault: None,
        }
    }

    /// One whose `code` has been copied out of the text at `span`.
    pub(crate) fn copied(span: Span, code: Copied, marking: Marking) -> Self {
        Self { content: Content::Copied(Box::new(code)), ..Self::plain(span, 0, marking) }
    }

    /// Where its code lies, unless that is a copy.
    #[inline]
    pub(crate) fn code_span(&self) -> Option<Span> {
        match self.content {
            Content::Start(length) => Some(Span::new(0, length).shifted(self.span.start)),
            Content::Copied(_) => None,
        }
    }

    /// Its code, given the `text` in which it was found.
    #[inline]
    pub(crate) fn code<'a>(&'a self, text: &'a str) -> &'a str {
        match &self.content {
            Content::Start(length) => &text[self.span.start..self.span.start + length],
            Content::Copied(copy) => &copy.text,
        }
    }

    /// Where a stretch of its code lies, counted from the word's own start.
    #[inline]
    pub(crate) fn locate(&self, in_code: Span) -> Span {
        match &self.content {
            Content::Start(_) => in_code,
            Content::Copied(copy) => copy.locate(in_code),
        }
    }
}

/// How a text is known to hold words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Marking {
    /// It is one word: a macro's argument, or a word of an equation that is marked whole.
    Macro,
    /// It is whole lines of a list.
    List,
    /// It only looks like a word, so it is checked but never rewritten.
    Unmarked,
}

/// What may be done with a word, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    /// A comment asks that it be ignored.
    PassedOver,
    /// It is checked, and left as it stands.
    Checked,
    /// It is checked, and may be fixed and formatted.
    Rewritten,
}

/// What stands above a word of a list. A rewrite must not make it look like the rest of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Above {
    Whole,
    Unfinished,
    /// It is unfinished, and would go on into a line that starts with `[`.
    AwaitsTree,
}
