//! The one table of what LaTeX's commands and environments are.

use super::arguments::Argument::{self, *};
use crate::syntax::Token;

/// How much room a spacing command takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    None,
    Thin,
    /// So much that it parts two words, or two matrices.
    Wide,
}

/// The part that a sizing command plays. TeX demands that each `\left` has its `\right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Size {
    Left,
    Middle,
    Right,
    Fixed,
}

/// What is known of the outcome of a conditional.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    True,
    False,
    Unknown,
}

/// What a defining command defines, and how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    /// `\def\name#1{body}`
    Primitive,
    /// `\newcommand{\name}[1][default]{body}`
    Command,
    /// `\NewDocumentCommand{\name}{signature}{body}`
    DocumentCommand,
    /// `\let\name=\other`
    Alias,
    /// `\newif\ifname`
    Conditional,
    /// `\newenvironment{name}[1][default]{begin}{end}`
    Environment,
    /// `\NewDocumentEnvironment{name}{signature}{begin}{end}`
    DocumentEnvironment,
    /// `\lstnewenvironment{name}`, perhaps with options before the name.
    VerbatimEnvironment,
    /// `\newtheorem{name}` or `\includecomment{name}`: an environment that sets its text.
    TextEnvironment,
    /// `\CustomVerbatimCommand{\name}`
    VerbatimCommand,
    /// `\newminted[name]{language}`. The name is by default the language and then `code`.
    MintedEnvironment,
    /// `\newmintinline[name]{language}`. The name is by default the language and then this suffix.
    MintedCommand(&'static str),
    /// `\MakeShortVerb{\|}`, and its undoing.
    ShortVerb,
    NoShortVerb,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Spacing(Room, &'static [Argument]),
    /// It sets the size of the delimiter after it.
    Sizing(Size),
    /// After these arguments, it sets the look of the next group or of all that follows.
    Styling(&'static [Argument]),
    /// Styling that leaves math mode, and so may hold the words of a sentence.
    Text,
    /// After these arguments comes inline code.
    Verbatim(&'static [Argument]),
    Definition(Definition),
    /// It speaks of the next command, and does not run it.
    Mention,
    If(Truth),
    /// It turns the conditional after it round.
    Unless,
    Else,
    Fi,
    EndInput,
    Begin,
    End,
    /// `\(` and `\[`, and their partners.
    OpenFormula,
    CloseFormula,
    /// Plain TeX's matrix, whose rows are its argument.
    Matrix,
    /// `\\`, which ends a row or a line.
    RowEnd,
    /// With these arguments, it adds a label, a rule or a brace that says nothing of a map.
    Decoration(&'static [Argument]),
    /// Another spelling of a bracket or a bar.
    Symbol(Token),
    Arrow,
    Dots,
    Product,
    /// `\equiv`, with which some authors name a matrix.
    Identical,
    /// A relation or a mark that sets two formulas apart.
    Punctuation,
}

impl Command {
    /// What the command of this `name`, without its backslash, is.
    #[rustfmt::skip]
    pub(crate) fn named(name: &str) -> Option<Self> {
        use Definition as D;
        Some(match name {
            "!" | "-" | "/" | "negthinspace" | "negmedspace" | "negthickspace" | "allowbreak"
            | "nobreak" | "relax" | "strut" | "mathstrut" => Self::Spacing(Room::None, &[]),
            "linebreak" | "nolinebreak" => Self::Spacing(Room::None, &[OptionalDigit]),
            "vphantom" => Self::Spacing(Room::None, &[Required]),
            "" | " " | "\t" | "," | ";" | ":" | ">" | "thinspace" | "medspace" | "thickspace"
            | "enspace" | "enskip" | "space" | "nobreakspace" => Self::Spacing(Room::Thin, &[]),
            "kern" | "mkern" | "mskip" => Self::Spacing(Room::Thin, &[Length]),
            "mspace" => Self::Spacing(Room::Thin, &[Required]),
            "quad" | "qquad" | "hfill" | "hfil" | "newline" => Self::Spacing(Room::Wide, &[]),
            "hskip" => Self::Spacing(Room::Wide, &[Length]),
            "hspace" | "phantom" | "hphantom" => Self::Spacing(Room::Wide, &[Star, Required]),

            "left" | "mleft" => Self::Sizing(Size::Left),
            "middle" => Self::Sizing(Size::Middle),
            "right" | "mright" => Self::Sizing(Size::Right),
            "big" | "bigl" | "bigm" | "bigr" | "Big" | "Bigl" | "Bigm" | "Bigr" | "bigg" | "biggl"
            | "biggm" | "biggr" | "Bigg" | "Biggl" | "Biggm" | "Biggr" => Self::Sizing(Size::Fixed),

            // `\T` is the macro in which the notation's paper sets its words.
            "T" | "mathbf" | "mathrm" | "mathit" | "mathsf" | "mathtt" | "mathnormal" | "boldsymbol"
            | "bm" | "pmb" | "symbf" | "textbf" | "textit" | "textsf" | "texttt" | "textsl" | "textsc"
            | "textup" | "textmd" | "emph" | "underline" | "uline" | "boxed" | "fbox" | "hl" | "alert"
            | "smash" | "ensuremath" | "mathord" | "mathbin" | "mathrel" | "mathopen" | "mathclose"
            | "mathpunct" | "bf" | "it" | "rm" | "sf" | "tt" | "sl" | "em" | "bfseries" | "itshape"
            | "rmfamily" | "sffamily" | "ttfamily" | "normalfont" | "boldmath" | "tiny" | "scriptsize"
            | "footnotesize" | "small" | "normalsize" | "large" | "Large" | "displaystyle"
            | "textstyle" | "scriptstyle" | "scriptscriptstyle" | "structure" | "only" | "uncover"
            | "visible" | "invisible" | "onslide" | "action" => Self::Styling(&[Overlay]),
            "pause" => Self::Styling(&[OptionalDigit]),
            // Of Beamer's alternatives, the last is read.
            "alt" => Self::Styling(&[Overlay, Required]),
            "temporal" => Self::Styling(&[Overlay, Required, Required]),
            "color" | "textcolor" | "mathcolor" | "colorbox" => Self::Styling(&[Overlay, Optional, Required]),
            "fcolorbox" => Self::Styling(&[Overlay, Optional, Required, Required]),
            "text" | "textrm" | "textnormal" | "mbox" | "hbox" | "intertext" | "shortintertext"
                => Self::Text,

            "verb" | "spverb" => Self::Verbatim(&[Star]),
            "url" | "nolinkurl" | "path" | "Sexpr" | "detokenize" => Self::Verbatim(&[]),
            "lstinline" | "tcboxverb" | "href" => Self::Verbatim(&[Optional]),
            "Verb" | "EscVerb" => Self::Verbatim(&[Star, Optional]),
            "mint" | "mintinline" | "SaveVerb" => Self::Verbatim(&[Star, Optional, Required]),

            "def" | "gdef" | "edef" | "xdef" => Self::Definition(D::Primitive),
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" | "newrobustcmd"
            | "renewrobustcmd" | "providerobustcmd" | "newcommandx" | "DeclareMathOperator"
            | "DeclareTextFontCommand" | "newtcbox" => Self::Definition(D::Command),
            "NewDocumentCommand" | "RenewDocumentCommand" | "ProvideDocumentCommand"
            | "DeclareDocumentCommand" | "NewExpandableDocumentCommand" | "RenewExpandableDocumentCommand"
            | "ProvideExpandableDocumentCommand" | "DeclareExpandableDocumentCommand" | "NewTCBox"
            | "DeclareTCBox" | "NewTotalTCBox" | "DeclareTotalTCBox" | "DeclarePairedDelimiter"
                => Self::Definition(D::DocumentCommand),
            "let" | "NewCommandCopy" | "RenewCommandCopy" | "DeclareCommandCopy" | "LetLtxMacro"
                => Self::Definition(D::Alias),
            "newif" => Self::Definition(D::Conditional),
            "newenvironment" | "renewenvironment" => Self::Definition(D::Environment),
            "NewDocumentEnvironment" | "RenewDocumentEnvironment" | "ProvideDocumentEnvironment"
            | "DeclareDocumentEnvironment" => Self::Definition(D::DocumentEnvironment),
            "lstnewenvironment" | "DefineVerbatimEnvironment" | "CustomVerbatimEnvironment"
            | "RecustomVerbatimEnvironment" | "newtcblisting" | "renewtcblisting" | "NewTCBListing"
            | "RenewTCBListing" | "ProvideTCBListing" | "DeclareTCBListing" | "excludecomment"
            | "excludeversion" => Self::Definition(D::VerbatimEnvironment),
            "newtheorem" | "spnewtheorem" | "declaretheorem" | "newtcbtheorem" | "newtcolorbox"
            | "renewtcolorbox" | "NewTColorBox" | "DeclareTColorBox" | "newmdenv" | "newmdtheoremenv"
            | "newlist" | "includecomment" | "includeversion" | "specialcomment"
                => Self::Definition(D::TextEnvironment),
            "CustomVerbatimCommand" | "RecustomVerbatimCommand" | "DeclareUrlCommand"
                => Self::Definition(D::VerbatimCommand),
            "newminted" => Self::Definition(D::MintedEnvironment),
            "newmint" => Self::Definition(D::MintedCommand("")),
            "newmintinline" => Self::Definition(D::MintedCommand("inline")),
            "MakeShortVerb" | "DefineShortVerb" | "lstMakeShortInline" => Self::Definition(D::ShortVerb),
            "DeleteShortVerb" | "UndefineShortVerb" | "lstDeleteShortInline" => Self::Definition(D::NoShortVerb),
            "string" | "meaning" | "show" | "robustify" | "MakeRobust" => Self::Mention,

            "iftrue" => Self::If(Truth::True),
            "iffalse" => Self::If(Truth::False),
            "if" | "ifx" | "ifcat" | "ifnum" | "ifdim" | "ifodd" | "ifcase" | "ifdefined" | "ifcsname"
            | "ifmmode" | "ifhmode" | "ifvmode" | "ifinner" | "ifvoid" | "ifhbox" | "ifvbox" | "ifeof"
                => Self::If(Truth::Unknown),
            "unless" => Self::Unless,
            "else" => Self::Else,
            "fi" => Self::Fi,
            "endinput" => Self::EndInput,

            "begin" => Self::Begin,
            "end" => Self::End,
            "(" | "[" => Self::OpenFormula,
            ")" | "]" => Self::CloseFormula,
            "matrix" | "pmatrix" => Self::Matrix,
            "\\" | "cr" | "crcr" => Self::RowEnd,
            "{" | "}" | "hline" | "nonumber" | "notag" => Self::Decoration(&[]),
            "label" | "tag" | "noalign" => Self::Decoration(&[Star, Required]),

            "|" | "mid" | "vert" | "lvert" | "rvert" | "textbar" => Self::Symbol(Token::Bar),
            "lbrack" => Self::Symbol(Token::OpenBracket),
            "rbrack" => Self::Symbol(Token::CloseBracket),
            "lparen" => Self::Symbol(Token::OpenParen),
            "rparen" => Self::Symbol(Token::CloseParen),
            "to" | "mapsto" | "longmapsto" | "rightarrow" | "longrightarrow" => Self::Arrow,
            "dots" | "ldots" | "cdots" | "vdots" | "ddots" | "hdots" | "dotsc" | "dotsb" | "dotsm"
            | "dotsi" | "dotso" => Self::Dots,
            "circ" | "cdot" | "times" | "ast" | "star" | "bullet" => Self::Product,
            "equiv" => Self::Identical,
            "in" | "item" | "eqno" | "colon" | "langle" | "rangle" => Self::Punctuation,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Environment {
    /// It holds code, or nothing.
    Verbatim,
    /// It looks verbatim, and a percent sign in it is plain, but its commands are run.
    Typed,
    Formula,
    Matrix,
    Document,
}

impl Environment {
    /// What the environment of this `name`, with or without a star, is.
    #[rustfmt::skip]
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name.trim().trim_end_matches('*') {
            "verbatim" | "spverbatim" | "verbatimtab" | "boxedverbatim" | "verbatimwrite"
            | "comment" | "filecontents" | "lstlisting" | "minted" | "Verbatim" | "BVerbatim"
            | "LVerbatim" | "SaveVerbatim" | "VerbatimOut" | "VerbatimWrite" | "tcblisting"
            | "tcboutputlisting" | "tcbverbatimwrite" | "tcbwritetemp" | "dispListing" | "dispExample"
            | "Sinput" | "Soutput" | "Scode" | "luacode" | "pycode" | "sageblock" | "sagesilent"
            | "sageverbatim" | "sagecommandline" => Self::Verbatim,
            "equation" | "displaymath" | "math" | "align" | "gather" | "multline" | "eqnarray"
            | "alignat" | "flalign" | "IEEEeqnarray" | "dmath" | "empheq" => Self::Formula,
            "alltt" | "semiverbatim" => Self::Typed,
            "document" => Self::Document,
            "array" => Self::Matrix,
            name if name.ends_with("matrix") || name.ends_with("NiceMatrix") => Self::Matrix,
            _ => return None,
        })
    }
}
