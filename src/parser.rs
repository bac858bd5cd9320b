//! The public entry points: run the core, and on failure ask `repair` why.

use std::cell::Cell;
use std::str::FromStr;

use crate::comparison::Meant;
use crate::diagnostic::{Error, Span};
use crate::formats::{self};
use crate::repair::{self, Demands};
use crate::semantics::meaning::Interpreter;
use crate::semantics::pair_set::{PairSet, pair_set};
use crate::syntax::ast::{Arena, Ast};
use crate::syntax::{driver, prefix, strict};
use crate::transformation::Transformation;
use crate::{Format, Style};

/// Reads words, with options. It keeps its memory from one word to the next.
///
/// ```
/// use attractor_cycle::Parser;
///
/// let mut parser = Parser::new().strict(true).degree(Some(6));
/// assert_eq!(parser.parse("[1,2]")?.degree(), 6);
/// assert!(parser.parse("[1,2,[3|4,6]]").is_err());
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Parser {
    pub(crate) strict: bool,
    pub(crate) degree: Option<u32>,
    arena: Arena,
    interpreter: Interpreter,
}

/// The word at the start of a longer text. See [`Parser::parse_prefix`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prefix {
    /// Its map, or its faults.
    pub map: Result<Transformation, Error>,
    /// The offset after its last byte, where the host reads on. It is 0 if no bracket starts the text.
    pub end: usize,
}

impl Parser {
    /// A parser that is not strict, and takes the largest point written as the degree.
    pub fn new() -> Self {
        Self::default()
    }

    /// Holds words to the paper's grammar exactly: no belt ends in a tree, and no point has a
    /// leading zero.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Fixes the degree, so that a larger point is an error.
    #[must_use]
    pub fn degree(self, degree: Option<u32>) -> Self {
        Self { degree, ..self }
    }

    /// Reads one word, in constant stack and linear time; n log n if the points are far apart.
    ///
    /// # Errors
    ///
    /// Every independent fault of the word, each with its repairs.
    pub fn parse(&mut self, text: &str) -> Result<Transformation, Error> {
        let mut map = Transformation::default();
        self.parse_into(text, &mut map)?;
        Ok(map)
    }

    /// Like [`Parser::parse`], into the memory of an existing transformation.
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`]. `map` is then some valid transformation.
    pub fn parse_into(&mut self, text: &str, map: &mut Transformation) -> Result<(), Error> {
        driver::check_length(text)?;
        let rules = self.rules();
        if !driver::derive(text, &mut self.arena) {
            return Err(repair::explain(text, None, rules, None));
        }
        let ast = Ast { text, arena: std::mem::take(&mut self.arena) };
        let is_valid =
            self.interpreter.fill(&ast, self.degree, map) && (!self.strict || strict::allows(&ast));
        let result =
            if is_valid { Ok(()) } else { Err(repair::explain(text, Some(&ast), rules, None)) };
        self.arena = ast.arena;
        result
    }

    /// Reads the word that starts `text`, and says where it ends. Costs what [`Parser::parse`] does
    /// for that word, however long the rest is.
    ///
    /// The word takes every component that follows, also after white space. A faulty component is
    /// an error, and is not left to the host, unless white space comes before it and other text
    /// than notation starts it.
    ///
    /// ```
    /// let text = "(1,2)[3,4] then stop";
    /// let prefix = attractor_cycle::Parser::new().parse_prefix(text);
    /// assert_eq!(&text[prefix.end..], " then stop");
    /// assert_eq!(prefix.map?.apply(3), 4);
    /// # Ok::<(), attractor_cycle::Error>(())
    /// ```
    pub fn parse_prefix(&mut self, text: &str) -> Prefix {
        let end = prefix::word_end(text);
        Prefix { map: self.parse(&text[..end]), end }
    }

    /// Checks that `text` is a word for the `expected` map. Costs what [`Parser::parse`] does.
    ///
    /// # Errors
    ///
    /// That of [`PairSet::check_against`]. For a faulty word, those of [`Parser::parse`], where fixes
    /// that give the expected map come first.
    pub fn check_against(&mut self, text: &str, expected: &Transformation) -> Result<(), Error> {
        self.compare(text, Meant { map: expected, style: Style::default() })
    }

