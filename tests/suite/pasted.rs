//! Text as other systems print it, and as people copy it from the screen.

use crate::support::*;

/// Each text, in its format, with the words that it means.
const PASTED: &[(&str, &str, &str)] = &[
    (
        "latex",
        r"S = \left\langle \pmatrix{1&2\cr2&2}, f^* \circ g = \pmatrix{1&2\cr1&1} \right\rangle",
        "[1,2] [2,1]",
    ),
    (
        "libsemigroups",
        "Transf<> x = {1u, 1u}; /* x */ std::vector<Transf<>> v = {{0, 0}, new Transf({1, 0})};",
        "[1,2] [2,1] (1,2)",
    ),
    ("pairs", "[map: 1 -> 2, 2 -> 2, map: 1 -> 1, 2 -> 1]\n{1 2, 2 1}", "[1,2] [2,1] (1,2)"),
    ("images", "[np.int64(2), np.uint8(2)]", "[1,2]"),
    (
        "gap",
        "gap> S := Semigroup([\n> Transformation([2, 2]),\n> (1,2)\n> (3,4)\n> ], rec(acting := false,\n> hashlen := 7));",
        "[1,2] (1,2)(3,4)",
    ),
    (
        "gap",
        "gap> S := Monoid(Transformation([2,2]));\n<commutative transformation monoid of degree 2 with 1 generator>\ngap> ",
        "[1,2]",
    ),
    ("gap", "gens[1] := (1,2);; r.f := PermList([]); Monoid := [];", "(1,2) ()"),
    (
        "gap",
        "return\n  [ TransformationList([2,2]), TransformationListListNC([1],[3]), ];",
        "[1,2] [1,3]",
    ),
    ("gap", "Group([ (1,2) ], ());", "(1,2)"),
    ("gap", "Monoid([ (1,2) ], (2,3));", "(1,2) (2,3)"),
    ("gap", "Semigroup(Semigroup((1,2)), [ (2,3) ], ());", "(1,2) (2,3) ()"),
    ("gap", "GroupByGenerators([ (1,2) ]);", "(1,2)"),
    (
        "gap",
        "AsTransformation((1,2)(3,4), 2); AsTransformation(PermList([3,2..1]), 5);",
        "(1,2) (1,3)",
    ),
    (
        "libsemigroups",
        ">>> S = FroidurePin([Transf([1, 1]),\n...     Perm([1, 0])])\n>>> ",
        "[1,2] (1,2)",
    ),
    ("libsemigroups", "In [3]: Transf16.make([1, 1])\nOut[3]: Transf1([1, 1])", "[1,2] [1,2]"),
    (
        "libsemigroups",
        "  auto x = LeastTransf<2>({1, 1});  // x\n  Transf<> const y({0, 0}); Perm<2> z{1, 0};",
        "[1,2] [2,1] (1,2)",
    ),
    (
        "libsemigroups",
        "std::vector<Transf<>> gens\n    = {Transf<>({1, 1}),\n       Transf<>::make({0,\n 0})};",
        "[1,2] [2,1]",
    ),
    (
        "libsemigroups",
        "S.add_generator(libsemigroups::make<Transf<0, uint32_t>>({1, 1}));",
        "[1,2]",
    ),
    ("libsemigroups", "auto S = make<FroidurePin>({Transformation<uint16_t>({1, 1})});", "[1,2]"),
    ("images", "[ [ 2, 2 ],\n  [ 1 .. 2 ],\n  [ 3, 2 .. 1 ] ]", "[1,2] () (1,3)"),
    ("images", "{{2, 2},\n {1, 1}}\n([2 2] [1 1])", "[1,2] [2,1] [1,2] [2,1]"),
    ("images", "2;2;;\n;;;\n\"\",\"\"\n1.00\t1.00\t\n2.000e+00 1.000e+00", "[1,2] [2,1] (1,2)"),
    (
        "images0",
        ">>> a = np.array([[1, 1],\n       [0, 0],\n       [1, 0]], dtype=uint8)\n[1. 1.]",
        "[1,2] [2,1] (1,2) [1,2]",
    ),
    ("pairs", "sage: f = {1: 2, 2: 2}\nmap: 1 -> 1,\n 2 -> 1", "[1,2] [2,1]"),
    ("pairs", "[{\"1\": 2, \"2\": 2},\n {\n\"1\": 1,\n\"2\": 1\n}]", "[1,2] [2,1]"),
    (
        "pairs",
        "Dict(1 => 2, 2 => 2)\n[[1,1],[2,1]]\n$\\{1\\mapsto2,\\ 2\\longmapsto 1\\}$.",
        "[1,2] [2,1] (1,2)",
    ),
    (
        "latex",
        "\\begin{align*}\n f_{1,2} &= \\begin{vmatrix}1&2\\\\2&2\\end{vmatrix}, \\nonumber\\\\\n g &:=\n \\begin{pmatrix*}[r]1&2\\\\1&1\\end{pmatrix*} \\tag{7}\n\\end{align*}",
        "[1,2] [2,1]",
    ),
    (
        "latex",
        "Let $\\left(\\matrix{1&2\\cr\n{2}&2\\cr}\\right)\\in T_2$ and $\\pmatrix{1&2\\cr1&1} \\quad \\pmatrix{1&2\\cr2&1}$.",
        "[1,2] [2,1] (1,2)",
    ),
    ("latex", "\\pmatrix{1&2\\cr2&2}\n\\pmatrix{1&2\\cr1&1}", "[1,2] [2,1]"),
];

