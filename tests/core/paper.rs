//! The paper's own words and claims, and the canonical forms recorded from two other programs.

use attractor_cycle::{Parser, Style};

use crate::canonical;
use crate::maps::*;

#[test]
fn the_figures() {
    for (text, images) in FIGURES {
        assert_eq!(word(text).images().collect::<Vec<_>>(), images);
        assert_eq!(
            [Style::Paper, Style::SgpDec].map(|style| map(images).to_word(style)),
            [text; 2]
        );
    }
}

#[test]
fn the_words_in_the_running_text() {
    let words: [(&str, &[u32]); 10] = [
        ("()", &[]),
        ("(1,2)", &[2, 1]),
        ("[4,3,2]", &[1, 2, 2, 3]),
        ("[[8|9,5]|6|7,1]", &[1, 2, 3, 4, 1, 1, 1, 5, 5]),
        ("[1|2|3|4,5]", &[5, 5, 5, 5, 5]),
        ("[1,2,3,4,5]", &[2, 3, 4, 5, 5]),
        ("[1,2,[3|4,6]]", &[2, 6, 6, 6, 5, 6]),
        ("[[1,2]|3|4,6]", &[2, 6, 6, 6, 5, 6]),
        ("([1,2],3,4)", &[2, 3, 4, 2]),
        ("([2,3],1,4)", &[4, 3, 1, 3]),
    ];
    for (text, images) in words {
        assert_eq!(word(text).images().collect::<Vec<_>>(), images, "{text}");
    }
}

#[test]
fn recorded_canonical_forms() {
    let table = read("tests/data/canonical.tsv");
    assert_eq!(table.lines().count(), 662);
    for row in table.lines().skip(1) {
        let [images, paper, sgpdec] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let map = image_lines(images).remove(0);
        assert_eq!([map.to_word(Style::Paper), map.to_word(Style::SgpDec)], [paper, sgpdec]);
        let model = |style| canonical::word(&map.moves().collect(), style);
        assert_eq!([Style::Paper, Style::SgpDec].map(model), [paper, sgpdec]);
        assert_eq!([word(paper), word(sgpdec)], [map.clone(), map]);
    }
}

#[test]
fn the_styles_differ_on_497_maps_of_degree_five() {
    assert_eq!(
        all_maps(5).filter(|map| map.to_word(Style::Paper) != map.to_word(Style::SgpDec)).count(),
        497
    );
}

#[test]
fn round_trip_on_t1_to_t5() {
    for images in (1..=5).flat_map(all_images) {
        for style in [Style::Paper, Style::SgpDec] {
            let back = Parser::new()
                .strict(true)
                .degree(Some(images.len() as u32))
                .parse(&map(&images).to_word(style));
            assert_eq!(back.unwrap().images().collect::<Vec<_>>(), images);
        }
    }
}

/// Idempotents are the identity, and the words made of belts `[x,y]` and one-level branches.
#[test]
fn idempotents_look_as_the_paper_says() {
    for map in all_maps(5) {
        let text = map.to_string();
        let is_flat = |piece: &str| {
            piece.strip_prefix('[').is_some_and(|inner| {
                !inner.contains(['[', '(', ')']) && inner.matches(',').count() == 1
            })
        };
        assert_eq!(
            map.is_idempotent(),
            text == "()" || text.split_terminator(']').all(is_flat),
            "{text}"
        );
    }
}
