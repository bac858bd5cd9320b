//! Documents as their authors write them: maps with no mark, no stated order, and names that come and go.
//!
//! From right to left, (1 2)(2 3) is (1 2 3). From left to right it is (1 3 2).

use attractor_cycle::document::Checker;

use crate::equations::{check, verdicts};
use crate::support::*;

/// Two equations that hold only from right to left, as spaced cycles.
const RIGHT_TO_LEFT: &str = "$(1 2)(2 3) = (1 2 3)$ $(1 3)(1 2) = (1 2 3)$\n";

#[track_caller]
fn expect(extension: &str, head: &str, cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, expected)| (text, expected, verdicts(extension, &format!("{head}{text}"))))
        .filter(|(_, expected, found)| expected != found)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// The text with the first fix of its first message.
fn fixed(text: &str) -> String {
    check("tex", text)[0].fixes[0].apply(text).unwrap()
}

#[test]
fn every_recorded_note_has_its_errors_and_is_left_as_it_was() {
    for case in json_lines(&read("tests/data/cases/notes.jsonl")) {
        let files = case["files"].as_object().unwrap();
        let folder =
            folder_with(files.iter().map(|(name, text)| (&**name, text.as_str().unwrap())));
        assert_eq!(serde_json::json!(error_places(folder.path(), ".")), case["errors"], "{case}");
        shell(folder.path(), "acn check --fix .; acn fmt --write .");
        for (name, text) in files {
            assert_eq!(std::fs::read_to_string(folder.path().join(name)).unwrap(), *text, "{case}");
        }
    }
}

#[test]
fn a_product_may_go_on_in_a_formula_on_the_next_line() {
    let cases =
        ["\n", "\r\n", "\\\\\n", " \n  "].map(|gap| format!("$(1 2 3) = (1 2)${gap}$(2 3)$"));
    expect("tex", "", &cases.each_ref().map(|text| (&**text, "u")));
    expect("tex", "", &[("$(1 2 3) = (1 2)$\n\n$(2 3)$", "F")]);
}

#[test]
fn spaced_cycles_and_wide_matrices_always_count() {
    expect(
        "tex",
        "",
        &[
            (r"$(1~2)(2\ 3) = (1\quad 3)$", "F"),
            (r"$\left(1\;2\right)^2 = \bigl(1\,2\bigr)$", "F"),
            (r"$(1 2 3)(4 5)^{-1} = (1 2 3)(4 5)$ $(1 2)(3)(4) = (2 1)$", ""),
            (r"$[(1 2 3)(4 5)]^{-1} = (1 2 3)(4 5)$", "F"),
            (r"$\underbrace{(1 2)}_{a}\underbrace{(1 2)}_{a} = (1 2)$", "F"),
            (r"$(1 2)(3 4)\circ(1 3) = (1 4 3 2)$ $(1 2)(3 4)\circ(1 3) = (1 2 3 4)$", "F"),
            (r"$\begin{pmatrix}1&2&3\\2&3&1\end{pmatrix} = (1 3 2)$", "F"),
            (r"$[1|2,3]^2 = [1|2,3]$ $(1 2)\circ[1|2,3] = [1|3,2]$", "F"),
            (r"$(9 10)(10 11)(9 10) = (9 11)$ $(9 10)^2 = (9 10)$", "F"),
            // TeX prints no space here, so the page shows (234).
            (r"$(2 34)^2 = (2 4 3)$ $(2\,34)^2 = (2\,4\,3)$", "F"),
        ],
    );
}

#[test]
fn a_cycle_with_no_commas_is_a_factor_beside_an_unmarked_word() {
    let cases = [
        (r"$[1|2,3](4\,5) = (4~5)[1|2,3]$", ""),
        // From right to left, the left side sends 1 and 3 to 3, and so does [1|2,3].
        (r"$[1|2,3](1\,3) = [1|2,3]$", ""),
        (r"$(1 3)[1|2,3] = [2|3,1]$", ""),
        (r"$[1|2,3](3 4)[1|2,3] = [1|2,3]$", "F"),
        ("$$f = [1|2,3](1 3) % a product\n$$ $f^2 = [1|3,2]$", "F"),
        // Outside an equation, it is a word that has lost a comma.
        ("So $[1|2,3](4 5)$", "e"),
    ];
    expect("tex", RIGHT_TO_LEFT, &cases);
    expect("md", RIGHT_TO_LEFT, &cases);
}

