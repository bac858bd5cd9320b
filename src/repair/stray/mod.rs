//! Reads a text as a row of pieces, in each way that its stray text allows.
//!
//! A mere spelling of a symbol becomes that symbol. Other stray text may be a phrase with a meaning
//! of its own: `x1` may name a point, and `1-4` may be a run. Or it may be wrong keys, each a piece of
//! junk for the search to mend. So `[p1,2],3]` has two readings, of which the second is cheaper.

mod faults;
pub(super) mod lexemes;
mod new_points;
mod numbers;
mod scanner;

use crate::repair::piece::pieces;
use crate::repair::ranking::LONG;
use crate::syntax::{Token, tokens};
pub(crate) use scanner::Reading;
use scanner::{Mode, Scanner};

/// A text with more wrong keys than this for each right one is no word.
const MOST_KEYS_FOR_A_SYMBOL: usize = 2;

/// The different readings of `text`, the likeliest first. A long text has only that.
pub(crate) fn readings(text: &str) -> Vec<Reading> {
    if tokens(text).all(|(token, _)| token != Token::Junk) {
        return vec![Reading { row: pieces(text).collect(), errors: Vec::new() }];
    }
    let mut readings = vec![Scanner::run(text, Mode::Phrases)];
    if text.len().max(readings[0].row.len()) >= LONG {
        return readings;
    }
    for mode in [Mode::OtherPhrases, Mode::Keys] {
        if mode == Mode::OtherPhrases && readings[0].errors.is_empty() {
            continue;
        }
        let reading = Scanner::run(text, mode);
        let keys = reading.row.iter().filter(|piece| piece.is(Token::Junk)).count();
        let is_mostly_stray = keys > MOST_KEYS_FOR_A_SYMBOL * (reading.row.len() - keys);
        if !is_mostly_stray && readings.iter().all(|earlier| earlier.row != reading.row) {
            readings.push(reading);
        }
    }
    readings
}
