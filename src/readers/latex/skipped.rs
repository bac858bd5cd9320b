//! How sure it is that TeX does not run the text that a cursor has just been moved over.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Skipped {
    Surely,
    /// From this offset on, TeX may run it after all.
    SurelyUpTo(usize),
}