#[test]
fn another_spelling_counts_only_where_most_of_its_equations_are_true() {
    expect(
        "tex",
        "",
        &[
            ("$(1,2,3)^2 = (1,2)$", ""),
            ("$(1,2,3)^2 = (1,2)$ $(1,2,3)^2 = (1,3,2)$", "uu"),
            ("$(1,2,3)^2 = (1,2)$ $(1,2,3)^2 = (1,3,2)$ $(1,2)^3 = (1,2)$", "F"),
            ("$(4,6) = (4,6)$ $(6,9) = (6, 9)$ $(4,6) = (2,3)$", ""),
            ("$v = (1,2)$ $(1,2) = v$ $w = (3,4)$ $(3,4) = w$ $(1,3) = v$", ""),
            ("$(12)^2 = (144)$ $(12)(21) = (252)$ $(12) = (3)(4)$", ""),
            // Each spelling has its own vote. Among maps, what loses that is still counted as unchecked.
            ("$(123)^2 = (132)$ $(12)^3 = (12)$ $(4,6) = (2,3)$", "u"),
            (r"$\acn{(1,2)}$ $(12)(23) = (12)$", "u"),
            ("$(1,2,3)^2 = (1,3,2)$ $(1,2)^3 = (1,2)$ $(8,21) = 1$", "u"),
            ("$(123)^2 = (132)$ $(12)^3 = (12)$ $(42) = (2)(3)(7)$", "u"),
            ("$(4,6) = (6,4)$ $(5,7) = (7,5)$ $(21,14) = (14,7) = 7$", "u"),
            ("$a = (1,2,3)$ $a^2 = (1,3,2)$ $a^4 = (1,2,3)$ $a^5 = (1,2,3)$", "F"),
            (r"$\acn{(1,2)}^2 = \begin{pmatrix}1&2\\2&1\end{pmatrix}$", "F"),
        ],
    );
}

#[test]
fn what_only_looks_like_an_equation_between_cycles_is_not_false() {
    expect(
        "tex",
        "$s = (1 2 3)$ ",
        &[
            ("$(1 2)(1,3) = (2,3)$", "u"),
            ("$(1 2)(2 3)(3) = (1 2)(2) = 1$ $(1)(1 2)(2 3) = (2)(2 3) = 3$", "uu"),
            (r"$(1 2) = (1 3) \quad (\text{mod } N)$ $(1 2) = (1 3) \text{ mod } N$", "uu"),
            (r"$(1 2 3 4) = (1 2)...(3 4)$ and sgn$(1 2 3) = 1$ and $(1 2) =/= (1 3)$", "uuu"),
            (r"\[(1 2)^2 = e \;\;\; (1 3)^3 = (1 3) ~~ s^3 = (1)\]", ""),
            (r"\[(1 2 3) = (1 2)\] \[\cdot (2 3)\]", "u"),
            ("$(1 2) = (1 5)(2 4)(3 6)$ $(1 2) = (1 2)(3 4)$", "uF"),
            (r"$(1 2) \neq (2 1)$", "u"),
            (r"$(1 2)(1 2) = (1 3) \neq s$", "F"),
            ("$s(1) = 2$ $s^2(2) = 1$ $(3)s = (2)$ $s(1,2) = (2,3)$", "uu"),
            (r"$(1 2 3)(3) = 1$ $(2 3)\cdot 1 = 1$", "uu"),
            (r"$\varepsilon(1 2 3) = 1$ $\text{zeichen}(1 2 3) = 1$", "uu"),
            (r"$(1 2)H = (1 3)H$ $\langle(1 2 3)\rangle = \langle(1 3 2)\rangle$", "uu"),
            (r"$\begin{pmatrix}1&2&3\\3&2&1\end{pmatrix} = (3 2 1)$", "u"),
            (r"$\acn{(1,2)} \stackrel{\sim}{=} \acn{(1,3)}$ $(1 2) \overset{?}{=} (1 3)$", ""),
            (r"$(1 2) \overset{\text{(L1)}}{=} (1 3)$ $(1 2) \not = (1 3)$", "Fu"),
        ],
    );
}

