//! One side of a sign as it is written: its operands, and the operators between them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::operand::{Operand, OperandKind};
use super::spelling::{Cycle, Hand, Spelling, Spellings};
use crate::ProductOrder;
use crate::diagnostic::Span;
use crate::expression::lexer::{Lexeme, Spanned};
use crate::repair::product;

#[derive(Clone, Debug, Default)]
pub(crate) struct Member {
    pub(crate) span: Span,
    pub(crate) lexemes: Vec<Spanned>,
    /// What each of its words and names is, in order.
    pub(crate) operands: Vec<Operand>,
    /// Whether more of it may stand before or after it, as on another row.
    pub(crate) is_cut: bool,
}

impl Member {
    /// Its operand, if it has nothing else.
    pub(crate) fn lone(&self) -> Option<&Operand> {
        if self.lexemes.len() == 1 { self.operands.first() } else { None }
    }

    pub(crate) fn lone_name(&self) -> Option<&str> {
        self.lone()?.name()
    }

    /// Whether a map is written out in it. The `(1)` of `f(1)` is none.
    pub(crate) fn has_literal(&self) -> bool {
        let mut literals = self.operands.iter().filter(|operand| operand.is_literal());
        if self.is_product() {
            literals.next().is_some()
        } else {
            literals.any(|it| !it.is_point())
        }
    }

    /// Those of the maps that are written out in it.
    pub(crate) fn written_spellings(&self) -> Spellings {
        self.operands.iter().filter_map(Operand::spelling).map(Spellings::from).collect()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.operands.iter().filter_map(Operand::name)
    }

    pub(crate) fn has(&self, lexeme: Lexeme) -> bool {
        self.lexemes.iter().any(|&(_, own, _)| own == lexeme)
    }

    pub(crate) fn has_conjugate(&self) -> bool {
        let is_power = |exponent| matches!(exponent, Lexeme::Integer | Lexeme::Omega);
        self.lexemes.windows(2).any(|pair| pair[0].1 == Lexeme::Caret && !is_power(pair[1].1))
    }

    /// Whether it looks like a product of maps, whatever its names mean.
    pub(crate) fn is_product(&self) -> bool {
        !self.operands.is_empty() && !self.has(Lexeme::Junk) && !self.may_be_application()
    }

    /// Whether some brackets in it may hold an argument, as in `σ^2(3)`, `(3)σ` and `f(1,2)`.
    pub(crate) fn may_be_application(&self) -> bool {
        let is_function =
            |it: &Operand| matches!(it.kind, OperandKind::Name(_) | OperandKind::Matrix(_));
        let has_point = self.operands.iter().any(Operand::is_point);
        let ends_in_argument = match &self.operands[..] {
            [.., before, last] if self.lexemes.last().is_some_and(|it| it.1 == Lexeme::Word) => {
                let may_be_numbers =
                    matches!(last.spelling(), Some(Spelling::Commas | Spelling::Digits));
                may_be_numbers && before.name().is_some()
            }
            _ => false,
        };
        ends_in_argument || has_point && self.operands.iter().any(is_function)
    }

    /// Whether it is one permutation, written as cycles with no mark.
    pub(crate) fn is_disjoint_cycles(&self) -> bool {
        let cycles: Vec<&Cycle> = self.operands.iter().map_while(Operand::cycle).collect();
        let mut seen = HashSet::new();
        let mut points = cycles.iter().flat_map(|cycle| cycle.map.moves());
        self.lexemes.len() + 1 == 2 * cycles.len() && points.all(|(point, _)| seen.insert(point))
    }

