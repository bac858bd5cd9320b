//! Words that stand for many maps, such as `(1,2,\ldots,n)` and `[x_1,x_2]`.
//!
//! The grammar judges the shape of such a schema from a copy with a `1` for each variable point.
//! Dots become a point too, unless they stand for brackets or components:
//!
//! ```text
//! (a_1,\ldots,a_k)\cdots(n-1,n)   →   (1,1,1) (1,1)
//! ```
//!
//! Its numbers and variables are held to the rules for points, as they are written.

use std::collections::HashMap;

use super::plain::is_untypeset;
use crate::basics::origins::Copied;
use crate::diagnostic::{Diagnostic, Edit, Error, Report, Span, quote};
use crate::formats::faults::{above_degree, point_zero, too_large, twice};
use crate::syntax::Token;
use crate::syntax::symbols::{CLOSERS, OPENERS};
use crate::tex::ordinary::{is_accent, is_letter};
use crate::tex::{Command, Cursor, Lexeme};

/// No point or argument is read further than this many bytes. That keeps the time linear.
const LONGEST_POINT: usize = 80;
/// What dots stand for when they are alone in their brackets.
const SEVERAL_POINTS: &str = "1,1";

/// A schema with numbers for its variables and dots.
#[derive(Default)]
pub(crate) struct Shape {
    pub(crate) copy: Copied,
    /// Where the schema has a number or a variable.
    points: Vec<Span>,
}

impl Shape {
    /// Moves a fault of the copy to the schema. Of its fixes, those stay that leave the points alone,
    /// and none is safe.
    pub(crate) fn place(&self, mut fault: Diagnostic) -> Diagnostic {
        let has_point = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        let moves_point =
            |edit: &Edit| has_point(&edit.text) || has_point(&self.copy.text[edit.span.range()]);
        fault.fixes.retain(|fix| !has_point(&fix.message) && !fix.edits.iter().any(moves_point));
        for fix in &mut fault.fixes {
            fix.safe = false;
            fix.edits.iter_mut().for_each(|edit| edit.span = self.copy.locate(edit.span));
        }
        fault.labels.iter_mut().for_each(|label| label.span = self.copy.locate(label.span));
        fault.note("dots and variables are read as points")
    }

