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

/// A text that is made of stretches of another, and knows where each came from.
///
/// The lines `(1, # one⏎2)` have the code `(1, ⏎2)⏎`, in two stretches. So a fault at the `2`,
/// offset 5 in the copy, is shown at offset 10 in the original.
#[derive(Clone, Debug, Default)]
pub(crate) struct Copied {
    pub(crate) text: String,
    stretches: Vec<Stretch>,
}

impl Copied {
    /// Where a span of the copy lies in the original. On the border of two stretches, its start
    /// belongs to the later and its end to the earlier, so it takes in nothing that lies between.
    pub(crate) fn locate(&self, span: Span) -> Span {
        let start = self.place(span.start, |stretch| stretch.in_copy.start <= span.start);
        let end = self.place(span.end, |stretch| stretch.in_copy.start < span.end);
        Span::new(start.min(end), end)
    }

    /// Places `offset` by the last stretch that `has_begun`, or else by the first.
    fn place(&self, offset: usize, has_begun: impl FnMut(&Stretch) -> bool) -> usize {
        let index = self.stretches.partition_point(has_begun).saturating_sub(1);
        self.stretches.get(index).map_or(0, |stretch| stretch.place(offset))
    }

    /// Adds the `text` that stands for the bytes `in_original`.
    ///
    /// An offset inside `text` is placed by counting bytes. So `text` must have its characters
    /// where the original has them, or be a single one, or stand for no bytes at all.
    pub(crate) fn push(&mut self, text: &str, in_original: Span) {
        if text.is_empty() {
            return;
        }
        let start = self.text.len();
        self.text.push_str(text);
        self.stretches.push(Stretch { in_copy: Span::new(start, self.text.len()), in_original });
    }
}
