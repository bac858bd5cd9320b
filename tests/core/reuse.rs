//! A parser and an emitter keep their memory. Nothing of one call may show in the next.

use std::io::{self, Write};

use attractor_cycle::{Emitter, Parser, Sampler, Style, Transformation};

use crate::maps::*;
use crate::words::moves;
use crate::{canonical, oracle};

struct Full;

impl Write for Full {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::ErrorKind::StorageFull.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn an_emitter_is_sound_after_any_map_and_after_a_failed_write() {
    for style in [Style::Paper, Style::SgpDec] {
        let mut emitter = Emitter::new(style);
        let mut sampler = Sampler::new(1);
        for (number, degree) in [2, 90, 5, 64, 1, 30, 200, 3].into_iter().enumerate() {
            if number % 4 == 0 {
                // Its word is longer than the buffer, so the write fails deep inside it.
                assert!(emitter.write(&caterpillar(4000), Full).is_err());
            }
            for map in [word("(1,2)"), sampler.varied(degree), word("()")] {
                let mut written = Vec::new();
                emitter.write(&map, &mut written).unwrap();
                assert_eq!(
                    String::from_utf8(written).unwrap(),
                    canonical::word(&moves(&map), style)
                );
            }
        }
    }
}

#[test]
fn a_parser_and_its_map_are_sound_after_any_text() {
    let texts = [
        "()",
        "[1|2,3](4,5)",
        "(70,2)",
        "(3,65,1)",
        "(70,70)",
        "[5,4000000000]",
        "(9,[1000,7])",
        "([1,[2,",
        "(1,1)",
    ];
    for pair in texts.iter().flat_map(|first| texts.map(|second| [first, second])) {
        let mut parser = Parser::new();
        let mut map = Transformation::default();
        for text in pair {
            let read = parser.parse_into(text, &mut map).ok().map(|()| moves(&map));
            assert_eq!(read, oracle::meaning(text, false), "{pair:?}");
            assert_eq!(parser.parse(text), Parser::new().parse(text), "{pair:?}");
            assert!(read.is_none() || map.degree() == word(text).degree(), "{pair:?}");
        }
    }
}
