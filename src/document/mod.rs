//! Whole texts: lists of words, and LaTeX and Markdown with their equations.
//!
//! A [`Checker`] does with a text what `acn` does. It opens the text as a [`Reader`], which yields
//! [`Batch`]es: a document is one, and a list streams as many. A batch has a [`Record`] for each word.
//! A [`Project`] joins the files of one LaTeX document.
//! Spans count bytes of the text as UTF-8, after any byte-order mark.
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

mod batch;
mod checker;
mod checking;
mod comparing;
mod decoding;
mod degrees;
mod form;
mod maps;
mod opening;
mod placing;
mod products;
mod reader;
mod reckoning;
mod rewriting;
mod shelf;
mod sorting;
mod work;

pub use crate::readers::item::Marking;
pub use crate::readers::kind::Kind;
pub use crate::readers::{Finder, Found};
pub use batch::{Batch, Part, Record};
pub use checker::Checker;
pub use checker::project::Project;
pub use checking::{Counts, Finding};
pub use comparing::Expected;
pub use form::Form;
pub use maps::Entry;
pub use opening::{Opened, Purpose, Refusal};
pub use reader::Reader;
pub use rewriting::changes::Changes;
pub use rewriting::spacing::Spacer;
pub use shelf::Loader;
pub use sorting::Misfit;
