//! Arguments as pre-commit and cmd.exe pass them. `release/try-windows` tests wildcards.

use crate::support::*;

#[test]
fn the_hooks_take_a_file_whose_name_starts_with_a_dash() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["-a.tex", "-e.md", "--fix.tex", "--threads=1.tex"] {
        std::fs::write(folder.path().join(name), r"$\acn{(1,1)}$").unwrap();
        let line = format!("acn check --skip-data --message-format short {name}");
        let said = shell(folder.path(), &line).fails(1);
        assert!(said.starts_with(&format!("./{name}:1:10: error[repeated-point]")), "{said}");
    }
}

#[test]
fn a_file_cannot_take_the_place_of_an_option() {
    let folder = tempfile::tempdir().unwrap();
    let line =
        "touch ./--write; echo '(2,1)' > a.acn; acn fmt --write --skip-data a.acn 2>log; cat a.acn";
    assert_eq!(shell(folder.path(), line).ok(), "(1,2)\n");
}

#[test]
fn quotes_that_the_shell_has_kept_are_named_as_the_cause() {
    for (arguments, advice) in [
        (&["check", "'(1,2)'"][..], r#"instead: "(1,2)""#),
        (&["fmt", "-e", "'(1,2)'"], r#"instead: "(1,2)""#),
        (&["eval", "'(1,2)*(2,3)'"], r#"instead: "(1,2)*(2,3)""#),
        (&["convert", "--to", "'gap'", "(1,2)"], r#"instead: "gap""#),
        (&["check", "'(1", "2)'"], "instead"),
    ] {
        let run = acn(arguments);
        let first = run.stderr.lines().next().unwrap();
        assert!(first.contains("cmd.exe") && first.ends_with(advice), "{first}");
        assert_ne!(run.status, 0);
    }
    assert!(!acn(&["check", "'(1,2)'"]).fails(2).contains("put -e"));
}

#[test]
fn a_file_may_have_a_quote_in_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let line = r#"echo '(2,1)' > "'a.acn"; acn fmt "'a.acn""#;
    assert_eq!(shell(folder.path(), line).ok(), "(1,2)\n");
}
