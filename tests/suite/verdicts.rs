//! In generated documents, each mark is passed over, only checked, or rewritten, as its place says,
//! and no other byte changes. The places are model-labelled; `tex.rs` and `pandoc.rs` ask outside judges.

use std::fs;

use fastrand::Rng;

use crate::fuzz::WIDE_LETTERS;
use crate::support::*;

const DOCUMENTS: u64 = 12;

// In these, a control character stands for a word: `\x01` for one that is passed over, `\x02` for one
// that is only checked, and `\x03` for one that is rewritten. Each `?` becomes a wide letter.
const PASSED: char = '\x01';
const CHECKED: char = '\x02';
const REWRITTEN: char = '\x03';

const LATEX: [&str; 19] = [
    "Text ? \\acn{\x03} and \\footnote{$\\acn{\x03}$}.",
    "% ? \\acn{\x01}",
    "\\verb?\\acn{\x01}? \\acn{\x03}",
    "\\href[pdfnewwindow]{a%?}{\\acn{\x03}} \\path{%\\acn{\x01}} \\acn{\x03}",
    "\\begin{lstlisting}\n\\acn{\x01}\n\\end{lstlisting}",
    "\\begin{verbatim}?\n\\acn{\x01}\n\\end {verbatim}\n\\acn{\x03}",
    "\\begin{alltt}\n5% \\acn{\x02}\n\\end{alltt}",
    "\\begin{foreign?}\n\\acn{\x02} % \\acn{\x01}\n\\end{foreign?} \\acn{\x03}",
    "\\foreign[?]{\\acn{\x02}} \\acn{\x03}",
    "\\foreign{?%} \\acn{\x02}\n\\acn{\x03}",
    "\\foreign|\\acn{\x02}|",
    "\\iffalse \\acn{\x01} \\else \\acn{\x03} \\fi",
    "\\def\\ifso{?} \\iffalse \\ifso \\acn{\x01} \\fi \\acn{\x03}",
    "\\excludecomment{old}\\begin{old}\n\\acn{\x01}\n\\end{old}",
    "\\includecomment{new}\\begin{new}\n\\acn{\x03}\n\\end{new}",
    "\\acn{\x01} ? % acn: ignore",
    "\\acn{\x02} ? % acn: keep",
    "% acn: keep\n\\acn{\x02}\n\\acn{\x03}",
    "\\begin{theorem}[?]\\acn<2>{\x03}\\end{theorem}",
];

const MARKDOWN: [&str; 22] = [
    "Text ? $\\acn{\x03}$, \\acn{\x02} and `\\acn{\x01}`.",
    "[^?]: $\\acn{\x03}$\n\n    $\\acn{\x02}$\n\nEnd.",
    "<!-- ?\n\n$\\acn{\x01}$ -->",
    "```{note} ? $\\acn{\x02}$\n$\\acn{\x02}$\n```",
    "````{prf:theorem}\n```acn\n\x02\n```\n```{code-cell}\n$\\acn{\x01}$\n```\n````",
    "```{math}\n:label: ?\n\\acn{\x02}\n```",
    "{math}`\\acn{\x02}` {?}`\\acn{\x01}` {new}`\\acn{\x02}`",
    ":::{code-block} latex\n$\\acn{\x01}$\n:::",
    "```{new-?}\n$\\acn{\x02}$\n```",
    "```{#lst-? .acn}\n\x03\n\x02 # acn: keep\n# acn: ignore\n\x01\n```",
    "<!-- acn: keep -->\n```acn\n\x02\n```",
    "```{=latex}\n\\acn{\x02} \\verb|\\acn{\x01}|\n```",
    "\\begin{verbatim}\n?\n\n$\\acn{\x01}$\n\\end{verbatim}",
    "<Note>\n```acn\n\x02\n```\n```latex\n$\\acn{\x01}$\n```\n</Note>",
    "> - $\\acn{\x03}$ ?\n>\n>   ```acn\n>   \x03\n>   ```",
    "$\\acn{\x02}$ <!-- acn: keep -->",
    "So <code>? $\\acn{\x01}$</code> $\\acn{\x03}$",
    "| ? | b |\n|---|---|\n| $\\acn{\x03}$ | `\\acn{\x01}` |",
    "<PRE>\n?\n\n$\\acn{\x01}$\n</PRE>",
    "% ? $\\acn{\x02}$",
    "::: {.note}\n?\n\n$\\acn{\x02}$\n\n:::",
    "# ? $\\acn{\x03}$",
];

const NOT_MDX: [&str; 2] = ["Code:\n\n    $\\acn{\x01}$", "(a) ?\n\n    $\\acn{\x02}$\n\nEnd."];
const MDX: [&str; 2] = ["Text:\n\n    $\\acn{\x02}$", "<A>\n    ```acn\n    \x02\n    ```\n</A>"];

fn outline(pieces: &[&str], rng: &mut Rng) -> String {
    let mut pieces = pieces.repeat(2);
    rng.shuffle(&mut pieces);
    let letter = rng.choice(WIDE_LETTERS).unwrap().to_string();
    let ending = rng.choice(["\n", "\r\n"]).unwrap();
    (pieces.join("\n\n") + "\n").replace('?', &letter).replace('\n', ending)
}

/// The `outline` with the word that `word` gives for each verdict and number.
fn filled(outline: &str, word: impl Fn(char, usize) -> String) -> String {
    let fill = |(at, c)| match c {
        PASSED | CHECKED | REWRITTEN => word(c, at + 2),
        _ => String::from(c),
    };
    outline.char_indices().map(fill).collect()
}

fn check(name: &str, pieces: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    for seed in 0..DOCUMENTS {
        let outline = outline(pieces, &mut Rng::with_seed(seed));
        fs::write(&path, filled(&outline, |_, n| format!("({n},{n})"))).unwrap();
        let errors = shell(folder.path(), "acn check --message-format json .").json();
        let said: Vec<_> = errors.iter().map(|it| it["message"].as_str().unwrap()).collect();
        let checked = outline.match_indices([CHECKED, REWRITTEN]);
        let due: Vec<_> = checked.map(|(at, _)| format!("point {} occurs twice", at + 2)).collect();
        assert_eq!(said, due, "{outline:?}");

        for (command, old, new) in
            [("check --fix", "(N，1)", "(N,1)"), ("fmt --write", "(N,1)", "(1,N)")]
        {
            let word = |word: &str, n: usize| word.replace('N', &n.to_string());
            fs::write(&path, filled(&outline, |_, n| word(old, n))).unwrap();
            shell(folder.path(), &format!("acn {command} ."));
            let after = |verdict, n| word(if verdict == REWRITTEN { new } else { old }, n);
            assert_eq!(fs::read_to_string(&path).unwrap(), filled(&outline, after), "{command}");
        }
    }
}

#[test]
fn in_latex() {
    check("a.tex", &LATEX);
}

#[test]
fn in_markdown() {
    check("a.md", &[&MARKDOWN[..], &NOT_MDX].concat());
}

#[test]
fn in_mdx() {
    check("a.mdx", &[&MARKDOWN[..], &MDX].concat());
}
