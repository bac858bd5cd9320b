//! Which mistakes may have been made throughout a word. The search pays for such a mistake once.
//!
//! Stray text may always be one. A character of the notation is typed for another throughout only if
//! that other is nowhere in the text, as in `91,2)93,4)`.

use std::collections::HashSet;

use super::SHORT;
use crate::repair::keys::{Confusion, opening_half};
use crate::repair::piece::{Piece, Surplus};
use crate::syntax::Token;

/// Some of the habits that a row may have, one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HabitSet(u64);

impl HabitSet {
    pub(super) const EMPTY: Self = Self(0);

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

pub(super) struct Habits<'a> {
    text: &'a str,
    /// The notation's characters that may have been replaced throughout.
    lost: Vec<char>,
    /// Each has the bit of its index in a [`HabitSet`].
    known: Vec<Confusion>,
    has_several_strays: bool,
    /// How many different characters are stray. Each is a mistake of its own.
    pub(super) kinds_of_stray: u32,
}

impl<'a> Habits<'a> {
    pub(super) fn of(text: &'a str, row: &[Piece], surplus: Surplus) -> Self {
        // One bracket out of balance is one slip.
        let mut lost = vec!['|'];
        if surplus.round.abs() > 1 {
            lost.extend(['(', ')', '9', '0']);
        }
        if surplus.square.abs() > 1 {
            lost.extend(['[', ']']);
        }
        lost.retain(|&character| row.len() <= SHORT && !text.contains(character));
        let junk = row.iter().filter(|piece| piece.is(Token::Junk));
        let has_several_strays = junk.clone().nth(1).is_some();
        let typed = junk.filter_map(|piece| text[piece.span().range()].chars().next());
        let kinds: HashSet<char> = typed.map(|c| opening_half(c).to_ascii_lowercase()).collect();
        let kinds_of_stray = kinds.len() as u32;
        Self { text, lost, known: Vec::new(), has_several_strays, kinds_of_stray }
    }

    /// The confusion of two of the notation's own characters, if it may be a habit.
    pub(super) fn of_plain_key(&self, typed: char, meant: char) -> Option<Confusion> {
        // Any other symbol for a bar is a misconception, or a slip.
        if !self.lost.contains(&meant) || meant == '|' && typed != '1' {
            return None;
        }
        Some(Confusion::Key { typed, meant })
    }

    /// The set of one confusion. It is empty if there are too many to remember.
    pub(super) fn set_of(&mut self, confusion: Confusion) -> HabitSet {
        let index = self.known.iter().position(|&known| known == confusion);
        if index.is_none() && self.known.len() == u64::BITS as usize {
            return HabitSet::EMPTY;
        }
        let index = index.unwrap_or_else(|| {
            self.known.push(confusion);
            self.known.len() - 1
        });
        HabitSet(1 << index)
    }

    /// Whether one habit could mend several of the faults that the search counts in advance.
    pub(super) fn may_mend_several(&self) -> bool {
        let ones_beside_trees = || self.text.matches("]1").chain(self.text.matches("1[")).count();
        let is_telling = |&lost: &char| lost != '|' || ones_beside_trees() > 1;
        self.has_several_strays || self.lost.iter().any(is_telling)
    }
}
