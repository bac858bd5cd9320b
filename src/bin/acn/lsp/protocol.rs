//! What the server reads of the Language Server Protocol 3.17, and the types that both sides send.
//! A crate of all the types would take a tenth of the first build.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Number;

pub type Uri = String;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Position {
    #[serde(deserialize_with = "clamped")]
    pub line: u32,
    #[serde(deserialize_with = "clamped")]
    pub character: u32,
}

/// Some editors say "the end" by a number too large for a position.
fn clamped<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    let number = Number::deserialize(deserializer)?;
    if number.as_f64().is_some_and(|number| number > u32::MAX.into()) {
        return Ok(u32::MAX);
    }
    let whole = number.as_u64().and_then(|number| number.try_into().ok());
    whole.ok_or_else(|| serde::de::Error::custom(format!("{number} is no line or column")))
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

#[derive(Deserialize)]
pub struct TextDocumentIdentifier {
    pub uri: Uri,
}

#[derive(Deserialize)]
pub struct VersionedTextDocumentIdentifier {
    pub uri: Uri,
    pub version: i32,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct TextDocumentItem {
    pub uri: Uri,
    pub language_id: String,
    pub version: i32,
    pub text: String,
}

/// The parameters of a message that only names a document.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DocumentParams {
    pub text_document: TextDocumentIdentifier,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DidOpenTextDocumentParams {
    pub text_document: TextDocumentItem,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DidChangeTextDocumentParams {
    pub text_document: VersionedTextDocumentIdentifier,
    pub content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
pub struct TextDocumentContentChangeEvent {
    /// With none, the whole text changes.
    pub range: Option<Range>,
    pub text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct HoverParams {
    pub text_document: TextDocumentIdentifier,
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct CodeActionParams {
    pub text_document: TextDocumentIdentifier,
    pub range: Range,
    pub context: CodeActionContext,
}

/// Its diagnostics are not read: they may be another server's, in any shape, and ours are found anew.
#[derive(Deserialize)]
pub struct CodeActionContext {
    pub only: Option<Vec<String>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TextEdit {
    pub range: Range,
    pub new_text: String,
}

/// Severities of a diagnostic, which are also the types of a message to the log.
pub const ERROR: u8 = 1;
pub const WARNING: u8 = 2;
/// A kind of symbol.
pub const VARIABLE: u8 = 13;
