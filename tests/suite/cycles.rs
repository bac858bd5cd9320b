//! Cycles as books and notes have them: products, digits that are run together, and spaces.
//!
//! From left to right, (1 2)(2 3) is (1 3 2). From right to left it is (1 2 3).

use attractor_cycle::diagnostic::{Code, Diagnostic, Fix};
use attractor_cycle::document::Checker;
use attractor_cycle::{Parser, ProductOrder, Scope, Transformation};
use fastrand::Rng;

use crate::support::*;

/// What opens a cycle, what parts its points, and what closes it.
const SPELLINGS: [[&str; 3]; 11] = [
    ["(", ",", ")"],
    ["(", ", ", ") "],
    ["(", " ", ")"],
    ["( ", "  ", " )"],
    ["(", "", ")"],
    ["(", r"\,", ")"],
    ["(", r" \; ", r")\,"],
    [r"\left(", r"\ ", r"\right)"],
    ["（", "，", "）"],
    ["(", " -> ", ")"],
    ["(", ";", ")"],
];

#[track_caller]
fn error(text: &str) -> Diagnostic {
    let errors = text.parse::<Transformation>().unwrap_err().diagnostics().to_vec();
    assert_eq!(errors.len(), 1, "{text}: {errors:?}");
    errors[0].clone()
}

fn offered(text: &str) -> Vec<Transformation> {
    error(text).fixes.iter().map(|fix| word(&fix.apply(text).unwrap())).collect()
}

/// The product of some cycles, of which the first is applied first.
fn product<'a>(cycles: impl Iterator<Item = &'a Vec<u32>> + Clone) -> Transformation {
    let through = |point: u32, cycle: &Vec<u32>| match cycle.iter().position(|&it| it == point) {
        Some(at) => cycle[(at + 1) % cycle.len()],
        None => point,
    };
    map(&(1..=20).map(|point| cycles.clone().fold(point, through)).collect::<Vec<_>>())
}

fn written(cycles: &[Vec<u32>], [open, joint, close]: [&str; 3], are_closed: bool) -> String {
    let write = |cycle: &Vec<u32>| {
        let closing = if are_closed && cycle.len() > 1 { cycle.first() } else { None };
        let points: Vec<String> = cycle.iter().chain(closing).map(u32::to_string).collect();
        [open, &points.join(joint), close].concat()
    };
    cycles.iter().map(write).collect()
}

#[test]
fn every_recorded_text_is_offered_its_maps_first() {
    for row in json_lines(&read("tests/data/cases/cycles.jsonl")) {
        let due = row["offered"].as_array().unwrap();
        let found = offered(row["typed"].as_str().unwrap());
        let is_first =
            |it: &serde_json::Value| found[..due.len()].contains(&word(it.as_str().unwrap()));
        assert!(due.iter().all(is_first), "{row}: {found:?}");
    }
}

#[test]
fn cycles_that_share_points_are_a_product_in_any_spelling() {
    let mut rng = Rng::with_seed(45);
    for spelling in SPELLINGS.repeat(150) {
        let degree = if spelling[1].is_empty() { rng.u32(3..=9) } else { rng.u32(3..=15) };
        let mut cycle = || {
            let mut points: Vec<u32> = (1..=degree).collect();
            rng.shuffle(&mut points);
            points[..rng.usize(2..=points.len().min(5))].to_vec()
        };
        let mut cycles = vec![cycle(), cycle(), cycle()];
        cycles.truncate(rng.usize(2..=3));
        if !cycles[0].iter().any(|point| cycles[1].contains(point)) {
            continue;
        }
        let text = written(&cycles, spelling, rng.u8(..5) == 0);
        let [forwards, backwards] = [product(cycles.iter()), product(cycles.iter().rev())];
        let error = error(&text);
        assert!(error.code == Code::RepeatedPoint && error.message.contains("product"), "{text}");
        let due = match forwards == backwards {
            true => vec![("either order", forwards)],
            false => vec![("left to right", forwards), ("right to left", backwards)],
        };
        for (fix, (order, map)) in error.fixes[..due.len()].iter().zip(due) {
            assert!(fix.message.contains(order) && !fix.safe, "{text}");
            assert_eq!(word(&fix.apply(&text).unwrap()), map, "{text}");
        }
    }
}

