//! The parsers that LALRPOP makes of `grammar/other/`.

#![allow(clippy::all, clippy::missing_errors_doc)]

use lalrpop_util::lalrpop_mod;

lalrpop_mod!(pub(super) cayley, "/other/cayley.rs");
lalrpop_mod!(pub(super) factors, "/other/factors.rs");
lalrpop_mod!(pub(super) gap, "/other/gap.rs");
lalrpop_mod!(pub(super) images, "/other/images.rs");
lalrpop_mod!(pub(super) latex, "/other/latex.rs");
lalrpop_mod!(pub(super) libsemigroups, "/other/libsemigroups.rs");
lalrpop_mod!(pub(super) linear, "/other/linear.rs");
lalrpop_mod!(pub(super) orbits, "/other/orbits.rs");
lalrpop_mod!(pub(super) pairs, "/other/pairs.rs");
lalrpop_mod!(pub(super) path, "/other/path.rs");
