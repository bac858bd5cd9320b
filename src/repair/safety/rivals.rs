//! Finds a character that may stand for two symbols, where both would do. A text with one has no
//! safe fix.
//!
//! Each is judged by its own brackets and neighbours, so faults elsewhere in the word change nothing.

use crate::repair::stray::lexemes::{Lexeme, Lexemes};
use crate::syntax::Token;

/// What is known so far of one pair of brackets or braces.
#[derive(Default)]
struct Level {
    is_square: bool,
    /// It is a pair of braces that no command takes, so it may be a set or shifted square brackets.
    is_bare_group: bool,
    is_group: bool,
    has_comma: bool,
    /// It has a character that may be a bar, and so would do if another separator came after it.
    may_have_bar: bool,
}

/// Whether `text` has a character that is read as one thing and would do as another.
pub(super) fn has_rival_reading(text: &str) -> bool {
    let lexemes = Lexemes::of(text);
    let mut levels: Vec<Level> = Vec::new();
    let mut last = None;
    let mut offset = 0;
    let mut follows_command = false;
    while let Some((span, lexeme)) = lexemes.next(offset) {
        offset = span.end;
        let written = &text[span.range()];
        let symbol = lexemes.piece(span, lexeme).map(|piece| piece.symbol);
        let follows_tree = matches!(last, Some(Token::Point | Token::CloseBracket));
        let is_rival = match (written, symbol) {
            ("$", None) => would_do_as_digit(last, &text[span.end..]),
            // Inside a word, these are a bracket with a stray backslash, or a bar and a bracket.
            ("\\(" | "\\)" | "\\[" | "\\]", None) => {
                levels.last().is_some_and(|level| !level.is_group)
            }
            ("{", None) => {
                levels.push(Level {
                    is_group: true,
                    is_bare_group: !follows_command,
                    ..Level::default()
                });
                false
            }
            ("}", None) => levels.pop().is_none_or(|level| !level.is_group),
            // The key of the bar gives a backslash without shift, and `、` in Chinese and Japanese.
            ("\\ " | "、" | "､", _) if follows_tree => separator(&mut levels, true),
            (_, Some(Token::Comma | Token::Bar)) if follows_tree => {
                let is_rival = separator(&mut levels, false) && !text[span.end..].starts_with('}');
                if let (Some(Token::Comma), Some(level)) = (symbol, levels.last_mut()) {
                    level.has_comma = true;
                }
                is_rival
            }
            (_, Some(opener @ (Token::OpenParen | Token::OpenBracket))) => {
                levels.push(Level { is_square: opener == Token::OpenBracket, ..Level::default() });
                false
            }
            (_, Some(Token::CloseParen | Token::CloseBracket)) => {
                levels.pop().is_some_and(|level| level.is_bare_group)
            }
            _ => false,
        };
        if is_rival {
            return true;
        }
        follows_command = matches!(lexeme, Lexeme::Layout { .. }) && written.starts_with('\\');
        last = symbol.or(last);
    }
    levels.iter().any(|level| level.is_bare_group)
}

/// Notes a separator, and says whether it shows that a rival reading would do.
fn separator(levels: &mut [Level], may_be_bar: bool) -> bool {
    let Some(level) = levels.last_mut() else { return false };
    let is_rival = level.may_have_bar || level.is_bare_group;
    level.may_have_bar |= may_be_bar && level.is_square && !level.has_comma;
    is_rival
}

/// Whether a digit could stand between the `last` symbol and the text `after` it.
fn would_do_as_digit(last: Option<Token>, after: &str) -> bool {
    let is_outside_before = matches!(last, None | Some(Token::CloseParen | Token::CloseBracket));
    let is_before_digit = after.starts_with(|c: char| c.is_ascii_digit());
    let is_before_opener = after.trim_start().starts_with(['(', '[']);
    is_before_digit || !is_outside_before && !is_before_opener
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rival_that_would_do() {
        for text in [
            "[1、2,3]",
            "[1|2、3,4](5,,6)",
            "[1、2、3、4]",
            "[12|13,1$]",
            "($1,2)",
            "$[{1,2},3]$",
            "${1,2]$",
            r"[[1,2]\[3,4],5]",
            r"[1\ 2,3]",
        ] {
            assert!(has_rival_reading(text), "{text}");
        }
    }

    #[test]
    fn no_rival_would_do() {
        for text in ["(1、2、3)", "[1、2]", "[1|2、3]", "[1,2、3,4]", "${(1,2)}$", r"\T{[1{,}2]}"]
        {
            assert!(!has_rival_reading(text), "{text}");
        }
    }
}
