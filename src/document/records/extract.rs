//! Takes a record's code out of its comments, prompts and typesetting, and finds the way back.
//!
//! The code is copied in stretches, and each remembers where it came from. The record
//! `(1, # one⏎2)` has the code `(1, ⏎2)⏎`, in two stretches. So a fault at the `2`, offset 5 in the
//! code, is shown at offset 10 in the record.

use std::borrow::Cow;

use crate::Format;
use crate::basics::origins::Origins;
use crate::readers::list::line::lines;
use crate::readers::words::plain::plain_text;
use crate::tex::typesetting::Dialect;

pub(in crate::document) struct Extract<'a> {
    pub(in crate::document) code: Cow<'a, str>,
    pub(in crate::document) origins: Origins,
    /// Where the record has a backslash that joins nothing.
    pub(in crate::document) dangling: Option<usize>,
}

impl<'a> Extract<'a> {
    /// Code that is simply the start of its record, and needs no way back.
    #[inline]
    pub(in crate::document) fn verbatim(code: &'a str) -> Self {
        Self { code: Cow::Borrowed(code), origins: Origins::default(), dangling: None }
    }

    /// The code of whole lines.
    pub(in crate::document) fn of_lines(text: &str, format: Format) -> Self {
        let mut code = String::new();
        let mut origins = Origins::default();
        let mut backslash = None;
        let mut ends_joined = false;
        for (start, line) in lines(text.as_bytes(), format) {
            let in_record = line.code(start);
            if !in_record.is_empty() {
                origins.copy(&text[in_record.range()], in_record, &mut code);
            }
            ends_joined = line.joined;
            if line.joined {
                backslash = Some(in_record.end);
            } else {
                code.push('\n');
            }
        }
        let joins_nothing = ends_joined || code.trim().is_empty();
        let dangling = if joins_nothing { backslash } else { None };
        Self { code: code.into(), origins, dangling }
    }

    /// The code of a word in a document.
    pub(in crate::document) fn of_typeset(text: &str, dialect: Dialect) -> Self {
        let (code, origins) = plain_text(text, dialect);
        Self { code: code.into(), origins, dangling: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;

    #[test]
    fn a_span_of_the_code_is_found_past_a_comment() {
        let extract = Extract::of_lines("(1, # one\n2)", Format::Acn);
        assert_eq!(extract.code, "(1, \n2)\n");
        assert_eq!(extract.origins.locate(Span::new(5, 6)), Span::new(10, 11));
    }

    #[test]
    fn a_span_that_ends_at_a_join_leaves_the_backslash_out() {
        let extract = Extract::of_lines("(1\\\n2)", Format::Acn);
        assert_eq!(extract.origins.locate(Span::new(1, 2)), Span::new(1, 2));
        assert_eq!(extract.origins.locate(Span::new(2, 3)), Span::new(4, 5));
        assert_eq!(extract.dangling, None);
        assert_eq!(Extract::of_lines("(1\\\n", Format::Acn).dangling, Some(2));
    }
}
