//! Keeps apart two words that we write, if they would look like one that GAP has broken.

use crate::document::records::record::Record;
use crate::readers::list::splitter::Splitter;
use crate::readers::list::splitter::cycles::numbers;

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
    /// The last word's lines, as they were written, and the gap before them.
    above: Vec<u8>,
    gap: Vec<u8>,
    /// The width of what stands before the list's first word.
    margin: Option<usize>,
}

impl Spacer {
    /// What must be written before the next word's `lines`. That is a space if one will do, so that
    /// each map keeps its line. Below a name it is a blank line.
    #[inline]
    pub fn gap_before(&mut self, lines: &[u8]) -> &[u8] {
        let margin = margin_of(lines);
        if !matches!(lines.get(margin.len()), None | Some(b'#' | b'\n' | b'\r')) {
            self.margin.get_or_insert(margin.len());
        }
        self.gap.clear();
        if !margin.is_empty() || self.may_doubt(lines) {
            self.gap = self.gap(lines);
        }
        self.above.clear();
        if lines.len() <= LONGEST {
            self.above.extend_from_slice(&self.gap);
            self.above.extend_from_slice(lines);
        }
        &self.gap
    }

    /// The same for the `new` text of each record of a file in turn.
    pub fn gap_before_record(&mut self, record: &Record<'_>, new: &[u8]) -> &[u8] {
        if record.bounds.starts_list {
            self.margin = None;
        }
        if record.stands_apart() {
            return self.gap_before(new);
        }
        self.above.clear();
        b""
    }

    /// Rules out most pairs quickly: those with a tree, and permutations of the same points.
    #[inline]
    fn may_doubt(&self, lines: &[u8]) -> bool {
        if !lines.starts_with(b"(") {
            return false;
        }
        let above = self.above.trim_ascii_end();
        let last_line = &above[memchr::memrchr2(b'\n', b'\r', above).unwrap_or(0)..];
        let value = &last_line[memchr::memrchr(b'=', last_line).unwrap_or(0)..];
        let first_point = numbers(lines).next();
        value.ends_with(b")")
            && !value.contains(&b'[')
            && numbers(value).all(|point| Some(point) != first_point)
    }

    #[cold]
    fn gap(&self, lines: &[u8]) -> Vec<u8> {
        let above = unquoted(&self.above);
        let would_doubt = |gap: &[u8]| {
            let below = unquoted(&[gap, lines].concat());
            Splitter::would_doubt(self.margin.unwrap_or(0), &above, &below)
        };
        let spaces: [&[u8]; 2] = [b"", b" "];
        if let Some(gap) = spaces.into_iter().find(|gap| !would_doubt(gap)) {
            return gap.to_vec();
        }
        let ending: &[u8] = match self.above[..] {
            [.., b'\r', b'\n'] => b"\r\n",
            [.., b'\r'] => b"\r",
            _ => b"\n",
        };
        [margin_of(lines).trim_ascii_end(), ending].concat()
    }
}

/// The blanks and the marks of a quotation that start `lines`.
#[inline]
fn margin_of(lines: &[u8]) -> &[u8] {
    &lines[..lines.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'>')).count()]
}

fn unquoted(lines: &[u8]) -> Vec<u8> {
    lines.iter().map(|&byte| if byte == b'>' { b' ' } else { byte }).collect()
}
