//! The ways in which people misunderstand the notation, where the arrows that they draw do not tell
//! what they mean, or where a slip may be beside them. The likelier come first.

use super::{SearchedRow, computed};
use crate::diagnostic::{Edit, FixKind};
use crate::repair::lenient::rules::Missed;

pub(super) struct Misconception {
    /// What its fix does.
    pub(super) fix: &'static str,
    /// What sets that fix apart, if other code must know it.
    pub(super) kind: Option<FixKind>,
    pub(super) undo: Undo,
    pub(super) credence: Credence,
    /// A remark for an error whose first fix this is.
    pub(super) note: Option<&'static str>,
    /// A text with this misconception, and the same after the fix.
    #[cfg_attr(not(test), expect(dead_code, reason = "it is for readers, and a test runs it"))]
    pub(super) example: [&'static str; 2],
}

pub(super) enum Undo {
    /// In the language of `rule`. At each place, the first that fits is used.
    Rules(&'static [&'static str]),
    Computed(fn(&SearchedRow<'_>) -> Vec<Edit>),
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
    /// It rewrites much on little evidence. It comes after all else, and nothing can follow it.
    LastResort,
}

const PLAIN: Misconception = Misconception {
    fix: "",
    kind: None,
    undo: Undo::Rules(&[]),
    credence: Credence::Modest,
    note: None,
    example: [""; 2],
};

pub(super) static TABLE: &[Misconception] = &[
    Misconception {
        fix: "use commas",
        undo: Undo::Rules(&["{M} → {L}", "[B t] → [B,t]", "{G} → {L}"]),
        example: ["(1 2 3)", "(1,2,3)"],
        ..PLAIN
    },
    Misconception {
        fix: "put in the separators",
        undo: Undo::Rules(&["{M} → {L}", "[N t] → [B,t]", "[N,p] → [B,p]"]),
        example: ["[1|2 3 4]", "[1|2|3,4]"],
        ..PLAIN
    },
    Misconception {
        fix: "delete the trailing comma",
        undo: Undo::Rules(&["t,} → t}"]),
        example: ["(1,2,)(3,4,)", "(1,2)(3,4)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::CycleCloses.remedy(),
        undo: Undo::Computed(computed::closed_cycles),
        credence: Credence::ExplainsRepeats,
        note: Some(Missed::CycleCloses.sentence()),
        example: ["(1,2,1)([5,3],4,3)", "(1,2)([5,3],4)"],
        ..PLAIN
    },
    Misconception {
        fix: "if the word counts from 0, add 1 to every point",
        undo: Undo::Computed(computed::counted_from_zero),
        kind: Some(FixKind::Renumber),
        example: ["(0,1)", "(1,2)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::Bars.remedy(),
        undo: Undo::Computed(computed::sets_of_branches),
        credence: Credence::Distinct,
        note: Some(Missed::Bars.sentence()),
        example: ["[{1,[2,3]},4]", "[1|[2,3],4]"],
        ..PLAIN
    },
    Misconception {
        fix: "make the last point the target",
        undo: Undo::Rules(&["[t|p] → [t,p]", "[B|p] → [B,p]"]),
        example: ["[1|2|3]", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "put bars between the branches, and a comma before their target",
        undo: Undo::Rules(&["[L|p] → [B,p]"]),
        note: Some("SgpDec 0.9.6 and earlier wrote `[1,2|3]` for `[1|2,3]`"),
        example: ["[1,2|3]", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "give each belt its own brackets",
        undo: Undo::Rules(&["[t,L| → [[t,L]|", "|t,L| → |[t,L]|", "|t,L,p] → |[t,L],p]"]),
        example: ["[1,2|3,4]", "[[1,2]|3,4]"],
        ..PLAIN
    },
    Misconception {
        fix: "put the branches and their target in square brackets",
        undo: Undo::Rules(&["(B,p) → [B,p]", "(B,p → ([B,p]", ",B,p → ,[B,p]"]),
        example: ["(1|2,3,4)", "([1|2,3],4)"],
        ..PLAIN
    },
    Misconception {
        fix: "remove the outer brackets",
        undo: Undo::Rules(&["^{C} → C", "<{K}> → K"]),
        example: ["[[1,2](3,4)]", "[1,2](3,4)"],
        ..PLAIN
    },
    Misconception {
        fix: "make it a belt",
        undo: Undo::Rules(&["~(L) → [L]"]),
        example: ["((1,2),3)", "([1,2],3)"],
        ..PLAIN
    },
    Misconception {
        fix: "separate the digits",
        kind: Some(FixKind::Split),
        undo: Undo::Computed(computed::digits_run_together),
        note: Some("points need commas between them: `123` is one point, and `1,2,3` is three"),
        example: ["(123)", "(1,2,3)"],
        ..PLAIN
    },
    Misconception {
        fix: Missed::FixedUnwritten.remedy(),
        undo: Undo::Rules(&["^o →", "[t] → t", "(t) → t"]),
        note: Some(Missed::FixedUnwritten.sentence()),
        example: ["(1)(2,[3])", "(2,3)"],
        ..PLAIN
    },
    Misconception {
        fix: "make a cycle",
        undo: Undo::Rules(&["<t,L> → (t,L)", "<M> → (L)", "<B,p,L> → ([B,p],L)"]),
        example: ["1,2", "(1,2)"],
        ..PLAIN
    },
    Misconception {
        fix: "make a tree",
        undo: Undo::Rules(&["<t,L> → [t,L]", "<M> → [L]", "<N p> → [B,p]", "<B> → [L]"]),
        example: ["1|2 3", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "put it all in brackets",
        undo: Undo::Rules(&["<p → (p", "^p> → p)"]),
        example: ["1,,2", "(1,,2)"],
        ..PLAIN
    },
    Misconception {
        fix: "write the identity",
        undo: Undo::Rules(&["<p> → ()"]),
        example: ["3", "()"],
        ..PLAIN
    },
    Misconception {
        fix: "write out the constant map",
        undo: Undo::Computed(computed::constant_map),
        example: ["3", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "multiply them from left to right",
        undo: Undo::Computed(computed::product),
        kind: Some(FixKind::Product),
        credence: Credence::LastResort,
        example: ["(1,2)(2,3)", "(1,3,2)"],
        ..PLAIN
    },
    Misconception {
        fix: "finish the word",
        undo: Undo::Computed(computed::cut_off),
        kind: Some(FixKind::Finish),
        credence: Credence::LastResort,
        example: ["(1,[2|", "(1,[2|3,4])"],
        ..PLAIN
    },
];
