//! A LaTeX document in several files.

use std::fs;

use serde_json::json;

use crate::client::Client;
use crate::support::*;

const NAMES: &str = r"$a = \acn{(1,2)}$, $b = \acn{(2,3)}$";
/// True from left to right, and false from right to left.
const FORWARDS: &str = r"$ab = \acn{(1,3,2)}$";
const BACKWARDS: &str = r"$ab = \acn{(1,2,3)}$";
const FALSE: &str = r"$a^2 = \acn{(1,2)}$";

#[test]
fn names_and_the_order_go_into_an_input_and_come_back() {
    let main = format!("\\input{{head}}\n\\include{{ch/one}}\n{FALSE}\n\\subfile{{ch/two.tex}}\n");
    let two =
        format!("\\documentclass[../main]{{subfiles}}\n{BACKWARDS}\n{FORWARDS}\n\\end{{document}}");
    let folder = folder_with([
        ("main.tex", &*main),
        ("head.tex", "% acn: products left-to-right\n"),
        ("ch/one.tex", "\\input{ch/names}\n"),
        ("ch/names.tex", NAMES),
        ("ch/two.tex", &two),
    ]);
    let places = |inputs| error_places(folder.path(), inputs);
    assert_eq!(places("."), ["ch/two.tex:2", "main.tex:3"]);
    assert_eq!(places("main.tex"), ["main.tex:3", "ch/two.tex:2"]);
    assert_eq!(places("ch main.tex"), ["ch/two.tex:2", "main.tex:3"]);
    assert_eq!(places("ch/two.tex ./ch/two.tex ch ."), ["ch/two.tex:2", "main.tex:3"]);
    assert_eq!(places("ch/two.tex"), ["ch/two.tex:2"]);
    let run = shell(folder.path(), "acn check main.tex");
    assert!(
        run.stderr.contains("`a` is defined on line 1 of ch/names.tex as (1,2)"),
        "{}",
        run.stderr
    );
    assert!(run.summary.starts_with("checked 5 words and 3 equations in 5 files: 2 errors"));
    assert_eq!(shell(folder.path(), "acn eval --file main.tex ab").ok(), "(1,3,2)\n");
}

#[test]
fn a_title_on_the_first_line_of_an_input_ends_the_names_with_no_mark() {
    for (start, errors) in [(r"\Exercise{2}", 0), ("So", 1)] {
        let two = format!("{start} $s^2 = (1 2 3)$");
        let folder = folder_with([("main.tex", r"$s = (1 2)$ \input{two}"), ("two.tex", &two)]);
        assert_eq!(error_places(folder.path(), "main.tex").len(), errors, "{start}");
    }
}

#[test]
fn all_chapters_vote_on_the_order_but_each_file_on_its_spellings() {
    let one = "$(1,2)(2,3) = (1,2,3)$ $(1,3)(1,2) = (1,2,3)$";
    let two = "% !TEX root = ../book.tex\n$(1 2)(2 3) = (1 3 2)$\n$(4,6) = (2,3)$";
    let folder = folder_with([
        ("book.tex", r"\input{a/two}\input{a/one}"),
        ("a/one.tex", one),
        ("a/two.tex", two),
    ]);
    for inputs in [".", "a/two.tex"] {
        assert_eq!(error_places(folder.path(), inputs), ["a/two.tex:2"]);
    }
    let message = shell(folder.path(), "cd a; acn check two.tex").fails(1);
    assert!(message.contains("such as the one on line 1 of a/one.tex"), "{message}");
}

#[test]
fn an_input_is_looked_for_beside_the_main_file_and_then_in_the_folder() {
    let main = format!("\\input{{names}}\\input{{book/src/more}}\\input{{src/last}}\n{FALSE}");
    let folder = folder_with([
        ("book/src/main.tex", &*main),
        ("book/src/names.tex", NAMES),
        ("book/names.tex", r"$a = \acn{(1,2,3)}$"),
        ("book/src/last.tex", FALSE),
    ]);
    let expected = ["book/src/last.tex:1", "book/src/main.tex:2"];
    assert_eq!(error_places(folder.path(), "book"), expected);
}

#[test]
fn a_chapter_that_its_root_is_not_seen_to_read_takes_the_order_and_no_name() {
    let main = format!("% acn: products left-to-right\n{NAMES}\\mychapter{{one}}");
    let one = format!("%!TeX root=main.tex\n{FALSE}\n$(1 2)(2 3) = (1 2 3)$");
    let folder = folder_with([("main.tex", &*main), ("one.tex", &one)]);
    assert_eq!(error_places(folder.path(), "one.tex"), ["one.tex:3"]);
}

