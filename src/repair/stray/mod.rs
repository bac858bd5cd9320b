//! Reports stray text, and puts in its place the symbols that it most likely stands for.
//!
//! Stray text may have several readings, which are the fixes of its error: the `:` of `[1:5,6]` may
//! be a run, a comma or a bar. The text is scanned once for each, and the best are kept.

mod faults;
pub(super) mod lexemes;
mod numbers;
mod scanner;

use std::collections::HashSet;

use crate::diagnostic::Report;
use crate::repair::piece::{Piece, Row, values};
use crate::repair::ranking::LONG;
use crate::repair::search::automaton::accepts;
use crate::repair::search::search;
use scanner::Scanner;

/// Readings that leave more to mend than this are not told apart.
const MOST_MOVES: u32 = 3;

/// The pieces of `text`, none of them junk. The errors for what was make up the `report`.
pub(crate) fn scan(text: &str, report: &mut Report) -> Row {
    let mut best = Scanner::run(text, vec![0]);
    if best.most_readings > 1 && text.len().max(best.row.len()) < LONG {
        let readings = 0..best.most_readings;
        let weigh = |reading| badness(text, &Scanner::run(text, vec![reading]).row);
        let all: Vec<Badness> = readings.clone().map(weigh).collect();
        let least = all.iter().min();
        best = Scanner::run(text, readings.filter(|&it| Some(&all[it]) == least).collect());
    }
    *report = best.report;
    best.row
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Badness {
    moves: u32,
    faulty_points: usize,
}

fn badness(text: &str, row: &[Piece]) -> Badness {
    let is_sound = row.is_empty() || accepts(row);
    let moves = if is_sound { 0 } else { search(text, row, MOST_MOVES).price() };
    let mut seen = HashSet::from([0]);
    Badness { moves, faulty_points: values(row).filter(|&point| !seen.insert(point)).count() }
}
