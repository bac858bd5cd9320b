//! What the commands share: their options, their inputs, their outputs and their messages.

pub mod advice;
pub mod arguments;
pub mod bugs;
pub mod console;
pub mod degree;
pub mod destination;
pub mod diff;
pub mod disk;
pub mod encoding;
pub mod file_system;
pub mod folders;
pub mod gathering;
pub mod github;
pub mod input;
pub mod interrupt;
pub mod json;
pub mod messages;
pub mod options;
pub mod parallel;
pub mod pictures;
pub mod pipeline;
pub mod printing;
pub mod progress;
pub mod replacement;
pub mod summary;
pub mod typed;
