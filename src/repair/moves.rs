//! The single edits that the search may make: insert, delete, replace, and swap two neighbours.
//! They are edits to characters, so they can also split a number or join two.

use std::cell::OnceCell;
use std::ops::Range;

use super::piece::{Piece, extent, stand_ins};
use crate::diagnostic::{Edit, Fix, Span, quote};
use crate::syntax::lexer::Token::{self, *};

const SYMBOLS: [Token; 6] = [Comma, Bar, CloseBracket, CloseParen, OpenBracket, OpenParen];
/// A move that changes numbers looks at no more bytes than this.
const WINDOW: usize = 32;

/// The likelier slips come first: a symbol can be lost in one way, but added in many.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Insert,
    Swap,
    Replace,
    Delete,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Move {
    pub(super) kind: Kind,
    /// What is inserted, or put in the place of another.
    symbol: Option<Token>,
    /// The characters edited, the pieces that this changes, and what takes their place.
    pub(super) span: Span,
    pub(super) taken: Range<usize>,
    with: [Option<Piece>; 3],
    pub(super) cost: u32,
    /// A local estimate of what it does to the word's rank.
    pub(super) penalty: i64,
}

impl Move {
    fn new(kind: Kind, symbol: Option<Token>, span: Span, taken: Range<usize>) -> Self {
        let with = [symbol.map(|symbol| Piece::new(symbol, None, span)), None, None];
        Self { kind, symbol, span, taken, with, cost: 1, penalty: 0 }
    }

    pub(super) fn with(&self) -> impl Iterator<Item = &Piece> + Clone {
        self.with.iter().flatten()
    }

    fn edit(&self, text: &str) -> Edit {
        let swapped =
            (self.kind == Kind::Swap).then(|| text[self.span.range()].chars().rev().collect());
        Edit::replace(
            self.span,
            swapped.unwrap_or(self.symbol.map_or("", Token::symbol).to_owned()),
        )
    }

    fn describe(&self, text: &str) -> String {
        let (old, new) = (&text[self.span.range()], self.symbol.unwrap_or(Junk));
        match self.kind {
            Kind::Insert if new.is_separator() => format!("insert a {}", new.name()),
            Kind::Insert => format!("insert a `{}`", new.symbol()),
            Kind::Replace => format!("change {} to `{}`", quote(old), new.symbol()),
            Kind::Swap => format!("swap `{}` and `{}`", &old[..1], &old[1..]),
            Kind::Delete if old.trim().is_empty() => "join the digits".to_owned(),
            Kind::Delete => format!("delete the {}", quote(old)),
        }
    }
}

/// Some moves as one fix.
pub(super) fn fix(text: &str, moves: &[&Move]) -> Fix {
    let mut said: Vec<String> = moves.iter().map(|each| each.describe(text)).collect();
    said.dedup();
    let message = match &said[..] {
        [one] if moves.len() > 1 => format!("{one}, {} times", moves.len()),
        [_] | [_, _] => said.join(" and "),
        _ => format!("make {} changes", moves.len()),
    };
    let mut fix = Fix::new(message, []);
    fix.edits.extend(moves.iter().map(|each| each.edit(text)));
    fix
}

/// `word` after some moves, which are in order.
pub(super) fn moved<'a>(word: &[Piece], moves: impl IntoIterator<Item = &'a Move>) -> Vec<Piece> {
    let (mut result, mut done) = (Vec::with_capacity(word.len() + 4), 0);
    for each in moves {
        result.extend(word[done..each.taken.start].iter().chain(each.with()));
        done = each.taken.end;
    }
    result.extend_from_slice(&word[done..]);
    result
}

pub(super) struct Moves<'a> {
    pub(super) text: &'a str,
    pub(super) word: &'a [Piece],
    /// The points written, ascending.
    pub(super) points: OnceCell<Vec<u32>>,
}

