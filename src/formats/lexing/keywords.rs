//! What the names in GAP's, Python's and C++'s text stand for.

use super::symbol::Symbol::{self, *};
use crate::formats::language::Language;

pub(in crate::formats) fn keyword(language: Language, name: &str) -> Symbol {
    // Nearly every name in a long GAP file is this one.
    if language == Language::Gap && matches!(name, "Transformation" | "TransformationNC") {
        return Transformation;
    }
    if means_no_image(name) {
        return Undefined;
    }
    match language {
        Language::Gap | Language::PythonOrCpp if name == "return" => Return,
        Language::Gap => in_gap(name),
        Language::PythonOrCpp => in_libsemigroups(name),
        Language::Plain
        | Language::Lists
        | Language::Table
        | Language::Mappings
        | Language::Tex => in_data(name),
    }
}

fn means_no_image(name: &str) -> bool {
    matches!(name, "null" | "None" | "nil" | "NA" | "NaN" | "nan" | "fail" | "UNDEFINED" | "_")
        || ["PartialPerm", "PPerm", "PTransf"].iter().any(|part| name.contains(part))
}

fn in_data(name: &str) -> Symbol {
    match name {
        "array" | "np.array" | "numpy.array" | "Dict" | "dict" => Collection,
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

fn in_libsemigroups(name: &str) -> Symbol {
    let stem = telling_part(name)
        .trim_start_matches("Least")
        .trim_start_matches("Static")
        .trim_start_matches("Dynamic")
        .trim_end_matches(|c: char| c.is_ascii_digit());
    match stem {
        "Transf" | "Transformation" => Transformation,
        "Perm" | "Permutation" => Permutation,
        "FroidurePin" | "Konieczny" | "SchreierSims" | "vector" | "array" | "add_generator"
        | "add_generators" | "push_back" | "emplace_back" | "append" => Collection,
        _ => Name,
    }
}

/// The part of a name that says what it makes: `Transf` in `Transf<>::make` and in `make<Transf<>>`.
fn telling_part(name: &str) -> &str {
    let (path, arguments) = name.split_once('<').unwrap_or((name, ""));
    let (arguments, method) = arguments.rsplit_once('>').unwrap_or((arguments, ""));
    let is_telling = |part: &&str| {
        !matches!(*part, "" | "make" | "std" | "HPCombi") && !part.starts_with("libsemigroups")
    };
    let mut parts = [path, method].into_iter().flat_map(|text| text.split([':', '.']));
    let first_argument = || arguments.split([':', '<', '>', ',', ' ']).find(is_telling);
    parts.rfind(is_telling).or_else(first_argument).unwrap_or("")
}
