//! Any text as a LaTeX or a Markdown document.

use attractor_cycle::document::{Finder, Kind, Marking, Reader};
use attractor_cycle::{Emitter, Parser, Transformation};

use super::{check_diagnostics, walk};

/// The maps of a document, and what `fmt` makes of it, after checking its diagnostics.
fn read(text: &str, finder: &Finder) -> (Vec<Transformation>, String) {
    let mut maps = Vec::new();
    let mut formatted = Vec::new();
    let whole =
        walk(open(text, finder), |record| match record.parse(&mut Parser::new()).as_deref() {
            Ok([map]) => {
                record.write_with_map(&mut formatted, &mut Emitter::default(), map).unwrap();
                maps.push(map.clone());
            }
            other => {
                other.err().inspect(|error| {
                    check_diagnostics(text, record.source("f"), error.diagnostics())
                });
                formatted.extend_from_slice(record.bytes());
            }
        });
    assert_eq!(whole.as_deref(), Some(text.as_bytes()));
    (maps, String::from_utf8(formatted).unwrap())
}

fn open<'a>(text: &'a str, finder: &Finder) -> Reader<&'a [u8]> {
    Reader::from_text(text, Default::default()).within(finder.clone())
}

/// The words of `text` that may be rewritten, and the pieces around them, of which there is one more.
fn words_and_pieces<'a>(text: &'a str, finder: &Finder) -> (Vec<&'a str>, Vec<&'a str>) {
    let mut words = Vec::new();
    let mut pieces = Vec::new();
    let mut done = 0;
    for found in finder.find(text).iter().filter(|found| found.may_be_rewritten()) {
        assert_ne!(found.marking, Marking::Unmarked);
        pieces.push(&text[done..found.span.start]);
        words.push(&text[found.span.range()]);
        done = found.span.end;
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
fn check_surroundings(text: &str, rewritten: &str, finder: &Finder) {
    let (words, old) = words_and_pieces(text, finder);
    let (_, new) = words_and_pieces(rewritten, finder);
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

/// Its records add up to it, its diagnostics are sound, `fmt` keeps each meaning, and no rewrite
/// changes, adds or loses a byte outside the words that may be rewritten.
///
/// # Panics
///
/// If not.
pub fn run(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let markdown = Finder::new(Kind::Markdown);
    for finder in [Finder::new(Kind::Latex), markdown.clone().mdx(true), markdown] {
        let (maps, formatted) = read(&text, &finder);
        assert_eq!(read(&formatted, &finder).0, maps, "{formatted:?}");
        check_surroundings(&text, &formatted, &finder);
        let fixed = walk(open(&text, &finder).fixed(Parser::new()), |_| ()).unwrap();
        check_surroundings(&text, &String::from_utf8(fixed).unwrap(), &finder);
    }
}
