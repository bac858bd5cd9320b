//! Words held to the maps that they were meant to be.

use attractor_cycle::diagnostic::{Code, Diagnostic, Span};
use attractor_cycle::document::{Checker, Expected, Form, Kind, Purpose};
use attractor_cycle::{Emitter, Format, Parser, Style, Transformation};

use crate::support::*;

fn errors(text: &str, expected: &Transformation) -> Vec<Diagnostic> {
    let result = Parser::new().check_against(text, expected);
    result.err().map_or(Vec::new(), |error| error.diagnostics().to_vec())
}

fn codes(run: &Run) -> Vec<String> {
    run.json().iter().map(|error| error["code"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn any_two_maps_of_degree_four_differ_exactly_where_it_says() {
    for written in all_images(4) {
        let text = map(&written).to_string();
        for meant in all_images(4) {
            let expected = map(&meant);
            let count = written.iter().zip(&meant).filter(|(a, b)| a != b).count();
            let [error] = &errors(&text, &expected)[..] else {
                assert_eq!(count, 0, "{text} against {expected}");
                continue;
            };
            let said: Vec<&String> =
                error.labels.iter().map(|it| &it.message).chain(&error.notes).collect();
            for (x, (y, z)) in (1..).zip(written.iter().zip(&meant)) {
                let sent = format!("this sends {x} to {y}, but it should go to {z}");
                let missing = format!("{x} is not written, but it should go to {z}");
                assert_eq!(said.contains(&&sent) || said.contains(&&missing), y != z, "{text}");
            }
            assert!(error.safe_fix().is_none());
            assert_eq!(word(&error.fixes[0].apply(&text).unwrap()), expected, "{text}");
        }
    }
}

#[test]
fn the_fix_keeps_the_components_that_were_right() {
    for (text, meant, fixed) in [
        ("(9, 8) [3,5] [7,[2,1]]", "(8,9)[3|4,5][2|7,1]", "(9, 8) [3|4,5] [7,[2,1]]"),
        ("(2,1)", "(1,2)(3,4)", "(2,1)(3,4)"),
        ("(2,1)(3,4)", "(1,2)", "(2,1)"),
        ("(2,1)", "()", "()"),
        ("[1,4000000000]", "[2,4000000000]", "[2,4000000000]"),
    ] {
        assert_eq!(errors(text, &word(meant))[0].fixes[0].apply(text).unwrap(), fixed);
    }
}

#[test]
fn one_plain_cause_is_named_only_if_it_explains_everything() {
    for (text, meant, cause) in [
        ("([3,2,1],4)", "([1,2,3],4)", Some("the belt `[3,2,1]` runs backwards")),
        ("[5,4,[1|2,3]]", "[[1|2,3],4,5]", Some("runs backwards")),
        ("(1,3,[4,2])", "(1,[4,2],3)", Some("the cycle `(1,3,[4,2])` runs backwards")),
        (
            "[1,2,3][4,5,6]",
            "[1|2,3][4|5,6]",
            Some("you may have typed commas for bars in `[1,2,3]`, and"),
        ),
        ("([1|2,5],4)(3,6)", "([1|2,3],4)(5,6)", Some("3 and 5 are exchanged")),
        ("[1,3][2,4]", "[2,3][1,4]", Some("are exchanged")),
        ("(1,2,4)", "(1,2,3)", Some("4 is written in the place of 3")),
        ("[2,3,1]", "(1,2,3)", Some("list of images")),
        ("(1,2,3)", "()", None),
        ("[3,2,1][4,5,6]", "[1,2,3][4|5,6]", None),
    ] {
        let notes = &errors(text, &word(meant))[0].notes;
        let found =
            notes.iter().find(|note| !note.contains("should go") && !note.contains("more point"));
        assert_eq!(found.is_some(), cause.is_some(), "{text}: {notes:?}");
        assert!(found.zip(cause).is_none_or(|(note, cause)| note.contains(cause)), "{notes:?}");
    }
}

#[test]
fn a_faulty_word_is_offered_the_expected_map_first() {
    for meant in ["[[1|2,3],4]", "[1|2|3,4]", "[1,2,3,4]", "(5,6)"] {
        let error = &errors("[1|2,3,4]", &word(meant))[0];
        assert_eq!(error.code, Code::BeltAfterBranches);
        assert_eq!(error.fixes[0].apply("[1|2,3,4]").unwrap(), meant);
    }
}

#[test]
fn the_expected_map_may_be_in_any_format() {
    for &format in Format::ALL {
        let mut text = Vec::new();
        Emitter::default().write_as(format, &map(&[3, 3, 3, 4]), &mut text).unwrap();
        let text = String::from_utf8(text).unwrap();
        let check =
            |word| acn(&["check", word, "--against", &text, "--against-from", format.name()]);
        assert_eq!(check("[2|1,3]").ok(), "");
        assert!(check("[1,2,3]").fails(1).contains("[other-map]"), "{format}");
    }
}

#[test]
fn maps_pair_up_by_name_or_else_in_order() {
    let directory = tempfile::tempdir().unwrap();
    let run = |line: &str| shell(directory.path(), line);
    run(r"printf 'b := (3,4);\na := (1,2);\n' >maps.g; printf '%s' '$\acn{(4,3)}$, \acn{[1,2]}' >p.tex").ok();
    let check = |words: &str| {
        codes(&run(&format!(
            "acn check --message-format json {words} --against maps.g --against-from gap"
        )))
    };
    assert_eq!(check("-e 'a = (1,2)' -e 'b = (3,4)'"), [""; 0]);
    assert_eq!(check("'(3,4)' '(1,2)' '()'"), ["no-partner"]);
    assert_eq!(check("-e 'a = (1,2)' -e 'c = (3,4)'"), ["no-partner"; 2]);
    assert_eq!(check("-e 'a = (1,2)' -e '(3,4)'"), [""; 0]);
    assert!(
        run("acn check --from images '[2,3,1]' --against '(1,3,2)'")
            .fails(1)
            .contains("map: [3,1,2]")
    );
    assert_eq!(check("p.tex"), ["other-map"]);
    assert_eq!(check("--from images '[1,2,4,3]' '[1,1]'"), ["other-map"]);
    assert!(run("acn check '(1,2)' --against missing.g").fails(2).contains("missing.g"));
    assert!(run("acn check '(1,2)' --against '[2,2]'").fails(1).contains("--against-from"));
}

#[test]
fn fix_makes_only_the_safe_fixes_before_comparing() {
    let run = acn(&["check", "--fix", "(1 2 3)", "--against", "(3,2,1)"]);
    assert_eq!(run.stdout, "(1,2,3)\n");
    assert!(run.fails(1).contains("runs backwards"));
}

#[test]
fn a_long_word_shows_a_few_differences_and_counts_the_rest() {
    on_small_stack(|| {
        let text = caterpillar(100_000).to_string();
        let error = &errors(&text, &Transformation::default())[0];
        assert_eq!(
            (error.labels.len(), &*error.notes[0]),
            (4, "they differ at 199996 more points")
        );
    });
}

/// The text after the first fix of each error that a `checker` finds against the map `meant`.
fn mended(mut checker: Checker, text: &str, meant: &Transformation) -> Vec<Option<String>> {
    let mut expected = Expected::new();
    expected.push(None, meant.clone(), Span::default());
    let errors = checker.compare(text, &expected);
    errors.iter().map(|error| error.fixes.first()?.apply(text)).collect()
}

#[test]
fn a_fix_is_in_the_style_that_was_asked_for() {
    let meant = word("(4,[3,5])");
    for form in [Form::Word, Form::Text(Kind::Words)] {
        for text in ["(3,4,5)", "(1,,2)"] {
            for (style, canonical) in [(Style::Paper, "(4,[3,5])"), (Style::SgpDec, "([3,5],4)")] {
                let fixed = mended(Checker::new().form(form).style(style), text, &meant);
                assert_eq!(fixed, [Some(canonical.to_owned())], "{text}");
            }
        }
    }
}

#[test]
fn a_fix_keeps_to_the_degree() {
    let within = |form| Checker::new().form(form).with_parser(Parser::new().degree(Some(3)));
    let images = Form::Maps(Format::Images);
    for (form, text) in [(Form::Word, "(1,2)"), (images, "[2,1,3]")] {
        assert_eq!(mended(within(form), text, &word("(1,5)")), [None], "{text}");
    }
    let padded = map(&[1, 1, 1, 4, 5]);
    assert_eq!(mended(within(images), "[2,1,3]", &padded), [Some("[1,1,1]".to_owned())]);
    let roomy = within(images).with_parser(Parser::new().degree(Some(5000)));
    assert_eq!(mended(roomy, "[2,1]", &word("(1,3)")), [Some("[3,2,1]".to_owned())]);
}

#[test]
fn one_map_of_a_record_is_compared_alone() {
    let text = "Semigroup((1,2), (1,2,3));";
    let mut checker = Checker::new().notation(Format::Gap);
    let batch = checker.open_text(text, Purpose::Check).reader.next().unwrap().unwrap();
    let record = batch.records().next().unwrap();
    let counts = [0, 1].map(|index| checker.compare_record(&record, index, &word("(1,2,3)")).len());
    assert_eq!(counts, [1, 0]);
}