#[test]
fn the_words_and_stops_around_an_equation_may_belong_to_it() {
    expect(
        "tex",
        "$s = (1 2 3)$. ",
        &[
            (r"The inverse of $(1 2 3) = (1 3 2)$, and das Signum von \(s^2 = (1 2)\).", "uu"),
            ("The order of $t = (1 2)^2 = (1 2)$ is 2.", "F"),
            (r"Is $(1 2)(2 3) = (2 3)(1 2)$? Is \[s^2 = (1 2)\,?\] Vaut-il $s^2 = (1 2)$~?", "uuu"),
            (r"$(1 2 3) = (1 2)\,\text{?}$", "u"),
            ("So $s^2 = (1 2)$. Why?", "F"),
            (r"$(1 2) . (2 3) = (1 2 3)$ $(1 2 3) = (1 2).\,(2 3)$", "uu"),
            (r"$t \,.\, s = (1 2)$ $s^3 = (1)$", "u"),
            ("$s^2 = (1 2). t = (1 2)$ $t^2 = (1 2)$", "FF"),
            ("\\[s^2 = (1 2) .\n(1 2)^2 = (1 2)\\]", "FF"),
            (r"$(1 2 3) = (1 2)$\\$(2 3)$", "u"),
            ("$(1 2)(1) = (2)$ $(1 2)(2) = (1)$ $(1 2)(1 3) = (1)$", "uuF"),
            ("Gesucht ist ein $s$ mit $s^2 = (1 2)$. Trouver $s$ tel que $s^2 = (1 2)$.", "uu"),
            ("The equation $s^2 = (1 2)$ has no solution.", "u"),
            ("Suppose now that $s^2 = (1 2)$.", "u"),
            ("On voit que $s^2 = (1 2)$.", "F"),
        ],
    );
}

#[test]
fn e_and_1_are_the_identity_beside_a_permutation() {
    expect(
        "tex",
        "",
        &[
            (r"$(1 2)^2 = e$ $(1 2)^2 = 1$ $(1 2)^2 = \varepsilon$ $(1 2)e = (1 2)$", ""),
            (r"$(1 2)^3 = e$ $(1 2)^3 = 1$ $(1 2)^3 = \varepsilon$ $(1 2)^3 = (1)$", "FFFF"),
            ("$e = (4 5)$ $(4 5)^3 = e$ $(4 5)^2 = e$", "F"),
            (r"$e = (4 5)$ \section{A} $(4 5)^3 = e$", "u"),
            ("$1 = (1 2)(1 3)$ $e(1 2) = (1 3)$", "uu"),
            (r"$\acn{[1,2]}^2 = e$", "u"),
        ],
    );
}

#[test]
fn the_equations_of_a_document_agree_on_its_order() {
    let minority = "$(1 2)(2 3) = (1 3 2)$\n";
    assert_eq!(verdicts("tex", minority), "");
    let text = format!("{minority}{RIGHT_TO_LEFT}");
    let [fault] = &check("tex", &text)[..] else { panic!() };
    assert_eq!(
        fault.message,
        "this equation holds only if products go from left to right, but 2 others, such as the one \
         on line 2, hold only from right to left"
    );
    let labelled: Vec<_> = fault.labels.iter().map(|label| &text[label.span.range()]).collect();
    assert_eq!(labelled, ["(1 3 2)", "(1 2)(2 3) = (1 2 3)"]);
    let advice = fault.notes.last().unwrap();
    assert!(
        advice.contains("products right-to-left`") && advice.contains("products left-to-right`")
    );
    let changed =
        format!("% acn: products left-to-right\n{minority}% acn: products right-to-left\n");
    assert_eq!(verdicts("tex", &format!("{changed}{RIGHT_TO_LEFT}")), "");

    let tie = check("tex", &format!("{minority}$(1 2)(2 3) = (1 2 3)$"));
    assert!(tie.len() == 1 && tie[0].message.contains("the one on line 1 holds only from left"));
    expect(
        "tex",
        RIGHT_TO_LEFT,
        &[
            ("$a = (1 2)$, $b = (2 3)$, $c = ab$, so $c^2 = (1 2 3)$", "F"),
            (
                r"$a = \acn{(1,2)}$, $b = \acn{(2,3)}$ $\acn{ab = (1,2,3)}$ $\acn{ba = (1,2,3)}$",
                "F",
            ),
        ],
    );
}

