//! Takes a cycle with no mark. Its points are respelled as a word, which goes through the one grammar.

use std::sync::Arc;

use super::brackets::{command, take_bracket};
use crate::basics::origins::Copied;
use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind};
use crate::equations::conventions::Value;
use crate::equations::spelling::{Cycle, Spelling};
use crate::semantics::meaning::meaning;
use crate::tex::{Command, Cursor, Lexeme, Room};

/// A larger number in brackets is no fixed point, but a number.
const LONGEST_FIXED_POINT: usize = 2;

/// What parts two points, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Separator {
    /// A space that TeX does not print in mathematics.
    Unseen,
    Space,
    Comma,
}

/// Some numbers, and what parts each from the next.
#[derive(Default)]
struct Points {
    numbers: Vec<Span>,
    separators: Vec<Separator>,
}

/// Takes the cycle that starts at the cursor, with its round brackets.
pub(super) fn cycle(cursor: &mut Cursor<'_>) -> Option<Operand> {
    let mut ahead = cursor.clone();
    take_bracket(&mut ahead, &["("])?;
    let points = Points::take(&mut ahead)?;
    take_bracket(&mut ahead, &[")"])?;
    let cycle = points.cycle(ahead.before())?;
    let span = Span::new(cursor.offset(), ahead.offset());
    *cursor = ahead;
    Some(Operand { span, kind: OperandKind::Cycle(Box::new(cycle)) })
}

/// Whether `text` starts with a bracket and then two digits, or a point and dots, with only separators between.
pub(crate) fn starts_like_cycle(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else { return false };
    if inside.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return false;
    }
    let mut cursor = Cursor::new(inside);
    take_separator(&mut cursor);
    let Some(first) = cursor.next_if(Lexeme::Digits) else { return false };
    take_separator(&mut cursor);
    let goes_on = cursor.clone().next_if(Lexeme::Digits).is_some()
        || command(&mut cursor) == Some(Command::Dots);
    !first.text.starts_with('0') && (first.text.len() > 1 || goes_on)
}

/// The cycle whose points are all of the `argument` of a macro, which supplies the brackets.
pub(crate) fn cycle_of_macro(text: &str, argument: Span) -> Option<Cycle> {
    let cycle = Points::of_all(text, argument)?.cycle(text)?;
    let spelling =
        if cycle.spelling == Spelling::Point { Spelling::Point } else { Spelling::Spaced };
    // The macro may well print the spaces.
    Some(Cycle { spelling, printed: None, ..cycle })
}

/// The word for such an `argument`, if that has several points. It is for the error, where they make no cycle.
pub(crate) fn word_of_macro(text: &str, argument: Span) -> Option<Copied> {
    let points = Points::of_all(text, argument).filter(|points| points.numbers.len() > 1)?;
    let mut word = Copied::default();
    for number in points.numbers {
        let in_argument = Span::new(number.start - argument.start, number.end - argument.start);
        word.push(if word.text.is_empty() { "(" } else { "," }, Span::at(in_argument.start));
        word.push(&text[number.range()], in_argument);
    }
    word.push(")", Span::at(argument.len()));
    Some(word)
}

/// The cycle of a matrix whose one row has these `numbers`.
pub(super) fn cycle_of_row(text: &str, numbers: Vec<Span>) -> Option<Cycle> {
    let map = map_of(numbers.iter().map(|number| &text[number.range()]))?;
    let spelling = if numbers.len() == 1 { Spelling::Point } else { Spelling::Row };
    Some(Points { numbers, ..Points::default() }.spelled(spelling, map))
}

fn map_of<'a>(points: impl Iterator<Item = &'a str>) -> Option<Value> {
    let points: Vec<&str> = points.collect();
    // The `1\,000` of a thousand has no points in it.
    if points.iter().any(|point| point.starts_with('0')) {
        return None;
    }
    // The notation leaves a fixed point out, and so has no cycle of one.
    let cycle = if points.len() > 1 { points.join(",") } else { String::new() };
    meaning(&format!("({cycle})")).map(Arc::new)
}

fn digits(number: &str) -> impl Iterator<Item = &str> {
    (0..number.len()).map(|at| &number[at..=at])
}

impl Points {
    /// Takes at least one, and the spaces around them.
    fn take(cursor: &mut Cursor<'_>) -> Option<Self> {
        let mut points = Self::default();
        loop {
            let separator = take_separator(cursor)?;
            let number = cursor.next_if(Lexeme::Digits);
            let is_at_an_end = number.is_none() || points.numbers.is_empty();
            if is_at_an_end && separator == Separator::Comma {
                return None;
            }
            let Some(number) = number else {
                return (!points.numbers.is_empty()).then_some(points);
            };
            if !points.numbers.is_empty() {
                points.separators.push(separator);
            }
            points.numbers.push(number.span);
        }
    }

