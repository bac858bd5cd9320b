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

/// Gives an enum of options `ALL`, `name`, `Display` and `FromStr`, from one list of their names.
macro_rules! named_options {
    ($options:ident, $kind:literal, { $($variant:ident => $name:literal,)+ }) => {
        impl $options {
            #[doc = concat!("Every ", $kind, ".")]
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            #[doc = concat!("Its name, which is one of", $(" `", $name, "`",)+ ".")]
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::fmt::Display for $options {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $options {
            type Err = $crate::UnknownName;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::basics::choice::choose(name, $kind, Self::ALL, Self::name)
            }
        }
    };
}

pub(crate) use named_options;
