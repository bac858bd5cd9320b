//! The two questions that place the end of a record, answered from its format's rules: does it need
//! more lines, and can the next line be one of them?

use std::borrow::Cow;

use super::draft::{Incoming, OpenRecord};
use crate::Format;
use crate::formats::rules::{Ending, LineRules, Start, WrappedCycles};
use crate::readers::list::assignment::Assignment;
use crate::readers::list::likeness::is_prose;
use crate::readers::list::line::is_in;
use crate::syntax::symbols::OPENERS;

/// A name or a title is looked for in this many bytes, so that a long line costs no more.
const HEAD: usize = 256;
/// The round brackets around a field, as in `Semigroup(gens, rec(`.
const DEPTH_OF_FIELD: isize = 2;

/// How one file is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) format: Format,
    /// A value runs on until a blank line, a name or a semicolon, whatever its format says.
    pub(crate) paragraphs: bool,
}

impl Layout {
    #[inline]
    pub(super) fn rules(self) -> &'static LineRules {
        self.format.lines()
    }

    /// Whether `draft`, whose last line has this `code`, needs more lines.
    #[inline]
    pub(super) fn runs_on(self, draft: &OpenRecord, code: &[u8]) -> bool {
        debug_assert!(!draft.is_empty());
        // A title may have a bracket in it, and still ends with its line.
        self.is_unfinished(draft, code) && !(draft.lines == 1 && self.is_title(code))
    }

    #[inline]
    fn is_unfinished(self, draft: &OpenRecord, code: &[u8]) -> bool {
        let rules = self.rules();
        let is_in_paragraph = draft.has_code() && !draft.ends_blank;
        let has_semicolon = draft.last == b';';
        let has_open_bracket = draft.nesting.depth() > 0;
        match rules.ending {
            Ending::File => true,
            Ending::BlankLine => is_in_paragraph,
            _ if self.paragraphs => is_in_paragraph && !has_semicolon,
            Ending::Semicolon if has_semicolon => false,
            Ending::Line | Ending::Semicolon => has_open_bracket || self.asks_for_more(draft, code),
            Ending::Formula => {
                let is_amid_formula = draft.nesting.in_formula() || self.asks_for_more(draft, code);
                has_open_bracket || is_amid_formula && !draft.ends_blank
            }
        }
    }

    /// Whether `draft` ends in a sign or a keyword that something must follow.
    #[inline]
    fn asks_for_more(self, draft: &OpenRecord, code: &[u8]) -> bool {
        let rules = self.rules();
        rules.goes_on_after.contains(&draft.last)
            || rules.goes_on_after_keyword.is_some_and(|word| code.ends_with(word.as_bytes()))
    }

    /// Whether a line cannot belong to the unfinished `draft`, and so can only start another record.
    pub(super) fn starts_anew(self, draft: &OpenRecord, incoming: &Incoming<'_>) -> bool {
        debug_assert!(!draft.is_empty() && !draft.is_tied());
        let rules = self.rules();
        let text = head(incoming.code);
        let Some(first) = text.chars().next() else { return false };
        let by_paragraph = match rules.ending {
            // Matrices do not nest.
            Ending::Formula => return draft.nesting.square > 0 && text.contains("\\begin"),
            Ending::File => return false,
            Ending::BlankLine => true,
            Ending::Line | Ending::Semicolon => self.paragraphs,
        };
        if Assignment::of(&text).name.is_some() {
            return !self.is_field(draft, &text);
        }
        let is_quoted = first == '"' && incoming.code.len() > r#""""#.len();
        if is_quoted && !rules.next_line.may_be_key {
            return true;
        }
        if by_paragraph {
            return self.is_title(incoming.code) && draft.nesting.depth() <= 0;
        }
        // A line that closes more than it opens is no value by itself, whatever it starts with.
        incoming.change.depth() >= 0 && !self.takes(draft, self.start_of(first, draft))
    }

    /// Whether a line that looks like an assignment is a field of a record.
    fn is_field(self, draft: &OpenRecord, text: &str) -> bool {
        self.rules().next_line.may_be_field
            && draft.nesting.round >= DEPTH_OF_FIELD
            && !text.contains(|c| is_in(c, OPENERS))
    }

    /// What the `first` character of a line starts, below `draft`.
    fn start_of(self, first: char, draft: &OpenRecord) -> Start {
        let rules = self.rules();
        match first {
            '(' if self.awaits_cycle(draft) || self.awaits_arguments(draft) => Start::Nothing,
            '(' => rules.next_line.round,
            '[' => rules.next_line.square,
            '{' => rules.next_line.brace,
            '（' | '［' => Start::Value,
            _ if first.is_alphabetic() => rules.next_line.letter,
            _ => Start::Nothing,
        }
    }

    /// Whether `draft` ends in a cycle inside a list, where another may follow with no comma.
    fn awaits_cycle(self, draft: &OpenRecord) -> bool {
        self.rules().wrapped_cycles == WrappedCycles::Joined
            && draft.last == b')'
            && draft.nesting.depth() > 0
    }

    /// Whether `draft` ends in what may be the name of a function.
    fn awaits_arguments(self, draft: &OpenRecord) -> bool {
        self.format.language().is_program() && draft.last.is_ascii_alphabetic()
    }

    /// Whether `draft` has a place for what a line starts.
    fn takes(self, draft: &OpenRecord, start: Start) -> bool {
        // With no bracket open, only a sign or a keyword can have kept it from ending.
        let follows_keyword =
            self.rules().goes_on_after_keyword.is_some() && draft.nesting.depth() == 0;
        let expects_item = draft.expects_item() || follows_keyword;
        match start {
            Start::Nothing => true,
            Start::Value => false,
            Start::Item => expects_item,
            Start::ItemOfList => expects_item && !draft.is_amid_numbers(),
            Start::Row => !draft.is_amid_numbers(),
        }
    }

    fn is_title(self, code: &[u8]) -> bool {
        if code.first().is_none_or(|&first| is_in(first, OPENERS)) {
            return false;
        }
        let text = head(code);
        Assignment::of(&text).name.is_none() && is_prose(&text, self.format)
    }
}

fn head(code: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(&code[..code.len().min(HEAD)])
}

/// The name that `record` starts by defining.
#[inline]
pub(super) fn name_of(record: &[u8]) -> Option<String> {
    // Most records are ruled out before any is decoded.
    let &first = record.trim_ascii_start().first()?;
    if is_in(first, OPENERS) || first == b'#' {
        return None;
    }
    memchr::memchr(b'=', &record[..record.len().min(HEAD)])?;
    let text = head(record);
    let name = Assignment::of(&text).name?;
    Some(text[name.range()].to_owned())
}
