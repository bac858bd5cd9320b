//! What the text amid a formula does to the mathematics after it.

/// The functions that authors set as text.
const FUNCTIONS: [&str; 20] = [
    "of", "ord", "order", "sgn", "sign", "rank", "rk", "im", "ker", "inv", "ad", "supp", "fix",
    "dom", "ran", "tr", "det", "type", "per", "ind",
];
const CONDITIONS: [&str; 6] = ["if", "for", "when", "whenever", "otherwise", "else"];

fn words(text: &str) -> impl DoubleEndedIterator<Item = String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// Whether what follows is its argument, as after "rank" or "the inverse of".
pub(super) fn takes_argument(text: &str) -> bool {
    words(text).next_back().is_some_and(|last| FUNCTIONS.contains(&&*last))
}

pub(super) fn is_condition(text: &str) -> bool {
    words(text).next().is_some_and(|first| CONDITIONS.contains(&&*first))
}
