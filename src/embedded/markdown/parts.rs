//! Where the code and the comments of a Markdown document lie, and where its blocks meet.
//!
//! pulldown-cmark says so, from a simplified copy of the text in which every offset is the same.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::diagnostic::Span;

/// A stretch that is not prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    InlineCode,
    Comment,
    /// A fence, or the code of some other language.
    Block,
    /// The code of a block that names no language.
    PlainCode,
    /// The code of a block tagged `math`, or GitHub's ``$`…`$``.
    Formula,
    /// The code of a block tagged `acn`, in whole lines.
    List,
}

#[derive(Default)]
pub(super) struct Outline {
    /// In order, and apart.
    pub(super) parts: Vec<(Part, Span)>,
    /// The offsets that no word runs across, ascending.
    pub(super) cuts: Vec<usize>,
}

impl Outline {
    /// Adds as much of `span` as lies after the last part.
    fn add(&mut self, part: Part, span: Span) {
        let start = self.parts.last().map_or(0, |(_, last)| last.end).max(span.start);
        if start < span.end {
            self.parts.push((part, Span::new(start, span.end)));
        }
    }

    fn add_block(&mut self, text: &str, part: Part, whole: Span, code: Option<Span>) {
        if let Some(mut code) = code {
            code.start = text[..code.start].rfind(['\n', '\r']).map_or(0, |ending| ending + 1);
            self.add(Part::Block, Span::new(whole.start, code.start));
            self.add(part, code);
        }
        self.add(Part::Block, whole);
    }

    /// Adds the comments between `open` and `close` that start in `span`.
    fn add_comments(&mut self, text: &str, span: Span, open: &str, close: &str) {
        let mut start = span.start;
        while let Some(before) = text[start..span.end].find(open) {
            start += before;
            let inside = start + open.len();
            let length = text[inside..span.end].find(close);
            let end = length.map_or(span.end, |length| inside + length + close.len());
            self.add(Part::Comment, Span::new(start, end));
            start = end;
        }
    }
}

pub(super) fn outline(text: &str) -> Outline {
    let simple = simplified(text);
    let mut outline = Outline::default();
    let mut events = Parser::new_ext(&simple, Options::ENABLE_TABLES).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let span = Span::from(range);
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let lines = events.by_ref().take_while(|(it, _)| matches!(it, Event::Text(_)));
                let code = lines.map(|(_, line)| Span::from(line)).reduce(Span::to);
                outline.cuts.extend([span.start, span.end]);
                outline.add_block(text, part_for(&kind), span, code);
            }
            Event::Code(_) => {
                let is_formula =
                    text[..span.start].ends_with('$') && text[span.end..].starts_with('$');
                outline.add(if is_formula { Part::Formula } else { Part::InlineCode }, span);
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                outline.add_comments(text, span, "<!--", "-->");
            }
            Event::Text(_) => outline.add_comments(text, span, MDX_COMMENT[0], MDX_COMMENT[1]),
            Event::Start(Tag::TableCell | Tag::Item | Tag::Heading { .. } | Tag::Paragraph) => {
                outline.cuts.push(span.start);
            }
            Event::End(TagEnd::TableCell) => outline.cuts.push(span.end),
            _ => {}
        }
    }
    outline.cuts.sort_unstable();
    outline
}

const MDX_COMMENT: [&str; 2] = ["{/*", "*/}"];

fn part_for(block: &CodeBlockKind<'_>) -> Part {
    let CodeBlockKind::Fenced(info) = block else { return Part::PlainCode };
    let language = info.split([' ', ',', '{', '}', '.']).find(|tag| !tag.is_empty());
    match language.map(str::to_ascii_lowercase).as_deref() {
        None => Part::PlainCode,
        Some("acn") => Part::List,
        Some("math") => Part::Formula,
        Some(_) => Part::Block,
    }
}

/// The text with plain line endings, with a list item for each container that CommonMark lacks, and
/// without links and emphasis. Those are of no use here, and can take more than linear time.
fn simplified(text: &str) -> String {
    let text = text.replace("\r\n", " \n").replace('\r', "\n");
    let mut simple = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        push_with_item(line, &mut simple);
    }
    let simple = simple.replace(MDX_COMMENT[0], "{/x").replace(MDX_COMMENT[1], "x/}");
    simple.replace(['[', ']', '_'], "x")
}

/// Admonitions, tabs and footnotes hold what is indented by four, as this list item does.
const ITEM: &str = "-   ";

fn push_with_item(line: &str, simple: &mut String) {
    let content = line.trim_start_matches([' ', '\t', '>']);
    let Some(length) = container_mark(content) else { return simple.push_str(line) };
    simple.push_str(&line[..line.len() - content.len()]);
    simple.push_str(ITEM);
    let rest = &content[length..];
    let fence = rest.trim();
    if fence.starts_with("```") || fence.starts_with("~~~") {
        let padding = content.trim_end_matches('\n').len() - ITEM.len() - fence.len();
        simple.push_str(fence);
        simple.push_str(&" ".repeat(padding));
        simple.push_str(if line.ends_with('\n') { "\n" } else { "" });
    } else {
        simple.push_str(&"x".repeat(length - ITEM.len()));
        simple.push_str(rest);
    }
}

/// The length of the mark with which `line` opens an admonition, a tab or a footnote.
fn container_mark(line: &str) -> Option<usize> {
    if let Some(label) = line.strip_prefix("[^") {
        let length = label.find([']', ' ']).filter(|&length| length > 0)?;
        return label[length..].starts_with("]:").then_some("[^]:".len() + length);
    }
    let marks = ["!!! ", "??? ", "???+ ", "=== ", "===! ", "===+ "];
    let mark = marks.into_iter().find(|mark| line.starts_with(mark))?;
    let has_title = !line[mark.len()..].trim().is_empty();
    has_title.then_some(mark.len())
}
