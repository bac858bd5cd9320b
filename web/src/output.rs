//! A map in another format, or its picture.

use std::io::{self, Write};

use attractor_cycle::document::Form;
use attractor_cycle::{DrawOptions, Emitter, Format, Labels, Transformation};
use serde::Serialize;

use crate::forms;
use crate::input::Input;
use crate::reading::{Chosen, Reading};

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

/// A map as a text, with the switches by which that is read as the same map.
#[derive(Serialize)]
pub struct Spelling {
    text: String,
    form: String,
    /// It is set if the text alone would lose the last points.
    degree: Option<u32>,
}

pub fn spell(input: &Input, images: Vec<u32>) -> Result<Spelling, String> {
    let map = Transformation::from_images(images).map_err(|error| error.to_string())?;
    let form = if let Form::Text(_) = input.form() { Form::Word } else { input.form() };
    let text = as_text(&map, forms::format(form), input)?;
    let written = input.with_text(text).in_form(form);
    let is_auto = input.chosen_form() != Some(form) && written.likeliest_form() == form;
    let has_all_points = Reading::of(&written).map().is_some_and(|it| it.degree() == map.degree());
    Ok(Spelling {
        text: written.text,
        form: if is_auto { forms::AUTO.to_owned() } else { forms::name(form) },
        degree: if has_all_points { None } else { Some(map.degree()) },
    })
}

/// `to` is the name of a format, `svg` or `tikz`.
pub fn write(input: &Input, to: &str) -> Result<String, String> {
    let Some(Chosen { map: Some(map), states, place, .. }) = Reading::of(input).chosen else {
        return Err("the text is faulty".to_owned());
    };
    match to.parse() {
        Ok(Format::Table) => {
            let columns = [(place.name.as_deref().unwrap_or("f"), &map)];
            listed(&map, Format::Table, |text| {
                Emitter::default().write_table(&columns, &states, text)
            })
        }
        Ok(format) => as_text(&map, format, input),
        Err(_) => as_picture(&map, states, to),
    }
}

fn as_text(map: &Transformation, format: Format, input: &Input) -> Result<String, String> {
    listed(map, format, |text| Emitter::new(input.style()).write_as(format, map, text))
}

/// What `write` writes of a `map`, within the limits.
fn listed(
    map: &Transformation,
    format: Format,
    write: impl FnOnce(&mut Bounded) -> io::Result<()>,
) -> Result<String, String> {
    if format.lists_every_point() && map.degree() > LARGEST_LISTED {
        let degree = map.degree();
        return Err(format!(
            "degree {degree} is too large to list every point: the limit is {LARGEST_LISTED}"
        ));
    }
    let mut text = Bounded(Vec::new());
    write(&mut text).map_err(|error| error.to_string())?;
    String::from_utf8(text.0).map_err(|error| error.to_string())
}

fn as_picture(map: &Transformation, states: Labels, kind: &str) -> Result<String, String> {
    let drawing =
        DrawOptions::new().labels(states).draw(map).map_err(|refusal| refusal.to_string())?;
    Ok(if kind == "tikz" { drawing.tikz().to_string() } else { drawing.svg().to_string() })
}
