//! Text to symbols, for every other format but LaTeX.

use logos::{Lexer, Logos};

use super::keywords::keyword;
use super::prompt::prompt_length;
use super::symbol::{Number, Spanned, Symbol};
use crate::diagnostic::Span;
use crate::formats::Format;
use crate::tex::{Command, Cursor};

#[derive(Logos)]
#[logos(skip r"[\p{White_Space}&&[^\n\r]]+")]
enum Lexeme {
    #[token("(", |_| Symbol::OpenParen)]
    #[token(")", |_| Symbol::CloseParen)]
    #[token("[", |_| Symbol::OpenBracket)]
    #[token("]", |_| Symbol::CloseBracket)]
    #[regex(r"\\?\{", |_| Symbol::OpenBrace)]
    #[regex(r"\\?\}", |_| Symbol::CloseBrace)]
    #[token(",", |_| Symbol::Comma)]
    #[token(";", |_| Symbol::Semicolon)]
    #[token(":", |_| Symbol::Colon)]
    #[token("|", |_| Symbol::Bar)]
    #[token(">", |_| Symbol::Angle)]
    #[regex(r"\|?--?>|=>|→|↦|⟼", |_| Symbol::Arrow)]
    #[regex(":?=", |_| Symbol::Assign)]
    #[token(".", |_| Symbol::Dot)]
    #[token("..", |_| Symbol::Dots)]
    #[regex("[\"']", |_| Symbol::Quote)]
    #[regex(r"[\n\r]", |_| Symbol::LineBreak)]
    #[regex("[*^+/<!]", |_| Symbol::Operator)]
    #[regex("[0-9]+", |lexer| Symbol::number(lexer.source(), lexer.span().into()))]
    #[regex("[-−][0-9]+", |_| Symbol::Negative)]
    #[regex("[-−–?∅]|#N/A", |_| Symbol::Undefined)]
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*", |_| Symbol::Name)]
    Symbol(Symbol),
    /// The start of what LaTeX puts around and between the pairs of a map.
    #[regex(r"[$~\\]")]
    Markup,
}

/// The symbols that one format's grammar sees.
pub(in crate::formats) struct Symbols<'a> {
    format: Format,
    lexer: Lexer<'a, Lexeme>,
    in_dictionary: bool,
    after_number: bool,
}

impl<'a> Symbols<'a> {
    /// Those of `text` from the offset `start` on.
    pub(in crate::formats) fn new(format: Format, text: &'a str, start: usize) -> Self {
        let mut lexer = Lexeme::lexer(text);
        lexer.bump(start + prompt_length(&text.as_bytes()[start..], format));
        Self { format, lexer, in_dictionary: false, after_number: false }
    }

    /// What a symbol is in this format; `None` for mere decoration.
    #[inline(never)]
    fn refine(&mut self, symbol: Symbol) -> Option<Symbol> {
        use Format::{Cayley, Images, Images0, Libsemigroups, Pairs};
        use Symbol::*;
        let rest = self.lexer.remainder();
        match (self.format, symbol) {
            (Cayley, LineBreak) => Some(symbol),
            (_, LineBreak) => {
                self.lexer.bump(prompt_length(rest.as_bytes(), self.format));
                None
            }
            (Images | Images0 | Cayley, Number(number)) => Some(self.whole_number(number)),
            (Images | Images0 | Cayley | Pairs, Quote) => None,
            (Cayley, OpenParen | CloseParen | OpenBracket | CloseBracket | Bar) => None,
            (Pairs, OpenBrace) => {
                let key = rest.trim_start_matches(|c: char| {
                    c.is_whitespace() || c.is_ascii_digit() || "\"'".contains(c)
                });
                let is_clojure = rest[..rest.len() - key.len()].split_whitespace().nth(1).is_some();
                self.in_dictionary = key.starts_with(':') || is_clojure;
                self.in_dictionary.then_some(symbol)
            }
            (Pairs, CloseBrace) => std::mem::take(&mut self.in_dictionary).then_some(symbol),
            (Pairs, Dot) if rest.trim_matches(['$', ' ']).is_empty() => None,
            (Libsemigroups, Name) if matches!(self.lexer.slice(), "const" | "static" | "new") => {
                None
            }
            (Libsemigroups, Name)
                if self.lexer.slice() == "u"
                    && self.lexer.source()[..self.lexer.span().start]
                        .ends_with(|c: char| c.is_ascii_digit()) =>
            {
                None
            }
            (Libsemigroups, Operator) if self.lexer.slice() == "/" && rest.starts_with('*') => {
                self.lexer.bump(rest.find("*/").map_or(rest.len(), |end| end + 2));
                None
            }
            (Images | Images0, Name) if self.lexer.slice() == "np" && scalar(rest).is_some() => {
                let (start, digits) = (self.lexer.span().end, scalar(rest)?);
                self.lexer.bump(digits.end + 1);
                Some(Symbol::number(self.lexer.source(), digits.shifted(start)))
            }
            (_, Name) => {
                if self.format != Format::Gap {
                    self.lexer.bump(rest_of_name(rest));
                }
                // A variable may have any name.
                let is_assigned = matches!(
                    self.lexer.remainder().as_bytes().trim_ascii_start(),
                    [b'=', ..] | [b':', b'=', ..]
                );
                Some(if is_assigned { Name } else { keyword(self.format, self.lexer.slice()) })
            }
            _ => Some(symbol),
        }
    }

