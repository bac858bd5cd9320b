//! Words inside LaTeX and Markdown.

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
            r"\acn{ (1,2) } \acn {x} \newcommand{\w}[1]{\acn{#1}} \def\acn{y} 5\% [1|2,3]",
            &["(1,2)", "x", "[1|2,3]"],
        ),
    ] {
        assert_eq!(found(Kind::Latex, text), words);
    }
    for text in [
        r"$[0,1]$, $f([0,1])$, $\{x \in (0,1] \mid 2x > 1\}$, $[0,|1|]$, $P(1|2)$, $1|2,3$, $E[X|Y]$",
        r"$[1|2|\ldots|n-1,n]$, $[x|1|2,3]$, $[1|2|\dots|8|9,10]$, $[1|2,n]$, $[1 | 2 + x]$, [1|2|...|4,5]",
        r"[4,3,2,1|2][5,3|3] % [1|2,3]",
        r"$[0|1]$, [1|2|3] and \T{[300|200]}",
        "\\acn{(1,1)} [1|2,3] % acn: ignore\n\\verb+\\acn{(1)}+ \\begin{verbatim}\n[1|2,3]\n\\end{verbatim}",
    ] {
        assert_eq!(found(Kind::Latex, text), [""; 0]);
    }
    let markdown = "[1|2,3](4,5) `[1|2,4]` \\[1\\|2,5\\]\n> [1|2,\n> 6]\n\n| a | b |\n|---|---|\n| [1\\|2,7] | 8 |\n| [1 | 2] |\n\n\
        ```python\n[1|2,3]\n```\n<!-- [1|2,3] -->\n\n[1|2,3] <!-- acn: ignore -->\n\n- x\n  ~~~acn\n  (1,2)\n  ~~~\n";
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
        .stdout,
        "[1|2,3]\nSome [2|1,3].\n"
    );
    assert!(shell(directory.path(), "acn check --as words d.md").fails(1).contains("prose"));
}

#[test]
fn the_recorded_documents_have_their_errors_and_rewrites() {
    for row in json_lines(&read("tests/data/cases/documents.jsonl")) {
        let file = row["file"].as_str().unwrap();
        let text = row["text"].as_str().unwrap();
        for target in [".", file] {
            let directory = tempfile::tempdir().unwrap();
            let path = directory.path().join(file);
            fs::write(&path, text).unwrap();
            let errors = shell(directory.path(), "acn check --message-format json .").json();
            let lines: Vec<_> = errors.iter().map(|it| it["labels"][0]["line"].clone()).collect();
            assert_eq!(&lines, row["errors"].as_array().unwrap(), "{text}");
            shell(directory.path(), &format!("acn check --fix {target}; acn fmt --write {target}"));
            assert_eq!(fs::read_to_string(path).unwrap(), row["after"].as_str().unwrap_or(text));
        }
    }
}

#[test]
fn a_list_with_no_bar_is_rewritten_only_on_request() {
    let directory = tempfile::tempdir().unwrap();
    let run = |line: &str| shell(directory.path(), line);
    for name in ["p.tex", "points.csv", "plot.dat", "POINTS"] {
        run(&format!("printf '(3,1)\\n(4 2)\\n' >{name}")).ok();
        for command in ["check --fix", "check --diff", "fmt --write", "fmt --check"] {
            let refused = run(&format!("acn {command} {name}"));
            assert_eq!(refused.stdout, "");
            assert!(refused.fails(1).contains("`--as words`"), "{command} {name}");
        }
        assert_eq!(run(&format!("cat {name}")).ok(), "(3,1)\n(4 2)\n");
        run(&format!("acn check --fix --as words {name}; acn fmt --write --as words {name}"));
        assert_eq!(run(&format!("cat {name}")).ok(), "(1,3)\n(2,4)\n");
    }
    let with_header =
        r"printf 'x|y,z\n(3,1)\n(4,2)\n' >h.csv; acn fmt --write h.csv; tail -1 h.csv";
    assert_eq!(run(with_header).stdout, "(4,2)\n");
    let far_bar = "(yes '(3,1)' | head -n 20000; echo '[1|2,3]') >w.txt; acn fmt --write w.txt";
    assert_eq!(run(&format!("{far_bar}; head -1 w.txt")).ok(), "(1,3)\n");
}

