//! The way back from a copy of a text, made in stretches, to the text itself.

use super::span::Span;

/// A stretch of the copy, and the bytes of the original that it stands for.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    in_copy: Span,
    in_original: Span,
}

impl Stretch {
    /// Where an offset of the copy lies in the original. Any beyond this stretch lies at its end.
    fn place(&self, offset: usize) -> usize {
        if offset >= self.in_copy.end {
            return self.in_original.end;
        }
        let within = offset.saturating_sub(self.in_copy.start);
        self.in_original.start + within.min(self.in_original.len())
    }
}

/// Where the stretches of a copy came from, in order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origins(Vec<Stretch>);

impl Origins {
    /// Where a span of the copy lies in the original. On the border of two stretches, its start
    /// belongs to the later and its end to the earlier, so it takes in nothing that lies between.
    pub(crate) fn locate(&self, span: Span) -> Span {
        let start = self.place(span.start, |stretch| stretch.in_copy.start <= span.start);
        let end = self.place(span.end, |stretch| stretch.in_copy.start < span.end);
        Span::new(start.min(end), end)
    }

    /// Places `offset` by the last stretch that `has_begun`, or else by the first.
    fn place(&self, offset: usize, has_begun: impl FnMut(&Stretch) -> bool) -> usize {
        let index = self.0.partition_point(has_begun).saturating_sub(1);
        self.0.get(index).map_or(0, |stretch| stretch.place(offset))
    }

    /// Adds to `copy` the `text` that stands for the bytes `in_original`.
    ///
    /// An offset inside `text` is placed by counting bytes. So `text` must have its characters
    /// where the original has them, or be a single one, or stand for no bytes at all.
    pub(crate) fn copy(&mut self, text: &str, in_original: Span, copy: &mut String) {
        debug_assert!(self.0.last().is_none_or(|last| last.in_original.end <= in_original.start));
        let start = copy.len();
        copy.push_str(text);
        self.0.push(Stretch { in_copy: Span::new(start, copy.len()), in_original });
    }
}
