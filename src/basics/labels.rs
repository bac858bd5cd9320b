//! What points are called outside the notation.

use std::borrow::Cow;
use std::str::FromStr;
use std::sync::Arc;

use super::choice::{UnknownName, choose};

/// What the points are called in a table or a picture. In a word they are always numbers from 1.
///
/// ```
/// use attractor_cycle::Labels;
///
/// assert_eq!(Labels::Bits.of(3, 8), "010");
/// assert_eq!(Labels::names(["shut", "open"]).of(2, 2), "open");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// 1, 2, 3, …
    #[default]
    FromOne,
    /// 0, 1, 2, …
    FromZero,
    /// The numbers from 0 in binary, all with as many digits as the largest.
    Bits,
    /// Nothing. A picture then has dots for the points.
    None,
    /// These names in order. A point past the last keeps its number.
    Names(Arc<[String]>),
}

impl Labels {
    /// [`Labels::Names`] from any texts.
    pub fn names(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Names(names.into_iter().map(Into::into).collect())
    }

    /// The label of `point`, in a map of this `degree`.
    pub fn of(&self, point: u32, degree: u32) -> Cow<'_, str> {
        let index = point.saturating_sub(1);
        match self {
            Self::FromZero => index.to_string().into(),
            Self::Bits => {
                let digits = degree.saturating_sub(1).max(1).ilog2() as usize + 1;
                format!("{index:0digits$b}").into()
            }
            Self::None => "".into(),
            Self::Names(names) if (index as usize) < names.len() => {
                names[index as usize].as_str().into()
            }
            Self::FromOne | Self::Names(_) => point.to_string().into(),
        }
    }
}

/// Reads `"from-1"`, `"from-0"`, `"bits"` or `"none"`.
impl FromStr for Labels {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let all = [
            ("from-1", &Self::FromOne),
            ("from-0", &Self::FromZero),
            ("bits", &Self::Bits),
            ("none", &Self::None),
        ];
        choose(name, "kind of labels", &all, |(name, _)| name).map(|(_, labels)| labels.clone())
    }
}
