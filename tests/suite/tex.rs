//! TeX as the judge: the marked words that are found are those that it runs, and a rewritten
//! document still compiles. It needs `latex` with listings, fancyvrb, minted and tcolorbox.

use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::support::*;

const DOCUMENTS: u64 = 6;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,xcolor,listings,fancyvrb,verbatim,alltt,shortvrb,hyperref}
\usepackage[draft]{minted}
\usepackage[listings]{tcolorbox}
\lstnewenvironment{listed}{}{}
\DefineVerbatimEnvironment{fancy}{Verbatim}{}
\newtcblisting{boxedcode}{listing only}
\newminted{gap}{}
\newmintinline{gap}{}
\CustomVerbatimCommand{\code}{Verb}{}
\newcommand{\ifplain}{a macro}
\newcommand{\logged}[1]{\typeout{WORD \detokenize{#1}}\ensuremath{#1}}
";

const DEFINITIONS: [&str; 5] = [
    r"\newcommand{\acn}[1]{\logged{#1}}",
    r"\def\acn#1{\logged{#1}}",
    r"\NewDocumentCommand\acn{m}{\logged{#1}}",
    r"\DeclareRobustCommand*\acn[1]{\logged{#1}}",
    r"\let\acn\logged",
];

/// Each `@` becomes a marked word. Whether TeX runs it is for TeX to say.
const PIECES: [&str; 38] = [
    "Text @ and $@$.",
    r"\[ @ \]",
    r"5\% @",
    "% @\n",
    "a\\\\% @\nb",
    r"\verb|@| @",
    r"\verb*+%+ @",
    r"\lstinline[language=GAP]{f} @",
    r"\lstinline[basicstyle={\small}]!@ %! @",
    r"\Verb[fontsize=\small]+@+ @",
    r"\code+@+ @",
    r"\mintinline{tex}+@+ @",
    r"\gapinline+@+ @",
    r"\url{a%b} @",
    r"\path{a%20b} @",
    r"\href[pdfnewwindow]{a%20b.pdf}{See} @",
    "\\begin{verbatim}\n@\n\\end {verbatim}\n@",
    "\\begin{alltt}\n5% @\n\\end{alltt}",
    r"\ifx aa \iffalse \ifplain @ \fi @ \fi",
    "\\MakeShortVerb{\\|} |@| $\\acn{[4,[999,3]]}$ \\DeleteShortVerb{\\|}",
    "\\begin{verbatim}\n@ \\iffalse\n\\end{verbatim}\n@",
    "\\begin{lstlisting}[language=GAP]\n@ \\end{document}\n\\end{lstlisting}\n@",
    "\\begin{BVerbatim}\n@\n\\end{BVerbatim}\n@",
    "\\begin{minted}{gap}\n@\n\\end{minted}\n@",
    "\\begin{tcblisting}{listing only}\n@\n\\end{tcblisting}\n@",
    "\\begin{filecontents*}[overwrite]{side.txt}\n@\n\\end{filecontents*}\n@",
    "\\begin{comment}\n@\n\\end{comment}\n@",
    "\\begin{listed}\n@\n\\end{listed}\n@",
    "\\begin{fancy}\n@\n\\end{fancy}\n@",
    "\\begin{boxedcode}\n@\n\\end{boxedcode}\n@",
    "\\begin{gapcode}\n@\n\\end{gapcode}\n@",
    r"\iffalse @ \fi @",
    r"\iffalse @ \else @ \fi",
    r"\iftrue @ \else @ \fi",
    r"\iffalse \ifx ab @ \else @ \fi $\iff$ @ \fi @",
    "\\iffalse % \\fi\n@ \\fi @",
    r"\textbf{@} \footnote{@}",
    r"\string\acn{(1,1)} @",
];

/// Sound, faulty and uncanonical words. Each `N` becomes a number that names the word.
const WORDS: [&str; 17] = [
    "(N,1)",
    "(N,1)(2 3)",
    r"[N\mid 1,2]",
    r"\left(N,1\right)",
    r"\left(1)(2,N\right)",
    r"\left(2,N)(1\right)",
    r"\left[N\middle|1,2\right]",
    r"(N,4)\left[3\middle|1\,2\right]",
    r"\left[\left[N\right],2\right]",
    r"(N,3)\bigl(2\thinspace 1\bigr)",
    r"(\mathbf{N},\underline{1})",
    r"(N,3)(\textcolor{red}{2} 1)",
    r"(\mathbf{1})(N,2)",
    r"\text{$[N\mid 1,2]$}",
    r"\text{(N,1)$[4\mid 3,2]$}",
    r"\text{(2,N)$(1)$}",
    "(N,% a comment\n 1)",
];

/// The numbers that name words have this many digits, and no other number has.
const NAME_DIGITS: usize = 4;

fn document(rng: &mut Rng) -> String {
    let mut pieces = PIECES.repeat(2);
    rng.shuffle(&mut pieces);
    let definition = rng.choice(DEFINITIONS).unwrap();
    let body = pieces.join("\n\n");
    let outline =
        format!("{PREAMBLE}{definition}\n\\begin{{document}}\n{body}\n\\end{{document}}\n@\n");
    let mut parts = outline.split('@');
    let mut text = parts.next().unwrap().to_owned();
    for (name, part) in (1000..).zip(parts) {
        // Inline code ends at its line's end or its fence.
        let is_in_code = text.ends_with(['|', '+', '!']) || text.ends_with("% ");
        let word = if is_in_code { WORDS[rng.usize(..2)] } else { rng.choice(WORDS).unwrap() };
        let gap = if is_in_code { "" } else { rng.choice(["", "", " ", "\n", "%\n"]).unwrap() };
        text += &format!("\\acn{gap}{{{}}}{part}", word.replace('N', &name.to_string()));
    }
    text
}

fn names(text: &str) -> Vec<String> {
    let numbers = text.split(|c: char| !c.is_ascii_digit());
    numbers.filter(|number| number.len() == NAME_DIGITS).map(str::to_owned).collect()
}

/// The names of the words that TeX runs. The document must compile.
fn run_by_tex(folder: &Path) -> Vec<String> {
    let run = shell(folder, "latex -halt-on-error -interaction=nonstopmode paper.tex");
    assert_eq!(run.status, 0, "{}", run.stdout);
    run.stdout.lines().filter(|line| line.starts_with("WORD ")).flat_map(names).collect()
}

fn found_by_us(text: &str) -> Vec<String> {
    use attractor_cycle::document::{Finder, Kind};
    let found = Finder::new(Kind::Latex).find(text);
    let words = found.iter().map(|found| &text[found.span.range()]);
    let named = words.filter(|word| !word.contains("999"));
    named.map(|word| names(word).pop().unwrap_or_else(|| word.to_owned())).collect()
}

#[test]
#[ignore = "needs TeX Live"]
fn the_words_found_are_those_that_tex_runs_and_rewrites_compile() {
    for seed in 0..DOCUMENTS {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("paper.tex");
        let text = document(&mut Rng::with_seed(seed));
        fs::write(&path, &text).unwrap();
        let run = run_by_tex(folder.path());
        assert_eq!(found_by_us(&text), run, "seed {seed}");
        for command in ["check --fix", "fmt --write"] {
            let before = fs::read_to_string(&path).unwrap();
            shell(folder.path(), &format!("acn {command} paper.tex"));
            assert_ne!(fs::read_to_string(&path).unwrap(), before, "{command} had work to do");
            assert_eq!(run_by_tex(folder.path()), run, "seed {seed}, after {command}");
        }
    }
}
