//! Goes through a text once, and knows the neighbours of each stretch of stray text.

use super::lexemes::{Lexeme, Lexemes};
use super::new_points::NewPoints;
use crate::diagnostic::{Diagnostic, Error, Report, Span, is_invisible};
use crate::repair::piece::{Piece, Row, stand_ins};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{ENDS_MEMBER, FOLLOWS_POINT, POINT, STARTS_MEMBER, Symbols};

/// How stray text is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// As phrases, each in its likeliest sense, or in its second.
    Phrases,
    OtherPhrases,
    Keys,
}

pub(crate) struct Reading {
    pub(crate) row: Row,
    /// The stray text that was replaced. Each error's first fix says by what.
    pub(crate) errors: Vec<Diagnostic>,
}

/// The part that some unreadable text plays, judged by its neighbours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum StandsFor {
    Separator,
    Point,
    Nothing,
}

impl StandsFor {
    fn example(self) -> &'static str {
        match self {
            Self::Separator => ",",
            Self::Point => "1",
            Self::Nothing => "",
        }
    }
}

pub(super) struct Scanner<'a> {
    pub(super) text: &'a str,
    pub(super) lexemes: Lexemes<'a>,
    pub(super) mode: Mode,
    report: Report,
    pub(super) row: Row,
    brackets: Matcher<Token>,
    pub(super) new_points: NewPoints<'a>,
}

impl<'a> Scanner<'a> {
    pub(super) fn run(text: &'a str, mode: Mode) -> Reading {
        let lexemes = Lexemes::of(text);
        let mut scanner = Self {
            text,
            lexemes: if mode == Mode::Keys { lexemes.as_keys() } else { lexemes },
            mode,
            report: Report::default(),
            row: Row::new(),
            brackets: Matcher::default(),
            new_points: NewPoints::new(text),
        };
        let mut offset = 0;
        while let Some((span, lexeme)) = scanner.lexemes.next(offset) {
            offset = scanner.take(span, lexeme);
        }
        let errors = scanner.report.finish().err().map(Error::into_diagnostics);
        Reading { row: scanner.row, errors: errors.unwrap_or_default() }
    }

    /// Takes a lexeme with all that belongs to it, and says where that ends.
    fn take(&mut self, span: Span, lexeme: Lexeme) -> usize {
        if lexeme == Lexeme::Plain {
            self.push(Piece::read(&self.text[span.range()], span));
            return span.end;
        }
        let Some(mut error) = self.explain(self.lexemes.whole(span, lexeme), lexeme) else {
            let junk = self.junk(span, lexeme);
            self.push(Piece::junk(junk));
            return junk.end;
        };
        if self.mode == Mode::OtherPhrases && error.fixes.len() > 1 {
            error.fixes.remove(0);
        }
        error.fixes.truncate(1);
        // A mere spelling of a symbol is as good as the symbol.
        let is_guess = self.lexemes.piece(span, lexeme).is_none();
        let end = self.replace(&error, is_guess);
        self.report.habit(error);
        end
    }

    /// Adds the pieces that the stray text of an `error` stands for, and says where that text ends.
    fn replace(&mut self, error: &Diagnostic, is_guess: bool) -> usize {
        let edit = error.fixes.first().map(|fix| &fix.edits[0]);
        let old = edit.map_or(error.span(), |edit| edit.span);
        let new = edit.map_or_else(|| self.role(old).example(), |edit| &edit.text);
        // A fix may reach back, as to the first point of a run.
        while self.row.pop_if(|piece| piece.span().end > old.start).is_some() {}
        for piece in stand_ins(new, old) {
            let mut piece = if edit.is_some() { piece } else { piece.with_value(None) };
            piece.stand_in = is_guess;
            self.push(piece);
        }
        old.end.max(error.span().end)
    }

    /// How much of the text, from the `lexeme` at `span` on, is one piece of junk.
    fn junk(&self, span: Span, lexeme: Lexeme) -> Span {
        let shown = &self.text[span.range()];
        let is_alone = self.mode == Mode::Keys || matches!(lexeme, Lexeme::OddBracket { .. });
        let length = if matches!(lexeme, Lexeme::Arrow { .. }) {
            shown.len()
        } else if is_alone {
            shown.chars().next().map_or(1, char::len_utf8)
        } else if matches!(lexeme, Lexeme::Negative | Lexeme::Letters) {
            // Digits stay points.
            shown.find(|c: char| c.is_ascii_digit()).unwrap_or(shown.len())
        } else {
            self.lexemes.junk(span).len()
        };
        Span::new(span.start, span.start + length)
    }

    fn push(&mut self, piece: Piece) {
        self.brackets.feed(piece.symbol, piece.symbol);
        // Digits with nothing to be seen between them make up one number.
        let gap = |last: &Piece| self.text[last.span().end..piece.span().start].chars();
        let is_unseen = |last: &Piece| gap(last).all(|c| is_invisible(c) && !c.is_whitespace());
        let start = self.row.pop_if(|last| piece.is_point() && last.is_point() && is_unseen(last));
        self.row.push(start.map_or(piece, |start| start.joined(piece, self.text)));
    }

    /// The innermost bracket that is open.
    pub(super) fn opener(&self) -> Option<Token> {
        self.brackets.open().last().copied()
    }

    pub(super) fn follows(&self, symbols: Symbols) -> bool {
        self.row.last().is_some_and(|last| last.is_in(symbols))
    }

    /// Whether `span` follows one of `symbols` with no space between.
    pub(super) fn touches(&self, span: Span, symbols: Symbols) -> bool {
        self.row.last().is_some_and(|last| last.is_in(symbols) && last.span().end == span.start)
    }

    /// Whether one of `symbols` comes after `span`, or stray text that resembles it.
    pub(super) fn precedes(&self, span: Span, symbols: Symbols) -> bool {
        let Some((next, lexeme)) = self.lexemes.next(span.end) else { return false };
        let symbol = match lexeme {
            Lexeme::Letters | Lexeme::Negative => Token::Point,
            Lexeme::OddBracket { opens: true } => Token::OpenBracket,
            Lexeme::OddBracket { opens: false } => Token::CloseBracket,
            _ => self.lexemes.piece(next, lexeme).map_or(Token::Junk, |piece| piece.symbol),
        };
        symbol.is_in(symbols)
    }

    pub(super) fn role(&self, span: Span) -> StandsFor {
        let is_inside = self.opener().is_some();
        match (is_inside, self.follows(ENDS_MEMBER)) {
            (true, true) if self.precedes(span, STARTS_MEMBER) => StandsFor::Separator,
            (true, false) if self.precedes(span, FOLLOWS_POINT) => StandsFor::Point,
            (false, true) if self.follows(POINT) && self.precedes(span, POINT) => {
                StandsFor::Separator
            }
            _ => StandsFor::Nothing,
        }
    }

    /// What may part two trees here.
    pub(super) fn separators(&self) -> &'static [Token] {
        match self.opener() {
            Some(Token::OpenBracket) => &[Token::Comma, Token::Bar],
            _ => &[Token::Comma],
        }
    }
}
