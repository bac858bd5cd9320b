//! The languages that several formats share.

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

    /// Whether a line may start with the prompt of an interactive session, such as `gap>`.
    pub(super) fn has_prompts(self) -> bool {
        matches!(self, Self::Lists | Self::Mappings | Self::Gap | Self::PythonOrCpp)
    }

    /// Whether an empty place between two separators is a point with no image.
    pub(super) fn has_holes(self) -> bool {
        matches!(self, Self::Lists | Self::Table | Self::Tex | Self::Gap)
    }
}
