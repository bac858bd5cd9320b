//! Equations in documents, in lists and in `eval`.

use std::fs;

use arbitrary::Unstructured;
use attractor_cycle::diagnostic::{Code, Diagnostic};
use attractor_cycle::document::Checker;
use serde_json::json;

use crate::client::Client;
use crate::fuzz::equations::{self as model, Note};
use crate::support::*;

const NAMES: &str = "% acn: products left-to-right\n$a = \\acn{(1,2,3,4)}$, $b = \\acn{[4,1]}$\n";
const LIST: &str = "a = (1,2,3,4)\nb = [4,1]\n";

fn choices(seed: u64) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(|| rng.u8(..)).take(2000).collect()
}

pub fn seeded_note(seed: u64) -> Note {
    model::note(&mut Unstructured::new(&choices(seed))).unwrap()
}

pub fn check(extension: &str, text: &str) -> Vec<Diagnostic> {
    Checker::new().extension(extension).unasked(true).show_unchecked(true).check(text)
}

/// `F` for each false equation, `u` for each unchecked one, and `e` for any other message.
pub fn verdicts(extension: &str, text: &str) -> String {
    let letter = |fault: &Diagnostic| match (fault.code, fault.is_error()) {
        (Code::FalseEquation, true) => 'F',
        (Code::UncheckedEquation, false) => 'u',
        _ => 'e',
    };
    check(extension, text).iter().map(letter).collect()
}

#[test]
fn every_recorded_case_has_its_errors_on_its_lines() {
    let folder = tempfile::tempdir().unwrap();
    for case in json_lines(&read("tests/data/cases/equations.jsonl")) {
        let path = folder.path().join(case["file"].as_str().unwrap());
        fs::write(&path, case["text"].as_str().unwrap()).unwrap();
        let run = acn(&["check", "--message-format=json", path.to_str().unwrap()]);
        let errors = run.json().into_iter().filter(|fault| fault["severity"] == "error");
        let lines: Vec<_> = errors.map(|fault| fault["labels"][0]["line"].clone()).collect();
        assert_eq!(
            (run.status, json!(lines)),
            (i32::from(!lines.is_empty()), case["errors"].clone()),
            "{case}"
        );
    }
}

#[test]
fn exactly_the_planted_mistakes_are_found() {
    for seed in 0..150 {
        model::run(&mut Unstructured::new(&choices(seed))).unwrap();
    }
}

#[test]
fn a_formula_is_true_false_or_unchecked_as_the_rules_say() {
    for (formulas, expected) in [
        (r"$b \circ a = \acn{([1,2],3,4)}$", "F"),
        (r"$b \circ a = ab = \acn{([4,1],2,3)}$", ""),
        (r"$a^4 = \mathrm{id} = \acn{()} \neq a$", ""),
        (r"$a^2 = g(x) = \acn{(1,2)}$", "F"),
        (r"$a^2 \neq x \neq \acn{(1,3)(2,4)}$", "u"),
        (r"$a^4 = \acn{()} = \acn{(1,2)} = a$", "F"),
        (r"$c = ab$, $c^3 = \acn{[4,3]}$, $c^3 = \acn{[4,1]}$", "F"),
        (r"$b^{-1} = \acn{[1,4]}$ $a^n = \acn{()}$ $ab \circ a = \acn{()}$", "euu"),
        (r"$a = \acn{(4,5)} = a^{-1}$ $\acn{(1,2)} =: b$ $ab = \acn{(1,2)(4,5)}$", ""),
        (r"$(a,b) = (x,y)$ $\text{ord}\,a = 3$ $a^2 = \acn{()}$", "u"),
        (r"$\acn{a = b}$ $a^4 = \acn{()}$", "F"),
        (r"$\acn{(1,\dots,n)} = \acn{(1,2)}$", "u"),
        (r"$\acn{(1,1)} = \acn{(1,2)}$", "eu"),
        (r"$\langle a = \acn{(1,2)} \rangle$ $a^2 = \acn{()}$", "uu"),
        (r"$\bar a = \acn{(1,2)}$ $a^2 = \acn{()}$", "uF"),
        (r"$n = 1$, $x \in S$, $|a| = 4$, $a(1) = 2$", ""),
        (r"\acn{(1,2)} = \acn{(1,3)}", "u"),
        ("$a = \\acn{(1,2)} = \\acn{()}$ % acn: ignore\n$a^4 = \\acn{(1,2)}$", "u"),
        (
            r"\newcommand\x{$a = \acn{(1,2)}$} \iffalse $a = \acn{()}$ \fi $a^2 = \acn{(1,3)(2,4)}$",
            "",
        ),
        (r"\acn{ab = ([4,1],2,3)} \acn{b = b^2} \acn{ab = ba}", "F"),
        (r"\acn{ax = xa} \acn{a^2 = (1,3)(2,3)}", "eeeu"),
        ("% acn: products right-to-left\n$ba = \\acn{([4,1],2,3)}$ $ab = \\acn{([4,1],2,3)}$", "F"),
        ("% acn: products right-to-left\n$b^a = \\acn{[1,2]}$ $b^a = \\acn{[2,3]}$", "uF"),
    ] {
        assert_eq!(verdicts("tex", &format!("{NAMES}{formulas}")), expected, "{formulas}");
    }
}

