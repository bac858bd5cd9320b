//! Cuts the pieces of a passage into chains and members.

use super::piece::{Gap, Piece};
use super::rows::{Crossing, InHand, Rows, Seam};
use crate::diagnostic::Span;
use crate::equations::chain::{Chain, Member, Operand, Relation, Stance};
use crate::expression::lexer::Lexeme;

pub(super) struct Assembly<'a> {
    done: &'a mut Vec<Chain>,
    /// The chain in hand, without its last member.
    chain: Chain,
    member: Member,
    /// What came before a seam. What follows shows whether the member in hand is the rest of it.
    head: Option<(Member, Seam)>,
    /// The brackets that are open, by their indices among the member's lexemes.
    brackets: Vec<usize>,
    /// Whether the member in hand is the right side of another relation.
    is_compared: bool,
    rows: Rows,
}

impl<'a> Assembly<'a> {
    pub(super) fn new(done: &'a mut Vec<Chain>, stance: Stance) -> Self {
        Self {
            done,
            chain: Chain { stance, ..Chain::default() },
            member: Member::default(),
            head: None,
            brackets: Vec::new(),
            is_compared: false,
            rows: Rows::default(),
        }
    }

    pub(super) fn finish(mut self) {
        self.end_chain();
    }

    pub(super) fn is_between_chains(&self) -> bool {
        self.chain.members.is_empty() && self.member.lexemes.is_empty()
    }

    pub(super) fn is_inside_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    pub(super) fn push(&mut self, piece: Piece, span: Span) {
        let is_inside = self.is_inside_brackets();
        match piece {
            Piece::Gap(Gap::Space) if is_inside => return,
            Piece::Gap(gap) if !is_inside => return self.rows.note(gap),
            _ => self.cross_gaps(&piece),
        }
        self.rows.pass(&piece);
        match piece {
            Piece::Gap(_) => self.member.push(Lexeme::Junk, span),
            Piece::Stop | Piece::Comparison | Piece::Condition if is_inside => {
                self.member.push(Lexeme::Junk, span)
            }
            Piece::Stop | Piece::Condition => self.end_chain(),
            Piece::Comparison => {
                self.begin_after_seam();
                self.end_chain();
                self.is_compared = true;
            }
            Piece::Relation(relation) if is_inside => self.inner_sign(relation, span),
            Piece::Relation(relation) => {
                self.begin_after_seam();
                self.end_member(relation, span);
            }
            Piece::Modulus => self.modulus(span),
            Piece::Operand(operand) => self.operand(operand, span),
            Piece::Operator(lexeme) => self.operator(lexeme, span),
            Piece::Other(lexeme) => self.member.push(lexeme, span),
            Piece::Opens(lexeme) => self.open(lexeme, span),
            Piece::Closes(lexeme) => self.close(lexeme, span),
            Piece::ClosesPower => self.close_power(span),
        }
    }

    /// Does what the gaps before the `next` piece mean for the chain.
    fn cross_gaps(&mut self, next: &Piece) {
        if !self.rows.has_gap() {
            return;
        }
        if self.rows.has_ended_row() {
            self.go_on_after_seam();
        }
        let hand = InHand { member: &self.member, has_sign: !self.chain.members.is_empty() };
        match self.rows.crossing(hand, next) {
            Crossing::GoesOn => {}
            Crossing::Ends => self.end_chain(),
            Crossing::Resumes => self.resume(),
            Crossing::Seam(_) if self.member.lexemes.is_empty() => {
                self.cut_last_equation();
                self.member.is_cut = true;
            }
            Crossing::Seam(seam) => {
                self.go_on_after_seam();
                self.head = Some((std::mem::take(&mut self.member), seam));
            }
        }
        self.rows.cross(next);
    }

    /// A relation has come, so the member in hand starts something new, unless its seam leaves doubt.
    fn begin_after_seam(&mut self) {
        let is_right_side = self.is_compared || !self.chain.members.is_empty();
        let Some(&(ref head, seam)) = self.head.as_ref() else { return };
        let is_in_doubt = match seam {
            Seam::Wrap if !is_right_side => return self.go_on_after_seam(),
            Seam::Wrap | Seam::Indented => !is_right_side || !self.rows.has_aligned_sign(),
            Seam::Row => !is_right_side,
            Seam::Space => !is_right_side && head.has_literal(),
        };
        self.part_at_seam(is_in_doubt);
    }

