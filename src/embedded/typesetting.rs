//! What each bit of a document is to a word: a symbol, some typesetting, or other text.

use super::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// A bracket, comma or bar, however it is spelled.
    Symbol(u8),
    Digits,
    Space,
    LineBreak,
    /// So much space that it parts two words.
    Wide,
    /// Markup that takes no room.
    Nothing,
    /// A LaTeX comment, with its line ending and the next line's indentation.
    Comment,
    Other,
}

/// The length of the line ending that starts `text`, with the next line's margin, unless that line
/// is blank and so ends the paragraph.
fn next_line(text: &str, kind: Kind) -> Option<usize> {
    let line = text.strip_prefix("\r\n").or_else(|| text.strip_prefix(['\n', '\r']))?;
    let rest =
        line.trim_start_matches(|c| c == ' ' || c == '\t' || c == '>' && kind != Kind::Latex);
    (!rest.starts_with(['\n', '\r'])).then_some(text.len() - rest.len())
}

/// The length and the kind of the item that starts `text`, which is not empty.
pub(crate) fn item(text: &str, kind: Kind) -> (usize, Item) {
    let run = |belongs: fn(&u8) -> bool| text.bytes().take_while(belongs).count();
    match text.as_bytes() {
        [symbol @ (b'(' | b')' | b'[' | b']' | b',' | b'|'), ..] => (1, Item::Symbol(*symbol)),
        [b'{', symbol @ (b',' | b'|'), b'}', ..] => (3, Item::Symbol(*symbol)),
        [b'{', b'}', ..] => (2, Item::Nothing),
        [b'0'..=b'9', ..] => (run(u8::is_ascii_digit), Item::Digits),
        [b' ' | b'\t', ..] => (run(|byte| b" \t".contains(byte)), Item::Space),
        [b'~', ..] if kind == Kind::Latex => (1, Item::Space),
        [b'\n' | b'\r', ..] => {
            next_line(text, kind).map_or((1, Item::Other), |length| (length, Item::LineBreak))
        }
        [b'%', ..] if kind == Kind::Latex => {
            let end = run(|byte| !b"\n\r".contains(byte));
            (end + next_line(&text[end..], kind).unwrap_or(0), Item::Comment)
        }
        [b'\\', ..] => command(text, kind),
        _ if text.starts_with("&#124;") => (6, Item::Symbol(b'|')),
        [first, ..] if first.is_ascii_alphabetic() => (run(u8::is_ascii_alphabetic), Item::Other),
        _ => {
            let c = text.chars().next().unwrap_or_default();
            (c.len_utf8(), if c.is_whitespace() { Item::Space } else { Item::Other })
        }
    }
}

/// The name of the command that starts `text`, and what follows it.
pub(super) fn command_name(text: &str) -> (&str, &str) {
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let other = text[1..].chars().next().filter(|c| !"\n\r".contains(*c)).map_or(0, char::len_utf8);
    text[1..].split_at(if letters > 0 { letters } else { other })
}

fn symbol_named(name: &str) -> Option<u8> {
    match name {
        "|" | "mid" | "vert" | "lvert" | "rvert" | "textbar" => Some(b'|'),
        "lbrack" => Some(b'['),
        "rbrack" => Some(b']'),
        "lparen" => Some(b'('),
        "rparen" => Some(b')'),
        _ => None,
    }
}

fn is_size(name: &str) -> bool {
    ["left", "right", "middle"].contains(&name)
        || ["big", "Big", "bigg", "Bigg"].contains(&name.trim_end_matches(['l', 'r', 'm']))
}

/// Whether the command of this `name` only sets the size or the font of what follows.
pub(crate) fn is_style(name: &str) -> bool {
    let fonts = ["T", "text", "texttt", "textbf", "mathtt", "mathbf", "mathrm", "tt"];
    is_size(name) || fonts.contains(&name)
}

fn command(text: &str, kind: Kind) -> (usize, Item) {
    let (name, rest) = command_name(text);
    let to = |rest: &str| text.len() - rest.len();
    // TeX drops the spaces after a command's name.
    let after =
        if name.starts_with(char::is_alphabetic) { rest.trim_start_matches(' ') } else { rest };
    match name {
        _ if is_size(name) => match after.as_bytes() {
            [symbol @ (b'(' | b')' | b'[' | b']' | b'|'), ..] => {
                (to(&after[1..]), Item::Symbol(*symbol))
            }
            [b'\\', ..] => {
                let (name, rest) = command_name(after);
                symbol_named(name)
                    .map_or((to(after), Item::Other), |symbol| (to(rest), Item::Symbol(symbol)))
            }
            _ => (to(after), Item::Other),
        },
        // Markdown escapes brackets, but also has LaTeX's `\[ … \]` around a whole word.
        "[" | "("
            if kind != Kind::Latex
                && (rest.starts_with(|c: char| c.is_ascii_digit()) || rest.starts_with("\\[")) =>
        {
            (2, Item::Symbol(name.as_bytes()[0]))
        }
        "," | ";" | ":" | " " | "thinspace" | "enspace" | "space" => (to(after), Item::Space),
        "!" | "-" | "allowbreak" | "linebreak" | "nobreak" => (to(after), Item::Nothing),
        "quad" | "qquad" => (to(after), Item::Wide),
        "\\" => (to(rest.trim_start().strip_prefix('&').unwrap_or(rest)), Item::Wide),
        "hspace" | "phantom" | "hphantom" => {
            match rest.bytes().take(20).position(|byte| byte == b'}') {
                Some(end) => (to(&rest[end + 1..]), Item::Wide),
                None => (to(rest), Item::Other),
            }
        }
        _ => symbol_named(name)
            .map_or((to(rest), Item::Other), |symbol| (to(after), Item::Symbol(symbol))),
    }
}

/// The items of `text` with their offsets.
pub(crate) fn items(text: &str, kind: Kind) -> impl Iterator<Item = (usize, usize, Item)> {
    // How many escaped brackets are open: only these have an escaped one to close them.
    let (mut at, mut escaped) = (0, 0usize);
    std::iter::from_fn(move || {
        let rest = Some(&text[at..]).filter(|rest| !rest.is_empty())?;
        let (length, mut item) = item(rest, kind);
        match (&rest.as_bytes()[..length], item) {
            (b"\\[" | b"\\(", Item::Symbol(_)) => escaped += 1,
            (&[b'\\', closer @ (b']' | b')')], _) if escaped > 0 => {
                (escaped, item) = (escaped - 1, Item::Symbol(closer))
            }
            (_, Item::Other) => escaped = 0,
            _ => {}
        }
        at += length;
        Some((at - length, at, item))
    })
}
