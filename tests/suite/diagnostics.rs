//! What is reported for faulty words, and what the fixes make of them.

use attractor_cycle::diagnostic::Diagnostic;
use attractor_cycle::{Parser, Transformation};

use crate::fuzz;
use crate::support::*;

#[track_caller]
fn faults(text: &str) -> Vec<Diagnostic> {
    text.parse::<Transformation>().unwrap_err().into_diagnostics()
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
        ("(1)(2)(12)", "()"),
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
        ("(1,2,)(3,4,)", "(1,2)(3,4)"),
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
fn a_guess_is_never_blamed_for_a_repeat() {
    assert_eq!(offered("(1,2)(13)"), ["(1,2)"]);
    assert_eq!([codes("(1,2)(13)"), codes("(1,2)(3,1O)")], [["short-cycle"], ["unexpected-text"]]);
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
    assert_eq!(codes("(1,2,1)(3,4,3)"), ["repeated-point"; 2]);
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
        let [fault] = &faults(text)[..] else { panic!("{text} has {:?}", codes(text)) };
        assert!(fault.notes.iter().any(|note| note.contains(advice)), "{text}: {:?}", fault.notes);
    }
}

/// Inserts, deletes or replaces one bracket, comma or bar.
fn slip(word: &str, rng: &mut fastrand::Rng) -> String {
    let symbols: Vec<usize> =
        word.match_indices(|c: char| !c.is_ascii_digit()).map(|(at, _)| at).collect();
    let symbol = &"()[],|"[rng.usize(..6)..][..1];
    let (anywhere, at) = (rng.usize(..=word.len()), symbols[rng.usize(..symbols.len())]);
    let (range, new) = [(anywhere..anywhere, symbol), (at..at + 1, ""), (at..at + 1, symbol)]
        [rng.usize(..3)]
    .clone();
    let mut text = word.to_owned();
    text.replace_range(range, new);
    text
}

/// `cargo test one_slip -- --nocapture` prints the figures.
#[test]
fn one_slip_gives_one_error_and_the_word_back() {
    let mut rng = fastrand::Rng::with_seed(9);
    let (mut invalid, mut single, mut recovered) = (0, 0, 0);
    while invalid < 10_000 {
        let original =
            Transformation::from_images((0..9).map(|_| rng.u32(1..=9))).unwrap().to_string();
        let text = slip(&original, &mut rng);
        let Err(error) = text.parse::<Transformation>() else { continue };
        invalid += 1;
        single += usize::from(error.diagnostics().len() == 1);
        recovered += usize::from(offered(&text).contains(&original));
        for fix in error.diagnostics().iter().filter_map(Diagnostic::safe_fix) {
            assert_eq!(
                word(&fix.apply(&text).unwrap()),
                word(&original),
                "{text} is not safe to fix"
            );
        }
    }
    println!(
        "of {invalid} slips, {single} gave one error and {recovered} had the word among the fixes"
    );
    assert!(single * 100 >= invalid * 95 && recovered * 100 >= invalid * 90);
}

#[test]
fn one_slip_in_a_long_word_is_one_error() {
    let mut rng = fastrand::Rng::with_seed(2);
    let original =
        Transformation::from_images((0..3000).map(|_| rng.u32(1..=3000))).unwrap().to_string();
    let errors = (0..200).filter_map(|_| slip(&original, &mut rng).parse::<Transformation>().err());
    let counts: Vec<usize> = errors.map(|error| error.diagnostics().len()).collect();
    assert!(
        counts.iter().filter(|&&count| count == 1).count() * 100 >= counts.len() * 95,
        "{counts:?}"
    );
}

#[test]
fn fixes_apply_and_settle_on_scrambled_words() {
    let pieces = [
        "(", ")", "[", "]", ",", "|", " ", "1", "2", "3", "45", "0", "\n", "（", r"\,", "x", "#",
        "\u{200b}", "()", "[6,7]",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        fuzz::fixes(
            &(0..rng.usize(1..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>(),
        );
    }
}

#[test]
fn strict_mode_offers_the_rewrite() {
    let run = acn(&["check", "--strict", "--fix", "(9,8)[1,2,[3|4,6]] [07,[10,[11,12]]]"]);
    assert_eq!(run.ok(), "(9,8)[[1,2]|3|4,6] [7|10|11,12]\n");
}
