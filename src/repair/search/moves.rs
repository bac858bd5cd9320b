//! The single edits that the search may make: insert, delete, replace, and swap two neighbours.
//! They are edits to characters, so they can also split a number or join two.

use std::ops::Range;
use std::rc::Rc;

use super::written::Written;
use crate::diagnostic::{Edit, Span};
use crate::repair::piece::{
    Piece, Row, Surplus, edited, extent, place_for, spelled, stand_ins, values,
};
use crate::syntax::Token;

/// What may be inserted, or put in the place of another symbol.
const SYMBOLS: [Token; 6] = [
    Token::Comma,
    Token::Bar,
    Token::CloseBracket,
    Token::CloseParen,
    Token::OpenBracket,
    Token::OpenParen,
];
/// A move that changes numbers looks at no more bytes than this.
const WINDOW: usize = 32;
/// A move takes at most this many pieces, and gives as many: a point, a separator and a point.
pub(super) const LONGEST: usize = 3;

/// The cost of one slip. People seldom leave out a whole point, and hardly ever add one.
const SLIP: u32 = 1;
const ADDING_A_POINT: u32 = 2;
const DROPPING_A_POINT: u32 = 3;

/// The penalties for each point that a move leaves unwritten, and for each faulty one. They count
/// in the order of `Rank`, so that no number of the first outweighs one of the second.
const PER_UNWRITTEN: i64 = 4;
const PER_FAULTY: i64 = 1 << 40;
/// A point further than this above all others is seldom meant.
const LIKELY_GROWTH: i64 = 3;

/// The likelier slips come first: a symbol can be lost in one way, but added in many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    Insert,
    Swap,
    Replace,
    Delete,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Move {
    pub(crate) action: Action,
    /// What is inserted, or put in the place of another.
    pub(crate) symbol: Option<Token>,
    /// The characters edited.
    pub(crate) span: Span,
    /// The pieces that this changes, and what takes their place.
    pub(crate) taken: Range<usize>,
    given: [Option<Piece>; LONGEST],
    pub(crate) cost: u32,
    /// A local estimate of what it does to the word's rank.
    pub(crate) penalty: i64,
    /// What it adds to the row's surplus of brackets.
    pub(crate) surplus: Surplus,
}

impl Move {
    fn new(action: Action, symbol: Option<Token>, span: Span, taken: Range<usize>) -> Self {
        let given = [symbol.map(|symbol| Piece::stand_in(symbol, span)), None, None];
        let surplus = Surplus::default();
        Self { action, symbol, span, taken, given, cost: SLIP, penalty: 0, surplus }
    }

    pub(crate) fn given(&self) -> impl Iterator<Item = &Piece> {
        self.given.iter().map_while(Option::as_ref)
    }

    pub(crate) fn edit(&self, text: &str) -> Edit {
        let new = match (self.action, self.symbol) {
            (Action::Swap, _) => text[self.span.range()].chars().rev().collect(),
            (_, Some(Token::Point)) => spelled(self.given()),
            (_, Some(symbol)) => symbol.text().to_owned(),
            (_, None) => String::new(),
        };
        Edit::replace(self.span, new)
    }

    /// The same change, as an edit of whole pieces.
    fn edit_of_pieces(&self) -> Edit {
        let span = self.given().next().map_or(self.span, Piece::span);
        Edit::replace(span, spelled(self.given()))
    }
}

/// `row` after some moves, which are in order.
pub(crate) fn moved<'a>(row: &[Piece], moves: impl IntoIterator<Item = &'a Move>) -> Row {
    let edits: Vec<Edit> = moves.into_iter().map(Move::edit_of_pieces).collect();
    edited(row, &edits)
}

/// The source of all moves in one row.
pub(super) struct Moves<'a> {
    text: &'a str,
    row: &'a [Piece],
    written: Written,
}

impl<'a> Moves<'a> {
    pub(super) fn new(text: &'a str, row: &'a [Piece]) -> Self {
        Self { text, row, written: Written::of(row) }
    }

    /// Every move that starts at the piece `at`, or just before it.
    pub(super) fn at(&self, at: usize) -> Rc<[Move]> {
        let mut moves = Vec::new();
        match self.row.get(at) {
            None => self.add_insertions(at, &mut moves),
            Some(piece) if !piece.has_text() => {}
            Some(piece) => {
                self.add_insertions(at, &mut moves);
                self.add_changes(at, piece, &mut moves);
                self.add_splits(at, piece, &mut moves);
                self.add_joins_and_swaps(at, piece, &mut moves);
            }
        }
        for each in &mut moves {
            each.surplus = Surplus::of(each.given()) - Surplus::of(&self.row[each.taken.clone()]);
        }
        moves.into()
    }

    fn add_insertions(&self, at: usize, moves: &mut Vec<Move>) {
        let insert = |new| {
            let span = place_for(new, self.text, self.row, at);
            Move::new(Action::Insert, Some(new), span, at..at)
        };
        moves.extend(SYMBOLS.map(insert));
        moves.push(Move { cost: ADDING_A_POINT, ..insert(Token::Point) });
    }

