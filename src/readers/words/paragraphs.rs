//! Picks out the paragraphs that may have an unmarked word, so that no other is cut into `runs`.

use super::runs::{IsInEquation, words_of};
use crate::diagnostic::Span;
use crate::syntax::Token;
use crate::tex::typesetting::Dialect;
use crate::tex::{Command, Cursor};

/// The words that lie in one `region` of `text`. Only the paragraphs that have a bar are read.
pub(crate) fn find(
    text: &str,
    region: Span,
    dialect: Dialect,
    is_in_equation: IsInEquation<'_>,
) -> Vec<Span> {
    let mut found = Vec::new();
    let mut rest = region;
    while let Some(bar) = first_bar(&text[rest.range()]) {
        let paragraph = paragraph_around(&text[rest.range()], bar).shifted(rest.start);
        let own = &text[paragraph.range()];
        if own.contains(',') && (own.contains(['[', ']']) || own.contains("brack")) {
            let words = words_of(own, dialect, &|it| is_in_equation(it.shifted(paragraph.start)));
            found.extend(words.iter().map(|it| it.shifted(paragraph.start)));
        }
        rest.start = paragraph.end;
    }
    found
}

/// Where the first bar of `text` stands that may lie within a word, however it is spelled.
fn first_bar(text: &str) -> Option<usize> {
    let is_bar = |name| Command::named(name) == Some(Command::Symbol(Token::Bar));
    memchr::memchr3_iter(b'|', b'\\', b'&', text.as_bytes()).find(|&at| {
        match text.as_bytes()[at..] {
            [b'|', ..] => !is_beside_text(&text[..at], &text[at + 1..]),
            [b'\\', b'l' | b'm' | b'r' | b't' | b'v', ..] => Cursor::new(&text[at..])
                .next()
                .and_then(|command| command.name())
                .is_some_and(is_bar),
            _ => text[at..].starts_with("&#124;"),
        }
    })
}

/// Whether a bar has a letter or a dollar sign next to it, as those of `|G|` and of most tables have.
fn is_beside_text(before: &str, after: &str) -> bool {
    let is_text = |c: char| c.is_ascii_alphabetic() || c == '$';
    let before = before.trim_end_matches(' ');
    let follows_command =
        before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\');
    before.ends_with(is_text) && !follows_command
        || after.trim_start_matches(' ').starts_with(is_text)
}

/// The lines around an `offset` of `text`, up to an empty one on either side.
fn paragraph_around(text: &str, offset: usize) -> Span {
    let bytes = text.as_bytes();
    let is_before_empty_line =
        |&at: &usize| matches!(bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]);
    let start = memchr::memrchr_iter(b'\n', &bytes[..offset]).find(is_before_empty_line);
    let mut ends = memchr::memchr_iter(b'\n', &bytes[offset..]).map(|length| offset + length);
    Span::new(start.unwrap_or(0), ends.find(is_before_empty_line).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_beside_a_letter_lies_in_no_word() {
        assert_eq!(first_bar("$|G| = [G : H], |g_i H|$"), None);
    }
}
