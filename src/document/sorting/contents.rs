//! Tells whether a file that is named like a document is really a list of words.

use std::io::{self, Read};

use crate::document::reading::reader::Reader;
use crate::readers::list::likeness::is_notation;
use crate::repair::plain_character;
use crate::syntax::Token;

/// What a file holds, whatever its name says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Contents {
    /// Every line is notation, a name or a comment, and some word has a bar.
    List,
    /// Every line is notation, a name or a comment, but no word has a bar. Lines such as `(3,1)`
    /// could be the coordinates of a plot, so rewrite the file only if its owner says they are words.
    ListOrData,
    /// Anything else, and any file with a marking macro in it.
    Document,
}

impl<R: Read> Reader<R> {
    /// Says what the file holds. It reads without parsing, up to the first line that decides.
    ///
    /// # Errors
    ///
    /// Those of reading.
    pub fn contents(self) -> io::Result<Contents> {
        let mut has_word = false;
        let mut has_bar = false;
        let finder = self.finder.clone();
        for batch in self {
            let batch = batch?;
            // To a list, a heading with a marked word in it is only a comment.
            if finder.sees_mark(&batch.text) {
                return Ok(Contents::Document);
            }
            for record in batch.records().filter(|record| record.has_word()) {
                let word = record.word();
                let is_name_alone = word.is_empty() && record.name().is_some();
                if !is_name_alone && !is_notation(word) && !record.is_about_maps() {
                    return Ok(Contents::Document);
                }
                has_word = true;
                has_bar |= has_branches(word);
            }
        }
        Ok(match (has_word, has_bar) {
            (false, _) => Contents::Document,
            (true, false) => Contents::ListOrData,
            (true, true) => Contents::List,
        })
    }
}

/// Whether `word` has a comma, and a bar inside brackets. `[0|1]` and `(3,1) | (4,2)` have not.
pub(super) fn has_branches(word: &str) -> bool {
    if word.is_ascii() && !word.contains('|') {
        return false;
    }
    let symbols = || word.chars().map(plain_character).filter_map(Token::of_char);
    let mut depth = 0;
    let has_inner_bar = symbols().any(|symbol| {
        depth += symbol.depth_change();
        symbol == Token::Bar && depth > 0
    });
    has_inner_bar && symbols().any(|symbol| symbol == Token::Comma)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contents(text: &str) -> Contents {
        Reader::from_text(text, crate::Format::Acn).contents().unwrap()
    }

    #[test]
    fn one_line_of_anything_else_makes_a_document() {
        assert_eq!(contents("# maps\na := \"[1|2,\n 3]\";\n(1,,2\n"), Contents::List);
        for line in ["};", "(0.5,1)", "(3) Show it", "| 1 | 2 |", r"[1\mid 2,3]", "% remark"] {
            assert_eq!(
                contents(&format!("[1|2,3]\n(1,2)\n{line}\n")),
                Contents::Document,
                "{line}"
            );
        }
    }

    #[test]
    fn only_a_bar_in_a_word_rules_out_coordinates() {
        for line in ["# x | y", "[0|1]", "(5,1) | (6,2)"] {
            assert_eq!(contents(&format!("{line}\n(3,1)\np = (4,2)\n")), Contents::ListOrData);
        }
    }
}
