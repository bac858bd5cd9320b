//! What the text around a document's equations does to its names.
//!
//! "Let $s$ be the cycle $(1\,2\,3)$" defines s with no sign. It is not worked out, but the old s ends
//! there. A lone name that is closely followed by a lone map shows that in any language.

use crate::diagnostic::Span;
use crate::equations::chain::{Chain, Lead, Member, Relation};
use crate::equations::latex::cycles::starts_like_cycle;
use crate::equations::latex::prose::word_before;
use crate::expression::lexer::Lexeme;

/// A map follows a name closely if at most so many characters stand between them.
const CLOSE: usize = 100;
/// So many bytes are enough for that many characters.
pub(super) const CLOSE_BYTES: usize = 3 * CLOSE;
/// The words that introduce a name.
const LETTING: [&str; 10] =
    ["let", "put", "define", "soit", "posons", "sea", "seja", "sia", "sei", "пусть"];
/// The other words after which a formula is put forward, and not claimed.
#[rustfmt::skip]
const SUPPOSING: [&str; 24] = [
    "set", "take", "choose", "if", "suppose", "assume", "such", "satisfying", "solve", "whether",
    "all", "any", "every", "some", "si", "wenn", "falls", "если", "supposons", "supongamos",
    "tel", "telle", "tal", "tale",
];
/// Words that put a formula forward too, but after which a lone name is often a known one.
#[rustfmt::skip]
const ACCOMPANYING: [&str; 10] =
    ["with", "avec", "mit", "con", "for", "pour", "für", "para", "consider", "equation"];

/// All that may stand between two equations of one list, besides punctuation.
const CONJUNCTIONS: [&str; 10] = ["", "and", "et", "und", "y", "e", "и", "text", "quad", "qquad"];

fn is_among(word: &str, words: &[&str]) -> bool {
    match word.is_ascii() {
        true => words.iter().any(|it| it.eq_ignore_ascii_case(word)),
        false => words.contains(&&*word.to_lowercase()),
    }
}

/// Whether the `text` before a formula, which ends in this `word`, is like "denote the cycle (1 2) by".
fn is_naming(word: &str, text: &str) -> bool {
    let near = &text.as_bytes()[text.len().saturating_sub(CLOSE)..];
    let sentence = || near.rsplit(|&byte| byte == b'.').next().unwrap_or_default();
    word == "by" && sentence().windows(5).any(|it| it.eq_ignore_ascii_case(b"denot"))
}

/// What the `text` before a formula makes of it.
pub(super) fn lead(text: &str) -> Option<Lead> {
    let word = word_before(text);
    if is_naming(word, text) {
        return Some(Lead::Let);
    }
    let leads = [(&LETTING[..], Lead::Let), (&SUPPOSING, Lead::If), (&ACCOMPANYING, Lead::With)];
    leads.into_iter().find(|(words, _)| is_among(word, words)).map(|(_, lead)| lead)
}

/// Whether a member with no sign starts with a map, which may have dots or variables in it.
fn is_map(member: &Member, text: &str) -> bool {
    let starts_with_literal =
        member.lexemes[0].1 == Lexeme::Word && member.operands[0].is_literal();
    let written = text[member.span.range()].trim_start_matches(r"\left");
    let is_schema = starts_like_cycle(written) && member.has(Lexeme::Junk);
    is_schema || starts_with_literal && member.has_literal() && member.names().next().is_none()
}

/// The name that an unknown sign seems to give a map, as in `s \mysign (1 2)`.
fn before_unknown_sign(member: &Member) -> Option<&str> {
    use Lexeme::{Junk, Name, Word};
    let [(_, Name, _), (_, Junk, _), (_, Word, _), ..] = member.lexemes[..] else { return None };
    if member.has_literal() { member.operands[0].name() } else { None }
}

/// The name that a chain seems to give a map after a label, as in `\bullet\ s = (1 2)` or `(a)\ s = (1 2)`.
fn after_label(chain: &Chain) -> Option<&str> {
    use Lexeme::{Close, Junk, Name, Star};
    let [first, second, ..] = &chain.members[..] else { return None };
    let ends_in_name = matches!(
        first.lexemes[..],
        [.., (_, Junk, _), (_, Name, _)] | [.., (_, Close, _), (_, Star, _), (_, Name, _)]
    );
    let has_label = ends_in_name && first.has(Junk) && first.names().count() <= 2;
    let has_map = second.is_product() && second.has_literal();
    let is_defined = has_label && has_map && chain.relations[0] != Relation::Unequal;
    if is_defined { first.operands.last()?.name() } else { None }
}

