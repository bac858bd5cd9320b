//! The parts of a Markdown document: lists of words, text to pass over, and text to search.
//!
//! pulldown-cmark says only where the blocks lie. Words are looked for in the source itself, since
//! to Markdown `[1|2,3](4,5)` is a link.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::{Found, Kind, Marking, runs};
use crate::diagnostic::Span;

pub(super) fn find(text: &str) -> Vec<Found> {
    let mut search = Search { text, found: Vec::new(), done: 0 };
    // Inline markup is of no use here, and is all that can take more than linear time.
    let plain = text.replace(['[', ']', '_'], "x").replace("\r\n", " \n").replace('\r', "\n");
    let (mut code, mut body) = (None, None::<Range<usize>>);
    for (event, range) in Parser::new_ext(&plain, Options::ENABLE_TABLES).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                search.up_to(range.start);
                code = Some(match kind {
                    CodeBlockKind::Fenced(info) => info
                        .split([' ', ',', '{', '}', '.'])
                        .find(|tag| !tag.is_empty())
                        .unwrap_or("")
                        .to_ascii_lowercase(),
                    CodeBlockKind::Indented => String::new(),
                });
            }
            Event::Text(_) if code.is_some() => {
                body = Some(body.map_or(range.start, |body| body.start)..range.end)
            }
            Event::End(TagEnd::CodeBlock) => {
                if let Some(body) = body.take() {
                    search.code(code.as_deref().unwrap_or_default(), body);
                }
                (code, search.done) = (None, search.done.max(range.end));
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)
                if text[range.clone()].trim_start().starts_with("<!--") =>
            {
                search.up_to(range.start);
                let end =
                    text[range.clone()].find("-->").map_or(range.end, |end| range.start + end);
                search.done = search.done.max(end);
            }
            Event::Start(Tag::TableCell | Tag::Item | Tag::Heading { .. } | Tag::Paragraph) => {
                search.up_to(range.start)
            }
            Event::End(TagEnd::TableCell) => search.up_to(range.end),
            _ => {}
        }
    }
    search.up_to(text.len());
    search.found
}

struct Search<'a> {
    text: &'a str,
    found: Vec<Found>,
    done: usize,
}

impl Search<'_> {
    /// Searches the text up to `end`, which no word runs across.
    fn up_to(&mut self, end: usize) {
        if end > self.done {
            runs::find(self.text, self.done..end, Kind::Markdown, &mut self.found);
            self.done = end;
        }
    }

    /// Takes the `body` of a block of code in some `language`.
    fn code(&mut self, language: &str, body: Range<usize>) {
        if language == "acn" {
            let start =
                self.text[..body.start].rfind(['\n', '\r']).map_or(0, |at| at + 1).max(self.done);
            self.found.push(Found { span: Span::new(start, body.end), marking: Marking::List });
        } else if language.is_empty() {
            self.done = self.done.max(body.start);
            self.up_to(body.end);
        }
    }
}
