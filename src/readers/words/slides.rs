//! A word that Beamer's `\only` changes from slide to slide is read as it stands on the last.

use crate::tex::typesetting::{Dialect, Item, Placed, Styling, items};

/// The items of `word`, without those that are gone on the last slide that it names.
pub(crate) fn last_slide(word: &str, dialect: Dialect) -> impl Iterator<Item = Placed<'_>> {
    let overlays = word.match_indices(r"\only<").filter_map(|(at, _)| overlay(&word[at..]));
    let last = overlays.flat_map(numbers).max().unwrap_or(0);
    // How many groups are open within one that is gone.
    let mut hidden = 0;
    items(word, dialect).filter(move |placed| {
        let is_gone = || overlay(placed.text).is_some_and(|overlay| !reaches(overlay, last));
        match placed.item {
            Item::Styling(Styling::Opens) if hidden > 0 || is_gone() => hidden += 1,
            Item::Styling(Styling::Closes) if hidden > 0 => hidden -= 1,
            _ => {}
        }
        hidden == 0
    })
}

/// The slides of the `\only` that starts `text`, if they are given as numbers.
fn overlay(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(r"\only<")?;
    let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || "-, ".contains(c));
    rest.starts_with('>').then(|| &inside[..inside.len() - rest.len()])
}

fn numbers(overlay: &str) -> impl Iterator<Item = u32> {
    overlay.split(['-', ',', ' ']).filter_map(|number| number.parse().ok())
}

fn reaches(overlay: &str, last: u32) -> bool {
    overlay.trim_end().ends_with('-') || numbers(overlay).any(|slide| slide == last)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alternatives_are_not_joined() {
        let word = r"(\only<1->{1},\only<1,2>{\mathbf{2}}\only<2-3>{3}\only<+>{,4})";
        let is_plain = |placed: &Placed<'_>| !matches!(placed.item, Item::Styling(_));
        let shown: String =
            last_slide(word, Dialect::LATEX).filter(is_plain).map(|it| it.text).collect();
        assert_eq!(shown, "(1,3,4)");
    }
}
