//! A text with the switches by which it is read.

use attractor_cycle::diagnostic::{Diagnostic, Span};
use attractor_cycle::document::{Batch, Expected, Reader};
use attractor_cycle::{Format, Parser, Style, Transformation};
use serde::Deserialize;

/// Reading stops after this many faults.
const MOST_FAULTS: usize = 20;

#[derive(Deserialize)]
pub struct Input {
    pub text: String,
    format: String,
    strict: bool,
    style: String,
    degree: Option<u32>,
}

#[derive(Default)]
pub struct Reading {
    /// The first map, unless there is an error.
    pub map: Option<Transformation>,
    pub faults: Vec<Diagnostic>,
    pub notice: Option<String>,
}

impl Input {
    pub fn format(&self) -> Format {
        Format::from_name(&self.format).unwrap_or_default()
    }

    pub fn style(&self) -> Style {
        if self.style == "sgpdec" { Style::SgpDec } else { Style::Paper }
    }

    fn parser(&self) -> Parser {
        Parser::new().strict(self.strict).degree(self.degree)
    }

    fn batches(&self) -> Vec<Batch> {
        Reader::from_text(&self.text, self.format()).map_while(Result::ok).collect()
    }

    /// A word is the whole text. Other formats are read as files are, with prompts and names.
    pub fn read(&self) -> Reading {
        if self.format() == Format::Acn {
            return match self.parser().parse(&self.text) {
                Ok(map) => Reading { map: Some(map), ..Reading::default() },
                Err(error) => Reading { faults: error.into_diagnostics(), ..Reading::default() },
            };
        }
        let mut reading = Reading::default();
        let mut count = 0;
        for record in self.batches().iter().flat_map(Batch::records) {
            match record.parse(&mut self.parser()) {
                Ok(maps) => {
                    count += maps.len();
                    reading.map = reading.map.or(maps.into_iter().next());
                }
                Err(error) => reading.faults.extend(error.into_diagnostics()),
            }
            if reading.faults.len() >= MOST_FAULTS {
                break;
            }
        }
        match count {
            _ if !reading.faults.is_empty() => reading.map = None,
            0 => reading.notice = Some("there is no map here".to_owned()),
            1 => {}
            _ => {
                reading.notice =
                    Some(format!("there are {count} maps here, and the first is shown"))
            }
        }
        reading
    }

    /// The faults of the text as one for the `expected` map, unless it holds no map.
    pub fn check_against(&self, expected: &Transformation) -> Option<Vec<Diagnostic>> {
        if self.format() == Format::Acn {
            let result = self.parser().check_against(&self.text, expected);
            return Some(result.err().map(|error| error.into_diagnostics()).unwrap_or_default());
        }
        let mut maps = Expected::new();
        maps.push(None, expected.clone(), Span::default());
        let batches = self.batches();
        let records: Vec<_> = batches.iter().flat_map(Batch::records).collect();
        let mut faults = Vec::new();
        let left = maps.check(&records, &mut self.parser(), |_, fault| faults.push(fault));
        faults.truncate(MOST_FAULTS);
        left.is_empty().then_some(faults)
    }
}
