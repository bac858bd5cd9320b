//! The crate's public library, for the page's worker. It converts values and errors, and holds no
//! rule of the notation. `page/protocol.ts` has the same types.

mod input;
mod offsets;
mod output;
mod problems;
mod reading;
mod shown;
mod trace;
mod view;

use attractor_cycle::diagnostic::Span;
use attractor_cycle::document::Expected;
use attractor_cycle::{Format, Transformation};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;

use input::Input;
use problems::Problem;
use reading::Reading;
use view::View;

/// The most characters of a word that stands in a sentence.
const LONGEST_REMARK: usize = 60;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Formats,
    Analyse {
        input: Input,
        meant: Option<Input>,
    },
    Write {
        input: Input,
        to: String,
    },
    /// The text for a table of images, in the format and the style of `input`.
    Spell {
        input: Input,
        images: Vec<u32>,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Analysis {
    problems: Vec<Problem>,
    /// What is to be said of the text as a whole.
    notice: Option<String>,
    /// How many equations were not checked.
    unchecked: usize,
    /// Whether the table may replace the text.
    is_one_map: bool,
    /// Whether another place of the cursor may show another map.
    follows_cursor: bool,
    /// The word of the map that a valid word would be as a list of images.
    as_list: Option<String>,
    view: Option<View>,
    /// What is to be said of the map that was meant.
    verdict: Option<String>,
}

/// Answers one request. Both are in JSON.
#[wasm_bindgen]
pub fn answer(request: &str) -> Result<String, String> {
    let answer = match serde_json::from_str(request).map_err(|error| error.to_string())? {
        Request::Formats => {
            serde_json::to_string(&Format::ALL.iter().map(|it| it.name()).collect::<Vec<_>>())
        }
        Request::Analyse { input, meant } => {
            serde_json::to_string(&analyse(&input, meant.as_ref()))
        }
        Request::Write { input, to } => serde_json::to_string(&output::write(&input, &to)),
        Request::Spell { input, images } => serde_json::to_string(&output::spell(&input, images)),
    };
    answer.map_err(|error| error.to_string())
}

fn analyse(input: &Input, meant: Option<&Input>) -> Analysis {
    let mut reading = Reading::of(input);
    let is_one_map = reading.is_one_map(input);
    let verdict = meant.map(|meant| match expected(meant) {
        Ok(expected) => compare(input, &mut reading, &expected).to_owned(),
        Err(why) => format!("This cannot be read: {why}."),
    });
    Analysis {
        problems: problems::of(input, &reading.faults),
        notice: reading.notice(input),
        unchecked: reading.unchecked,
        is_one_map,
        follows_cursor: input.kind().is_some(),
        as_list: as_list(input, &reading),
        view: reading.chosen.as_ref().map(|it| View::of(it, input, reading.largest_degree)),
        verdict,
    }
}

/// `[2,3,1]` is a word, and also the list of another map's images.
fn as_list(input: &Input, reading: &Reading) -> Option<String> {
    let is_belt =
        input.text.trim_start().strip_prefix('[').is_some_and(|it| !it.contains(['[', '|', '(']));
    if input.kind().is_some() || !is_belt || reading.chosen.is_none() {
        return None;
    }
    let list = Reading::of(&input.in_format(Format::Images)).chosen?;
    Some(shown::clipped(&list.map.to_word(input.style()), LONGEST_REMARK))
}

fn expected(meant: &Input) -> Result<Transformation, String> {
    let reading = Reading::of(meant);
    let fault = reading.faults.iter().find(|fault| fault.is_error());
    match (fault, reading.chosen) {
        (None, Some(_)) if reading.maps > 1 => {
            Err("it has several maps, and the word is compared with one".to_owned())
        }
        (None, Some(chosen)) => Ok(chosen.map),
        (fault, _) => {
            Err(fault.or(reading.faults.first()).map(|it| it.message.clone()).unwrap_or_default())
        }
    }
}

/// Says whether the map is the `expected` one. A text of one map gets the faults of that comparison.
fn compare(input: &Input, reading: &mut Reading, expected: &Transformation) -> &'static str {
    let map = reading.chosen.as_ref().map(|chosen| &chosen.map);
    let is_whole_text = input.kind().is_none() || input.format() != Format::Acn && reading.maps < 2;
    if !is_whole_text {
        return match map {
            Some(map) if map == expected => "✓ The map at the cursor is the same map.",
            Some(_) => "✗ The map at the cursor is another map.",
            None => "There is no map to compare with it.",
        };
    }
    if !reading.is_empty() {
        let mut maps = Expected::new();
        maps.push(None, expected.clone(), Span::default());
        reading.faults = input.checker().compare(&input.text, &maps);
    }
    verdict(map, expected)
}

fn verdict(map: Option<&Transformation>, expected: &Transformation) -> &'static str {
    match map {
        Some(map) if map == expected => "✓ It is the same map.",
        Some(_) => "✗ It is another map. The message below the editor shows where.",
        None => "The word is faulty. A fix that gives this map comes first.",
    }
}