    /// Those that are all there is at `span` in `text`.
    fn of_all(text: &str, span: Span) -> Option<Self> {
        let mut cursor = Cursor::within(text, span);
        let points = Self::take(&mut cursor)?;
        cursor.rest().is_empty().then_some(points)
    }

    fn cycle(&self, text: &str) -> Option<Cycle> {
        let numbers = || self.numbers.iter().map(|number| &text[number.range()]);
        let run_together = || map_of(numbers().flat_map(digits));
        let Some(&least) = self.separators.iter().min() else {
            let length = self.numbers[0].len();
            return match run_together() {
                Some(map) if length > 1 => Some(self.spelled(Spelling::Digits, map)),
                _ if length > LONGEST_FIXED_POINT => None,
                _ => Some(self.spelled(Spelling::Point, map_of(numbers())?)),
            };
        };
        let map = map_of(numbers())?;
        let most = *self.separators.iter().max()?;
        match (least, most) {
            (Separator::Comma, _) => Some(self.spelled(Spelling::Commas, map)),
            (_, Separator::Comma) => None,
            (_, Separator::Unseen) if numbers().any(|number| number.len() > 1) => {
                Some(Cycle { printed: run_together(), ..self.spelled(Spelling::Spaced, map) })
            }
            _ => Some(self.spelled(Spelling::Spaced, map)),
        }
    }

    fn spelled(&self, spelling: Spelling, map: Value) -> Cycle {
        let first = self.numbers[0];
        let separator = Span::new(first.end, self.numbers.get(1).map_or(first.end, |it| it.start));
        let points = first.to(self.numbers[self.numbers.len() - 1]);
        Cycle { spelling, map, printed: None, points, separator }
    }
}

/// Takes any spaces, and at most one comma among them. Two commas are no separator.
fn take_separator(cursor: &mut Cursor<'_>) -> Option<Separator> {
    let mut separator = Separator::Unseen;
    loop {
        cursor.skip_spaces();
        let mut ahead = cursor.clone();
        let Some(token) = ahead.next() else { return Some(separator) };
        let next = match (token.text, token.name().and_then(Command::named)) {
            (",", _) if separator == Separator::Comma => return None,
            (",", _) => Separator::Comma,
            ("~" | "&", _) => Separator::Space,
            // Some makers of web pages need each backslash doubled.
            (r"\\", _) if ahead.eat(",") || ahead.eat(";") => Separator::Space,
            (_, Some(Command::Text)) if ahead.required() == Some("") => Separator::Space,
            (_, Some(Command::Spacing(room, arguments))) => {
                ahead.skip_arguments(arguments);
                if room == Room::None { Separator::Unseen } else { Separator::Space }
            }
            _ if token.lexeme == Lexeme::Character && token.text.trim().is_empty() => {
                Separator::Space
            }
            _ => return Some(separator),
        };
        separator = separator.max(next);
        *cursor = ahead;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<(Spelling, String)> {
        let cycle = cycle(&mut Cursor::new(text))?.cycle()?.clone();
        Some((cycle.spelling, cycle.map.to_string()))
    }

    #[test]
    fn each_spelling_gives_its_cycle() {
        for (spelling, texts) in [
            (
                Spelling::Spaced,
                &["(1 3 2)", r"( 1\,3~2 )", r"\left(1\quad3\hspace{2pt}2\right)"][..],
            ),
            (Spelling::Spaced, &["(1\u{a0}3\n2)", r"\bigl(\,1\ 3\;2\,\bigr)", r"(1\text{ }3\\,2)"]),
            (Spelling::Commas, &["(1,3,2)", r"(1,\,3 , 2)"]),
            (Spelling::Digits, &["(132)"]),
        ] {
            for text in texts {
                assert_eq!(read(text), Some((spelling, "(1,3,2)".to_owned())), "{text}");
            }
        }
        for text in ["(3)", "(10)", "(11)"] {
            assert_eq!(read(text), Some((Spelling::Point, "()".to_owned())), "{text}");
        }
    }

    #[test]
    fn other_numbers_in_brackets_are_no_cycle() {
        for text in [
            "(1,1)",
            "(0,1)",
            r"(1\,000)",
            "(144)",
            "(1,2 3)",
            "(1,,2)",
            "(1,2,)",
            "(1.5)",
            "(1 2]",
            "( )",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