/// Goes through the chains of a document in order, and remembers the lone names that it has just passed.
pub(super) struct Mentions<'a> {
    text: &'a str,
    /// Each with the offset at which it ends.
    names: Vec<(String, usize)>,
}

impl<'a> Mentions<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, names: Vec::new() }
    }

    /// After "let" or "if", a list of formulas of one form is put forward too. These `chains` of one formula
    /// follow the `last` of the formula before.
    pub(super) fn carry_on_lead(&self, last: Option<&Chain>, chains: &mut [Chain]) {
        let defines = |chain: &Chain| chain.members[0].lone_name().is_some();
        let mut last = last;
        for chain in chains {
            let is_alike = |last: &&Chain| last.lead.is_some() && defines(last) == defines(chain);
            if let Some(last) = last.filter(is_alike) {
                let mut words =
                    self.between(last, chain).split(|c: char| !c.is_alphabetic() && c != '.');
                if words.all(|word| CONJUNCTIONS.contains(&word)) {
                    chain.lead = last.lead;
                }
            }
            last = Some(chain);
        }
    }

    fn between(&self, earlier: &Chain, later: &Chain) -> &'a str {
        self.text.get(earlier.span().end..later.span().start).unwrap_or_default()
    }

    /// Adds the names that end at each of the `chains` of one formula to those that it has `rebound`,
    /// and takes the value from each side that may not be all there is.
    pub(super) fn heed(&mut self, chains: &mut [Chain]) {
        for index in 0..chains.len() {
            let (earlier, [chain, ..]) = chains.split_at_mut(index) else { break };
            if chain.has_sign() {
                self.equation(chain);
            } else if is_map(&chain.members[0], self.text) {
                chain.rebound.extend(self.take_close_names(chain.span()));
                // Neither `a = (1 2) \text{ or } (1 3)` nor `b, a = (1 2), (1 3)` says that a is (1 2).
                let is_listed = |last: &&mut Chain| {
                    let between = self.between(last, chain);
                    between.contains(',') || between.contains("text")
                };
                earlier.last_mut().filter(is_listed).into_iter().for_each(Chain::cut_end);
            } else {
                self.mention(chain);
            }
        }
    }

    fn equation(&mut self, chain: &mut Chain) {
        let start = chain.span().start;
        let defined = chain.members[0].lone_name();
        self.names.retain(|(name, end)| Some(&**name) != defined && end + CLOSE_BYTES >= start);
        let mut rebound = Vec::from_iter(after_label(chain));
        // "Put (1 2) = s" and "let a = s = (1 2)" define s.
        if chain.lead == Some(Lead::Let) && chain.members.iter().any(Member::is_disjoint_cycles) {
            rebound.extend(chain.members[1..].iter().filter_map(Member::lone_name));
        }
        let rebound: Vec<String> = rebound.into_iter().map(str::to_owned).collect();
        chain.rebound.extend(rebound);
    }

    /// A `chain` with no sign, which is no map.
    fn mention(&mut self, chain: &mut Chain) {
        let member = &chain.members[0];
        let Some(name) = member.lone_name() else {
            return chain.rebound.extend(before_unknown_sign(member).map(str::to_owned));
        };
        let after = self.text[member.span.end..].trim_start();
        let rest_of_list =
            after.bytes().take(CLOSE).take_while(|byte| !b"$=".contains(byte)).count();
        let is_member = after.as_bytes()[..rest_of_list].windows(3).any(|it| it == br"\in");
        // "For all $s, t \in S_n$" makes variables of both, and `s\colon G \to H` gives s a new meaning.
        if is_member && chain.lead.is_some()
            || after.starts_with(':')
            || after.starts_with(r"\colon")
        {
            chain.rebound.push(name.to_owned());
        }
        self.names.push((name.to_owned(), member.span.end));
    }

    fn take_close_names(&mut self, map: Span) -> Vec<String> {
        let is_close = |end: usize| {
            self.text.get(end..map.start).is_some_and(|it| it.chars().nth(CLOSE).is_none())
        };
        self.names.drain(..).filter(|&(_, end)| is_close(end)).map(|(name, _)| name).collect()
    }
}
