//! The one table of the signs that stand between the sides of an equation.

/// What a sign says of its two sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    /// The name on its left gets the value on its right.
    Defines,
    /// The name on its right gets the value on its left.
    IsCalled,
    Unequal,
}

/// A sign stands before any other that it starts with.
const SIGNS: [(&str, Relation); 20] = [
    ("==", Relation::Equal),
    ("=:", Relation::IsCalled),
    ("=", Relation::Equal),
    (":=", Relation::Defines),
    ("!=", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("≠", Relation::Unequal),
    (r"\neq", Relation::Unequal),
    (r"\ne", Relation::Unequal),
    (r"\not=", Relation::Unequal),
    (r"\not =", Relation::Unequal),
    (r"\coloneqq", Relation::Defines),
    (r"\coloneq", Relation::Defines),
    (r"\colon=", Relation::Defines),
    (r"\vcentcolon=", Relation::Defines),
    (r"\defeq", Relation::Defines),
    (r"\eqdef", Relation::Defines),
    (r"\triangleq", Relation::Defines),
    (r"\eqqcolon", Relation::IsCalled),
    (r"\eqcolon", Relation::IsCalled),
];

/// A sign as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sign {
    pub(crate) relation: Relation,
    pub(crate) spelling: &'static str,
}

impl Sign {
    /// The sign that starts `text`. A command does not end amid letters, so `\neg` starts with none.
    #[inline]
    pub(crate) fn starting(text: &str) -> Option<Self> {
        let first = text.as_bytes().first()?;
        if first.is_ascii_alphanumeric() || first.is_ascii_whitespace() {
            return None;
        }
        let is_letter = |c: char| c.is_ascii_alphabetic();
        SIGNS.iter().find_map(|&(spelling, relation)| {
            // Byte by byte, most signs are ruled out at once.
            if !text.bytes().take(spelling.len()).eq(spelling.bytes()) {
                return None;
            }
            let rest = &text[spelling.len()..];
            let is_cut = spelling.ends_with(is_letter) && rest.starts_with(is_letter);
            if is_cut { None } else { Some(Self { relation, spelling }) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_sign_hides_another() {
        for (spelling, relation) in SIGNS {
            assert_eq!(Sign::starting(&format!("{spelling} a")), Some(Sign { relation, spelling }));
        }
        assert_eq!(Sign::starting(r"\neg a"), None);
    }
}
