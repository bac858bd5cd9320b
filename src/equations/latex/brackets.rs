//! The brackets around a cycle or a matrix, with their sizes.

use crate::tex::{Command, Cursor, Room};

/// Takes the next token, and says which command it is.
pub(super) fn command(cursor: &mut Cursor<'_>) -> Option<Command> {
    Command::named(cursor.next()?.name()?)
}

pub(super) fn skip_thin_spaces(cursor: &mut Cursor<'_>) {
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
pub(super) fn take_bracket(cursor: &mut Cursor<'_>, brackets: &[&str]) -> Option<()> {
    let mut ahead = cursor.clone();
    skip_thin_spaces(&mut ahead);
    if let Some(Command::Sizing(_)) = command(&mut ahead.clone()) {
        ahead.next();
        ahead.skip_spaces();
    }
    brackets.iter().find(|bracket| ahead.eat(bracket))?;
    *cursor = ahead;
    Some(())
}
