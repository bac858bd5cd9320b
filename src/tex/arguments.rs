//! Takes the arguments that follow a command. A method that finds none leaves the cursor as it was.

use super::lexer::{Cursor, Lexeme};
use crate::diagnostic::Span;

/// A group nested more deeply is taken to be unclosed. That keeps the time linear where many are.
const DEEPEST: usize = 32;
/// For the same reason, inline code must balance its braces within this many bytes.
const LONGEST_BALANCED_CODE: usize = 1024;
/// For the same reason, an overlay is at most this long.
const LONGEST_OVERLAY: usize = 64;

/// One argument in the signature of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Star,
    /// Beamer's `<2->`, or nothing.
    Overlay,
    /// `[…]`, or nothing.
    Optional,
    /// `[2pt]`, or nothing. Brackets with no unit in them, as in `\\[1,2]`, are a word's own.
    OptionalLength,
    /// `[3]` or `[t]`, or nothing.
    OptionalDigit,
    /// A group, or else one token.
    Required,
    /// A number and its unit with no braces, as in `\kern-2pt`.
    Length,
}

impl<'a> Cursor<'a> {
    pub(crate) fn skip_arguments(&mut self, arguments: &[Argument]) {
        for argument in arguments {
            match argument {
                Argument::Star => _ = self.eat("*"),
                Argument::Overlay => self.skip_overlay(),
                Argument::Optional => _ = self.optional(),
                Argument::OptionalLength => self.skip_optional_if(has_unit),
                Argument::OptionalDigit => self.skip_optional_if(|inside| inside.len() == 1),
                Argument::Required => _ = self.required(),
                Argument::Length => _ = self.attempt(Self::length),
            }
        }
    }

    /// Runs `read` after any spaces, and moves only if it finds something.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        ahead.skip_spaces();
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Where the inside of the next `{…}` lies.
    pub(crate) fn group(&mut self) -> Option<Span> {
        self.attempt(|cursor| cursor.enclosed(Lexeme::OpenGroup, Lexeme::CloseGroup))
    }

    /// Where the inside of the next `[…]` lies.
    pub(crate) fn optional(&mut self) -> Option<Span> {
        self.attempt(|cursor| cursor.enclosed(Lexeme::OpenBracket, Lexeme::CloseBracket))
    }

    /// The inside of the next group, or else the next token.
    pub(crate) fn required(&mut self) -> Option<&'a str> {
        if let Some(inside) = self.group() {
            return Some(self.slice(inside).trim());
        }
        self.attempt(|cursor| {
            let token = cursor.clone().next()?;
            let length = match token.lexeme {
                Lexeme::OpenGroup | Lexeme::CloseGroup | Lexeme::LineEnd => return None,
                // To TeX, each of their characters is a token.
                Lexeme::Digits | Lexeme::Letters => 1,
                _ => token.text.len(),
            };
            cursor.advance(length);
            Some(&token.text[..length])
        })
    }

    /// After `\begin`: the name of the environment, without a star. What says how it is laid out,
    /// such as `[t]` or a pattern for its columns, is passed over.
    pub(crate) fn environment(&mut self) -> Option<&'a str> {
        let name = self.required()?.trim_end_matches('*');
        self.skip_arguments(match name {
            "alignat" | "alignedat" | "array" | "IEEEeqnarray" => {
                &[Argument::OptionalDigit, Argument::Required]
            }
            "aligned" | "gathered" | "multlined" => {
                &[Argument::OptionalDigit, Argument::OptionalLength]
            }
            "empheq" => &[Argument::Optional, Argument::Required],
            "dmath" => &[Argument::Optional],
            _ => &[],
        });
        Some(name)
    }

    fn skip_overlay(&mut self) {
        let Some(inside) = self.rest().strip_prefix('<') else { return };
        let belongs = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-,.()|:@* ".contains(byte);
        let length = inside.bytes().take(LONGEST_OVERLAY).take_while(belongs).count();
        if inside[length..].starts_with('>') {
            self.advance(length + "<>".len());
        }
    }

    fn skip_optional_if(&mut self, fits: impl FnOnce(&str) -> bool) {
        let mut ahead = self.clone();
        if ahead.optional().is_some_and(|inside| fits(self.slice(inside))) {
            *self = ahead;
        }
    }

    fn enclosed(&mut self, open: Lexeme, close: Lexeme) -> Option<Span> {
        let start = self.next_if(open)?.span.end;
        let mut depth = 0;
        for token in self {
            match token.lexeme {
                lexeme if lexeme == close && depth == 0 => {
                    return Some(Span::new(start, token.span.start));
                }
                Lexeme::OpenGroup if depth == DEEPEST => return None,
                Lexeme::OpenGroup => depth += 1,
                Lexeme::CloseGroup if depth == 0 => return None,
                Lexeme::CloseGroup => depth -= 1,
                // Optional arguments do not nest.
                lexeme if lexeme == open && depth == 0 => return None,
                _ => {}
            }
        }
        None
    }

    fn length(&mut self) -> Option<()> {
        let is_numeric = |c: char| c.is_ascii_digit() || "+-. ".contains(c);
        let unit = self.rest().trim_start_matches(is_numeric);
        self.advance(self.rest().len() - unit.len());
        self.next_if(Lexeme::Letters).or_else(|| self.next_if(Lexeme::Command))?;
        self.next_if(Lexeme::Blanks);
        Some(())
    }

    /// Takes inline code, which is in braces or between two equal characters. Nothing in it is a
    /// comment or a command, and it ends with its line at the latest.
    pub(crate) fn code(&mut self) -> Option<InlineCode<'a>> {
        self.next_if(Lexeme::Blanks);
        let rest = self.rest();
        let fence = rest.chars().next().filter(|c| !"\n\r}".contains(*c))?;
        let inside = &rest[fence.len_utf8()..];
        let closer = if fence == '{' { '}' } else { fence };
        let balanced = if fence == '{' { balancing_brace(inside) } else { None };
        let end = balanced.or_else(|| inside.find([closer, '\n', '\r'])).unwrap_or(inside.len());
        self.advance(fence.len_utf8() + end);
        let is_closed = self.eat(closer.encode_utf8(&mut [0; 4]));
        Some(InlineCode { text: &inside[..end], is_closed })
    }

    /// The inside of the group that starts here, if it closes nearby on this line when a percent
    /// sign is taken for a character like any other.
    pub(crate) fn literal_group(&self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix('{')?;
        Some(&inside[..balancing_brace(inside)?])
    }
}

