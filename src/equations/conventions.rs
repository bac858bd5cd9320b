//! What authors mean differently by the same formula, and the value that it has for each of them.

use std::sync::Arc;

use crate::{ProductOrder, Transformation};

/// A map, which a name and its uses share.
pub(crate) type Value = Arc<Transformation>;

/// A set of choices. With none of them, a formula is read as GAP would read it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Convention(u8);

impl Convention {
    pub(crate) const PLAIN: Self = Self(0);
    /// `ab` applies b first.
    pub(crate) const RIGHT_TO_LEFT: Self = Self(1);
    /// From right to left, `f^p` is p⁻¹fp, and not pfp⁻¹.
    pub(crate) const BY_INVERSE: Self = Self(2);
    /// What counts is the page, which shows neither the braces of a mark nor a plain space.
    pub(crate) const AS_PRINTED: Self = Self(4);
    /// A name has the other of two values that its author has given it. After `c = ab = (1,2)`, that
    /// is the result. So one false result does not make all that follows from it false too.
    pub(crate) const AS_STATED: Self = Self(8);

    /// The choices that an author may make afresh in each formula.
    pub(crate) const READINGS: Self = Self(Self::AS_PRINTED.0 | Self::AS_STATED.0);

    const CHOICES: [Self; 4] =
        [Self::RIGHT_TO_LEFT, Self::BY_INVERSE, Self::AS_PRINTED, Self::AS_STATED];

    pub(crate) fn of(order: ProductOrder) -> Self {
        if order == ProductOrder::RightToLeft { Self::RIGHT_TO_LEFT } else { Self::PLAIN }
    }

    pub(crate) fn order(self) -> ProductOrder {
        match self.has(Self::RIGHT_TO_LEFT) {
            true => ProductOrder::RightToLeft,
            false => ProductOrder::LeftToRight,
        }
    }

    pub(crate) fn has(self, choices: Self) -> bool {
        self.0 & choices.0 == choices.0
    }

    pub(crate) fn with(self, choices: Self) -> Self {
        Self(self.0 | choices.0)
    }

    pub(crate) fn without(self, choices: Self) -> Self {
        Self(self.0 & !choices.0)
    }

    pub(crate) fn toggled(self, choice: Self) -> Self {
        Self(self.0 ^ choice.0)
    }

    /// Each way to make or not to make its choices, from none to all.
    pub(crate) fn subsets(self) -> impl Iterator<Item = Self> + Clone {
        (0..=self.0).map(Self).filter(move |&subset| self.has(subset))
    }

    /// Why a value is not known, if it depends on these choices.
    pub(crate) fn doubt(self) -> &'static str {
        if self.has(Self::BY_INVERSE) {
            "from right to left, `f^p` may mean pfp⁻¹ or p⁻¹fp, and these differ here"
        } else if self.has(Self::AS_PRINTED) {
            "it reads one way as it is typed, and another way as it is printed"
        } else {
            "it depends on the order of products, and the document states none"
        }
    }
}

/// A value for each subset of the choices that matter to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Values(Arc<[(Convention, Value)]>);

impl From<Value> for Values {
    fn from(value: Value) -> Self {
        Self(Arc::new([(Convention::PLAIN, value)]))
    }
}

impl Values {
    /// Asks for the `value` under each subset of the choices that are `open`.
    pub(crate) fn try_new<E>(
        open: Convention,
        mut value: impl FnMut(Convention) -> Result<Value, E>,
    ) -> Result<Self, E> {
        if open == Convention::PLAIN {
            return value(open).map(Self::from);
        }
        let entry = |convention| Ok((convention, value(convention)?));
        let all = Self(open.subsets().map(entry).collect::<Result<_, E>>()?);
        let is_idle = |&choice: &Convention| {
            all.0.iter().all(|(convention, value)| all.under(convention.without(choice)) == value)
        };
        let idle = Convention::CHOICES.into_iter().filter(is_idle);
        let open = idle.fold(open, Convention::without);
        Ok(Self(all.0.iter().filter(|(convention, _)| open.has(*convention)).cloned().collect()))
    }

    /// These values, with some that are `stated` as their other reading.
    pub(crate) fn or_stated(&self, stated: &Self) -> Self {
        let open = self.open().with(stated.open()).with(Convention::AS_STATED);
        let Ok(both) = Self::try_new::<std::convert::Infallible>(open, |convention| {
            let source = if convention.has(Convention::AS_STATED) { stated } else { self };
            Ok(source.under(convention.without(Convention::AS_STATED)).clone())
        });
        both
    }

    /// What is left of them once the `order` of products is known.
    pub(crate) fn given(&self, order: ProductOrder) -> Self {
        let open = self.open().without(Convention::RIGHT_TO_LEFT);
        let entry = |it: Convention| (it, self.under(it.with(Convention::of(order))).clone());
        Self(open.subsets().map(entry).collect())
    }

    /// The choices that matter.
    pub(crate) fn open(&self) -> Convention {
        self.0[self.0.len() - 1].0
    }

    pub(crate) fn under(&self, convention: Convention) -> &Value {
        let last_that_fits = self.0.iter().rfind(|(own, _)| convention.has(*own));
        &last_that_fits.unwrap_or(&self.0[0]).1
    }

    /// The value, if no convention changes it. A result that is only stated does not count.
    pub(crate) fn sure(&self) -> Option<&Value> {
        let first = self.under(Convention::PLAIN);
        let mut conventions = self.open().without(Convention::AS_STATED).subsets();
        conventions.all(|it| self.under(it) == first).then_some(first)
    }

    /// How many numbers they keep in memory, at most.
    pub(crate) fn size(&self) -> usize {
        self.0.iter().map(|(_, value)| value.size()).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(word: &str) -> Value {
        Arc::new(word.parse().unwrap())
    }

    #[test]
    fn only_the_choices_that_matter_stay_open() {
        let open = Convention::RIGHT_TO_LEFT.with(Convention::AS_PRINTED);
        let word = |it: Convention| if it.has(Convention::AS_PRINTED) { "(1,2)" } else { "(1,3)" };
        let values = Values::try_new::<()>(open, |it| Ok(value(word(it)))).unwrap();
        assert_eq!(values.open(), Convention::AS_PRINTED);
        assert_eq!(values.under(open), &value("(1,2)"));
        assert_eq!(values.under(Convention::RIGHT_TO_LEFT), &value("(1,3)"));
        assert_eq!(values.sure(), None);
    }

    #[test]
    fn a_stated_result_is_a_second_reading_and_no_doubt() {
        let values = Values::from(value("(1,2)")).or_stated(&value("(1,3)").into());
        assert_eq!(values.under(Convention::AS_STATED), &value("(1,3)"));
        assert_eq!(values.sure(), Some(&value("(1,2)")));
    }
}
