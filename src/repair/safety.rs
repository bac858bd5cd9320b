//! The one place that calls a fix safe.
//!
//! A text's *plain reading* is its symbols and numbers once three things are set aside: how they
//! are spelled, spaces where only commas fit, and brackets that say nothing. **A fix is safe if the
//! text has a plain reading and the fix leaves it as it is**, or if it turns a valid word into
//! another for the same map. So a safe fix cannot join, split or change a number.

use std::collections::HashSet;

use super::automaton::accepts;
use super::outline::{Group, walk};
use super::piece::{Piece, pieces};
use super::stray::{Markup, Stray, Width, classify};
use crate::diagnostic::{Diagnostic, Span};
use crate::semantics::meaning::meaning;
use crate::syntax::lexer::{Token, tokens};
use crate::transformation::Transformation;

/// Marks each error's first fix as safe if it is, and then drops the others.
/// The text has the meaning `map`, if only strict mode refuses it.
pub(super) fn judge(text: &str, map: Option<Transformation>, errors: &mut [Diagnostic]) {
    let mut errors = errors.iter_mut().filter(|error| !error.fixes.is_empty()).peekable();
    let Some(before) = errors.peek().and_then(|_| plain_reading(text)) else { return };
    let symbol = |piece: &Piece| (piece.token, piece.value);
    let as_written = tokens(text).map(|found| symbol(&Piece::lexed(text, found)));
    if map.is_none() && as_written.eq(before.iter().map(symbol)) {
        return;
    }
    let is_safe = |fixed: String| match map {
        Some(_) => meaning(&fixed) == map,
        None => plain_reading(&fixed)
            .is_some_and(|after| after.iter().map(symbol).eq(before.iter().map(symbol))),
    };
    for error in errors.filter(|error| error.fixes[0].apply(text).is_some_and(is_safe)) {
        error.fixes.truncate(1);
        error.fixes[0].safe = true;
    }
}

fn plain_reading(text: &str) -> Option<Vec<Piece>> {
    let pieces = with_commas(text, respelled(text)?);
    Some(without_idle_brackets(text, &pieces).unwrap_or(pieces))
}

/// The symbols and numbers, if all else is markup that leaves no doubt about them.
fn respelled(text: &str) -> Option<Vec<Piece>> {
    let markup = Markup::of(text);
    let (mut pieces, mut depth) = (Vec::<Piece>::new(), 0);
    // Whether there is room since the last piece, and whether that piece was set apart.
    let (mut rest, mut spaced, mut apart) = (text, false, false);
    while let Some(first) = rest.chars().next() {
        let at = text.len() - rest.len();
        let spelled = |token, value, length| Piece::new(token, value, Span::new(at, at + length));
        let (length, piece) = match classify(rest, markup) {
            None if first.is_whitespace() => {
                spaced = true;
                (first.len_utf8(), None)
            }
            None => {
                let (token, span) = tokens(rest).next()?;
                (span.end, Some(Piece::lexed(text, (token, span.shifted(at)))))
            }
            Some((length, Stray::LookAlike(plain))) => {
                let (token, _) = tokens(plain.encode_utf8(&mut [0; 4])).next()?;
                (length, Some(spelled(token, plain.to_digit(10), length)))
            }
            Some((length, Stray::Latex(token))) => (length, Some(spelled(token, None, length))),
            Some((length, Stray::Layout(width))) => {
                spaced |= matches!(width, Width::Thin | Width::Wide);
                apart |= matches!(width, Width::Wide | Width::Boundary);
                (length, None)
            }
            Some((length, Stray::Invisible(c))) if !c.is_control() => (length, None),
            Some(_) => return None,
        };
        rest = &rest[length..];
        let Some(piece) = piece else { continue };
        match pieces.last_mut() {
            Some(_) if apart && depth <= 0 => return None,
            // Digits that something of no width keeps apart look like one number.
            Some(last) if last.token.is_point() && piece.token.is_point() && !spaced => {
                *last = (last.span().end == at).then(|| last.joined(piece, text))?;
            }
            _ => pieces.push(piece),
        }
        depth += piece.token.depth();
        (spaced, apart) = (false, false);
    }
    Some(pieces)
}

/// The numbers of each pair of square brackets, if the text may be one or more lists of images.
fn image_lists(pieces: &[Piece]) -> Option<Vec<Vec<u32>>> {
    let lists = pieces.split_inclusive(|piece| piece.token == Token::CloseBracket);
    let mut found = Vec::new();
    for list in lists.filter(|list| list.iter().any(|piece| piece.token.is_point())) {
        let start = list.iter().rposition(|piece| piece.token == Token::OpenBracket)?;
        let values: Vec<u32> = list[start..].iter().filter_map(|piece| piece.value).collect();
        let is_flat = !list[..start].iter().any(|piece| piece.token.is_point())
            && list.iter().all(|piece| piece.token != Token::Bar);
        let base = u32::from(!values.contains(&0));
        (is_flat && values.iter().all(|&value| ((value - base) as usize) < values.len()))
            .then_some(())?;
        found.push(values);
    }
    Some(found)
}

