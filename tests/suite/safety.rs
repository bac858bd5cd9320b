//! What `check --fix` may change, and what it must leave.

use crate::fuzz;
use crate::support::*;

fn fixed(text: &str) -> String {
    acn(&["check", "--fix", "-e", text]).stdout.trim_end().to_owned()
}

#[test]
fn text_with_two_readings_is_left_alone() {
    let rows = json_lines(&read("tests/data/cases/not-safe.jsonl"));
    let numbers = [
        "(2,1 3)",
        "(12)",
        "(1,2)(34)",
        "[[12],3]",
        "(1\u{200b}2,3)",
        r"(\mathbf{1}2,3)",
        r"$(1{}2\ 3)$",
        "(12 045)",
        "(1,[2]3)",
        "[1|[2]3,4]",
        "(1()2,3)",
        "(1,2)(1007)",
        "(2 34)",
        r"(2\,34)",
        "(12 3)(4 5)",
        "(1 2)(3 12)",
        "(1 2 31)",
        "[1|2 34]",
        "(1,2)(12)",
        "(1)(2)(12)",
    ];
    let brackets =
        ["(1,2)(2)", "(0)", "(1 2", "()(3,4,,5)", "(1)(2,3", "[[1],2]]", "(1)(23)", "([1,2])[3|4]"];
    let pieces = [
        "[[1,2] [3,4],5]",
        "([1,2][3,4])",
        "[1 2|3 4]",
        "(1,2){5}",
        r"\overline{(1,2)}",
        r"(1,2)\$",
        r"(1,2\hspace{,3})",
        r"(1\hspace{0pt}2)",
        r"\((1,2)\) \((3,4)\)",
        r"\T{(1,2)}\T{(3,4)}",
        r"$(1,2)\quad(3,4)$",
        "$(1,2)$$[3,4]$",
    ];
    let lists =
        ["[2 1 2]", "[1 2 3]", "[1 2 0]", "[[2 3 1]]", "[[2,3,1]]", "([2 3 1])", "[[2 1] [1 2]]"];
    let recorded = rows.iter().map(|row| row["word"].as_str().unwrap());
    for text in recorded.chain(numbers).chain(brackets).chain(pieces).chain(lists) {
        assert_eq!(fixed(text), text);
    }
}

#[test]
fn what_can_mean_one_thing_is_mended() {
    for (text, expected) in [
        ("(1 2 3)", "(1,2,3)"),
        ("(2 3 1)", "(2,3,1)"),
        ("[4 7]", "[4,7]"),
        ("(1 2)(3,,4)", "(1,2)(3,,4)"),
        (r"(1\,2\,3)（4）", "(1,2,3)"),
        (r"(1 \, 2 \,\; 3)", "(1,2,3)"),
        (r"(1, \, 2) \, (3,4)", "(1, 2) (3,4)"),
        (r"([1\,2]\,[3\,4])", "([1,2],[3,4])"),
        (r"$\left(1,2\right)\left(3,4\right)$", "(1,2)(3,4)"),
        (r"[2\,3\,1]", "[2 3 1]"),
        (r"(1,\thinspace2,\allowbreak3)", "(1,2,3)"),
        ("(1)(2)", "()"),
        ("(1 10)(11 12 13)", "(1,10)(11,12,13)"),
    ] {
        assert_eq!(fixed(text), expected);
    }
}

fn fix_mistyped_words(count: usize) {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..count {
        fuzz::run("slips", &(0..rng.usize(17..40)).map(|_| rng.u8(..)).collect::<Vec<_>>());
    }
}

#[test]
fn a_mistyped_word_is_never_fixed_to_another_map() {
    fix_mistyped_words(500);
}

#[test]
#[ignore = "slow"]
fn nor_is_any_of_ten_times_as_many() {
    fix_mistyped_words(5000);
}