#[test]
fn with_no_order_what_is_false_both_ways_is_an_error() {
    for (text, expected) in [
        (r"$\acn{(1,2)}\acn{(2,3)} = \acn{(1,3)}$", "F"),
        (r"$\acn{(1,2)}\acn{(2,3)} = \acn{(1,2,3)}$", ""),
        (r"$\acn{(1,2)}\circ\acn{(2,3)} = \acn{(1,2,3)}$", ""),
        (r"$a = \acn{(1,2)}$, $a^2 = \acn{(1,3)}$", "F"),
        (r"$\acn{(1,2)^2 = ()}$ $\acn{(1,2)^2 = (1,2)}$", "F"),
    ] {
        assert_eq!(verdicts("tex", text), expected, "{text}");
    }
    let text = r"$\acn{(1,2)}\acn{(2,3)} = \acn{(1,2,3)}$";
    let status = |order| acn(&["check", "--as=latex", "--products", order, "-e", text]).status;
    assert_eq!(["left-to-right", "right-to-left"].map(status), [1, 0]);
}

#[test]
fn markdown_has_equations_wherever_it_has_mathematics() {
    let head = "<!-- acn: products left-to-right -->\n\n```acn\na = (1,2,3)\n```\n\n";
    for (text, expected) in [
        (r"$`a^3 = \acn{(1,2)}`$ and {math}`a^3 = \acn{(1,2)}`", "FF"),
        ("> $$\n> a^2\n> = \\acn{(1,2)}\n> $$", "F"),
        ("```math\na^3 = \\acn{(1,2)}\n```", "F"),
        ("\\begin{align}\na^3 &= \\acn{(1,2)}\n\\end{align}", "F"),
        (r"`$a^3 = \acn{(1,2)}$` <!-- $a^3 = \acn{(1,2)}$ -->", ""),
        ("$b = a^2$\n\n```acn\nb*a = ()\nb*b = ()\n```", "F"),
    ] {
        assert_eq!(verdicts("md", &format!("{head}{text}")), expected, "{text}");
    }
}

#[test]
fn the_error_follows_a_point_and_names_a_cause() {
    let fault = |formula: &str| check("tex", &format!("{NAMES}${formula}$")).remove(0);
    let product = fault(r"ba = \acn{([4,1],2,3)}");
    assert_eq!(
        product.message,
        "this equation is false: b sends 3 to 3, and a sends 3 to 4, but this word sends 3 to 1"
    );
    assert_eq!(product.notes, ["this holds if the product is taken the other way"]);
    let shown: Vec<_> =
        product.labels[1..].iter().map(|label| &NAMES[label.span.range()]).collect();
    assert_eq!(shown, ["b", "a"]);
    assert_eq!(fault(r"a^3 = \acn{(1,2,3,4)}").notes, ["the cycle `(1,2,3,4)` runs backwards"]);
    assert!(fault(r"aaaaa = \acn{()}").message.contains("1 ↦ 2 ↦ 3 ↦ 4 ↦ 1 ↦ 2"));
}

