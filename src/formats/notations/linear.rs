//! Ganyushkin and Mazorchuk's linear notation.

use std::io::{self, Write};

use crate::emit::Punctuation;
use crate::formats::assemble::Repeats;
use crate::formats::driver::Input;
use crate::formats::grammars::linear::WordParser;
use crate::{Emitter, Error, Style, Transformation};

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let mut pairs = Vec::new();
    input.parse(|symbols| WordParser::new().parse(&mut pairs, symbols))?;
    input.pairs(pairs.iter().copied(), Repeats::Never)
}

pub(super) fn write(
    emitter: &mut Emitter,
    map: &Transformation,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let marks = Punctuation { between_branches: b',', before_root: b';', belts: false };
    emitter.write_with(marks, Style::Paper, map, sink)
}