    /// Takes in the rest of some LaTeX; `None` for mere decoration.
    fn markup(&mut self) -> Option<Symbol> {
        let text = self.lexer.source();
        let mut cursor = Cursor::within(text, Span::new(self.lexer.span().start, text.len()));
        let symbol = match Command::named(cursor.next()?.name()?) {
            Some(Command::Arrow) => Some(Symbol::Arrow),
            Some(Command::Spacing(_, arguments)) => {
                cursor.skip_arguments(arguments);
                None
            }
            Some(Command::Sizing(_) | Command::OpenFormula | Command::CloseFormula) => None,
            _ => Some(Symbol::Junk),
        };
        self.lexer.bump(cursor.offset() - self.lexer.span().end);
        symbol
    }

    /// Takes in the `.0` of a spreadsheet, or NumPy's `.` or `.200e+01`, if the number stays whole.
    fn whole_number(&mut self, number: Number) -> Symbol {
        let rest = self.lexer.remainder();
        let tail = &rest
            [..rest.bytes().take(40).take_while(|byte| b"0123456789.eE+".contains(byte)).count()];
        let span = Span::new(number.span().start, number.span().end + tail.len());
        // In a list of a thousand numbers, `1.000` may be one of them.
        let may_be_thousands = tail == ".000" && self.lexer.source().len() >= 2000;
        match self.lexer.source()[span.range()].parse::<f64>() {
            Ok(value) if f64::from(value as u32) == value && !may_be_thousands => {
                self.lexer.bump(tail.len());
                Symbol::Number(Number::new(value as u32, span))
            }
            _ => Symbol::Number(number),
        }
    }
}

/// The numbers of the `, 2, 3` at offset `at`, for as long as they are sure to fit.
#[inline]
pub(in crate::formats) fn more_numbers(text: &str, mut at: usize) -> impl Iterator<Item = Span> {
    let bytes = text.as_bytes();
    std::iter::from_fn(move || {
        let start = at + 1 + usize::from(bytes.get(at + 1) == Some(&b' '));
        let digits = bytes
            .get(start..)
            .filter(|_| bytes[at] == b',')?
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        at = start + digits;
        (1..10).contains(&digits).then_some(Span::new(start, at))
    })
}

/// Where the digits lie in the `.int64(2)` that starts `text`, as NumPy shows a number.
fn scalar(text: &str) -> Option<Span> {
    let kind = text.strip_prefix(".int").or_else(|| text.strip_prefix(".uint"))?;
    let digits = kind.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix('(')?;
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < digits.len() && rest.starts_with(')'))
        .then(|| Span::new(text.len() - digits.len(), text.len() - rest.len()))
}

/// The length of the namespaces, template arguments and methods that start `text`.
fn rest_of_name(text: &str) -> usize {
    let (mut depth, mut length) = (0, 0);
    for (i, byte) in text.bytes().enumerate().take(200) {
        match byte {
            b'<' => depth += 1,
            b'>' if depth > 0 => depth -= 1,
            b' ' | b',' if depth > 0 => {}
            b':' | b'.' => continue,
            _ if byte.is_ascii_alphanumeric() || byte == b'_' => {}
            _ => break,
        }
        let is_after_colon = text[..i].ends_with(':') && !text[..i].ends_with("::");
        match depth {
            0 if is_after_colon => break,
            0 => length = i + 1,
            _ => {}
        }
    }
    length
}

impl Iterator for Symbols<'_> {
    type Item = Spanned;

    #[inline]
    fn next(&mut self) -> Option<Spanned> {
        if std::mem::take(&mut self.after_number) {
            let (start, text) = (self.lexer.span().end, self.lexer.source());
            if let Some(last) = more_numbers(text, start).last() {
                self.lexer.bump(last.end - start);
                return Some((start as u32, Symbol::MoreNumbers, last.end as u32));
            }
        }
        loop {
            let symbol = match self.lexer.next()? {
                Ok(Lexeme::Symbol(Symbol::Comma)) => Some(Symbol::Comma),
                Ok(Lexeme::Symbol(number @ Symbol::Number(_)))
                    if !self.lexer.remainder().starts_with('.') =>
                {
                    self.after_number = self.format == Format::Gap;
                    Some(number)
                }
                Ok(Lexeme::Symbol(symbol)) => self.refine(symbol),
                Ok(Lexeme::Markup) if self.format == Format::Pairs => self.markup(),
                _ => Some(Symbol::Junk),
            };
            if let Some(symbol) = symbol {
                return Some((
                    self.lexer.span().start as u32,
                    symbol,
                    self.lexer.span().end as u32,
                ));
            }
        }
    }
}
