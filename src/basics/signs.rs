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
const SIGNS: [(&str, Relation); 27] = [
    ("==", Relation::Equal),
    ("=/=", Relation::Unequal),
    ("=:", Relation::IsCalled),
    ("=", Relation::Equal),
    (":=", Relation::Defines),
    ("!=", Relation::Unequal),
    ("<>", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("≔", Relation::Defines),
    ("≝", Relation::Defines),
    ("≜", Relation::Defines),
    ("≕", Relation::IsCalled),
    (r"\neq", Relation::Unequal),
    (r"\ne", Relation::Unequal),
    (r"\not=", Relation::Unequal),
    (r"\not =", Relation::Unequal),
    (r"\coloneqq", Relation::Defines),
    (r"\coloneq", Relation::Defines),
    (r"\colon=", Relation::Defines),
    (r"\vcentcolon=", Relation::Defines),
    (r"\mathrel{:=}", Relation::Defines),
    (r"\mathrel{\mathop:}=", Relation::Defines),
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
    /// The sign that starts `text`.
    #[inline]
    pub(crate) fn starting(text: &str) -> Option<Self> {
        let first = text.as_bytes().first()?;
        if first.is_ascii() && !matches!(first, b'=' | b':' | b'!' | b'<' | b'\\') {
            return None;
        }
        // Byte by byte, most signs are ruled out at once.
        let may_start = |sign: &str| sign.bytes().zip(text.bytes()).all(|(due, own)| due == own);
        let mut signs = SIGNS.iter().filter(|(it, _)| may_start(it));
        let &(spelling, relation) = signs.find(|(it, _)| starts_with_whole(text, it))?;
        Some(Self { relation, spelling })
    }

    /// Each sign of `text`, with the offset at which it starts.
    #[cfg(feature = "documents")]
    pub(crate) fn all_in(text: &str) -> impl Iterator<Item = (usize, Self)> {
        let mut end = 0;
        text.char_indices().filter_map(move |(start, _)| {
            if start < end {
                return None;
            }
            let sign = Self::starting(&text[start..])?;
            end = start + sign.spelling.len();
            Some((start, sign))
        })
    }
}

/// Whether `spelling` starts `text`. A command does not end amid letters, so `\ne` does not start `\neg`.
#[inline]
pub(crate) fn starts_with_whole(text: &str, spelling: &str) -> bool {
    let Some(rest) = text.strip_prefix(spelling) else { return false };
    let is_letter = |c: char| c.is_ascii_alphabetic();
    !(spelling.ends_with(is_letter) && rest.starts_with(is_letter))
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
