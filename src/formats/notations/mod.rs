//! One file for each notation: the rules of its lines, how it is read, by its grammar in
//! `grammar/other/`, and how it is written.

pub(super) mod acn;
pub(super) mod cayley;
pub(super) mod factors;
pub(super) mod gap;
pub(super) mod images;
pub(super) mod latex;
pub(super) mod libsemigroups;
pub(super) mod linear;
pub(super) mod orbits;
pub(crate) mod pairs;
pub(crate) mod path;
pub(crate) mod table;
