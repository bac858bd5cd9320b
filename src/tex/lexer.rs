//! Text to TeX's tokens, under LaTeX's usual category codes.

use logos::Logos;

use crate::diagnostic::Span;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexeme {
    /// A backslash with its letters, or with one other character. At a line's end it stands alone.
    #[regex(r"\\([a-zA-Z]+|[^a-zA-Z\n\r])?")]
    Command,
    /// From `%` up to the line's ending.
    #[regex(r"%[^\n\r]*", allow_greedy = true)]
    Comment,
    #[token("{")]
    OpenGroup,
    #[token("}")]
    CloseGroup,
    /// After some commands, square brackets hold an optional argument.
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("$")]
    Dollar,
    /// `#1`, in the body of a definition.
    #[regex("#[1-9]")]
    Parameter,
    #[regex("[ \t]+")]
    Blanks,
    #[regex("\r\n|\r|\n")]
    LineEnd,
    #[regex("[0-9]+")]
    Digits,
    #[regex("[a-zA-Z]+")]
    Letters,
    /// Any one other character.
    #[regex(r"[^\\%{}\[\]$ \t\r\n0-9a-zA-Z]")]
    Character,
}

impl Lexeme {
    /// A test that is quicker than lexing, for the lexemes that are most often asked for in vain.
    #[inline]
    fn may_start_with(self, byte: u8) -> bool {
        match self {
            Self::Blanks => byte == b' ' || byte == b'\t',
            Self::LineEnd => byte == b'\n' || byte == b'\r',
            Self::Comment => byte == b'%',
            Self::OpenGroup => byte == b'{',
            Self::OpenBracket => byte == b'[',
            _ => true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<'a> {
    pub(crate) lexeme: Lexeme,
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

impl<'a> Token<'a> {
    /// The name without its backslash, if this is a command.
    pub(crate) fn name(self) -> Option<&'a str> {
        self.text.strip_prefix('\\')
    }
}

/// A place in a text, and an iterator over the tokens from there on. To look ahead, clone it.
#[derive(Clone, Debug)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// A cursor that reads only `span`, and still counts offsets from the start of `text`.
    pub(crate) fn within(text: &'a str, span: Span) -> Self {
        Self { text: &text[..span.end], offset: span.start }
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// The text that has been passed.
    pub(crate) fn before(&self) -> &'a str {
        &self.text[..self.offset]
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub(crate) fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Passes over some bytes, whatever tokens they would make.
    pub(crate) fn advance(&mut self, bytes: usize) {
        self.offset += bytes;
    }

    pub(crate) fn skip_to_end(&mut self) {
        self.offset = self.text.len();
    }

    /// Takes `prefix`, if it comes next.
    #[inline]
    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let is_next = self.rest().starts_with(prefix);
        if is_next {
            self.advance(prefix.len());
        }
        is_next
    }

    /// Takes the next token, if it is such a `lexeme`.
    #[inline]
    pub(crate) fn next_if(&mut self, lexeme: Lexeme) -> Option<Token<'a>> {
        if !lexeme.may_start_with(*self.text.as_bytes().get(self.offset)?) {
            return None;
        }
        let token = self.clone().next().filter(|token| token.lexeme == lexeme)?;
        self.offset = token.span.end;
        Some(token)
    }

    /// Whether only blanks are left on this line. After a line's ending, that ends the paragraph.
    pub(crate) fn is_at_blank_line(&self) -> bool {
        self.rest().trim_start_matches([' ', '\t']).starts_with(['\n', '\r'])
    }

    /// Passes over what TeX ignores before an argument: blanks, comments and the ends of lines,
    /// but not the end of a paragraph.
    pub(crate) fn skip_spaces(&mut self) {
        loop {
            self.next_if(Lexeme::Blanks);
            self.next_if(Lexeme::Comment);
            let mut next_line = self.clone();
            if next_line.next_if(Lexeme::LineEnd).is_none() || next_line.is_at_blank_line() {
                return;
            }
            *self = next_line;
        }
    }
}

impl<'a> Iterator for Cursor<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let mut lexer = Lexeme::lexer(self.rest());
        let lexeme = lexer.next()?.unwrap_or(Lexeme::Character);
        let span = Span::from(lexer.span()).shifted(self.offset);
        self.offset = span.end;
        Some(Token { lexeme, text: lexer.slice(), span })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(text: &str) -> Vec<&str> {
        Cursor::new(text).map(|token| token.text).collect()
    }

    #[test]
    fn a_command_is_letters_or_one_other_character() {
        assert_eq!(texts(r"\mid2\,\é\"), [r"\mid", "2", r"\,", r"\é", r"\"]);
    }

    #[test]
    fn only_an_unescaped_percent_sign_starts_a_comment() {
        assert_eq!(texts("\\%a\\\\%b {\r\nc"), ["\\%", "a", "\\\\", "%b {", "\r\n", "c"]);
    }

    #[test]
    fn spaces_end_with_the_paragraph() {
        for (text, rest) in [(" % c\n  {", "{"), ("\n%\n{", "{"), (" \n \n{", "\n \n{")] {
            let mut cursor = Cursor::new(text);
            cursor.skip_spaces();
            assert_eq!(cursor.rest(), rest);
        }
    }
}
