//! The single edits that the search may make: insert, delete, replace, and swap two neighbours.
//! They are edits to characters, so they can also split a number or join two.

use std::ops::Range;
use std::rc::Rc;

use crate::diagnostic::{Edit, Span};
use crate::repair::piece::{Piece, Word, edited, extent, place_for, spelled, stand_ins, surplus};

const SYMBOLS: [char; 6] = [',', '|', ']', ')', '[', '('];
/// A move that changes numbers looks at no more bytes than this.
const WINDOW: usize = 32;

/// The likelier slips come first: a symbol can be lost in one way, but added in many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::repair) enum Kind {
    Insert,
    Swap,
    Replace,
    Delete,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::repair) struct Move {
    pub(in crate::repair) kind: Kind,
    /// What is inserted, or put in the place of another.
    pub(in crate::repair) symbol: Option<char>,
    /// The characters edited, the pieces that this changes, and what takes their place.
    pub(in crate::repair) span: Span,
    pub(in crate::repair) taken: Range<usize>,
    with: [Option<Piece>; 3],
    pub(in crate::repair) cost: u32,
    /// A local estimate of what it does to the word's rank.
    pub(in crate::repair) penalty: i64,
    /// What it adds to the word's surplus of brackets.
    pub(in crate::repair) surplus: [i32; 2],
}

impl Move {
    fn new(kind: Kind, symbol: Option<char>, span: Span, taken: Range<usize>) -> Self {
        let with = [symbol.map(|symbol| Piece::stand_in(symbol, span)), None, None];
        Self { kind, symbol, span, taken, with, cost: 1, penalty: 0, surplus: [0, 0] }
    }

    pub(in crate::repair) fn with(&self) -> impl Iterator<Item = &Piece> {
        self.with.iter().map_while(Option::as_ref)
    }

    pub(in crate::repair) fn edit(&self, text: &str) -> Edit {
        let new = match self.kind {
            Kind::Swap => text[self.span.range()].chars().rev().collect(),
            _ if self.symbol == Some('p') => spelled(self.with()),
            _ => self.symbol.into_iter().collect(),
        };
        Edit::replace(self.span, new)
    }
}

/// `word` after some moves, which are in order.
pub(in crate::repair) fn moved<'a>(
    word: &[Piece],
    moves: impl IntoIterator<Item = &'a Move>,
) -> Word {
    let whole = |each: &Move| each.with().next().map_or(each.span, Piece::span);
    let edits = moves.into_iter().map(|each| Edit::replace(whole(each), spelled(each.with())));
    edited(word, &Vec::from_iter(edits))
}

pub(in crate::repair) struct Moves<'a> {
    pub(in crate::repair) text: &'a str,
    pub(in crate::repair) word: &'a [Piece],
    /// The points written, ascending.
    pub(in crate::repair) points: &'a [u32],
}

