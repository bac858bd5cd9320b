//! Tells a picture, which `draw` may replace, from any other file.

/// How each thing that may stand before a picture starts and ends.
type Preamble = [(&'static str, &'static str)];

const BEFORE_SVG: &Preamble = &[("<?", "?>"), ("<!--", "-->"), ("<!DOCTYPE", ">")];
const BEFORE_DOT: &Preamble = &[("//", "\n"), ("#", "\n"), ("/*", "*/")];
const TEX_COMMENTS: &Preamble = &[("%", "\n")];

/// Whether `text` is one picture in SVG, DOT or TikZ, with nothing but comments around it. Each of
/// its lines ends in LF.
pub fn is_picture(text: &str) -> bool {
    is_svg(text) || is_dot(text) || is_tikz(text)
}

fn is_svg(text: &str) -> bool {
    let picture = without(BEFORE_SVG, text).trim_end();
    picture.starts_with("<svg") && closes_at_end(picture, "<svg", "</svg>")
}

fn is_dot(text: &str) -> bool {
    let Some((head, body)) = without(BEFORE_DOT, text).split_once('{') else { return false };
    let head: Vec<&str> = head.split_whitespace().skip_while(|&word| word == "strict").collect();
    let is_graph = matches!(head[..], ["digraph" | "graph"] | ["digraph" | "graph", _]);
    let has_another = body.lines().any(|line| line.starts_with("digraph "));
    is_graph && body.trim_end().ends_with('}') && !has_another
}

fn is_tikz(text: &str) -> bool {
    let Some((picture, rest)) = text.split_once(r"\end{tikzpicture}") else { return false };
    without(TEX_COMMENTS, picture).starts_with(r"\begin{tikzpicture}")
        && without(TEX_COMMENTS, rest).is_empty()
}

/// Whether what `text` opens first is closed by its last bytes, and no sooner.
fn closes_at_end(text: &str, opener: &str, closer: &str) -> bool {
    let mut open = 0;
    let mut parts = text.split_inclusive(closer);
    let closing = parts.find(|part| {
        open = (open + part.matches(opener).count()).saturating_sub(1);
        open == 0
    });
    closing.is_some_and(|part| part.ends_with(closer)) && parts.next().is_none()
}

/// `text` without the white space and the `preamble` at its start.
fn without<'a>(preamble: &Preamble, text: &'a str) -> &'a str {
    let after_one = |text: &'a str| {
        let (_, rest) =
            preamble.iter().find_map(|(start, end)| text.strip_prefix(start)?.split_once(end))?;
        Some(rest.trim_start())
    };
    let mut rest = text.trim_start();
    while let Some(next) = after_one(rest) {
        rest = next;
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIKZ: &str = "\\begin{tikzpicture}[x=1pt]\n\\end{tikzpicture}%\n";

    #[test]
    fn comments_may_stand_around_a_picture() {
        for text in [
            &format!("% Figure 1\n\n{TIKZ}% the end\n"),
            "<?xml version=\"1.0\"?>\n<!-- a > b -->\n<svg><svg></svg></svg>\n",
            "// a door\nstrict digraph {\n1 -> 2 }\n",
        ] {
            assert!(is_picture(text), "{text}");
        }
    }

    #[test]
    fn a_text_with_a_picture_in_it_is_none() {
        for text in [
            &format!("\\documentclass{{article}}\n{TIKZ}"),
            &format!("{TIKZ}Some text.\n"),
            &format!("{TIKZ}Some text.\n{TIKZ}"),
            "<svg></svg>\n# Notes\n",
            "<svg></svg>\n<p>A proof.</p>\n<svg></svg>\n",
            "digraph { 1 -> 2 }\ndigraph { 3 -> 4 }\n",
            "graph theory is about \\emph{edges}\n",
            "% only a comment\n",
        ] {
            assert!(!is_picture(text), "{text}");
        }
    }
}
