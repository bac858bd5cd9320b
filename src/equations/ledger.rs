//! Goes through the chains of one text in order, and keeps what they define.

use super::chain::{Chain, Member, Operand, OperandKind, Relation, Role, Stance};
use super::claim::{Claim, Judgement};
use super::conventions::{Convention, Value, Values};
use super::judging::{is_mere_consequence, judge};
use super::names::{Definition, Place};
use super::plain;
use super::scope::Scope;
use super::spelling::Spelling;
use super::values::Setting;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::expression::budget::{Budget, Overspent, Spending};
use crate::semantics::meaning::meaning;
use crate::{Parser, ProductOrder};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub(crate) scope: Scope,
    /// It reads the words of a list's equations.
    pub(crate) parser: Parser,
    /// The index of the file that was asked for, among those of its document.
    pub(crate) own_file: usize,
    /// An offset of that file, at which the name or the member is wanted with its values.
    pub(crate) probe: Option<usize>,
    pub(crate) probed: Option<(Span, Values)>,
    spending: Spending,
}

/// What a line of a list comes to, with spans in its code.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    /// The value that it gives its name, if it has one.
    pub(crate) value: Option<Result<Value, Error>>,
    pub(crate) judgement: Option<Judgement>,
    /// Whether some operand of it has a value, or may lack one only because of the limit.
    pub(crate) uses_map: bool,
    /// Whether its first member has a name in it.
    pub(crate) uses_name: bool,
}

