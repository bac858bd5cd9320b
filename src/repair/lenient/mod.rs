//! Reads the arrows that a learner drew, by a second and lenient grammar.
//!
//! `(1,2)[4|5,3,2]` breaks two rules, but each of its arrows is right. If the arrows of a text make a
//! function, the word of that function is one explanation of the text. That word keeps the order in
//! which the writer named the points, so here it is `(1,[[4|5,3],2])`.
//!
//! A text with a slip in it has no such reading as a whole. Then its components are read one by one,
//! and the slip is left to the search.

pub(crate) mod drawing;
mod edits;
pub(super) mod rules;
pub(crate) mod symbols;

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::Transformation;
use crate::diagnostic::Edit;
use crate::repair::lists::outermost;
use crate::repair::piece::{Piece, Row, extent, pieces, spelled, values};
use crate::repair::search::SHORT;
use crate::repair::search::automaton::accepts;
use crate::syntax::Token;
use drawing::Drawing;
use edits::edits_between;
use rules::Missed;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/lenient.rs"
);

/// In a row of more pieces, only single faults are looked for.
const LONGEST: usize = 1 << 16;

/// What the lenient reading makes of a row.
#[derive(Default)]
pub(super) struct Redrawn {
    /// In order. They put words in the place of what was read.
    pub(super) edits: Vec<Edit>,
    pub(super) missed: BTreeSet<Missed>,
    /// Some point was written more than once.
    pub(super) has_repeats: bool,
    /// Some chains that stand side by side do not meet.
    pub(super) has_loose_ends: bool,
}

/// The reading of all of `row`, or else of as many of its components as have one.
pub(super) fn redraw(text: &str, row: &[Piece]) -> Option<Redrawn> {
    if row.len() > LONGEST {
        return None;
    }
    let mut reader = Reader { text, row, counts: counts(row), redrawn: Redrawn::default() };
    if !reader.redraw_whole() {
        reader.redraw_parts();
    }
    reader.redrawn.edits.sort_by_key(|edit| edit.span);
    if reader.redrawn.edits.is_empty() { None } else { Some(reader.redrawn) }
}

/// The word for all the arrows of `row`, if they make a function.
pub(super) fn word_of_arrows(text: &str, row: &[Piece]) -> Option<String> {
    let mut written = row.to_vec();
    written.sort_by_key(Piece::span);
    Some(spelled(&word_of(&draw(text, row)?.arrows, &written)?))
}

/// The arrows of some pieces, if they make a function.
fn draw(text: &str, pieces: &[Piece]) -> Option<Drawing> {
    if pieces.len() > SHORT {
        return None;
    }
    let symbols: Vec<_> = pieces.iter().map(|it| symbols::of(text, it)).collect::<Option<_>>()?;
    let mut drawing = Drawing::default();
    let whole = grammar::TextParser::new().parse(&mut drawing, symbols).ok()?;
    drawing.finish(whole);
    if drawing.is_no_function { None } else { Some(drawing) }
}

/// The word for some `arrows`. It is the canonical one, if the points are numbered in the order in
/// which they are first written.
fn word_of(arrows: &HashMap<u32, u32>, written: &[Piece]) -> Option<Row> {
    let mut numbers: HashMap<u32, u32> = HashMap::new();
    let mut points = Vec::new();
    for point in values(written) {
        numbers.entry(point).or_insert_with(|| {
            points.push(point);
            points.len() as u32
        });
    }
    let renumbered = arrows.iter().map(|(from, to)| (numbers[from], numbers[to]));
    let word = Transformation::from_pairs(renumbered).ok()?.to_string();
    let named = |piece: Piece| piece.with_value(piece.value().map(|n| points[n as usize - 1]));
    Some(pieces(&word).map(named).collect())
}

struct Reader<'a> {
    text: &'a str,
    row: &'a [Piece],
    /// How often each point is written.
    counts: HashMap<u32, usize>,
    redrawn: Redrawn,
}

