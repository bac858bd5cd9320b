//! Which brackets have no partner as the text stands. Only those are said to have none.
//!
//! A repair of `[[1,2,3]` may close the inner bracket after the 2. But as written that one has a
//! partner, so the error points at the outer one.

use crate::repair::piece::Piece;
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{BRACKETS, OPENERS, ROUND};

pub(crate) struct Unpaired {
    /// In the order of the text.
    brackets: Vec<Piece>,
    /// Where those start that pair with one of the other kind, or with none, among all the brackets.
    misplaced: Vec<usize>,
    /// The brackets that an error has blamed already.
    blamed: Vec<Piece>,
}

impl Unpaired {
    /// A bracket is unpaired if it is so both among its own kind and among all brackets.
    pub(crate) fn among(row: &[Piece]) -> Self {
        let mut misplaced: Vec<usize> =
            without_partners(row, |_| true).map(|it| it.span().start).collect();
        misplaced.sort_unstable();
        let round = without_partners(row, |piece| piece.is_in(ROUND));
        let square = without_partners(row, |piece| !piece.is_in(ROUND));
        let is_misplaced = |piece: &Piece| misplaced.binary_search(&piece.span().start).is_ok();
        let mut brackets: Vec<Piece> = round.chain(square).filter(is_misplaced).collect();
        brackets.sort_unstable_by_key(Piece::span);
        Self { brackets, misplaced, blamed: Vec::new() }
    }

    /// The bracket without a partner that stands for one which a repair blames: that one, or another
    /// of the same kind. If there is none, all that is sure is that the `bracket` does not fit.
    pub(super) fn blame(&mut self, bracket: Piece) -> Option<Piece> {
        let start = bracket.span().start;
        let is_free = |it: &&Piece| it.is(bracket.symbol) && !self.blamed.contains(it);
        let free = self.brackets.iter().filter(is_free);
        let nearest = *free.min_by_key(|it| it.span().start.abs_diff(start))?;
        if nearest != bracket && self.misplaced.binary_search(&start).is_ok() {
            return None;
        }
        self.blamed.push(nearest);
        Some(nearest)
    }

    pub(super) fn count_openers(&self) -> usize {
        self.brackets.iter().filter(|piece| piece.is_in(OPENERS)).count()
    }

    pub(super) fn has(&self, bracket: &Piece) -> bool {
        self.brackets.binary_search_by_key(&bracket.span(), Piece::span).is_ok()
    }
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
