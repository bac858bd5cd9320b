//! A map in another format, or its picture.

use std::io::{self, Write};

use attractor_cycle::{DrawOptions, Emitter, Format, Transformation};
use serde::Serialize;

use crate::input::Input;
use crate::reading::Reading;
use crate::shown::Shown;

/// The largest degree at which the page lists every point.
const LARGEST_LISTED: u32 = 1 << 21;
/// The most bytes of a text that is written. In `path`, a text can be quadratic in the degree.
const LONGEST_TEXT: usize = 40_000_000;

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > LONGEST_TEXT {
            return Err(io::Error::other(
                "this text would be too long: the limit is 40,000,000 characters",
            ));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A map as a text, with the degree that must be set if the text alone would lose the last points.
#[derive(Serialize)]
pub struct Spelling {
    text: String,
    degree: Option<u32>,
}

pub fn spell(input: &Input, images: Vec<u32>) -> Shown<Spelling> {
    let spelling = || {
        let map = Transformation::from_images(images).map_err(|error| error.to_string())?;
        let text = as_text(&map, input.format(), Emitter::new(input.style()))?;
        let written = Reading::of(&input.with_text(&text)).chosen.map(|it| it.map.degree());
        Ok(Spelling { text, degree: Some(map.degree()).filter(|&degree| Some(degree) != written) })
    };
    spelling().map_or_else(Shown::Refusal, Shown::Value)
}

/// `to` is the name of a format, `svg` or `tikz`.
pub fn write(input: &Input, to: &str) -> Shown<String> {
    let Some(map) = Reading::of(input).chosen.map(|chosen| chosen.map) else {
        return Shown::Refusal("the text is faulty".to_owned());
    };
    let written = match to.parse() {
        Ok(format) => as_text(&map, format, Emitter::new(input.style())),
        Err(_) => as_picture(&map, to),
    };
    written.map_or_else(Shown::Refusal, Shown::Value)
}

fn as_text(map: &Transformation, format: Format, mut emitter: Emitter) -> Result<String, String> {
    if format.lists_every_point() && map.degree() > LARGEST_LISTED {
        let degree = map.degree();
        return Err(format!(
            "degree {degree} is too large to list every point: the limit is {LARGEST_LISTED}"
        ));
    }
    let mut text = Bounded(Vec::new());
    emitter.write_as(format, map, &mut text).map_err(|error| error.to_string())?;
    String::from_utf8(text.0).map_err(|error| error.to_string())
}

fn as_picture(map: &Transformation, kind: &str) -> Result<String, String> {
    let drawing = DrawOptions::new().draw(map).map_err(|refusal| refusal.to_string())?;
    Ok(if kind == "tikz" { drawing.tikz().to_string() } else { drawing.svg().to_string() })
}
