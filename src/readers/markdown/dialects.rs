//! What the dialects of Markdown add to CommonMark. None of it is modelled well enough to rewrite in it.
//!
//! It is only found, and put in doubt. So that its words are still checked, and its code is still passed
//! over, a copy is made that CommonMark reads about as the dialect would:
//!
//! - A line loses its indentation inside a container that CommonMark lacks.
//! - MyST's fences of colons become fences of tildes, if they hold code.
//! - Links, emphasis and most of HTML are defaced. They are of no use here, some take more than
//!   linear time, and an HTML block would hide the fences in it.

use memchr::memmem;

use super::fences::{self, Content};
use crate::basics::origins::Copied;
use crate::diagnostic::Span;

const BLANKS: [char; 2] = [' ', '\t'];
/// The HTML in which no Markdown is read, with its end.
const RAW_HTML: [[&str; 2]; 3] = [["<!--", "-->"], ["<pre", "</pre>"], ["<script", "</script>"]];

/// The copy of `text`, and the stretches of `text` that are in doubt.
pub(super) fn as_commonmark(text: &str, is_mdx: bool) -> (Copied, Vec<Span>) {
    let defaced = defaced(text);
    let mut copier = Copier {
        text,
        defaced: &defaced,
        is_mdx,
        container: Container::None,
        follows_blank: true,
        is_in_html: false,
        colon_fences: Vec::new(),
        copy: Copied::default(),
        copied: 0,
        doubtful: Vec::from_iter(templated(text)),
    };
    let mut start = 0;
    for end in memchr::memchr_iter(b'\n', defaced.as_bytes()).chain([text.len()]) {
        copier.line(Span::new(start, start + text[start..end].trim_end_matches('\r').len()));
        start = end + 1;
    }
    copier.replace(Span::at(text.len()), "");
    (copier.copy, copier.doubtful)
}

/// From the first tag of a template, such as Jekyll's `{% … %}` or Hugo's `{{< … >}}`, to the last.
fn templated(text: &str) -> Option<Span> {
    let first = |opener: &str| memmem::find(text.as_bytes(), opener.as_bytes());
    let start = ["{%", "{{<"].into_iter().filter_map(first).min()?;
    let end = ["%}", ">}}"].into_iter().filter_map(|closer| last(text.as_bytes(), closer)).max()?;
    Some(Span::new(start, end))
}

/// The text in lower case, with an `x` for each character that starts a link, emphasis, or HTML that is not raw,
/// and with LF for each lone CR.
fn defaced(text: &str) -> String {
    let plain = |byte| if matches!(byte, b'[' | b']' | b'_') { b'x' } else { byte };
    let mut bytes: Vec<u8> = text.bytes().map(|byte| plain(byte).to_ascii_lowercase()).collect();
    let last_ends = RAW_HTML.map(|[_, end]| last(&bytes, end));
    let is_raw_html = |at: usize| {
        RAW_HTML.iter().zip(last_ends).any(|([start, end], last_end)| {
            let opens = last_end > Some(at) && starts_with_tag(&text[at..], start);
            opens || starts_with_tag(&text[at..], end)
        })
    };
    for at in memchr::memchr2_iter(b'<', b'\r', text.as_bytes()) {
        match bytes[at..] {
            [b'\r', b'\n', ..] => {}
            [b'\r', ..] => bytes[at] = b'\n',
            _ if is_raw_html(at) => {}
            _ => bytes[at] = b'x',
        }
    }
    String::from_utf8(bytes).unwrap_or_default()
}

/// Where `mark` stands last. A search from the front is the faster.
fn last(bytes: &[u8], mark: &str) -> Option<usize> {
    memmem::find_iter(bytes, mark).last()
}

fn starts_with_tag(text: &str, tag: &str) -> bool {
    text.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag))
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
    holds_code: bool,
}

struct Copier<'a> {
    text: &'a str,
    defaced: &'a str,
    is_mdx: bool,
    container: Container,
    follows_blank: bool,
    /// Whether a line since the last blank one has started with a tag.
    is_in_html: bool,
    colon_fences: Vec<ColonFence>,
    copy: Copied,
    /// The text before this offset is in the copy.
    copied: usize,
    doubtful: Vec<Span>,
}

