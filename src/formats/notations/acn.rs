//! The attractor-cycle notation, as one format among the others. The core reads and writes it.

use crate::formats::rules::{FormatRules, Language};

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`(1,[[4|5,3],2])`",
    lists_every_point: false,
    language: Language::Plain,
};
