//! The names that files and expressions give to maps.

use crate::diagnostic::{Code, Diagnostic, Span, quote};

/// The error for a `name` at `span` that was defined before, on `first_line` if in a file.
pub(crate) fn duplicate_name(name: &str, span: Span, first_line: Option<usize>) -> Diagnostic {
    let label = first_line
        .map_or("defined already".to_owned(), |line| format!("first defined on line {line}"));
    Diagnostic::new(
        Code::DuplicateName,
        format!("the name {} is defined twice", quote(name)),
        span,
        label,
    )
}

/// The length of the name that starts `text`.
pub(crate) fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let rest = &text[text.bytes().take_while(u8::is_ascii_alphanumeric).count()..];
    text.len()
        - rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'').len()
}
