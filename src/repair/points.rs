//! Explains faulty points: repeated, zero, too large, or above the degree.
//!
//! The points are sorted, so that all writings of one stand together. In `(1,2,1)(0,3)` that finds
//! one zero and one repeat, and each is offered a point that is not in use.

use super::arrows::{REWRITTEN, arrows, product, union, union_fix};
use super::foreign::as_images;
use super::piece::{Piece, Row, spelled};
use super::wording::say;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::formats::faults::{above_degree, too_large, twice};
use crate::limits::MAX_ERRORS;
use crate::syntax::ast::Ast;

/// A point that is written more often than this is not renumbered.
const MOST_RENUMBERED: usize = 100;

/// All the writings of one point, in the order of the text.
type Writings<'a> = &'a [Piece];

/// Reports the faulty points of `text`, whose `row` is as best repaired. None may exceed `most`.
pub(super) fn judge(text: &str, ast: Option<&Ast>, mut row: Row, most: u32, report: &mut Report) {
    let repaired = (ast.is_none() && text.len() <= REWRITTEN).then(|| spelled(&row));
    report_out_of_range(&row, most, report);
    row.retain(|piece| piece.value().is_some());
    // What another fix writes comes first, so that the text itself is blamed.
    row.sort_by_key(|point| (point.value(), !point.stand_in));
    let mut points = Points { text, sorted: &row, repeats: repeats(&row), most, last_offered: 0 };
    let is_list = points.is_list_of_images();
    if !is_list {
        points.report_zero(report);
    }
    let Some(&first) = points.repeats.first() else { return };
    if is_list && text.matches(['(', '[']).count() > 1 {
        return report.slip(repeated(first));
    }
    let word = match ast {
        Some(ast) => arrows(ast),
        None => repaired.and_then(|repaired| union(&repaired)),
    };
    points.report_repeats(ast, word.map(|word| union_fix(text, word)), is_list, report);
}

fn report_out_of_range(row: &[Piece], most: u32, report: &mut Report) {
    for point in row.iter().filter(|piece| piece.is_point() && !piece.stand_in) {
        match point.value() {
            None => report.habit(too_large(point.span())),
            Some(x) if x > most => report.habit(above_degree(point.span(), x, most)),
            Some(_) => {}
        }
    }
}

/// The points that the text writes again, in the order of their second writings.
fn repeats(sorted: &[Piece]) -> Vec<Writings<'_>> {
    let all = sorted.chunk_by(|a, b| a.value() == b.value());
    let mut repeats: Vec<_> = all.filter(|same| same.len() > 1 && !same[1].stand_in).collect();
    repeats.sort_unstable_by_key(|same| same[1].span());
    repeats
}

struct Points<'a> {
    text: &'a str,
    sorted: &'a [Piece],
    repeats: Vec<Writings<'a>>,
    most: u32,
    /// The last unused point that a fix has offered.
    last_offered: u32,
}

impl Points<'_> {
    fn zero(&self) -> Option<Piece> {
        self.sorted.first().copied().filter(|least| least.value() == Some(0))
    }

    /// In a list of images, every repeat and zero comes of one misunderstanding. One repeat alone is
    /// likelier to be a slip.
    fn is_list_of_images(&self) -> bool {
        let has_other_sign = self.zero().is_some() || self.text.starts_with("[[");
        let fewest_repeats = if has_other_sign { 1 } else { 2 };
        self.repeats.len() >= fewest_repeats && as_images(self.text).is_some()
    }

    fn report_zero(&mut self, report: &mut Report) {
        let Some(zero) = self.zero() else { return };
        let is_only_fault = report.is_empty() && self.repeats.is_empty();
        let raised = if is_only_fault { self.raise_all() } else { None };
        let fix = raised.or_else(|| self.renumber(&[zero]));
        report.slip(say(Code::PointZero, zero.span(), "").fix(fix));
    }

    fn raise_all(&self) -> Option<Fix> {
        let raise = |old: &Piece| {
            let point = old.value().filter(|&x| x < self.most)?;
            Some(Edit::replace(old.span(), (point + 1).to_string()))
        };
        let edits: Vec<Edit> = self.sorted.iter().map(raise).collect::<Option<_>>()?;
        Some(Fix::new("if the word counts from 0, add 1 to every point", edits))
    }

    fn renumber(&mut self, writings: Writings<'_>) -> Option<Fix> {
        let mut edits = Vec::new();
        for old in writings.iter().take(MOST_RENUMBERED) {
            let is_unused =
                |&x: &u32| self.sorted.binary_search_by_key(&Some(x), Piece::value).is_err();
            self.last_offered = (self.last_offered + 1..=self.most).find(is_unused)?;
            edits.push(Edit::replace(old.span(), self.last_offered.to_string()));
        }
        (edits.len() == writings.len()).then(|| Fix::new("use a new point", edits))
    }

    /// `union` writes the word anew. It comes first for a word with no other fault, and else last.
    fn report_repeats(
        &mut self,
        ast: Option<&Ast>,
        mut union: Option<Fix>,
        is_list: bool,
        report: &mut Report,
    ) {
        let first = self.repeats[0];
        let mut error = repeated(first);
        let sound_ast = if report.is_empty() { ast } else { None };
        if let Some(ast) = sound_ast {
            error = error.fix(union.take());
            if self.are_across_components(ast) {
                let product = product(ast);
                return report.slip(error.note(product.note).fix(product.fix));
            }
        }
        let is_one_fault = is_list || !error.fixes.is_empty();
        if sound_ast.is_some() && matches!(self.repeats[..], [[_, _]]) {
            error = error.fix(without_second(self.text, first));
        }
        if self.repeats.len() == 1 || !is_one_fault {
            error = error.fix(self.renumber(&first[1..]));
        }
        report.slip(error.fix(union));
        if is_one_fault {
            return;
        }
        for index in 1..self.repeats.len().min(MAX_ERRORS + 1) {
            let same = self.repeats[index];
            report.slip(repeated(same).fix(self.renumber(&same[1..])));
        }
    }

    /// Whether no component repeats a point within itself.
    fn are_across_components(&self, ast: &Ast<'_>) -> bool {
        let ends: Vec<usize> = ast.components().map(|component| component.span().end).collect();
        let component = |point: &Piece| ends.partition_point(|&end| end < point.span().end);
        self.repeats.iter().all(|same| same.iter().map(component).is_sorted_by(|a, b| a < b))
    }
}

fn repeated(same: Writings<'_>) -> Diagnostic {
    let point = same[0].value().unwrap_or(0);
    let error = twice(point, same[0].span(), same[1].span());
    let Some(third) = same.get(2) else { return error };
    let message = format!("point {point} occurs {} times", same.len());
    Diagnostic { message, ..error.label(third.span(), "and again") }
}

/// The fix that drops the second writing of a point, with one separator.
fn without_second(text: &str, same: Writings<'_>) -> Fix {
    let second = same[1].span();
    let before = text[..second.start].trim_end();
    let after = text[second.end..].trim_start();
    let span = match before.strip_suffix([',', '|']) {
        Some(before) => Span::new(before.len(), second.end),
        None => Span::new(second.start, text.len() - after.len() + 1),
    };
    let closes = after.starts_with(')') && text[..same[0].span().start].trim_end().ends_with('(');
    let why = if closes { ", as a cycle closes by itself" } else { "" };
    Fix::replace(format!("leave out the second{why}"), span, "")
}
