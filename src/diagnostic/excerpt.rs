//! Cuts short, printable windows out of a text.
//!
//! codespan-reporting prints whole lines as they are, and a word on a million points is one 8 MB
//! line. So each window is handed to it as a one-line file that knows its true line and columns.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};
use unicode_width::UnicodeWidthChar;

use super::text::visible;
use super::{Fix, Location, Source, Span};

/// No more than about this many bytes of a line are shown.
const WHOLE_LINE: usize = 100;
/// The most bytes shown on each side of a label, in a longer line.
const CONTEXT: usize = 24;
/// Labels whose ends lie within this many bytes share a window.
const WINDOW: usize = 56;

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
        let line = columns.max(20);
        Self { line, labelled: line.saturating_sub(label + 1).max(line / 3) }
    }

    fn context(self) -> usize {
        CONTEXT.min((self.labelled - 2) / 3)
    }

    fn window(self) -> usize {
        WINDOW.min(self.labelled - self.context() - 1)
    }

    fn shows_whole(self, line: Span, focus: Span) -> bool {
        line.len() <= WHOLE_LINE.min(self.line) && focus.end - line.start <= self.labelled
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
    /// For each character shown, and for the end: its offset in the text and in `shown`.
    offsets: Vec<(usize, usize)>,
}

impl Excerpt {
    /// The part of `line` around `focus`. The middle of a long focus is left out too.
    fn new(text: &str, line: Span, focus: Span, room: Room) -> Self {
        let context = room.context();
        let from = focus.start.saturating_sub(context).max(line.start);
        let shown = if focus.len() <= room.window() { focus.len() } else { 2 * context + 1 };
        let to =
            (focus.end + CONTEXT.min(room.line.saturating_sub(context + shown + 2))).min(line.end);
        let parts = if room.shows_whole(line, focus) {
            vec![line]
        } else if focus.len() <= room.window() {
            vec![Span::new(from, to)]
        } else {
            vec![Span::new(from, focus.start + context), Span::new(focus.end - context, to)]
        };
        let keeps_tabs = parts == [line]
            && line.len() + 3 * text[line.range()].matches('\t').count() <= room.labelled;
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
        excerpt.offsets.push((done, excerpt.shown.len()));
        if done < line.end {
            excerpt.shown.push('…');
        }
        excerpt
    }

    fn push(&mut self, offset: usize, c: char) {
        self.offsets.push((offset, self.shown.len()));
        let c = if c == '\t' { c } else { visible(c) };
        // A combining mark needs a base to take a caret.
        if c.width() == Some(0) && !self.shown.ends_with(char::is_alphabetic) {
            self.shown.push('◌');
        }
        self.shown.push(c);
    }

    fn place(&self, offset: usize) -> usize {
        let index = self.offsets.partition_point(|&(original, _)| original < offset);
        self.offsets[index.min(self.offsets.len() - 1)].1
    }

    fn original(&self, place: usize) -> usize {
        let index = self.offsets.partition_point(|&(_, shown)| shown < place);
        self.offsets[index.min(self.offsets.len() - 1)].0
    }
}

/// The windows on one diagnostic's labels.
pub(super) struct Excerpts<'a> {
    source: &'a Source<'a>,
    excerpts: Vec<Excerpt>,
}

impl<'a> Excerpts<'a> {
    /// Returns the windows, and for each span its window and its range there.
    pub(super) fn new(
        source: &'a Source<'a>,
        spans: &[Span],
        room: Room,
    ) -> (Self, Vec<(usize, Range<usize>)>) {
        let text = source.text;
        let mut windows: Vec<(Span, Span)> = Vec::new();
        let mut homes = Vec::new();
        for &span in spans {
            let span = clamp(text, span);
            let line = line_at(text, span.start);
            let span = Span::new(span.start, span.end.min(line.end));
            let hull =
                |focus: Span| Span::new(focus.start.min(span.start), focus.end.max(span.end));
            let shares = |&(other, focus): &(Span, Span)| {
                other == line
                    && (room.shows_whole(line, hull(focus)) || hull(focus).len() <= room.window())
            };
            let index = windows.iter().position(shares).unwrap_or_else(|| {
                windows.push((line, span));
                windows.len() - 1
            });
            windows[index].1 = hull(windows[index].1);
            homes.push((index, span));
        }
        let excerpts: Vec<Excerpt> = windows
            .into_iter()
            .map(|(line, focus)| Excerpt::new(text, line, focus, room))
            .collect();
        let places = homes
            .into_iter()
            .map(|(i, span)| (i, excerpts[i].place(span.start)..excerpts[i].place(span.end)))
            .collect();
        (Self { source, excerpts }, places)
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

/// The corrected line, or the part of it around the first edit. `text` starts at offset `base`.
pub(super) fn corrected(text: &str, base: usize, fix: &Fix, room: Room) -> String {
    let local = |span: Span| {
        clamp(text, Span::new(span.start.saturating_sub(base), span.end.saturating_sub(base)))
    };
    let Some(first) = fix.edits.first().map(|edit| local(edit.span).start) else {
        return String::new();
    };
    // Only a stretch a little longer than can be shown is rebuilt.
    let start = floor_boundary(text, first.saturating_sub(2 * WHOLE_LINE));
    let head = |text: &'_ str| text[..floor_boundary(text, 4 * WHOLE_LINE)].to_owned();
    let (mut result, mut done) = (String::new(), start);
    for edit in &fix.edits {
        let span = local(edit.span);
        if result.len() >= 4 * WHOLE_LINE || span.start < done {
            break;
        }
        result += &head(&text[done..span.start]);
        result += &head(&edit.text);
        done = span.end;
    }
    result += &head(&text[done..]);
    let at = floor_boundary(&result, first - start);
    let line = line_at(&result, at);
    let focus = Span::new(at, (at + room.context()).min(line.end));
    Excerpt::new(&result, line, focus, room).shown.trim().replace('\t', " ")
}
