//! Says what is wrong in the notation's own terms.

use super::automaton::{Automaton, Place, State};
use super::moves::{Kind, Move, moved};
use super::piece::{Piece, extent, surplus};
use crate::diagnostic::{
    Code::{self, *},
    Diagnostic, Span,
};
use crate::syntax::lexer::Token::*;

/// The error at one `place` of the repair `all`.
pub(super) fn of_place(word: &[Piece], place: &[Move], all: &[Move]) -> Diagnostic {
    let (mut lost, mut gained) = (Vec::new(), Vec::new());
    for change in place.iter().filter(|change| change.kind != Kind::Swap) {
        lost.extend(word[change.taken.clone()].iter().filter(|piece| piece.token.is_bracket()));
        gained.extend(change.with().filter(|piece| piece.token.is_bracket()));
    }
    let repaired = moved(word, all);
    let new = gained.last().and_then(|&new| repaired.iter().rposition(|piece| piece == new));
    let pair = new.and_then(|at| Some((repaired[at], partner(&repaired, at)?)));
    match (&lost[..], pair, surplus(&lost) == surplus(gained.iter().copied())) {
        (&[old], Some((new, other)), false) if old.token.is_opener() == new.token.is_opener() => {
            if old.token.is_opener() {
                mismatched(old, other)
            } else {
                mismatched(other, old)
            }
        }
        ([old, ..], _, false) if old.token.is_opener() => unclosed(*old, lost.len()),
        ([_, ..], _, false) => unopened(&lost),
        (_, Some((new, other)), false) => {
            let closes = new.token.is_closer();
            let error = if closes { unclosed(other, gained.len()) } else { unopened(&[other]) };
            error.label(new.span(), format!("a `{}` may belong here", new.token.symbol()))
        }
        // With all other places mended, the word first goes wrong at this one.
        _ => of_word(&moved(word, all.iter().filter(|change| !place.contains(change)))),
    }
}

/// The bracket that pairs with the one at `i`, whatever its kind.
fn partner(word: &[Piece], i: usize) -> Option<Piece> {
    let (step, mut depth) = (word[i].token.depth(), 0);
    let mut onwards = (0..).map_while(|k| word.get(i.checked_add_signed(k * step)?).copied());
    onwards.find(|piece| {
        depth += piece.token.depth();
        depth == 0
    })
}

fn unclosed(opener: Piece, count: usize) -> Diagnostic {
    let message = match count {
        1 => format!("this `{}` is never closed", opener.token.symbol()),
        _ => format!("{count} brackets are never closed"),
    };
    let label = format!("the {} starts here", opener.token.name());
    Diagnostic::new(UnclosedBracket, message, opener.span(), label)
}

fn unopened(closers: &[Piece]) -> Diagnostic {
    let message = match closers {
        [closer] => format!("this `{}` has nothing to close", closer.token.symbol()),
        _ => format!("these {} brackets have nothing to close", closers.len()),
    };
    let label = format!("no `{}` is left for it", closers[0].token.partner().symbol());
    Diagnostic::new(UnopenedBracket, message, extent(closers), label)
}

fn mismatched(opener: Piece, closer: Piece) -> Diagnostic {
    let message = format!("`{}` is closed by `{}`", opener.token.symbol(), closer.token.symbol());
    let label = format!("this ends a {}", closer.token.name());
    Diagnostic::new(MismatchedBracket, message, closer.span(), label)
        .label(opener.span(), format!("this starts a {}", opener.token.name()))
}

/// The message and the label of each fault that needs no more. `@` is the thing blamed.
#[rustfmt::skip]
const WORDS: &[(Code, &str, &str)] = &[
    (BarePoint, "a point cannot stand outside brackets", "in no cycle or tree"),
    (BeltAfterBranches, "a belt cannot go on after parallel branches", "the brackets must close before this"),
    (BeltEndsInTree, "in strict mode, a belt ends in a point, not in a tree", "this tree ends a belt"),
    (BranchesInBelt, "a belt cannot fork into parallel branches", "this bar separates branches"),
    (BranchesInCycle, "parallel branches cannot stand directly in a cycle", "bars belong inside square brackets"),
    (BranchesWithoutTarget, "these parallel branches flow into nothing", "a comma and their target belong before this"),
    (Ellipsis, "dots cannot stand for points: a word writes out each one", "which points go here?"),
    (ExtraSeparator, "there is no point before this @", "a @ stands between two points or trees"),
    (IdentityBesideComponent, "`()` is the identity only when it is the whole word", "other components stand beside this"),
    (InvalidEncoding, "this word has bytes in it that are not valid text", "not UTF-8: retype it, or save the file as UTF-8"),
    (InvisibleCharacter, "this word has an invisible character in it: @", "@"),
    (LatexMarkup, "this word has LaTeX markup in it", "@"),
    (LeadingZero, "in strict mode, a point has no leading zeros", "starts with 0"),
    (LookAlike, "this character only looks like @", "not @"),
    (MissingSeparator, "a comma or bar is missing", "nothing separates this @ from the one before it"),
    (NamedPoint, "@ is not a point: points are the numbers 1, 2, 3, …", "not a number"),
    (NegativePoint, "a point cannot be negative", "points count from 1"),
    (NestedCycle, "a cycle cannot stand inside other brackets", "a cycle is a whole component"),
    (PointZero, "there is no point 0", "points count from 1"),
    (SeparatedComponents, "components follow each other with no @ between them", "outside all brackets"),
    (ShortCycle, "a cycle needs at least two members", "a fixed point, and a tree that flows into one, need no cycle"),
    (ShortInFlow, "square brackets need at least two points or trees", "nothing flows into anything here"),
    (TreeAsTarget, "parallel branches flow into a point, not into a tree", "the target must be one point"),
    (UnexpectedText, "@ is not part of the notation", "unexpected"),
];

