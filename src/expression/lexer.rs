//! Cuts an expression into words, names, integers and operators.
//!
//! A round bracket may start a cycle or a group, and a word ends where its brackets balance. No
//! regular expression can tell either, so this lexer is written by hand.

use crate::basics::name::name_length;
use crate::tex::Cursor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Star,
    Ring,
    Caret,
    /// An exponent such as `⁻¹`.
    Superscript,
    OpenBrace,
    CloseBrace,
    Open,
    Close,
    Word,
    Name,
    /// With its sign, and with its brackets if it is written `^(-1)` or `^{-1}`.
    Integer,
    Junk,
}

const RING: &str = r"\circ";
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Each character is looked at a bounded number of times. A name such as `f²` is a power, unless
/// it `is_defined` as it stands.
pub(crate) fn lexemes(
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> impl Iterator<Item = (usize, Lexeme, usize)> {
    let (mut at, mut previous) = (0, Lexeme::Junk);
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let first = rest.chars().next()?;
        let (lexeme, length) = match first {
            '*' => (Lexeme::Star, 1),
            '∘' | '◦' => (Lexeme::Ring, first.len_utf8()),
            '\\' if Cursor::new(rest).next().is_some_and(|command| command.text == RING) => {
                (Lexeme::Ring, RING.len())
            }
            _ if superscript_length(rest) > 0 => (Lexeme::Superscript, superscript_length(rest)),
            '{' => match bracketed_integer(rest, '}').filter(|_| previous == Lexeme::Caret) {
                Some(length) => (Lexeme::Integer, length),
                None => (Lexeme::OpenBrace, 1),
            },
            '}' => (Lexeme::CloseBrace, 1),
            '^' => (Lexeme::Caret, 1),
            ')' => (Lexeme::Close, 1),
            '(' => match bracketed_integer(rest, ')').filter(|_| previous == Lexeme::Caret) {
                Some(length) => (Lexeme::Integer, length),
                None if starts_component(rest) => (Lexeme::Word, word_length(rest)),
                None => (Lexeme::Open, 1),
            },
            '[' => (Lexeme::Word, word_length(rest)),
            _ => match (integer_length(rest), name_length(rest)) {
                (Some(length), _) => (Lexeme::Integer, length),
                (None, 0) => (Lexeme::Junk, first.len_utf8()),
                (None, length) if is_defined(&rest[..length]) => (Lexeme::Name, length),
                (None, length) => (
                    Lexeme::Name,
                    rest[..length].trim_end_matches(|c| SUPERSCRIPTS.contains(c)).len(),
                ),
            },
        };
        let start = text.len() - rest.len();
        (at, previous) = (start + length, lexeme);
        Some((start, lexeme, at))
    })
}

fn superscript_length(text: &str) -> usize {
    let digits = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
    if rest.len() < digits.len() { text.len() - rest.len() } else { 0 }
}

fn integer_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['-', '−', '+']).unwrap_or(text).trim_start();
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < digits.len()).then_some(text.len() - rest.len())
}

fn bracketed_integer(text: &str, closer: char) -> Option<usize> {
    let inside = text[1..].trim_start();
    let rest = inside[integer_length(inside)?..].trim_start().strip_prefix(closer)?;
    Some(text.len() - rest.len())
}

/// The length of the brackets that start `text`. If they never close, they end at an operator.
fn bracket_length(text: &str) -> usize {
    let mut depth = 0;
    for (i, byte) in text.bytes().enumerate() {
        match byte {
            b'(' | b'[' => depth += 1,
            b')' | b']' if depth == 1 => return i + 1,
            b')' | b']' => depth -= 1,
            b'*' | b'^' => return text[..i].trim_end().len(),
            _ => {}
        }
    }
    text.trim_end().len()
}

/// Whether `text` starts with a tree or a cycle, rather than a group.
fn starts_component(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(').map(str::trim_start) else {
        return text.starts_with('[');
    };
    match inside.chars().next() {
        Some('[') => inside[bracket_length(inside)..]
            .trim_start()
            .starts_with(|c: char| c == ',' || c == '|' || c.is_ascii_digit()),
        Some(c) => c == ')' || c == ',' || c == '-' || c.is_ascii_digit(),
        None => false,
    }
}

fn word_length(text: &str) -> usize {
    let mut length = bracket_length(text);
    while starts_component(text[length..].trim_start()) {
        length = text.len() - text[length..].trim_start().len();
        length += bracket_length(&text[length..]);
    }
    length
}
