//! The first two stages: text to [`Token`]s, and tokens to an [`Ast`].
//!
//! ```
//! use attractor_cycle::syntax::{self, NodeKind};
//!
//! let ast = syntax::parse("([1|2,3],4)")?;
//! let cycle = ast.components().next().unwrap();
//! let trees: Vec<_> = cycle.children().map(|tree| (tree.kind(), tree.text())).collect();
//! assert_eq!(trees, [(NodeKind::Branches, "[1|2,3]"), (NodeKind::Point, "4")]);
//! # Ok::<(), attractor_cycle::Error>(())
//! ```

pub(crate) mod ast;
pub(crate) mod driver;
mod lexer;
mod number;

pub use ast::{Ast, Node, NodeKind};
pub use lexer::{Token, tokens};
pub(crate) use number::{decimal, decimal_at};

use crate::diagnostic::Error;

/// The grammar in ISO EBNF, as `acn grammar` prints it.
pub const EBNF: &str = include_str!("../../grammar/acn.ebnf");

/// Derives `text` by the grammar, in linear time and constant stack.
///
/// The points are not judged: `(1,1)` is grammatical, and [`interpret`](crate::semantics::interpret)
/// refuses it.
///
/// # Errors
///
/// Every independent fault of syntax, each with its repairs.
pub fn parse(text: &str) -> Result<Ast<'_>, Error> {
    driver::check_length(text)?;
    let mut arena = ast::Arena::default();
    match driver::derive(text, tokens(text), &mut arena) {
        Ok(()) => Ok(Ast { text, arena }),
        Err(_) => Err(crate::repair::explain(text, |_, _| ())),
    }
}
