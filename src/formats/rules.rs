//! What each format must say about itself, for the machinery that all of them share.
//!
//! Each notation states its [`FormatRules`] in its own file. No field has a default, so a new format
//! does not compile until it has answered every question here.

#[derive(Debug)]
pub(crate) struct FormatRules {
    /// What it looks like, to show beside an error.
    pub(super) example: &'static str,
    /// Whether fixed points are written too, so that the text is as long as the degree.
    pub(super) lists_every_point: bool,
    pub(super) language: Language,
    pub(super) lines: LineRules,
}

/// What a format's text is written in. It decides what names and decoration mean to the lexer, how
/// an assignment is spelled, and how a title is told from a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    /// Points and punctuation, with nothing to pass over.
    Plain,
    /// Lists of numbers, from JSON, NumPy or a spreadsheet.
    Lists,
    /// Rows of numbers, one to a line, in any frame.
    Table,
    /// Arrows or dictionaries, perhaps typeset.
    Mappings,
    Tex,
    Gap,
    PythonOrCpp,
}

impl Language {
    /// The statement that prints a value whole, if this is a programming language.
    pub(super) fn print_statement(self) -> Option<&'static str> {
        match self {
            Self::Gap => Some(r#"Print(f, "\n");"#),
            Self::PythonOrCpp => Some("print(f)"),
            Self::Plain | Self::Lists | Self::Table | Self::Mappings | Self::Tex => None,
        }
    }

    pub(crate) fn is_program(self) -> bool {
        self.print_statement().is_some()
    }

    /// Whether an empty place between two separators is a point with no image.
    pub(super) fn has_holes(self) -> bool {
        match self {
            Self::Lists | Self::Table | Self::Tex | Self::Gap => true,
            Self::Plain | Self::Mappings | Self::PythonOrCpp => false,
        }
    }
}

/// How a file in one format is cut into values.
#[derive(Debug)]
pub(crate) struct LineRules {
    pub(crate) comments: Comments,
    /// Whether a line may start with the prompt of an interactive session, such as `gap>`.
    pub(crate) has_prompts: bool,
    /// Whether a backslash at the end of a line joins it to the next.
    pub(crate) backslash_joins: bool,
    pub(crate) brackets: Brackets,
    pub(crate) ending: Ending,
    /// The characters after which a value goes on, though no bracket is open.
    pub(crate) goes_on_after: &'static [u8],
    /// The keyword that does the same.
    pub(crate) goes_on_after_keyword: Option<&'static str>,
    pub(crate) wrapped_cycles: WrappedCycles,
    /// Whether a word that was cut short takes the lines below it back, if they close its brackets.
    pub(crate) allows_for_lost_comma: bool,
    pub(crate) next_line: NextLine,
}

/// What starts a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comments {
    /// `#`
    Hash,
    /// `#`, but not a spreadsheet's failed cell, such as `#N/A`, which would hide the rest of its row.
    HashButNotCells,
    /// `#`, in a language that has strings.
    HashOutsideStrings,
    /// Python's `#`, and C++'s `//` and `/* */`, all outside strings.
    PythonAndCpp,
    /// `%` and `#`, unless a backslash makes a command of them.
    Tex,
}

/// What holds a value open until it is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brackets {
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
pub(crate) enum Ending {
    /// With the line that closes its brackets.
    Line,
    /// At a `;`, wherever the lines break, so a line may have several. With no `;`, as for `Line`.
    Semicolon,
    /// At a blank line.
    BlankLine,
    /// With the line that closes its brackets and its formula. A blank line closes a formula.
    Formula,
    /// With the file, which is not cut into lines at all.
    File,
}

/// What becomes of a line of cycles that seems to carry on the permutation above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WrappedCycles {
    /// Nothing looks for one.
    Ignored,
    /// The two lines may be one value or two, which is an error.
    Refused,
    /// It is the rest of that permutation: a line break between two cycles separates nothing.
    Joined,
}

/// What a line is to an unfinished value above it, by how it starts.
#[derive(Debug)]
pub(crate) struct NextLine {
    pub(crate) round: Start,
    pub(crate) square: Start,
    pub(crate) brace: Start,
    pub(crate) letter: Start,
    /// Whether a `"` may start a dictionary's key. If not, it starts a quoted value of its own.
    pub(crate) may_be_key: bool,
    /// Whether `name :=` may start a field of a record. If not, it starts an assignment.
    pub(crate) may_be_field: bool,
}

/// What one character starts, when it comes first on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    /// No value, so the line is the rest of the one above.
    Nothing,
    /// A value of its own.
    Value,
    /// An item of the value above if that expects one, as after a comma. Otherwise a value.
    Item,
    /// The same, but a list of numbers takes no such item.
    ItemOfList,
    /// An item of any list but one of numbers, even with no comma before it. Otherwise a value.
    Row,
}
