//! One value on several lines, with no bracket open between them.

use crate::support::*;

fn from_gap(text: &str) -> Run {
    acn_with(&["convert", "--from", "gap"], text)
}

#[test]
fn permutations_are_whole_at_every_width() {
    for name in ["bare-60", "bare-120", "named-80"] {
        let data = |ending| read(&format!("tests/data/cases/gap-widths/{name}.{ending}"));
        let run = from_gap(&data("txt"));
        let maps: Vec<_> = run.stdout.lines().map(word).collect();
        assert_eq!((run.status, maps), (0, image_lines(&data("images"))), "{name}");

        // As a word list the lines stay apart, and each break gets a warning.
        let listed = acn_with(&["convert"], data("txt"));
        assert_eq!(listed.stdout.lines().count() - listed.stderr.matches("warning[").count(), 12);
    }
}

#[test]
fn a_statement_is_one_value_wherever_its_lines_break() {
    for (text, expected) in [
        ("x := (1,2)\n     (3,4);", "(1,2)(3,4)\n"),
        ("(1,2)\n(3,4) # so far\n(5,6)\n;\n(7,8);", "(1,2)(3,4)(5,6)\n(7,8)\n"),
        ("g1\n:=\n\n(1,2)\n\n(3,\n4);;", "(1,2)(3,4)\n"),
        ("f := Transformation\n([2,2]);", "[1,2]\n"),
        ("t := Transformation([2,2])\n;", "[1,2]\n"),
        ("g :=\n(1,2)(3,4)\n", "(1,2)(3,4)\n"),
        ("(1,2)\n(1,3)\n(4,5);", "(1,2)\n(1,3)\n(4,5)\n"),
        ("(1,2)\n();", "(1,2)\n()\n"),
        ("a := (1,2)\n\n(1,3);", "(1,2)\n(1,3)\n"),
        ("(1,2)\n(3,4)\n", "(1,2)\n(3,4)\n"),
        ("(1,2)\n\n(3,4);\n", "(1,2)\n(3,4)\n"),
        ("a := (1,2)\nb := (3,4);\n", "(1,2)\n(3,4)\n"),
        ("Transformation([2,2])\n(3,4);\n", "[1,2]\n(3,4)\n"),
    ] {
        assert_eq!(from_gap(text).ok(), expected, "{text}");
    }
    assert!(from_gap("x := (1,2)\n(2,3);").fails(1).contains("repeated-point"));
}

#[test]
fn an_indented_line_below_a_name_warns() {
    let warnings = |text: &str| acn_with(&["check"], text).fails(0).matches("--paragraphs").count();
    assert_eq!(warnings("g3 = [1,2] # first\n     (3,4)\n\t[5|6,7]\n"), 2);
    for quiet in [
        "a = (1,2)\n  (2,3)",
        "a = (1,2);\n  (3,4)",
        "a = (1,2)\n\n  (3,4)",
        "(1,2)\n  (3,4)",
        "  a = (1,2)\n  (3,4)",
    ] {
        assert_eq!(warnings(quiet), 0, "{quiet}");
    }
    assert_eq!(acn_with(&["convert", "--paragraphs"], "a = [1,2]\n  (3,4)").ok(), "[1,2](3,4)\n");
}
