//! Where a record lies, as the splitter found it.

use super::wrapping::Doubt;

/// Where a record lies in its batch.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) start: usize,
    pub(super) end: usize,
    /// The number of its first line in the file.
    pub(super) line: usize,
    /// The length of its code, if it is a single line with no joining backslash.
    pub(super) plain: Option<usize>,
    /// The offset within it of a line that may go on with the word before.
    pub(super) wrap: Option<(usize, Doubt)>,
    /// The record before was unfinished, and ended only because of how this one starts.
    pub(super) cuts_short: bool,
}
