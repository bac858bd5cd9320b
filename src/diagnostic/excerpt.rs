//! Cuts short, printable windows out of a text.
//!
//! codespan-reporting prints whole lines as they are, and a word on a million points is one 8 MB
//! line. So each window is handed to it as a one-line file that knows its true line and columns.
//!
//! A label in the middle of such a line is shown as `…17,18,17,19,…`: the label itself, which is
//! the *focus*, with some context on each side and an ellipsis for each part left out.

use std::ops::Range;

use codespan_reporting::diagnostic::Label;
use codespan_reporting::files::{Error, Files};
use unicode_width::UnicodeWidthChar;

use super::{Fix, Location, Source, Span};
use crate::basics::text::visible;

/// No more than about this many bytes of a line are shown.
const WHOLE_LINE: usize = 100;
/// The most bytes shown on each side of a label, in a longer line.
const CONTEXT: usize = 24;
/// Labels whose ends lie within this many bytes share a window.
const WINDOW: usize = 56;
/// A narrower terminal counts as this wide, so that some context always fits.
const FEWEST_COLUMNS: usize = 20;
/// The columns of the ellipses at an excerpt's two ends.
const ELLIPSES: usize = 2;
/// The most columns that codespan-reporting gives a tab.
const TAB_WIDTH: usize = 4;
/// Of a corrected text, only a stretch a little longer than can be shown is rebuilt: so many bytes
/// before the first edit, and about so many in all.
const REBUILT_BEFORE: usize = 2 * WHOLE_LINE;
const REBUILT: usize = 4 * WHOLE_LINE;

/// The columns that an excerpt may take. No character is wider than it has bytes, but for a tab.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// For the text, and for the part of it that ends with the labels, whose words follow.
    line: usize,
    labelled: usize,
}

impl Room {
    pub(super) const AMPLE: Self = Self { line: 2 * WHOLE_LINE, labelled: 2 * WHOLE_LINE };

    /// The room on a line of `columns`, where the longest label has this many characters.
    pub(super) fn new(columns: usize, label: usize) -> Self {
        let line = columns.max(FEWEST_COLUMNS);
        // However long its words are, the labelled text keeps a third of the line.
        Self { line, labelled: line.saturating_sub(label + 1).max(line / 3) }
    }

    /// The context before a label takes at most a third of the room up to its end.
    fn context(self) -> usize {
        CONTEXT.min((self.labelled - ELLIPSES) / 3)
    }

    fn window(self) -> usize {
        WINDOW.min(self.labelled - self.context() - 1)
    }

    fn shows_whole(self, line: Span, focus: Span) -> bool {
        line.len() <= WHOLE_LINE.min(self.line) && focus.end - line.start <= self.labelled
    }

    /// The parts of `line` to show around `focus`. The middle of a long focus is left out.
    fn parts(self, line: Span, focus: Span) -> Vec<Span> {
        if self.shows_whole(line, focus) {
            return vec![line];
        }
        let context = self.context();
        let start = focus.start.saturating_sub(context).max(line.start);
        let end_after = |focus_width: usize| {
            let spare = self.line.saturating_sub(context + focus_width + ELLIPSES);
            (focus.end + CONTEXT.min(spare)).min(line.end)
        };
        if focus.len() <= self.window() {
            return vec![Span::new(start, end_after(focus.len()))];
        }
        let head = Span::new(start, focus.start + context);
        let tail = Span::new(focus.end - context, end_after(2 * context + 1));
        vec![head, tail]
    }

    fn fits_with_tabs(self, line: &str) -> bool {
        line.len() + (TAB_WIDTH - 1) * line.matches('\t').count() <= self.labelled
    }
}

fn floor_boundary(text: &str, offset: usize) -> usize {
    let offset = offset.min(text.len());
    (0..=offset).rev().find(|&i| text.is_char_boundary(i)).unwrap_or(0)
}

/// `span`, made to lie in `text` on character boundaries.
pub(super) fn clamp(text: &str, span: Span) -> Span {
    let start = floor_boundary(text, span.start);
    Span::new(start, floor_boundary(text, span.end).max(start))
}

/// The line around `offset`, without its ending.
pub(super) fn line_at(text: &str, offset: usize) -> Span {
    let (before, after) = text.as_bytes().split_at(offset);
    Span::new(
        memchr::memrchr2(b'\n', b'\r', before).map_or(0, |i| i + 1),
        memchr::memchr2(b'\n', b'\r', after).map_or(text.len(), |i| offset + i),
    )
}

/// A printable piece of one line.
#[derive(Debug, Default)]
pub(super) struct Excerpt {
    shown: String,
    /// One for each character shown, and one for the end.
    offsets: Vec<Offsets>,
}

/// Where one character lies in the text, and in an excerpt.
#[derive(Debug)]
struct Offsets {
    original: usize,
    shown: usize,
}

impl Excerpt {
    /// The part of `line` around `focus`.
    fn new(text: &str, line: Span, focus: Span, room: Room) -> Self {
        debug_assert!(line.start <= focus.start && focus.end <= line.end);
        let parts = room.parts(line, focus);
        let keeps_tabs = parts == [line] && room.fits_with_tabs(&text[line.range()]);
        let mut excerpt = Self::default();
        let mut done = line.start;
        for part in parts.into_iter().map(|part| clamp(text, part)) {
            if part.start > done {
                excerpt.push(done, '…');
            }
            for (i, c) in text[part.range()].char_indices() {
                excerpt.push(part.start + i, if c == '\t' && !keeps_tabs { ' ' } else { c });
            }
            done = part.end;
        }
        excerpt.offsets.push(Offsets { original: done, shown: excerpt.shown.len() });
        if done < line.end {
            excerpt.shown.push('…');
        }
        excerpt
    }