fn recorded() -> Vec<serde_json::Value> {
    json_lines(&read("tests/data/cases/pasted.jsonl"))
}

fn convert(format: &str, text: &str) -> Run {
    acn_with(&["convert", "--from", format], text)
}

#[test]
fn pasted_text_means_its_maps() {
    for row in recorded() {
        let (format, text) = (row["from"].as_str().unwrap(), row["text"].as_str().unwrap());
        let lists: Vec<Vec<u32>> = serde_json::from_value(row["images"].clone()).unwrap();
        let found: Vec<_> = convert(format, text).ok().lines().map(word).collect();
        assert_eq!(found, lists.iter().map(|list| map(list)).collect::<Vec<_>>(), "{text}");
    }
    for (format, text, words) in PASTED {
        let run = convert(format, text);
        assert_eq!(
            (run.stdout.trim().replace('\n', " "), &*run.stderr),
            (words.to_string(), ""),
            "{text}"
        );
    }
}

#[test]
fn what_would_have_to_be_run_is_refused_as_such() {
    let gap = [
        "gap> Size(S);",
        "S := Semigroup(f, g);",
        "f * g;",
        "(1,2)^3;",
        "Transformation([2,1])*(1,2)",
        "for x in S do",
        "od;",
        "true",
        "gens[1]",
        "Transformation([1..n])",
        "Transformation([2..4]-1)",
        "List([1..3], i -> (1,i))",
        "LoadPackage(\"semigroups\");",
        "RandomTransformation(5)",
    ];
    let python = [
        ">>> S.size()",
        "from libsemigroups_pybind11 import Transf",
        "x * Transf([0])",
        "Transf<>::one(3);",
    ];
    for (format, text) in
        gap.map(|text| ("gap", text)).into_iter().chain(python.map(|text| ("libsemigroups", text)))
    {
        let run = convert(format, text);
        assert!(
            run.stdout.is_empty() && run.stderr.contains("only literal values"),
            "{text}: {}",
            run.stderr
        );
    }
}