#[test]
fn only_regular_tex_files_are_read_and_each_once() {
    let main = format!(
        "{NAMES}\\input{{one}}\\input{{./x/../one}}\\input{{main}}\\input{{absent}}\\input{{pipe}}\
         \\input{{x}}\\input{{secret.txt}}\\input{{link}}\\input{{/dev/zero}}"
    );
    let one = format!("\\input{{main}}\n{FALSE}");
    let folder = folder_with([
        ("main.tex", &*main),
        ("one.tex", &one),
        ("slides.tex", &main),
        ("secret.txt", FALSE),
        ("x/empty.tex", ""),
    ]);
    shell(folder.path(), "mkfifo pipe.tex; mkdir x.tex; ln -s secret.txt link.tex").ok();
    for inputs in ["main.tex", "main.tex slides.tex one.tex"] {
        assert_eq!(error_places(folder.path(), inputs), ["one.tex:2"]);
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn the_files_that_are_followed_are_those_that_tex_reads() {
    let main = r"\documentclass{article}\usepackage{import,subfiles}
        \newcommand{\unused}{\input{no1}}
        \begin{document}
        \input{a} \input b.tex \include{ch/c} \subfile{ch/d} \subimport{ch/}{e} % \input{no2}
        \iffalse \input{no3} \fi \verb|\input{no4}|
        \end{document} \input{no5}";
    let text = |name: &str| {
        let body = format!(r"\typeout{{READ {name}}} $(1\,2)^2 = (1\,2)$");
        match name {
            "a.tex" => body + r"\input{ch/f}",
            "ch/d.tex" => format!(
                r"\documentclass[../main]{{subfiles}}\begin{{document}}{body}\end{{document}}"
            ),
            "ch/e.tex" => body + r"\input{g}",
            _ => body,
        }
    };
    let names = "a b ch/c ch/d ch/e ch/f ch/g no1 no2 no3 no4 no5".split(' ');
    let files: Vec<_> =
        names.map(|it| format!("{it}.tex")).map(|name| (text(&name), name)).collect();
    let folder = folder_with(
        files.iter().map(|(text, name)| (&**name, &**text)).chain([("main.tex", main)]),
    );
    let log = shell(folder.path(), "latex -halt-on-error -interaction=nonstopmode main.tex").stdout;
    let mut read: Vec<_> =
        log.lines().filter_map(|it| it.strip_prefix("READ ")).map(|it| format!("{it}:1")).collect();
    let mut followed = error_places(folder.path(), "main.tex");
    read.sort();
    followed.sort();
    assert_eq!((followed.len(), followed), (7, read), "{log}");
}

#[test]
fn a_long_chain_of_inputs_needs_no_stack() {
    let files: Vec<_> =
        (0..3000).map(|n| (format!("{n}.tex"), format!("\\input{{{}}}", n + 1))).collect();
    let last = format!("{NAMES} {FALSE}");
    let files = files.iter().map(|(name, text)| (&**name, &**text));
    let folder = folder_with(files.chain([("3000.tex", &*last)]));
    let run =
        shell(folder.path(), "ulimit -s 512; acn check --threads 1 --message-format short 0.tex");
    assert!(run.fails(1).starts_with("3000.tex:1:"));
}

#[test]
fn only_a_file_that_was_named_is_rewritten() {
    let [main, one] = ["$a = \\acn{(1 2)}$ \\input{ch/one}\n", "$\\acn{(4 3)}$\n"];
    let folder = folder_with([("main.tex", main), ("ch/one.tex", one)]);
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let said = shell(folder.path(), "acn fmt --write main.tex; acn check --fix main.tex").fails(1);
    assert!(said.contains("ch/one.tex is left as it was"), "{said}");
    assert_eq!([text("main.tex"), text("ch/one.tex")], [&main.replace("1 2", "1,2"), one]);
    shell(folder.path(), "acn check --fix main.tex ch").fails(0);
    assert_eq!(text("ch/one.tex"), "$\\acn{(4,3)}$\n");
}

#[test]
fn a_name_that_is_fixed_in_one_chapter_has_its_value_in_the_next() {
    let folder = folder_with([("a.tex", FALSE), ("main.tex", r"$a = \acn{(1 2)}$ \input{a}")]);
    assert_eq!(error_places(folder.path(), "--fix ."), ["a.tex:1"]);
}

#[test]
fn the_editor_checks_a_chapter_as_it_stands_with_the_files_around_it() {
    let main = format!("% acn: products left-to-right\n{NAMES}\\input{{my parts/one}}");
    let folder = folder_with([("main.tex", &*main), ("my parts/one.tex", "")]);
    let uri = format!("file://{}/my%20parts/one.tex", folder.path().display());
    let mut client = Client::initialized(json!({}), json!({}));
    let faults = client.open(&uri, &format!("% !TeX root = ../main.tex\n{FORWARDS}\n{BACKWARDS}"));
    let lines: Vec<_> =
        faults.iter().map(|fault| fault["range"]["start"]["line"].clone()).collect();
    assert_eq!(lines, [2]);
    let at = json!({"textDocument": {"uri": uri}, "position": {"line": 1, "character": 2}});
    let hover = client.request("textDocument/hover", at)["result"]["contents"]["value"].clone();
    assert!(hover.as_str().unwrap().starts_with("(2,3)\n"), "{hover}");
}
