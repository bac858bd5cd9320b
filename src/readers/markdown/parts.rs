//! Where the code of a Markdown document lies, and where its blocks meet. pulldown-cmark says so,
//! from a copy of the text without its dialects.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::dialects::as_commonmark;
use super::fences::{self, Content};
use crate::basics::origins::Copied;
use crate::diagnostic::Span;
use crate::equations::names::Break;

/// Directives are looked into this far, which bounds the stack and keeps the time linear.
const DEEPEST_DIRECTIVE: usize = 8;

/// A stretch that is not prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    InlineCode,
    /// The code of a block that names no language.
    PlainCode,
    /// The code of some other language.
    Code,
    /// LaTeX that starts as text.
    Latex,
    /// LaTeX that starts as mathematics.
    Formula,
    /// The lines of a list of words.
    List,
}

#[derive(Default)]
pub(super) struct Outline {
    /// In order, and apart.
    pub(super) parts: Vec<(Part, Span)>,
    /// The offsets that no word runs across, descending.
    pub(super) cuts: Vec<usize>,
    /// The stretches that are code, or a comment, in some dialect or may be.
    pub(super) doubtful: Vec<Span>,
    /// The headings and the items of lists.
    pub(super) breaks: Vec<(Span, Break)>,
}

pub(super) fn outline(text: &str, is_mdx: bool) -> Outline {
    let (copy, doubtful) = as_commonmark(text, is_mdx);
    let mut outline = Outline { doubtful, ..Outline::default() };
    outline.add_copy(&copy, 0);
    outline.cuts.sort_unstable_by(|a, b| b.cmp(a));
    outline
}

/// A block of code in CommonMark's terms.
struct Block {
    /// With its fences.
    whole: Span,
    /// Its code, without the margins of the containers around it.
    lines: Vec<Span>,
}

impl Outline {
    /// Adds the outline of a `copy` of some of the text, which lies within `depth` directives.
    fn add_copy(&mut self, copy: &Copied, depth: usize) {
        let inner = Self::of_commonmark(&copy.text, depth);
        let locate = |span| copy.locate(span);
        self.parts.extend(inner.parts.into_iter().map(|(part, span)| (part, locate(span))));
        self.cuts.extend(inner.cuts.into_iter().map(|cut| locate(Span::at(cut)).start));
        self.doubtful.extend(inner.doubtful.into_iter().map(locate));
        self.breaks.extend(inner.breaks.into_iter().map(|(span, found)| (locate(span), found)));
    }

    fn of_commonmark(text: &str, depth: usize) -> Self {
        let mut outline = Self::default();
        let mut events = Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter();
        while let Some((event, range)) = events.next() {
            let span = Span::from(range);
            match event {
                Event::Start(Tag::CodeBlock(kind)) => {
                    let lines = events.by_ref().take_while(|(it, _)| matches!(it, Event::Text(_)));
                    let block = Block { whole: span, lines: lines.map(|it| it.1.into()).collect() };
                    outline.cuts.extend([span.start, span.end]);
                    match kind {
                        CodeBlockKind::Fenced(info) => {
                            outline.add_fenced(text, &info, block, depth)
                        }
                        CodeBlockKind::Indented => outline.parts.push((Part::PlainCode, span)),
                    }
                }
                Event::Code(_) => outline.add_span(text, span),
                Event::Start(Tag::TableCell | Tag::Paragraph) => outline.cuts.push(span.start),
                Event::Start(Tag::Item) => outline.add_break(span, Break::Item),
                Event::End(TagEnd::List(_)) => {
                    outline.add_break(Span::at(span.end), Break::EndOfList)
                }
                // A line of `=` in a formula makes a heading of the lines above it.
                Event::Start(Tag::Heading { .. }) if text[span.range()].contains("$$") => {
                    outline.cuts.push(span.start);
                }
                Event::Start(Tag::Heading { .. }) => outline.add_break(span, Break::Topic),
                Event::End(TagEnd::TableCell) => outline.cuts.push(span.end),
                _ => {}
            }
        }
        outline
    }

    fn add_break(&mut self, span: Span, found: Break) {
        self.cuts.push(span.start);
        self.breaks.push((Span::at(span.start), found));
    }

    fn add_span(&mut self, text: &str, span: Span) {
        let before = &text[..span.start];
        match fences::of_span(before, &text[span.end..]) {
            Content::Latex => self.parts.push((Part::Latex, span)),
            Content::Formula => self.parts.push((Part::Formula, span)),
            Content::Prose => {}
            _ => return self.parts.push((Part::InlineCode, span)),
        }
        if !before.ends_with('$') {
            self.doubtful.push(span);
        }
    }

    fn add_fenced(&mut self, text: &str, info: &str, block: Block, depth: usize) {
        let Some(all) = block.lines.iter().copied().reduce(Span::to) else { return };
        // To Pandoc, a fence that is never closed is none.
        let is_closed = text[all.end..block.whole.end].contains(['`', '~']);
        let part = match fences::of_block(info) {
            Content::List => Part::List,
            Content::Latex => Part::Latex,
            Content::Formula => Part::Formula,
            Content::Plain if is_closed => Part::PlainCode,
            Content::Code if is_closed => Part::Code,
            Content::Plain | Content::Code | Content::Prose => {
                self.doubtful.push(block.whole);
                return self.add_inside(text, &block, depth);
            }
        };
        let is_directive = info.starts_with('{');
        let code = if is_directive { without_options(text, all) } else { all };
        self.parts.push((part, code));
        // A title or a caption may be typeset.
        let head = text[block.whole.start..code.start].trim_end_matches([' ', '\t', '>']);
        let head = Span::new(0, head.len()).shifted(block.whole.start);
        let is_sure = is_closed && (!is_directive || part == Part::List);
        self.doubtful.push(if is_sure { head } else { block.whole });
    }

    /// Adds the outline of the Markdown that a block holds.
    fn add_inside(&mut self, text: &str, block: &Block, depth: usize) {
        if depth == DEEPEST_DIRECTIVE {
            return;
        }
        let mut inside = Copied::default();
        for &line in &block.lines {
            inside.push(&text[line.range()], line);
        }
        self.add_copy(&inside, depth + 1);
    }
}

/// The `code` of a directive, without its first lines if those are options such as `:caption: A`
/// or Quarto's `#| fig-cap: A`.
fn without_options(text: &str, code: Span) -> Span {
    let is_option = |line: &&str| {
        let line = line.trim_start_matches([' ', '\t', '>']);
        let is_named = |rest: &str| rest.starts_with(char::is_alphabetic) && rest.contains(':');
        line.starts_with("#|") || line.strip_prefix(':').is_some_and(is_named)
    };
    let options = text[code.range()].split_inclusive('\n').take_while(is_option);
    Span::new(code.start + options.map(str::len).sum::<usize>(), code.end)
}