#[test]
fn a_line_far_down_still_makes_a_document() {
    let directory = tempfile::tempdir().unwrap();
    let text = format!("[2|1,3]\n{}The end.\n", "(2,1)\n".repeat(200_000));
    fs::write(directory.path().join("long.md"), &text).unwrap();
    assert!(shell(directory.path(), "acn fmt --write long.md; cat long.md").ok() == text);
}

#[test]
fn a_rewrite_keeps_styling_and_paired_sizes() {
    for text in [
        r"\acn{\left(1)(2,3\right)}",
        r"\acn{(\mathbf{2},1)}",
        r"\acn{(2,1)\pause(4,3)}",
        r"\acn{\only<1>{(2,1)}\only<2>{(2,1,3)}}",
        r"\acn{\left(2,1\right)$(4,3)$}",
        r"\acn{(\textcolor{red}{3})(1,2)}",
    ] {
        assert_eq!(acn_with(&["fmt", "--as", "latex"], text).stdout.trim_end(), text);
        let fixed = acn_with(&["check", "--fix", "--as", "latex"], text).stdout;
        for kept in [r"\mathbf{2}", r"\textcolor{red}{3}", "$"] {
            assert_eq!(fixed.matches(kept).count(), text.matches(kept).count(), "{fixed}");
        }
        assert_eq!(fixed.matches(r"\left").count(), fixed.matches(r"\right").count(), "{fixed}");
    }
}

#[test]
fn every_reader_of_latex_knows_the_same_spacing() {
    for space in [r"\thinspace ", r"\,", r"\enspace ", r"\mkern2mu ", r"\negthinspace "] {
        let matrix = format!(r"\begin{{pmatrix}}1&{space}2\\2&1\end{{pmatrix}}");
        assert_eq!(acn(&["convert", "--from", "latex", "-e", &matrix]).ok(), "(1,2)\n");
        let pairs = format!(r"1\mapsto{space}2,{space}2\mapsto 1");
        assert_eq!(acn(&["convert", "--from", "pairs", "-e", &pairs]).ok(), "(1,2)\n");
        let marked = format!(r"\acn{{(1,{space}2)}}");
        assert_eq!(acn(&["convert", "--as", "latex", "-e", &marked]).ok(), "(1,2)\n");
    }
}

#[test]
fn an_ignore_comment_alone_covers_the_next_line_of_a_fence() {
    let text = "```acn\n# acn: ignore\n(1,1)\n(2,2)\n```\n";
    let errors = acn_with(&["check", "--as", "markdown", "--message-format", "json"], text).json();
    assert_eq!(errors.len(), 1);
    assert_eq!(errors[0]["labels"][0]["line"], 4);
}

