//! Changes a record's word and keeps all else.

use std::io::{self, Write};

use super::batch::Role;
use super::line::lines;
use super::record::Record;
use crate::basics::output;
use crate::diagnostic::{Edit, Fix, Span};
use crate::embedded::Kind;
use crate::{Emitter, Transformation};

/// How a word is swapped for another: the bytes it replaces, the text that follows it, and the
/// later bytes that go.
struct Replacement {
    span: Span,
    tail: String,
    dropped: Vec<Span>,
}

impl Record<'_> {
    /// Writes the record with what `word` writes in place of its word, in linear time.
    ///
    /// The name, quotes, comments and line endings stay. A word of several lines becomes one; the
    /// first comment inside it stays beside it, and the others follow on lines of their own.
    ///
    /// A word amid the text of a document is written as it stands; [`Record::write_with_map`]
    /// knows its typesetting.
    ///
    /// # Errors
    ///
    /// Those of the sink and of `word`.
    #[inline]
    pub fn write_with_word<W: Write>(
        &self,
        sink: &mut W,
        word: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.bounds.role != Role::Listed {
            return sink.write_all(self.bytes());
        }
        let bytes = self.bytes();
        let Replacement { span, tail, dropped } = self.replacement();
        sink.write_all(&bytes[..span.start])?;
        word(sink)?;
        sink.write_all(tail.as_bytes())?;
        let mut done = span.end;
        for span in dropped {
            sink.write_all(&bytes[done..span.start])?;
            done = span.end;
        }
        sink.write_all(&bytes[done..])
    }

    /// Writes the record with the canonical word of `map` in place of its own, as `acn fmt` does.
    ///
    /// It is like [`Record::write_with_word`]. In a document, an unmarked word stays as it is, and
    /// so does one that differs only in its typesetting, or has styling or a `\\` in it.
    /// Any other keeps its spelling of the bar.
    /// A word also stays if its new form would read as the rest of an unfinished word above it.
    ///
    /// # Errors
    ///
    /// Those of the sink.
    #[inline]
    pub fn write_with_map<W: Write>(
        &self,
        sink: &mut W,
        emitter: &mut Emitter,
        map: &Transformation,
    ) -> io::Result<()> {
        if self.bounds.is_awaited
            && self.text().trim_start().starts_with('(')
            && output::collect(|sink| emitter.write(map, sink)).starts_with('[')
        {
            return sink.write_all(self.bytes());
        } else if self.bounds.role != Role::Marked {
            return self.write_with_word(sink, |sink| emitter.write(map, sink));
        }
        let word = output::collect(|sink| emitter.write(map, sink));
        self.write_marked(&word, sink)
    }

    #[inline]
    fn replacement(&self) -> Replacement {
        let span = self.locate(self.word);
        let simple = Replacement { span, tail: String::new(), dropped: Vec::new() };
        if self.bounds.plain.is_some() {
            simple
        } else {
            self.replacement_around_comments(span).unwrap_or(simple)
        }
    }

    /// Comments never move: the code between them is deleted instead.
    fn replacement_around_comments(&self, word: Span) -> Option<Replacement> {
        let code_end = self.locate(Span::new(self.word.start, self.code.trim_end().len())).end;
        let mut comments = Vec::new();
        let mut rest = 0;
        for (start, line) in
            lines(self.bytes(), self.batch.format).take_while(|&(start, _)| start < code_end)
        {
            rest = start + line.length;
            if line.has_comment && start + line.code_end > word.start {
                comments.push(Span::new(start + line.code_end, rest));
            }
        }
        let first = *comments.first().filter(|comment| comment.start < word.end)?;
        // In a document, a comment keeps its line's margin, which holds it in its list or quotation.
        let text = self.text();
        let line_start = |at: usize| text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let margin = |start: usize| match self.batch.kind {
            Kind::Words => Span::at(start),
            _ => Span::new(start, text.len() - text[start..].trim_start_matches([' ', '\t']).len()),
        };
        let resumes = comments
            .iter()
            .skip(1)
            .map(|comment| (margin(line_start(comment.start)), comment.start));
        let dropped = comments.iter().zip(resumes.chain([(Span::at(rest), rest)])).flat_map(
            |(comment, (margin, next))| {
                [Span::new(comment.end, margin.start), Span::new(margin.end, next)]
            },
        );
        let closing = self.code[self.word.end..].chars().filter(|c| !c.is_whitespace());
        Some(Replacement {
            span: Span::new(word.start, first.start),
            tail: closing.chain([' ']).collect(),
            dropped: dropped.filter(|span| !span.is_empty()).collect(),
        })
    }

    /// The edits of a fix to `code`, as edits to the record.
    ///
    /// An edit across lines would take their comments with it, and an unreviewed deletion or
    /// change of brackets could end the word at an earlier line. Then the whole word is replaced, on one line.
    pub(super) fn place_edits(&self, fix: &Fix) -> Vec<Edit> {
        if self.is_inline() {
            return self.place_inline_edits(fix);
        }
        let placed: Vec<Edit> = fix
            .edits
            .iter()
            .map(|edit| Edit::replace(self.locate(edit.span), &*edit.text))
            .collect();
        let guards_lines = fix.safe && self.word().contains('\n');
        let is_risky = |(edit, placed): (&Edit, &Edit)| {
            let old = &self.code[edit.span.range()];
            let has_bracket = |text: &str| text.contains(['(', ')', '[', ']']);
            placed.span.len() != old.len()
                || old.contains('\n')
                || guards_lines
                    && (edit.text.is_empty() || has_bracket(old) || has_bracket(&edit.text))
        };
        let Some(fixed) =
            fix.edits.iter().zip(&placed).any(is_risky).then(|| fix.apply(&self.code)).flatten()
        else {
            return placed;
        };
        let fixed = &fixed[self.word.start..fixed.len() - (self.code.len() - self.word.end)];
        let Replacement { span, tail, dropped } = self.replacement();
        let one_line = fixed
            .split('\n')
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        std::iter::once(Edit::replace(span, one_line + &tail))
            .chain(dropped.into_iter().map(Edit::delete))
            .collect()
    }
}
