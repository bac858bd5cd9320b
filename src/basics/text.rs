//! Makes users' text fit to appear in a message.

use std::borrow::Cow;

/// Control and format characters: they take no room, or act on the terminal.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c,
            '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
            | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}'
            | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e0fff}')
}

/// A visible stand-in for an invisible character, or the character itself.
pub(crate) fn visible(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\u{1a}' => char::REPLACEMENT_CHARACTER,
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or('?'),
        _ if is_invisible(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// `text` with each control or invisible character replaced by a visible one, in linear time.
///
/// ```
/// assert_eq!(attractor_cycle::diagnostic::printable("a\x1b[31m"), "a␛[31m");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(is_invisible) { text.chars().map(visible).collect() } else { text.into() }
}

/// A short, printable quotation.
pub(crate) fn quote(text: &str) -> String {
    let mut chars = text.chars().map(visible);
    let head: String = chars.by_ref().take(24).collect();
    format!("`{head}{}`", if chars.next().is_some() { "…" } else { "" })
}

/// A character's code point, with its name if it is one that often strays into a text.
pub(crate) fn char_name(c: char) -> String {
    let name = match c {
        '\0' => " NULL",
        '\u{7}' => " BELL",
        '\u{8}' => " BACKSPACE",
        '\u{1b}' => " ESCAPE",
        '\u{7f}' => " DELETE",
        '\u{ad}' => " SOFT HYPHEN",
        '\u{200b}' => " ZERO WIDTH SPACE",
        '\u{200c}' => " ZERO WIDTH NON-JOINER",
        '\u{200d}' => " ZERO WIDTH JOINER",
        '\u{200e}' => " LEFT-TO-RIGHT MARK",
        '\u{200f}' => " RIGHT-TO-LEFT MARK",
        '\u{202d}' => " LEFT-TO-RIGHT OVERRIDE",
        '\u{202e}' => " RIGHT-TO-LEFT OVERRIDE",
        '\u{2060}' => " WORD JOINER",
        '\u{2063}' => " INVISIBLE SEPARATOR",
        '\u{feff}' => " BYTE ORDER MARK",
        _ => "",
    };
    format!("U+{:04X}{name}", u32::from(c))
}

/// "1 point", "2 points".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
