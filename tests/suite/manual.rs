//! The commands and figures that the README and `docs/` show. Their Rust code runs as doctests.

use std::fs;
use std::path::Path;

use attractor_cycle::DrawOptions;

use crate::support::*;

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

/// The file that the last sentence of some `prose` asks the reader to make.
fn file_to_save(prose: &str) -> Option<&str> {
    let (_, rest) = prose.rsplit_once("Save this as `")?;
    rest.trim_end().strip_suffix("`:")
}

/// Does in `folder` what a page tells its reader to do. It saves each file, runs each `$ command` of each
/// `console` block, and compares what that prints. Returns the number of commands.
fn follow(page: &Path, folder: &Path) -> usize {
    let text = fs::read_to_string(page).unwrap();
    let pieces: Vec<&str> = text.split("\n```").collect();
    let mut count = 0;
    for pair in pieces.chunks_exact(2) {
        let (prose, block) = (pair[0], pair[1]);
        if let Some(name) = file_to_save(prose) {
            let (_, contents) = block.split_once('\n').unwrap();
            fs::write(folder.join(name), format!("{contents}\n")).unwrap();
        }
        let steps = block.strip_prefix("console").unwrap_or_default().split("\n$ ").skip(1);
        for step in steps {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let printed = shell(folder, &format!("exec 2>&1; {command}")).stdout;
            assert_eq!(lines(&printed), lines(expected), "{}: {command}", page.display());
            count += 1;
        }
    }
    count
}

#[test]
fn every_transcript_is_true() {
    let files = fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    for page in pages.chain([project("README.md")]) {
        let shown = fs::read_to_string(&page).unwrap().matches("\n$ ").count();
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(follow(&page, folder.path()), shown, "{}", page.display());
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn the_tutorial_ends_in_a_note_that_compiles_with_its_figure() {
    let folder = tempfile::tempdir().unwrap();
    follow(&project("docs/tutorial.md"), folder.path());
    let log = shell(folder.path(), "pdflatex -halt-on-error note.tex").ok();
    assert!(log.contains("figure.tex") && log.contains("note.pdf (1 page"), "{log}");
    assert!(!log.contains("Overfull"), "{log}");
}

/// The definitions of `\acn` that the manual gives: the short one, and the one that breaks lines.
fn macros() -> [String; 2] {
    let page = read("docs/authors.md");
    let mut blocks = page.split("```latex\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    [blocks.next().unwrap().to_owned(), blocks.next().unwrap().to_owned()]
}

/// How many lines TeX finds too long in a document, which `acn` must find sound.
fn overfull_lines(definition: &str, body: &str) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let preamble = format!("\\documentclass{{article}}\\usepackage{{amsmath}}\n{definition}");
    let paper = format!("{preamble}\\begin{{document}}\n{body}\n\\end{{document}}\n");
    fs::write(folder.path().join("paper.tex"), paper).unwrap();
    shell(folder.path(), "acn check paper.tex").ok();
    shell(folder.path(), "pdflatex -halt-on-error paper.tex").ok().matches("Overfull").count()
}

#[test]
#[ignore = "needs TeX Live"]
fn the_manuals_macro_breaks_a_long_word_in_text_and_in_mathematics() {
    let [short, breaking] = macros();
    let points: Vec<String> = (1..60).map(|point| point.to_string()).collect();
    let words = [
        acn(&["random", "60", "--seed", "1"]).ok().trim_end().to_owned(),
        format!("({},60)", points.join(",")),
        format!("[{},60]", points.join("|")),
        (1..=40).map(|pair| format!("({},{})", 2 * pair - 1, 2 * pair)).collect(),
    ];
    let places = [
        "The map @ has sixty points.",
        "Let $f = @$ have sixty points.",
        r"\[ f = @ \]",
        r"\begin{align} f &= @ \\ g &= \acn{(1,2)} \end{align}",
    ];
    for place in places {
        let filled = words.iter().map(|word| place.replace('@', &format!("\\acn{{{word}}}")));
        let body = filled.collect::<Vec<_>>().join("\n\n");
        assert!(overfull_lines(&short, &body) >= words.len(), "{place}");
        assert_eq!(overfull_lines(&breaking, &body), 0, "{place}");
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn the_manuals_macros_take_typesetting_and_stand_anywhere() {
    let body = r"\section{On \acn{[1|2,3]}} $\acn{\left[1\middle|2,3\right]}$, \acn{[1\mid 2,3]},
        $\acn{(\mathbf{1},2)}^2$, $a^{\acn{(1,2)}}$\footnote{\acn{(1,2,\ldots,n)}}
        \begin{tabular}{cc} \acn{(1,2)} & \acn{[1|2,3]} \end{tabular}";
    for definition in macros() {
        assert_eq!(overfull_lines(&definition, body), 0);
    }
}

#[test]
fn the_readmes_pictures_are_current() {
    for (file, text) in [("docs/root.svg", "([1,2],3)"), ("docs/example.svg", FIGURES[0].0)] {
        assert_eq!(read(file), DrawOptions::new().draw(&word(text)).unwrap().svg().to_string());
    }
}

#[test]
fn the_reference_shows_the_grammar_that_the_command_prints() {
    assert!(read("docs/notation.md").contains(&acn(&["grammar"]).ok()));
}
