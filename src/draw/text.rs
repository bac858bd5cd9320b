//! Users' text in a picture: how wide it is, and how it stays text in each kind of file.

use unicode_width::UnicodeWidthChar;

use crate::diagnostic::printable;
use crate::tex::letters::LETTERS;

/// A longer label loses its end. It could not be read, and TeX could not measure it.
const LONGEST: usize = 200;

/// `text` as it is shown.
pub(super) fn shown(text: &str) -> String {
    let is_in_xml = |c: char| if matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c };
    let mut shown: String = printable(text).chars().map(is_in_xml).take(LONGEST).collect();
    shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
    shown
}

/// The width of `text` in ems, which the common fonts without serifs do not exceed.
pub(super) fn width(text: &str) -> f64 {
    let of = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' => 0.33,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.42,
        '0'..='9' => 0.6,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        'a'..='z' => 0.63,
        _ => [0.0, 0.82, 1.1][c.width().unwrap_or(1).min(2)],
    };
    text.chars().map(of).sum()
}

pub(super) fn in_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Graphviz reads entities and escapes such as `\N` even in a quoted string.
pub(super) fn in_dot(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub(super) fn in_tex(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => escaped.extend(['\\', c]),
            '\\' => escaped += r"\textbackslash{}",
            '^' => escaped += r"\textasciicircum{}",
            '~' => escaped += r"\textasciitilde{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '"' => escaped += r#"{\ttfamily\char34}"#,
            // These would join the next in a ligature.
            '-' | '`' | '\'' | ',' | '!' | '?' => escaped.extend([c, '{', '}']),
            // pdfLaTeX has neither the pictures of control characters, nor Greek outside mathematics.
            '\u{2400}'..='\u{2421}' | '\u{fffd}' => escaped.push('?'),
            '₀'..='₉' => {
                escaped += &format!(r"\textsubscript{{{}}}", u32::from(c) - u32::from('₀'))
            }
            '−' => escaped += r"\ensuremath{-}",
            '′' => escaped += r"\ensuremath{'}",
            _ => match in_mathematics(c) {
                Some(formula) => escaped += &format!(r"\ensuremath{{{formula}}}"),
                None => escaped.push(c),
            },
        }
    }
    escaped
}

/// How TeX's mathematics writes a Greek letter or a sign.
fn in_mathematics(c: char) -> Option<String> {
    for (accent, accented, plain) in ACCENTED {
        if let Some(letter) = translated(c, accented, plain) {
            return Some(format!(r"\{accent}{{{}}}", in_mathematics(letter)?));
        }
    }
    let c = translated(c, VARIANTS.0, VARIANTS.1).unwrap_or(c);
    if let Some(latin) = translated(c, LIKE_LATIN.0, LIKE_LATIN.1) {
        // Small Greek letters are slanted, and capitals upright.
        return Some(if latin == 'o' { latin.into() } else { format!(r"\mathrm{{{latin}}}") });
    }
    let (_, name) = LETTERS.iter().chain(&SYMBOLS).find(|(letter, _)| *letter == c)?;
    Some(format!(r"\{name}"))
}

/// The character that stands in `to` where `c` does in `from`.
fn translated(c: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|other| other == c)?)
}

const SYMBOLS: [(char, &str); 4] = [('∅', "emptyset"), ('≤', "le"), ('≥', "ge"), ('∞', "infty")];
/// TeX has no commands for these Greek letters, since they look like those Latin ones.
const LIKE_LATIN: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧοϜ", "ABEZHIKMNOPTXoF");
/// Nor has it these shapes of letters, or the signs for micro, ohm, increment, product and sum as text.
const VARIANTS: (&str, &str) = ("ϐϰϲϴϒϝ\u{b5}\u{2126}\u{2206}∏∑", "βκςΘΥϜμΩΔΠΣ");
/// The command of an accent, the letters that have it, and those letters without it.
const ACCENTED: [(&str, &str, &str); 2] =
    [("acute", "άέήίόύώΐΰΆΈΉΊΌΎΏ", "αεηιουωϊϋΑΕΗΙΟΥΩ"), ("ddot", "ϊϋΪΫ", "ιυΙΥ")];