    /// Checks that the numbers of the `schema` are in range, and that no number or variable is repeated.
    pub(crate) fn check_points(&self, schema: &str, degree: Option<u32>) -> Result<(), Error> {
        let mut report = Report::default();
        let mut first_places: HashMap<String, Span> = HashMap::new();
        for &span in &self.points {
            let written = &schema[span.range()];
            let name = written.trim_start_matches('0').replace(char::is_whitespace, "");
            let first = *first_places.entry(name).or_insert(span);
            if let Some(fault) = out_of_range(written, span, degree) {
                report.habit(fault);
            } else if first != span && is_number(written) {
                report.slip(twice(written.trim_start_matches('0'), first, span));
            } else if first != span {
                report.slip(twice(quote(written), first, span));
            }
        }
        report.finish()
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The fault of a point that is `written` at `span`, if it is a number that no point may have.
fn out_of_range(written: &str, span: Span, degree: Option<u32>) -> Option<Diagnostic> {
    if !is_number(written) {
        return None;
    }
    match (written.parse::<u32>(), degree) {
        (Err(_), _) => Some(too_large(span)),
        (Ok(0), _) => Some(point_zero(span)),
        (Ok(point), Some(degree)) if point > degree => Some(above_degree(span, point, degree)),
        (Ok(_), _) => None,
    }
}

/// The shape of `word`, if it has dots or a variable point.
pub(crate) fn shape(word: &str) -> Option<Shape> {
    if is_untypeset(word) {
        return None;
    }
    let mut shape = Shape::default();
    let mut is_schema = false;
    let mut last_symbol = None;
    let mut cursor = Cursor::new(word);
    while let Some(first) = cursor.rest().chars().next() {
        let start = cursor.offset();
        let is_dots = take_dots(&mut cursor);
        let stand_in = if is_dots {
            Some(for_dots(last_symbol, cursor.rest()))
        } else if take_variable_point(&mut cursor) {
            Some("1")
        } else {
            take_other(first, &mut cursor);
            None
        };
        if !first.is_whitespace() {
            last_symbol = Token::of_char(first);
        }
        is_schema |= stand_in.is_some();
        let span = Span::new(start, cursor.offset());
        if !is_dots && (stand_in.is_some() || is_number(cursor.slice(span))) {
            shape.points.push(span);
        }
        match stand_in {
            Some(SEVERAL_POINTS) => {
                shape.copy.push("1,", Span::at(start));
                shape.copy.push("1", span);
            }
            _ => shape.copy.push(stand_in.unwrap_or(cursor.slice(span)), span),
        }
    }
    if is_schema { Some(shape) } else { None }
}

/// What dots stand for, between the symbol `before` them and the text `after` them.
fn for_dots(before: Option<Token>, after: &str) -> &'static str {
    let next = after.trim_start().chars().next();
    let follows = |symbols| before.is_some_and(|symbol| symbol.is_in(symbols));
    let precedes = |symbols| next.and_then(Token::of_char).is_some_and(|it| it.is_in(symbols));
    let goes_on_closing = follows(CLOSERS) && (next.is_none() || precedes(CLOSERS));
    let goes_on_opening = precedes(OPENERS) && (before.is_none() || follows(OPENERS));
    if goes_on_closing || goes_on_opening || follows(CLOSERS) && precedes(OPENERS) {
        " "
    } else if follows(OPENERS) && precedes(CLOSERS) {
        SEVERAL_POINTS
    } else {
        "1"
    }
}

fn parts_points(c: char) -> bool {
    c.is_whitespace() || Token::of_char(c).is_some()
}

/// Takes a symbol, a space, or all the text up to the next of those.
fn take_other(first: char, cursor: &mut Cursor<'_>) {
    let length = cursor.rest().find(parts_points).unwrap_or(cursor.rest().len());
    cursor.advance(length.max(first.len_utf8()));
}

fn take_dots(cursor: &mut Cursor<'_>) -> bool {
    ["...", ". . .", "…", "⋯", "···"].into_iter().any(|dots| cursor.eat(dots))
        || take_command(cursor, |name| Command::named(name) == Some(Command::Dots))
}

fn take_command(cursor: &mut Cursor<'_>, fits: impl Fn(&str) -> bool) -> bool {
    let mut ahead = cursor.clone();
    let is_next = ahead.next().and_then(|token| token.name()).is_some_and(fits);
    if is_next {
        *cursor = ahead;
    }
    is_next
}

/// Takes a sum or a product with a variable in it, if that is all of a point.
fn take_variable_point(cursor: &mut Cursor<'_>) -> bool {
    let mut point = Point { cursor: cursor.clone(), has_variable: false };
    let mut is_whole = point.take_term();
    while is_whole
        && point.cursor.offset() - cursor.offset() < LONGEST_POINT
        && point.take_operator()
    {
        is_whole = point.take_term();
    }
    let rest = point.cursor.rest();
    let is_point =
        is_whole && point.has_variable && (rest.is_empty() || rest.starts_with(parts_points));
    if is_point {
        *cursor = point.cursor;
    }
    is_point
}

/// A point that is being read.
struct Point<'a> {
    cursor: Cursor<'a>,
    has_variable: bool,
}

