//! What is reported for faulty words, and what the fixes make of them.

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::{Parser, Transformation};

use crate::fuzz;
use crate::support::*;

#[track_caller]
fn faults(text: &str) -> Vec<Diagnostic> {
    text.parse::<Transformation>().unwrap_err().diagnostics().to_vec()
}

#[track_caller]
fn codes(text: &str) -> Vec<&'static str> {
    faults(text).iter().map(|fault| fault.code.name()).collect()
}

fn offered(text: &str) -> Vec<String> {
    faults(text).iter().flat_map(|fault| &fault.fixes).map(|fix| fix.apply(text).unwrap()).collect()
}

fn fixed(text: &str) -> String {
    acn(&["check", "--fix", "-e", text]).stdout.trim_end().to_owned()
}

#[test]
fn every_recorded_fault() {
    for row in json_lines(&read("tests/data/invalid.jsonl")) {
        let text = row["word"].as_str().unwrap();
        let [fault] = &faults(text)[..] else { panic!("{text} has {:?}", codes(text)) };
        for at in row["at"].as_array().unwrap().iter().map(|at| at.as_u64().unwrap() as usize) {
            assert!(
                fault.labels.iter().any(|label| (label.span.start..=label.span.end).contains(&at)),
                "{row}"
            );
        }
        assert_eq!(fault.safe_fix().is_some(), row["fixed"].is_string(), "{row}");
        assert_eq!(fixed(text), row["fixed"].as_str().unwrap_or(text));
        for suggestion in row["suggest"].as_array().into_iter().flatten() {
            assert!(
                offered(text).iter().any(|result| result == suggestion),
                "{row}: {:?}",
                offered(text)
            );
        }
    }
}

#[test]
fn one_habit_is_one_error_with_one_safe_fix() {
    for (text, expected) in [
        ("(1 2)(3 4)", "(1,2)(3,4)"),
        ("([1 2] [3 4]\t5)", "([1,2],[3,4],5)"),
        ("(1,2)(3 4 5)", "(1,2)(3,4,5)"),
        ("[1|2 3]", "[1|2,3]"),
        ("(1)(2,3)(4)(10)", "(2,3)"),
        ("(1)(2)(11)", "()"),
        ("([1,2])([3|4,5])", "[1,2][3|4,5]"),
        ("[[[1]]|[2],3]", "[1|2,3]"),
        ("()(1,2)()", "(1,2)"),
        ("()()", "()"),
        (r"\[\[1,2\]\|3,4\]", "[[1,2]|3,4]"),
        (r"\[(1,2)\]", "(1,2)"),
        ("［１０｜２，３］（4，5）", "[10|2,3](4,5)"),
        (r"$\left( [1 \mid 2,\,3], 4 \right)$", "( [1 |2,3], 4 )"),
        (r"\T{[1\vert2,3]}", "[1|2,3]"),
        ("\u{200e}(1,\u{200b}2\u{2060})", "(1,2)"),
    ] {
        assert_eq!(
            faults(text).iter().map(|fault| fault.fixes.len()).collect::<Vec<_>>(),
            [1],
            "{text}"
        );
        assert_eq!(fixed(text), expected);
    }
}

#[test]
fn each_kind_of_fault_is_mended_wherever_it_stands() {
    for (text, expected) in [
        ("(7,8)([10|20,30,40],5)", "(7,8)([[10|20,30],40],5)"),
        ("(9,[1,2,3|4,5])", "(9,[[1,2,3]|4,5])"),
        ("[1|2,[3,4,5]]", "[1|2|[3,4],5]"),
        ("([1|2,[3|4,5]],6)", "([1|2|3|4,5],6)"),
        ("[1|2,(3,4,5)]", "([1|2,3],4,5)"),
        ("(1,2|3,4,5)", "(1,[2|3,4],5)"),
        ("(123)(45)", "(1,2,3)(4,5)"),
        ("(1,2),(3,4),[5,6]", "(1,2)(3,4)[5,6]"),
        ("(0,1)(2,9)", "(1,2)(3,10)"),
        ("(x,1)(y,z)", "(2,1)(3,4)"),
        ("[1|...|4,5]", "[1|2|3|4,5]"),
        ("(1,3,…,9)", "(1,3,5,7,9)"),
        ("[5..2]", "[5,4,3,2]"),
        ("{1,2}", "[1,2]"),
        ("(1;2;3)", "(1,2,3)"),
        ("[1/2,3]", "[1|2,3]"),
        ("(1-2-3)", "(1,2,3)"),
        ("((1,2)(3,4))", "(1,2)(3,4)"),
        ("(1,2) swaps 1 and 2", "(1,2) "),
        ("\x1b[31m(1,2)\x1b[0m", "(1,2)"),
    ] {
        assert_eq!(faults(text).len(), 1, "{text}: {:?}", codes(text));
        assert!(offered(text).contains(&expected.to_owned()), "{text}: {:?}", offered(text));
    }
}

