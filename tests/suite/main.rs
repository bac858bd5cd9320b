//! All integration tests, as one program so that it is linked once.
#![cfg(feature = "cli")]

mod against;
mod algebra;
mod client;
mod command;
mod conform;
mod conformance;
mod conjugacy;
mod diagnostics;
mod documents;
mod drawing;
mod embedding;
mod files;
mod folders;
mod formats;
#[path = "../../fuzz/src/lib.rs"]
mod fuzz;
mod gap;
mod grammar;
mod hostile;
mod layout;
mod limits;
mod linter;
mod manual;
mod mistakes;
mod options;
mod paper;
mod pasted;
mod random;
mod released;
mod rendering;
mod rewriting;
mod safety;
mod server;
mod slips;
mod support;
mod tex;
mod wrapping;
