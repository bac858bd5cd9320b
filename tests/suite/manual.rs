//! The commands and figures that the README and `docs/` show. Their Rust code runs as doctests.

use attractor_cycle::Drawing;

use crate::support::*;

/// Runs each `$ command` of each `console` block, and compares what it prints.
#[test]
fn every_transcript_is_true() {
    let pages = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([project("README.md")])
    {
        let (text, directory) =
            (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for step in block.split("\n$ ").skip(1) {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));

                let printed = shell(directory.path(), &format!("exec 2>&1; {command}")).stdout;
                let lines = |text: &str| {
                    text.trim_end()
                        .lines()
                        .map(|line| line.trim_end().to_owned())
                        .collect::<Vec<_>>()
                };
                assert_eq!(lines(&printed), lines(expected), "{}: {command}", page.display());
                count += 1;
            }
        }
    }
    assert!(count >= 15, "{count}");
}

#[test]
fn the_readmes_picture_is_current() {
    assert_eq!(
        read("docs/example.svg"),
        Drawing::new(&word(FIGURES[0].0)).unwrap().svg().to_string()
    );
}

#[test]
fn the_reference_shows_the_grammar_that_the_command_prints() {
    assert!(read("docs/notation.md").contains(&acn(&["grammar"]).ok()));
}
