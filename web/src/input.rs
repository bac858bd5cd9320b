//! A text with the switches by which it is read.

use attractor_cycle::document::{Checker, Kind};
use attractor_cycle::{Format, Parser, Style};
use serde::Deserialize;

/// Reading stops after this many faults.
pub const MOST_FAULTS: usize = 100;

#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Input {
    pub text: String,
    format: String,
    strict: bool,
    style: String,
    degree: Option<u32>,
    /// `word`, or the name of a kind of text. Anything else leaves that to the text.
    #[serde(default)]
    kind: String,
    #[serde(default)]
    show_unchecked: bool,
    /// In units of UTF-16. With none, the last map is shown.
    pub cursor: Option<usize>,
}

impl Input {
    pub fn format(&self) -> Format {
        self.format.parse().unwrap_or_default()
    }

    pub fn style(&self) -> Style {
        self.style.parse().unwrap_or_default()
    }

    /// What the text is read as. It has no kind if all of it is one word.
    pub fn kind(&self) -> Option<Kind> {
        match self.kind.parse() {
            _ if self.format() != Format::Acn => Some(Kind::Words),
            Ok(kind) => Some(kind),
            Err(_) if self.kind == "word" => None,
            Err(_) => Kind::of_text(&self.text),
        }
    }

    pub fn checker(&self) -> Checker {
        let parser = Parser::new().strict(self.strict).degree(self.degree);
        let checker = Checker::new().notation(self.format()).with_parser(parser);
        let kind = self.kind();
        checker
            .kind(kind)
            .one_word(kind.is_none())
            .show_unchecked(self.show_unchecked)
            .most_diagnostics(MOST_FAULTS)
    }

    /// Another text in the same format, with no degree set.
    pub fn with_text(&self, text: &str) -> Self {
        Self { text: text.to_owned(), degree: None, cursor: None, ..self.clone() }
    }

    /// The same text in another format, whatever the cursor is on.
    pub fn in_format(&self, format: Format) -> Self {
        Self { format: format.name().to_owned(), cursor: None, ..self.clone() }
    }
}
