//! Cuts a text into cycles, however each is spelled: `(1,2)`, `(1 2)`, `(12)`, `(1->2->1)`.
//!
//! That takes telling a number from digits that are run together. `(126)(35)(4)` has six points,
//! and `(1 12 8 10)` has four.

use std::collections::HashSet;

use crate::diagnostic::Span;
use crate::repair::lists::outermost;
use crate::repair::piece::{Piece, Row, repeats, values};
use crate::repair::stray::lexemes::{LEFT_ARROW, lexeme_at, plain_character};
use crate::syntax::Token;
use crate::syntax::symbols::{CLOSERS, OPENERS, SEPARATORS};

/// There are nine digits, and the first may come again.
const MOST_DIGITS: usize = 10;
/// Between plain spaces, a smaller number is likelier to be a point than to have lost a space.
const LEAST_UNUSUAL: u32 = 20;
/// The same between spaces such as `\,`, which the author sees in print.
const LEAST_UNUSUAL_IN_PRINT: u32 = 100;

/// The outermost brackets of a text.
#[derive(Default)]
pub(super) struct Run<'a> {
    /// The points of each. They are distinct, and each goes to the next.
    pub(super) cycles: Vec<Row>,
    /// Commas or the like stand between them.
    pub(super) has_commas: bool,
    /// The trees, and whatever else is no plain cycle.
    pub(super) others: Vec<&'a [Piece]>,
    /// The numbers that are read as several points.
    pub(super) split: Vec<Span>,
    /// Where those have lost a comma, and where a cycle has a space for one.
    pub(super) gaps: Vec<Span>,
}

impl<'a> Run<'a> {
    pub(super) fn of(text: &str, row: &'a [Piece], least: Least) -> Self {
        let mut run = Self::default();
        for group in outermost(row) {
            if [",", ";", "."].contains(&&text[group[0].span().range()]) {
                run.has_commas |= group[0].span().end < row[row.len() - 1].span().end;
                continue;
            }
            let is_spaced = is_spaced(group);
            let taken = values(if is_spaced { group } else { &[] }).chain([0]).collect();
            let mut points = Row::new();
            for three in group.windows(3).filter(|three| three[1].is_point()) {
                let [before, number] = [three[0], three[1]];
                if is_spaced && before.is_point() {
                    run.gaps.push(Span::new(before.span().end, number.span().start));
                }
                let several = if is_lone(three) && !is_below(&number, least.alone) {
                    digits(text, &number)
                } else if !is_lone(three) && is_spaced && !is_below(&number, least.between_spaces) {
                    digits(text, &number).filter(|digits| are_new(digits, &taken))
                } else {
                    None
                };
                if let Some(several) = &several {
                    run.split.push(number.span());
                    run.gaps.extend(several[1..].iter().map(|digit| Span::at(digit.span().start)));
                }
                points.extend(several.unwrap_or(vec![number]));
            }
            match cycle(text, group, points) {
                Some(cycle) => run.cycles.push(cycle),
                None => run.others.push(group),
            }
        }
        run
    }

    pub(super) fn has_spaces(&self) -> bool {
        self.gaps.iter().any(|gap| !gap.is_empty())
    }
}

/// Which numbers of a text are large enough to be taken for digits.
#[derive(Clone, Copy)]
pub(super) struct Least {
    /// In its brackets. In `(4 10)(11)(12)` none is, as they may all be fixed points.
    pub(super) alone: u32,
    /// In `(5 10)(4 23)` one point surely has two digits, and so 23 is a point as well.
    pub(super) between_spaces: u32,
}

impl Least {
    pub(super) fn likeliest(text: &str, row: &[Piece]) -> Self {
        let usual = if text.contains(['\\', '~']) { LEAST_UNUSUAL_IN_PRINT } else { LEAST_UNUSUAL };
        let mut largest_point = 1;
        let mut lone = Vec::new();
        for three in row.windows(3) {
            let Some(number) = three[1].value() else { continue };
            let is_listed = three[0].is_in(SEPARATORS) || three[2].is_in(SEPARATORS);
            if is_lone(three) && digits(text, &three[1]).is_some() {
                lone.push(number);
            } else if is_listed || number < usual || digits(text, &three[1]).is_none() {
                largest_point = number.max(largest_point);
            }
        }
        let last_fixed = largest_point.saturating_add(lone.len() as u32);
        let may_be_fixed = largest_point > 9 && lone.iter().all(|&number| number <= last_fixed);
        let between_spaces = 10u32.saturating_pow(largest_point.ilog10() + 1).max(usual);
        Self { alone: if may_be_fixed { u32::MAX } else { 0 }, between_spaces }
    }
}

