//! Runs a format's grammar, and puts its errors into words.

use lalrpop_util::ParseError;

use super::Format;
use super::faults::{abbreviated, partial_map, too_large};
use super::lexing::common::Symbols;
use super::lexing::symbol::{Spanned, Symbol, span};
use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span, char_name, is_invisible, quote};

/// One text to be read.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) format: Format,
    pub(super) text: &'a str,
    /// Where in the text to begin.
    pub(super) start: usize,
    pub(super) degree: Option<u32>,
    /// Whether the text is read only to see if it can be.
    pub(super) is_trial: bool,
}

type Parsed<T> = Result<T, ParseError<u32, Symbol, &'static str>>;

impl<'a> Input<'a> {
    pub(super) fn parse<T>(
        self,
        grammar: impl FnOnce(Symbols<'a>) -> Parsed<T>,
    ) -> Result<T, Error> {
        let end = self.text.trim_end().len().max(self.start);
        self.parse_with(Symbols::new(self.format, &self.text[..end], self.start), grammar)
    }

    pub(super) fn parse_with<S, T>(
        self,
        symbols: S,
        grammar: impl FnOnce(S) -> Parsed<T>,
    ) -> Result<T, Error> {
        grammar(symbols).map_err(|error| {
            let (found, expected) = match error {
                ParseError::UnrecognizedToken { token, expected } => (Some(token), expected),
                ParseError::UnrecognizedEof { expected, .. } => (None, expected),
                _ => (None, Vec::new()),
            };
            self.explain(found, &expected).into()
        })
    }

    #[cold]
    fn explain(self, found: Option<Spanned>, expected: &[String]) -> Diagnostic {
        if self.is_trial {
            return self.malformed("", Span::default(), "");
        }
        let summary = abbreviated(&self.text[self.start..]).map(|error| error.shifted(self.start));
        summary.or_else(|| self.not_literal(found)).unwrap_or_else(|| match found {
            Some(found) => self.unexpected(found, expected),
            None => self.unfinished(expected),
        })
    }

    /// The error for a variable, a call or an operator in a program's text, up to the symbol `found`.
    fn not_literal(self, found: Option<Spanned>) -> Option<Diagnostic> {
        use Symbol::*;
        matches!(self.format, Format::Gap | Format::Libsemigroups).then_some(())?;
        let (mut culprit, mut follows_value) = (None, false);
        for this in self.symbols().take_while(|this| found.is_none_or(|found| this.0 <= found.0)) {
            let text = &self.text[span(this).range()];
            match this.1 {
                Assign if Some(this) != found => culprit = None,
                Undefined if text.len() > 1 && Some(this) == found => return None,
                Name | Operator | Quote | Arrow | Angle | Assign | Record | Dot => {
                    culprit = culprit.or(Some(this))
                }
                Negative | Undefined if follows_value => culprit = culprit.or(Some(this)),
                _ => {}
            }
            follows_value = this.1.depth() < 0 || matches!(this.1, Number(_) | MoreNumbers);
        }
        let message = "only literal values are read, and this would have to be run";
        let label = format!("{} is not evaluated", quote(&self.text[span(culprit?).range()]));
        let print = if self.format == Format::Gap { "`Print(f, \"\\n\");`" } else { "`print(f)`" };
        Some(
            Diagnostic::new(Code::MalformedInput, message, span(culprit?), label)
                .note(format!("paste the value instead, as {print} shows it")),
        )
    }

    /// A fault against this format's own rules, with an example of them.
    pub(super) fn malformed(
        self,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Diagnostic {
        let super::rules::Rules { name, example, .. } = self.format.rules();
        Diagnostic::new(Code::MalformedInput, message, span, label)
            .note(format!("the `{name}` format looks like {example}"))
    }

    fn unexpected(self, found: Spanned, expected: &[String]) -> Diagnostic {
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
            Symbol::Dots | Symbol::Dot if self.text[self.start..].contains("...") => {
                let message = "this is only a summary: the map cannot be read from it";
                Diagnostic::new(Code::AbbreviatedValue, message, here, "some images are left out")
                    .note("in Python, `print(a.tolist())` prints an array whole")
            }
            Symbol::Oversized => too_large(here),
            Symbol::Negative => Diagnostic::new(
                Code::NegativePoint,
                "a point cannot be negative",
                here,
                "below every point",
            ),
            Symbol::Undefined => partial_map(here, "this gives no image"),
            Symbol::Begin | Symbol::Name | Symbol::Operator if self.format == Format::Latex && (symbol != Symbol::Name || previous == Some(Symbol::End)) && expected.iter().all(|each| !each.contains("number")) => {
                self.malformed("a matrix beside another factor is a product or a power, which is not worked out", here, "nothing sets this apart")
                    .note("a comma, `\\quad` or `\\\\` separates two maps")
            }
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
            match found.1.depth() {
                1 => open.push(found),
                0 if found.1 != Symbol::Angle => {}
                _ => _ = open.pop(),
            }
            last = Some(found);
        }
        let Some(last) = last else {
            return Diagnostic::new(
                Code::EmptyWord,
                "there is no map here",
                Span::new(self.start, self.text.len()),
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
        let closer = |opener: &Spanned| match opener.1 {
            Symbol::OpenParen if self.format != Format::Path => Some(')'),
            Symbol::OpenBracket => Some(']'),
            Symbol::OpenBrace => Some('}'),
            _ => None,
        };
        let closers: Option<String> = open.iter().rev().map(closer).collect();
        let may_close = expected.iter().any(|symbol| symbol.contains([')', ']', '}']));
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
            "(" | "[" | "{" => "an opening bracket",
            ")" => "a closing `)`",
            "]" => "a closing `]`",
            "}" => "a closing `}`",
            ":" => "a colon",
            ">" => "a closing `>`",
            "->" => "an arrow",
            "&" => "an `&`",
            "begin" => "a matrix",
            "end" => "the matrix's end",
            "row break" | "line break" => "a new row",
            ".." | "." | "=" | ":=" | "name" | "more" | "term" | "times" | "break" | "return"
            | "rec" | "array" => {
                continue;
            }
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