#[test]
fn stray_text_is_read_as_the_whole_word_suggests() {
    for (text, expected) in [
        ("(<1,[2,3])", "(1,[2,3])"),
        ("(<1,2>)", "(1,2)"),
        ("[2>,1,4,3]", "[2,1,4,3]"),
        ("[1|2|4},5]", "[1|2|4,5]"),
        ("{{1|2,3},4}", "[[1|2,3],4]"),
        ("{1,2)", "(1,2)"),
        ("*1,2)", "(1,2)"),
        ("[1,4&", "[1,4]"),
        ("(1,2&(3,4)", "(1,2)(3,4)"),
        ("([4,2]*3)", "([4,2],3)"),
        ("[[1:5,2]|3,4]", "[[1,5,2]|3,4]"),
        ("[1,2--5]", "[1,2,3,4,5]"),
        ("(1,2,1O0)", "(1,2,100)"),
        ("[x_1,x_2]", "[1,2]"),
        ("(x_{1},x_{2})", "(1,2)"),
        ("(2,3∣4)", "(2,3,4)"),
        ("(1,2)x3,4)", "(1,2)(3,4)"),
        ("[1,2]-3,4]", "[1,2][3,4]"),
        ("(1,2x", "(1,2)"),
        (r"[1 \to 2 \to 3]", "[1 , 2 , 3]"),
        ("(1,2 and 3)", "(1,2 , 3)"),
    ] {
        assert_eq!((codes(text).len(), &*offered(text)[0]), (1, expected), "{text}");
    }
    for text in ["1|2.3]", "1;2;3)"] {
        assert_eq!(codes(text), ["unexpected-text", "unopened-bracket"], "{text}");
    }
    assert_eq!(codes("3,é,1,4]"), ["named-point", "unopened-bracket"]);
}

#[test]
fn a_guess_is_never_blamed_for_a_repeat() {
    assert_eq!(codes("(1,2)(3,1O)"), ["unexpected-text"]);
}

#[test]
fn independent_faults_are_all_reported() {
    assert_eq!(
        codes("(1,,2)[3|4](5,6,5)(0,7)"),
        ["extra-separator", "branches-without-target", "repeated-point", "point-zero"]
    );
    assert_eq!(
        codes("[1,2)(3,4(5,,6)"),
        ["mismatched-bracket", "unclosed-bracket", "extra-separator"]
    );
    assert_eq!(
        codes("([1,,2],[3|4,5,6],x)"),
        ["extra-separator", "belt-after-branches", "named-point"]
    );
    assert_eq!(codes("([1,,2],3,1"), ["unclosed-bracket", "extra-separator", "repeated-point"]);
    assert_eq!(codes("(1,2,1)(3,4,3)"), ["repeated-point"]);
    let strict = Parser::new().strict(true).degree(Some(4)).parse("[01,[2,5]]").unwrap_err();
    assert_eq!(strict.diagnostics().len(), 3);
}

#[test]
fn at_most_twenty_errors_are_shown() {
    let many = |count: u32| {
        faults(&(1..=count).map(|i| format!("({},,{})", 2 * i, 2 * i + 1)).collect::<String>())
    };
    let says_more =
        |faults: &[Diagnostic]| faults[19].notes.iter().any(|note| note.contains("more errors"));
    assert!(many(20).len() == 20 && !says_more(&many(20)));
    assert!(many(21).len() == 20 && says_more(&many(21)));
}

#[test]
fn people_are_sent_to_the_command_they_need() {
    for (text, advice) in [
        ("(1,2)(2,3)(1,3)", "acn eval '(1,2)*(2,3)*(1,3)'"),
        ("(1,2)^2", "acn eval"),
        ("[2,1,2,3,3]", "--from images`"),
        ("2 1 2 3 3", "--from images`"),
        ("[1,0,1,2,2]", "--from images0"),
        ("Transformation( [ 2, 1 ] )", "--from gap"),
        ("[(1,2),(3,4)]", "--from gap"),
        ("Transf([1, 0])", "--from libsemigroups"),
        ("(1,[[4,5;3];2])", "--from linear"),
        ("(4,3,2>", "--from path"),
        ("[4,3,2,1|2][5,3|3]", "--from factors"),
        ("1->2,2->1", "--from pairs"),
        ("(1,2),(2,1),(3,2)", "--from pairs"),
        ("a (1,2)", "followed by `=`"),
        ("((1,2),(4,3),(5)), (1,2,4,3,5), (1,2,4)", "--from orbits"),
        (r"\begin{pmatrix}1&2\\2&1\end{pmatrix}", "--from latex"),
        ("(1,2)( [...] )", "Print("),
    ] {
        assert_eq!(codes(text).len(), 1, "{text}");
        let said = acn(&["check", "-e", text]).fails(1);
        assert!(said.contains(advice), "{said}");
    }
}

