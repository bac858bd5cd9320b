//! Reads Markdown: its fenced lists, its code, and the LaTeX of its mathematics.
//!
//! pulldown-cmark says where the code lies, which gives the `parts`. The prose between them has
//! `asides` and `formulas`, and each formula goes to the walk that reads LaTeX. Words are looked for
//! in the source itself, since to Markdown `[1|2,3](4,5)` is a link.
//!
//! A word is rewritten only where CommonMark is sure of its place. In what `dialects` add, it is only checked.

mod asides;
mod dialects;
mod fences;
mod formulas;
mod parts;

use super::gatherer::Setup;
use super::item::Item;
use super::latex::Walk;
use super::list;
use super::requests::comments_for_us;
use crate::diagnostic::Span;
use asides::{Aside, Asides};
use parts::{Outline, Part};

pub(super) fn items(text: &str, setup: &Setup) -> Vec<Item> {
    let Outline { parts, cuts, doubtful, breaks } = parts::outline(text, setup.is_mdx);
    let mut latex = Walk::new(text, setup);
    latex.gatherer.cuts = cuts;
    latex.gatherer.items.extend(breaks.into_iter().map(|(span, found)| Item::Break(span, found)));
    doubtful.into_iter().for_each(|span| latex.gatherer.doubtful.add(span));
    let mut search =
        Search { text, setup, asides: Asides::new(text, setup.is_mdx), latex, done: 0 };
    for (part, span) in parts {
        let span = if part == Part::List { from_line_start(text, span) } else { span };
        search.prose_up_to(span.start);
        // An aside may have taken it in.
        if search.done == span.start {
            search.part(part, span);
        }
    }
    search.prose_up_to(text.len());
    search.latex.gatherer.finish()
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
    setup: &'a Setup,
    asides: Asides<'a>,
    /// It goes through each formula, and holds the gatherer.
    latex: Walk<'a>,
    /// The text before this offset has been read.
    done: usize,
}

impl Search<'_> {
    fn part(&mut self, part: Part, span: Span) {
        self.done = span.end;
        let gatherer = &mut self.latex.gatherer;
        match part {
            Part::InlineCode => gatherer.quote(span),
            Part::PlainCode => {
                gatherer.quote(span);
                gatherer.items.extend(directives_in_code(self.text, span));
            }
            Part::Code => gatherer.hide(span),
            Part::Latex => self.latex.passage(span, false),
            Part::Formula => self.latex.passage(without_backticks(self.text, span), true),
            Part::List => {
                gatherer.hide(span);
                gatherer.items.extend(list::items(self.text, span, self.setup.layout));
            }
        }
    }

    fn prose_up_to(&mut self, end: usize) {
        let mut searched = self.done;
        while searched < end {
            let Some((aside, span)) = self.asides.first_in(Span::new(searched, end)) else { break };
            if aside == Aside::Ambiguous {
                self.latex.gatherer.doubtful.add(span);
                searched = span.start + 1;
                continue;
            }
            self.formulas_up_to(span.start);
            let gatherer = &mut self.latex.gatherer;
            match aside {
                Aside::Code => gatherer.quote(span),
                _ => gatherer.hide(span),
            }
            if aside == Aside::Comment {
                gatherer.comment(span);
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
                self.latex.passage(span, is_formula);
            }
            self.done = end;
        }
    }
}

/// The comments in some `code` that cover a line of it. Any other may only show how a file is ignored.
fn directives_in_code(text: &str, code: Span) -> Vec<Item> {
    let mut found = Vec::new();
    let mut start = code.start;
    for line in text[code.range()].split_inclusive(['\n', '\r']) {
        if let Some(at) = line.find("<!--") {
            found.extend(comments_for_us(line[at..].trim_end(), start + at));
        }
        start += line.len();
    }
    found.retain(|item| match item {
        Item::Comment(comment) => comment.request.directive().is_some_and(|it| !it.is_for_file),
        _ => false,
    });
    found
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
            "$$\n\\acn{y}\n$$",
            "```math\n\\acn{y}\n```",
            "<details>\n\n$\\acn{y}$\n\n</details>",
            "\\begin{align}\n    \\acn{y}\n\\end{align}",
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
            "{%- highlight latex -%}\n$\\acn{x}$\n{%- endhighlight -%}",
            "<xmp>\n\n$\\acn{x}$\n</xmp>",
            "<PRE>\n\n$\\acn{x}$\n</pre>",
            "{/* a\n$\\acn{x}$ */}",
        ] {
            assert_eq!(words(text), [""; 0], "{text}");
        }
    }

    #[test]
    fn any_other_mark_is_checked() {
        for text in [
            r"\acn{x}",
            r"{math}`\acn{x}`",
            r"`\acn{x}`{=latex}",
            "```{=latex}\n\\verb|\\acn{z}| \\acn{x} % \\acn{z}\n```",
            "````{note}\n```{prf:theorem} $\\acn{x}$\n```\n```c\n$\\acn{z}$\n```\n````",
            "> ```{note}\n> A.\n>\n> $\\acn{x}$\n> ```",
            "::: note\n\n$\\acn{x}$\n\n:::",
            "<!-- $\\acn{x}$",
            "<listing>\n$\\acn{x}$\n</listing>",
            "1. - % $\\acn{x}$",
            "```acn\nx\n",
            "% $\\acn{x}$",
            "{% codeblock %}\n\n$\\acn{x}$\n\n{% endcodeblock %}",
            "{{% code %}}\n\n$\\acn{x}$\n\n{{% /code %}}",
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
        let mut finder = Finder::new(Kind::Markdown);
        finder.setup.is_mdx = true;
        assert_eq!(marked_words(&finder, text), ["y?", "z?"]);
    }

    #[test]
    fn a_fence_is_one_in_any_container() {
        for head in ["!!! note\n", "???+ note \"A\"\n\n", "=== \"Tab\"\n\n", "[^a]: Text.\n\n"] {
            let text =
                format!("{head}    ```acn\n    (1,2)\n    ```\n\n    ```c\n    [1|2,3]\n    ```\n");
            assert_eq!(words(&text), ["(1,2)?"], "{head}");
        }
        assert_eq!(words("[^a]: ```acn\n    (1,2)\n    ```\n"), ["(1,2)?"]);
    }

    #[test]
    fn only_a_real_comment_hides_the_file() {
        assert_eq!(words("`<!-- acn: ignore-file -->`\n\n$\\acn{y}$"), ["y"]);
        assert_eq!(words("$\\acn{x}$\n\n{/* acn: ignore-file */}\n"), [""; 0]);
    }
}
