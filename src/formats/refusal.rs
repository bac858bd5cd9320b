//! Says why a format's grammar refused a text.
//!
//! The grammar tells only the symbol at which it stopped, or that the text ended, and what it could
//! have taken there. The causes are tried in this order, and the first that fits is the error:
//!
//! | Cause | Example, in `gap` |
//! |---|---|
//! | A comment is never closed | `/* a`, in `libsemigroups` |
//! | The text is a summary of a value | `<transformation on 130 pts>` |
//! | It would have to be run | `f * g` |
//! | The symbol is a fault that has a name | `Transformation([2,,1])` is partial |
//! | The symbol is merely out of place | `(1 2)` |
//! | The text ends too soon | `(1,2` |

use super::driver::{Input, Stop};
use super::faults::{abbreviated, partial_map, summary, too_large};
use super::language::Language;
use super::lexing::symbol::{Located, Symbol};
use crate::Format;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span, char_name, is_invisible, quote};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;

impl<'a> Input<'a> {
    /// The error for a grammar that came to this `stop`.
    #[cold]
    pub(super) fn explain(self, stop: Stop) -> Diagnostic {
        // A trial asks only whether the format reads the text, so its error is never shown.
        if self.is_trial {
            return self.malformed("", Span::default(), "");
        }
        let (found, expected) = match stop {
            Stop::UnrecognizedToken { token, expected } => (Some(token.into()), expected),
            Stop::UnrecognizedEof { expected, .. } => (None, expected),
            _ => (None, Vec::new()),
        };
        if let Some(Located { symbol: Symbol::OpenComment, span }) = found {
            return open_comment(span.start);
        }
        if let Some(error) = abbreviated(&self.text[self.start..]) {
            return error.shifted(self.start);
        }
        if let Some(error) = self.not_literal(found) {
            return error;
        }
        match found {
            Some(found) => self.unexpected(found, &expected),
            None => self.unfinished(&expected),
        }
    }

