//! TeX's tokens to the pieces of equations.

mod layout;

use super::assembly::Assembly;
use super::brackets::skip_thin_spaces;
use super::cycles::cycle;
use super::letters::{self, is_letter, subscript, take_identity};
use super::matrices::matrix;
use super::piece::{Gap, JUNK, Piece};
use super::{Landmark, Passage, prose};
use crate::basics::signs::Sign;
use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind};
use crate::expression::lexer::{Lexeme, SUPERSCRIPTS, exponent};
use crate::tex::{self, Cursor, Token, ordinary};

/// What a pair of braces does.
#[derive(Clone, Copy, PartialEq)]
enum Brace {
    /// Nothing but group.
    Plain,
    Exponent,
    /// It holds the argument of a command that is not known.
    Argument,
    /// It is that of `\underbrace`, and a label follows it.
    Labelled,
}

pub(super) struct Lexer<'a, 'b> {
    cursor: Cursor<'a>,
    /// Those that are still ahead.
    landmarks: &'a [Landmark],
    assembly: &'a mut Assembly<'b>,
    /// What ends a row in each layout that is open.
    row_ends: Vec<Gap>,
    is_wrapped: bool,
    has_margins: bool,
    /// Those that are open.
    braces: Vec<Brace>,
    /// Whether a brace here would start the argument of an unknown command.
    awaits_argument: bool,
    /// Where a subscript lies that has been read with its name already.
    late_subscript: Option<usize>,
}

impl<'a, 'b> Lexer<'a, 'b> {
    pub(super) fn new(
        text: &'a str,
        passage: Passage,
        landmarks: &'a [Landmark],
        has_margins: bool,
        assembly: &'a mut Assembly<'b>,
    ) -> Self {
        Self {
            cursor: Cursor::within(text, passage.span),
            landmarks,
            assembly,
            row_ends: Vec::new(),
            is_wrapped: passage.is_wrapped,
            has_margins,
            braces: Vec::new(),
            awaits_argument: false,
            late_subscript: None,
        }
    }

    /// Hands the assembly every piece.
    pub(super) fn run(mut self) {
        while !self.cursor.rest().is_empty() {
            let start = self.cursor.offset();
            let piece = match self.landmark() {
                Some(landmark) => self.whole(landmark),
                None => self.sign().or_else(|| self.literal()).or_else(|| self.mathematics()),
            };
            if let Some(piece) = piece {
                self.emit(piece, start);
            }
        }
    }

    fn emit(&mut self, piece: Piece, start: usize) {
        self.assembly.push(piece, Span::new(start, self.cursor.offset()));
    }

