//! Any text as a LaTeX or a Markdown document.

use attractor_cycle::Transformation;
use attractor_cycle::diagnostic::Span;
use attractor_cycle::document::{Checker, Finder, Kind, Marking, Purpose};

use super::{fixed_by, maps_of};

/// The maps of a document, after checking its diagnostics.
fn read(text: &str, checker: &Checker) -> Vec<Transformation> {
    let batches = Vec::from_iter(checker.open_text(text, Purpose::Check).reader.flatten());
    assert_eq!(batches[0].bytes(), text.as_bytes());
    maps_of(&batches, text)
}

/// Where the words and lists of a `text` lie that may be rewritten.
fn rewritable(text: &str, kind: Kind) -> Vec<Span> {
    let found = Finder::new(kind).find(text).into_iter().filter(|found| found.may_be_rewritten);
    found.inspect(|found| assert_ne!(found.marking, Marking::Unmarked)).map(|it| it.span).collect()
}

/// Those words, and the pieces around them, of which there is one more.
fn words_and_pieces(text: &str, kind: Kind) -> (Vec<&str>, Vec<&str>) {
    let mut words = Vec::new();
    let mut pieces = Vec::new();
    let mut done = 0;
    for span in rewritable(text, kind) {
        pieces.push(&text[done..span.start]);
        words.push(&text[span.range()]);
        done = span.end;
    }
    pieces.push(&text[done..]);
    (words, pieces)
}

/// Whether `part` is `word` with some characters left out.
fn is_left_of(word: Option<&&str>, part: &str) -> bool {
    let mut rest = word.unwrap_or(&"").chars();
    part.chars().all(|c| rest.any(|own| own == c))
}

/// Checks that `rewritten` has all that lies outside the words of `text`, and nothing more. Only a
/// word's own comments and typesetting may come to stand beside it.
fn check_surroundings(text: &str, rewritten: &str, kind: Kind) {
    let (words, old) = words_and_pieces(text, kind);
    let (_, new) = words_and_pieces(rewritten, kind);
    // A fix may leave nothing of a list that has only spacing in it.
    if new.len() < old.len() && words.iter().any(|word| !word.contains(['(', '['])) {
        return;
    }
    assert_eq!(old.len(), new.len(), "{text:?} became {rewritten:?}");
    for (index, (old, new)) in old.into_iter().zip(new).enumerate() {
        let word_before = index.checked_sub(1).and_then(|index| words.get(index));
        let is_kept_at = |start: usize| {
            let after = new.get(start..).and_then(|rest| rest.strip_prefix(old));
            after.is_some_and(|after| is_left_of(words.get(index), after))
                && is_left_of(word_before, &new[..start])
        };
        assert!((0..=new.len()).any(is_kept_at), "{text:?} became {rewritten:?}");
    }
}

/// Its diagnostics are sound, `fmt` keeps each meaning, and no rewrite
/// changes, adds or loses a byte outside the words that may be rewritten.
///
/// # Panics
///
/// If not.
pub fn run(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    // The calls for a whole text would take a byte-order mark off.
    let text = text.trim_start_matches('\u{feff}');
    for (kind, extension) in [(Kind::Latex, "tex"), (Kind::Markdown, "md"), (Kind::Markdown, "mdx")]
    {
        let mut checker = Checker::new().kind(Some(kind)).extension(extension);
        let formatted = checker.format(text).unwrap().apply(text).unwrap();
        assert_eq!(read(&formatted, &checker), read(text, &checker), "{formatted:?}");
        let fixed = fixed_by(&checker, text);
        // A finder knows nothing of MDX.
        if extension != "mdx" {
            check_surroundings(text, &formatted, kind);
            check_surroundings(text, &fixed, kind);
        }
    }
}
