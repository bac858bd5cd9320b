//! The runs of points that dots or a dash may stand for.

use super::scanner::Scanner;
use crate::diagnostic::{Fix, FixKind, Span};
use crate::repair::piece::Piece;
use crate::syntax::Token;
use crate::syntax::symbols::{POINT, SEPARATORS, Symbols};

/// The most points that dots or a dash are spelled out to.
const LONGEST_RUN: i64 = 100;
/// The step of a run is taken from this many pieces before it, as in `1,3,`.
const PIECES_OF_A_STEP: usize = 4;

/// The points strictly between `first` and `last`, by the `step` before them if that fits, and else
/// one by one.
fn between(first: i64, last: i64, step: Option<i64>) -> Option<Vec<i64>> {
    let gap = last - first;
    let by = |step: i64| {
        let count = gap.checked_div(step)?;
        let fits = count * step == gap && (1..=LONGEST_RUN).contains(&count);
        fits.then(|| (1..count).map(|index| first + index * step).collect())
    };
    step.and_then(by).or_else(|| by(gap.signum()))
}

impl Scanner<'_> {
    /// The ways to fill in `1,3,…,9`, `1|…|4` or `1-5`, if the run is short and its step is plain.
    pub(super) fn runs(&self, span: Span) -> Vec<Fix> {
        let own =
            [Token::Comma, Token::Bar].into_iter().find(|&it| self.follows(Symbols::of(&[it])));
        let separators = if own.is_some() { own.as_slice() } else { self.separators() };
        separators.iter().filter_map(|&separator| self.run_with(span, separator)).collect()
    }

    fn run_with(&self, span: Span, separator: Token) -> Option<Fix> {
        let recent = self.row.iter().rev().take(PIECES_OF_A_STEP);
        let listed = recent.take_while(|piece| piece.is_in(POINT.or(SEPARATORS)));
        let mut before = listed.filter(|piece| piece.is_point());
        let from = before.next()?;
        let first = i64::from(from.value()?);
        let earlier = if self.touches(span, POINT) { None } else { before.next() };
        let step = earlier.and_then(Piece::value).map(|earlier| first - i64::from(earlier));
        let after = self.text[span.end..].trim_start_matches([',', '|', ' ']);
        let last: u32 = after.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;

        let mut text = separator.text().to_owned();
        for point in between(first, last.into(), step)? {
            text += &point.to_string();
            text += separator.text();
        }
        let span = Span::new(from.span().end, self.text.len() - after.len());
        Some(match separator {
            Token::Bar => {
                Fix::replace("write the branches out", span, text).of_kind(FixKind::RunOfBranches)
            }
            _ => Fix::replace("write the points out", span, text).of_kind(FixKind::RunOfPoints),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_keeps_its_step_where_that_fits() {
        assert_eq!(between(3, 9, Some(2)), Some(vec![5, 7]));
        assert_eq!(between(3, 6, Some(2)), Some(vec![4, 5]));
        assert_eq!(between(5, 2, None), Some(vec![4, 3]));
        assert_eq!(between(1, 1000, None), None);
    }
}
