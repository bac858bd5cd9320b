//! The comments and the verbatim text that HTML, MDX and raw LaTeX put amid Markdown's prose.

use std::collections::HashMap;

use crate::diagnostic::Span;
use crate::tex::{Cursor, Environment, Lexeme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aside {
    Comment,
    /// HTML's code, in which words may be quoted.
    Code,
    /// LaTeX's verbatim text, or a listing of Jekyll's or Hugo's.
    Verbatim,
    /// It runs over a blank line, and so is an aside only in some dialects.
    Ambiguous,
}

/// What the start of an aside says of it.
struct Opening {
    aside: Aside,
    end: String,
    /// Whether every dialect lets it run over a blank line.
    is_block: bool,
}

pub(super) struct Asides<'a> {
    text: &'a str,
    is_mdx: bool,
    /// The text in lower case, once an end is looked for. HTML knows no case.
    lower: Option<String>,
    /// Where each kind of end was last found. If nowhere, there is none further on.
    ends: HashMap<String, Option<usize>>,
    /// The end of the last ambiguous aside.
    ambiguous_end: usize,
}

impl<'a> Asides<'a> {
    pub(super) fn new(text: &'a str, is_mdx: bool) -> Self {
        Self { text, is_mdx, lower: None, ends: HashMap::new(), ambiguous_end: 0 }
    }

    /// The first aside that starts in some `prose`. It may end after that. One with no end is none.
    pub(super) fn first_in(&mut self, prose: Span) -> Option<(Aside, Span)> {
        let mut cursor = Cursor::within(self.text, prose);
        loop {
            cursor.advance(memchr::memchr3(b'<', b'{', b'\\', cursor.rest().as_bytes())?);
            let token = cursor.next()?;
            let start = token.span.start;
            if token.name() == Some("verb") {
                cursor.eat("*");
                let is_fenced = cursor.rest().starts_with(|c: char| c.is_ascii_punctuation());
                let mut after = cursor.clone();
                if is_fenced && after.code().is_some_and(|code| code.is_closed) {
                    return Some((Aside::Verbatim, Span::new(start, after.offset())));
                }
            } else if let Some(opening) = self.opening(token.text, start, &mut cursor) {
                if let Some(found) = self.close(&opening, start, cursor.offset()) {
                    return Some(found);
                }
            }
        }
    }

    /// Takes the rest of the start of an aside, after its `first` token at the offset `start`.
    fn opening(&self, first: &str, start: usize, cursor: &mut Cursor<'_>) -> Option<Opening> {
        if first.starts_with('\\') && first != r"\begin" {
            return None;
        }
        let margin = self.text[..start].trim_end_matches([' ', '\t', '>']);
        let starts_line = margin.is_empty() || margin.ends_with(['\n', '\r']);
        let opening = |aside, end: &str, is_block| Opening { aside, end: end.to_owned(), is_block };
        match first {
            "<" if cursor.eat("!--") => Some(opening(Aside::Comment, "-->", starts_line)),
            "{" if cursor.eat("/*") => Some(opening(Aside::Comment, "*/}", self.is_mdx)),
            "{" => end_of_listing(cursor.rest()).map(|end| opening(Aside::Verbatim, end, true)),
            "<" => {
                let tag = cursor.next_if(Lexeme::Letters)?.text.to_ascii_lowercase();
                let is_block = matches!(&*tag, "pre" | "script" | "textarea" | "xmp");
                let is_code = is_block || matches!(&*tag, "code" | "kbd" | "tt" | "samp");
                is_code.then(|| opening(Aside::Code, &format!("</{tag}"), is_block))
            }
            r"\begin" if cursor.eat("{") => {
                let name = cursor.next_if(Lexeme::Letters)?.text;
                let star = if cursor.eat("*") { "*" } else { "" };
                let is_verbatim = Environment::named(name) == Some(Environment::Verbatim);
                let end = format!("\\end{{{name}{star}}}");
                is_verbatim.then(|| opening(Aside::Verbatim, &end, true))
            }
            _ => None,
        }
    }

    /// The aside that has its `opening` from `start` to `inside`, if it has an end.
    fn close(&mut self, opening: &Opening, start: usize, inside: usize) -> Option<(Aside, Span)> {
        let span = Span::new(start, self.find_end(&opening.end, inside)? + opening.end.len());
        if opening.is_block {
            return Some((opening.aside, span));
        }
        if span.end == self.ambiguous_end {
            return None;
        }
        if !has_blank_line(&self.text[span.range()]) {
            return Some((opening.aside, span));
        }
        self.ambiguous_end = span.end;
        Some((Aside::Ambiguous, span))
    }

    fn find_end(&mut self, end: &str, from: usize) -> Option<usize> {
        match self.ends.get(end) {
            Some(&known) if known.is_none_or(|at| at >= from) => return known,
            _ => {}
        }
        let lower = self.lower.get_or_insert_with(|| self.text.to_ascii_lowercase());
        let found = lower[from..].find(&end.to_ascii_lowercase()).map(|before| from + before);
        self.ends.insert(end.to_owned(), found);
        found
    }
}

/// What ends a listing of Jekyll's or Hugo's, if one starts with the `rest` after a brace.
fn end_of_listing(rest: &str) -> Option<&'static str> {
    let (tag, end) = match rest.strip_prefix('%') {
        Some(tag) => (tag, "endhighlight"),
        None => (rest.strip_prefix("{<")?, "/highlight"),
    };
    tag.trim_start_matches(['-', ' ']).starts_with("highlight ").then_some(end)
}

fn has_blank_line(text: &str) -> bool {
    text.lines().any(|line| line.trim().is_empty())
}
