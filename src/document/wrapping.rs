//! Spots where GAP may have broken one permutation between two cycles, which it does with no mark.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::syntax::decimal;

/// GAP's screen is 80 columns wide. It breaks between cycles only on a line at least this full,
/// and only if the next cycle would not fit.
const FULL_ENOUGH: std::ops::RangeInclusive<usize> = 56..=80;
const FITS: usize = 76;

fn numbers(code: &[u8]) -> impl Iterator<Item = u32> {
    let runs = code.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    runs.filter_map(|digits| decimal(std::str::from_utf8(digits).ok()?))
}

fn is_cycles(code: &[u8]) -> bool {
    code.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'(' | b')' | b',' | b' '))
}

/// The permutation that the last line ended, if the next line might go on with it.
#[derive(Debug, Default)]
pub(super) struct Wrapping {
    /// The width of that line.
    width: Option<usize>,
    points: HashSet<u32>,
}

impl Wrapping {
    /// Whether GAP could have broken a permutation after this line of code.
    #[inline]
    pub(super) fn may_break_after(code: &[u8]) -> bool {
        let code = code.trim_ascii_end();
        FULL_ENOUGH.contains(&code.len())
            && code.ends_with(b")")
            && is_cycles(code.rsplit(|&byte| byte == b'=').next().unwrap_or(code))
    }

    /// Notes such a line, and the text of the permutation that has not been noted yet.
    pub(super) fn expect(&mut self, code: &[u8], unseen: &[u8]) {
        self.width = Some(code.trim_ascii_end().len());
        self.points.extend(numbers(unseen));
    }

    /// Whether `code`, on the next line, looks like the rest of the permutation.
    #[inline]
    pub(super) fn goes_on(&mut self, code: &[u8]) -> bool {
        let Some(width) = self.width.take() else { return false };
        let first_cycle =
            code.iter().position(|&byte| byte == b')').map_or(code.len(), |end| end + 1);
        let cycles = code.trim_ascii_end().split(|&byte| byte == b';').next().unwrap_or(code);
        code.starts_with(b"(")
            && is_cycles(cycles)
            && (width + first_cycle > FITS || width >= 70)
            && numbers(code).next().is_some()
            && numbers(code).all(|point| !self.points.contains(&point))
    }

    /// Forgets the points, when a new permutation starts.
    #[inline]
    pub(super) fn reset(&mut self) {
        if !self.points.is_empty() {
            self.points = HashSet::new();
        }
    }
}

/// The warning on the `(` at `offset`. `joined` says how the lines were read.
pub(super) fn warning(offset: usize, joined: bool) -> Diagnostic {
    let (message, label, advice) = if joined {
        (
            "this line is read as the rest of the permutation above",
            "joined to the line before",
            "if they are two permutations, end the first with `;` or a blank line; `--paragraphs` joins lines without this warning",
        )
    } else {
        (
            "this line may be the rest of the permutation above",
            "read as a new word",
            "with `--paragraphs`, only blank lines separate words; `acn convert --from gap` joins such lines",
        )
    };
    let diagnostic =
        Diagnostic::new(Code::WrappedPermutation, message, Span::new(offset, offset + 1), label)
            .note("GAP breaks a long permutation between two cycles, with no mark")
            .note(advice);
    Diagnostic { severity: Severity::Warning, ..diagnostic }
}