#[test]
fn disjoint_cycles_are_one_error_whatever_habits_they_show() {
    let mut rng = Rng::with_seed(46);
    for spelling in SPELLINGS[2..8].repeat(200) {
        let mut points: Vec<u32> = (1..=rng.u32(3..=9)).collect();
        rng.shuffle(&mut points);
        let mut cycles = vec![points.split_off(points.len() - 2)];
        while !points.is_empty() {
            cycles.push(points.split_off(rng.usize(..points.len())));
        }
        rng.shuffle(&mut cycles);
        let text = written(&cycles, spelling, rng.bool());
        let found = offered(&text);
        assert_eq!(found[0], product(cycles.iter()), "{text}");
        assert!(!found.contains(&word("()")), "{text}");
    }
}

#[test]
fn digits_combine_with_other_habits_and_with_trees() {
    for (text, meant) in [
        ("(12),(34)", "(1,2)(3,4)"),
        ("(12)(34).", "(1,2)(3,4)"),
        ("(12)[31]", "([3,1],2)"),
        ("[1233]", "[1,2,3]"),
        ("[[12]|3,4](56)(7)", "[[1,2]|3,4](5,6)"),
        ("(123)(4,,5)", "(1,2,3)(4,5)"),
        ("（１２３）", "(1,2,3)"),
        (r"(13)(57)(9\,11)", "(1,3)(5,7)(9,11)"),
        ("(1 23)(1 2)", "(2,3)"),
        ("(012)(34)", "(1,2,3)(4,5)"),
        ("(01)(12)", "(1,3,2)"),
        ("([123],45)", "([1,2,3],45)"),
        ("(1 2), (10 11 12)", "(1,2)(10,11,12)"),
        ("(1 2 3)(4 10)(11)(12)(13)", "(1,2,3)(4,10)"),
        ("(3 6 8 9 3), (4 2 5 1 4), (7), (10)", "(3,6,8,9)(4,2,5,1)"),
        ("(1 2)(2 3).", "(1,3,2)"),
        ("[5,6](12)(23)", "(1,3,2)[5,6]"),
        ("(0 1)(1 2)", "(1,3,2)"),
    ] {
        assert_eq!(offered(text)[0], word(meant), "{text}");
    }
}

#[test]
fn a_number_between_spaces_is_offered_in_both_senses() {
    assert_eq!(offered("(2 34)"), [word("(2,3,4)"), word("(2,34)")]);
    assert_eq!(offered("(3 12)"), [word("(3,12)"), word("(3,1,2)")]);
    let within = Parser::new().degree(Some(5)).parse("(3 12)").unwrap_err();
    assert_eq!(within.diagnostics()[0].fixes[0].apply("(3 12)").unwrap(), "(3,1,2)");
}

#[test]
fn one_shared_point_may_also_be_a_typing_error() {
    assert_eq!(offered("(1,2,3)(4,5,2)")[2], word("(1,2,3)(4,5,6)"));
}

#[test]
fn a_long_product_is_one_error_with_its_value() {
    const N: u32 = 50_000;
    let text: String = (1..N).map(|x| format!("({x} {})", x + 1)).collect();
    assert!(offered(&text)[1].images().eq((2..=N).chain([1])));
}

#[test]
fn arrows_may_point_left() {
    for (text, meant) in [
        ("[3<-2<-1]", "[1,2,3]"),
        ("[3 ← 1|2](4 ← 5 ← 6)", "[1|2,3](6,5,4)"),
        (r"[3 \leftarrow 2 \gets 1]", "[1,2,3]"),
        ("3<-2<-1", "[1,2,3]"),
        ("2<-1, 4<-3", "[1,2][3,4]"),
        ("1 -> 3 <- 2", "[1|2,3]"),
        ("(1<-2<-3)(1<-2)", "(1,3)"),
    ] {
        assert_eq!(offered(text)[0], word(meant), "{text}");
    }
    let unclosed = "[3<-2<-1".parse::<Transformation>().unwrap_err();
    let is_plain = |it: &Diagnostic| it.code != Code::NegativePoint && it.fixes.is_empty();
    assert!(unclosed.diagnostics().iter().all(is_plain));
}

#[test]
fn a_list_of_images_and_an_equation_are_called_that() {
    for (text, images) in
        [("[2,3,3,3]", &[2, 3, 3, 3][..]), ("[2, 3, 3]", &[2, 3, 3]), ("(1,1,1,2)", &[1, 1, 1, 2])]
    {
        assert!(error(text).message.contains("list of images"), "{text}");
        assert_eq!(offered(text)[0], map(images));
    }
    for text in ["(1,2) = (2,1)", "(1 2)(2 3) = (1 3 2)", "[1,2] != [2,1]"] {
        let error = error(text);
        assert!(error.message.contains("an equation") && error.fixes.is_empty(), "{text}");
    }
}

