//! Names, and the values of expressions over them.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Error, Severity};
use crate::document::{Batch, Entry, Record};
use crate::equations::chain::Stance;
use crate::equations::judging::{Judgement, judge};
use crate::equations::names::duplicate_name;
use crate::equations::names::{Definition, Names};
use crate::equations::plain;
use crate::equations::values::Setting;
use crate::expression::budget::Budget;
use crate::expression::lexer::{Lexeme, lexemes};
use crate::{Parser, ProductOrder, Transformation};

/// Named transformations, and the expressions over them.
///
/// `f * g` applies f first, unless [`Scope::set_products`] says otherwise, and `f ∘ g` applies g first. `f ^ m` is a power, for an integer m of any size, and `f ^ p` is the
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
    names: Names,
    /// With none, products go from left to right.
    order: Option<ProductOrder>,
}

impl Scope {
    /// A scope with no names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says which factor of `f * g` and `fg` is applied first. From right to left, authors disagree
    /// about `f ^ p`, so that has a value only if pfp⁻¹ and p⁻¹fp are the same.
    pub fn set_products(&mut self, order: ProductOrder) {
        self.order = Some(order);
    }

    /// Gives `name` a meaning, and returns the one it had.
    pub fn insert(
        &mut self,
        name: impl Into<String>,
        map: Transformation,
    ) -> Option<Transformation> {
        let old = self.names.define(name.into(), Definition::of(Some(Arc::new(map))))?;
        old.value().map(|map| Transformation::clone(map))
    }

    /// Reads a file's record, and keeps each map that has a name. Costs what [`Record::parse`] does.
    ///
    /// # Errors
    ///
    /// The record's faults, or that a name is defined already; spans are in the file.
    pub fn define(&mut self, record: &Record<'_>, parser: &mut Parser) -> Result<(), Error> {
        let entries = record.entries(parser);
        Error::gather(entries.iter().map(|entry| self.define_entry(entry, record.line()))).map(drop)
    }

    /// Like [`Scope::define`], for one value of the record that starts on this `line`.
    ///
    /// # Errors
    ///
    /// As for [`Scope::define`].
    pub fn define_entry(&mut self, entry: &Entry, line: usize) -> Result<(), Error> {
        if let Err(error) = &entry.maps {
            return Err(error.clone());
        }
        for (name, map) in entry.named_maps() {
            let (Some(name), Some(span)) = (name, entry.name_span) else { continue };
            if let Some(first) = self.names.get(&name) {
                return Err(duplicate_name(&name, span, first.line).into());
            }
            self.names.define(name, Definition::of(Some(Arc::new(map.clone()))).at(line, None));
        }
        Ok(())
    }

    /// Takes the names that the batch of a LaTeX or Markdown document defines, each with the value
    /// that it has at the document's end. `\sigma_{1}` is then `sigma_1`. If the document has an order
    /// of [products](Batch::products), that becomes the scope's.
    pub fn define_document(&mut self, batch: &Batch) {
        self.order = batch.products().or(self.order);
        for (name, definition) in batch.names().iter() {
            self.names.define(name.clone(), definition.clone());
        }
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
        match judge(&chain, 0, &self.setting(text, parser, &Budget::default())) {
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
        Setting { text, names: &self.names, parser, order, stance: Stance::Listed, budget }
    }
}
