//! One name or one map of an equation, as it is written.

use super::conventions::Value;
use super::spelling::{Cycle, Spelling};
use crate::diagnostic::Span;
use crate::semantics::meaning::meaning;
use crate::syntax::{Token, tokens};
use crate::tex::letters::letter_of;

/// A matrix with fewer columns is as likely to be one of linear algebra.
const FEWEST_SURE_COLUMNS: u32 = 3;

#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub(crate) span: Span,
    pub(crate) kind: OperandKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OperandKind {
    /// Spelled as in a list: `\sigma_{1}` is `sigma_1`.
    Name(String),
    /// A marked word, without its typesetting.
    Word(String),
    UnmarkedWord(String),
    Cycle(Box<Cycle>),
    Matrix(Value),
    /// Two rows of different lengths.
    RaggedMatrix,
    Identity,
    /// A `1` that is not known to be the identity.
    One,
}

impl Operand {
    pub(crate) fn name(&self) -> Option<&str> {
        if let OperandKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub(crate) fn word(&self) -> Option<&str> {
        match &self.kind {
            OperandKind::Word(word) | OperandKind::UnmarkedWord(word) => Some(word),
            _ => None,
        }
    }

    pub(crate) fn cycle(&self) -> Option<&Cycle> {
        if let OperandKind::Cycle(cycle) = &self.kind { Some(cycle) } else { None }
    }

    /// How it is spelled, if it is a map that is written out.
    pub(crate) fn spelling(&self) -> Option<Spelling> {
        Some(match &self.kind {
            OperandKind::Word(_) => Spelling::Marked,
            OperandKind::Cycle(cycle) => cycle.spelling,
            OperandKind::Matrix(map) if map.degree() < FEWEST_SURE_COLUMNS => Spelling::SmallMatrix,
            OperandKind::Matrix(_) | OperandKind::UnmarkedWord(_) => Spelling::Unmistakable,
            OperandKind::Name(_)
            | OperandKind::RaggedMatrix
            | OperandKind::Identity
            | OperandKind::One => return None,
        })
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.spelling().is_some()
    }

    pub(crate) fn is_point(&self) -> bool {
        self.spelling() == Some(Spelling::Point)
    }

    /// What a message calls it, given the `text` in which it stands.
    pub(crate) fn shown(&self, text: &str) -> String {
        let written = &text[self.span.range()];
        match &self.kind {
            OperandKind::Name(name) if written.starts_with('\\') => with_greek_letter(name),
            OperandKind::Name(name) => name.clone(),
            OperandKind::Word(word) | OperandKind::UnmarkedWord(word) => {
                word.split_whitespace().collect()
            }
            OperandKind::Identity if written.contains("id") => "id".to_owned(),
            OperandKind::Identity => written
                .strip_prefix('\\')
                .and_then(letter_of)
                .map_or(written.to_owned(), String::from),
            _ => written.split_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    /// A word with several components, as all but its last and its last.
    pub(super) fn split_last(&self) -> Option<[Self; 2]> {
        let word = self.word().filter(|word| meaning(word).is_some())?;
        let start = last_component(word)?;
        let part = |code: &str| Self { span: self.span, kind: OperandKind::Word(code.to_owned()) };
        Some([part(&word[..start]), part(&word[start..])])
    }
}

/// `σ_1` for `sigma_1`.
fn with_greek_letter(name: &str) -> String {
    let (letter, rest) = name.split_at(name.find(['_', '\'']).unwrap_or(name.len()));
    letter_of(letter).map_or_else(|| format!("\\{name}"), |letter| format!("{letter}{rest}"))
}

/// Where the last component of a `word` starts, if it has several.
pub(crate) fn last_component(word: &str) -> Option<usize> {
    let mut depth = 0_isize;
    let starts = tokens(word).filter_map(|(token, span)| {
        let opens = matches!(token, Token::OpenParen | Token::OpenBracket);
        let closes = matches!(token, Token::CloseParen | Token::CloseBracket);
        depth += isize::from(opens) - isize::from(closes);
        (opens && depth == 1).then_some(span.start)
    });
    starts.skip(1).last()
}
