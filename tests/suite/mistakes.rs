//! How well wrong keys, wrong digits and misconceptions are explained, and what holds of every
//! message. `docs/testing.md` has the method and the figures.

use std::collections::BTreeSet;

use attractor_cycle::diagnostic::{Code, Diagnostic};
use attractor_cycle::syntax::{self, Node, NodeKind};
use attractor_cycle::{Parser, Transformation};
use fastrand::Rng;

use crate::slips::{applied, choices, mistyped};
use crate::support::*;

const TRIALS: usize = 1500;
/// So many of the words whose map is not offered first are printed, if the test fails.
const SHOWN: usize = 25;

/// Each character, and what may be typed for it.
const WRONG_KEYS: [(char, &str); 16] = [
    ('(', "9*"),
    (')', "0_"),
    ('[', "{pх"),
    (']', "}\\ъ"),
    (',', "<.mб"),
    ('|', "\\lI1!/、"),
    ('1', "!l"),
    ('2', "@"),
    ('3', "#"),
    ('4', "$"),
    ('5', "%"),
    ('6', "^"),
    ('7', "&"),
    ('8', "*"),
    ('9', "("),
    ('0', ")O"),
];

fn canonical_word(degree: u32, rng: &mut Rng) -> String {
    let images: Vec<u32> = (0..degree).map(|_| rng.u32(1..=degree)).collect();
    Transformation::from_images(images).unwrap().to_string()
}

fn wrong_key(word: &str, rng: &mut Rng) -> String {
    let at = rng.usize(..word.len());
    let meant = char::from(word.as_bytes()[at]);
    let keys: Vec<char> =
        WRONG_KEYS.iter().find(|keys| keys.0 == meant).unwrap().1.chars().collect();
    let typed = rng.choice(keys).unwrap().to_string();
    if rng.bool() {
        word.replace(meant, &typed)
    } else {
        [&word[..at], &typed, &word[at + 1..]].concat()
    }
}

fn wrong_digit(word: &str, rng: &mut Rng) -> String {
    let digits: Vec<_> = word.match_indices(|c: char| c.is_ascii_digit()).collect();
    let Some((at, digit)) = rng.choice(digits) else { return word.to_owned() };
    let typed = [rng.digit(10).to_string(), String::new(), digit.repeat(2)];
    [&word[..at], &typed[rng.usize(..3)], &word[at + 1..]].concat()
}

#[derive(Clone, Copy, PartialEq)]
enum Misconception {
    ClosedCycles,
    RootFirst,
    Sets,
}

fn root(node: Node<'_>) -> &str {
    node.children().last().map_or(node.text(), root)
}

/// A node as it is written by one who has the misconception.
fn misconceived(node: Node<'_>, idea: Misconception) -> String {
    let mut parts: Vec<String> = node.children().map(|child| misconceived(child, idea)).collect();
    match node.kind() {
        NodeKind::Cycle => {
            if idea == Misconception::ClosedCycles {
                parts.push(root(node.children().next().unwrap()).to_owned());
            }
            format!("({})", parts.join(","))
        }
        NodeKind::Belt => {
            if idea == Misconception::RootFirst {
                parts.reverse();
            }
            format!("[{}]", parts.join(","))
        }
        NodeKind::Branches => match (parts.pop().unwrap(), idea) {
            (target, Misconception::RootFirst) => format!("[{target},{}]", parts.join("|")),
            (target, Misconception::Sets) => format!("[{{{}}},{target}]", parts.join(",")),
            (target, Misconception::ClosedCycles) => format!("[{},{target}]", parts.join("|")),
        },
        _ => node.text().to_owned(),
    }
}

fn misconception(word: &str, rng: &mut Rng) -> String {
    let ideas = [Misconception::ClosedCycles, Misconception::RootFirst, Misconception::Sets];
    let idea = rng.choice(ideas).unwrap();
    syntax::parse(word).unwrap().components().map(|node| misconceived(node, idea)).collect()
}

fn misconception_and_more(word: &str, rng: &mut Rng) -> String {
    let text = misconception(word, rng);
    if text.parse::<Transformation>().is_ok() {
        return text;
    }
    if rng.bool() { text + "." } else { mistyped(&text, rng) }
}

