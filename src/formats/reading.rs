//! Reads a text statement by statement, so that no fault hides another.

use super::driver::{Input, Statement};
use super::language::Language;
use super::lexing::asides::Asides;
use super::lexing::symbol::{Located, Symbol};
use super::notations::Reader;
use crate::Format;
use crate::diagnostic::{Advice, Error, Note, Report, Span};
use crate::syntax::driver::check_length;
use crate::transformation::Transformation;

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
    let mut all = Vec::new();
    let mut report = Report::default();
    read(&mut |statement| match statement.maps {
        Ok(maps) if all.is_empty() => all = maps,
        Ok(maps) => all.extend(maps),
        Err(error) => add(&mut report, error),
    });
    report.finish().map(|()| all)
}

fn add(report: &mut Report, error: Error) {
    error.diagnostics.into_iter().for_each(|fault| report.slip(fault));
}

/// The maps of `text`, if it can be read. It costs no more than in proportion to its length.
pub(crate) fn trial(format: Format, text: &str) -> Option<Vec<Transformation>> {
    gathered(|visit| Input::trial(format, text).statements(visit)).ok()
}

/// At most how many numbers the ranges of `text` stand for. A lone `[1..n]` takes no memory, and has none.
pub(crate) fn numbers_in_ranges(format: Format, text: &str) -> usize {
    let mut ranges = Vec::new();
    let mut first = 0;
    let mut follows_dots = false;
    for Located { symbol, .. } in Input::trial(format, text).symbols() {
        match symbol {
            Symbol::Number(last) if follows_dots => ranges.push((first, last.value)),
            Symbol::Number(number) => first = number.value,
            _ => {}
        }
        follows_dots = symbol == Symbol::Dots;
    }
    if let [(0 | 1, _)] = ranges[..] {
        return 0;
    }
    let lengths = ranges.iter().map(|(first, last)| first.abs_diff(*last) as usize);
    lengths.fold(0, usize::saturating_add)
}

/// The advice to read `text` in `format`, if that finds a map.
pub(crate) fn advice(format: Format, text: &str) -> Option<Note> {
    if trial(format, text)?.is_empty() {
        return None;
    }
    Some(Advice::Format(format).between("", " reads it"))
}

impl Input<'_> {
    fn part(self, start: usize, end: usize) -> Self {
        Self { text: &self.text[..end], start, ..self }
    }

    /// The offsets of the semicolons that end statements.
    fn statement_ends(self) -> Vec<usize> {
        let language = self.format.language();
        let text = self.text.as_bytes();
        if !language.is_program() || memchr::memchr(b';', text).is_none() {
            return Vec::new();
        }
        memchr::memchr_iter(b';', &Asides::new(text, language, false).blanked()).collect()
    }

    fn statements(self, visit: &mut dyn FnMut(Statement)) {
        let mut start = 0;
        for end in self.statement_ends().into_iter().chain([self.text.len()]) {
            let part = self.part(start, end);
            start = end + 1;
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
        match self.format.notation().reader {
            Reader::Word => {}
            Reader::Map(read) => {
                visit(Statement { name: None, maps: read(self).map(|map| vec![map]) });
            }
            Reader::Statement(read) => visit(read(self)?),
            Reader::Statements(read) => read(self)?.into_iter().for_each(visit),
        }
        Ok(())
    }

    /// The name that a faulty statement starts by assigning to.
    fn assigned(self) -> Option<Span> {
        let mut symbols = self.symbols();
        let name = symbols.next()?;
        let sign = symbols.next()?;
        (name.symbol == Symbol::Name && sign.symbol == Symbol::Assign).then_some(name.span)
    }

    /// Whether a map starts at the symbol `this`.
    fn starts_map(self, before: Symbol, this: Symbol, next: Option<Symbol>) -> bool {
        use Symbol::*;
        if this.is_constructor() || this == Begin {
            return true;
        }
        let opens_images = this.depth_change() > 0 && next.is_some_and(Symbol::is_image);
        match self.format.language() {
            Language::Gap => {
                this == OpenParen
                    && opens_images
                    && matches!(before, Comma | OpenBracket | OpenParen)
            }
            Language::Lists => opens_images,
            Language::Mappings => this == OpenBrace,
            Language::Plain | Language::Table | Language::Tex | Language::PythonOrCpp => false,
        }
    }

    /// The stretches that are single maps, as far as their brackets tell. One that is never closed
    /// ends where the next starts, so `[[1,1, [2,2]]` has `[1,1` and `[2,2]`.
    fn single_maps(self) -> Vec<Span> {
        let has_cycles = self.format.language() == Language::Gap;
        let mut maps: Vec<Span> = Vec::new();
        // The brackets that the last map has open, until it ends.
        let mut open = None;
        let mut before = Symbol::Comma;
        let mut symbols = self.symbols().peekable();
        while let Some(this) = symbols.next() {
            let next = symbols.peek().map(|next| next.symbol);
            if self.starts_map(before, this.symbol, next) {
                maps.push(this.span);
                open = Some(0);
            }
            before = this.symbol;
            let (Some(depth), Some(map)) = (&mut open, maps.last_mut()) else { continue };
            *depth += this.symbol.depth_change();
            if this.symbol != Symbol::Comma {
                map.end = this.span.end;
            }
            let is_closed = this.symbol.depth_change() < 0 && *depth <= 0;
            let has_next_cycle = has_cycles && next == Some(Symbol::OpenParen);
            if is_closed && !has_next_cycle {
                open = None;
            }
        }
        maps
    }

    /// Adds to the grammar's `error` the faults of the maps that it did not reach.
    fn with_other_faults(self, error: Error) -> Error {
        if self.is_trial {
            return error;
        }
        let maps = self.single_maps();
        if maps.len() < 2 {
            return error;
        }
        let stop = error.diagnostics()[0].span().start;
        let mut is_explained = false;
        let mut report = Report::default();
        for map in maps {
            let mut syntax = Ok(());
            let values = gathered(|visit| syntax = self.part(map.start, map.end).read(visit));
            // A map that is cut short stops the grammar only at the start of the next.
            is_explained |= syntax.is_err() && map.start <= stop;
            if let Err(fault) = syntax.and(values) {
                add(&mut report, fault);
            }
            if report.is_full() {
                break;
            }
        }
        if !is_explained {
            add(&mut report, error);
        }
        report.into_error()
    }

    /// A note that starts with `premise`, if another format reads this text.
    pub(super) fn suggest(self, premise: &str, format: Format) -> Option<Note> {
        if self.is_trial || self.start > 0 {
            return None;
        }
        Some(advice(format, self.text)?.given(premise))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn single_maps(format: Format, text: &str) -> Vec<&str> {
        let input = Input { format, text, start: 0, degree: None, is_trial: false };
        input.single_maps().into_iter().map(|map| &text[map.range()]).collect()
    }

    #[test]
    fn a_map_ends_with_its_brackets_or_at_the_next() {
        assert_eq!(single_maps(Format::Images, "[[1,1, [2,2]]"), ["[1,1", "[2,2]"]);
        let maps = single_maps(Format::Gap, "[(1,2)(3,4), PermList([1])]");
        assert_eq!(maps, ["(1,2)(3,4)", "PermList([1])"]);
    }
}