    /// The member in hand has met no relation in its row, so it is likely the rest of what came before.
    fn go_on_after_seam(&mut self) {
        if let Some((mut head, _)) = self.head.take_if(|(_, seam)| *seam == Seam::Wrap) {
            head.join(std::mem::take(&mut self.member));
            self.member = head;
        } else if let Some((_, seam)) = self.head {
            let is_point = self.member.lone().is_some_and(Operand::is_point);
            let is_factor = self.member.is_product() && !is_point;
            self.part_at_seam(seam != Seam::Space || is_factor);
        }
    }

    /// Ends the chain at the seam. If it `is_in_doubt` that a side ends there, neither part has a value.
    fn part_at_seam(&mut self, is_in_doubt: bool) {
        let Some((head, seam)) = self.head.take() else { return };
        let rest = std::mem::replace(&mut self.member, head);
        self.member.is_cut |= is_in_doubt;
        let has_sign = self.hand_over();
        if has_sign && seam == Seam::Space {
            self.rows.count_equation();
        }
        self.member = Member { is_cut: is_in_doubt, ..rest };
    }

    /// What starts with an operator goes on with what came before, whatever has stood between.
    fn operator(&mut self, lexeme: Lexeme, span: Span) {
        if self.is_between_chains() {
            self.cut_last_equation();
        }
        self.member.push(lexeme, span);
    }

    fn modulus(&mut self, span: Span) {
        match &mut self.head {
            Some((head, _)) => head.is_cut = true,
            None if self.chain.members.is_empty() => self.cut_last_equation(),
            None => {}
        }
        self.member.push(Lexeme::Junk, span);
    }

    fn cut_last_equation(&mut self) {
        if let Some(last) = self.done.last_mut() {
            last.cut_end();
        }
    }

    /// Takes up the last chain again, which only a reason such as `\text{by (1)}` has followed.
    fn resume(&mut self) {
        while let Some(chain) = self.done.pop() {
            if chain.has_sign() {
                self.chain = chain;
                self.member = self.chain.members.pop().unwrap_or_default();
                return;
            }
        }
    }

    fn end_member(&mut self, relation: Relation, sign: Span) {
        // A side with nothing in it is blamed on its sign.
        if self.member.lexemes.is_empty() {
            self.member.span = sign;
        }
        if self.chain.members.is_empty() && relation != Relation::Unequal {
            if self.is_tuple() {
                self.chain.rebound.extend(self.member.names().map(str::to_owned));
            } else if self.member.is_cut {
                self.chain.rebound.extend(self.member.lone_name().map(str::to_owned));
            }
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
        self.go_on_after_seam();
        self.brackets.clear();
        if self.hand_over() {
            self.rows.count_equation();
        }
    }

    /// Adds the chain in hand to those that are done, and says whether it had a sign.
    fn hand_over(&mut self) -> bool {
        self.is_compared = false;
        let has_sign = self.chain.has_sign();
        let member = std::mem::take(&mut self.member);
        if has_sign || !member.operands.is_empty() {
            self.chain.members.push(member);
            if self.chain.relations.pop_if(|last| *last == Relation::IsCalled).is_some() {
                self.chain.members.rotate_right(1);
                self.chain.relations.insert(0, Relation::Defines);
            }
            let next = Chain { stance: self.chain.stance, ..Chain::default() };
            self.done.push(std::mem::replace(&mut self.chain, next));
        }
        has_sign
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
        self.brackets.push(self.member.lexemes.len());
        self.member.push(lexeme, span);
    }

    /// Makes round brackets of square ones, unless they hold one operand, which may stand for its class.
    fn close_power(&mut self, span: Span) {
        let lexemes = &mut self.member.lexemes;
        match self.brackets.pop() {
            Some(opener) if lexemes.len() > opener + 2 => {
                lexemes[opener].1 = Lexeme::Open;
                self.member.push(Lexeme::Close, span);
            }
            _ => self.member.push(Lexeme::Junk, span),
        }
    }

    /// Brackets that group nothing show an argument, as in `f(a)`, and that member has no value.
    fn close(&mut self, lexeme: Lexeme, span: Span) {
        use Lexeme::{Junk, Name, Open, Star, Word};
        self.brackets.pop();
        let is_argument = matches!(
            self.last(),
            [_, _, Some(Open), Some(Name)] | [Some(Name), Some(Star), Some(Open), Some(Word)]
        );
        self.member.push(if is_argument { Junk } else { lexeme }, span);
    }
}