impl Copier<'_> {
    /// Takes one line, without its ending.
    fn line(&mut self, span: Span) {
        let line = &self.text[span.range()];
        let mut content = line.trim_start_matches([' ', '\t', '>']);
        let margin = &line[..line.len() - content.len()];
        self.track_container(line);
        let is_open = self.is_mdx || self.container == Container::Open;
        let fence = match fence_after_mark(content) {
            Some(fence) if is_open || opens_foreign_container(content) => Some(fence),
            _ => None,
        };
        if let Some(fence) = fence {
            self.container = Container::Open;
            content = fence;
        }
        let start = span.end - content.len();
        if (is_open || fence.is_some()) && span.start < start {
            self.replace(Span::new(span.start, start), &margin.replace(BLANKS, ""));
        }
        self.track_colons(content, start);
        self.is_in_html = !content.is_empty() && (self.is_in_html || starts_html_block(content));
        let is_contained = fence.is_some() || is_open && is_indented_as_code(line);
        // These start a comment of MyST's, and a statement of MDX.
        let may_be_hidden = without_bullets(content).starts_with('%')
            || self.is_mdx && content.starts_with("export ");
        if is_contained || may_be_hidden || self.is_in_html || !self.colon_fences.is_empty() {
            self.doubtful.push(span);
        }
    }

    /// Copies the text up to `span`, and puts `new` in the place of that.
    fn replace(&mut self, span: Span, new: &str) {
        let kept = Span::new(self.copied, span.start);
        self.copy.push(&self.defaced[kept.range()], kept);
        self.copy.push(new, Span::at(span.start));
        self.copied = span.end;
    }

    /// Takes note of the fence of colons that a line's `content` may have, which has this `start`.
    fn track_colons(&mut self, content: &str, start: usize) {
        let info = content.trim_start_matches(':');
        let length = content.len() - info.len();
        if length < ":::".len() {
            return;
        }
        let holds_code = if info.trim().is_empty() {
            self.colon_fences.pop_if(|open| open.length <= length).is_some_and(|it| it.holds_code)
        } else {
            // Pandoc's divisions have a class or a label where a directive has its name.
            let name = info.trim().strip_prefix('{').unwrap_or_default();
            let is_directive = name.starts_with(char::is_alphabetic) && !name.contains('=');
            let holds_code = is_directive && fences::of_block(info) != Content::Prose;
            self.colon_fences.push(ColonFence { length, holds_code });
            holds_code
        };
        if holds_code {
            self.replace(Span::new(start, start + length), &"~".repeat(length));
        }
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

fn without_bullets(line: &str) -> &str {
    line.trim_start_matches(|c: char| c.is_ascii_digit() || "-+*.)> \t".contains(c))
}

fn is_fence(text: &str) -> bool {
    text.starts_with("```") || text.starts_with("~~~")
}

fn is_indented_as_code(line: &str) -> bool {
    line.starts_with("    ") || line.trim_start_matches(' ').starts_with('\t')
}

/// A comment does not count, since CommonMark is sure where that ends.
fn starts_html_block(line: &str) -> bool {
    let Some(tag) = line.strip_prefix('<') else { return false };
    let is_closed_comment = tag.starts_with("!--") && tag.contains("-->");
    !is_closed_comment && tag.starts_with(|c: char| c.is_ascii_alphabetic() || c == '!')
}

/// The fence that follows the first word of `line`, which may be a bullet or a footnote's label.
fn fence_after_mark(line: &str) -> Option<&str> {
    let (mark, rest) = line.split_once(BLANKS)?;
    let rest = rest.trim_start_matches(BLANKS);
    let is_mark = mark.ends_with(['-', '+', '*', '.', ')', ':', '~']) && !is_fence(mark);
    if is_mark && is_fence(rest) { Some(rest) } else { None }
}

/// Whether `line` opens something that holds indented text in some dialects and not in CommonMark:
/// an admonition, a footnote, an element, an environment, a text in YAML, a definition, or one of Pandoc's items such as `(a)` and `ii.`
fn opens_foreign_container(line: &str) -> bool {
    if let Some(tag) = line.strip_prefix('<') {
        let is_closed = tag.contains("</") || tag.trim_end().ends_with("/>");
        let is_raw = RAW_HTML.iter().any(|[start, _]| starts_with_tag(line, start));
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
    let is_footnote = mark.starts_with("[^") && mark.contains("]:");
    let is_box = ["!!!", "???", "==="].iter().any(|it| mark.starts_with(it)) && mark != line;
    let is_other = matches!(mark, ":" | "~" | "$$") || line.starts_with(r"\begin{");
    is_item || opens_yaml_text || is_footnote || is_box || is_other
}

/// Whether `line` marks the columns of one of Pandoc's tables, whose cells may be indented.
fn is_rule_of_table(line: &str) -> bool {
    let is_column = |dashes: &str| dashes.len() > 1 && dashes.bytes().all(|byte| byte == b'-');
    line.split_whitespace().all(is_column) && line.trim_end().contains(' ')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn simple(text: &str, is_mdx: bool) -> String {
        as_commonmark(text, is_mdx).0.text
    }

    #[test]
    fn colons_become_tildes_around_code_alone() {
        assert_eq!(
            simple("::: {.c}\n:::{code} c\n:::\n:::", false),
            "::: {.c}\n~~~{code} c\n~~~\n:::"
        );
    }

    #[test]
    fn indentation_goes_only_where_it_may_make_no_code() {
        assert_eq!(simple("a\n\n    b\n> - ```\n>   ```", true), "a\n\nb\n>```\n>```");
        assert_eq!(simple("(a) b\n\n    c\n\nd\n\n    e", false), "(a) b\n\nc\n\nd\n\n    e");
        assert_eq!(simple("[^gödel]: a\r\r    b", false), "x^gödelx: a\n\nb");
    }

    #[test]
    fn the_way_back_never_ends_within_a_character() {
        let text = "> [^ö∘𝑥]: é\r\n!!! ü\n\t:::{code} ß\n";
        for is_mdx in [false, true] {
            let copy = as_commonmark(text, is_mdx).0;
            for (at, c) in copy.text.char_indices() {
                let span = copy.locate(Span::new(at, at + c.len_utf8()));
                assert!(text.get(span.range()).is_some(), "{at}");
            }
        }
    }
}
