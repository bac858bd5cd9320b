//! Prints the results that come from no input file.

use attractor_cycle::{Emitter, Format, Style, Transformation};

use crate::plumbing::console::Outcome;
use crate::plumbing::destination::Destination;
use crate::plumbing::progress::Progress;

/// Words are gathered up to about this many bytes, to save calls on the system.
const BUFFER: usize = 1 << 16;

pub fn print(text: &str) -> Outcome {
    Ok(Destination::stdout().send(text.as_bytes())?)
}

/// Prints `total` maps as words, one to a line, as they come.
pub fn print_words(
    maps: impl Iterator<Item = Transformation>,
    total: u64,
    style: Style,
) -> Outcome {
    let mut emitter = Emitter::new(style);
    let mut destination = Destination::maps(Format::Acn);
    let progress = Progress::maps(total);
    let mut maps = maps.fuse();
    let mut buffer = Vec::new();
    loop {
        let mut count = 0;
        while buffer.len() < BUFFER {
            let Some(map) = maps.next() else { break };
            count += 1;
            emitter.write(&map, &mut buffer)?;
            buffer.push(b'\n');
        }
        if count == 0 {
            return Ok(());
        }
        progress.advance(count);
        progress.suspend(|| destination.send(&buffer))?;
        buffer.clear();
    }
}
