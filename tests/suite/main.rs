//! All integration tests, as one program so that it is linked once.
#![cfg(feature = "cli")]

mod against;
mod calculating;
mod callers;
mod chapters;
mod client;
mod command;
mod conform;
mod conformance;
mod cycles;
mod diagnostics;
mod documents;
mod drawing;
mod embedding;
mod equations;
mod figures;
mod files;
mod folders;
mod formats;
mod forms;
mod front_ends;
#[path = "../../fuzz/src/lib.rs"]
mod fuzz;
mod gap;
mod habits;
mod hostile;
mod layout;
mod limits;
mod linter;
mod manual;
#[path = "../core/maps.rs"]
mod maps;
mod mistakes;
mod options;
mod pandoc;
mod pasted;
mod plausibility;
mod random;
mod released;
mod rendering;
mod rewriting;
mod safety;
mod seeds;
mod server;
mod slips;
mod support;
mod tables;
mod tex;
mod unmarked;
mod verdicts;
mod wide_letters;
mod wrapping;
