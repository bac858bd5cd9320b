//! An equation as it is written, before anything has a value.

use std::borrow::Cow;
use std::collections::HashMap;

pub(crate) use super::member::Member;
use super::names::Names;
pub(crate) use super::operand::{Operand, OperandKind};
use super::spelling::Spelling;
use crate::Transformation;
pub(crate) use crate::basics::signs::Relation;
use crate::diagnostic::Span;
use crate::semantics::meaning::meaning;

/// The letters that are the identity beside a permutation, unless they are defined.
pub(crate) const IDENTITY_LETTERS: [&str; 5] = ["e", "varepsilon", "epsilon", "ε", "ϵ"];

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
    /// The names that may have a new meaning after it, although it does not define them.
    pub(crate) rebound: Vec<String>,
    pub(crate) lead: Option<Lead>,
}

/// A word that leads up to a chain, and puts it forward without claiming it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lead {
    Let,
    /// "If", "suppose", "for all" and the like.
    If,
    /// "With", "for" and the like, after which a name is often a known one.
    With,
}

/// A word on one side of a chain.
struct Placed<'a> {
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
                words.extend(operand.word().map(|word| Placed { side, word, span: operand.span }));
            }
        }
        if words.iter().all(|it| it.side == words[0].side) {
            return Vec::new();
        }
        let mut by_map: HashMap<Transformation, Vec<Placed<'_>>> = HashMap::new();
        for placed in words {
            if let Some(map) = meaning(placed.word) {
                by_map.entry(map).or_default().push(placed);
            }
        }
        let are_rivals = |all: &Vec<Placed<'_>>| {
            all.iter().any(|it| it.side != all[0].side)
                && all.iter().any(|it| it.word != all[0].word)
        };
        by_map.into_values().filter(are_rivals).flatten().map(|it| it.span).collect()
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.members.iter().flat_map(|member| &member.operands)
    }

    pub(crate) fn has_sign(&self) -> bool {
        !self.relations.is_empty() || self.has_inner_sign
    }

    /// Notes that its last member may go on further.
    pub(crate) fn cut_end(&mut self) {
        if let Some(last) = self.members.last_mut() {
            last.is_cut = true;
        }
    }

    /// Whether its lead may bring in a new name.
    pub(crate) fn introduces(&self) -> bool {
        matches!(self.lead, Some(Lead::Let | Lead::If))
    }

    pub(crate) fn has_mark(&self) -> bool {
        self.operands().any(|operand| operand.spelling() == Some(Spelling::Marked))
    }

    /// The lone name that starts it, and what the chain does with that, given the `names` so far.
    pub(crate) fn subject(&self, names: &Names) -> Option<(&str, Role)> {
        let [first, second, ..] = &self.members[..] else { return None };
        if first.is_cut {
            return None;
        }
        let name = first.lone_name()?;
        let is_known = || names.get(name).is_some_and(|it| it.spellings.surely_show_map());
        let has_literal = || self.members.iter().any(Member::has_literal);
        let role = match self.relations[0] {
            Relation::Unequal => return None,
            Relation::Defines => Role::Defined,
            _ if self.stance == Stance::Marked && is_known() => return None,
            _ if second.names().any(|it| it == name) => Role::Supposed,
            _ if self.lead.is_none() && names.awaits_result(name) && has_literal() => Role::Result,
            _ => Role::Defined,
        };
        Some((name, role))
    }

    /// The same chain, with the identity for each `e`, `ε` and `1` that stands for it.
    pub(crate) fn with_identities(&self, names: &Names) -> Cow<'_, Self> {
        if !self.operands().any(is_unmarked_permutation) {
            return Cow::Borrowed(self);
        }
        let first =
            self.members[0].operands.first().filter(|it| it.span.start == self.span().start);
        // In `(1 2)(2) = 1` and `ε(1 2 3) = 1`, it is the point or the sign.
        let may_give_number = |member: &Member| match &member.operands[..] {
            [first, .., last] => [first, last].iter().any(|it| is_neutral(it) || it.is_point()),
            _ => false,
        };
        let is_one_a_number = self.members.iter().any(may_give_number);
        let mut chain = self.clone();
        for member in &mut chain.members {
            let is_alone = member.lone().is_some();
            for operand in member.operands.iter_mut().filter(|it| is_neutral(it)) {
                let is_other = match operand.name() {
                    Some(name) => has_other_meaning(name, names),
                    None => is_alone && is_one_a_number,
                };
                if !is_other && first.is_none_or(|first| first.kind != operand.kind) {
                    operand.kind = OperandKind::Identity;
                }
            }
        }
        Cow::Owned(chain)
    }
}

/// What a chain does with the lone name that starts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Defined,
    /// It stands on both sides, as in `a = bab^{-1}`, and is then no longer the map that it was.
    Supposed,
    /// It was worked out from other names, and the chain states what came of that.
    Result,
}

fn is_unmarked_permutation(operand: &Operand) -> bool {
    match &operand.kind {
        OperandKind::Cycle(_) => !operand.is_point(),
        OperandKind::Matrix(map) => map.is_permutation(),
        _ => false,
    }
}

fn is_neutral(operand: &Operand) -> bool {
    operand.kind == OperandKind::One
        || operand.name().is_some_and(|it| IDENTITY_LETTERS.contains(&it))
}

/// Whether the document defines a letter for the identity. One that has once been another map may still be.
fn has_other_meaning(letter: &str, names: &Names) -> bool {
    let last = names.last(letter).and_then(|definition| definition.values());
    let was_other_map =
        last.is_some_and(|it| it.sure().is_none_or(|map| map.moves().next().is_some()));
    was_other_map || names.contains(letter)
}
