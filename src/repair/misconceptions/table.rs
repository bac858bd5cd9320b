//! The ways in which people misunderstand the notation. The likelier come first. Trees that are
//! written from their roots are not here, as the search reads those in a dialect of its own.

use super::{Subject, computed};
use crate::diagnostic::Edit;
use crate::repair::arrows::UNION;

pub(crate) struct Misconception {
    /// What its fix does.
    pub(super) fix: &'static str,
    pub(super) undo: Undo,
    pub(crate) nature: Nature,
    /// A remark for an error that offers the fix.
    pub(crate) note: Option<&'static str>,
    /// A text with this misconception, and the same after the fix.
    #[cfg_attr(not(test), expect(dead_code, reason = "it is for readers, and a test runs it"))]
    pub(super) example: [&'static str; 2],
}

pub(super) enum Undo {
    /// In the language of `rule`. At each place, the first that fits is used.
    Rules(&'static [&'static str]),
    Computed(fn(&Subject<'_>) -> Vec<Edit>),
}

/// What sets a misconception's fix apart from a plain rewriting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    Plain,
    /// It mends repeated points, and comes before a wrong digit that would do so.
    MendsRepeats,
    /// The same, by writing the map of all the arrows that the row draws.
    Union,
    /// It writes the product of the components. It is offered last, but always.
    Product,
    /// It adds to the end of the word, and is offered only where nothing else is as cheap.
    Finishes,
    /// It turns round each tree of a word that was written from its roots.
    TurnsTrees,
    /// It reads braces as a set. No slip looks like that.
    Sets,
    /// It changes every point.
    Renumbers,
    /// It drops points, which is dearer if one may be several digits run together.
    DropsPoints,
    /// In the place of each point that its rules drop, it writes the digits as points.
    SeparatesDigits,
    /// In the place of the point that its rules drop, it writes the constant map to it.
    WritesConstantMap,
}

impl Nature {
    /// Whether many a slip looks like it. Beside slips, it is then believed only if it saves a move.
    pub(crate) fn resembles_slips(self) -> bool {
        !matches!(self, Self::MendsRepeats | Self::Sets | Self::Finishes | Self::TurnsTrees)
    }
}

const PLAIN: Misconception = Misconception {
    fix: "",
    undo: Undo::Rules(&[]),
    nature: Nature::Plain,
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
        fix: "leave out the last point, as a cycle closes by itself",
        undo: Undo::Computed(computed::closed_cycles),
        nature: Nature::MendsRepeats,
        example: ["(1,2,1)([5,3],4,3)", "(1,2)([5,3],4)"],
        ..PLAIN
    },
    Misconception {
        fix: UNION,
        undo: Undo::Computed(computed::separate_arrows),
        nature: Nature::Union,
        example: ["[1,3][2,3]", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: UNION,
        undo: Undo::Rules(&[
            "^c,c → cc",
            "^c|c → cc",
            "[t,L| → [[t,L]|",
            "|t,L| → |[t,L]|",
            ",t|t,L,p] → ,t|[t,L],p]",
            "[B] → [L]",
        ]),
        nature: Nature::Union,
        example: ["[1,3],[2,3]", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "if the word counts from 0, add 1 to every point",
        undo: Undo::Computed(computed::counted_from_zero),
        nature: Nature::Renumbers,
        example: ["(0,1)", "(1,2)"],
        ..PLAIN
    },
    Misconception {
        fix: "put bars between the branches, and no braces around them",
        undo: Undo::Computed(computed::sets_of_branches),
        nature: Nature::Sets,
        example: ["[{1,[2,3]},4]", "[1|[2,3],4]"],
        ..PLAIN
    },
    Misconception {
        fix: "write the components side by side",
        undo: Undo::Rules(&["^c,c → cc", "^c|c → cc"]),
        example: ["(1,2),(3,4)", "(1,2)(3,4)"],
        ..PLAIN
    },
    Misconception {
        fix: "put the target inside the branches' brackets",
        undo: Undo::Rules(&["{{B},p} → [B,p]", "{B},p → [B,p]"]),
        example: ["[[1|2],3]", "[1|2,3]"],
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
        fix: "give the branches their own brackets",
        undo: Undo::Rules(&["[B,p, → [[B,p],"]),
        example: ["[1|2,3,4]", "[[1|2,3],4]"],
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
        fix: "send them all to that tree's root",
        undo: Undo::Rules(&["[B,[t,p]] → [B|t,p]", "[B,[B,p]] → [B|B,p]", "[B,[L,p]] → [B|[L],p]"]),
        example: ["[1|2,[3,4]]", "[1|2|3,4]"],
        ..PLAIN
    },
    Misconception {
        fix: "put the tree inside the cycle",
        undo: Undo::Rules(&["^[L,(t,L)] → ([L,t],L)", "^[B,(t,L)] → ([B,t],L)"]),
        example: ["[1,(2,3)]", "([1,2],3)"],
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
        undo: Undo::Rules(&["{p} → {}"]),
        nature: Nature::SeparatesDigits,
        example: ["(123)", "(1,2,3)"],
        ..PLAIN
    },
    Misconception {
        fix: "leave out what moves nothing",
        undo: Undo::Rules(&["^o →", "[t] → t", "(t) → t"]),
        nature: Nature::DropsPoints,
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
        undo: Undo::Rules(&[
            "<t,L> → [t,L]",
            "<M> → [L]",
            "<B,p> → [B,p]",
            "<N p> → [B,p]",
            "<B> → [L]",
            "<B,p,L> → [[B,p],L]",
        ]),
        example: ["1|2,3", "[1|2,3]"],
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
        undo: Undo::Rules(&["<p> →"]),
        nature: Nature::WritesConstantMap,
        example: ["3", "[1|2,3]"],
        ..PLAIN
    },
    Misconception {
        fix: "multiply them from left to right",
        undo: Undo::Computed(computed::product),
        nature: Nature::Product,
        example: ["(1,2)(2,3)", "(1,3,2)"],
        ..PLAIN
    },
    Misconception {
        fix: "finish the word",
        undo: Undo::Computed(computed::cut_off),
        nature: Nature::Finishes,
        example: ["(1,[2|", "(1,[2|3,4])"],
        ..PLAIN
    },
];