#[test]
fn a_ring_applies_its_right_side_first_unless_most_equations_say_otherwise() {
    let [forwards, backwards] = [r"$(1 2)\circ(2 3) = (1 3 2)$ ", r"$(1 2)\circ(2 3) = (1 2 3)$ "];
    let verdict = |forward, backward| {
        verdicts("tex", &(forwards.repeat(forward) + &backwards.repeat(backward)))
    };
    assert_eq!([verdict(1, 0), verdict(2, 0), verdict(2, 2)], ["F", "", "FF"]);
}

#[test]
fn with_no_order_known_the_value_is_offered_for_each() {
    let text = "$(1 2)(2 3) = (1 3)$";
    let fixes = check("tex", text).remove(0).fixes;
    let offered: Vec<_> =
        fixes.iter().map(|fix| format!("{}: {}", fix.message, fix.edits[0].text)).collect();
    assert_eq!(
        offered,
        [
            "from left to right, write the true value: (1 3 2)",
            "from right to left, write the true value: (1 2 3)"
        ]
    );
}

#[test]
fn a_name_with_no_mark_ends_with_its_topic() {
    for (extension, between, ends) in [
        ("tex", r"\subsection*{A}", true),
        ("tex", r"\begin{example}", true),
        ("tex", r"\begin{miniexercices}", true),
        ("tex", "\n\\Exercise{3}", true),
        ("tex", "\n\\textbf{Beispiel.}", true),
        ("tex", r"\begin{proof} \begin{enumerate}\item", false),
        ("tex", "% \\section{A}\nFor example,", false),
        ("tex", "Let $s$ be a rotation.", true),
        ("tex", "If $s$ is odd,", true),
        ("tex", "Denote the cycle $(3 4)$ by $s$.", true),
        ("tex", "We denote it so. Conjugate $(3 4)$ by $s$.", false),
        ("tex", "Conjugate with $s$.", false),
        ("tex", r"\frametitle{A}", true),
        ("md", "\n\n## A\n\n", true),
        ("md", "\n\nA\n---\n\n", true),
        ("md", "\n\n**(4)** ", true),
        ("md", "\n\n- So", false),
    ] {
        let verdict =
            |s: &str| verdicts(extension, &format!("Take $s = {s}$. {between} $s^2 = (1 2)$"));
        assert_eq!(verdict("(1 2 3)"), if ends { "u" } else { "F" }, "{between}");
        assert_eq!(verdict(r"\acn{(1,2,3)}"), "F", "{between}");
    }
    let list = |second: &str| {
        format!(
            r"\begin{{itemize}}\item $s = (1 2)$ \item ${second} = (1 3)$\end{{itemize}} $s^3 = (2 3)$"
        )
    };
    assert_eq!(["s", "t"].map(|second| verdicts("tex", &list(second))), ["u", "F"]);
    let problems = r"\begin{problems}\item $s = (1 2)$ \item $s^2 = (1 2 3)$\end{problems}";
    assert_eq!(verdicts("tex", problems), "u");
}

