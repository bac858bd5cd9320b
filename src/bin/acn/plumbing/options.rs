//! The options that several commands share.

use std::hash::{BuildHasher, RandomState};

use attractor_cycle::{Format, Style};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Args, Clone, Copy)]
pub struct Styling {
    /// The order of canonical words: as in the paper, or as SgpDec prints them
    #[arg(long, default_value = "paper", value_parser = style_parser())]
    pub style: Style,
}

#[derive(Args, Clone, Copy)]
pub struct Notation {
    /// The notation to read; it is never guessed
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    pub from: Format,
}

pub fn style_parser() -> impl TypedValueParser<Value = Style> {
    PossibleValuesParser::new(["paper", "sgpdec"])
        .map(|name| if name == "paper" { Style::Paper } else { Style::SgpDec })
}

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).map(|name| Format::from_name(&name).unwrap_or_default())
}

/// A seed that differs from run to run, for when `--seed` is left out.
pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0)
}
