//! What a fix does, apart from how it is worded.

use crate::basics::order::ProductOrder;

/// Code that must tell fixes apart goes by this, so that wording is free to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FixKind {
    /// No code needs to know. Two of these are alike if they are worded alike.
    Other,
    /// It makes some of the search's moves.
    Moves,
    /// It undoes the misconception in this row of the table.
    Misconception(usize),
    /// It writes the map anew, from all the arrows that the text draws.
    Redraw,
    /// It writes the product of some cycles, in this order if that matters.
    Product(Option<ProductOrder>),
    /// It writes the map that another format reads.
    Translate,
    /// It writes the same symbol or number in the notation's own characters.
    Respell,
    Delete,
    /// It changes every number in a way that it names.
    Renumber,
    Comma,
    Bar,
    /// It makes a point of each digit of a number.
    Split,
    NewPoint,
    /// It writes out the points that dots or a dash stand for.
    RunOfPoints,
    RunOfBranches,
}
