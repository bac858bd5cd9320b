//! Where a word ends, when a host's own text follows it.
//!
//! Only brackets are counted here. Whether the stretch is a word is for the grammar to say.

use super::lexer::{Token, tokens};
use super::symbols::{CLOSERS, OPENERS};

/// After stray text, a word's closing bracket is looked for this many bytes further. It is not
/// looked for past the end of the line, the end of a statement or the start of a string.
const NEARBY: usize = 256;

/// The offset at which the word that starts `text` ends, or what was meant as one.
pub(crate) fn word_end(text: &str) -> usize {
    let mut end = 0;
    let mut depth = 0;
    let mut tokens = tokens(text).peekable();
    while let Some((token, span)) = tokens.next() {
        if depth == 0 {
            // After a space, a bracket with the host's own text in it is the host's.
            let is_apart = end > 0 && span.start > end;
            let is_foreign = is_apart && tokens.peek().is_some_and(|next| next.0 == Token::Junk);
            if !token.is_in(OPENERS) || is_foreign {
                break;
            }
        }
        if token == Token::Junk {
            return closing_nearby(&text[span.start..], depth).map_or(end, |at| span.start + at);
        }
        depth += token.depth_change();
        end = span.end;
    }
    end
}

/// The offset after the bracket that closes the last of `depth` open ones.
fn closing_nearby(text: &str, mut depth: isize) -> Option<usize> {
    let is_hosts = |rest: &str| rest.starts_with(['\n', '\r', '"']) || rest.starts_with("; ");
    let line = text.char_indices().take_while(|&(at, _)| at < NEARBY && !is_hosts(&text[at..]));
    for (at, symbol) in line.filter_map(|(at, c)| Some((at, Token::of_char(c)?))) {
        depth += symbol.depth_change();
        if depth == 0 && symbol.is_in(CLOSERS) {
            return Some(at + 1);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_host_keeps_its_own_text() {
        for (word, rest) in [
            (" (1,2) [3,\n4]", " then (5,6)"),
            ("(1,2)", "), 3"),
            ("(1,2)", " (a comment)"),
            ("(1,2)", " 3"),
            ("(1,2)(3,x)", ";"),
            ("[1|2,3", ";\non reset)"),
            ("(1,2", "; print(x))"),
            ("", "reset (1,2)"),
        ] {
            assert_eq!(word_end(&format!("{word}{rest}")), word.len(), "{word}{rest}");
        }
    }

    #[test]
    fn a_closing_bracket_is_not_looked_for_past_any_kind_of_line_end() {
        assert_eq!(word_end("(1,x y)"), "(1,x y)".len());
        for ending in ["\n", "\r\n", "\r"] {
            assert_eq!(word_end(&format!("(1,x{ending}y)")), "(1,".len(), "{ending:?}");
        }
    }
}