#[test]
fn a_name_that_may_have_a_new_meaning_is_not_judged() {
    for (definition, ends) in [
        (r"Sei $s$ der $3$-Zykel $(1\,2\,3)$.", true),
        (r"Пусть $s$ и $t$ равны \[(1\,2\,\dots\,n)\]", true),
        (r"Let $s$ be \acn{(1,2,3)}.", true),
        (r"Let $s \in S_3$.", true),
        (r"For all $s, t \in S_3$:", true),
        (r"Take $s\colon G \to H$.", true),
        (r"Put $(1 2 3) = s$.", true),
        (r"\be s = (1\,2\,3) \ee", true),
        (r"Let $s$ be as above.", false),
        (r"So $s \in S_3$.", false),
        ("% s = (1 2 3)\n", false),
        (r"So $s = tst^{-1}$.", true),
        (r"$s \gets (1 2 3)$", true),
        (r"$s \stackrel{\sim}{=} (1 2 3)$", true),
        (r"$s \mysign (1 2 3)$", true),
        (r"$\bullet\ s = (1 2 3)$", true),
        (r"$s = (1 2) \text{ or } (1 2 3)$", true),
        (r"$t, s = (1 2), (1 2 3)$", true),
        (r"\begin{unknown} s &= \acn{(1,2,3)} \end{unknown}", true),
        (r"$\bar s = (1 2 3)$", false),
        (
            r"$s$ is odd, and so is each of its conjugates, as we have seen in the last chapter of the first part of these notes. Now $(1 2 3)$ is even.",
            false,
        ),
    ] {
        let text = format!(r"$s = \acn{{(1,2)}}$. {definition} Then $s^2 = (1 3 2)$.");
        assert_eq!(verdicts("tex", &text).contains('F'), !ends, "{definition}");
    }
    let supposed =
        "$s = (1 2)$. Suppose that $s^2 = (1 2 3)$ and $s^4 = (1 2 3)$. So $s^3 = (1 3)$.";
    assert_eq!(verdicts("tex", supposed), "uuF");
}

#[test]
fn a_later_map_for_a_computed_name_states_its_result() {
    expect(
        "tex",
        &format!("{RIGHT_TO_LEFT}$a = (1 2)$, $b = (2 3)$, $c = ab$. "),
        &[
            ("So $c = (1 2 3)$.", ""),
            ("So $c = (1 3)$.", "F"),
            ("So $c = (1 2 3)$, that is $c = (1 3)$.", "F"),
            // One mistake is one error, whichever value its author goes on with.
            ("So $c = (1 3)$, $c^2 = (1)$, $c^3 = (1)$.", "F"),
            ("$d = ab = (1 3)$, $d^2 = (1)$, $d^2 = (1 2)$.", "FF"),
            ("$c := (1 3)$, $c^3 = (1)$", "F"),
            (r"\item $c = (1 3)$", ""),
            ("Now let $d = (1 4)$ and $c = (1 3)$.", ""),
            ("Now consider $c = (1 3)$.", ""),
            ("For $c = (1 3)$,", ""),
            ("Sei nun $c = (1 3)$.", ""),
            ("Пусть теперь $c = (1 3)$.", ""),
            ("We see now $c = (1 3)$.", "F"),
            ("$a = (1 3)$", ""),
        ],
    );
    expect(
        "acn",
        "a = (1,2)\nb = (2,3)\n",
        &[
            ("c = a*b\nc = (1,3,2)\nab = (1,3,2)\nba = b*a", ""),
            ("c = a*b\nc = (1,3)\nc^3 = ()", "F"),
            ("ab = (1,3)\nba = a*b", "FF"),
            ("ab := (1,3)\nax = (1,3)\nab^2 = ()", ""),
            ("c = a*b\nc := (1,3)\nc^2 = ()", "e"),
        ],
    );
    let run = acn_with(&["eval", "--file=-", "c"], "a = (1,2)\nc = a*a\nc = (1,3)\n");
    assert_eq!(run.stdout, "()\n");
    assert!(run.stderr.starts_with("warning[false-equation]"), "{}", run.stderr);
}

#[test]
fn eval_takes_the_names_and_the_order_that_a_document_shows() {
    let text =
        format!("$z = (4 5)$\n\\section{{A}}\n{RIGHT_TO_LEFT}$a = (1 2)$, $b = (2 3)$, $c = ab$");
    let eval = |expression| acn_with(&["eval", "--as=latex", "--file=-", expression], &text);
    assert_eq!([eval("ab").ok(), eval("c").ok()], ["(1,2,3)\n"; 2]);
    assert!(eval("z").fails(1).contains("`z` is not defined"));
}

