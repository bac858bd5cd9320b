//! No option is taken and then ignored.

use crate::support::*;

#[test]
fn conjugator_reads_its_arguments_in_the_format_given() {
    let conjugator = |f, g| acn(&["conjugator", "--from", "images", f, g]);
    assert!(conjugator("[2,1,3]", "[2,3,1]").fails(1).contains("not conjugate"));
    let p = word(&conjugator("[2,1,3]", "[1,3,2]").ok());
    assert_eq!(word("(1,2)").conjugate_by(&p), Some(word("(2,3)")));
    assert!(conjugator("[[1],[1]]", "[1]").fails(1).contains("one map"));
}

#[test]
fn eval_refuses_a_format_that_describes_no_file() {
    assert!(acn(&["eval", "--from", "images", "[2,1,3]*[3,1,2]"]).fails(2).contains("--file"));
    let with_file = acn_with(&["eval", "--from", "images", "--file", "-", "a*[1,2]"], "a = [2,1]");
    assert_eq!(with_file.ok(), "[1,2]\n");
}

#[test]
fn an_option_with_no_effect_gets_a_warning_and_changes_nothing() {
    for (command, option) in [
        (&["eval", "(1,2)"][..], &["--as", "latex"][..]),
        (&["conjugator", "()", "()"], &["--paragraphs"]),
        (&["check", "--from", "images", "[1]"], &["--strict"]),
        (&["convert", "--to", "gap", "(1,2)"], &["--style", "sgpdec"]),
        (&["convert", "(1,2)"], &["--common-degree"]),
        (&["show", "--from", "gap", "(1,2)"], &["--as", "markdown"]),
        (&["fmt", "(1,2)"], &["--macro", "T"]),
        (&["draw", "(1,2)"], &["--macro", "T"]),
    ] {
        let run = acn(&[command, option].concat());
        assert_eq!(run.stdout, acn(command).ok());
        assert!(run.fails(0).starts_with(&format!("warning: {} has no effect", option[0])));
    }
}

#[test]
fn trees_in_round_brackets_with_no_comma_are_an_error() {
    for text in ["([1,2][3,4])", "(5,6)*([1,2][3,4])", "([1,2] [3,4])^2", "([1,2][3,4]) != ()"] {
        let run = acn(&["eval", text]);
        assert_eq!(run.stdout, "");
        let said = run.fails(1);
        assert!(said.contains("([1,2],[3,4])") && said.contains("remove the outer"), "{said}");
    }
    let marked = "% acn: products left-to-right\n$\\acn{([1,2][3,4]) \\neq ()}$";
    for (kind, text) in [("words", "c = (5,6)*([1,2][3,4])"), ("latex", marked)] {
        assert!(acn_with(&["check", "--as", kind], text).fails(1).contains("missing-separator"));
    }
    for expression in ["([1,2][3,4])^2", "([1,2])", "([1,2](3,4))", "([1,2]*[3,4])"] {
        acn(&["eval", expression]).ok();
    }
}

#[test]
fn a_message_starts_on_a_line_of_its_own() {
    for input in ["'(12)(3)(4)'", r"--as latex -e 'So \acn{(1,1)} it is.'"] {
        let both = shell(&project("."), &format!("acn check --fix {input} 2>&1")).stdout;
        assert!(both.lines().any(|line| line.starts_with("error[")), "{both}");
    }
}