#[test]
fn a_matrix_that_is_too_narrow_for_the_true_value_is_written_anew() {
    let text = format!(r"{NAMES}$a^2 = \left(\begin{{array}}{{cc}}1&2\\2&1\end{{array}}\right).$");
    let fixed = check("tex", &text)[0].fixes[0].apply(&text).unwrap();
    assert!(
        fixed.ends_with(r"{c}} 1 & 2 & 3 & 4 \\ 3 & 4 & 1 & 2 \end{array}\right).$"),
        "{fixed}"
    );
    assert_eq!(verdicts("tex", &fixed), "");
}

#[test]
fn fmt_keeps_an_equation_between_two_spellings() {
    let kept = "$\\acn{[1,[2,3]]} = \\acn{[1|2,3]}$ $(\\acn{(2,1)} = \\acn{(1,2)})$ $\\acn{(2,1) = (1,2)}$ \\acn{(2,1)} = \\acn{(1,2)}\n";
    let text = format!("{kept}$\\acn{{(2,1)}}^3 = f = \\acn{{(3,1)}}$ $\\acn{{a = (3,2)}}$\n");
    let formatted = format!("{kept}$\\acn{{(1,2)}}^3 = f = \\acn{{(1,3)}}$ $\\acn{{a = (2,3)}}$\n");
    assert_eq!(acn_with(&["fmt", "--as=latex"], text).ok(), formatted);
    let list = "a = (2,1)\n(2,1) = (1,2)\nc = a * (3,2)\n";
    assert_eq!(acn_with(&["fmt"], list).ok(), list.replacen("(2,1)", "(1,2)", 1));
}

#[test]
fn a_line_of_a_list_defines_or_claims() {
    for (lines, expected) in [
        ("c := a*b;\nc^3 == [4,3]\nc = c", "e"),
        ("a*b != b*a\nba^3ba^3b = [2|3|4,1]\n(1,2) = (2,1)", ""),
        ("a² = (1,3)(2,4)\nx² = (1,2)", ""),
        ("a² = (1,2)\nb³ = (1,2)", "FF"),
        ("a*b = b*a\nc = a^2 = (1,2)", "FF"),
        ("a*b\nc = a*\nd = a*x\ne = b^-1\nf = a*(1,1)", "eeeee"),
        ("c = (1,1)\nd = c*a\nd*d = d", "eu"),
    ] {
        assert_eq!(verdicts("acn", &format!("{LIST}{lines}")), expected, "{lines}");
    }
    let list = format!("{LIST}c = a*b\na*b = c\n");
    assert_eq!(
        acn_with(&["convert", "--to=images"], &list).ok(),
        "[2,3,4,1]\n[1,2,3,1]\n[2,3,1,1]\n"
    );
    assert!(acn_with(&["show", "--name=c"], &list).ok().contains("([4,1],2,3)"));
    assert!(
        acn_with(&["show", "--name=d"], "c = (1,1)\nd = c*c").fails(1).contains("gives no map")
    );
    let program = "x := y*z;\nn := x^2;\nm := n*x;\n";
    assert!(acn_with(&["check"], program).fails(1).contains("not-a-word-list"));
}

#[test]
fn a_name_is_known_in_every_later_batch() {
    let list = format!("{LIST}{}a*b = b*a\n", "(1,2)\n".repeat(40_000));
    let message = acn_with(&["check"], list).fails(1);
    assert!(
        message.contains("<stdin>:40003:7") && message.contains("on line 2 as [4,1]"),
        "{message}"
    );
}

