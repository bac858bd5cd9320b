//! An equation as it is written, before anything has a value.

use std::collections::HashMap;

use super::names::{Definition, Names};
use crate::Transformation;
pub(crate) use crate::basics::signs::Relation;
use crate::diagnostic::Span;
use crate::expression::lexer::{Lexeme, Spanned};
use crate::semantics::meaning::meaning;

/// How much a chain asks to be judged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Stance {
    /// It stands in a document's mathematics, and may be about anything.
    #[default]
    Remark,
    /// It stands beside a mark but outside mathematics, where the words around it may belong to it.
    InText,
    /// A document marks it whole, so every member must have a value.
    Marked,
    /// It is a line of a list, or an argument. Nothing else reports the faults of its words.
    Listed,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Chain {
    /// There is at least one.
    pub(crate) members: Vec<Member>,
    /// The signs between them.
    pub(crate) relations: Vec<Relation>,
    pub(crate) stance: Stance,
    /// Whether it has a sign inside brackets, where it is not read.
    pub(crate) has_inner_sign: bool,
    /// The names before those signs. They may have a new meaning.
    pub(crate) rebound: Vec<String>,
}

/// One side of a sign.
#[derive(Clone, Debug, Default)]
pub(crate) struct Member {
    pub(crate) span: Span,
    pub(crate) lexemes: Vec<Spanned>,
    /// What each of its words and names is, in order.
    pub(crate) operands: Vec<Operand>,
}

#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub(crate) span: Span,
    pub(crate) kind: OperandKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OperandKind {
    /// Spelled as in a list: `\sigma_{1}` is `sigma_1`.
    Name(String),
    /// Without its typesetting.
    Word(String),
    Matrix(Transformation),
    Identity,
}

impl Operand {
    pub(crate) fn name(&self) -> Option<&str> {
        if let OperandKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub(crate) fn word(&self) -> Option<&str> {
        if let OperandKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(self.kind, OperandKind::Word(_) | OperandKind::Matrix(_))
    }
}

impl Member {
    /// Its operand, if it has nothing else.
    pub(crate) fn lone(&self) -> Option<&Operand> {
        if self.lexemes.len() == 1 { self.operands.first() } else { None }
    }

    pub(crate) fn has_literal(&self) -> bool {
        self.operands.iter().any(Operand::is_literal)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.operands.iter().filter_map(Operand::name)
    }

    pub(crate) fn has(&self, lexeme: Lexeme) -> bool {
        self.lexemes.iter().any(|&(_, own, _)| own == lexeme)
    }

    /// The parts between the signs of multiplication that no bracket encloses, and the last such sign.
    pub(crate) fn factors(&self) -> (Vec<Self>, Option<Lexeme>) {
        let mut factors = vec![Self::default()];
        let mut sign = None;
        let mut operands = self.operands.iter().cloned();
        let mut depth = 0;
        for &(start, lexeme, end) in &self.lexemes {
            match lexeme {
                Lexeme::Open | Lexeme::OpenBrace => depth += 1,
                Lexeme::Close | Lexeme::CloseBrace => depth -= 1,
                Lexeme::Star | Lexeme::Ring if depth == 0 => {
                    sign = Some(lexeme);
                    factors.push(Self::default());
                    continue;
                }
                _ => {}
            }
            let Some(factor) = factors.last_mut() else { continue };
            factor.push(lexeme, Span::new(start, end));
            if matches!(lexeme, Lexeme::Word | Lexeme::Name) {
                factor.operands.extend(operands.next());
            }
        }
        (factors, sign)
    }

    pub(crate) fn push(&mut self, lexeme: Lexeme, span: Span) {
        self.span = if self.lexemes.is_empty() { span } else { self.span.to(span) };
        self.lexemes.push((span.start, lexeme, span.end));
    }
}

/// A word on one side of a chain.
struct Spelling<'a> {
    side: usize,
    word: &'a str,
    span: Span,
}

impl Chain {
    pub(crate) fn span(&self) -> Span {
        let spans = self.members.iter().map(|member| member.span);
        spans.reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end))).unwrap_or_default()
    }

    /// Where it has words that spell one map in different ways, on different sides.
    pub(crate) fn rival_spellings(&self) -> Vec<Span> {
        let mut words = Vec::new();
        for (side, member) in self.members.iter().enumerate() {
            for operand in &member.operands {
                // Where a sign stands inside brackets, any word may be a side.
                let side = if self.has_inner_sign { words.len() } else { side };
                words.extend(operand.word().map(|word| Spelling {
                    side,
                    word,
                    span: operand.span,
                }));
            }
        }
        if words.iter().all(|it| it.side == words[0].side) {
            return Vec::new();
        }
        let mut by_map: HashMap<Transformation, Vec<Spelling<'_>>> = HashMap::new();
        for spelling in words {
            if let Some(map) = meaning(spelling.word) {
                by_map.entry(map).or_default().push(spelling);
            }
        }
        let are_rivals = |all: &Vec<Spelling<'_>>| {
            all.iter().any(|it| it.side != all[0].side)
                && all.iter().any(|it| it.word != all[0].word)
        };
        by_map.into_values().filter(are_rivals).flatten().map(|it| it.span).collect()
    }

    /// The lone name that starts it, if it defines that. `\acn{c = ab}` has been marked to be judged,
    /// and so defines c only if that is not yet among the `names`.
    pub(crate) fn defined(&self, names: &Names) -> Option<&Operand> {
        let (first, rest) = self.members.split_first()?;
        let operand = first.lone()?;
        let name = operand.name()?;
        let is_known = || names.get(name).and_then(Definition::value).is_some();
        let is_claim =
            || self.stance == Stance::Marked && !rest.iter().any(Member::has_literal) && is_known();
        let defines = match self.relations.first()? {
            Relation::Defines => true,
            Relation::Equal | Relation::IsCalled => !is_claim(),
            Relation::Unequal => false,
        };
        defines.then_some(operand)
    }
}
