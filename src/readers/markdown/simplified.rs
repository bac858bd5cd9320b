//! A copy of a document in which the dialects of Markdown have become plain CommonMark.
//!
//! - Admonitions, tabs and footnotes become list items, which hold what is indented.
//! - MyST's fences of colons become fences of tildes, if they may hold code.
//! - A line loses its indentation where that makes no code.
//! - Links, emphasis and most of HTML are defaced. They are of no use here, some take more than
//!   linear time, and an HTML block would hide the fences in it.

use super::fences::{self, Content};
use crate::basics::origins::Origins;
use crate::diagnostic::Span;

/// Admonitions, tabs and footnotes hold what is indented by four, as this list item does.
const ITEM: &str = "-   ";
const BLANKS: [char; 2] = [' ', '\t'];
/// The HTML in which no Markdown is read, with its end.
const RAW_HTML: [[&str; 2]; 3] = [["<!--", "-->"], ["<pre", "</pre>"], ["<script", "</script>"]];

/// A text made of stretches of another.
#[derive(Default)]
pub(super) struct Copied {
    pub(super) text: String,
    pub(super) origins: Origins,
}

impl Copied {
    pub(super) fn push(&mut self, text: &str, original: Span) {
        if !text.is_empty() {
            self.origins.copy(text, original, &mut self.text);
        }
    }
}

pub(super) struct Simplified {
    pub(super) copy: Copied,
    /// The lines of the original that are indented code in one dialect and not in another.
    pub(super) ambiguous: Vec<Span>,
}

pub(super) fn simplify(text: &str, is_mdx: bool) -> Simplified {
    let defaced = defaced(text);
    let mut simplifier = Simplifier {
        text,
        defaced: &defaced,
        is_mdx,
        container: Container::None,
        follows_blank: true,
        colon_fences: Vec::new(),
        simplified: Simplified { copy: Copied::default(), ambiguous: Vec::new() },
    };
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let length = rest.find(['\n', '\r']).unwrap_or(rest.len());
        let ending = if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        let end = (start + length + ending).min(text.len());
        simplifier.line(Span::new(start, start + length));
        if start + length < end {
            simplifier.simplified.copy.push("\n", Span::new(start + length, end));
        }
        start = end;
    }
    simplifier.simplified
}

/// The text with an `x` for each character that starts a link, emphasis, or HTML that is not raw.
fn defaced(text: &str) -> String {
    let last_ends = RAW_HTML.map(|[_, end]| text.rfind(end).unwrap_or(0));
    let is_raw_html = |at: usize| {
        let mut kinds = RAW_HTML.iter().zip(last_ends);
        kinds.any(|([start, end], last_end)| {
            at < last_end && text[at..].starts_with(start) || text[at..].starts_with(end)
        })
    };
    let deface = |(at, c)| match c {
        '[' | ']' | '_' => 'x',
        '<' if !is_raw_html(at) => 'x',
        _ => c,
    };
    text.char_indices().map(deface).collect()
}

/// Whether the lines are in a container that only some dialects have, such as a component.
#[derive(Clone, Copy, PartialEq)]
enum Container {
    None,
    /// Its first paragraph goes on, so indentation does not matter yet.
    Opening,
    Open,
}

/// An open fence of colons.
struct ColonFence {
    length: usize,
    has_become_tildes: bool,
}

struct Simplifier<'a> {
    text: &'a str,
    defaced: &'a str,
    is_mdx: bool,
    container: Container,
    follows_blank: bool,
    colon_fences: Vec<ColonFence>,
    simplified: Simplified,
}

