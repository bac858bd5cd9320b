//! Runs a format's grammar, and puts its errors into words.

use lalrpop_util::ParseError;
use logos::Logos;

use super::Format;
use super::faults::{abbreviated, partial_map, too_large};
use super::lexer::Symbol;
use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span, char_name, is_invisible, quote};

/// One text to be read.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) format: Format,
    pub(super) text: &'a str,
    pub(super) degree: Option<u32>,
    /// Whether the text is read only to see if it can be.
    pub(super) is_trial: bool,
}

/// The symbols that a format's grammar sees, with their offsets.
pub(super) struct Symbols<'a> {
    format: Format,
    lexer: logos::Lexer<'a, Symbol>,
}

impl Iterator for Symbols<'_> {
    type Item = (u32, Symbol, u32);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        use Symbol::{
            Bar, Brace, CloseBracket, CloseParen, Comma, LineBreak, Markup, OpenBracket, OpenParen,
        };
        loop {
            let symbol = self.lexer.next()?.unwrap_or(Symbol::Junk);
            let is_decoration = match (self.format, symbol) {
                (Format::Cayley, LineBreak) => false,
                (Format::Images | Format::Images0 | Format::Cayley, Symbol::Quote) => true,
                (_, LineBreak)
                | (Format::Pairs, Brace)
                | (Format::Latex, Markup | Brace | Comma) => true,
                (
                    Format::Cayley | Format::Latex,
                    OpenParen | CloseParen | OpenBracket | CloseBracket | Bar,
                ) => true,
                _ => false,
            };
            if !is_decoration {
                return Some((
                    self.lexer.span().start as u32,
                    symbol,
                    self.lexer.span().end as u32,
                ));
            }
        }
    }
}

fn span((start, _, end): (u32, Symbol, u32)) -> Span {
    Span::new(start as usize, end as usize)
}

impl<'a> Input<'a> {
    fn symbols(self) -> Symbols<'a> {
        Symbols { format: self.format, lexer: Symbol::lexer(self.text.trim_end()) }
    }

    pub(super) fn parse<T>(
        self,
        grammar: impl FnOnce(Symbols<'a>) -> Result<T, ParseError<u32, Symbol, &'static str>>,
    ) -> Result<T, Error> {
        grammar(self.symbols()).map_err(|error| {
            if self.is_trial {
                return self.malformed("", Span::default(), "").into();
            }
            let diagnostic = abbreviated(self.text).unwrap_or_else(|| match error {
                ParseError::UnrecognizedToken { token, expected } => {
                    self.unexpected(token, &expected)
                }
                ParseError::ExtraToken { token } => self.unexpected(token, &[]),
                ParseError::UnrecognizedEof { expected, .. } => self.unfinished(&expected),
                ParseError::InvalidToken { .. } | ParseError::User { .. } => self.unfinished(&[]),
            });
            diagnostic.into()
        })
    }

    /// A fault against this format's own rules, with an example of them.
    pub(super) fn malformed(
        self,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Diagnostic {
        let (name, example) = self.format.describe();
        Diagnostic::new(Code::MalformedInput, message, span, label)
            .note(format!("the `{name}` format looks like {example}"))
    }

    fn unexpected(self, found: (u32, Symbol, u32), expected: &[String]) -> Diagnostic {
        let (here, symbol) = (span(found), found.1);
        let previous =
            self.symbols().take_while(|other| other.0 < found.0).last().map(|other| other.1);
        let is_separator =
            |symbol| matches!(symbol, Symbol::Comma | Symbol::Semicolon | Symbol::Ampersand);
        let lists_images = matches!(
            self.format,
            Format::Images | Format::Images0 | Format::Cayley | Format::Latex | Format::Gap
        );
        let is_hole = lists_images
            && is_separator(symbol)
            && previous.is_some_and(|last| is_separator(last) || last == Symbol::OpenBracket);
        let text = &self.text[here.range()];
        match symbol {
            Symbol::Oversized => too_large(here),
            Symbol::Negative => Diagnostic::new(
                Code::NegativePoint,
                "a point cannot be negative",
                here,
                "below every point",
            ),
            Symbol::Undefined => partial_map(here, "this gives no image"),
            _ if is_hole => partial_map(here, "an image is missing before this"),
            _ => {
                let shown = text
                    .chars()
                    .next()
                    .filter(|&c| is_invisible(c) && !c.is_whitespace())
                    .map_or_else(|| quote(text), char_name);
                let shown =
                    if symbol == Symbol::LineBreak { "a line break".to_owned() } else { shown };
                let mut diagnostic = self.malformed(
                    format!("{shown} does not belong here"),
                    here,
                    expectation(expected),
                );
                if self.format == Format::Gap
                    && matches!(symbol, Symbol::Number(_))
                    && previous == Some(Symbol::OpenBracket)
                {
                    diagnostic
                        .notes
                        .extend(self.suggest("if this is a plain list of images", Format::Images));
                }
                diagnostic
            }
        }
    }

    fn unfinished(self, expected: &[String]) -> Diagnostic {
        let mut open = Vec::new();
        let mut last = None;
        for found in self.symbols() {
            match found.1 {
                Symbol::OpenParen | Symbol::OpenBracket | Symbol::Begin => open.push(found),
                Symbol::CloseParen | Symbol::CloseBracket | Symbol::Angle | Symbol::End => {
                    _ = open.pop()
                }
                _ => {}
            }
            last = Some(found);
        }
        let Some(last) = last else {
            return Diagnostic::new(
                Code::EmptyWord,
                "there is no map here",
                Span::new(0, self.text.len()),
                "a map was expected",
            );
        };
        let Some(&opener) = open.last() else {
            return self.malformed(
                "this ends too soon",
                span(last),
                expectation(expected).replace("here", "after this"),
            );
        };
        let closer = |opener: &(u32, Symbol, u32)| match opener.1 {
            Symbol::OpenParen if self.format != Format::Path => Some(')'),
            Symbol::OpenBracket => Some(']'),
            _ => None,
        };
        let closers: Option<String> = open.iter().rev().map(closer).collect();
        let may_close = expected.iter().any(|symbol| symbol.contains([')', ']']));
        let message = format!("this {} is never closed", quote(&self.text[span(opener).range()]));
        Diagnostic::new(Code::UnclosedBracket, message, span(opener), "opened here")
            .label(span(last), "and still open after this")
            .fix(
                closers
                    .filter(|_| may_close)
                    .map(|closers| Fix::new("close it", [Edit::insert(span(last).end, closers)])),
            )
    }
}

/// What the grammar could have taken, in words.
fn expectation(expected: &[String]) -> String {
    let mut words: Vec<&str> = Vec::new();
    for symbol in expected {
        let word = match symbol.trim_matches('"') {
            "number" => "a number",
            "," => "a comma",
            ";" => "a semicolon",
            "|" => "a bar",
            "(" | "[" => "an opening bracket",
            ")" => "a closing `)`",
            "]" => "a closing `]`",
            ">" => "a closing `>`",
            "->" => "an arrow",
            "&" => "an `&`",
            "begin" => "a matrix",
            "end" => "the matrix's end",
            "row break" | "line break" => "a new row",
            ".." => continue,
            _ => "a transformation",
        };
        if !words.contains(&word) {
            words.push(word);
        }
    }
    match words.split_last() {
        None => "nothing more belongs here".to_owned(),
        Some((only, [])) => format!("{only} belongs here"),
        Some((last, rest)) => format!("{} or {last} belongs here", rest.join(", ")),
    }
}
