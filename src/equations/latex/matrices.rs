//! Takes a two-row matrix, with the brackets that are set around it.

use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind};
use crate::tex::{Command, Cursor, Environment, Room};
use crate::{Format, formats};

/// Takes the matrix that starts at the cursor, if it is that of a map.
pub(super) fn matrix(cursor: &mut Cursor<'_>) -> Option<Operand> {
    if !matches!(
        cursor.rest().as_bytes(),
        [b'(' | b'[', ..] | [b'\\', b'b' | b'B' | b'l' | b'm' | b'p', ..]
    ) {
        return None;
    }
    let mut ahead = cursor.clone();
    let has_brackets = take_bracket(&mut ahead, ["(", "["]);
    skip_thin_spaces(&mut ahead);
    let start = ahead.offset();
    skip_rows(&mut ahead)?;
    let span = Span::new(start, ahead.offset());
    if has_brackets && !take_bracket(&mut ahead, [")", "]"]) {
        return None;
    }
    let [map] = formats::trial(Format::Latex, ahead.slice(span))?.try_into().ok()?;
    *cursor = ahead;
    Some(Operand { span, kind: OperandKind::Matrix(map) })
}

fn command(cursor: &mut Cursor<'_>) -> Option<Command> {
    Command::named(cursor.next()?.name()?)
}

fn skip_thin_spaces(cursor: &mut Cursor<'_>) {
    loop {
        cursor.skip_spaces();
        let mut ahead = cursor.clone();
        let Some(Command::Spacing(Room::None | Room::Thin, [])) = command(&mut ahead) else {
            return;
        };
        *cursor = ahead;
    }
}

/// Takes one of these `brackets`, with its size.
fn take_bracket(cursor: &mut Cursor<'_>, brackets: [&str; 2]) -> bool {
    let mut ahead = cursor.clone();
    skip_thin_spaces(&mut ahead);
    if let Some(Command::Sizing(_)) = command(&mut ahead.clone()) {
        ahead.next();
        ahead.skip_spaces();
    }
    let is_next = brackets.iter().any(|bracket| ahead.eat(bracket));
    if is_next {
        *cursor = ahead;
    }
    is_next
}

/// Passes over a matrix that has no other inside it. One between bars is a determinant.
fn skip_rows(cursor: &mut Cursor<'_>) -> Option<()> {
    match command(cursor)? {
        Command::Matrix => return cursor.group().map(drop),
        Command::Begin => {}
        _ => return None,
    }
    let name = cursor.required()?;
    if Environment::named(name) != Some(Environment::Matrix) || name.starts_with(['v', 'V']) {
        return None;
    }
    let is_border = |command: &Command| matches!(command, Command::Begin | Command::End);
    let border = cursor.find_map(|token| Command::named(token.name()?).filter(is_border))?;
    (border == Command::End).then(|| cursor.required()).flatten().map(drop)
}
