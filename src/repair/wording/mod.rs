//! Says what is wrong in the notation's own terms: `stop` where a row cannot go on, `brackets` where
//! they do not pair, and `moves` what a repair does.

mod brackets;
mod moves;
mod stop;
mod unpaired;

use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::syntax::Token;
pub(crate) use brackets::of_brackets;
pub(crate) use moves::fix;
pub(crate) use stop::of_word;
pub(crate) use unpaired::Unpaired;

/// The usual error of this `code`, which blames the `thing` at `span`.
pub(crate) fn say(code: Code, span: Span, thing: &str) -> Diagnostic {
    let (message, label) = message_and_label(code);
    Diagnostic::new(code, message.replace('@', thing), span, label.replace('@', thing))
}

/// `@` stands for the thing blamed. An empty message is worded where the error is made.
#[rustfmt::skip]
fn message_and_label(code: Code) -> (&'static str, &'static str) {
    use Code::*;
    match code {
        BarePoint => ("a point cannot stand outside brackets", "in no cycle or tree"),
        BeltAfterBranches => ("a belt cannot go on after parallel branches", "the brackets must close before this"),
        BeltEndsInTree => ("in strict mode, a belt ends in a point, not in a tree", "this tree ends a belt"),
        BranchesInBelt => ("a bar cannot follow a comma in the same square brackets", "this bar separates branches"),
        BranchesInCycle => ("parallel branches cannot stand directly in a cycle", "bars belong inside square brackets"),
        BranchesWithoutTarget => ("these parallel branches flow into nothing", "a comma and their target belong before this"),
        Ellipsis => ("dots cannot stand for points: a word writes out each one", "which points go here?"),
        EmptyWord => ("there is no word here", "a word was expected"),
        ExtraSeparator => ("there is no point before this @", "a @ stands between two points or trees"),
        IdentityBesideComponent => ("`()` is the identity only when it is the whole word", "other components stand beside this"),
        InvalidEncoding => ("this word has bytes in it that are not valid text", "not UTF-8: retype it, or save the file as UTF-8"),
        InvisibleCharacter => ("this word has an invisible character in it: @", "@"),
        LatexMarkup => ("this word has LaTeX markup in it", "@"),
        LeadingZero => ("in strict mode, a point has no leading zeros", "starts with 0"),
        LookAlike => ("this character only looks like @", "not @"),
        MismatchedBracket => ("", "this ends a @"),
        MissingSeparator => ("a comma or bar is missing", "nothing separates this @ from the one before it"),
        NamedPoint => ("@ is not a point: points are the numbers 1, 2, 3, …", "not a number"),
        NegativePoint => ("a point cannot be negative", "points count from 1"),
        NestedCycle => ("a cycle cannot stand inside other brackets", "a cycle is a whole component"),
        PointZero => ("there is no point 0", "points count from 1"),
        SeparatedComponents => ("components follow each other with no @ between them", "outside all brackets"),
        ShortCycle => ("a cycle needs at least two members", "too few for a cycle"),
        ShortInFlow => ("square brackets need at least two points or trees", "nothing flows into anything here"),
        TreeAsTarget => ("parallel branches flow into a point, not into a tree", "the target must be one point"),
        UnclosedBracket => ("", "the @ starts here"),
        UnexpectedText => ("@ is not part of the notation", "unexpected"),
        UnopenedBracket => ("", "there is no open `@` to close here"),
        _ => ("this is not a word", "here"),
    }
}

/// What a symbol is, or what it starts or ends.
fn name(symbol: Token) -> &'static str {
    match symbol {
        Token::Comma => "comma",
        Token::Bar => "bar",
        Token::OpenParen | Token::CloseParen => "cycle",
        Token::OpenBracket | Token::CloseBracket => "tree",
        Token::Point => "point",
        Token::Junk => "character",
    }
}

/// The error for the junk at `span`, without its fixes.
pub(crate) fn of_junk(text: &str, span: Span) -> Diagnostic {
    let shown = &text[span.range()];
    let hint = if shown.contains('"') {
        "in a file, quotes come in pairs around the whole word"
    } else if shown.contains(['{', '}', '⟨', '⟩', '〈', '〉']) {
        "round brackets make a cycle, and square brackets a tree"
    } else {
        "a word has only numbers, brackets, commas and bars"
    };
    say(Code::UnexpectedText, span, &quote(shown)).note(hint)
}
