//! Evaluates products, powers and conjugates of words and names.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::basics::name::duplicate_name;
use crate::diagnostic::{Code, Diagnostic, Error, Span, quote};
use crate::document::{Entry, Record};
use crate::expression::lexer::{Lexeme, SUPERSCRIPTS, lexemes};
use crate::expression::{Step, steps};
use crate::transformation::{Digits, Exponent};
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
    /// Each name's map, and the line that defined it if a file did.
    names: HashMap<String, (Transformation, Option<usize>)>,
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
        self.names.insert(name.into(), (map, None)).map(|(old, _)| old)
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
        entry.maps.as_ref().map_err(Error::clone)?;
        for (name, map) in entry.named_maps() {
            let (Some(name), Some(span)) = (name, entry.name_span) else { continue };
            if let Some((_, first)) = self.names.get(&name) {
                return Err(duplicate_name(&name, span, *first).into());
            }
            self.names.insert(name, (map.clone(), Some(line)));
        }
        Ok(())
    }

    /// The names that `expression` may refer to. Both `f²` and `f` count for `f²`.
    pub fn names_in(expression: &str) -> Vec<&str> {
        let readings: [&dyn Fn(&str) -> bool; 2] = [&|_| true, &|_| false];
        let names = readings.into_iter().flat_map(|is_defined| lexemes(expression, is_defined));
        names
            .filter(|found| found.1 == Lexeme::Name)
            .map(|(start, _, end)| &expression[start..end])
            .collect()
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
        let operands = Error::gather(steps.iter().filter_map(|step| {
            match *step {
                Step::Word(span) => Some(
                    parser
                        .parse(&expression[span.range()])
                        .map(Cow::Owned)
                        .map_err(|error| error.shifted(span.start)),
                ),
                Step::Name(span) => Some(self.look_up(expression, span).map(Cow::Borrowed)),
                _ => None,
            }
        }))?;

        let mut operands = operands.into_iter();
        let mut stack: Vec<Cow<'_, Transformation>> = Vec::new();
        for step in steps {
            let mut pop = || stack.pop().unwrap_or_default();
            let value = match step {
                Step::Word(_) | Step::Name(_) => operands.next().unwrap_or_default(),
                Step::Multiply => {
                    let (right, left) = (pop(), pop());
                    Cow::Owned(left.then(&right))
                }
                Step::Compose => {
                    let (right, left) = (pop(), pop());
                    Cow::Owned(right.then(&left))
                }
                Step::Power { base, exponent } => {
                    let (map, written) = (pop(), &expression[exponent.range()]);
                    let digits = digits(written);
                    let digits = Digits::new(&digits, 10);
                    if written.contains(['-', '−', '⁻']) && digits.capped() > 0 {
                        let refusal = || {
                            not_a_permutation("only a permutation has an inverse", &map, base)
                                .label(exponent, "this needs its inverse")
                        };
                        Cow::Owned(map.inverse().ok_or_else(refusal)?.power(&digits))
                    } else {
                        Cow::Owned(map.power(&digits))
                    }
                }
                Step::Conjugate { by } => {
                    let (p, map) = (pop(), pop());
                    Cow::Owned(map.conjugate_by(&p).ok_or_else(|| {
                        not_a_permutation("a map can be conjugated only by a permutation", &p, by)
                    })?)
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or_default().into_owned())
    }

    fn look_up(&self, expression: &str, span: Span) -> Result<&Transformation, Error> {
        let name = &expression[span.range()];
        self.names.get(name).map(|(map, _)| map).ok_or_else(|| {
            let mut known: Vec<&String> = self.names.keys().collect();
            known.sort_unstable();
            let shown: Vec<String> = known.iter().take(8).map(|name| quote(name)).collect();
            let note = match known.len() {
                0 => "names come from lines such as `a = (1,2)` in the file given to `--file`"
                    .to_owned(),
                count => format!(
                    "names defined: {}{}",
                    shown.join(", "),
                    if count > shown.len() { ", …" } else { "" }
                ),
            };
            Diagnostic::new(
                Code::UnknownName,
                format!("the name {} is not defined", quote(name)),
                span,
                "unknown",
            )
            .note(note)
            .into()
        })
    }
}

/// The digits of an exponent, raised or not.
fn digits(written: &str) -> Vec<u8> {
    let digit = |c: char| {
        SUPERSCRIPTS.chars().position(|each| each == c).map(|digit| digit as u32).or(c.to_digit(10))
    };
    written.chars().filter_map(digit).map(|digit| digit as u8).collect()
}

fn not_a_permutation(message: &str, map: &Transformation, span: Span) -> Diagnostic {
    let mut sources = HashMap::new();
    let collision = map.moves().find_map(|(x, y)| {
        let other = if map.apply(y) == y { Some(y) } else { sources.insert(y, x) };
        other.map(|other| format!("this sends both {} and {} to {y}", x.min(other), x.max(other)))
    });
    Diagnostic::new(Code::NotAPermutation, message, span, collision.unwrap_or_default())
}