impl Ledger {
    fn setting<'a>(&'a self, text: &'a str, stance: Stance, budget: &'a Budget) -> Setting<'a> {
        let Scope { names, files, order } = &self.scope;
        let order = if stance == Stance::Listed { Some(ProductOrder::LeftToRight) } else { *order };
        Setting { text, files, names, parser: &self.parser, order, stance, budget }
    }

    /// Closes the `budget` of a `chain`, of which so many points are `kept`. Returns the one error of
    /// the text, if it is this chain that has passed the limit.
    fn close(&mut self, budget: Budget, chain: &Chain, kept: usize) -> Option<Judgement> {
        let was_overspent = budget.was_overspent();
        self.spending = budget.close(kept);
        let is_first = self.spending.is_refused && !was_overspent;
        is_first.then(|| Judgement::Faulty(Overspent.at(chain.span()).into()))
    }

    fn probe(&self) -> Option<usize> {
        if self.scope.files.current == self.own_file { self.probe } else { None }
    }

    /// Keeps only the values for the `order` of products that the document has turned out to have.
    pub(crate) fn settle_order(&mut self, order: ProductOrder) {
        self.scope.order = Some(order);
        self.scope.names.settle(order);
        if let Some((_, values)) = &mut self.probed {
            *values = values.given(order);
        }
    }

    /// Enters a chain of a document's `text`, which starts on this `line`.
    pub(crate) fn formula(&mut self, chain: &Chain, text: &str, line: usize) -> Option<Claim> {
        self.forget_rebound(chain, line);
        if !self.may_be_about_maps(chain) {
            self.forget_subject(chain, line);
            return None;
        }
        let chain = &*chain.with_identities(&self.scope.names);
        let subject = chain.subject(&self.scope.names);
        let budget = Budget::after(self.spending);
        let setting = self.setting(text, chain.stance, &budget);
        let (mut definition, fault) = match subject.and_then(|it| definition(chain, it, &setting)) {
            Some(Ok(definition)) => (Some(definition), None),
            Some(Err(error)) => (Some(Definition::unknown()), Some(error)),
            None => (None, None),
        };
        let kept = definition.as_ref().and_then(Definition::values).map_or(0, Values::size);
        // In `a = (1,2) = a^{-1}` the last a is the new one, and in `a := a^2 = …` it is the old.
        if let Some((name, Role::Defined)) = subject {
            if chain.members[1].names().all(|it| it != name) {
                self.define(chain, definition.take(), line);
            }
        }
        let first = usize::from(matches!(subject, Some((_, Role::Defined | Role::Supposed))));
        let setting = self.setting(text, chain.stance, &budget);
        let fault = fault.filter(|it| chain.stance == Stance::Marked && !is_mere_consequence(it));
        let of_chain = |judgement| Claim::of(judgement, chain.span());
        let claim = judge(chain, first, &setting).or(fault.map(Judgement::Faulty).map(of_chain));
        let near =
            |at| values_at(chain, at, &setting).or_else(|| values_before(chain, at, &setting));
        let probed = self.probe().and_then(near);
        self.probed = probed.or(self.probed.take());
        let refusal = self.close(budget, chain, kept);
        self.define(chain, definition, line);
        refusal.map(of_chain).or(claim)
    }

    /// Where the name lies to which a `chain`, which has just been entered, has given a value.
    pub(crate) fn name_defined_by(&self, chain: &Chain) -> Option<Span> {
        let first = &chain.members[0];
        let definition = self.scope.names.get(first.lone_name()?)?;
        let place = definition.place?;
        let is_here = place.span == first.span && place.file == self.scope.files.current;
        (is_here && definition.values().is_some()).then_some(first.span)
    }

    /// Whether a `chain` has anything in it with a value. Most equations of a book have not.
    fn may_be_about_maps(&self, chain: &Chain) -> bool {
        let has_value = |operand: &Operand| match &operand.kind {
            OperandKind::Name(name) => self.scope.names.values(name).is_some(),
            other => *other != OperandKind::One,
        };
        chain.stance != Stance::Remark || chain.operands().any(has_value)
    }

    /// Enters a chain that is not to be read. Whatever it defines is then not known.
    pub(crate) fn ignore(&mut self, chain: &Chain, line: usize) {
        self.forget_rebound(chain, line);
        self.forget_subject(chain, line);
    }

    fn forget_subject(&mut self, chain: &Chain, line: usize) {
        if chain.subject(&self.scope.names).is_some() {
            self.define(chain, Some(Definition::unknown()), line);
        }
    }

    /// Gives the name that starts `chain` this `definition`, if there is one.
    fn define(&mut self, chain: &Chain, definition: Option<Definition>, line: usize) {
        let Some(definition) = definition else { return };
        let first = &chain.members[0];
        let Some(name) = first.lone_name() else { return };
        let place = Place { file: self.scope.files.current, line, span: first.span };
        self.scope.names.define(name.to_owned(), definition.at(place));
    }

    fn forget_rebound(&mut self, chain: &Chain, line: usize) {
        // "Let $s$ be a rotation" or "if $s$ is odd" ends an s with no mark. With one, it is likelier "let $s$ be as above".
        let is_unmarked = |name: &&str| self.scope.names.is_unmarked(name);
        let introduced = match &chain.members[..] {
            [member] if chain.introduces() => member.lone_name().filter(is_unmarked),
            _ => None,
        };
        for name in chain.rebound.iter().map(String::as_str).chain(introduced) {
            let place = Place { file: self.scope.files.current, line, span: Span::default() };
            self.scope.names.define(name.to_owned(), Definition::unknown().at(place));
        }
    }

    /// Works out the `code` of a list's line, unless that is a word. The line starts at `offset`.
    pub(crate) fn statement(
        &mut self,
        code: &str,
        is_named: bool,
        offset: usize,
    ) -> Option<Statement> {
        let chain = plain::statement(code, is_named, &self.scope.names)?;
        let budget = Budget::after(self.spending);
        let setting = self.setting(code, Stance::Listed, &budget);
        let value = is_named.then(|| setting.sure_value(&chain.members[0]));
        let judgement = match &chain.members[..] {
            [bare] if !is_named => Some(Judgement::Faulty(bare_expression(bare.span))),
            _ => judge(&chain, 0, &setting).map(|claim| claim.judgement),
        };
        let has_value = |operand: &Operand| match operand.word() {
            Some(word) => meaning(word).is_some(),
            None => setting.operand(operand, Convention::PLAIN).is_ok(),
        };
        let uses_map = budget.was_overspent() || chain.operands().any(has_value);
        let uses_name = chain.members[0].names().next().is_some();
        let at = self.probe().and_then(|at| at.checked_sub(offset));
        if let Some((span, values)) = at.and_then(|at| values_at(&chain, at, &setting)) {
            self.probed = Some((span.shifted(offset), values));
        }
        let kept = value.as_ref().and_then(|value| value.as_ref().ok()).map_or(0, |it| it.size());
        let judgement = self.close(budget, &chain, kept).or(judgement);
        Some(Statement { value, judgement, uses_map, uses_name })
    }

    /// Judges the `code` of a list's line whose `name` has a value already: it was worked out from
    /// other names, or it is a product of names, as `ab` is.
    pub(crate) fn restatement(&mut self, code: &str, name: &str) -> Option<Judgement> {
        let chain = plain::restatement(code, name, &self.scope.names)?;
        let budget = Budget::after(self.spending);
        let claim = judge(&chain, 0, &self.setting(code, Stance::Listed, &budget));
        let is_verdict = |it: &Judgement| matches!(it, Judgement::True | Judgement::False(_));
        // The line's own faults are reported with its word.
        let verdict = claim.map(|claim| claim.judgement).filter(is_verdict);
        self.close(budget, &chain, 0).or(verdict)
    }
}

