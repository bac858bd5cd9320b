//! Surveys Markdown: its fenced lists, its code, and the LaTeX of its mathematics.
//!
//! Words are looked for in the source itself, since to Markdown `[1|2,3](4,5)` is a link.

mod asides;
mod fences;
mod formulas;
mod parts;
mod simplified;

use super::latex::Walk;
use super::mathematics::Passage;
use super::requests::requests;
use super::survey::{Dialects, Survey};
use crate::diagnostic::Span;
use crate::readers::words::macros::Macros;
use crate::tex::typesetting::Dialect;
use asides::{Aside, Asides};
use parts::{Outline, Part};

pub(super) const DIALECTS: Dialects = Dialects {
    marked: Dialect { is_tex: true, is_in_markdown: true },
    unmarked: Dialect { is_tex: false, is_in_markdown: true },
};

pub(super) fn survey(text: &str, macros: &Macros, is_mdx: bool) -> Survey {
    let Outline { parts, cuts, maybe_code } = parts::outline(text, is_mdx);
    let mut search =
        Search { text, asides: Asides::new(text, is_mdx), latex: Walk::new(text, macros), done: 0 };
    for (part, span) in parts {
        let span = if part == Part::List { from_line_start(text, span) } else { span };
        search.prose_up_to(span.start);
        // An aside may have taken it in.
        if search.done == span.start {
            search.part(part, span);
        }
    }
    search.prose_up_to(text.len());
    let mut survey = search.latex.survey;
    survey.cuts = cuts;
    maybe_code.into_iter().for_each(|span| survey.suspect_code(span));
    survey
}

fn from_line_start(text: &str, span: Span) -> Span {
    Span::new(text[..span.start].rfind(['\n', '\r']).map_or(0, |ending| ending + 1), span.end)
}

fn without_backticks(text: &str, code: Span) -> Span {
    let inside = text[code.range()].trim_start_matches('`');
    let start = code.end - inside.len();
    Span::new(start, start + inside.trim_end_matches('`').len())
}

struct Search<'a> {
    text: &'a str,
    asides: Asides<'a>,
    /// It goes through each formula, and holds the survey.
    latex: Walk<'a>,
    /// The text before this offset has been surveyed.
    done: usize,
}

impl Search<'_> {
    fn part(&mut self, part: Part, span: Span) {
        self.done = span.end;
        let text = self.text;
        let survey = &mut self.latex.survey;
        let is_for_file = |&comment: &Span| {
            requests(text, comment).any(|(_, it)| it.directive().is_none_or(|it| it.is_for_file))
        };
        match part {
            Part::InlineCode => survey.quote(span),
            // Such code may be showing how a whole file is ignored.
            Part::PlainCode => {
                survey.comments.extend(comments(text, span, "<!--").filter(|it| !is_for_file(it)));
                survey.quote(span);
            }
            Part::Code => survey.hide(span),
            Part::Latex => self.latex.passage(Passage { span, is_formula: false }),
            Part::Formula => self
                .latex
                .passage(Passage { span: without_backticks(text, span), is_formula: true }),
            // A directive for single lines of a list is heeded when the list is read.
            Part::List => {
                survey.comments.extend(comments(text, span, "#").filter(is_for_file));
                survey.list(span);
            }
        }
    }

    fn prose_up_to(&mut self, end: usize) {
        let mut searched = self.done;
        while searched < end {
            let Some((aside, span)) = self.asides.first_in(Span::new(searched, end)) else { break };
            if aside == Aside::Ambiguous {
                self.latex.survey.doubt(span);
                searched = span.start + 1;
                continue;
            }
            self.formulas_up_to(span.start);
            let survey = &mut self.latex.survey;
            match aside {
                Aside::Code => survey.quote(span),
                _ => survey.hide(span),
            }
            if aside == Aside::Comment {
                survey.comments.push(span);
            }
            self.done = span.end;
            searched = span.end;
        }
        self.formulas_up_to(end);
    }

    fn formulas_up_to(&mut self, end: usize) {
        if self.done < end {
            for span in formulas::find(self.text, Span::new(self.done, end)) {
                // What no delimiter starts is an environment, which may hold text.
                let is_formula = self.text[..span.start].ends_with(['$', '(', '[']);
                self.latex.passage(Passage { span, is_formula });
            }
            self.done = end;
        }
    }
}