#[test]
fn a_misconception_is_one_error_that_offers_the_map_meant() {
    let rows = json_lines(&read("tests/data/cases/meant.jsonl"));
    let recorded = rows.iter().map(|row| (row["word"].as_str().unwrap(), row["meant"].as_str()));
    let others = [
        ("[1|2|3]", "[1|2,3]"),
        ("4,5,6", "(4,5,6)"),
        ("[1,4][2,4][3,4][4,5]", "[[1|2|3,4],5]"),
        ("[7,1](1,2)[8,2](5,6)", "([7,1],[8,2])(5,6)"),
        ("[1,3], [2,3]", "[1|2,3]"),
        ("[1,2][1,2,3]", "[1,2,3]"),
        ("(9,[1,2,5|3,5|4,5])", "(9,[[1,2]|3|4,5])"),
        ("[[1,3]|[2,3]]", "[1|2,3]"),
        ("(9,[[1,2,5]|[3,5]|4,5])", "(9,[[1,2]|3|4,5])"),
        ("[1,3] | [2,3]", "[1|2,3]"),
        ("[1,2|3|4,5,6]", "[[1,2]|3|[4,5],6]"),
        ("([1,2][3,4][5,6])", "([1,2],[3,4],[5,6])"),
        ("[1,2,3,3]", "[1,2,3]"),
        ("(8,9)[5,6,7,6]", "(8,9)([5,6],7)"),
        ("[[[1|2],3]|[[4|5|6],7],8]", "[[1|2,3]|[4|5|6,7],8]"),
        ("([1|2],3,4)", "([1|2,3],4)"),
        ("[[1|2],3,4]", "[[1|2,3],4]"),
        ("(1|2),3", "[1|2,3]"),
        ("[[1,2,3|4],5|6]", "[[1|2|3,4]|5,6]"),
        ("[[4,5|3]|2]", "[[4|5,3],2]"),
        ("[1|2,3,4,5,6]", "[[1|2,3],4,5,6]"),
        ("[1,2|3,4|5,6]", "[[1,2]|[3,4]|5,6]"),
        ("(2–6)", "(2,3,4,5,6)"),
        ("[1-4,9](5 to 8)", "[1,2,3,4,9](5,6,7,8)"),
        ("[1-3|4,5]", "[1|2|3|4,5]"),
        ("(9,1,...,4)", "(9,1,2,3,4)"),
        (r"[1, 2, \ldots, 5]", "[1,2,3,4,5]"),
        ("(2O,3o)", "(20,30)"),
        ("(1,l0)", "(1,10)"),
        ("(1,2O3)", "(1,203)"),
        ("[2,4,3;1]", "[2,4,3,1]"),
        ("(1,2)[4,]", "(1,2)"),
        ("[[1,]|3,4]", "[[1,2]|3,4]"),
        ("[x1,x2]", "[1,2]"),
        ("[1;2|3,4]", "[1|2|3,4]"),
        ("[[1,2]\n [3,4]|5,6]", "[[1,2]|[3,4]|5,6]"),
        ("1|2,3,4", "[[1|2,3],4]"),
        ("(1,?)", "(1,2)"),
        ("[?|_,2]", "[1|3,2]"),
    ];
    let schemas = ["(1,2,…,n)", r"[x_1|\ldots|x_k,y]"].map(|text| (text, None));
    for (text, meant) in
        recorded.chain(others.map(|(text, meant)| (text, Some(meant)))).chain(schemas)
    {
        assert_eq!(codes(text).len(), 1, "{text}: {:?}", codes(text));
        assert_eq!(
            acn(&["check", "--message-format", "json", "-e", text]).json().len(),
            1,
            "{text}"
        );
        let maps: Vec<_> = offered(text)
            .iter()
            .map(|fixed| fixed.parse::<Transformation>().expect(fixed))
            .collect();
        assert!(meant.is_none_or(|meant| maps.contains(&word(meant))), "{text}: {maps:?}");
    }
    assert_eq!(offered("[1,2](2,3)"), ["([1,2],3)", "[1,4](2,3)", "[1,2](4,3)"]);
    assert!(faults("5")[0].notes[0].contains("SgpDec"));
}

