//! What the text before or amid a formula does to the mathematics after it.

use crate::equations::chain::Relation;
use crate::tex::{Cursor, Token};

/// The functions that authors set as text.
const FUNCTIONS: [&str; 20] = [
    "of", "ord", "order", "sgn", "sign", "rank", "rk", "im", "ker", "inv", "ad", "supp", "fix",
    "dom", "ran", "tr", "det", "type", "per", "ind",
];
const CONDITIONS: [&str; 6] = ["if", "for", "when", "whenever", "otherwise", "else"];
/// The words that may stand between "suppose" or "let" and its formula.
#[rustfmt::skip]
const FILLERS: [&str; 12] =
    ["that", "que", "dass", "che", "что", "now", "nun", "jetzt", "maintenant", "ahora", "ora", "теперь"];

/// The word with which the `text` before a formula ends, but for those such as "that".
pub(crate) fn word_before(text: &str) -> &str {
    let is_in_name = |c: char| c.is_ascii_alphabetic() || c == '*';
    let environment = text.strip_suffix('}').map(|it| it.trim_end_matches(is_in_name));
    let text = environment.and_then(|it| it.strip_suffix(r"\begin{")).unwrap_or(text);
    let is_opener = |c: char| c.is_whitespace() || matches!(c, '$' | '\\' | '(' | '[');
    let mut words = text.trim_end_matches(is_opener).rsplit(|c: char| !c.is_alphabetic());
    words.find(|word| !FILLERS.contains(word)).unwrap_or_default()
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = String> {
    text.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// Whether what comes `after` it is its argument: it ends in "rank" or "of", or touches a bracket.
pub(super) fn takes_argument(text: &str, after: &str) -> bool {
    let has_bracket = after.trim_start().trim_start_matches(r"\left").starts_with('(');
    let is_function = words(text).next_back().is_some_and(|last| FUNCTIONS.contains(&&*last));
    is_function || has_bracket && text.ends_with(char::is_alphabetic)
}

/// What the `reason` that is set over or under a `=` makes of that. It stays a claim if the reason
/// is words or a reference. A symbol, as in `\stackrel{\sim}{=}`, makes another sign of it.
pub(super) fn annotated_sign(reason: &str) -> Option<Relation> {
    if words(reason).any(|word| word == "def" || word == "df" || word == "triangle") {
        return Some(Relation::Defines);
    }
    let is_text =
        |token: Token<'_>| token.text.starts_with(|c: char| c.is_alphanumeric() || c == '(');
    (Cursor::new(reason).any(is_text) && !reason.contains('?')).then_some(Relation::Equal)
}

pub(super) fn is_modulus(text: &str) -> bool {
    words(text).next().is_some_and(|first| first == "mod" || first == "modulo")
}

pub(super) fn is_condition(text: &str) -> bool {
    words(text).next().is_some_and(|first| CONDITIONS.contains(&&*first))
}
