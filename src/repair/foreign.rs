//! Recognises a text written in another notation, or as an expression.

use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span};
use crate::syntax::{Token, tokens};

/// The advice for a text in the format called `name`.
pub(crate) fn advise_convert(name: &str) -> String {
    format!("`acn convert --from {name}` reads it")
}

/// The format in which these numbers would be a map's images, if any.
pub(crate) fn image_list_format(values: &[u32]) -> Option<&'static str> {
    let largest = *values.iter().max()? as usize;
    if values.contains(&0) {
        (largest < values.len()).then_some("images0")
    } else {
        (largest <= values.len()).then_some("images")
    }
}

/// Text that belongs to one other format alone: the mark, the format, and its description.
const MARKS: &[(&str, &str, &str)] = &[
    ("IdentityTransformation", "gap", "GAP's notation"),
    ("Transformation(", "gap", "GAP's notation"),
    ("Transformation (", "gap", "GAP's notation"),
    ("Transf(", "libsemigroups", "libsemigroups' notation"),
    ("\\begin{array}", "latex", "a LaTeX matrix"),
    ("\\begin{pmatrix}", "latex", "a LaTeX matrix"),
    ("\\begin{smallmatrix}", "latex", "a LaTeX matrix"),
    ("->", "pairs", "a list of pairs"),
    ("→", "pairs", "a list of pairs"),
    ("↦", "pairs", "a list of pairs"),
];

fn find(text: &str, mark: &str) -> Option<Span> {
    text.find(mark).map(|start| Span::new(start, start + mark.len()))
}

fn other_format(name: &str, what: &str, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(
        Code::OtherFormat,
        format!("this looks like {what}, not an attractor-cycle word"),
        span,
        label,
    )
    .note(advise_convert(name))
}

/// The summary that GAP or libsemigroups shows in place of a long value.
pub(crate) fn abbreviated(text: &str) -> Option<Diagnostic> {
    let summary = ["<transformation", "<permutation"].into_iter().find_map(|mark| find(text, mark));
    let summary = summary.map(|span| {
        find(&text[span.start..], ">").map_or(span, |end| span.to(end.shifted(span.start)))
    });
    let span = summary.or_else(|| find(text, "[...]")).or_else(|| find(text, "[ ... ]"))?;
    let advice = if text[span.range()].contains("of degree") {
        "in Python, `print(list(f.images()))` prints it whole, for `--from images0`"
    } else {
        "in GAP, `Print(f, \"\\n\");` prints it whole"
    };
    Some(
        Diagnostic::new(
            Code::AbbreviatedValue,
            "this is only a summary: the map cannot be read from it",
            span,
            "the images are left out",
        )
        .note(advice),
    )
}

pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    abbreviated(text).or_else(|| other_notation(text))
}

fn other_notation(text: &str) -> Option<Diagnostic> {
    let word = text.trim();
    let whole = find(text, word)?;
    let marked = |&(mark, name, what): &(&str, &str, &str)| {
        let span = find(text, mark).filter(|_| {
            name != "pairs" || word.ends_with(|c: char| c.is_ascii_digit() || c == '}')
        })?;
        Some(other_format(name, what, span, "no word contains this"))
    };
    if let Some(diagnostic) = MARKS.iter().find_map(marked) {
        return Some(diagnostic);
    }
    if ["e", "id", "Id", "ID", "identity"].contains(&word) {
        let fix = Fix::new("write the identity", [Edit::replace(whole, "()")]);
        return Some(
            Diagnostic::new(Code::OtherFormat, "the identity is written `()`", whole, "not a word")
                .fix(fix),
        );
    }
    if let Some(name) = loose_image_list(word) {
        return Some(other_format(name, "a list of images", whole, "a word never repeats a point"));
    }
    if let Some(span) = operator(text) {
        let message = "this is an expression, not a single word";
        return Some(
            Diagnostic::new(Code::OtherFormat, message, span, "a word has no operators").note(
                "`acn eval` works out products `f * g`, powers `f ^ 2` and conjugates `f ^ p`",
            ),
        );
    }
    if let Some(span) =
        after_digit(text, '>').filter(|_| word.starts_with('(') && !word.contains('<'))
    {
        return Some(other_format("path", "Lipscomb's path notation", span, "this ends a path"));
    }
    if let Some(span) = root_semicolon(text) {
        return Some(other_format(
            "linear",
            "linear notation",
            span,
            "there, a semicolon comes before a tree's root",
        ));
    }
    if is_factorization(word) {
        let label = "there, a bar comes before the point that a path returns to";
        return Some(other_format("factors", "factorization notation", find(text, "|")?, label));
    }
    if is_pair_list(word) {
        return Some(other_format("pairs", "a list of pairs", whole, "each point with its image"));
    }
    let lists = tokens(word).filter(|(token, _)| *token == Token::OpenParen).count();
    let orbits =
        word.starts_with("((") && word.contains(")),") && lists >= 4 && !word.contains('[');
    orbits.then(|| {
        other_format("orbits", "the fast-iteration form", whole, "orbits, points and links")
    })
}