impl Point<'_> {
    fn take_operator(&mut self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.next_if(Lexeme::Blanks);
        let is_next = ["+", "-", "−", "/"].into_iter().any(|sign| ahead.eat(sign))
            || take_command(&mut ahead, |name| matches!(name, "cdot" | "bmod"));
        if is_next {
            ahead.next_if(Lexeme::Blanks);
            self.cursor = ahead;
        }
        is_next
    }

    /// Takes a number, one or two variables, or both, as in `2n` and `xf^2`.
    fn take_term(&mut self) -> bool {
        let coefficient = self.cursor.next_if(Lexeme::Digits).map(|digits| digits.text);
        // Nobody writes `1n`, and `2l` or `2O` is likelier to be a slip than a product.
        let is_slip =
            |digits| digits == "1" || self.cursor.rest().starts_with(['l', 'I', 'o', 'O']);
        if coefficient.is_some_and(is_slip) || !self.take_variable() {
            return coefficient.is_some() && self.take_scripts();
        }
        self.has_variable = true;
        let is_whole = self.take_scripts() && (!self.take_variable() || self.take_scripts());
        is_whole
            && (!self.cursor.rest().starts_with('(') || take_bracketed(&mut self.cursor).is_some())
    }

    /// Takes one letter, perhaps with an accent, or else a fraction or a sum in brackets.
    fn take_variable(&mut self) -> bool {
        let cursor = &mut self.cursor;
        if take_command(cursor, |name| matches!(name, "frac" | "tfrac" | "binom")) {
            return cursor.required().is_some() && cursor.required().is_some();
        }
        let mut ahead = cursor.clone();
        let is_sum =
            |inside: &str| inside.contains(['+', '-', '/']) && inside.contains(char::is_alphabetic);
        if take_bracketed(&mut ahead).is_some_and(is_sum) {
            *cursor = ahead;
            return true;
        }
        if take_command(cursor, is_accent) {
            return cursor.required().is_some();
        }
        if let Some(letter) = cursor.rest().chars().next().filter(|c| c.is_alphabetic()) {
            cursor.advance(letter.len_utf8());
            return true;
        }
        take_command(cursor, |name| is_letter(name) || name == "infty")
    }

    /// Takes any primes, subscripts and powers, and says whether each is whole.
    fn take_scripts(&mut self) -> bool {
        loop {
            let rest = self.cursor.rest();
            let is_raised_or_lowered =
                |c| matches!(c, '\'' | '!' | '′' | '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ' | 'ⱼ');
            self.cursor.advance(rest.len() - rest.trim_start_matches(is_raised_or_lowered).len());
            if !self.cursor.eat("_") && !self.cursor.eat("^") {
                return true;
            }
            // The braces of `x_{12}` have gone with the typesetting.
            if self.cursor.next_if(Lexeme::Digits).is_some() {
                continue;
            }
            let is_braced = self.cursor.rest().starts_with('{');
            match self.cursor.required() {
                Some(script) if is_braced || !script.starts_with(parts_points) => {
                    self.has_variable |= script.contains(char::is_alphabetic);
                }
                _ => return false,
            }
        }
    }
}

/// Takes brackets with no comma or bar in them, as in `f(g(1))` and `\lfloor n/2\rfloor`, and
/// returns what they hold.
fn take_bracketed<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = cursor.clone();
    let mut depth = 0;
    while ahead.offset() - cursor.offset() < LONGEST_POINT {
        match ahead.next()?.text {
            "(" | r"\lfloor" | r"\lceil" => depth += 1,
            _ if depth == 0 => return None,
            ")" | r"\rfloor" | r"\rceil" => depth -= 1,
            "[" | "]" | "," | "|" => return None,
            _ => {}
        }
        if depth == 0 {
            let inside = ahead.slice(Span::new(cursor.offset(), ahead.offset()));
            *cursor = ahead;
            return Some(inside);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn copy(word: &str) -> Option<String> {
        shape(word).map(|shape| shape.copy.text)
    }

    #[test]
    fn variables_and_dots_become_points() {
        for point in [
            "n",
            "n - 1",
            "2k+1",
            "x_12",
            "a_{i,j}'",
            r"\alpha",
            "σ",
            r"\sigma^2(a_1)",
            "2^k",
            "x^{(1)}",
            "2(k+1)",
            "(n+1)/2",
            r"\lfloor n/2\rfloor",
            r"i+1 \bmod n",
            "n!",
            "xf^2",
            r"\bar n",
            r"\frac{n}2",
            r"\ldots",
            "...",
            "…",
        ] {
            assert_eq!(copy(&format!("[2|{point},3]")).as_deref(), Some("[2|1,3]"), "{point}");
        }
    }

    #[test]
    fn dots_may_stand_for_components_or_brackets() {
        assert_eq!(copy(r"(2,3)\cdots(\dots)").as_deref(), Some("(2,3) (1,1)"));
        assert_eq!(copy("[…[2,3],…],n]").as_deref(), Some("[ [2,3],1],1]"));
    }

    #[test]
    fn a_slip_makes_no_schema() {
        for point in ["1l2", "1n", "2O", "l0", "foo", "1-2", "2^3", "n+", "x_", r"\foo", ".."] {
            assert_eq!(copy(&format!("[{point},3]")), None, "{point}");
        }
    }
}
