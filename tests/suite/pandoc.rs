//! Pandoc as the judge of Markdown: every word that it typesets is checked, none that it shows as
//! code is rewritten, and a rewrite changes nothing else in what it reads.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use attractor_cycle::document::{Finder, Kind};
use fastrand::Rng;
use serde_json::Value;

use crate::support::*;

const DOCUMENTS: u64 = 8;

/// Each `@` becomes a marked word, and each `&` a word alone. What it is, is for Pandoc to say.
const PIECES: [&str; 25] = [
    "Text $@$ and `$@$`.",
    "$$\n@\n$$",
    "Raw @ and `@`{=latex}.",
    "# Heading $@$",
    "A note.[^gödel]\n\n[^gödel]: It has $@$.\n\n    And $@$.\n\nEnd.",
    "Code:\n\n    $@$\n\nEnd.",
    "- Item $@$\n\n  ```acn\n  &\n  ```\n\nEnd.",
    "> Quoted $@$\n>\n> ```latex\n> $@$\n> ```",
    "```{#lst-a .numberLines .acn}\n&\n```",
    "~~~ {.python caption=\"a .acn b\"}\n$@$\n~~~",
    "```{=latex}\n\\[ @ \\]\n```",
    "````\n```acn\n&\n```\n````",
    "\\begin{verbatim}\n$@$\n\n@\n\\end{verbatim}",
    "\\begin{align}\n    @\n\\end{align}",
    "\\begin{theorem}\nLet\n\n    $@$\n\\end{theorem}",
    "<!-- $@$\n\n$@$ -->",
    "<div>\n```acn\n&\n```\n```c\n$@$\n```\n</div>",
    "::: {.callout-note}\n$@$\n:::",
    "Term\n\n:   Meaning $@$\n\n    More $@$\n\nEnd.",
    "(a) First\n\n    Then $@$\n\nEnd.",
    "ii. Second\n\n    ```acn\n    &\n    ```\n\nEnd.",
    "| a | b |\n|---|---|\n| $@$ | `@` |",
    "![A caption $@$](a.png)",
    "Costs $5, and then $@$ or \\verb|@|.",
    "<pre>\n$@$\n</pre>",
];

/// The numbers that name words have this many digits, and no other number has.
const NAME_DIGITS: usize = 4;

fn document(rng: &mut Rng) -> String {
    let mut pieces = PIECES;
    rng.shuffle(&mut pieces);
    let mut names = 1000..;
    let fill = |c| match c {
        '@' => format!("\\acn{{({},1)}}", names.next().unwrap()),
        '&' => format!("({},1)", names.next().unwrap()),
        _ => String::from(c),
    };
    (pieces.join("\n\n") + "\n").chars().map(fill).collect()
}

fn names(text: &str) -> impl Iterator<Item = String> {
    let numbers = text.split(|c: char| !c.is_ascii_digit());
    numbers.filter(|number| number.len() == NAME_DIGITS).map(str::to_owned)
}

fn read_by_pandoc(folder: &Path) -> String {
    shell(folder, "pandoc --quiet --from markdown-auto_identifiers --to json notes.qmd").ok()
}

/// The names of the words that are typeset, or listed as words.
fn typeset(tree: &Value) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut waiting = vec![tree];
    while let Some(node) = waiting.pop() {
        let content = &node["c"];
        let text = content[1].as_str().unwrap_or_default();
        let is_typeset = match node["t"].as_str() {
            Some("Math") => true,
            Some("CodeBlock") => content[0][1].as_array().unwrap().contains(&"acn".into()),
            Some("RawBlock" | "RawInline") => content[0] != "html" && !text.contains("verb"),
            _ => false,
        };
        if is_typeset {
            found.extend(names(text));
        }
        waiting.extend(node.as_array().into_iter().flatten());
        waiting.extend(node.as_object().into_iter().flat_map(|fields| fields.values()));
    }
    found
}

#[test]
#[ignore = "needs pandoc"]
fn the_words_checked_are_those_that_pandoc_typesets_and_rewrites_change_no_more() {
    for seed in 0..DOCUMENTS {
        let folder = tempfile::tempdir().unwrap();
        let text = document(&mut Rng::with_seed(seed));
        fs::write(folder.path().join("notes.qmd"), &text).unwrap();
        let mut tree = read_by_pandoc(folder.path());
        let found = Finder::new(Kind::Markdown).find(&text);
        let checked = found.iter().flat_map(|it| names(&text[it.span.range()])).collect();
        assert_eq!(typeset(&serde_json::from_str(&tree).unwrap()), checked, "{text}");

        let sure: Vec<_> = found.iter().filter(|it| it.may_be_rewritten).collect();
        assert!(sure.len() > found.len() / 2);
        for name in sure.iter().flat_map(|it| names(&text[it.span.range()])) {
            tree = tree.replace(&format!("({name},1)"), &format!("(1,{name})"));
        }
        shell(folder.path(), "acn fmt --write notes.qmd").ok();
        assert_eq!(read_by_pandoc(folder.path()), tree, "seed {seed}");
    }
}
