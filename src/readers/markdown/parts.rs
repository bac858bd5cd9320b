//! Where the code of a Markdown document lies, and where its blocks meet. pulldown-cmark says so,
//! from a simplified copy of the text.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::fences::{self, Content};
use super::simplified::{Copied, Simplified, simplify};
use crate::diagnostic::Span;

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
    /// The offsets that no word runs across.
    pub(super) cuts: Vec<usize>,
    /// The stretches that are read as prose, but are code in some dialect or may be.
    pub(super) maybe_code: Vec<Span>,
}

pub(super) fn outline(text: &str, is_mdx: bool) -> Outline {
    let Simplified { copy, ambiguous } = simplify(text, is_mdx);
    let mut outline = Outline { maybe_code: ambiguous, ..Outline::default() };
    outline.add_copy(&copy, 0);
    outline.cuts.sort_unstable();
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
        let locate = |span| copy.origins.locate(span);
        self.parts.extend(inner.parts.into_iter().map(|(part, span)| (part, locate(span))));
        self.cuts.extend(inner.cuts.into_iter().map(|cut| locate(Span::at(cut)).start));
        self.maybe_code.extend(inner.maybe_code.into_iter().map(locate));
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
                Event::Code(_) => match fences::of_span(&text[..span.start], &text[span.end..]) {
                    Content::Latex => outline.parts.push((Part::Latex, span)),
                    Content::Formula => outline.parts.push((Part::Formula, span)),
                    Content::Unknown => outline.maybe_code.push(span),
                    _ => outline.parts.push((Part::InlineCode, span)),
                },
                Event::Start(Tag::TableCell | Tag::Item | Tag::Heading { .. } | Tag::Paragraph) => {
                    outline.cuts.push(span.start);
                }
                Event::End(TagEnd::TableCell) => outline.cuts.push(span.end),
                _ => {}
            }
        }
        outline
    }

    fn add_fenced(&mut self, text: &str, info: &str, block: Block, depth: usize) {
        let Some(all) = block.lines.iter().copied().reduce(Span::to) else { return };
        let is_closed = text[all.end..block.whole.end].contains(['`', '~']);
        let is_directive = info.starts_with('{');
        let code = if is_directive { without_options(text, all) } else { all };
        let part = match fences::of_block(info) {
            Content::List => Some(Part::List),
            Content::Latex => Some(Part::Latex),
            Content::Formula => Some(Part::Formula),
            Content::Plain if is_closed => Some(Part::PlainCode),
            Content::Code if is_closed => Some(Part::Code),
            Content::Prose if depth < DEEPEST_DIRECTIVE => {
                return self.add_inside(text, &block, depth);
            }
            // To Pandoc, a fence that is never closed is none.
            Content::Plain | Content::Code | Content::Prose | Content::Unknown => None,
        };
        match part {
            Some(part) => {
                // A title or a caption may be typeset.
                let fence_line = text[block.whole.range()].lines().next().unwrap_or_default();
                self.maybe_code.push(Span::new(0, fence_line.len()).shifted(block.whole.start));
                self.maybe_code.push(Span::new(all.start, code.start));
                self.parts.push((part, code));
            }
            None => {
                self.maybe_code.push(block.whole);
                self.add_inside(text, &block, depth);
            }
        }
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
