//! The markup of a marked word that a rewrite must keep, for the document to look and compile as
//! it did.

use crate::diagnostic::Span;
use crate::tex::typesetting::{Dialect, Item, Placed, Styling, items};
use crate::tex::{Command, Cursor, Size};

/// The characters that mean something to TeX, wherever they stand.
const SPECIAL: [char; 8] = ['\\', '$', '{', '}', '&', '^', '_', '#'];

/// The word's styling, each command with the start of what it styles, and all else that TeX acts on
/// and that is not known to be spacing or a symbol.
pub(crate) fn essential(word: &str, dialect: Dialect) -> Vec<&str> {
    let mut kept = Vec::new();
    let mut is_styled = false;
    let mut follows_dollar = false;
    for Placed { item, text, .. } in items(word, dialect) {
        let is_unknown = item == Item::Other && text.starts_with(SPECIAL);
        if is_styled || is_unknown || matches!(item, Item::Styling(_)) {
            kept.push(text);
        }
        // Two dollars side by side are another sign to TeX, so no formula may be emptied.
        let is_dollar = item == Item::Styling(Styling::MathMode);
        if is_dollar && follows_dollar {
            kept.push("$$");
        }
        follows_dollar = is_dollar;
        is_styled = matches!(item, Item::Styling(Styling::Opens | Styling::Switch));
    }
    kept
}

/// The `\left`, `\middle` or `\right` that an item starts with, and where that command lies.
pub(crate) fn paired_size(placed: Placed<'_>) -> Option<(Size, Span)> {
    let first = Cursor::new(placed.text).next()?;
    match Command::named(first.name()?)? {
        Command::Sizing(Size::Fixed) => None,
        Command::Sizing(size) => Some((size, first.span.shifted(placed.span.start))),
        _ => None,
    }
}

/// Whether each `\left` has its `\right` within one group and one formula, and each `\middle`
/// stands between such a pair.
pub(crate) fn are_sizes_paired(word: &str, dialect: Dialect) -> bool {
    // The number of `\left`s that wait in this group, and in each around it.
    let mut waiting = 0;
    let mut outer = Vec::new();
    for placed in items(word, dialect) {
        match (placed.item, paired_size(placed)) {
            (_, Some((Size::Left, _))) => waiting += 1,
            (_, Some(_)) if waiting == 0 => return false,
            (_, Some((Size::Right, _))) => waiting -= 1,
            (Item::Styling(Styling::Opens), _) => outer.push(std::mem::take(&mut waiting)),
            (Item::Styling(Styling::Closes | Styling::MathMode), _) if waiting > 0 => return false,
            (Item::Styling(Styling::Closes), _) => waiting = outer.pop().unwrap_or(0),
            _ => {}
        }
    }
    waiting == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_pair_within_one_group() {
        for word in [r"\left[1\middle|2,\text{$3$}\right]", r"\left(1,\right.\left.2\right)"] {
            assert!(are_sizes_paired(word, Dialect::LATEX), "{word}");
        }
        for word in [r"(2,3\right)", r"[1\middle|2,3]", r"\left(1,\mathbf{2\right)}"] {
            assert!(!are_sizes_paired(word, Dialect::LATEX), "{word}");
        }
    }

    #[test]
    fn an_emptied_formula_is_a_change() {
        for [old, new] in [["(2,3)$(1)$", "(2,3)$$"], ["$(1)$$(2,3)$", "$$$(2,3)$"]] {
            assert_ne!(essential(old, Dialect::LATEX), essential(new, Dialect::LATEX));
        }
    }

    #[test]
    fn styling_is_essential_and_spacing_is_not() {
        let kept = essential(r"\left(\mathbf{1},\,2\foo\right)", Dialect::LATEX);
        assert_eq!(kept, [r"\mathbf{", "1", "}", r"\foo"]);
    }
}
