//! Changes the word on some lines of a list, and keeps its name, its comments and its line endings.

use super::layout::Layout;
use super::line::{is_in, lines};
use crate::diagnostic::{Edit, Fix, Span};
use crate::readers::item::Word;
use crate::syntax::symbols::BRACKETS;

/// A word of a list.
pub(crate) struct Listed<'a> {
    pub(crate) item: &'a Word,
    /// Its lines, and their code.
    pub(crate) text: &'a str,
    pub(crate) code: &'a str,
    /// Where the word itself lies in the code.
    pub(crate) word: Span,
    pub(crate) layout: Layout,
}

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

impl Listed<'_> {
    /// Adds to `out` the `bytes` of its lines, with what `word` writes in the place of the word.
    ///
    /// A word of several lines becomes one. The first comment inside it stays beside it, and the others
    /// follow on lines of their own.
    #[inline]
    pub(crate) fn write(&self, bytes: &[u8], out: &mut Vec<u8>, word: impl FnOnce(&mut Vec<u8>)) {
        let Replacement { span, tail, dropped } = self.replacement();
        out.extend_from_slice(&bytes[..span.start]);
        word(out);
        out.extend_from_slice(tail.as_bytes());
        let mut done = span.end;
        for span in dropped {
            out.extend_from_slice(&bytes[done..span.start]);
            done = span.end;
        }
        out.extend_from_slice(&bytes[done..]);
    }

    #[inline]
    fn replacement(&self) -> Replacement {
        let span = self.item.locate(self.word);
        let simple = Replacement { span, tail: String::new(), dropped: Vec::new() };
        if self.item.code_span().is_some() {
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
        let code_end = self.item.locate(Span::new(self.word.start, self.code.trim_end().len())).end;
        let mut comments = Comments { spans: Vec::new(), lines_end: 0 };
        for line in
            lines(self.text.as_bytes(), self.layout).take_while(|it| it.span.start < code_end)
        {
            comments.lines_end = line.span.end;
            if line.has_comment && line.code.end > from {
                comments.spans.push(Span::new(line.code.end, line.span.end));
            }
        }
        comments
    }

    /// What must stay at the start of the line that has `offset`, to hold it in a document's list
    /// or quotation.
    fn margin_before(&self, offset: usize) -> Span {
        let text = self.text;
        let start = text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1);
        if !self.layout.is_in_markdown {
            return Span::at(start);
        }
        let rest = text[start..].trim_start_matches([' ', '\t', '>']);
        Span::new(start, text.len() - rest.len())
    }

    /// The edits of a fix to `code`, as edits to the text.
    ///
    /// An edit across lines would take their comments with it, and an unreviewed deletion or
    /// change of brackets could end the word at an earlier line. Then the whole word is replaced, on one line.
    pub(crate) fn place(&self, fix: &Fix) -> Vec<Edit> {
        let guards_lines = fix.safe && self.code[self.word.range()].contains('\n');
        let is_risky = |edit| self.crosses_lines(edit) || guards_lines && self.may_end_word(edit);
        if fix.edits.iter().any(is_risky) {
            if let Some(fixed) = fix.apply(self.code) {
                return self.edits_to_one_line(&fixed);
            }
        }
        fix.edits
            .iter()
            .map(|edit| Edit::replace(self.item.locate(edit.span), &*edit.text))
            .collect()
    }

    fn line_ending(&self) -> &'static str {
        ["\r\n", "\r"].into_iter().find(|ending| self.text.contains(ending)).unwrap_or("\n")
    }

    fn crosses_lines(&self, edit: &Edit) -> bool {
        let old = &self.code[edit.span.range()];
        self.item.locate(edit.span).len() != old.len() || old.contains('\n')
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
        let new = if self.layout.format.is_multiline() {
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
