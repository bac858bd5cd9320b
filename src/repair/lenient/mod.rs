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
use std::ops::Range;

use crate::Transformation;
use crate::diagnostic::Edit;
use crate::repair::piece::{Piece, Row, extent, partners, pieces, spelled, values};
use crate::repair::search::SHORT;
use crate::repair::search::automaton::accepts;
use crate::syntax::Token;
use drawing::{Direction, Drawing};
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
    let mut reader = Reader::new(text, row);
    if !reader.redraw_from_roots() && !reader.redraw_whole() {
        reader.redraw_parts();
    }
    reader.redrawn.edits.sort_by_key(|edit| edit.span);
    if reader.redrawn.edits.is_empty() { None } else { Some(reader.redrawn) }
}

/// The word for a `row` that writes each tree from its root: `[[1|3,4],6]` for `[6,4,1|3]`.
pub(super) fn turned_round(text: &str, row: &[Piece]) -> Option<String> {
    let drawing = draw(text, row, Direction::RootFirst)?;
    Some(spelled(&word_of(&drawing.arrows, row)?))
}

/// The arrows of some pieces, if they make a function.
fn draw(text: &str, pieces: &[Piece], direction: Direction) -> Option<Drawing> {
    if pieces.len() > SHORT {
        return None;
    }
    let mut drawing = Drawing::new(direction);
    let whole = grammar::TextParser::new().parse(&mut drawing, symbols::of(text, pieces)?).ok()?;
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
    direction: Direction,
    redrawn: Redrawn,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, row: &'a [Piece]) -> Self {
        Self {
            text,
            row,
            counts: counts(row),
            direction: Direction::RootLast,
            redrawn: Redrawn::default(),
        }
    }

    /// The outermost pairs of brackets.
    fn groups(&self) -> Vec<Range<usize>> {
        let partners = partners(self.row);
        let mut groups = Vec::new();
        let mut at = 0;
        while at < self.row.len() {
            let last = partners.get(at);
            groups.extend(last.map(|last| at..last + 1));
            at = last.unwrap_or(at) + 1;
        }
        groups
    }

    /// Whether some brackets are a word as they stand, on points of their own.
    fn is_sound(&self, group: &Range<usize>) -> bool {
        let pieces = &self.row[group.clone()];
        values(pieces).all(|point| self.counts[&point] == 1) && accepts(pieces)
    }

    /// Whether no point of some `pieces` is written elsewhere.
    fn are_apart(&self, pieces: &[Piece]) -> bool {
        counts(pieces).iter().all(|(point, count)| self.counts[point] == *count)
    }

    /// All of the row but a last full stop, which is left to the search.
    fn whole(&self) -> Range<usize> {
        let is_full_stop = |last: &Piece| &self.text[last.span().range()] == ".";
        0..self.row.len() - usize::from(self.row.last().is_some_and(is_full_stop))
    }

    /// Reads all the trees from their roots, if only that way leaves no branch without a target.
    fn redraw_from_roots(&mut self) -> bool {
        let whole = self.whole();
        let is_clean = |direction| {
            let drawing = draw(self.text, &self.row[whole.clone()], direction);
            drawing.is_some_and(|drawing| !drawing.has_loose_ends)
        };
        let has_repeats = self.counts.values().any(|&count| count > 1);
        if has_repeats || !is_clean(Direction::RootFirst) || is_clean(Direction::RootLast) {
            return false;
        }
        self.direction = Direction::RootFirst;
        self.redraw(std::slice::from_ref(&whole))
    }

    /// Reads a row that is more than brackets side by side, such as `[1|2],3` or `(1,2),(3,4)`.
    fn redraw_whole(&mut self) -> bool {
        let whole = self.whole();
        let bracketed: usize = self.groups().iter().map(Range::len).sum();
        bracketed < whole.len() && self.redraw(std::slice::from_ref(&whole))
    }

    /// Reads together all the components that have a reading.
    fn redraw_parts(&mut self) {
        let mut faulty = self.groups();
        faulty.retain(|group| !self.is_sound(group));
        if self.redraw(&faulty) {
            return;
        }
        faulty.retain(|group| draw(self.text, &self.row[group.clone()], self.direction).is_some());
        self.redraw(&faulty);
    }

    /// Puts the word for all of some `ranges` in the place of the first, if they have one.
    fn redraw(&mut self, ranges: &[Range<usize>]) -> bool {
        let old: Row = ranges.iter().flat_map(|range| &self.row[range.clone()]).copied().collect();
        let Some(mut drawing) = draw(self.text, &old, self.direction) else { return false };
        let Some(word) = word_of(&drawing.arrows, &old) else { return false };
        if drawing.arrows.is_empty() || !self.are_apart(&old) {
            return false;
        }
        let repeats: Vec<u32> = values(&old).filter(|point| self.counts[point] > 1).collect();
        note_repeats(&repeats, &old, &mut drawing);
        self.redrawn.missed.append(&mut drawing.missed);
        self.redrawn.has_repeats |= !repeats.is_empty();
        self.redrawn.has_loose_ends |= drawing.has_loose_ends;
        self.redrawn.edits.extend(edits_between(&self.row[ranges[0].clone()], &word));
        let rest = ranges[1..].iter().map(|range| Edit::delete(extent(&self.row[range.clone()])));
        self.redrawn.edits.extend(rest);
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
            ("[3,{1,2}]", "[1|2,3]"),
            ("[1|2],3", "[1|2,3]"),
            ("[1,3|2,3,4]", "[[1|2,3],4]"),
        ] {
            assert_eq!(redrawn(text).map(|it| it.replace(' ', "")), Some(word.replace(' ', "")));
        }
    }

    #[test]
    fn chains_go_last_and_backwards() {
        for (text, word) in [
            ("[3,1|2]", "[1|2,3]"),
            ("[6,4,1|3]", "[[1|3,4],6]"),
            ("(1,[2,[3,4|[5,6,7]]])", "(1,[[4|[7,6,5],3],2])"),
        ] {
            assert_eq!(turned_round(text, &pieces(text).collect::<Row>()).unwrap(), word);
        }
    }

    #[test]
    fn a_slip_is_left_where_it_is() {
        assert_eq!(redrawn("(7,,8)[1,3][2,3]").as_deref(), Some("(7,,8)[1|2,3]"));
    }

    #[test]
    fn what_is_no_function_has_no_reading() {
        for text in ["(1,2)(2,3)", "[1|2]", "[1,2][1,3]", "((1,2),3)", "[0,1,1]", "{1,2}"] {
            assert_eq!(redrawn(text), None, "{text}");
        }
    }
}
