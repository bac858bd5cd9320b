//! Large things made short enough to read.

use attractor_cycle::diagnostic::printable;
use attractor_cycle::{Labels, Transformation};
use unicode_width::UnicodeWidthStr;

/// This many items of a list are shown, and this many characters of a word.
pub const ITEMS: usize = 20;
pub const WORD: usize = 200;
/// And this many characters of the name of a state.
const NAME: usize = 60;

/// `text` without white space, and without its middle if it is longer than `width`.
pub fn shortened(text: &str, width: usize) -> String {
    elided(text.chars().filter(|c| !c.is_whitespace()), width)
}

/// At most `width` characters, from both ends.
pub fn elided(chars: impl DoubleEndedIterator<Item = char> + Clone, width: usize) -> String {
    if chars.clone().nth(width).is_none() {
        return chars.collect();
    }
    let tail: Vec<char> = chars.clone().rev().take(width / 2).collect();
    chars.take(width / 2).chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// The first of `total` items, and how many there are if that is not all.
pub fn summary(
    items: impl Iterator<Item = impl ToString>,
    total: usize,
    separator: &str,
) -> String {
    let shown = items.take(ITEMS).map(|item| item.to_string()).collect::<Vec<_>>().join(separator);
    if total > ITEMS { format!("{shown}{separator}… {total} in all") } else { shown }
}

pub fn set(points: impl Iterator<Item = impl ToString>, total: usize) -> String {
    format!("{{{}}}", summary(points, total, ","))
}

/// What a point is called on a terminal.
pub fn called(states: &Labels, point: u32) -> String {
    printable(&elided(states.of(point, point).chars(), NAME)).into_owned()
}

/// The spaces that make `text` so many `columns` wide.
pub fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(text.width()))
}

/// The columns of the wider of a point and its image.
pub fn width(map: &Transformation, states: &Labels, x: u32) -> usize {
    called(states, x).width().max(called(states, map.apply(x)).width())
}

/// The points above their images.
pub fn table(map: &Transformation, states: &Labels) -> [String; 2] {
    let row = |value: &dyn Fn(u32) -> u32| {
        let cell = |x| {
            let name = called(states, value(x));
            padding(&name, width(map, states, x)) + &name
        };
        summary((1..=map.degree().max(1)).map(cell), map.degree() as usize, " ")
    };
    [row(&|x| x), row(&|x| map.apply(x))]
}
