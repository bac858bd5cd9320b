//! Keeps apart two words that we write, if they would look like one that GAP has broken.

use crate::document::records::record::Record;
use crate::document::splitting::splitter::Splitter;
use crate::document::splitting::splitter::cycles::numbers;

/// No line can be doubted below a word of more bytes than this that we write.
const LONGEST: usize = 1 << 16;

/// Says what to write between the lines of a list, so that none of them seems to be the rest of the word
/// above it. Nearly always that is nothing.
///
/// ```
/// use attractor_cycle::document::Spacer;
///
/// let mut spacer = Spacer::default();
/// assert_eq!(spacer.gap_before(b"(10,11,12,13,14,15,16,17,18,19,20,21)\n"), b"");
/// assert_eq!(spacer.gap_before(b"(22,23)\n"), b" ");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Spacer {
    /// The last word's lines, as they were written.
    above: Vec<u8>,
}

impl Spacer {
    /// What must be written before the next word's `lines`. That is a space if one will do, so that
    /// each map keeps its line. Below a name it is a blank line.
    #[inline]
    pub fn gap_before(&mut self, lines: &[u8]) -> &'static [u8] {
        let gap = if self.may_doubt(lines) { self.gap(lines) } else { b"" };
        self.above.clear();
        if lines.len() <= LONGEST {
            self.above.extend_from_slice(gap);
            self.above.extend_from_slice(lines);
        }
        gap
    }

    /// The same for the `new` text of each record of a file in turn.
    pub fn gap_before_record(&mut self, record: &Record<'_>, new: &[u8]) -> &'static [u8] {
        if record.stands_apart() {
            return self.gap_before(new);
        }
        self.above.clear();
        b""
    }

    /// Rules out most pairs quickly: those with a tree, and permutations of the same points.
    #[inline]
    fn may_doubt(&self, lines: &[u8]) -> bool {
        match lines {
            [b'(', ..] => {
                let above = self.above.trim_ascii_end();
                let last_line = &above[memchr::memrchr2(b'\n', b'\r', above).unwrap_or(0)..];
                let value = &last_line[memchr::memrchr(b'=', last_line).unwrap_or(0)..];
                let first_point = numbers(lines).next();
                value.ends_with(b")")
                    && !value.contains(&b'[')
                    && numbers(value).all(|point| Some(point) != first_point)
            }
            [b' ' | b'\t', ..] => self.above.contains(&b'='),
            _ => false,
        }
    }

    #[cold]
    fn gap(&self, lines: &[u8]) -> &'static [u8] {
        if !Splitter::would_doubt(&self.above, lines) {
            return b"";
        }
        if !Splitter::would_doubt(&self.above, &[b" ", lines].concat()) {
            return b" ";
        }
        match self.above[..] {
            [.., b'\r', b'\n'] => b"\r\n",
            [.., b'\r'] => b"\r",
            _ => b"\n",
        }
    }
}
