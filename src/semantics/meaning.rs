//! From a derivation straight to its map, in memory that is kept from word to word.

use super::equations::for_each_pair;
use super::points::census;
use crate::syntax::ast::Ast;
use crate::syntax::driver::derivation;
use crate::transformation::Transformation;

#[derive(Clone, Debug, Default)]
pub(crate) struct Interpreter {
    roots: Vec<u32>,
    seen: Vec<u64>,
}

impl Interpreter {
    /// Makes `map` the function that I(w) determines, and says whether the points allow one.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        ast: &Ast<'_>,
        degree: Option<u32>,
        map: &mut Transformation,
    ) -> bool {
        let Some(census) = census(ast, degree, &mut self.seen) else { return false };
        let points = &ast.arena.points[..];
        map.reset(census, points.iter().copied());
        for_each_pair(ast, &mut self.roots, |from, to, _| {
            map.set(points[from as usize], points[to as usize])
        });
        map.extend_to(degree.unwrap_or(0));
        true
    }
}

/// The map of `text`, if it is a valid word.
pub(crate) fn meaning(text: &str) -> Option<Transformation> {
    let mut map = Transformation::default();
    Interpreter::default().fill(&derivation(text)?, None, &mut map).then_some(map)
}
