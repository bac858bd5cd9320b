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

/// The text outside the marked words.
fn rest(text: &str, finder: &Finder) -> String {
    let mut rest = String::new();
    let mut done = 0;
    for found in finder.find(text) {
        let is_kept = found.marking == Marking::Unmarked;
        let end = if is_kept { found.span.end } else { found.span.start };
        rest += &text[done..end];
        done = found.span.end;
    }
    rest + &text[done..]
}

/// Its records add up to it, its diagnostics are sound, `fmt` keeps each meaning, and no rewrite
/// loses a byte outside the marked words.
///
/// # Panics
///
/// If not.
pub fn run(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    for finder in [Kind::Latex, Kind::Markdown].map(Finder::new) {
        let (maps, formatted) = read(&text, &finder);
        assert_eq!(read(&formatted, &finder).0, maps, "{formatted:?}");
        let fixed = walk(open(&text, &finder).fixed(Parser::new()), |_| ()).unwrap();
        for rewritten in [formatted.as_bytes(), &fixed] {
            let mut bytes = rewritten.iter();
            assert!(rest(&text, &finder).bytes().all(|old| bytes.any(|&new| new == old)));
        }
    }
}