    /// The moves that replace or delete the piece.
    fn add_changes(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let delete = Move::new(Action::Delete, None, piece.span(), at..at + 1);
        if piece.stand_in || piece.is_point() {
            let last = self.row[..at].last();
            let is_bare = piece.is_point() && last.is_none_or(|last| last.is(Token::CloseParen));
            let cost = if is_bare { SLIP } else { DROPPING_A_POINT };
            moves.push(Move { cost, penalty: PER_UNWRITTEN, ..delete });
            return;
        }
        for new in SYMBOLS.into_iter().filter(|&new| new != piece.symbol) {
            moves.push(Move::new(Action::Replace, Some(new), piece.span(), at..at + 1));
        }
        moves.push(delete);
    }

    /// The moves that put a separator between two digits.
    fn add_splits(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        if !piece.is_point() {
            return;
        }
        for offset in piece.span().range().skip(1).take(WINDOW) {
            for new in [Token::Comma, Token::Bar] {
                let split = Move::new(Action::Insert, Some(new), Span::at(offset), at..at + 1);
                moves.extend(self.relexed(split));
            }
        }
    }

    fn add_joins_and_swaps(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let Some(next) = self.row.get(at + 1) else { return };
        let mut add = |action, span, count| {
            moves.extend(self.relexed(Move::new(action, None, span, at..at + count)));
        };
        let around = |offset: usize| Span::new(offset - 1, offset + 1);
        let gap = Span::new(piece.span().end, next.span().start);
        let follows_point = self.row[..at].last().is_some_and(Piece::is_point);
        let is_third_a_point = self.row.get(at + 2).is_some_and(Piece::is_point);
        if piece.is_point() && next.is_point() && self.text[gap.range()].trim().is_empty() {
            add(Action::Delete, gap, 2);
        } else if piece.is_point() && !next.is_point() && is_third_a_point {
            add(Action::Delete, next.span(), 3);
            add(Action::Swap, around(next.span().start), 3);
            add(Action::Swap, around(next.span().end), 3);
        } else if follows_point && next.is_point() {
            // That swap was among the moves of the point before.
        } else if gap.start == gap.end {
            add(Action::Swap, around(gap.start), 2);
        }
    }

    /// A move with its result lexed anew, unless that has more faulty points.
    fn relexed(&self, change: Move) -> Option<Move> {
        let taken = &self.row[change.taken.clone()];
        let given = self.pieces_after(&change)?;
        let lost: Vec<u32> = values(taken).collect();
        let gained: Vec<u32> = given.iter().flatten().filter_map(Piece::value).collect();
        let effect = self.written.effect(&lost, &gained);
        if effect.faulty > 0 {
            return None;
        }
        // A number that only a space parts is likely, however large.
        let is_spaced = self.text[extent(taken).range()].contains(' ');
        let cost = if effect.growth > LIKELY_GROWTH && !is_spaced { 2 * SLIP } else { SLIP };
        let penalty = PER_FAULTY * effect.faulty + PER_UNWRITTEN * effect.unwritten;
        Some(Move { given, cost, penalty, ..change })
    }

    /// What a change of characters makes of its pieces, if they are plainly written before and after.
    fn pieces_after(&self, change: &Move) -> Option<[Option<Piece>; LONGEST]> {
        let taken = &self.row[change.taken.clone()];
        let whole = extent(taken);
        let old = &self.text[whole.range()];
        let is_plain = |c: char| c.is_ascii_digit() || c == ' ' || Token::of_char(c).is_some();
        let is_written = taken.iter().all(|piece| !piece.stand_in);
        if !is_written || old.len() > WINDOW || !old.chars().all(is_plain) {
            return None;
        }
        let edit = change.edit(self.text);
        let mut new = old.to_owned();
        new.replace_range(edit.span.start - whole.start..edit.span.end - whole.start, &edit.text);
        let has_zero = new.split(|c: char| !c.is_ascii_digit()).any(|run| run.starts_with('0'));
        if has_zero || edit.text.contains(' ') || new == old {
            return None;
        }
        let mut pieces = stand_ins(&new, whole);
        let given = std::array::from_fn(|_| pieces.next());
        let is_too_large = |piece: &Piece| piece.is_point() && piece.value().is_none();
        if pieces.next().is_some() || given.iter().flatten().any(is_too_large) {
            return None;
        }
        Some(given)
    }

    /// Makes a sequence of moves fit to apply: in order within one gap, and with new points.
    pub(super) fn completed(&self, mut moves: Vec<Move>) -> Vec<Move> {
        let made: Vec<u32> = moves.iter().flat_map(Move::given).filter_map(Piece::value).collect();
        let mut unused = (1..).filter(|x| self.written.count(*x) == 0 && !made.contains(x));
        let mut done = 0;
        for each in &mut moves {
            each.span = Span::new(each.span.start.max(done), each.span.end.max(done));
            done = each.span.end;
            if each.symbol == Some(Token::Point) {
                each.given[0] = each.given[0].map(|point| point.with_value(unused.next()));
            }
        }
        moves
    }
}
