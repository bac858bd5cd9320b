//! Makes one row into another with few edits, so that the writer's spaces and styling stay.

use crate::diagnostic::Edit;
use crate::repair::piece::{Piece, extent, spelled};

/// The edits, in order, that make the pieces `old` into `new`. If the new points are among the old
/// in the same order, only the gaps between them are edited.
pub(super) fn edits_between(old: &[Piece], new: &[Piece]) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut rest = old;
    let mut offset = extent(old).start;
    for stretch in new.split_inclusive(Piece::is_point) {
        let Some((point, gap)) = stretch.split_last().filter(|(last, _)| last.is_point()) else {
            edits.extend(least_edit(rest, stretch, offset));
            return edits;
        };
        let Some(at) = rest.iter().position(|piece| piece.value() == point.value()) else {
            return Vec::from_iter(least_edit(old, new, extent(old).start));
        };
        edits.extend(least_edit(&rest[..at], gap, offset));
        offset = rest[at].span().end;
        rest = &rest[at + 1..];
    }
    edits
}

/// The one edit that makes `old` into `new`, and spares what they start and end with. `old` lies
/// at `offset`.
fn least_edit(old: &[Piece], new: &[Piece], offset: usize) -> Option<Edit> {
    let is_same = |(a, b): &(&Piece, &Piece)| a.symbol == b.symbol && a.value() == b.value();
    let head = old.iter().zip(new).take_while(is_same).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(is_same).count();
    let text = spelled(&new[head..new.len() - tail]);
    match &old[head..old.len() - tail] {
        [] if text.is_empty() => None,
        [] => Some(Edit::insert(old[..head].last().map_or(offset, |last| last.span().end), text)),
        taken => Some(Edit::replace(extent(taken), text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Fix;
    use crate::repair::piece::{Row, pieces};

    #[test]
    fn the_writers_spaces_stay() {
        for (old, new, result) in [
            ("[1 | 2, 3, 4]", "[[1|2,3],4]", "[[1 | 2, 3], 4]"),
            ("1|2, 3, 3", "[1|2,3]", "[1|2, 3]"),
            ("(1, 2)[3, 1]", "([3,1],2)", "([3,1],2)"),
        ] {
            let [from, to] = [old, new].map(|text| pieces(text).collect::<Row>());
            assert_eq!(Fix::new("", edits_between(&from, &to)).apply(old).unwrap(), result);
        }
    }
}
