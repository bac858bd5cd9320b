//! Reads a record's word, and moves its faults from the word to the file.

use super::batch::Role;
use super::prose::{self, is_prose};
use super::record::Record;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::syntax::tokens;
use crate::{Format, Parser, Transformation};

impl Record<'_> {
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

    /// Moves the faults of a word that has been read already to the file.
    pub(super) fn placed<T>(&self, result: Result<T, Error>) -> Result<Option<T>, Error> {
        let in_code = self.read_in_code(|_| result);
        in_code.map_err(|error| error.map(|fault| self.place(fault)).shifted(self.offset()))
    }

    #[inline]
    pub(super) fn read<T>(
        &self,
        mut parse: impl FnMut(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.read_in_code(&mut parse).map_err(|error| {
            let in_record = self.with_hash_as_key(&mut parse);
            in_record.unwrap_or_else(|| error.map(|fault| self.place(fault))).shifted(self.offset())
        })
    }

    /// The faults of a word such as `[1|2,#]`, whose comment starts inside its brackets and closes
    /// them. That `#` is likelier to be a shifted 3.
    #[cold]
    fn with_hash_as_key<T>(&self, parse: impl FnOnce(&str) -> Result<T, Error>) -> Option<Error> {
        let Span { start, end } = self.locate(self.word);
        let comment = self.text()[end..].split(char::is_whitespace).next()?;
        let is_one_line = end - start == self.word.len() && !self.word().contains('\n');
        if self.batch.format != Format::Acn || !is_one_line || !comment.starts_with('#') {
            return None;
        }
        let whole = &self.text()[start..end + comment.len()];
        let depth = |text| tokens(text).map(|(token, _)| token.depth_change()).sum::<isize>();
        if depth(self.word()) <= 0 || depth(whole) != 0 {
            return None;
        }
        let doubted = |mut fault: Diagnostic| {
            fault.fixes.iter_mut().for_each(|fix| fix.safe = false);
            fault.note("if `#` starts a comment here, the word ends too soon")
        };
        Some(parse(whole).err()?.map(doubted).shifted(start))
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
            return Err(name_without_word(Span::trimmed(&self.code)).into());
        }
        if self.dangling.is_some() {
            return Err(dangling_backslash().into());
        }
        parse(self.word()).map(Some).map_err(|error| self.reconsider(error))
    }

    /// Replaces the faults of a text that was never meant as a word.
    #[cold]
    fn reconsider(&self, error: Error) -> Error {
        let format = self.batch.format;
        let may_be_prose = self.name.is_none() && !self.is_inline();
        if may_be_prose && is_prose(self.word(), format) && !self.is_recognised(&error) {
            return prose::error(self.word(), format, Span::trimmed(&self.code)).into();
        }
        error.shifted(self.word.start)
    }

    /// Whether `error` knows what the text is. A rule of dashes only looks like missing images.
    fn is_recognised(&self, error: &Error) -> bool {
        use Code::{AbbreviatedValue, OtherFormat, PartialMap, TooLarge};
        let names_it = |fault: &Diagnostic| {
            matches!(fault.code, OtherFormat | AbbreviatedValue | PartialMap | TooLarge)
        };
        error.diagnostics().iter().any(names_it) && !self.code.contains("--")
    }

    /// Moves a diagnostic from `code` to the record.
    fn place(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        for label in &mut diagnostic.labels {
            label.span = match self.dangling {
                Some(backslash) => Span::new(backslash, backslash + 1),
                None => self.locate(label.span),
            };
        }
        for fix in &mut diagnostic.fixes {
            fix.edits = self.place_edits(fix);
            fix.safe &= self.bounds.role != Role::Unmarked && self.keeps_typesetting(&fix.edits);
        }
        diagnostic
    }
}

fn name_without_word(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::EmptyWord,
        "this name is given no word",
        span,
        "a word belongs on this line",
    )
    .note("the identity is written `()`")
}

/// The backslash is no part of the code, so this has no span until it is placed.
fn dangling_backslash() -> Diagnostic {
    let message = "this backslash joins its line to nothing";
    Diagnostic::new(Code::DanglingBackslash, message, Span::default(), "no text follows")
        .note("the file may have been cut short")
}
