//! Finds round brackets that only group some trees, where a cycle of them may have been meant.

use super::lexer::{Lexeme, lexemes};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Severity, Span};
use crate::limits::MAX_ERRORS;
use crate::syntax::ast::{Node, NodeKind};
use crate::syntax::driver::derivation;

/// A warning for each group such as `([1,2] [3,4])`. In `([1,2][3,4])^2` the brackets have a purpose.
pub(crate) fn doubtful_groups(expression: &str) -> Vec<Diagnostic> {
    let lexemes = lexemes(expression, &|_| false);
    let warning = |at: usize| {
        let [(open, Lexeme::Open, _), (start, Lexeme::Word, end), (_, Lexeme::Close, close)] =
            *lexemes.get(at..at + 3)?
        else {
            return None;
        };
        let word = &expression[start..end];
        let is_raised =
            matches!(lexemes.get(at + 3), Some((_, Lexeme::Caret | Lexeme::Superscript, _)));
        if is_raised && !word.contains(char::is_whitespace) {
            return None;
        }
        let commas =
            gaps_between_trees(word)?.into_iter().map(|gap| Edit::replace(gap.shifted(start), ","));
        let group = Span::new(open, close);
        let message = "these round brackets only group, and make no cycle";
        let warning = Diagnostic::new(
            Code::MissingSeparator,
            message,
            group,
            "there is no comma between these trees",
        )
        .fix(Fix::new("make a cycle", commas))
        .fix(Fix::replace("leave out the round brackets", group, word));
        Some(Diagnostic { severity: Severity::Warning, ..warning })
    };
    (0..lexemes.len()).filter_map(warning).take(MAX_ERRORS).collect()
}

/// The gaps between the components of `word`, if it has several and none is a cycle.
fn gaps_between_trees(word: &str) -> Option<Vec<Span>> {
    let ast = derivation(word)?;
    let trees: Vec<Node<'_>> = ast.components().collect();
    if trees.len() < 2 || trees.iter().any(|tree| tree.kind() == NodeKind::Cycle) {
        return None;
    }
    Some(trees.windows(2).map(|pair| Span::new(pair[0].span().end, pair[1].span().start)).collect())
}
