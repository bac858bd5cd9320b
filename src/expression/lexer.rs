//! Cuts an expression into words, names, integers and operators.
//!
//! A round bracket may start a cycle or a group, and a word ends where its brackets balance. No
//! regular expression can tell either, so this lexer is written by hand.
//!
//! In `((1,2)(3,4)*f)^(-1)`, the first `(` opens a group, since no point follows it. The next starts
//! the word `(1,2)(3,4)`. After the `^`, all of `(-1)` is one integer.

use crate::basics::name::name_length;
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;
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
/// A hyphen, a true minus, and a raised one.
pub(crate) const MINUS_SIGNS: [char; 3] = ['-', '−', '⁻'];

/// Each character is looked at a bounded number of times. A name such as `f²` is a power, unless
/// it `is_defined` as it stands.
pub(crate) fn lexemes(
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> impl Iterator<Item = (usize, Lexeme, usize)> {
    let mut end = 0;
    let mut follows_caret = false;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let (lexeme, length) = first_lexeme(rest, follows_caret, is_defined)?;
        end = start + length;
        follows_caret = lexeme == Lexeme::Caret;
        Some((start, lexeme, end))
    })
}

/// The lexeme that starts `text`, and its length.
fn first_lexeme(
    text: &str,
    follows_caret: bool,
    is_defined: &dyn Fn(&str) -> bool,
) -> Option<(Lexeme, usize)> {
    if follows_caret {
        if let Some(length) = bracketed_integer_length(text) {
            return Some((Lexeme::Integer, length));
        }
    }
    let first = text.chars().next()?;
    let single = match first {
        '*' => Lexeme::Star,
        '∘' | '◦' => Lexeme::Ring,
        '^' => Lexeme::Caret,
        '{' => Lexeme::OpenBrace,
        '}' => Lexeme::CloseBrace,
        '(' | '[' if starts_component(text) => return Some((Lexeme::Word, word_length(text))),
        '(' => Lexeme::Open,
        ')' => Lexeme::Close,
        '\\' if starts_with_ring(text) => return Some((Lexeme::Ring, RING.len())),
        _ => match number_or_name(text, is_defined) {
            Some(found) => return Some(found),
            None => Lexeme::Junk,
        },
    };
    Some((single, first.len_utf8()))
}

fn starts_with_ring(text: &str) -> bool {
    Cursor::new(text).next().is_some_and(|command| command.text == RING)
}

fn number_or_name(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<(Lexeme, usize)> {
    if let Some(length) = superscript_length(text) {
        return Some((Lexeme::Superscript, length));
    }
    if let Some(length) = integer_length(text) {
        return Some((Lexeme::Integer, length));
    }
    let name = &text[..name_length(text)];
    if name.is_empty() {
        return None;
    }
    let name = if is_defined(name) { name } else { name.trim_end_matches(is_superscript) };
    Some((Lexeme::Name, name.len()))
}

fn is_superscript(c: char) -> bool {
    SUPERSCRIPTS.contains(c)
}

fn superscript_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = digits.trim_start_matches(is_superscript);
    if rest.len() < digits.len() { Some(text.len() - rest.len()) } else { None }
}

fn integer_length(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['-', '−', '+']).unwrap_or(text).trim_start();
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() < digits.len() { Some(text.len() - rest.len()) } else { None }
}

/// The length of a `(-1)` or a `{-1}` that starts `text`.
fn bracketed_integer_length(text: &str) -> Option<usize> {
    let closer = match text.chars().next()? {
        '(' => ')',
        '{' => '}',
        _ => return None,
    };
    let inside = text[1..].trim_start();
    let after_integer = inside[integer_length(inside)?..].trim_start();
    let rest = after_integer.strip_prefix(closer)?;
    Some(text.len() - rest.len())
}

/// The length of the brackets that start `text`. If they never close, they end at an operator.
fn bracket_length(text: &str) -> usize {
    debug_assert!(text.starts_with(['(', '[']));
    let mut brackets = Matcher::default();
    for (i, byte) in text.bytes().enumerate() {
        if matches!(byte, b'*' | b'^') {
            return text[..i].trim_end().len();
        }
        let Some(symbol) = Token::of_char(char::from(byte)) else { continue };
        brackets.feed(symbol, ());
        if brackets.open().is_empty() {
            return i + 1;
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
        // A tree that more of a cycle follows. Alone, or before an operator, it is in a group.
        Some('[') => {
            let after_tree = inside[bracket_length(inside)..].trim_start();
            after_tree.starts_with(|c: char| c == ',' || c == '|' || c.is_ascii_digit())
        }
        Some(c) => c == ')' || c == ',' || c == '-' || c.is_ascii_digit(),
        None => false,
    }
}

fn word_length(text: &str) -> usize {
    let mut length = bracket_length(text);
    loop {
        let rest = text[length..].trim_start();
        if !starts_component(rest) {
            return length;
        }
        length = text.len() - rest.len() + bracket_length(rest);
    }
}
