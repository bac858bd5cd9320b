//! What is fit to be shown.

use attractor_cycle::Transformation;
use serde::Serialize;

use crate::input::Input;

/// The most characters of a word that stands in a sentence.
const LONGEST_REMARK: usize = 60;

/// Something to show, or why it cannot be.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Shown<T> {
    Value(T),
    Refusal(String),
}

impl<T> From<Result<T, String>> for Shown<T> {
    fn from(result: Result<T, String>) -> Self {
        result.map_or_else(Self::Refusal, Self::Value)
    }
}

pub fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The word of a `map`, as a sentence has it.
pub fn quoted_word(map: &Transformation, input: &Input) -> String {
    format!("`{}`", clipped(&map.to_word(input.style()), LONGEST_REMARK))
}
