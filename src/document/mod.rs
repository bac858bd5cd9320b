//! Files of words: decoding, comments, names, words that run over several lines, and words inside
//! LaTeX and Markdown.
//!
//! A [`Checker`] does with a whole text what `acn` does. Beneath it, a [`Reader`] streams a file as [`Batch`]es of [`Record`]s. Every byte of the file belongs to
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

mod checker;
mod meaning;
mod reading;
mod records;
mod rewriting;
mod sorting;

pub use crate::readers::{Finder, Found, Kind, Marking};
pub use checker::Checker;
pub use checker::finding::Finding;
pub use checker::opening::{Opened, Purpose, Refusal};
pub use meaning::entry::Entry;
pub use meaning::expected::Expected;
pub use reading::encoding::Encoding;
pub use reading::reader::Reader;
pub use records::batch::Batch;
pub use records::record::Record;
pub use rewriting::fixing::Fixer;
pub use rewriting::spacing::Spacer;
pub use sorting::contents::Contents;
pub use sorting::misfit::Misfit;
