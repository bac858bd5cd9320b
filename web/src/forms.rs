//! What the page calls each form of text: in its state, in a sentence, and as a file.

use attractor_cycle::Format;
use attractor_cycle::document::{Form, Kind};
use serde::Serialize;

/// The name that leaves the form to the library.
pub const AUTO: &str = "auto";

/// A form that can be chosen.
#[derive(Clone, PartialEq, Serialize)]
pub struct Choice {
    name: String,
    label: &'static str,
}

impl Choice {
    pub fn of(form: Form) -> Self {
        Self { name: name(form), label: label(form) }
    }

    /// The same form, by leaving it to the library.
    pub fn as_auto(form: Form) -> Self {
        Self { name: AUTO.to_owned(), label: label(form) }
    }
}

pub fn all() -> impl Iterator<Item = Form> {
    let texts = Kind::ALL.iter().map(|&kind| Form::Text(kind));
    let others = Format::ALL.iter().filter(|&&format| format != Format::Acn);
    [Form::Word].into_iter().chain(texts).chain(others.map(|&format| Form::Maps(format)))
}

/// There is both a kind and a format called `latex`, so the formats have a prefix.
pub fn name(form: Form) -> String {
    match form {
        Form::Word => "word".to_owned(),
        Form::Text(kind) => kind.name().to_owned(),
        Form::Maps(format) => format!("format:{format}"),
    }
}

pub fn named(wanted: &str) -> Option<Form> {
    all().find(|&form| name(form) == wanted)
}

/// What follows "Read as".
pub fn label(form: Form) -> &'static str {
    match form {
        Form::Word => "one word",
        Form::Text(Kind::Latex) => "a LaTeX document",
        Form::Text(Kind::Markdown) => "a Markdown document",
        Form::Text(_) => "a list of words",
        Form::Maps(Format::Latex) => "a LaTeX matrix",
        Form::Maps(format) => format.name(),
    }
}

/// A name by which the command knows the text for what it is, or another program does.
pub fn file_name(form: Form) -> &'static str {
    match form {
        Form::Text(Kind::Latex) => "notes.tex",
        Form::Text(Kind::Markdown) => "notes.md",
        Form::Word | Form::Text(_) => "maps.acn",
        Form::Maps(Format::Gap) => "maps.g",
        Form::Maps(Format::Table) => "maps.csv",
        Form::Maps(_) => "maps.txt",
    }
}

pub fn is_document(form: Form) -> bool {
    matches!(form, Form::Text(kind) if kind != Kind::Words)
}

/// The format in which a text of this form writes a map.
pub fn format(form: Form) -> Format {
    if let Form::Maps(format) = form { format } else { Format::Acn }
}
