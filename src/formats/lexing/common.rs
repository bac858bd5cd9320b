//! Text to symbols, for every other format but LaTeX.

use logos::{Lexer, Logos};

use super::asides::rest_of_comment;
use super::decimal::{Whole, whole};
use super::keywords::keyword;
use super::prompt::prompt_length;
use super::symbol::{Number, Spanned, Symbol};
use crate::Format;
use crate::diagnostic::Span;
use crate::formats::language::Language;
use crate::tex::{Command, Cursor};

/// A name with its namespaces and template arguments is read no further than this many bytes.
const LONGEST_NAME: usize = 200;
/// The shortest text that can list a thousand numbers, and so have `1.000` as one of them.
const THOUSAND_NUMBERS: usize = 2000;
/// Any number of this many digits fits a `u32`.
const SAFE_DIGITS: usize = 9;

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
    language: Language,
    lexer: Lexer<'a, Lexeme>,
    in_dictionary: bool,
    /// The numbers that follow this one may be taken as one symbol.
    after_number: bool,
}

impl<'a> Symbols<'a> {
    /// Those of `text` from the offset `start` on.
    pub(in crate::formats) fn new(format: Format, text: &'a str, start: usize) -> Self {
        let mut lexer = Lexeme::lexer(text);
        lexer.bump(start + prompt_length(&text.as_bytes()[start..], format));
        Self {
            format,
            language: format.language(),
            lexer,
            in_dictionary: false,
            after_number: false,
        }
    }

    /// What a symbol is in this format; `None` for mere decoration.
    #[inline(never)]
    fn refine(&mut self, symbol: Symbol) -> Option<Symbol> {
        if symbol == Symbol::LineBreak && self.language != Language::Table {
            self.lexer.bump(prompt_length(self.lexer.remainder().as_bytes(), self.format));
            return None;
        }
        let symbol = match self.language {
            Language::Lists => self.in_list(symbol)?,
            Language::Table => self.in_table(symbol)?,
            Language::Mappings => self.in_mapping(symbol)?,
            Language::PythonOrCpp => self.in_cpp(symbol)?,
            Language::Plain | Language::Gap | Language::Tex => symbol,
        };
        Some(if symbol == Symbol::Name { self.name() } else { symbol })
    }

    fn in_list(&mut self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Number(number) => Some(self.whole_number(number)),
            Symbol::Quote => None,
            Symbol::Name if self.lexer.slice() == "np" => self.numpy_scalar().or(Some(symbol)),
            _ => Some(symbol),
        }
    }

    fn in_table(&mut self, symbol: Symbol) -> Option<Symbol> {
        use Symbol::*;
        match symbol {
            Number(number) => Some(self.whole_number(number)),
            Quote | OpenParen | CloseParen | OpenBracket | CloseBracket | Bar => None,
            _ => Some(symbol),
        }
    }

    /// Braces count around a dictionary, and not around a set of pairs. Nor does a final full stop.
    fn in_mapping(&mut self, symbol: Symbol) -> Option<Symbol> {
        let rest = self.lexer.remainder();
        let counts = match symbol {
            Symbol::Quote => false,
            Symbol::OpenBrace => {
                self.in_dictionary = starts_with_key(rest);
                self.in_dictionary
            }
            Symbol::CloseBrace => std::mem::take(&mut self.in_dictionary),
            Symbol::Dot => !rest.trim_matches(['$', ' ']).is_empty(),
            _ => true,
        };
        counts.then_some(symbol)
    }

    /// Passes over qualifiers, the `u` of `1u`, and comments.
    fn in_cpp(&mut self, symbol: Symbol) -> Option<Symbol> {
        let before = &self.lexer.source()[..self.lexer.span().start];
        let rest = self.lexer.remainder();
        match (symbol, self.lexer.slice()) {
            (Symbol::Name, "const" | "static" | "new") => None,
            (Symbol::Name, "u") if before.ends_with(|c: char| c.is_ascii_digit()) => None,
            (Symbol::Operator, "/") if rest.starts_with('*') => self.block_comment(),
            _ => Some(symbol),
        }
    }

    /// Passes over the comment that this `/` starts, unless it is never closed.
    fn block_comment(&mut self) -> Option<Symbol> {
        self.lexer.bump("*".len());
        let rest = self.lexer.remainder();
        let Some(length) = rest_of_comment(rest.as_bytes()) else {
            self.lexer.bump(rest.len());
            return Some(Symbol::OpenComment);
        };
        self.lexer.bump(length);
        None
    }

    /// Takes in the rest of a name, and says what it stands for.
    fn name(&mut self) -> Symbol {
        // In GAP, `.` and `<` are symbols of their own.
        if self.language != Language::Gap {
            self.lexer.bump(rest_of_name(self.lexer.remainder()));
        }
        // A variable may have any name.
        match self.lexer.remainder().as_bytes().trim_ascii_start() {
            [b'=', ..] | [b':', b'=', ..] => Symbol::Name,
            _ => keyword(self.language, self.lexer.slice()),
        }
    }

    /// Takes in the rest of `np.int64(2)`, if that is what follows.
    fn numpy_scalar(&mut self) -> Option<Symbol> {
        let start = self.lexer.span().end;
        let digits = scalar(self.lexer.remainder())?;
        self.lexer.bump(digits.end + ")".len());
        Some(Symbol::number(self.lexer.source(), digits.shifted(start)))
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
        let Some(Whole { value, tail_length }) = whole(number.value, rest) else {
            return Symbol::Number(number);
        };
        let may_be_thousands =
            &rest[..tail_length] == ".000" && self.lexer.source().len() >= THOUSAND_NUMBERS;
        if may_be_thousands {
            return Symbol::Number(number);
        }
        self.lexer.bump(tail_length);
        Symbol::Number(Number::new(value, self.lexer.span().into()))
    }
}