fn bare_expression(span: Span) -> Error {
    let message = "this is an expression, and not a word";
    Diagnostic::new(Code::OtherFormat, message, span, "it defines nothing and claims nothing")
        .note("give it a name, as in `c = a*b`, or say what it equals")
        .into()
}

/// What the `name` that starts a chain means after it, if that changes, or why it has no value.
fn definition(
    chain: &Chain,
    (name, role): (&str, Role),
    setting: &Setting<'_>,
) -> Option<Result<Definition, Error>> {
    if role == Role::Supposed {
        return Some(Ok(Definition::unknown()));
    }
    let new = match stated_definition(chain, setting) {
        Ok(new) => new,
        unknown => return Some(unknown),
    };
    let Some(old) = setting.names.get(name) else { return Some(Ok(new)) };
    let Some(old_values) = old.values() else { return Some(Ok(new)) };
    let Some(new_values) = new.values() else { return Some(Ok(new)) };
    let spellings = [old.spellings, new.spellings].into_iter().collect();
    // With no mark and no map, as in "if a = b", it may only be supposed.
    let may_be_supposed = chain.relations[0] == Relation::Equal
        && !old.spellings.are_marks_alone()
        && !chain.members.iter().any(Member::has_literal);
    let values = match role {
        Role::Result if old_values == new_values => return None,
        Role::Result => old_values.or_stated(new_values),
        _ if may_be_supposed => new_values.or_stated(old_values),
        _ => return Some(Ok(new)),
    };
    Some(Ok(Definition::of(values, spellings).computed(true)))
}

/// What the members say that are equal to the name that starts a chain. The first with a value gives
/// that, and the last gives the result that is stated.
fn stated_definition(chain: &Chain, setting: &Setting<'_>) -> Result<Definition, Error> {
    let equal = chain.relations.iter().take_while(|&&it| it != Relation::Unequal).count();
    let members = &chain.members[1..=equal];
    let mut errors = Vec::new();
    let mut known = members.iter().filter_map(|member| match setting.values(member) {
        Ok(values) => Some((member, values)),
        Err(error) => {
            errors.push(error);
            None
        }
    });
    let Some((first, mut values)) = known.next() else { return Err(errors.swap_remove(0)) };
    let mut spellings = setting.spellings(first);
    if let Some((last, stated)) = known.next_back() {
        values = values.or_stated(&stated);
        spellings = [spellings, setting.spellings(last)].into_iter().collect();
    }
    let is_marked =
        |member: &Member| member.lone().is_some_and(|it| it.spelling() == Some(Spelling::Marked));
    if chain.stance == Stance::Marked || members.iter().any(is_marked) {
        spellings = Spelling::Marked.into();
    }
    Ok(Definition::of(values, spellings).computed(first.names().next().is_some()))
}

/// The last member that ends by the offset `at`, with its values.
fn values_before(chain: &Chain, at: usize, setting: &Setting<'_>) -> Option<(Span, Values)> {
    let member = chain.members.iter().rfind(|member| member.span.end <= at)?;
    Some((member.span, setting.values(member).ok()?))
}

/// The operand at the offset `at`, or else the member there, with its values.
fn values_at(chain: &Chain, at: usize, setting: &Setting<'_>) -> Option<(Span, Values)> {
    let is_here = |span: Span| span.range().contains(&at);
    let member = chain.members.iter().find(|member| is_here(member.span))?;
    let Some(operand) = member.operands.iter().find(|operand| is_here(operand.span)) else {
        return Some((member.span, setting.values(member).ok()?));
    };
    let values = match operand.name() {
        Some(name) => setting.names.values(name)?.clone(),
        None => setting.operand(operand, Convention::PLAIN).ok()?.into(),
    };
    Some((operand.span, values))
}
