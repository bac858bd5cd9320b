//! The stable name of each kind of fault.

use std::fmt;

/// The one source of every code's page.
const PAGES: &str = include_str!("../../docs/errors.md");

macro_rules! codes {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// A kind of fault. Its name never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name that messages show, such as `"repeated-point"`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    /// A bracket is opened and never closed.
    UnclosedBracket = "unclosed-bracket",
    /// A closing bracket has nothing to close.
    UnopenedBracket = "unopened-bracket",
    /// A bracket of one kind is closed by the other kind.
    MismatchedBracket = "mismatched-bracket",
    /// Two trees have no comma or bar between them.
    MissingSeparator = "missing-separator",
    /// A comma or bar has no tree on one side.
    ExtraSeparator = "extra-separator",
    /// Components have a comma or bar between them.
    SeparatedComponents = "separated-components",
    /// A cycle has one member.
    ShortCycle = "short-cycle",
    /// Square brackets hold fewer than two trees.
    ShortInFlow = "short-in-flow",
    /// More than one point follows parallel branches.
    BeltAfterBranches = "belt-after-branches",
    /// Parallel branches flow into nothing.
    BranchesWithoutTarget = "branches-without-target",
    /// A bar follows a comma within one pair of square brackets.
    BranchesInBelt = "branches-in-belt",
    /// A bar stands directly in a cycle.
    BranchesInCycle = "branches-in-cycle",
    /// Parallel branches flow into a tree rather than a point.
    TreeAsTarget = "tree-as-target",
    /// A cycle stands inside other brackets.
    NestedCycle = "nested-cycle",
    /// `()` is not the whole word.
    IdentityBesideComponent = "identity-beside-component",
    /// A point stands outside all brackets.
    BarePoint = "bare-point",
    /// There is no word at all.
    EmptyWord = "empty-word",
    /// A character only resembles one of the notation's.
    LookAlike = "look-alike",
    /// A word holds LaTeX commands.
    LatexMarkup = "latex-markup",
    /// A word holds a character that cannot be seen.
    InvisibleCharacter = "invisible-character",
    /// Letters stand for a point.
    NamedPoint = "named-point",
    /// A point has a minus sign.
    NegativePoint = "negative-point",
    /// Dots stand for points left out.
    Ellipsis = "ellipsis",
    /// Text is no part of the notation.
    UnexpectedText = "unexpected-text",
    /// The text is in another notation, or is an expression.
    OtherFormat = "other-format",
    /// A point occurs twice.
    RepeatedPoint = "repeated-point",
    /// A point is 0.
    PointZero = "point-zero",
    /// A point is above 4294967295.
    PointTooLarge = "point-too-large",
    /// A point is above the stated degree.
    PointAboveDegree = "point-above-degree",
    /// In strict mode, a belt ends in a tree.
    BeltEndsInTree = "belt-ends-in-tree",
    /// In strict mode, a point has a leading zero.
    LeadingZero = "leading-zero",
    /// A line of a file is text rather than a word.
    Prose = "prose",
    /// GAP may have broken one permutation over two lines.
    WrappedPermutation = "wrapped-permutation",
    /// A backslash joins a line to nothing.
    DanglingBackslash = "dangling-backslash",
    /// Bytes outside a comment are not text.
    InvalidEncoding = "invalid-encoding",
    /// The text breaks the rules of its format.
    MalformedInput = "malformed-input",
    /// An image is not one of the points listed.
    ImageOutOfRange = "image-out-of-range",
    /// One point is given two images.
    ConflictingImages = "conflicting-images",
    /// The rows of a table differ in length.
    UnequalRows = "unequal-rows",
    /// Some point has no image.
    PartialMap = "partial-map",
    /// The text is GAP's summary of a value, not the value.
    AbbreviatedValue = "abbreviated-value",
    /// The text, or what it stands for, is past a limit.
    TooLarge = "too-large",
    /// An expression breaks the rules of its grammar.
    MalformedExpression = "malformed-expression",
    /// An expression uses a name that is not defined.
    UnknownName = "unknown-name",
    /// A name is defined twice.
    DuplicateName = "duplicate-name",
    /// An inverse or a conjugate needs a permutation.
    NotAPermutation = "not-a-permutation",
    /// Most lines of a file look nothing like words.
    NotAWordList = "not-a-word-list",
    /// A valid word is not the map that was expected.
    OtherMap = "other-map",
    /// There is no expected map for a word, or no word for an expected map.
    NoPartner = "no-partner",
    /// A warning that a whole text has no map in it.
    NoMap = "no-map",
    /// The sides of an equation are different maps, or those of an inequation are the same.
    FalseEquation = "false-equation",
    /// An equation between maps was not checked.
    UncheckedEquation = "unchecked-equation",
    /// A comment starts with `acn:`, and asks for nothing that can be done.
    UnknownComment = "unknown-comment",
}

impl Code {
    /// A page of Markdown on this fault, with a wrong and a right example.
    pub fn explanation(self) -> &'static str {
        let page = |section: &'static str| section.strip_prefix(self.name())?.strip_prefix('\n');
        PAGES.split("\n## ").find_map(page).unwrap_or_default().trim()
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
