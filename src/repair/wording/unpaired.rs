//! Which brackets have no partner as the text stands. Only those are said to have none.
//!
//! A repair of `[[1,2,3]` may close the inner bracket after the 2. But as written that one has a
//! partner, so the error points at the outer one.

use std::cell::OnceCell;

use crate::repair::piece::Piece;
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{BRACKETS, ROUND};

pub(crate) struct Unpaired<'a> {
    row: &'a [Piece],
    census: OnceCell<Census>,
    /// The brackets that an error has blamed already.
    blamed: Vec<Piece>,
}

struct Census {
    /// In the order of the text.
    unpaired: Vec<Piece>,
    /// Where those start that pair with one of the other kind, or with none, among all the brackets.
    misplaced: Vec<usize>,
}

/// What may be said of a bracket that a repair blames.
pub(super) enum Blame {
    /// This one, which may be another of the same kind, has no partner.
    Unpaired(Piece),
    /// It may have one, so all that is sure is that it does not fit.
    OutOfPlace,
}

impl<'a> Unpaired<'a> {
    pub(crate) fn among(row: &'a [Piece]) -> Self {
        Self { row, census: OnceCell::new(), blamed: Vec::new() }
    }

    pub(super) fn blame(&mut self, bracket: Piece) -> Blame {
        let Census { unpaired, misplaced } = self.census.get_or_init(|| census(self.row));
        let start = bracket.span().start;
        let is_free = |it: &&Piece| it.is(bracket.symbol) && !self.blamed.contains(it);
        let nearest =
            unpaired.iter().filter(is_free).min_by_key(|it| it.span().start.abs_diff(start));
        let is_misplaced = misplaced.binary_search(&start).is_ok();
        match nearest {
            Some(&nearest) if nearest == bracket || !is_misplaced => {
                self.blamed.push(nearest);
                Blame::Unpaired(nearest)
            }
            _ => Blame::OutOfPlace,
        }
    }

    /// How many brackets in one of `symbols` have no partner.
    pub(super) fn count(&self, symbols: [Token; 2]) -> usize {
        let unpaired = &self.census.get_or_init(|| census(self.row)).unpaired;
        unpaired.iter().filter(|piece| symbols.contains(&piece.symbol)).count()
    }

    pub(super) fn has(&self, bracket: &Piece) -> bool {
        let unpaired = &self.census.get_or_init(|| census(self.row)).unpaired;
        unpaired.binary_search_by_key(&bracket.span(), Piece::span).is_ok()
    }
}

/// A bracket is unpaired if it is so both among its own kind and among all brackets.
fn census(row: &[Piece]) -> Census {
    let mut misplaced: Vec<usize> =
        without_partners(row, |_| true).map(|it| it.span().start).collect();
    misplaced.sort_unstable();
    let round = without_partners(row, |piece| piece.is_in(ROUND));
    let square = without_partners(row, |piece| !piece.is_in(ROUND));
    let is_misplaced = |piece: &Piece| misplaced.binary_search(&piece.span().start).is_ok();
    let mut unpaired: Vec<Piece> = round.chain(square).filter(is_misplaced).collect();
    unpaired.sort_unstable_by_key(Piece::span);
    Census { unpaired, misplaced }
}

/// Among the written brackets that count, those that do not pair with one of their own kind.
fn without_partners(row: &[Piece], counts: fn(&Piece) -> bool) -> impl Iterator<Item = Piece> {
    let mut matcher = Matcher::default();
    let mut found: Vec<u32> = Vec::new();
    for (at, piece) in (0u32..).zip(row) {
        if !piece.is_in(BRACKETS) || piece.stand_in || !counts(piece) {
            continue;
        }
        match matcher.feed(piece.symbol, at) {
            Some(opener) if row[opener as usize].is(piece.symbol.mirrored()) => {}
            Some(opener) => found.extend([opener, at]),
            None if piece.depth_change() < 0 => found.push(at),
            None => {}
        }
    }
    found.extend(matcher.open());
    found.into_iter().map(|at| row[at as usize])
}