    /// Takes the landmark that the cursor has reached.
    fn landmark(&mut self) -> Option<&'a Landmark> {
        let offset = self.cursor.offset();
        while let [first, rest @ ..] = self.landmarks {
            if first.span.start > offset {
                break;
            }
            self.landmarks = rest;
            if first.span.end > offset {
                self.cursor.advance((first.span.end - offset).min(self.cursor.rest().len()));
                return Some(first);
            }
        }
        None
    }

    fn whole(&mut self, landmark: &Landmark) -> Option<Piece> {
        if self.cursor.before()[landmark.span.start..].starts_with('%') {
            return None;
        }
        self.awaits_argument = false;
        Some(landmark.operand.clone().map_or(JUNK, Piece::Operand))
    }

    /// Text amid the mathematics. The formulas in that are read by themselves.
    fn prose(&mut self) -> Option<Piece> {
        let start = self.cursor.offset();
        let text = self.cursor.group().map_or("", |inside| self.cursor.slice(inside));
        if text.trim().is_empty() {
            return None;
        }
        if prose::is_modulus(text) {
            return Some(Piece::Modulus);
        }
        self.emit(if prose::is_condition(text) { Piece::Condition } else { Piece::Stop }, start);
        prose::takes_argument(text, self.cursor.rest()).then_some(JUNK)
    }

    fn sign(&mut self) -> Option<Piece> {
        let sign = Sign::starting(self.cursor.rest())?;
        self.cursor.advance(sign.spelling.len());
        self.awaits_argument = false;
        Some(Piece::Relation(sign.relation))
    }

    /// A matrix, a cycle, or the identity.
    fn literal(&mut self) -> Option<Piece> {
        let start = self.cursor.offset();
        let may_be_map = match self.cursor.rest().as_bytes() {
            [b'(' | b'[', ..] | [b'\\', b'b' | b'B' | b'l' | b'm' | b'p', ..] => true,
            [b'\\' | b'{' | b'1' | b'i' | b'I', ..] => false,
            _ => return None,
        };
        if may_be_map {
            if let Some(operand) = cycle(&mut self.cursor).or_else(|| matrix(&mut self.cursor)) {
                self.awaits_argument = false;
                return Some(Piece::Operand(operand));
            }
        }
        if self.awaits_argument || !take_identity(&mut self.cursor) {
            return None;
        }
        let span = Span::new(start, self.cursor.offset());
        Some(Piece::Operand(Operand { span, kind: OperandKind::Identity }))
    }

    fn mathematics(&mut self) -> Option<Piece> {
        let token = self.cursor.next()?;
        let awaited_argument = std::mem::take(&mut self.awaits_argument);
        match token.lexeme {
            tex::Lexeme::LineEnd => self.line_end(),
            tex::Lexeme::Blanks | tex::Lexeme::Comment => {
                self.awaits_argument = awaited_argument;
                None
            }
            tex::Lexeme::Dollar => None,
            tex::Lexeme::OpenGroup => self.open_brace(awaited_argument),
            tex::Lexeme::CloseGroup => self.close_brace(),
            tex::Lexeme::Letters => self.letters(token),
            tex::Lexeme::Digits if token.text == "1" => {
                Some(Piece::Operand(Operand { span: token.span, kind: OperandKind::One }))
            }
            tex::Lexeme::Command => self.command(token),
            _ => self.character(token),
        }
    }

    /// In MyST, a blank line parts two formulas.
    fn line_end(&mut self) -> Option<Piece> {
        if self.has_margins {
            let rest = self.cursor.rest();
            self.cursor.advance(rest.len() - rest.trim_start_matches([' ', '\t', '>']).len());
        }
        self.cursor.is_at_blank_line().then_some(Piece::Gap(Gap::Row))
    }

    fn open_brace(&mut self, is_argument: bool) -> Option<Piece> {
        // `{}^g a` has its exponent on the left.
        if self.cursor.rest().starts_with("}^") || self.cursor.rest().starts_with("}_") {
            self.cursor.eat("}");
            return Some(JUNK);
        }
        self.braces.push(if is_argument { Brace::Argument } else { Brace::Plain });
        is_argument.then_some(Piece::Opens(Lexeme::Junk))
    }

    fn close_brace(&mut self) -> Option<Piece> {
        match self.braces.pop()? {
            Brace::Plain => None,
            Brace::Exponent => Some(Piece::Closes(Lexeme::CloseBrace)),
            Brace::Argument => {
                self.awaits_argument = true;
                Some(Piece::Closes(Lexeme::Junk))
            }
            Brace::Labelled => {
                self.cursor.skip_spaces();
                if self.cursor.eat("_") || self.cursor.eat("^") {
                    subscript(&mut self.cursor);
                }
                None
            }
        }
    }

    /// Square brackets may hold anything. Only with an exponent do they surely group a product.
    fn close_square(&self) -> Piece {
        let is_raised = self.cursor.rest().trim_start().starts_with('^');
        if is_raised { Piece::ClosesPower } else { Piece::Closes(Lexeme::Junk) }
    }

    /// Each of some letters is a name, and the last takes what follows.
    fn letters(&mut self, token: Token<'a>) -> Option<Piece> {
        let last = token.span.end - 1;
        for start in token.span.start..last {
            self.bare_name(Span::new(start, start + 1));
        }
        self.name(Span::new(last, token.span.end))
    }

    fn bare_name(&mut self, span: Span) {
        let name = self.cursor.slice(span).trim_start_matches('\\').to_owned();
        self.assembly.push(Piece::Operand(Operand { span, kind: OperandKind::Name(name) }), span);
    }

    fn name(&mut self, letter: Span) -> Option<Piece> {
        let name =
            letters::name(self.cursor.slice(letter).trim_start_matches('\\'), &mut self.cursor);
        self.late_subscript = name.late_subscript.or(self.late_subscript);
        let span = Span::new(letter.start, self.cursor.offset());
        self.assembly
            .push(Piece::Operand(Operand { span, kind: OperandKind::Name(name.spelling) }), span);
        None
    }

    fn character(&mut self, token: Token<'a>) -> Option<Piece> {
        let next = self.cursor.rest();
        Some(match token.text {
            "^" => return self.raised(token.span),
            "_" => {
                subscript(&mut self.cursor);
                return (self.late_subscript != Some(token.span.start)).then_some(JUNK);
            }
            "(" => Piece::Opens(Lexeme::Open),
            ")" => Piece::Closes(Lexeme::Close),
            "[" | "⟨" => Piece::Opens(Lexeme::Junk),
            "]" => self.close_square(),
            "⟩" => Piece::Closes(Lexeme::Junk),
            "*" | "·" | "⋅" => Piece::Operator(Lexeme::Star),
            "∘" | "◦" => Piece::Operator(Lexeme::Ring),
            "+" | "-" | "×" => Piece::Operator(Lexeme::Junk),
            "&" => Piece::Gap(Gap::Cell),
            "~" => return self.thin_space(),
            "." if self.may_multiply(token.span) || next.starts_with("..") => {
                self.cursor.eat("..");
                JUNK
            }
            "," | ";" | "." | "?" | "!" => Piece::Stop,
            ":" | "<" | ">" | "∈" | "≤" | "≥" | "→" | "↦" | "⇒" | "∼" | "≅" => {
                Piece::Comparison
            }
            text if text.starts_with(char::is_whitespace) => return None,
            text if text.starts_with(is_letter) => return self.name(token.span),
            text if text.starts_with(|c| c == '⁻' || SUPERSCRIPTS.contains(c)) => {
                let rest = next.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
                self.cursor.advance(next.len() - rest.len());
                if text == "⁻" && rest.len() == next.len() {
                    JUNK
                } else {
                    Piece::Other(Lexeme::Superscript)
                }
            }
            _ => JUNK,
        })
    }

    /// Whether the full stop at `stop` may be a product. A bracket follows it, or another factor
    /// does and it is not spaced like the end of a sentence.
    fn may_multiply(&self, stop: Span) -> bool {
        let mut ahead = self.cursor.clone();
        skip_thin_spaces(&mut ahead);
        let room_after = self.cursor.slice(Span::new(stop.end, ahead.offset()));
        if room_after.contains(['\n', '\r']) {
            return false;
        }
        if ahead.rest().starts_with('(') {
            return true;
        }
        let has_room_before = self.cursor.before()[..stop.start].ends_with([' ', ',', ';', '~']);
        let ends_sentence = !room_after.is_empty() && !has_room_before;
        !ends_sentence && self.starts_name_or_mark(ahead)
    }

    fn starts_name_or_mark(&self, mut ahead: Cursor<'a>) -> bool {
        let is_mark = |it: &Landmark| it.operand.is_some() && it.span.start == ahead.offset();
        ahead.rest().starts_with(char::is_alphabetic)
            || self.landmarks.first().is_some_and(is_mark)
            || ahead.next().and_then(Token::name).is_some_and(ordinary::is_letter)
    }

    /// After a `caret`, TeX raises one group, or else one token.
    fn raised(&mut self, caret: Span) -> Option<Piece> {
        self.assembly.push(Piece::Other(Lexeme::Caret), caret);
        self.cursor.skip_spaces();
        let start = self.cursor.offset();
        let first = self.cursor.clone().next()?;
        let number =
            if first.text == "(" { None } else { exponent(self.cursor.rest(), &|_| false) };
        let (piece, length) = match (first.lexeme, number) {
            (tex::Lexeme::Digits, _) => (Piece::Other(Lexeme::Integer), 1),
            (tex::Lexeme::Letters, _) => return self.raised_name(1),
            (_, Some((lexeme, length))) => (Piece::Other(lexeme), length),
            (tex::Lexeme::OpenGroup, _) => {
                self.braces.push(Brace::Exponent);
                (Piece::Opens(Lexeme::OpenBrace), 1)
            }
            _ if first.text.starts_with(is_letter)
                || first.name().is_some_and(ordinary::is_letter) =>
            {
                return self.raised_name(first.text.len());
            }
            (tex::Lexeme::Character, _) if !"(&".contains(first.text) => (JUNK, first.text.len()),
            _ => return None,
        };
        self.cursor.advance(length);
        self.emit(piece, start);
        None
    }

    fn raised_name(&mut self, length: usize) -> Option<Piece> {
        let start = self.cursor.offset();
        self.cursor.advance(length);
        self.bare_name(Span::new(start, start + length));
        None
    }

    fn command(&mut self, token: Token<'a>) -> Option<Piece> {
        let name = &token.text[1..];
        Some(match name {
            "not" => self.negated(),
            "overset" | "stackrel" | "underset" => self.annotated(),
            "underbrace" | "overbrace" if self.cursor.eat("{") => {
                self.braces.push(Brace::Labelled);
                return None;
            }
            "intertext" | "shortintertext" => {
                self.cursor.group();
                Piece::Stop
            }
            "mod" | "pmod" | "bmod" => Piece::Modulus,
            "cdot" | "ast" => Piece::Operator(Lexeme::Star),
            "circ" => Piece::Operator(Lexeme::Ring),
            "{" | "langle" | "lbrace" | "lbrack" => Piece::Opens(Lexeme::Junk),
            "}" | "rangle" | "rbrace" | "rbrack" => Piece::Closes(Lexeme::Junk),
            _ if ordinary::is_letter(name) => return self.name(token.span),
            _ if ordinary::is_relation(name) => Piece::Comparison,
            _ if ordinary::is_accent(name) => self.accented(),
            _ if ordinary::is_other_operator(name) => Piece::Operator(Lexeme::Junk),
            _ => return self.layout(name),
        })
    }

    /// `\not` makes another relation of the sign after it, however far off that is typed.
    fn negated(&mut self) -> Piece {
        self.cursor.skip_spaces();
        self.cursor.eat("=");
        Piece::Comparison
    }

    /// A letter with an accent is another name than the letter.
    fn accented(&mut self) -> Piece {
        self.cursor.required();
        JUNK
    }

    /// A `=` with something over or under it.
    fn annotated(&mut self) -> Piece {
        let mut ahead = self.cursor.clone();
        let (Some(reason), Some("=")) = (ahead.required(), ahead.required()) else {
            self.awaits_argument = true;
            return JUNK;
        };
        self.cursor = ahead;
        prose::annotated_sign(reason).map_or(Piece::Comparison, Piece::Relation)
    }
}