#[test]
fn eval_takes_several_expressions_equations_and_a_document() {
    let eval = |text: &str, arguments: &[&str]| {
        acn_with(&[&["eval", "--file=-"], arguments].concat(), text)
    };
    assert_eq!(eval(LIST, &["ba^3b", "(ab)^ω", "--to=images"]).ok(), "[1,1,2,1]\n[1,2,3,3]\n");
    assert_eq!(eval(NAMES, &["--as=latex", "ab != ba", "a = (2,3,4,1)"]).ok(), "true\ntrue\n");
    let run = eval(LIST, &["ab = ba", "a^2"]);
    assert_eq!((run.status, &*run.stdout), (1, "false\n(1,3)(2,4)\n"));
    assert!(eval(LIST, &["a ="]).fails(1).contains("ends too soon"));
}

#[test]
fn the_summary_counts_equations() {
    let text = format!("{NAMES}$ab = ba$, $a^4 = \\acn{{()}}$");
    let said = acn_with(&["check", "--as=latex", "--show-unchecked"], &text).stderr;
    assert!(said.contains("no map is written out in it"), "{said}");
    let summary =
        |format| acn_with(&["check", "--as=latex", "--message-format", format], &text).summary;
    let counts = "checked 3 words and 1 equation: 0 errors; 1 equation unchecked, which `--show-unchecked` lists\n";
    assert_eq!(["human", "short", "github", "json"].map(summary), [counts, counts, counts, ""]);
}

#[test]
fn a_mark_is_advised_only_where_it_would_help() {
    let reason = |formula: &str| {
        acn_with(&["check", "--as=latex", "--show-unchecked"], format!("{NAMES}${formula}$")).stderr
    };
    assert!(reason("ab = ba").contains("around all of it"));
    for (formula, obstacle) in [("a^4 = 1", "`1` may be a number"), ("ab = bx", "`x` is not")] {
        let said = reason(formula);
        assert!(said.contains(obstacle) && !said.contains("around all of it"), "{said}");
    }
}

#[test]
fn two_products_are_told_apart_in_the_message() {
    let said = acn_with(&["check"], format!("{LIST}a*b = b*a")).fails(1);
    let journeys =
        "a sends 3 to 4, and b sends 4 to 1, but on the right, b sends 3 to 3, and a sends 3 to 4";
    assert!(said.contains(journeys), "{said}");
}

#[test]
fn the_named_maps_of_a_list_act_on_one_set_of_points() {
    let ranks = |flag: &str, text: &str| -> Vec<u64> {
        let shown = acn_with(&["show", "--json", flag], text).json();
        shown.iter().map(|it| it["rank"].as_u64().unwrap()).collect()
    };
    let far_apart = format!("e = [2,1]\n{}a = (1,2,3,4)\n", "# a remark\n".repeat(20_000));
    assert_eq!(ranks("--name=e", &far_apart), [3]);
    assert_eq!(
        ranks("--as=words", "[2,1]\ne = [2,1]\nc = e*e\nd = e*(3,4)\n(1,9)"),
        [1, 3, 3, 3, 9]
    );
    assert_eq!(ranks("--common-degree", "[2,1]\n(1,9)"), [8, 9]);
    assert_eq!(ranks("--from=gap", "S := Semigroup(Transformation([1,1]), (3,4));"), [3, 4]);
    assert_eq!(ranks("--from=images", "e = [1,1]\na = [2,3,4,1]"), [1, 4]);
    let beside_fault = acn_with(&["show", "--name=e"], "a = (1 2 3 4)\ne = [2,1]\n");
    assert!(beside_fault.stdout.contains("rank          3"), "{}", beside_fault.stdout);
    let blocks = "```acn\ne = [2,1]\na = (3,4)\n```\n\n```acn\nk = [2,1]\n```\n";
    assert_eq!(ranks("--as=markdown", blocks), [3, 4, 1]);

    let list = "a = (1,2,3,4)\ne = [2,1]\ne*e = e\n";
    let shown = acn_with(&["show", "--name=e"], list).ok();
    assert!(shown.contains("constant      no") && !shown.contains("note"), "{shown}");
    assert!(acn_with(&["show"], "(1,2,3,4)\n[2,1]").ok().contains("--common-degree"));
    let picture = acn_with(&["draw", "--name=e"], list).ok();
    assert_eq!(picture, acn(&["draw", "--degree=4", "[2,1]"]).ok());

    let mut client = Client::initialized(json!({}), json!({}));
    client.open("a.acn", list);
    for [line, character] in [[1, 0], [1, 4], [2, 0], [2, 1]] {
        let position = json!({"line": line, "character": character});
        let at = json!({"textDocument": {"uri": "a.acn"}, "position": position});
        let hover = client.request("textDocument/hover", at)["result"]["contents"].to_string();
        assert!(hover.contains("rank 3,") && !hover.contains("rank 1"), "{hover}");
    }
}

