//! The commands and environments of which one thing is known: they set their text as LaTeX does,
//! and so do not show it as code. Those that mean more to us are in `commands`.

use super::commands::{Command, Environment};

/// Whether the command of this `name` is a letter, which may be a variable.
#[rustfmt::skip]
pub(crate) fn is_letter(name: &str) -> bool {
    matches!(name.strip_prefix("var").unwrap_or(name),
        "alpha" | "beta" | "gamma" | "delta" | "epsilon" | "zeta" | "eta" | "theta" | "iota" | "kappa"
        | "lambda" | "mu" | "nu" | "xi" | "pi" | "rho" | "sigma" | "tau" | "upsilon" | "phi" | "chi"
        | "psi" | "omega" | "Gamma" | "Delta" | "Theta" | "Lambda" | "Xi" | "Pi" | "Sigma" | "Upsilon"
        | "Phi" | "Psi" | "Omega" | "ell" | "imath" | "jmath")
}

/// Whether the command of this `name` puts a mark on a letter.
#[rustfmt::skip]
pub(crate) fn is_accent(name: &str) -> bool {
    matches!(name,
        "bar" | "overline" | "hat" | "widehat" | "tilde" | "widetilde" | "check" | "dot" | "vec")
}

/// Whether LaTeX or a common package has a command of this `name`.
#[rustfmt::skip]
pub(crate) fn is_common_command(name: &str) -> bool {
    let is_sign = !name.starts_with(|c: char| c.is_ascii_alphabetic());
    is_sign || Command::named(name).is_some() || is_letter(name) || is_accent(name) || matches!(name,
        "part" | "chapter" | "section" | "subsection" | "subsubsection" | "paragraph" | "subparagraph"
        | "title" | "subtitle" | "author" | "thanks" | "caption" | "captionof" | "subcaption" | "subfloat"
        | "footnote" | "footnotetext" | "marginpar" | "todo" | "cite" | "citep" | "citet" | "index"
        | "frame" | "frametitle" | "framesubtitle" | "note" | "texorpdfstring" | "hyperref" | "enquote"
        | "makebox" | "framebox" | "parbox" | "raisebox" | "scalebox" | "resizebox" | "rotatebox"
        | "centerline" | "centering" | "noindent" | "par" | "smallskip" | "medskip" | "bigskip"
        | "vspace" | "multicolumn" | "multirow" | "makecell" | "shortstack" | "toprule" | "midrule"
        | "textsuperscript" | "textsubscript" | "ifthenelse" | "node" | "draw"
        | "frac" | "dfrac" | "tfrac" | "binom" | "sqrt" | "overset" | "underset" | "stackrel" | "substack"
        | "overbrace" | "underbrace" | "xrightarrow" | "xleftarrow" | "xmapsto" | "operatorname"
        | "mathcal" | "mathbb" | "mathfrak" | "mathscr" | "mathclap" | "cancel" | "lefteqn"
        | "question" | "arrow" | "ar" | "tcbox" | "choice" | "CorrectChoice" | "task")
}

/// Whether LaTeX or a common package has an environment of this `name` that sets its text. The
/// usual names of theorems count too, since another file often defines those.
#[rustfmt::skip]
pub(crate) fn is_text_environment(name: &str) -> bool {
    let known = Environment::named(name);
    matches!(known, Some(Environment::Formula | Environment::Matrix | Environment::Document))
        || matches!(name.trim_end_matches('*'),
        "abstract" | "appendix" | "appendices" | "titlepage" | "thebibliography" | "center" | "flushleft"
        | "flushright" | "quote" | "quotation" | "verse" | "itemize" | "enumerate" | "description" | "list"
        | "compactitem" | "compactenum" | "tasks" | "minipage" | "multicols" | "landscape" | "sloppypar"
        | "small" | "footnotesize" | "figure" | "subfigure" | "wrapfigure" | "table" | "tabular"
        | "tabularx" | "longtable" | "tabbing" | "picture" | "tikzpicture" | "tikzcd" | "scope"
        | "framed" | "mdframed" | "tcolorbox" | "algorithm" | "algorithmic"
        | "aligned" | "alignedat" | "gathered" | "split" | "cases" | "dcases"
        | "subequations" | "multlined" | "frame" | "block" | "alertblock" | "exampleblock" | "columns"
        | "column" | "overprint" | "overlayarea" | "onlyenv" | "uncoverenv" | "visibleenv"
        | "theorem" | "thm" | "lemma" | "lem" | "proposition" | "prop" | "corollary" | "cor" | "claim"
        | "conjecture" | "conj" | "fact" | "observation" | "definition" | "defn" | "dfn" | "notation"
        | "remark" | "remarks" | "rem" | "rmk" | "note" | "proof" | "example" | "examples" | "ex"
        | "exercise" | "exercises" | "problem" | "question" | "questions" | "parts" | "choices"
        | "solution" | "answer" | "hint" | "restatable")
}

/// Whether the command of this `name` is a relation other than equality, or joins two statements.
#[rustfmt::skip]
pub(crate) fn is_relation(name: &str) -> bool {
    matches!(name,
        "in" | "notin" | "ni" | "le" | "leq" | "leqslant" | "ge" | "geq" | "geqslant" | "lt" | "gt" | "ll"
        | "gg" | "nleq" | "ngeq" | "prec" | "preceq" | "succ" | "succeq" | "sim" | "nsim" | "simeq"
        | "cong" | "ncong" | "approx" | "equiv" | "propto" | "mid" | "nmid" | "perp" | "parallel"
        | "subset" | "subseteq" | "subsetneq" | "supset" | "supseteq" | "supsetneq" | "sqsubseteq"
        | "triangleleft" | "trianglelefteq" | "lhd" | "unlhd" | "models" | "vdash" | "colon"
        | "to" | "gets" | "mapsto" | "longmapsto" | "rightarrow" | "longrightarrow" | "leftarrow"
        | "leftrightarrow" | "hookrightarrow" | "twoheadrightarrow" | "leadsto" | "rightsquigarrow"
        | "Rightarrow" | "Longrightarrow" | "Leftarrow" | "Longleftarrow" | "Leftrightarrow"
        | "Longleftrightarrow" | "implies" | "impliedby" | "iff" | "therefore" | "because" | "land" | "lor"
        | "eqno" | "leqno" | "qed" | "qedhere" | "checkmark")
}

/// Whether the command of this `name` stands between two operands, and is no product of maps.
#[rustfmt::skip]
pub(crate) fn is_other_operator(name: &str) -> bool {
    matches!(name,
        "times" | "star" | "bullet" | "oplus" | "otimes" | "cup" | "cap" | "sqcup" | "vee" | "wedge"
        | "setminus" | "pm" | "wr" | "rtimes" | "ltimes" | "cdots" | "dots" | "ldots")
}

/// Whether the styling command of this `name` leaves a letter the same letter. Another font may
/// make another name of it, and another slide another equation.
#[rustfmt::skip]
pub(crate) fn is_highlight(name: &str) -> bool {
    matches!(name,
        "color" | "textcolor" | "mathcolor" | "boxed" | "alert" | "structure" | "hl" | "smash"
        | "ensuremath" | "mathord" | "mathbin" | "displaystyle" | "textstyle" | "scriptstyle" | "uncover"
        | "visible" | "onslide" | "pause" | "small" | "footnotesize" | "large" | "Large")
}
