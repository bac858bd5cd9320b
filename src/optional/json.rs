//! Diagnostics for serde. The fields are those of the command's JSON and are a promise, so they are
//! spelled out here rather than derived.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::diagnostic::{Diagnostic, Edit, Fix, Label, Source};

/// A part of a diagnostic, with the text that it lies in if that is known.
struct Placed<'a, T> {
    part: &'a T,
    source: Option<Source<'a>>,
}

impl<'a> Source<'a> {
    /// A diagnostic of this text for serde, with all the fields of `acn check --message-format json`.
    pub fn serializable(self, diagnostic: &'a Diagnostic) -> impl Serialize + use<'a> {
        Placed { part: diagnostic, source: Some(self) }
    }
}

/// It has the fields of `acn check --message-format json`, but for the file, the lines and the
/// columns. [`Source::serializable`] adds those.
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Placed { part: self, source: None }.serialize(serializer)
    }
}

impl Serialize for Placed<'_, Diagnostic> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { part: diagnostic, source } = *self;
        let labels: Vec<_> = diagnostic.labels.iter().map(|part| Placed { part, source }).collect();
        let mut fields = serializer.serialize_map(Some(6 + usize::from(source.is_some())))?;
        if let Some(source) = source {
            fields.serialize_entry("file", source.name)?;
        }
        fields.serialize_entry("severity", diagnostic.severity.name())?;
        fields.serialize_entry("code", diagnostic.code.name())?;
        fields.serialize_entry("message", &diagnostic.message)?;
        fields.serialize_entry("notes", &diagnostic.notes)?;
        fields.serialize_entry("labels", &labels)?;
        fields.serialize_entry("fixes", &diagnostic.fixes)?;
        fields.end()
    }
}

impl Serialize for Placed<'_, Label> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { part: label, source } = *self;
        let mut fields = serializer.serialize_map(Some(if source.is_some() { 6 } else { 4 }))?;
        fields.serialize_entry("primary", &label.primary)?;
        fields.serialize_entry("start", &label.span.start)?;
        fields.serialize_entry("end", &label.span.end)?;
        if let Some(location) = source.map(|source| source.location(label.span.start)) {
            fields.serialize_entry("line", &location.line)?;
            fields.serialize_entry("column", &location.column)?;
        }
        fields.serialize_entry("message", &label.message)?;
        fields.end()
    }
}

impl Serialize for Fix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(Some(3))?;
        fields.serialize_entry("message", &self.message)?;
        fields.serialize_entry("safe", &self.safe)?;
        fields.serialize_entry("edits", &self.edits)?;
        fields.end()
    }
}

impl Serialize for Edit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(Some(3))?;
        fields.serialize_entry("start", &self.span.start)?;
        fields.serialize_entry("end", &self.span.end)?;
        fields.serialize_entry("text", &self.text)?;
        fields.end()
    }
}
