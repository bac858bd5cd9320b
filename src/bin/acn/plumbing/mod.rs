//! What the commands share: their inputs, their outputs and their messages.

pub mod console;
pub mod destination;
pub mod diff;
pub mod folders;
pub mod input;
pub mod interrupt;
pub mod json;
pub mod pipeline;
pub mod progress;
pub mod replacement;
pub mod summary;
