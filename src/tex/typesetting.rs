//! What each bit of a document is to a word: a symbol, some typesetting, or other text.

use crate::diagnostic::Span;
use crate::syntax::Token;
use crate::tex::{Argument, Command, Cursor, Lexeme, Room};

/// Styling around one point is looked into this far. That keeps the time linear.
const DEEPEST_STYLING: usize = 8;

/// The rules by which the text around a word's symbols is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dialect {
    /// `%` starts a comment, and `~` is a space. If not, a backslash may escape a bracket.
    pub(crate) is_tex: bool,
    /// A line may start with the `>` of a quotation, and a plain bar may end a table's cell.
    pub(crate) is_in_markdown: bool,
}

impl Dialect {
    pub(crate) const LATEX: Self = Self { is_tex: true, is_in_markdown: false };

    /// That of a word in a document. One with no mark in Markdown may stand in its prose.
    pub(crate) fn of_word(is_marked: bool, is_in_markdown: bool) -> Self {
        Self { is_tex: is_marked || !is_in_markdown, is_in_markdown }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    /// A bracket, comma or bar, however it is spelled.
    Symbol(Token),
    Digits,
    Space(Room),
    LineBreak,
    Styling(Styling),
    /// A LaTeX comment, with its line ending and the next line's indentation.
    Comment,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Styling {
    /// `\mathbf{`, or the brace of `{\bf`.
    Opens,
    Closes,
    /// `\bf`, or any other that has no braces.
    Switch,
    /// `$`, `\(` or `\)`.
    MathMode,
}

/// An item with its text and its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed<'a> {
    pub(crate) item: Item,
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

/// Takes the next item, as far as it can be told without the text before it.
pub(crate) fn next_item(cursor: &mut Cursor<'_>, dialect: Dialect) -> Option<Item> {
    if !dialect.is_tex && cursor.eat("%") {
        return Some(Item::Other);
    }
    let token = cursor.next()?;
    Some(match token.lexeme {
        Lexeme::Command => command(&token.text[1..], cursor, dialect),
        Lexeme::Digits => Item::Digits,
        Lexeme::Blanks => Item::Space(Room::Thin),
        Lexeme::OpenGroup => group(cursor),
        Lexeme::LineEnd if skip_margin(cursor, dialect) => Item::LineBreak,
        Lexeme::Comment => comment(cursor, dialect),
        Lexeme::OpenBracket | Lexeme::CloseBracket | Lexeme::Character => {
            character(token.text, cursor, dialect)
        }
        _ => Item::Other,
    })
}

/// A comment takes its line ending with it, unless the paragraph ends there.
fn comment(cursor: &mut Cursor<'_>, dialect: Dialect) -> Item {
    let mut next_line = cursor.clone();
    let has_line_end = next_line.next().is_some();
    if has_line_end && skip_margin(&mut next_line, dialect) {
        *cursor = next_line;
    }
    Item::Comment
}

/// Passes over the margin of a line, unless the line is blank and so ends the paragraph.
fn skip_margin(cursor: &mut Cursor<'_>, dialect: Dialect) -> bool {
    let is_margin = |c: char| c == ' ' || c == '\t' || c == '>' && dialect.is_in_markdown;
    let line = cursor.rest().trim_start_matches(is_margin);
    let goes_on = !line.starts_with(['\n', '\r']);
    if goes_on {
        cursor.advance(cursor.rest().len() - line.len());
    }
    goes_on
}

fn character(text: &str, cursor: &mut Cursor<'_>, dialect: Dialect) -> Item {
    let c = text.chars().next().unwrap_or_default();
    if let Some(symbol) = Token::of_char(c) {
        Item::Symbol(symbol)
    } else if c == '&' && cursor.eat("#124;") {
        Item::Symbol(Token::Bar)
    } else if c.is_whitespace() || c == '~' && dialect.is_tex {
        Item::Space(Room::Thin)
    } else {
        Item::Other
    }
}

/// Takes a symbol that is written as itself or as a command.
fn take_symbol(cursor: &mut Cursor<'_>) -> Option<Token> {
    let mut ahead = cursor.clone();
    let token = ahead.next()?;
    let symbol = match token.name().map(Command::named) {
        Some(Some(Command::Symbol(symbol))) => symbol,
        Some(_) => return None,
        None => Token::of_char(token.text.chars().next()?)?,
    };
    *cursor = ahead;
    Some(symbol)
}

/// What an opening brace starts. One that may be meant to be seen, as in `[{1,2},3]`, is other text.
fn group(cursor: &mut Cursor<'_>) -> Item {
    if cursor.eat("}") {
        return Item::Space(Room::None);
    }
    if let Some(symbol) = take_braced_symbol(cursor) {
        return Item::Symbol(symbol);
    }
    if is_styling_group(cursor.clone()) { Item::Styling(Styling::Opens) } else { Item::Other }
}

/// Takes the rest of a group such as `{,}`.
fn take_braced_symbol(cursor: &mut Cursor<'_>) -> Option<Token> {
    let mut ahead = cursor.clone();
    let symbol = take_symbol(&mut ahead)?;
    if !ahead.eat("}") {
        return None;
    }
    *cursor = ahead;
    Some(symbol)
}

/// Whether a group starts with styling, as `{\bf 1}` does, or holds only a point.
fn is_styling_group(mut inside: Cursor<'_>) -> bool {
    inside.next_if(Lexeme::Blanks);
    let Some(first) = inside.next() else { return false };
    match first.name() {
        Some(name) => matches!(Command::named(name), Some(Command::Styling(_) | Command::Text)),
        None => first.lexeme == Lexeme::Digits && inside.eat("}"),
    }
}

fn command(name: &str, cursor: &mut Cursor<'_>, dialect: Dialect) -> Item {
    // TeX drops the blanks after a command that is spelled with letters.
    let skip_blanks = |cursor: &mut Cursor<'_>| {
        if name.starts_with(char::is_alphabetic) {
            cursor.next_if(Lexeme::Blanks);
        }
    };
    match Command::named(name) {
        Some(Command::Symbol(symbol)) => {
            skip_blanks(cursor);
            Item::Symbol(symbol)
        }
        // In Markdown, a backslash at the end of a line breaks it.
        Some(Command::Spacing(..)) if name.is_empty() && !dialect.is_tex => Item::Other,
        Some(Command::Spacing(room, arguments)) => {
            skip_blanks(cursor);
            cursor.skip_arguments(arguments);
            Item::Space(room)
        }
        Some(Command::Sizing(_)) => {
            skip_blanks(cursor);
            sized(cursor)
        }
        Some(Command::Styling(arguments)) => styling(cursor, arguments),
        Some(Command::Text) => styling(cursor, &[Argument::Overlay]),
        Some(Command::RowEnd) if name == "\\" => row_end(cursor, dialect),
        Some(Command::OpenFormula) if !dialect.is_tex => escaped_opener(name, cursor),
        _ => Item::Other,
    }
}

/// The delimiter after a sizing command. A full stop is the one that cannot be seen.
fn sized(cursor: &mut Cursor<'_>) -> Item {
    if cursor.eat(".") {
        return Item::Styling(Styling::Switch);
    }
    take_symbol(cursor).map_or(Item::Other, Item::Symbol)
}

fn styling(cursor: &mut Cursor<'_>, arguments: &[Argument]) -> Item {
    let after_name = cursor.offset();
    cursor.skip_arguments(arguments);
    let mut ahead = cursor.clone();
    ahead.skip_spaces();
    if ahead.eat("{") {
        *cursor = ahead;
        return Item::Styling(Styling::Opens);
    }
    if cursor.offset() == after_name {
        cursor.next_if(Lexeme::Blanks);
    }
    Item::Styling(Styling::Switch)
}

fn row_end(cursor: &mut Cursor<'_>, dialect: Dialect) -> Item {
    let before_arguments = cursor.offset();
    cursor.skip_arguments(&[Argument::Star, Argument::OptionalLength]);
    // Some kinds of Markdown put `\\[ … \\]` or `\\( … \\)` around a formula.
    let is_delimiter = match cursor.rest().as_bytes() {
        [b'[' | b'(', b'0'..=b'9', ..] => false,
        [b'[' | b'(' | b']' | b')', ..] => !dialect.is_tex && cursor.offset() == before_arguments,
        _ => false,
    };
    if is_delimiter {
        cursor.advance(1);
        return Item::Other;
    }
    let mut ahead = cursor.clone();
    ahead.skip_spaces();
    if ahead.eat("&") {
        *cursor = ahead;
    }
    Item::Space(Room::Wide)
}

/// Markdown escapes brackets, but also has LaTeX's `\[ … \]` around a whole word.
fn escaped_opener(bracket: &str, cursor: &Cursor<'_>) -> Item {
    let rest = cursor.rest();
    if rest.starts_with(|c: char| c.is_ascii_digit()) || rest.starts_with("\\[") {
        Item::Symbol(if bracket == "(" { Token::OpenParen } else { Token::OpenBracket })
    } else {
        Item::Other
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Styling,
    Other,
}

/// The items of a text. It knows what has been opened, and so what a closing mark is.
pub(crate) struct Items<'a> {
    cursor: Cursor<'a>,
    dialect: Dialect,
    /// The braces that are open.
    groups: Vec<Group>,
    /// How many escaped brackets are open: only these have an escaped one to close them.
    escaped: usize,
    /// Whether each way into math mode has its way out. If not, one of them is a mistake.
    is_math_paired: bool,
}

pub(crate) fn items(text: &str, dialect: Dialect) -> Items<'_> {
    let is_math_paired = dialect.is_tex && is_math_paired(text);
    Items { cursor: Cursor::new(text), dialect, groups: Vec::new(), escaped: 0, is_math_paired }
}

