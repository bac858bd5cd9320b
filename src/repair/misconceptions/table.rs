//! The ways in which people misunderstand the notation, where the arrows that they draw do not tell
//! what they mean, or where a slip may be beside them. The likelier come first.

use super::{SearchedRow, computed, joints};
use crate::diagnostic::{Edit, FixKind};
use crate::repair::lenient::rules::Missed;

pub(super) struct Misconception {
    /// What its fix does.
    pub(super) fix: &'static str,
    /// What sets that fix apart, if other code must know it.
    pub(super) kind: Option<FixKind>,
    /// The edits that undo it wherever a row has it.
    pub(super) undo: fn(&SearchedRow<'_>) -> Vec<Edit>,
    pub(super) credence: Credence,
    /// A remark for an error whose first fix this is.
    pub(super) note: Option<&'static str>,
    /// A text with this misconception, and the same after the fix.
    #[cfg_attr(not(test), expect(dead_code, reason = "it is for readers, and a test runs it"))]
    pub(super) example: [&'static str; 2],
}

/// How readily a misconception is believed, beside slips that explain the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Credence {
    /// Many a slip looks like it. Beside slips, it is believed only if it saves a move.
    Modest,
    /// No slip looks like it.
    Distinct,
    /// The same, and it says why points repeat. So it comes before a wrong digit.
    ExplainsRepeats,
}

const PLAIN: Misconception = Misconception {
    fix: "",
    kind: None,
    undo: |_| Vec::new(),
    credence: Credence::Modest,
    note: None,
    example: [""; 2],
};

pub(super) static TABLE: &[Misconception] = &[
    Misconception {
        fix: "use commas",
        undo: |it| it.in_each_list(joints::lost_commas),
        example: ["(1 2 3)", "(1,2,3)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::CycleCloses.remedy(),
        undo: computed::closed_cycles,
        credence: Credence::ExplainsRepeats,
        note: Some(Missed::CycleCloses.sentence()),
        example: ["(1,2,1)([5,3],4,3)", "(1,2)([5,3],4)"],
        ..PLAIN
    },
    Misconception {
        fix: "if the word counts from 0, add 1 to every point",
        undo: computed::counted_from_zero,
        kind: Some(FixKind::Renumber),
        example: ["(0,1)", "(1,2)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::Bars.remedy(),
        undo: computed::sets_of_branches,
        kind: Some(FixKind::Bar),
        credence: Credence::Distinct,
        note: Some(Missed::Bars.sentence()),
        example: ["[{1,[2,3]},4]", "[1|[2,3],4]"],
    },
    Misconception {
        fix: "put bars between the branches, and a comma before their target",
        undo: |it| it.in_each_list(joints::exchanged_separators),
        note: Some("SgpDec 0.9.6 and earlier wrote `[1,2|3]` for `[1|2,3]`"),
        example: ["[1,2|3]", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "give each belt its own brackets",
        undo: |it| it.in_each_list(joints::bare_belts),
        example: ["[1,2|3,4]", "[[1,2]|3,4]"],
        ..PLAIN
    },
    Misconception {
        fix: "remove the outer brackets",
        undo: |it| it.in_each_list(joints::outer_brackets),
        example: ["[[1,2](3,4)]", "[1,2](3,4)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::FixedUnwritten.remedy(),
        undo: computed::idle_brackets,
        note: Some(Missed::FixedUnwritten.sentence()),
        example: ["(1)(2,[3])", "(2,3)"],
        ..PLAIN
    },
];
