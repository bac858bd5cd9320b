//! Between the library's offsets, which count bytes, and the ways in which hosts count.

use super::Span;

/// The counts of units are kept for every so many bytes.
const BLOCK: usize = 128;

/// What a host counts in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes of UTF-8, as Rust does.
    Byte,
    /// Units of UTF-16, as JavaScript and most editors do.
    Utf16,
    /// Characters, as Python does.
    Char,
}

impl Unit {
    /// The units of `bytes`, where a character counts at its first byte.
    fn count(self, bytes: &[u8]) -> usize {
        let starts = || bytes.iter().filter(|&&byte| !matches!(byte, 0x80..0xc0)).count();
        let pairs = || bytes.iter().filter(|&&byte| byte >= 0xf0).count();
        match self {
            Self::Byte => bytes.len(),
            Self::Utf16 => starts() + pairs(),
            Self::Char => starts(),
        }
    }
}

/// A text with an index, so that each place in it is found in logarithmic time.
///
/// Lines and columns count from 0 here. LF, CR LF and a lone CR each end a line.
///
/// ```
/// use attractor_cycle::diagnostic::{Positions, Unit};
///
/// let positions = Positions::new("# maps\nσ = (1,1)", Unit::Char);
/// assert_eq!(positions.units_before(12), 11);
/// assert_eq!(positions.line_and_column(12), (1, 4));
/// assert_eq!(positions.offset(1, 4), 12);
/// ```
#[derive(Clone, Debug)]
pub struct Positions<T> {
    text: T,
    unit: Unit,
    /// The units before each block of bytes.
    before_block: Vec<usize>,
    /// The offset at which each line starts.
    line_starts: Vec<usize>,
}

impl<T: AsRef<str>> Positions<T> {
    /// Indexes `text` in linear time.
    pub fn new(text: T, unit: Unit) -> Self {
        let bytes = text.as_ref().as_bytes();
        let mut before_block = vec![0];
        let mut total = 0;
        for block in bytes.chunks(BLOCK) {
            total += if block.is_ascii() { block.len() } else { unit.count(block) };
            before_block.push(total);
        }
        let endings = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let last_bytes = endings.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let line_starts = [0].into_iter().chain(last_bytes.map(|at| at + 1)).collect();
        Self { text, unit, before_block, line_starts }
    }

    /// The text that was indexed.
    pub fn text(&self) -> &str {
        self.text.as_ref()
    }

    /// The units before a byte offset. One past the end counts as the end.
    pub fn units_before(&self, offset: usize) -> usize {
        let bytes = self.text().as_bytes();
        let offset = offset.min(bytes.len());
        self.before_block[offset / BLOCK] + self.unit.count(&bytes[offset - offset % BLOCK..offset])
    }

    /// The line of a byte offset, and the units before it on that line.
    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        (line, self.units_before(offset) - self.units_before(self.line_starts[line]))
    }

    pub(crate) fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The byte offset of a place. One past the end of its line or of the text counts as that end,
    /// and one within a character as that character's start.
    pub fn offset(&self, line: usize, column: usize) -> usize {
        let line = self.line(line);
        let wanted = self.units_before(line.start).saturating_add(column);
        let block = self.before_block.partition_point(|&before| before <= wanted) - 1;
        let mut offset = (block * BLOCK).clamp(line.start, line.end);
        let text = self.text();
        while !text.is_char_boundary(offset) {
            offset -= 1;
        }
        let mut units = self.units_before(offset);
        for c in text[offset..line.end].chars() {
            units += self.unit.count(c.encode_utf8(&mut [0; 4]).as_bytes());
            if units > wanted {
                break;
            }
            offset += c.len_utf8();
        }
        offset
    }

    /// Where a line lies, without its ending.
    fn line(&self, line: usize) -> Span {
        let text = self.text();
        let start_of = |line: usize| self.line_starts.get(line).copied().unwrap_or(text.len());
        let start = start_of(line);
        let content = text[start..start_of(line.saturating_add(1))].trim_end_matches(['\n', '\r']);
        Span::new(start, start + content.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn units(text: &str, unit: Unit) -> usize {
        match unit {
            Unit::Byte => text.len(),
            Unit::Utf16 => text.encode_utf16().count(),
            Unit::Char => text.chars().count(),
        }
    }

    #[test]
    fn every_place_is_where_counting_puts_it() {
        let line = "aé∘𝑥".repeat(40);
        let text = format!("{line}\r\n{line}\r{line}\n");
        let starts = [0, line.len() + 2, 2 * line.len() + 3];
        for unit in [Unit::Byte, Unit::Utf16, Unit::Char] {
            let positions = Positions::new(&text, unit);
            for (number, start) in starts.into_iter().enumerate() {
                for (at, _) in line.char_indices() {
                    let column = units(&line[..at], unit);
                    assert_eq!(
                        positions.units_before(start + at),
                        units(&text[..start + at], unit)
                    );
                    assert_eq!(positions.line_and_column(start + at), (number, column));
                    assert_eq!(positions.offset(number, column), start + at);
                }
                assert_eq!(positions.offset(number, usize::MAX), start + line.len());
            }
            assert_eq!(positions.offset(usize::MAX, 0), text.len());
        }
    }

    #[test]
    fn a_place_within_a_character_is_its_start() {
        assert_eq!(Positions::new("a𝑥", Unit::Utf16).offset(0, 2), 1);
        assert_eq!(Positions::new("a𝑥", Unit::Byte).offset(0, 4), 1);
    }
}
