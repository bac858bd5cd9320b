//! The rules of the notation that a learner may have missed, each in a sentence.

/// The more surprising come first, since only the first few are told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Missed {
    RootLast,
    LeftToRight,
    TreeInCycle,
    RootStays,
    CycleCloses,
    RoundBrackets,
    BranchesEnd,
    TargetInside,
    OneWriting,
    Bars,
    Commas,
    SideBySide,
    FixedUnwritten,
}

impl Missed {
    /// What a fix does, if no other rule was missed.
    pub(crate) const fn remedy(self) -> &'static str {
        match self {
            Self::RootLast => "write each tree with its root last",
            Self::LeftToRight => "write it from left to right",
            Self::TreeInCycle => "put the tree inside the cycle",
            Self::RootStays => "write the root once",
            Self::CycleCloses => "leave out the last point, as a cycle closes by itself",
            Self::RoundBrackets => "write the cycle in round brackets",
            Self::BranchesEnd => "give the branches their own brackets",
            Self::TargetInside => "put the target inside the branches' brackets",
            Self::OneWriting => "write each point only once",
            Self::Bars => "put bars between the branches, and no braces around them",
            Self::Commas => "write commas for the arrows",
            Self::SideBySide => "write the components side by side",
            Self::FixedUnwritten => "leave out needless brackets and fixed points",
        }
    }

    pub(crate) const fn sentence(self) -> &'static str {
        match self {
            Self::RootLast => "a tree is written with its root last: in `[1|2,3]`, 1 and 2 go to 3",
            Self::LeftToRight => {
                "a word is read from left to right: each point goes to a later one"
            }
            Self::TreeInCycle => {
                "a tree takes its root's place in the cycle: in `([3,1],2)`, 3 flows into the cycle at 1"
            }
            Self::RootStays => "a tree's root stays fixed by itself: `[1,2]` already sends 2 to 2",
            Self::CycleCloses => "a cycle closes by itself: `(1,2)` already sends 2 back to 1",
            Self::RoundBrackets => {
                "a cycle has round brackets: `(1,2)` sends 1 to 2, and 2 back to 1"
            }
            Self::BranchesEnd => {
                "branches end at their target, so they need brackets of their own to go on: `[[1|2,3],4]`"
            }
            Self::TargetInside => {
                "branches stand in square brackets together with their target: `[1|2,3]`"
            }
            Self::OneWriting => {
                "each point is written once, after all that flows into it: `[1|2,3]` sends both 1 and 2 to 3"
            }
            Self::Bars => "branches have bars between them, and no braces around them: `[1|2,3]`",
            Self::Commas => "a comma does the work of an arrow: `[1,2,3]` sends 1 to 2, and 2 to 3",
            Self::SideBySide => {
                "components stand side by side, with nothing between them: `(1,2)[3,4]`"
            }
            Self::FixedUnwritten => "a fixed point is not written, unless something flows into it",
        }
    }
}