    /// How its cycles are written in `text`, if it has one of several points.
    pub(crate) fn hand<'a>(&self, text: &'a str) -> Option<Hand<'a>> {
        let mut long = self.operands.iter().filter(|operand| !operand.is_point());
        long.find_map(|operand| Some(Hand::of(operand.cycle()?, operand.span, text)))
    }

    /// Its lexemes as the grammar is to take them, for an author who multiplies in this `order`.
    pub(crate) fn lexemes_in(&self, order: ProductOrder) -> Cow<'_, [Spanned]> {
        use Lexeme::{Close, Open, Ring, Star, Word};
        // From right to left, every product is a composite, so the two signs may be mixed.
        if order == ProductOrder::RightToLeft {
            let composite =
                |&(start, it, end): &Spanned| (start, if it == Star { Ring } else { it }, end);
            return self.lexemes.iter().map(composite).collect();
        }
        let joins_cycles = |pair: &[Spanned]| match pair {
            [(start, Star, end), (_, next, _)] => start == end && *next == Word,
            _ => true,
        };
        if !self.has(Ring) || !self.has(Star) || !self.lexemes.windows(2).all(joins_cycles) {
            return Cow::Borrowed(&self.lexemes);
        }
        // In `(1 2)(3 4) ∘ (1 3)`, cycles that stand side by side belong together.
        let grouped = self.lexemes.iter().flat_map(|&(start, lexeme, end)| {
            let parts = match lexeme {
                Open | Close => vec![lexeme, lexeme],
                Ring => vec![Close, Ring, Open],
                _ => vec![lexeme],
            };
            parts.into_iter().map(move |part| (start, part, end))
        });
        let Span { start, end } = self.span;
        [(start, Open, start)].into_iter().chain(grouped).chain([(end, Close, end)]).collect()
    }

    /// What the page shows, if that can be read otherwise. There, `\acn{(1,2)(3,4)}^2` has its
    /// exponent on the last cycle, and `(2 34)` has three points.
    pub(crate) fn as_printed(&self) -> Option<Self> {
        let is_raised = |index: usize| {
            matches!(self.lexemes.get(index + 1), Some((_, Lexeme::Caret | Lexeme::Superscript, _)))
        };
        let is_operand =
            |&index: &usize| matches!(self.lexemes[index].1, Lexeme::Word | Lexeme::Name);
        let reading = |(index, operand): (usize, &Operand)| match operand.cycle() {
            Some(cycle) => {
                let kind = OperandKind::Matrix(cycle.printed.clone()?);
                Some((index, vec![Operand { span: operand.span, kind }]))
            }
            None if is_raised(index) => Some((index, operand.split_last()?.to_vec())),
            None => None,
        };
        let indices = (0..self.lexemes.len()).filter(is_operand);
        let mut readings = indices.zip(&self.operands).filter_map(reading).peekable();
        readings.peek()?;
        let times = if self.has(Lexeme::Ring) { Lexeme::Ring } else { Lexeme::Star };
        let mut printed = Self::default();
        let mut operands = self.operands.iter();
        for (index, &(start, lexeme, end)) in self.lexemes.iter().enumerate() {
            let typed = if is_operand(&index) { operands.next() } else { None };
            printed.push(lexeme, Span::new(start, end));
            let Some((_, parts)) = readings.next_if(|(own, _)| *own == index) else {
                printed.operands.extend(typed.cloned());
                continue;
            };
            if parts.len() > 1 {
                printed.lexemes.extend([(start, times, start), (start, lexeme, end)]);
            }
            printed.operands.extend(parts);
        }
        Some(printed)
    }

    /// The same, with its value in this `order` for each faulty word that is a product of cycles.
    pub(crate) fn multiplied(&self, order: ProductOrder) -> Self {
        let mut member = self.clone();
        for operand in &mut member.operands {
            if let Some(map) = operand.word().and_then(product).and_then(|it| it.value(order)) {
                operand.kind = OperandKind::Matrix(map.into());
            }
        }
        member
    }

    /// The parts between the signs of multiplication that no bracket encloses, and the last such sign.
    pub(crate) fn factors(&self) -> (Vec<Self>, Option<Lexeme>) {
        let mut factors = vec![Self::default()];
        let mut sign = None;
        let mut operands = self.operands.iter().cloned();
        let mut depth = 0;
        for &(start, lexeme, end) in &self.lexemes {
            match lexeme {
                Lexeme::Open | Lexeme::OpenBrace => depth += 1,
                Lexeme::Close | Lexeme::CloseBrace => depth -= 1,
                Lexeme::Star | Lexeme::Ring if depth == 0 => {
                    sign = Some(lexeme);
                    factors.push(Self::default());
                    continue;
                }
                _ => {}
            }
            let Some(factor) = factors.last_mut() else { continue };
            factor.push(lexeme, Span::new(start, end));
            if matches!(lexeme, Lexeme::Word | Lexeme::Name) {
                factor.operands.extend(operands.next());
            }
        }
        (factors, sign)
    }

    pub(crate) fn push(&mut self, lexeme: Lexeme, span: Span) {
        self.span = if self.lexemes.is_empty() { span } else { self.span.to(span) };
        self.lexemes.push((span.start, lexeme, span.end));
    }

    /// Multiplies it by the `rest` of it, which stands on the next row.
    pub(crate) fn join(&mut self, rest: Self) {
        self.push(Lexeme::Star, Span::at(rest.span.start));
        self.span = self.span.to(rest.span);
        self.lexemes.extend(rest.lexemes);
        self.operands.extend(rest.operands);
        self.is_cut |= rest.is_cut;
    }
}
