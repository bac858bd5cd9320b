//! Which files the search of a folder reads.

use crate::support::*;

fn in_new_folder(script: &str) -> Run {
    shell(tempfile::tempdir().unwrap().path(), script)
}

#[test]
fn a_folder_is_searched_in_order_without_what_git_ignores() {
    let script = r"mkdir -p b/c .hidden built; echo built >.gitignore
        echo '(1,2)' | tee z.acn built/a.acn .hidden/a.acn >other.txt
        echo 'So \acn{(3,4)}.' >b/c/p.tex; echo 'So [5|6,7].' >a.md; acn convert .";
    assert_eq!(in_new_folder(script).ok(), "[5|6,7]\n(3,4)\n(1,2)\n");
}

#[test]
fn a_gitignore_counts_where_git_says_that_it_does() {
    let script = "mkdir -p repository/sub; git init -q repository
        echo a.acn >.gitignore; echo b.acn >repository/.gitignore
        echo '(1,2)' >repository/sub/a.acn; echo '(3,4)' >repository/sub/b.acn
        (cd repository/sub; git ls-files --others --exclude-standard; acn convert .)
        acn convert repository .";
    assert_eq!(in_new_folder(script).ok(), "a.acn\n(1,2)\n(1,2)\n(1,2)\n");
}

#[test]
fn a_search_that_finds_no_word_says_so() {
    let script = r"echo '(indexentry :tkey (()))' >xindy.acn; echo 'No word.' >a.md; acn check .";
    assert!(in_new_folder(script).fails(0).starts_with("warning: no word was found in ."));
}

#[test]
fn skip_data_takes_named_files_as_a_search_would() {
    let directory = tempfile::tempdir().unwrap();
    let script = r"printf '(3,1)\n(2,2)\n' >plot.tex; printf '%s' '\glossaryentry{a}' >g.acn; echo '(2,1)' >w.acn
        acn fmt --write --skip-data plot.tex g.acn w.acn && cat plot.tex w.acn";
    assert_eq!(shell(directory.path(), script).ok(), "(3,1)\n(2,2)\n(1,2)\n");
}

#[test]
fn the_rule_for_glossaries_hides_no_list() {
    let files = r"mkdir -p sub built out; printf '%s' '\glossaryentry{a}' >paper.acn
        echo '(1,2)' >a.acn; echo '(3,4)' >sub/b.acn; echo 'So \acn{(5,6)}.' >made.tex
        echo '(5,6)' | tee built/c.acn out/d.acn sub/scratch.acn old.bak.acn >.hidden.acn";
    let others = r"scratch.acn\n*.bak.acn\nbuilt/\nout/*\nmade.tex\n";
    for rules in [
        format!(r"printf '{others}*.acn\n' >.gitignore"),
        format!(r"git init -q; printf '*.ac[nr]\r\n{others}' >.gitignore"),
        format!(
            r"git init -q; printf '{others}' >.git/info/exclude; echo '**/*.acn' >sub/.gitignore"
        ),
    ] {
        let script = format!("{files}; {rules}; acn convert . sub/..");
        assert_eq!(in_new_folder(&script).ok(), "(1,2)\n(3,4)\n".repeat(2), "{rules}");
    }
}

#[test]
fn files_that_are_checked_at_once_are_reported_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let names: Vec<String> = (100..160).map(|number| format!("{number}.tex")).collect();
    for (index, name) in names.iter().enumerate() {
        // The earlier a file comes, the longer it takes.
        let text = "Let $x = y$.\n".repeat(30 * (names.len() - index)) + r"$\acn{(1,1)}$";
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = shell(folder.path(), "acn check --message-format json .");
    let files: Vec<_> =
        run.json().iter().map(|it| it["file"].as_str().unwrap().to_owned()).collect();
    assert_eq!((files, run.status), (names, 1));
    let [many, one] =
        ["", "--threads 1"].map(|it| shell(folder.path(), &format!("acn check {it} .")));
    assert_eq!(many.stderr, one.stderr);
    assert_eq!(
        many.summary,
        "checked 60 words in 60 files: 60 errors, of which `--fix` can mend 0\n"
    );
}
