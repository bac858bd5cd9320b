//! The language of the rules, which is the notation itself with letters: `[B,p, → [[B,p],`.
//!
//! A letter stands for trees, which keep their order; on the right it only says what parts them. A
//! right side with no letter drops them. `{` and `}` are brackets of either kind. `<` and `>` are the
//! ends of the word, `^` is a place outside all brackets, and `~` one inside some.

use crate::syntax::Token;
use crate::syntax::symbols::{CLOSERS, OPENERS, POINT, STARTS_MEMBER, STARTS_TREE, Symbols};

/// What stands between two trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    Comma,
    Bar,
    Space,
    Nothing,
}

/// What a letter stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Letter {
    /// What each of its trees starts with.
    pub(super) starts: Symbols,
    /// What may part them. The first is what the right side writes.
    pub(super) gaps: &'static [Joint],
    pub(super) fewest: usize,
    pub(super) has_one_point_at_most: bool,
    needs: Needs,
}

impl Letter {
    fn named(letter: char) -> Option<Self> {
        use Joint::*;
        let one = |starts, needs| Self {
            starts,
            gaps: &[],
            fewest: 1,
            has_one_point_at_most: false,
            needs,
        };
        let list = |starts, gaps, fewest, needs| Self { gaps, fewest, ..one(starts, needs) };
        let round = Symbols::of(&[Token::OpenParen]);
        let square = Symbols::of(&[Token::OpenBracket]);
        let point_and_bar = Symbols::of(&[Token::Point, Token::Bar]);
        Some(match letter {
            // A point, a tree, and a component with at most one point.
            'p' => one(POINT, Needs::of(POINT)),
            't' => one(STARTS_TREE, Needs::of(POINT)),
            'o' => Self { has_one_point_at_most: true, ..one(OPENERS, Needs::NOTHING) },
            // Cycles, components, in-flows glued together, a list, branches, and trees with spaces between.
            'C' => list(round, &[Nothing, Space, Comma], 1, Needs::of(round)),
            'K' => list(OPENERS, &[Nothing, Space], 2, Needs::NOTHING),
            'G' => list(square, &[Nothing], 3, Needs::of(square)),
            'L' => list(STARTS_MEMBER, &[Comma], 1, Needs::of(POINT)),
            'B' => list(STARTS_TREE, &[Bar], 2, Needs::of(point_and_bar)),
            'S' => list(STARTS_TREE, &[Space], 2, Needs::SPACE),
            // A list and branches in a word that has spaces, which may stand for their separators.
            'M' => list(STARTS_TREE, &[Comma, Space], 2, Needs::SPACE),
            'N' => list(STARTS_TREE, &[Bar, Space], 2, Needs::SPACE),
            _ => return None,
        })
    }

    /// The separator that the right side writes between its trees.
    fn separator(self) -> Vec<Literal> {
        match self.gaps.first() {
            Some(Joint::Comma) => vec![Literal::Symbol(Token::Comma)],
            Some(Joint::Bar) => vec![Literal::Symbol(Token::Bar)],
            Some(Joint::Space | Joint::Nothing) | None => Vec::new(),
        }
    }
}

/// What a word must have somewhere for a rule to be tried.
#[derive(Clone, Copy, Debug)]
pub(super) struct Needs {
    pub(super) symbols: Symbols,
    pub(super) space: bool,
}

impl Needs {
    const NOTHING: Self = Self::of(Symbols::of(&[]));
    const SPACE: Self = Self { space: true, ..Self::NOTHING };

    const fn of(symbols: Symbols) -> Self {
        Self { symbols, space: false }
    }

