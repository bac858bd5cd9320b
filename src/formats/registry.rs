//! Which rules each format has. [`Format::rules`] has no wildcard, so a new format does not compile
//! until it has some.

use super::notations::{
    acn, cayley, factors, gap, images, latex, libsemigroups, linear, orbits, pairs, path, table,
};
use super::rules::{FormatRules, Language};
use crate::limits::TooLarge;
use crate::{Format, Transformation};

impl Format {
    #[inline]
    pub(crate) fn rules(self) -> &'static FormatRules {
        match self {
            Self::Acn => &acn::RULES,
            Self::Images => &images::FROM_ONE,
            Self::Images0 => &images::FROM_ZERO,
            Self::Pairs => &pairs::RULES,
            Self::Cayley => &cayley::RULES,
            Self::Latex => &latex::RULES,
            Self::Gap => &gap::RULES,
            Self::Libsemigroups => &libsemigroups::RULES,
            Self::Linear => &linear::RULES,
            Self::Path => &path::RULES,
            Self::Factors => &factors::RULES,
            Self::Orbits => &orbits::RULES,
            Self::Table => &table::RULES,
        }
    }

    #[inline]
    pub(crate) fn language(self) -> Language {
        self.rules().language
    }

    /// Whether it writes fixed points too, so that a map's text is as long as its degree.
    pub fn lists_every_point(self) -> bool {
        self.rules().lists_every_point
    }

    /// Whether a map takes several lines, so that a blank one must part it from the next.
    pub fn is_multiline(self) -> bool {
        matches!(self, Self::Cayley | Self::Table)
    }

    /// Checks that `map` can be written in this format, in constant time.
    ///
    /// # Errors
    ///
    /// If the format lists every point and the degree is above
    /// [`MAX_LISTED_DEGREE`](crate::limits::MAX_LISTED_DEGREE).
    pub fn check_size(self, map: &Transformation) -> Result<(), TooLarge> {
        if self.rules().lists_every_point { TooLarge::check_listed(map.degree()) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_has_a_name_of_its_own() {
        for &format in Format::ALL {
            assert_eq!(Format::from_name(format.name()), Some(format));
        }
    }
}
