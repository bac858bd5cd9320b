//! Reads the formulas of a document, once all of them and all its words have been found.
//!
//! Most formulas of a book have no map in them. If such a one may say something of a name, it is left
//! unread until the reckoning knows that some name has a value. Any other matters only shortly before a map.

use super::item::{Formula, Item};
use super::mentions::{CLOSE_BYTES, Mentions, lead};
use super::region::Region;
use super::words::plain::has_sign;
use crate::diagnostic::Span;
use crate::equations::chain::{Chain, IDENTITY_LETTERS, Stance};
use crate::equations::latex::cycles::starts_like_cycle;
use crate::equations::latex::{Landmark, Passage, chains};
use crate::expression::lexer::Lexeme;

/// A formula such as that of "let $s, t \in S_n$" has at most so many bytes.
const LONGEST_INTRODUCTION: usize = 80;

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
        items.extend(self.formulas(wanted).into_iter().map(|it| Item::Formula(Box::new(it))));
        items
    }

    /// What some `passages` say.
    fn formulas(&self, passages: impl IntoIterator<Item = Passage>) -> Vec<Formula> {
        let mut all: Vec<Chain> = Vec::new();
        let mut mentions = Mentions::new(self.text);
        let mut last_end = 0;
        for passage in passages {
            let mut chains = self.chains(passage);
            let Some(first) = chains.first_mut() else { continue };
            let before = &self.text[..passage.span.start];
            first.lead = lead(before);
            // `sgn$(1 2) = 1$`
            let follows_letter = |it: &str| it.ends_with(|c: char| c.is_ascii_alphabetic());
            first.members[0].is_cut |= before.strip_suffix('$').is_some_and(follows_letter);
            if let Some(last) = all.last_mut() {
                cut_if_joined(last, first, self.touch(last_end, passage.span));
            }
            mentions.carry_on_lead(all.last(), &mut chains);
            mentions.heed(&mut chains);
            last_end = passage.span.end;
            all.append(&mut chains);
        }
        let ends_name = |it: &Chain| !it.rebound.is_empty() || it.introduces();
        all.retain(|it| it.has_sign() || ends_name(it) || self.is_probed(it.span()));
        all.into_iter().map(Formula::of).collect()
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
            if is_near_map || self.is_probed(span) {
                wanted.push(passage);
            } else if !has_sign(formula) && !self.may_introduce_name(span) {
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

    /// Whether the formula at `span` may give a name a new meaning, although it has no sign.
    fn may_introduce_name(&self, span: Span) -> bool {
        let formula = &self.text[span.range()];
        span.len() <= LONGEST_INTRODUCTION
            && (formula.contains(':')
                || formula.contains(r"\colon")
                || lead(&self.text[..span.start]).is_some())
    }

    fn landmarks_from(&self, span: Span) -> &[Landmark] {
        &self.landmarks[self.landmarks.partition_point(|it| it.span.start < span.start)..]
    }

    fn chains(&self, passage: Passage) -> Vec<Chain> {
        let landmarks = self.landmarks_from(passage.span);
        let mut found = chains(self.text, passage, landmarks, self.is_in_markdown);
        // Outside mathematics nothing is worked out, but a name before a sign may get a new meaning.
        if passage.stance == Stance::InText {
            for chain in &mut found {
                let Some(name) = chain.members[0].lone_name() else { continue };
                chain.rebound.push(name.to_owned());
                chain.members[0].is_cut = true;
            }
        }
        found
    }

    /// Whether a formula that ends at `end` and the `next` are printed as one, as `$a$ $b$` are.
    fn touch(&self, end: usize, next: Span) -> bool {
        let between = self.text.get(end..next.start).unwrap_or_default();
        let inside = between.strip_prefix('$').and_then(|it| it.strip_suffix('$'));
        let joints = ["", "~", r"\-", r"\,", r"\\", r"\allowbreak"];
        inside.is_some_and(|it| it.matches('\n').count() <= 1 && joints.contains(&it.trim()))
    }
}

/// What a `passage` of `text` says that was left unread.
pub(crate) fn read_late(text: &str, passage: Passage, is_in_markdown: bool) -> Vec<Formula> {
    Mathematics { text, passages: &[], landmarks: &[], is_in_markdown, probe: None }
        .formulas([passage])
}

/// Takes the values from the sides at which two formulas meet, if those may be one product: the second starts with
/// an operator, or they `touch` and one is only a map with no mark.
fn cut_if_joined(before: &mut Chain, after: &mut Chain, touch: bool) {
    let is_factor = |it: &Chain| !it.has_sign() && !it.has_mark() && it.members[0].has_literal();
    let goes_on = matches!(after.members[0].lexemes[..], [(_, Lexeme::Star | Lexeme::Ring, _), ..]);
    if goes_on || touch && (is_factor(before) || is_factor(after)) {
        before.cut_end();
        after.members[0].is_cut = true;
    }
}

/// The name before each `=` of `text` that has a cycle after it, and lies in none of the `known` stretches. It
/// may stand in prose, or in mathematics that an unknown macro starts.
pub(super) fn stray_definitions(text: &str, known: impl Iterator<Item = Span>) -> Vec<Passage> {
    let has_cycle = |&at: &usize| starts_like_cycle(text[at + 1..].trim_start_matches([' ', '&']));
    let signs: Vec<usize> = memchr::memchr_iter(b'=', text.as_bytes()).filter(has_cycle).collect();
    if signs.is_empty() {
        return Vec::new();
    }
    let region: Region = known.collect();
    let strays = signs.into_iter().filter(|&at| !region.meets(Span::new(at, at + 1)));
    let definition = |at| Span::new(start_of_last_name(&text[..at]), at + 1);
    strays.map(|at| Passage::of(definition(at), Stance::InText)).collect()
}

/// Where the name starts with which `text` ends, but for a `&` or a `:`. With none, that is its end.
pub(super) fn start_of_last_name(text: &str) -> usize {
    let name_end = text.trim_end_matches([' ', '&', ':']);
    let is_in_name = |c: char| c.is_alphanumeric() || r"\_'".contains(c);
    let before = name_end.trim_end_matches(is_in_name);
    if before.len() < name_end.len() { before.len() } else { text.len() }
}

/// Whether a `formula` has brackets that start like a cycle, or a row that may have points in it.
fn may_have_map(formula: &str) -> bool {
    memchr::memchr2_iter(b'(', b'&', formula.as_bytes()).any(|at| match formula.as_bytes()[at] {
        b'(' => starts_like_cycle(&formula[at..]),
        _ => {
            let is_point = |c: char| ('1'..='9').contains(&c);
            let before = formula[..at].trim_end();
            let after = formula[at + 1..].trim_start();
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
