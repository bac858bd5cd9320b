//! Compares a valid word with the map that it was meant to be, and says where the two differ.

mod causes;
mod rewriting;

use std::collections::HashSet;

use crate::Style;
use crate::diagnostic::{Advice, Code, Diagnostic, Error, Note, Span, plural};
use crate::semantics::pair_set::{Pair, PairSet};
use crate::transformation::Transformation;

/// So many differences are shown, and the rest are counted.
const SHOWN: usize = 4;
/// A longer piece says too little of where the fault is, so the point in it is labelled.
const LONGEST_LABELLED: usize = 40;

/// The map that a word was meant to be, and the style in which a fix writes it.
#[derive(Clone, Copy)]
pub(crate) struct Meant<'a> {
    pub(crate) map: &'a Transformation,
    pub(crate) style: Style,
}

impl Meant<'_> {
    /// The note that stands in the place of a fix, if the map does not lie within the `degree`.
    pub(crate) fn beyond(self, degree: Option<u32>) -> Option<Note> {
        let largest = self.map.moves().map(|(point, image)| point.max(image)).max()?;
        if largest <= degree? {
            return None;
        }
        let start = format!("the expected map needs the point {largest}, so raise ");
        Some(Advice::Degree.between(&start, ""))
    }
}

/// The points that a word sends to the wrong place.
struct Differences<'a> {
    /// The pairs that are wrong, inner ones first.
    wrong: Vec<Pair<'a>>,
    /// The points that should move and are not written, ascending.
    unwritten: Vec<u32>,
}

impl<'a> Differences<'a> {
    fn between(pairs: &PairSet<'a>, expected: &Transformation) -> Self {
        let wrong = pairs.iter().filter(|pair| expected.apply(pair.from) != pair.to).collect();
        let written: HashSet<u32> = pairs.iter().map(|pair| pair.from).collect();
        let unwritten = expected.moves().map(|(x, _)| x).filter(|x| !written.contains(x)).collect();
        Self { wrong, unwritten }
    }

    fn points(&self) -> impl Iterator<Item = u32> {
        self.wrong.iter().map(|pair| pair.from).chain(self.unwritten.iter().copied())
    }
}

impl PairSet<'_> {
    /// The one mistake that makes these pairs differ from the `expected` map, if there is one.
    pub(crate) fn plain_cause(&self, expected: &Transformation) -> Option<Note> {
        let differences = Differences::between(self, expected);
        causes::plain_cause(self.ast, &Transformation::from(self), expected, &differences)
    }

    /// Checks that these pairs are those of the `expected` map. Trailing fixed points do not matter.
    /// Takes linear time, or n log n if the points are far larger than their number.
    ///
    /// ```
    /// use attractor_cycle::{semantics, syntax};
    ///
    /// let ast = syntax::parse("[1,2,3]")?;
    /// let error = semantics::interpret(&ast, None)?.check_against(&"[1|2,3]".parse()?).unwrap_err();
    /// let label = &error.diagnostics()[0].labels[0];
    /// assert_eq!(label.message, "this sends 1 to 2, but it should go to 3");
    /// # Ok::<(), attractor_cycle::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// One [`Code::OtherMap`], with the first few differences and a fix that gives the expected map.
    pub fn check_against(&self, expected: &Transformation) -> Result<(), Error> {
        self.compare(Meant { map: expected, style: Style::default() }, None)
    }

    /// The same for a word that may have no point above the `degree`.
    pub(crate) fn compare(&self, meant: Meant<'_>, degree: Option<u32>) -> Result<(), Error> {
        let expected = meant.map;
        let map = Transformation::from(self);
        if map == *expected {
            return Ok(());
        }
        let differences = Differences::between(self, expected);
        let mut error = describe(&differences, expected, self.ast.span());
        error.add_notes(causes::plain_cause(self.ast, &map, expected, &differences));
        let error = match meant.beyond(degree) {
            Some(note) => error.note(note),
            None => error.fix(rewriting::fix(self.ast, meant, &differences)),
        };
        Err(error.into())
    }
}

fn other_map(count: usize, span: Span, label: String) -> Diagnostic {
    let message =
        format!("this is not the expected map: they differ at {}", plural(count, "point"));
    Diagnostic::new(Code::OtherMap, message, span, label)
}

fn sends(point: u32, image: u32, expected: &Transformation) -> String {
    format!("this sends {point} to {image}, but it should go to {}", expected.apply(point))
}

fn with_the_rest(error: Diagnostic, rest: usize) -> Diagnostic {
    if rest == 0 {
        error
    } else {
        error.note(format!("they differ at {}", plural(rest, "more point")))
    }
}

fn describe(differences: &Differences<'_>, expected: &Transformation, word: Span) -> Diagnostic {
    let count = differences.points().count();
    let mut shown = differences.wrong.clone();
    if shown.len() > SHOWN {
        shown.select_nth_unstable_by_key(SHOWN, |pair| pair.from_span);
        shown.truncate(SHOWN);
    }
    shown.sort_unstable_by_key(|pair| pair.from_span);
    let mut labels = shown.iter().map(|pair| {
        let piece = pair.by.span();
        let span = if piece.len() <= LONGEST_LABELLED { piece } else { pair.from_span };
        (span, sends(pair.from, pair.to, expected))
    });
    let (span, label) =
        labels.next().unwrap_or_else(|| (word, "some points are missing".to_owned()));
    let mut error =
        labels.fold(other_map(count, span, label), |error, (span, label)| error.label(span, label));
    let unwritten = &differences.unwritten[..differences.unwritten.len().min(SHOWN)];
    for &point in unwritten {
        error = error
            .note(format!("{point} is not written, but it should go to {}", expected.apply(point)));
    }
    with_the_rest(error, count - shown.len() - unwritten.len())
}

/// The points that two maps send to different places, ascending.
pub(crate) fn differing_points(f: &Transformation, g: &Transformation) -> Vec<u32> {
    let moved = f.moves().map(|(x, _)| x).filter(|&x| f.apply(x) != g.apply(x));
    let fixed = g.moves().map(|(x, _)| x).filter(|&x| f.apply(x) == x);
    let mut points: Vec<u32> = moved.chain(fixed).collect();
    points.sort_unstable();
    points
}

/// The error for a `map` in another notation, at `span`, if it is not the `expected` one.
pub(crate) fn of_map(
    map: &Transformation,
    expected: &Transformation,
    span: Span,
) -> Option<Diagnostic> {
    let points = differing_points(map, expected);
    let mut said = points.iter().take(SHOWN).map(|&x| sends(x, map.apply(x), expected));
    let error = other_map(points.len(), span, said.next()?);
    Some(with_the_rest(said.fold(error, Diagnostic::note), points.len().saturating_sub(SHOWN)))
}
