//! Explains faulty points: repeated, zero, too large, or above the degree.

use super::foreign::as_images;
use super::piece::{Piece, Word, spelled};
use super::wording::say;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::formats::faults::{above_degree, too_large, twice};
use crate::limits::MAX_ERRORS;
use crate::semantics::equations::for_each_pair;
use crate::semantics::meaning::meaning;
use crate::syntax::ast::{Ast, Node, NodeKind};
use crate::syntax::driver::derivation;
use crate::transformation::Transformation;

/// The longest word that is written anew on a guess, and the longest product shown as a command.
pub(super) const REWRITTEN: usize = 4000;
const QUOTED: usize = 60;
pub(super) const UNION: &str = "write each point once, with all its arrows";

/// Reports the faulty points of `text`, whose `word` is as best repaired. None may exceed `most`.
pub(super) fn judge(text: &str, ast: Option<&Ast>, mut word: Word, most: u32, report: &mut Report) {
    let repaired = (ast.is_none() && text.len() <= REWRITTEN).then(|| spelled(&word));
    for point in word.iter().filter(|piece| piece.is("p") && !piece.stand_in) {
        match point.value {
            None => report.habit(too_large(point.span())),
            Some(x) if x > most => report.habit(above_degree(point.span(), x, most)),
            _ => {}
        }
    }
    word.retain(|piece| piece.value.is_some());
    // What another fix writes comes first, so that the text itself is blamed.
    word.sort_by_key(|point| (point.value, !point.stand_in));
    let writings = word.chunk_by(|a, b| a.value == b.value);
    let mut repeats = Vec::from_iter(writings.filter(|same| same.len() > 1 && !same[1].stand_in));
    repeats.sort_unstable_by_key(|same| same[1].span());
    let mut unused =
        (1..=most).filter(|&x| word.binary_search_by_key(&Some(x), |p| p.value).is_err());
    let mut renumber = |same: &[Piece]| {
        let edit = |(old, new): (&Piece, u32)| Edit::replace(old.span(), new.to_string());
        let fix = Fix::new("use a new point", same.iter().take(100).zip(&mut unused).map(edit));
        (fix.edits.len() == same.len()).then_some(fix)
    };

    // In a list of images, every repeat and zero comes of one misunderstanding.
    let zero = word.first().filter(|zero| zero.value == Some(0));
    let is_list = repeats.len() > usize::from(zero.is_none() && !text.starts_with("[["))
        && as_images(text).is_some();
    if let Some(zero) = zero.filter(|_| !is_list) {
        let raise = |old: &Piece| {
            Some(Edit::replace(old.span(), (old.value.filter(|&x| x < most)? + 1).to_string()))
        };
        let edits =
            (report.is_empty() && repeats.is_empty()).then(|| word.iter().map(raise).collect());
        let name = "if the word counts from 0, add 1 to every point";
        let fix = edits.flatten().map(|edits: Vec<Edit>| Fix::new(name, edits));
        report.slip(say(Code::PointZero, zero.span(), "").fix(fix.or_else(|| renumber(&[*zero]))));
    }
    let Some(&first) = repeats.first() else { return };
    if is_list && text.matches(['(', '[']).count() > 1 {
        return report.slip(repeated(first));
    }
    let arrows = ast.map_or_else(|| union(&repaired?), arrows);
    let mut anew = arrows.map(|word| Fix::replace(UNION, Span::trimmed(text), word));
    // Beside other faults, to write the word anew is the last resort.
    let ast = ast.filter(|_| report.is_empty());
    let mut error = repeated(first).fix(anew.take_if(|_| ast.is_some()));
    let is_one_fault = is_list || !error.fixes.is_empty();
    if let Some((note, fix)) = ast.and_then(|ast| product(ast, &repeats)) {
        return report.slip(error.note(note).fix(fix));
    } else if repeats.len() == 1 || !is_one_fault {
        let once = ast.filter(|_| matches!(repeats[..], [[_, _]])).map(|_| without(text, first));
        error = error.fix(once).fix(renumber(&first[1..]));
    }
    report.slip(error.fix(anew));
    for same in repeats[1..].iter().take_while(|_| !is_one_fault).take(MAX_ERRORS) {
        report.slip(repeated(same).fix(renumber(&same[1..])));
    }
}

fn repeated(same: &[Piece]) -> Diagnostic {
    let point = same[0].value.unwrap_or(0);
    let error = twice(point, same[0].span(), same[1].span());
    let Some(third) = same.get(2) else { return error };
    let message = format!("point {point} occurs {} times", same.len());
    Diagnostic { message, ..error.label(third.span(), "and again") }
}

/// The word with every arrow that `text` draws, if no point is sent two ways.
/// People write `[1,3][2,3]` for `[1|2,3]`, and `[1,2,1]` for `(1,2)`.
pub(super) fn union(text: &str) -> Option<String> {
    arrows(&derivation(text)?)
}

fn arrows(ast: &Ast<'_>) -> Option<String> {
    let points = Some(&ast.arena.points).filter(|points| !points.contains(&0))?;
    let (mut map, mut agree) = (Transformation::identity_on(points.iter().copied()), true);
    for is_drawn in [false, true] {
        for_each_pair(ast, &mut Vec::new(), |from, to, group| {
            let (from, to) = (points[from as usize], points[to as usize]);
            // A branch that ends in its own target, as in `[[1,3]|2,3]`, only names that again.
            if from != to || ast.group(group).kind() == NodeKind::Cycle {
                agree &= !is_drawn || map.apply(from) == to;
                map.set(from, to);
            }
        });
    }
    agree.then(|| map.to_string())
}

/// The note and the fix for a word whose points repeat only from one component to another.
fn product(ast: &Ast<'_>, repeats: &[&[Piece]]) -> Option<(String, Option<Fix>)> {
    let ends = Vec::from_iter(ast.components().map(|component| component.span().end));
    let own = |point: &Piece| ends.partition_point(|&end| end < point.span().end);
    repeats.iter().all(|same| same.iter().map(own).is_sorted_by(|a, b| a < b)).then_some(())?;
    let factors = (ast.text.len() <= REWRITTEN).then(|| ast.components().map(Node::text));
    let factors = Vec::from_iter(factors.into_iter().flatten());
    let command = match factors.join("*").replace(char::is_whitespace, "") {
        short if (1..=QUOTED).contains(&short.len()) => format!("`acn eval '{short}'`"),
        _ => "`acn eval`, with `*` between them".to_owned(),
    };
    let map = factors.into_iter().filter_map(meaning).reduce(|f, g| f.then(&g));
    let fix = map
        .map(|map| Fix::replace("multiply them from left to right", ast.span(), map.to_string()));
    Some((format!("components cannot share points; for their product, use {command}"), fix))
}

/// The fix that drops the second writing of a point, with one separator.
fn without(text: &str, same: &[Piece]) -> Fix {
    let (before, after) =
        (text[..same[1].span().start].trim_end(), text[same[1].span().end..].trim_start());
    let span = match before.strip_suffix([',', '|']) {
        Some(before) => Span::new(before.len(), same[1].span().end),
        None => Span::new(same[1].span().start, text.len() - after.len() + 1),
    };
    let closes = after.starts_with(')') && text[..same[0].span().start].trim_end().ends_with('(');
    let why = if closes { ", as a cycle closes by itself" } else { "" };
    Fix::replace(format!("leave out the second{why}"), span, "")
}
