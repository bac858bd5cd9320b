//! What a note recommends, as data, so that each host can name its own control for it.

use std::fmt;

use super::Diagnostic;
use crate::basics::format::Format;

/// Something that the user could turn to. Its `Display` is a noun phrase that names no control.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Advice {
    /// Reading the text in this format.
    Format(Format),
    /// The stated degree.
    Degree,
    /// Letting only blank lines separate words.
    Paragraphs,
    /// Reading the text as LaTeX or Markdown.
    Kind,
    /// Whatever works out expressions.
    Evaluator,
    /// Working out this expression. It has only words and `*` in it.
    Expression(String),
    /// Replacing a map by the representative of its conjugacy class.
    Relabelling,
    /// The place where names are defined.
    Definitions,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(format) => write!(f, "the format `{format}`"),
            Self::Degree => f.write_str("the degree"),
            Self::Paragraphs => f.write_str("reading by paragraphs"),
            Self::Kind => f.write_str("LaTeX or Markdown"),
            Self::Evaluator => f.write_str("the evaluator of expressions"),
            Self::Expression(expression) => write!(f, "the expression `{expression}`"),
            Self::Relabelling => f.write_str("relabelling"),
            Self::Definitions => f.write_str("a list of words"),
        }
    }
}

impl Advice {
    /// The note that has this advice between two pieces of text.
    pub(crate) fn between(self, before: &str, after: &str) -> Note {
        Note { before: before.to_owned(), advice: Some(self), after: after.to_owned() }
    }
}

/// A sentence for a diagnostic, perhaps around some advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Note {
    before: String,
    advice: Option<Advice>,
    after: String,
}

impl Note {
    /// The same, under a condition such as "if the list counts from 0".
    pub(crate) fn given(self, premise: &str) -> Self {
        Self { before: format!("{premise}, {}", self.before), ..self }
    }

    fn with_phrase(&self, phrase: impl fmt::Display) -> String {
        format!("{}{phrase}{}", self.before, self.after)
    }
}

impl<T: Into<String>> From<T> for Note {
    fn from(text: T) -> Self {
        Self { before: text.into(), advice: None, after: String::new() }
    }
}

/// A note with advice in it, and its place among the notes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hint {
    index: usize,
    note: Note,
}

impl Diagnostic {
    pub(crate) fn note(mut self, note: impl Into<Note>) -> Self {
        self.add_notes([note.into()]);
        self
    }

    pub(crate) fn add_notes(&mut self, notes: impl IntoIterator<Item = Note>) {
        for note in notes {
            let Some(advice) = &note.advice else {
                self.notes.push(note.before);
                continue;
            };
            self.notes.push(note.with_phrase(advice));
            self.hints.push(Hint { index: self.notes.len() - 1, note });
        }
    }

    /// What its notes recommend, in their order.
    pub fn advice(&self) -> impl Iterator<Item = &Advice> {
        self.hints.iter().filter_map(|hint| hint.note.advice.as_ref())
    }

    /// This diagnostic with each piece of advice in the host's own words, which are a noun phrase.
    /// If the host has no such thing, the note is left out.
    ///
    /// ```
    /// use attractor_cycle::Parser;
    /// use attractor_cycle::diagnostic::Advice;
    ///
    /// let error = Parser::new().degree(Some(3)).parse("(1,4)").unwrap_err();
    /// let ours = error.diagnostics()[0].advised(|advice| match advice {
    ///     Advice::Degree => Some("`states`".to_owned()),
    ///     _ => None,
    /// });
    /// assert!(ours.notes[0].starts_with("raise `states`"));
    /// ```
    #[must_use]
    pub fn advised(&self, phrase: impl Fn(&Advice) -> Option<String>) -> Self {
        let mut advised = Self { notes: Vec::new(), hints: Vec::new(), ..self.clone() };
        for (index, text) in self.notes.iter().enumerate() {
            let Some(Hint { note, .. }) = self.hints.iter().find(|hint| hint.index == index) else {
                advised.notes.push(text.clone());
                continue;
            };
            if let Some(phrase) = note.advice.as_ref().and_then(&phrase) {
                advised.hints.push(Hint { index: advised.notes.len(), note: note.clone() });
                advised.notes.push(note.with_phrase(phrase));
            }
        }
        advised
    }
}