const TARGET: &str = "in `[1|2,3]`, both 1 and 2 go to 3";
const CONSTANT: &str =
    "fixed points are not written; in SgpDec, a bare point may be a constant map";

pub(super) fn say(code: Code, span: Span, thing: &str) -> Diagnostic {
    let (_, message, label) = WORDS.iter().find(|words| words.0 == code).unwrap_or(&WORDS[0]);
    let fill = |words: &str| {
        words.split_once('@').map_or(words.to_owned(), |(a, b)| [a, thing, b].concat())
    };
    Diagnostic::new(code, fill(message), span, fill(label))
}

fn shape(code: Code, first: Piece, last: Piece) -> Diagnostic {
    say(code, first.span().to(last.span()), first.token.name())
}

/// The error at the place where `word` can first not go on.
pub(super) fn of_word(word: &[Piece]) -> Diagnostic {
    let (i, state) = Automaton::new().run(State::default(), word);
    // Each open bracket, with the first comma directly inside it.
    let mut open: Vec<(Piece, Option<Piece>)> = Vec::new();
    for &piece in &word[..i] {
        match (piece.token, open.last_mut()) {
            (OpenParen | OpenBracket, _) => open.push((piece, None)),
            (CloseParen | CloseBracket, _) => _ = open.pop(),
            (Comma, Some((_, comma))) => *comma = comma.or(Some(piece)),
            _ => {}
        }
    }
    let Some(&piece) = word.get(i) else {
        return unclosed(open.first().map_or(word[0], |open| open.0), open.len().max(1));
    };
    let (opener, comma) = open.last().copied().unwrap_or((piece, None));
    let (last, next) = (word[i.saturating_sub(1)], word.get(i + 1).map(|next| next.token));
    let (in_cycle, comma) = (opener.token == OpenParen, comma.unwrap_or(opener));
    let here = |code| shape(code, piece, piece);
    let whole = |code| shape(code, piece, partner(word, i).unwrap_or(piece));
    let ends_in = |separator: Piece| Diagnostic {
        message: format!("there is no point after this {}", separator.token.name()),
        ..shape(ExtraSeparator, separator, separator)
    };
    let is_after_component = state.is_outside() && i > 0;
    match (piece.token, state.place) {
        (Comma | Bar, _) if is_after_component => match next {
            Some(OpenParen | OpenBracket) => here(SeparatedComponents),
            Some(Point) => shape(BarePoint, word[i + 1], word[i + 1]),
            _ => ends_in(piece),
        },
        (Comma | Bar, _) if state.tree.is_none() => here(ExtraSeparator),
        (Comma, _) => here(BeltAfterBranches).label(last.span(), "the branches end at this target"),
        (Bar, _) if in_cycle => here(BranchesInCycle).label(opener.span(), "this starts a cycle"),
        (Bar, _) => here(BranchesInBelt).label(comma.span(), "but this comma has started a belt"),
        (CloseParen | CloseBracket, _) if state.is_outside() => unopened(&[piece]),
        (CloseParen | CloseBracket, _) if last.token.is_separator() => ends_in(last),
        (CloseParen, _) if !in_cycle => mismatched(opener, piece),
        (CloseBracket, _) if in_cycle => mismatched(opener, piece),
        (CloseParen, _) if state.tree.is_none() => shape(IdentityBesideComponent, opener, piece),
        (CloseParen, _) => shape(ShortCycle, opener, piece),
        (CloseBracket, Place::Branch) => here(BranchesWithoutTarget).note(TARGET),
        (CloseBracket, _) => shape(ShortInFlow, opener, piece),
        (Point, _) if word.len() == 1 => here(BarePoint).note(CONSTANT),
        (Point, _) if state.is_outside() => here(BarePoint),
        (OpenParen, Place::Identity) if next == Some(CloseParen) => whole(IdentityBesideComponent),
        (_, Place::Identity) => shape(IdentityBesideComponent, word[0], last),
        (OpenParen, _) => whole(NestedCycle).label(opener.span(), "but it is inside this"),
        (_, _) if state.tree.is_none() => whole(TreeAsTarget),
        (_, Place::InFlowStart | Place::Branch) => here(MissingSeparator),
        _ => Diagnostic { message: "a comma is missing".to_owned(), ..here(MissingSeparator) },
    }
}