    fn push(&mut self, offset: usize, c: char) {
        self.offsets.push(Offsets { original: offset, shown: self.shown.len() });
        let c = if c == '\t' { c } else { visible(c) };
        // A combining mark needs a base to take a caret.
        if c.width() == Some(0) && !self.shown.ends_with(char::is_alphabetic) {
            self.shown.push('◌');
        }
        self.shown.push(c);
    }

    fn place(&self, offset: usize) -> usize {
        let index = self.offsets.partition_point(|at| at.original < offset);
        self.offsets[index.min(self.offsets.len() - 1)].shown
    }

    fn original(&self, place: usize) -> usize {
        let index = self.offsets.partition_point(|at| at.shown < place);
        self.offsets[index.min(self.offsets.len() - 1)].original
    }
}

/// A line, and the stretch of it that holds some labels.
struct Window {
    line: Span,
    focus: Span,
}

impl Window {
    fn focus_with(&self, span: Span) -> Span {
        Span::new(self.focus.start.min(span.start), self.focus.end.max(span.end))
    }

    fn has_room_for(&self, span: Span, room: Room) -> bool {
        let focus = self.focus_with(span);
        room.shows_whole(self.line, focus) || focus.len() <= room.window()
    }
}

/// Puts a `span` of `line` in the first window that has room, or in a new one, and returns its index.
fn admit(windows: &mut Vec<Window>, line: Span, span: Span, room: Room) -> usize {
    for (index, window) in windows.iter_mut().enumerate() {
        if window.line == line && window.has_room_for(span, room) {
            window.focus = window.focus_with(span);
            return index;
        }
    }
    windows.push(Window { line, focus: span });
    windows.len() - 1
}

/// The windows on one diagnostic's labels.
pub(super) struct Excerpts<'a> {
    source: &'a Source<'a>,
    excerpts: Vec<Excerpt>,
}

impl<'a> Excerpts<'a> {
    /// Cuts the windows, and moves each label from its place in the text to its place in one of them.
    pub(super) fn new(source: &'a Source<'a>, labels: &mut [Label<usize>], room: Room) -> Self {
        let text = source.text;
        let mut windows = Vec::new();
        for label in &mut *labels {
            let span = source.local(label.range.clone().into());
            let line = line_at(text, span.start);
            label.range = span.start..span.end.min(line.end);
            label.file_id = admit(&mut windows, line, label.range.clone().into(), room);
        }
        let cut = |window: &Window| Excerpt::new(text, window.line, window.focus, room);
        let excerpts: Vec<Excerpt> = windows.iter().map(cut).collect();
        for Label { file_id, range, .. } in labels {
            let excerpt = &excerpts[*file_id];
            *range = excerpt.place(range.start)..excerpt.place(range.end);
        }
        Self { source, excerpts }
    }

    fn locate(&self, id: usize, place: usize) -> Location {
        self.source.locate(self.excerpts[id].original(place))
    }
}

impl<'a> Files<'a> for Excerpts<'a> {
    type FileId = usize;
    type Name = String;
    type Source = &'a str;

    fn name(&'a self, _: usize) -> Result<String, Error> {
        Ok(super::printable(self.source.name).into_owned())
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(&self.excerpts[id].shown)
    }

    fn line_index(&'a self, _: usize, _: usize) -> Result<usize, Error> {
        Ok(0)
    }

    fn line_range(&'a self, id: usize, _: usize) -> Result<Range<usize>, Error> {
        Ok(0..self.excerpts[id].shown.len())
    }

    fn line_number(&'a self, id: usize, _: usize) -> Result<usize, Error> {
        Ok(self.locate(id, 0).line)
    }

    fn column_number(&'a self, id: usize, _: usize, place: usize) -> Result<usize, Error> {
        Ok(self.locate(id, place).column)
    }
}

/// The corrected line, or the part of it around the first edit.
pub(super) fn corrected(source: &Source<'_>, fix: &Fix, room: Room) -> String {
    let Some(first) = fix.edits.first() else { return String::new() };
    let first = source.local(first.span).start;
    let start = floor_boundary(source.text, first.saturating_sub(REBUILT_BEFORE));
    let result = rebuilt_from(start, source, fix);
    let at = floor_boundary(&result, first - start);
    let line = line_at(&result, at);
    let focus = Span::new(at, (at + room.context()).min(line.end));
    Excerpt::new(&result, line, focus, room).shown.trim().replace('\t', " ")
}

/// The corrected text from `start`. Only its first [`REBUILT`] bytes can be relied on.
fn rebuilt_from(start: usize, source: &Source<'_>, fix: &Fix) -> String {
    fn head(text: &str) -> &str {
        &text[..floor_boundary(text, REBUILT)]
    }
    let mut result = String::new();
    let mut done = start;
    for edit in &fix.edits {
        let span = source.local(edit.span);
        if result.len() >= REBUILT || span.start < done {
            break;
        }
        result += head(&source.text[done..span.start]);
        result += head(&edit.text);
        done = span.end;
    }
    result + head(&source.text[done..])
}
