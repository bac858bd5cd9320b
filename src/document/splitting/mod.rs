//! Where the records of a list end: its lines, what they look like, and the splitter that weighs them.

pub(super) mod assignment;
pub(super) mod balance;
pub(super) mod likeness;
pub(super) mod line;
pub(super) mod splitter;
