//! Explains faulty points: repeated, zero, too large, or above the degree.

use std::collections::HashMap;

use super::foreign::as_images;
use super::piece::{Piece, edited, extent, spelled};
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

/// One writing of a point: its value, its piece, and the piece that opens its component.
type Writing = (u32, u32, u32);

/// Reports the faulty points of `text`, whose `pieces` are as best repaired.
pub(super) fn judge(
    text: &str,
    ast: Option<&Ast<'_>>,
    pieces: &[Piece],
    degree: Option<u32>,
    report: &mut Report,
) {
    let (mut written, mut depth, mut component) = (Vec::<Writing>::new(), 0, 0);
    for (at, piece) in (0..).zip(pieces) {
        component = if depth == 0 { at } else { component };
        depth += piece.depth();
        match (piece.value, degree) {
            _ if piece.stand_in || !piece.is("p") => {}
            (None, _) => report.habit(too_large(piece.span())),
            (Some(x), Some(degree)) if x > degree => {
                report.habit(above_degree(piece.span(), x, degree))
            }
            _ => {}
        }
        written.extend(piece.value.map(|point| (point, at, component)));
    }
    // What another fix writes comes first, so that the text itself is blamed.
    written.sort_by_key(|&(point, at, _)| (point, !pieces[at as usize].stand_in));
    let span = |writing: &Writing| pieces[writing.1 as usize].span();
    let is_repeat = |same: &&[Writing]| same.len() > 1 && !pieces[same[1].1 as usize].stand_in;
    let mut repeats: Vec<_> = written.chunk_by(|a, b| a.0 == b.0).filter(is_repeat).collect();
    repeats.sort_unstable_by_key(|same| same[1].1);
    let mut unused = (1..=degree.unwrap_or(u32::MAX))
        .filter(|x| written.binary_search_by_key(x, |each| each.0).is_err());
    let mut renumber = |same: &[Writing]| {
        let edit = |(old, new): (&Writing, u32)| Edit::replace(span(old), new.to_string());
        let fix = Fix::new("use a new point", same.iter().take(100).zip(&mut unused).map(edit));
        (fix.edits.len() == same.len()).then_some(fix)
    };

    // In a list of images, every repeat and zero comes of one misunderstanding.
    let zero = written.first().filter(|zero| zero.0 == 0);
    let is_list = repeats.len() > usize::from(zero.is_none() && !text.starts_with("[["))
        && as_images(text).is_some();
    if let Some(zero) = zero.filter(|_| !is_list) {
        let raise = |old: &Writing| Edit::replace(span(old), (u64::from(old.0) + 1).to_string());
        let fits =
            report.is_empty() && repeats.is_empty() && written[written.len() - 1].0 < u32::MAX;
        let name = "if the word counts from 0, add 1 to every point";
        let fix = fits.then(|| Fix::new(name, written.iter().map(raise)));
        report.slip(say(Code::PointZero, span(zero), "").fix(fix.or_else(|| renumber(&[*zero]))));
    }
    let Some(&first) = repeats.first() else { return };
    if is_list && pieces[1].is("([") {
        return report.slip(repeated(first, span));
    }
    let (mut error, ast) = (repeated(first, span), ast.filter(|_| report.is_empty()));
    let whole = |message, word: String| Fix::replace(message, Span::trimmed(text), word);
    error.fixes.extend(ast.and_then(arrows).map(|word| whole(UNION, word)));
    let is_product = ast.is_some()
        && repeats.iter().all(|same| same.windows(2).all(|pair| pair[0].2 != pair[1].2));
    let is_one_fault = is_product || is_list || !error.fixes.is_empty();
    if is_product {
        let factors = ast.filter(|_| text.len() <= REWRITTEN).map(Ast::components);
        let factors: Vec<&str> = factors.into_iter().flatten().map(Node::text).collect();
        let product = factors.iter().filter_map(|factor| meaning(factor)).reduce(|f, g| f.then(&g));
        let command = match factors.join("*").replace(char::is_whitespace, "") {
            short if (1..=QUOTED).contains(&short.len()) => format!("`acn eval '{short}'`"),
            _ => "`acn eval`, with `*` between them".to_owned(),
        };
        let note = format!("components cannot share points; for their product, use {command}");
        let fix = product.map(|map| whole("multiply them from left to right", map.to_string()));
        error = error.note(note).fix(fix);
    } else if repeats.len() == 1 || !is_one_fault {
        let once = (ast.is_some() && first.len() == 2).then(|| without(pieces, first[0], first[1]));
        error = error.fix(once.flatten()).fix(renumber(&first[1..]));
    }
    // Beside other faults, the arrows are those of the word as repaired.
    let repaired = (ast.is_none() && text.len() <= REWRITTEN).then(|| union(&spelled(pieces)));
    error.fixes.extend(repaired.flatten().map(|word| whole(UNION, word)));
    report.slip(error);
    for same in repeats[1..].iter().take_while(|_| !is_one_fault).take(MAX_ERRORS) {
        report.slip(repeated(same, span).fix(renumber(&same[1..])));
    }
}

fn repeated(same: &[Writing], span: impl Fn(&Writing) -> Span) -> Diagnostic {
    let error = twice(same[0].0, span(&same[0]), span(&same[1]));
    let Some(third) = same.get(2) else { return error };
    let message = format!("point {} occurs {} times", same[0].0, same.len());
    Diagnostic { message, ..error.label(span(third), "and again") }
}

pub(super) const UNION: &str = "write each point once, with all its arrows";

/// The word with every arrow that `text` draws, if no point is sent two ways.
/// People write `[1,3][2,3]` for `[1|2,3]`, and `[1,2,1]` for `(1,2)`.
pub(super) fn union(text: &str) -> Option<String> {
    arrows(&derivation(text)?)
}

fn arrows(ast: &Ast<'_>) -> Option<String> {
    let (points, mut arrows, mut agree) = (&ast.arena.points, HashMap::new(), true);
    for_each_pair(ast, &mut Vec::new(), |from, to, group| {
        // A branch that ends in its own target, as in `[[1,3]|2,3]`, only names that again.
        let (from, to) = (points[from as usize], points[to as usize]);
        let is_said = from == to && ast.arena.groups[group as usize].kind != NodeKind::Cycle;
        agree = agree && (is_said || *arrows.entry(from).or_insert(to) == to);
    });
    (agree && !points.contains(&0)).then_some(())?;
    let mut map = Transformation::identity_on(points.iter().copied());
    arrows.into_iter().for_each(|(from, to)| map.set(from, to));
    Some(map.to_string())
}

/// The fix that drops a point with one separator, if that leaves a valid word.
fn without(pieces: &[Piece], first: Writing, again: Writing) -> Option<Fix> {
    let at = again.1 as usize;
    let stretch = if pieces[at - 1].is(",|") { at - 1..at + 1 } else { at..at + 2 };
    let edits = [Edit::delete(extent(&pieces[stretch]))];
    meaning(&spelled(&edited(pieces, &edits)))?;
    let closes = pieces[at + 1].is(")") && first.1 == first.2 + 1;
    let why = if closes { ", as a cycle closes by itself" } else { "" };
    Some(Fix::new(format!("leave out the second{why}"), edits))
}
