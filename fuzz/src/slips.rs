//! Mistypes a valid word, so that what `--fix` makes of it can be held against what was meant.

use std::collections::BTreeSet;

use arbitrary::{Result, Unstructured};
use attractor_cycle::{ArbitraryWord, Parser};

use super::{fixed, moves, oracle};

/// Inserts, deletes or replaces a symbol, or swaps two neighbours. The choices come from `choice`.
fn mistype(text: &mut Vec<char>, [kind, place, symbol]: [u8; 3]) {
    let symbol = ['(', ')', '[', ']', ',', '|', ' '][usize::from(symbol) % 7];
    let symbols: Vec<usize> = (0..text.len()).filter(|&at| "()[],|".contains(text[at])).collect();
    let anywhere = usize::from(place) % (text.len() + 1);
    match (kind % 4, symbols.get(usize::from(place) % symbols.len().max(1))) {
        (0, Some(&at)) => _ = text.remove(at),
        (1, Some(&at)) => text[at] = symbol,
        (2, _) if anywhere + 1 < text.len() => text.swap(anywhere, anywhere + 1),
        _ => text.insert(anywhere, symbol),
    }
}

fn numbers(text: &str) -> BTreeSet<&str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect()
}

/// `--fix` restores symbols that were typed as their look-alikes. After one slip it never gives
/// another map, and after any number it makes no new point.
///
/// # Errors
///
/// Those of the generator.
///
/// # Panics
///
/// If the property fails.
pub fn run(u: &mut Unstructured<'_>) -> Result<()> {
    let choices: [[u8; 3]; 5] = u.arbitrary()?;
    let word: ArbitraryWord = u.arbitrary()?;
    let line = word.text.replace('\n', " ");
    let with_look_alikes = line.replace(',', "\u{ff0c}").replace('|', "\u{2223}");
    let restored = oracle::meaning(&fixed(&with_look_alikes, &Parser::new()), false);
    assert_eq!(restored, Some(moves(&word.meaning)), "{with_look_alikes}");

    let mut letters: Vec<char> = line.chars().collect();
    for (count, choice) in (1..).zip(choices) {
        mistype(&mut letters, choice);
        let text = String::from_iter(&letters);
        let after = fixed(&text, &Parser::new());
        assert!(numbers(&after).is_subset(&numbers(&text)), "{text} became {after}");
        let mended_one_slip = count == 1 && after != text;
        if !mended_one_slip {
            continue;
        }
        if let Some(map) = oracle::meaning(&after, false) {
            assert_eq!(map, moves(&word.meaning), "{} as {text} became {after}", word.text);
        }
    }
    Ok(())
}
