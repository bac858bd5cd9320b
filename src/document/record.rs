//! One word of a file with all that surrounds it, or a line with no word.

use std::borrow::Cow;

use super::assignment::Assignment;
use super::batch::{Batch, Bounds, Role};
use super::line::lines;
use super::prose::{self, is_prose};
use crate::basics::name::duplicate_name;
use crate::diagnostic::{Code, Diagnostic, Error, Severity, Source, Span};
use crate::embedded::Marking;
use crate::embedded::typesetting::{Dialect, Item, items};
use crate::tex::Room;
use crate::{Format, Parser, Transformation};

/// A run of code that is contiguous in the file, or one symbol with the markup that spells it.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    in_code: Span,
    in_record: Span,
}

/// Whole lines of a file that hold at most one word, with its name and comments. In a document it
/// may also be a word alone, or the text between two.
#[derive(Clone, Debug)]
pub struct Record<'a> {
    pub(super) batch: &'a Batch,
    pub(super) bounds: Bounds,
    /// The lines without comments or joining backslashes.
    pub(super) code: Cow<'a, str>,
    /// Where the code came from. Empty if it is simply the start of the record.
    stretches: Vec<Stretch>,
    /// A backslash that joins nothing.
    dangling: Option<usize>,
    pub(super) name: Option<Span>,
    pub(super) word: Span,
}

impl Batch {
    /// The records in order.
    pub fn records(&self) -> impl ExactSizeIterator<Item = Record<'_>> {
        self.records.iter().map(|&bounds| Record::new(self, bounds))
    }

    /// The rules by which a word amid the text is read.
    pub(super) fn dialect(&self, role: Role) -> Dialect {
        self.kind.dialect(if role == Role::Marked { Marking::Macro } else { Marking::Unmarked })
    }
}

impl<'a> Record<'a> {
    #[inline]
    pub(super) fn new(batch: &'a Batch, bounds: Bounds) -> Self {
        let text = &batch.text[bounds.start..bounds.end];
        let (code, stretches, dangling) = match (bounds.role, bounds.plain) {
            (Role::Listed, Some(length)) => (Cow::Borrowed(&text[..length]), Vec::new(), None),
            (Role::Listed, None) => join(text, batch.format),
            (Role::Text, _) => Default::default(),
            (Role::Marked | Role::Unmarked, _) => {
                without_typesetting(text, batch.dialect(bounds.role))
            }
        };
        let Assignment { name, word } = if bounds.role == Role::Listed {
            Assignment::of(&code)
        } else {
            Assignment::bare(&code)
        };
        Self { batch, bounds, code, stretches, dangling, name, word }
    }

