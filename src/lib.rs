//! The attractor-cycle notation of Egri-Nagy and Nehaniv extends cycle notation from permutations
//! to all maps of a finite set. This crate reads it by the paper's own grammar, explains what is
//! wrong with a faulty word, and writes the canonical one.
//!
//! In `([[8|9,5]|6|7,1],[4,3,2])`, the round brackets make 1 and 2 a cycle. The belt `[4,3,2]` sends
//! 4 to 3 and 3 to 2. The parallel branches `[8|9,5]` send both 8 and 9 to 5.
//!
//! # One call
//!
//! ```
//! use attractor_cycle::Transformation;
//!
//! let f: Transformation = "[1,2,[3|4,6]]".parse()?;
//! assert_eq!(f.apply(2), 6);
//! assert_eq!(f.to_string(), "[[1,2]|3|4,6]");
//! assert_eq!((&f * &f).to_string(), "[1|2|3|4,6]");
//! # Ok::<(), attractor_cycle::Error>(())
//! ```
//!
//! # The types that you need
//!
//! Most programs need only the first row.
//!
//! | To | Use |
//! |---|---|
//! | read, write and compute with maps | [`Transformation`] and [`Error`] |
//! | set options, use the other [`Format`]s, or reuse memory | [`Parser`] and [`Emitter`] |
//! | show faults in your own way | [`Diagnostic`](diagnostic::Diagnostic) and [`Span`](diagnostic::Span) |
//! | show them as `acn` does | [`Source`](diagnostic::Source) |
//! | hold a word to the map that was meant | [`Parser::check_against`], or [`Expected`](document::Expected) for a file |
//! | check, fix, format or compare a whole text, as `acn` does | [`Checker`](document::Checker) |
//! | read a word amid your own language | [`Parser::parse_prefix`] |
//! | go through a file of words | [`Reader`](document::Reader) and its [`Record`](document::Record)s |
//!
//! # The stages
//!
//! | From | To | By |
//! |---|---|---|
//! | text | tokens | [`syntax::tokens`] |
//! | text | an AST with spans | [`syntax::parse`] |
//! | AST | the pair set I(w) | [`semantics::interpret`] |
//! | pair set | a map | [`Transformation::from`] |
//! | map | the canonical word | [`Emitter::write`] |
//!
//! # A word inside your own file
//!
//! An [`Error`] is a list of [`diagnostic::Diagnostic`]s, which are plain data. Move them to your
//! offsets, and render them here or in your own codespan report:
//!
//! ```
//! use attractor_cycle::Transformation;
//!
//! let file = "generator = (1,2,1)";
//! let error = file[12..].parse::<Transformation>().unwrap_err().shifted(12);
//! assert_eq!(error.diagnostics()[0].to_codespan(()).labels[0].range, 17..18);
//! ```
//!
//! # Guarantees
//!
//! - No input causes a panic or a hang, and nothing recurses on its depth. See [`limits`].
//! - Memory follows the length of a word, not its largest point.
//! - A method that states no cost takes constant time, or time in proportion to what it returns.
//! - The library prints nothing, starts no threads and has no `unsafe` code.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `cli` (default) | the `acn` command, and the features that it needs; leave them out with `default-features = false` |
//! | `documents` | whole lists and LaTeX files with their equations: [`document`] and [`Scope`] |
//! | `markdown` | the same for Markdown |
//! | `draw` | pictures, with [`DrawOptions`] |
//! | `serde` | a [`Transformation`] stored as its word and degree, and diagnostics with the fields of `acn`'s JSON |
//! | `arbitrary` | generators of transformations, and of valid words as `ArbitraryWord` |
//! | `random` | seeded random transformations from `Sampler` |

// On docs.rs, this marks each item with the feature that its `cfg` names.
#![cfg_attr(docsrs, feature(doc_cfg))]
// The lower floors have a few small helpers that only the features call.
#![cfg_attr(not(all(feature = "documents", feature = "draw")), allow(dead_code, unused_imports))]

mod basics;
mod comparison;
pub mod diagnostic;
#[cfg(feature = "documents")]
pub mod document;
#[cfg(feature = "draw")]
mod draw;
mod emit;
#[cfg(feature = "documents")]
mod equations;
mod expression;
mod formats;
mod optional;
mod parser;
#[cfg(feature = "documents")]
mod readers;
mod repair;
mod tex;
mod transformation;

// These two are the reference core. Their entry points also explain faults, and so live above it.

/// The first two stages: text to [`Token`](syntax::Token)s, and tokens to an [`Ast`](syntax::Ast).
///
/// ```
/// use attractor_cycle::syntax::{self, NodeKind};
///
/// let ast = syntax::parse("([1|2,3],4)")?;
/// let cycle = ast.components().next().unwrap();
/// let trees: Vec<_> = cycle.children().map(|tree| (tree.kind(), tree.text())).collect();
/// assert_eq!(trees, [(NodeKind::Branches, "[1|2,3]"), (NodeKind::Point, "4")]);
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
pub mod syntax {
    pub(crate) mod ast;
    pub(crate) mod brackets;
    pub(crate) mod driver;
    pub(crate) mod lexer;
    pub(crate) mod number;
    pub(crate) mod prefix;
    pub(crate) mod strict;
    pub(crate) mod symbols;

    pub use crate::parser::parse;
    pub use ast::{Ast, Node, NodeKind};
    pub use driver::EBNF;
    pub use lexer::{Token, tokens};
}

/// The meaning of a word: the paper's r and I(w), from an [`Ast`](syntax::Ast) to a [`PairSet`](semantics::PairSet).
///
/// ```
/// use attractor_cycle::{semantics, syntax};
///
/// let ast = syntax::parse("([1,2],3)")?;
/// let pairs = semantics::interpret(&ast, None)?;
/// let found: Vec<_> = pairs.iter().map(|pair| (pair.from, pair.to, pair.by.text())).collect();
/// assert_eq!(found, [(1, 2, "[1,2]"), (2, 3, "([1,2],3)"), (3, 2, "([1,2],3)")]);
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
pub mod semantics {
    pub(crate) mod equations;
    pub(crate) mod meaning;
    pub(crate) mod pair_set;
    mod points;

    pub use crate::parser::interpret;
    pub use pair_set::{Pair, PairSet};
}

pub use basics::choice::UnknownName;
pub use basics::format::Format;
pub use basics::labels::Labels;
pub use basics::limits;
pub use basics::order::ProductOrder;
pub use basics::style::Style;
/// The version of codespan-reporting whose types [`diagnostic::Diagnostic::to_codespan`] returns.
pub use codespan_reporting;
pub use diagnostic::Error;
#[cfg(feature = "draw")]
pub use draw::{BadFrame, DrawOptions, Drawing, Frame};
pub use emit::Emitter;
#[cfg(feature = "documents")]
pub use equations::scope::Scope;
#[cfg(feature = "arbitrary")]
pub use optional::generators::ArbitraryWord;
#[cfg(feature = "random")]
pub use optional::random::Sampler;
pub use parser::{Parser, Prefix};
pub use transformation::{
    BasinShape, Classes, Component, ImageError, PairError, Period, Transformation,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Embedding;