fn read_random_texts(count: usize) {
    let pieces = [
        "\\acn{",
        "}",
        "[2|1,3]",
        "(",
        ")",
        "[",
        "]",
        ",",
        "|",
        "1",
        " ",
        "\n",
        "\r\n",
        "%",
        "\\mid ",
        "\\left",
        "$",
        "é",
        "```acn\n",
        "```\n",
        "> ",
        "(2 1)",
        "#",
        "\\",
        "- ",
        "\t",
        "ḿ",
        "𝑥",
        "[^",
        "]: ",
        "```{note}\n",
        ":::{a}\n",
        "<A>",
        "    ",
        "<!--",
        "-->",
        "`",
        "\\a{",
        "\\ldots",
    ];
    let mut rng = fastrand::Rng::with_seed(14);
    for _ in 0..count {
        let text: String =
            (0..rng.usize(1..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        crate::fuzz::run("document", text.as_bytes());
    }
}

#[test]
fn any_text_is_a_document() {
    read_random_texts(500);
}

#[test]
#[ignore = "slow"]
fn so_is_each_of_ten_times_as_many_texts() {
    read_random_texts(5000);
}

#[test]
fn a_mark_with_no_closing_brace_is_one_error_that_says_so() {
    for (kind, text, place) in [
        ("latex", r"$\acn{(1,2)$ and more", "1:7"),
        ("latex", "So \\acn{ [1|2,3] is {\\em it},\nand $\\acn{(3,4)}$.\n\n$\\acn{(5,6)}$", "1:10"),
        ("latex", r"$\acn{(1,2,\ldots,n)$ is a cycle.", "1:7"),
        ("latex", "$a = \\acn{(2,1)$ and\n$b = \\acn{(1,3,3)}$, $c = \\acn{[4,1]}$.", "1:11"),
        ("latex", r"So $\acn{ab = ba$ and more.", "1:10"),
        ("latex", r"\caption{The map $\acn{(2 1)$.}", "1:24"),
        ("latex", r"Let \acn{(2,1)", "1:10"),
        ("markdown", "Let\n$\\acn{(1,2)$ and é.", "2:7"),
        ("markdown", "> $$\\acn{(1,2)$$", "1:10"),
    ] {
        let run = acn_with(&["check", "--fix", "--message-format=short", "--as", kind], text);
        let error = "error[unclosed-bracket]: the `{` before this word is not closed after it";
        assert_eq!(run.stdout.trim_end(), text);
        assert_eq!(run.fails(1), format!("<stdin>:{place}: {error}\n"));
    }
}

#[test]
fn the_points_of_a_schema_are_checked() {
    for (schema, code, blamed) in [
        ("(1,2,n,2)", "repeated-point", "2"),
        (r"(1,\ldots,9)[x_1\mid 09,\ldots]", "repeated-point", "09"),
        (r"[n - 1,\dots,2k,\dots,n-1]", "repeated-point", "n-1"),
        (r"(0,1,\ldots,n)", "point-zero", "0"),
        ("[n,10]", "point-above-degree", "10"),
        ("[n,4294967296]", "point-too-large", "4294967296"),
    ] {
        let text = format!("$\\acn{{{schema}}}$");
        let check = ["check", "--as=latex", "--degree=9", "--message-format=json"];
        let [error] = &acn_with(&check, &text).json()[..] else { panic!("{schema}") };
        assert_eq!(error["code"], code);
        assert_eq!(error["labels"][0]["start"], text.rfind(blamed).unwrap(), "{schema}");
    }
    acn_with(&["check", "--as=latex"], r"$\acn{(2,x_2,2k,x_{22},\ldots,k,\ldots,\bar k)}$").ok();
}

#[test]
fn a_schema_has_a_shape_and_no_value() {
    let text =
        "$\\acn{(a_1,\\ldots,a_k)\\cdots(n-1,n)}$ $\\acn{[\\alpha\\mid 2,x_{1}]}$ $\\acn{(2,1)}$";
    assert_eq!(acn_with(&["convert", "--as", "latex"], text).ok(), "(1,2)\n");
    assert_eq!(
        acn_with(&["fmt", "--as", "latex"], text).ok().trim(),
        text.replace("(2,1)", "(1,2)")
    );
    acn_with(&["check", "--as", "markdown"], "```acn\nc = (1,2,...,n)\n```\n").ok();
    assert!(acn(&["check", "(1,2,...,n)"]).fails(1).contains("ellipsis"));
    for (word, code, column) in [
        (r"(a b c)", "missing-separator", 9),
        (r"[1|2|\dots|n,n+1,n+2]", "belt-after-branches", 22),
        (r"[1l2,3]", "unexpected-text", 8),
    ] {
        let text = format!("\\acn{{{word}}}\n");
        let errors =
            acn_with(&["check", "--as", "latex", "--message-format", "json"], &text).json();
        assert_eq!((&errors[0]["code"], errors.len()), (&code.into(), 1), "{word}");
        assert_eq!(errors[0]["labels"][0]["column"], column, "{word}");
        assert_eq!(acn_with(&["check", "--fix", "--as", "latex"], &text).stdout, text);
    }
    let belt = r"\acn{[1,[2,n]]}";
    acn_with(&["check", "--as", "latex"], belt).ok();
    acn_with(&["check", "--strict", "--as", "latex"], belt).fails(1);
}

#[test]
fn a_comment_that_stands_alone_reaches_the_next_line_with_something_in_it() {
    for (kind, kept, next) in [
        ("markdown", "<!-- acn: keep -->\n\n```acn\n(2,1)\n```\n", "$\\acn{(4,3)}$\n"),
        ("latex", "% acn: keep\n\\[\n\\acn{(2,1)}\n", "\\acn{(4,3)}\\]\n"),
        ("latex", "% acn: keep\n\\begin{align*}\n\\acn{(2,1)}\n", "\\acn{(4,3)}\n"),
        ("words", "# acn: keep\n\n(2,1)\n", "(4,3)\n"),
    ] {
        let written = acn_with(&["fmt", "--as", kind], format!("{kept}{next}")).ok();
        assert_eq!(written, kept.to_owned() + &next.replace("4,3", "3,4"));
    }
}

#[test]
fn a_list_keeps_words_on_request() {
    let text = "(2,1) # acn: keep\n# acn: keep\n(4,3)\n(6,5)\n# acn: keep-file\n\n(8,7)\n";
    assert_eq!(acn_with(&["fmt"], text).ok(), text.replace("(6,5)", "(5,6)"));
    // Only in a stream do the words above `keep-file` come too early for it.
    let directory = tempfile::tempdir().unwrap();
    let text = format!("(4 3)\n{}(8,7) # acn: ignore\n{text}", "(2,1)\n".repeat(20_000));
    fs::write(directory.path().join("a.acn"), &text).unwrap();
    let run = shell(directory.path(), "acn fmt --write a.acn; acn check --fix a.acn; cat a.acn");
    assert!(run.stdout == text);
}

#[test]
fn a_word_far_along_its_line_has_its_true_column() {
    let text = format!("First\n{}\\acn{{(1,1)}}", "é".repeat(2000));
    let said = acn_with(&["check", "--as", "latex", "--message-format", "short"], text).fails(1);
    assert!(said.starts_with("<stdin>:2:2009: "), "{said}");
}

#[test]
fn an_unknown_comment_is_an_error_and_protects_every_word() {
    for (name, text) in [
        ("a.tex", "$\\acn{(2,1)}$ and $\\acn{(4 3)}$ % acn: Keep\n"),
        ("a.tex", "$\\acn{(2,1)}$\n% acn: product left-to-right\n$\\acn{(4 3)}$\n"),
        ("a.md", "$\\acn{(2,1)}$ <!-- acn: keep file -->\n\n$\\acn{(4 3)}$\n"),
        ("a.md", "$\\acn{(2,1)}$\n\n```acn\n(4 3) # ACN: ignore\n```\n"),
        ("a.acn", "a = (2,1)\r(4 3)\rb = a*a # acn: kep\r"),
    ] {
        let directory = tempfile::tempdir().unwrap();
        let run = |line: &str| shell(directory.path(), &format!("acn {line} {name}"));
        fs::write(directory.path().join(name), text).unwrap();
        for command in ["fmt --write", "check --fix", "convert", "eval '()' --file"] {
            let said = run(command).fails(1);
            assert_eq!(said.matches("error[unknown-comment]").count(), 1, "{command}: {said}");
        }
        assert_eq!(fs::read_to_string(directory.path().join(name)).unwrap(), text);
        let errors = run("check --message-format json").json();
        let label = &errors.iter().find(|it| it["code"] == "unknown-comment").unwrap()["labels"][0];
        let line = text.split(['\n', '\r']).nth(label["line"].as_u64().unwrap() as usize - 1);
        let blamed = &line.unwrap()[label["column"].as_u64().unwrap() as usize - 1..];
        assert!(blamed.starts_with("acn:") || blamed.starts_with("ACN:"), "{blamed}");
    }
    let far_down = "(1,2)\n".repeat(30_000) + "# acn: products right-to-left\n";
    assert!(acn_with(&["check"], far_down).fails(1).contains("<stdin>:30001:3"));
    let shown = "`<!-- acn: Keep -->`\n\n```\n<!-- acn: Keep -->\n```\n\n$\\acn{(1,2)}$";
    acn_with(&["check", "--as=markdown"], shown).ok();
}
