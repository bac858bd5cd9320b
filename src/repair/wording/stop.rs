//! Words the error at the first piece that the automaton cannot read.
//!
//! That piece and the automaton's state name the fault. In `[1|2,3,4]` it stops at the second comma,
//! just after the target of some branches, so a belt goes on after branches.

use super::brackets::{mismatched, unclosed, unopened};
use super::{Unpaired, name, of_junk, say};
use crate::diagnostic::{Code, Diagnostic};
use crate::repair::piece::{Piece, extent, partners};
use crate::repair::search::automaton::{Automaton, Place, Progress, State};
use crate::syntax::Token;
use crate::syntax::brackets::{Matcher, Partners};
use crate::syntax::symbols::SEPARATORS;

const STARTED_A_BELT: &str = "but this comma has started a belt";
const ON_TARGETS: &str = "in `[1|2,3]`, both 1 and 2 go to 3";
const ON_BARE_POINTS: &str =
    "fixed points are not written; in SgpDec, a bare point may be a constant map";

/// The error at the place where `row` can first not go on. `unpaired` says which brackets of the
/// text may be called unclosed or unopened.
pub(crate) fn of_word(text: &str, row: &[Piece], unpaired: &mut Unpaired) -> Diagnostic {
    debug_assert!(!row.is_empty(), "an empty text has an error of its own");
    let Progress { count: at, state } = Automaton::new().run(State::default(), row);
    let mut matcher = Matcher::default();
    for (index, piece) in row[..at].iter().enumerate() {
        matcher.feed(piece.symbol, index);
    }
    let open = matcher.open();
    let Some(&piece) = row.get(at) else {
        let outermost = open.first().copied().unwrap_or(0);
        return unclosed(row[outermost], open.len().max(1), unpaired);
    };
    let opener = open.last().copied();
    let stop = Stop { row, at, piece, state, opener, partners: partners(row) };
    let mut error = match piece.symbol {
        Token::Comma | Token::Bar => stop.at_separator(),
        Token::CloseParen | Token::CloseBracket => stop.at_closer(unpaired),
        Token::Junk => of_junk(text, piece.span()),
        Token::OpenParen | Token::OpenBracket | Token::Point => stop.at_member(),
    };
    // What only another fix writes cannot be pointed at.
    error.labels.retain(|label| label.primary || label.span.start < label.span.end);
    error
}

struct Stop<'a> {
    row: &'a [Piece],
    /// The piece that cannot be read, and its index.
    piece: Piece,
    at: usize,
    state: State,
    /// The index of the innermost bracket that is open.
    opener: Option<usize>,
    partners: Partners,
}

impl Stop<'_> {
    fn at_separator(&self) -> Diagnostic {
        let Some(opener) = self.opener else { return self.at_outer_separator() };
        if self.state.tree.is_none() {
            return self.here(Code::ExtraSeparator);
        }
        let first_comma = || self.row[self.other_end(opener + 1) + 1].span();
        let comma_of_target = || self.row[self.at - 2].span();
        match (self.piece.symbol, self.state.place) {
            (Token::Comma, _) => self
                .here(Code::BeltAfterBranches)
                .label(self.last().span(), "the branches end at this target"),
            (_, Place::Belt) => {
                self.here(Code::BranchesInBelt).label(first_comma(), STARTED_A_BELT)
            }
            (_, Place::Target) => {
                self.here(Code::BranchesInBelt).label(comma_of_target(), STARTED_A_BELT)
            }
            _ => self
                .here(Code::BranchesInCycle)
                .label(self.row[opener].span(), "this starts a cycle"),
        }
    }

    fn at_outer_separator(&self) -> Diagnostic {
        match self.next() {
            _ if !self.state.accepts() => self.here(Code::ExtraSeparator),
            Some(Token::OpenParen | Token::OpenBracket) => self.here(Code::SeparatedComponents),
            Some(Token::Point) => over(Code::BarePoint, &self.row[self.at + 1..=self.at + 1]),
            _ => ends_in(self.piece),
        }
    }

    fn at_closer(&self, unpaired: &mut Unpaired) -> Diagnostic {
        let Some(opener) = self.opener else { return unopened(&[self.piece], unpaired) };
        let group = &self.row[opener..=self.at];
        if self.last().is_in(SEPARATORS) {
            return ends_in(self.last());
        }
        if !self.piece.is(self.row[opener].symbol.mirrored()) {
            return mismatched(self.row[opener], self.piece);
        }
        match (self.piece.symbol, self.state.place) {
            (Token::CloseParen, _) if self.state.tree.is_none() => {
                over(Code::IdentityBesideComponent, group)
            }
            (Token::CloseParen, _) => over(Code::ShortCycle, group),
            (_, Place::Branch) => self.here(Code::BranchesWithoutTarget).note(ON_TARGETS),
            _ => over(Code::ShortInFlow, group),
        }
    }

    /// The piece starts a point, a tree or a cycle.
    fn at_member(&self) -> Diagnostic {
        let Some(opener) = self.opener else { return self.at_outer_member() };
        if self.piece.is(Token::OpenParen) {
            let around = self.row[opener].span();
            return self.whole(Code::NestedCycle).label(around, "but it is inside this");
        }
        if self.state.tree.is_none() {
            return self.whole(Code::TreeAsTarget);
        }
        let is_spaced =
            self.last().is_point() && self.piece.is_point() && self.next() != Some(Token::Comma);
        let message = match self.state.place {
            Place::CycleStart | Place::InFlowStart | Place::Branch if is_spaced => {
                "points are separated by commas, not by spaces"
            }
            Place::InFlowStart | Place::Branch => return self.here(Code::MissingSeparator),
            _ => "a comma is missing",
        };
        let label = "a comma belongs before this";
        Diagnostic::new(Code::MissingSeparator, message, self.piece.span(), label)
    }

    /// Outside all brackets, only a point or something after `()` cannot be read.
    fn at_outer_member(&self) -> Diagnostic {
        match (self.piece.symbol, self.next()) {
            (Token::Point, _) if self.row.len() == 1 => {
                self.here(Code::BarePoint).note(ON_BARE_POINTS)
            }
            (Token::Point, _) => self.here(Code::BarePoint),
            (Token::OpenParen, Some(Token::CloseParen)) => {
                self.whole(Code::IdentityBesideComponent)
            }
            _ => over(Code::IdentityBesideComponent, &self.row[..self.at.max(1)]),
        }
    }

    fn last(&self) -> Piece {
        self.row[self.at - 1]
    }

    fn next(&self) -> Option<Token> {
        self.row.get(self.at + 1).map(|next| next.symbol)
    }

    /// The index of the last piece of what starts `at` a piece.
    fn other_end(&self, at: usize) -> usize {
        self.partners.get(at).unwrap_or(at)
    }

    fn here(&self, code: Code) -> Diagnostic {
        over(code, &[self.piece])
    }

    /// An error over all that the piece starts.
    fn whole(&self, code: Code) -> Diagnostic {
        over(code, &self.row[self.at..=self.other_end(self.at)])
    }
}

fn over(code: Code, pieces: &[Piece]) -> Diagnostic {
    say(code, extent(pieces), name(pieces[0].symbol))
}

fn ends_in(separator: Piece) -> Diagnostic {
    let message = format!("there is no point after this {}", name(separator.symbol));
    Diagnostic { message, ..over(Code::ExtraSeparator, &[separator]) }
}
