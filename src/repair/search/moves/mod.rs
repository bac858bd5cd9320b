//! The single edits that the search may make. They are edits to characters, so they can also split a
//! number or join two.
//!
//! `symbols` has those of brackets, commas and bars, `keys` those of wrong keys, and `points` those
//! of wrong, lost and doubled digits.

mod keys;
mod points;
mod symbols;

use std::ops::Range;
use std::rc::Rc;

use super::habits::{HabitSet, Habits};
use super::written::Written;
use crate::diagnostic::{Edit, Span};
use crate::repair::keys::{Cause, Confusion};
use crate::repair::piece::{Piece, Surplus, extent, spelled, stand_ins, values};
use crate::syntax::Token;

/// A move that changes numbers looks at no more bytes than this.
const WINDOW: usize = 32;
/// A move takes at most this many pieces: a point, a separator and a point.
pub(super) const LONGEST: usize = 3;
/// It gives at most this many: three points with bars between them.
const MOST_GIVEN: usize = 5;

/// The cost of one slip.
const SLIP: u32 = 1;

/// The penalties for each faulty point, each point that a move leaves unwritten, and each key that the
/// table does not explain. They count in the order of `Rank`.
const PER_FAULTY: i64 = 1 << 40;
const PER_UNWRITTEN: i64 = 4;
const PER_UNKNOWN_KEY: i64 = 2;
/// A point further than this above all others is seldom meant.
const LIKELY_GROWTH: i64 = 3;

/// The likelier come first: a symbol can be lost in one way, but added in many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Insert,
    Swap,
    Replace,
    Delete,
    /// It reads some characters of its pieces as others, which changes a number.
    Rekey,
    /// It writes a point that the word does not have.
    Guess,
    /// It leaves out one writing of a repeated point, with a separator.
    Drop,
}

#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub(crate) action: Action,
    /// What is inserted, or put in the place of another.
    pub(crate) symbol: Option<Token>,
    /// The characters edited.
    pub(crate) span: Span,
    /// The pieces that this changes, and what takes their place.
    pub(crate) taken: Range<usize>,
    given: [Option<Piece>; MOST_GIVEN],
    pub(crate) cost: u32,
    /// A local estimate of what it does to the word's rank.
    pub(super) penalty: i64,
    /// What it adds to the row's surplus of brackets.
    pub(super) surplus: Surplus,
    /// The mistake that it undoes, if that may be made throughout, and then is paid for once.
    pub(crate) confusion: Option<Confusion>,
    /// The set of that mistake alone, or else an empty one.
    pub(super) habit: HabitSet,
    /// Why the key was typed, if this is a move of a wrong key.
    pub(crate) cause: Option<Cause>,
}

impl Move {
    fn new(action: Action, symbol: Option<Token>, span: Span, taken: Range<usize>) -> Self {
        let mut given = [None; MOST_GIVEN];
        given[0] = symbol.map(|symbol| Piece::stand_in(symbol, span));
        Self {
            action,
            symbol,
            span,
            taken,
            given,
            cost: SLIP,
            penalty: 0,
            surplus: Surplus::default(),
            confusion: None,
            habit: HabitSet::EMPTY,
            cause: None,
        }
    }

    pub(crate) fn given(&self) -> impl Iterator<Item = &Piece> {
        self.given.iter().map_while(Option::as_ref)
    }

    /// Whether the two do the same to the text. They may be moves in different rows.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.span == other.span && self.action == other.action && self.given == other.given
    }

    /// Moves with at most one character between them are one place, unless one mends a point.
    pub(crate) fn is_one_place_with(&self, next: &Self) -> bool {
        let mends_point =
            |it: &Self| matches!(it.action, Action::Drop | Action::Guess) && !it.taken.is_empty();
        next.span.start <= self.span.end + 1 && !mends_point(self) && !mends_point(next)
    }

    pub(crate) fn edit(&self, text: &str) -> Edit {
        let new = match (self.action, self.symbol) {
            (Action::Swap, _) => text[self.span.range()].chars().rev().collect(),
            (Action::Rekey | Action::Guess, _) => spelled(self.given()),
            (_, Some(symbol)) => symbol.text().to_owned(),
            (_, None) => String::new(),
        };
        Edit::replace(self.span, new)
    }

    /// The same change, as an edit of whole pieces.
    pub(crate) fn edit_of_pieces(&self) -> Edit {
        let span = self.given().next().map_or(self.span, Piece::span);
        Edit::replace(span, spelled(self.given()))
    }
}

