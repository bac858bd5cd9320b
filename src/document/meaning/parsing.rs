//! Reads a record's word, and moves its faults from the word to the file.

use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span};
use crate::document::records::record::Record;
use crate::equations::names::Value;
use crate::formats::faults::too_many_in_ranges;
use crate::readers::list::likeness::{is_prose, prose_error};
use crate::readers::list::splitter::bounds::{Misplacement, Placement};
use crate::readers::words::schema::{self, Shape};
use crate::repair::bracket_surplus;
use crate::syntax::tokens;
use crate::{Format, Parser, Transformation};

impl Record<'_> {
    /// The maps of this record, in the reader's format: none for a blank line, a comment, a claim, or a
    /// schema such as `(1,2,\ldots,n)` in a document.
    /// Costs what [`Parser::parse_as`] does.
    ///
    /// # Errors
    ///
    /// Those of [`Parser::parse_as`], and the faults of files, with spans and edits in the file.
    pub fn parse(&self, parser: &mut Parser) -> Result<Vec<Transformation>, Error> {
        if let Some(computed) = self.computed(parser) {
            return computed.map(Vec::from_iter);
        }
        match self.read(|word| parser.parse_as(self.batch.format, word)) {
            Ok(maps) => Ok(maps.unwrap_or_default()),
            Err(error) => self.unless_schema(parser, error).map(|()| Vec::new()),
        }
    }

    /// Reads the record as an attractor-cycle word into the memory of `map`, and says whether it
    /// has one. Costs what [`Parser::parse_into`] does.
    ///
    /// # Errors
    ///
    /// As for [`Record::parse`].
    #[inline]
    pub fn parse_into(&self, parser: &mut Parser, map: &mut Transformation) -> Result<bool, Error> {
        if let Some(computed) = self.computed(parser) {
            return Ok(computed?.map(|value| *map = value).is_some());
        }
        match self.read(|word| parser.parse_into(word, map)) {
            Ok(word) => Ok(word.is_some()),
            Err(error) => self.unless_schema(parser, error).map(|()| false),
        }
    }

    /// What it comes to at the degree of the `parser`, if it [`is_computed`](Record::is_computed).
    #[inline]
    fn computed(&self, parser: &Parser) -> Option<Result<Option<Transformation>, Error>> {
        let padded = |value: Value| {
            let mut map = Transformation::clone(&value);
            map.extend_to(parser.degree.unwrap_or(0));
            map
        };
        Some(self.outcome()?.value.clone()?.map(|value| value.map(padded)))
    }

    /// Moves a diagnostic of an equation from `code` to the file. No fix to an equation is safe.
    pub(in crate::document) fn place_in_file(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let edits = diagnostic.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        for span in edits
            .map(|edit| &mut edit.span)
            .chain(diagnostic.labels.iter_mut().map(|it| &mut it.span))
        {
            *span = self.locate(*span);
        }
        diagnostic.fixes.iter_mut().for_each(|fix| fix.safe = false);
        diagnostic.shifted(self.offset())
    }

    /// The shape of its word, if that is a schema. Only a document's marked words may be.
    pub(in crate::document) fn shape(&self) -> Option<Shape> {
        let is_marked =
            self.batch.kind.rules().has_own_text() && self.bounds.role != Placement::Unmarked;
        if is_marked && self.dangling.is_none() { schema::shape(self.word()) } else { None }
    }

    /// The `error` of a word, or for a schema the faults of its shape.
    #[cold]
    fn unless_schema(&self, parser: &Parser, error: Error) -> Result<(), Error> {
        // A sentence may have a lone letter or dots in it too.
        let is_prose = error.diagnostics()[0].code == Code::Prose;
        let Some(shape) = self.shape().filter(|_| !is_prose) else { return Err(error) };
        let in_word = parser.check_shape(&shape.text).map_err(|it| it.map(|it| shape.place(it)));
        self.placed(in_word.and_then(|()| shape.check_points(self.word(), parser.degree))).map(drop)
    }

    /// Moves the faults of a word that has been read already to the file.
    pub(in crate::document) fn placed<T>(
        &self,
        result: Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let in_code = self.read_in_code(|_| result);
        in_code.map_err(|error| error.map(|fault| self.place(fault)).shifted(self.offset()))
    }

    #[inline]
    pub(in crate::document) fn read<T>(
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
        if bracket_surplus(self.word()) <= 0 || bracket_surplus(whole) != 0 {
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
    fn read_in_code<T>(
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
        if let Some(wrap) = self.bounds.wrap {
            if self.batch.format == Format::Acn {
                return Err(wrap.error(self.text(), &self.code).into());
            }
        }
        if self.bounds.lacks_brace {
            return Err(unclosed_mark(self.word()).shifted(self.word.start).into());
        }
        match self.bounds.misplacement {
            Some(Misplacement::PastRanges) => Err(too_many_in_ranges(self.word).into()),
            Some(Misplacement::MayBeHeader) => {
                Err(header_or_identity(Span::trimmed(&self.code)).into())
            }
            None => parse(self.word()).map(Some).map_err(|error| self.reconsider(error)),
        }
    }

    /// Replaces the faults of a text that was never meant as a word.
    #[cold]
    fn reconsider(&self, error: Error) -> Error {
        let format = self.batch.format;
        let may_be_prose = self.name.is_none() && !self.is_inline() && format != Format::Table;
        if may_be_prose && is_prose(self.word(), format) && !self.is_recognised(&error) {
            return prose_error(self.word(), format, Span::trimmed(&self.code)).into();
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
        diagnostic.fixes.iter_mut().for_each(|fix| self.place_fix(fix));
        diagnostic
    }
}

/// The error for a mark with no closing brace. Its `text` is a word, and all that it has run into.
fn unclosed_mark(text: &str) -> Diagnostic {
    let first = tokens(text).next().map_or(Span::default(), |(_, span)| span);
    let message = "the `{` before this word is not closed after it";
    Diagnostic::new(Code::UnclosedBracket, message, first, "the word starts here").note(
        "put a `}` at the end of the word; until then, the words that follow it may go unchecked",
    )
}

fn header_or_identity(row: Span) -> Diagnostic {
    let message = "this row may be a header that numbers the columns, or else the identity";
    let brackets = [Edit::insert(row.start, "["), Edit::insert(row.end, "]")];
    Diagnostic::new(Code::Prose, message, row, "a header, or a map?")
        .fix(Fix::new("if it is a header, put `#` before it", [Edit::insert(row.start, "# ")]))
        .fix(Fix::new("if it is a map, put it in brackets", brackets))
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
