//! Goes through the chains of one text in order, and keeps what they define.

use super::chain::{Chain, Operand, Relation, Stance};
use super::judging::{Judgement, is_mere_consequence, judge};
use super::names::{Definition, Value};
use super::plain;
use super::scope::Scope;
use super::values::Setting;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::expression::budget::{Budget, Overspent, Spending};
use crate::{Parser, ProductOrder};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ledger {
    pub(crate) scope: Scope,
    /// It reads the words of a list's equations.
    pub(crate) parser: Parser,
    /// An offset, at which the name or the member is wanted with its value.
    pub(crate) probe: Option<usize>,
    pub(crate) probed: Option<(Span, Value)>,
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
}

impl Ledger {
    fn setting<'a>(
        &'a self,
        text: &'a str,
        order: Option<ProductOrder>,
        stance: Stance,
        budget: &'a Budget,
    ) -> Setting<'a> {
        Setting { text, names: &self.scope.names, parser: &self.parser, order, stance, budget }
    }

    /// Closes the `budget` of a `chain`, of which a `kept` value remains. Returns the one error of the
    /// text, if it is this chain that has passed the limit.
    fn settle(&mut self, budget: Budget, chain: &Chain, kept: Option<&Value>) -> Option<Judgement> {
        let was_overspent = budget.was_overspent();
        self.spending = budget.close(kept.map_or(0, |value| value.size()));
        let is_first = self.spending.is_refused && !was_overspent;
        is_first.then(|| Judgement::Faulty(Overspent.at(chain.span()).into()))
    }

    /// Enters a chain of a document's `text`, which starts on this `line`.
    pub(crate) fn formula(&mut self, chain: &Chain, text: &str, line: usize) -> Option<Judgement> {
        if !self.may_be_about_maps(chain) {
            self.ignore(chain, line);
            return None;
        }
        let order = self.scope.order;
        let defined = chain.defined(&self.scope.names);
        let first = usize::from(defined.is_some());
        let budget = Budget::after(self.spending);
        let setting = self.setting(text, order, chain.stance, &budget);
        let value = defined.map(|_| defined_value(chain, first, &setting));
        let known = value.clone().and_then(Result::ok);
        // In `a = (1,2) = a^{-1}` the last a is the new one, and in `a = a^2 = …` it is the old.
        let uses_old_value =
            defined.is_some_and(|it| chain.members[1].names().any(|name| Some(name) == it.name()));
        if !uses_old_value {
            self.define(chain, defined, known.clone(), line);
        }
        let setting = self.setting(text, order, chain.stance, &budget);
        let judgement = judge(chain, first, &setting).or(match value {
            Some(Err(error)) if chain.stance == Stance::Marked && !is_mere_consequence(&error) => {
                Some(Judgement::Faulty(error))
            }
            _ => None,
        });
        let probed = self.probe.and_then(|at| value_at(chain, at, &setting));
        self.probed = probed.or(self.probed.take());
        let refusal = self.settle(budget, chain, known.as_ref());
        if uses_old_value {
            self.define(chain, defined, known, line);
        }
        refusal.or(judgement)
    }

    /// Whether a `chain` has anything in it with a value. Most equations of a book have not.
    fn may_be_about_maps(&self, chain: &Chain) -> bool {
        let has_value = |operand: &Operand| match operand.name() {
            Some(name) => self.scope.names.get(name).and_then(Definition::value).is_some(),
            None => true,
        };
        chain.stance != Stance::Remark
            || chain.members.iter().flat_map(|it| &it.operands).any(has_value)
    }

    /// Enters a chain that is not to be read. Whatever it defines is then not known.
    pub(crate) fn ignore(&mut self, chain: &Chain, line: usize) {
        self.define(chain, chain.defined(&self.scope.names), None, line);
    }

    /// Gives the name that `chain` has `defined` this `value`, and takes away those that it may change.
    fn define(
        &mut self,
        chain: &Chain,
        defined: Option<&Operand>,
        value: Option<Value>,
        line: usize,
    ) {
        for name in &chain.rebound {
            self.scope.names.define(name.clone(), Definition::of(None).at(line, None));
        }
        if let Some((name, span)) = defined.and_then(|it| Some((it.name()?, it.span))) {
            self.scope.names.define(name.to_owned(), Definition::of(value).at(line, Some(span)));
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
        let setting = self.setting(code, Some(ProductOrder::LeftToRight), Stance::Listed, &budget);
        let value = is_named.then(|| setting.sure_value(&chain.members[0]));
        let judgement = match &chain.members[..] {
            [bare] if !is_named => Some(Judgement::Faulty(bare_expression(bare.span))),
            _ => judge(&chain, 0, &setting),
        };
        let mut operands = chain.members.iter().flat_map(|member| &member.operands);
        let uses_map =
            budget.was_overspent() || operands.any(|operand| setting.operand(operand).is_ok());
        let at = self.probe.and_then(|at| at.checked_sub(offset));
        if let Some((span, value)) = at.and_then(|at| value_at(&chain, at, &setting)) {
            self.probed = Some((span.shifted(offset), value));
        }
        let kept = value.as_ref().and_then(|value| value.as_ref().ok());
        let judgement = self.settle(budget, &chain, kept).or(judgement);
        Some(Statement { value, judgement, uses_map })
    }
}

fn bare_expression(span: Span) -> Error {
    let message = "this is an expression, and not a word";
    Diagnostic::new(Code::OtherFormat, message, span, "it defines nothing and claims nothing")
        .note("give it a name, as in `c = a*b`, or say what it equals")
        .into()
}

/// The value of the first member from the `first` on that has one, and is said to equal the name.
fn defined_value(chain: &Chain, first: usize, setting: &Setting<'_>) -> Result<Value, Error> {
    let equal = chain.relations[first..].iter().take_while(|&&it| it != Relation::Unequal).count();
    let others = &chain.members[first + 1..=first + equal];
    setting.sure_value(&chain.members[first]).or_else(|error| {
        others.iter().find_map(|member| setting.sure_value(member).ok()).ok_or(error)
    })
}

/// The name at the offset `at`, or else the member there, with its value.
fn value_at(chain: &Chain, at: usize, setting: &Setting<'_>) -> Option<(Span, Value)> {
    let is_here = |span: Span| span.range().contains(&at);
    let member = chain.members.iter().find(|member| is_here(member.span))?;
    match member.operands.iter().find(|operand| is_here(operand.span)) {
        Some(operand) => Some((operand.span, setting.operand(operand).ok()?)),
        None => Some((member.span, setting.sure_value(member).ok()?)),
    }
}
