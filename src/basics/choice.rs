//! Picks one of some options by its name.

use std::fmt;

use super::text::quote;

/// A name is not that of any [`Format`](crate::Format), [`Style`](crate::Style) or other option.
/// Its message lists the names that there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName(String);

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for UnknownName {}

/// The option with this `name`, among `all` of one `kind`.
pub(crate) fn choose<T: Copy>(
    name: &str,
    kind: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T, UnknownName> {
    all.iter().copied().find(|&option| name_of(option) == name).ok_or_else(|| {
        let names: Vec<&str> = all.iter().copied().map(name_of).collect();
        UnknownName(format!("no {kind} is called {}; there are {}", quote(name), names.join(", ")))
    })
}