#[test]
fn each_place_is_one_error_and_no_fix_is_filler() {
    assert_eq!(codes("([1,2)],[3|4),5],[6,7],8)"), ["unopened-bracket"; 2]);
    assert_eq!(codes("([1|2,3,[4|5,6,7)"), ["unclosed-bracket"; 2]);
    assert_eq!(offered("[1|2,3,4,5]"), ["[[1|2,3],4,5]", "[1|[2,3,4],5]", "[1,2,3,4,5]"]);
    assert!(!offered("[1|2,3,4,1]").concat().contains("12"));
    assert_eq!(offered("(1,2)3"), ["(1,2)"]);
    let within = Parser::new().degree(Some(13)).parse("(2O,1)").unwrap_err().diagnostics().to_vec();
    assert_eq!(within[0].fixes[0].apply("(2O,1)").unwrap(), "(2,1)");
    assert_eq!(codes("1,2,3)"), ["unopened-bracket"]);
    assert_eq!([codes("(1,2)(3"), codes("(1,2)[3")], [["unclosed-bracket"]; 2]);
    assert_eq!(offered("[53,]"), ["[5,3]"]);
    let zero = Parser::new().degree(Some(4)).parse("(1,2,0,4)").unwrap_err().diagnostics().to_vec();
    assert_eq!(zero[0].fixes[0].apply("(1,2,0,4)").unwrap(), "(1,2,3,4)");
}

#[test]
fn a_note_names_only_a_command_that_reads_the_text() {
    for text in [
        "1|2,3",
        "2,1,2",
        "[2,1,2]",
        "[(1,2),(3,3)]",
        "(1,2),(2,1)",
        "Transformation([2,5])",
        "Transf([3])",
        "1->2",
        "[1,2;1]",
        "(1,2>(1,3>",
        "(1,2)^",
        "(1,2,3)^-1;",
        "[1,2]^-1",
        "(1,1)*(2,3)",
        "[1 1|2]",
        "[0,0,7]",
        "((1,2)), (1), (1)",
    ] {
        for note in acn(&["check", "-e", text]).stderr.lines() {
            if let Some((_, rest)) = note.split_once("--from ") {
                acn(&["convert", "--from", rest.split('`').next().unwrap(), "-e", text]).ok();
            }
            assert!(!note.contains("acn eval") || acn(&["eval", text]).status == 0, "{text}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn fixes_apply_and_settle_on_scrambled_words() {
    let pieces = [
        "(", ")", "[", "]", ",", "|", " ", "1", "2", "3", "45", "0", "\n", "（", r"\,", "x", "#",
        "\u{200b}", "()", "[6,7]",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let text: String =
            (0..rng.usize(1..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        fuzz::run("fixes", text.as_bytes());
    }
}

#[test]
fn strict_mode_offers_the_rewrite() {
    let run = acn(&["check", "--strict", "--fix", "(9,8)[1,2,[3|4,6]] [07,[10,[11,12]]]"]);
    assert_eq!(run.ok(), "(9,8)[[1,2]|3|4,6] [7|10|11,12]\n");
}

#[test]
fn a_fix_that_says_the_same_map_gives_it() {
    use attractor_cycle::{Emitter, Format, Transformation};

    let mut rng = fastrand::Rng::with_seed(42);
    for images in all_images(4) {
        let mut pairs: Vec<String> = (1..).zip(&images).map(|(x, y)| format!("{x}->{y}")).collect();
        rng.shuffle(&mut pairs);
        let list = pairs.join(", ");
        let arrows = [list.replace("->", " ↦ "), format!("[{list}]"), format!("{{{list}}}"), list];
        for text in &arrows {
            let error = text.parse::<Transformation>().unwrap_err();
            let fix = &error.diagnostics()[0].fixes[0];
            assert!(fix.message.contains("the same map"), "{text}");
            assert_eq!(word(&fix.apply(text).unwrap()), map(&images), "{text}");
        }
        for &format in Format::ALL {
            let mut text = Vec::new();
            Emitter::default().write_as(format, &map(&images), &mut text).unwrap();
            let text = String::from_utf8(text).unwrap();
            let Err(error) = text.parse::<Transformation>() else { continue };
            error.diagnostics().iter().for_each(|fault| crate::fuzz::check_same_map(&text, fault));
        }
    }
}

#[test]
fn a_comma_between_arrows_is_no_arrow() {
    for (text, meant) in [
        ("1->2, 4->3", "[1,2][4,3]"),
        (r"1\mapsto 2, 3\mapsto 4", "[1,2][3,4]"),
        ("1->2->3, 5->4", "[1,2,3][5,4]"),
        ("[1->2, 4->3]", "[1,2][4,3]"),
        ("3→1, 2→1", "[2|3,1]"),
    ] {
        let error = text.parse::<attractor_cycle::Transformation>().unwrap_err();
        assert_eq!(word(&error.diagnostics()[0].fixes[0].apply(text).unwrap()), word(meant));
    }
    let unclear = "1,2->3, 4->5".parse::<attractor_cycle::Transformation>().unwrap_err();
    assert_eq!(unclear.diagnostics()[0].fixes, []);
}