/// What a command such as `\verb` shows.
pub(crate) struct InlineCode<'a> {
    pub(crate) text: &'a str,
    /// If not, its line has ended first.
    pub(crate) is_closed: bool,
}

/// Whether `inside` has a unit or a register in it, and none of the commas that a word would have.
fn has_unit(inside: &str) -> bool {
    inside.contains(|c: char| c.is_ascii_alphabetic()) && !inside.contains(',')
}

/// Where on the first line of `text` the brace stands that closes one opened before it.
fn balancing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, byte) in text.bytes().enumerate().take(LONGEST_BALANCED_CODE) {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return Some(offset),
            b'}' => depth -= 1,
            b'\n' | b'\r' => break,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::Argument::*;
    use super::*;

    fn after<'a>(text: &'a str, arguments: &[Argument]) -> &'a str {
        let mut cursor = Cursor::new(text);
        cursor.skip_arguments(arguments);
        cursor.rest()
    }

    #[test]
    fn braces_hide_a_closing_bracket_and_comments_a_closing_brace() {
        assert_eq!(after("*[a={]}] {b%}\n}c", &[Star, Optional, Required]), "c");
    }

    #[test]
    fn an_argument_without_braces_is_one_token() {
        assert_eq!(after(" 12", &[Required]), "2");
        assert_eq!(after(r"\foo x", &[Required]), " x");
        assert_eq!(after("-1.5mu 2", &[Length]), "2");
    }

    #[test]
    fn what_is_unclosed_or_a_word_is_no_argument() {
        assert_eq!(after("[a {b", &[Optional]), "[a {b");
        assert_eq!(after("[1,2]", &[OptionalLength, OptionalDigit]), "[1,2]");
        assert_eq!(after("[2pt][1,2]", &[OptionalLength]), "[1,2]");
    }

    #[test]
    fn an_overlay_is_short_and_closed() {
        assert_eq!(after("<2-|handout:0>{1}", &[Overlay]), "{1}");
        assert_eq!(after("<2$ and $3>", &[Overlay]), "<2$ and $3>");
    }

    #[test]
    fn code_ends_at_its_fence() {
        for (text, code) in [("|%{|x", "%{"), ("{a{b}}x", "a{b}"), ("{a{b}x", "a{b")] {
            let mut cursor = Cursor::new(text);
            assert_eq!(cursor.code().unwrap().text, code);
            assert_eq!(cursor.rest(), "x");
        }
    }
}
