//! Where the mathematics lies in Markdown's prose: between dollars, between `\(` and `\)` or their
//! kin, or in an environment.

use crate::diagnostic::Span;
use crate::tex::{Command, Cursor, Lexeme};

/// What has started a formula.
#[derive(Clone, Copy, PartialEq)]
enum Opener {
    Dollar,
    TwoDollars,
    Bracket,
    /// With the number of environments that are open inside it.
    Begin(usize),
}

/// The formulas within the `prose` of `text`. One that is never closed is none.
pub(super) fn find(text: &str, prose: Span) -> Vec<Span> {
    let mut formulas = Vec::new();
    let mut open: Option<(Opener, usize)> = None;
    let mut cursor = Cursor::within(text, prose);
    while let Some((mark, start)) = next_mark(&mut cursor, open.is_some()) {
        let here = cursor.offset();
        open = match (open, mark) {
            (Some((Opener::Dollar, from)), Mark::Dollar)
                if is_prose(&text[from..start], &text[here..]) =>
            {
                Some((Opener::Dollar, here))
            }
            (Some((Opener::Dollar, from)), Mark::Dollar)
            | (Some((Opener::TwoDollars, from)), Mark::TwoDollars)
            | (Some((Opener::Bracket, from)), Mark::CloseBracket)
            | (Some((Opener::Begin(0), from)), Mark::End) => {
                formulas.push(Span::new(from, start));
                None
            }
            // `$a$$b$` is two formulas.
            (Some((Opener::Dollar, from)), Mark::TwoDollars) => {
                formulas.push(Span::new(from, start));
                Some((Opener::Dollar, here))
            }
            (Some((Opener::Begin(inner), from)), Mark::Begin) => {
                Some((Opener::Begin(inner + 1), from))
            }
            (Some((Opener::Begin(inner), from)), Mark::End) => {
                Some((Opener::Begin(inner - 1), from))
            }
            (Some((Opener::Dollar | Opener::Bracket, _)), Mark::BlankLine) => None,
            // Markdown also escapes a bracket that starts no formula.
            (None | Some((Opener::Bracket, _)), Mark::Dollar) => Some((Opener::Dollar, here)),
            (None | Some((Opener::Bracket, _)), Mark::TwoDollars) => {
                Some((Opener::TwoDollars, here))
            }
            (None, Mark::OpenBracket) => Some((Opener::Bracket, here)),
            (None, Mark::Begin) => Some((Opener::Begin(0), start)),
            (unchanged, _) => unchanged,
        };
    }
    formulas
}

/// Whether the text `between` two dollars is prose, as in `$5 or $x$` and `$HOME and $PATH`: each
/// dollar then sticks to what comes `after` it, and the second has a space before it.
fn is_prose(between: &str, after: &str) -> bool {
    let starts_something = |c: char| !c.is_whitespace() && !".,;:!?)".contains(c);
    between.starts_with(char::is_alphanumeric)
        && between.ends_with(char::is_whitespace)
        && after.starts_with(starts_something)
}

#[derive(Clone, Copy)]
enum Mark {
    Dollar,
    TwoDollars,
    OpenBracket,
    CloseBracket,
    Begin,
    End,
    BlankLine,
}

/// The next mark that may start or end a formula, and its offset. A blank line is one only if a
/// formula `is_open`.
fn next_mark(cursor: &mut Cursor<'_>, is_open: bool) -> Option<(Mark, usize)> {
    loop {
        // In prose, a percent sign starts no comment.
        let rest = cursor.rest().as_bytes();
        let skipped = match is_open {
            true => rest.iter().position(|byte| matches!(byte, b'$' | b'\\' | b'\n' | b'\r')),
            false => memchr::memchr2(b'$', b'\\', rest),
        };
        cursor.advance(skipped?);
        let token = cursor.next()?;
        let mark = match (token.lexeme, token.name().and_then(Command::named)) {
            (Lexeme::Dollar, _) if cursor.eat("$") => Mark::TwoDollars,
            (Lexeme::Dollar, _) => Mark::Dollar,
            (Lexeme::LineEnd, _) if cursor.is_at_blank_line() => Mark::BlankLine,
            (_, Some(Command::OpenFormula)) => Mark::OpenBracket,
            (_, Some(Command::CloseFormula)) => Mark::CloseBracket,
            (_, Some(Command::RowEnd)) if cursor.eat("(") || cursor.eat("[") => Mark::OpenBracket,
            (_, Some(Command::RowEnd)) if cursor.eat(")") || cursor.eat("]") => Mark::CloseBracket,
            (_, Some(Command::Begin)) => Mark::Begin,
            (_, Some(Command::End)) => Mark::End,
            _ => continue,
        };
        return Some((mark, token.span.start));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn formulas(text: &str) -> Vec<&str> {
        find(text, Span::new(0, text.len())).iter().map(|span| &text[span.range()]).collect()
    }

    #[test]
    fn each_kind_of_delimiter_makes_a_formula() {
        let text = r"5% $a$$b$ $$c$$ \(d\) \\[e\\] \begin{x}f\end{x}";
        assert_eq!(formulas(text), ["a", "b", "c", "d", "e", r"\begin{x}f"]);
    }

    #[test]
    fn prose_between_prices_or_variables_is_none() {
        for text in [r"Costs $5, write \acn{(3,2)}, or $6.", r"$HOME has \acn{(2,1)} for $EDITOR"] {
            assert_eq!(formulas(text), [""; 0], "{text}");
        }
        assert_eq!(formulas(r"$ a $ and $f = \b $."), [" a ", r"f = \b "]);
    }

    #[test]
    fn other_dollars_make_none() {
        assert_eq!(formulas("$5 or $a$, \\$ $c\n\nd$"), ["a"]);
    }
}
