//! The commands that calculate: `eval`, `classes` and `conjugator`, and `fmt` on the paper's words.

use std::collections::BTreeSet;

use attractor_cycle::{Parser, Scope};

use crate::support::*;

#[test]
fn expressions() {
    for (expression, value) in [
        ("(1,2,3)^-1 * ([1,2],3,4) * (1,2,3)", "(1,4,[2,3])"),
        ("([1,2],3,4) ^ (1,2,3)", "(1,4,[2,3])"),
        ("(1,2)*(2,3)", "(1,3,2)"),
        ("(1,2)*(2,3)^2", "(1,2)"),
        ("((1,2)*(2,3))^2", "(1,2,3)"),
        ("([1,2]*[2,3])", "[1|2,3]"),
        ("(([1,2]))", "[1,2]"),
        ("([1,2](3,4))^2", "[1,2]"),
        ("(1,2) (3,4,5)^(-1)", "(1,2)(3,5,4)"),
        ("[1,2,3]^0 * ()", "()"),
        ("(1,2,3)^1152921504606846976", "(1,2,3)"),
    ] {
        assert_eq!(acn(&["eval", expression]).ok(), format!("{value}\n"), "{expression}");
    }
    assert_eq!(
        acn_with(&["eval", "a'^β * β", "--file", "-"], "a' := \"[1,2]\";\n(7,8)\nβ = (2,3)\n").ok(),
        "([1,2],3)\n"
    );
}

#[test]
fn faulty_expressions_have_spans() {
    for (expression, code, blamed) in [
        ("(1,2) * (3,3)", "repeated-point", 11..12),
        ("(1,2) * g", "unknown-name", 8..9),
        ("([1,2]*())^-1", "not-a-permutation", 0..10),
        ("(1,2)^[1,2]", "not-a-permutation", 6..11),
        ("((1,2)", "unclosed-bracket", 0..1),
        ("(1,2 * (3,4)", "unclosed-bracket", 0..1),
        ("(1,2))", "unopened-bracket", 5..6),
        ("(1,2) *", "malformed-expression", 6..7),
        ("(1,2) + (3,4)", "malformed-expression", 6..7),
        ("2*(1,2)", "malformed-expression", 0..1),
        ("", "malformed-expression", 0..0),
    ] {
        let error = Scope::new().evaluate(expression, &mut Parser::new()).unwrap_err();
        let found: Vec<_> = error
            .diagnostics()
            .iter()
            .map(|fault| (fault.code.name(), fault.span().range()))
            .collect();
        assert_eq!(found, [(code, blamed)], "{expression}");
    }
}

#[test]
fn degree_four_gives_the_papers_words() {
    let listed = acn(&["classes", "4"]).ok();
    assert_eq!((listed.lines().count(), listed.lines().collect::<BTreeSet<_>>()), (19, T4.into()));
    assert_eq!(acn_with(&["convert", "--relabel"], &listed).ok(), listed);
}

#[test]
fn fmt_fixes_the_nineteen_words_for_t4() {
    let file = T4.join("\n") + "\n";
    for style in ["paper", "sgpdec"] {
        assert_eq!(acn_with(&["fmt", "--style", style], &file).ok(), file);
    }
}

#[test]
fn classes_are_counted_and_conjugators_found() {
    assert_eq!(acn(&["classes", "16", "--count"]).ok(), "3799624\n");
    let p = acn(&["conjugator", "([1,2],3)", "(7,[2,4000000000])"]).ok();
    assert_eq!(word("([1,2],3)").conjugate_by(&word(&p)), Some(word("(7,[2,4000000000])")));
    assert!(acn(&["conjugator", "(1,2)", "[1,2]"]).fails(1).contains("not conjugate"));
}

#[test]
fn eval_multiplies_as_its_document_does() {
    let folder = tempfile::tempdir().unwrap();
    let names = r"$a = \acn{(1,2)}$, $b = \acn{(2,3)}$";
    let [forwards, backwards] = ["% acn: products left-to-right", "% acn: products right-to-left"];
    for (name, text) in [
        ("back.tex", format!("{backwards}\n{names}")),
        ("turns.tex", format!("{forwards}\n{names}\n{backwards}\n")),
        ("none.tex", names.to_owned()),
        ("list.acn", "c = (1,2)".to_owned()),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let eval = |arguments: &str| shell(folder.path(), &format!("acn eval {arguments}"));
    // With b first, 1 goes to 1 and then to 2.
    for arguments in [
        "-f back.tex ab",
        "-f back.tex 'a*b'",
        "-f turns.tex ab",
        "-f none.tex ba",
        "-f none.tex --products right-to-left ab",
        "-f list.acn --products right-to-left 'c*(2,3)'",
        "--products right-to-left '(1,2)*(2,3)'",
        "-f back.tex -f list.acn 'c ∘ b'",
    ] {
        assert_eq!(eval(arguments).ok(), "(1,2,3)\n", "{arguments}");
    }
    assert_eq!(eval("-f back.tex 'ab = (1,2,3)'").ok(), "true\n");
    for (arguments, cause) in [
        ("-f back.tex -f list.acn cb", "right-to-left by back.tex"),
        ("-f back.tex --products left-to-right 'ab = (1,2,3)'", "left-to-right by --products"),
        ("-f back.tex 'a^(1,2,3)'", "may mean"),
    ] {
        let run = eval(arguments);
        assert_eq!(run.stdout, "");
        assert!(run.fails(1).contains(cause), "{arguments}");
    }
}
