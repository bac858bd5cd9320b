//! What a Cargo feature adds to the library, one file for each.

#[cfg(feature = "arbitrary")]
pub(crate) mod generators;
#[cfg(feature = "serde")]
mod json;
#[cfg(feature = "random")]
pub(crate) mod random;
#[cfg(feature = "serde")]
mod serialize;
