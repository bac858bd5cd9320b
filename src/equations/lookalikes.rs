//! Equations that look like ones between cycles, and that even an author of cycles may mean otherwise.

use super::chain::{Member, Operand, OperandKind};
use super::latex::prose::word_before;
use super::spelling::Spelling;
use crate::expression::lexer::Lexeme;
use crate::transformation::period::gcd;

/// An action on another set moves at least so many more points.
const FEWEST_NEW_POINTS: usize = 4;
/// The words that make the left side an argument, as in "the inverse of `(1 2 3) = (1 3 2)`".
const GENITIVES: [&str; 4] = ["of", "de", "di", "von"];

/// What else the `members` of a chain in `text` may say, if they seem to.
pub(super) fn other_meaning(members: &[Member], text: &str) -> Option<&'static str> {
    let has_step = |is_it: fn(&Member, &Member, &str) -> bool| {
        members.windows(2).any(|step| is_it(&step[0], &step[1], text))
    };
    if has_step(is_true_of_numbers) {
        Some("it may be about numbers, or their greatest common divisors")
    } else if has_step(lists_images) {
        Some("the brackets may hold the bottom row of the matrix, and no cycle")
    } else if has_step(is_action) {
        Some(
            "one side moves so many more points that it may show how the other acts on another set",
        )
    } else if follows_point(members, text) {
        Some("it may follow one point through some cycles")
    } else if GENITIVES.contains(&word_before(&text[..members[0].span.start])) {
        Some("the words before it may belong to its left side")
    } else if is_question(&text[members[members.len() - 1].span.end..]) {
        Some("it is a question")
    } else {
        None
    }
}

/// Whether two sides are written alike, or one is only the name of the other.
pub(super) fn are_alike(sides: [&Member; 2], text: &str) -> bool {
    let [left, right] =
        sides.map(|side| text[side.span.range()].chars().filter(|c| !c.is_whitespace()));
    let are_lone = sides.iter().all(|side| side.lone().is_some());
    let is_naming = are_lone && sides.iter().any(|side| side.lone_name().is_some());
    is_naming || left.eq(right)
}

/// `(42) = (2)(3)(7)`, `(21,14) = (14,7)` or `(8,21) = 1`.
fn is_true_of_numbers(left: &Member, right: &Member, text: &str) -> bool {
    let is_tuple = left.lone().is_some_and(|it| it.spelling() == Some(Spelling::Commas));
    let is_number = |it: &Operand| it.kind == OperandKind::Identity || it.is_point();
    if is_tuple && right.lone().is_some_and(is_number) {
        return true;
    }
    // The points of nearly every cycle have no common divisor but 1.
    generator(left, text).is_some_and(|it| it > 1 && generator(right, text) == Some(it))
}

/// What generates a member that is a product of ideals of the integers.
fn generator(member: &Member, text: &str) -> Option<u64> {
    if !member.lexemes.iter().all(|it| matches!(it.1, Lexeme::Word | Lexeme::Star)) {
        return None;
    }
    member.operands.iter().try_fold(1_u64, |product, operand| {
        let cycle = operand
            .cycle()
            .filter(|it| !matches!(it.spelling, Spelling::Spaced | Spelling::Row))?;
        let numbers = text[cycle.points.range()].split(|c: char| !c.is_ascii_digit());
        product.checked_mul(numbers.filter_map(|number| number.parse().ok()).fold(0, gcd))
    })
}

/// A matrix beside its own bottom row in brackets, which is one-line notation.
fn lists_images(left: &Member, right: &Member, text: &str) -> bool {
    is_bottom_row(left, right, text) || is_bottom_row(right, left, text)
}

fn is_bottom_row(brackets: &Member, matrix: &Member, text: &str) -> bool {
    let Some(cycle) = brackets.lone().and_then(Operand::cycle) else { return false };
    let Some(OperandKind::Matrix(map)) = matrix.lone().map(|it| &it.kind) else { return false };
    let images: String = map.images().map(|image| image.to_string()).collect();
    text[cycle.points.range()].chars().filter(char::is_ascii_digit).eq(images.chars())
}

/// `(1 2) = (1 5)(2 4)(3 6)(7 8)`, which is no slip of the pen.
fn is_action(left: &Member, right: &Member, _: &str) -> bool {
    let moved = |member: &Member| {
        let cycles = member.operands.iter().filter_map(Operand::cycle);
        member.is_disjoint_cycles().then(|| cycles.map(|it| it.map.moves().count()).sum::<usize>())
    };
    let Some((left, right)) = moved(left).zip(moved(right)) else { return false };
    left > 0 && right >= 2 * left && right >= left + FEWEST_NEW_POINTS
}

/// Whether a question mark is the first thing that is printed in the text `after` an equation.
fn is_question(after: &str) -> bool {
    let is_unseen = |c: char| c.is_whitespace() || r"$\)]},;~".contains(c);
    let next = after.trim_start_matches(is_unseen);
    next.trim_start_matches("text{").trim_start().starts_with(['?', '？'])
}

/// `(1 2)(2 3)(3) = (1 2)(2) = 1`, or `(1 2)(1) = (2)`.
fn follows_point(members: &[Member], text: &str) -> bool {
    let is_number = |member: &Member| {
        let has_digits_alone = text[member.span.range()].bytes().all(|it| it.is_ascii_digit());
        has_digits_alone || member.lone().is_some_and(Operand::is_point)
    };
    let is_applied = |member: &Member| match &member.operands[..] {
        [first, .., last] => first.is_point() || last.is_point(),
        _ => false,
    };
    members.iter().any(is_number) && members.iter().any(is_applied)
}
