//! LaTeX to symbols. Inside a matrix they are its cells; outside, terms, relations and breaks.

use super::symbol::{Spanned, Symbol};
use crate::basics::signs::{Relation, Sign};
use crate::diagnostic::Span;
use crate::tex::{Argument, Command, Cursor, Environment, Lexeme, Room, Token};

/// Where in a formula the lexer is.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Outside,
    /// In a matrix that `\end` ends.
    Environment,
    /// In plain TeX's matrix, which ends when this many braces have closed.
    Braces(usize),
}

pub(in crate::formats) struct Symbols<'a> {
    text: &'a str,
    cursor: Cursor<'a>,
    place: Place,
}

impl<'a> Symbols<'a> {
    /// Those of `text` from the offset `start` on.
    pub(in crate::formats) fn new(text: &'a str, start: usize) -> Self {
        let cursor = Cursor::within(text, Span::new(start, text.len()));
        Self { text, cursor, place: Place::Outside }
    }

    fn is_inside(&self) -> bool {
        self.place != Place::Outside
    }

    /// Outside a matrix, what parts two formulas. Inside, nothing.
    fn apart(&self) -> Option<Symbol> {
        if self.is_inside() { None } else { Some(Symbol::Comma) }
    }

    /// What a token is, with all that belongs to it; `None` for mere decoration.
    fn symbol(&mut self, token: Token<'a>) -> Option<Symbol> {
        match token.lexeme {
            Lexeme::Blanks | Lexeme::LineEnd | Lexeme::Comment => None,
            Lexeme::Character if token.text.starts_with(char::is_whitespace) => None,
            Lexeme::Command if defines(token.text) => Some(Symbol::Assign),
            Lexeme::Command => self.command(&token.text[1..]),
            Lexeme::Digits if self.is_inside() => Some(Symbol::number(self.text, token.span)),
            _ if self.is_inside() => self.cell_character(token.text),
            _ => self.term_character(token),
        }
    }

    fn command(&mut self, name: &str) -> Option<Symbol> {
        let unknown = if self.is_inside() { Symbol::Junk } else { Symbol::Name };
        let Some(command) = Command::named(name) else { return Some(unknown) };
        match command {
            Command::Begin | Command::End => self.environment(command),
            Command::Matrix if !self.is_inside() => {
                self.place = Place::Braces(0);
                Some(Symbol::Begin)
            }
            Command::RowEnd => {
                if self.cursor.rest().starts_with('[') {
                    self.cursor.optional();
                }
                self.apart().or(Some(Symbol::RowBreak))
            }
            Command::Spacing(room, arguments) => {
                self.cursor.skip_arguments(arguments);
                if room == Room::Wide { self.apart() } else { None }
            }
            Command::Styling(arguments) | Command::Decoration(arguments) => {
                self.cursor.skip_arguments(arguments);
                None
            }
            Command::Sizing(_) => {
                self.cursor.eat(".");
                None
            }
            Command::Text if !self.is_inside() => self.cursor.group().and(self.apart()),
            Command::Text | Command::Symbol(_) => None,
            Command::OpenFormula | Command::CloseFormula | Command::Punctuation => self.apart(),
            Command::Product => Some(Symbol::Operator),
            Command::Identical => Some(Symbol::Assign),
            _ => Some(unknown),
        }
    }

    /// What a `\begin` or an `\end` is, with its arguments.
    fn environment(&mut self, command: Command) -> Option<Symbol> {
        let Some(inside) = self.cursor.group() else { return Some(Symbol::Junk) };
        let name = self.cursor.slice(inside).trim();
        if Environment::named(name) != Some(Environment::Matrix) {
            return self.apart();
        }
        if command == Command::End {
            self.place = Place::Outside;
            return Some(Symbol::End);
        }
        self.place = Place::Environment;
        self.cursor.skip_arguments(&[Argument::Optional]);
        if name == "array" {
            self.cursor.group();
        }
        Some(Symbol::Begin)
    }

    fn cell_character(&mut self, text: &str) -> Option<Symbol> {
        match (text, &mut self.place) {
            ("{", Place::Braces(open)) => *open += 1,
            ("}", Place::Braces(..=1)) => {
                self.place = Place::Outside;
                return Some(Symbol::End);
            }
            ("}", Place::Braces(open)) => *open -= 1,
            ("{" | "}" | "(" | ")" | "[" | "]" | "|" | "~" | "$" | "," | ".", _) => {}
            ("&", _) => return Some(Symbol::Ampersand),
            ("-" | "−", _) if self.cursor.next_if(Lexeme::Digits).is_some() => {
                return Some(Symbol::Negative);
            }
            ("_" | "-" | "−" | "–" | "?" | "∅", _) => return Some(Symbol::Undefined),
            _ => return Some(Symbol::Junk),
        }
        None
    }

    fn term_character(&mut self, token: Token<'a>) -> Option<Symbol> {
        let before = &self.text[..token.span.start];
        let is_raised = || before.trim_end_matches('{').ends_with('^');
        match token.text {
            "{" | "}" | "(" | ")" | "[" | "]" | "|" | "~" => None,
            "=" | ":" if token.text == "=" || self.cursor.eat("=") => {
                self.cursor.eat("&");
                Some(Symbol::Assign)
            }
            "&" if self.cursor.rest().trim_start().starts_with(['=', ':']) => None,
            "$" | "," | ";" | "." | "&" | ":" => Some(Symbol::Comma),
            "*" | "+" | "∘" | "·" if !is_raised() => Some(Symbol::Operator),
            "_" => {
                self.cursor.group();
                Some(Symbol::Name)
            }
            _ => Some(Symbol::Name),
        }
    }
}

impl Iterator for Symbols<'_> {
    type Item = Spanned;

    fn next(&mut self) -> Option<Spanned> {
        loop {
            let token = self.cursor.next()?;
            if let Some(symbol) = self.symbol(token) {
                return Some((token.span.start as u32, symbol, self.cursor.offset() as u32));
            }
        }
    }
}

fn defines(command: &str) -> bool {
    Sign::starting(command).is_some_and(|sign| sign.relation == Relation::Defines)
}