impl Reader<'_> {
    /// Whether some brackets are a word as they stand, on points of their own.
    fn is_sound(&self, pieces: &[Piece]) -> bool {
        values(pieces).all(|point| self.counts[&point] == 1) && accepts(pieces)
    }

    /// Whether no point of some `pieces` is written elsewhere.
    fn are_apart(&self, pieces: &[Piece]) -> bool {
        counts(pieces).iter().all(|(point, count)| self.counts[point] == *count)
    }

    /// Reads a row that is more than brackets side by side, such as `[1|2],3` or `(1,2),(3,4)`. A last
    /// full stop is left to the search.
    fn redraw_whole(&mut self) -> bool {
        let whole = match self.row {
            [rest @ .., last] if &self.text[last.span().range()] == "." => rest,
            all => all,
        };
        outermost(whole).any(|group| group.len() == 1) && self.redraw(&[whole])
    }

    /// Reads together all the components that have a reading.
    fn redraw_parts(&mut self) {
        let mut faulty: Vec<&[Piece]> =
            outermost(self.row).filter(|it| it.len() > 1 && !self.is_sound(it)).collect();
        if !self.redraw(&faulty) {
            faulty.retain(|group| draw(self.text, group).is_some());
            self.redraw(&faulty);
        }
    }

    /// Puts the word for all of some `groups` in the place of the first, if they have one.
    fn redraw(&mut self, groups: &[&[Piece]]) -> bool {
        let old: Row = groups.concat();
        let Some(mut drawing) = draw(self.text, &old) else { return false };
        let Some(word) = word_of(&drawing.arrows, &old) else { return false };
        if drawing.arrows.is_empty() || !self.are_apart(&old) {
            return false;
        }
        let repeats: Vec<u32> = values(&old).filter(|point| self.counts[point] > 1).collect();
        note_repeats(&repeats, &old, &mut drawing);
        self.redrawn.missed.append(&mut drawing.missed);
        self.redrawn.has_repeats |= !repeats.is_empty();
        self.redrawn.has_loose_ends |= drawing.has_loose_ends;
        self.redrawn.edits.extend(edits_between(groups[0], &word));
        self.redrawn.edits.extend(groups[1..].iter().map(|group| Edit::delete(extent(group))));
        true
    }
}

fn counts(pieces: &[Piece]) -> HashMap<u32, usize> {
    let mut counts = HashMap::new();
    values(pieces).for_each(|point| *counts.entry(point).or_default() += 1);
    counts
}

/// Adds the rules that the `repeats` of a drawing break, beyond the arrows from a point to itself.
fn note_repeats(repeats: &[u32], written: &[Piece], drawing: &mut Drawing) {
    let ends_tree = |two: &[Piece]| two[1].is(Token::CloseBracket);
    let roots = written.windows(2).filter(|two| ends_tree(two)).filter_map(|two| two[0].value());
    let roots: HashSet<u32> = roots.collect();
    let is_said = [Missed::RootStays, Missed::CycleCloses, Missed::RoundBrackets]
        .iter()
        .any(|it| drawing.missed.contains(it));
    for point in repeats {
        if drawing.on_cycles.contains(point) && roots.contains(point) {
            drawing.missed.insert(Missed::TreeInCycle);
        } else if !is_said {
            drawing.missed.insert(Missed::OneWriting);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Fix;
    use crate::repair::stray::readings;

    fn redrawn(text: &str) -> Option<String> {
        Fix::new("", redraw(text, &readings(text)[0].row)?.edits).apply(text)
    }

    #[test]
    fn the_word_keeps_the_writers_order() {
        for (text, word) in [
            ("(9,8)[5|4,3,8]", "(9,[[5|4,3],8])"),
            ("[2->8|6->8][3,5]", "[2|6,8][3,5]"),
            ("[[4|6→3]→(1→5)]", "([[4|6,3],1],5)"),
            (r"(1 \mapsto 2 \to 1), [3,3]", "(1 ,2)"),
            ("[3<-2<-1]", "[1,2,3]"),
            ("(1←2←3)", "(1,3,2)"),
            (r"[6 \gets [4<-1|3]]", "[[1|3,4],6]"),
            ("[1->3<-2<-4]", "[1|[4,2],3]"),
            ("[1|2],3", "[1|2,3]"),
            ("[1,3|2,3,4]", "[[1|2,3],4]"),
        ] {
            assert_eq!(redrawn(text).map(|it| it.replace(' ', "")), Some(word.replace(' ', "")));
        }
    }

    #[test]
    fn a_slip_is_left_where_it_is() {
        assert_eq!(redrawn("(7,,8)[1,3][2,3]").as_deref(), Some("(7,,8)[1|2,3]"));
    }

    #[test]
    fn what_is_no_function_has_no_reading() {
        for text in [
            "(1,2)(2,3)",
            "[1|2]",
            "[1,2][1,3]",
            "((1,2),3)",
            "[0,1,1]",
            "{1,2}",
            "[3<-2,1]",
            "[1<-2->3]",
        ] {
            assert_eq!(redrawn(text), None, "{text}");
        }
    }
}
