//! Says what is wrong in the notation's own terms.

use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{Diagnostic, Fix, Span, quote};
use crate::repair::piece::{Piece, extent, partners, surplus};
use crate::repair::search::automaton::{Automaton, Place::*, State};
use crate::repair::search::moves::{Kind, Move, moved};

/// The message and the label of each fault, unless worded below. `@` is the thing blamed.
#[rustfmt::skip]
const WORDS: &[(Code, &str, &str)] = &[
    (BarePoint, "a point cannot stand outside brackets", "in no cycle or tree"),
    (BeltAfterBranches, "a belt cannot go on after parallel branches", "the brackets must close before this"),
    (BeltEndsInTree, "in strict mode, a belt ends in a point, not in a tree", "this tree ends a belt"),
    (BranchesInBelt, "a belt cannot fork into parallel branches", "this bar separates branches"),
    (BranchesInCycle, "parallel branches cannot stand directly in a cycle", "bars belong inside square brackets"),
    (BranchesWithoutTarget, "these parallel branches flow into nothing", "a comma and their target belong before this"),
    (Ellipsis, "dots cannot stand for points: a word writes out each one", "which points go here?"),
    (EmptyWord, "there is no word here", "a word was expected"),
    (ExtraSeparator, "there is no point before this @", "a @ stands between two points or trees"),
    (IdentityBesideComponent, "`()` is the identity only when it is the whole word", "other components stand beside this"),
    (InvalidEncoding, "this word has bytes in it that are not valid text", "not UTF-8: retype it, or save the file as UTF-8"),
    (InvisibleCharacter, "this word has an invisible character in it: @", "@"),
    (LatexMarkup, "this word has LaTeX markup in it", "@"),
    (LeadingZero, "in strict mode, a point has no leading zeros", "starts with 0"),
    (LookAlike, "this character only looks like @", "not @"),
    (MismatchedBracket, "", "this ends a @"),
    (MissingSeparator, "a comma or bar is missing", "nothing separates this @ from the one before it"),
    (NamedPoint, "@ is not a point: points are the numbers 1, 2, 3, …", "not a number"),
    (NegativePoint, "a point cannot be negative", "points count from 1"),
    (NestedCycle, "a cycle cannot stand inside other brackets", "a cycle is a whole component"),
    (PointZero, "there is no point 0", "points count from 1"),
    (SeparatedComponents, "components follow each other with no @ between them", "outside all brackets"),
    (ShortCycle, "a cycle needs at least two members", "a fixed point, and a tree that flows into one, need no cycle"),
    (ShortInFlow, "square brackets need at least two points or trees", "nothing flows into anything here"),
    (TreeAsTarget, "parallel branches flow into a point, not into a tree", "the target must be one point"),
    (UnclosedBracket, "", "the @ starts here"),
    (UnexpectedText, "@ is not part of the notation", "unexpected"),
    (UnopenedBracket, "", "no `@` is left for it"),
];

const BELT: &str = "but this comma has started a belt";
const COMMA: &str = "a comma belongs before this";
const SPACES: &str = "points are separated by commas, not by spaces";
const TARGET: &str = "in `[1|2,3]`, both 1 and 2 go to 3";
const BARE: &str = "fixed points are not written; in SgpDec, a bare point may be a constant map";

pub(in crate::repair) fn say(code: Code, span: Span, thing: &str) -> Diagnostic {
    let (_, message, label) = WORDS.iter().find(|words| words.0 == code).unwrap_or(&WORDS[0]);
    Diagnostic::new(code, message.replace('@', thing), span, label.replace('@', thing))
}

fn name(symbol: char) -> &'static str {
    match symbol {
        ',' => "comma",
        '|' => "bar",
        '(' | ')' => "cycle",
        '[' | ']' => "tree",
        _ => "point",
    }
}