#[test]
fn the_editor_checks_equations_and_shows_values() {
    let mut client = Client::initialized(json!({}), json!({"products": "left-to-right"}));
    let text = "$a = \\acn{(1,2,3,4)}$ $e = \\acn{[2,1]}$\n$a^2 e = \\acn{()}$ and $e$";
    assert_eq!(client.open("a.tex", text)[0]["code"], "false-equation");
    client.open("a.acn", "a = (1,2,3,4)\nc = a^2");
    let mut hover = |uri: &str, line: u32, character: u32| {
        let at = json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": character}});
        client.request("textDocument/hover", at)["result"]["contents"]["value"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    assert!(hover("a.tex", 1, 1).starts_with("(1,2,3,4)\n"));
    assert!(hover("a.tex", 1, 3).starts_with("([2,4,1],3)\n"));
    assert!(hover("a.tex", 1, 24).contains("rank 3 on 4 points"));
    assert!(hover("a.acn", 1, 0).starts_with("(1,3)(2,4)\n"));
    assert!(hover("a.acn", 1, 4).starts_with("(1,2,3,4)\n"));
}

#[test]
fn deep_brackets_and_long_products_need_no_stack() {
    on_small_stack(|| {
        let [open, close] = ["(a", ")"].map(|part| part.repeat(20_000));
        assert_eq!(verdicts("tex", &format!("{NAMES}${open}b{close} = \\acn{{[4,2]}}$")), "F");
        assert_eq!(verdicts("tex", &format!("{NAMES}${} = a$", r"\text{${".repeat(20_000))), "u");
    });
}

#[test]
fn every_sign_that_defines_does_so_wherever_it_stands() {
    for sign in [
        ":=",
        r"\coloneq",
        r"\coloneqq",
        r"\triangleq",
        r"\defeq",
        r"\colon=",
        "≔",
        "≜",
        r"\mathrel{:=}",
    ] {
        for (kind, text) in [
            ("latex", format!(r"$b {sign} \acn{{(1,2)}}$")),
            ("latex", format!("% acn: products left-to-right\n$\\acn{{b {sign} (1,2)}}$")),
            ("words", format!("a = (1,2)\nb {sign} a*a*a\n")),
        ] {
            acn_with(&["check", "--as", kind], &text).ok();
            assert_eq!(acn_with(&["eval", "b", "--file=-", "--as", kind], &text).ok(), "(1,2)\n");
        }
    }
}

#[test]
fn eval_and_the_lines_of_a_list_take_the_same_definition() {
    let list = "a = (1,2)\na = (1,2,3)\nb = a*a\n";
    let run = acn_with(&["eval", "a", "b", "a*a = b", "--file=-"], list);
    assert_eq!(run.stdout, "(1,2,3)\n(1,3,2)\ntrue\n");
    assert!(run.fails(0).starts_with("warning[duplicate-name]"));
    let run = acn_with(&["eval", "a", "--from=gap", "--file=-"], "a := (1,2);; a := (1,2,3);;");
    assert_eq!(run.stdout, "(1,2,3)\n");

    let folder = tempfile::tempdir().unwrap();
    let run = |line| shell(folder.path(), line);
    run(r"printf 'a = (1,2)\nb = (3,4)\n' >1.acn; printf 'a = (1,3)\nb = (3,4)\n' >2.acn").ok();
    assert!(run("acn eval a -f 1.acn -f 2.acn").fails(1).contains("one value in 2.acn"));
    assert_eq!(run("acn eval b -f 1.acn -f 2.acn").ok(), "(3,4)\n");
}
