//! Names, and the values of expressions over them.

mod evaluation;
mod faults;

use std::borrow::Cow;
use std::collections::HashMap;

use crate::basics::name::duplicate_name;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::document::{Entry, Record};
use crate::expression::lexer::{Lexeme, lexemes};
use crate::expression::{Step, doubtful_groups, steps};
use crate::{Parser, Transformation};

/// Named transformations, and the expressions over them.
///
/// `f * g` applies f first, and `f ∘ g` applies g first. `f ^ m` is a power, for an integer m of any size, and `f ^ p` is the
/// conjugate `p^-1 * f * p`. Parentheses group.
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
    names: HashMap<String, Definition>,
}

#[derive(Clone, Debug)]
struct Definition {
    map: Transformation,
    /// The line that defined it, if a file did.
    line: Option<usize>,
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
        self.names.insert(name.into(), Definition { map, line: None }).map(|old| old.map)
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
            self.names.insert(name, Definition { map: map.clone(), line: Some(line) });
        }
        Ok(())
    }

    /// The names that `expression` may refer to. Both `f²` and `f` count for `f²`.
    pub fn names_in(expression: &str) -> Vec<&str> {
        let readings: [&dyn Fn(&str) -> bool; 2] = [&|_| true, &|_| false];
        let names = readings.into_iter().flat_map(|is_defined| lexemes(expression, is_defined));
        names
            .filter(|&(_, lexeme, _)| lexeme == Lexeme::Name)
            .map(|(start, _, end)| &expression[start..end])
            .collect()
    }

    /// The warnings for `expression`: round brackets that only group, but look like a cycle.
    pub fn warnings_in(expression: &str) -> Vec<Diagnostic> {
        doubtful_groups(expression)
    }

    /// The value of `expression`, whose words `parser` reads. Each operation takes near-linear time
    /// in the points that its operands write, and nothing recurses.
    ///
    /// # Errors
    ///
    /// A fault of syntax; or each faulty word and unknown name; or the first inverse of, or
    /// conjugate by, a map that is not a permutation.
    pub fn evaluate(&self, expression: &str, parser: &mut Parser) -> Result<Transformation, Error> {
        let steps = steps(expression, &|name| self.names.contains_key(name))?;
        let operands = steps.iter().filter_map(|step| match *step {
            Step::Word(span) => Some(read_word(expression, span, parser).map(Cow::Owned)),
            Step::Name(span) => Some(self.look_up(expression, span).map(Cow::Borrowed)),
            _ => None,
        });
        let operands = Error::gather(operands)?;
        evaluation::run(expression, &steps, operands)
    }

    fn look_up(&self, expression: &str, span: Span) -> Result<&Transformation, Error> {
        let name = &expression[span.range()];
        match self.names.get(name) {
            Some(definition) => Ok(&definition.map),
            None => Err(faults::unknown_name(name, span, self.names.keys()).into()),
        }
    }
}

fn read_word(expression: &str, span: Span, parser: &mut Parser) -> Result<Transformation, Error> {
    parser.parse(&expression[span.range()]).map_err(|error| error.shifted(span.start))
}