#[test]
fn other_faults_name_their_cause() {
    let m = r"\begin{pmatrix}1&2\\2&1\end{pmatrix}";
    for (format, text, cause) in [
        ("gap", "PermList([2,2])", "not a permutation"),
        ("gap", "AsTransformation((1,2,3), 2)", "2 goes to 3"),
        ("gap", "Semigroup(PartialPermNC([1],[2]))", "partial"),
        ("libsemigroups", "make<PPerm<>>({0}, {1}, 2)", "partial"),
        ("libsemigroups", "Perm([0, 0])", "not a permutation"),
        ("images", "x1,x2,x3", "`x1,x2,x3` is a header row"),
        ("images", "\"first image\";\"second image\"", "header row"),
        ("images0", "[1 0\n ... 0 1]", "summary"),
        ("latex", &format!("{m} \\quad\\circ\\quad {m}"), "product"),
        ("images", "[[2,1],1]", "does not belong"),
        ("images", "2.5,1", "does not belong"),
        ("latex", &format!("{m}{m}"), "product"),
        ("latex", &format!("\\[ f = {m}\n\\,{m} \\]"), "product"),
        ("latex", &format!("$$\n{m}\n{m}\n$$"), "product"),
        ("latex", &format!("\\begin{{equation}}\n{m} \\circ\n{m}\n\\end{{equation}}"), "product"),
        ("latex", &format!("\\sigma {m}"), "product"),
        ("latex", r"1 & 2 \\ 2 & 1", "no matrix"),
    ] {
        let run = convert(format, text);
        assert!(run.stdout.is_empty() && run.fails(1).contains(cause), "{text}");
    }
}

#[test]
fn one_faulty_map_hides_no_other_fault() {
    for (format, text) in [
        ("gap", "[ Transformation([2,,1]), (1,2), Transformation([7]), (1,2)(2,3) ]"),
        ("gap", "Semigroup(f, Transformation([2,1), PermList([1,1]))"),
        ("libsemigroups", "[Transf([1 0]), Transf([5]), Transf([0, -1])]"),
        ("images", "[[2,x],[9,1],[1,1],[1,,1]]"),
        ("latex", r"\pmatrix{1&2\cr2&x}, \pmatrix{1\cr2}, \pmatrix{1&2\cr1}"),
    ] {
        let message = convert(format, text).fails(1);
        assert_eq!(message.matches("error[").count(), 3, "{message}");
    }
    let run = convert("gap", "a := Size(S);; b := (1,2);;");
    assert_eq!((&*run.stdout, run.status), ("(1,2)\n", 1));
}

#[test]
fn check_names_the_format_that_reads_the_text_or_its_system() {
    for row in recorded() {
        let text = row["text"].as_str().unwrap();
        let run = acn_with(&["check"], text);
        let advice = format!("--from {}`", row["from"].as_str().unwrap());
        assert!(run.stderr.contains(&advice) || run.status == 0, "{text}: {}", run.stderr);
    }
    for (text, system) in [
        ("PermList([2,3,1])", "GAP"),
        ("gap> Size(S);", "GAP"),
        ("gap> (1,2);", "--from gap"),
        ("[[2,1],[1,1]]", "--from images"),
        ("Cycles[{{1, 3, 2}, {4, 5}}]", "Mathematica"),
        ("Permutation(0, 1)(2, 3)", "SymPy"),
        ("PPerm([0], [1], 2)", "partial"),
        ("Bipartition([[1,-1]])", "some program"),
    ] {
        let message = acn(&["check", "-e", text]).fails(1);
        assert!(message.contains(system) && !message.contains("help:"), "{message}");
    }
}

const GENERATORS: &str =
    "s := (1,2);; t := Transformation([2,3,3]);;\nbad := Size(S);\nG := Group((1,2), (1,2,3,4));\n";