/// Whether the spaces between a group's trees are commas, and nothing else: no comma competes with
/// them, a bar could not do as well, and they do not part a number's thousands.
pub(super) fn spaces_are_commas(text: &str, group: &Group<'_>, word_has_comma: bool) -> bool {
    let outline = &group.outline;
    let only_commas_fit = !outline.contains('|') && (group.is_cycle() || !word_has_comma)
        || group.is_in_flow() && group.gaps().map(|(i, _)| i + 2).eq([outline.len()]);
    let is_space = |(i, gap): (usize, Span)| {
        gap.len() > 0
            && !text[group.span(i + 1).range()].starts_with('0')
            && (!word_has_comma || outline[i..i + 2].contains('p'))
    };
    group.opener.is_some()
        && !outline.contains([',', 'C', '?'])
        && !outline.starts_with('|')
        && only_commas_fit
        && group.gaps().all(is_space)
}

fn with_commas(text: &str, pieces: Vec<Piece>) -> Vec<Piece> {
    let has_comma = pieces.iter().any(|piece| piece.token == Token::Comma);
    let mut gaps = Vec::new();
    walk(&pieces, |group| {
        if spaces_are_commas(text, group, has_comma) {
            gaps.extend(group.gaps().map(|(_, gap)| gap));
        }
    });
    if gaps.is_empty() || image_lists(&pieces).is_some() {
        return pieces;
    }
    let commas = gaps.into_iter().map(|gap| Piece::new(Token::Comma, None, gap));
    let mut pieces: Vec<Piece> = pieces.into_iter().chain(commas).collect();
    pieces.sort_by_key(|piece| piece.span());
    pieces
}

/// Whether a lone number might be two points whose comma was lost.
pub(super) fn may_be_run_together(piece: Piece, points: &HashSet<u32>) -> bool {
    let splits =
        |value: u32| (1..=value.max(1).ilog10()).map(move |place| (value, 10u32.pow(place)));
    piece.value.is_none_or(|value| {
        splits(value)
            .map(|(value, unit)| [value / unit, value % unit])
            .any(|[a, b]| a != b && b > 0 && !(points.contains(&a) && points.contains(&b)))
    })
}

/// The word without brackets around one tree, fixed points and `()`, if nothing else is wrong.
fn without_idle_brackets(text: &str, pieces: &[Piece]) -> Option<Vec<Piece>> {
    let (mut idle, mut lone, mut fixed) = (vec![false; pieces.len()], Vec::new(), false);
    walk(pieces, |group| {
        let (range, is_outermost) = (group.range.clone(), group.is_outermost);
        let is_idle = match &*group.outline {
            // Round brackets inside others may be square ones with a point lost.
            "p" | "T" => group.is_in_flow() || group.is_cycle() && is_outermost,
            "" => group.is_cycle() && is_outermost,
            _ => false,
        };
        if is_idle {
            (idle[range.start], idle[range.end - 1]) = (true, true);
            lone.extend((group.outline == "p").then(|| pieces[range.start + 1]));
            if is_outermost && idle[range.clone()].iter().filter(|idle| !**idle).count() == 1 {
                idle[range].fill(true);
                fixed = true;
            }
        }
    });
    idle.contains(&true).then_some(())?;
    let kept = pieces.iter().zip(idle).filter(|(_, idle)| !idle).map(|(piece, _)| *piece);
    let mut kept: Vec<Piece> = kept.collect();
    if kept.is_empty() {
        kept = self::pieces("()");
    }
    let is_identity = |list: &Vec<u32>| list.iter().copied().eq(1..=list.len() as u32);
    let may_be_images = image_lists(pieces).is_some_and(|lists| !lists.iter().all(is_identity));
    (accepts(&kept) && !may_be_images).then_some(())?;

    let written = || pieces.iter().filter(|piece| piece.token.is_point());
    let points: HashSet<u32> = written().filter_map(|piece| piece.value).collect();
    let is_doubtful = |point: &Piece| {
        may_be_run_together(*point, &points)
            || text[point.span().range()].starts_with('0') && point.span().len() > 1
    };
    // Dropping a point that is repeated or out of range would hide that fault.
    let hides_fault = fixed && (points.len() < written().count() || points.contains(&0));
    (!hides_fault && !lone.iter().any(is_doubtful)).then_some(kept)
}