impl Simplifier<'_> {
    /// Adds one line, without its ending.
    fn line(&mut self, span: Span) {
        let line = &self.text[span.range()];
        let content = line.trim_start_matches([' ', '\t', '>']);
        let mut start = span.end - content.len();
        let margin = Span::new(span.start, start);
        self.track_container(line);
        if self.is_mdx {
            // With the indentation gone, a list item could not hold the rest of its fence.
            let item = after_bullet(content).filter(|item| is_fence(item));
            start = span.end - item.unwrap_or(content).len();
            self.push_quotation_marks(margin);
            if has_javascript(content) {
                self.simplified.ambiguous.push(span);
            }
        } else if let Some(fence) = fence_after_foreign_mark(content) {
            self.container = Container::Open;
            start = span.end - fence.len();
            self.push_quotation_marks(margin);
        } else if self.container == Container::Open && is_indented_as_code(line) {
            self.simplified.ambiguous.push(span);
            self.push_quotation_marks(margin);
        } else {
            self.keep(margin);
        }
        self.content(Span::new(start, span.end));
    }

    fn keep(&mut self, span: Span) {
        self.simplified.copy.push(&self.defaced[span.range()], span);
    }

    fn insert(&mut self, text: &str, offset: usize) {
        self.simplified.copy.push(text, Span::at(offset));
    }

    fn push_quotation_marks(&mut self, margin: Span) {
        let marks = self.text[margin.range()].replace(BLANKS, "");
        self.insert(&marks, margin.start);
    }

    fn content(&mut self, span: Span) {
        let content = &self.text[span.range()];
        let after_colons = content.trim_start_matches(':');
        let colons = content.len() - after_colons.len();
        let mut rest = content;
        if colons >= ":::".len() && self.makes_tildes(colons, after_colons.trim()) {
            self.insert(&"~".repeat(colons), span.start);
            rest = after_colons;
        } else if let Some(held) = after_container_mark(content).filter(|_| !self.is_mdx) {
            rest = held.trim_start_matches(BLANKS);
            self.insert(ITEM, span.start);
            // An item that starts empty would end at the first blank line.
            if !is_fence(rest) {
                self.insert("x", span.start);
            }
        }
        self.keep(Span::new(span.end - rest.len(), span.end));
    }

    /// Takes note of a fence of so many colons, and says whether it must become one of tildes.
    fn makes_tildes(&mut self, length: usize, info: &str) -> bool {
        if info.is_empty() {
            let closed = self.colon_fences.pop_if(|open| open.length <= length);
            return closed.is_some_and(|fence| fence.has_become_tildes);
        }
        // Pandoc's divisions have a class or a label where a directive has its name.
        let name = info.strip_prefix('{').unwrap_or_default();
        let is_directive = name.starts_with(char::is_alphabetic) && !name.contains('=');
        let has_become_tildes = is_directive && fences::of_block(info) != Content::Prose;
        self.colon_fences.push(ColonFence { length, has_become_tildes });
        has_become_tildes
    }

    fn track_container(&mut self, line: &str) {
        let content = line.trim_start_matches(BLANKS);
        let is_indented = is_indented_as_code(line);
        let is_closer = content.starts_with("</") || content.starts_with(r"\end{");
        self.container = match self.container {
            Container::Opening if content.is_empty() || is_indented && is_fence(content) => {
                Container::Open
            }
            unchanged if content.is_empty() || is_indented => unchanged,
            _ if is_rule_of_table(content) => Container::Open,
            _ if opens_foreign_container(content) => Container::Opening,
            unchanged if content.len() < line.len() => unchanged,
            _ if self.follows_blank || is_closer || is_fence(content) => Container::None,
            unchanged => unchanged,
        };
        self.follows_blank = content.is_empty();
    }
}

fn is_fence(text: &str) -> bool {
    text.starts_with("```") || text.starts_with("~~~")
}

fn is_indented_as_code(line: &str) -> bool {
    line.starts_with("    ") || line.trim_start_matches(' ').starts_with('\t')
}

/// What follows the bullet or the number of a list item.
fn after_bullet(line: &str) -> Option<&str> {
    let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after_number.strip_prefix(['-', '+', '*', '.', ')'])?;
    Some(rest.strip_prefix(BLANKS)?.trim_start_matches(BLANKS))
}

