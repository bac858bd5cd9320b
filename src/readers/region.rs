//! A set of places in a text.

use crate::diagnostic::Span;

/// Stretches that may overlap, added in any order.
#[derive(Debug, Default)]
pub(super) struct Region(Vec<Span>);

impl Region {
    pub(super) fn add(&mut self, span: Span) {
        if !span.is_empty() {
            self.0.push(span);
        }
    }

    /// Sorts and joins the stretches, which [`Region::meets`] needs.
    pub(super) fn merge(&mut self) {
        self.0.sort_unstable();
        self.0.dedup_by(|next, last| {
            let overlaps = next.start <= last.end;
            if overlaps {
                last.end = last.end.max(next.end);
            }
            overlaps
        });
    }

    pub(super) fn meets(&self, span: Span) -> bool {
        let next = self.0.partition_point(|own| own.end <= span.start);
        self.0.get(next).is_some_and(|own| own.start <= span.start || own.start < span.end)
    }
}

impl FromIterator<Span> for Region {
    /// One that is merged already.
    fn from_iter<T: IntoIterator<Item = Span>>(spans: T) -> Self {
        let mut region = Self::default();
        spans.into_iter().for_each(|span| region.add(span));
        region.merge();
        region
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_meets_what_overlaps_any_of_its_stretches() {
        let mut region = Region::default();
        for (start, end) in [(20, 30), (2, 10), (4, 6)] {
            region.add(Span::new(start, end));
        }
        region.merge();
        let meets = |(start, end)| region.meets(Span::new(start, end));
        assert_eq!([(7, 8), (2, 2), (15, 21)].map(meets), [true; 3]);
        assert_eq!([(0, 2), (10, 20), (30, 31)].map(meets), [false; 3]);
    }
}