#[test]
fn a_true_product_that_is_broken_over_rows_is_not_false() {
    let environments =
        ["split", "multline", "multlined", "eqnarray*", "align*", "gather", "aligned"];
    for rows in [
        r"(1 2 3) = (1 2) \\ (2 3)",
        r"(1 2 3) &= (1 2) \\ &\quad (2 3)",
        r"(1 2 3) ={}& (1 2) \\ & (2 3) = (2 3 1)",
        r"(1 2 3) &=& (1 2) \\ && (2 3)",
        r"(1 2 3) &=& (1 2) \\ && \cdot (2 3)",
        r"(1 2 3) &= (1 2) \nonumber \\[2pt] \qquad (2 3) \\ &= (2 3 1)",
        r"(1 2 3) &= (1 2) \quad \text{(odd)} \\ &\circ (2 3)",
        r"(1 2 3) &= (1 2) \times {} \\ &\times (2 3)",
        r"(1 2) \\ (2 3) = (1 2 3)",
        r"& (1 2) \\ & (2 3) \\ &= (1 2 3)",
        r"(1 2 3) = (1 2) \quad (2 3)",
        r"(1 2 3) = (1 2) \begin{aligned} (2 3) \end{aligned}",
    ] {
        for name in environments {
            let body = format!(r"\begin{{{name}}}{rows}\end{{{name}}}");
            let is_inner = ["split", "multlined", "aligned"].contains(&name);
            let formula = if is_inner { format!(r"\[{body}\]") } else { body };
            for extension in ["tex", "md"] {
                let found = verdicts(extension, &format!("{RIGHT_TO_LEFT}\n{formula}"));
                assert!(!found.contains('F'), "{formula} in {extension}");
            }
        }
    }
    expect(
        "tex",
        RIGHT_TO_LEFT,
        &[
            (r"$(1 2 3) = (1 2)$ $(2 3)$", "u"),
            (r"\begin{multline} (1 3) = (1 2) \\ \quad (2 3) \end{multline}", "F"),
            (r"\begin{alignat}{2} & (1 2)^2 &= (1 2) \\ & (1 3)^2 &= (1 3) \end{alignat}", "FF"),
            (r"\begin{align} & (1 2) \sim (1 3) \\ & (1 3)^2 = (1 3) \end{align}", "F"),
            (r"\begin{gather} (1 2)^2 = (1 2) \\ (1 3)^2 = (1 3) \end{gather}", "FF"),
            (r"\[\begin{split} (1 2)^2 &= (1 2) \\ (1 3)^2 &= (1 3) \end{split}\]", "FF"),
            (r"\[(1 2)^2 = (1 2) \qquad (1 3)^2 = (1 3) \quad x \in S \quad (1)\]", "FF"),
        ],
    );
}

#[test]
fn a_definition_is_seen_in_every_layout() {
    for formula in [
        r"\[\begin{aligned}[t] s &= (1 2 3) \end{aligned}\]",
        r"\[\begin{gathered}[b] s = (1 2 3) \end{gathered}\]",
        r"\begin{align} t &= (4 5) \shortintertext{and} s &= (1 2 3) \end{align}",
        r"\begin{empheq}[left=\empheqlbrace]{align} s &= (1 2 3) \end{empheq}",
        r"$s \overset{\mathrm{def}}{=} (1 2 3)$",
    ] {
        let text = format!("$s = (1 2)$ {formula} $s^2 = (1 3 2)$ $s^3 = (1 2)$");
        assert_eq!(verdicts("tex", &text), "F", "{formula}");
    }
}

#[test]
fn a_macro_may_supply_the_brackets_of_a_cycle() {
    let check = |text: &str| Checker::new().extension("tex").macros(["cyc"]).check(text);
    let text = r"$\cyc{1 2}\cyc{2,3} = \cyc{1 3}$ $\cyc{a b} = \cyc{1 \dots {(p-1)p}}$ $\cyc{123}^3 = \cyc{1}$";
    let [fault] = &check(text)[..] else { panic!("{:?}", check(text)) };
    assert_eq!(&text[fault.span().range()], r"\cyc{1 3}");
    let text = r"$\cyc{1 2 3}^2 = \cyc{1 2}$";
    assert_eq!(check(text)[0].fixes[0].apply(text).unwrap(), r"$\cyc{1 2 3}^2 = \cyc{1 3 2}$");
    assert_eq!(check(r"$\cyc{1 2 1}$")[0].message, "point 1 occurs twice");
}

