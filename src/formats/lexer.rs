//! The one lexer of all the other formats. Each grammar uses some of its symbols.

use logos::{Lexer, Logos};

use crate::diagnostic::Span;
use crate::syntax::number::decimal_at;

/// A number and its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub(crate) value: u32,
    start: u32,
    end: u32,
}

impl Number {
    pub(crate) fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    /// Another value, blamed on the text from this number to `last`.
    pub(crate) fn implying(self, last: Self, value: u32) -> Self {
        Self { value, start: self.start, end: last.end }
    }
}

fn number(lexer: &Lexer<'_, Symbol>) -> Symbol {
    let (start, end) = (lexer.span().start as u32, lexer.span().end as u32);
    decimal_at(lexer.source().as_bytes(), start as usize, end as usize)
        .map_or(Symbol::Oversized, |value| Symbol::Number(Number { value, start, end }))
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\p{White_Space}&&[^\n\r]]+")]
pub enum Symbol {
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[regex("[{}]")]
    Brace,
    #[token("\"")]
    Quote,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token(">")]
    Angle,
    #[regex(r"\|?->|→|↦|\\mapsto")]
    Arrow,
    #[token("..")]
    Dots,
    #[regex(r"[\n\r]")]
    LineBreak,

    #[token("Transformation")]
    Transformation,
    #[token("IdentityTransformation")]
    Identity,
    #[regex("Transf(1|2|4)?")]
    Transf,

    #[token("&")]
    Ampersand,
    #[regex(r"\\\\(\[-?[0-9.]{1,8}[a-z]{2}\])?")]
    RowBreak,
    #[regex(r"\\begin\{[pb]?(small)?matrix\}")]
    #[regex(r"\\begin\{array\} ?(\[[tcb]\])?\{([^{}\\]|\{[^{}]*\})*\}")]
    Begin,
    #[regex(r"\\end\{([pb]?(small)?matrix|array)\}")]
    End,
    /// What may surround or space a matrix, and the `f =` before one.
    #[regex(r"\\(left|right|[bB]igg?[lr]?|hline|q?quad|displaystyle|[ ,;:!()\[\]])|[$.=~]")]
    #[regex(r"\\(begin|end)\{(equation|displaymath|math|align|gather|center)\*?\}")]
    #[regex(r"(\\[a-zA-Z]{1,12}|[a-zA-Z])(_[a-z0-9])? ?=")]
    #[regex(r"%[^\n\r]*", allow_greedy = true)]
    Markup,

    Number(Number),
    #[regex("[0-9]+", |lexer| number(lexer))]
    Oversized,
    #[regex("[-−][0-9]+")]
    Negative,
    /// The ways in which people and programs write "no image".
    #[regex("[-−–?_∅]|null|None|NA|NaN|#N/A|fail|UNDEFINED|PartialPerm|PPerm|PTransf")]
    Undefined,
    #[regex(r"\\?[a-zA-Z]+", priority = 1)]
    Junk,
}
