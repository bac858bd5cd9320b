//! Reads a text statement by statement, so that no fault hides another.

use super::lexing::common::Symbols;
use super::lexing::symbol::{Spanned, Symbol, span};
use super::notations::{
    cayley, factors, gap, images, latex, libsemigroups, linear, orbits, pairs, path,
};
use super::rules::Ending;
use super::{Format, Input, lexing};
use crate::diagnostic::{Error, Span};
use crate::limits::MAX_ERRORS;
use crate::syntax::driver::check_length;
use crate::transformation::Transformation;

/// One value of a text: its maps or its faults, and where it is given a name.
pub(crate) struct Statement {
    pub(crate) name: Option<Span>,
    pub(crate) maps: Result<Vec<Transformation>, Error>,
}

/// Visits the statements of a text in any format but `acn`.
pub(crate) fn statements(
    format: Format,
    text: &str,
    degree: Option<u32>,
    mut visit: impl FnMut(Statement),
) {
    if let Err(error) = check_length(text) {
        return visit(Statement { name: None, maps: Err(error) });
    }
    Input { format, text, start: 0, degree, is_trial: false }.statements(&mut |mut statement| {
        statement.maps.iter_mut().flatten().for_each(|map| map.extend_to(degree.unwrap_or(0)));
        visit(statement);
    });
}

/// All the maps that `read` finds, or else all the faults.
pub(crate) fn gathered(
    read: impl FnOnce(&mut dyn FnMut(Statement)),
) -> Result<Vec<Transformation>, Error> {
    let (mut all, mut errors) = (Vec::new(), Vec::new());
    read(&mut |statement| match statement.maps {
        Ok(maps) if all.is_empty() => all = maps,
        Ok(maps) => all.extend(maps),
        Err(error) => errors.extend((errors.len() <= MAX_ERRORS).then_some(error)),
    });
    Error::gather(errors.into_iter().map(Err::<(), _>)).map(|_| all)
}

/// The maps of `text`, if it can be read. It costs no more than in proportion to its length.
pub(crate) fn trial(format: Format, text: &str) -> Option<Vec<Transformation>> {
    gathered(|visit| {
        Input { format, text, start: 0, degree: None, is_trial: true }.statements(visit)
    })
    .ok()
}

/// The advice to read `text` in `format`, if that finds a map.
pub(crate) fn advice(format: Format, text: &str) -> Option<String> {
    trial(format, text)?.first().map(|_| format!("`acn convert --from {format}` reads it"))
}

impl<'a> Input<'a> {
    pub(super) fn symbols(self) -> Box<dyn Iterator<Item = Spanned> + 'a> {
        match self.format {
            Format::Latex => Box::new(lexing::latex::Symbols::new(self.text, self.start)),
            _ => Box::new(Symbols::new(self.format, self.text, self.start)),
        }
    }

    fn part(self, start: usize, end: usize) -> Self {
        Self { text: &self.text[..end], start, ..self }
    }

    fn statements(self, visit: &mut dyn FnMut(Statement)) {
        let has_statements = self.format.lines().ending == Ending::Semicolon;
        let ends =
            memchr::memchr_iter(b';', if has_statements { self.text.as_bytes() } else { &[] });
        let mut start = 0;
        for end in ends.chain([self.text.len()]) {
            let part = self.part(std::mem::replace(&mut start, end + 1), end);
            if let Err(error) = part.read(visit) {
                visit(Statement {
                    name: part.assigned(),
                    maps: Err(part.with_other_faults(error)),
                });
            }
        }
    }

    /// Visits what the grammar finds, or returns its fault.
    fn read(self, visit: &mut dyn FnMut(Statement)) -> Result<(), Error> {
        let one = |map: Result<_, _>| Statement { name: None, maps: map.map(|map| vec![map]) };
        visit(match self.format {
            Format::Acn => return Ok(()),
            Format::Latex => return latex::read(self).map(|all| all.into_iter().for_each(visit)),
            Format::Images => images::read(self, 1)?,
            Format::Images0 => images::read(self, 0)?,
            Format::Pairs => pairs::read(self)?,
            Format::Gap => gap::read(self)?,
            Format::Libsemigroups => libsemigroups::read(self)?,
            Format::Cayley => one(cayley::read(self)),
            Format::Linear => one(linear::read(self)),
            Format::Path => one(path::read(self)),
            Format::Factors => one(factors::read(self)),
            Format::Orbits => one(orbits::read(self)),
        });
        Ok(())
    }

    /// The name that a faulty statement starts by assigning to.
    fn assigned(self) -> Option<Span> {
        let mut symbols = self.symbols();
        let (name, sign) = (symbols.next()?, symbols.next()?);
        (name.1 == Symbol::Name && sign.1 == Symbol::Assign).then(|| span(name))
    }

    /// The stretches that are single maps, as far as their brackets tell.
    fn single_maps(self) -> Vec<Span> {
        use Symbol::*;
        let (mut found, mut open, mut before) = (Vec::<Span>::new(), None, Comma);
        let mut symbols = self.symbols().peekable();
        while let Some(this) = symbols.next() {
            let next = symbols.peek().map(|next| next.1);
            let has_number_next =
                matches!(next, Some(Number(_) | Negative | Oversized | Undefined));
            let starts = match (self.format, this.1) {
                (_, Transformation | OneList | TwoLists | Permutation | Begin) => true,
                (Format::Gap, OpenParen) => {
                    has_number_next && matches!(before, Comma | OpenBracket | OpenParen)
                }
                (Format::Images | Format::Images0, _) => this.1.depth() > 0 && has_number_next,
                (Format::Pairs, symbol) => symbol == OpenBrace,
                _ => false,
            };
            if starts {
                found.push(span(this));
                open = Some(0);
            }
            if let (Some(depth), Some(map)) = (&mut open, found.last_mut()) {
                *depth += this.1.depth();
                map.end = if this.1 == Comma { map.end } else { this.2 as usize };
                let goes_on = self.format == Format::Gap && next == Some(OpenParen);
                open.take_if(|depth| *depth <= 0 && this.1.depth() < 0 && !goes_on);
            }
            before = this.1;
        }
        found
    }

    /// Adds to the grammar's `error` the faults of the maps that it did not reach.
    fn with_other_faults(self, error: Error) -> Error {
        let maps = if self.is_trial { Vec::new() } else { self.single_maps() };
        if maps.len() < 2 {
            return error;
        }
        let faults = maps.into_iter().filter_map(|map| {
            let part = self.part(map.start, map.end);
            let mut syntax = Ok(());
            let values = gathered(|visit| syntax = part.read(visit));
            Some((map, syntax.is_err(), syntax.and(values).err()?))
        });
        let faults: Vec<_> = faults.take(MAX_ERRORS + 1).collect();
        // A map that is cut short stops the grammar only at the start of the next.
        let at = error.diagnostics()[0].span().start;
        let is_explained = faults.iter().any(|(map, in_syntax, _)| *in_syntax && map.start <= at);
        let errors =
            faults.into_iter().map(|fault| fault.2).chain((!is_explained).then(|| error.clone()));
        Error::gather(errors.map(Err::<(), _>)).err().unwrap_or(error)
    }

    /// A note that starts with `premise`, if another format reads this text.
    pub(super) fn suggest(self, premise: &str, format: Format) -> Option<String> {
        (!self.is_trial && self.start == 0)
            .then(|| advice(format, self.text))?
            .map(|advice| format!("{premise}, {advice}"))
    }
}