#[test]
fn messages_and_fixes_are_in_the_authors_own_spelling() {
    let text = r"$\sigma_1 = (1\,2\,3)$, $\sigma_1^2(1\,2) = (1\,3\,2)$ ";
    let fault = check("tex", &format!("% acn: products left-to-right\n{text}")).remove(0);
    assert_eq!(
        fault.message,
        r"this equation is false: σ_1^2 sends 2 to 1, and (1\,2) sends 1 to 2, but this side sends 2 to 1"
    );
    assert_eq!(fault.labels[1].message, "`σ_1` is defined here");
    let proofs = "$(123)^2 = (132)$ $(12)^3 = (12)$";
    for (wrong, right) in [
        (r"$(1\,2\,3)^2 = (1\,2)(3)$", r"$(1\,2\,3)^2 = (1\,3\,2)$"),
        (
            r"$(1 2 3 4)^2 = \left(1\;2\right)$",
            r"$(1 2 3 4)^2 = \left(1\;3\right)\left(2\;4\right)$",
        ),
        (
            r"$\begin{pmatrix}1&2&3\\2&1&3\end{pmatrix} = (1)$",
            r"$\begin{pmatrix}1&2&3\\2&1&3\end{pmatrix} = (1\,2)$",
        ),
        ("$(1~2)^2 = (1~2)$", "$(1~2)^2 = (1)$"),
        ("$(1234)^3 = (1234)$", "$(1234)^3 = (1432)$"),
    ] {
        assert_eq!(fixed(&format!("{wrong}{proofs}")), format!("{right}{proofs}"));
    }
    let notes = check("tex", r"$(1\;3) = (1\;2)\circ(2\;3)$").remove(0).notes;
    assert_eq!(notes, [r"the left side is (1\;3), and the right side is (1\;2\;3)"]);
}

#[test]
fn a_marked_word_with_an_exponent_has_two_readings_and_keeps_its_order() {
    let base = r"\acn{(4,5,6)(1,2,3)}^2";
    for (value, expected) in
        [("(1,3,2)(4,6,5)", ""), ("(1,3,2)(4,5,6)", ""), ("(1,2,3)(4,6,5)", "F")]
    {
        assert_eq!(verdicts("tex", &format!(r"${base} = \acn{{{value}}}$")), expected, "{value}");
    }
    let text = format!(
        r"${base}$ $\acn{{(3,4)(1,2)}}\!^2$ $\acn{{(3,4)(2,1)^3 = (1,3)}}$ $\acn{{(2,1)}}^2$"
    ) + "\n";
    let formatted = text.replace(r"\acn{(2,1)}", r"\acn{(1,2)}");
    assert_eq!(acn_with(&["fmt", "--as=latex"], text).ok(), formatted);
}

#[test]
fn equations_about_other_things_are_not_listed() {
    let text = r"$1_R a = a$ $f \circ \mathrm{id} = f$ $(a)(b) = (ab)$ $(6) = (2)(3)$ $f(1,2) = 3$ $ab = 1$";
    assert_eq!(verdicts("tex", &format!("{RIGHT_TO_LEFT}{text}")), "");
}

#[test]
fn an_annotation_for_github_is_one_line_whatever_the_document_has_in_it() {
    let text = "\n$(1\\,2)^2 = (1\\,2)$ $\\acn{(1,%0A::x\n1)}$";
    let folder = folder_with([("a,b:c%.tex", text)]);
    let run = shell(folder.path(), "acn check --message-format github .");
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!((lines.len(), run.status, &*run.stderr), (2, 1, ""));
    assert_eq!(
        lines[0],
        "::error title=acn (false-equation),file=a%2Cb%3Ac%25.tex,line=2,col=13::a,b:c%25.tex:2:13: \
         error[false-equation]: this equation is false: (1\\,2)^2 sends 1 to 1, but this side sends 1 to 2"
    );
}
