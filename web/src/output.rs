//! A map in another format, or its picture.

use attractor_cycle::{Drawing, Emitter, Format, Transformation};

use crate::input::Input;
use crate::view::Shown;

/// The largest degree at which the page lists every point.
const LARGEST_LISTED: u32 = 1 << 21;

/// `to` is the name of a format, `svg` or `tikz`.
pub fn write(input: &Input, to: &str) -> Shown<String> {
    let Some(map) = input.read().map else {
        return Shown::Refusal("the text is faulty".to_owned());
    };
    let written = match Format::from_name(to) {
        Some(format) => as_text(&map, format, Emitter::new(input.style())),
        None => as_picture(&map, to),
    };
    written.map_or_else(Shown::Refusal, Shown::Value)
}

fn as_text(map: &Transformation, format: Format, mut emitter: Emitter) -> Result<String, String> {
    let mut widest = Transformation::default();
    widest.extend_to(u32::MAX);
    let lists_every_point = format.check_size(&widest).is_err();
    if lists_every_point && map.degree() > LARGEST_LISTED {
        let degree = map.degree();
        return Err(format!(
            "degree {degree} is too large to list every point: the limit is {LARGEST_LISTED}"
        ));
    }
    let mut text = Vec::new();
    emitter.write_as(format, map, &mut text).map_err(|error| error.to_string())?;
    String::from_utf8(text).map_err(|error| error.to_string())
}

fn as_picture(map: &Transformation, kind: &str) -> Result<String, String> {
    let drawing = Drawing::new(map).map_err(|refusal| refusal.to_string())?;
    Ok(if kind == "tikz" { drawing.tikz().to_string() } else { drawing.svg().to_string() })
}
