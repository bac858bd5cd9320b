//! No text is cut within a character: each named seed and recorded document is read with a letter of two,
//! three or four bytes at every position.

use crate::fuzz::{WIDE_LETTERS, run};
use crate::support::*;

/// Each text with a letter put before one of its characters, or in its place. The letters take turns,
/// unless `is_thorough`.
fn variants(text: &str, is_thorough: bool) -> Vec<String> {
    let mut variants = Vec::new();
    for (turn, (at, old)) in text.char_indices().enumerate() {
        let own = turn % WIDE_LETTERS.len();
        let letters = if is_thorough { &WIDE_LETTERS[..] } else { &WIDE_LETTERS[own..=own] };
        for letter in letters {
            variants.push(format!("{}{letter}{}", &text[..at], &text[at..]));
            if is_thorough {
                variants.push(format!("{}{letter}{}", &text[..at], &text[at + old.len_utf8()..]));
            }
        }
    }
    variants
}

#[test]
#[ignore = "slow"]
fn in_the_recorded_documents() {
    for row in json_lines(&read("tests/data/cases/documents.jsonl")) {
        for text in variants(row["text"].as_str().unwrap(), false) {
            run("document", text.as_bytes());
        }
    }
}

#[test]
#[ignore = "slow"]
fn in_the_named_seeds_of_every_fuzzer() {
    // The seeds that are named by a hash are too many to try at every position.
    let is_hash = |name: &str| name.bytes().all(|byte| byte.is_ascii_hexdigit());
    for folder in std::fs::read_dir(project("fuzz/seeds")).unwrap().map(Result::unwrap) {
        let target = folder.file_name().into_string().unwrap();
        let seeds = std::fs::read_dir(folder.path()).unwrap().map(Result::unwrap);
        for seed in seeds.filter(|seed| !is_hash(&seed.file_name().to_string_lossy())) {
            let bytes = std::fs::read(seed.path()).unwrap();
            for text in variants(&String::from_utf8_lossy(&bytes), true) {
                run(&target, text.as_bytes());
            }
        }
    }
}
