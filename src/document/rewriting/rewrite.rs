//! Changes a record's word and keeps all else.

use std::io::{self, Write};

use crate::basics::output;
use crate::diagnostic::{Edit, Fix, Span};
use crate::document::records::record::Record;
use crate::readers::list::line::{is_in, lines};
use crate::readers::list::splitter::bounds::Placement;
use crate::syntax::symbols::BRACKETS;
use crate::{Emitter, Transformation};

/// How a word is swapped for another: the bytes it replaces, the text that follows it, and the
/// later bytes that go.
struct Replacement {
    span: Span,
    tail: String,
    dropped: Vec<Span>,
}

/// The comments on some lines of a record, each with its line's ending, and where those lines end.
struct Comments {
    spans: Vec<Span>,
    lines_end: usize,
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
        if self.bounds.role != Placement::Listed {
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
    /// It is like [`Record::write_with_word`]. In a document, the new word spells the bar as the
    /// old one did, for example as `\mid`. The old word is written unchanged in these cases:
    ///
    /// - It is in a document and is not marked, or has styling or a `\\` in it, or differs from the
    ///   canonical word only in its typesetting.
    /// - An `acn: keep` comment covers it, or the reader cannot tell what surrounds it.
    /// - Its spelling is the point: it is a step of a calculation, or an equation joins it to
    ///   another spelling of the same map.
    /// - The line above is unfinished, as `([1,2],` is, and the new word would look like the rest of
    ///   that line. So `(4,5)[1,2]` does not become `[1,2](4,5)` there.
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
        if self.bounds.is_kept
            || self.bounds.keeps_spelling
            || self.would_join_word_above(emitter, map)
        {
            return sink.write_all(self.bytes());
        }
        if self.bounds.role != Placement::Marked {
            return self.write_with_word(sink, |sink| emitter.write(map, sink));
        }
        let word = output::collect(|sink| emitter.write(map, sink));
        self.write_marked(&word, sink)
    }

    /// Whether a cycle would become a tree, below a word that waits for one.
    #[inline]
    fn would_join_word_above(&self, emitter: &mut Emitter, map: &Transformation) -> bool {
        self.bounds.is_awaited
            && self.text().trim_start().starts_with('(')
            && output::collect(|sink| emitter.write(map, sink)).starts_with('[')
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

    /// Comments never move: the code between them is deleted instead. `None` if `word` has none inside.
    ///
    /// ```text
    /// a = (2,  # two          a = (1,2); # two
    ///      1); # one    →     # one
    /// ```
    fn replacement_around_comments(&self, word: Span) -> Option<Replacement> {
        let Comments { spans, lines_end } = self.comments_from(word.start);
        let first = spans.first().filter(|comment| comment.start < word.end)?;
        let mut dropped = Vec::new();
        for pair in spans.windows(2) {
            let margin = self.margin_before(pair[1].start);
            dropped.push(Span::new(pair[0].end, margin.start));
            dropped.push(Span::new(margin.end, pair[1].start));
        }
        dropped.push(Span::new(spans.last()?.end, lines_end));
        dropped.retain(|span| !span.is_empty());
        let closing = self.code[self.word.end..].chars().filter(|c| !c.is_whitespace());
        let tail = closing.chain([' ']).collect();
        Some(Replacement { span: Span::new(word.start, first.start), tail, dropped })
    }

    /// The comments from the offset `from` to the last line that has code.
    fn comments_from(&self, from: usize) -> Comments {
        let code_end = self.locate(Span::new(self.word.start, self.code.trim_end().len())).end;
        let mut comments = Comments { spans: Vec::new(), lines_end: 0 };
        for (start, line) in lines(self.bytes(), self.batch.format) {
            if start >= code_end {
                break;
            }
            comments.lines_end = start + line.length;
            if line.has_comment && start + line.code_end > from {
                comments.spans.push(Span::new(start + line.code_end, comments.lines_end));
            }
        }
        comments
    }

    /// What must stay at the start of the line that has `offset`, to hold it in a document's list
    /// or quotation.
    fn margin_before(&self, offset: usize) -> Span {
        let text = self.text();
        let start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        if !self.batch.kind.rules().lists_have_margins {
            return Span::at(start);
        }
        let rest = text[start..].trim_start_matches([' ', '\t']);
        Span::new(start, text.len() - rest.len())
    }

    /// The edits of a fix to `code`, as edits to the record.
    ///
    /// An edit across lines would take their comments with it, and an unreviewed deletion or
    /// change of brackets could end the word at an earlier line. Then the whole word is replaced, on one line.
    pub(in crate::document) fn place_edits(&self, fix: &Fix) -> Vec<Edit> {
        if self.is_inline() {
            return self.place_inline_edits(fix);
        }
        let guards_lines = fix.safe && self.word().contains('\n');
        let is_risky = |edit| self.crosses_lines(edit) || guards_lines && self.may_end_word(edit);
        if fix.edits.iter().any(is_risky) {
            if let Some(fixed) = fix.apply(&self.code) {
                return self.edits_to_one_line(&fixed);
            }
        }
        fix.edits.iter().map(|edit| Edit::replace(self.locate(edit.span), &*edit.text)).collect()
    }

    fn line_ending(&self) -> &'static str {
        ["\r\n", "\r"].into_iter().find(|ending| self.text().contains(ending)).unwrap_or("\n")
    }

    fn crosses_lines(&self, edit: &Edit) -> bool {
        let old = &self.code[edit.span.range()];
        self.locate(edit.span).len() != old.len() || old.contains('\n')
    }

    fn may_end_word(&self, edit: &Edit) -> bool {
        let has_bracket = |text: &str| text.contains(|c| is_in(c, BRACKETS));
        edit.text.is_empty()
            || has_bracket(&edit.text)
            || has_bracket(&self.code[edit.span.range()])
    }

    /// The edits that put the word of the `fixed` code, on one line, in place of the record's own.
    /// The rows of a table stay on lines of their own.
    fn edits_to_one_line(&self, fixed: &str) -> Vec<Edit> {
        let after_word = self.code.len() - self.word.end;
        let word = &fixed[self.word.start..fixed.len() - after_word];
        let lines = word.split('\n').filter(|line| !line.trim().is_empty());
        let new = if self.batch.format.is_multiline() {
            lines.collect::<Vec<_>>().join(self.line_ending())
        } else {
            lines.map(str::trim).collect::<Vec<_>>().join(" ")
        };
        let Replacement { span, tail, dropped } = self.replacement();
        let mut edits = vec![Edit::replace(span, new + &tail)];
        edits.extend(dropped.into_iter().map(Edit::delete));
        edits
    }
}
