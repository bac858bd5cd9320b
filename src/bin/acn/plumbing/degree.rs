//! `--common-degree`, which has all the maps of the inputs act on the same points.

use std::io::{self, Read};

use attractor_cycle::Format;
use clap::Args;

use super::console::{Console, Outcome, Stop};
use super::input::{Input, Reading};

#[derive(Args)]
pub struct CommonDegree {
    /// Let every map, named or not, act on as many points as the largest map of all the inputs has
    #[arg(long)]
    common_degree: bool,
}

impl CommonDegree {
    /// How to read the `inputs`. To find their degree they are read once before, and so a stream among
    /// them is held in memory.
    pub fn reading(
        &self,
        console: &Console,
        inputs: &mut [Input],
        format: Format,
        reading: &Reading,
    ) -> Outcome<Reading> {
        let mut reading = reading.clone();
        if reading.degree.is_some() {
            console.warn_if_given("common_degree", "--degree gives every map its degree");
        } else if self.common_degree {
            inputs.iter_mut().try_for_each(hold)?;
            reading.degree = inputs.iter().map(|input| largest(input, format, &reading)).max();
        }
        Ok(reading)
    }
}

fn hold(input: &mut Input) -> Outcome {
    let mut bytes = Vec::new();
    let read = match &*input {
        Input::Stdin => io::stdin().read_to_end(&mut bytes),
        Input::File(path, _) if path.exists() && !path.is_file() => {
            std::fs::File::open(path).and_then(|mut pipe| pipe.read_to_end(&mut bytes))
        }
        _ => return Ok(()),
    };
    let name = input.name();
    read.map_err(|error| Stop::io("read", &name, &error))?;
    *input = Input::Held { name, bytes };
    Ok(())
}

/// The largest degree in an input. Its faults will be reported when it is read again.
fn largest(input: &Input, format: Format, reading: &Reading) -> u32 {
    let Ok(opened) = input.read(format, reading) else { return 0 };
    let mut parser = reading.parser();
    let mut degree = 0;
    for batch in opened.text.reader.flatten() {
        let entries = batch.records().flat_map(|record| record.entries(&mut parser));
        let maps = entries.flat_map(|entry| entry.maps.unwrap_or_default());
        degree = maps.map(|map| map.degree()).fold(degree, u32::max);
    }
    degree
}