impl Moves<'_> {
    /// Every move that starts at the piece `i`, or just before it.
    pub(super) fn at(&self, i: usize) -> Vec<Move> {
        let (last, piece) = (i.checked_sub(1).map(|i| self.word[i]), self.word.get(i));
        let start = last.map_or(extent(self.word).start, |last| last.span().end);
        let gap = Span::new(start, piece.map_or(start, |piece| piece.span().start));
        let is_blank = self.text[gap.range()].chars().all(|c| " \t".contains(c));
        // A separator replaces spaces, an opening bracket follows them, and all else precedes them.
        let place = |symbol: Token| match symbol {
            Comma | Bar if is_blank => gap,
            _ => Span::at(if symbol.is_opener() { gap.end } else { gap.start }),
        };
        let insert = |symbol| Move::new(Kind::Insert, Some(symbol), place(symbol), i..i);
        let mut moves = Vec::with_capacity(16);
        // A piece with no text of its own is part of what another fix writes.
        moves.extend(
            SYMBOLS
                .map(insert)
                .into_iter()
                .filter(|_| piece.is_none_or(|piece| piece.span().len() > 0)),
        );
        let Some(piece) = piece.filter(|piece| piece.span().len() > 0) else { return moves };
        let delete = Move::new(Kind::Delete, None, piece.span(), i..i + 1);
        if piece.stand_in || piece.token == Point {
            // Losing a point is the last resort, unless it stands outside all brackets.
            let is_bare = piece.token == Point && last.is_none_or(|last| last.token == CloseParen);
            moves.push(Move { cost: if is_bare { 1 } else { 3 }, penalty: 4, ..delete });
        } else {
            let replace = |symbol| Move::new(Kind::Replace, Some(symbol), piece.span(), i..i + 1);
            moves.extend(SYMBOLS.into_iter().filter(|&symbol| symbol != piece.token).map(replace));
            moves.push(delete);
        }

        let mut window = self.word[i..].iter().take_while(|piece| !piece.stand_in).fuse();
        let window = [(); 3].map(|()| window.next().map(|piece| (piece.token, piece.span())));
        let mut add = |kind, symbol, span, count| {
            moves.extend(self.relexed(Move::new(kind, symbol, span, i..i + count)))
        };
        let around = |at: usize| Span::new(at - 1, at + 1);
        for at in (piece.span().start + 1..piece.span().end)
            .take(WINDOW)
            .filter(|_| matches!(window[0], Some((Point, _))))
        {
            [Comma, Bar].into_iter().for_each(|new| add(Kind::Insert, Some(new), Span::at(at), 1));
        }
        match window {
            [Some((Point, a)), Some((Point, b)), _] => {
                add(Kind::Delete, None, Span::new(a.end, b.start), 2)
            }
            [Some((Point, _)), Some((_, b)), Some((Point, _))] => {
                add(Kind::Delete, None, b, 3);
                [b.start, b.end].into_iter().for_each(|at| add(Kind::Swap, None, around(at), 3));
            }
            // That swap was among the moves of the point before.
            [_, Some((Point, _)), _] if last.is_some_and(|last| last.token == Point) => {}
            [Some((_, a)), Some((_, b)), _] if a.end == b.start => {
                add(Kind::Swap, None, around(a.end), 2)
            }
            _ => {}
        }
        moves
    }

    /// Completes a move by lexing its result, unless that has more faulty points.
    fn relexed(&self, change: Move) -> Option<Move> {
        let taken = &self.word[change.taken.clone()];
        let whole = extent(taken);
        let old = &self.text[whole.range()];
        let is_plain = |byte: u8| byte.is_ascii_digit() || b"()[],| ".contains(&byte);
        (old.len() <= WINDOW && old.bytes().all(is_plain)).then_some(())?;
        (change.kind != Kind::Swap || !self.text[change.span.range()].contains(' '))
            .then_some(())?;
        (taken.len() != 2
            || change.kind != Kind::Delete
            || self.text[change.span.range()].trim().is_empty())
        .then_some(())?;
        let (start, end) = (change.span.start - whole.start, change.span.end - whole.start);
        let new = [&old[..start], &change.edit(self.text).text, &old[end..]].concat();
        let with: Vec<Piece> = stand_ins(&new, whole).collect();
        let has_zero =
            new.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.starts_with('0'));
        let is_sound = |piece: &Piece| piece.token != Point || piece.value.is_some();
        (new != old && !has_zero && with.len() <= 3 && with.iter().all(is_sound)).then_some(())?;

        let values =
            |pieces: &[Piece]| pieces.iter().filter_map(|piece| piece.value).collect::<Vec<_>>();
        let (lost, gained) = (values(taken), values(&with));
        let points = self.points.get_or_init(|| {
            let mut points = values(self.word);
            points.sort_unstable();
            points
        });
        let count =
            |x: u32| points.partition_point(|&p| p <= x) - points.partition_point(|&p| p < x);
        let among = |list: &[u32], x: u32| list.iter().filter(|&&p| p == x).count();
        let mended = lost.iter().filter(|&&x| x == 0 || count(x) > 1).count();
        let made =
            gained.iter().filter(|&&x| count(x) + among(&gained, x) > among(&lost, x) + 1).count();
        let kept = points.iter().rev().take(3).filter(|x| !lost.contains(x));
        let growth = i64::from(*kept.chain(&gained).max().unwrap_or(&0))
            - i64::from(*points.last().unwrap_or(&0));
        let unwritten = growth + lost.len() as i64 - gained.len() as i64;
        let penalty = ((made as i64 - mended as i64) << 40) + 4 * unwritten;
        let with = [0, 1, 2].map(|k| with.get(k).copied());
        // A point far above all others is seldom meant, unless only a space parts its digits.
        let cost = 1 + u32::from(growth > 3 && !old.contains(' '));
        (made <= mended).then_some(Move { with, cost, penalty, ..change })
    }
}
