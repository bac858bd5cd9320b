//! Files of words: decoding, comments, names, words that run over several lines, and words inside
//! LaTeX and Markdown.
//!
//! A [`Reader`] streams a file as [`Batch`]es of [`Record`]s. Every byte of the file belongs to
//! exactly one record, so writing the records back gives the file again. Spans count bytes of the
//! text as UTF-8, after any byte-order mark.
//!
//! ```
//! use attractor_cycle::document::Reader;
//! use attractor_cycle::{Format, Parser};
//!
//! let file = "# generators\na = (1,2)\nb := \"[1,\n 2]\";\n";
//! let mut found = Vec::new();
//! for batch in Reader::new(file.as_bytes(), Format::Acn)? {
//!     for record in batch?.records() {
//!         for map in record.parse(&mut Parser::new())? {
//!             found.push(format!("{} is {map}", record.name().unwrap_or("?")));
//!         }
//!     }
//! }
//! assert_eq!(found, ["a is (1,2)", "b is [1,2]"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod balance;
mod batch;
mod bulk;
mod contents;
mod encoding;
mod entry;
mod expected;
mod extract;
mod fixing;
mod hosted;
mod line;
mod marked;
mod parsing;
mod prose;
mod reader;
mod record;
mod rewrite;
mod splitter;
mod survey;

pub use crate::embedded::{Finder, Found, Kind, Marking};
pub use batch::Batch;
pub use contents::Contents;
pub use encoding::Encoding;
pub use entry::Entry;
pub use expected::Expected;
pub use fixing::Fixer;
pub use reader::Reader;
pub use record::Record;
pub use survey::Misfit;
