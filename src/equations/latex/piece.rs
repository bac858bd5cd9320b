//! What a bit of mathematics is to an equation.

use crate::equations::chain::{Operand, Relation};
use crate::expression::lexer::Lexeme;

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Operand(Operand),
    /// A sign between two operands. It is junk unless it multiplies.
    Operator(Lexeme),
    /// A caret, an exponent, or junk.
    Other(Lexeme),
    /// A bracket. It is junk unless it is round, or holds an exponent.
    Opens(Lexeme),
    Closes(Lexeme),
    /// A square bracket with an exponent.
    ClosesPower,
    Relation(Relation),
    /// Punctuation or text, which ends a chain outside brackets.
    Stop,
    /// Another relation, such as `\in`. It ends a chain too.
    Comparison,
    /// The word "mod", which makes a congruence of the equation before it.
    Modulus,
    /// Text such as "if n is odd", after which the next row is another case.
    Condition,
    /// It ends a chain too, unless a sign stands beside it.
    Gap(Gap),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Space,
    Cell,
    Row,
    /// The end of a row in an environment for one long equation.
    Wrap,
}

pub(super) const JUNK: Piece = Piece::Other(Lexeme::Junk);
