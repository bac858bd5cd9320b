//! Takes a matrix of one or two rows, with the brackets that are set around it.

use super::brackets::{command, skip_thin_spaces, take_bracket};
use super::cycles::cycle_of_row;
use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind};
use crate::tex::{Command, Cursor, Environment};
use crate::{Format, formats};

/// Takes the matrix that starts at the cursor, if it is that of a map or a cycle, or is meant to be.
pub(super) fn matrix(cursor: &mut Cursor<'_>) -> Option<Operand> {
    let mut ahead = cursor.clone();
    let has_brackets = take_bracket(&mut ahead, &["(", "["]).is_some();
    skip_thin_spaces(&mut ahead);
    let start = ahead.offset();
    skip_rows(&mut ahead)?;
    let mut span = Span::new(start, ahead.offset());
    if has_brackets {
        take_bracket(&mut ahead, &[")", "]"])?;
    }
    let kind = match &formats::rows(ahead.slice(span))?[..] {
        [row] => {
            let numbers = row.iter().map(|number| number.span().shifted(start)).collect();
            span = Span::new(cursor.offset(), ahead.offset());
            OperandKind::Cycle(Box::new(cycle_of_row(ahead.before(), numbers)?))
        }
        [top, bottom] if top.len() != bottom.len() => OperandKind::RaggedMatrix,
        [_, _] => {
            OperandKind::Matrix(formats::trial(Format::Latex, ahead.slice(span))?.pop()?.into())
        }
        _ => return None,
    };
    *cursor = ahead;
    Some(Operand { span, kind })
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
