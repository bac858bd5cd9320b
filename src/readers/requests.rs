//! What a comment such as `acn: keep` asks for, and the error for one that we do not know.

use super::item::{Comment, Directive, Item, Request, Verdict};
use crate::ProductOrder;
use crate::diagnostic::{Code, Diagnostic, Fix, Span, quote};

const NAME: &str = "acn";
const MARKER: &str = "acn:";
const PRODUCTS: &str = "products";
/// A text that is this much like a request, on a scale from 0 to 1, was meant as that one.
const NEAR: f64 = 0.7;
/// No attempt at a request has more bytes than this. That keeps the time linear.
const LONGEST: usize = 40;

const KEEP: Directive = Directive { verdict: Verdict::Checked, is_for_file: false };
const IGNORE: Directive = Directive { verdict: Verdict::PassedOver, is_for_file: false };
const KEEP_FILE: Directive = Directive { is_for_file: true, ..KEEP };

const KNOWN: [(&str, Request); 6] = [
    ("keep", Request::Words(KEEP)),
    ("keep-file", Request::Words(KEEP_FILE)),
    ("ignore", Request::Words(IGNORE)),
    ("ignore-file", Request::Words(Directive { is_for_file: true, ..IGNORE })),
    ("products left-to-right", Request::Products(ProductOrder::LeftToRight)),
    ("products right-to-left", Request::Products(ProductOrder::RightToLeft)),
];

impl Request {
    /// What it asks for words. One that is unknown may have been meant to protect any of them.
    pub(crate) fn directive(self) -> Option<Directive> {
        match self {
            Self::Words(directive) => Some(directive),
            Self::Products(_) => None,
            Self::Unknown { .. } => Some(KEEP_FILE),
        }
    }

    /// Its error, if it is unknown. It lies at `span` in `text`.
    pub(crate) fn fault(self, text: &str, span: Span) -> Option<Diagnostic> {
        let Self::Unknown { nearest } = self else { return None };
        let message = format!("{} is an unknown comment", quote(&text[span.range()]));
        let known = KNOWN.map(|(spelling, _)| format!("`{spelling}`")).join(", ");
        let meant = format!("{MARKER} {nearest}");
        let error = Diagnostic::new(Code::UnknownComment, message, span, "what does this ask for?");
        Some(error.note(format!("after `{MARKER}` comes one of {known}")).fix(Fix::replace(
            format!("change it to `{meant}`"),
            span,
            meant,
        )))
    }
}

/// The requests of a `comment`, each with its place in that.
fn requests(comment: &str) -> impl Iterator<Item = (Span, Request)> {
    memchr::memchr2_iter(b'a', b'A', comment.as_bytes()).filter_map(move |start| {
        let (length, request) = request_at(&comment[..start], &comment[start..])?;
        Some((Span::new(start, start + length), request))
    })
}

/// An item for each request of a `comment` that has this `start` in its text.
pub(super) fn comments_for_us(comment: &str, start: usize) -> impl Iterator<Item = Item> {
    let whole = Span::new(0, comment.len()).shifted(start);
    requests(comment).map(move |(span, request)| {
        Item::Comment(Box::new(Comment { span: span.shifted(start), whole, request }))
    })
}

/// The request that starts `text`, and its length. The rest of its comment comes `before` it.
///
/// A remark may mention `acn` too. So only what starts its line with `acn:` is surely a request, and
/// anything else must look like one that we know.
fn request_at(before: &str, text: &str) -> Option<(usize, Request)> {
    let is_in_name = before.ends_with(|c: char| c.is_alphanumeric() || r"._\/".contains(c));
    if is_in_name || !text.get(..NAME.len())?.eq_ignore_ascii_case(NAME) {
        return None;
    }
    let after_name = &text[NAME.len()..];
    let after_colon = after_name.trim_start_matches([' ', '\t']).strip_prefix([':', '：']);
    let asked = after_colon.unwrap_or(after_name).trim_start();
    let start = text.len() - asked.len();
    let has_marker = text.starts_with(MARKER);
    if has_marker {
        if let Some((length, request)) = known(asked) {
            return Some((start + length, request));
        }
    }
    let Likeness { spelling, length, score } = nearest(asked);
    let lead = before.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '\n' && c != '\r');
    let starts_line = lead.is_empty() || lead.ends_with(['\n', '\r']);
    let is_meant = match after_colon {
        Some(_) => has_marker && starts_line || score >= NEAR || asked.starts_with("product"),
        None => starts_line && score == 1.0 && !after_name.starts_with(char::is_alphanumeric),
    };
    is_meant.then_some((start + length, Request::Unknown { nearest: spelling }))
}

