//! The sizes past which work is refused.

use std::fmt;

/// The longest text of one word, in bytes: 1 GiB.
pub const MAX_TEXT: usize = 1 << 30;

/// The largest degree at which a result may list every point: 2^28.
pub const MAX_LISTED_DEGREE: u32 = 1 << 28;

/// The most numbers that the ranges of one text, such as `[9,8..1]`, may stand for: 2^24. The
/// identity `[1..n]` takes no memory, and does not count.
pub const MAX_RANGE_NUMBERS: usize = 1 << 24;

/// The most points that the maps which one text works out may have in all: 2^28.
pub const MAX_COMPUTED_POINTS: usize = 1 << 28;

/// The most points of those maps that may be kept at one time: 2^26.
pub const MAX_KEPT_POINTS: usize = 1 << 26;

/// The largest degree that can be drawn.
pub const MAX_DRAWN_DEGREE: u32 = 2000;

/// The largest degree that can be drawn with dots for its points.
pub const MAX_DOTTED_DEGREE: u32 = 1 << 16;

/// The most errors reported for one word.
pub const MAX_ERRORS: usize = 20;

/// A refusal to list or draw every point of a transformation whose degree is past the limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub(crate) degree: u32,
    limit: u32,
    task: &'static str,
}

impl TooLarge {
    pub(crate) fn check(degree: u32, limit: u32, task: &'static str) -> Result<(), Self> {
        if degree <= limit { Ok(()) } else { Err(Self { degree, limit, task }) }
    }

    /// Checks that every point up to `degree` may be listed.
    ///
    /// # Errors
    ///
    /// If `degree` is above [`MAX_LISTED_DEGREE`].
    pub fn check_listed(degree: u32) -> Result<(), Self> {
        Self::check(degree, MAX_LISTED_DEGREE, "list every point")
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { degree, limit, task } = self;
        write!(f, "degree {degree} is too large to {task}: the limit is {limit}")
    }
}

impl std::error::Error for TooLarge {}
