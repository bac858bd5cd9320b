//! Cuts the pieces of a passage into chains and members.

use super::piece::{Gap, Piece};
use crate::diagnostic::Span;
use crate::equations::chain::{Chain, Member, Operand, Relation, Stance};
use crate::expression::lexer::Lexeme;

pub(super) struct Assembly<'a> {
    done: &'a mut Vec<Chain>,
    probe: Option<usize>,
    /// The chain in hand, without its last member.
    chain: Chain,
    member: Member,
    /// How many brackets are open.
    depth: usize,
    /// Whether the last piece was a sign, which something must follow.
    awaits_operand: bool,
    gaps: Gaps,
    row: Row,
}

/// What the row in hand has had so far.
#[derive(Clone, Copy, Default)]
struct Row {
    /// The equations that have ended in it.
    ended: usize,
    has_condition: bool,
    /// A sign straight after a `&`, so that what stands below it belongs to a right side.
    has_aligned_sign: bool,
}

/// The gaps since the last other piece.
#[derive(Clone, Copy, Default)]
struct Gaps {
    any: bool,
    has_row: bool,
    /// Those after the last row's end.
    cells: usize,
}

/// What becomes of the chain in hand at a wide space, a `&` or the end of a row.
enum Crossing {
    /// A sign on either side holds it together: `a &= b \\ &= c`.
    GoesOn,
    /// Nothing does: `a = b \quad c = d`.
    Ends,
    /// It has ended at a reason, and a sign takes it up again: `a &= b && \text{by (1)} \\ &= c`.
    Resumes,
    /// The next row may be the rest of a long product, so neither part has a value: `a &= b \\ & c`.
    MayGoOn,
}

impl<'a> Assembly<'a> {
    pub(super) fn new(done: &'a mut Vec<Chain>, stance: Stance, probe: Option<usize>) -> Self {
        Self {
            done,
            probe,
            chain: Chain { stance, ..Chain::default() },
            member: Member::default(),
            depth: 0,
            awaits_operand: false,
            gaps: Gaps::default(),
            row: Row::default(),
        }
    }

    pub(super) fn finish(mut self) {
        self.end_chain();
    }

    pub(super) fn is_between_chains(&self) -> bool {
        self.chain.members.is_empty() && self.member.lexemes.is_empty()
    }

    pub(super) fn is_inside_brackets(&self) -> bool {
        self.depth > 0
    }

    pub(super) fn push(&mut self, piece: Piece, span: Span) {
        let is_sign = matches!(piece, Piece::Relation(_) | Piece::Operator(_));
        if !matches!(piece, Piece::Gap(_)) {
            self.cross_gaps(&piece, span);
        }
        let is_inside = self.depth > 0;
        match piece {
            Piece::Gap(Gap::Space) if is_inside => return,
            Piece::Gap(_) | Piece::Stop | Piece::Condition if is_inside => {
                self.member.push(Lexeme::Junk, span)
            }
            Piece::Gap(gap) => return self.note(gap),
            Piece::Stop => self.end_chain(),
            Piece::Condition => {
                self.end_chain();
                self.row.has_condition = true;
            }
            Piece::Relation(relation) if is_inside => self.inner_sign(relation, span),
            Piece::Relation(relation) => self.end_member(relation, span),
            Piece::Operand(operand) => self.operand(operand, span),
            Piece::Operator(lexeme) | Piece::Other(lexeme) => self.member.push(lexeme, span),
            Piece::Opens(lexeme) => self.open(lexeme, span),
            Piece::Closes(lexeme) => self.close(lexeme, span),
        }
        self.awaits_operand = is_sign;
    }

    fn note(&mut self, gap: Gap) {
        self.gaps.any = true;
        match gap {
            Gap::Space => {}
            Gap::Cell => self.gaps.cells += 1,
            Gap::Row => self.gaps = Gaps { any: true, has_row: true, cells: 0 },
        }
    }

    /// Does what the gaps before the `next` piece, which lies at `span`, mean for the chain.
    fn cross_gaps(&mut self, next: &Piece, span: Span) {
        let gaps = std::mem::take(&mut self.gaps);
        match self.crossing(gaps, next) {
            Crossing::GoesOn => {}
            Crossing::Ends => self.end_chain(),
            Crossing::Resumes => self.resume(),
            Crossing::MayGoOn => {
                self.member.push(Lexeme::Junk, Span::at(self.member.span.end));
                self.end_chain();
                self.member.push(Lexeme::Junk, Span::at(span.start));
            }
        }
        if gaps.has_row {
            self.row = Row::default();
        }
        self.row.has_aligned_sign |= matches!(next, Piece::Relation(_)) && gaps.cells > 0;
    }

