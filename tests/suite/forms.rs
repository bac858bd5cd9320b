//! What a pasted text is taken for.

use attractor_cycle::document::{Checker, Form, Kind, Purpose};
use attractor_cycle::{Emitter, Format};
use fastrand::Rng;

use crate::support::*;

#[test]
fn no_wrong_key_makes_a_word_a_map_in_another_format() {
    let mut rng = Rng::with_seed(1);
    for map in all_maps(4) {
        for key in (' '..='~').chain(['\n', '→']) {
            let mut text = map.to_string();
            let at = rng.usize(..text.len());
            text.replace_range(at..at + rng.usize(..2), &key.to_string());
            assert!(matches!(Form::of(&text), Form::Word | Form::Text(Kind::Words)), "{text}");
        }
    }
}

#[test]
fn what_is_written_in_a_format_with_a_shape_of_its_own_is_known_again() {
    use Format::{Cayley, Gap, Latex, Libsemigroups, Pairs, Table};
    for images in all_images(4) {
        for format in [Pairs, Cayley, Latex, Gap, Libsemigroups, Table] {
            let mut text = Vec::new();
            Emitter::default().write_as(format, &map(&images), &mut text).unwrap();
            let text = String::from_utf8(text).unwrap();
            assert_eq!(Form::of(&text), Form::Maps(format), "{text}");
        }
    }
}

#[test]
fn a_place_with_no_map_has_the_last_side_before_it() {
    let text = r"So $(1\,2\,3)^2 = (1\,3\,2)$, as we said.";
    let checker = Checker::new().form(Form::of(text));
    assert_eq!(checker.value_at(text, 0), None);
    let (span, map) = checker.value_at(text, text.len()).unwrap();
    assert_eq!((&text[span.range()], map), (r"(1\,3\,2)", word("(1,3,2)")));
}

#[test]
fn a_document_lists_the_names_that_it_defines_as_maps() {
    let text = r"Let $a = (1\,2)$, $n = 3$ and $c = aa$. Then $c = (3\,4)^2$.";
    let mut reader = Checker::new().form(Form::of(text)).open_text(text, Purpose::Check).reader;
    let batch = reader.next().unwrap().unwrap();
    let names = Vec::from_iter(batch.defined_names().iter().map(|span| &text[span.range()]));
    assert_eq!(names, ["a", "c"]);
}