impl Moves<'_> {
    /// Every move that starts at the piece `i`, or just before it.
    pub(in crate::repair) fn at(&self, i: usize) -> Rc<[Move]> {
        let weigh = |each: Move| {
            let (lost, gained) = (surplus(&self.word[each.taken.clone()]), surplus(each.with()));
            Move { surplus: [0, 1].map(|kind| gained[kind] - lost[kind]), ..each }
        };
        self.edits_at(i).into_iter().map(weigh).collect()
    }

    fn edits_at(&self, i: usize) -> Vec<Move> {
        let (text, word, mut moves) = (self.text, self.word, Vec::with_capacity(16));
        let insert = |new| Move::new(Kind::Insert, Some(new), place_for(new, text, word, i), i..i);
        // A piece with no text of its own is part of what another fix writes.
        if word.get(i).is_none_or(|piece| piece.span().len() > 0) {
            moves.extend(SYMBOLS.map(insert));
            moves.push(Move { cost: 2, ..insert('p') });
        }
        let Some(piece) = word.get(i).filter(|piece| piece.span().len() > 0) else { return moves };
        let (span, last) = (piece.span(), word[..i].last().map_or(')', |last| last.symbol));
        let delete = Move::new(Kind::Delete, None, span, i..i + 1);
        if piece.stand_in || piece.is("p") {
            // Losing a point is the last resort, unless it stands outside all brackets.
            let cost = if piece.is("p") && last == ')' { 1 } else { 3 };
            moves.push(Move { cost, penalty: 4, ..delete });
        } else {
            let replace = |new| Move::new(Kind::Replace, Some(new), span, i..i + 1);
            moves.extend(SYMBOLS.into_iter().filter(|&new| new != piece.symbol).map(replace));
            moves.push(delete);
        }

        let mut add = |kind, new, span, count| {
            moves.extend(self.relexed(Move::new(kind, new, span, i..i + count)));
        };
        for at in (span.start + 1..span.end).take(WINDOW).filter(|_| piece.is("p")) {
            [',', '|'].into_iter().for_each(|new| add(Kind::Insert, Some(new), Span::at(at), 1));
        }
        let around = |at: usize| Span::new(at - 1, at + 1);
        let Some(next) = word.get(i + 1).map(Piece::span) else { return moves };
        match [0, 1, 2].map(|k| word.get(i + k).is_some_and(|piece| piece.is("p"))) {
            [true, true, _] if text[span.end..next.start].trim().is_empty() => {
                add(Kind::Delete, None, Span::new(span.end, next.start), 2);
            }
            [true, false, true] => {
                add(Kind::Delete, None, next, 3);
                add(Kind::Swap, None, around(next.start), 3);
                add(Kind::Swap, None, around(next.end), 3);
            }
            // That swap was among the moves of the point before.
            [_, true, _] if last == 'p' => {}
            _ if span.end == next.start => add(Kind::Swap, None, around(span.end), 2),
            _ => {}
        }
        moves
    }

    /// Makes a sequence of moves fit to apply: in order within one gap, and with new points.
    pub(in crate::repair) fn completed(&self, mut moves: Vec<Move>) -> Vec<Move> {
        let made = Vec::from_iter(moves.iter().flat_map(Move::with).filter_map(|new| new.value));
        let is_unused = |x: &u32| self.points.binary_search(x).is_err() && !made.contains(x);
        let (mut unused, mut done) = ((1..).filter(is_unused), 0);
        for Move { symbol, span, with, .. } in &mut moves {
            *span = Span::new(span.start.max(done), span.end.max(done));
            done = span.end;
            if let (Some('p'), Some(point)) = (symbol, &mut with[0]) {
                point.value = unused.next();
            }
        }
        moves
    }

    /// A move with its result lexed anew, unless that has more faulty points.
    fn relexed(&self, change: Move) -> Option<Move> {
        let taken = &self.word[change.taken.clone()];
        let (whole, is_written) = (extent(taken), taken.iter().all(|piece| !piece.stand_in));
        let old = &self.text[whole.range()];
        let is_plain = |byte: u8| byte.is_ascii_digit() || b"()[],| ".contains(&byte);
        (is_written && old.len() <= WINDOW && old.bytes().all(is_plain)).then_some(())?;
        let (edit, mut new) = (change.edit(self.text), old.to_owned());
        new.replace_range(edit.span.start - whole.start..edit.span.end - whole.start, &edit.text);
        let has_zero = new.split(|c: char| !c.is_ascii_digit()).any(|run| run.starts_with('0'));
        let mut pieces = stand_ins(&new, whole);
        let with = [(); 3].map(|()| pieces.next());
        let fit = with.iter().flatten().all(|piece| !piece.is("p") || piece.value.is_some());
        (fit && !has_zero && !edit.text.contains(' ') && pieces.next().is_none()).then_some(())?;

        let points = self.points;
        let lost = || taken.iter().filter_map(|piece| piece.value);
        let gained = || with.iter().flatten().filter_map(|piece| piece.value);
        let count = |x| points.partition_point(|&p| p <= x) - points.partition_point(|&p| p < x);
        let kept = |x| count(x) - lost().filter(|&p| p == x).count();
        let mended = lost().filter(|&x| x == 0 || count(x) > 1).count();
        let made = gained().filter(|&x| kept(x) + gained().filter(|&p| p == x).count() > 1).count();
        let largest = points.iter().copied().rfind(|&x| kept(x) > 0).max(gained().max());
        let growth = i64::from(largest.unwrap_or(0)) - i64::from(*points.last().unwrap_or(&0));
        let unwritten = growth + lost().count() as i64 - gained().count() as i64;
        // A point far above all others is seldom meant, unless only a space parts its digits.
        let cost = 1 + u32::from(growth > 3 && !old.contains(' '));
        let penalty = ((made as i64 - mended as i64) << 40) + 4 * unwritten;
        (made <= mended && new != old).then_some(Move { with, cost, penalty, ..change })
    }
}
