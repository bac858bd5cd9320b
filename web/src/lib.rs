//! The crate's public library, for the page's worker. It converts values and errors, and holds no
//! rule of the notation. `page/protocol.ts` has the same types.

mod controls;
mod input;
mod offsets;
mod output;
mod problems;
mod trace;
mod view;

use attractor_cycle::{Format, Transformation};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::wasm_bindgen;

use input::{Input, Reading};
use problems::Problem;
use view::View;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Formats,
    Analyse { input: Input, meant: Option<Input> },
    Write { input: Input, to: String },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Analysis {
    problems: Vec<Problem>,
    /// What is to be said of the text as a whole.
    notice: Option<String>,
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
    };
    answer.map_err(|error| error.to_string())
}

fn analyse(input: &Input, meant: Option<&Input>) -> Analysis {
    let Reading { map, mut faults, notice } = input.read();
    let verdict = meant.map(|meant| match expected(meant) {
        Ok(expected) => {
            faults = input.check_against(&expected).unwrap_or(std::mem::take(&mut faults));
            verdict(map.as_ref(), &expected).to_owned()
        }
        Err(why) => format!("This cannot be read: {why}."),
    });
    let view = map.map(|map| View::of(&map, input));
    Analysis { problems: problems::of(&input.text, &faults), notice, view, verdict }
}

fn expected(meant: &Input) -> Result<Transformation, String> {
    let Reading { map, faults, notice } = meant.read();
    match (map, notice) {
        (Some(map), None) => Ok(map),
        (Some(_), Some(_)) => {
            Err("it has several maps, and the word is compared with one".to_owned())
        }
        (None, notice) => {
            Err(faults.first().map(|fault| fault.message.clone()).or(notice).unwrap_or_default())
        }
    }
}

fn verdict(map: Option<&Transformation>, expected: &Transformation) -> &'static str {
    match map {
        Some(map) if map == expected => "✓ It is the same map.",
        Some(_) => "✗ It is another map. The message below the editor shows where.",
        None => "The word is faulty. A fix that gives this map comes first.",
    }
}
