//! Keeps apart two words that we write, if they would look like one that GAP has broken.

use std::borrow::Cow;

use super::changes::Changes;
use crate::Format;
use crate::document::batch::Batch;
use crate::readers::item::{Item, Marking};
use crate::readers::list::layout::Layout;
use crate::readers::list::line::lines;
use crate::readers::list::wrapping::wrap_between;

/// No line can be doubted below a word of more bytes than this that we write.
const LONGEST: usize = 1 << 16;

/// Puts a space or a blank line before a word that would seem to be the rest of the word above it.
/// Nearly always there is none. It must be given all that goes to one output, in order.
///
/// ```
/// use attractor_cycle::document::Spacer;
///
/// let written = Spacer::default().space(b"(10,11,12,13,14,15,16,17,18,19,20,21)\n(22,23)\n");
/// assert!(written.ends_with(b"21)\n (22,23)\n"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Spacer {
    /// The lines of the word that ended the last text, as they were written.
    above: Vec<u8>,
}

/// The word that is right above the next, as it is written.
#[derive(Default)]
struct Above<'a> {
    lines: Cow<'a, [u8]>,
    /// Where its old text ends.
    end: usize,
    /// Whether the reader has seen it above the next word already.
    is_as_read: bool,
}

impl Spacer {
    /// Some `lines` that each have a whole word or a comment, with the gaps that they need.
    pub fn space<'a>(&mut self, lines: &'a [u8]) -> Cow<'a, [u8]> {
        let mut above = Cow::Borrowed(&self.above[..]);
        let mut spaced = Vec::new();
        let mut copied = 0;
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', lines).map(|ending| ending + 1) {
            let gap = gap(&above, &lines[start..end], 0, Layout::default());
            above = with_gap(&gap, &lines[start..end]);
            if !gap.is_empty() {
                spaced.extend([&lines[copied..start], &gap].concat());
                copied = start;
            }
            start = end;
        }
        if !lines.is_empty() {
            self.above = if start == lines.len() { kept(&above) } else { Vec::new() };
        }
        if spaced.is_empty() { lines.into() } else { [&spaced, &lines[copied..]].concat().into() }
    }

    /// The text of a `batch` with its `changes` made, and with the gaps that it then needs.
    pub fn apply<'a>(&mut self, batch: &'a Batch, mut changes: Changes) -> Cow<'a, [u8]> {
        self.add_gaps(batch, &mut changes);
        changes.applied(batch)
    }

    pub(crate) fn add_gaps(&mut self, batch: &Batch, changes: &mut Changes) {
        if batch.layout.format != Format::Acn {
            return;
        }
        let mut ahead = changes.list.iter().peekable();
        let mut above = Above { lines: Cow::Borrowed(&self.above[..]), ..Above::default() };
        let mut margin = 0;
        let mut gaps = Vec::new();
        for item in &batch.items {
            if let Item::List(list) = item {
                margin = list.margin;
            }
            let Item::Word(word) = item else { continue };
            let change = ahead.next_if(|change| change.old == word.span);
            // Lines that are in doubt already must stay so, until their owner has settled it.
            if word.marking != Marking::List || word.fault.is_some() {
                continue;
            }
            let old = &batch.bytes()[word.span.range()];
            let new = change.map_or(old, |change| &changes.bytes[change.new.range()]);
            let is_new_pair =
                above.end == word.span.start && (change.is_some() || !above.is_as_read);
            let gap =
                if is_new_pair { gap(&above.lines, new, margin, batch.layout) } else { Vec::new() };
            let is_as_read = change.is_none() && gap.is_empty();
            above = Above { lines: with_gap(&gap, new), end: word.span.end, is_as_read };
            if !gap.is_empty() {
                gaps.push((word.span.start, gap));
            }
        }
        self.above = if above.end == batch.bytes().len() { kept(&above.lines) } else { Vec::new() };
        changes.insert(gaps);
    }
}

fn kept(lines: &[u8]) -> Vec<u8> {
    if lines.len() <= LONGEST { lines.to_vec() } else { Vec::new() }
}

#[inline]
fn with_gap<'a>(gap: &[u8], lines: &'a [u8]) -> Cow<'a, [u8]> {
    if gap == b" " { [gap, lines].concat().into() } else { lines.into() }
}

/// What must stand between two words. That is a space if one will do, so that each map keeps its line.
#[inline]
fn gap(above: &[u8], below: &[u8], margin: usize, layout: Layout) -> Vec<u8> {
    let is_doubted = |below: &[u8]| wrap_between(above, below, margin, layout).is_some();
    if !is_doubted(below) {
        return Vec::new();
    }
    if !is_doubted(&[b" ", below].concat()) {
        return b" ".to_vec();
    }
    let quotation = lines(below, layout).next().map_or(0, |line| line.code.start);
    let ending: &[u8] = match above {
        [.., b'\r', b'\n'] => b"\r\n",
        [.., b'\r'] => b"\r",
        _ => b"\n",
    };
    [&below[..quotation], ending].concat()
}
