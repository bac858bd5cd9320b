//! Changes a word that stands amid a document's text, and keeps its typesetting.

use super::markup::{are_sizes_paired, essential, paired_size};
use crate::diagnostic::{Edit, Fix, Span, splice};
use crate::readers::item::Word;
use crate::readers::list::line::is_in;
use crate::syntax::Token;
use crate::syntax::symbols::BRACKETS;
use crate::tex::typesetting::{Dialect, Item, Placed, Styling, items};

/// A word amid a document's text.
pub(crate) struct Typeset<'a> {
    pub(crate) item: &'a Word,
    pub(crate) text: &'a str,
    pub(crate) dialect: Dialect,
}

impl<'a> Typeset<'a> {
    fn items(&self) -> impl Iterator<Item = Placed<'a>> + use<'a> {
        items(self.text, self.dialect)
    }

    /// Its `bytes` with the canonical `word` in the place of its `code`, unless that would lose its layout.
    pub(crate) fn rewritten(&self, bytes: &[u8], code: &str, word: &str) -> Option<Vec<u8>> {
        if self.text == word {
            return None;
        }
        let is_typeset = self.text.contains(['\\', '\n', '\r', '~', '{']);
        let is_same = code.chars().filter(|c| !c.is_whitespace()).eq(word.chars());
        let is_laid_out = self.text.contains("\\\\");
        let new = word.replace('|', &self.bar());
        if is_typeset && is_same || is_laid_out || !self.may_become(&new) {
            return None;
        }
        let comments = self.items().filter(|placed| placed.item == Item::Comment);
        let mut new = new.into_bytes();
        new.extend(comments.flat_map(|comment| &bytes[comment.span.range()]));
        Some(new)
    }

    /// Whether the word's text can be `new`, and look and compile as before.
    fn may_become(&self, new: &str) -> bool {
        let dialect = self.dialect;
        essential(new, dialect) == essential(self.text, dialect)
            && are_sizes_paired(self.text, dialect)
            && are_sizes_paired(new, dialect)
    }

    /// Whether some `edits` to its text may be made without review.
    pub(crate) fn allows(&self, edits: &[Edit]) -> bool {
        self.edited(edits).is_some_and(|new| self.may_become(&new))
    }

    fn edited(&self, edits: &[Edit]) -> Option<String> {
        String::from_utf8(splice(self.text.as_bytes(), edits)?).ok()
    }

    /// How to spell a new bar: as the word does, if that holds anywhere in it.
    fn bar(&self) -> String {
        let dialect = self.dialect;
        let is_formula_in_markdown = dialect.is_tex && dialect.is_in_markdown;
        // There a plain bar may end a table's cell.
        let needs_command = is_formula_in_markdown || self.item.has_active_bar;
        let default = if needs_command { "\\mid " } else { "|" };
        let may_change_mode = |placed: Placed<'_>| {
            matches!(placed.item, Item::Styling(Styling::MathMode | Styling::Opens))
        };
        let Some(own) = self.items().find(|placed| placed.item == Item::Symbol(Token::Bar)) else {
            return default.to_owned();
        };
        match own.text.trim_end() {
            "|" if self.item.has_active_bar => default.to_owned(),
            "|" => "|".to_owned(),
            _ if paired_size(own).is_some() || self.items().any(may_change_mode) => {
                default.to_owned()
            }
            name if name.ends_with(char::is_alphabetic) => format!("{name} "),
            other => other.to_owned(),
        }
    }

    /// The edits of a fix to the word's code, as edits that leave its comments and styling alone.
    pub(crate) fn place(&self, fix: &Fix) -> Vec<Edit> {
        let is_kept = |placed: &Placed<'_>| matches!(placed.item, Item::Comment | Item::Styling(_));
        let kept: Vec<Span> = self.items().filter(is_kept).map(|placed| placed.span).collect();
        let bar = self.bar();
        let mut edits = Vec::new();
        for edit in &fix.edits {
            let placed = Edit::replace(self.place_of(edit), edit.text.replace('|', &bar));
            push_around(placed, &kept, &mut edits);
        }
        let dialect = self.dialect;
        let unpairs = self.edited(&edits).is_some_and(|new| !are_sizes_paired(&new, dialect));
        if unpairs && are_sizes_paired(self.text, dialect) {
            self.drop_paired_sizes(&mut edits);
        }
        edits
    }

    /// The bytes that an edit replaces. One bracket for another keeps its size.
    fn place_of(&self, edit: &Edit) -> Span {
        let span = self.item.locate(edit.span);
        let is_bracket = edit.text.len() == 1 && edit.text.starts_with(|c| is_in(c, BRACKETS));
        let replaces_bracket =
            edit.span.len() == 1 && self.text[span.range()].ends_with(|c| is_in(c, BRACKETS));
        if is_bracket && replaces_bracket { Span::new(span.end - 1, span.end) } else { span }
    }

    /// Adds to `edits` the deletion of each `\left`, `\middle` and `\right` that they leave.
    fn drop_paired_sizes(&self, edits: &mut Vec<Edit>) {
        let is_left = |size: &Span| {
            let next = edits.partition_point(|edit| edit.span.end <= size.start);
            edits.get(next).is_none_or(|edit| edit.span.start >= size.end)
        };
        let symbols = self.items().filter(|placed| matches!(placed.item, Item::Symbol(_)));
        let sizes = symbols.filter_map(paired_size).map(|(_, span)| span);
        let deletions: Vec<Edit> = sizes.filter(is_left).map(Edit::delete).collect();
        edits.extend(deletions);
        edits.sort_by_key(|edit| edit.span);
    }
}

/// Adds `edit`, cut into parts that spare each of the `kept` spans. The first part has its text.
fn push_around(edit: Edit, kept: &[Span], edits: &mut Vec<Edit>) {
    let Edit { span, mut text } = edit;
    let first = kept.partition_point(|kept| kept.start < span.start);
    let mut start = span.start;
    for kept in kept[first..].iter().take_while(|kept| kept.end <= span.end) {
        edits.push(Edit::replace(Span::new(start, kept.start), std::mem::take(&mut text)));
        start = kept.end;
    }
    edits.push(Edit::replace(Span::new(start, span.end), text));
}
