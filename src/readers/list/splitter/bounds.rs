//! Where a record lies, and what is known of it before it is read.

use std::num::NonZeroUsize;

use super::wrapping::Wrap;

/// What a record is to the text around it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Placement {
    /// Whole lines of a list.
    #[default]
    Listed,
    /// Text that is not read: a document's own, or the summary that answers a prompt.
    Text,
    /// Exactly one word of a document.
    Marked,
    Unmarked,
}

/// Why a record is refused that could stand in a file alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Misplacement {
    /// With its ranges, those of the file hold too many numbers.
    PastRanges,
    /// It is the first row of a spreadsheet, and may be the numbers of its columns.
    MayBeHeader,
}

/// Where a record lies in its batch.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bounds {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The number of its first line in the file.
    pub(crate) line: usize,
    /// The length of its code, if it is a single line with no joining backslash.
    pub(crate) plain: Option<usize>,
    /// Its first line that may go on with the word before.
    pub(crate) wrap: Option<Wrap>,
    /// A record before was unfinished, and this one is no part of it only because of how it starts and ends.
    pub(crate) cuts_short: bool,
    /// The record before would go on into this one, if that started with `[`.
    pub(crate) is_awaited: bool,
    /// The line that defined its name before, if that was asked for.
    pub(crate) redefines: Option<NonZeroUsize>,
    pub(crate) role: Placement,
    /// Its word is checked, but must stay as it is.
    pub(crate) is_kept: bool,
    /// Its word is one side of an equation between spellings, and so is not put in canonical form.
    pub(crate) keeps_spelling: bool,
    /// Its batch has an outcome for it.
    pub(crate) has_equations: bool,
    /// A plain bar in it would start inline code.
    pub(crate) has_active_bar: bool,
    /// Its mark has no closing brace, so it runs on into other text.
    pub(crate) lacks_brace: bool,
    /// What is wrong with it only because of the records around it.
    pub(crate) misplacement: Option<Misplacement>,
    /// It is the first record of a list in a document.
    pub(crate) starts_list: bool,
    /// The largest degree among the named maps of its list, if that was asked for.
    pub(crate) list_degree: u32,
    /// For a word amid a document's text, the characters before it on its line.
    pub(crate) indent: u32,
}
