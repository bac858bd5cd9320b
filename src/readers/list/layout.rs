//! How a file in each format is laid out in lines.

use crate::Format;

/// How one list is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) format: Format,
    /// A value runs on until a blank line, a name or a semicolon, whatever its format says.
    pub(crate) paragraphs: bool,
    /// It stands in Markdown, so its lines may start with the `>` of a quotation.
    pub(crate) is_in_markdown: bool,
    pub(super) rules: &'static Rules,
}

impl Default for Layout {
    fn default() -> Self {
        Self::of(Format::Acn)
    }
}

impl Layout {
    pub(crate) fn of(format: Format) -> Self {
        Self { format, paragraphs: false, is_in_markdown: false, rules: rules(format) }
    }

    pub(crate) fn with_format(self, format: Format) -> Self {
        Self { format, rules: rules(format), ..self }
    }

    pub(crate) fn in_markdown(self, is_in_markdown: bool) -> Self {
        Self { is_in_markdown, ..self }
    }
}

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) comments: Comments,
    pub(super) brackets: Brackets,
    pub(super) ending: Ending,
    /// What a value goes on after, though no bracket is open.
    pub(super) goes_on_after: &'static [&'static str],
    /// What a line starts, below an unfinished value, with `(`, with `[`, with `{` and with a letter.
    pub(super) starts: [Start; 4],
}

#[rustfmt::skip]
fn rules(format: Format) -> &'static Rules {
    use Start::{Item, ItemOfList, Rest, Row, Value};
    const WORDS: Rules = Rules {
        comments: Comments::Hash,
        brackets: Brackets::RoundAndSquare,
        ending: Ending::Line,
        goes_on_after: &[],
        starts: [Value, Item, Rest, Value],
    };
    const PROGRAM: Rules = Rules { comments: Comments::OfProgram, ending: Ending::Semicolon, ..WORDS };
    match format {
        Format::Acn | Format::Linear => &WORDS,
        Format::Factors => &Rules { starts: [Value, Value, Rest, Value], ..WORDS },
        Format::Orbits => &Rules { goes_on_after: &[","], starts: [Item, Value, Rest, Value], ..WORDS },
        Format::Path => &Rules {
            brackets: Brackets::ClosedByAngle,
            starts: [Value, Value, Rest, Value],
            ..WORDS
        },
        Format::Pairs => &Rules {
            brackets: Brackets::WithBraces,
            goes_on_after: &[","],
            starts: [Item, Item, ItemOfList, ItemOfList],
            ..WORDS
        },
        Format::Images | Format::Images0 => &Rules {
            comments: Comments::HashButNotCells,
            brackets: Brackets::WithBraces,
            goes_on_after: &["="],
            starts: [Row, Row, Row, ItemOfList],
            ..WORDS
        },
        Format::Cayley | Format::Table => &Rules {
            comments: Comments::HashButNotCells,
            ending: Ending::BlankLine,
            starts: [Rest; 4],
            ..WORDS
        },
        Format::Latex => &Rules {
            comments: Comments::Tex,
            brackets: Brackets::Tex,
            ending: Ending::Formula,
            goes_on_after: &["="],
            starts: [Rest; 4],
        },
        Format::Gap => &Rules {
            goes_on_after: &["=", "return"],
            starts: [ItemOfList, Item, Rest, ItemOfList],
            ..PROGRAM
        },
        Format::Libsemigroups => &Rules {
            brackets: Brackets::WithBraces,
            goes_on_after: &["="],
            starts: [ItemOfList, Item, ItemOfList, ItemOfList],
            ..PROGRAM
        },
    }
}

/// What starts a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comments {
    /// `#`
    Hash,
    /// `#`, but not a spreadsheet's failed cell, such as `#N/A`, which would hide the rest of its row.
    HashButNotCells,
    /// Those of its programming language, outside strings.
    OfProgram,
    /// `%` and `#`, unless a backslash makes a command of them.
    Tex,
}

/// What holds a value open until it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brackets {
    RoundAndSquare,
    /// Those, and braces.
    WithBraces,
    /// Those, and `>` closes one too.
    ClosedByAngle,
    /// Round brackets, groups and matrices.
    Tex,
}

/// Where a value ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// With the line that closes its brackets.
    Line,
    /// At a `;`, wherever the lines break, so a line may have several. With no `;`, as for `Line`.
    Semicolon,
    /// At a blank line.
    BlankLine,
    /// With the line that closes its brackets and its formula. A blank line closes a formula.
    Formula,
}

/// What one character starts, when it comes first on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Start {
    /// No value, so the line is the rest of the one above.
    Rest,
    /// A value of its own.
    Value,
    /// An item of the value above if that expects one, as after a comma. Otherwise a value.
    Item,
    /// The same, but a list of numbers takes no such item.
    ItemOfList,
    /// An item of any list but one of numbers, even with no comma before it. Otherwise a value.
    Row,
}
