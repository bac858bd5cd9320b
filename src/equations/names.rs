//! The names that have been defined so far.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::semantics::meaning::meaning;

/// A map, which a name and its uses share.
pub(crate) type Value = Arc<Transformation>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Names(HashMap<String, Definition>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Definition {
    /// The word that gives the value, once that is asked for. Most names of a list are never used.
    word: Box<str>,
    value: OnceLock<Option<Value>>,
    /// Where the name was defined, if in a file: its line, and in a document its place too.
    pub(crate) line: Option<usize>,
    pub(crate) span: Option<Span>,
}

impl Definition {
    /// With a value, or with one that is not known.
    pub(crate) fn of(value: Option<Value>) -> Self {
        Self { value: value.into(), ..Self::default() }
    }

    pub(crate) fn by_word(word: &str) -> Self {
        Self { word: word.into(), ..Self::default() }
    }

    pub(crate) fn at(self, line: usize, span: Option<Span>) -> Self {
        Self { line: Some(line), span, ..self }
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        self.value.get_or_init(|| meaning(&self.word).map(Arc::new)).as_ref()
    }
}

impl Names {
    /// Returns the definition that this one replaces.
    pub(crate) fn define(&mut self, name: String, definition: Definition) -> Option<Definition> {
        self.0.insert(name, definition)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Definition> {
        self.0.get(name)
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (&String, &Definition)> {
        self.0.iter()
    }
}

/// The warning for a `name` at `span` that its list has defined on an earlier `line`.
pub(crate) fn duplicate_name(name: &str, span: Span, line: Option<usize>) -> Diagnostic {
    let message = format!("the name {} is defined twice", quote(name));
    let label = line.map(|line| format!("also defined on line {line}")).unwrap_or_default();
    Diagnostic::new(Code::DuplicateName, message, span, label).into_warning()
}
