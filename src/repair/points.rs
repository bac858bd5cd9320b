//! Words the faults of points: repeated, zero, too large, or above the degree.
//!
//! The search mends a few of them. Where there are many, each is reported here, with no fix.

use super::Demands;
use super::piece::{Piece, Row};
use super::wording::say;
use crate::diagnostic::{Code, Diagnostic, Report, Span};
use crate::formats::faults::{above_degree, too_large, twice};
use crate::limits::MAX_ERRORS;

/// All the writings of each point that the text writes again, in the order of their second writings.
/// What a fix writes comes first, so that the text itself is blamed.
fn repeated_points(row: &[Piece]) -> Vec<Row> {
    let mut points: Row = row.iter().filter(|piece| piece.value().is_some()).copied().collect();
    points.sort_by_key(|point| (point.value(), !point.stand_in));
    let all = points.chunk_by(|a, b| a.value() == b.value());
    let repeats = all.filter(|same| same.len() > 1 && !same[1].stand_in);
    let mut repeats: Vec<Row> = repeats.map(Vec::from).collect();
    repeats.sort_unstable_by_key(|same| same[1].span());
    repeats
}

/// The error for a piece, if it is a point of the text that is 0 or too large.
fn out_of_range(piece: &Piece, rules: Demands) -> Option<Diagnostic> {
    if !piece.is_point() || piece.stand_in {
        return None;
    }
    match (piece.value(), rules.degree) {
        (None, _) => Some(too_large(piece.span())),
        (Some(0), _) => Some(say(Code::PointZero, piece.span(), "")),
        (Some(point), Some(degree)) if point > degree => {
            Some(above_degree(piece.span(), point, degree))
        }
        (Some(_), _) => None,
    }
}

fn repeated(same: &[Piece]) -> Diagnostic {
    let point = same[0].value().unwrap_or(0);
    let error = twice(point, same[0].span(), same[1].span());
    let Some(third) = same.get(2) else { return error };
    let message = format!("point {point} occurs {} times", same.len());
    Diagnostic { message, ..error.label(third.span(), "and again") }
}

/// The fault of a point of a grammatical row: one that is written within `near`, or else the first.
pub(super) fn fault_near(row: &[Piece], near: Span, rules: Demands) -> Option<Diagnostic> {
    let is_near = |piece: &Piece| piece.span().start <= near.end && near.start <= piece.span().end;
    let repeats = repeated_points(row);
    let near_range = row.iter().filter(|it| is_near(it)).find_map(|it| out_of_range(it, rules));
    near_range
        .or_else(|| Some(repeated(repeats.iter().find(|same| same.iter().any(is_near))?)))
        .or_else(|| row.iter().find_map(|piece| out_of_range(piece, rules)))
        .or_else(|| Some(repeated(repeats.first()?)))
}

/// The error for the first point that some pieces write again.
pub(super) fn first_repeat(row: &[Piece]) -> Option<Diagnostic> {
    Some(repeated(repeated_points(row).first()?))
}

/// Reports the faulty points that the search has left.
pub(super) fn report_each(row: &[Piece], rules: Demands, report: &mut Report) {
    row.iter().filter_map(|piece| out_of_range(piece, rules)).for_each(|it| report.habit(it));
    let repeats = repeated_points(row).into_iter().filter(|same| same[0].value() != Some(0));
    repeats.take(MAX_ERRORS + 1).for_each(|same| report.slip(repeated(&same)));
}
