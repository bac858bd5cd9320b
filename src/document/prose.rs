//! Tells a title, a remark or a header row from an attempt at a map.

use crate::Format;
use crate::basics::name::name_length;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span, quote};

/// Whether a text with no name was never meant as a map in `format`.
pub(super) fn is_prose(text: &str, format: Format) -> bool {
    let is_rule = text.len() >= 3 && text.chars().all(|c| "-=*_~/% ".contains(c));
    if is_rule
        || ["//", "%", "--"].iter().any(|mark| text.starts_with(mark))
        || is_header(text, format)
    {
        return true;
    }
    let head = &text[..text.find(['(', '[', '{', '\\', '$']).unwrap_or(text.len())];
    match format {
        // In a program's text, nearly anything is code.
        Format::Gap | Format::Libsemigroups => {
            let is_plain = text.chars().all(|c| c.is_alphanumeric() || " ,'".contains(c));
            return is_plain && text.contains(' ') && text.starts_with(char::is_uppercase);
        }
        Format::Latex if head.len() < text.len() => return false,
        Format::Pairs if text.contains(['>', '→', '↦']) => return false,
        _ => {}
    }
    let has_word =
        head.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().nth(1).is_some());
    let is_call = head.len() < text.len()
        && name_length(head.trim_start_matches("np.")) == head.trim_start_matches("np.").len();
    let cells = || text.split([',', ';', '\t']).map(str::trim);
    let is_row = || {
        cells().any(|cell| cell.parse::<u32>().is_ok()) && !cells().any(|cell| cell.contains(' '))
    };
    has_word && !is_call && !is_row()
}

/// Whether `text` is a row of column names.
fn is_header(text: &str, format: Format) -> bool {
    let cells = text.split([',', ';', '\t']).map(|cell| cell.trim_matches([' ', '"']));
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let is_label = |cell: &str| {
        cell.starts_with(char::is_alphabetic)
            && !["NA", "NaN", "nan", "None", "null"].contains(&cell)
    };
    matches!(format, Format::Images | Format::Images0)
        && !text.contains(['[', '{'])
        && (cells.clone().nth(1).is_some()
            || text.split(' ').all(|cell| cell.ends_with(char::is_numeric)))
        && cells.all(is_label)
        && text.contains(char::is_alphabetic)
}

/// The error for the prose `text`, which lies at `span`.
pub(super) fn error(text: &str, format: Format, span: Span) -> Diagnostic {
    let (message, label) = if is_header(text, format) {
        (
            format!("{} is a header row, not a list of images", quote(text)),
            "the names of the columns",
        )
    } else {
        ("this line is text, not a word".to_owned(), "a title or a remark?")
    };
    Diagnostic::new(Code::Prose, message, span, label)
        .fix(Fix::new("put `#` before it", [Edit::insert(span.start, "# ")]))
}
