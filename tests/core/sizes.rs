//! The paths that are chosen by size. Each is held to the naive models, as the small one is.

use attractor_cycle::{Parser, Transformation, semantics, syntax};

use crate::maps::*;
use crate::words;

/// The largest points of words whose points are kept in one number, in a table, or sorted.
const LARGEST: [u32; 9] = [62, 63, 64, 65, 76, 77, 128, 1000, u32::MAX];

fn is_valid(text: &str, degree: Option<u32>) -> bool {
    let staged = semantics::interpret(&syntax::parse(text).unwrap(), degree).is_ok();
    assert_eq!(Parser::new().degree(degree).parse(text).is_ok(), staged, "{text}");
    staged
}

#[test]
fn zero_and_repeats_are_refused_at_every_size() {
    for n in LARGEST {
        for text in
            [format!("(0,{n})"), format!("[{n}|0,1]"), format!("(1,{n},1)"), format!("({n},2,{n})")]
        {
            assert!(!is_valid(&text, None), "{text}");
        }
        let text = format!("(1,{n},{})", n - 1);
        assert!(is_valid(&text, None) && is_valid(&text, Some(n)) && !is_valid(&text, Some(n - 1)));
        assert_eq!(word(&text).moves().collect::<Vec<_>>(), [(1, n), (n - 1, 1), (n, n - 1)]);
    }
}

#[test]
fn a_pair_set_gives_its_map_at_every_size() {
    for n in LARGEST {
        let text = format!("[1|{n},2]");
        let ast = syntax::parse(&text).unwrap();
        let map = Transformation::from(&semantics::interpret(&ast, None).unwrap());
        assert_eq!(map.moves().collect::<Vec<_>>(), [(1, 2), (n, 2)]);
        assert_eq!(map.degree(), n);
    }
    let ast = syntax::parse("[1,2]").unwrap();
    assert_eq!(Transformation::from(&semantics::interpret(&ast, Some(9)).unwrap()).degree(), 9);
}

#[test]
fn every_point_of_a_long_word_is_told_from_every_other() {
    let cycle: Vec<String> = (1..=200).map(|x| x.to_string()).collect();
    let cycle = cycle.join(",");
    assert!(is_valid(&format!("({cycle})"), None));
    for again in [0, 1, 63, 64, 65, 127, 128, 200] {
        assert!(!is_valid(&format!("({cycle},{again})"), None), "{again}");
    }
}

#[test]
fn maps_keep_their_words_when_their_points_are_spread_out() {
    for step in [15, 20, 1 << 29] {
        for small in all_maps(4) {
            let pairs = small.moves().map(|(x, y)| (x * step, y * step));
            let spread = Transformation::from_pairs(pairs.clone()).unwrap();
            assert!(spread.moves().eq(pairs));
            words::map(&spread);
        }
    }
}