    fn crossing(&self, gaps: Gaps, next: &Piece) -> Crossing {
        if !gaps.any {
            return Crossing::GoesOn;
        }
        let has_sign =
            self.awaits_operand || matches!(next, Piece::Relation(_) | Piece::Operator(_));
        let is_open = !self.chain.members.is_empty();
        if !has_sign {
            let starts_factor = matches!(next, Piece::Operand(_) | Piece::Opens(_));
            let is_below_right_side = gaps.has_row && gaps.cells == 1 && self.row.has_aligned_sign;
            let may_go_on = is_open && starts_factor && is_below_right_side;
            return if may_go_on { Crossing::MayGoOn } else { Crossing::Ends };
        }
        // Two `&` lead to the next column of equations.
        if gaps.cells > 1 {
            return Crossing::Ends;
        }
        if !gaps.has_row || self.row.ended == 0 {
            return Crossing::GoesOn;
        }
        // After a row with two equations or a case, it is not known which a sign goes on with.
        let had_one_equation = self.row.ended == 1 && !is_open && !self.row.has_condition;
        match (had_one_equation, next) {
            (false, _) => Crossing::Ends,
            (true, Piece::Relation(_)) => Crossing::Resumes,
            (true, _) => Crossing::GoesOn,
        }
    }

    /// Takes up the last chain again, which only a reason such as `\text{by (1)}` has followed.
    fn resume(&mut self) {
        if let Some(chain) = self.done.pop() {
            self.chain = chain;
            self.member = self.chain.members.pop().unwrap_or_default();
        }
    }

    fn end_member(&mut self, relation: Relation, sign: Span) {
        // A side with nothing in it is blamed on its sign.
        if self.member.lexemes.is_empty() {
            self.member.span = sign;
        }
        if self.chain.members.is_empty() && relation != Relation::Unequal && self.is_tuple() {
            self.chain.rebound.extend(self.member.names().map(str::to_owned));
        }
        let next = Member { span: sign, ..Member::default() };
        self.chain.members.push(std::mem::replace(&mut self.member, next));
        self.chain.relations.push(relation);
    }

    /// Whether the member is some names in brackets, as in `(a,b) = …`.
    fn is_tuple(&self) -> bool {
        let [(_, Lexeme::Open, _), inside @ .., (_, Lexeme::Close, _)] = &self.member.lexemes[..]
        else {
            return false;
        };
        inside
            .iter()
            .zip([Lexeme::Name, Lexeme::Junk].iter().cycle())
            .all(|(own, due)| own.1 == *due)
    }

    fn end_chain(&mut self) {
        self.depth = 0;
        self.awaits_operand = false;
        let has_sign = !self.chain.relations.is_empty() || self.chain.has_inner_sign;
        let is_probed = self.probe.is_some_and(|at| self.member.span.range().contains(&at));
        let member = std::mem::take(&mut self.member);
        if has_sign || is_probed {
            self.row.ended += usize::from(has_sign);
            self.chain.members.push(member);
            if self.chain.relations.pop_if(|last| *last == Relation::IsCalled).is_some() {
                self.chain.members.rotate_right(1);
                self.chain.relations.insert(0, Relation::Defines);
            }
            let next = Chain { stance: self.chain.stance, ..Chain::default() };
            self.done.push(std::mem::replace(&mut self.chain, next));
        }
    }

    /// In `\langle a = …, b = … \rangle` the names get new meanings, which are not read.
    fn inner_sign(&mut self, relation: Relation, span: Span) {
        self.chain.has_inner_sign = true;
        let is_lone =
            matches!(self.last(), [Some(Lexeme::Junk | Lexeme::Open), Some(Lexeme::Name)]);
        if is_lone && relation != Relation::Unequal {
            let name = self.member.operands.last().and_then(Operand::name);
            self.chain.rebound.extend(name.map(str::to_owned));
        }
        self.member.push(Lexeme::Junk, span);
    }

    /// The last lexemes of the member.
    fn last<const N: usize>(&self) -> [Option<Lexeme>; N] {
        let lexemes = &self.member.lexemes;
        std::array::from_fn(|place| Some(lexemes[(lexemes.len() + place).checked_sub(N)?].1))
    }

    /// Puts a `*` before a factor that follows another.
    fn multiply(&mut self, at: usize) {
        use Lexeme::{Close, CloseBrace, Integer, Name, Omega, Superscript, Word};
        if let [Some(Name | Word | Integer | Superscript | Omega | Close | CloseBrace)] =
            self.last()
        {
            self.member.push(Lexeme::Star, Span::at(at));
        }
    }

    fn operand(&mut self, operand: Operand, span: Span) {
        self.multiply(span.start);
        self.member.push(if operand.name().is_some() { Lexeme::Name } else { Lexeme::Word }, span);
        self.member.operands.push(operand);
    }

    fn open(&mut self, lexeme: Lexeme, span: Span) {
        self.multiply(span.start);
        self.member.push(lexeme, span);
        self.depth += 1;
    }

    /// Brackets that group nothing show an argument, as in `f(a)`, and that member has no value.
    fn close(&mut self, lexeme: Lexeme, span: Span) {
        use Lexeme::{Junk, Name, Open, Star, Word};
        self.depth = self.depth.saturating_sub(1);
        let is_argument = matches!(
            self.last(),
            [_, _, Some(Open), Some(Name)] | [Some(Name), Some(Star), Some(Open), Some(Word)]
        );
        self.member.push(if is_argument { Junk } else { lexeme }, span);
    }
}