fn is_math_mode(text: &str) -> bool {
    matches!(text, "$" | "\\(" | "\\)")
}

fn is_math_paired(text: &str) -> bool {
    Cursor::new(text).filter(|token| is_math_mode(token.text)).count() % 2 == 0
}

impl Items<'_> {
    /// After styling has opened: if all that it holds is one point, as in `\mathbf{1}`, takes the
    /// rest of it and says where its last brace lies.
    pub(crate) fn styled_point(&mut self) -> Option<Span> {
        let mut ahead = self.cursor.clone();
        let mut depth = 1;
        let mut has_point = false;
        while depth > 0 {
            if ahead.eat("}") {
                depth -= 1;
                continue;
            }
            match next_item(&mut ahead, self.dialect)? {
                Item::Styling(Styling::Opens) if depth < DEEPEST_STYLING => depth += 1,
                Item::Styling(Styling::Switch) | Item::Space(Room::None | Room::Thin) => {}
                Item::Digits if !has_point => has_point = true,
                _ => return None,
            }
        }
        if !has_point {
            return None;
        }
        self.groups.pop();
        self.cursor = ahead;
        let end = self.cursor.offset();
        Some(Span::new(end - 1, end))
    }

    /// What `item` is, given all that was opened before it.
    fn in_context(&mut self, item: Item, text: &str) -> Item {
        match (item, text) {
            (Item::Other, _) => return self.other_in_context(text),
            (Item::Styling(Styling::Opens), _) => self.groups.push(Group::Styling),
            (Item::Symbol(_), "\\[" | "\\(") => self.escaped += 1,
            _ => {}
        }
        item
    }

    /// What seems to be other text may close styling, an escaped bracket or math mode.
    fn other_in_context(&mut self, text: &str) -> Item {
        match text {
            "{" => self.groups.push(Group::Other),
            "}" => {
                let closed = self.groups.pop();
                if closed == Some(Group::Styling) {
                    return Item::Styling(Styling::Closes);
                }
            }
            "\\]" if self.escaped > 0 => return self.close_escaped(Token::CloseBracket),
            "\\)" if self.escaped > 0 => return self.close_escaped(Token::CloseParen),
            _ if self.is_math_paired && is_math_mode(text) => {
                return Item::Styling(Styling::MathMode);
            }
            _ => {}
        }
        // No word goes on past other text.
        self.escaped = 0;
        Item::Other
    }

    fn close_escaped(&mut self, closer: Token) -> Item {
        self.escaped -= 1;
        Item::Symbol(closer)
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Placed<'a>;

    fn next(&mut self) -> Option<Placed<'a>> {
        let start = self.cursor.offset();
        let item = next_item(&mut self.cursor, self.dialect)?;
        let span = Span::new(start, self.cursor.offset());
        let text = self.cursor.slice(span);
        Some(Placed { item: self.in_context(item, text), text, span })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text with its symbols spelled plainly, a space for each space, and no other typesetting.
    fn plain(text: &str) -> String {
        let spell = |placed: Placed<'_>| match placed.item {
            Item::Symbol(symbol) => symbol.text().to_owned(),
            Item::Digits | Item::Other => placed.text.to_owned(),
            Item::Space(Room::Thin | Room::Wide) | Item::LineBreak => " ".to_owned(),
            Item::Space(Room::None) | Item::Styling(_) | Item::Comment => String::new(),
        };
        items(text, Dialect::LATEX).map(spell).collect()
    }

    #[test]
    fn typesetting_leaves_the_word() {
        assert_eq!(plain(r"\left[1\mid2{,}\!3\right\rbrack"), "[1|2,3]");
        assert_eq!(plain(r"(\textcolor[rgb]{1,0,0}{1},{\bf 2},\mathbf3,{4})"), "(1,2,3,4)");
        assert_eq!(plain(r"$(1,2)\\[2pt]\hspace*{1em}[3,4]$"), "(1,2)  [3,4]");
    }

    #[test]
    fn what_may_be_a_mistake_stays() {
        for text in ["[{1,2},3]", "[12|13,1$]", r"(\overline 1,2)"] {
            assert_eq!(plain(text), text);
        }
    }
}
