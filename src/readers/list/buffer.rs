//! The bytes of a list that have arrived, and that no batch has taken yet.

use std::io::{self, ErrorKind, Read};

use super::layout::Layout;
use super::line::Line;
use crate::limits::MAX_TEXT;

/// The bytes asked for at a time, and so the usual size of a batch.
pub(crate) const BLOCK: usize = 1 << 16;

/// Gives lines to whoever asks, and reads more of its source when they run out.
pub(super) struct Buffer<'a> {
    pub(super) bytes: Vec<u8>,
    source: &'a mut dyn Read,
    pub(super) has_ended: bool,
    /// Where the record starts that is being read.
    record_start: usize,
    /// Whether it may wait for the source. If not, it acts as if the list ended here.
    may_wait: bool,
    /// Why a line was not given that the list may well have.
    pub(super) shortage: Option<Shortage>,
}

pub(super) enum Shortage {
    WouldWait,
    Failed(io::Error),
}

impl<'a> Buffer<'a> {
    pub(super) fn new(bytes: Vec<u8>, source: &'a mut dyn Read, has_ended: bool) -> Self {
        Self { bytes, source, has_ended, record_start: 0, may_wait: true, shortage: None }
    }

    pub(super) fn start_record(&mut self, start: usize, may_wait: bool) {
        self.record_start = start;
        self.may_wait = may_wait;
    }

    /// The line that follows the one `above`.
    #[inline]
    pub(super) fn line_below(&mut self, above: Line, layout: Layout) -> Option<Line> {
        let mut stop = above.span.end;
        loop {
            let rest = &self.bytes[stop..];
            stop += memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            // A final CR may be half of a CR LF.
            let may_grow = !self.has_ended && matches!(self.bytes[stop..], [] | [b'\r']);
            if !may_grow {
                break;
            }
            if let Err(shortage) = self.read_more() {
                self.shortage = Some(shortage);
                return None;
            }
        }
        let is_past_end = above.span.end == self.bytes.len();
        if is_past_end { None } else { Some(Line::below(above, &self.bytes, stop, layout)) }
    }

    #[cold]
    fn read_more(&mut self) -> Result<(), Shortage> {
        if let Some(earlier) = self.shortage.take() {
            return Err(earlier);
        }
        if !self.may_wait {
            return Err(Shortage::WouldWait);
        }
        // The slack is for a name and a line ending; the parser holds the word to the exact limit.
        if self.bytes.len() - self.record_start > MAX_TEXT + BLOCK {
            let message = "a word is longer than the limit of 1 GiB";
            return Err(Shortage::Failed(io::Error::new(ErrorKind::FileTooLarge, message)));
        }
        self.has_ended = read_block(self.source, &mut self.bytes).map_err(Shortage::Failed)? == 0;
        Ok(())
    }
}

/// Adds to `bytes` what the `source` has at hand, and says how much that was.
pub(crate) fn read_block(source: &mut dyn Read, bytes: &mut Vec<u8>) -> io::Result<usize> {
    let filled = bytes.len();
    bytes.try_reserve(BLOCK)?;
    bytes.resize(filled + BLOCK, 0);
    let count = loop {
        match source.read(&mut bytes[filled..]) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            other => break other?,
        }
    };
    bytes.truncate(filled + count);
    Ok(count)
}
