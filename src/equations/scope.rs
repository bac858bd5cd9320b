//! Names, and the values of expressions over them.

use std::sync::Arc;

use super::chain::Stance;
use super::claim::Judgement;
use super::judging::judge;
use super::names::{Definition, Names};
use super::plain;
use super::values::{FileNames, Setting};
use crate::diagnostic::{Diagnostic, Error, Severity};
use crate::expression::budget::Budget;
use crate::expression::lexer::{Lexeme, lexemes};
use crate::{Parser, ProductOrder, Transformation};

/// Named transformations, and the expressions over them.
///
/// `f * g` applies f first, unless its [`order`](Scope::order) says otherwise, and `f ∘ g` applies g first. `f ^ m` is a power, for an integer m of any size, and `f ^ p` is the
/// conjugate `p^-1 * f * p`. `f ^ ω` is the idempotent power. Parentheses group. An unknown name whose
/// letters are all names is their product, as in `ba^3b`.
///
/// ```
/// use attractor_cycle::{Parser, Scope};
///
/// let mut scope = Scope::new();
/// scope.insert("p", "(1,2,3)".parse()?);
/// let value = scope.evaluate("p^-1 * ([1,2],3,4) * p", &mut Parser::new())?;
/// assert_eq!(value.to_string(), "(1,4,[2,3])");
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scope {
    pub(crate) names: Names,
    pub(crate) files: FileNames,
    /// Which factor of `f * g` and `fg` is applied first. With none, it is f. From right to left, authors
    /// disagree about `f ^ p`, so that has a value only if pfp⁻¹ and p⁻¹fp are the same.
    pub order: Option<ProductOrder>,
}

impl Scope {
    /// A scope with no names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` a meaning, and returns the one it had.
    pub fn insert(
        &mut self,
        name: impl Into<String>,
        map: Transformation,
    ) -> Option<Transformation> {
        let old = self.names.define(name.into(), Definition::marked(Arc::new(map)))?;
        old.values()?.sure().map(|map| Transformation::clone(map))
    }

    /// Takes over the names of an `other` scope. Returns those to which it has given another meaning.
    pub fn merge(&mut self, other: &Self) -> Vec<String> {
        let mut changed = Vec::new();
        for (name, definition) in other.names.iter() {
            let old = self.names.define(name.clone(), definition.clone());
            if old.is_some_and(|old| old.values().is_some() && old.values() != definition.values())
            {
                changed.push(name.clone());
            }
        }
        changed
    }

    /// The names that `expression` may refer to. Both `f²` and `f` count for `f²`, and `ab`, `a` and
    /// `b` for `ab`.
    pub fn names_in(expression: &str) -> Vec<&str> {
        let is_letter = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let readings: [&dyn Fn(&str) -> bool; 3] = [&|_| true, &|_| false, &is_letter];
        let names = readings.into_iter().flat_map(|is_defined| lexemes(expression, is_defined));
        names
            .filter(|&(_, lexeme, _)| lexeme == Lexeme::Name)
            .map(|(start, _, end)| &expression[start..end])
            .collect()
    }

    /// The value of `expression`, whose words `parser` reads. Each operation takes near-linear time
    /// in the points that its operands write, and nothing recurses.
    ///
    /// # Errors
    ///
    /// A fault of syntax; or each faulty word and unknown name; or the first inverse of, or
    /// conjugate by, a map that is not a permutation; or that its maps pass the [`limits`](crate::limits).
    pub fn evaluate(&self, expression: &str, parser: &mut Parser) -> Result<Transformation, Error> {
        let member = plain::member(expression, &self.names);
        let value = self.setting(expression, parser, &Budget::default()).sure_value(&member)?;
        let mut value = Arc::unwrap_or_clone(value);
        value.extend_to(parser.degree.unwrap_or(0));
        Ok(value)
    }

    /// Checks an equation such as `a*b = b*a` or `a*b != b*a`, and says whether `text` was one. Costs
    /// what [`Scope::evaluate`] does.
    ///
    /// ```
    /// use attractor_cycle::diagnostic::Code;
    /// use attractor_cycle::{Parser, Scope};
    ///
    /// let (scope, parser) = (Scope::new(), &mut Parser::new());
    /// assert_eq!(scope.check_equation("(1,2)*(2,3) = (1,3,2)", parser), Ok(true));
    /// assert_eq!(scope.check_equation("(1,2)*(2,3)", parser), Ok(false));
    /// let error = scope.check_equation("(1,2)^2 != ()", parser).unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code, Code::FalseEquation);
    /// ```
    ///
    /// # Errors
    ///
    /// One [`Code::FalseEquation`](crate::diagnostic::Code::FalseEquation), or those of
    /// [`Scope::evaluate`] for its sides.
    pub fn check_equation(&self, text: &str, parser: &mut Parser) -> Result<bool, Error> {
        let Some(chain) = plain::equation(text, &self.names) else { return Ok(false) };
        let claim = judge(&chain, 0, &self.setting(text, parser, &Budget::default()));
        match claim.map(|claim| claim.judgement) {
            None | Some(Judgement::True) => Ok(true),
            Some(Judgement::False(fault)) => Err(fault.into()),
            Some(Judgement::Faulty(error)) => Err(error),
            Some(Judgement::Unchecked(why)) => {
                Err(Diagnostic { severity: Severity::Error, ..why }.into())
            }
        }
    }

    fn setting<'a>(&'a self, text: &'a str, parser: &'a Parser, budget: &'a Budget) -> Setting<'a> {
        let order = self.order.or(Some(ProductOrder::LeftToRight));
        let Self { names, files, .. } = self;
        Setting { text, files, names, parser, order, stance: Stance::Listed, budget }
    }
}
