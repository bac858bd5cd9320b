//! Ganyushkin and Mazorchuk's linear notation.

use std::io::{self, Write};

use crate::emit::Punctuation;
use crate::formats::assemble::Repeats;
use crate::formats::driver::Input;
use crate::formats::rules::{FormatRules, Language};
use crate::{Emitter, Error, Style, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/linear.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`(1,[[4,5;3];2])`",
    lists_every_point: false,
    language: Language::Plain,
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let mut pairs = Vec::new();
    input.parse(|symbols| grammar::WordParser::new().parse(&mut pairs, symbols))?;
    input.pairs(pairs.iter().copied(), Repeats::Never)
}

pub(in crate::formats) fn write(
    emitter: &mut Emitter,
    map: &Transformation,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let marks = Punctuation { between_branches: b',', before_root: b';', belts: false };
    emitter.write_with(marks, Style::Paper, map, sink)
}
