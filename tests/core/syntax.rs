//! The parts of `syntax/` that serve embedders and the explanation of errors.

use attractor_cycle::{Emitter, Format, Parser, syntax};

use crate::maps::*;

#[test]
fn nodes_come_in_post_order_and_know_their_points() {
    let ast = syntax::parse("([1|2,30],4)").unwrap();
    let described = |node: syntax::Node<'_>| (node.text().to_owned(), node.point());
    let expected = [
        ("1", Some(1)),
        ("2", Some(2)),
        ("30", Some(30)),
        ("[1|2,30]", None),
        ("4", Some(4)),
        ("([1|2,30],4)", None),
    ];
    assert_eq!(
        ast.nodes().map(described).collect::<Vec<_>>(),
        expected.map(|(text, point)| (text.to_owned(), point))
    );
    let short = syntax::parse("[1,2]").unwrap();
    assert_eq!(format!("{short:?}"), "[Point@1..2, Point@3..4, Belt@0..5]");
}

#[test]
fn a_host_keeps_its_own_text() {
    let far = format!("x{})", " ".repeat(255));
    for (word, rest) in [
        (" (1,2) [3,\n4]", " then (5,6)"),
        ("(1,2)", "), 3"),
        ("(1,2)", " (a comment)"),
        ("(1,2)(a)", ""),
        (" (a,b)", ""),
        ("(1,2)", " 3"),
        ("(1,2)(3,x)", ";"),
        ("([1,x],(2))", ")"),
        ("[1|2,3", ";\non reset)"),
        ("(1,2", "; print(x))"),
        ("(1,", &far),
        ("", "reset (1,2)"),
    ] {
        assert_eq!(
            Parser::new().parse_prefix(&format!("{word}{rest}")).end,
            word.len(),
            "{word}{rest}"
        );
    }
}

#[test]
fn the_conformance_suite_has_its_errors_in_their_places() {
    for row in json_lines(&read("tests/conformance/invalid.jsonl")) {
        let text = row["word"].as_str().unwrap();
        let degree = row["degree"].as_u64().map(|degree| degree as u32);
        let error =
            Parser::new().strict(row["strict"] == true).degree(degree).parse(text).unwrap_err();
        let first = &error.diagnostics()[0];
        assert_eq!(first.code.name(), row["code"], "{text}");
        assert_eq!([&row["start"], &row["end"]], [first.span().start, first.span().end], "{text}");
    }
}

#[test]
fn each_symbol_can_be_put_back() {
    for (text, meant) in [
        ("(1,2", "(1,2)"),
        ("1,2)", "(1,2)"),
        ("[1|2,3", "[1|2,3]"),
        ("1|2,3]", "[1|2,3]"),
        ("(1,2 3)", "(1,2,3)"),
        ("[1|2 3,4]", "[1|2|3,4]"),
        ("[1|2,3)", "[1|2,3]"),
        ("(1|2,3]", "[1|2,3]"),
        ("[1,2)", "(1,2)"),
        ("(1,2]", "(1,2)"),
    ] {
        let error = Parser::new().parse(text).unwrap_err();
        let offered: Vec<_> =
            error.diagnostics()[0].fixes.iter().flat_map(|it| it.apply(text)).collect();
        assert!(offered.iter().any(|word| word == meant), "{text}: {offered:?}");
    }
}

#[test]
fn a_text_above_the_limit_is_refused_unread() {
    let text = String::from_utf8(vec![0; attractor_cycle::limits::MAX_TEXT + 1]).unwrap();
    assert_eq!(syntax::parse(&text).unwrap_err().diagnostics()[0].code.name(), "too-large");
}

#[test]
fn other_notations_share_the_emitter_and_the_paths() {
    let written = |format| {
        let mut text = Vec::new();
        Emitter::default().write_as(format, &word("[1,2,3]"), &mut text).unwrap();
        String::from_utf8(text).unwrap()
    };
    assert_eq!([Format::Linear, Format::Factors].map(written), ["[[1;2];3]", "[1,2,3|3]"]);
}

#[test]
fn a_misconception_is_found_by_the_symbols_that_it_needs() {
    let text = "[1,2,3,4|5]";
    let error = Parser::new().parse(text).unwrap_err();
    let mut mended = error.diagnostics()[0].fixes.iter().filter_map(|fix| fix.apply(text));
    assert!(mended.any(|word| word == "[1|2|3|4,5]"));
}
