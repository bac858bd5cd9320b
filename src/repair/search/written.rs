//! The points that a row has: which are faulty, which are not written, and what a move does to them.
//!
//! The search cannot read a point that is 0 or above the degree. It can read a repeated point once,
//! at whichever writing, so each has a bit in an attempt's memory.

use super::SHORT;
use crate::repair::Demands;
use crate::repair::piece::{Piece, values};
use crate::syntax::Token;

/// With more faulty points than this, the search leaves them all to be reported one by one.
const MOST_FAULTS: usize = 12;
/// So it does with more different repeated points than this, which are seldom as many slips.
const MOST_REPEATED: usize = 4;
/// The most unwritten points that are kept as guesses.
const MOST_GUESSES: usize = 256;

/// The repeated points that an attempt has read, one bit for each.
pub(super) type Seen = u16;

struct Repeat {
    point: u32,
    /// The index of the piece of its last writing.
    last: usize,
}

pub(super) struct Written {
    /// The values of the points, ascending, each as often as it is written.
    sorted: Vec<u32>,
    /// The largest point that is allowed.
    most: u32,
    /// The faults, if the search is to mend them.
    are_judged: bool,
    repeats: Vec<Repeat>,
    /// How many faults it is not to mend.
    pub(super) ignored: u32,
    guesses: Vec<u32>,
}

/// What a move does to the points.
#[derive(Debug, PartialEq)]
pub(super) struct Effect {
    /// How many that are 0 or repeated it takes.
    pub(super) mended: i64,
    /// By how much it raises the largest, and the number below the largest that are not written.
    pub(super) growth: i64,
    pub(super) unwritten: i64,
}

impl Written {
    pub(super) fn of(row: &[Piece], rules: Demands) -> Self {
        let mut sorted: Vec<u32> = values(row).collect();
        sorted.sort_unstable();
        let most = rules.degree.unwrap_or(u32::MAX);
        let mut written =
            Self { sorted, most, are_judged: false, repeats: vec![], ignored: 0, guesses: vec![] };
        let limit = written.largest().saturating_add(1).min(most);
        let guesses = written.unwritten().take_while(|&point| point <= limit);
        written.guesses = guesses.take(MOST_GUESSES).collect();
        if rules.points {
            written.find_faults(row);
        }
        written
    }

    fn find_faults(&mut self, row: &[Piece]) {
        let is_own_point = |piece: &&Piece| piece.is_point() && !piece.stand_in;
        let own = || row.iter().filter(is_own_point);
        let above = own().filter(|point| point.value().is_none_or(|x| x > self.most)).count();
        let zeros = self.count(0);
        let repeated = || self.sorted[zeros..].chunk_by(u32::eq).filter(|same| same.len() > 1);
        let faults = above + zeros + repeated().map(|same| same.len() - 1).sum::<usize>();
        // One wrong key for a digit can cut many numbers short, and so repeat them.
        let has_junk = || row.iter().any(|piece| piece.is(Token::Junk));
        let has_too_many_repeats = repeated().count() > MOST_REPEATED && !has_junk();
        let are_too_many = faults > MOST_FAULTS || has_too_many_repeats;
        // Several points above the degree are likelier to mean that the degree is wrong.
        if are_too_many || above > 1 || row.len() > SHORT || self.guesses.is_empty() {
            self.ignored = faults as u32;
            return;
        }
        let repeat = |same: &[u32]| {
            let is_writing = |piece: &Piece| !piece.stand_in && piece.value() == Some(same[0]);
            Some(Repeat { point: same[0], last: row.iter().rposition(is_writing)? })
        };
        let repeats: Vec<Repeat> = repeated().filter_map(repeat).collect();
        // No move can mend a point that only fixes write.
        self.ignored = (repeated().count() - repeats.len()) as u32;
        self.repeats = repeats;
        self.are_judged = faults > 0;
    }

    pub(super) fn has_faults(&self) -> bool {
        self.are_judged
    }

    /// An attempt's memory after it reads `piece`, if it can.
    #[inline]
    pub(super) fn read(&self, seen: Seen, piece: &Piece) -> Option<Seen> {
        if !self.are_judged || !piece.is_point() {
            return Some(seen);
        }
        if self.is_out_of_range(piece) {
            return None;
        }
        let Some(index) = self.index_of_repeat(piece) else { return Some(seen) };
        if seen & 1 << index == 0 { Some(seen | 1 << index) } else { None }
    }

