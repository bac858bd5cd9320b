//! The options that several commands share.

use std::hash::{BuildHasher, RandomState};

use attractor_cycle::{Format, ProductOrder, Style};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Args, Clone, Copy)]
pub struct Styling {
    /// How to order branches and where to start a cycle: as the paper does, or as SgpDec does
    #[arg(long, default_value = "paper", value_parser = style_parser())]
    pub style: Style,
}

#[derive(Args, Clone, Copy)]
pub struct Notation {
    /// The notation to read; it is never guessed. Here `latex` is a two-row matrix; for a whole paper, use `--as latex`
    #[arg(long, value_name = "FORMAT", default_value = "acn", value_parser = format_parser())]
    pub from: Format,
}

#[derive(Args, Clone, Copy)]
pub struct Products {
    /// The order of products in an expression, or in a LaTeX or Markdown file that states none; left-to-right means that `ab` applies a first
    #[arg(long, value_name = "ORDER", value_parser = order_parser())]
    pub products: Option<ProductOrder>,
}

fn order_parser() -> impl TypedValueParser<Value = ProductOrder> {
    let names = ProductOrder::ALL.iter().map(|order| order.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub fn style_parser() -> impl TypedValueParser<Value = Style> {
    let names = Style::ALL.iter().map(|style| style.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// A seed that differs from run to run, for when `--seed` is left out.
pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(0)
}
