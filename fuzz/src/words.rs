//! The properties of the core: words are read, and maps are written, as the naive models do it.

use std::collections::BTreeMap;

use attractor_cycle::{ArbitraryWord, Parser, Style, Transformation, semantics, syntax};

use super::{canonical, oracle};

/// Each point that is not fixed, with its image.
pub fn moves(map: &Transformation) -> BTreeMap<u32, u32> {
    map.moves().collect()
}

/// Any text is accepted exactly when the naive recogniser accepts it, and means the same.
///
/// # Panics
///
/// If not.
pub fn text(text: &str) {
    for strict in [false, true] {
        let ours = Parser::new().strict(strict).parse(text);
        assert_eq!(
            ours.as_ref().ok().map(moves),
            oracle::meaning(text, strict),
            "{text:?}, strict: {strict}"
        );
    }
    let staged = syntax::parse(text)
        .and_then(|ast| Ok(Transformation::from(&semantics::interpret(&ast, None)?)));
    assert_eq!(staged.ok().as_ref().map(moves), oracle::meaning(text, false), "{text:?}");
}

/// Any map has the canonical word of each style, and comes back from it, by strict mode and by the
/// naive recogniser.
///
/// # Panics
///
/// If not.
pub fn map(map: &Transformation) {
    for style in [Style::Paper, Style::SgpDec] {
        let word = map.to_word(style);
        assert_eq!(word, canonical::word(&moves(map), style));
        assert_eq!(Parser::new().strict(true).parse(&word).as_ref(), Ok(map), "{word}");
        assert_eq!(oracle::meaning(&word, true), Some(moves(map)), "{word}");
    }
}

/// Any valid derivation has its meaning, under each degree that holds its points and under no other.
///
/// # Panics
///
/// If not.
pub fn derivation(word: &ArbitraryWord) {
    let parsed: Transformation = word.text.parse().unwrap();
    assert_eq!(moves(&parsed), moves(&word.meaning), "{word:?}");
    assert_eq!(Parser::new().strict(true).parse(&word.text).is_ok(), word.strict, "{word:?}");
    map(&parsed);

    let largest = word.meaning.moves().map(|(x, y)| x.max(y)).max().unwrap_or(0);
    assert_eq!(parsed.degree(), largest, "{word:?}");
    for degree in [largest.saturating_sub(1), largest, largest.saturating_add(70)] {
        let read = Parser::new().degree(Some(degree)).parse(&word.text).ok();
        let expected = (degree >= largest).then(|| (degree, moves(&word.meaning)));
        assert_eq!(read.map(|map| (map.degree(), moves(&map))), expected, "{word:?}");
    }
}