fn is_lone(three: &[Piece]) -> bool {
    three[0].is_in(OPENERS) && three[2].is_in(CLOSERS)
}

fn is_below(number: &Piece, bound: u32) -> bool {
    number.value().is_some_and(|value| value < bound)
}

fn are_new(digits: &[Piece], written: &HashSet<u32>) -> bool {
    repeats(digits) == 0 && values(digits).all(|digit| !written.contains(&digit))
}

/// A point for each digit of a `number`, if it has several and those could be points.
fn digits(text: &str, number: &Piece) -> Option<Row> {
    let digit = |(at, c): (usize, char)| {
        let value = plain_character(c).to_digit(10).filter(|&digit| digit > 0 || at == 0)?;
        let span = Span::new(at, at + c.len_utf8()).shifted(number.span().start);
        Some(Piece::read("1", span).with_value(Some(value)))
    };
    let digits: Row =
        text[number.span().range()].char_indices().map(digit).collect::<Option<_>>()?;
    let is_double = digits.len() == 2 && repeats(&digits) > 0;
    ((2..=MOST_DIGITS).contains(&digits.len()) && !is_double).then_some(digits)
}

/// What a `group` holds, if its brackets are round.
fn inside(group: &[Piece]) -> Option<&[Piece]> {
    let [opener, inside @ .., closer] = group else { return None };
    (opener.is(Token::OpenParen) && closer.is(Token::CloseParen)).then_some(inside)
}

fn is_spaced(group: &[Piece]) -> bool {
    inside(group).is_some_and(|inside| inside.iter().all(Piece::is_point))
}

/// The `points` of a `group` as a cycle, if the same comma, arrow or other sign stands between them all.
fn cycle(text: &str, group: &[Piece], mut points: Row) -> Option<Row> {
    let inside = inside(group)?;
    if !is_spaced(group) {
        let joint = inside.get(1).filter(|it| it.is(Token::Comma) || it.is(Token::Junk))?;
        let shown = |piece: &Piece| &text[piece.span().range()];
        let is_same =
            |it: &Piece| it.is(joint.symbol) && (it.is(Token::Comma) || shown(it) == shown(joint));
        let are_alike = inside.iter().skip(1).step_by(2).all(is_same);
        if !are_alike || inside.len() + 1 != 2 * points.len() {
            return None;
        }
        if lexeme_at(text, joint.span()) == Some(LEFT_ARROW) {
            points.reverse();
        }
    }
    if points.len() > 2 && points[0].value() == points[points.len() - 1].value() {
        points.pop();
    }
    // A long number alone is likelier to be points that have run together than a fixed one.
    let is_long_number = points.len() == 1 && !is_below(&points[0], LEAST_UNUSUAL_IN_PRINT);
    let are_points = values(&points).count() == points.len();
    (are_points && repeats(&points) == 0 && !is_long_number).then_some(points)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::stray::readings;

    #[test]
    fn the_other_numbers_show_which_are_digits_and_a_cycle_has_one_kind_of_joint() {
        for (text, expected) in [
            ("(126)(35)(4)", "[[1,2,6],[3,5],[4]]"),
            ("(2 34)(1231)", "[[2,3,4],[1,2,3]]"),
            ("(5 10)(4 23)", "[[5,10],[4,23]]"),
            (r"(394\,10)(58)(23\,1)", "[[3,9,4,10],[5,8],[23,1]]"),
            ("(4 10)(11)(12)", "[[4,10],[11],[12]]"),
            ("(012)(13 15)(34)", "[[0,1,2],[13,15],[3,4]]"),
            ("(1->2->1)(1<-2<-3)(1;4)", "[[1,2],[3,2,1],[1,4]]"),
            ("(2,1 3)(1,,2)(1,2,)(1,2;3)(1,2,2,3)([1,2],3)(1007)", "[]"),
        ] {
            let row = &readings(text)[0].row;
            let cycles = Run::of(text, row, Least::likeliest(text, row)).cycles;
            let points: Vec<Vec<u32>> = cycles.iter().map(|it| values(it).collect()).collect();
            assert_eq!(format!("{points:?}").replace(' ', ""), expected);
        }
    }
}
