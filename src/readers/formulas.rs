//! Reads the formulas of a document, once all of them and all its words have been found.
//!
//! Most formulas of a book have no map in them. Such a one is left unread if it has a sign, until the
//! reckoning knows that some name has a value. With no sign, it matters only shortly before a map.

use super::item::{Formula, Item};
use super::mentions::{CLOSE_BYTES, Mentions, posits, starts_like_cycle};
use super::words::plain::has_sign;
use crate::diagnostic::Span;
use crate::equations::chain::{Chain, IDENTITY_LETTERS, Stance};
use crate::equations::latex::{Landmark, Passage, chains};

/// What a reader has found in a `text`, in order.
pub(super) struct Mathematics<'a> {
    pub(super) text: &'a str,
    pub(super) passages: &'a [Passage],
    pub(super) landmarks: &'a [Landmark],
    pub(super) is_in_markdown: bool,
    /// An offset whose formula is wanted even if it has no sign.
    pub(super) probe: Option<usize>,
}

impl Mathematics<'_> {
    /// An item for each chain that says something of a map or a name, and for each formula that may.
    pub(super) fn items(&self) -> Vec<Item> {
        let (wanted, mut items) = self.sorted();
        let mut all: Vec<Chain> = Vec::new();
        let mut mentions = Mentions::new(self.text);
        let mut last_end = 0;
        for passage in wanted {
            let mut chains = self.chains(passage);
            let Some(first) = chains.first_mut() else { continue };
            first.is_posited = posits(&self.text[..passage.span.start]);
            if let Some(last) = all.last_mut() {
                if self.touch(last_end, passage.span) {
                    cut_both(last, first);
                }
            }
            mentions.carry_on_positing(all.last(), &mut chains);
            mentions.heed(&mut chains);
            last_end = passage.span.end;
            all.append(&mut chains);
        }
        all.retain(|it| it.has_sign() || !it.rebound.is_empty() || self.is_probed(it.span()));
        items.extend(all.into_iter().map(|chain| Item::Formula(Box::new(Formula::of(chain)))));
        items
    }

    /// The formulas that are read now, and the items for those that are left unread.
    fn sorted(&self) -> (Vec<Passage>, Vec<Item>) {
        let is_word = |it: &Landmark| it.operand.is_some();
        let has_words = self.landmarks.iter().any(is_word);
        let mut wanted = Vec::new();
        let mut unread = Vec::new();
        let mut next_map = usize::MAX;
        for &passage in self.passages.iter().rev() {
            let span = passage.span;
            let formula = &self.text[span.range()];
            let ahead = self.landmarks_from(span).iter();
            let mut landmarks = ahead.take_while(|it| it.span.start < span.end);
            let has_landmark = landmarks.clone().next().is_some();
            if may_have_map(formula) || landmarks.any(is_word) {
                next_map = span.start;
            }
            let is_near_map = next_map.saturating_sub(span.end) <= CLOSE_BYTES;
            if is_near_map || self.is_probed(span) || self.may_introduce_variable(span) {
                wanted.push(passage);
            } else if !has_sign(formula) {
                continue;
            } else if has_words || has_landmark || may_define_identity(formula) {
                wanted.push(passage);
            } else {
                unread.push(Item::Unread { passage, is_ignored: false });
            }
        }
        wanted.reverse();
        unread.reverse();
        (wanted, unread)
    }

    fn is_probed(&self, span: Span) -> bool {
        self.probe.is_some_and(|at| span.range().contains(&at))
    }

    /// Whether the formula at `span` is like that of "let $s \in S_n$".
    fn may_introduce_variable(&self, span: Span) -> bool {
        self.text[span.range()].contains(r"\in") && posits(&self.text[..span.start])
    }

    fn landmarks_from(&self, span: Span) -> &[Landmark] {
        &self.landmarks[self.landmarks.partition_point(|it| it.span.start < span.start)..]
    }

    fn chains(&self, passage: Passage) -> Vec<Chain> {
        let landmarks = self.landmarks_from(passage.span);
        let mut found = chains(self.text, passage, landmarks, self.is_in_markdown);
        // Outside mathematics nothing is worked out, but a name before a sign may get a new meaning.
        if passage.stance == Stance::InText {
            for chain in found.iter_mut().filter(|chain| chain.members.len() > 1) {
                let name = chain.members[0].operands.last().and_then(|operand| operand.name());
                chain.rebound.extend(name.map(str::to_owned));
            }
        }
        found
    }

    /// Whether a formula that ends at `end` and the `next` are printed as one, as `$a$ $b$` are.
    fn touch(&self, end: usize, next: Span) -> bool {
        let between = self.text.get(end..next.start).unwrap_or_default();
        let inside = between.strip_prefix('$').and_then(|it| it.strip_suffix('$'));
        inside.is_some_and(|it| matches!(it, "" | " " | "~" | r"\-" | r"\," | r"\allowbreak"))
    }
}

/// Takes the values from the sides at which two touching formulas meet, if one is only a map with no mark.
fn cut_both(before: &mut Chain, after: &mut Chain) {
    let is_factor = |it: &Chain| !it.has_sign() && !it.has_mark() && it.members[0].has_literal();
    if is_factor(before) || is_factor(after) {
        before.cut_end();
        after.members[0].is_cut = true;
    }
}

/// Whether a `formula` has brackets that start like a cycle, or a row that may have points in it.
fn may_have_map(formula: &str) -> bool {
    memchr::memchr2_iter(b'(', b'&', formula.as_bytes()).any(|at| match formula.as_bytes()[at] {
        b'(' => starts_like_cycle(&formula[at..]),
        _ => {
            let is_point = |c: char| ('1'..='9').contains(&c);
            let (before, after) = (formula[..at].trim_end(), formula[at + 1..].trim_start());
            before.ends_with(|c: char| c.is_ascii_digit()) && after.starts_with(is_point)
        }
    })
}

/// Whether a `formula` may give `e` or `ε` another meaning.
fn may_define_identity(formula: &str) -> bool {
    memchr::memchr_iter(b'=', formula.as_bytes()).any(|at| {
        let before = formula[..at].trim_end_matches([' ', '&', ':']);
        IDENTITY_LETTERS.iter().any(|letter| before.ends_with(letter))
    })
}
