//! What the text after a fence, or the name of a role, says of the code that follows.

/// What a fenced block or a code span holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    /// A list of words.
    List,
    /// LaTeX that starts as text.
    Latex,
    /// LaTeX that starts as mathematics.
    Formula,
    /// What we do not know. It may be more Markdown, as in MyST's `{note}`.
    Prose,
    /// Code that names no language.
    Plain,
    /// Code in another language.
    Code,
}

/// MyST's directives that take a language.
const CODE_DIRECTIVES: [&str; 4] = ["code", "code-block", "code-cell", "sourcecode"];

/// What a block holds, given the `info` after its opening fence.
pub(super) fn of_block(info: &str) -> Content {
    let info = info.trim().to_ascii_lowercase();
    if classes(&info).any(|class| class == "acn") {
        return Content::List;
    }
    let Some(braced) = info.strip_prefix('{') else {
        return of_language(first_word(info.trim_start_matches('.')));
    };
    let (inside, argument) = braced.split_once('}').unwrap_or((braced, ""));
    let name = first_word(inside.trim_start());
    if let Some(format) = name.strip_prefix('=') {
        return of_raw(format);
    }
    let has_attributes_alone = name.starts_with(['.', '#']) || name.contains('=');
    if has_attributes_alone {
        return of_language(classes(&info).next().unwrap_or_default());
    }
    // Quarto shows a chunk, and does not run it, if its braces are doubled.
    if inside.starts_with('{') {
        return Content::Code;
    }
    of_directive(name, first_word(argument.trim_start()))
}

/// What a code span holds, given the text on either side of it.
pub(super) fn of_span(before: &str, after: &str) -> Content {
    // GitHub's form is $`…`$.
    if before.ends_with('$') && after.starts_with('$') {
        return Content::Formula;
    }
    if let Some(raw) = after.strip_prefix("{=") {
        return of_raw(raw.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default());
    }
    match role(before) {
        Some("math") => Content::Formula,
        None | Some("code" | "literal" | "samp" | "kbd" | "file" | "command") => Content::Plain,
        Some(_) => Content::Prose,
    }
}

/// The name of the MyST role with which `text` ends.
fn role(text: &str) -> Option<&str> {
    let inside = text.strip_suffix('}')?;
    let before = inside.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "-:".contains(c));
    let name = &inside[before.len()..];
    if before.ends_with('{') && !name.is_empty() { Some(name) } else { None }
}

fn first_word(text: &str) -> &str {
    text.split([' ', '\t', ',', '{', '}']).next().unwrap_or_default()
}

/// The classes among Pandoc's attributes, such as `acn` in `{#lst-a .acn}`.
fn classes(info: &str) -> impl Iterator<Item = &str> {
    let attributes = info.split_once('{').map_or("", |(_, attributes)| attributes);
    let unquoted = attributes.split('"').step_by(2);
    let words = unquoted.flat_map(|part| part.split([' ', '\t', ',', '}']));
    words.filter_map(|word| word.strip_prefix('.'))
}

fn of_language(name: &str) -> Content {
    match name {
        "" => Content::Plain,
        "acn" => Content::List,
        "math" => Content::Formula,
        // Obsidian's admonitions.
        _ if name.starts_with("ad-") => Content::Prose,
        _ => Content::Code,
    }
}

/// Text that is handed on to an output of this `format`.
fn of_raw(format: &str) -> Content {
    if matches!(format, "latex" | "tex" | "beamer") { Content::Latex } else { Content::Prose }
}

/// MyST's directives and the chunks of knitr and Quarto all have their name in braces.
#[rustfmt::skip]
fn of_directive(name: &str, argument: &str) -> Content {
    match name {
        "acn" => Content::List,
        "math" => Content::Formula,
        "raw" => of_raw(argument),
        _ if CODE_DIRECTIVES.contains(&name) => {
            if argument == "acn" { Content::List } else { Content::Code }
        }
        "literalinclude" | "highlight" | "doctest" | "testcode" | "testoutput" | "jupyter-execute"
        | "verbatim" | "embed" | "comment" | "cat" | "mermaid" | "dot" | "graphviz" | "r" | "python"
        | "julia" | "gap" | "sage" | "ojs" | "js" | "css" | "bash" | "sh" | "zsh" | "sql" | "c" | "cpp"
        | "rcpp" | "rust" | "haskell" | "prolog" | "perl" | "ruby" | "octave" | "stan" | "latex" | "tex"
        | "markdown" | "md" | "text" => Content::Code,
        _ => Content::Prose,
    }
}

#[cfg(test)]
mod tests {
    use super::Content::*;
    use super::*;

    #[test]
    fn a_fence_says_what_it_holds() {
        for (content, infos) in [
            (
                List,
                &["ACN", "{acn}", "{#lst-a .numbered .acn}", "text {.acn}", "{code-block} acn"][..],
            ),
            (Formula, &["math", "{math}", "{.math}"]),
            (Latex, &["{=latex}", "{raw} latex"]),
            (Prose, &["{note} Title", "{prf:theorem}", "{theorem, name=\"A\"}", "{=html}"]),
            (Plain, &["", "{#lst-a}"]),
            (
                Code,
                &[
                    "latex",
                    "{r, echo=FALSE}",
                    "{code-cell} ipython3",
                    "{{acn}}",
                    "{.c a=\" .acn\"}",
                ],
            ),
        ] {
            for info in infos {
                assert_eq!(of_block(info), content, "{info}");
            }
        }
    }

    #[test]
    fn a_role_or_a_raw_attribute_says_what_a_span_holds() {
        assert_eq!(of_span("So {math}", "."), Formula);
        assert_eq!(of_span("So ", "{=latex}."), Latex);
        assert_eq!(of_span("So {term}", "."), Prose);
        assert_eq!(of_span("So {a b}", "{.c}"), Plain);
    }
}
