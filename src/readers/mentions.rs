//! What the text around a document's equations does to its names.
//!
//! "Let $s$ be the cycle $(1\,2\,3)$" defines s with no sign. It is not worked out, but the old s ends
//! there. A lone name that is closely followed by a lone map shows that in any language.

use crate::diagnostic::Span;
use crate::equations::chain::{Chain, Member, Relation, Stance};
use crate::expression::lexer::Lexeme;
use crate::tex::{self, Command, Cursor};

/// A map follows a name closely if at most so many characters stand between them.
const CLOSE: usize = 100;
/// So many bytes are enough for that many characters.
pub(super) const CLOSE_BYTES: usize = 3 * CLOSE;
/// The words after which an equation is put forward, and not claimed.
#[rustfmt::skip]
const POSITING: [&str; 21] = [
    "let", "put", "set", "take", "define", "choose", "if", "suppose", "assume", "such", "soit", "posons",
    "si", "sea", "seja", "sia", "sei", "wenn", "falls", "пусть", "если",
];

/// All that may stand between two equations of one list, besides punctuation.
const CONJUNCTIONS: [&str; 10] = ["", "and", "et", "und", "y", "e", "и", "text", "quad", "qquad"];

/// Whether `text` starts with a bracket and two digits, or one and dots, with only separators between.
pub(super) fn starts_like_cycle(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else { return false };
    if inside.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return false;
    }
    let mut digits = 0;
    let mut cursor = Cursor::new(inside);
    while let Some(token) = cursor.next() {
        let is_point = token.lexeme == tex::Lexeme::Digits && !token.text.starts_with('0');
        match token.name().and_then(Command::named) {
            Some(Command::Spacing(_, arguments)) => cursor.skip_arguments(arguments),
            Some(Command::Dots) => return digits > 0,
            _ if is_point => digits += token.text.len(),
            _ if matches!(token.text.trim(), "" | "," | "~") => {}
            _ => return false,
        }
        if digits > 1 {
            return true;
        }
    }
    false
}

/// Whether the `text` before a formula ends in a word such as "let", or in "suppose that".
pub(super) fn posits(text: &str) -> bool {
    let is_opener = |c: char| c.is_whitespace() || r"$\([".contains(c);
    let environment = text
        .strip_suffix('}')
        .map(|it| it.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '*'));
    let text = environment.and_then(|it| it.strip_suffix(r"\begin{")).unwrap_or(text);
    let mut words = text.trim_end_matches(is_opener).rsplit(|c: char| !c.is_alphabetic());
    let last = words.next().and_then(|it| if it == "that" { words.next() } else { Some(it) });
    let is_last = |word: &&str| {
        last.is_some_and(|it| it.chars().flat_map(char::to_lowercase).eq(word.chars()))
    };
    POSITING.iter().any(is_last)
}

/// Whether a member with no sign starts with a map, which may have dots or variables in it.
fn is_map(member: &Member, text: &str) -> bool {
    let starts_with_literal =
        member.lexemes[0].1 == Lexeme::Word && member.operands[0].is_literal();
    let written = text[member.span.range()].trim_start_matches(r"\left");
    let is_schema = starts_like_cycle(written) && member.has(Lexeme::Junk);
    is_schema || starts_with_literal && member.has_literal() && member.names().next().is_none()
}

/// The name that an unknown sign or command seems to give a map: `s \gets (1 2)`, `\bullet s = (1 2)`.
fn loosely_defined(chain: &Chain) -> Option<&str> {
    use Lexeme::{Close, Junk, Name, Star, Word};
    let first = &chain.members[0];
    let operand = match (&first.lexemes[..], &chain.members[1..]) {
        ([(_, Name, _), (_, Junk, _), (_, Word, _), ..], []) if first.has_literal() => {
            first.operands.first()
        }
        (
            [.., (_, Junk, _), (_, Name, _)] | [.., (_, Close, _), (_, Star, _), (_, Name, _)],
            [second, ..],
        ) => {
            let is_given_map = chain.relations[0] != Relation::Unequal && second.has_literal();
            let is_set_apart = first.has(Junk) && first.names().count() <= 2 && second.is_product();
            first.operands.last().filter(|_| is_given_map && is_set_apart)
        }
        _ => None,
    };
    operand?.name()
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

    /// After "let", or "if", a list of equations of the same form is put forward too. These `chains` of one
    /// formula follow the `last` of the formula before.
    pub(super) fn carry_on_positing(&self, last: Option<&Chain>, chains: &mut [Chain]) {
        let defines = |chain: &Chain| chain.members[0].lone_name().is_some();
        let mut last = last;
        for chain in chains {
            if let Some(last) =
                last.filter(|last| last.is_posited && defines(last) == defines(chain))
            {
                let between =
                    self.text.get(last.span().end..chain.span().start).unwrap_or_default();
                let mut words = between.split(|c: char| !c.is_alphabetic() && c != '.');
                chain.is_posited |= words.all(|word| CONJUNCTIONS.contains(&word));
            }
            last = Some(chain);
        }
    }

    /// Adds the names that end at each of the `chains` of one formula to those that it has `rebound`,
    /// and takes the value from each side that may not be all there is.
    pub(super) fn heed(&mut self, chains: &mut [Chain]) {
        for index in 0..chains.len() {
            let (earlier, [chain, ..]) = chains.split_at_mut(index) else { break };
            if chain.stance == Stance::Remark {
                chain.rebound.extend(loosely_defined(chain).map(str::to_owned));
            }
            let first = &chain.members[0];
            let span = first.span;
            if let Some(name) = first.lone_name() {
                let name = name.to_owned();
                self.note_name(name, chain);
            } else if !chain.has_sign() && is_map(first, self.text) {
                chain.rebound.extend(self.take_close_names(span));
                // Neither `a = (1 2) \text{ or } (1 3)` nor `b, a = (1 2), (1 3)` says that a is (1 2).
                if let Some([name, value]) = earlier.last_mut().map(|it| &mut it.members[..]) {
                    value.is_cut |= name.lone_name().is_some();
                }
            }
        }
    }

    /// Notes the lone `name` that starts a `chain`.
    fn note_name(&mut self, name: String, chain: &mut Chain) {
        let span = chain.members[0].span;
        if !chain.has_sign() {
            // "Let $s \in S_n$" makes a variable of s.
            if chain.is_posited && self.text[span.end..].trim_start().starts_with(r"\in") {
                chain.rebound.push(name.clone());
            }
            return self.names.push((name, span.end));
        }
        self.names.retain(|(other, end)| *other != name && end + CLOSE_BYTES >= span.start);
    }

    fn take_close_names(&mut self, map: Span) -> Vec<String> {
        let is_close = |end: usize| {
            self.text.get(end..map.start).is_some_and(|it| it.chars().nth(CLOSE).is_none())
        };
        self.names.drain(..).filter(|&(_, end)| is_close(end)).map(|(name, _)| name).collect()
    }
}