#[test]
fn generators_go_on_to_every_command() {
    let run = |arguments: &[&str]| acn_with(&[arguments, &["--from", "gap"]].concat(), GENERATORS);
    let product = run(&["eval", "s * t * G_2", "--file", "-"]);
    assert_eq!(product.stdout, "(1,[2,3,4])\n");
    assert!(product.fails(0).starts_with("warning["));
    assert!(run(&["eval", "s * bad", "--file", "-"]).fails(1).starts_with("error["));
    assert_eq!(run(&["conjugator", "s", "G_1", "--file", "-"]).stdout, "()\n");
    assert_eq!(run(&["check"]).fails(1).matches("error[").count(), 1);
    let names = |name| {
        run(&["show", "--json", "--name", name])
            .json()
            .iter()
            .map(|shown| shown["name"].to_string())
            .collect::<String>()
    };
    assert_eq!([names("t"), names("G"), names("G_2")], [r#""t""#, r#""G_1""G_2""#, r#""G_2""#]);
    assert_eq!(run(&["draw", "--name", "t"]).stdout, acn(&["draw", "--degree=4", "[1,2,3]"]).ok());
    assert!(run(&["draw", "--name", "u"]).fails(1).contains("no map called `u`"));
}

#[test]
fn names_and_a_common_degree_survive_in_every_format() {
    let words = "s = (1,2)\nt_12 = [1,2,3]\n()\n";
    let kept = |format: &str| {
        let run = acn_with(&["convert", "--keep-names", "--common-degree", "--to", format], words);
        assert_eq!(run.status, 0, "{}", run.stderr);
        run.stdout
    };
    for format in attractor_cycle::Format::ALL.iter().filter(|format| format.name() != "table") {
        assert_eq!(
            acn_with(&["convert", "--keep-names", "--from", format.name()], kept(format.name()))
                .ok(),
            words
        );
    }
    assert_eq!(
        kept("libsemigroups"),
        "s = Transf([1, 0, 2])\nt_12 = Transf([1, 2, 2])\nTransf([0, 1, 2])\n"
    );
    let in_gap = acn_with(&["convert", "--keep-names", "--to", "gap"], "σ' = ()\nend = ()").ok();
    assert_eq!(
        in_gap,
        "_u3c3_prime := Transformation( [ 1 ] );\nend_ := Transformation( [ 1 ] );\n"
    );
    let matrix = r"\sigma_{1} &= \pmatrix{1&2\cr2&1}, f^2 = \pmatrix{1\cr1}";
    assert_eq!(
        acn(&["convert", "--from", "latex", "--keep-names", "-e", matrix]).ok(),
        "sigma_1 = (1,2)\n()\n"
    );
}

#[test]
fn eval_reads_composition_and_raised_exponents() {
    let eval = |expression| {
        acn_with(&["eval", expression, "--file", "-"], "f = [1,2]\np = (1,2,3)\nq² = (8,9)")
    };
    for (expression, value) in [
        ("f ∘ (2,3)", "([1,2],3)"),
        (r"(2,3)\circ f", "(2,[1,3])"),
        ("(f ∘ p) * ()", "([1,2],3)"),
        ("p^{-1}", "(1,3,2)"),
        ("p⁻¹", "(1,3,2)"),
        ("p²", "(1,3,2)"),
        ("(1,2,3)¹⁰ ∘ p^{ 2 }", "()"),
        ("f^{p}", "[2,3]"),
        ("q²", "(8,9)"),
    ] {
        assert_eq!(eval(expression).ok().trim(), value, "{expression}");
    }
    // A name that is also a power keeps its own value, with a warning if the two differ.
    let named = acn_with(&["eval", "f²", "--file", "-"], "f = [1,2]\nf² = (8,9)");
    assert_eq!(named.stdout, "(8,9)\n");
    assert!(named.stderr.contains("warning[false-equation]"));
    for expression in ["f ∘ p * f", "f * p ∘ f", "p²^2"] {
        assert!(eval(expression).fails(1).contains("needs parentheses"));
    }
}

#[test]
fn comments_hide_their_semicolons_brackets_and_marks() {
    for inside in ["a; b", "(", "})", "# a", "http://a", "it's \"", "/", "a;\n\nx = (\\\n"] {
        for text in [
            format!("Transf({{1, 0}} /*{inside}*/)\nTransf({{1, 1}})"),
            format!("/*{inside}*/ Transf({{1, 0}}); Transf({{1, 1}}); /*{inside}*/"),
            format!("x = /*{inside}*/\nTransf({{1, /*{inside}*/\n0}});\nTransf({{1, 1}}) // /*"),
        ] {
            assert_eq!(convert("libsemigroups", &text).ok(), "(1,2)\n[1,2]\n", "{text}");
        }
    }
}

#[test]
fn a_comment_that_is_never_closed_does_not_hide_maps_in_silence() {
    let message = convert("libsemigroups", "/* a\nTransf({1, 1})\n").fails(1);
    assert!(message.contains("this comment is never closed"), "{message}");
}

#[test]
fn a_string_is_one_fault_whatever_it_holds() {
    for (format, map) in [("gap", "(1,2)"), ("libsemigroups", "Transf([1, 0])")] {
        for string in [r#""a; b""#, r#""(""#, r##""#""##, r#""\";""#, "';'", r#""/*""#] {
            let run = convert(format, &format!("f({string}); {map};\n{map}\n"));
            assert_eq!(run.stdout, "(1,2)\n(1,2)\n", "{string}");
            assert_eq!(run.stderr.matches("error[").count(), 1, "{}", run.stderr);
        }
    }
}

#[test]
fn a_decimal_is_whole_only_if_its_digits_say_so() {
    let zeros = "0".repeat(60);
    assert_eq!(convert("images", &format!("2.{zeros},0.1e1")).ok(), "(1,2)\n");
    for number in ["2.0000000000000001", "1.99999999999999999", &format!("2.{zeros}1")] {
        let run = convert("images", &format!("{number},1"));
        assert!(run.stdout.is_empty() && run.fails(1).contains("does not belong"), "{number}");
    }
}

#[test]
fn a_first_row_that_may_be_a_header_is_refused_with_both_ways_out() {
    use attractor_cycle::Format;
    use attractor_cycle::document::Checker;

    let far_apart = format!("# maps\n\"0\";\"1\";\"2\"\r\n{}1;2;0\r\n", "\r\n".repeat(50_000));
    for (format, text) in [
        (Format::Images0, "0,1,2\n1,2,0\n"),
        (Format::Images0, &far_apart),
        (Format::Images, "1\t2\t3\n2\t3\t1\n"),
    ] {
        let [fault] = &Checker::new().notation(format).check(text)[..] else { panic!("{text}") };
        let fixed = fault.fixes.iter().map(|fix| fix.apply(text).unwrap());
        let maps: Vec<String> = fixed.map(|text| convert(format.name(), &text).ok()).collect();
        assert_eq!(maps, ["(1,2,3)\n", "()\n(1,2,3)\n"]);
    }
    for text in ["0,1,2\n", "1,2,0\n0,1,2\n", "0,1,2\n[1,2,0]\n", "0.0,1.0\n1.0,0.0\n"] {
        assert_eq!(convert("images0", text).ok().lines().count(), text.lines().count());
    }
}

#[test]
fn commas_that_may_not_part_the_images_are_refused() {
    for text in ["1,0;0,0", "1,00\t0,00", "1,0 0,0", r#""1,0","0,0""#, "[1,2;2,1]", "[0, 1; 1, 1]"]
    {
        let run = convert("images0", text);
        assert_eq!(run.stdout, "", "{text}");
        assert!(run.fails(1).contains("one kind of separator"), "{text}");
    }
    for text in ["1,0,0,0", "1;0;0;0", "[1,0, 0,0]", "1,0,0,0;;"] {
        assert_eq!(convert("images0", text).ok(), "([3|4,1],2)\n");
    }
}
