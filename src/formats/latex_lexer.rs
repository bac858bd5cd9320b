//! LaTeX to symbols. Inside a matrix they are its cells; outside, terms, relations and breaks.

use logos::{Lexer, Logos};

use super::symbol::{Spanned, Symbol};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"\p{White_Space}+")]
#[logos(skip(r"%[^\n\r]*", allow_greedy = true))]
enum Lexeme {
    #[regex(r"\\[a-zA-Z]+|\\[^a-zA-Z]")]
    Command,
    #[regex("[0-9]+")]
    Number,
    #[regex("[-−][0-9]+")]
    Negative,
    #[regex(":?=&?")]
    Equals,
    #[regex("[-−–?∅]")]
    Undefined,
    #[regex(r"[a-zA-Z]+")]
    Letters,
}

/// Whether an environment is a matrix, and whether it is a displayed formula.
pub(crate) fn environment(name: &str) -> (bool, bool) {
    let name = name.trim().trim_end_matches('*');
    let formulas = ["equation", "displaymath", "math", "align", "gather", "multline", "eqnarray"];
    (
        name == "array" || name.ends_with("matrix") || name.ends_with("NiceMatrix"),
        formulas.contains(&name),
    )
}

pub(super) struct Symbols<'a> {
    lexer: Lexer<'a, Lexeme>,
    /// Inside a matrix: the braces open, if a brace ends it, as in plain TeX.
    matrix: Option<Option<usize>>,
}

impl<'a> Symbols<'a> {
    /// Those of `text` from the offset `start` on.
    pub(super) fn new(text: &'a str, start: usize) -> Self {
        let mut lexer = Lexeme::lexer(text);
        lexer.bump(start);
        Self { lexer, matrix: None }
    }

    /// Takes in an argument between `open` and `close`, if one follows.
    fn argument(&mut self, open: u8, close: u8) -> Option<&'a str> {
        let (rest, mut depth) = (self.lexer.remainder(), 0);
        let start = rest.bytes().take(80).position(|byte| !byte.is_ascii_whitespace())?;
        (rest.as_bytes()[start] == open).then_some(())?;
        // Giving up at some depth keeps the time linear where many are never closed.
        let length = rest[start..].bytes().position(|byte| {
            depth += i32::from(byte == open) - i32::from(byte == close);
            depth == 0 || depth > 8
        });
        let end = start + length.filter(|_| depth == 0)?;
        self.lexer.bump(end + 1);
        Some(&rest[start + 1..end])
    }

    /// What a command is; `None` for mere decoration.
    fn command(&mut self, name: &str) -> Option<Symbol> {
        let is_inside = self.matrix.is_some();
        let apart = (!is_inside).then_some(Symbol::Comma);
        match name {
            "begin" | "end" => {
                let Some(kind) = self.argument(b'{', b'}') else { return Some(Symbol::Junk) };
                if !environment(kind).0 {
                    return apart;
                }
                self.matrix = (name == "begin").then_some(None);
                if name == "end" {
                    return Some(Symbol::End);
                }
                self.argument(b'[', b']');
                (kind.trim() == "array").then(|| self.argument(b'{', b'}'));
                Some(Symbol::Begin)
            }
            "matrix" | "pmatrix" if !is_inside => {
                self.matrix = Some(Some(0));
                Some(Symbol::Begin)
            }
            "\\" | "cr" | "crcr" => {
                self.lexer.remainder().starts_with('[').then(|| self.argument(b'[', b']'));
                apart.or(Some(Symbol::RowBreak))
            }
            "label" | "tag" | "noalign" => {
                self.lexer.bump(usize::from(self.lexer.remainder().starts_with('*')));
                self.argument(b'{', b'}').and(None)
            }
            "hspace" => self.argument(b'{', b'}').and(apart),
            "text" | "mbox" | "textrm" | "intertext" if !is_inside => {
                self.argument(b'{', b'}').and(apart)
            }
            "(" | ")" | "[" | "]" | "quad" | "qquad" | "in" | "item" | "eqno" | "hfill"
            | "colon" | "langle" | "rangle" => apart,
            "circ" | "cdot" | "times" | "ast" | "star" | "bullet" => Some(Symbol::Operator),
            "coloneqq" | "coloneq" | "equiv" => Some(Symbol::Assign),
            "left" | "right" => {
                self.lexer.bump(usize::from(self.lexer.remainder().starts_with('.')));
                None
            }
            " " | "\n" | "," | ";" | ":" | "!" | "{" | "}" | "|" | "hline" | "displaystyle"
            | "textstyle" | "scriptstyle" | "nonumber" | "notag" | "mathbf" | "mathrm"
            | "mathit" | "boldsymbol" => None,
            _ if name.to_ascii_lowercase().starts_with("big") && name.len() <= 5 => None,
            _ => Some(if is_inside { Symbol::Junk } else { Symbol::Name }),
        }
    }

    /// What any other character is.
    fn character(&mut self, text: &str) -> Option<Symbol> {
        match (text, &mut self.matrix) {
            ("{", Some(Some(open))) => *open += 1,
            ("}", Some(Some(..=1))) => return self.matrix.take().map(|_| Symbol::End),
            ("}", Some(Some(open))) => *open -= 1,
            ("{" | "}" | "(" | ")" | "[" | "]" | "|" | "~", _) | ("$" | "," | ".", Some(_)) => {}
            ("&", Some(_)) => return Some(Symbol::Ampersand),
            ("_", Some(_)) => return Some(Symbol::Undefined),
            (_, Some(_)) => return Some(Symbol::Junk),
            ("&", None) if self.lexer.remainder().trim_start().starts_with(['=', ':']) => {}
            ("$" | "," | ";" | "." | "&" | ":", None) => return Some(Symbol::Comma),
            ("*" | "+" | "∘" | "·", None)
                if !self.lexer.source()[..self.lexer.span().start]
                    .trim_end_matches('{')
                    .ends_with('^') =>
            {
                return Some(Symbol::Operator);
            }
            ("_", None) => {
                self.argument(b'{', b'}');
                return Some(Symbol::Name);
            }
            (_, None) => return Some(Symbol::Name),
        }
        None
    }
}

impl Iterator for Symbols<'_> {
    type Item = Spanned;

    fn next(&mut self) -> Option<Spanned> {
        loop {
            let (lexeme, text) = (self.lexer.next()?, self.lexer.slice());
            let symbol = match (lexeme, self.matrix.is_some()) {
                (Ok(Lexeme::Command), _) => self.command(&text[1..]),
                (Ok(Lexeme::Number), true) => {
                    Some(Symbol::number(self.lexer.source(), self.lexer.span().into()))
                }
                (Ok(Lexeme::Negative), true) => Some(Symbol::Negative),
                (Ok(Lexeme::Undefined), true) => Some(Symbol::Undefined),
                (Ok(Lexeme::Equals), false) => Some(Symbol::Assign),
                _ => self.character(text),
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