/// The rest of each line of some `code` that has `mark` in it.
fn comments(text: &str, code: Span, mark: &'static str) -> impl Iterator<Item = Span> {
    let mut start = code.start;
    let comment = move |line: &str| {
        let content = Span::new(start, start + line.trim_end().len());
        start += line.len();
        Some(Span::new(content.start + line.find(mark)?, content.end))
    };
    text[code.range()].split_inclusive(['\n', '\r']).filter_map(comment)
}

#[cfg(test)]
mod tests {
    use crate::readers::{Finder, Kind, marked_words};

    fn words(text: &str) -> Vec<String> {
        marked_words(&Finder::new(Kind::Markdown), text)
    }

    #[test]
    fn a_mark_in_mathematics_is_sure() {
        for text in [
            r"$\acn{y}$",
            r"$`\acn{y}`$",
            r"{math}`\acn{y}`",
            r"`\acn{y}`{=latex}",
            "$$\n\\acn{y}\n$$",
            "```math\n\\acn{y}\n```",
            "```{=latex}\n\\verb|\\acn{x}| \\acn{y} % \\acn{x}\n```",
            "````{note}\n```{prf:theorem} $\\acn{y}$\n```\n```c\n$\\acn{x}$\n```\n````",
            "> ```{note}\n> A.\n>\n> $\\acn{y}$\n> ```",
            "\\begin{align}\n    \\acn{y}\n\\end{align}",
            "<!-- $\\acn{y}$",
        ] {
            assert_eq!(words(text), ["y"], "{text}");
        }
    }

    #[test]
    fn a_mark_in_code_or_a_comment_is_passed_over() {
        for text in [
            r"`$\acn{x}$`",
            r"    $\acn{x}$",
            r"<code>$\acn{x}$</code> \verb|\acn{x}|",
            "```\n$\\acn{x}$\n```",
            ":::{code-block} latex\n$\\acn{x}$\n:::",
            "<div>\n```latex\n$\\acn{x}$\n```\n</div>",
            "\\begin{verbatim}\n`a`\n\n$\\acn{x}$\n\\end{verbatim}",
            "<!-- `\n\n$\\acn{x}$ -->",
            "Term\n\n:   ```latex\n    $\\acn{x}$\n    ```",
            "{% highlight latex %}\n$\\acn{x}$\n{% endhighlight %}",
            "{/* a\n$\\acn{x}$ */}",
        ] {
            assert_eq!(words(text), [""; 0], "{text}");
        }
    }

    #[test]
    fn any_other_mark_is_checked() {
        for text in [
            r"\acn{x}",
            r"{term}`\acn{x}`",
            r"$5, 10% of \acn{x}$ and",
            "```{new-thing}\n$\\acn{x}$\n```",
            "```{code-block} c\n:caption: $\\acn{x}$\n\\acn{z}\n```",
            "```c\n$\\acn{x}$\n",
            "---\nabstract: |\n    First.\n\n    $\\acn{x}$\n---",
            "  Map   Rank\n  ----- ----\n    $\\acn{x}$  2",
            "```{r}\n#| fig-cap: $\\acn{x}$\n\\acn{z}\n```",
            "(a) Let\n\n    $\\acn{x}$",
            "<Tabs>\n  <Tab>\n    ```acn\n    x\n    ```\n",
            "An <!-- arrow\n\n$\\acn{x}$ -->",
            r"\begin{listed}\acn{x}\end{listed}",
        ] {
            assert_eq!(words(text), ["x?"], "{text}");
        }
    }

    #[test]
    fn mdx_has_no_indented_code() {
        let text = "    $\\acn{y}$\n\n<A>\n      ```acn\n      z\n      ```\n</A>\n";
        assert_eq!(marked_words(&Finder::new(Kind::Markdown).mdx(true), text), ["y", "z"]);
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
        assert_eq!(words("`<!-- acn: ignore-file -->`\n\n$\\acn{y}$"), ["y"]);
        assert_eq!(words("$\\acn{x}$\n\n{/* acn: ignore-file */}\n"), [""; 0]);
    }
}