/// Some moves as one fix.
pub(in crate::repair) fn fix<'a>(text: &str, moves: impl IntoIterator<Item = &'a Move>) -> Fix {
    let describe = |change: &Move| {
        let (old, edit) = (&text[change.span.range()], change.edit(text));
        let said = match (change.kind, change.symbol.unwrap_or('p')) {
            (Kind::Insert, new @ (',' | '|')) => format!("insert a {}", name(new)),
            (Kind::Insert, 'p') => "put in a new point".to_owned(),
            (Kind::Insert, new) => format!("insert a `{new}`"),
            (Kind::Replace, new) => format!("change {} to `{new}`", quote(old)),
            (Kind::Swap, _) => format!("swap `{}` and `{}`", &old[..1], &old[1..]),
            (Kind::Delete, _) if old.trim().is_empty() => "join the digits".to_owned(),
            (Kind::Delete, _) => format!("delete the {}", quote(old)),
        };
        (said, edit)
    };
    let (mut said, edits): (Vec<_>, Vec<_>) = moves.into_iter().map(describe).unzip();
    said.dedup();
    let message = match &said[..] {
        [one] if edits.len() > 1 => format!("{one}, {} times", edits.len()),
        [_] | [_, _] => said.join(" and "),
        _ => format!("make {} changes", edits.len()),
    };
    Fix { message, safe: false, edits }
}

/// The error at one `place` of the repair `all`.
pub(in crate::repair) fn of_place(word: &[Piece], place: &[Move], all: &[Move]) -> Diagnostic {
    let (mut lost, mut gained) = (Vec::new(), Vec::<Piece>::new());
    for change in place.iter().filter(|change| change.kind != Kind::Swap) {
        lost.extend(word[change.taken.clone()].iter().filter(|piece| piece.depth() != 0));
        gained.extend(change.with().filter(|piece| piece.depth() != 0));
    }
    let repaired = if gained.is_empty() { Vec::new() } else { moved(word, all) };
    let new = gained.last().and_then(|new| repaired.iter().rposition(|piece| piece == new));
    let pair = new.and_then(|at| Some((repaired[at], repaired[partners(&repaired)[at]? as usize])));
    // Of the brackets that are lost, those are blamed that the word has too many of.
    let [old, new] = [&lost, &gained].map(surplus);
    let excess = (old[0] + old[1] - new[0] - new[1]) as isize;
    let blamed = lost.iter().map(Piece::depth).find(|depth| depth * excess >= 0);
    lost.retain(|piece| Some(piece.depth()) == blamed);
    match (&lost[..], pair, old == new) {
        (&[old], Some((new, other)), false) if old.depth() == new.depth() => mismatched(old, other),
        (&[old, ..], _, false) if old.is("([") => unclosed(old, lost.len()),
        ([_, ..], _, false) => unopened(&lost),
        (_, Some((new, other)), false) => {
            let error =
                if new.is(")]") { unclosed(other, gained.len()) } else { unopened(&[other]) };
            let (span, label) = (new.span(), format!("a `{}` may belong here", new.symbol));
            // The bracket that lacks this one may be missing too.
            let both = Diagnostic::new(error.code, "a pair of brackets is missing", span, &label);
            if word.contains(&other) { error.label(span, label) } else { both }
        }
        // With all other places mended, the word first goes wrong at this one.
        _ => of_word(&moved(word, all.iter().filter(|change| !place.contains(change)))),
    }
}

fn unclosed(opener: Piece, count: usize) -> Diagnostic {
    let message = match count {
        1 => format!("this `{}` is never closed", opener.symbol),
        _ => format!("{count} brackets are never closed"),
    };
    Diagnostic { message, ..say(UnclosedBracket, opener.span(), name(opener.symbol)) }
}

fn unopened(closers: &[Piece]) -> Diagnostic {
    let message = match closers {
        [closer] => format!("this `{}` has nothing to close", closer.symbol),
        _ => format!("these {} brackets have nothing to close", closers.len()),
    };
    let opener = if closers[0].is(")") { "(" } else { "[" };
    Diagnostic { message, ..say(UnopenedBracket, extent(closers), opener) }
}

