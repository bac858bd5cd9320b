//! Runs a format's grammar on its symbols.

use lalrpop_util::ParseError;

use super::language::Language;
use super::lexing::common::Symbols;
use super::lexing::latex;
use super::lexing::symbol::{Located, Symbol};
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::{Format, Transformation};

/// One text to be read.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) format: Format,
    pub(super) text: &'a str,
    /// Where in the text to begin.
    pub(super) start: usize,
    pub(super) degree: Option<u32>,
    /// Whether the text is read only to see if it can be.
    pub(super) is_trial: bool,
}

/// One value of a text: its maps or its faults, and where it is given a name.
pub(crate) struct Statement {
    pub(crate) name: Option<Span>,
    pub(crate) maps: Result<Vec<Transformation>, Error>,
}

pub(super) type Stop = ParseError<u32, Symbol, &'static str>;

impl<'a> Input<'a> {
    pub(super) fn trial(format: Format, text: &'a str) -> Self {
        Self { format, text, start: 0, degree: None, is_trial: true }
    }

    pub(super) fn parse<T>(
        self,
        grammar: impl FnOnce(Symbols<'a>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        let end = self.text.trim_end().len().max(self.start);
        let symbols = Symbols::new(self.format, &self.text[..end], self.start);
        grammar(symbols).map_err(|stop| self.explain(stop).into())
    }

    /// The symbols that the grammar sees, for looking at a text again.
    pub(super) fn symbols(self) -> Box<dyn Iterator<Item = Located> + 'a> {
        if self.format.language() == Language::Tex {
            Box::new(latex::Symbols::new(self.text, self.start).map(Located::from))
        } else {
            Box::new(Symbols::new(self.format, self.text, self.start).map(Located::from))
        }
    }

    /// A fault against this format's own rules, with an example of them.
    pub(super) fn malformed(
        self,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Diagnostic {
        let example = self.format.notation().example;
        Diagnostic::new(Code::MalformedInput, message, span, label)
            .note(format!("the `{}` format looks like {example}", self.format))
    }
}
