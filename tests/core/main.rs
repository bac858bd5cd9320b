//! The quick tests of the core. None starts the command, so `tests/mutants` can run them often.

mod algebra;
#[path = "../../fuzz/src/canonical.rs"]
mod canonical;
mod conjugacy;
mod grammar;
#[allow(dead_code, reason = "the other test program shares it")]
mod maps;
#[path = "../../fuzz/src/oracle.rs"]
mod oracle;
mod paper;
mod reuse;
mod sizes;
mod structure;
mod syntax;
mod very_large;
#[path = "../../fuzz/src/words.rs"]
mod words;