fn mismatched(a: Piece, b: Piece) -> Diagnostic {
    let (opener, closer) = if a.is("([") { (a, b) } else { (b, a) };
    let message = format!("`{}` is closed by `{}`", opener.symbol, closer.symbol);
    Diagnostic { message, ..say(MismatchedBracket, closer.span(), name(closer.symbol)) }
        .label(opener.span(), format!("this starts a {}", name(opener.symbol)))
}

/// The error at the place where `word` can first not go on.
pub(in crate::repair) fn of_word(word: &[Piece]) -> Diagnostic {
    let (i, state) = Automaton::new().run(State::default(), word);
    let pairs = partners(word);
    let other_end = |at: usize| pairs[at].map_or(at, |end| end as usize);
    let is_open = |&at: &usize| word[at].is("([") && pairs[at].is_none_or(|end| end as usize >= i);
    let open = Vec::from_iter((0..i).filter(is_open));
    let Some(&piece) = word.get(i) else {
        return unclosed(word[*open.first().unwrap_or(&0)], open.len().max(1));
    };
    let (last, next) = (word[i.saturating_sub(1)], word.get(i + 1).map(|next| next.symbol));
    let (opener, inside) = open.last().map_or((piece, i), |&at| (word[at], at + 1));
    let shape = |code, from: Piece, to: Piece| say(code, extent(&[from, to]), name(from.symbol));
    let here = |code| shape(code, piece, piece);
    let whole = |code| shape(code, piece, word[other_end(i)]);
    let ends_in = |separator: Piece| Diagnostic {
        message: format!("there is no point after this {}", name(separator.symbol)),
        ..shape(ExtraSeparator, separator, separator)
    };
    let comma_for = |why| Diagnostic::new(MissingSeparator, why, piece.span(), COMMA);
    let is_spaced = last.is("p") && piece.is("p") && next != Some(',');
    let mut error = match (piece.symbol, state.place) {
        (',' | '|', _) if state.accepts() => match next {
            Some('(' | '[') => here(SeparatedComponents),
            Some('p') => shape(BarePoint, word[i + 1], word[i + 1]),
            _ => ends_in(piece),
        },
        (',' | '|', _) if state.tree.is_none() => here(ExtraSeparator),
        (',', _) => here(BeltAfterBranches).label(last.span(), "the branches end at this target"),
        ('|', Belt) => here(BranchesInBelt).label(word[other_end(inside) + 1].span(), BELT),
        ('|', Target) => here(BranchesInBelt).label(word[i - 2].span(), BELT),
        ('|', _) => here(BranchesInCycle).label(opener.span(), "this starts a cycle"),
        (')' | ']', _) if open.is_empty() => unopened(&[piece]),
        (')' | ']', _) if last.is(",|") => ends_in(last),
        (')' | ']', _) if opener.is("(") != piece.is(")") => mismatched(opener, piece),
        (')', _) if state.tree.is_none() => shape(IdentityBesideComponent, opener, piece),
        (')', _) => shape(ShortCycle, opener, piece),
        (']', Branch) => here(BranchesWithoutTarget).note(TARGET),
        (']', _) => shape(ShortInFlow, opener, piece),
        ('p', _) if word.len() == 1 => here(BarePoint).note(BARE),
        ('p', _) if open.is_empty() => here(BarePoint),
        ('(', Identity) if next == Some(')') => whole(IdentityBesideComponent),
        (_, Identity) => shape(IdentityBesideComponent, word[0], last),
        ('(', _) => whole(NestedCycle).label(opener.span(), "but it is inside this"),
        (_, _) if state.tree.is_none() => whole(TreeAsTarget),
        (_, CycleStart | InFlowStart | Branch) if is_spaced => comma_for(SPACES),
        (_, InFlowStart | Branch) => here(MissingSeparator),
        _ => comma_for("a comma is missing"),
    };
    // What only another fix writes cannot be pointed at.
    error.labels.retain(|label| label.primary || label.span.len() > 0);
    error
}
