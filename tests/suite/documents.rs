//! Words inside LaTeX and Markdown, and whole folders of them.

use std::fs;

use attractor_cycle::document::{Finder, Kind};

use crate::support::*;

fn found(kind: Kind, text: &str) -> Vec<&str> {
    Finder::new(kind).find(text).iter().map(|found| &text[found.span.range()]).collect()
}

#[test]
fn a_word_is_told_from_the_text_around_it() {
    for (text, words) in [
        (
            r"$[1|2,3](1) = 3$, \T{[1||2,3]} \url{a%20[1|2]} \lstinline|\acn{x}| \acn{(1,2)#}",
            &["[1|2,3]", "[1||2,3]", "(1,2)#"][..],
        ),
        (r"$[1|2,3]$, and \T{([1|2,3],4)(5,6)}.", &["[1|2,3]", "([1|2,3],4)(5,6)"][..]),
        (
            "So [1|2,3], [1|2,4] and 5 (see [1|2,5]) or ([1|2,6]), ([1|2,7] is one).",
            &["[1|2,3]", "[1|2,4]", "[1|2,5]", "[1|2,6]", "[1|2,7]"],
        ),
        (r"$f([1|2,3],[1|2,4])$ and $([1|2,3])^2$ (1)", &["[1|2,3]", "[1|2,4]", "[1|2,3]"]),
        (
            "$\\left[1 \\mid 2,\\, % c\n 3\\right]\\,(4,5) \\quad [1|2,3]$",
            &["\\left[1 \\mid 2,\\, % c\n 3\\right]\\,(4,5)", "[1|2,3]"],
        ),
        (r"\[[1|2,3\] and $1|2,3],4]$ and ($[1|2,3])$)", &["[1|2,3", "1|2,3],4]", "[1|2,3])"]),
        (
            r"\acn{ (1,2) } \acn {x} \newcommand{\w}[1]{\acn{#1}} \def\acn{y} 5\% [1|2]",
            &["(1,2)", "x", "[1|2]"],
        ),
    ] {
        assert_eq!(found(Kind::Latex, text), words);
    }
    for text in [
        r"$[0,1]$, $f([0,1])$, $\{x \in (0,1] \mid 2x > 1\}$, $[0,|1|]$, $P(1|2)$, $1|2,3$, $E[X|Y]$",
        r"$[1|2|\ldots|n-1,n]$, $[x|1|2,3]$, $[1|2|\dots|8|9,10]$, $[1|2,n]$, $[1 | 2 + x]$, [1|2|...|4,5]",
        r"[4,3,2,1|2][5,3|3] % [1|2]",
        "\\acn{(1,1)} [1|2] % acn: ignore\n\\verb+\\acn{(1)}+ \\begin{verbatim}\n[1|2]\n\\end{verbatim}",
    ] {
        assert_eq!(found(Kind::Latex, text), [""; 0]);
    }
    let markdown = "[1|2,3](4,5) `[1|2,4]` \\[1\\|2,5\\]\n> [1|2,\n> 6]\n\n| a | b |\n|---|---|\n| [1\\|2,7] | 8 |\n| [1 | 2] |\n\n\
        ```python\n[1|2]\n```\n<!-- [1|2] -->\n\n[1|2] <!-- acn: ignore -->\n\n- x\n  ~~~acn\n  (1,2)\n  ~~~\n";
    assert_eq!(
        found(Kind::Markdown, markdown),
        ["[1|2,3](4,5)", "[1|2,4]", "\\[1\\|2,5\\]", "[1|2,\n> 6]", "[1\\|2,7]", "  (1,2)\n"]
    );
}

#[test]
fn a_slip_in_a_word_with_a_bar_is_one_error_on_its_line() {
    for (word, _) in FIGURES {
        for (at, _) in word.match_indices(['(', ')', '[', ']']) {
            for new in ["", ",", "]]"] {
                let typed = format!("{}{new}{}", &word[..at], &word[at + 1..]);
                let Err(alone) = typed.parse::<attractor_cycle::Transformation>() else { continue };
                let text = format!(
                    "Intro (é).\r\n\r\nThe map (on points) $\\texttt{{{typed}}}$, say.\r\n"
                );
                let errors =
                    acn_with(&["check", "--as", "latex", "--message-format", "json"], text).json();
                let place =
                    |label: &serde_json::Value| (label["line"].as_u64(), label["column"].as_u64());
                let places: Vec<_> =
                    errors.iter().map(|error| place(&error["labels"][0])).collect();
                assert!(places.len() == 1 && places[0].0 == Some(3), "{typed}: {places:?}");
                if new.is_empty() {
                    assert_eq!(
                        places[0].1,
                        Some(30 + alone.diagnostics()[0].span().start as u64),
                        "{typed}"
                    );
                }
            }
        }
    }
}

