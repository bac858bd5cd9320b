//! One value on several lines, with no bracket open between them.

use attractor_cycle::document::{Checker, Kind};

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

        // In a list of words each broken one is an error, whose first fix joins its lines.
        let text = data("txt");
        let faults = Checker::new().check(&text);
        assert_eq!(acn_with(&["convert"], &text).stdout.lines().count() + faults.len(), 12);
        let joined = faults.iter().rfold(text, |text, fault| fault.fixes[0].apply(&text).unwrap());
        let maps: Vec<_> = acn_with(&["convert"], joined).ok().lines().map(word).collect();
        assert_eq!(maps, image_lines(&data("images")), "{name}");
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
    assert_eq!(from_gap("x := (1,2)\n     (3,4)\n").stdout, "(1,2)(3,4)\n");
    assert!(from_gap("x := (1,2)\n(2,3);").fails(1).contains("repeated-point"));
}

#[test]
fn an_indented_line_is_in_doubt_only_right_below_a_name() {
    for quiet in [
        "a = (1,2)\n  (2,3)",
        "a = (1,2);\n  (3,4)",
        "a = (1,2)\n\n  (3,4)",
        "(1,2)\n  (3,4)",
        "  a = (1,2)\n  (3,4)",
    ] {
        assert_eq!(acn_with(&["convert"], quiet).ok().lines().count(), 2, "{quiet}");
    }
    assert_eq!(acn_with(&["convert", "--paragraphs"], "a = [1,2]\n  (3,4)").ok(), "[1,2](3,4)\n");
}

const FULL: &str = "(10,11,12,13,14,15,16,17,18,19,20,21)";

#[test]
fn lines_in_doubt_give_no_map_until_they_are_joined_or_parted() {
    for (text, parts) in [
        (format!("{FULL}\r\n(22,23)\r\n"), vec![FULL, "(22,23)"]),
        (format!("g := {FULL}\n(22,\n23);\n"), vec![FULL, "(22,23)"]),
        (
            "g = [1,2] # first\n     (3,4)\n\t[5|6,7]\n".to_owned(),
            vec!["[1,2]", "(3,4)", "[5|6,7]"],
        ),
    ] {
        let run = acn_with(&["convert"], &text);
        assert_eq!((&*run.stdout, run.status), ("", 1));
        let [fault] = &Checker::new().check(&text)[..] else { panic!("{text}") };
        assert!(fault.is_error() && fault.safe_fix().is_none());
        let fixed: Vec<String> = fault.fixes.iter().map(|fix| fix.apply(&text).unwrap()).collect();
        let converted = |text| acn_with(&["convert"], text).ok().replace(' ', "");
        let maps: Vec<String> = fixed.iter().map(converted).collect();
        assert_eq!(maps, [parts.concat() + "\n", parts.join("\n") + "\n"]);
        assert!(fixed.iter().all(|it| it.contains("# first") == text.contains("# first")));
        assert_eq!(acn_with(&["eval", "--file=-", "g"], &text).stdout, "");
    }
}

#[test]
fn a_line_that_comes_after_its_first_half_was_answered_is_still_refused() {
    let folder = tempfile::tempdir().unwrap();
    let feed = format!("echo '{FULL}'; until [ -s out ]; do sleep 0.01; done; echo '(22,23)'");
    let run = shell(folder.path(), &format!("({feed}) | acn convert >out"));
    assert!(run.fails(1).contains("error[wrapped-permutation]"));
}

#[test]
fn nothing_that_we_write_looks_wrapped() {
    let folder = tempfile::tempdir().unwrap();
    let turned = "(21,10,11,12,13,14,15,16,17,18,19,20)";
    let many = format!("{turned}\n(23,22)\n").repeat(5000);
    for (name, text) in [
        ("many.acn", many.clone()),
        ("copy.acn", many),
        ("named.acn", format!("a = {turned}\r\n(23,22)\r\n")),
        ("spaced.acn", format!("{}\n(22,23)\n", FULL.replace(',', " "))),
        ("notes.md", format!("Two maps:\n\n```acn\n{turned}\n(23,22)\n```\n")),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    for (command, pairs) in [
        ("acn convert many.acn", 5000),
        ("acn fmt many.acn", 5000),
        ("acn fmt --write copy.acn; acn fmt --check copy.acn; cat copy.acn", 5000),
        ("acn convert --keep-names named.acn", 1),
        ("acn fmt --check named.acn | patch -s -p0 --binary; cat named.acn", 1),
        ("acn check --fix <spaced.acn", 1),
        ("acn fmt --write notes.md; grep '(' notes.md", 1),
        (&format!("acn fmt '{turned}' '(23,22)'"), 1),
        (&format!("acn eval '{turned}' '(23,22)'"), 1),
    ] {
        let written = shell(folder.path(), command).ok();
        let read_back = acn_with(&["convert"], written).ok();
        let maps: Vec<&str> = read_back.lines().map(str::trim).collect();
        assert!(maps == [FULL, "(22,23)"].repeat(pairs), "{command}");
    }
    let text = format!("{turned}\n(23,22)\n");
    let formatted = Checker::new().format(&text).unwrap().apply(&text).unwrap();
    assert_eq!(formatted, format!("{FULL}\n (22,23)\n"));
}

#[test]
fn a_block_that_is_set_in_is_read_and_written_like_any_other() {
    for (head, margin) in [("- An item\n\n", "  "), ("", "> "), ("!!! note\n\n", "    ")] {
        let block = |list: &str| -> String {
            let lines = ["```acn"].into_iter().chain(list.lines()).chain(["```"]);
            lines.fold(head.to_owned(), |text, line| format!("{text}{margin}{line}\n"))
        };
        let wrapped = block(&format!("# From GAP\n{FULL}\n(22,23)"));
        let said = acn_with(&["convert", "--as=markdown"], &wrapped).fails(1);
        assert!(said.contains("error[wrapped-permutation]"), "{wrapped}");
        let [fault] = &Checker::new().kind(Some(Kind::Markdown)).check(&wrapped)[..] else {
            panic!()
        };
        for (fix, maps) in fault.fixes.iter().zip([1, 2]) {
            let converted = acn_with(&["convert", "--as=markdown"], fix.apply(&wrapped).unwrap());
            assert_eq!(converted.ok().lines().count(), maps, "{wrapped}");
        }
        for name in ["", "a = "] {
            let text = block(&format!("{name}(21,10,11,12,13,14,15,16,17,18,19,20)\n(23,22)"));
            let written = acn_with(&["fmt", "--as=markdown"], text).ok();
            assert_eq!(acn_with(&["fmt", "--as=markdown"], &written).ok(), written);
            let read_back = acn_with(&["convert", "--as=markdown"], &written).ok();
            assert_eq!(read_back, format!("{FULL}\n (22,23)\n"), "{written}");
        }
    }
}