/// The numbers of the `, 2, 3` at offset `at`, for as long as they are sure to fit.
#[inline]
pub(in crate::formats) fn more_numbers(text: &str, mut at: usize) -> impl Iterator<Item = Span> {
    let bytes = text.as_bytes();
    std::iter::from_fn(move || {
        let start = match bytes[at..] {
            [b',', b' ', ..] => at + ", ".len(),
            [b',', ..] => at + ",".len(),
            _ => return None,
        };
        let digits = bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        at = start + digits;
        (1..=SAFE_DIGITS).contains(&digits).then_some(Span::new(start, at))
    })
}

/// Whether what follows a brace starts as a dictionary does: `"1": 2`, or Clojure's `1 2`.
fn starts_with_key(text: &str) -> bool {
    let is_in_key = |c: char| c.is_whitespace() || c.is_ascii_digit() || matches!(c, '"' | '\'');
    let rest = text.trim_start_matches(is_in_key);
    let keys = &text[..text.len() - rest.len()];
    rest.starts_with(':') || keys.split_whitespace().nth(1).is_some()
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
    let mut depth = 0;
    let mut length = 0;
    for (i, byte) in text.bytes().enumerate().take(LONGEST_NAME) {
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
            let start = self.lexer.span().end;
            if let Some(last) = more_numbers(self.lexer.source(), start).last() {
                self.lexer.bump(last.end - start);
                return Some((start as u32, Symbol::MoreNumbers, last.end as u32));
            }
        }
        loop {
            let symbol = match self.lexer.next()? {
                Ok(Lexeme::Symbol(Symbol::Comma)) => Some(Symbol::Comma),
                Ok(Lexeme::Symbol(number @ Symbol::Number(_)))
                    if !self.lexer.remainder().starts_with(['.', 'e', 'E']) =>
                {
                    self.after_number = self.language == Language::Gap;
                    Some(number)
                }
                Ok(Lexeme::Symbol(symbol)) => self.refine(symbol),
                Ok(Lexeme::Markup) if self.language == Language::Mappings => self.markup(),
                _ => Some(Symbol::Junk),
            };
            if let Some(symbol) = symbol {
                let span = self.lexer.span();
                return Some((span.start as u32, symbol, span.end as u32));
            }
        }
    }
}
