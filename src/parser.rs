//! The stages joined up: text to transformation.

use std::str::FromStr;

use crate::Transformation;
use crate::diagnostic::{Error, Report};
use crate::repair::{points as faults, strict};
use crate::semantics::equations::for_each_pair;
use crate::semantics::points;
use crate::syntax::ast::Arena;
use crate::syntax::{Ast, driver, tokens};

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
    strict: bool,
    pub(crate) degree: Option<u32>,
    arena: Arena,
    roots: Vec<u32>,
    seen: Vec<u64>,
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
        if driver::derive(text, tokens(text), &mut self.arena).is_err() {
            return Err(crate::repair::explain(text, |pieces, report| {
                faults::judge(text, pieces, self.degree, report);
                if self.strict {
                    strict::leading_zeros(text, pieces, report);
                }
            }));
        }
        let ast = Ast { text, arena: std::mem::take(&mut self.arena) };
        let result = self.interpret(&ast, map);
        self.arena = ast.arena;
        result
    }

    fn interpret(&mut self, ast: &Ast<'_>, map: &mut Transformation) -> Result<(), Error> {
        let census = points::census(ast, self.degree, &mut self.seen);
        if let Some(census) = census {
            let points = &ast.arena.points[..];
            map.reset(census, points.iter().copied());
            for_each_pair(ast, &mut self.roots, |from, to, _| {
                map.set(points[from as usize], points[to as usize])
            });
            map.extend_to(self.degree.unwrap_or(0));
            if !self.strict || strict::allows(ast) {
                return Ok(());
            }
        }
        let (pieces, mut report) = (crate::repair::pieces(ast.text), Report::default());
        faults::judge(ast.text, &pieces, self.degree, &mut report);
        if self.strict {
            strict::leading_zeros(ast.text, &pieces, &mut report);
            strict::belts(ast, census.map(|_| &*map), &mut report);
        }
        Err(crate::repair::conclude(ast.text, report))
    }
}

/// Reads one word, as [`Parser::new`] would.
impl FromStr for Transformation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Parser::new().parse(text)
    }
}