fn faults(text: &str) -> Vec<Diagnostic> {
    text.parse::<Transformation>().err().map_or(Vec::new(), |error| error.diagnostics().to_vec())
}

/// The map after each choice of one fix from each error.
fn offered(text: &str, errors: &[Diagnostic]) -> Vec<Option<Transformation>> {
    choices(errors).iter().map(|fixes| applied(text, fixes)?.parse().ok()).collect()
}

/// Holds the percentages with no surplus error, with the meant map first, and with it offered to
/// the `least` that the manual's figures round from.
fn measure(mistype: fn(&str, &mut Rng) -> String, mistakes: usize, least: [f64; 3]) {
    let mut rng = Rng::with_seed(24);
    let mut tally = [0; 3];
    let mut done = 0;
    while done < TRIALS {
        let meant = canonical_word([9, 20][done % 2], &mut rng);
        let text = mistype(&meant, &mut rng);
        let errors = faults(&text);
        if errors.is_empty() {
            continue;
        }
        let maps = offered(&text, &errors);
        let map = Some(word(&meant));
        let holds = [errors.len() <= mistakes, maps.first() == Some(&map), maps.contains(&map)];
        if !holds[1] && done - tally[1] < SHOWN {
            println!("meant {meant}, typed {text}: {holds:?}");
        }
        for (sum, holds) in tally.iter_mut().zip(holds) {
            *sum += usize::from(holds);
        }
        done += 1;
    }
    let found = tally.map(|sum| 100.0 * sum as f64 / TRIALS as f64);
    println!("{found:.1?}");
    assert!(found.iter().zip(least).all(|(found, least)| *found >= least), "{found:.1?}");
}

#[test]
fn a_wrong_key_once_or_throughout() {
    measure(wrong_key, 1, [99.5, 99.5, 99.5]);
}

#[test]
fn a_wrong_lost_or_doubled_digit() {
    measure(wrong_digit, 1, [99.5, 64.5, 97.5]);
}

#[test]
fn a_misconception_throughout() {
    measure(misconception, 1, [99.5, 99.5, 99.5]);
}

#[test]
fn a_misconception_and_a_slip_or_a_full_stop() {
    measure(misconception_and_more, 2, [98.5, 89.5, 93.5]);
}

#[test]
fn every_recorded_mistake_is_offered_its_map() {
    let mut failed = Vec::new();
    for row in json_lines(&read("tests/data/cases/mistakes.jsonl")) {
        let text = row["word"].as_str().unwrap();
        let errors = faults(text);
        let maps = offered(text, &errors);
        let is_first = maps.first() == Some(&Some(word(row["meant"].as_str().unwrap())));
        let in_file = acn(&["check", "--message-format", "json", "-e", text]).json();
        let is_few = errors.len() as u64 <= row["mistakes"].as_u64().unwrap();
        let codes = errors.iter().map(|error| error.code.name());
        if !(is_first
            && is_few
            && in_file.iter().map(|error| error["code"].as_str().unwrap()).eq(codes))
        {
            failed.push(format!("{text}: {maps:?}"));
        }
    }
    assert_eq!(failed, [""; 0]);
}

#[test]
fn the_search_knows_the_degree() {
    let errors =
        Parser::new().degree(Some(4)).parse("(1,22)(3,4)").unwrap_err().diagnostics().to_vec();
    assert_eq!(errors[0].code, Code::PointAboveDegree);
    assert_eq!(errors[0].fixes[0].apply("(1,22)(3,4)").unwrap(), "(1,2)(3,4)");
}

/// Faulty texts of every kind: mistyped words, and scraps.
pub fn faulty_texts(count: usize) -> impl Iterator<Item = String> {
    let scraps = ["(", ")", "[", "]", ",", "|", "1", "2", "3", "14", " ", "x", "{", "}", "(5)"];
    let mut rng = Rng::with_seed(25);
    (0..count).map(move |trial| {
        let word = canonical_word(rng.u32(3..12), &mut rng);
        match trial % 6 {
            0 => wrong_key(&word, &mut rng),
            1 => wrong_digit(&word, &mut rng),
            2 => misconception_and_more(&word, &mut rng),
            3 => mistyped(&mistyped(&word, &mut rng), &mut rng),
            _ => (0..rng.usize(1..10)).map(|_| rng.choice(scraps).unwrap()).collect(),
        }
    })
}