/// The pieces of `row` after some moves of one of its repairs, which are in order.
pub(crate) fn after<'a>(row: &'a [Piece], moves: &'a [Move]) -> impl Iterator<Item = &'a Piece> {
    let ends = moves.iter().map(|change| change.taken.start).chain([row.len()]);
    let starts = std::iter::once(0).chain(moves.iter().map(|change| change.taken.end));
    let kept = starts.zip(ends).map(|(start, end)| &row[start..end]);
    let given = |index: usize| moves.get(index).into_iter().flat_map(Move::given);
    kept.enumerate().flat_map(move |(index, kept)| kept.iter().chain(given(index)))
}

/// The source of all moves in one row.
pub(super) struct Moves<'a> {
    pub(super) text: &'a str,
    pub(super) row: &'a [Piece],
    pub(super) written: &'a Written,
    pub(super) habits: Habits<'a>,
    /// If set, only the moves that add this to the surplus of brackets are of use.
    pub(super) wanted: Option<Surplus>,
}

impl Moves<'_> {
    /// Every move that starts at the piece `at`, or just before it.
    pub(super) fn at(&mut self, at: usize) -> Rc<[Move]> {
        let mut moves = Vec::with_capacity(24);
        match self.row.get(at) {
            None => self.add_insertions(at, &mut moves),
            Some(piece) if !piece.has_text() => {}
            Some(piece) => {
                self.add_insertions(at, &mut moves);
                self.add_changes(at, piece, &mut moves);
                self.add_joins_and_swaps(at, piece, &mut moves);
                if self.may_want_round() {
                    self.add_keys_for_digits(at, &mut moves);
                    self.add_digits_for_keys(at, piece, &mut moves);
                }
                if self.wanted.is_none() {
                    self.add_splits(at, piece, &mut moves);
                    self.add_guesses(at, piece, &mut moves);
                    self.add_drops(at, piece, &mut moves);
                }
            }
        }
        for each in &mut moves {
            each.surplus = Surplus::of(each.given()) - Surplus::of(&self.row[each.taken.clone()]);
            each.habit = each.confusion.map_or(HabitSet::EMPTY, |it| self.habits.set_of(it));
            if each.cause == Some(Cause::Unknown) {
                each.penalty += PER_UNKNOWN_KEY;
            }
        }
        moves.retain(|each| self.wanted.is_none_or(|wanted| each.surplus == wanted));
        moves.into()
    }

    /// Whether a move that writes or removes a round bracket may be of use.
    fn may_want_round(&self) -> bool {
        self.wanted.is_none_or(|wanted| wanted.round != 0)
    }

    /// The text of some pieces, if it is short and no fix has changed it.
    fn as_written(&self, taken: Range<usize>) -> Option<&str> {
        let pieces = &self.row[taken];
        let old = &self.text[extent(pieces).range()];
        if old.len() > WINDOW || pieces.iter().any(|piece| piece.stand_in) {
            return None;
        }
        Some(old)
    }

    /// A move that gives its pieces the `new` text, unless that has a faulty point.
    fn rewritten(&self, mut change: Move, new: &str) -> Option<Move> {
        let mut follows_digit = false;
        for character in new.chars() {
            let is_digit = character.is_ascii_digit();
            let is_plain = is_digit || character == ' ' || Token::of_char(character).is_some();
            if !is_plain || character == '0' && !follows_digit {
                return None;
            }
            follows_digit = is_digit;
        }
        let taken = &self.row[change.taken.clone()];
        let mut pieces = stand_ins(new, extent(taken));
        change.given = std::array::from_fn(|_| pieces.next());
        let is_too_large = |piece: &Piece| piece.is_point() && piece.value().is_none();
        if pieces.next().is_some() || change.given().any(is_too_large) {
            return None;
        }
        let effect = self.written.effect(values(taken), change.given().filter_map(Piece::value))?;
        // A number that only a space or a wrong key spoils is likely, however large.
        let is_spaced = self.text[extent(taken).range()].contains(' ');
        let has_wrong_key =
            change.action == Action::Rekey && taken.iter().any(|it| it.is(Token::Junk));
        if effect.growth > LIKELY_GROWTH && !is_spaced && !has_wrong_key {
            change.cost += SLIP;
        }
        change.penalty = PER_UNWRITTEN * effect.unwritten - PER_FAULTY * effect.mended;
        Some(change)
    }

    /// Makes a sequence of moves fit to apply: in order within one gap, and each guess with a point
    /// of its own.
    pub(super) fn completed(&self, mut moves: Vec<Move>) -> Vec<Move> {
        let mut done = 0;
        for each in &mut moves {
            each.span = Span::new(each.span.start.max(done), each.span.end.max(done));
            done = each.span.end;
        }
        if moves.iter().any(|each| each.action == Action::Guess) {
            self.make_guesses_distinct(&mut moves);
        }
        moves
    }
}