    /// The same, with its fixes in any style.
    pub(crate) fn compare(&self, text: &str, meant: Meant<'_>) -> Result<(), Error> {
        driver::check_length(text)?;
        let ast = driver::derivation(text);
        let allowed = ast.as_ref().filter(|ast| !self.strict || strict::allows(ast));
        match allowed.and_then(|ast| pair_set(ast, self.degree)) {
            Some(pairs) => pairs.compare(meant, self.degree),
            None => Err(repair::explain(text, ast.as_ref(), self.rules(), Some(meant))),
        }
    }

    /// Checks that the grammar derives `text`, whatever its points are.
    pub(crate) fn check_shape(&self, text: &str) -> Result<(), Error> {
        driver::check_length(text)?;
        match driver::derivation(text) {
            Some(ast) if !self.strict || strict::allows(&ast) => Ok(()),
            ast => {
                let rules = Demands { points: false, strict: self.strict, degree: None };
                Err(repair::explain(text, ast.as_ref(), rules, None))
            }
        }
    }

    fn rules(&self) -> Demands {
        Demands { points: true, strict: self.strict, degree: self.degree }
    }

    /// Gives back the memory kept from earlier words.
    pub(crate) fn release(&mut self) {
        *self = self.with_same_options();
    }

    pub(crate) fn with_same_options(&self) -> Self {
        Self::new().strict(self.strict).degree(self.degree)
    }

    /// Reads `words` of one `text` into `map` in turn, for as long as they are valid and `visit`
    /// returns true. Returns how many were visited.
    pub(crate) fn parse_valid(
        &mut self,
        text: &str,
        words: &mut dyn Iterator<Item = Span>,
        map: &mut Transformation,
        mut visit: impl FnMut(&Transformation) -> bool,
    ) -> usize {
        let (mut count, goes_on) = (0, Cell::new(!self.strict));
        driver::derive_each(
            text,
            &mut words.take_while(|_| goes_on.get()),
            &mut self.arena,
            &mut |arena| {
                let ast = Ast { text, arena: std::mem::take(arena) };
                let is_valid = goes_on.get() && self.interpreter.fill(&ast, self.degree, map);
                count += usize::from(is_valid);
                goes_on.set(is_valid && visit(map));
                *arena = ast.arena;
                arena.clear();
            },
        );
        count
    }

    /// Reads a text in `format`, in constant stack and at most n log n time.
    ///
    /// A list, or several statements or matrices, give any number of maps.
    ///
    /// # Errors
    ///
    /// A fault of syntax, or else each number that does not fit a total map.
    pub fn parse_as(&mut self, format: Format, text: &str) -> Result<Vec<Transformation>, Error> {
        match format {
            Format::Acn => Ok(vec![self.parse(text)?]),
            _ => formats::gathered(|visit| formats::statements(format, text, self.degree, visit)),
        }
    }
}

/// Reads one word, as [`Parser::new`] would.
impl FromStr for Transformation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Parser::new().parse(text)
    }
}

/// Derives `text` by the grammar, in linear time and constant stack.
///
/// The points are not judged: `(1,1)` is grammatical, and [`interpret`](crate::semantics::interpret)
/// refuses it.
///
/// # Errors
///
/// Every independent fault of syntax, each with its repairs.
pub fn parse(text: &str) -> Result<Ast<'_>, Error> {
    driver::check_length(text)?;
    driver::derivation(text).ok_or_else(|| repair::explain(text, None, Demands::default(), None))
}

/// Computes I(w) on the points 1 to `degree`, or by default up to the largest point written.
///
/// Takes linear time, or n log n if the points are far larger than their number.
///
/// # Errors
///
/// Each point that is repeated, is 0, is above `u32::MAX` or is above `degree`.
pub fn interpret<'a>(ast: &'a Ast<'a>, degree: Option<u32>) -> Result<PairSet<'a>, Error> {
    let rules = Demands { points: true, strict: false, degree };
    pair_set(ast, degree).ok_or_else(|| repair::explain(ast.text, Some(ast), rules, None))
}