fn numbers(text: &str) -> BTreeSet<&str> {
    let all = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    all.map(|digits| digits.trim_start_matches('0')).collect()
}

#[test]
fn no_fix_drops_a_number_without_saying_so() {
    for text in faulty_texts(3000) {
        for fix in faults(&text).iter().flat_map(|error| &error.fixes) {
            let fixed = fix.apply(&text).unwrap();
            let kept = &numbers(&fixed) | &numbers(&fix.message);
            let speaks_of_all =
                fix.message.contains("every point") || fix.message.ends_with(" more");
            assert!(speaks_of_all || numbers(&text).is_subset(&kept), "{text}: {}", fix.message);
            assert!(!fix.message.contains("SgpDec"), "{}", fix.message);
        }
    }
}

#[test]
fn a_fix_names_the_numbers_that_it_joins() {
    let fix = &faults("[[1,2]|3|4|5|6|7|8|9|11|12,1 0]")[0].fixes[0];
    assert_eq!(fix.message, "change `1 0` to `10`");
}

#[test]
fn a_number_that_only_loses_its_leading_zero_is_not_dropped() {
    let message = acn(&["check", "--strict", "[1,[2,03]]"]).fails(1);
    assert!(message.contains("parallel branches (safe): [1|2,3]"), "{message}");
}

/// Whether the bracket at `offset` has a partner, among the brackets of its own kind.
fn has_partner(text: &str, offset: usize) -> bool {
    let (own, other, onwards): (u8, u8, Vec<u8>) = match text.as_bytes()[offset] {
        b'(' => (b'(', b')', text.bytes().skip(offset).collect()),
        b'[' => (b'[', b']', text.bytes().skip(offset).collect()),
        b')' => (b')', b'(', text.bytes().take(offset + 1).rev().collect()),
        b']' => (b']', b'[', text.bytes().take(offset + 1).rev().collect()),
        _ => panic!("{text} has no bracket at {offset}"),
    };
    let mut depth = 0;
    onwards.into_iter().any(|byte| {
        depth += i32::from(byte == own) - i32::from(byte == other);
        depth == 0
    })
}

#[test]
fn a_message_tells_the_truth_about_the_text() {
    for text in faulty_texts(3000).chain(["[[1,2](3,4)]".to_owned(), ")[".to_owned()]) {
        for error in faults(&text).iter().filter(|error| error.code != Code::OtherFormat) {
            let message = &error.message;
            if message.contains("never closed") || message.contains("nothing to close") {
                assert!(!has_partner(&text, error.span().start), "{text}: {message}");
            }
            for quoted in message.split('`').skip(1).step_by(2) {
                let is_example =
                    error.code == Code::IdentityBesideComponent || error.code == Code::LookAlike;
                assert!(
                    is_example || text.contains(quoted.trim_end_matches('…')),
                    "{text}: {message}"
                );
            }
        }
    }
}

#[test]
fn the_start_of_a_word_looks_cut_off() {
    let mut rng = Rng::with_seed(26);
    for _ in 0..100 {
        let word = canonical_word(rng.u32(2..25), &mut rng);
        for start in (1..word.len()).map(|length| &word[..length]) {
            let errors = faults(start);
            let mut notes = errors.iter().flat_map(|error| &error.notes);
            assert!(errors.is_empty() || notes.any(|note| note.contains("cut off")), "{start}");
        }
    }
    assert!(faults("(1,,2").iter().all(|error| error.notes.is_empty()));
}

#[test]
fn a_reading_that_keeps_what_was_typed_is_offered() {
    for (text, meant) in [("(10,20,30", "(10,20,30)"), ("[{1,2},3,4]", "[[1|2,3],4]")] {
        assert!(offered(text, &faults(text)).contains(&Some(word(meant))), "{text}");
    }
    assert!(acn(&["check", "-e", "pp1|3,2],5]"]).stderr.contains("[[1|3,2],5]"));
    assert_eq!(acn_with(&["check", "--fix"], "(1,2）\n\n（3,4)\n").ok(), "(1,2)\n\n(3,4)\n");
}