    fn and(self, other: Self) -> Self {
        Self { symbols: self.symbols.or(other.symbols), space: self.space || other.space }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Literal {
    Symbol(Token),
    /// On the right, these two keep the bracket that is there.
    Opener,
    Closer,
}

impl Literal {
    fn named(character: char) -> Option<Self> {
        match character {
            '{' => Some(Self::Opener),
            '}' => Some(Self::Closer),
            _ => Token::of_char(character).map(Self::Symbol),
        }
    }

    #[inline]
    pub(super) fn fits(self, symbol: Token) -> bool {
        match self {
            Self::Symbol(own) => own == symbol,
            Self::Opener => symbol.is_in(OPENERS),
            Self::Closer => symbol.is_in(CLOSERS),
        }
    }

    pub(super) fn symbol(self) -> Option<Token> {
        match self {
            Self::Symbol(symbol) => Some(symbol),
            Self::Opener | Self::Closer => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Element {
    Literal(Literal),
    Trees(Letter),
    Space,
    End,
}

impl Element {
    fn named(character: char) -> Option<Self> {
        match character {
            ' ' => Some(Self::Space),
            '>' => Some(Self::End),
            'a'..='z' | 'A'..='Z' => Letter::named(character).map(Self::Trees),
            _ => Literal::named(character).map(Self::Literal),
        }
    }

    fn needs(self) -> Needs {
        match self {
            Self::Literal(Literal::Symbol(Token::CloseParen | Token::CloseBracket)) => {
                Needs::NOTHING
            }
            Self::Literal(Literal::Symbol(symbol)) => Needs::of(Symbols::of(&[symbol])),
            Self::Literal(Literal::Opener | Literal::Closer) | Self::End => Needs::NOTHING,
            Self::Trees(letter) => letter.needs,
            Self::Space => Needs::SPACE,
        }
    }
}

/// Where a match may start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Anywhere,
    Start,
    Outside,
    Inside,
}

/// What the right side writes for one letter.
#[derive(Debug)]
pub(super) struct Slot {
    pub(super) before: Vec<Literal>,
    pub(super) between: Vec<Literal>,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(super) anchor: Anchor,
    pub(super) left: Vec<Element>,
    pub(super) needs: Needs,
    /// The right side: one slot for each letter on the left, or none at all, and then its ending.
    pub(super) slots: Vec<Slot>,
    pub(super) ending: Vec<Literal>,
}

impl Rule {
    /// Parses rules that are a part of the program.
    ///
    /// # Panics
    ///
    /// If one is malformed. The tests parse them all.
    pub(crate) fn all(rules: &[&str]) -> Vec<Self> {
        let parse = |rule: &&str| Self::parse(rule).unwrap_or_else(|| panic!("bad rule: {rule}"));
        rules.iter().map(parse).collect()
    }

    fn parse(rule: &str) -> Option<Self> {
        let (left, right) = rule.split_once(" →")?;
        let anchor = match left.chars().next()? {
            '<' => Anchor::Start,
            '^' => Anchor::Outside,
            '~' => Anchor::Inside,
            _ => Anchor::Anywhere,
        };
        let left = left.trim_start_matches(['<', '^', '~']).chars().map(Element::named);
        let left: Vec<Element> = left.collect::<Option<_>>()?;
        let needs = left.iter().map(|element| element.needs()).fold(Needs::NOTHING, Needs::and);
        let mut rule = Self { anchor, left, needs, slots: Vec::new(), ending: Vec::new() };
        for character in right.trim_start().chars() {
            match Element::named(character)? {
                Element::Literal(literal) => rule.ending.push(literal),
                Element::Trees(letter) => {
                    let before = std::mem::take(&mut rule.ending);
                    rule.slots.push(Slot { before, between: letter.separator() });
                }
                Element::Space | Element::End => return None,
            }
        }
        if rule.is_sound() { Some(rule) } else { None }
    }

    #[inline]
    pub(super) fn may_start_at(&self, symbol: Token) -> bool {
        match &self.left[0] {
            Element::Literal(literal) => literal.fits(symbol),
            Element::Trees(letter) => symbol.is_in(letter.starts),
            Element::Space | Element::End => false,
        }
    }

    /// Whether its sides have as many letters, and it can be matched in linear time. A list at its
    /// start would be read again from each of its trees.
    fn is_sound(&self) -> bool {
        let letters = self.left.iter().filter(|it| matches!(it, Element::Trees(_))).count();
        let starts_with_list =
            matches!(self.left.first(), Some(Element::Trees(letter)) if !letter.gaps.is_empty());
        (self.slots.is_empty() || self.slots.len() == letters)
            && (self.anchor == Anchor::Start || !starts_with_list)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_malformed_rule_is_refused() {
        assert!(Rule::parse("[B,p, → [[B,p],").is_some());
        for rule in ["[X] → [L]", "[L] → [X]", "[L] → [L;", "[t,t] → [t]", "L] → L", "[L]"]
        {
            assert!(Rule::parse(rule).is_none(), "{rule}");
        }
    }
}