#[test]
fn only_marked_words_are_rewritten_and_nothing_around_them() {
    let directory = tempfile::tempdir().unwrap();
    for (name, old, new) in [
        (
            "a.tex",
            "A \\acn{(2 1)}, $[2|1,3]$, [1|2 3], \\T{[2\\mid 1,3]}\r\n\\acn{\\left[1\\mid 2,3\\right]} \\acn{(4,% c\r\n  3)} (1 2)",
            "A \\acn{(1,2)}, $[2|1,3]$, [1|2 3], \\T{[1\\mid 2,3]}\r\n\\acn{\\left[1\\mid 2,3\\right]} \\acn{(3,4)% c\r\n  } (1 2)",
        ),
        (
            "a.md",
            "Text `[2|1,3]`\n\n> ```acn\n> a = (2, # one\n>   1) # two\n> (4 3)\n> (6 5) # acn: ignore\n> ```\n",
            "Text `[2|1,3]`\n\n> ```acn\n> a = (1,2) # one\n>   # two\n> (3,4)\n> (6 5) # acn: ignore\n> ```\n",
        ),
    ] {
        fs::write(directory.path().join(name), old).unwrap();
        let script = format!(
            "cp {name} old; acn check --diff --macro T {name} >diff; cmp {name} old && patch -s old diff && acn check --fix --macro T {name}; cmp {name} old && acn fmt --write --macro '\\T' {name}; cat {name}"
        );
        assert_eq!(shell(directory.path(), &script).stdout, new);
    }
}

#[test]
fn a_list_of_words_is_one_under_any_name() {
    let directory = tempfile::tempdir().unwrap();
    let script = "printf '# Maps\\na = (2,1)\\n(3,3)\\n' | tee l.md >l.tex; printf 'Some [2|1,3].\\n' >d.md; printf 'Two:\\n(2,1)\\n(4,3)\\n' >e.md";
    shell(directory.path(), script).ok();
    for name in ["l.md", "l.tex"] {
        let run = shell(directory.path(), &format!("acn convert {name}"));
        assert_eq!((&*run.stdout, run.status), ("(1,2)\n", 1));
    }
    assert_eq!(
        shell(
            directory.path(),
            "acn convert --as markdown l.md; acn convert d.md e.md; acn fmt d.md"
        )
        .ok(),
        "[1|2,3]\nSome [2|1,3].\n"
    );
    assert!(shell(directory.path(), "acn check --as words d.md").fails(1).contains("prose"));
}

#[test]
fn a_folder_is_searched_in_order_without_what_git_ignores() {
    let directory = tempfile::tempdir().unwrap();
    let script = "mkdir -p b/c .hidden built; echo built >.gitignore; echo '(1,2)' | tee z.acn built/a.acn .hidden/a.acn >other.txt; \
        echo 'So \\acn{(3,4)}.' >b/c/p.tex; echo 'So [5|6,7].' >a.md; acn convert .";
    assert_eq!(shell(directory.path(), script).ok(), "[5|6,7]\n(3,4)\n(1,2)\n");
}

#[test]
fn any_text_is_a_document() {
    let pieces = [
        "\\acn{", "}", "[2|1,3]", "(", ")", "[", "]", ",", "|", "1", " ", "\n", "\r\n", "%",
        "\\mid ", "\\left", "$", "é", "```acn\n", "```\n", "> ", "(2 1)", "#", "\\", "- ", "\t",
    ];
    let mut rng = fastrand::Rng::with_seed(14);
    for _ in 0..5000 {
        let text: String =
            (0..rng.usize(1..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        crate::fuzz::run("document", text.as_bytes());
    }
}