    /// The record as the file has it, in UTF-8 but for any bytes that are not text.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.batch.bytes()[self.bounds.start..self.bounds.end]
    }

    pub(super) fn text(&self) -> &'a str {
        &self.batch.text[self.bounds.start..self.bounds.end]
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.bounds.line
    }

    pub(super) fn offset(&self) -> usize {
        self.batch.offset + self.bounds.start
    }

    /// The name before `=` or `:=`, if there is one.
    pub fn name(&self) -> Option<&str> {
        self.name.map(|name| &self.code[name.range()])
    }

    /// The word's text, its lines joined and its comments left out. It is empty if there is none.
    pub fn word(&self) -> &str {
        &self.code[self.word.range()]
    }

    /// Where the word lies in the file; `None` for a blank line or a comment.
    pub fn word_span(&self) -> Option<Span> {
        self.has_word().then(|| self.locate(self.word).shifted(self.offset()))
    }

    #[inline]
    pub(super) fn has_word(&self) -> bool {
        !self.word.is_empty()
            || self.dangling.is_some()
            || !self.code.trim().is_empty()
            || self.is_inline()
    }

    /// Whether it is exactly one word of a document.
    #[inline]
    pub(super) fn is_inline(&self) -> bool {
        matches!(self.bounds.role, Role::Marked | Role::Unmarked)
    }

    /// Where a stretch of [`Record::word`] lies in the file.
    pub fn span_in_file(&self, in_word: Span) -> Span {
        self.locate(in_word.shifted(self.word.start)).shifted(self.offset())
    }

    /// Where the name lies in the file.
    pub fn name_span(&self) -> Option<Span> {
        self.name.map(|name| self.locate(name).shifted(self.offset()))
    }

    /// Where the whole record lies in the file.
    pub fn span(&self) -> Span {
        Span::new(self.bounds.start, self.bounds.end).shifted(self.batch.offset)
    }

    /// What renders this record's diagnostics, with `file_name` and the file's own line numbers.
    pub fn source(&self, file_name: &'a str) -> Source<'a> {
        let (text, Bounds { mut start, mut end, line, .. }) =
            (self.batch.text.as_bytes(), self.bounds);
        if self.is_inline() {
            start = memchr::memrchr2(b'\n', b'\r', &text[..start]).map_or(0, |at| at + 1);
            end += memchr::memchr2(b'\n', b'\r', &text[end..]).unwrap_or(text.len() - end);
        }
        Source::new(file_name, &self.batch.text[start..end])
            .starting_at(self.batch.offset + start, line)
    }

    /// The warning that a line may be the rest of the word above, if one is due.
    #[inline]
    pub fn warning(&self) -> Option<Diagnostic> {
        self.bounds.wrap.map(|wrap| wrap.warning(self.text()).shifted(self.offset()))
    }

    /// All its warnings: that of [`Record::warning`], and the one of
    /// [`Reader::unique_names`](super::Reader::unique_names).
    #[inline]
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let redefinition = self.bounds.redefines.and_then(|line| {
            let error = duplicate_name(self.name()?, self.name_span()?, Some(line.get()));
            Some(Diagnostic { severity: Severity::Warning, ..error })
        });
        if self.bounds.wrap.is_none() && redefinition.is_none() {
            return Vec::new();
        }
        self.warning().into_iter().chain(redefinition).collect()
    }

    /// The maps of this record, in the reader's format: none for a blank line or a comment.
    /// Costs what [`Parser::parse_as`] does.
    ///
    /// # Errors
    ///
    /// Those of [`Parser::parse_as`], and the faults of files, with spans and edits in the file.
    pub fn parse(&self, parser: &mut Parser) -> Result<Vec<Transformation>, Error> {
        Ok(self.read(|word| parser.parse_as(self.batch.format, word))?.unwrap_or_default())
    }

    /// Reads the record as an attractor-cycle word into the memory of `map`, and says whether it
    /// has one. Costs what [`Parser::parse_into`] does.
    ///
    /// # Errors
    ///
    /// As for [`Record::parse`].
    #[inline]
    pub fn parse_into(&self, parser: &mut Parser, map: &mut Transformation) -> Result<bool, Error> {
        Ok(self.read(|word| parser.parse_into(word, map))?.is_some())
    }

    #[inline]
    pub(super) fn read<T>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.read_in_code(parse)
            .map_err(|error| error.map(|diagnostic| self.place(diagnostic).shifted(self.offset())))
    }

    /// Like `read`, with the spans of diagnostics still in `code`.
    #[inline]
    pub(super) fn read_in_code<T>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if !self.has_word() {
            return Ok(None);
        }
        if self.word.is_empty() && self.name.is_some() {
            let whole = Span::new(
                self.code.len() - self.code.trim_start().len(),
                self.code.trim_end().len(),
            );
            let error = Diagnostic::new(
                Code::EmptyWord,
                "this name is given no word",
                whole,
                "a word belongs on this line",
            );
            return Err(error.note("the identity is written `()`").into());
        } else if self.dangling.is_some() {
            let diagnostic = Diagnostic::new(
                Code::DanglingBackslash,
                "this backslash joins its line to nothing",
                Span::default(),
                "no text follows",
            );
            return Err(diagnostic.note("the file may have been cut short").into());
        }
        parse(self.word()).map(Some).map_err(|error| self.reconsider(error))
    }

    /// Replaces the faults of a text that was never meant as a word.
    #[cold]
    fn reconsider(&self, error: Error) -> Error {
        let is_recognised = |diagnostic: &Diagnostic| {
            matches!(
                diagnostic.code,
                Code::OtherFormat | Code::AbbreviatedValue | Code::PartialMap | Code::TooLarge
            )
        };
        let start = self.code.len() - self.code.trim_start().len();
        let whole = Span::new(start, self.code.trim_end().len());
        if self.name.is_some()
            || self.is_inline()
            || !is_prose(self.word(), self.batch.format)
            || error.diagnostics().iter().any(is_recognised) && !self.code.contains("--")
        {
            return error.shifted(self.word.start);
        }
        prose::error(self.word(), self.batch.format, whole).into()
    }

    /// Moves a diagnostic from `code` to the record.
    fn place(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        for label in &mut diagnostic.labels {
            label.span =
                self.dangling.map_or_else(|| self.locate(label.span), |at| Span::new(at, at + 1));
        }
        for fix in &mut diagnostic.fixes {
            fix.edits = self.place_edits(fix);
            fix.safe &= self.bounds.role != Role::Unmarked && self.keeps_typesetting(&fix.edits);
        }
        diagnostic
    }

    /// Where a span of `code` lies in the record.
    #[inline]
    pub(super) fn locate(&self, span: Span) -> Span {
        if self.bounds.plain.is_some() {
            return span;
        }
        let find = |offset: usize, is_end: bool| {
            let after = self
                .stretches
                .partition_point(|stretch| stretch.in_code.start + usize::from(is_end) <= offset);
            self.stretches.get(after.saturating_sub(1)).map_or(
                0,
                |Stretch { in_code, in_record }| {
                    if offset >= in_code.end {
                        in_record.end
                    } else {
                        in_record.start + offset.saturating_sub(in_code.start)
                    }
                },
            )
        };
        let end = find(span.end, true);
        Span::new(find(span.start, false).min(end), end)
    }
}

