//! What the names in GAP's, Python's and C++'s text stand for.

use super::symbol::Symbol::{self, *};
use crate::formats::Format;

pub(in crate::formats) fn keyword(format: Format, name: &str) -> Symbol {
    match (format, name) {
        (Format::Gap, "Transformation" | "TransformationNC") => Transformation,
        (_, "null" | "None" | "nil" | "NA" | "NaN" | "nan" | "fail" | "UNDEFINED" | "_") => {
            Undefined
        }
        _ if ["PartialPerm", "PPerm", "PTransf"].iter().any(|part| name.contains(part)) => {
            Undefined
        }
        (Format::Gap | Format::Libsemigroups, "return") => Return,
        (Format::Gap, _) => in_gap(name),
        (Format::Libsemigroups, _) => in_libsemigroups(name),
        (_, "array" | "np.array" | "numpy.array" | "Dict" | "dict") => Collection,
        _ => Name,
    }
}

fn in_gap(name: &str) -> Symbol {
    let plain = ["ByGenerators", "WithGenerators", "NC"]
        .iter()
        .fold(name, |name, ending| name.strip_suffix(ending).unwrap_or(name));
    match plain {
        "TransformationList" => OneList,
        "TransformationListList" => TwoLists,
        "PermList" => Permutation,
        "AsTransformation" => AsTransformation,
        "IdentityTransformation" => Identity,
        "Semigroup" | "InverseSemigroup" | "Magma" => Collection,
        "Monoid" | "InverseMonoid" | "Group" | "MagmaWithOne" | "MagmaWithInverses" => Monoid,
        "rec" => Record,
        _ => Name,
    }
}

/// A name here has its namespaces, template arguments and methods, as in `Transf<>::make`.
fn in_libsemigroups(name: &str) -> Symbol {
    let (path, arguments) = name.split_once('<').unwrap_or((name, ""));
    let (arguments, method) = arguments.rsplit_once('>').unwrap_or((arguments, ""));
    let is_empty = |part: &&str| {
        matches!(*part, "" | "make" | "std" | "HPCombi") || part.starts_with("libsemigroups")
    };
    let parts = [path, method].into_iter().flat_map(|text| text.split([':', '.']));
    let first_argument = arguments.split([':', '<', '>', ',', ' ']).find(|part| !is_empty(part));
    let last = parts.rev().find(|part| !is_empty(part)).or(first_argument).unwrap_or("");
    match last
        .trim_start_matches("Least")
        .trim_start_matches("Static")
        .trim_start_matches("Dynamic")
        .trim_end_matches(|c: char| c.is_ascii_digit())
    {
        "Transf" | "Transformation" => Transformation,
        "Perm" | "Permutation" => Permutation,
        "FroidurePin" | "Konieczny" | "SchreierSims" | "vector" | "array" | "add_generator"
        | "add_generators" | "push_back" | "emplace_back" | "append" => Collection,
        _ => Name,
    }
}
