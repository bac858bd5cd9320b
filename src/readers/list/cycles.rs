//! Looks at a permutation's cycles without parsing them.

use crate::syntax::number::decimal;

/// GAP pads no point to more columns than this.
const MOST_PADDING: usize = 5;
/// This many digits are enough to tell that a number is no point.
const TOO_MANY_DIGITS: usize = 11;
/// The bytes that are tested at once.
const BLOCK: usize = 64;

pub(crate) fn numbers(code: &[u8]) -> impl Iterator<Item = u32> {
    let runs = code.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    runs.filter_map(|digits| decimal(std::str::from_utf8(digits).ok()?))
}

/// Whether `code` has only digits, round brackets, commas and blanks.
pub(super) fn is_cycles(code: &[u8]) -> bool {
    // With no early exit inside a block, this compiles to vector instructions.
    let fits = |&byte: &u8| {
        b"(), \t".iter().fold(byte.is_ascii_digit(), |fits, &symbol| fits | (byte == symbol))
    };
    code.chunks(BLOCK).all(|block| block.iter().fold(true, |all, byte| all & fits(byte)))
}

/// Cycles so far, as GAP would have written them: each starts at its least point, they are ordered
/// by those, and all points are padded alike.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct GapStyle {
    padding: Option<usize>,
    /// The first point of the last cycle.
    least: u32,
}

impl GapStyle {
    /// The style after one more line, if that keeps to it.
    pub(super) fn after(mut self, line: &[u8]) -> Option<Self> {
        let mut before = None;
        for field in line.split_inclusive(|byte| matches!(byte, b'(' | b')' | b',')) {
            let (&last, padded) = field.split_last()?;
            if let Some(point) = point_in(field) {
                if point <= self.least {
                    return None;
                }
                if before == Some(b'(') {
                    self.least = point;
                }
                // Padding is lost where a line breaks.
                let is_whole = before.is_some() && !last.is_ascii_digit();
                let width = padded.len().min(MOST_PADDING);
                if is_whole && *self.padding.get_or_insert(width) != width {
                    return None;
                }
            }
            before = Some(last);
        }
        Some(self)
    }
}

fn point_in(field: &[u8]) -> Option<u32> {
    let unpadded = field.trim_ascii_start();
    numbers(&unpadded[..unpadded.len().min(TOO_MANY_DIGITS)]).next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gap_orders_its_cycles_and_pads_its_points_alike() {
        let is_gaps = |line: &str| GapStyle::default().after(line.as_bytes()).is_some();
        assert!(is_gaps("( 1,10)( 2, 4, 3)"));
        assert!(!is_gaps("(1,10)"));
        assert!(!is_gaps("(2,1)"));
        assert!(!is_gaps("(3,4)(1,2)"));
    }
}