    fn text_of(self, located: Located) -> &'a str {
        &self.text[located.span.range()]
    }

    /// The error for a variable, a call or an operator in a program's text.
    fn not_literal(self, found: Option<Located>) -> Option<Diagnostic> {
        let print = self.format.language().print_statement()?;
        let culprit = self.first_to_be_run(found)?;
        let message = "only literal values are read, and this would have to be run";
        let label = format!("{} is not evaluated", quote(self.text_of(culprit)));
        let error = Diagnostic::new(Code::MalformedInput, message, culprit.span, label);
        Some(error.note(format!("paste the value instead, as `{print}` shows it")))
    }

    /// The first symbol that is no part of a literal, from the last assignment up to `found`.
    fn first_to_be_run(self, found: Option<Located>) -> Option<Located> {
        use Symbol::*;
        let was_read = |this: &Located| found.is_none_or(|it| this.span.start <= it.span.start);
        let mut culprit = None;
        let mut follows_value = false;
        for this in self.symbols().take_while(was_read) {
            let is_found = Some(this) == found;
            match this.symbol {
                // All before it was the variable that is assigned to.
                Assign if !is_found => culprit = None,
                // `fail` or `PartialPerm` has an error of its own.
                Undefined if is_found && this.span.len() > 1 => return None,
                Name | Operator | Quote | Arrow | Angle | Assign | Record | Dot => {
                    culprit = culprit.or(Some(this));
                }
                // After a value, a minus sign subtracts.
                Negative | Undefined if follows_value => culprit = culprit.or(Some(this)),
                _ => {}
            }
            let closes = this.symbol.depth_change() < 0;
            follows_value = closes || matches!(this.symbol, Number(_) | MoreNumbers);
        }
        culprit
    }

    /// The error for a symbol that the grammar cannot take.
    fn unexpected(self, found: Located, expected: &[String]) -> Diagnostic {
        let here = found.span;
        let previous = self.symbol_before(found);
        match found.symbol {
            Symbol::Dots | Symbol::Dot if self.text[self.start..].contains("...") => elided(here),
            Symbol::Oversized => too_large(here),
            Symbol::Negative => negative(here),
            Symbol::Undefined => partial_map(here, "this gives no image"),
            symbol if self.is_factor(previous, symbol, expected) => self.product(here),
            symbol if self.is_hole(previous, symbol) => {
                partial_map(here, "an image is missing before this")
            }
            _ => self.misplaced(previous, found, expected),
        }
    }

    fn symbol_before(self, found: Located) -> Option<Symbol> {
        let earlier = self.symbols().take_while(|other| other.span.start < found.span.start);
        earlier.last().map(|other| other.symbol)
    }

    /// Whether `symbol` multiplies a matrix, or is one that something multiplies.
    fn is_factor(self, previous: Option<Symbol>, symbol: Symbol, expected: &[String]) -> bool {
        let is_beside_matrix = match symbol {
            Symbol::Begin | Symbol::Operator => true,
            Symbol::Name => previous == Some(Symbol::End),
            _ => false,
        };
        let is_in_cell = expected.iter().any(|terminal| terminal.contains("number"));
        self.format.language() == Language::Tex && is_beside_matrix && !is_in_cell
    }

    fn product(self, span: Span) -> Diagnostic {
        let message =
            "a matrix beside another factor is a product or a power, which is not worked out";
        self.malformed(message, span, "nothing sets this apart")
            .note("a comma, `\\quad` or `\\\\` separates two maps")
    }

    /// Whether an image is left out before `symbol`, as in `[2,,1]` and `[,1]`.
    fn is_hole(self, previous: Option<Symbol>, symbol: Symbol) -> bool {
        let image_is_due =
            previous.is_some_and(|it| it.is_separator() || it == Symbol::OpenBracket);
        self.format.language().has_holes() && image_is_due && symbol.is_separator()
    }

    fn misplaced(
        self,
        previous: Option<Symbol>,
        found: Located,
        expected: &[String],
    ) -> Diagnostic {
        let message = format!("{} does not belong here", self.shown(found));
        let mut error = self.malformed(message, found.span, expectation(expected));
        let starts_list =
            previous == Some(Symbol::OpenBracket) && matches!(found.symbol, Symbol::Number(_));
        if starts_list && self.format.language() == Language::Gap {
            error.add_notes(self.suggest("if this is a plain list of images", Format::Images));
        }
        error
    }

    /// A symbol as a message names it.
    fn shown(self, found: Located) -> String {
        if found.symbol == Symbol::LineBreak {
            return "a line break".to_owned();
        }
        let text = self.text_of(found);
        match text.chars().next() {
            Some(c) if is_invisible(c) && !c.is_whitespace() => char_name(c),
            _ => quote(text),
        }
    }

    /// The error for a text that ends before the grammar does.
    fn unfinished(self, expected: &[String]) -> Diagnostic {
        let mut matcher = Matcher::default();
        let mut last = None;
        for this in self.symbols() {
            // A `>` that the grammar took has closed a path.
            if this.symbol == Symbol::Angle {
                matcher.feed(Token::CloseParen, this);
            } else if let Some(bracket) = this.symbol.as_bracket() {
                matcher.feed(bracket, this);
            }
            last = Some(this);
        }
        let Some(last) = last else {
            let all = Span::new(self.start, self.text.len());
            return Diagnostic::new(
                Code::EmptyWord,
                "there is no map here",
                all,
                "a map was expected",
            );
        };
        let Some(&opener) = matcher.open().last() else {
            let label = expectation(expected).replace("here", "after this");
            return self.malformed("this ends too soon", last.span, label);
        };
        let message = format!("this {} is never closed", quote(self.text_of(opener)));
        Diagnostic::new(Code::UnclosedBracket, message, opener.span, "opened here")
            .label(last.span, "and still open after this")
            .fix(self.closing(matcher.open(), last.span.end, expected))
    }

    /// The fix that closes all the `open` brackets at `end`, if one may close there.
    fn closing(self, open: &[Located], end: usize, expected: &[String]) -> Option<Fix> {
        if !expected.iter().any(|terminal| terminal.contains([')', ']', '}'])) {
            return None;
        }
        // Nothing tells a cycle from a path.
        let round_has_two_closers = self.format == Format::Path;
        let closer = |opener: &Located| match opener.symbol {
            Symbol::OpenParen if !round_has_two_closers => Some(')'),
            Symbol::OpenBracket => Some(']'),
            Symbol::OpenBrace => Some('}'),
            _ => None,
        };
        let closers = open.iter().rev().map(closer).collect::<Option<String>>()?;
        Some(Fix::new("close it", [Edit::insert(end, closers)]))
    }
}

fn open_comment(start: usize) -> Diagnostic {
    let mark = Span::new(start, start + "/*".len());
    Diagnostic::new(Code::MalformedInput, "this comment is never closed", mark, "no `*/` follows")
}

/// The error for the dots that NumPy puts in the middle of a long array.
fn elided(span: Span) -> Diagnostic {
    summary(span, "some images are left out")
        .note("in Python, `print(a.tolist())` prints an array whole")
}

fn negative(span: Span) -> Diagnostic {
    Diagnostic::new(Code::NegativePoint, "a point cannot be negative", span, "below every point")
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{gathered, statements};

    fn refusal(format: Format, text: &str) -> Diagnostic {
        let error = gathered(|visit| statements(format, text, None, visit)).unwrap_err();
        error.diagnostics()[0].clone()
    }

    #[test]
    fn each_cause_is_found_at_its_place() {
        for (text, code, place) in [
            ("<transformation on 9 pts>", Code::AbbreviatedValue, "<transformation on 9 pts>"),
            ("h := f * g", Code::MalformedInput, "f"),
            ("Transformation([2,,1])", Code::PartialMap, ","),
            ("Transformation([2,-1])", Code::NegativePoint, "-1"),
            ("(1 2)", Code::MalformedInput, "2"),
            ("[(1,2", Code::UnclosedBracket, "("),
        ] {
            let error = refusal(Format::Gap, text);
            assert_eq!((error.code, &text[error.span().range()]), (code, place), "{text}");
        }
    }

    #[test]
    fn brackets_are_closed_from_the_inside_and_a_path_is_left_open() {
        let fix = &refusal(Format::Gap, "[(1,2").fixes[0];
        assert_eq!(fix.apply("[(1,2").unwrap(), "[(1,2)]");
        assert!(refusal(Format::Path, "(1,2>(3,4").fixes.is_empty());
    }
}
