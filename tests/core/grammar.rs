//! The grammar, the AST and the pair set.

use arbitrary::Unstructured;
use attractor_cycle::syntax::{self, Node, NodeKind, Token};
use attractor_cycle::{Parser, Transformation, semantics};

use crate::words;

/// The string with this number, among those of `length` tokens. Its points are distinct.
fn token_string(length: u32, number: u32) -> String {
    let token = |place: u32| match number / 7u32.pow(place) % 7 {
        6 => format!("{} ", place + 1),
        symbol => "()[],|"[symbol as usize..][..1].to_owned(),
    };
    (0..length).map(token).collect()
}

fn judge_every_token_string(length: u32) {
    (0..7u32.pow(length)).for_each(|number| words::text(&token_string(length, number)));
}

#[test]
fn every_short_token_string_is_judged_as_the_bnf_judges_it() {
    (0..=3).for_each(judge_every_token_string);
}

#[test]
#[ignore = "slow"]
fn so_is_every_string_of_four_to_six_tokens() {
    (4..=6).for_each(judge_every_token_string);
}

/// Longer strings, in which trees and separators at least alternate, reach every production.
#[test]
#[ignore = "slow"]
fn every_plausible_string_up_to_eleven_tokens_is_too() {
    let mut stack = vec![(String::new(), 0, 0)];
    let mut accepted = [0, 0];
    while let Some((text, length, depth)) = stack.pop() {
        if depth == 0 && length > 0 {
            words::text(&text);
            for strict in [false, true] {
                accepted[usize::from(strict)] +=
                    usize::from(Parser::new().strict(strict).parse(&text).is_ok());
            }
        }
        let point = (length + 1).to_string();
        let next: &[(&str, i32)] = match text.chars().last() {
            _ if depth == 0 => &[("(", 1), ("[", 1)],
            Some('(' | '[' | ',' | '|') => &[("(", 1), ("[", 1), (&point, 0)],
            _ => &[(",", 0), ("|", 0), (")", -1), ("]", -1)],
        };
        let fitting = next.iter().filter(|(_, change)| length + 1 + depth + change <= 11);
        stack.extend(
            fitting.map(|(token, change)| (text.clone() + token, length + 1, depth + change)),
        );
    }
    assert!(accepted[0] > accepted[1] && accepted[1] > 20, "{accepted:?}");
}

#[test]
fn tokens_have_spans_and_junk_is_merged() {
    let found: Vec<_> = syntax::tokens("[12 |\u{a0}?é 4294967296")
        .map(|(token, span)| (token, span.range()))
        .collect();
    let expected = [
        (Token::OpenBracket, 0..1),
        (Token::Point, 1..3),
        (Token::Bar, 4..5),
        (Token::Junk, 7..10),
        (Token::Point, 11..21),
    ];
    assert_eq!(found, expected);
}

#[test]
fn numbers_of_every_length_have_their_value() {
    for digits in (1..=24).flat_map(|length| {
        ["987654321098765432109876", "000000000000004294967295", "100000000000000000000000"]
            .map(|all| &all[..length])
    }) {
        for padding in ["", "          "] {
            let text = format!("[7,{digits}]{padding}");
            let expected = digits.parse().ok().filter(|&point| point > 0);
            assert_eq!(Parser::new().parse(&text).ok().map(|map| map.apply(7)), expected, "{text}");
        }
    }
}

#[test]
fn the_ast_mirrors_the_derivation() {
    fn outline(node: Node<'_>) -> String {
        match node.kind() {
            NodeKind::Point => node.point().unwrap().to_string(),
            kind => format!(
                "{kind:?}@{:?}<{}>",
                node.span().range(),
                node.children().map(outline).collect::<Vec<_>>().join(" ")
            ),
        }
    }
    let outlines =
        |text| syntax::parse(text).unwrap().components().map(outline).collect::<Vec<_>>();
    assert_eq!(
        outlines(" ([1|2,3], 4)[5,[6,7]]"),
        ["Cycle@1..13<Branches@2..9<1 2 3> 4>", "Belt@13..22<5 Belt@16..21<6 7>>"]
    );
    assert_eq!(outlines("( )"), ["Identity@0..3<>"]);
    assert_eq!(syntax::parse(" (1,2) ").unwrap().span().range(), 1..6);
}

#[test]
fn each_pair_knows_where_it_came_from() {
    let ast = syntax::parse("[1,[2|3,4]](5,6)").unwrap();
    let pairs = semantics::interpret(&ast, Some(9)).unwrap();
    let mut found: Vec<_> = pairs
        .iter()
        .map(|pair| (pair.from, pair.to, pair.from_span.start, pair.to_span.start, pair.by.text()))
        .collect();
    found.sort();
    let expected = [
        (1, 4, 1, 8, "[1,[2|3,4]]"),
        (2, 4, 4, 8, "[2|3,4]"),
        (3, 4, 6, 8, "[2|3,4]"),
        (4, 4, 8, 8, "[1,[2|3,4]]"),
        (5, 6, 12, 14, "(5,6)"),
        (6, 5, 14, 12, "(5,6)"),
    ];
    assert_eq!((found, Transformation::from(&pairs).degree()), (expected.to_vec(), 9));
}

#[test]
fn points_are_judged_by_the_semantic_pass_alone() {
    for (text, code) in [
        ("(1,1)", "repeated-point"),
        ("(0,1)", "point-zero"),
        ("(1,4294967296)", "point-too-large"),
        ("(1,7)", "point-above-degree"),
    ] {
        let error = semantics::interpret(&syntax::parse(text).unwrap(), Some(6)).unwrap_err();
        assert_eq!(error.diagnostics()[0].code.name(), code);
    }
}

#[test]
fn generated_maps_and_derivations_keep_their_properties() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let data: Vec<u8> = (0..rng.usize(..200)).map(|_| rng.u8(..)).collect();
        words::map(&Unstructured::new(&data).arbitrary().unwrap());
        words::derivation(&Unstructured::new(&data).arbitrary().unwrap());
    }
}
