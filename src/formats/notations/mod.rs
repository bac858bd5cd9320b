//! One file for each notation: how it is read, by its grammar in `grammar/other/`, and written.

pub(super) mod cayley;
pub(super) mod factors;
pub(super) mod gap;
pub(super) mod images;
pub(super) mod latex;
pub(super) mod libsemigroups;
pub(super) mod linear;
pub(super) mod orbits;
pub(super) mod pairs;
pub(crate) mod path;
