//! TeX's tokens to the pieces of equations.

use super::assembly::Assembly;
use super::letters::{self, is_letter, subscript, take_identity};
use super::matrices::matrix;
use super::piece::{Gap, JUNK, Piece};
use super::{Landmark, Passage, prose};
use crate::basics::signs::Sign;
use crate::diagnostic::Span;
use crate::equations::chain::{Operand, OperandKind, Relation};
use crate::expression::lexer::{Lexeme, SUPERSCRIPTS, exponent};
use crate::tex::{self, Argument, Command, Cursor, Room, Size, Token, ordinary};

/// The environments that only lay out the rows of a formula.
const LAYOUTS: [&str; 6] = ["aligned", "alignedat", "gathered", "split", "array", "multlined"];

pub(super) struct Lexer<'a, 'b> {
    cursor: Cursor<'a>,
    /// Those that are still ahead.
    landmarks: &'a [Landmark],
    assembly: &'a mut Assembly<'b>,
    is_wrapped: bool,
    has_margins: bool,
    /// What each open brace closes with. Most only group, and have no effect.
    braces: Vec<Option<Lexeme>>,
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
        let text = self.cursor.clone().required().unwrap_or_default();
        self.cursor.group();
        self.emit(if prose::is_condition(text) { Piece::Condition } else { Piece::Stop }, start);
        prose::takes_argument(text).then_some(JUNK)
    }

    fn sign(&mut self) -> Option<Piece> {
        let sign = Sign::starting(self.cursor.rest())?;
        self.cursor.advance(sign.spelling.len());
        self.awaits_argument = false;
        Some(Piece::Relation(sign.relation))
    }

    /// A matrix, or the identity.
    fn literal(&mut self) -> Option<Piece> {
        let start = self.cursor.offset();
        let rest = self.cursor.rest();
        if !rest.starts_with(['\\', '(', '[', '{', '1', 'i', 'I']) {
            return None;
        }
        if let Some(operand) = matrix(&mut self.cursor) {
            return Some(Piece::Operand(operand));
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
            tex::Lexeme::CloseGroup => {
                let closer = self.braces.pop().flatten();
                self.awaits_argument = closer == Some(Lexeme::Junk);
                closer.map(Piece::Closes)
            }
            tex::Lexeme::Letters => self.letters(token),
            tex::Lexeme::Command => self.command(token),
            _ => self.character(token),
        }
    }

    fn line_end(&mut self) -> Option<Piece> {
        if self.has_margins {
            let rest = self.cursor.rest();
            self.cursor.advance(rest.len() - rest.trim_start_matches([' ', '\t', '>']).len());
        }
        None
    }

    fn open_brace(&mut self, is_argument: bool) -> Option<Piece> {
        // `{}^g a` has its exponent on the left.
        if self.cursor.rest().starts_with("}^") || self.cursor.rest().starts_with("}_") {
            self.cursor.eat("}");
            return Some(JUNK);
        }
        let effect = is_argument.then_some(Lexeme::Junk);
        self.braces.push(effect);
        effect.map(Piece::Opens)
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
            "]" | "⟩" => Piece::Closes(Lexeme::Junk),
            "*" | "·" | "⋅" => Piece::Operator(Lexeme::Star),
            "∘" | "◦" => Piece::Operator(Lexeme::Ring),
            "+" | "-" | "×" => Piece::Operator(Lexeme::Junk),
            "&" => Piece::Gap(Gap::Cell),
            "~" => return None,
            "." if self.starts_factor() => JUNK,
            "," | ";" | ":" | "." | "?" | "!" | "<" | ">" | "∈" | "≤" | "≥" | "→" | "↦" | "⇒"
            | "∼" | "≅" => Piece::Stop,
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

    /// Whether a full stop touches a factor, and so may be a product.
    fn starts_factor(&self) -> bool {
        let is_mark = |it: &Landmark| it.operand.is_some() && it.span.start == self.cursor.offset();
        let is_greek =
            || self.cursor.clone().next().and_then(Token::name).is_some_and(ordinary::is_letter);
        self.cursor.rest().starts_with(|c: char| c.is_alphabetic() || c == '(')
            || self.landmarks.first().is_some_and(is_mark)
            || is_greek()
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
                self.braces.push(Some(Lexeme::CloseBrace));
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
            "not" => Piece::Stop,
            "overset" | "stackrel" | "underset" => self.annotated(),
            "cdot" | "ast" => Piece::Operator(Lexeme::Star),
            "circ" => Piece::Operator(Lexeme::Ring),
            "{" | "langle" | "lbrace" | "lbrack" => Piece::Opens(Lexeme::Junk),
            "}" | "rangle" | "rbrace" | "rbrack" => Piece::Closes(Lexeme::Junk),
            _ if ordinary::is_letter(name) => return self.name(token.span),
            _ if ordinary::is_relation(name) => Piece::Stop,
            _ if ordinary::is_other_operator(name) => Piece::Operator(Lexeme::Junk),
            _ => return self.layout(name),
        })
    }

    /// A `=` with a reason over it is still a claim, unless that is a question mark.
    fn annotated(&mut self) -> Piece {
        let mut ahead = self.cursor.clone();
        let (Some(reason), Some("=")) = (ahead.required(), ahead.required()) else {
            self.awaits_argument = true;
            return JUNK;
        };
        self.cursor = ahead;
        if reason.contains('?') { Piece::Stop } else { Piece::Relation(Relation::Equal) }
    }

    /// A command that is no symbol of mathematics, or one that is not known.
    fn layout(&mut self, name: &str) -> Option<Piece> {
        match Command::named(name) {
            Some(Command::Spacing(room, arguments)) => {
                self.cursor.skip_arguments(arguments);
                (room == Room::Wide).then_some(Piece::Gap(Gap::Space))
            }
            Some(Command::Decoration(arguments)) => self.skip(arguments),
            Some(Command::Styling(arguments)) if ordinary::is_highlight(name) => {
                self.skip(arguments)
            }
            Some(Command::Sizing(size)) => self.sized(size),
            Some(Command::Text) => self.prose(),
            Some(Command::RowEnd) => {
                self.cursor.skip_arguments(&[Argument::Star, Argument::OptionalLength]);
                (!self.is_wrapped).then_some(Piece::Gap(Gap::Row))
            }
            Some(Command::Begin) => self.begin(),
            Some(Command::End) => self.end(),
            Some(Command::OpenFormula | Command::CloseFormula) => None,
            known => {
                if let Some(Command::Styling(arguments)) = known {
                    self.cursor.skip_arguments(arguments);
                }
                self.awaits_argument = true;
                Some(JUNK)
            }
        }
    }

    fn skip(&mut self, arguments: &[Argument]) -> Option<Piece> {
        self.cursor.skip_arguments(arguments);
        None
    }

    /// `\left` and `\right` make a bracket of any delimiter.
    fn sized(&mut self, size: Size) -> Option<Piece> {
        self.cursor.skip_spaces();
        let is_round = self.cursor.rest().starts_with(['(', ')']);
        let piece = match size {
            Size::Left if !is_round => Piece::Opens(Lexeme::Junk),
            Size::Right if !is_round => Piece::Closes(Lexeme::Junk),
            _ => return None,
        };
        self.cursor.required();
        // A brace before some rows, with nothing before it, only gathers equations.
        let is_system = self.assembly.is_between_chains()
            && self.cursor.rest().trim_start().starts_with(r"\begin");
        (!is_system).then_some(piece)
    }

    fn begin(&mut self) -> Option<Piece> {
        let name = self.cursor.environment()?;
        if LAYOUTS.contains(&name) {
            return Some(Piece::Stop);
        }
        let is_system = name.ends_with("cases") && self.assembly.is_between_chains();
        if is_system { None } else { Some(Piece::Opens(Lexeme::Junk)) }
    }

    fn end(&mut self) -> Option<Piece> {
        let name = self.cursor.required()?.trim_end_matches('*');
        if LAYOUTS.contains(&name) || !self.assembly.is_inside_brackets() {
            return Some(Piece::Stop);
        }
        Some(Piece::Closes(Lexeme::Junk))
    }
}
