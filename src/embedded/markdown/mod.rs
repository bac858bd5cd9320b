//! Finds the words of a Markdown document: fenced lists, marked words in its mathematics, and
//! unmarked ones in its text.
//!
//! Words are looked for in the source itself, since to Markdown `[1|2,3](4,5)` is a link.

mod formulas;
mod parts;

use super::ignoring::without_ignored;
use super::macros::{Macros, take_argument, word_in};
use super::typesetting::Dialect;
use super::{Found, Marking, runs};
use crate::diagnostic::Span;
use crate::tex::Cursor;
use parts::{Outline, Part};

pub(super) const TEXT: Dialect = Dialect { is_tex: false, is_in_markdown: true };
pub(super) const FORMULA: Dialect = Dialect { is_tex: true, is_in_markdown: true };

pub(super) fn find(text: &str, macros: &Macros) -> Vec<Found> {
    let Outline { parts, cuts } = parts::outline(text);
    let mut search = Search { text, macros, cuts: &cuts, searched: 0, found: Vec::new() };
    let mut comments = Vec::new();
    let mut prose_start = 0;
    for (part, span) in parts {
        search.prose(Span::new(prose_start, span.start));
        prose_start = span.end;
        match part {
            Part::InlineCode => {}
            Part::Comment => {
                comments.push(span);
                search.pass_over(span);
            }
            Part::Block => search.pass_over(span),
            Part::PlainCode => comments.extend(comments_in_code(text, span, "<!--")),
            Part::Formula => search.formula(span),
            Part::List => {
                search.pass_over(span);
                search.found.push(Found { span, marking: Marking::List });
                comments
                    .extend(comments_in_code(text, span, "#").filter(|&it| is_for_file(text, it)));
            }
        }
    }
    search.prose(Span::new(prose_start, text.len()));
    search.unmarked_up_to(text.len());
    without_ignored(text, search.found, &comments)
}

/// The rest of each line of some `code` that has `mark` in it. Only a list's own comments can
/// speak for the whole file: other code may be showing how that is done.
fn comments_in_code(text: &str, code: Span, mark: &'static str) -> impl Iterator<Item = Span> {
    let mut start = code.start;
    let comment = move |line: &str| {
        let content = Span::new(start, start + line.trim_end().len());
        start += line.len();
        Some(Span::new(content.start + line.find(mark)?, content.end))
    };
    let comments = text[code.range()].split_inclusive(['\n', '\r']).filter_map(comment);
    comments.filter(move |&comment| mark == "#" || !is_for_file(text, comment))
}

fn is_for_file(text: &str, comment: Span) -> bool {
    use super::ignoring::Directive;
    Directive::of(&text[comment.range()]) == Some(Directive::IgnoreFile)
}

struct Search<'a> {
    text: &'a str,
    macros: &'a Macros,
    /// The offsets still ahead that no word runs across.
    cuts: &'a [usize],
    /// The text before this offset has been searched for unmarked words, or passed over.
    searched: usize,
    found: Vec<Found>,
}

impl Search<'_> {
    fn prose(&mut self, span: Span) {
        for formula in formulas::find(self.text, span) {
            self.formula(formula);
        }
    }

    fn formula(&mut self, span: Span) {
        let mut cursor = Cursor::within(self.text, span);
        while let Some(token) = cursor.next() {
            if !token.name().is_some_and(|name| self.macros.contains(name)) {
                continue;
            }
            let Some(argument) = take_argument(&mut cursor) else { continue };
            self.pass_over(Span::new(token.span.start, cursor.offset()));
            if let Some(span) = word_in(self.text, argument, FORMULA) {
                self.found.push(Found { span, marking: Marking::Macro });
            }
        }
    }

    /// Leaves `span` out of the search for unmarked words.
    fn pass_over(&mut self, span: Span) {
        self.unmarked_up_to(span.start);
        self.searched = span.end;
    }

    fn unmarked_up_to(&mut self, end: usize) {
        let (passed, ahead) = self.cuts.split_at(self.cuts.partition_point(|&cut| cut < end));
        self.cuts = ahead;
        for &cut in passed.iter().chain([&end]) {
            if cut > self.searched {
                runs::find(self.text, Span::new(self.searched, cut), TEXT, &mut self.found);
                self.searched = cut;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<&str> {
        find(text, &Macros::default()).iter().map(|found| text[found.span.range()].trim()).collect()
    }

    #[test]
    fn a_macro_marks_a_word_in_mathematics_alone() {
        for formula in [r"$\acn{y}$", r"$`\acn{y}`$", "$$\n\\acn{y}\n$$", "```math\n\\acn{y}\n```"]
        {
            assert_eq!(words(formula), ["y"], "{formula}");
        }
        for text in [r"\acn{x}", r"`$\acn{x}$`", r"    $\acn{x}$", "```\n$\\acn{x}$\n```"] {
            assert_eq!(words(text), [""; 0], "{text}");
        }
    }

    #[test]
    fn a_fence_is_one_in_any_container() {
        for head in ["!!! note\n", "???+ note \"A\"\n\n", "=== \"Tab\"\n\n", "[^a]: Text.\n\n"] {
            let text =
                format!("{head}    ```acn\n    (1,2)\n    ```\n\n    ```c\n    [1|2,3]\n    ```\n");
            assert_eq!(words(&text), ["(1,2)"], "{head}");
        }
        assert_eq!(words("[^a]: ```acn\n    (1,2)\n    ```\n"), ["(1,2)"]);
    }

    #[test]
    fn only_a_real_comment_hides_the_file() {
        assert_eq!(words("`<!-- acn: ignore-file -->`\n\n[1|2,3]"), ["[1|2,3]"]);
        assert_eq!(words("[1|2,3]\n\n{/* acn: ignore-file */}\n"), [""; 0]);
    }
}
