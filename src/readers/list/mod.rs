//! Where the records of a list end: its lines, what they look like, and the splitter that weighs them.

pub(crate) mod assignment;
pub(crate) mod balance;
pub(crate) mod likeness;
pub(crate) mod line;
pub(crate) mod splitter;
