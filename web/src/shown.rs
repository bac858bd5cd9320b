//! What is fit to be shown.

use serde::Serialize;

/// Something to show, or why it cannot be.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Shown<T> {
    Value(T),
    Refusal(String),
}

pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
