//! The names that files and expressions give to maps.

/// The length of the name that starts `text`.
pub(crate) fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    let rest = &text[text.bytes().take_while(u8::is_ascii_alphanumeric).count()..];
    text.len()
        - rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'').len()
}