    /// The bits of the repeated points that are still to be written from the piece `at` on. The others
    /// are forgotten, so that attempts can merge.
    pub(super) fn still_ahead(&self, at: usize) -> Seen {
        let ahead = self.repeats.iter().enumerate().filter(|(_, repeat)| repeat.last >= at);
        ahead.map(|(index, _)| 1 << index).sum()
    }

    fn is_out_of_range(&self, point: &Piece) -> bool {
        !point.stand_in && point.value().is_none_or(|x| x == 0 || x > self.most)
    }

    fn index_of_repeat(&self, point: &Piece) -> Option<usize> {
        self.repeats.iter().position(|repeat| Some(repeat.point) == point.value())
    }

    pub(super) fn is_repeated(&self, piece: &Piece) -> bool {
        !piece.stand_in && self.index_of_repeat(piece).is_some()
    }

    pub(super) fn is_faulty(&self, piece: &Piece) -> bool {
        let is_judged = self.are_judged && piece.is_point();
        is_judged && (self.is_out_of_range(piece) || self.is_repeated(piece))
    }

    fn count(&self, point: u32) -> usize {
        let start = self.sorted.partition_point(|&x| x < point);
        self.sorted[start..].partition_point(|&x| x == point)
    }

    /// The largest point that is in range.
    fn largest(&self) -> u32 {
        let end = self.sorted.partition_point(|&x| x <= self.most);
        self.sorted[..end].last().copied().unwrap_or(0)
    }

    /// The points that are not written, ascending.
    pub(super) fn unwritten(&self) -> impl Iterator<Item = u32> {
        let mut written = self.sorted.iter().peekable();
        (1..=u32::MAX).filter(move |&point| {
            while written.next_if(|&&x| x < point).is_some() {}
            written.peek() != Some(&&point)
        })
    }

    /// The first of those, up to just above the largest.
    pub(super) fn guesses(&self) -> &[u32] {
        &self.guesses
    }

    pub(super) fn growth_by(&self, point: u32) -> i64 {
        point.saturating_sub(self.largest()).into()
    }

    /// The effect of a move that takes the points `lost` and writes the points `gained`, unless one of
    /// those is new and faulty.
    pub(super) fn effect(
        &self,
        lost: impl Iterator<Item = u32>,
        gained: impl Iterator<Item = u32>,
    ) -> Option<Effect> {
        let mut lost: Vec<u32> = lost.collect();
        let mut new = Vec::new();
        for point in gained {
            match lost.iter().position(|&x| x == point) {
                Some(kept) => _ = lost.swap_remove(kept),
                None if point > self.most || self.count(point) > 0 || new.contains(&point) => {
                    return None;
                }
                None => new.push(point),
            }
        }
        let is_kept = |&&point: &&u32| self.count(point) > 1 || !lost.contains(&point);
        let largest = self.sorted.iter().rfind(is_kept).max(new.iter().max()).copied();
        let growth = i64::from(largest.unwrap_or(0)) - i64::from(*self.sorted.last().unwrap_or(&0));
        let mended = lost.iter().filter(|&&x| x == 0 || self.count(x) > 1).count() as i64;
        let unwritten = growth + lost.len() as i64 - new.len() as i64;
        Some(Effect { mended, growth, unwritten })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::piece::{Row, pieces};

    fn written(text: &str) -> Written {
        Written::of(&pieces(text).collect::<Row>(), Demands { points: true, ..Demands::default() })
    }

    #[test]
    fn joining_two_digits_can_mend_a_repeat() {
        let effect = written("1 1 2 10").effect([1, 2].into_iter(), [12].into_iter());
        assert_eq!(effect, Some(Effect { mended: 1, growth: 2, unwritten: 3 }));
        assert_eq!(written("1 2 12").effect([1, 2].into_iter(), [12].into_iter()), None);
    }

    #[test]
    fn many_repeats_are_left_alone_unless_a_key_may_have_caused_them() {
        assert!(written("1 2 3 4 1 2 3 4").has_faults());
        assert_eq!(written("1 2 3 4 5 1 2 3 4 5").ignored, 5);
        assert!(written("1 2 3 4 5 !1 !2 !3 !4 !5").has_faults());
    }

    #[test]
    fn a_repeated_point_is_read_once_and_a_zero_never() {
        let row: Row = pieces("4 4 0 2").collect();
        let written = written("4 4 0 2");
        let seen = written.read(0, &row[0]).unwrap();
        assert_eq!([1, 2, 3].map(|at| written.read(seen, &row[at])), [None, None, Some(seen)]);
        assert_eq!(written.guesses(), [1, 3, 5]);
    }
}
