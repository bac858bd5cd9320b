//! The crate's public library, for the page's worker. It converts values and errors, and holds no
//! rule of the notation. `page/protocol.ts` has the same types.

mod comparison;
mod forms;
mod input;
mod menu;
mod notice;
mod offsets;
mod output;
mod problems;
mod reading;
mod shown;
mod trace;
mod view;

use std::path::PathBuf;

use attractor_cycle::Format;
use attractor_cycle::document::Form;
use serde::{Deserialize, Serialize};
use serde_json::to_string;
use wasm_bindgen::prelude::wasm_bindgen;

use comparison::Comparison;
use forms::Choice;
use input::Input;
use menu::Menu;
use notice::Doubt;
use problems::Problem;
use reading::Reading;
use shown::Shown;
use view::View;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Request {
    Lists,
    /// The form that a file has by its name.
    Open {
        name: PathBuf,
        text: String,
    },
    /// The name under which a text is saved.
    Name {
        input: Input,
    },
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

/// What the switches offer.
#[derive(Serialize)]
struct Lists {
    forms: Vec<Choice>,
    formats: Vec<&'static str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Analysis {
    problems: Vec<Problem>,
    /// How the text was read.
    notice: String,
    doubt: Option<Doubt>,
    /// How many equations were not checked.
    unchecked: usize,
    is_document: bool,
    /// Whether the table may replace the text.
    is_one_map: bool,
    /// Whether another place of the cursor may show another map.
    follows_cursor: bool,
    menu: Menu,
    view: Option<View>,
    comparison: Option<Comparison>,
}

/// Answers one request. Both are in JSON.
#[wasm_bindgen]
pub fn answer(request: &str) -> Result<String, String> {
    let answer = match serde_json::from_str(request).map_err(|error| error.to_string())? {
        Request::Lists => to_string(&Lists {
            forms: forms::all().map(Choice::of).collect(),
            formats: Format::ALL.iter().map(|format| format.name()).collect(),
        }),
        Request::Open { name, text } => {
            to_string(&Form::of_file(&name, &text).map_or(forms::AUTO.to_owned(), forms::name))
        }
        Request::Name { input } => to_string(forms::file_name(input.form())),
        Request::Analyse { input, meant } => to_string(&analyse(&input, meant.as_ref())),
        Request::Write { input, to } => to_string(&Shown::from(output::write(&input, &to))),
        Request::Spell { input, images } => to_string(&Shown::from(output::spell(&input, images))),
    };
    answer.map_err(|error| error.to_string())
}

fn analyse(input: &Input, meant: Option<&Input>) -> Analysis {
    let reading = Reading::of(input);
    Analysis {
        problems: problems::of(input, &reading.faults),
        notice: notice::of(&reading, input),
        doubt: notice::doubt(&reading, input),
        unchecked: reading.counts.unchecked,
        is_document: forms::is_document(input.form()),
        is_one_map: reading.is_one_map(input),
        follows_cursor: input.form() != Form::Word,
        menu: Menu::of(&reading, input),
        view: View::of(&reading, input),
        comparison: meant.map(|meant| Comparison::of(&reading, input, meant)),
    }
}
