//! What a fix does, apart from how it is worded.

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
    /// It writes the product of some cycles.
    Product,
    /// It adds to the end of a word that was cut off.
    Finish,
    /// It writes the same symbol or number in the notation's own characters.
    Respell,
    Delete,
    /// It changes every number in a way that it names.
    Renumber,
    Comma,
    Bar,
    /// It reads letters as the digits that they look like.
    Digits,
    /// It makes a point of each digit of a number.
    Split,
    NewPoint,
    /// It writes out the points that dots or a dash stand for.
    RunOfPoints,
    RunOfBranches,
}