/// The known request that starts `text`, and its length. A reason may follow it.
fn known(text: &str) -> Option<(usize, Request)> {
    let (topic, rest) = match text.strip_prefix(PRODUCTS) {
        Some(order) => ("products ", order.trim_start_matches([' ', '\t', ':', '='])),
        None => ("", text),
    };
    let word = first_word(rest);
    let (_, request) = KNOWN.iter().find(|(known, _)| known.strip_prefix(topic) == Some(word))?;
    let after = &rest[word.len()..];
    let lacks_hyphen = first_word(after.trim_start_matches([' ', '\t'])) == "file";
    if lacks_hyphen { None } else { Some((text.len() - after.len(), *request)) }
}

/// The letters and hyphens that start `text`, without the hyphens of a `-->` after them.
fn first_word(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    text[..end.unwrap_or(text.len())].trim_end_matches('-')
}

/// How much the first `length` bytes of a text are like the `spelling` of a request.
struct Likeness {
    spelling: &'static str,
    length: usize,
    score: f64,
}

/// The request that some first words of `text` are most like, whatever their case and punctuation.
fn nearest(text: &str) -> Likeness {
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    let mut best = Likeness { spelling: KNOWN[0].0, length: 0, score: 0.0 };
    for length in ends_of_words(text) {
        let written = letters(&text[..length]);
        for (spelling, request) in KNOWN {
            let score = strsim::normalized_damerau_levenshtein(&written, &letters(spelling));
            // `ignore-next-line` must not be led to a request that covers the whole file.
            let is_rash = score < NEAR && request.directive().is_some_and(|it| it.is_for_file);
            if !is_rash && (score > best.score || score == 1.0 || best.length == 0) {
                best = Likeness { spelling, length, score };
            }
        }
    }
    best
}

/// Where each of the first words of `text` ends, on its first line.
fn ends_of_words(text: &str) -> Vec<usize> {
    let mut ends = Vec::new();
    let mut end = 0;
    for (start, c) in text.char_indices().chain([(text.len(), '\n')]) {
        if c.is_alphanumeric() {
            end = start + c.len_utf8();
        }
        let stops = c == '\n' || c == '\r' || start >= LONGEST;
        if (c.is_whitespace() || stops) && end > ends.last().copied().unwrap_or(0) {
            ends.push(end);
        }
        if stops {
            break;
        }
    }
    ends
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(comment: &str) -> Vec<(Span, Request)> {
        requests(comment).collect()
    }

    #[test]
    fn a_request_may_have_a_remark_on_either_side() {
        for comment in ["% acn: keep", "<!--acn:keep-->", "# wrong, so acn: keep this one."] {
            assert!(matches!(all(comment)[..], [(_, Request::Words(KEEP))]), "{comment}");
        }
        let order = Request::Products(ProductOrder::RightToLeft);
        assert_eq!(all("% acn: products: right-to-left.")[0].1, order);
    }

    #[test]
    fn an_unknown_one_is_mended_to_the_nearest() {
        for (comment, mended) in [
            ("% acn: Keep this", "% acn: keep this"),
            ("% acn keep", "% acn: keep"),
            ("% acn-keep", "% acn: keep"),
            ("% acn; keep", "% acn: keep"),
            ("% acn products right to left", "% acn: products right-to-left"),
            ("% so ACN : kep", "% so acn: keep"),
            ("<!-- acn: keep file -->", "<!-- acn: keep-file -->"),
            ("# acn: ignore_file", "# acn: ignore-file"),
            ("# acn: ignore-next-line", "# acn: ignore"),
            ("% acn: product left-to-right", "% acn: products left-to-right"),
            ("% acn: products right to left, always", "% acn: products right-to-left, always"),
            ("% acn: order right–to–left", "% acn: products right-to-left"),
            ("% acn:", "% acn: keep"),
        ] {
            let [(span, request)] = all(comment)[..] else { panic!("{comment}") };
            let error = request.fault(comment, span).unwrap();
            assert_eq!(error.fixes[0].apply(comment).unwrap(), mended);
        }
    }

    #[test]
    fn a_remark_that_mentions_us_is_no_request() {
        for comment in [
            "% acn check paper.tex",
            "% acn keeps the order",
            "% checked with acn: all is well",
            "% ACN: attractor-cycle notation",
            "# maps.acn: keep in step with the paper",
            r"% \acn: our macro",
        ] {
            assert_eq!(all(comment), [], "{comment}");
        }
    }
}