/// The text after each fix of its one error.
#[track_caller]
fn fixed_by(mut checker: Checker, text: &str) -> Vec<String> {
    let errors: Vec<_> = checker.check(text).into_iter().filter(Diagnostic::is_error).collect();
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!(error.advice().count(), 0);
    error.fixes.iter().map(|fix: &Fix| fix.apply(text).unwrap()).collect()
}

#[test]
fn a_document_puts_its_own_order_first_and_a_true_equation_stays_true() {
    let tex = || Checker::new().extension("tex");
    let with = |word: &str| format!(r"So $\acn{{{word}}} = \acn{{(1,2,3)}}$.");
    for (checker, head) in [
        (tex(), "% acn: products right-to-left\n"),
        (tex(), "% acn: products left-to-right\n\\acn{()}\n% acn: products right-to-left\n"),
        (tex(), "$(1 3)(1 2) = (1 2 3)$ holds.\n"),
        (tex(), ""),
        (tex().products(Some(ProductOrder::RightToLeft)), ""),
        (Checker::new().extension("md"), "<!-- acn: products right-to-left -->\n\n"),
    ] {
        for typed in ["(1,2)(2,3)", r"(1\,2)\,(2\,3)", "(12)(23)"] {
            let fixed = fixed_by(checker.clone(), &format!("{head}{}", with(typed)));
            let due = [r"(1,2)}\acn{(2,3)", "(1,2,3)", "(1,3,2)"];
            assert_eq!(fixed, due.map(|word| format!("{head}{}", with(word))));
            assert_eq!(checker.clone().check(&fixed[0]), []);
        }
    }
}

#[test]
fn each_factor_gets_the_mark_that_the_product_had() {
    let tex = Checker::new().extension("tex").macros(["T"]);
    assert_eq!(
        fixed_by(tex.clone(), r"$\T{\mathbf{(1,2)(2,3)}}$"),
        [
            r"$\T{\mathbf{(1,3,2)}}$",
            r"$\T{\mathbf{(1,2,3)}}$",
            r"$\T{\mathbf{(1,2)}}\T{\mathbf{(2,3)}}$"
        ]
    );
    let whole = fixed_by(tex.clone(), r"$\acn{(1,2)(2,3) = (1,2,3)}$");
    assert_eq!(whole[0], r"$\acn{(1,2)\cdot (2,3) = (1,2,3)}$");
    assert_eq!(tex.clone().check(&whole[0]), []);
}

#[test]
fn an_expression_puts_the_order_of_its_scope_first() {
    let mut scope = Scope::new();
    scope.order = Some(ProductOrder::RightToLeft);
    let error = scope.evaluate("(1,2)(2,3) * (4,5)", &mut Parser::new()).unwrap_err();
    assert!(error.diagnostics()[0].fixes[0].message.contains("right to left"));
}

#[test]
fn a_factor_with_an_exponent_is_not_multiplied_with_the_others() {
    let tex = Checker::new().extension("tex");
    for (text, fixed) in [
        (r"$\acn{(1,2)(2,3)}^2 = \acn{(1,2)}$", r"$\acn{(1,2)}\acn{(2,3)}^2 = \acn{(1,2)}$"),
        (r"$\acn{(1 2)(2 3)^2 = (1,2)}$", r"$\acn{(1,2)\cdot (2,3)^2 = (1,2)}$"),
    ] {
        assert_eq!(fixed_by(tex.clone(), text)[0], fixed);
        assert!(tex.clone().check(text)[0].fixes.iter().all(|it| !it.message.contains("multiply")));
        assert_eq!(tex.clone().check(fixed), []);
    }
    let line = "(1,2)(2,3)^2 = (1,2)";
    let fixed = Checker::new().check(line)[0].fixes[0].apply(line).unwrap();
    assert_eq!(fixed, "(1,2)*(2,3)^2 = (1,2)");
}

#[test]
fn cycles_with_commas_or_operators_between_them_are_not_multiplied() {
    for (text, what) in [
        ("(1,2),(1,2,3)", "several maps"),
        ("(12), (13), (23)", "several maps"),
        (r"(1,2)\cdot(2,3)", "an expression"),
        ("(12) o (23)", "an expression"),
    ] {
        assert!(error(text).message.contains(what) && error(text).fixes.is_empty(), "{text}");
    }
}