/// The code of several lines, where it came from, and any backslash that joins nothing.
fn join(text: &str, format: Format) -> (Cow<'static, str>, Vec<Stretch>, Option<usize>) {
    let (mut code, mut stretches) = (String::new(), Vec::new());
    let (mut backslash, mut is_joined) = (None, false);
    for (start, line) in lines(text.as_bytes(), format) {
        let in_record = line.code(start);
        if !in_record.is_empty() {
            stretches.push(Stretch {
                in_code: Span::new(0, in_record.len()).shifted(code.len()),
                in_record,
            });
            code.push_str(&text[in_record.range()]);
        }
        is_joined = line.joined;
        if is_joined {
            backslash = Some(in_record.end);
        } else {
            code.push('\n');
        }
    }
    let dangling = backslash.filter(|_| is_joined || code.trim().is_empty());
    (code.into(), stretches, dangling)
}

/// The code of a word in a document, and where it came from.
fn without_typesetting(
    text: &str,
    dialect: Dialect,
) -> (Cow<'static, str>, Vec<Stretch>, Option<usize>) {
    let mut code = String::new();
    let mut stretches = Vec::new();
    for placed in items(text, dialect) {
        let start = code.len();
        match placed.item {
            Item::Symbol(symbol) => code.push_str(symbol.text()),
            Item::Digits | Item::Other => code.push_str(placed.text),
            Item::Space(Room::Thin | Room::Wide) => code.push(' '),
            Item::LineBreak => code.push('\n'),
            Item::Space(Room::None) | Item::Styling(_) | Item::Comment => continue,
        }
        stretches.push(Stretch { in_code: Span::new(start, code.len()), in_record: placed.span });
    }
    (code.into(), stretches, None)
}
