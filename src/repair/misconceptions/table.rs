//! The ways in which people misunderstand the notation. The likelier come first.

use crate::repair::arrows::UNION;

pub(super) struct Misconception {
    /// What its fix is called.
    pub(super) fix: &'static str,
    /// In the language of `rule`. At each place, the first that fits is used.
    pub(super) rules: &'static [&'static str],
    pub(super) finish: Finish,
    /// A text with this misconception, and the same after the fix.
    #[cfg_attr(not(test), expect(dead_code, reason = "it is for readers, and a test runs it"))]
    pub(super) example: [&'static str; 2],
}

/// What is left to do after the rules, where they cannot say it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finish {
    Nothing,
    /// Write the map of all the arrows that the result draws.
    Union,
    /// In the place of each point that was dropped, write its digits as points.
    Digits,
    /// In the place of the point that was dropped, write the constant map to it.
    ConstantMap,
}

pub(super) const TABLE: &[Misconception] = &[
    Misconception {
        fix: "use commas",
        rules: &["{M} → {L}", "[B t] → [B,t]", "{G} → {L}"],
        finish: Finish::Nothing,
        example: ["(1 2 3)", "(1,2,3)"],
    },
    Misconception {
        fix: "put in the separators",
        rules: &["{M} → {L}", "[N t] → [B,t]", "[N,p] → [B,p]"],
        finish: Finish::Nothing,
        example: ["[1|2 3 4]", "[1|2|3,4]"],
    },
    Misconception {
        fix: "delete the trailing comma",
        rules: &["t,} → t}"],
        finish: Finish::Nothing,
        example: ["(1,2,)(3,4,)", "(1,2)(3,4)"],
    },
    Misconception {
        fix: UNION,
        rules: &[
            "^c,c → cc",
            "^c|c → cc",
            "[t,L| → [[t,L]|",
            "|t,L| → |[t,L]|",
            ",t|t,L,p] → ,t|[t,L],p]",
            "[B] → [L]",
        ],
        finish: Finish::Union,
        example: ["[1,3],[2,3]", "[1|2,3]"],
    },
    Misconception {
        fix: "write the components side by side",
        rules: &["^c,c → cc", "^c|c → cc"],
        finish: Finish::Nothing,
        example: ["(1,2),(3,4)", "(1,2)(3,4)"],
    },
    Misconception {
        fix: "put the target inside the branches' brackets",
        rules: &["{{B},p} → [B,p]", "{B},p → [B,p]"],
        finish: Finish::Nothing,
        example: ["[[1|2],3]", "[1|2,3]"],
    },
    Misconception {
        fix: "make the last point the target",
        rules: &["[t|p] → [t,p]", "[B|p] → [B,p]"],
        finish: Finish::Nothing,
        example: ["[1|2|3]", "[1|2,3]"],
    },
    Misconception {
        fix: "put bars between the branches, unlike SgpDec 0.9.6 and earlier",
        rules: &["[L|p] → [B,p]"],
        finish: Finish::Nothing,
        example: ["[1,2|3]", "[1|2,3]"],
    },
    Misconception {
        fix: "give the branches their own brackets",
        rules: &["[B,p, → [[B,p],"],
        finish: Finish::Nothing,
        example: ["[1|2,3,4]", "[[1|2,3],4]"],
    },
    Misconception {
        fix: "give each belt its own brackets",
        rules: &["[t,L| → [[t,L]|", "|t,L| → |[t,L]|", "|t,L,p] → |[t,L],p]"],
        finish: Finish::Nothing,
        example: ["[1,2|3,4]", "[[1,2]|3,4]"],
    },
    Misconception {
        fix: "put the branches and their target in square brackets",
        rules: &["(B,p) → [B,p]", "(B,p → ([B,p]", ",B,p → ,[B,p]"],
        finish: Finish::Nothing,
        example: ["(1|2,3,4)", "([1|2,3],4)"],
    },
    Misconception {
        fix: "send them all to that tree's root",
        rules: &["[B,[t,p]] → [B|t,p]", "[B,[B,p]] → [B|B,p]", "[B,[L,p]] → [B|[L],p]"],
        finish: Finish::Nothing,
        example: ["[1|2,[3,4]]", "[1|2|3,4]"],
    },
    Misconception {
        fix: "put the tree inside the cycle",
        rules: &["^[L,(t,L)] → ([L,t],L)", "^[B,(t,L)] → ([B,t],L)"],
        finish: Finish::Nothing,
        example: ["[1,(2,3)]", "([1,2],3)"],
    },
    Misconception {
        fix: "remove the outer brackets",
        rules: &["^{C} → C"],
        finish: Finish::Nothing,
        example: ["((1,2)(3,4))", "(1,2)(3,4)"],
    },
    Misconception {
        fix: "make it a belt",
        rules: &["~(L) → [L]"],
        finish: Finish::Nothing,
        example: ["((1,2),3)", "([1,2],3)"],
    },
    Misconception {
        fix: "separate the digits",
        rules: &["{p} → {}"],
        finish: Finish::Digits,
        example: ["(123)", "(1,2,3)"],
    },
    Misconception {
        fix: "leave out what moves nothing",
        rules: &["^o →", "[t] → t", "(t) → t"],
        finish: Finish::Nothing,
        example: ["(1)(2,[3])", "(2,3)"],
    },
    Misconception {
        fix: "make a cycle",
        rules: &["<t,L> → (t,L)", "<M> → (L)", "<B,p,L> → ([B,p],L)"],
        finish: Finish::Nothing,
        example: ["1,2", "(1,2)"],
    },
    Misconception {
        fix: "make a tree",
        rules: &[
            "<t,L> → [t,L]",
            "<M> → [L]",
            "<B,p> → [B,p]",
            "<N p> → [B,p]",
            "<B> → [L]",
            "<B,p,L> → [[B,p],L]",
        ],
        finish: Finish::Nothing,
        example: ["1|2,3", "[1|2,3]"],
    },
    Misconception {
        fix: "put it all in brackets",
        rules: &["<p → (p", "^p> → p)"],
        finish: Finish::Nothing,
        example: ["1,,2", "(1,,2)"],
    },
    Misconception {
        fix: "write the identity",
        rules: &["<p> → ()"],
        finish: Finish::Nothing,
        example: ["3", "()"],
    },
    Misconception {
        fix: "write out the constant map",
        rules: &["<p> →"],
        finish: Finish::ConstantMap,
        example: ["3", "[1|2,3]"],
    },
];
