//! The attractor-cycle notation, as one format among the others. The core reads and writes it.

use crate::formats::rules::{
    Brackets, Comments, Ending, FormatRules, Language, LineRules, NextLine, Start, WrappedCycles,
};

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`(1,[[4|5,3],2])`",
    lists_every_point: false,
    language: Language::Plain,
    lines: LineRules {
        comments: Comments::Hash,
        has_prompts: false,
        backslash_joins: true,
        brackets: Brackets::RoundAndSquare,
        ending: Ending::Line,
        goes_on_after: b"",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Refused,
        allows_for_lost_comma: true,
        next_line: NextLine {
            round: Start::Value,
            square: Start::Item,
            brace: Start::Nothing,
            letter: Start::Value,
            may_be_key: false,
            may_be_field: false,
        },
    },
};
