//! The other notations.

use attractor_cycle::{Emitter, Format, Parser, Sampler, Transformation};

use crate::support::*;

const RUNNING: &[u32] = FIGURES[1].1;

fn written(format: Format, map: &Transformation) -> String {
    let mut text = Vec::new();
    Emitter::default().write_as(format, map, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[track_caller]
fn converted(format: &str, input: &str) -> Vec<Transformation> {
    image_lines(&acn_with(&["convert", "--from", format, "--to", "images"], input).ok())
}

#[test]
fn the_running_example_and_the_identity_in_every_format() {
    let expected = [
        ("(1,[[4|5,3],2])", "()"),
        ("[2,1,2,3,3]", "[1]"),
        ("[1,0,1,2,2]", "[0]"),
        ("1->2,2->1,3->2,4->3,5->3", "1->1"),
        ("1 2 3 4 5\n2 1 2 3 3", "1\n1"),
        (
            r"\left(\begin{array}{*{5}{c}} 1 & 2 & 3 & 4 & 5 \\ 2 & 1 & 2 & 3 & 3 \end{array}\right)",
            r"\left(\begin{array}{*{1}{c}} 1 \\ 1 \end{array}\right)",
        ),
        ("Transformation( [ 2, 1, 2, 3, 3 ] )", "Transformation( [ 1 ] )"),
        ("Transf([1, 0, 1, 2, 2])", "Transf([0])"),
        ("(1,[[4,5;3];2])", "()"),
        ("(1,2)(4,3,2>(5,3,2>", "()"),
        ("[4,3,2,1|2][5,3|3]", "()"),
        ("((1,2),(4,3),(5)), (1,2,4,3,5), (1,2,4)", "((1)), (1), (1)"),
        ("state,f\n1,2\n2,1\n3,2\n4,3\n5,3", "state,f\n1,1"),
    ];
    assert_eq!(Format::ALL.len(), expected.len());
    for (&format, (running, identity)) in Format::ALL.iter().zip(expected) {
        assert_eq!(
            [written(format, &map(RUNNING)), written(format, &word("()"))],
            [running, identity]
        );
        let named =
            if format == Format::Table { running.to_owned() } else { format!("f = {running} # f") };
        assert_eq!(
            converted(format.name(), &format!("# two maps\n{named}\n\n{identity}\n")),
            [map(RUNNING), map(&[1])],
            "{format}"
        );
    }
}

#[test]
fn fixed_points_bare_cycles_and_wide_columns() {
    let f = word("[3,2,1](6,5)");
    assert_eq!(written(Format::Path, &f), "(1)(5,6)(3,2,1>");
    assert_eq!(written(Format::Factors, &f), "[3,2,1|1][5,6|5]");
    assert_eq!(written(Format::Orbits, &f), "((1),(4),(5,6),(3,2)), (1,4,5,6,3,2), (1,2,3,1)");
    assert_eq!(written(Format::Linear, &word("[1,2,3,4,5]")), "[[[[1;2];3];4];5]");
    assert_eq!(
        acn(&["convert", "--to", "cayley", "[10,2,1]", "(1,2)"]).ok(),
        "1 2 3 4 5 6 7 8 9 10\n1 1 3 4 5 6 7 8 9  2\n\n1 2\n2 1\n"
    );
}

#[test]
fn other_spellings_of_the_running_example() {
    for (format, text) in [
        ("images", "2 1\t2;3, 3"),
        ("images", r#""2","1","2","3","3""#),
        ("images", "[\n  2,\n  1,\n  2,\n  3,\n  3\n]"),
        ("pairs", "5↦3, 1→2, 2 -> 1,\n3->2, 4->3"),
        ("pairs", "{(1,2),(2,1),(3,2),(4,3),(5,3),(5,3)}"),
        ("cayley", "( 5 4 3 2 1 )\n# images\n( 3 3 2 1 2 )\n"),
        (
            "latex",
            "\\begin{equation*}   \n\\left( \\begin{array}{ccccc}\n1 & 2 & 3 & 4 & 5 \\\\\n2 & 1 & 2 & 3 & 3 \n\\end{array} \\right).\n\\end{equation*}\n",
        ),
        ("latex", r"$=\left(\begin{smallmatrix}1&2&3&4&5\\2&1&2&3&3\end{smallmatrix}\right)$,"),
        (
            "latex",
            "\\[ \\sigma = \\begin{pmatrix} % f\n 1&2&3&4&5 \\\\[2pt] 2&1&2&3&3 \\\\ \\end{pmatrix} \\]",
        ),
        ("gap", "f := Transformation( [ 1 .. 5 ], [ 2, 1, 2, 3, 3 ] );;"),
        ("gap", "[ [ Transforma\\\ntion( [ 5, 4 .. 1 ], [ 3, 3, 2, 1, 2 ] ) ], [ ] ]"),
        ("linear", "([[4,5;3];2],1)"),
        ("path", "(5,3>(4,3,2>(2,1)"),
        ("factors", "[4,3,2,1|2][5,3|3]"),
        ("orbits", "((1,2),(4,3),(5)),\n(1,2,4,3,5),\n(1,2,4)"),
    ] {
        assert_eq!(converted(format, text), [map(RUNNING)], "{text}");
    }
    assert_eq!(converted("factors", "[1,2|1][2,3|2]"), [map(&[3, 1, 2])]);
    assert_eq!(
        converted("gap", "[ (1,2)\n (3,4), (), Transformation([1,2],[3,3]) ]"),
        [word("(1,2)(3,4)"), word("()"), word("[1|2,3]")]
    );
}

#[test]
fn every_format_round_trips() {
    let mut sampler = Sampler::new(5);
    let maps: Vec<_> = all_maps(5).chain((1..200).map(|degree| sampler.varied(degree))).collect();
    for &format in Format::ALL {
        let file: String = maps.iter().map(|map| written(format, map) + "\n\n").collect();
        assert!(converted(format.name(), &file) == maps, "{format}");
    }
}

#[test]
fn faults_are_labelled() {
    for (format, text, code, blamed) in [
        ("images", "[2,7,1]", "image-out-of-range", "7"),
        ("images", "[1,0]", "point-zero", "0"),
        ("images", "[2,,1]", "partial-map", ","),
        ("images", "[2,null]", "partial-map", "null"),
        ("images", "[1,-2]", "negative-point", "-2"),
        ("images", "[1,99999999999]", "point-too-large", "99999999999"),
        ("images", "[1,2", "unclosed-bracket", "["),
        ("images", "[1.5,2]", "malformed-input", "."),
        ("images0", "[1,2]", "image-out-of-range", "2"),
        ("pairs", "1->2,2->2,1->1", "conflicting-images", "1"),
        ("pairs", "1->2", "partial-map", "2"),
        ("pairs", "1->1,3->3", "partial-map", "3"),
        ("cayley", "1 2 3\n2 1", "unequal-rows", "2 1"),
        ("cayley", "1 2\n2 3", "image-out-of-range", "3"),
        ("cayley", "1 2\n2 -", "partial-map", "-"),
        ("cayley", "1 2", "malformed-input", "1 2"),
        ("latex", r"\begin{pmatrix}1&2\\2&1\end{pmatrix}^{-1}", "malformed-input", "^"),
        ("gap", "(1,2)(2,3)", "repeated-point", "2"),
        ("gap", "(1,2)( [...] )", "abbreviated-value", "[...]"),
        ("gap", "[8,6](1,3)", "malformed-input", "8"),
        ("gap", "PartialPerm([1],[2])", "partial-map", "PartialPerm"),
        ("gap", "Transformation([1,2],[3])", "unequal-rows", "2"),
        ("gap", "Transformation([1,3..4])", "malformed-input", "1,3..4"),
        ("gap", "Transformation([2..4])", "image-out-of-range", "2..4"),
        ("libsemigroups", "Transf([1, 2])", "image-out-of-range", "2"),
        ("linear", "[1,2;1]", "repeated-point", "1"),
        ("linear", "[1,2]", "malformed-input", "]"),
        ("path", "(1,2,3>(4,2,5>", "conflicting-images", "5"),
        ("path", "(1,2]", "partial-map", "]"),
        ("factors", "[1,2,1|2]", "repeated-point", "1"),
        ("orbits", "((1,2)), (2,1), (1)", "malformed-input", "2"),
        ("orbits", "((1,2)), (1,2), (3)", "malformed-input", "3"),
        ("orbits", "((1,3)), (1,3), (1)", "partial-map", "3"),
    ] {
        let error = Parser::new().parse_as(format.parse().unwrap(), text).unwrap_err();
        let found: Vec<_> = error
            .diagnostics()
            .iter()
            .map(|fault| (fault.code.name(), &text[fault.span().range()]))
            .collect();
        assert_eq!(found, [(code, blamed)], "{text}");
    }
    assert!(acn(&["convert", "--from", "images", "[1,0]"]).fails(1).contains("--from images0"));
    assert!(
        acn(&["convert", "--from", "images", "--degree", "2", "[1,2,3]"])
            .fails(1)
            .contains("point-above-degree")
    );
}

#[test]
fn a_failed_spreadsheet_cell_is_neither_a_comment_nor_a_title() {
    for row in ["#REF!,1,2", "2 1 #N/A", "NaN,1,2"] {
        let message = acn_with(&["convert", "--from", "images"], row).fails(1);
        assert!(!message.contains("prose"), "{message}");
    }
}

#[test]
fn files_as_gap_wrote_them() {
    let data = |name: &str| read(&format!("tests/data/gap/{name}.txt"));
    for name in ["transformations", "list"] {
        assert_eq!(converted("gap", &data(name)), image_lines(&data("expected")));
    }
    assert_eq!(converted("images", &data("expected")), image_lines(&data("expected")));
    let run = acn_with(&["convert", "--from", "gap", "--to", "images"], data("permutations"));
    assert_eq!(image_lines(&run.stdout), image_lines(&data("permutations-expected")));
    assert_eq!(run.fails(0).matches("warning[wrapped-permutation]").count(), 2);
}