/// Numbers that repeat, apart by spaces or semicolons or without brackets, as in `2 1 2 3 3`.
fn loose_image_list(word: &str) -> Option<&'static str> {
    let inner = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    if inner.is_some_and(|inner| inner.contains(',')) {
        return None;
    }
    let fields =
        inner.unwrap_or(word).split([' ', '\t', ',', ';']).filter(|field| !field.is_empty());
    let mut values = fields.map(|field| field.parse().ok()).collect::<Option<Vec<u32>>>()?;
    values.sort_unstable();
    image_list_format(&values).filter(|_| values.windows(2).any(|pair| pair[0] == pair[1]))
}

/// A product or power sign after a closing bracket.
fn operator(text: &str) -> Option<Span> {
    let follows_word = |span: &Span| text[..span.start].trim_end().ends_with([')', ']']);
    ["*", "^", "·", "⋅", "∘", "⁻¹", "²", "³", "\\circ", "\\cdot "]
        .into_iter()
        .find_map(|sign| find(text, sign).filter(follows_word))
}

fn after_digit(text: &str, mark: char) -> Option<Span> {
    let at = text.find(mark)?;
    text[..at].trim_end().ends_with(|c: char| c.is_ascii_digit()).then(|| Span::new(at, at + 1))
}

/// The first semicolon, if it comes before a number and a `]`, as in `[1,2;3]`.
fn root_semicolon(text: &str) -> Option<Span> {
    let span = find(text, ";")?;
    let mut rest = tokens(&text[span.end..]).map(|(token, _)| token);
    (rest.next()?.is_point() && rest.next()? == Token::CloseBracket).then_some(span)
}

/// Whether the text is `(1,x),(2,y),…`, with more than one pair.
fn is_pair_list(word: &str) -> bool {
    let is_pair = |(point, pair): (u32, &str)| {
        let numbers = pair.trim_start().strip_prefix('(').and_then(|inside| inside.split_once(','));
        numbers
            .is_some_and(|(x, y)| x.trim().parse() == Ok(point) && y.trim().parse::<u32>().is_ok())
    };
    word.strip_suffix(')')
        .is_some_and(|pairs| pairs.contains("),") && (1..).zip(pairs.split("),")).all(is_pair))
}

/// Whether the text is nothing but factors `[x,…,y|z]` with z among their points.
fn is_factorization(word: &str) -> bool {
    let is_factor = |factor: &str| {
        let parts = factor.trim().strip_prefix('[').and_then(|body| body.split_once('|'));
        parts.is_some_and(|(path, back)| {
            let is_number = |point: &str| point.trim().parse::<u32>().is_ok();
            path.contains(',')
                && path.split(',').all(is_number)
                && path.split(',').any(|point| point.trim() == back.trim())
        })
    };
    word.ends_with(']') && word.split_terminator(']').all(is_factor)
}