/// What follows the mark with which `line` opens an admonition, a tab or a footnote.
fn after_container_mark(line: &str) -> Option<&str> {
    if let Some(footnote) = line.strip_prefix("[^") {
        let (label, rest) = footnote.split_once("]:")?;
        return if label.is_empty() || label.contains([']', ' ']) { None } else { Some(rest) };
    }
    let marks = ["!!! ", "??? ", "???+ ", "=== ", "===! ", "===+ "];
    let title = marks.into_iter().find_map(|mark| line.strip_prefix(mark))?;
    if title.trim().is_empty() { None } else { Some(title) }
}

/// Whether `line` opens something that holds indented text in some dialects and not in CommonMark:
/// an element, an environment, a text in YAML, a definition, or one of Pandoc's items such as `(a)` and `ii.`
fn opens_foreign_container(line: &str) -> bool {
    if let Some(tag) = line.strip_prefix('<') {
        let is_closed = tag.contains("</") || tag.trim_end().ends_with("/>");
        let is_raw = RAW_HTML.iter().any(|[start, _]| line.starts_with(start));
        return tag.starts_with(char::is_alphabetic) && !is_closed && !is_raw;
    }
    let mark = line.split(BLANKS).next().unwrap_or_default();
    let label = mark.strip_suffix(['.', ')']).unwrap_or_default();
    let label = label.strip_prefix('(').unwrap_or(label);
    let is_number = !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit());
    let is_roman = !label.is_empty() && label.chars().all(|c| "ivxIVX".contains(c));
    let is_letter = label.len() == 1 && !is_number;
    let is_item =
        is_letter || is_roman || label.starts_with('@') || is_number && mark.starts_with('(');
    let opens_yaml_text =
        mark.ends_with(':') && line.trim_end_matches([' ', '-']).ends_with(['|', '>']);
    is_item || opens_yaml_text || matches!(mark, ":" | "~" | "$$") || line.starts_with(r"\begin{")
}

fn fence_after_foreign_mark(line: &str) -> Option<&str> {
    let rest = line.split_once(BLANKS)?.1.trim_start_matches(BLANKS);
    if is_fence(rest) && opens_foreign_container(line) { Some(rest) } else { None }
}

/// Whether `line` marks the columns of one of Pandoc's tables, whose cells may be indented.
fn is_rule_of_table(line: &str) -> bool {
    let is_column = |dashes: &str| dashes.len() > 1 && dashes.bytes().all(|byte| byte == b'-');
    line.split_whitespace().all(is_column) && line.trim_end().contains(' ')
}

/// Whether a line of MDX is a statement, or a tag with a string in it.
fn has_javascript(line: &str) -> bool {
    let has_string = ["=\"", "{\"", "{'"].iter().any(|quote| line.contains(quote));
    line.starts_with("export ") || line.starts_with('<') && has_string
}

#[cfg(test)]
mod tests {
    use super::*;

    fn simple(text: &str, is_mdx: bool) -> String {
        simplify(text, is_mdx).copy.text
    }

    #[test]
    fn containers_become_items_and_colons_become_tildes() {
        assert_eq!(simple("[^gödel]: A [b]\r\n", false), "-   xA xbx\n");
        assert_eq!(
            simple("::: {.c}\n:::{code} c\n:::\n:::", false),
            "::: {.c}\n~~~{code} c\n~~~\n:::"
        );
    }

    #[test]
    fn indentation_goes_only_where_it_may_make_no_code() {
        assert_eq!(simple("a\n\n    b\n> - ```\n>   ```", true), "a\n\nb\n>```\n>```");
        assert_eq!(simple("(a) b\n\n    c\n\nd\n\n    e", false), "(a) b\n\nc\n\nd\n\n    e");
    }

    #[test]
    fn the_way_back_never_ends_within_a_character() {
        let text = "> [^ö∘𝑥]: é\r\n!!! ü\n\t:::{code} ß\n";
        for is_mdx in [false, true] {
            let copy = simplify(text, is_mdx).copy;
            for (at, c) in copy.text.char_indices() {
                let span = copy.origins.locate(Span::new(at, at + c.len_utf8()));
                assert!(text.get(span.range()).is_some(), "{at}");
            }
        }
    }
}
